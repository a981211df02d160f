"""From an objective and a model to the algorithms for that cell of the paper's table.

Every cell starts from its polynomial algorithm, or from the best bounds and casings that are cheap to get. If
value and bound still differ it searches, and last it breaks ties. A `Table` keeps the cells of one drawing
together: each takes the others' casings where its model admits them, and their bounds where they hold.
"""

import math
from collections.abc import Sequence

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.solvers import names
from edgecasing.solvers.casing import Casing
from edgecasing.solvers.effort import Effort
from edgecasing.solvers.elimination import bound_by_patches, eliminate
from edgecasing.solvers.feasibility import first_heights
from edgecasing.solvers.incumbent import Incumbent, Parts
from edgecasing.solvers.junction_joins import rejoin, try_junctions
from edgecasing.solvers.max_min_tunnel_distance import spaced_bridges, widest_spacing
from edgecasing.solvers.min_max_switches import reweight
from edgecasing.solvers.min_max_tunnel_length import price_tunnels
from edgecasing.solvers.min_max_tunnels import fewest_tunnels
from edgecasing.solvers.min_switch_edges import bipartite_layers
from edgecasing.solvers.min_total_switches import count_rings, join_odd_faces
from edgecasing.solvers.names import Objective
from edgecasing.solvers.realizable import FIRST_ROWS, levels, lift
from edgecasing.solvers.search import Search, cool
from edgecasing.solvers.stacking import highest, ranks, slope_rank, stack_from_top
from edgecasing.solvers.stacking_greedy import stack_from_bottom
from edgecasing.solvers.sweeps import Sweeps
from edgecasing.solvers.ties import tidy_spacing, tidy_tunnels

Cell = tuple[Objective, str]

TIE_WORK = 1.0
SMALL = 30_000  # passages; up to here a T-join costs little beside any other step
JUNCTION_WORK = 3.5  # the default cell is run again and again, so by default it gives up on a proof sooner


def default_work(cells: int) -> float:
    """For one call that solves so many cells."""
    return max(8.0, 1.05 * cells)


