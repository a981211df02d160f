"""`edgecasing.solve`."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

from ..drawings.crossings.arrange import arrange
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.crossings.clearance import with_clearance
from ..drawings.drawing import Drawing
from ..drawings.errors import InputError, quote
from ..renderer.gaps.tunnels import Strokes
from ..solvers.casing import Casing
from ..solvers.dispatch import Table, default_work
from ..solvers.models.names import model_named
from ..solvers.objectives.catalogue import objective_named
from ..solvers.pins import Pins
from ..solvers.search.effort import Effort, Meter, Progress
from .json_files import named_data
from .notebook import default_picture
from .notices import tell

PinSource = Mapping[str, Any] | str | os.PathLike[str]
MIRRORED = (
    "flipping changed {:,} of {:,} crossings, as a casing's mirror image has the same switches;"
    " pin those that should stay with --bridge or --over"
)
INTERRUPTED = "the search was interrupted; this is the best casing found so far"


def solve(
    drawing: Drawing,
    objective: str = "min-total-switches",
    model: str = "weaving",
    time_limit: float | None = None,
    *,
    clearance: float | None = None,
    pins: PinSource | list[PinSource] | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Casing:
    """Choose the bridge at every crossing of a drawing.

    Where no polynomial algorithm applies, a search spends a fixed amount of work, so that results repeat, or
    `time_limit` seconds. Ctrl-C ends it with the best casing so far. It calls `progress` often, with an object
    that has `objective`, `model`, `value`, `bound` and `done`.

    Crossings within `clearance` of one another count as one. `pins` is a mapping such as
    `{"over": [(3, 7)], "top": ["a-b"], "bridge": [(12, 3)], "flip": [5]}`, a pins file's path, or a list of those.
    """
    (casing,) = _solved(drawing, [(objective, model)], time_limit, clearance, pins, progress)
    tell(drawing.name, [*casing.arrangement.warnings, *casing.notes])
    return casing


def solve_cells(
    drawing: Drawing,
    cells: Sequence[tuple[str, str]],
    *,
    time_limit: float | None = None,
    clearance: float | None = None,
    pins: PinSource | list[PinSource] | None = None,
    progress: Callable[[Progress], None] | None = None,
    attach_ends: bool = False,
    keep_rest: bool = False,
    strokes: Callable[[Arrangement], Strokes] | None = None,
) -> list[Casing]:
    """`solve` for several (objective, model) pairs, which share the effort and help one another.

    All have the same pins, so with more than one cell a flip is taken from the default cell's casing.
    """
    casings = _solved(drawing, cells, time_limit, clearance, pins, progress)
    for casing in casings[:1]:
        tell(drawing.name, [*casing.arrangement.warnings, *casing.notes])
    return casings


def _solved(
    drawing: Drawing,
    named_cells: Sequence[tuple[str, str]],
    time_limit: float | None,
    clearance: float | None,
    pins: PinSource | list[PinSource] | None,
    progress: Callable[[Progress], None] | None,
) -> list[Casing]:
    check_drawing(drawing)
    cells = [(objective_named(objective), model_named(model)) for objective, model in named_cells]
    if progress is not None and not callable(progress):
        raise InputError(f"progress: expected a function to call, not {quote(progress)}")
    meter = Meter(by_clock=time_limit is not None, listener=progress)
    clock = None if time_limit is None else Effort(meter, checked_amount("time_limit", time_limit))
    clearance = 0.0 if clearance is None else checked_amount("clearance", clearance)
    sources = [] if pins is None else pins if isinstance(pins, list) else [pins]
    named = [named_data(source, f"{drawing.name}: pins") for source in sources]
    demands = Pins(with_clearance(arrange(drawing), clearance), named)

    unflipped = None
    if demands.flips:
        base = cells if len(cells) == 1 else [(objective_named("min-total-switches"), "weaving")]
        effort = clock.share(1 / (len(cells) + 1)) if clock else Effort(meter, default_work(1))
        unflipped = Table(demands.applied()).solve(base, effort)[0].bridge
        meter.work = 0.0
    casings = Table(demands.applied(unflipped)).solve(cells, clock or Effort(meter, default_work(len(cells))))
    notes: tuple[str, ...] = (INTERRUPTED,) if meter.interrupted else ()
    if unflipped is not None and len(cells) == 1:
        changed, count = int((casings[0].bridge & ~unflipped).sum()), len(demands.arrangement.points)
        if changed > max(count / 2, 2 * len(demands.pins)):
            notes += (MIRRORED.format(changed, count),)
    return [
        replace(casing, clearance=clearance, pins=demands.as_data(), notes=notes, picture=default_picture)
        for casing in casings
    ]


def check_drawing(drawing: object) -> None:
    if not isinstance(drawing, Drawing):
        raise InputError(f"expected a drawing from read, from_networkx or from_segments, not {quote(drawing)}")


def checked_amount(place: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value < 0 or not value < 1e300:
        raise InputError(f"{place}: expected a finite number that is not negative, not {quote(value)}")
    return float(value)
