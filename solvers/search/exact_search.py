"""Proofs for the open and NP-hard cells, component by component, with CP-SAT.

The solver is asked for something better than the best casing so far, so "there is none" is the proof, and
otherwise its bound holds. The realizable model has no compact formula: there the solver proposes weavings,
and each that does not lift is ruled out together with all that share its obstacle.
"""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from ...drawings.arrays import Bools, Ints
from ...drawings.crossings.faces import trace_faces
from ..algorithms.odd_cuts import odd_cuts
from ..models.realizable import lift
from ..models.stacking import ranks, stack_from_top
from ..objectives.objective import BY_CORES, BY_LOADS, Objective, Strategy
from ..scores import faults
from .component_model import ComponentModel
from .effort import Effort
from .incumbent import Incumbent

WORK_PER_TICK = 2.0  # of the solver's deterministic time
WORK_PER_CALL, WORK_PER_PASSAGE = 4e-3, 1e-4
WORK_PER_FACE_PAIR = 1e-6
OBSTACLES = 6  # sought in each weaving that does not lift


class ExactSearch:
    def __init__(self, objective: Objective, best: Incumbent) -> None:
        self.objective, self.best, self.faces = objective, best, trace_faces(best.arrangement)
        self.obstacles: dict[int, list[tuple[list[int], list[int]]]] = {}  # per component: passages over, and under
        self.polygons: dict[int, list[Ints]] = {}

    def prove(self, effort: Effort, largest: float) -> None:
        """Work on the open components of at most `largest` passages."""
        best = self.best
        components = np.flatnonzero(best.open & (best.components.size <= largest))
        components = components[
            np.argsort(
                best.components.size[components] if best.objective.summed else -best.costs[components], kind="stable"
            )
        ]
        for component, later in zip(
            components.tolist(), np.cumsum(best.components.size[components][::-1])[::-1], strict=True
        ):
            own = effort.share(min(1, 4 * best.components.size[component] / later) if best.objective.summed else 0.8)
            own = effort if component == components[-1] else effort.at_most(max(own.left, 0.1))
            strategies = self.objective.strategies(best.model)
            for number, strategy in enumerate(strategies):
                turn = own.share(1 / (len(strategies) - number))
                while turn.left and best.open[component] and self._improve(component, turn, strategy):
                    pass
            if not effort.left:
                return

    def break_ties(self, effort: Effort, largest: float) -> None:
        """Seek the fewest switches at the present value."""
        best = self.best
        components = np.flatnonzero(best.open_ties & (best.components.size <= largest))
        for component in components[np.argsort(best.components.size[components], kind="stable")].tolist():
            while effort.left and best.open_ties[component]:
                model = self._model(component, effort)
                limit = best.costs[component] if best.objective.summed else best.tie
                self.objective.constrain(model, limit, limit)
                before = best.switches[component]
                model.cp.minimize(model.signed_switches(1, best.least_switches[component], before - 1))
                bound, again = self._run(model, effort, BY_CORES if self.objective.counts_switches else BY_LOADS)
                best.least_switches[component] = max(best.least_switches[component], min(before, np.ceil(bound / 2)))
                if not again:
                    break

    def _improve(self, component: int, effort: Effort, strategy: Strategy) -> bool:
        """One run of the solver. Returns whether another could get further."""
        best = self.best
        before, lower_bound = (
            best.costs[component],
            best.lower_bounds[component] if best.objective.summed else best.lower_bound,
        )
        model = self._model(component, effort)
        cost, scale = self.objective.constrain(model, lower_bound, best.better_than(before))
        if cost is not None:
            model.cp.minimize(cost)
        bound, again = self._run(model, effort, strategy)
        if cost is not None or bound == math.inf:
            lower_bound = np.ceil(bound / scale) if best.objective.whole else bound / scale
            # The solver saw only casings better than the one at hand, which is itself a bound on all the others.
            best.raise_bounds(
                np.where(np.arange(best.components.count) == component, min(before, lower_bound), -math.inf)
            )
        return again

    def _model(self, component: int, effort: Effort) -> ComponentModel:
        model = ComponentModel(self.best, self.faces, component, partial(self._polygons, component, effort))
        for over, under in self.obstacles.get(component, ()):
            model.cp.add_bool_or(~model.bridge[passage] for passage in over)
            if (self.best.arrangement.mate[over] >= 0).all():  # upside down it is an obstacle too
                model.cp.add_bool_or(~model.bridge[passage] for passage in under)
        effort.spend(WORK_PER_CALL + WORK_PER_PASSAGE * len(model.passages) + 2e-7 * len(self.best.bridge))
        return model

    def _polygons(self, component: int, effort: Effort, sign: int) -> list[Ints]:
        """The component's odd polygons, each as its pieces. One search only ever asks with one sign."""
        if component not in self.polygons:
            faces = self.faces
            rows = np.flatnonzero(self.best.components.of_passage[faces.pieces] == component)
            own, links = np.unique(faces.sides[rows].ravel(), return_inverse=True)
            odd = faces.met_oddly(faults(self.best.bridge, faces.pieces, sign))[own]
            self.polygons[component] = [faces.pieces[rows[cut]] for cut in odd_cuts(links.reshape(-1, 2), odd)]
            effort.spend(WORK_PER_FACE_PAIR * len(own) ** 2)
        return self.polygons[component]

    def _run(self, model: ComponentModel, effort: Effort, strategy: Strategy) -> tuple[float, bool]:
        """The solver's bound, infinite if there is no solution, and whether anything new was learnt."""
        solver = cp_model.CpSolver()
        status = _solve(solver, model, effort, strategy)
        if status == cp_model.INFEASIBLE:
            return math.inf, False
        if status == cp_model.MODEL_INVALID:
            raise AssertionError(model.cp.validate())
        # Stopped before its search began, the solver reports 0 for a bound, whatever the objective.
        silent = status == cp_model.UNKNOWN and not solver.best_objective_bound
        bound = -math.inf if silent else float(np.ceil(solver.best_objective_bound - 1e-3))
        if status == cp_model.UNKNOWN:
            return bound, False
        bridge = self.best.bridge.copy()
        bridge[list(model.bridge)] = [solver.boolean_value(flag) for flag in model.bridge.values()]
        return bound, self._offer(model, bridge, effort) and status == cp_model.OPTIMAL

    def _offer(self, model: ComponentModel, bridge: Bools, effort: Effort) -> bool:
        best, a = self.best, self.best.arrangement
        if best.model == "weaving":
            return best.offer(bridge)
        if best.model == "stacking":
            return best.offer_stacking(stack_from_top(a, bridge, ranks(best.heights[:, 0])), bridge)
        among, known = model.passages, self.obstacles.setdefault(model.component, [])
        for number in range(OBSTACLES):
            heights, over, under = lift(a, bridge, among)
            effort.spend(4e-3 + 2e-5 * len(among))
            if heights is not None and not number:
                return best.offer(
                    bridge, np.where((best.components.of_edge == model.component)[:, None], heights, best.heights)
                )
            if not len(over) or not effort.left:
                return number > 0
            known.append((over.tolist(), under.tolist()))
            among = np.setdiff1d(among, under[::3])
        return True


def _solve(solver: Any, model: ComponentModel, effort: Effort, strategy: Strategy) -> Any:
    """One worker and a deterministic limit make the result repeat. It runs in a thread so that Ctrl-C is seen."""
    parameters = solver.parameters
    parameters.num_workers, parameters.catch_sigint_signal = 1, False
    parameters.random_seed = round(1e3 * effort.meter.work) % 2**31
    parameters.absolute_gap_limit = 0
    for name, setting in strategy.items():
        setattr(parameters, name, setting)
    if effort.meter.by_clock:
        parameters.max_time_in_seconds = effort.left
    else:
        parameters.max_deterministic_time = effort.left / WORK_PER_TICK
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, model.cp)
        try:
            while wait([running], 0.05).not_done:
                effort.spend(0)
                if effort.meter.interrupted or (effort.meter.by_clock and not effort.left):
                    solver.stop_search()
        finally:
            solver.stop_search()
    effort.spend(WORK_PER_TICK * solver.response_proto.deterministic_time)
    return running.result()
