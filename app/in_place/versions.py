"""One figure of a file, cased in several ways for a comparison. Each version is what `case` writes for its page."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import option_name
from ...figures.document import Document
from ...figures.gaps.cutting import Cased
from ...figures.graphs.graph import page_graph
from ...figures.sheets.frames import round_figures
from ...figures.sheets.panels import Original
from ...solvers.casing import Casing
from ..jobs.solving import INTERRUPTED
from ..options.requests import CaseRequest
from ..reports.restoring import restored
from .families import Families
from .figures import UNCROSSED, Figure
from .picking import pick_page
from .results import finish_page
from .stored import Stored
from .survey import Survey


class Version(NamedTuple):
    data: bytes  # the whole file
    report: dict[str, Any]


class Versions:
    """A file that is one figure is compared whole, however many panels it has. In a document, one figure is picked."""

    def __init__(self, document: Document, request: CaseRequest) -> None:
        self._document, self._page = document, pick_page(document, request)
        page, strokes = self._page, self._page.strokes
        assert strokes is not None
        self.notes, page.notes = page.notes, []

        unpinned = self._to_case()
        self._pin(request.changed(page=page.index + 1))
        candidates = self._to_case() or unpinned
        is_one_figure = document.page_count == 1 and not strokes.running_text
        self._figures = candidates if is_one_figure else candidates[:1]
        for figure in page.figures:
            if figure in self._figures:
                figure.decide("cased", figure.reason)
            elif figure.fate == "cased" and candidates:
                figure.decide("left", "another figure is compared")
        if self._figures and not is_one_figure and (len(candidates) > 1 or not request.take):
            self.notes.append(f"this is figure {self._figures[0].name}; {option_name('take')} picks another")
        if not self._figures and not strokes.page.cased:
            for figure in page.figures:
                figure.leave_if_uncrossed()
            self.notes.append(f"all panels are alike: {next((each.reason for each in page.figures), UNCROSSED)}")

        whole = is_one_figure and (not request.take or len(page.figures) == 1)
        box = round_figures(strokes.page, [figure.box for figure in self._figures or page.figures], whole=whole)
        self.original = Original(document, page.index, strokes.page, box)
        self.drawing = page_graph(strokes, page.edges(), page.title, strands=request.strands).drawing
        self.ring = max((each.graph.widths.max() / 2 + each.usual_margin() for each in self._figures), default=0.0)
        self._interrupted = False

    def solved(self, objective: str, model: str, seconds: float | None) -> tuple[Casing, Version]:
        """After Ctrl-C, the versions that are left are not searched for either."""
        seconds = 0.0 if self._interrupted else seconds and seconds / max(len(self._figures), 1)
        self._page.request = self._page.request.changed(objective=objective, model=model)
        for figure in self._figures:
            figure.request = figure.request.changed(objective=objective, model=model, time_limit=seconds)
        self._solve()
        if crowded := [figure for figure in self._figures if figure.fate == "doubt"]:
            for figure in crowded:
                self.notes.append(f"case would leave figure {figure.name} in doubt: {figure.reason}")
                figure.order(figure.reason)
            self._solve()
        version, casings = self._written(), [figure.cased.casing for figure in self._figures if figure.cased]
        self._interrupted |= any(INTERRUPTED in casing.notes for casing in casings)
        return casings[0] if len(casings) == 1 else self._as_one(version.report), version

    def by_rule(self, rule: Callable[[Arrangement], Casing]) -> Version:
        for figure in self._figures:
            casing = rule(figure.arrangement)
            afforded = figure.afforded(casing, figure.usual_margin())
            figure.cased = Cased(figure.graph, casing, afforded.margin, afforded.local)
        return self._written()

    def uncased(self) -> Version:
        return Version(self._document.write({}, []), {})

    def _to_case(self) -> list[Figure]:
        return [figure for figure in self._page.figures if figure.fate == "cased" and len(figure.arrangement.points)]

    def _pin(self, request: CaseRequest) -> None:
        stored = Stored(Survey(self._document, request))
        stored.apply(self._page)
        for figure in self._page.figures if stored.lasting.move_to_closest() else ():
            stored.lasting.apply(figure)
        self.notes += stored.lasting.warnings(request.page)

    def _solve(self) -> None:
        families = Families()
        families.add(self._figures)
        families.solve(bounded=True, keep_last=False)

    def _as_one(self, report: dict[str, Any]) -> Casing:
        """The casing of all the figures together. Their report has the bound that was proven for that."""
        casing = restored(self.drawing, report)
        bound = math.inf if report["bound"] is None else report["bound"]
        return replace(casing, bound=casing.value if report["optimal"] else bound)

    def _written(self) -> Version:
        """What the writer says about editing the cased file does not concern a sheet."""
        result = finish_page(self._document, self._page, reported=True)
        assert result.report is not None
        return Version(self._document.write({self._page.index: result.edit}, []), result.report)
