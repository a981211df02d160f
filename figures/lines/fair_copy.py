"""A copy of a page in which each line that a reader sees as one is one subpath, and the way back from it.

Edges are sought on the copy. Their gaps are then cut into the traces as they were drawn.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Ints, offsets
from .shaded import shaded_lines
from .sketches import sketched_shapes
from .traces import Link, Traces


class Original(NamedTuple):
    """Part of a trace as it was drawn, and the distances along a trace of the fair copy between which it runs."""

    link: Link
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class FairCopy:
    drawn: Traces
    fair: Traces  # the same shapes, some of them redrawn
    # By redrawn shape and subpath, a row for each side with the traces that were drawn along it. An oval has none.
    sides: dict[int, list[Ints]]

    def sources(self, trace: int) -> list[Original]:
        drawn, shape = self.drawn, int(self.fair.shape[trace])
        subpath, length = trace - int(self.fair.first[shape]), float(self.fair.length[trace])
        if shape not in self.sides:
            return [Original(Link(int(drawn.first[shape]) + subpath, 0.0, length), 0.0, length)]
        if not self.sides[shape]:
            return list(self._round_an_oval(trace))
        # Each side has as many cubics in the fair copy as it was drawn with.
        sides, lines = self.sides[shape][subpath], self.fair.lines
        cubics = self.fair.paths.start[trace] + offsets(np.diff(drawn.paths.start)[sides[:, 0]])
        own = slice(lines.start[trace], lines.start[trace + 1] - 1)
        joints = np.r_[lines.at[own], length][np.searchsorted(lines.cubic[own], cubics)].tolist()
        return [
            Original(Link(twin, 0.0, float(drawn.length[twin])), low, high)
            for twins, (low, high) in zip(sides.tolist(), pairwise(joints), strict=True)
            for twin in twins
        ]

    def _round_an_oval(self, trace: int) -> Iterator[Original]:
        """Each drawn segment belongs to the nearest part of the oval."""
        lines, shape = self.drawn.lines, self.fair.shape[trace]
        for twin in range(self.drawn.first[shape], self.drawn.first[shape + 1]):
            own = slice(lines.start[twin], lines.start[twin + 1])
            nearest = shapely.line_locate_point(self.fair.curves[trace], shapely.points(lines.points[own]))
            for ends in pairwise(zip(nearest.tolist(), lines.at[own].tolist(), strict=True)):
                (low, start), (high, stop) = sorted(ends)
                if 0 < high - low < self.fair.length[trace] / 2:  # or else it passes the oval's start
                    yield Original(Link(twin, start, stop), low, high)


def fair_copy(t: Traces) -> FairCopy:
    shapes, sides = list(t.page.shapes), dict[int, list[Ints]]()
    for number, shape, twins in sketched_shapes(t):
        shapes[number], sides[number] = shape, twins
    # The first step of a shaded line stands for them all.
    for shape, steps in shaded_lines(t):
        first, *others = t.shape[steps].tolist()
        shapes[first], sides[first] = shape, [steps[:, None]]
        for number in others:
            shapes[number] = replace(shapes[number], pen=None)
    return FairCopy(t, Traces(replace(t.page, shapes=shapes)) if sides else t, sides)
