"""What is being edited: a graph in one style, or one page of a finished figure with one choice of edges.

A subject holds all that does not depend on the casing, so that a click has only to cut the gaps again.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats
from ...drawings.colours import Colour
from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, option_name, plural
from ...drawings.routes import Route
from ...figures.document import Document
from ...figures.graphs.choice import Choice
from ...figures.graphs.graph import PageGraph, page_graph
from ...figures.graphs.strokes import PageStrokes, find_strokes
from ...renderer.compose import compose
from ...renderer.gaps.tunnels import Strokes
from ...renderer.writers.svg import write_svg
from ...solvers.casing import Casing
from ...solvers.near_ends import NearEnds
from ..in_place.pages import CasedPage, choose_edges, edges_to_case, solve_page, strokes_for
from ..in_place.sources import open_source
from ..jobs.demands import ends_in_figure
from ..jobs.figure_sizes import FigureSizes
from ..jobs.reading import read_drawing
from ..jobs.solving import casing_for
from ..options.requests import CaseRequest, RenderRequest
from .command import Command
from .pictures import Picture, scalable, sketch

SKETCHED = "Text is shown as grey boxes here. The Ipe file keeps it as it is."


class Course(NamedTuple):
    """An edge or another stroke, as it lies on the page."""

    name: str
    route: Route | None  # a strand's first stroke has the route of them all, and the others have none
    width: float
    is_edge: bool = True


class Subject(ABC):
    command: Command  # with the options that make this very subject
    drawing: Drawing
    attach_ends: bool
    size: tuple[float, float]  # of the page, in points
    paper: Colour

    @cached_property
    def arrangement(self) -> Arrangement:
        """Without pins."""
        return with_clearance(arrange(self.drawing), self.command.request.clearance)

    @cached_property
    def near(self) -> NearEnds:
        return ends_in_figure(self.arrangement, self._strokes)

    @abstractmethod
    def _strokes(self, arrangement: Arrangement) -> Strokes: ...

    @abstractmethod
    def solved(self, request: CaseRequest | RenderRequest) -> Casing:
        """The casing that the command line gives with these options."""

    @abstractmethod
    def picture(self, casing: Casing) -> Picture: ...

    @abstractmethod
    def points(self) -> Floats:
        """The crossings, on the page."""

    @abstractmethod
    def courses(self) -> Iterator[Course]:
        """A graph's edges, or all of a finished figure's strokes, in the order of their numbers."""


class GraphSubject(Subject):
    def __init__(self, command: Command) -> None:
        request = command.request
        assert isinstance(request, RenderRequest)
        self.command, self.attach_ends = command, request.attach_ends
        self._sizes = FigureSizes(request.made_style())
        self.drawing = read_drawing(command.source, request)
        self._layout = self._sizes.layout(self.arrangement)
        self.size, self.paper = (self._layout.width, self._layout.height), self._layout.palette.paper

    def _strokes(self, arrangement: Arrangement) -> Strokes:
        return self._sizes.strokes(arrangement)

    def solved(self, request: CaseRequest | RenderRequest) -> Casing:
        return casing_for(self.drawing, request, **self._sizes.keywords())

    def picture(self, casing: Casing) -> Picture:
        figure = compose(self._layout, casing)
        return Picture(write_svg(figure.scene), figure.warnings)

    def points(self) -> Floats:
        return self._layout.board.to_page(self.arrangement.points)

    def courses(self) -> Iterator[Course]:
        paths = self._layout.board.paths
        for edge, width in enumerate(self._layout.board.widths.tolist()):
            yield Course(self.drawing.edge_name(edge), paths.control[paths.start[edge] : paths.start[edge + 1]], width)


class PageSubject(Subject):
    def __init__(self, command: Command, document: Document, index: int, strokes: PageStrokes | None = None) -> None:
        request = command.request
        assert isinstance(request, CaseRequest)
        self.document, self.index, self.attach_ends = document, index, request.attach_ends
        self.strokes = strokes or find_strokes(document.page(index))
        page, choice, several = self.strokes.page, Choice(request.only, request.ignore), document.page_count > 1
        self.chosen = edges_to_case(self.strokes, choice, partial(document.select, index))
        name = document.page_name(index)
        self._graph, self._request = page_graph(self.strokes, self.chosen, name, strands=request.strands), request
        self.drawing, self.size, self.paper = self._graph.drawing, (page.width, page.height), page.background
        self.command = command.changed(page=index + 1) if several else command
        try:
            choice.check(name)
        except InputError:  # a colour or layer that only other pages have, which `case --page` would refuse
            self.command = self.command.changed(**self._naming(self.chosen))

    def with_stroke_toggled(self, number: int) -> "PageSubject":
        chosen = self.chosen ^ (np.arange(len(self.chosen)) == number)
        return PageSubject(self.command.changed(**self._naming(chosen)), self.document, self.index, self.strokes)

    def _naming(self, chosen: Bools) -> dict[str, list[str] | None]:
        """The `--only` and `--ignore` that choose just these strokes."""
        cased = self.strokes.page.cased
        found = self.strokes.is_edge & (not cased)
        added, dropped = _runs(chosen & ~found), _runs(found & ~chosen)
        return {
            "only": [added if cased else f"found,{added}"] if added else None,
            "ignore": [dropped] if dropped else None,
        }

    def _strokes(self, arrangement: Arrangement) -> Strokes:
        return strokes_for(self._graph, self._request, arrangement)

    def solved(self, request: CaseRequest | RenderRequest) -> Casing:
        assert isinstance(request, CaseRequest)
        return solve_page(self._graph, request)

    def picture(self, casing: Casing) -> Picture:
        page = CasedPage(self._graph, casing, self._request)
        notes = page.warnings if page.crossings else [page.why_unchanged.partition(";")[0]]
        if self.document.suffix == ".ipe":
            return Picture(sketch(self.strokes.page, page.edit), notes + [SKETCHED] * bool(self.strokes.page.texts))
        data = self.document.write({self.index: page.edit} if any(page.edit) else {}, [])
        if self.document.suffix == ".pdf":
            return Picture(data, notes, self.index)
        return Picture(data if self._scales else scalable(data, self.strokes.page), notes)

    @cached_property
    def _scales(self) -> bool:
        """Whether an SVG can be shown as it is, which spares each click from reading it again."""
        original = self.document.write({}, [])
        return scalable(original, self.strokes.page) == original

    def points(self) -> Floats:
        return self.arrangement.points

    def courses(self) -> Iterator[Course]:
        for number, (stroke, is_edge) in enumerate(zip(self.strokes.strokes, self.chosen.tolist(), strict=True)):
            route = self.drawing.routes.get(number) if is_edge else self.strokes.route(stroke)
            width = float(self.strokes.traces.width[stroke.links[0].trace])
            yield Course(f"{'edge' if is_edge else 'stroke'} {number}", route, width, is_edge)


def _runs(flags: Bools) -> str:
    """The numbers that are set, such as 3,7-9."""
    numbers = np.flatnonzero(flags).tolist()
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def open_subject(command: Command) -> Subject:
    """Of several pages, the one that is asked for, or else the first on which edges cross."""
    if isinstance(command.request, RenderRequest):
        return GraphSubject(command)
    document = open_source(command.source, command.output)
    graphs = dict(page_graphs(document, command.request))
    index = next((index for index, graph in graphs.items() if len(arrange(graph.drawing).points)), min(graphs))
    return PageSubject(command, document, index, graphs[index].strokes)


def other_page(first: Subject, number: object) -> PageSubject:
    """Colours and layers choose edges on every page; numbers only on the page that they were given for."""
    if not isinstance(first, PageSubject):
        raise InputError("a graph has no pages")
    if type(number) is not int or not 1 <= number <= first.document.page_count:
        raise InputError(f"there is no such page; the file has {plural(first.document.page_count, 'page')}")
    command = first.command
    if Choice(command.given.get("only"), command.given.get("ignore")).by_number:
        command = command.changed(only=None, ignore=None)
    return PageSubject(command, first.document, number - 1)


def page_graphs(document: Document, request: CaseRequest) -> Iterator[tuple[int, PageGraph]]:
    """The edges of every page, or of the one that is asked for, with that page's index."""
    count, choice = document.page_count, Choice(request.only, request.ignore)
    if not count or (request.page or 1) > count:
        raise InputError(f"{document.name}: page {request.page or 1}: it has {plural(count, 'page')}")
    if count > 1 and not request.page and (choice.by_number or any(request.pin_sources) or request.from_report):
        cause = f"edges and crossings are numbered on each page, so say which with {option_name('page')}"
        raise InputError(f"{document.name}: {cause}")
    for index in [request.page - 1] if request.page else range(count):
        name = document.page_name(index)
        strokes = find_strokes(document.page(index))
        yield index, choose_edges(strokes, name, request, choice, partial(document.select, index))
    choice.check(document.name)
