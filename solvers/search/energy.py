"""What annealing lowers: the number of switches, plus a fine for each edge that is over a limit.

To improve a min-max value the limit lies a little below it, and an edge's fine grows for as long as it stays over.
To break ties the limit is the value itself and the fine is prohibitive. A passage's spin is 1 as a bridge and -1 as
a tunnel, so turning it over adds its spin times the sum of its neighbours' spins to the switches.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ..scores import neighbours, switches_per_edge
from .incumbent import Incumbent

PROHIBITIVE = 1000.0
WORK_PER_STEP = 1.3e-6

Flip = Callable[[int], float]  # turns a passage from bridge to tunnel or back, and returns the change in energy


class Energy(ABC):
    work = WORK_PER_STEP * 1.6  # of one step

    def __init__(self, best: Incumbent, spin: list[int], ties: bool) -> None:
        a = best.arrangement
        self.best, self.spin, self.ties, self.bridge = best, spin, ties, best.bridge
        self.before, self.after = (side.tolist() for side in neighbours(a))
        self.edge = a.edge.tolist()
        self.fines = np.full(a.edges, PROHIBITIVE if ties else 1.0)
        self.limit = math.nan

    def review(self, bridge: Bools) -> None:
        """After a batch of moves: raise the fines of edges that are still over the limit, and let the others fade."""
        self.bridge = bridge
        if not self.ties and not self.best.objective.summed:
            over = self.best.objective.edge_costs(self.best.arrangement, bridge) > self.limit
            self.fines = np.where(over, self.fines + 0.3, 1 + (self.fines - 1) * 0.98)

    def aim(self, ambition: float) -> Flip:
        """`ambition` is how far from the value towards the bound to set the limit."""
        best = self.best
        limit = 0 if best.objective.summed else best.tie if self.ties else best.towards_bound(best.cost, ambition)
        changed, self.limit = limit != self.limit, limit
        return self.flip(changed)

    @abstractmethod
    def flip(self, new_limit: bool) -> Flip:
        """The step for one batch of moves. It runs millions of times, so it works on local lists."""


class SwitchCounts(Energy):
    """An edge is fined by its number of switches."""

    @abstractmethod
    def prices(self, counts: Ints) -> tuple[Floats, float]:
        """How many fines an edge pays for each of these counts, and what any switch costs besides."""

    def flip(self, new_limit: bool) -> Flip:
        a, spin, before, after, edge = self.best.arrangement, self.spin, self.before, self.after, self.edge
        count, fines = switches_per_edge(a, self.bridge).tolist(), self.fines.tolist()
        prices, worth = self.prices(np.arange(np.diff(a.start).max() + 1))
        excess = prices.tolist()

        def flip(p: int) -> float:
            was, e = spin[p], edge[p]
            spin[p] = -was
            more, old = was * (spin[before[p]] + spin[after[p]]), count[e]
            count[e] = old + more
            return worth * more + fines[e] * (excess[old + more] - excess[old])

        return flip


class TunnelLoads(Energy):
    """An edge is fined by how far the `weights` of its tunnels add up past the limit."""

    def __init__(self, best: Incumbent, spin: list[int], ties: bool, weights: Floats) -> None:
        super().__init__(best, spin, ties)
        self.weights, self.capped = weights, list[float]()

    def flip(self, new_limit: bool) -> Flip:
        a, spin, before, after, edge = self.best.arrangement, self.spin, self.before, self.after, self.edge
        weights = np.minimum(self.weights, 2 * self.limit + 2)
        if new_limit:
            self.capped = weights.tolist()
        weight, fines, worth = self.capped, self.fines.tolist(), 1.0 if self.ties else 0.0
        over = (np.bincount(a.edge, weights * ~self.bridge, a.edges) - self.limit).tolist()

        def flip(p: int) -> float:
            was, e = spin[p], edge[p]
            spin[p] = -was
            old = over[e]
            over[e] = new = old + was * weight[p]
            excess = (2 + 4 * new if new > 0 else 0) - (2 + 4 * old if old > 0 else 0)
            return worth * was * (spin[before[p]] + spin[after[p]]) + fines[e] * excess

        return flip
