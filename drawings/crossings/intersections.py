"""Where flattened edges pass through each other, pair by pair.

Two segments whose ends all keep clear of the other's line either cross or do not. Otherwise a corner of
one polyline may lie on the other, and the four rays that leave that point decide:

       b                b     b             b
       |                 \\   /              |
    a--+--a            a--\\-/--a         a--+==a==b
       |
       b
    they alternate:    a touch           a shared stretch
    a crossing

An edge's end has only one ray, so it never crosses.
"""

from typing import NamedTuple

import numpy as np
import shapely

from .. import limits
from ..arrays import Bools, Floats, Ints, cross, dot, norm, unit
from ..drawing import Drawing
from ..errors import InputError
from ..nearby import boxes, meeting
from ..polylines import Polylines


class Hits(NamedTuple):
    """One row per crossing of two edges, one column for each of the two."""

    segment: Ints  # (k, 2)
    at: Floats  # (k, 2)
    direction: Floats  # (k, 2, 2); at a bend, midway between the two legs
    point: Floats  # (k, 2)

    def take(self, rows: Bools | Ints) -> "Hits":
        return Hits(self.segment[rows], self.at[rows], self.direction[rows], self.point[rows])

    @property
    def sine(self) -> Floats:
        return np.abs(cross(self.direction[:, 0], self.direction[:, 1]))


class Survey(NamedTuple):
    hits: Hits
    overlapping: Ints  # edges that share a stretch with another
    run_over: Ints  # vertices that lie on an edge which does not end in them


def survey(drawing: Drawing, edges: Bools) -> Survey:
    """Only the chosen `edges` are looked at."""
    lines, tolerance = drawing.polylines, drawing.tolerance
    segments = lines.segments[edges[lines.edge[lines.segments]]]
    shapes = boxes(lines.points[segments], lines.points[segments + 1], tolerance)
    tree = shapely.STRtree(shapes)
    nothing = np.empty(0, np.intp)
    found, contacts = [_clear_hits(lines, nothing, nothing, tolerance)[0]], [np.empty((0, 2), np.intp)]
    overlapping, count = np.zeros(len(drawing.ends), bool), 0
    for i, j in meeting(shapes, tree):
        i, j = segments[i], segments[j]
        apart = j > i + 1  # each pair once, and never the two legs of a bend
        hits, i, j = _clear_hits(lines, i[apart], j[apart], tolerance)
        found.append(hits)
        contacts.append(_contacts(lines, i, j, tolerance))
        shared = _share_a_stretch(lines, i, j, tolerance)
        overlapping[lines.edge[i[shared]]] = overlapping[lines.edge[j[shared]]] = True
        count += len(hits.at) + len(contacts[-1])
        if count > limits.CROSSINGS:
            raise InputError(f"it has more than {limits.CROSSINGS:,} crossings, which is the limit")
    found.append(_corner_hits(lines, np.unique(np.concatenate(contacts), axis=0), tolerance))
    hits = Hits._make(np.concatenate(column) for column in zip(*found, strict=True))
    return Survey(hits, np.flatnonzero(overlapping), _run_over(drawing, segments, tree))


def _clear_hits(lines: Polylines, i: Ints, j: Ints, tolerance: float) -> tuple[Hits, Ints, Ints]:
    """The pairs that plainly cross, and then the pairs that are too close to call."""
    x, y = lines.points.T
    dx, dy = lines.direction.T

    def sides(line: Ints, other: Ints) -> tuple[Floats, Floats]:
        ux, uy, px, py = dx[line], dy[line], x[line], y[line]
        return ux * (y[other] - py) - uy * (x[other] - px), ux * (y[other + 1] - py) - uy * (x[other + 1] - px)

    def straddles(first: Floats, second: Floats) -> Ints:
        low, high = np.minimum(first, second), np.maximum(first, second)
        return np.flatnonzero((low <= tolerance) & (high >= -tolerance))

    j0, j1 = sides(i, j)
    keep = straddles(j0, j1)
    i, j, j0, j1 = i[keep], j[keep], j0[keep], j1[keep]
    i0, i1 = sides(j, i)
    keep = straddles(i0, i1)
    i, j, i0, i1, j0, j1 = i[keep], j[keep], i0[keep], i1[keep], j0[keep], j1[keep]
    clear = np.minimum(np.minimum(abs(i0), abs(i1)), np.minimum(abs(j0), abs(j1))) > tolerance
    i0, i1, j0, j1 = i0[clear], i1[clear], j0[clear], j1[clear]
    segment = np.column_stack([i[clear], j[clear]])
    along = np.column_stack([i0 / (i0 - i1), j0 / (j0 - j1)]) * lines.step[segment]
    direction = lines.direction[segment]
    point = lines.points[segment[:, 0]] + along[:, :1] * direction[:, 0]
    return Hits(segment, lines.at[segment] + along, direction, point), i[~clear], j[~clear]


