"""One figure of a page: its strokes, what is to become of it, and its casing."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, Literal, TypeVar

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...figures.gaps.cutting import Cased
from ...figures.gaps.ink import inked, weights
from ...figures.gaps.margins import Afforded, afforded_margin, hopelessly_crowded, usual_margin
from ...figures.graphs.graph import PageGraph, page_graph
from ...figures.graphs.likeness import courses_of
from ...figures.graphs.page_strokes import PageStrokes, Verdict
from ...figures.page import Box
from ...solvers.casing import Casing
from ..jobs.demands import FigureFacts
from ..jobs.solving import casing_for
from ..notices import held_back
from ..options.figure_names import FigureName
from ..options.requests import CaseRequest
from .twins import Memo

T = TypeVar("T")
Fate = Literal["cased", "doubt", "left"]  # a figure in doubt is left too, but its author is told

CASED_ALREADY, UNCROSSED = "it is cased already", "none of its edges cross"


@dataclass(eq=False)
class Figure:
    """It is filled in step by step: first its fate and its edges, then its pins, and last its casing."""

    name: FigureName
    title: str  # for messages
    box: Box
    verdict: Verdict
    strokes: PageStrokes  # of its whole page, so that an edge has its stroke's number
    members: Bools  # per stroke: it is in this figure
    request: CaseRequest  # with just this figure's pins, in its own crossing numbers
    chosen: Bools  # per stroke: it is an edge of this figure
    barred: Bools  # per stroke: the user has said that it is none
    fate: Fate = "left"
    reason: str = ""
    ordered: bool = False  # the user has decided its fate
    numbers: Callable[[], Ints] | None = None  # those that its crossings have on the page
    cased: Cased | None = None
    like: FigureName | None = None  # the figure whose bridges it keeps
    notes: list[str] = field(default_factory=list)
    memo: Memo = field(default_factory=Memo)  # shared with the twins of its page

    def decide(self, fate: Fate, reason: str) -> None:
        self.fate, self.reason = fate, reason
        self.cased = self.cased if fate == "cased" else None

    def choose(self, chosen: Bools) -> None:
        """Take other strokes for its edges."""
        if not np.array_equal(chosen := chosen & self.members & ~self.barred, self.chosen):
            self.chosen = chosen
            for outdated in ("graph", "arrangement", "courses"):
                vars(self).pop(outdated, None)

    def order(self, reason: str) -> None:
        """Case it because the user says so, whatever its verdict."""
        self.decide("cased", reason)
        self.ordered = True

    @cached_property
    def graph(self) -> PageGraph:
        make = partial(page_graph, self.strokes, self.chosen, self.title, strands=self.request.strands)
        graph = self.recall("graph", (), make)
        return replace(graph, drawing=replace(graph.drawing, name=self.title, crossing_numbers=self.numbers))

    @cached_property
    def arrangement(self) -> Arrangement:
        """Without pins."""
        drawing = self.graph.drawing
        found = self.recall("arrangement", (), partial(arrange, drawing))
        return with_clearance(replace(found, drawing=drawing) if self.memo.keeps else found, clearance_of(self.request))

    @cached_property
    def courses(self) -> Floats:
        """Those of its edges, in the order of their numbers."""
        return self.recall("courses", (), lambda: courses_of(self.strokes, np.flatnonzero(self.chosen)))

    def recall(self, step: str, given: object, make: Callable[[], T]) -> T:
        """What `make` gives, or gave for this figure on a twin page, with the same edges and the same `given`."""
        return self.memo.recall((step, self.members.tobytes()), (self.chosen.tobytes(), given), make)

    @property
    def is_pinned(self) -> bool:
        return bool(self.request.pin_sources) or self.request.from_report is not None

    @property
    def may_follow(self) -> bool:
        """It is left on its own evidence alone, so the same figure on another slide can speak for it."""
        return not self.ordered and self.verdict != "yes" and self.reason != CASED_ALREADY

    def why_no_edge(self, stroke: int) -> str:
        return "left out by the options or the pins" if self.strokes.is_edge[stroke] else self.strokes.reasons[stroke]

    def usual_margin(self) -> float:
        return self.request.margin or usual_margin(self.graph, self.arrangement)

    def leave_if_uncrossed(self) -> None:
        if self.fate == "cased" and not len(self.arrangement.points):
            self.decide("left", CASED_ALREADY if self.graph.haloed else UNCROSSED)
            self.notes += self.graph.doubts

    def facts(self, margin: float) -> FigureFacts:
        """What the solvers need to know of how it is drawn."""
        graph = self.graph
        return {
            "strokes": lambda _: inked(graph, margin),
            "hops": self.request.hops,
            "weights": weights(graph),
            "paint_order": graph.trace,
        }

    def solved(self, margin: float, **more: Any) -> Casing:
        """Its warnings are in the casing, and are not given here."""
        facts: Any = {**self.facts(margin), "arrangement": self.arrangement, **more}
        with held_back():
            return casing_for(self.graph.drawing, self.request, **facts)

    def hopeless(self, usual: float) -> str:
        """Why no casing would leave room for gaps, if that is plain without solving."""
        if self.request.margin:
            return ""
        return self.recall("hopeless", usual, partial(hopelessly_crowded, self.graph, self.arrangement, usual))

    def afforded(self, casing: Casing, usual: float) -> Afforded:
        """A margin that was given is obeyed as it is."""
        if self.request.margin:
            return Afforded(usual)
        find = partial(afforded_margin, self.graph, casing, usual)
        return self.recall("margin", (casing.bridge.tobytes(), usual), find)


def clearance_of(request: CaseRequest) -> float:
    """A figure's part of a saved report has its own."""
    saved = request.from_report
    return saved["clearance"] if isinstance(saved, dict) else request.clearance
