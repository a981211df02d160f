"""Whether strokes cross at all. The search stops at a figure's first crossing, where `arrange` finds them all."""

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, cross, unit
from ..lines.traces import Traces

FIRST_PAIRS, MOST_PAIRS = 20_000, 2_000_000  # of segments, at a time
PARALLEL = 0.003  # the sine of an angle that is none


def any_cross(t: Traces) -> bool:
    """A quick test of a whole page, which knows no vertices and so errs towards yes."""
    return len(crossed(t, np.flatnonzero(t.stroked), np.zeros(t.count, np.intp), np.empty(0, object))) > 0


def crossed(t: Traces, traces: Ints, figure: Ints, covers: np.ndarray, edge: Ints | None = None) -> Ints:
    """The figures in which these traces cross one another or themselves, outside the areas in `covers`.

    Traces with the same number in `edge` do not cross, unless that is -1.
    """
    lines = t.lines
    segments = lines.segments[np.isin(lines.edge[lines.segments], traces) & (lines.step[lines.segments] > 0)]
    found = np.empty(0, np.intp)
    if len(segments) < 2:
        return found
    drawn = shapely.linestrings(np.stack([lines.points[segments], lines.points[segments + 1]], axis=1))
    tree, covered, runs_on = shapely.STRtree(drawn), shapely.STRtree(covers), _runs_on(t, traces)
    waiting, batch = np.argsort(-lines.step[segments], kind="stable"), 1 + FIRST_PAIRS // len(segments)
    while len(waiting):
        row, other = tree.query(drawn[waiting[:batch]])
        a, b = segments[waiting[row]], segments[other]
        pairs = (np.abs(a - b) > 1) & (figure[lines.edge[a]] == figure[lines.edge[b]])
        if edge is not None:
            pairs &= (edge[lines.edge[a]] != edge[lines.edge[b]]) | (edge[lines.edge[a]] < 0)
        trace, points = _crossings(t, a[pairs], b[pairs], runs_on)
        trace = np.delete(trace, covered.query(shapely.points(points), "intersects")[0])
        found, waiting = np.union1d(found, figure[trace]), waiting[batch:]
        waiting = waiting[~np.isin(figure[lines.edge[segments[waiting]]], found)]
        batch = min(16 * batch, max(16, MOST_PAIRS * batch // max(16 * len(row), len(segments))))
    return found


def _runs_on(t: Traces, traces: Ints) -> Floats:
    """Per trace and end: the way in which just one other of these traces goes on from there, or else no way."""
    traces = traces[~t.closed[traces]]
    spots, heading = shapely.points(t.ends[traces].reshape(-1, 2)), t.headings[traces].reshape(-1, 2)
    a, b = shapely.STRtree(spots).query(spots, "dwithin", np.repeat(t.width[traces], 2) / 2)
    joined = (np.bincount(a)[a] == 2) & (a != b)
    runs_on = np.zeros((t.count, 2, 2))
    runs_on[traces[a[joined] // 2], a[joined] % 2] = -heading[b[joined]]
    return runs_on


def _crossings(t: Traces, a: Ints, b: Ints, runs_on: Floats) -> tuple[Ints, Floats]:
    """Of pairs of segments, those at which one stroke comes out on both sides of the other: a trace, and the point."""
    lines = t.lines
    sine, offset = cross(lines.direction[a], lines.direction[b]), lines.points[b] - lines.points[a]
    divisor = np.where(np.abs(sine) > PARALLEL, sine, np.nan)
    along = np.stack([cross(offset, lines.direction[b]), cross(offset, lines.direction[a])]) / divisor
    pair = np.stack([a, b])
    meet = ((along >= -1e-9) & (along <= lines.step[pair] + 1e-9)).all(axis=0)
    pair, along = pair[:, meet], along[:, meet]
    trace, at = lines.edge[pair], lines.at[pair] + along
    points = lines.points[pair[0]] + along[0, :, None] * lines.direction[pair[0]]

    # Step away from the point both ways along both strokes, far enough to be clear of the other's ink.
    step, clear, arms = t.width[trace].sum(axis=0) / 2, np.ones(len(points), bool), []
    for own, start in zip(trace, at, strict=True):
        for side, way in enumerate((-1, 1)):
            to = np.where(t.closed[own], (start + way * step) % t.length[own], start + way * step)
            beyond = (to < 0) | (to > t.length[own])
            clear &= ~beyond | runs_on[own, side].any(axis=1)
            arms.append(np.where(beyond[:, None], runs_on[own, side], unit(lines.point_at(own, to) - points)))
    # They cross if the four arms alternate round the point.
    angle = np.array([np.arctan2(arm[:, 1], arm[:, 0]) for arm in arms])
    turn = (angle[1:] - angle[0]) % (2 * np.pi)
    distinct = (np.abs(np.sin((angle[2:, None] - angle[:2]) / 2)) > PARALLEL / 2).all(axis=(0, 1))
    keep = clear & distinct & ((turn[1] < turn[0]) != (turn[2] < turn[0]))
    return trace[0, keep], points[keep]
