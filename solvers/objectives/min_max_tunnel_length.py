"""MinMaxTunnelLength in the weaving model, which is NP-hard (Theorem 3): bounds and first casings.

Give each edge a price for a unit of tunnel. The cheapest casing is found crossing by crossing, and its cost
over the sum of the prices is a lower bound on the longest total of any edge. Raising the prices of overloaded
edges climbs towards the bound of the linear relaxation, at O(k) a round. One shallow crossing can be a better
bound by itself, since some edge must take that tunnel.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ..goal import PRECISION
from ..models.stacking import highest
from ..models.stacking_greedy import Loads, offer_greedy_stackings
from ..search.effort import Effort
from ..search.energy import Energy, TunnelLoads
from ..search.incumbent import Incumbent
from .min_max_tunnels import fewest_tunnels
from .objective import Objective

if TYPE_CHECKING:
    from ..search.component_model import ComponentModel

ROUNDS = 150
WORK_PER_ROUND, WORK_PER_PASSAGE = 3e-4, 1.5e-7


class MinMaxTunnelLength(Objective):
    name, score, heading, unit = "min-max-tunnel-length", "max_tunnel_length", "max tunnel length", ("length",) * 2
    whole = False
    polynomial_in = ("stacking",)

    def per_edge(self, arrangement: Arrangement, bridge: Bools) -> Floats:
        return np.bincount(arrangement.edge[~bridge], arrangement.length[~bridge], arrangement.edges).astype(float)

    def start_weaving(self, best: Incumbent, effort: Effort) -> None:
        """Some edge has as many tunnels as MinMaxTunnels finds, and none is shorter than the shortest."""
        most, bridge = fewest_tunnels(best.arrangement, best.bridge)
        best.raise_bounds(most * best.arrangement.length.min(initial=math.inf) if most else 0)
        best.offer(bridge)
        price_tunnels(best, effort.share(0.2))

    def start_stacking(self, best: Incumbent, preferred: Ints) -> None:
        # Lengths are at least 1, so as multiples of 2^-52 they add up exactly.
        offer_greedy_stackings(best, lambda a: Loads(a, a.length, scale=2**52), preferred)

    def energy(self, best: Incumbent, spin: list[int], ties: bool) -> Energy:
        return TunnelLoads(best, spin, ties, best.arrangement.length)

    def constrain(self, model: ComponentModel, low: float, high: float) -> tuple[Any, float]:
        """Lengths are rounded down, so that no casing within the limit is lost and the solver's bound is a true one."""
        scale = 2.0 ** math.ceil(math.log2(8 * max(map(len, model.along.values())) / (PRECISION * max(high, 1))))
        costs = []
        for passages in model.along.values():
            lengths, tunnels = model.arrangement.length[passages], [~model.bridge[p] for p in passages]
            most_tunnels = int((np.cumsum(np.sort(lengths)) <= high * (1 + 1e-12)).sum())
            model.cp.add(model.total(tunnels) <= most_tunnels)
            weights = np.floor(np.minimum(lengths, high + 1) * scale).astype(np.int64)
            costs.append(model.weighted_total(tunnels, weights.tolist()))
        return model.worst_of(costs, low, high, scale)


def price_tunnels(best: Incumbent, effort: Effort) -> None:
    a, components = best.arrangement, best.components
    tunnel = ~highest(a, np.where(a.allowed, a.length, 0))
    best.raise_bounds(a.length[tunnel].max(initial=0))
    price = np.bincount(a.edge, a.length, a.edges) ** 0.1
    for number in range(min(ROUNDS, len(a.edge))):
        if not (effort.left and best.open.any()):
            return
        bridge = highest(a, np.where(a.allowed, price[a.edge] * a.length, -1))
        load = best.objective.per_edge(a, bridge)
        cost, total = (np.bincount(components.of_edge, column, components.count) for column in (price * load, price))
        mean = cost / np.maximum(total, 1e-300)
        best.raise_bounds(mean * (1 - 1e-12))  # less what rounding may have added
        best.offer(bridge)
        price *= np.exp(np.minimum(load / np.maximum(mean, 1)[components.of_edge] - 1, 1) * 0.5 / (1 + number / 5))
        effort.spend(WORK_PER_ROUND + WORK_PER_PASSAGE * len(a.edge))


OBJECTIVE = MinMaxTunnelLength()
