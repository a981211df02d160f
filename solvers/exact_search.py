"""Proofs for the open and NP-hard cells, part by part, with CP-SAT.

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

from edgecasing.drawings.arrays import Bools, Ints
from edgecasing.solvers import names
from edgecasing.solvers.constraints import PartModel
from edgecasing.solvers.effort import Effort
from edgecasing.solvers.faces import trace_faces
from edgecasing.solvers.incumbent import Incumbent
from edgecasing.solvers.min_total_switches import faults
from edgecasing.solvers.odd_cuts import odd_cuts
from edgecasing.solvers.realizable import lift
from edgecasing.solvers.stacking import ranks, stack_from_top

WORK_PER_TICK = 2.0  # of the solver's deterministic time
WORK_PER_CALL, WORK_PER_PASSAGE = 4e-3, 1e-4
WORK_PER_FACE_PAIR = 1e-6
OBSTACLES = 6  # sought in each weaving that does not lift

# Unsatisfiable cores are best at counting switches, and the linear relaxation at sharing out a load.
BY_CORES = {"optimize_with_core": True, "linearization_level": 0}
BY_RELAXATION = {"linearization_level": 2}
BY_LOADS = {"linearization_level": 1}


class ExactSearch:
    def __init__(self, best: Incumbent) -> None:
        self.best, self.faces = best, trace_faces(best.arrangement)
        self.obstacles: dict[int, list[tuple[list[int], list[int]]]] = {}  # per part: passages over, and under
        self.polygons: dict[int, list[Ints]] = {}

    def prove(self, effort: Effort, largest: float) -> None:
        """Work on the open parts of at most `largest` passages."""
        best = self.best
        parts = np.flatnonzero(best.open & (best.parts.size <= largest))
        parts = parts[
            np.argsort(best.parts.size[parts] if best.objective.summed else -best.costs[parts], kind="stable")
        ]
        for part, later in zip(parts.tolist(), np.cumsum(best.parts.size[parts][::-1])[::-1], strict=True):
            own = effort.share(min(1, 4 * best.parts.size[part] / later) if best.objective.summed else 0.8)
            own = effort if part == parts[-1] else effort.at_most(max(own.left, 0.1))
            strategies = self._strategies()
            for number, strategy in enumerate(strategies):
                turn = own.share(1 / (len(strategies) - number))
                while turn.left and best.open[part] and self._improve(part, turn, strategy):
                    pass
            if not effort.left:
                return

    def tidy(self, effort: Effort, largest: float) -> None:
        """Seek the fewest switches at the present value."""
        best = self.best
        parts = np.flatnonzero(best.untidy & (best.parts.size <= largest))
        for part in parts[np.argsort(best.parts.size[parts], kind="stable")].tolist():
            while effort.left and best.untidy[part]:
                model = self._model(part, effort)
                limit = best.costs[part] if best.objective.summed else best.tie
                model.cost(limit, limit)
                before = best.switches[part]
                model.cp.minimize(model.signed_switches(1, best.fewest[part], before - 1))
                bound, again = self._run(
                    model, effort, BY_LOADS if best.objective in names.TUNNEL_OBJECTIVES else BY_CORES
                )
                best.fewest[part] = max(best.fewest[part], min(before, np.ceil(bound / 2)))
                if not again:
                    break

    def _strategies(self) -> list[dict[str, Any]]:
        objective = self.best.objective
        if objective in (names.MIN_TOTAL_SWITCHES, names.MIN_MAX_SWITCHES, names.MAX_MIN_TUNNEL_DISTANCE):
            return [BY_CORES]
        if objective == names.MAX_TOTAL_SWITCHES and self.best.model != "realizable":
            return [BY_RELAXATION]
        return [BY_RELAXATION, BY_CORES]

    def _improve(self, part: int, effort: Effort, strategy: dict[str, Any]) -> bool:
        """One run of the solver. Returns whether another could get further."""
        best = self.best
        before, floor = best.costs[part], best.floors[part] if best.objective.summed else best.floor
        model = self._model(part, effort)
        cost, scale = model.cost(floor, best.better_than(before))
        if cost is not None:
            model.cp.minimize(cost)
        bound, again = self._run(model, effort, strategy)
        if cost is not None or bound == math.inf:
            floor = np.ceil(bound / scale) if best.objective.whole else bound / scale
            best.floors[part] = max(best.floors[part], min(before, floor))
        return again

    def _model(self, part: int, effort: Effort) -> PartModel:
        model = PartModel(self.best, self.faces, part, partial(self._polygons, part, effort))
        for over, under in self.obstacles.get(part, ()):
            model.cp.add_bool_or(~model.bridge[passage] for passage in over)
            if (self.best.arrangement.mate[over] >= 0).all():  # upside down it is an obstacle too
                model.cp.add_bool_or(~model.bridge[passage] for passage in under)
        effort.spend(WORK_PER_CALL + WORK_PER_PASSAGE * len(model.passages) + 2e-7 * len(self.best.bridge))
        return model

    def _polygons(self, part: int, effort: Effort, sign: int) -> list[Ints]:
        """The part's odd polygons, each as its pieces. One search only ever asks with one sign."""
        if part not in self.polygons:
            faces = self.faces
            rows = np.flatnonzero(self.best.parts.of_passage[faces.pieces] == part)
            own, links = np.unique(faces.sides[rows].ravel(), return_inverse=True)
            odd = faces.met_oddly(faults(self.best.bridge, faces.pieces, sign))[own]
            self.polygons[part] = [faces.pieces[rows[cut]] for cut in odd_cuts(links.reshape(-1, 2), odd)]
            effort.spend(WORK_PER_FACE_PAIR * len(own) ** 2)
        return self.polygons[part]

    def _run(self, model: PartModel, effort: Effort, strategy: dict[str, Any]) -> tuple[float, bool]:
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

    def _offer(self, model: PartModel, bridge: Bools, effort: Effort) -> bool:
        best, a = self.best, self.best.arrangement
        if best.model == "weaving":
            return best.offer(bridge)
        if best.model == "stacking":
            return best.offer_stacking(stack_from_top(a, bridge, ranks(best.heights[:, 0])), bridge)
        among, known = model.passages, self.obstacles.setdefault(model.part, [])
        for number in range(OBSTACLES):
            heights, over, under = lift(a, bridge, among)
            effort.spend(4e-3 + 2e-5 * len(among))
            if heights is not None and not number:
                return best.offer(bridge, np.where((best.parts.of_edge == model.part)[:, None], heights, best.heights))
            if not len(over) or not effort.left:
                return number > 0
            known.append((over.tolist(), under.tolist()))
            among = np.setdiff1d(among, under[::3])
        return True


def _solve(solver: Any, model: PartModel, effort: Effort, strategy: dict[str, Any]) -> Any:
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
