"""Solving under demands: first the demands, then the objective, and last the ties."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..drawings.crossings.arrangement import Arrangement
from ..drawings.solids.views import solids_of
from .boldness import Boldness
from .casing import Casing, evident_bound
from .demands import PassageDemands, Problem
from .dispatch import Cell, Table
from .end_ties import with_fewest_detached
from .level_ties import with_level_wishes
from .models.feasibility import first_heights
from .models.witnesses import witnesses
from .near_ends import Attachment
from .search.effort import Effort
from .solid_ties import with_possible_solids


def solve_under(pinned: Arrangement, demands: PassageDemands, cells: Sequence[Cell], effort: Effort) -> list[Casing]:
    """One casing for each cell.

    Preferred bridges may cost the optimum, and the bound must hold without them. So it is proven first, and the cells
    whose casing lacks one of those bridges are then solved again.
    """
    problems = {model: demands.problem(pinned, model) for model in dict.fromkeys(model for _, model in cells)}
    narrower = {model: demands.preferring(problem, model) for model, problem in problems.items()}
    if demands.preferred is None or demands.bounded:
        free = _solved(problems, cells, effort if demands.preferred is None else effort.share(0.5))
        again = [cell for cell in free if not narrower[cell[1]].arrangement.allowed[free[cell].bridge].all()]
        bounds = {cell: free[cell].bound for cell in again}
    else:
        free, again = {}, list(cells)
        bounds = {cell: evident_bound(problems[cell[1]].arrangement, cell[0].name, cell[1]) for cell in cells}
    solved, solids, casings = free | _solved(narrower, again, effort), solids_of(pinned), []
    near = with_level_wishes(demands.near, pinned) if demands.hops else demands.near
    for cell in cells:
        problem, narrowed = problems[cell[1]], narrower[cell[1]]
        casing = replace(solved[cell], arrangement=narrowed.arrangement)
        casing, held = with_possible_solids(casing, solids, demands.near.bolder, effort)
        casing = with_fewest_detached(casing, near, held)
        casing = replace(
            casing,
            arrangement=problem.arrangement,
            bound=bounds.get(cell, casing.bound),
            notes=narrowed.notes,
            depth=demands.depth,
            attachment=Attachment(demands.near, problem.chosen, demands.attach_ends, hops=demands.hops),
            boldness=Boldness(demands.weight, demands.bold_on_top, demands.hops),
        )
        casings.append(replace(casing, bound=casing.value) if casing.optimal else casing)
    return casings


def _solved(problems: Mapping[str, Problem], cells: Sequence[Cell], effort: Effort) -> dict[Cell, Casing]:
    """Models that have to give up different demands have different problems, and so share no bounds."""
    solved: dict[Cell, Casing] = {}
    while left := [cell for cell in cells if cell not in solved]:
        a = problems[left[0][1]].arrangement
        alike = [cell for cell in left if np.array_equal(problems[cell[1]].arrangement.allowed, a.allowed)]
        share = effort if len(alike) == len(left) else effort.share(len(alike) / len(left))
        is_free = a.allowed.sum() > len(a.points) or not len(a.points)
        casings = Table(a).solve(alike, share) if is_free else [_only_casing(a, cell) for cell in alike]
        solved.update(zip(alike, casings, strict=True))
    return solved


def _only_casing(a: Arrangement, cell: Cell) -> Casing:
    """Where the demands leave no choice, the one casing that keeps them is optimal."""
    objective, model = cell
    order, heights = (None, None) if model == "weaving" else witnesses(a, model, a.allowed, first_heights(a, model))
    return Casing(a, a.allowed.copy(), objective.name, model, objective.value(a, a.allowed), order, heights=heights)
