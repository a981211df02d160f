"""A copy of a page in which each line that a reader sees as one is one subpath, and the way back from it.

Edges are sought on the copy. Their gaps are then cut into the traces as they were drawn.

The copy is made in two steps. Sketched and shaded lines are redrawn first, which gives the plain copy. Bands are then
found on that. They renumber nothing: one trace of a band becomes its centre line, and the others lose their ink.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, offsets
from ...drawings.routes import polyline
from ..page import Pen, Subpath
from .bands import SHARES, Band, links_within, points_of
from .highlights import highlights
from .riders import with_riders
from .shaded import shaded_lines
from .sketches import sketched_shapes
from .steps import stepped_lines
from .stripes import stripes
from .tapers import tapers
from .traces import OPAQUE, Link, Retouching, Traces
from .waves import waves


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
    bands: dict[int, Band] = field(default_factory=dict)  # by the trace of the fair copy that is its centre line

    def width_at(self, trace: int, distances: Floats) -> Floats:
        """How wide a trace of the fair copy looks at these distances along it."""
        if trace not in self.bands:
            return np.full(len(distances), self.fair.width[trace])
        return np.interp(distances / self.fair.length[trace], SHARES, self.bands[trace].profile)

    def drawn_traces(self, trace: int) -> list[int]:
        """All that was drawn for a trace of the fair copy."""
        if trace not in self.bands:
            return list(dict.fromkeys(source.link.trace for source in self.sources(trace)))
        members = self.bands[trace].members
        shapes = self.fair.shape[members]
        return (members - self.fair.first[shapes] + self.drawn.first[shapes]).tolist()

    def within_band(self, trace: int, low: float, high: float) -> Iterator[Link]:
        """What was drawn of a band between two distances along its centre line."""
        centre, width = self.fair.curves[trace], float(self.fair.breadth[trace])
        for member in self.drawn_traces(trace):
            yield from links_within(self.drawn, member, centre, width, np.array([low, high]))

    def sources(self, trace: int) -> list[Original]:
        """For a band, these are only roughly in step with it; `within_band` is exact."""
        if trace in self.bands:
            return list(self._along_a_band(trace))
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

    def _along_a_band(self, trace: int) -> Iterator[Original]:
        for member in self.drawn_traces(trace):
            ends = shapely.line_locate_point(self.fair.curves[trace], shapely.points(self.drawn.ends[member]))
            (low, start), (high, stop) = sorted(
                zip(ends.tolist(), (0.0, float(self.drawn.length[member])), strict=True)
            )
            yield Original(Link(member, start, stop), low, high)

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


def fair_copy(t: Traces, *, bands: bool = False, as_drawn: bool = False) -> FairCopy:
    """Without `bands` it is the plain copy, by which strokes are numbered. `as_drawn` skips the first step."""
    shapes, sides = list(t.page.shapes), dict[int, list[Ints]]()
    for number, shape, twins in () if as_drawn else sketched_shapes(t):
        shapes[number], sides[number] = shape, twins
    # The first step of a shaded line stands for them all.
    for shape, steps in () if as_drawn else shaded_lines(t):
        first, *others = t.shape[steps].tolist()
        shapes[first], sides[first] = shape, [steps[:, None]]
        for number in others:
            shapes[number] = replace(shapes[number], pen=None)
    plain = Traces(replace(t.page, shapes=shapes)) if sides else t
    if not bands or not plain.count:
        return FairCopy(t, plain, sides)
    ground = highlights(plain)
    found = _find_bands(plain, ~ground & ~np.isin(plain.shape, list(sides)))
    fair = _with_bands(plain, found, ground) if found or ground.any() else plain
    return FairCopy(t, fair, sides, {int(band.members[0]): band for band in found})


def _find_bands(t: Traces, free: Bools) -> list[Band]:
    """Each kind is sought among the traces that no earlier kind has taken."""
    bands = list(tapers(t, free))
    free = free & ~t.filled & np.isin(t.role, ("", "edge"))
    plain, twisted = waves(t, free)
    bands += plain
    free[[wave.members[0] for wave in plain + twisted]] = False
    for find in (stripes, stepped_lines):
        for band in list(find(t, free & ~t.closed)):
            bands.append(band)
            free[band.members] = False
    return with_riders(t, bands, twisted, free)


def _with_bands(t: Traces, bands: list[Band], ground: Bools) -> Traces:
    shapes, weight, breadth = list(t.page.shapes), t.pen_width.copy(), t.pen_width.copy()
    winding = np.zeros(t.count, bool)
    for band in bands:
        weight[band.members] = breadth[band.members] = 0
    for band in bands:
        trace = band.members[0]
        number, shape = t.shape[trace], shapes[t.shape[trace]]
        subpaths = list(shape.subpaths)
        if not np.array_equal(band.centre, points_of(t, trace)):
            subpaths[trace - t.first[number]] = Subpath(polyline(band.centre))
            winding[trace] = band.kind == "wave"
        if band.kind == "taper" and shape.fill:
            # A file that names its edges names only those that are strokes.
            shape = replace(shape, pen=Pen(shape.fill, band.weight), fill=None, role="edge" if shape.role else None)
        shapes[number] = replace(shape, subpaths=subpaths)
        weight[trace], breadth[trace] = band.weight, band.profile.max()
    # An opaque highlight hides what was painted before it, as a halo does. A translucent one does nothing.
    weight[ground & (t.pen_colour[:, 3] < OPAQUE)] = 0
    return Traces(replace(t.page, shapes=shapes), Retouching(weight, breadth, ground, winding))
