"""From crossings of flattened curves to crossings of the curves themselves.

Chords can cross where their curves only touch, leave a vertex together or end on one another. So a
crossing does not count if an edge ends before it gets clear of the other by the flattening error, and
crossings with no such room between them cancel in pairs. Newton's method then moves the rest onto the
true curves, so that three curves through one point make a junction.
"""

import numpy as np

from ..arrays import Bools, Floats, Ints, component_labels, cross, dot, norm, unit
from ..drawing import Drawing
from ..polylines import Polylines
from ..routes import evaluate
from .intersections import Hits

SHALLOW = 0.2  # sine of the steepest angle at which the chords of tangent curves can cross


def settle(drawing: Drawing, hits: Hits) -> Hits:
    lines = drawing.polylines
    if not lines.error.any():
        return hits
    cancelled, lenses = _cancelled(lines, hits)
    hits = hits.take(~cancelled)
    hits = hits.take(~_at_an_end(lines, hits))
    return _uncrossed(lines, _polished(drawing, hits), lenses)


def _stays_close(lines: Polylines, edge: Ints, at: Floats, to: Floats, error: Floats) -> Bools:
    """Whether the first edge of each pair, walked from `at` to `to`, never gets clear of the second."""
    rows = np.arange(len(edge))
    reach = 2 * np.abs(to - at[:, 0]) + error
    own = edge[:, 0] == edge[:, 1]
    reach[own] = np.minimum(reach, np.abs(at[:, 0] - at[:, 1]) / 3)[own]
    for share in (0.5, 1, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875):
        points = lines.point_at(edge[rows, 0], at[rows, 0] + share * (to[rows] - at[rows, 0]))
        distance, _ = lines.nearest(points, edge[rows, 1], (at[:, 1] - reach)[rows], (at[:, 1] + reach)[rows])
        rows = rows[distance <= error[rows]]
    return np.isin(np.arange(len(edge)), rows)


def _doubt(lines: Polylines, hits: Hits) -> tuple[Floats, Floats]:
    """Each crossing's flattening error, and how far along its edges that error can matter."""
    error, sine = lines.error[hits.segment].sum(axis=1), hits.sine
    reach = np.where(sine < SHALLOW, np.inf, 4 * error / np.maximum(sine, SHALLOW))
    return error, np.where(error > 0, reach, -1)


def _at_an_end(lines: Polylines, hits: Hits) -> Bools:
    error, reach = _doubt(lines, hits)
    found = np.zeros(len(error), bool)
    for columns in ([0, 1], [1, 0]):
        edge, at = lines.edge[hits.segment[:, columns]], hits.at[:, columns]
        for end in (np.zeros(len(at)), lines.lengths[edge[:, 0]]):
            rows = np.flatnonzero(np.abs(end - at[:, 0]) <= reach)
            found[rows] |= _stays_close(lines, edge[rows], at[rows], end[rows], error[rows])
    return found


def _cancelled(lines: Polylines, hits: Hits) -> tuple[Bools, Hits]:
    """The crossings that cancel; and of those, two by two, the ends of the lenses that they enclose."""
    error, reach = _doubt(lines, hits)
    edge, at = lines.edge[hits.segment], hits.at
    order = np.lexsort((at[:, 0], edge[:, 1], edge[:, 0]))
    a, b = order[:-1], order[1:]
    error, apart = np.maximum(error[a], error[b]), np.abs(at[b] - at[a])
    close = (edge[a] == edge[b]).all(axis=1) & (apart[:, 0] <= np.maximum(reach[a], reach[b]))
    close &= apart[:, 1] <= 2 * apart[:, 0] + 4 * error
    a, b, error = a[close], b[close], error[close]
    close = _stays_close(lines, edge[a], at[a], at[b, 0], error)
    group = component_labels(len(at), a[close], b[close])
    even = np.bincount(group, minlength=len(at))[group] % 2 == 0
    return (group != np.arange(len(at))) | even, hits.take(order[even[order]])


