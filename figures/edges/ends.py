"""The ends of open strokes, with their arrowheads.

A format may draw an arrowhead itself, and then says how long it is. More often it is a path of its own: a small,
pointed shape that lies at the end of a longer stroke and is symmetric about it.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, cross, dot, norm, offsets, ranges
from .traces import Traces

POINTED = 0.66  # the most of its smallest enclosing rectangle that an arrowhead fills; a disc fills 0.79
LOPSIDED = 0.35  # how much further it may reach to one side than to the other, as a share of its breadth


@dataclass(frozen=True, eq=False)
class Ends:
    """Rows 2i and 2i + 1 are the start and the end of one trace."""

    trace: Ints
    point: Floats
    heading: Floats
    width: Floats
    ahead: Floats  # how far its arrowhead reaches past it
    back: Floats  # ... and back along the stroke
    is_head: Bools  # per trace of the page: it is an arrowhead

    @property
    def tip(self) -> Floats:
        return self.point + self.ahead[:, None] * self.heading

    @property
    def arrowed(self) -> Bools:
        return self.ahead + self.back > 0


def is_pointed(hulls: np.ndarray) -> Bools:
    return shapely.area(hulls) < POINTED * shapely.area(shapely.oriented_envelope(hulls))


def find_ends(t: Traces) -> Ends:
    is_open = t.stroked & ~t.closed & (t.length > t.width / 2)
    trace = np.repeat(np.flatnonzero(is_open), 2)
    point, heading = t.ends[is_open].reshape(-1, 2), t.headings[is_open].reshape(-1, 2)
    width, side = t.width[trace], np.arange(len(trace)) % 2

    # The format's own arrowheads are at the ends of the whole path. Some of a marker may lie past the end.
    declared = np.array([shape.arrowheads for shape in t.page.shapes], float).reshape(-1, 2)[t.shape[trace], side]
    back = declared * (trace == t.first[t.shape[trace] + side] - side)
    ahead = back / 2

    end, head, front, rear = _drawn_heads(t, trace, point, heading)
    np.maximum.at(ahead, end, np.maximum(front, 0.01))
    np.maximum.at(back, end, -rear)
    is_head = np.isin(np.arange(t.count), head)
    kept = ~is_head[trace]
    return Ends(trace[kept], point[kept], heading[kept], width[kept], ahead[kept], back[kept], is_head)


def _drawn_heads(t: Traces, trace: Ints, point: Floats, heading: Floats) -> tuple[Ints, Ints, Floats, Floats]:
    """Pairs of an end and a trace that is its arrowhead, and how far past the end that reaches at most and at least."""
    width = t.width[trace]
    largest = np.minimum(8 + 14 * width, 1.5 * t.length[trace])
    small = np.flatnonzero(t.seen & (t.size <= largest.max(initial=0)) & (t.role != "vertex"))
    hulls = shapely.convex_hull(t.curves[small])
    pointed, solid = is_pointed(hulls), (t.closed | t.filled)[small]
    small, hulls, pointed = (column[pointed | ~solid] for column in (small, hulls, pointed))
    end, row = shapely.STRtree(hulls).query(shapely.points(point), "dwithin", 0.5 + 1.5 * width)
    head = small[row]
    keep = (t.size[head] <= largest[end]) & (head != trace[end])
    keep &= t.closed[head] | t.filled[head] | (t.size[head] < t.size[trace[end]])
    # A bar or a bracket has no point, but the stroke ends at its middle.
    centred = norm(t.point(head, 0.5) - point[end]) <= np.minimum(0.5 + 1.5 * width[end], t.length[head] / 5)
    keep &= pointed[row] | (centred & (t.size[head] < t.size[trace[end]] / 2))
    end, head = end[keep], head[keep]
    if not len(end):
        return end, head, np.empty(0), np.empty(0)

    # Measure each head's points along its stroke and across it.
    counts = np.diff(t.lines.start)[head]
    pair, corner = ranges(t.lines.start[head], counts)
    offset, first = t.lines.points[corner] - point[end[pair]], offsets(counts)[:-1]
    along, across = dot(heading[end[pair]], offset), cross(heading[end[pair]], offset)
    left, right = np.minimum.reduceat(across, first), np.maximum.reduceat(across, first)
    keep = np.abs(left + right) <= LOPSIDED * (right - left)
    return end[keep], head[keep], np.maximum.reduceat(along, first)[keep], np.minimum.reduceat(along, first)[keep]
