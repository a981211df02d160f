"""A document's figures, read once, and what becomes of them under an author's decisions.

`case` itself is asked what that is. It is given the records that Save would write, and just the run of overlays in
question, since figures in other runs have no bearing on its margins.
"""

import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.errors import InputError
from ...figures.document import Document
from ...figures.graphs.likeness import SAME_PLACE
from ..in_place.documents import solved_pages
from ..in_place.families import SAME_SHAPE
from ..in_place.figures import Figure
from ..in_place.pin_records import LASTING_FORMAT, bare_record, record_of
from ..in_place.stored import Stored
from ..in_place.survey import PageFigures, Survey
from ..options.figure_names import FigureName
from ..options.requests import CaseRequest
from .drafts import Cell
from .kin import Kinship, Names
from .marks import Marks

KEPT_RUNS, KEPT_FIGURES = 64, 1024


class Standing(NamedTuple):
    """What holds for one figure alone."""

    cased: bool | None  # it was taken or left
    chosen: Bools  # per stroke: its edges, or those that it would have
    toggled: Bools
    marks: Marks  # on its page: the bridges that it started with


@dataclass(frozen=True, eq=False)
class Decisions:
    """All that holds for a figure and its kin. The marks are in the coordinates that those share."""

    standings: Mapping[FigureName, Standing]
    cell: Cell
    edits: Marks = field(default_factory=Marks)  # these outrank a figure's own marks
    rest: Marks = field(default_factory=Marks)  # for the crossings that have no other


class Replay(Survey):
    """Pages that have been read already."""

    def __init__(self, document: Document, request: CaseRequest, pages: Sequence[PageFigures]) -> None:
        super().__init__(document, request)
        self._pages = pages

    def pages(self) -> Iterator[PageFigures]:
        return iter(self._pages)


def with_figures(page: PageFigures, figures: Iterable[Figure]) -> PageFigures:
    return replace(page, figures=list(figures), notes=list(page.notes))


def fresh(figure: Figure, **changes: Any) -> Figure:
    """A copy that can be filled in anew. It keeps what has been worked out about its edges."""
    other = copy(figure)
    vars(other).update(notes=list(figure.notes), **changes)
    return other


