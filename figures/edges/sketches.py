"""Figures with a hand-drawn look, as Excalidraw and the sketch styles of Mermaid, D2 and draw.io make them.

There each side of a shape is a subpath of its own, drawn twice with a wobble. Edges are sought on a fair copy of the
page, where the two are one line, the sides are joined, and hatching is marked as such.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, norm, offsets
from ...drawings.routes import Route, polyline
from ..page import Shape, Subpath
from .chains import Link
from .traces import Traces

WOBBLE, WOBBLE_WIDTHS = 5.0, 2.0  # how far a line may stray from its twin: so many points, and stroke widths more
HATCH_LINES = 4  # the fewest in one path that are hatching
PARALLEL = 0.7  # how well the slopes of hatching agree, where 1 is exactly


class Source(NamedTuple):
    """Part of a trace as it was drawn, and the distances along a trace of the fair copy between which it runs."""

    link: Link
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class FairCopy:
    drawn: Traces
    fair: Traces  # the same shapes, with other subpaths where they were sketched
    sides: dict[int, list[Ints]]  # by sketched shape and fair subpath: the twin traces of each side; none for an oval

    def sources(self, trace: int) -> list[Source]:
        drawn, shape = self.drawn, int(self.fair.shape[trace])
        subpath, length = trace - int(self.fair.first[shape]), float(self.fair.length[trace])
        if shape not in self.sides:
            return [Source(Link(int(drawn.first[shape]) + subpath, 0.0, length), 0.0, length)]
        if not self.sides[shape]:
            return list(self._round_an_oval(trace))
        # Each side has as many cubics in the fair copy as it was drawn with.
        sides, lines = self.sides[shape][subpath], self.fair.lines
        cubics = self.fair.paths.start[trace] + offsets(np.diff(drawn.paths.start)[sides[:, 0]])
        own = slice(lines.start[trace], lines.start[trace + 1] - 1)
        joints = np.r_[lines.at[own], length][np.searchsorted(lines.cubic[own], cubics)].tolist()
        return [
            Source(Link(twin, 0.0, float(drawn.length[twin])), low, high)
            for twins, (low, high) in zip(sides.tolist(), pairwise(joints), strict=True)
            for twin in twins
        ]

    def _round_an_oval(self, trace: int) -> Iterator[Source]:
        """Each drawn segment belongs to the nearest part of the oval."""
        lines, shape = self.drawn.lines, self.fair.shape[trace]
        for twin in range(self.drawn.first[shape], self.drawn.first[shape + 1]):
            own = slice(lines.start[twin], lines.start[twin + 1])
            nearest = shapely.line_locate_point(self.fair.curves[trace], shapely.points(lines.points[own]))
            for ends in pairwise(zip(nearest.tolist(), lines.at[own].tolist(), strict=True)):
                (low, start), (high, stop) = sorted(ends)
                if 0 < high - low < self.fair.length[trace] / 2:  # or else it passes the oval's start
                    yield Source(Link(twin, start, stop), low, high)


def fair_copy(t: Traces) -> FairCopy:
    shapes, sides = list(t.page.shapes), dict[int, list[Ints]]()
    for number in np.flatnonzero(np.diff(t.first) >= 2).tolist():
        shape, traces = shapes[number], np.arange(t.first[number], t.first[number + 1])
        if not shape.pen or t.declared_closed[traces].any():
            continue
        wobble, traces = WOBBLE + WOBBLE_WIDTHS * shape.pen.width, traces[t.length[traces] > 0]
        if (spread := _spread(t, traces, wobble)) is None:
            continue
        shape = replace(shape, pen=shape.pen._replace(width=shape.pen.width + spread))
        if oval := _oval(t, traces, wobble):
            shapes[number], sides[number] = replace(shape, subpaths=[oval]), []
        elif _in_step(t, traces[::2], traces[1::2], wobble):
            shapes[number], sides[number] = _joined(t, shape, traces.reshape(-1, 2), wobble)
    return FairCopy(t, Traces(replace(t.page, shapes=shapes)) if sides else t, sides)


def _spread(t: Traces, traces: Ints, wobble: float) -> float | None:
    """How far apart the twins usually are, if every other trace retraces the one before it."""
    if not len(traces) or len(traces) % 2:
        return None
    first, second = traces[::2], traces[1::2]
    if norm(t.centre[first] - t.centre[second]).max() > wobble:
        return None
    apart = shapely.hausdorff_distance(t.curves[first], t.curves[second])
    # Straight lines that are exactly parallel are a fine grid, or hatching that was ruled.
    offset = t.ends[second] - t.ends[first]
    ruled = t.is_line[traces].all() and norm(offset[:, 1] - offset[:, 0]).max() < 0.02 < norm(offset).max()
    return None if ruled or apart.max() > 2 * wobble else 0.7 * float(np.median(apart))


def _oval(t: Traces, traces: Ints, wobble: float) -> Subpath | None:
    """An ellipse is drawn as two rounds that overshoot, each from a place of its own. Their hull stands for it."""
    if len(traces) != 2:
        return None
    hull = shapely.convex_hull(shapely.multilinestrings(t.curves[traces]))
    if hull.area == 0 or t.length[traces].min() < 0.9 * hull.length:
        return None
    near = shapely.hausdorff_distance(t.curves[traces], hull.exterior).max() <= wobble
    return Subpath(polyline(hull.exterior.coords), closed=True) if near else None


def _in_step(t: Traces, first: Ints, second: Ints, wobble: float) -> bool:
    """Whether twins run the same way in as many cubics, so that they can be averaged."""
    cubics = np.diff(t.paths.start)
    same, opposite = (norm(t.ends[first] - t.ends[second, ::way]).max(axis=1) for way in (1, -1))
    return bool(((cubics[first] == cubics[second]) & (same <= np.maximum(opposite, wobble))).all())


def _joined(t: Traces, shape: Shape, twins: Ints, wobble: float) -> tuple[Shape, list[Ints]]:
    """The shape with one line for each pair of twins, and one subpath for those that run on from one another."""
    ends: Floats = t.ends[twins].mean(axis=1)
    length = t.length[twins].mean(axis=1)
    breaks = norm(ends[1:, 0] - ends[:-1, 1]) > np.minimum(wobble, (length[1:] + length[:-1]) / 3)
    runs = np.split(twins, np.flatnonzero(breaks) + 1)
    subpaths = [_subpath([(t.routes[a] + t.routes[b]) / 2 for a, b in run], wobble) for run in runs]

    # Four times the angle is the same for lines that are parallel or at right angles, as in a cross-hatch.
    x, y = (ends[:, 1] - ends[:, 0]).T
    agreement = abs(np.average(np.exp(4j * np.arctan2(y, x)), weights=length))
    role = "other" if len(runs) >= HATCH_LINES and agreement >= PARALLEL and not shape.role else shape.role
    return replace(shape, subpaths=subpaths, role=role), runs


def _subpath(sides: list[Route], wobble: float) -> Subpath:
    """Sides end to end, each two meeting halfway."""
    route = np.concatenate(sides)
    size = float(norm(np.ptp(route.reshape(-1, 2), axis=0)))
    closed = len(sides) >= 3 and bool(norm(route[0, 0] - route[-1, 3]) <= min(wobble, size / 3))
    after = np.arange(0 if closed else 1, len(route))
    route[after, 0] = route[after - 1, 3] = (route[after, 0] + route[after - 1, 3]) / 2
    return Subpath(route, closed)
