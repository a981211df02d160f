"""Every subpath of a page, flattened and measured, with what can be seen of it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, norm, offsets, unit
from ...drawings.colours import CLEAR, Colour
from ...drawings.polylines import DRAWING_FLATNESS, flatten
from ...drawings.routes import Paths, Route
from ..page import Page
from ..places import straight

FLATNESS = 0.02  # in points
ALIKE = 0.03  # colours that differ by less than this in every channel look the same
OPAQUE = 0.95
LEVEL = 0.003  # the most slope that still counts as parallel to an axis


class Link(NamedTuple):
    """Part of a trace, by distances along it. It runs backwards if `stop` is the smaller."""

    trace: int
    start: float
    stop: float

    @property
    def length(self) -> float:
        return abs(self.stop - self.start)


class Retouching(NamedTuple):
    """What a fair copy says of each trace, where the pen of its shape cannot."""

    weight: Floats  # in place of the pen's width; 0 for a trace that another stands for
    breadth: Floats
    ground: Bools  # it is a highlight
    winding: Bools  # it is the centre line of a wave


class Traces:
    """A trace is one subpath. Traces are numbered in the order of painting, and the arrays have a row for each."""

    def __init__(self, page: Page, retouching: Retouching | None = None) -> None:
        self.page = page
        subpaths = [subpath for shape in page.shapes for subpath in shape.subpaths]
        counts = np.array([len(shape.subpaths) for shape in page.shapes], np.intp)
        self.shape, self.first = np.repeat(np.arange(len(counts)), counts), offsets(counts)
        self.routes: list[Route] = [subpath.route for subpath in subpaths]
        control = np.concatenate([*self.routes, np.empty((0, 4, 2))])
        self.paths = Paths(
            control, straight(control), offsets(np.array([len(route) for route in self.routes], np.intp))
        )
        self.lines = lines = flatten(self.paths, FLATNESS / DRAWING_FLATNESS, 1e-9)
        self.count, self.length = len(subpaths), lines.lengths
        self.low, self.high = (bound.reduceat(lines.points, lines.start[:-1]) for bound in (np.minimum, np.maximum))
        self.size, self.centre = norm(self.high - self.low), (self.low + self.high) / 2
        self.ends = np.stack([lines.points[lines.start[:-1]], lines.points[lines.start[1:] - 1]], axis=1)

        pens = [shape.pen for shape in page.shapes]
        widths = self.per_shape([pen.width if pen else 0.0 for pen in pens], float)
        retouching = retouching or Retouching(widths, widths, *np.zeros((2, self.count), bool))
        self.pen_width, self._breadth, self.highlight = retouching.weight, retouching.breadth, retouching.ground
        self._winding = retouching.winding
        self.pen_colour = self.per_shape([pen.colour if pen else CLEAR for pen in pens], float).reshape(-1, 4)
        self.fill = self.per_shape([shape.fill or CLEAR for shape in page.shapes], float).reshape(-1, 4)
        self.role = self.per_shape([shape.role or "" for shape in page.shapes], str)
        self.declared_closed = np.array([subpath.closed for subpath in subpaths], bool)
        meets = norm(self.ends[:, 0] - self.ends[:, 1]) <= 0.02 + 0.002 * self.size
        self.closed = self.declared_closed | (meets & (self.size > 0.1))

    def per_shape(self, values: Sequence[object], kind: type) -> np.ndarray:
        """A value for each shape as one for each trace."""
        return np.array(values, kind)[self.shape]

    def point(self, trace: Ints, share: float) -> Floats:
        return self.lines.point_at(trace, share * self.length[trace])

    def places(self, trace: Ints, distance: Floats) -> Floats:
        """Distances along traces as places on their routes."""
        cubic, parameter = self.lines.parameter_at(trace, distance)
        return cubic - self.paths.start[trace] + parameter

    @cached_property
    def _padded(self) -> tuple[Floats, Ints]:
        """The points of each trace, with the first one repeated until a ring could be made of them."""
        repeats = np.ones(len(self.lines.points), np.intp)
        repeats[self.lines.start[:-1]] += np.maximum(4 - np.diff(self.lines.start), 0)
        return np.repeat(self.lines.points, repeats, axis=0), np.repeat(self.lines.edge, repeats)

    @cached_property
    def curves(self) -> np.ndarray:
        return shapely.linestrings(self._padded[0], indices=self._padded[1]) if self.count else np.empty(0, object)

    @cached_property
    def areas(self) -> np.ndarray:
        """What each trace would enclose."""
        if not self.count:
            return np.empty(0, object)
        return shapely.polygons(shapely.linearrings(self._padded[0], indices=self._padded[1]))

    @cached_property
    def headings(self) -> Floats:
        """(traces, 2, 2): the direction in which each end points, away from the rest of its trace."""
        each, step = np.arange(self.count), np.minimum(1 + self.pen_width, self.length / 3)
        inner = [self.lines.point_at(each, at) for at in (step, self.length - step)]
        return unit(self.ends - np.stack(inner, axis=1))

    @cached_property
    def is_line(self) -> Bools:
        return self.length <= norm(self.ends[:, 0] - self.ends[:, 1]) * (1 + 1e-5)

    @cached_property
    def rectilinear(self) -> Bools:
        """Those that run parallel to the page's sides all along. A wave does not, and so is never a rule or an axis."""
        lines = self.lines
        slanted = (np.abs(lines.direction).min(axis=1) > LEVEL) * lines.step
        return (np.bincount(lines.edge, slanted, self.count) <= 0.01 * self.length) & ~self._winding

    @cached_property
    def is_box(self) -> Bools:
        """Closed and nearly filling its bounding box, as a rectangle does even with rounded corners."""
        return self.closed & (shapely.area(self.areas) >= 0.9 * (self.high - self.low).prod(axis=1))

    @cached_property
    def filled(self) -> Bools:
        return (self.fill[:, 3] > 0.02) & ~self.is_line

    def unclipped(self, shape: Ints, points: Floats) -> Bools:
        """Whether each point lies where its shape may paint."""
        clips = self._clips[shape]
        inside, clipped = np.ones(len(shape), bool), ~shapely.is_missing(clips)
        inside[clipped] = shapely.intersects_xy(clips[clipped], *points[clipped].T)
        return inside

    @cached_property
    def _clips(self) -> np.ndarray:
        clips = np.empty(len(self.page.shapes), object)
        clips[:] = [shape.clip for shape in self.page.shapes]
        shapely.prepare(clips)
        return clips

    def fills_at(self, points: Floats) -> tuple[Ints, Ints]:
        """Pairs of a point and a shape whose opaque fill covers it. A subpath within another is a hole."""
        solid = np.flatnonzero(self.filled & (self.fill[:, 3] >= OPAQUE))
        trace, point = shapely.STRtree(shapely.points(points)).query(self.areas[solid], "contains")
        shapes = max(len(self.page.shapes), 1)
        pairs, times = np.unique(point * shapes + self.shape[solid[trace]], return_counts=True)
        point, shape = np.divmod(pairs[times % 2 == 1], shapes)
        seen = self.unclipped(shape, points[point])
        return point[seen], shape[seen]

    def _blends_in(self, trace: Ints, colour: Floats, points: Floats) -> Bools:
        """Whether a trace's colour is that of what was painted before it, at a point for each."""
        return np.abs(colour[trace, :3] - self.ground(trace, points)).max(axis=1) * colour[trace, 3] < ALIKE

    def ground(self, trace: Ints, points: Floats) -> Floats:
        """The colour that was painted before each trace, at a point for each."""
        point, shape = self.fills_at(points)
        earlier = shape < self.shape[trace[point]]
        top = np.full(len(points), -1)
        np.maximum.at(top, point[earlier], shape[earlier])
        background: Colour = self.page.background
        return np.where(top[:, None] >= 0, self.fill[self.first[np.maximum(top, 0)], :3], background[:3])

    @cached_property
    def _shown(self) -> Bools:
        """Those that are not clipped away, or off the page, altogether."""
        clips = self._clips[self.shape]
        shown = np.minimum(self.high, (self.page.width, self.page.height) - self.low).min(axis=1) >= 0
        shown |= not self.page.cropped
        clipped = ~shapely.is_missing(clips)
        shown[clipped] &= shapely.intersects(clips[clipped], self.curves[clipped])
        return shown

    def _is_core(self) -> Bools:
        """A double line is a wide stroke, and then a narrow one along it. That one is cut too, whatever its colour."""
        before = np.maximum(np.arange(self.count) - np.diff(self.first)[self.shape], 0)
        same = (np.abs(self.ends - self.ends[before]).max(axis=(1, 2), initial=0) < 0.01) & np.isclose(
            self.length, self.length[before]
        )
        return same & (self.pen_width < self.pen_width[before])

    @cached_property
    def erasing(self) -> Bools:
        """Strokes in the colour of their ground, and highlights, which are ground. They matter by what they hide."""
        trace = np.flatnonzero((self.pen_width > 0) & ~self._is_core())
        for share in (0.5, 0.21, 0.83):
            trace = trace[self._blends_in(trace, self.pen_colour, self.point(trace, share))]
        return np.isin(np.arange(self.count), trace) | (self.highlight & (self.pen_width > 0))

    @cached_property
    def stroked(self) -> Bools:
        return (self.pen_width > 0) & ~self.erasing & self._shown

    @cached_property
    def width(self) -> Floats:
        """Of the stroke that can be seen; 0 without one."""
        return self.pen_width * self.stroked

    @cached_property
    def breadth(self) -> Floats:
        """The room that it takes up: its width, or for a band the most from one side to the other."""
        return self._breadth * self.stroked

    @cached_property
    def blank(self) -> Bools:
        """Fills without an outline in the colour of their ground, such as the patch behind a label."""
        trace = np.flatnonzero(self.filled & ~self.stroked)
        return np.isin(np.arange(self.count), trace[self._blends_in(trace, self.fill, self.centre[trace])])

    @cached_property
    def seen(self) -> Bools:
        return self.stroked | (self.filled & ~self.blank & self._shown)

    @cached_property
    def pen_kind(self) -> Ints:
        """Equal for traces that are stroked alike."""
        looks = np.column_stack([self.pen_colour, self.pen_width]).round(2)
        return np.unique(looks, axis=0, return_inverse=True)[1].reshape(-1)
