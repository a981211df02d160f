"""The best casing found so far for one objective in one model, and the best bound.

Components do not interact, so each keeps the best that any offer had for it. Everything here is a cost: the
objective's value, negated where more is better.
"""

import math

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ..components import Components
from ..goal import PRECISION, Goal
from ..models.realizable import margin
from ..models.stacking import flat, stacked
from ..scores import switches_per_edge
from .effort import Progress


class FalseBound(AssertionError):
    """A solver claimed a bound that one of its own casings beats."""


class Incumbent:
    def __init__(self, components: Components, objective: Goal, model: str) -> None:
        self.components, self.arrangement, self.objective, self.model = (
            components,
            components.arrangement,
            objective,
            model,
        )
        self.bridge = np.zeros(len(self.arrangement.edge), bool)
        self.heights = np.zeros((self.arrangement.edges, 2))  # unused in a weaving; level edges in a stacking
        self.costs, self.switches = np.full(components.count, math.inf), np.full(components.count, math.inf)
        self.lower_bounds = objective.trivial_bounds(components)
        self.least_switches = np.zeros(
            components.count
        )  # no casing as good as this one has fewer switches in the component

    @property
    def cost(self) -> float:
        return float(self.costs.sum() if self.objective.summed else self.costs.max())

    @property
    def lower_bound(self) -> float:
        return float(self.lower_bounds.sum() if self.objective.summed else self.lower_bounds.max())

    @property
    def open(self) -> Bools:
        """The components that stand between the value and the bound."""
        return self.costs > (self.lower_bounds if self.objective.summed else _nudged(self.lower_bound, 0.9))

    @property
    def open_ties(self) -> Bools:
        """The components that might do with fewer switches at the same value."""
        return (self.switches > self.least_switches) & self.objective.breaks_ties

    @property
    def tie(self) -> float:
        """The greatest cost of an edge that leaves a min-max objective's value as it is."""
        return self._or_bound(self.cost)

    def _or_bound(self, cost: float) -> float:
        return max(cost, self.lower_bound if self.objective.whole else _nudged(self.lower_bound, 0.1))

    def better_than(self, cost: float) -> float:
        """The greatest cost that would be a real gain."""
        return cost - 1 if self.objective.whole else min(_nudged(cost, -0.5), math.nextafter(cost, -math.inf))

    def towards_bound(self, cost: float, share: float) -> float:
        """A real gain on `cost` in a min-max objective, about this share of the way to the bound."""
        limit = min(self.better_than(cost), cost - share * min(cost - self.lower_bound, abs(cost)))
        return math.ceil(limit) if self.objective.whole else limit

    def raise_bounds(self, lower_bounds: np.ndarray | float) -> None:
        """One bound per component, or for a min-max objective one for the whole."""
        self.lower_bounds = np.maximum(self.lower_bounds, lower_bounds)
        self._check_bounds()

    def offer(self, bridge: Bools, heights: Floats | None = None) -> bool:
        """Take the components of a casing that are better and keep the pins. Outside weaving it needs its heights."""
        a, components = self.arrangement, self.components
        if self.model != "weaving" and heights is None:
            return False
        if self.model == "realizable" and heights is not None and not margin(a, bridge, heights):
            return False
        per_edge = self.objective.edge_costs(a, bridge)
        costs = np.full(components.count, 0.0 if self.objective.summed or not self.objective.maximise else -math.inf)
        (np.add if self.objective.summed else np.maximum).at(costs, components.of_edge, per_edge)
        costs[components.of_passage[bridge & ~a.allowed]] = math.inf
        switches = np.bincount(components.of_edge, switches_per_edge(a, bridge), components.count)
        # Under a min-max objective, components below the worst one's cost are all as good, and switches decide.
        enough = -math.inf if self.objective.summed else self._or_bound(np.minimum(costs, self.costs).max())
        new, old = np.maximum(costs, enough), np.maximum(self.costs, enough)
        take = (costs < math.inf) & ((new < old) | ((new == old) & (switches < self.switches)))
        if not take.any():
            return False
        merged = np.where(take[components.of_passage], bridge, self.bridge)
        if heights is not None and self.model != "weaving":
            heights = np.where(take[components.of_edge, None], heights, self.heights)
            if self.model == "realizable" and not margin(a, merged, heights):
                return False
            self.heights = heights
        self.bridge = merged
        self.costs, self.switches = np.where(take, costs, self.costs), np.where(take, switches, self.switches)
        self._check_bounds()
        return True

    def _check_bounds(self) -> None:
        """A bound above a casing's cost is a bug, which would otherwise pass for a proof."""
        bounds, costs = (self.lower_bounds, self.costs) if self.objective.summed else (self.lower_bound, self.cost)
        rounding = 0.0 if self.objective.whole else PRECISION * np.abs(np.nan_to_num(costs, posinf=0, neginf=0))
        if np.any(bounds > costs + rounding):
            raise FalseBound(
                f"{self.objective.name}/{self.model}: a lower bound of {np.max(bounds):g} passes the cost of a casing"
            )

    def offer_stacking(self, rank: Ints, favoured: Bools | None = None) -> bool:
        return self.offer(stacked(self.arrangement, rank, favoured), flat(rank))

    def learn_from(self, other: "Incumbent") -> bool:
        """Take another search's casing if this model admits it, and its bounds if they hold here."""
        narrow_to_wide = ["stacking", "realizable", "weaving"].index
        wider = narrow_to_wide(other.model) - narrow_to_wide(self.model)
        if wider >= 0 and other.objective is self.objective:
            self.raise_bounds(other.lower_bounds)
        return wider <= 0 and self.offer(other.bridge, other.heights)

    @property
    def bound(self) -> float:
        """In the objective's own terms."""
        bound = self.objective.sign * (self.lower_bound if self.open.any() else self.cost) + 0.0
        return round(bound) if self.objective.whole else bound

    def progress(self) -> Progress:
        return Progress(self.objective.name, self.model, abs(self.cost), self.bound)


def _nudged(cost: float, steps: float) -> float:
    return cost + steps * PRECISION * abs(cost) if math.isfinite(cost) else cost
