"""Work on a graph file. Save runs `render`, with pins of format 1."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ...drawings.errors import InputError, some
from ...solvers.casing import Casing
from ...solvers.pins import PINS_FORMAT, Pins
from ..jobs.outputs import Outcome, write_files
from ..jobs.rendering import run_render
from ..options.requests import RenderRequest
from .command import CHOSEN, Command
from .drafts import Draft, pinned_in
from .pictures import KEPT_PICTURES, Picture
from .pins_file import blaming_pins, carried_on, pins_text
from .subjects import GraphSubject
from .work import Work

BY_EDGE = ("over", "top")  # the pins that name no crossing, and so outlast a change to the drawing


@dataclass(frozen=True, eq=False)
class GraphWork(Work):
    draft: Draft
    by_edge: Mapping[str, Any]
    draw: Callable[[Casing], Picture]

    def with_draft(self, draft: Draft) -> "GraphWork":
        return replace(self, draft=draft)

    def picture(self, casing: Casing) -> Picture:
        return self.draw(casing)

    def differs_from(self, other: "GraphWork") -> bool:
        now, then = self.draft, other.draft
        return now.pinned != then.pinned or now.cell != then.cell or bool(now.differences(then.casing))

    def save(self) -> str:
        """Nothing is written unless the command gives the bridges on screen."""
        draft, a = self.draft, self.draft.subject.arrangement
        command = draft.subject.command.without_start().with_cell(*draft.cell).changed(time_limit=None)
        pins: dict[str, Any] = {"format": PINS_FORMAT, **self._still_pinned()}
        for crossing, top in enumerate(draft.tops.tolist()):
            members, edge = a.members[a.first[crossing] : a.first[crossing + 1]], int(a.edge[top])
            if np.count_nonzero(a.edge[members] == edge) == 1:
                pins.setdefault("bridge", []).append([crossing, edge])
            else:  # an edge that crosses itself does not say which passage is on top
                pins.setdefault("passage", []).append([crossing, members.tolist().index(top)])
        chosen = {key: command.given[key] for key in CHOSEN if key in command.given}
        pins["editor"] = {"pinned": sorted(draft.pinned), **chosen}
        command.guard()
        request = command.request.changed(pins=pins)
        assert isinstance(request, RenderRequest)
        outcome = run_render(command.source, [command.output], request)
        if wrong := _unlike(outcome, draft):
            raise InputError(f"nothing was saved, as the command gives another bridge at crossing {some(wrong)}")
        write_files(outcome.files | {command.pins: pins_text(pins)})
        return command.line()

    def _still_pinned(self) -> dict[str, Any]:
        """Those of the pins by edge none of whose crossings has been turned or freed."""
        draft, kept = self.draft, dict[str, Any]()
        for kind, entry in ((kind, entry) for kind, entries in self.by_edge.items() for entry in entries):
            permitted = Pins(draft.subject.arrangement, [("pins", {kind: [entry]})]).permitted(None)
            if permitted[draft.casing.bridge].all() and draft.held[~permitted].all():
                kept.setdefault(kind, []).append(entry)
        return kept


def open_graph(command: Command) -> GraphWork:
    """With the casing that the options and an existing pins file give."""
    command, data, own = carried_on(command)
    subject = GraphSubject(command)
    with blaming_pins(command):
        casing = subject.solved([] if data is None else [str(command.pins)])
    if casing.clearance != command.request.clearance:  # a report has its own
        subject = GraphSubject(command.changed(clearance=casing.clearance))
    a = subject.arrangement
    if own is None:
        solved = not casing.flips and "from_report" not in command.given
        draft = Draft(subject, casing, pinned_in(casing, a), solved=solved)
    else:
        draft = Draft(subject, casing, frozenset(own).intersection(range(len(a.points))))
    by_edge = {kind: entries for kind, entries in (casing.pins or {}).items() if kind in BY_EDGE}
    return GraphWork(draft, by_edge, lru_cache(KEPT_PICTURES)(subject.picture))


def _unlike(outcome: Outcome, draft: Draft) -> list[int]:
    """The crossings at which the job's bridge is not the one on screen."""
    saved, shown = outcome.report()["crossings"], draft.casing.report()["crossings"]
    if [(each["x"], each["y"]) for each in saved] != [(each["x"], each["y"]) for each in shown]:
        source = draft.subject.command.source
        raise InputError(f"nothing was saved, as the crossings in {source} have changed; put it back as it was")
    pairs = enumerate(zip(saved, shown, strict=True))
    return [n for n, (got, wanted) in pairs if any(got["over"][key] != wanted["over"][key] for key in ("edge", "at"))]
