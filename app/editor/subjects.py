"""What is on the easel: a graph in one style, or one figure of a document with one choice of edges.

A subject holds all that does not depend on the casing, so that a click has only to cut the gaps again.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Floats, Ints
from ...drawings.colours import Colour
from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...drawings.routes import Route
from ...figures.page import Box
from ...renderer.compose import compose
from ...renderer.writers.svg import write_svg
from ...solvers.casing import Casing
from ...solvers.demands import PassageDemands
from ..in_place.figures import Figure
from ..in_place.revisions import visible_strokes
from ..jobs.demands import FigureFacts, demands_on
from ..jobs.figure_sizes import FigureSizes
from ..jobs.reading import read_drawing
from ..jobs.solving import casing_for
from ..options.requests import RenderRequest
from .command import Command
from .pictures import Picture


class Course(NamedTuple):
    """An edge or another stroke, as it lies on the page."""

    number: int
    name: str
    route: Route | None  # a strand's first stroke has the route of them all, and the others have none
    width: float
    why_no_edge: str = ""


class Subject(ABC):
    command: Command
    arrangement: Arrangement  # without pins
    numbers: Ints  # those by which users know its crossings
    size: tuple[float, float]  # of the page, in points
    box: Box  # the part of the page that it takes up
    paper: Colour

    def __init__(self) -> None:
        self._problems: dict[str, Arrangement] = {}

    @cached_property
    def demands(self) -> PassageDemands:
        return demands_on(self.arrangement, self.command.request, **self._facts())

    def problem(self, model: str) -> Arrangement:
        """The arrangement under the demands, and without pins."""
        if model not in self._problems:
            self._problems[model] = self.demands.problem(self.arrangement, model).arrangement
        return self._problems[model]

    @abstractmethod
    def _facts(self) -> FigureFacts: ...

    @abstractmethod
    def points(self) -> Floats:
        """The crossings, on the page."""

    @abstractmethod
    def courses(self) -> Iterator[Course]:
        """A graph's edges, or all of a finished figure's strokes."""


class GraphSubject(Subject):
    def __init__(self, command: Command) -> None:
        super().__init__()
        request = command.request
        assert isinstance(request, RenderRequest)
        self.command, self._sizes = command, FigureSizes(request.made_style())
        self.drawing = read_drawing(command.source, request)
        self.arrangement = with_clearance(arrange(self.drawing), request.clearance)
        self.numbers, self._layout = np.arange(len(self.arrangement.points)), self._sizes.layout(self.arrangement)
        self.size, self.paper = (self._layout.width, self._layout.height), self._layout.palette.paper
        self.box = (0, 0, *self.size)

    def _facts(self) -> FigureFacts:
        return {"strokes": self._sizes.strokes, "weights": self._sizes.weights, "hops": self._sizes.style.hops}

    def solved(self, pins: list[str]) -> Casing:
        """The casing that the command line gives with these pins files."""
        return casing_for(self.drawing, self.command.request.changed(pins=pins), **self._facts())

    def picture(self, casing: Casing) -> Picture:
        figure = compose(self._layout, casing)
        return Picture(write_svg(figure.scene), [*self.drawing.warnings, *self.arrangement.warnings, *figure.warnings])

    def points(self) -> Floats:
        return self._layout.board.to_page(self.arrangement.points)

    def courses(self) -> Iterator[Course]:
        paths = self._layout.board.paths
        for edge, width in enumerate(self._layout.board.widths.tolist()):
            route = paths.control[paths.start[edge] : paths.start[edge + 1]]
            yield Course(edge, self.drawing.edge_name(edge), route, width)


class FigureSubject(Subject):
    """A figure that is left has the edges that it would have if it were taken, but no crossings."""

    def __init__(self, command: Command, figure: Figure, numbers: Ints | None) -> None:
        super().__init__()
        page, a = figure.strokes.page, figure.arrangement
        self.command, self.figure, self.is_cased = command, figure, numbers is not None
        self.numbers = np.empty(0, np.intp) if numbers is None else numbers
        self.arrangement = a if self.is_cased else a.only(self.numbers)
        self.size, self.box, self.paper = (page.width, page.height), figure.box, page.background

    def _facts(self) -> FigureFacts:
        return self.figure.facts(self.figure.usual_margin()) if self.is_cased else {}

    def points(self) -> Floats:
        return self.arrangement.points

    def courses(self) -> Iterator[Course]:
        figure, strokes = self.figure, self.figure.strokes
        for number in np.flatnonzero(visible_strokes(figure) | figure.chosen).tolist():
            stroke = strokes.strokes[number]
            width = float(strokes.traces.width[stroke.links[0].trace])
            if figure.chosen[number]:
                yield Course(number, f"edge {number}", figure.graph.drawing.routes.get(number), width)
            else:
                yield Course(number, f"stroke {number}", strokes.route(stroke), width, figure.why_no_edge(number))
