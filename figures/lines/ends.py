"""The ends of open strokes, with their arrowheads: those that the format draws, and those that are paths."""

from dataclasses import dataclass

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from .arrowheads import drawn_heads
from .traces import Traces


@dataclass(frozen=True, eq=False)
class Ends:
    """Rows 2i and 2i + 1 are the start and the end of one trace."""

    trace: Ints
    point: Floats
    heading: Floats
    width: Floats
    unit: Floats  # of its figure, in points
    ahead: Floats  # how far its arrowhead reaches past it
    back: Floats  # ... and back along the stroke
    is_head: Bools  # per trace of the page: it is an arrowhead

    @property
    def tip(self) -> Floats:
        return self.point + self.ahead[:, None] * self.heading

    @property
    def arrowed(self) -> Bools:
        return self.ahead + self.back > 0


def find_ends(t: Traces, unit: Floats) -> Ends:
    """Tolerances are multiples of each trace's `unit`."""
    is_open = t.stroked & ~t.closed & (t.length > t.width / 2)
    trace = np.repeat(np.flatnonzero(is_open), 2)
    point, heading = t.ends[is_open].reshape(-1, 2), t.headings[is_open].reshape(-1, 2)
    width, side = t.width[trace], np.arange(len(trace)) % 2

    # The format's own arrowheads are at the ends of the whole path. Some of a marker may lie past the end.
    declared = np.array([shape.arrowheads for shape in t.page.shapes], float).reshape(-1, 2)[t.shape[trace], side]
    back = declared * (trace == t.first[t.shape[trace] + side] - side)
    ahead = back / 2

    end, head, front, rear = drawn_heads(t, trace, point, heading, unit[trace])
    np.maximum.at(ahead, end, np.maximum(front, 0.01))
    np.maximum.at(back, end, -rear)
    is_head = np.isin(np.arange(t.count), head)
    kept = ~is_head[trace]
    trace = trace[kept]
    return Ends(trace, point[kept], heading[kept], width[kept], unit[trace], ahead[kept], back[kept], is_head)
