"""The one way from a drawing and its options to a casing, solved or restored."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar, Unpack

from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...drawings.depth import flatness_warnings
from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, quote
from ...solvers.boldness import Boldness
from ...solvers.casing import Casing
from ...solvers.dispatch import default_work
from ...solvers.models.names import model_named
from ...solvers.near_ends import Attachment
from ...solvers.objectives.catalogue import objective_named
from ...solvers.pins import Pins
from ...solvers.search.effort import Effort, Meter
from ...solvers.under_demands import solve_under
from ..notices import tell
from ..options.solving import Demands, Solving
from ..reports.json_files import named_data
from ..reports.restoring import restored
from .demands import FigureFacts, demands_on
from .flips import mirror_notes, with_rest_kept
from .notebook import default_picture

INTERRUPTED = "the search was interrupted; this is the best casing found so far"

NO_DEMANDS = Demands()

Asked = TypeVar("Asked", bound=Demands)


def casing_for(drawing: Drawing, solving: Solving, **figure: Unpack[FigureFacts]) -> Casing:
    """The one casing that the options ask for, solved or restored."""
    if solving.from_report is None:
        return solve_cells(drawing, [(solving.objective, solving.model)], solving, **figure)[0]
    drawing, solving = _as_stored(drawing, solving)
    assert solving.from_report is not None
    casing = restored(drawing, solving.from_report)
    a = casing.arrangement
    demands = demands_on(a, NO_DEMANDS, **figure)
    # A casing by depth has its bridges by its author's choice, so no other option would change them.
    attachment = Attachment(demands.near, casing.bridge if casing.depth else a.allowed, hops=demands.hops)
    enforced = bool(casing.boldness and casing.boldness.enforced)
    boldness = Boldness(demands.weight, enforced, demands.hops) if enforced or not casing.depth else None
    casing = replace(casing, attachment=attachment, boldness=boldness, picture=default_picture)
    if (pins := _pins(a, solving)).flips:
        casing = with_rest_kept(casing, pins)
    tell(drawing.name, solving_warnings([casing]))
    return casing


def solve_cells(
    drawing: Drawing, named_cells: Sequence[tuple[str, str]], asked: Demands = NO_DEMANDS, **figure: Unpack[FigureFacts]
) -> list[Casing]:
    """Casings for several (objective, model) pairs, which share the effort and help one another.

    All have the same pins, so with more than one cell a flip is taken from the default cell's casing. With `keep_rest`
    each cell's own casing is flipped instead.
    """
    drawing, asked = _as_stored(drawing, asked)
    cells = [(objective_named(objective), model_named(model)) for objective, model in named_cells]
    keep_rest, clearance = asked.keep_rest, asked.clearance
    meter = Meter(by_clock=asked.time_limit is not None, listener=asked.progress)
    clock = None if asked.time_limit is None else Effort(meter, asked.time_limit)
    pins = _pins(figure.get("arrangement") or with_clearance(arrange(drawing), clearance), asked)
    demands = demands_on(pins.arrangement, asked, **figure)

    unflipped = None
    if pins.flips and not keep_rest:
        base = cells if len(cells) == 1 else [(objective_named("min-total-switches"), "weaving")]
        effort = clock.share(1 / (len(cells) + 1)) if clock else Effort(meter, default_work(1))
        unflipped = solve_under(pins.applied(), demands, base, effort)[0].bridge
        meter.work = 0.0
    casings = solve_under(pins.applied(unflipped), demands, cells, clock or Effort(meter, default_work(len(cells))))

    notes: tuple[str, ...] = (INTERRUPTED,) if meter.interrupted else ()
    if asked.depth == "z":
        notes += flatness_warnings(drawing)
    if unflipped is not None and len(cells) == 1:
        notes += mirror_notes(casings[0], unflipped, pins)
    kept = pins.as_data(flips=not keep_rest)
    casings = [
        replace(casing, clearance=clearance, pins=kept, notes=(*notes, *casing.notes), picture=default_picture)
        for casing in casings
    ]
    if keep_rest and pins.flips:
        casings = [with_rest_kept(casing, pins) for casing in casings]
    tell(drawing.name, solving_warnings(casings))
    return casings


def _as_stored(drawing: Drawing, asked: Asked) -> tuple[Drawing, Asked]:
    """The drawing of a finished figure knows how to read the pins and reports that were stored for that figure."""
    check_drawing(drawing)
    for_stored = getattr(drawing, "for_stored", None)
    return for_stored(asked) if for_stored else (drawing, asked)


def _pins(a: Arrangement, asked: Demands) -> Pins:
    return Pins(a, [named_data(source, f"{a.drawing.name}: pins") for source in asked.pin_sources])


def solving_warnings(casings: Sequence[Casing]) -> list[str]:
    """Of several casings, the first that has any speaks for the detached ends and the bold edges."""
    notes = dict.fromkeys(note for casing in casings for note in (*casing.arrangement.warnings, *casing.notes))
    for casing in casings:
        if detached := casing.end_warnings:
            cell = f"in {casing.objective}/{casing.model}, " if len(casings) > 1 else ""
            return [*notes, *(cell + note for note in detached)]
    return list(notes)


def check_drawing(drawing: object) -> None:
    if not isinstance(drawing, Drawing):
        raise InputError(f"expected a drawing from read, from_networkx or from_segments, not {quote(drawing)}")
