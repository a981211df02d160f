"""What is kept of a page once its gaps are cut: little enough that a long document fits in memory."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...drawings.errors import option_name, plural
from ...figures.document import Document, Edit, UnreadablePage
from ...figures.gaps.cutting import cut
from ...figures.gaps.overlay import Shown, overlay
from ...figures.page import Box
from ..options.figure_names import FigureName
from ..reports.score_table import Row, row_of, score_text, verdict
from .figures import CASED_ALREADY, UNCROSSED, Fate, Figure
from .page_report import page_report
from .survey import PageFigures


class FigureResult(NamedTuple):
    name: FigureName
    box: Box
    fate: Fate
    reason: str
    like: FigureName | None = None  # the figure whose bridges it keeps
    edges: int = 0
    crossings: int = 0
    score: str = ""  # such as "min-total-switches 2, optimal"
    row: Row | None = None

    @property
    def page(self) -> int:
        """Counted from 0."""
        return self.name.page - 1


class PageResult(NamedTuple):
    edit: Edit
    figures: list[FigureResult]
    crowded: int
    warnings: list[tuple[str, str]]  # each with its place
    why_unchanged: tuple[int, str]  # with how telling that is for the whole file
    report: dict[str, Any] | None
    unread: bool = False


def finish_page(document: Document, page: PageFigures, *, reported: bool) -> PageResult:
    """For a page whose figures have been solved."""
    request, cased = page.request, [figure.cased for figure in page.figures if figure.cased]
    gaps = page.memo.recall("gaps", _choices(page), partial(cut, cased, hops=request.hops, split=request.split))
    warnings = [(figure.title, note) for figure in page.figures for note in _notes_of(figure)]
    warnings += [(page.title, note) for note in (*page.notes, *gaps.warnings)]
    if page.problem:
        warnings.append((page.title, page.why_unread))
    edit = gaps.edit._replace(overlay=_overlay(page)) if request.show else gaps.edit
    report = None
    if reported:
        report = page_report(page, _size(document, page), gaps.crowded, [note for _, note in warnings])
    why = (0, "") if cased else _why_unchanged(page)
    return PageResult(edit, list(map(_result, page.figures)), gaps.crowded, warnings, why, report, bool(page.problem))


def _choices(page: PageFigures) -> list[object]:
    """All that a page's gaps depend on, given its strokes."""
    return [
        (figure.chosen.tobytes(), cased.casing.bridge.tobytes(), cased.margin, np.asarray(cased.local, float).tobytes())
        for figure in page.figures
        if (cased := figure.cased)
    ]


def _notes_of(figure: Figure) -> list[str]:
    return figure.notes + ([*figure.cased.casing.warnings, *figure.graph.doubts] if figure.cased else [])


def _result(figure: Figure) -> FigureResult:
    result = FigureResult(figure.name, figure.box, figure.fate, figure.reason)
    if not figure.cased:
        return result
    casing = figure.cased.casing
    return result._replace(
        like=figure.like,
        edges=figure.graph.count,
        crossings=len(casing.arrangement.points),
        score=f"{casing.objective} {score_text(casing.value)}, {verdict(casing)}",
        row=row_of(casing),
    )


def _size(document: Document, page: PageFigures) -> tuple[float, float]:
    if page.strokes is not None:
        return page.strokes.page.width, page.strokes.page.height
    try:
        return document.page_size(page.index)
    except UnreadablePage:
        return 0.0, 0.0


def _overlay(page: PageFigures) -> list[Any]:
    if page.strokes is None:
        return []
    shown = []
    for figure in page.figures:
        caption = f"{figure.name} {'cased' if figure.cased else 'left'}: {figure.reason}"
        others = np.flatnonzero(figure.members & ~figure.chosen).tolist()
        each = Shown(figure.box, caption, {number: figure.why_no_edge(number) for number in others})
        if figure.cased and "crossings" in page.request.show:
            each = each._replace(points=figure.arrangement.points, numbers=page.numbers.of(figure).tolist())
        elif figure.cased:
            each = each._replace(points=figure.arrangement.points)
        shown.append(each)
    return overlay(page.strokes, page.edges(), shown, page.request.show)


def _why_unchanged(page: PageFigures) -> tuple[int, str]:
    strokes, reasons = page.strokes, [figure.reason for figure in page.figures]
    if CASED_ALREADY in reasons or (strokes is not None and strokes.page.cased and not page.request.only):
        return 2, CASED_ALREADY
    if strokes is None or not page.is_the_only_one:
        return 0, "no graph whose edges cross was found in it"
    for figure in (figure for figure in page.figures if figure.ordered and figure.reason != UNCROSSED):
        return 1, figure.reason
    show, only = option_name("show", "strokes"), option_name("only")
    see = f"{show} numbers every stroke, and {only} takes those that are edges"
    for figure in (figure for figure in page.figures if figure.reason != UNCROSSED):
        return 1, f"{figure.reason}; {option_name('take', str(figure.name))} cases it all the same, or {see}"
    if any(figure.graph.doubts for figure in page.figures):
        return 1, "it has no other crossings"
    if count := int(page.edges().sum()):
        return 1, f"none of its {plural(count, 'edge')} cross; if some were missed, {see}"
    if strokes.strokes:
        return 1, f"no edges were found among its {plural(len(strokes.strokes), 'stroke')}; {see}"
    if strokes.page.images:
        return 1, "it is a scan or a picture made of pixels, with no strokes to cut; export it as vector graphics"
    return 1, "it has no strokes; if its lines were converted to outlines, export it again without that"
