"""MinMaxTunnelLength in the weaving model, which is NP-hard (Theorem 3): bounds and first casings.

Give each edge a price for a unit of tunnel. The cheapest casing is found crossing by crossing, and its cost
over the sum of the prices is a lower bound on the longest total of any edge. Raising the prices of overloaded
edges climbs towards the bound of the linear relaxation, at O(k) a round. One shallow crossing can be a better
bound by itself, since some edge must take that tunnel.
"""

import numpy as np

from edgecasing.solvers.effort import Effort
from edgecasing.solvers.incumbent import Incumbent
from edgecasing.solvers.scores import tunnel_length_per_edge
from edgecasing.solvers.stacking import highest

ROUNDS = 150
WORK_PER_ROUND, WORK_PER_PASSAGE = 3e-4, 1.5e-7


def price_tunnels(best: Incumbent, effort: Effort) -> None:
    a, parts = best.arrangement, best.parts
    tunnel = ~highest(a, np.where(a.allowed, a.length, 0))
    best.raise_floors(a.length[tunnel].max(initial=0))
    price = np.bincount(a.edge, a.length, a.edges) ** 0.1
    for number in range(min(ROUNDS, len(a.edge))):
        if not (effort.left and best.open.any()):
            return
        bridge = highest(a, np.where(a.allowed, price[a.edge] * a.length, -1))
        load = tunnel_length_per_edge(a, bridge)
        cost, total = (np.bincount(parts.of_edge, column, parts.count) for column in (price * load, price))
        mean = cost / np.maximum(total, 1e-300)
        best.raise_floors(mean * (1 - 1e-12))  # less what rounding may have added
        best.offer(bridge)
        price *= np.exp(np.minimum(load / np.maximum(mean, 1)[parts.of_edge] - 1, 1) * 0.5 / (1 + number / 5))
        effort.spend(WORK_PER_ROUND + WORK_PER_PASSAGE * len(a.edge))
