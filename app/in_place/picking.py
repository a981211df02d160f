"""The page of a finished figure that `solve`, `compare`, `render` and `read` work on, and its edges as a drawing."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

import numpy as np

from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.clearance import with_clearance
from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, option_name
from ...figures.document import Document
from ...figures.formats.kinds import open_figure
from ...figures.graphs.graph import page_graph
from ..notices import tell
from ..options.figure_names import precision_of
from ..options.finished import Choosing
from ..options.requests import CaseRequest
from ..options.solving import Demands, Solving
from ..reports.json_files import named_data
from ..reports.restoring import restored
from .families import Bridges
from .figures import CASED_ALREADY
from .lasting_pins import LastingPins
from .numbers import SAME_CROSSING
from .pin_records import is_lasting
from .survey import PageFigures, Survey

Asked = TypeVar("Asked", bound=Demands)


def pick_page(document: Document, request: CaseRequest) -> PageFigures:
    """The page with the figure that is taken, or else the first on which `case` would cut gaps.

    The figures to work on are those whose fate is "cased". The page's notes say how it was picked.
    """
    survey, ranked = Survey(document, request), list[tuple[int, PageFigures]]()
    is_checked_to_the_end = request.take or request.leave or request.only or request.ignore
    for page in survey.pages():
        for figure in page.figures:
            if request.take and precision_of(request.take, figure.name) < 0:
                figure.decide("left", "another figure was taken")
            elif figure.reason == CASED_ALREADY and figure.verdict != "no":
                figure.decide("cased", CASED_ALREADY)
        rank = _rank(page)
        if request.take and ranked and rank == ranked[0][0] == 0:
            raise InputError(f"{document.name}: {CaseRequest.take.label}: name figures of just one page")
        if not ranked or rank < ranked[0][0]:
            ranked = [(rank, page)]
        if rank == 0 and not is_checked_to_the_end:
            break
    rank, page = ranked[0]
    if page.strokes is None or rank > 2:
        show = option_name("show", "strokes")
        raise InputError(f"{document.name}: no edges were found in it; case with {show} draws what it holds")
    for figure in (figure for figure in page.figures if rank == 1 and figure.fate == "doubt"):
        page.notes.append(f"case would leave figure {figure.name} in doubt: {figure.reason}")
        figure.decide("cased", figure.reason)
    if page.strokes.page.cased:
        page.notes.append("it is cased already, so crossings with gaps are missed")
    return page


def _rank(page: PageFigures) -> int:
    """The lower, the better: with crossings to case, in doubt, with just some edges, or with nothing."""
    if any(figure.fate == "cased" and len(figure.arrangement.points) for figure in page.figures):
        return 0
    if any(figure.fate == "doubt" for figure in page.figures):
        return 1
    return 2 if page.strokes is not None and page.edges().any() else 3


@dataclass(frozen=True)
class Origin:
    """Enough to find a drawing's figure again. Unlike an open document, it can be copied and pickled."""

    data: bytes
    name: str
    kind: str
    choosing: Mapping[str, Any]  # the keywords that chose its page and its edges

    def document(self) -> Document:
        return open_figure(self.data, self.name, self.kind)


@dataclass(frozen=True, eq=False, repr=False)
class FigureDrawing(Drawing):
    """The edges of a finished figure. Pins and reports that were stored for that figure apply to it."""

    origin: Origin | None = None

    def for_stored(self, asked: Asked) -> tuple[Drawing, Asked]:
        """The drawing and the options under which stored pins or a stored report mean what they meant."""
        assert self.origin
        sources = [named_data(source, f"{self.name}: pins") for source in asked.pin_sources]
        report = asked.from_report if isinstance(asked, Solving) else None
        lasting = [source for source in sources if is_lasting(source[1])]
        by_crossing = any(
            isinstance(data, Mapping) and data.keys() & {"bridge", "passage", "flip"} for _, data in sources
        )
        if not (lasting or by_crossing or report) or (report and _restores(self, report)):
            return self, asked
        page = pick_page(self.origin.document(), CaseRequest(**self.origin.choosing))
        if lasting:
            others = [source for source in asked.pins if not is_lasting(named_data(source, "")[1])]
            return self, asked.changed(pins=[*others, self._passages(page, LastingPins(lasting), asked.clearance)])
        if "take" in self.origin.choosing:
            return self, asked
        released = replace(page.numbers.released_graph.drawing, name=self.name, y_down=self.y_down)
        released = released.strands() if self.parts else released
        then, now = arrange(released).points, arrange(self).points
        if not report and then.shape == now.shape and np.allclose(then, now, rtol=0, atol=SAME_CROSSING):
            return self, asked
        if not report:
            own = f"with {option_name('take')} they count the figure's own"
            tell(self.name, [f"pins count the crossings of all that looks like an edge on the page; {own}"])
        return released, asked

    def _passages(self, page: PageFigures, pins: LastingPins, clearance: float) -> dict[str, Any]:
        """Lasting pins as pins on this drawing's own crossings."""
        figures = [figure for figure in page.figures if figure.fate == "cased"]
        for figure in figures:
            pins.apply(figure)
        for figure in figures if pins.move_to_closest() else ():
            pins.apply(figure)
        known = Bridges()
        for figure in figures:
            own = figure.arrangement
            given = (each["passage"] for each in figure.request.pins if isinstance(each, Mapping))
            pinned = np.array([pin for each in given for pin in each], np.intp).reshape(-1, 2)
            known += Bridges(
                own.points[pinned[:, 0]], own.direction[own.members[own.first[pinned[:, 0]] + pinned[:, 1]]]
            )
        tell(self.name, pins.warnings(page.index + 1))
        a = with_clearance(arrange(self), clearance)
        slots = np.flatnonzero(known.among(a, max(SAME_CROSSING, self.blur, clearance))[a.members])
        crossings = a.crossing[a.members[slots]]
        return {"passage": np.column_stack([crossings, slots - a.first[crossings]]).tolist()}


def _restores(drawing: Drawing, report: Any) -> bool:
    try:
        restored(drawing, report)
    except InputError:
        return False
    return True


def figure_drawing(data: bytes, name: str, kind: str, choosing: Choosing) -> FigureDrawing:
    origin = Origin(
        data, name, kind, {key: value for key, value in choosing.given.items() if key in Choosing.declared()}
    )
    page = pick_page(origin.document(), CaseRequest(**origin.choosing))
    assert page.strokes is not None
    if not page.is_the_only_one and not choosing.take:
        others = f"{option_name('take')} picks another figure"
        page.notes.append(f"these are the edges of page {page.index + 1}; {others}, and case takes every page")
    edges = page.edges() & (np.any([each.members for each in page.figures], axis=0) if choosing.take else True)
    drawing = replace(page_graph(page.strokes, edges, name).drawing, warnings=page.notes)
    return FigureDrawing(**{field.name: getattr(drawing, field.name) for field in fields(Drawing)}, origin=origin)
