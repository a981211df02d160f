"""Among the casings with the best value, few switches.

A min-max objective is settled by one bad spot and leaves most crossings free. These two steps tidy the
polynomial weaving cells with array arithmetic and flows, quickly enough for the largest drawings.
"""

import numpy as np

from edgecasing.drawings.arrays import Bools
from edgecasing.solvers.effort import Effort
from edgecasing.solvers.incumbent import Incumbent
from edgecasing.solvers.max_min_tunnel_distance import spaced_bridges
from edgecasing.solvers.min_max_tunnels import rebalanced
from edgecasing.solvers.stacking import highest
from edgecasing.solvers.sweeps import Sweeps, losses

SWEEPS = 600
WORK_PER_ARC = 1.5e-6


def tidy_tunnels(best: Incumbent, effort: Effort, start: Bools) -> None:
    """MinMaxTunnels in a weaving: anneal with prices, mend by a flow, then exchange bridges along cycles."""
    a, most, sweeps = best.arrangement, round(best.cost), Sweeps(best.arrangement)
    bridge = sweeps.anneal(start, a.allowed, effort.share(0.7).at_most(SWEEPS * sweeps.work), 0.9, most=most)
    bridge = rebalanced(a, bridge, most, 4 * np.maximum(losses(a, bridge), 0) + 1, a.allowed)
    for colour in np.arange(12) % (sweeps.colour.max() + 1):
        if not effort.left:
            break
        # Within one class the losses add up exactly, so the flow is the best of all exchanges there.
        bridge = rebalanced(a, bridge, most, losses(a, bridge), (sweeps.colour == colour)[a.crossing])
        effort.spend(5e-4 + WORK_PER_ARC * len(a.points))
    best.offer(bridge)


def tidy_spacing(best: Incumbent, effort: Effort, start: Bools) -> None:
    """MaxMinTunnelDistance in a weaving: keep the bridges that secure the distance, and anneal the rest."""
    a, sweeps = best.arrangement, Sweeps(best.arrangement)
    for heat in (0.9, 0.5):
        secure = spaced_bridges(a, -best.tie, start)
        allowed = a.allowed & (secure | (np.bincount(a.crossing[secure], minlength=len(a.points)) == 0)[a.crossing])
        start = highest(a, 2 * allowed + start)
        best.offer(start)
        start = sweeps.anneal(start, allowed, effort.share(0.7).at_most(SWEEPS * sweeps.work), heat)
        best.offer(start)
