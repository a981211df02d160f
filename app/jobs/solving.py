"""The one way from a drawing and its options to a casing, solved or restored."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, quote
from ...renderer.gaps.attachment import near_ends
from ...renderer.gaps.tunnels import Strokes
from ...solvers.attaching import attached
from ...solvers.casing import Casing
from ...solvers.dispatch import Cell, Table, default_work
from ...solvers.end_ties import with_fewest_detached
from ...solvers.level_ties import with_level_wishes
from ...solvers.models.names import model_named
from ...solvers.near_ends import Attachment, NearEnds
from ...solvers.objectives.catalogue import objective_named
from ...solvers.pins import Pins
from ...solvers.search.effort import Effort, Meter
from ..notices import tell
from ..options.solving import Demands, Solving
from ..reports.json_files import named_data
from ..reports.restoring import restored
from .figure_sizes import default_strokes
from .flips import mirror_notes, with_rest_kept
from .notebook import default_picture

INTERRUPTED = "the search was interrupted; this is the best casing found so far"

NO_DEMANDS = Demands()

StrokeSizes = Callable[[Arrangement], Strokes]


def casing_for(drawing: Drawing, solving: Solving, *, strokes: StrokeSizes | None = None, hops: bool = False) -> Casing:
    """The one casing that the options ask for, solved or restored. The figure is given as for `solve_cells`."""
    if solving.from_report is None:
        return solve_cells(drawing, [(solving.objective, solving.model)], solving, strokes=strokes, hops=hops)[0]
    check_drawing(drawing)
    casing = restored(drawing, solving.from_report)
    a = casing.arrangement
    attachment = Attachment(ends_in_figure(a, strokes), a.allowed, hops=hops)
    casing = replace(casing, attachment=attachment, picture=default_picture)
    if (pins := _pins(a, solving)).flips:
        casing = with_rest_kept(casing, pins)
    tell(drawing.name, solving_warnings([casing]))
    return casing


def solve_cells(
    drawing: Drawing,
    named_cells: Sequence[tuple[str, str]],
    asked: Demands = NO_DEMANDS,
    *,
    strokes: StrokeSizes | None = None,
    hops: bool = False,
) -> list[Casing]:
    """Casings for several (objective, model) pairs, which share the effort and help one another.

    All have the same pins, so with more than one cell a flip is taken from the default cell's casing. With `keep_rest`
    each cell's own casing is flipped instead. `strokes` gives the figure's sizes. With `hops` its tunnels stay whole,
    so detached ends get no warning, and level edges are the bridges where that costs nothing.
    """
    check_drawing(drawing)
    cells = [(objective_named(objective), model_named(model)) for objective, model in named_cells]
    attach_ends, keep_rest, clearance = asked.attach_ends, asked.keep_rest, asked.clearance
    meter = Meter(by_clock=asked.time_limit is not None, listener=asked.progress)
    clock = None if asked.time_limit is None else Effort(meter, asked.time_limit)
    demands = _pins(with_clearance(arrange(drawing), clearance), asked)
    near = ends_in_figure(demands.arrangement, strokes or partial(default_strokes, exact=attach_ends))
    near = with_level_wishes(near, demands.arrangement) if hops else near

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


def _pins(a: Arrangement, asked: Demands) -> Pins:
    return Pins(a, [named_data(source, f"{a.drawing.name}: pins") for source in asked.pin_sources])


def ends_in_figure(arrangement: Arrangement, strokes: StrokeSizes | None) -> NearEnds:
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