def _contacts(lines: Polylines, i: Ints, j: Ints, tolerance: float) -> Ints:
    """Bends that lie on the other segment, as pairs of places: 2p is point p, 2s + 1 is inside segment s."""
    corner, segment = np.concatenate([i, i + 1, j, j + 1]), np.concatenate([j, j, i, i])
    bends = _is_bend(lines, corner)
    corner, segment = corner[bends], segment[bends]
    offset, direction = lines.points[corner] - lines.points[segment], lines.direction[segment]
    along, step = dot(offset, direction), lines.step[segment]
    on = (np.abs(cross(direction, offset)) <= tolerance) & (along >= -tolerance) & (along <= step + tolerance)
    place = 2 * segment + np.where(along <= tolerance, 0, np.where(along >= step - tolerance, 2, 1))
    on &= ((place % 2 == 1) | _is_bend(lines, place // 2)) & (place != 2 * corner)
    return np.unique(np.sort(np.column_stack([2 * corner[on], place[on]]), axis=1), axis=0)


def _is_bend(lines: Polylines, point: Ints) -> Bools:
    return (lines.at[point] > 0) & (lines.step[point] > 0)


def _share_a_stretch(lines: Polylines, i: Ints, j: Ints, tolerance: float) -> Bools:
    offset = lines.points[np.column_stack([j, j + 1])] - lines.points[i, None]
    direction = lines.direction[i, None]
    along = np.clip(dot(direction, offset), 0, lines.step[i, None])
    in_line = (np.abs(cross(direction, offset)) <= tolerance).all(axis=1)
    # Curves that leave a vertex together may have chords in line. Only equal chords mean that they coincide.
    curved = (lines.error[i] > 0) | (lines.error[j] > 0)
    in_line &= ~curved | (np.abs(lines.step[i] - lines.step[j]) <= 2 * tolerance)
    return in_line & (np.abs(along[:, 0] - along[:, 1]) > 2 * tolerance)


def _corner_hits(lines: Polylines, places: Ints, tolerance: float) -> Hits:
    segment, inside = np.divmod(places, 2)
    point = lines.points[np.where(inside[:, 0], segment[:, 1], segment[:, 0])]
    before, here = np.where(inside, segment, segment - 1), point[:, None]
    rays = np.stack([-lines.direction[before], lines.direction[segment]], axis=2)  # (k, edge, ray, 2)
    reach = np.stack([norm(lines.points[before] - here), norm(lines.points[segment + 1] - here)], axis=2)

    a, b = rays[:, 0, :, None], rays[:, 1, None, :]
    parting = np.abs(cross(a, b)) * np.minimum(reach[:, 0, :, None], reach[:, 1, None, :])
    shared = ((parting <= 2 * tolerance) & (dot(a, b) > 0)).any(axis=(1, 2))
    angle = np.arctan2(rays[..., 1], rays[..., 0])
    angle = (angle - angle[:, :1, :1]) % (2 * np.pi)
    alternate = (angle[:, 1, 0] < angle[:, 0, 1]) != (angle[:, 1, 1] < angle[:, 0, 1])
    doubles_back = (norm(rays[:, :, 1] - rays[:, :, 0]) * reach.min(axis=2) <= 2 * tolerance).any(axis=1)

    at = lines.at[segment] + inside * norm(here - lines.points[segment])
    hits = Hits(segment, at, unit(rays[:, :, 1] - rays[:, :, 0]), point)
    return hits.take(alternate & ~shared & ~doubles_back)


def _run_over(drawing: Drawing, segments: Ints, tree: shapely.STRtree) -> Ints:
    lines, found = drawing.polylines, np.zeros(len(drawing.positions), bool)
    for vertex, segment in meeting(shapely.points(drawing.positions), tree):
        segment = segments[segment]
        offset = drawing.positions[vertex] - lines.points[segment]
        on = np.abs(cross(lines.direction[segment], offset)) <= drawing.tolerance + lines.error[segment]
        vertex, edge = vertex[on], lines.edge[segment[on]]
        own = (norm(drawing.positions[drawing.ends[edge]] - drawing.positions[vertex, None]) == 0).any(axis=1)
        found[vertex[~own & ~drawing.runs_through(edge, vertex)]] = True
    return np.flatnonzero(found)
