"""One author's sitting at one file: the work so far, and what each request from the page does to it.

An action makes a whole new work and its picture before anything is changed, so one that fails loses nothing.
"""

import threading
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ...drawings.errors import CasingWarning, InputError, naming_flags, plural, quote, unknown
from ...solvers.casing import Casing
from ...solvers.models.names import model_named
from ...solvers.objectives.catalogue import objective_named
from ...solvers.search.effort import Meter
from ..collector import collector_paused
from ..in_place.documents import PageListener
from ..options.figure_names import FigureName
from . import views
from .command import Command
from .document_work import DocumentWork
from .drafts import Draft
from .graph_work import GraphWork, open_graph
from .opening import open_document
from .pictures import KEPT_PICTURES, Picture
from .records import Records
from .saving import save_document
from .subjects import Subject
from .work import Work

UNDO_STEPS = 1000

Request = Mapping[str, Any]
Step = tuple[Work, Work]  # before and after; both have the figure open that it was made in


class Session:
    def __init__(self, command: Command, listener: PageListener | None = None) -> None:
        """`listener` hears of the pages while a document is read."""
        with _warnings_heard() as self.notes:
            self.work: Work = open_graph(command) if command.job == "render" else open_document(command, listener)
        self._saved: Work = self.work
        self._done: list[Step] = []
        self._undone: list[Step] = []
        self._numbers: dict[Subject, int] = {}  # by which the page tells whether its crossings are still these
        self._lock = threading.Lock()  # one action at a time; progress, stop and pictures go past it
        self._surveying = threading.Lock()
        self._meter, self._survey_meter = Meter(), Meter()
        self._records = lru_cache(32)(Records)
        self._count = 0
        self.pictures: dict[int, Picture] = {}
        self.progress = views.Heard()
        self._actions: dict[str, Callable[[Request], dict[str, Any]]] = {
            "look": lambda _: {},
            "flip": self._flip,
            "pin": self._pin,
            "free-all": lambda _: self._redraft(self.draft.with_pins(frozenset())),
            "optimise": self._optimise,
            "compare": self._compare,
            "swap": self._swap,
            "open": self._open,
            "fate": self._fate,
            "stroke": self._stroke,
            "forget": lambda _: self._take(self._document().without_missed()),
            "undo": lambda _: self._step(self._done, self._undone, 0),
            "redo": lambda _: self._step(self._undone, self._done, 1),
            "save": self._save,
        }
        self._show(self.work)

    @property
    def draft(self) -> Draft:
        return self.work.draft

    @property
    def unsaved(self) -> bool:
        return self.work.differs_from(self._saved)

    def act(self, action: str, request: Request) -> dict[str, Any]:
        """Do what the page asks, and return all that it is then to show."""
        if action not in self._actions:
            raise unknown("action", action, self._actions)
        with self._lock, naming_flags():
            known = request.get("subject")
            if action in ("flip", "pin") and known not in (None, self._numbers[self.draft.subject]):
                raise InputError("the figure changed before that click arrived; look again")
            self._meter = Meter("time_limit" in self.draft.subject.command.given, self.progress)
            try:
                answer = self._actions[action](request)
            finally:
                self.progress.words = ""
            state = self._show(self.work)
            if known != state["subject"]:
                answer["geometry"] = views.geometry(self.work)
            if known is None and isinstance(self.work, DocumentWork):
                answer["figures"] = views.figure_list(self.work)
            return state | {"undo": bool(self._done), "redo": bool(self._undone), "unsaved": self.unsaved} | answer

    def settle(self) -> None:
        """Work out the margins that the last click leads to, beside whatever else is going on."""
        with naming_flags():
            self.work.settle()

    def thumbnail(self, figure: str) -> Picture:
        """The page that a figure is on, as its author made it."""
        desk, name = self._document().desk, self._named(figure)
        return desk.pictures.untouched(name.page - 1, desk.album.first[name].box)

    def survey(self) -> None:
        """Look for the best known scores, beside whatever else is going on."""
        draft = self.draft
        self._survey_meter.interrupted = True
        with self._surveying:
            self._survey_meter = Meter()
            self._records(draft.subject, draft.casing.model).survey(self._survey_meter)

    def stop(self) -> None:
        """End the search, which then gives the best casing so far."""
        self._meter.interrupted = True

    def close(self) -> None:
        """Wait for the action in hand, so that a Save is never cut short."""
        self._meter.interrupted = self._survey_meter.interrupted = True
        with self._lock, self._surveying:
            pass

    @collector_paused()
    def _show(self, work: Work) -> dict[str, Any]:
        draft, settled = work.draft, work.is_settled
        records = self._records(draft.subject, draft.casing.model)
        casings = [draft.casing, *filter(None, [draft.rival])]
        records.note(draft.casing, proves=draft.solved and not draft.pinned)
        for casing in casings[1:]:
            records.note(casing)
        pictures = [work.picture(casing) for casing in casings]
        return views.state(work, records, list(map(self._number_of, pictures))) | {
            "subject": self._numbers.setdefault(draft.subject, len(self._numbers)),
            "settled": settled,
            "notes": [*work.notes(), *pictures[0].notes],
        }

    def _number_of(self, picture: Picture) -> int:
        """It is kept under that number for a while, for the page to fetch."""
        number = next((number for number, kept in self.pictures.items() if kept is picture), self._count + 1)
        older = [item for item in self.pictures.items() if item[0] != number]
        self._count, self.pictures = max(self._count, number), dict([*older[-KEPT_PICTURES:], (number, picture)])
        return number

    def _take(self, work: Work, said: str = "") -> dict[str, Any]:
        self._show(work)
        if work.differs_from(self.work) or vars(work.draft) != vars(self.draft):
            self._done, self._undone, self.work = [*self._done[-UNDO_STEPS:], (self.work, work)], [], work
        return {"said": said}

    def _redraft(self, draft: Draft, said: str = "") -> dict[str, Any]:
        return self._take(self.work.with_draft(draft), said)

    def _step(self, source: list[Step], target: list[Step], side: int) -> dict[str, Any]:
        if source:
            self._show(source[-1][side])
            target.append(source.pop())
            self.work = target[-1][side]
        return {}

    def _crossing(self, request: Request) -> int:
        """The subject's own number for the crossing that a request names as users do."""
        number, numbers = request.get("crossing"), self.draft.subject.numbers.tolist()
        if type(number) is not int or number not in numbers:
            raise InputError(f"there is no crossing {quote(number)} in this figure")
        return numbers.index(number)

    def _flip(self, request: Request) -> dict[str, Any]:
        before = self.draft
        draft = before.turned(self._crossing(request))
        others, lost = len(draft.differences(before.casing)) - 1, len(before.pinned - draft.pinned)
        said = f"To stay in the {draft.casing.model} model, {plural(others, 'other crossing')} turned too"
        return self._redraft(draft, f"{said}{f', and {lost:,} lost a pin' if lost else ''}." if others else "")

    def _pin(self, request: Request) -> dict[str, Any]:
        """Pin a crossing as it is, or free it."""
        return self._redraft(self.draft.with_pins(self.draft.pinned ^ {self._crossing(request)}))

    def _optimise(self, request: Request) -> dict[str, Any]:
        before = self.draft
        objective = objective_named(request.get("objective", before.cell[0])).name
        model = model_named(request.get("model", before.cell[1]))
        if not self.work.allows(model):
            raise InputError(f"the editor was started with a stricter model than {model}, which holds for all figures")
        draft = replace(before, casing=before.best(objective, model, self._meter), solved=True)
        changed = len(draft.differences(before.casing))
        said = f"{plural(changed, 'crossing')} changed." if changed else "No crossing changed."
        draft = self._rivalled(draft, before.rival)
        if not changed and before.solved and draft.cell == before.cell and not (before.rival or draft.casing.optimal):
            draft = before
        return self._redraft(draft, "Stopped at the best so far. " * self._meter.interrupted + said)

    def _rivalled(self, draft: Draft, rival: Casing | None) -> Draft:
        """With the objective of `rival` solved again beside it, under the same pins."""
        return replace(draft, rival=rival and draft.best(rival.objective, draft.casing.model, self._meter))

    def _compare(self, request: Request) -> dict[str, Any]:
        name = request.get("objective")
        rival = replace(self.draft.casing, objective=objective_named(name).name) if name else None
        return self._redraft(self._rivalled(self.draft, rival))

    def _swap(self, _: Request) -> dict[str, Any]:
        """Carry on with the other casing. A pin that was set after it was solved, and that it does not keep, goes."""
        before = self.draft
        if before.rival is None:
            raise InputError("there is no second casing to take")
        lost = before.pinned.intersection(before.differences(before.rival))
        draft = Draft(before.subject, before.rival, before.pinned - lost, rival=before.casing)
        return self._redraft(draft, f"{plural(len(lost), 'pin')} that it does not keep went." if lost else "")

    def _document(self) -> DocumentWork:
        if not isinstance(self.work, DocumentWork):
            raise InputError("that is for finished figures, and this is a graph file")
        return self.work

    def _named(self, figure: object) -> FigureName:
        for name in (name for name in self._document().desk.album.first if str(name) == figure):
            return name
        raise InputError(f"there is no figure {quote(figure)}")

    def _open(self, request: Request) -> dict[str, Any]:
        """Looking at another figure is no step to undo."""
        self._show(opened := self._document().opened(self._named(request.get("figure"))))
        self.work = opened
        return {}

    def _fate(self, request: Request) -> dict[str, Any]:
        """Take or leave the open figure, and unless it is to be `alone`, its overlays and copies."""
        before, cased = self._document(), request.get("cased")
        if not isinstance(cased, bool):
            raise InputError(f"a figure is cased or not, not {quote(cased)}")
        names = [before.name] if request.get("alone") else before.alike()
        work = before.with_fate(cased, names)
        if cased and work.verdict(work.name)[0] != "cased":
            return {"said": f"There is nothing to cut: {work.verdict(work.name)[1]}."}
        others = f", and in {plural(len(names) - 1, 'other place')} too" if len(names) > 1 else ""
        return self._take(work, f"{'Cased' if cased else 'Left as it is'} here{others}." if others else "")

    def _stroke(self, request: Request) -> dict[str, Any]:
        before, number = self._document(), request.get("stroke")
        is_edge = {course.number: not course.why_no_edge for course in before.draft.subject.courses()}
        if type(number) is not int or number not in is_edge:
            raise InputError(f"there is no stroke {quote(number)} in this figure")
        work = before.with_stroke_toggled(number)
        work = work.with_draft(self._rivalled(work.draft, before.draft.rival))
        return self._take(work, f"Stroke {number} is {'left out' if is_edge[number] else 'now an edge'}.")

    def _save(self, _: Request) -> dict[str, Any]:
        work = self.work
        with _warnings_heard() as notes:
            line = work.save() if isinstance(work, GraphWork) else save_document(self._document(), self.progress)
        self._saved = work
        return {"saved": {"command": line, "warnings": notes}}


@contextmanager
def _warnings_heard() -> Iterator[list[str]]:
    """The list is filled at the end."""
    notes: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CasingWarning)
        yield notes
    notes += dict.fromkeys(str(warning.message) for warning in caught)
