"""The figures of a document, page by page, and which of them are to be cased."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from ...drawings.arrays import Bools
from ...drawings.errors import InputError, option_name, plural, some
from ...figures.document import Document, UnreadablePage
from ...figures.graphs.choice import Choice, Selector
from ...figures.graphs.evidence import TOO_FEW
from ...figures.graphs.named import with_named_strokes
from ...figures.graphs.page_strokes import PageStrokes
from ..options.figure_names import FigureName, precision_of
from ..options.requests import CaseRequest
from .figures import CASED_ALREADY, UNCROSSED, Figure
from .numbers import PageNumbers
from .twins import Memo, PageReadings


@dataclass(eq=False)
class PageFigures:
    index: int
    title: str  # for messages
    request: CaseRequest
    is_the_only_one: bool  # that is cased
    strokes: PageStrokes | None = None  # None if it was passed over, or could not be read
    choice: Choice = field(default_factory=Choice)
    select: Selector = lambda _: None
    figures: list[Figure] = field(default_factory=list)
    problem: InputError | None = None  # why it could not be read
    pins: dict[str, object] | None = None  # those that were given by number, as a pins file holds them
    notes: list[str] = field(default_factory=list)
    memo: Memo = field(default_factory=Memo)  # shared with its twins

    @cached_property
    def numbers(self) -> PageNumbers:
        assert self.strokes is not None
        return PageNumbers(self.strokes, self.figures, self.choice, self.select, self.title, self.request)

    @property
    def why_unread(self) -> str:
        return f"left as it is: {str(self.problem).removeprefix(f'{self.title}: ')}"

    def edges(self) -> Bools:
        """Per stroke: the edges of the figures that are cased, and those that cross nothing."""
        assert self.strokes is not None
        chosen = self.choice.edges(self.strokes, self.select) & (bool(self.choice.only) or not self.strokes.page.cased)
        for figure in self.figures:
            counts = figure.fate == "cased" or figure.reason == UNCROSSED
            chosen = np.where(figure.members, figure.chosen & counts, chosen)
        return chosen


class Survey:
    """It keeps no page but for its `readings`, so that a long document needs no more memory than a short one."""

    def __init__(self, document: Document, request: CaseRequest) -> None:
        self.readings = PageReadings(document)
        self.document, self.request, self.choice = document, request, Choice(request.only, request.ignore)
        count = document.page_count
        if not count or (request.page or 1) > count:
            raise InputError(f"{document.name}: page {request.page or 1}: it has {plural(count, 'page')}")
        self.indices: Sequence[int] = [request.page - 1] if request.page else range(count)
        # Pages on which nothing crosses are passed over, unless something is to be drawn or looked for on them.
        self.glances = not (len(self.indices) == 1 or request.show or request.only or request.ignore)
        if self.choice.by_number:
            self.need_one_page()
        self._seen: list[FigureName] = []
        # Pins and reports are for a whole page or document. Each figure is given its own part of them later.
        self._plain = request.without_stored()

    def need_one_page(self) -> None:
        if len(self.indices) > 1:
            cause = f"edges and crossings are numbered on each page, so say which with {option_name('page')}"
            raise InputError(f"{self.document.name}: {cause}")

    def pages(self) -> Iterator[PageFigures]:
        """What the options name in vain is refused after the last page."""
        problems: list[InputError] = []
        for index in self.indices:
            yield (page := self.page(index))
            problems += filter(None, [page.problem])
        if len(problems) == len(self.indices):
            raise problems[0]
        self.choice.check(self.document.name)
        self._check_names()

    def page(self, index: int) -> PageFigures:
        document, request = self.document, self.request
        page = PageFigures(index, document.page_name(index), request, len(self.indices) == 1)
        page.choice, page.select = self.choice, partial(document.select, index)
        try:
            reading = self.readings.of(index, glance=self.glances)
        except UnreadablePage as error:
            page.problem = error.with_traceback(None)
            return page
        if reading is None:
            return page
        page.strokes, page.memo = reading.strokes, reading.memo
        if page.strokes.figures or request.only or request.ignore:
            page.figures = self._figures(page, page.strokes)
            self._seen += [figure.name for figure in page.figures]
        return page

    def _figures(self, page: PageFigures, strokes: PageStrokes) -> list[Figure]:
        named, ignored = self.choice.named(strokes, page.select)
        barred = ignored | (~named & (not self.choice.keeps_found))
        figures = []
        for number, (found, members) in enumerate(with_named_strokes(strokes, named & ~ignored), 1):
            name = FigureName(page.index + 1, number)
            alone = self.document.page_count == 1 and len(strokes.figures) <= 1
            title = self.document.name if alone else f"{self.document.name}: figure {name}"
            chosen = (strokes.is_edge | named) & members & ~barred
            figure = Figure(name, title, found.box, found.verdict, strokes, members, self._plain, chosen, barred)
            figure.numbers, figure.memo = partial(_numbers_on, page, figure), page.memo
            self._decide(figure, found.reason, bool((named & chosen).any()))
            figures.append(figure)
        return figures

    def _decide(self, figure: Figure, finding: str, has_named_strokes: bool) -> None:
        """Of --take and --leave, the one that names the figure more closely wins, and else --leave."""
        take, leave = (precision_of(ranges, figure.name) for ranges in (self.request.take, self.request.leave))
        strokes = figure.strokes
        if leave >= max(take, 0):
            figure.decide("left", "it was named to be left")
            figure.ordered = True
        elif take >= 0:
            figure.order("it was named to be taken")
            figure.choose(figure.chosen | strokes.if_taken)
        elif has_named_strokes:
            figure.order("its edges were named")
        elif strokes.page.cased:
            figure.decide("left", CASED_ALREADY)
        elif finding == TOO_FEW and len(strokes.figures) == 1 and not strokes.page.texts:
            figure.decide("cased", "its few edges have the page to themselves")
        elif figure.verdict == "unsure":
            # Whoever cases a file that is just one figure has said that it is a graph.
            is_one_figure = self.document.page_count == 1 and not strokes.running_text
            figure.decide("cased" if is_one_figure else "doubt", finding)
        else:
            figure.decide("cased" if figure.verdict == "yes" else "left", finding)

    def _check_names(self) -> None:
        """A whole page need hold no figure, but it must be there."""
        name, count = self.document.name, self.document.page_count
        for option in (CaseRequest.take, CaseRequest.leave):
            for wanted in getattr(self.request, option.name):
                page, place = wanted.first[0], f"{name}: {option.label}: {wanted.text}"
                if page > count:
                    raise InputError(f"{place}: it has {plural(count, 'page')}")
                if wanted.precision == 2 and page - 1 in self.indices and not any(map(wanted.holds, self._seen)):
                    there = some(each for each in self._seen if each.page == page)
                    has = f"has only {there}" if there else "has no figure in which strokes cross"
                    raise InputError(f"{place}: page {page} {has}")


def _numbers_on(page: PageFigures, figure: Figure) -> np.ndarray:
    return page.numbers.of(figure)