def _uncrossed(lines: Polylines, hits: Hits, lenses: Hits) -> Hits:
    """Curves that only touch must keep to their own sides, so between a lens's ends they exchange crossings."""
    if not len(lenses.at):
        return hits
    edge, at = lines.edge[hits.segment].ravel(), hits.at.ravel()
    order = np.lexsort((at, edge))
    start = np.searchsorted(edge[order], np.arange(len(lines.lengths) + 1))
    segment, moved, direction = hits.segment.flatten(), at.copy(), hits.direction.reshape(-1, 2).copy()
    for edges, ends in zip(lines.edge[lenses.segment[::2]], lenses.at.reshape(-1, 2, 2), strict=True):
        for own, other in ((0, 1), (1, 0)) if edges[0] != edges[1] else ():
            (begin, end), (low, high) = ends[:, own], np.sort(ends[:, own])
            rows = order[start[edges[own]] : start[edges[own] + 1]]
            rows = rows[(low < at[rows]) & (at[rows] < high) & (moved[rows] == at[rows])]
            if len(rows):
                pace = (ends[1, other] - ends[0, other]) / (end - begin)
                moved[rows] = ends[0, other] + pace * (at[rows] - begin)
                segment[rows] = lines.segment_at(np.full(len(rows), edges[other]), moved[rows])
                direction[rows] *= np.copysign(1, pace)
    return Hits(segment.reshape(-1, 2), moved.reshape(-1, 2), direction.reshape(-1, 2, 2), hits.point)


def _polished(drawing: Drawing, hits: Hits) -> Hits:
    lines = drawing.polylines
    rows = np.flatnonzero(lines.error[hits.segment].any(axis=1))
    segment = hits.segment[rows].ravel()
    cubic, t = lines.parameter_at(lines.edge[segment], hits.at[rows].ravel())
    control = drawing.paths.control[cubic] - np.repeat(hits.point[rows], 2, axis=0)[:, None]
    for _ in range(5):
        point, velocity = evaluate(control, t)
        miss, a, b = point[1::2] - point[::2], unit(velocity[::2]), unit(velocity[1::2])
        sine = cross(a, b)
        speed = np.repeat(sine, 2) * norm(velocity)
        move = np.column_stack([cross(miss, b), cross(miss, a)]).ravel()
        t = np.clip(t + np.divide(move, speed, out=np.zeros_like(move), where=np.abs(move) < np.abs(speed)), 0, 1)

    # The crossing may have moved into a neighbouring segment of the same cubic.
    low, high = lines.span[segment].T
    share = (t - low) / (high - low)
    shift = np.where(lines.error[segment] > 0, np.floor(np.clip(share, -2, 3)), 0).astype(np.intp)
    other = np.clip(segment + shift, 0, len(lines.points) - 1)
    shift[(lines.cubic[other] != cubic) | (lines.step[other] == 0)] = 0
    at = lines.at[segment + shift] + (share - shift) * lines.step[segment + shift]

    point, velocity = evaluate(control, t)
    tangent, chord = unit(velocity).reshape(-1, 2, 2), hits.direction[rows]
    at_a_joint = ((t < 1e-9) | (t > 1 - 1e-9)).reshape(-1, 2)
    tangent[at_a_joint] = chord[at_a_joint]
    good = (norm(point[1::2] - point[::2]) <= drawing.tolerance) & (np.abs(share - 0.5) < 2).reshape(-1, 2).all(1)
    good &= (lines.cubic[segment] == cubic).reshape(-1, 2).all(axis=1) & (dot(tangent, chord) > 0).all(axis=1)
    turn = cross(chord[:, 0], chord[:, 1])
    good &= cross(tangent[:, 0], tangent[:, 1]) * np.sign(turn) > np.abs(turn) / 8  # still the same way round
    rows = rows[good]
    hits.at[rows], hits.direction[rows] = at.reshape(-1, 2)[good], tangent[good]
    hits.point[rows] += point[::2][good]
    return hits
