"""A draft as a pins file, and back.

Only a pin at every crossing repeats a casing for certain. The key `editor`, which solvers pass over, says which of
them the author set, and which options were chosen in the page.
"""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import InputError, quote, some
from ...solvers.pins import PINS_FORMAT, Pins
from ..jobs.outputs import Outcome, write_files
from ..notices import tell
from ..options.finished import Choosing
from ..reports.json_files import named_data
from .command import STARTING, Command
from .drafts import Draft
from .subjects import open_subject

CHOSEN = {"objective": str, "model": str, "page": int, "only": list, "ignore": list}  # options that the page sets
LASTING = ("over", "top")  # the pins that name no crossing, and so outlast a change to the drawing


def first_draft(command: Command) -> tuple[Draft, dict[str, Any]]:
    """The casing that the options and an existing pins file give, and the pins among them that last."""
    name, data = named_data(command.pins, "") if command.pins.exists() else ("", None)
    own = None
    if isinstance(data, Mapping) and "editor" in data:
        command, own = _carried_on(command, name, data["editor"])
    subject = open_subject(command)
    try:
        casing = subject.solved(subject.command.request.changed(pins=[name] * (data is not None)))
    except InputError as error:
        if data is None:
            raise
        raise InputError(f"{error}; if {name} is for another drawing, name another --pins to start afresh") from None
    if casing.clearance != command.request.clearance:  # a report has its own
        subject = open_subject(command.changed(clearance=casing.clearance))
    pins = Pins(subject.arrangement, [(name, casing.pins or {})])
    lasting = {kind: entries for kind, entries in (pins.as_data() or {}).items() if kind in LASTING}
    if own is not None:
        return Draft(subject, casing, frozenset(own).intersection(range(len(casing.arrangement.points)))), lasting
    numbered = [pin.numbers[0] for pin in pins.pins if pin.kind not in LASTING]
    pinned = frozenset([*numbered, *casing.flips, *_narrowed(subject.arrangement, lasting)])
    return Draft(subject, casing, pinned, solved=not casing.flips and "from_report" not in command.given), lasting


def _carried_on(command: Command, name: str, saved: object) -> tuple[Command, list[int]]:
    """The command with the options that were chosen in the page, and the crossings that the author pinned."""
    own = saved.get("pinned") if isinstance(saved, Mapping) else None
    if not isinstance(saved, Mapping) or not isinstance(own, list) or any(type(each) is not int for each in own):
        raise InputError(f"{name}: editor: expected an object whose pinned is a list of crossings")
    chosen = {key: saved.get(key) for key in CHOSEN if command.job == "case" or key not in Choosing.declared()}
    for key in (key for key, value in chosen.items() if not isinstance(value, CHOSEN[key] | None)):
        raise InputError(f"{name}: editor: {key}: {quote(chosen[key])} is not a value for that option")
    # The choice of edges numbers the crossings, so there the file has the last word. Elsewhere what is typed has it.
    chosen |= {key: command.given[key] for key in ("objective", "model", "page") if key in command.given}
    overruled = any(list(command.given[key]) != chosen[key] for key in ("only", "ignore") if key in command.given)
    if overruled or any(key in command.given for key in STARTING):
        tell(name, ["carrying on from the edges and bridges saved here; delete it to start from the options instead"])
    return command.without_start().changed(**chosen), own


def _narrowed(a: Arrangement, pins: Mapping[str, Any]) -> list[int]:
    """The crossings at which these pins rule out some bridge."""
    return np.unique(a.crossing[~Pins(a, [("pins", pins)]).permitted(None)]).tolist()


def save(draft: Draft, lasting: Mapping[str, Any]) -> str:
    """Run the command that repeats a draft, check that it does, and write its figure and pins. Returns the command."""
    a, given, (objective, model) = draft.subject.arrangement, draft.subject.command.given, draft.cell
    command = draft.subject.command.without_start().changed(
        objective=objective if "objective" in given or objective != "min-total-switches" else None,
        model=model if "model" in given or model != "weaving" else None,
        time_limit=None,
    )
    pins: dict[str, Any] = {"format": PINS_FORMAT, **_still_pinned(draft, lasting)}
    for crossing, top in enumerate(draft.tops.tolist()):
        members, edge = a.members[a.first[crossing] : a.first[crossing + 1]], int(a.edge[top])
        if np.count_nonzero(a.edge[members] == edge) == 1:
            pins.setdefault("bridge", []).append([crossing, edge])
        else:  # an edge that crosses itself does not say which passage is on top
            pins.setdefault("passage", []).append([crossing, members.tolist().index(top)])
    chosen = {key: command.given[key] for key in CHOSEN if key in command.given}
    pins["editor"] = {"pinned": sorted(draft.pinned), **chosen}
    command.guard()
    outcome = command.run(pins)
    if wrong := _unlike(outcome, draft):
        raise InputError(f"nothing was saved, as the command gives another bridge at crossing {some(wrong)}")
    entries = ",\n".join(f' "{kind}": {json.dumps(entries)}' for kind, entries in pins.items())
    write_files(outcome.files | {command.pins: f"{{\n{entries}\n}}\n".encode()})
    return command.line()


def _still_pinned(draft: Draft, lasting: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the lasting pins none of whose crossings has been turned or freed."""
    a, kept = draft.subject.arrangement, dict[str, Any]()
    for kind, entry in ((kind, entry) for kind, entries in lasting.items() for entry in entries):
        try:
            permitted = Pins(a, [("pins", {kind: [entry]})]).permitted(None)
        except InputError:  # its edge has been left out
            continue
        if permitted[draft.casing.bridge].all() and draft.held[~permitted].all():
            kept.setdefault(kind, []).append(entry)
    return kept


def _unlike(outcome: Outcome, draft: Draft) -> list[int]:
    """The crossings at which the job's bridge is not the one on screen."""
    saved, shown = outcome.report()["crossings"], draft.casing.report()["crossings"]
    if [(each["x"], each["y"]) for each in saved] != [(each["x"], each["y"]) for each in shown]:
        source = draft.subject.command.source
        raise InputError(f"nothing was saved, as the crossings in {source} have changed; put it back as it was")
    pairs = enumerate(zip(saved, shown, strict=True))
    return [n for n, (got, wanted) in pairs if any(got["over"][key] != wanted["over"][key] for key in ("edge", "at"))]
