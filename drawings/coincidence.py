"""Edges with the same route, in either direction. A reader sees them as one line.

Measures that do not depend on an edge's direction first sort the edges into groups that might coincide. Each group's
first edge is then walked side by side with the others, and those that part from it form the next round's group.
"""

import numpy as np

from .arrays import Bools, Floats, Ints, norm, offsets, ranges
from .polylines import Polylines


def first_on_line(lines: Polylines, reach: float) -> tuple[Ints, Bools]:
    """Per edge, the first edge that stays within `reach` of it all along, and whether the two run opposite ways."""
    count = len(lines.lengths)
    first, backwards = np.arange(count), np.zeros(count, bool)
    edges = np.flatnonzero(lines.lengths > reach)  # a loop without a route has no line yet
    if len(edges) < 2:
        return first, backwards
    # The same curve may be cut into other cubics, and then has other chords.
    slack = reach + 4 * np.maximum.reduceat(lines.error, lines.start[:-1])
    tips = lines.points[np.column_stack([lines.start[:-1], lines.start[1:] - 1])]
    group = np.zeros(len(edges), np.intp)
    for measure in (*tips.min(axis=1).T, *tips.max(axis=1).T):
        edges, group = _split(edges, group, measure[edges], reach)
    for axis in (0, 1):
        middle = lines.point_at(edges, lines.lengths[edges] / 2)[:, axis]
        edges, group = _split(edges, group, middle, slack[edges].max(initial=0))

    order = np.lexsort((edges, group))
    edges, group = edges[order], group[order]
    while len(edges):
        leader = edges[np.searchsorted(group, group)]
        allowed = np.maximum(slack[edges], slack[leader])
        along, against = (
            np.maximum(_strays(lines, edges, leader, turned), _strays(lines, leader, edges, turned)) <= allowed
            for turned in (False, True)
        )
        same = along | against | (edges == leader)
        first[edges[same]], backwards[edges[same]] = leader[same], (against & ~along)[same]
        edges, group = edges[~same], group[~same]
    return first, backwards


def _split(edges: Ints, group: Ints, measure: Floats, reach: float) -> tuple[Ints, Ints]:
    """Part the groups wherever the measure jumps by more than `reach`, and drop the edges that are left alone."""
    order = np.lexsort((measure, group))
    fresh = np.ones(len(order), bool)
    fresh[1:] = (np.diff(group[order]) != 0) | (np.diff(measure[order]) > reach)
    group = np.cumsum(fresh)
    together = np.bincount(group)[group] > 1
    return edges[order][together], group[together]


def _strays(lines: Polylines, edges: Ints, others: Ints, turned: bool) -> Floats:
    """The greatest distance from a corner of each edge to the place equally far along its other, or back along it."""
    counts = np.diff(lines.start)[edges]
    row, point = ranges(lines.start[edges], counts)
    share = lines.at[point] / lines.lengths[edges[row]]
    beside = lines.point_at(others[row], (1 - share if turned else share) * lines.lengths[others[row]])
    return np.maximum.reduceat(norm(lines.points[point] - beside), offsets(counts)[:-1])
