"""One author's work on one file: the drafts so far, and what each request from the page does to them.

An action makes a whole new draft and its picture before anything is changed, so one that fails loses no work.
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
from ...solvers.pins import crossing_number
from ...solvers.search.effort import Meter, Progress
from ..collector import collector_paused
from . import views
from .command import Command
from .drafts import Draft, problem_of, solve
from .pictures import Picture
from .pins_file import first_draft, save
from .records import Records
from .subjects import PageSubject, Subject, other_page

UNDO_STEPS, KEPT_PICTURES = 1000, 8

Request = Mapping[str, Any]


class Session:
    def __init__(self, command: Command) -> None:
        with _warnings_heard() as self.notes:
            self.draft, self._lasting = first_draft(command)
        self._first = self._saved = self.draft
        self._undone: list[Draft] = []
        self._done: list[Draft] = []
        self._pages: dict[int, Draft] = {}  # as each was left
        self._numbers: dict[Subject, int] = {}  # by which the page tells whether its crossings are still these
        self._lock = threading.Lock()  # one action at a time; progress, stop and pictures go past it
        self._surveying = threading.Lock()
        self._meter, self._survey_meter = Meter(), Meter()
        self._records = lru_cache(32)(Records)
        self._drawn = lru_cache(KEPT_PICTURES)(self._draw)
        self._count = 0
        self.pictures: dict[int, Picture] = {}
        self.progress: Progress | None = None
        self._actions: dict[str, Callable[[Request], dict[str, Any]]] = {
            "look": lambda _: {},
            "flip": self._flip,
            "pin": self._pin,
            "free-all": lambda _: self._take(self.draft.with_pins(frozenset())),
            "optimise": self._optimise,
            "compare": self._compare,
            "swap": self._swap,
            "stroke": self._stroke,
            "page": self._page,
            "undo": lambda _: self._step(self._done, self._undone),
            "redo": lambda _: self._step(self._undone, self._done),
            "save": self._save,
        }
        self._show(self.draft)

    @property
    def unsaved(self) -> bool:
        now, saved = self.draft, self._saved
        same = now.subject is saved.subject and now.pinned == saved.pinned and now.cell == saved.cell
        return not same or bool(now.differences(saved.casing))

    def act(self, action: str, request: Request) -> dict[str, Any]:
        """Do what the page asks, and return all that it is then to show."""
        if action not in self._actions:
            raise unknown("action", action, self._actions)
        with self._lock, naming_flags():
            known = request.get("subject")
            if action in ("flip", "pin") and known not in (None, self._numbers[self.draft.subject]):
                raise InputError("the edges changed before that click arrived; look again")
            self._meter = Meter("time_limit" in self.draft.subject.command.given, self._hear)
            try:
                answer = self._actions[action](request)
            finally:
                self.progress = None
            subject = self.draft.subject
            if known != self._numbers[subject]:
                answer["geometry"] = views.geometry(subject)
            history = {"undo": bool(self._done), "redo": bool(self._undone), "unsaved": self.unsaved}
            return self._show(self.draft) | history | answer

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

    def _hear(self, progress: Progress) -> None:
        self.progress = progress

    @collector_paused()
    def _draw(self, subject: Subject, casing: Casing) -> tuple[int, Picture]:
        self._count += 1
        return self._count, subject.picture(casing)

    def _show(self, draft: Draft) -> dict[str, Any]:
        records = self._records(draft.subject, draft.casing.model)
        casings = [draft.casing, *filter(None, [draft.rival])]
        records.note(draft.casing, proves=draft.solved and not draft.pinned)
        for casing in casings[1:]:
            records.note(casing)
        drawn = [self._drawn(draft.subject, casing) for casing in casings]
        older = [item for item in self.pictures.items() if item[0] not in dict(drawn)]
        self.pictures = dict([*older[-KEPT_PICTURES:], *drawn])
        subject = self._numbers.setdefault(draft.subject, len(self._numbers))
        return views.state(draft, records, [number for number, _ in drawn]) | {
            "subject": subject,
            "notes": [*draft.subject.drawing.warnings, *draft.subject.arrangement.warnings, *drawn[0][1].notes],
        }

    def _take(self, draft: Draft, said: str = "") -> dict[str, Any]:
        self._show(draft)
        if vars(draft) != vars(self.draft):
            self._done, self._undone, self.draft = [*self._done[-UNDO_STEPS:], self.draft], [], draft
        return {"said": said}

    def _step(self, source: list[Draft], target: list[Draft]) -> dict[str, Any]:
        if source:
            target.append(self.draft)
            self.draft = source.pop()
        return {}

    def _flip(self, request: Request) -> dict[str, Any]:
        before = self.draft
        draft = before.turned(crossing_number(before.subject.arrangement, request.get("crossing")))
        others, lost = len(draft.differences(before.casing)) - 1, len(before.pinned - draft.pinned)
        said = f"To stay in the {draft.casing.model} model, {plural(others, 'other crossing')} turned too"
        return self._take(draft, f"{said}{f', and {lost:,} lost a pin' if lost else ''}." if others else "")

    def _pin(self, request: Request) -> dict[str, Any]:
        """Pin a crossing as it is, or free it."""
        crossing = crossing_number(self.draft.subject.arrangement, request.get("crossing"))
        return self._take(self.draft.with_pins(self.draft.pinned ^ {crossing}))

    def _optimise(self, request: Request) -> dict[str, Any]:
        before = self.draft
        objective = objective_named(request.get("objective", before.cell[0])).name
        model = model_named(request.get("model", before.cell[1]))
        draft = replace(before, casing=before.best(objective, model, self._meter), solved=True)
        changed = len(draft.differences(before.casing))
        said = f"{plural(changed, 'crossing')} changed." if changed else "No crossing changed."
        draft = self._rivalled(draft, before.rival)
        if not changed and before.solved and draft.cell == before.cell and not (before.rival or draft.casing.optimal):
            draft = before
        return self._take(draft, "Stopped at the best so far. " * self._meter.interrupted + said)

    def _rivalled(self, draft: Draft, rival: Casing | None) -> Draft:
        """With the objective of `rival` solved again beside it, under the same pins."""
        return replace(draft, rival=rival and draft.best(rival.objective, draft.casing.model, self._meter))

    def _compare(self, request: Request) -> dict[str, Any]:
        name = request.get("objective")
        rival = replace(self.draft.casing, objective=objective_named(name).name) if name else None
        return self._take(self._rivalled(self.draft, rival))

    def _swap(self, _: Request) -> dict[str, Any]:
        """Carry on with the other casing. A pin that was set after it was solved, and that it does not keep, goes."""
        before = self.draft
        if before.rival is None:
            raise InputError("there is no second casing to take")
        lost = before.pinned.intersection(before.differences(before.rival))
        draft = Draft(before.subject, before.rival, before.pinned - lost, rival=before.casing)
        return self._take(draft, f"{plural(len(lost), 'pin')} that it does not keep went." if lost else "")

    def _stroke(self, request: Request) -> dict[str, Any]:
        before, number = self.draft, request.get("stroke")
        if not isinstance(before.subject, PageSubject):
            raise InputError("only a finished figure has strokes to take in or leave out")
        if type(number) is not int or not 0 <= number < len(before.subject.chosen):
            raise InputError(f"there is no stroke {quote(number)}")
        subject = before.subject.with_stroke_toggled(number)
        said = f"Stroke {number} is {'now an edge' if subject.chosen[number] else 'left out'}."
        return self._take(self._rivalled(before.carried_to(subject, self._meter), before.rival), said)

    def _page(self, request: Request) -> dict[str, Any]:
        before, subject = self.draft, other_page(self._first.subject, request.get("page"))
        assert isinstance(before.subject, PageSubject)
        self._pages[before.subject.index] = before
        if subject.index in self._pages:
            return self._take(self._pages[subject.index])
        objective, model = before.cell
        try:
            casing = solve(subject, problem_of(subject, model), objective, model, self._meter)
        except InputError:  # the model has no casing of this page, as when its edges bend
            casing = solve(subject, problem_of(subject, "weaving"), objective, "weaving", self._meter)
        return self._take(Draft(subject, casing, solved=True))

    def _save(self, _: Request) -> dict[str, Any]:
        draft, first = self.draft, self._first.subject
        same_page = first.command.given.get("page") == draft.subject.command.given.get("page")
        with _warnings_heard() as notes:
            line = save(draft, self._lasting if same_page else {})
        self._saved = draft
        others = (left.subject.command.given["page"] for left in self._pages.values() if left.pinned)
        for page in sorted(set(others) - {draft.subject.command.given.get("page")}):
            notes.append(f"the pins on page {page} were not written, as a pins file is for one page")
        return {"saved": {"command": line, "warnings": notes}}


@contextmanager
def _warnings_heard() -> Iterator[list[str]]:
    """The list is filled at the end."""
    notes: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CasingWarning)
        yield notes
    notes += dict.fromkeys(str(warning.message) for warning in caught)
