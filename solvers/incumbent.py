"""The best casing found so far for one objective in one model, and the best bound.

A part is a set of edges that cross only one another. Parts do not interact, so each keeps the best that any
offer had for it. Everything here is a cost: the objective's value, negated where more is better.
"""

import math

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Floats, Ints, components, offsets, renumber
from edgecasing.solvers.casing import Casing
from edgecasing.solvers.effort import Progress
from edgecasing.solvers.names import MAX_MIN_TUNNEL_DISTANCE, MAX_TOTAL_SWITCHES, TOTAL_OBJECTIVES, Objective
from edgecasing.solvers.realizable import margin, with_unit_margin
from edgecasing.solvers.scores import PRECISION, edge_costs, switches_per_edge
from edgecasing.solvers.stacking import flat, stacked


class Parts:
    def __init__(self, arrangement: Arrangement) -> None:
        a = self.arrangement = arrangement
        self.of_edge = renumber(components(a.edges, a.edge, a.edge[a.members[a.first[a.crossing]]]))
        self.of_passage = self.of_edge[a.edge]
        self.of_crossing = self.of_passage[a.members[a.first[:-1]]]
        self.count = int(self.of_edge.max(initial=0)) + 1
        self.size = np.bincount(self.of_passage, minlength=self.count)  # in passages
        self._passages, self._start = np.argsort(self.of_passage, kind="stable"), offsets(self.size)

    def passages(self, part: int) -> Ints:
        return self._passages[self._start[part] : self._start[part + 1]]

    def total(self, passages: Ints, amounts: np.ndarray | None = None) -> Floats:
        """Per part, the sum of `amounts` (or of ones) at these passages."""
        return np.bincount(self.of_passage[passages], amounts, self.count).astype(float)


class Incumbent:
    def __init__(self, parts: Parts, objective: Objective, model: str) -> None:
        self.parts, self.arrangement, self.objective, self.model = parts, parts.arrangement, objective, model
        self.bridge = np.zeros(len(self.arrangement.edge), bool)
        self.heights = np.zeros((self.arrangement.edges, 2))  # unused in a weaving; level edges in a stacking
        self.costs, self.switches = np.full(parts.count, math.inf), np.full(parts.count, math.inf)
        self.floors = np.full(parts.count, -math.inf if objective == MAX_MIN_TUNNEL_DISTANCE else 0.0)
        if objective == MAX_TOTAL_SWITCHES:
            self.floors = -parts.total(self.arrangement.pieces)
        self.fewest = np.zeros(parts.count)  # no casing as good as this one has fewer switches in the part

    @property
    def cost(self) -> float:
        return float(self.costs.sum() if self.objective.summed else self.costs.max())

    @property
    def floor(self) -> float:
        return float(self.floors.sum() if self.objective.summed else self.floors.max())

    @property
    def open(self) -> Bools:
        """The parts that stand between the value and the bound."""
        return self.costs > (self.floors if self.objective.summed else _nudged(self.floor, 0.9))

    @property
    def untidy(self) -> Bools:
        """The parts that might do with fewer switches at the same value."""
        return (self.switches > self.fewest) & (self.objective not in TOTAL_OBJECTIVES)

    @property
    def tie(self) -> float:
        """The greatest cost of an edge that leaves a min-max objective's value as it is."""
        return self._or_floor(self.cost)

    def _or_floor(self, cost: float) -> float:
        return max(cost, self.floor if self.objective.whole else _nudged(self.floor, 0.1))

    def better_than(self, cost: float) -> float:
        """The greatest cost that would be a real gain."""
        return cost - 1 if self.objective.whole else min(_nudged(cost, -0.5), math.nextafter(cost, -math.inf))

    def towards_floor(self, cost: float, share: float) -> float:
        """A real gain on `cost` in a min-max objective, about this share of the way to the bound."""
        limit = min(self.better_than(cost), cost - share * min(cost - self.floor, abs(cost)))
        return math.ceil(limit) if self.objective.whole else limit

    def raise_floors(self, floors: np.ndarray | float) -> None:
        """One bound per part, or for a min-max objective one for the whole."""
        self.floors = np.maximum(self.floors, floors)

    def offer(self, bridge: Bools, heights: Floats | None = None) -> bool:
        """Take the parts of a casing that are better and keep the pins. Outside weaving it needs its heights."""
        a, parts = self.arrangement, self.parts
        if self.model != "weaving" and heights is None:
            return False
        if self.model == "realizable" and heights is not None and not margin(a, bridge, heights):
            return False
        per_edge = edge_costs(a, bridge, self.objective)
        costs = np.full(parts.count, 0.0 if self.objective.summed or not self.objective.maximise else -math.inf)
        (np.add if self.objective.summed else np.maximum).at(costs, parts.of_edge, per_edge)
        costs[parts.of_passage[bridge & ~a.allowed]] = math.inf
        switches = np.bincount(parts.of_edge, switches_per_edge(a, bridge), parts.count)
        enough = -math.inf if self.objective.summed else self._or_floor(np.minimum(costs, self.costs).max())
        new, old = np.maximum(costs, enough), np.maximum(self.costs, enough)
        take = (costs < math.inf) & ((new < old) | ((new == old) & (switches < self.switches)))
        if not take.any():
            return False
        merged = np.where(take[parts.of_passage], bridge, self.bridge)
        if heights is not None and self.model != "weaving":
            heights = np.where(take[parts.of_edge, None], heights, self.heights)
            if self.model == "realizable" and not margin(a, merged, heights):
                return False
            self.heights = heights
        self.bridge = merged
        self.costs, self.switches = np.where(take, costs, self.costs), np.where(take, switches, self.switches)
        return True

    def offer_stacking(self, rank: Ints, favoured: Bools | None = None) -> bool:
        return self.offer(stacked(self.arrangement, rank, favoured), flat(rank))

    def learn_from(self, other: "Incumbent") -> bool:
        """Take another search's casing if this model admits it, and its bounds if they hold here."""
        narrow_to_wide = ["stacking", "realizable", "weaving"].index
        wider = narrow_to_wide(other.model) - narrow_to_wide(self.model)
        if wider >= 0 and other.objective == self.objective:
            self.raise_floors(other.floors)
        return wider <= 0 and self.offer(other.bridge, other.heights)

    @property
    def bound(self) -> float:
        """In the objective's own terms."""
        bound = self.objective.sign * (self.floor if self.open.any() else self.cost) + 0.0
        return round(bound) if self.objective.whole else bound

    def progress(self) -> Progress:
        return Progress(self.objective.name, self.model, abs(self.cost), self.bound)

    def casing(self) -> Casing:
        a = self.arrangement
        return Casing(
            a,
            self.bridge,
            self.objective.name,
            self.model,
            self.bound,
            order=np.argsort(self.heights[:, 0], kind="stable").tolist() if self.model == "stacking" else None,
            heights=with_unit_margin(a, self.bridge, self.heights) if self.model == "realizable" else None,
        )


def _nudged(cost: float, steps: float) -> float:
    return cost + steps * PRECISION * abs(cost) if math.isfinite(cost) else cost
