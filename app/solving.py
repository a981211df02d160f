"""`edgecasing.solve`."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from ..drawings.crossings.arrange import arrange
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.crossings.clearance import with_clearance
from ..drawings.drawing import Drawing
from ..drawings.errors import InputError, quote
from ..renderer.gaps.attachment import near_ends
from ..renderer.gaps.tunnels import Strokes
from ..renderer.style.style import make_style
from ..solvers.attaching import attached
from ..solvers.casing import Casing
from ..solvers.dispatch import Cell, Table, default_work
from ..solvers.end_ties import with_fewest_detached
from ..solvers.models.names import model_named
from ..solvers.near_ends import Attachment, NearEnds
from ..solvers.objectives.catalogue import objective_named
from ..solvers.pins import Pins
from ..solvers.search.effort import Effort, Meter, Progress
from .figure_sizes import FigureSizes, default_strokes
from .flips import mirror_notes, with_rest_kept
from .json_files import named_data
from .notebook import default_picture
from .notices import tell

PinSource = Mapping[str, Any] | str | os.PathLike[str]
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
    attach_ends: bool = False,
    style: Mapping[str, Any] | str | os.PathLike[str] | None = None,
) -> Casing:
    """Choose the bridge at every crossing of a drawing.

    Where no polynomial algorithm applies, a search spends a fixed amount of work, so that results repeat, or
    `time_limit` seconds. Ctrl-C ends it with the best casing so far. It calls `progress` often, with an object
    that has `objective`, `model`, `value`, `bound` and `done`.

    Crossings within `clearance` of one another count as one. `pins` is a mapping such as
    `{"over": [(3, 7)], "top": ["a-b"], "bridge": [(12, 3)], "flip": [5]}`, a pins file's path, or a list of those.

    With `attach_ends`, an edge is the bridge wherever a gap would cut it off its vertex or arrowhead. That depends on
    the figure's sizes: the default ones, or those of `style`, which holds `render`'s keywords or names a style file.
    """
    figure = {}
    if style is not None:
        figure = FigureSizes(make_style(style if isinstance(style, Mapping) else {"style": style})).keywords()
    (casing,) = solve_cells(
        drawing,
        [(objective, model)],
        time_limit=time_limit,
        clearance=clearance,
        pins=pins,
        progress=progress,
        attach_ends=attach_ends,
        **figure,
    )
    return casing


def solve_cells(
    drawing: Drawing,
    named_cells: Sequence[tuple[str, str]],
    *,
    time_limit: float | None = None,
    clearance: float | None = None,
    pins: PinSource | list[PinSource] | None = None,
    progress: Callable[[Progress], None] | None = None,
    attach_ends: bool = False,
    keep_rest: bool = False,
    strokes: Callable[[Arrangement], Strokes] | None = None,
    hops: bool = False,
) -> list[Casing]:
    """`solve` for several (objective, model) pairs, which share the effort and help one another.

    All have the same pins, so with more than one cell a flip is taken from the default cell's casing. With `keep_rest`
    each cell's own casing is flipped instead. `strokes` gives the figure's sizes. With `hops` its tunnels stay whole,
    so detached ends get no warning.
    """
    check_drawing(drawing)
    cells = [(objective_named(objective), model_named(model)) for objective, model in named_cells]
    if progress is not None and not callable(progress):
        raise InputError(f"progress: expected a function to call, not {quote(progress)}")
    if not isinstance(attach_ends, bool | np.bool_):
        raise InputError(f"attach_ends: expected True or False, not {quote(attach_ends)}")
    meter = Meter(by_clock=time_limit is not None, listener=progress)
    clock = None if time_limit is None else Effort(meter, checked_amount("time_limit", time_limit))
    clearance = 0.0 if clearance is None else checked_amount("clearance", clearance)
    sources = [] if pins is None else pins if isinstance(pins, list) else [pins]
    named = [named_data(source, f"{drawing.name}: pins") for source in sources]
    demands = Pins(with_clearance(arrange(drawing), clearance), named)
    near = ends_in_figure(demands.arrangement, strokes or partial(default_strokes, exact=attach_ends))

    unflipped = None
    if demands.flips and not keep_rest:
        base = cells if len(cells) == 1 else [(objective_named("min-total-switches"), "weaving")]
        effort = clock.share(1 / (len(cells) + 1)) if clock else Effort(meter, default_work(1))
        unflipped = _casings(demands.applied(), near, attach_ends, base, effort)[0].bridge
        meter.work = 0.0
    pinned = demands.applied(unflipped)
    casings = _casings(pinned, near, attach_ends, cells, clock or Effort(meter, default_work(len(cells))))

    notes: tuple[str, ...] = (INTERRUPTED,) if meter.interrupted else ()
    if unflipped is not None and len(cells) == 1:
        notes += mirror_notes(casings[0], unflipped, demands)
    attachment = Attachment(near, pinned.allowed, enforced=bool(attach_ends), hops=hops)
    kept = demands.as_data(flips=not keep_rest)
    casings = [
        replace(casing, clearance=clearance, pins=kept, notes=notes, attachment=attachment, picture=default_picture)
        for casing in casings
    ]
    if keep_rest and demands.flips:
        casings = [with_rest_kept(casing, demands) for casing in casings]
    tell(drawing.name, solving_warnings(casings))
    return casings


def ends_in_figure(arrangement: Arrangement, strokes: Callable[[Arrangement], Strokes] | None) -> NearEnds:
    if not len(arrangement.points):
        return NearEnds(arrangement.edge, arrangement.edge, arrangement.allowed)
    return near_ends(arrangement, (strokes or default_strokes)(arrangement))


def _casings(
    pinned: Arrangement, near: NearEnds, attach_ends: bool, cells: Sequence[Cell], effort: Effort
) -> list[Casing]:
    """Models that have to give up different ends have different problems, and so share no bounds."""
    models = dict.fromkeys(model for _, model in cells)
    problems = {model: attached(pinned, near, model) if attach_ends else pinned for model in models}
    solved: dict[Cell, Casing] = {}
    while left := [cell for cell in cells if cell not in solved]:
        problem = problems[left[0][1]]
        alike = [cell for cell in left if np.array_equal(problems[cell[1]].allowed, problem.allowed)]
        share = effort if len(alike) == len(left) else effort.share(len(alike) / len(left))
        solved.update(zip(alike, Table(problem).solve(alike, share), strict=True))
    return [with_fewest_detached(solved[cell], near) for cell in cells]


def solving_warnings(casings: Sequence[Casing]) -> list[str]:
    """Of several casings, the first that has any speaks for the detached ends."""
    notes = dict.fromkeys(note for casing in casings for note in (*casing.arrangement.warnings, *casing.notes))
    for casing in casings:
        if detached := casing.end_warnings:
            cell = f"in {casing.objective}/{casing.model}, " if len(casings) > 1 else ""
            return [*notes, *(cell + note for note in detached)]
    return list(notes)


def check_drawing(drawing: object) -> None:
    if not isinstance(drawing, Drawing):
        raise InputError(f"expected a drawing from read, from_networkx or from_segments, not {quote(drawing)}")


def checked_amount(place: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value < 0 or not value < 1e300:
        raise InputError(f"{place}: expected a finite number that is not negative, not {quote(value)}")
    return float(value)