class Table:
    def __init__(self, arrangement: Arrangement) -> None:
        self.arrangement, self.parts = arrangement, Parts(arrangement)
        self.cells: dict[Cell, Incumbent] = {}
        self.first_heights: dict[str, np.ndarray] = {}

    def solve(self, cells: Sequence[Cell], effort: Effort) -> list[Casing]:
        queue = sorted(set(cells), key=_turn)
        for model in sorted({model for _, model in queue} - {"weaving"}):  # refuse before any work is done
            self.first_heights[model] = first_heights(self.arrangement, model)
        self._share_out(queue, effort)
        if len(queue) > 1:  # what the easy cells left goes to the hard ones
            self._share_out([cell for cell in queue if self.cells[cell].open.any()], effort)
        while len(queue) > 1 and sum(self._learn(self.cells[cell]) for cell in queue):
            pass
        return [self.cells[cell].casing() for cell in cells]

    def _share_out(self, queue: list[Cell], effort: Effort) -> None:
        for number, cell in enumerate(queue):
            self._finish(cell, effort.share(min(1, 1.5 / (len(queue) - number))))

    def _learn(self, best: Incumbent) -> bool:
        """Whether another cell had a better casing for this one."""
        return sum(best.learn_from(other) for other in self.cells.values() if other is not best) > 0

    def _finish(self, cell: Cell, effort: Effort) -> None:
        if is_polynomial(*cell):  # until that is done there is no casing worth keeping, so Ctrl-C is not caught
            self._started(cell, effort)
        best = self.cells.get(cell) or Incumbent(self.parts, *cell)
        with effort.meter.searching(best.progress):
            if cell not in self.cells:
                self._start(best, effort)
            self._learn(best)
            if best.objective in names.TOTAL_OBJECTIVES and best.model == "weaving":
                if best.open.any():
                    self._mend_joins(best, effort if effort.meter.by_clock else effort.at_most(JUNCTION_WORK))
                return
            search = Search(best)
            for_ties = 0 if best.objective in names.TOTAL_OBJECTIVES else min(TIE_WORK, effort.left / 5)
            if best.model == "realizable":
                self._try_stacking(best, effort)
            search.improve(effort.at_most(effort.left - for_ties))
            self._break_ties(best, search, effort.at_most(TIE_WORK))

    def _started(self, cell: Cell, effort: Effort) -> Incumbent:
        if cell not in self.cells:
            self._start(Incumbent(self.parts, *cell), effort)
        return self.cells[cell]

    def _start(self, best: Incumbent, effort: Effort) -> None:
        """A cell's first step. Its polynomial algorithms run to their end, whatever the effort."""
        if best.model != "weaving":
            self._start_lifted(best, effort)
        elif best.objective in names.TOTAL_OBJECTIVES:
            join_odd_faces(best, None)
        else:
            self._start_weaving(best, effort)
        self.cells[best.objective, best.model] = best

    def _joined(self, objective: Objective, effort: Effort) -> Incumbent:
        """Total switches in a weaving, as far as the effort goes, for another cell to start from."""
        if (objective, "weaving") not in self.cells:
            best = self.cells[objective, "weaving"] = Incumbent(self.parts, objective, "weaving")
            join_odd_faces(best, effort.share(0.5))
            if best.open.any() and len(best.bridge) <= SMALL:
                eliminate(best, effort.share(0.1))
        return self.cells[objective, "weaving"]

    def _start_from_switches(self, best: Incumbent, effort: Effort) -> Incumbent | None:
        if best.objective in names.TUNNEL_OBJECTIVES and len(best.bridge) > SMALL:
            return None
        joined = self._joined(
            best.objective if best.objective.maximise and best.objective.summed else names.MIN_TOTAL_SWITCHES, effort
        )
        best.learn_from(joined)
        if best.objective not in names.TOTAL_OBJECTIVES:
            best.fewest = joined.floors.copy()
        if best.objective in (names.MIN_MAX_SWITCHES, names.MIN_SWITCH_EDGES):
            best.raise_floors(np.sign(joined.floors))
        if best.objective == names.MIN_MAX_SWITCHES:  # some edge has at least the mean
            best.raise_floors(np.ceil(joined.floors / np.maximum(np.bincount(self.parts.of_edge, minlength=1), 1)))
        return joined

    def _start_weaving(self, best: Incumbent, effort: Effort) -> None:
        a, objective = self.arrangement, best.objective
        best.offer(highest(a, a.edge + a.edges * a.allowed))
        best.offer(highest(a, np.abs(a.direction[:, 0]) + 2 * a.allowed))
        self._start_from_switches(best, effort)
        if objective == names.MIN_MAX_TUNNELS:
            most, bridge = fewest_tunnels(a, best.bridge)
            best.raise_floors(most)
            best.offer(bridge)
        elif objective == names.MAX_MIN_TUNNEL_DISTANCE:
            distance = widest_spacing(a)
            best.raise_floors(-distance)
            best.offer(highest(a, 4 * spaced_bridges(a, distance, best.bridge) + 2 * a.allowed + best.bridge))
        elif objective == names.MIN_MAX_TUNNEL_LENGTH:
            most, bridge = fewest_tunnels(a, best.bridge)
            best.raise_floors(most * a.length.min(initial=math.inf) if most else 0)
            best.offer(bridge)
            price_tunnels(best, effort.share(0.2))
        elif objective == names.MIN_MAX_SWITCHES:
            reweight(best, effort.share(0.45 if len(a.edge) < SMALL / 5 else 0.8))
        else:
            bipartite_layers(best, effort.share(0.3))

    def _start_lifted(self, best: Incumbent, effort: Effort) -> None:
        a, objective = self.arrangement, best.objective
        heights = self.first_heights[best.model]
        if (heights[:, 0] != heights[:, 1]).any():  # the pins allow no stacking
            best.offer(highest(a, levels(a, heights)), heights)
        else:
            best.offer_stacking(ranks(heights[:, 0]))
            best.offer_stacking(wish := stack_from_top(a, a.allowed, slope_rank(a)))
            if objective in names.TUNNEL_OBJECTIVES:
                self._start_greedily(best, wish)
        if objective == names.MAX_TOTAL_SWITCHES and best.model == "stacking":
            count_rings(best)
        weavings = [self._start_from_switches(best, effort)]
        if not is_polynomial(objective, best.model):
            if objective not in names.TOTAL_OBJECTIVES:
                weavings.append(self._started((objective, "weaving"), effort.share(0.5)))
            self._learn(best)
        for weaving in weavings:
            if weaving is not None and (best.open.any() or best.untidy.any()):
                self._lift_weaving(best, weaving, effort)

    def _start_greedily(self, best: Incumbent, wish: np.ndarray) -> None:
        cost, rank, bridge = stack_from_bottom(self.arrangement, best.objective, wish)
        best.offer_stacking(rank, bridge)
        if best.model == "stacking":
            best.raise_floors(cost)
        best.offer_stacking(*stack_from_bottom(self.arrangement, best.objective, wish, cost)[1:])

    def _lift_weaving(self, best: Incumbent, weaving: Incumbent, effort: Effort) -> None:
        """Offer the weaving's parts that fit the model as they are, and an order like it for the others."""
        a, bridge = self.arrangement, weaving.bridge
        wish = ranks(np.bincount(a.edge, bridge, a.edges) / np.maximum(np.diff(a.start), 1))
        rank = stack_from_top(a, bridge, wish)
        best.offer_stacking(ranks(np.where(rank < 0, wish - a.edges, rank)), bridge)
        if best.model == "realizable" and (rank < 0).any() and len(a.points) <= FIRST_ROWS and effort.left:
            best.offer(bridge, lift(a, bridge).heights)

    def _try_stacking(self, best: Incumbent, effort: Effort) -> None:
        """Level edges anneal far more quickly than tilted ones, so a good stacking is the start to beat."""
        heights = self.first_heights["realizable"]
        if best.open.any() and (heights[:, 0] == heights[:, 1]).all():
            self.first_heights["stacking"] = heights
            stacking = self._started((best.objective, "stacking"), effort.share(0.2))
            cool(stacking, effort.share(0.75).at_most(1e-6 * len(best.bridge) ** 2))
            best.learn_from(stacking)

    def _mend_joins(self, best: Incumbent, effort: Effort) -> None:
        """Total switches in a weaving where junctions, pins or overlaps kept the T-join from the optimum."""
        a = self.arrangement
        best.offer(highest(a, a.edge + a.edges * a.allowed))
        for step in (eliminate, try_junctions):
            if best.open.any():
                step(best, effort.share(0.3))
        if not best.open.any():
            return
        search, sweeps, count = Search(best), Sweeps(a), 500
        rejoin(best, effort.share(0.05).at_most(0.5))
        while effort.left and best.open.any():
            provable = search.provable(effort)
            longest = count * sweeps.work if provable else 1 + effort.left / 30
            cooling = effort.share(0.3).at_most(longest)
            best.offer(sweeps.anneal(best.bridge, a.allowed, cooling, 0.8, best.objective.sign))
            rejoin(best, effort.share(0.3).at_most(cooling.amount))
            if provable:
                search.prove(effort.at_most(count / 200), effort)
            elif count == 500:
                bound_by_patches(best, effort)
                if not effort.meter.by_clock:
                    return
            count *= 4

    def _break_ties(self, best: Incumbent, search: Search, effort: Effort) -> None:
        if best.model == "weaving" and best.untidy.any() and effort.left:
            few = self.cells.get((names.MIN_TOTAL_SWITCHES, "weaving"), best).bridge
            share = effort.share(0.3 if len(few) <= SMALL else 0.9)
            if best.objective == names.MIN_MAX_TUNNELS:
                tidy_tunnels(best, share, few)
            elif best.objective == names.MAX_MIN_TUNNEL_DISTANCE:
                tidy_spacing(best, share, few)
        search.tidy(effort)


def is_polynomial(objective: Objective, model: str) -> bool:
    if model == "stacking":
        return objective in names.TUNNEL_OBJECTIVES
    return model == "weaving" and objective in (
        *names.TOTAL_OBJECTIVES,
        names.MIN_MAX_TUNNELS,
        names.MAX_MIN_TUNNEL_DISTANCE,
    )


def _turn(cell: Cell) -> tuple[object, ...]:
    """Polynomial cells leave most of their share to the rest, and a weaving bounds the other models."""
    objective, model = cell
    return not is_polynomial(*cell), names.MODELS.index(model), objective not in names.TOTAL_OBJECTIVES, objective
