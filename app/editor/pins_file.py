"""A draft as a pins file, and back.

Only a pin at every crossing repeats a casing for certain. So `bridge` lists the author's own pins first, and then every
crossing in order: to the solver a pin twice is a pin once, and the editor can tell the two parts apart. Where an edge
crosses itself, naming it does not say which passage is on top, so a `flip` under `--keep-rest` does.
"""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import InputError, some
from ...renderer.writers.output import write_files
from ...solvers.pins import PINS_FORMAT, Pins
from ..jobs.graph_jobs import Outcome
from ..json_files import named_data
from ..notices import tell
from .command import STARTING, Command
from .drafts import Draft
from .subjects import open_subject

LASTING = ("over", "top")  # the pins that name no crossing, and so outlast a change to the drawing


def first_draft(command: Command) -> tuple[Draft, dict[str, Any]]:
    """The casing that the options and an existing pins file give, and the pins among them that last."""
    subject = open_subject(command)
    name, data = named_data(command.pins, "") if command.pins.exists() else ("", None)
    own = _own_pins(data, len(subject.arrangement.points))
    start = subject.command
    if own is not None:
        if any(key in command.given for key in STARTING):
            tell(name, ["carrying on from this saved casing; delete it to start from the options' pins or report"])
        start = start.without_start().changed(keep_rest=True)
    try:
        casing = subject.solved(start.options(*[name] * (data is not None)))
    except InputError as error:
        if data is None:
            raise
        raise InputError(
            f"{error}; to carry on from {name}, give the options that Save showed; to start afresh, name another --pins"
        ) from None
    if casing.clearance != command.given.get("clearance", 0.0):  # a report has its own
        subject = open_subject(command.changed(clearance=casing.clearance))
    pins = Pins(subject.arrangement, [(name, casing.pins or {})])
    lasting = {kind: entries for kind, entries in (pins.as_data() or {}).items() if kind in LASTING}
    if own is not None:
        return Draft(subject, casing, frozenset(own)), lasting
    numbered = [pin.numbers[0] for pin in pins.pins if pin.kind not in LASTING]
    pinned = frozenset([*numbered, *casing.flips, *_narrowed(subject.arrangement, lasting)])
    return Draft(subject, casing, pinned, solved=not casing.flips and "from_report" not in command.given), lasting


def _own_pins(data: object, crossings: int) -> list[int] | None:
    """The crossings that the author pinned, if this is a file that Save wrote."""
    entries = data.get("bridge") if isinstance(data, Mapping) else None
    if not isinstance(entries, list) or not all(isinstance(entry, list) and entry for entry in entries):
        return None
    numbers = [entry[0] for entry in entries]
    own = len(numbers) - crossings
    return [int(number) for number in numbers[:own]] if own >= 0 and numbers[own:] == [*range(crossings)] else None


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
    every = list(enumerate(a.edge[draft.tops].tolist()))
    pins = {"format": PINS_FORMAT, **_still_pinned(draft, lasting)}
    pins["bridge"] = [*(every[crossing] for crossing in sorted(draft.pinned)), *every]
    outcome = command.run(pins)
    if wrong := _unlike(outcome, draft):
        command, pins["flip"] = command.changed(keep_rest=True), wrong
        outcome = command.run(pins)
        if wrong := _unlike(outcome, draft):
            raise InputError(f"nothing was saved, as no pins repeat the bridge at crossing {some(wrong)}; turn it over")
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