class Album:
    def __init__(self, document: Document, request: CaseRequest, unsolved: Sequence[PageFigures]) -> None:
        """`request` has no pins, and names no figures."""
        self.document, self.request = document, request
        self.pages = {page.index: page for page in unsolved}
        self._unsolved = {figure.name: figure for page in unsolved for figure in page.figures}
        self.first: dict[FigureName, Figure] = {}  # each figure as it was solved at the start
        self.first_decisions: dict[Names, Decisions] = {}
        self.kinship = Kinship([])
        self._last: dict[FigureName, tuple[Standing, Figure]] = {}
        self._numbers: dict[FigureName, Ints] = {}
        self._runs: dict[tuple[Names, Decisions, Cell], dict[FigureName, Figure]] = {}
        self._with_edges = lru_cache(KEPT_FIGURES)(self._make_with_edges)
        self._bridges = lru_cache(KEPT_RUNS)(self._find_bridges)
        self._lock = threading.Lock()

    def unsolved(self, name: FigureName) -> Figure:
        return self._unsolved[name]

    def with_edges(self, name: FigureName, chosen: Bools) -> Figure:
        """The figure with these edges and no casing. It is the same object each time, with its crossings found once."""
        return self._with_edges(name, chosen.tobytes())

    def _make_with_edges(self, name: FigureName, flags: bytes) -> Figure:
        chosen, first = np.frombuffer(flags, bool), self.first[name]
        if first.cased and np.array_equal(first.chosen, chosen):
            return fresh(first, request=self.request, cased=None, like=None)
        figure = replace(self._unsolved[name], request=self.request, chosen=chosen)
        figure.numbers = partial(self._numbers_for_messages, figure)
        return figure

    def _numbers_for_messages(self, figure: Figure) -> Ints:
        count, known = len(figure.arrangement.points), self._numbers.get(figure.name)
        return known if known is not None and len(known) == count else np.arange(count)

    def numbers(self, page: PageFigures, figure: Figure) -> Ints:
        """Those of a cased figure's crossings, on a page whose figures have been settled."""
        page.numbers.released = self.pages[page.index].numbers.released
        self._numbers[figure.name] = page.numbers.of(figure)
        return self._numbers[figure.name]

    def reach(self, figure: Figure) -> float:
        """How far a crossing may lie from its mark."""
        width = float(np.median(figure.graph.stroke_widths[figure.arrangement.edge]))
        size = max(figure.box[2] - figure.box[0], figure.box[3] - figure.box[1])
        return max(SAME_PLACE + width / 2, SAME_SHAPE * size)

    def bridges(self, name: FigureName, decisions: Decisions, chosen: Bools | None = None) -> tuple[Ints, Bools]:
        """Per crossing: the passage that is its bridge, or -1 if nothing says; and whether that is pinned."""
        flags = (decisions.standings[name].chosen if chosen is None else chosen).tobytes()
        tops, pinned = self._bridges(name, decisions, flags)
        return tops.copy(), pinned.copy()

    def _find_bridges(self, name: FigureName, decisions: Decisions, flags: bytes) -> tuple[Ints, Bools]:
        standing, placement = decisions.standings[name], self.kinship.placement[name]
        figure = self._with_edges(name, flags)
        a = figure.arrangement
        tops, pinned = np.full(len(a.points), -1), np.zeros(len(a.points), bool)
        if len(tops):
            for marks in (decisions.rest.placed(placement), standing.marks, decisions.edits.placed(placement)):
                marks.lay(a, self.reach(figure), tops, pinned)
        return tops, pinned

    def is_wanted(self, name: FigureName, standing: Standing) -> bool:
        """Whether the figure is to be cased, as far as the author and the first solving say."""
        return self.first[name].cased is not None if standing.cased is None else standing.cased

    def record(self, name: FigureName, standing: Standing, tops: Ints | None, pinned: Bools | None) -> dict[str, Any]:
        figure, fate = (
            self.with_edges(name, standing.chosen),
            {} if standing.cased is None else {"cased": standing.cased},
        )
        if tops is None:
            changed = standing.cased or standing.toggled.any()
            return (record_of(figure, standing.toggled, None, None) if changed else bare_record(figure)) | fate
        bridge = np.isin(np.arange(len(figure.arrangement.edge)), tops)
        return record_of(figure, standing.toggled, bridge, pinned) | fate

    def settled_if_known(self, name: FigureName, decisions: Decisions, cell: Cell) -> Figure | None:
        """`cell` is the one that `case` is to be given."""
        kin, run = self.kinship.kin[name], self.kinship.run[name]
        if decisions is self.first_decisions[kin] and cell == (self.request.objective, self.request.model):
            return self.first[name]
        return self._runs.get((run, decisions, cell), {}).get(name)

    def settled(self, name: FigureName, decisions: Decisions, cell: Cell) -> Figure:
        if figure := self.settled_if_known(name, decisions, cell):
            return figure
        with self._lock:
            key = self.kinship.run[name], decisions, cell
            figures = self._runs.get(key) or self._solved(*key)
            self._runs = dict([*self._runs.items()][-KEPT_RUNS:]) | {key: figures}
            self._last |= {each: (decisions.standings[each], figure) for each, figure in figures.items()}
        return figures[name]

    def in_haste(self, name: FigureName, decisions: Decisions, cell: Cell) -> Figure:
        """As it will be settled, but with the margins that it last had. In a weaving that needs no solving."""
        if figure := self.settled_if_known(name, decisions, cell):
            return figure
        standing, start = decisions.standings[name], self.first_decisions[self.kinship.kin[name]].standings[name]
        then, last = self._last.get(name, (start, self.first[name]))
        if then is standing and not last.cased:
            return last
        if then is standing and last.cased and last.cased.casing.model == cell[1] == "weaving":
            tops = self.bridges(name, decisions)[0]
            if (tops >= 0).all() and np.array_equal(last.chosen, standing.chosen):
                bridge = np.isin(np.arange(len(last.arrangement.edge)), tops)
                return fresh(last, cased=last.cased._replace(casing=replace(last.cased.casing, bridge=bridge)))
        return self.settled(name, decisions, cell)

    def _solved(self, run: Names, decisions: Decisions, cell: Cell) -> dict[FigureName, Figure]:
        """Outside a weaving, an edit to one overlay may not fit the other bridges of a fuller one.

        Then those give way to the edits; and if that is not enough, only the pins hold.
        """
        known = {name: self.bridges(name, decisions) for name in run if self.is_wanted(name, decisions.standings[name])}
        with suppress(InputError):
            return self._replayed(run, decisions, cell, known)
        standings = {
            name: standing._replace(marks=standing.marks.only(standing.marks.pinned))
            for name, standing in decisions.standings.items()
        }
        edited = replace(decisions, standings=standings, rest=Marks())
        with suppress(InputError):
            return self._replayed(run, decisions, cell, {name: self.bridges(name, edited) for name in known})
        pins = {name: (np.where(pinned, tops, -1), pinned) for name, (tops, pinned) in known.items()}
        return self._replayed(run, decisions, cell, pins)

    def _replayed(
        self, run: Names, decisions: Decisions, cell: Cell, known: Mapping[FigureName, tuple[Ints, Bools]]
    ) -> dict[FigureName, Figure]:
        request, records, figures = self.request.changed(objective=cell[0], model=cell[1]), [], {}
        for name in run:
            standing, unsolved = decisions.standings[name], self._unsolved[name]
            records.append(self.record(name, standing, *known.get(name, (None, None))))
            ordered = unsolved.ordered and standing.cased is None
            start = {"fate": unsolved.fate, "reason": unsolved.reason, "barred": unsolved.barred, "ordered": ordered}
            figures[name] = fresh(self.with_edges(name, standing.chosen) if name in known else unsolved, **start)
            figures[name].request, figures[name].numbers = request, self.with_edges(name, standing.chosen).numbers
        indices = dict.fromkeys(name.page - 1 for name in run)
        pages = [with_figures(self.pages[n], (figures[name] for name in run if name.page == n + 1)) for n in indices]
        replay = Replay(self.document, request.changed(pins={"format": LASTING_FORMAT, "figures": records}), pages)
        list(solved_pages(replay, Stored(replay), bounded=False))
        return figures
