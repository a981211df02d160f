"""Traces joined end to end, and what each end of such a chain is held by."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...drawings.arrays import Bools, Ints, component_labels, norm
from ..lines.ends import Ends
from ..lines.traces import Link, Traces
from .scale import Scale
from .vertices import REGION, SHAPE, TEXT, Vertices, contacts


@dataclass(frozen=True, eq=False)
class Chains:
    links: list[list[Link]]
    ends: Ints  # (chains, 2): rows of the page's Ends; -1 on a ring
    vertex: Ints  # per end of the page: its vertex, or -1
    touching: Bools  # per end: it reaches that vertex
    by_a_shape: Bools  # per end: some shape is within its reach, even if text is nearer
    joint: Ints  # per end: the same for ends that meet


def find_chains(t: Traces, ends: Ends, vertices: Vertices, scale: Scale) -> Chains:
    """Two strokes join where just they meet, alike and away from a vertex. A closed stroke is a chain by itself."""
    vertex, touching, by_a_shape = _attach(t, ends, vertices, scale)
    spots = shapely.points(ends.point)
    a, b = shapely.STRtree(spots).query(spots, "dwithin", 0.05 * ends.unit + ends.width / 2)
    joint = component_labels(len(spots), a, b)

    later = np.flatnonzero((joint != np.arange(len(joint))) & (np.bincount(joint)[joint] == 2)) if len(joint) else joint
    first = joint[later]
    at_shape = touching & (np.r_[vertices.kind, TEXT][vertex] != TEXT)
    joins = ~at_shape[first] & ~at_shape[later] & ((vertex[first] < 0) | (vertex[first] != vertex[later]))
    for alike in (t.pen_kind, t.role):
        joins &= alike[ends.trace[first]] == alike[ends.trace[later]]
    partner = np.full(len(joint), -1)
    partner[first[joins]], partner[later[joins]] = later[joins], first[joins]

    links, outer, done = [], [], set[int]()
    trace_of, length, partner_of = ends.trace.tolist(), t.length.tolist(), partner.tolist()
    for begin in np.argsort(partner >= 0, kind="stable").tolist():  # open chains first, so that only rings are left
        chain, end, last = [], begin, -1
        while end >= 0 and (trace := trace_of[end]) not in done:
            done.add(trace)
            chain.append(Link(trace, length[trace], 0.0) if end % 2 else Link(trace, 0.0, length[trace]))
            last, end = end ^ 1, partner_of[end ^ 1]
        if chain:
            links.append(chain)
            outer.append((begin, last) if partner_of[begin] < 0 else (-1, -1))
    # A closed path of next to no length is a dot.
    for trace in np.flatnonzero(t.stroked & t.closed & ~ends.is_head & (t.length > t.width / 2)).tolist():
        links.append([Link(trace, 0.0, length[trace])])
        outer.append((-1, -1))
    order = np.argsort([min(link.trace for link in chain) for chain in links]).tolist()
    chain_ends = np.array(outer, np.intp).reshape(-1, 2)[order]
    return Chains([links[n] for n in order], chain_ends, vertex, touching, by_a_shape, joint)


def _attach(t: Traces, ends: Ends, vertices: Vertices, scale: Scale) -> tuple[Ints, Bools, Bools]:
    """Each end's vertex: a shape that it touches before text, and otherwise the nearest."""
    found = contacts(t, ends, vertices, scale)
    kind, trace, unit = vertices.kind[found.vertex], ends.trace[found.end], ends.unit[found.end]
    # A stroke that lies within a shape, or along its side, is a part of it: a rule, a hatch or a grid line.
    middle = shapely.points(t.point(trace, 0.5))
    inside = shapely.dwithin(vertices.area[found.vertex], middle, t.width[trace] / 2) & (kind != TEXT)
    other_end = shapely.points(ends.point[found.end ^ 1])
    inside &= (kind == REGION) | shapely.dwithin(vertices.area[found.vertex], other_end, unit + t.width[trace])
    off_centre = np.hypot(*(vertices.centre[found.vertex] - ends.tip[found.end]).T)
    gap = found.gap + 3 * unit * (kind != SHAPE)
    order = np.lexsort((off_centre, gap, ~(found.touching & (kind == SHAPE)), found.end))
    # Nor does the text in that shape, or in a table, make an edge of a rule.
    ruled = np.isin(found.end, found.end[inside & found.touching]) | _meets_a_rule(t, ends)[found.end]
    order = order[~(inside | (ruled & (kind == TEXT)))[order]]
    best = order[np.unique(found.end[order], return_index=True)[1]]
    vertex, touching = np.full(len(ends.trace), -1), np.zeros(len(ends.trace), bool)
    vertex[found.end[best]], touching[found.end[best]] = found.vertex[best], found.touching[best]
    return vertex, touching, np.isin(np.arange(len(vertex)), found.end[kind == SHAPE])


def _meets_a_rule(t: Traces, ends: Ends) -> Bools:
    """The ends without arrowheads that lie on a level stroke, such as a table's rule or a plot's frame."""
    plain, rules = (
        np.flatnonzero(~ends.arrowed),
        np.flatnonzero(t.stroked & t.rectilinear & ~ends.is_head & (t.role != "edge")),
    )
    end, rule = shapely.STRtree(t.curves[rules]).query(shapely.points(ends.point[plain]), "dwithin", ends.width[plain])
    end, rule = plain[end], rules[rule]
    # An end lies on its own trace, and on the other stroke of a double line. Neither counts.
    same = (norm(t.ends[rule] - t.ends[ends.trace[end]]) < 0.05 * ends.unit[end, None]).all(axis=1)
    return np.isin(np.arange(len(ends.trace)), end[~same])
