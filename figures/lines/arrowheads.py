"""Arrowheads that are paths of their own.

Most are small, pointed shapes that lie at the end of a longer stroke and are symmetric about it. A barb or a hook is a
small stroke that starts there and turns back.
"""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, cross, dot, norm, offsets, ranges
from .traces import Traces

POINTED = 0.66  # the most of its smallest enclosing rectangle that an arrowhead fills; a disc fills 0.79
LOPSIDED = 0.35  # how much further it may reach to one side than to the other, as a share of its breadth
BACKWARDS = -0.6  # cosine: a barb's loose end points back along its stroke at least this well


def is_pointed(hulls: np.ndarray) -> Bools:
    return shapely.area(hulls) < POINTED * shapely.area(shapely.oriented_envelope(hulls))


def drawn_heads(
    t: Traces, trace: Ints, point: Floats, heading: Floats, unit: Floats
) -> tuple[Ints, Ints, Floats, Floats]:
    """Pairs of an end and a trace that is its arrowhead, and how far past the end that reaches at most and at least."""
    width = t.width[trace]
    reach, largest = unit / 2 + 1.5 * width, np.minimum(8 * unit + 14 * width, 1.5 * t.length[trace])
    small = np.flatnonzero(t.seen & (t.size <= largest.max(initial=0)) & (t.role != "vertex"))
    hulls = shapely.convex_hull(t.curves[small])
    pointed, solid = is_pointed(hulls), (t.closed | t.filled)[small]
    small, hulls, pointed = (column[pointed | ~solid] for column in (small, hulls, pointed))
    end, row = shapely.STRtree(hulls).query(shapely.points(point), "dwithin", reach)
    head = small[row]
    keep = (t.size[head] <= largest[end]) & (head != trace[end])
    keep &= t.closed[head] | t.filled[head] | (t.size[head] < t.size[trace[end]])
    # A bar or a bracket has no point, but the stroke ends at its middle.
    centred = norm(t.point(head, 0.5) - point[end]) <= np.minimum(reach[end], t.length[head] / 5)
    keep &= pointed[row] | (centred & (t.size[head] < t.size[trace[end]] / 2))
    barb = _barbs(t, head, trace[end], point[end], heading[end], unit[end]) & (t.size[head] <= largest[end])
    end, head, barb = (column[keep | barb] for column in (end, head, barb))
    if not len(end):
        return end, head, np.empty(0), np.empty(0)

    # Measure each head's points along its stroke and across it.
    counts = np.diff(t.lines.start)[head]
    pair, corner = ranges(t.lines.start[head], counts)
    offset, first = t.lines.points[corner] - point[end[pair]], offsets(counts)[:-1]
    along, across = dot(heading[end[pair]], offset), cross(heading[end[pair]], offset)
    left, right = np.minimum.reduceat(across, first), np.maximum.reduceat(across, first)
    keep = barb | (np.abs(left + right) <= LOPSIDED * (right - left))
    return end[keep], head[keep], np.maximum.reduceat(along, first)[keep], np.minimum.reduceat(along, first)[keep]


def _barbs(t: Traces, small: Ints, stroke: Ints, point: Floats, heading: Floats, unit: Floats) -> Bools:
    """For pairs of a small trace and the end of a stroke: it starts there, turns back, and ends at nothing."""
    gaps = norm(t.ends[small] - point[:, None])
    loose = gaps.argmax(axis=1)
    barb = t.stroked[small] & ~t.closed[small] & ~t.filled[small] & (t.size[small] < t.size[stroke] / 2)
    barb &= (gaps.min(axis=1) <= unit + t.width[stroke]) & (dot(t.headings[small, loose], heading) <= BACKWARDS)
    if len(rows := np.flatnonzero(barb)):
        barb[rows] = ~_held(t, small[rows], t.ends[small[rows], loose[rows]], unit[rows])
    return barb


def _held(t: Traces, small: Ints, tip: Floats, unit: Floats) -> Bools:
    """Whether each small stroke ends as a short edge does: on or in a vertex, or where a longer stroke ends."""
    spots, size, width, solid = shapely.points(tip), t.size[small], t.width[small], t.seen & (t.closed | t.filled)
    row, other = shapely.STRtree(t.areas).query(spots)
    within = row[solid[other] & (t.size[other] < 4 * size[row])]
    row, other = shapely.STRtree(t.curves).query(spots, "dwithin", unit + width)
    meets = norm(t.ends[other] - tip[row, None]).min(axis=1) <= width[row] / 2
    meets &= t.stroked[other] & (t.size[other] > 1.5 * size[row])
    return np.isin(np.arange(len(small)), np.r_[within, row[solid[other] | meets]])
