"""A whole document, from its pages to its cased bytes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from ...figures.document import Document
from ..collector import collector_paused
from ..options.requests import CaseRequest
from .families import Families
from .reading_ahead import reading_ahead
from .results import FigureResult, PageResult, finish_page
from .stored import Stored
from .survey import PageFigures, Survey

MOST_WAITING = 64  # pages that are held in memory, for their figures to be solved together


@runtime_checkable
class PageListener(Protocol):
    """A `progress` function that also wants to hear of pages."""

    def at_page(self, number: int, count: int) -> None: ...


@dataclass(frozen=True)
class CasedDocument:
    name: str
    pages: Mapping[int, PageResult]  # by index
    data: bytes
    warnings: list[str]  # of the file as a whole

    @property
    def figures(self) -> list[FigureResult]:
        return [figure for page in self.pages.values() for figure in page.figures]

    def report(self) -> dict[str, Any]:
        reports = [page.report for page in self.pages.values() if page.report is not None]
        first = reports[0] | {"warnings": reports[0]["warnings"] + self.warnings}
        return first | {"pages": reports} if len(reports) > 1 else first


def case_document(
    document: Document, request: CaseRequest, *, reported: bool = True, may_fork: bool = False
) -> CasedDocument:
    """It gives no warnings itself. A report costs time and memory, so it is made only if it is to be `reported`.

    Only our own command `may_fork`: there is no knowing what a user's program holds.
    """
    stored = Stored(Survey(document, request))

    def results() -> dict[int, PageResult]:
        survey = Survey(document, request)
        with reading_ahead(document, survey.indices if may_fork else (), glance=survey.glances) as survey.readings:
            pages = solved_pages(survey, stored, bounded=reported)
            return {page.index: finish_page(document, page, reported=reported) for page in pages}

    pages = results()
    if stored.lasting.move_to_closest():
        pages = results()
    notes = stored.lasting.warnings(request.page)
    with collector_paused():
        data = document.write({index: page.edit for index, page in pages.items() if any(page.edit)}, notes)
    return CasedDocument(document.name, pages, data, notes)


def solved_pages(survey: Survey, stored: Stored, *, bounded: bool) -> Iterator[PageFigures]:
    """Each page in turn, with its figures' fates and casings. A page waits for as long as overlays of it follow."""
    families, waiting, progress = Families(), list[PageFigures](), survey.request.progress
    for number, page in enumerate(survey.pages(), 1):
        if isinstance(progress, PageListener):
            progress.at_page(number, len(survey.indices))
        stored.apply(page)
        _share_the_time(page)
        continued = families.add(page.figures)
        if not continued:
            families.solve(bounded=bounded, keep_last=True)
            yield from waiting
            waiting = []
        waiting.append(page)
        if len(waiting) >= MOST_WAITING:
            families.solve(bounded=bounded, keep_last=False)
            yield from waiting
            waiting = []
    families.solve(bounded=bounded, keep_last=False)
    yield from waiting


def _share_the_time(page: PageFigures) -> None:
    """A time limit is for a page."""
    figures, seconds = [figure for figure in page.figures if figure.fate == "cased"], page.request.time_limit
    for figure in figures if seconds else ():
        figure.request = figure.request.changed(time_limit=seconds and seconds / len(figures))
