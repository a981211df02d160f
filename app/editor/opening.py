"""Opening a document: `case` solves it as the options and the pins file say, and the editor takes it from there."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...drawings.errors import InputError, option_name, plural
from ...figures.document import Document
from ...figures.graphs.choice import Choice
from ..in_place.documents import PageListener, solved_pages
from ..in_place.figures import UNCROSSED, Figure
from ..in_place.lasting_pins import Fit, LastingPins, bridges_of
from ..in_place.pin_records import is_lasting
from ..in_place.results import finish_page
from ..in_place.revisions import visible_strokes
from ..in_place.sources import open_source
from ..in_place.stored import Stored
from ..in_place.survey import PageFigures, Survey
from ..notices import tell
from ..options.figure_names import FigureName, precision_of
from ..options.requests import CaseRequest
from .album import Album, Decisions, Replay, Standing, fresh, with_figures
from .command import STARTING, Command
from .document_work import Desk, DocumentWork
from .drafts import pinned_in, tops_of
from .kin import Kinship, Names
from .marks import Marks
from .page_pictures import PagePictures
from .pins_file import blaming_pins, carried_on


def open_document(typed: Command, listener: PageListener | None = None) -> DocumentWork:
    command, data, own = carried_on(typed)
    document, files = open_source(command.source, command.output), [] if data is None else [str(command.pins)]
    # Pins and reports that go by number are solved first, just as they were meant, and then carried over by geometry.
    by_number: list[PageFigures] = []
    if (files and not is_lasting(data)) or any(key in command.given for key in STARTING):
        survey = Survey(document, _request(command, pins=files))
        with blaming_pins(command):
            by_number = [page for page in solved_pages(survey, Stored(survey), bounded=False) if page.figures]
        command = _freed(typed, command, by_number, from_editor=own is not None)
    request = _request(command, pins=files if is_lasting(data) else None)
    album, lasting = _solved_album(document, request, listener)
    tell(document.name, lasting.warnings(request.page))

    fits, named = lasting.fits, (*request.take, *request.leave)
    standings = {name: _standing(album, name, fits.get(name), request) for name in album.first}
    album.kinship = Kinship([album.with_edges(name, standing.chosen) for name, standing in standings.items()])
    held = set[Names]()
    for kin in dict.fromkeys(album.kinship.kin.values()):
        album.first_decisions[kin] = _first_decisions(album, {name: standings[name] for name in kin}, fits)
        decided = any((name in fits and fits[name].record.decides) or precision_of(named, name) >= 0 for name in kin)
        held |= {kin} if decided or request.time_limit is not None else set()

    described = {index: page.strokes.page for index, page in album.pages.items() if page.strokes}
    missed, kept = frozenset(lasting.missed(request.page)), command.changed(take=None, leave=None)
    desk = Desk(kept, album, PagePictures(document, described), frozenset(held), missed)
    changed: dict[Names, Decisions] = {}
    for page in by_number:
        _carry_over(page, own, album, changed)
    first = min(album.first, key=lambda name: (not _has_pins(name, changed, fits), not album.first[name].cased))
    return DocumentWork(desk, changed, _absent(lasting, request.page), first)


def _request(command: Command, **changes: Any) -> CaseRequest:
    assert isinstance(command.request, CaseRequest)
    return command.request.changed(**changes)


def _has_pins(name: FigureName, changed: Mapping[Names, Decisions], fits: Mapping[FigureName, Fit]) -> bool:
    own = (each.standings[name].marks.pinned.any() for kin, each in changed.items() if name in kin)
    return any(own) or (name in fits and bool(fits[name].pinned))


def _solved_album(document: Document, request: CaseRequest, listener: PageListener | None) -> tuple[Album, LastingPins]:
    survey, unsolved = Survey(document, request), list[PageFigures]()
    lasting = (stored := Stored(survey)).lasting
    for number, page in enumerate(survey.pages(), 1):
        if listener:
            listener.at_page(number, len(survey.indices))
        if page.figures or page.is_the_only_one:
            unsolved.append(page)
        if page.problem and not page.is_the_only_one:
            tell(page.title, [page.why_unread])
    if not any(figure.members.any() for page in unsolved for figure in page.figures):
        why = finish_page(document, unsolved[0], reported=False).why_unchanged[1] if unsolved else "no strokes cross"
        raise InputError(f"{document.name}: there is nothing to edit: {why}")
    for page in unsolved:
        page.figures = [figure for figure in page.figures if figure.members.any()]
    for figure in (figure for page in unsolved for figure in page.figures if lasting.records):
        lasting.apply(fresh(figure))
    lasting.move_to_closest()

    # A page without figures ends a run of overlays, so one stands for each stretch of them.
    pages: list[PageFigures] = []
    for page in unsolved:
        pages += [replace(page, strokes=None, figures=[])] * bool(pages and pages[-1].index + 1 < page.index)
        pages.append(with_figures(page, map(fresh, page.figures)))
        for figure in pages[-1].figures:
            figure.numbers = partial(lambda page, figure: page.numbers.of(figure), pages[-1], figure)
    plain = request.without_stored().changed(take=None, leave=None, time_limit=None)
    album, solved = (
        Album(document, plain, unsolved),
        solved_pages(Replay(document, request, pages), stored, bounded=False),
    )
    album.first = {figure.name: figure for page in solved for figure in page.figures}
    return album, lasting


def _standing(album: Album, name: FigureName, fit: Fit | None, request: CaseRequest) -> Standing:
    figure, unsolved = album.first[name], album.unsolved(name)
    chosen, toggled = figure.chosen, fit.toggled if fit else np.zeros_like(figure.chosen)
    cased = fit.record.cased if fit else None
    if precision_of((*request.take, *request.leave), name) >= 0:
        cased = unsolved.fate == "cased"
    if figure.cased:
        a = figure.arrangement
        pinned = np.isin(np.arange(len(a.points)), fit.pinned if fit else [])
        return Standing(cased, chosen, toggled, Marks.of(a, tops_of(figure.cased.casing), pinned))
    if figure.verdict != "yes" or figure.reason == UNCROSSED:
        chosen = chosen | (figure.strokes.if_taken & figure.members & ~figure.barred)
    marks = Marks()
    if fit and fit.record.bridges:  # it keeps its pins for the day that it is taken again
        other = album.with_edges(name, chosen)
        tops, pinned = bridges_of(fit, other)
        marks = Marks.of(other.arrangement, tops, pinned, tops >= 0)
    return Standing(cased, chosen, toggled, marks)


def _first_decisions(
    album: Album, standings: Mapping[FigureName, Standing], fits: Mapping[FigureName, Fit]
) -> Decisions:
    """Where one of the kin has no bridge of its own, it takes that of the fullest."""
    fullest = max(standings, key=lambda name: len(standings[name].marks.points))
    rest = standings[fullest].marks.placed(album.kinship.placement[fullest].inverse())
    objective, model = album.request.objective, album.request.model
    if len(standings) < len(album.first):
        saved = next((fits[name].record.data for name in standings if name in fits), {})
        objective, model = saved.get("objective", objective), saved.get("model", model)
    return Decisions(standings, (objective, model), rest=rest._replace(pinned=np.zeros_like(rest.pinned)))


def _absent(lasting: LastingPins, page: int | None) -> tuple[Any, ...]:
    """The records that found no figure; and with one `page`, what the others say of the pages that were not read."""
    absent, missed = lasting.absent(), lasting.missed(None)
    if page is None:
        return tuple(record for record in absent if record in missed or (missed and not record.decides))
    elsewhere = []
    for record in (record for record in lasting.records if record not in absent):
        if seen := [
            data for data, each in zip(record.data["seen"], record.seen, strict=True) if each.name.page != page
        ]:
            elsewhere.append(replace(record, data={**record.data, "seen": seen}))
    return (*absent, *elsewhere)


def _freed(typed: Command, command: Command, pages: Sequence[PageFigures], *, from_editor: bool) -> Command:
    """The command without all that goes by number, since pins by geometry are to take its place."""
    casings = [figure.cased.casing for page in pages for figure in page.figures if figure.cased]
    command = command.without_start()
    if casings and casings[0].clearance != command.request.clearance:  # a report has its own
        command = command.changed(clearance=casings[0].clearance)
    if not from_editor:
        return command
    if not Choice(command.given.get("only"), command.given.get("ignore")).by_number:
        return command.changed(page=typed.given.get("page"))
    # Only an option can make an edge of a stroke that lies in no figure.
    if any((figure.chosen & (figure.strokes.figure_of < 0)).any() for page in pages for figure in page.figures):
        return command
    return command.changed(page=typed.given.get("page"), only=None, ignore=None)


def _carry_over(then: PageFigures, own: list[int] | None, album: Album, changed: dict[Names, Decisions]) -> None:
    """Give the figures of a page the edges and bridges that it had under pins by number."""
    marks, crossed = Marks(), list[int]()
    for figure in (figure for figure in then.figures if figure.cased):
        assert figure.cased
        a, casing = figure.arrangement, figure.cased.casing
        places = filter(None, map(then.numbers.find, own or ()))
        pinned = pinned_in(casing, a) if own is None else {crossing for each, crossing in places if each is figure}
        marks = marks.then(Marks.of(a, tops_of(casing), np.isin(np.arange(len(a.points)), list(pinned))))
        crossed += a.edge.tolist()
    cells = ((each.cased.casing.objective, each.cased.casing.model) for each in then.figures if each.cased)
    cell, placed = next(cells, (album.request.objective, album.request.model)), np.zeros(len(marks.points), bool)
    figures: list[Figure] = album.pages[then.index].figures if then.index in album.pages else []
    for figure in figures:
        kin, every = album.kinship.kin[figure.name], np.arange(len(figure.members))
        decisions = changed.get(kin, album.first_decisions[kin])
        standing, is_cased = decisions.standings[figure.name], album.first[figure.name].cased is not None
        if not (figure.strokes.meant(np.isin(every, crossed)) & figure.members).any():
            if is_cased:
                standings = {**decisions.standings, figure.name: standing._replace(cased=False)}
                changed[kin] = replace(decisions, standings=standings)
            continue
        chosen = figure.strokes.meant(np.isin(every, np.flatnonzero(then.edges()))) & visible_strokes(figure)
        today = album.with_edges(figure.name, chosen)
        fitting = (
            marks.passages(today.arrangement, album.reach(today)) >= 0
            if today.arrangement.edge.size
            else placed & False
        )
        standing = Standing(
            standing.cased if is_cased else True, chosen, chosen != standing.chosen, marks.only(fitting)
        )
        placed |= fitting
        # Its kin on other pages follow it. Copies on this page may differ, as each had pins of its own.
        alone = sum(name.page == figure.name.page for name in kin) == 1 and not then.request.from_report
        edits = standing.marks.placed(album.kinship.placement[figure.name].inverse()) if alone else decisions.edits
        changed[kin] = replace(
            decisions, standings={**decisions.standings, figure.name: standing}, cell=cell, edits=edits
        )
    if lost := len(np.unique(marks.points[marks.pinned & ~placed], axis=0)):
        remedy = f"to keep them, save under another {option_name('pins')}"
        tell(then.title, [f"{plural(lost, 'pin is', 'pins are')} at no crossing of a figure, and left out; {remedy}"])
    tell(then.title, then.notes)
