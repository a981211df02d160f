"""A drawing at one scale: its vertices and edges in points, not yet cased."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..drawings.arrays import Bools, Floats, Ints, norm
from ..drawings.drawing import Drawing
from ..drawings.polylines import Polylines, flatten
from ..drawings.routes import Paths, Route, spline
from .style.pens import Mark, Pen
from .style.sizes import Sizes
from .vertices import ROUND, contains


@dataclass(frozen=True, eq=False)
class Board:
    drawing: Drawing
    sizes: Sizes
    pens: Sequence[Pen]
    marks: Sequence[Mark]
    scale: float
    centre: Floats  # the point of the drawing that lands on `origin`
    origin: Floats

    @property
    def factor(self) -> Floats:
        return np.array([self.scale, self.scale if self.drawing.y_down else -self.scale])

    def to_page(self, points: ArrayLike) -> Floats:
        return (np.asarray(points, float) - self.centre) * self.factor + self.origin

    @cached_property
    def centres(self) -> Floats:
        return self.to_page(self.drawing.positions)

    @cached_property
    def to_scale(self) -> np.ndarray:
        return np.array([mark.to_scale for mark in self.marks], bool)

    @cached_property
    def halves(self) -> Floats:
        halves = np.array([mark.half for mark in self.marks], float).reshape(-1, 2)
        return np.where(self.to_scale[:, None], halves * self.scale, halves)

    @cached_property
    def outer(self) -> Floats:
        """Half sizes of the vertices with their outlines."""
        return self.halves + np.array([mark.paint.width / 2 for mark in self.marks])[:, None]

    @cached_property
    def shapes(self) -> np.ndarray:
        return np.array([mark.shape for mark in self.marks], str)

    @cached_property
    def filled(self) -> Bools:
        """The vertices that hide what lies under them."""
        return (self.shapes != "none") & np.array([bool(mark.paint.fill) for mark in self.marks], bool)

    @cached_property
    def drawn(self) -> Bools:
        inked = np.array([bool(mark.paint.fill or mark.paint.stroke) for mark in self.marks], bool)
        return inked & (self.shapes != "none") & (self.halves > 0).all(axis=1)

    @cached_property
    def widths(self) -> Floats:
        return np.array([pen.paint.width for pen in self.pens], float)

    def inside(self, vertex: Ints, points: Floats) -> np.ndarray:
        return contains(self.shapes[vertex], (points - self.centres[vertex]) / np.maximum(self.outer[vertex], 1e-9))

    @cached_property
    def paths(self) -> Paths:
        drawing = self.drawing
        if not self.loops:
            return replace(drawing.paths, control=self.to_page(drawing.paths.control))
        routes = {edge: self.to_page(route) for edge, route in drawing.routes.items()} | self.loops
        return Paths.of(self.centres[drawing.ends], routes, max(drawing.tolerance * self.scale, 1e-10))

    @cached_property
    def lines(self) -> Polylines:
        drawing = self.drawing
        if not self.loops:
            return drawing.polylines.moved(self.to_page(drawing.polylines.points), self.scale)
        return flatten(self.paths, drawing.size * self.scale, max(drawing.tolerance * self.scale, 1e-10))

    @cached_property
    def loops(self) -> dict[int, Route]:
        """Routes on the page for loops that have none, each in the widest opening at its vertex."""
        ends, lines = self.drawing.ends, self.drawing.polylines
        at_vertex = defaultdict(list)
        for edge in np.flatnonzero((ends[:, 0] == ends[:, 1]) & (lines.lengths == 0)).tolist():
            at_vertex[int(ends[edge, 0])].append(edge)
        routes = {}
        for vertex, loops in at_vertex.items():
            edges, end = np.nonzero((ends == vertex) & (lines.lengths > 0)[:, None])
            near = np.minimum((self.outer[vertex].max() + 6) / self.scale, lines.lengths[edges] / 2)
            points = lines.point_at(edges, np.where(end, lines.lengths[edges] - near, near))
            heading = _widest_opening(self.to_page(points) - self.centres[vertex])
            if self.shapes[vertex] in ROUND:
                rim = 1 / float(norm(heading / np.maximum(self.outer[vertex], 1e-9)))
            else:
                rim = 1 / float((np.abs(heading) / np.maximum(self.outer[vertex], 1e-9)).max())
            size = 7 + 4 * self.sizes.stroke + 0.35 * min(self.outer[vertex])
            for number, loop in enumerate(loops):
                routes[loop] = self.centres[vertex] + _teardrop(heading, rim + size * (1 + 0.45 * number), number)
        return routes


def _widest_opening(rays: Floats) -> Floats:
    if not len(rays):
        return np.array([0.0, -1.0])
    angles = np.sort(np.arctan2(rays[:, 1], rays[:, 0]))
    openings = np.diff(angles, append=angles[0] + 2 * np.pi)
    middle = (angles + openings / 2)[openings.round(6).argmax()]
    return np.array([np.cos(middle), np.sin(middle)])


def _teardrop(heading: Floats, length: float, number: int) -> Route:
    """Later loops at a vertex open wider, so that they nest without touching."""
    wide = 0.56 - 0.16 / (1 + number)
    half = [(0, 0), (0.25, 0.6 * wide), (0.42, wide), (0.64, wide), (0.85, wide), (1, 0.55 * wide)]
    points = np.array([*half, (1, 0), *((x, -y) for x, y in reversed(half))])
    return spline(length * points @ np.array([heading, (-heading[1], heading[0])]))
