"""Work on a finished figure or a document: the decisions about its figures, and the one figure that is open."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...drawings.errors import InputError
from ...figures.graphs.likeness import SAME_PLACE, courses_of, nearest
from ...solvers.casing import Casing, evident_bound
from ...solvers.search.effort import Meter
from ..in_place.figures import Figure
from ..in_place.pin_records import Record
from ..in_place.revisions import IN_PLACE, visible_strokes
from ..in_place.survey import PageFigures
from ..options.figure_names import FigureName
from .album import Album, Decisions, Standing, fresh, with_figures
from .command import Command
from .drafts import Cell, Draft, solve, tops_of
from .kin import Names
from .marks import Marks
from .page_pictures import PagePictures
from .pictures import Picture
from .subjects import FigureSubject
from .work import Work

BY_FREEDOM = ("stacking", "realizable", "weaving")  # each model has all the casings of those before it


@dataclass(frozen=True, eq=False)
class Desk:
    """What all the steps of one sitting share."""

    command: Command  # without the options that only chose where to start
    album: Album
    pictures: PagePictures
    held: frozenset[Names]  # the kin that had pins or options of their own at the start, and so must be saved
    missed: frozenset[Record]  # of the records that found no figure, those that the author was warned of
    subjects: dict[object, FigureSubject] = field(default_factory=dict)
    seen: set[int] = field(default_factory=set)  # the pages that have been on screen


@dataclass(frozen=True, eq=False)
class DocumentWork(Work):
    desk: Desk
    changed: Mapping[Names, Decisions]  # by kin
    absent: tuple[Record, ...]  # the records that found no figure, and are written back
    name: FigureName
    held_draft: Draft | None = None  # by default it follows from the decisions

    def decisions(self, name: FigureName) -> Decisions:
        kin = self.desk.album.kinship.kin[name]
        return self.changed.get(kin) or self.desk.album.first_decisions[kin]

    @cached_property
    def cell(self) -> Cell:
        """What `case` is given. Among several figures, each has its own, which only the editor needs to know."""
        album = self.desk.album
        alone = len(album.first_decisions) == 1
        return self.decisions(self.name).cell if alone else (album.request.objective, album.request.model)

    def allows(self, model: str) -> bool:
        album = self.desk.album
        return len(album.first_decisions) == 1 or BY_FREEDOM.index(model) <= BY_FREEDOM.index(album.request.model)

    def figure(self, name: FigureName, *, settled: bool = False) -> Figure:
        album = self.desk.album
        return (album.settled if settled else album.in_haste)(name, self.decisions(name), self.cell)

    def page(self, index: int, *, settled: bool = False) -> PageFigures:
        page = self.desk.album.pages[index]
        return with_figures(page, (self.figure(each.name, settled=settled) for each in page.figures))

    @property
    def is_settled(self) -> bool:
        album, names = self.desk.album, (each.name for each in self.desk.album.pages[self.name.page - 1].figures)
        return all(album.settled_if_known(name, self.decisions(name), self.cell) for name in names)

    def settle(self) -> None:
        self.page(self.name.page - 1, settled=True)

    @cached_property
    def draft(self) -> Draft:  # type: ignore[override]
        if self.held_draft:
            return self.held_draft
        album, decisions, page = self.desk.album, self.decisions(self.name), self.page(self.name.page - 1)
        figure = next(each for each in page.figures if each.name == self.name)
        subject = self._subject(page, figure)
        if not figure.cased:
            a = subject.arrangement
            casing = Casing(a, a.allowed, *decisions.cell, evident_bound(a, *decisions.cell))
            return Draft(subject, casing.with_bridges(a.allowed, np.zeros((a.edges, 2))))
        casing, (tops, pinned) = figure.cased.casing, album.bridges(self.name, decisions, figure.chosen)
        solved = figure is album.first[self.name] and not (figure.like or figure.is_pinned)
        if (casing.objective, casing.model) != decisions.cell:
            casing, solved = _in_cell(subject, casing, decisions.cell), False
        return Draft(subject, casing, frozenset(np.flatnonzero(pinned & (tops == tops_of(casing))).tolist()), solved)

    def _subject(self, page: PageFigures, figure: Figure) -> FigureSubject:
        """It is the same object for as long as its edges and the numbers of its crossings are the same."""
        album, chosen = self.desk.album, figure.chosen if figure.cased else self._standing(figure.name).chosen
        numbers = album.numbers(page, figure) if figure.cased else None
        key = figure.name, chosen.tobytes(), None if numbers is None else numbers.tobytes()
        if key not in self.desk.subjects:
            self.desk.subjects[key] = FigureSubject(self.desk.command, album.with_edges(figure.name, chosen), numbers)
        return self.desk.subjects[key]

    def _standing(self, name: FigureName) -> Standing:
        return self.decisions(name).standings[name]

    def opened(self, name: FigureName) -> "DocumentWork":
        return self if name == self.name else replace(self, name=name, held_draft=None)

    def _decided(self, draft: Draft | None = None, **changes: Any) -> "DocumentWork":
        decisions, kin = replace(self.decisions(self.name), **changes), self.desk.album.kinship.kin[self.name]
        return replace(self, changed={**self.changed, kin: decisions}, held_draft=draft)

    def with_draft(self, draft: Draft) -> "DocumentWork":
        """Only what has changed is passed on to the figure's kin, which may have good reason to differ elsewhere."""
        before, album, a = self.draft, self.desk.album, draft.subject.arrangement
        assert isinstance(draft.subject, FigureSubject)
        every = np.arange(len(a.points))
        changed = (draft.tops != before.tops) | np.isin(every, list(draft.pinned ^ before.pinned))
        if not changed.any() and draft.cell == before.cell:
            return replace(self, held_draft=draft)
        decisions, placement = self.decisions(self.name), album.kinship.placement[self.name]
        edits, standings = decisions.edits, dict(decisions.standings)
        if changed.any():
            passages = edits.placed(placement).passages(a, album.reach(draft.subject.figure))
            if draft.cell[1] == "weaving":
                marked, lasting = changed, (passages < 0) | ~changed[a.crossing[passages]]
            else:  # each bridge constrains the others, so the kin are given the whole casing
                marked, lasting = np.ones_like(changed), (passages < 0) & edits.pinned
            marks = Marks.of(a, draft.tops, np.isin(every, list(draft.pinned)), marked)
            edits = edits.only(lasting).then(marks.placed(placement.inverse()))
        # Whoever turns a crossing has taken the figure, if it was cased only for the moment.
        if not album.is_wanted(self.name, standings[self.name]) and changed.any():
            standings[self.name] = standings[self.name]._replace(cased=True, chosen=draft.subject.figure.chosen)
        return self._decided(draft, edits=edits, cell=draft.cell, standings=standings)

    def _with_standings(self, standings: Mapping[FigureName, Standing]) -> "DocumentWork":
        """The crossings that this brings are solved now. Their bridges are then kept, and shared with the kin."""
        album = self.desk.album
        work = self._decided(standings={**self.decisions(self.name).standings, **standings})
        decisions, placement = work.decisions(self.name), album.kinship.placement[self.name]
        if not (cased := (figure := work.figure(self.name, settled=True)).cased):
            return work
        a, unknown = cased.casing.arrangement, album.bridges(self.name, decisions, figure.chosen)[0] < 0
        if not unknown.any():
            return work
        marks = Marks.of(a, tops_of(cased.casing), np.zeros_like(unknown), unknown)
        return work._decided(rest=decisions.rest.then(marks.placed(placement.inverse())))

    def alike(self) -> list[FigureName]:
        """The open figure and those of its kin that share its fate, and so are taken or left with it."""
        own = self.verdict(self.name)[0]
        return [name for name in self.desk.album.kinship.kin[self.name] if self.verdict(name)[0] == own]

    def verdict(self, name: FigureName) -> tuple[str, str]:
        """A figure's fate and the reason for it, without solving."""
        album, standing = self.desk.album, self._standing(name)
        known = album.settled_if_known(name, self.decisions(name), self.cell)
        if standing.cased is False:
            return "left", "you left it"
        if standing.cased and (known is None or known.cased):
            return "cased", "you took it"
        figure = known if (known and known.fate != album.first[name].fate) or standing.cased else album.first[name]
        assert figure
        return figure.fate, figure.reason

    def with_fate(self, cased: bool, names: Iterable[FigureName]) -> "DocumentWork":
        standings = {name: self._standing(name)._replace(cased=cased) for name in names}
        # An overlay that is left on its own evidence would follow the one that is taken.
        for name in self.desk.album.kinship.run[self.name]:
            if cased and name not in standings and self.verdict(name)[0] != "cased":
                standings[name] = self._standing(name)._replace(cased=False)
        return self._with_standings(standings)

    def with_stroke_toggled(self, number: int) -> "DocumentWork":
        """In each of the figure's kin too. To take a stroke in is to take a figure that was left."""
        album, wanted, standings = self.desk.album, not self._standing(self.name).chosen[number], {}
        placements, taken = album.kinship.placement, self.alike() if wanted and not self.draft.tops.size else []
        course = placements[self.name].inverse()(courses_of(album.unsolved(self.name).strokes, np.array([number])))
        for name in album.kinship.kin[self.name]:
            standing, figure, placement = self._standing(name), album.unsolved(name), placements[name]
            numbers = np.flatnonzero(visible_strokes(figure) | standing.chosen)
            # In a copy of another size the vertices may have kept theirs, so that the strokes end elsewhere.
            resized = not np.isclose(placement.scale, placements[self.name].scale, rtol=1e-3)
            reach = IN_PLACE * (figure.box[2] - figure.box[0]) if resized else 4 * SAME_PLACE
            apart = nearest(courses_of(figure.strokes, numbers), placement(course), reach)[1]
            same = numbers[np.isfinite(apart) & (apart <= apart.min(initial=np.inf) + SAME_PLACE)]
            flipped = np.isin(np.arange(len(standing.chosen)), same) & (standing.chosen != wanted)
            standing = standing._replace(chosen=standing.chosen ^ flipped, toggled=standing.toggled ^ flipped)
            standings[name] = standing._replace(cased=True) if name in taken else standing
        return self._with_standings(standings)

    def without_missed(self) -> "DocumentWork":
        return replace(self, absent=tuple(each for each in self.absent if each not in self.desk.missed))

    def picture(self, casing: Casing) -> Picture:
        page = self.page(self.name.page - 1)
        self.desk.seen.add(page.index)
        for place, figure in enumerate(page.figures):
            if figure.name == self.name and figure.cased and casing is self.draft.rival:
                margin, local, _ = figure.afforded(casing, figure.usual_margin())
                page.figures[place] = fresh(
                    figure, cased=figure.cased._replace(casing=casing, margin=margin, local=local)
                )
        return self.desk.pictures.cased(page, self.draft.subject.box)

    def notes(self) -> list[str]:
        """The warnings that `case` gives for the open figure and its page."""
        page = self.page(self.name.page - 1)
        places, result = (page.title, self.desk.album.unsolved(self.name).title), self.desk.pictures.result(page)
        return [note for place, note in result.warnings if place in places]

    def differs_from(self, other: "DocumentWork") -> bool:
        return self.changed != other.changed or self.absent != other.absent


def _in_cell(subject: FigureSubject, casing: Casing, cell: Cell) -> Casing:
    """The same bridges under another objective and model; in a weaving, if that model cannot have them."""
    held = np.ones_like(casing.bridge)
    try:
        return solve(subject, cell, held, casing.bridge, Meter())
    except InputError:
        return solve(subject, (cell[0], "weaving"), held, casing.bridge, Meter())
