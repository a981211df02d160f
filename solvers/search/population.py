"""Total switches in the stacking model, by annealing a population of orders side by side.

A move takes one edge out of an order and puts it back at a random height, the likelier the fewer switches it
makes there. The same move in many orders is one step of array arithmetic, hardly dearer than in one. After each
sweep the orders with few switches are copied over those with many, which keeps the search out of the dead ends
that a single order gets stuck in. It is for drawings of middling size without junctions, loops or pins.
"""

import numpy as np

from ..models.stacking import ranks
from ..scores import neighbours
from .effort import Effort
from .incumbent import Incumbent

ORDERS = 64
HOT, COLD = 2.0, 0.3
SELECTION = 2.0  # 1 would keep the population in equilibrium; more favours the good orders
FEWEST_SWEEPS = 200
WORK_PER_EDGE, WORK_PER_PASSAGE = 3.5e-5, 4.5e-8 * ORDERS


def suits(best: Incumbent, effort: Effort) -> bool:
    a = best.arrangement
    if best.model != "stacking" or best.objective.breaks_ties:  # only a total of switches has no ties to break
        return False
    plain = a.allowed.all() and (a.mate >= 0).all() and (a.edge != a.edge[a.mate]).all()
    return bool(plain) and effort.left > FEWEST_SWEEPS * _sweep_work(best)


def _sweep_work(best: Incumbent) -> float:
    moving = np.count_nonzero(best.open[best.components.of_edge])
    return 3e-4 + WORK_PER_EDGE * moving + WORK_PER_PASSAGE * len(best.bridge)


def anneal_orders(best: Incumbent, effort: Effort) -> None:
    """Cool once. `height` has a row for each edge and a column for each order."""
    a, sign, work = best.arrangement, best.objective.sign, _sweep_work(best)
    rng = np.random.default_rng(round(1e4 * effort.meter.work))
    other = a.edge[a.mate]
    # Per passage, the edges met next to it along its own edge, then along the one it crosses. Where there is
    # none, or it changes sides at the same moment, the crossed edge stands in and so counts for nothing.
    before, after = neighbours(a)
    beside = np.r_[other, -1][np.array([before, after, before[a.mate], after[a.mate]])]
    beside = np.where((beside < 0) | (beside == a.edge), other, beside)
    moves = [
        (edge, other[a.start[edge] : a.start[edge + 1]], beside[:, a.start[edge] : a.start[edge + 1]].copy())
        for edge in np.flatnonzero(best.open[best.components.of_edge]).tolist()
    ]
    height = np.tile(ranks(best.heights[:, 0]).astype(np.float32)[:, None], ORDERS)
    noise, columns = rng.gumbel(size=(np.diff(a.start).max() + 2000, ORDERS)).astype(np.float32), np.arange(ORDERS)
    coldness, fewest = 1 / HOT, np.inf
    while effort.left and best.open.any():
        step = 1 / (COLD + (HOT - COLD) * effort.share_left**1.5) - coldness
        coldness += step
        for (edge, crossed, near), shift in zip(moves, rng.integers(2000, size=len(moves)).tolist(), strict=True):
            # The edges that this one crosses cut each order into slots, and it moves to one of them.
            level = height[crossed]
            side = np.sign(height[near] - level)
            order = level.argsort(axis=0) * ORDERS + columns
            levels, odds = np.empty((len(level) + 2, ORDERS), np.float32), noise[shift : shift + len(level) + 1].copy()
            levels[1:-1] = level.take(order)
            levels[0], levels[-1] = -a.edges, 2 * a.edges
            # Rising past a crossed edge turns one crossing over. That adds a switch towards each neighbour on this edge
            # that is still a tunnel, and removes one towards each on the crossed edge whose own bridge lies higher.
            own_before, own_after, crossed_before, crossed_after = side
            added = own_before + own_after - crossed_before - crossed_after
            odds[1:] -= (sign * coldness) * added.take(order).cumsum(axis=0)
            odds[levels[1:] == levels[:-1]] = -np.inf
            slot = odds.argmax(axis=0) * ORDERS + columns
            low = levels.take(slot)
            height[edge] = low + (levels.take(slot + ORDERS) - low) * (0.3 + shift / 5000)
        height = height.argsort(axis=0, kind="stable").argsort(axis=0).astype(np.float32)
        bridge = height[a.edge] > height[other]
        costs = sign * (bridge[a.pieces] != bridge[a.pieces + 1]).sum(axis=0)
        if costs.min() < fewest:
            fewest = costs.min()
            best.offer_stacking(height[:, costs.argmin()].astype(np.intp))
        # Systematic resampling: each order is copied in proportion to its Boltzmann weight.
        weight = np.cumsum(np.exp(-SELECTION * step * (costs - costs.min())))
        height = np.ascontiguousarray(
            height[:, np.searchsorted(weight, (columns + rng.random()) * weight[-1] / ORDERS)]
        )
        effort.spend(work)
