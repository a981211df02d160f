"""MinMaxTunnels in the weaving model (Section 3.2): orienting the edge crossing graph.

Each crossing hands its one bridge to an edge. Start from any casing: edges with more than t tunnels need
bridges, those with fewer can spare some, and a bridge can move across any crossing. That is a maximum flow.
If it falls short, its minimum cut is a set of edges with more than t tunnels each on average, whatever the
casing; their average is the next t to try, and at the end the proof. A handful of flows suffice.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.crossings.arrangement import Arrangement
from ..models.stacking import bridge_of, highest
from ..models.stacking_greedy import Loads, offer_greedy_stackings
from ..scores import tunnels_per_edge
from ..search.effort import Effort
from ..search.energy import Energy, TunnelLoads
from ..search.incumbent import Incumbent
from ..search.sweeps import TIE_SWEEPS, Sweeps, losses
from .objective import Objective

if TYPE_CHECKING:
    from ..search.component_model import ComponentModel

WORK_PER_ARC = 1.5e-6


class MinMaxTunnels(Objective):
    name, score, heading, unit = "min-max-tunnels", "max_tunnels", "max tunnels", ("tunnel", "tunnels")
    polynomial_in = ("weaving", "stacking")

    def per_edge(self, arrangement: Arrangement, bridge: Bools) -> Ints:
        return tunnels_per_edge(arrangement, bridge)

    def start_weaving(self, best: Incumbent, effort: Effort) -> None:
        most, bridge = fewest_tunnels(best.arrangement, best.bridge)
        best.raise_bounds(most)
        best.offer(bridge)

    def start_stacking(self, best: Incumbent, preferred: Ints) -> None:
        offer_greedy_stackings(best, lambda a: Loads(a, np.ones(len(a.edge)), scale=1), preferred)

    def break_weaving_ties(self, best: Incumbent, effort: Effort, few_switches: Bools) -> None:
        """Anneal with prices, mend by a flow, then exchange bridges along cycles."""
        a, most, sweeps = best.arrangement, round(best.cost), Sweeps(best.arrangement)
        bridge = sweeps.anneal(
            few_switches, a.allowed, effort.share(0.7).at_most(TIE_SWEEPS * sweeps.work), 0.9, most=most
        )
        bridge = rebalanced(a, bridge, most, 4 * np.maximum(losses(a, bridge), 0) + 1, a.allowed)
        for colour in np.arange(12) % (sweeps.colour.max() + 1):
            if not effort.left:
                break
            # Within one class the losses add up exactly, so the flow is the best of all exchanges there.
            bridge = rebalanced(a, bridge, most, losses(a, bridge), (sweeps.colour == colour)[a.crossing])
            effort.spend(5e-4 + WORK_PER_ARC * len(a.points))
        best.offer(bridge)

    def energy(self, best: Incumbent, spin: list[int], ties: bool) -> Energy:
        return TunnelLoads(best, spin, ties, np.ones(len(best.bridge)))

    def constrain(self, model: ComponentModel, low: float, high: float) -> tuple[Any, float]:
        costs = [model.total([~model.bridge[p] for p in passages]) for passages in model.along.values()]
        return model.worst_of(costs, low, high)


class _Network:
    """Nodes are the edges, then the junctions, then a source and a sink. Flow is bridges changing hands."""

    def __init__(self, a: Arrangement, bridge: Bools, movable: Bools) -> None:
        self.a, self.bridge = a, bridge
        top, junction = bridge_of(a, bridge), a.degree > 2
        hub = (a.edges + np.cumsum(junction) - 1)[a.crossing]
        self.takers = np.flatnonzero(~bridge & a.allowed & movable)
        self.givers = top[self.takers]
        into = np.flatnonzero(bridge & (a.mate < 0))
        tails = np.where(a.mate[self.takers] < 0, hub[self.takers], a.edge[self.givers])
        self.tails, self.heads = np.r_[tails, a.edge[into]], np.r_[a.edge[self.takers], hub[into]]
        self.source = a.edges + int(junction.sum())
        self.sink = self.source + 1
        self.tunnels = tunnels_per_edge(a, bridge)

    def arcs(self, most: int) -> tuple[Ints, Ints, Ints]:
        edges, spare = np.arange(self.a.edges), most - self.tunnels
        return (
            np.r_[self.tails, np.full_like(edges, self.source), edges],
            np.r_[self.heads, edges, np.full_like(edges, self.sink)],
            np.r_[np.ones_like(self.tails), np.maximum(spare, 0), np.maximum(-spare, 0)],
        )

    def need(self, most: int) -> int:
        return int(np.maximum(self.tunnels - most, 0).sum())

    def after(self, flows: Ints) -> Bools:
        bridge = self.bridge.copy()
        bridge[self.givers[flows > 0]], bridge[self.takers[flows > 0]] = False, True
        return bridge


def fewest_tunnels(arrangement: Arrangement, start: Bools) -> tuple[int, Bools]:
    """The optimum and a casing that attains it."""
    from ortools.graph.python.max_flow import SimpleMaxFlow

    a, bridge = arrangement, start
    crowd = np.diff(a.start) > 0
    while crowd.any():
        theirs = crowd[a.edge]
        bridges = np.count_nonzero(np.bincount(a.crossing[theirs & a.allowed]))
        most = -int((bridges - theirs.sum()) // crowd.sum())
        network, flow = _Network(a, bridge, a.allowed), SimpleMaxFlow()
        flow.add_arcs_with_capacity(*network.arcs(most))
        flow.solve(network.source, network.sink)
        bridge = network.after(flow.flows(np.arange(len(network.takers))))
        if flow.optimal_flow() == network.need(most):
            return most, bridge
        crowd = np.isin(np.arange(a.edges), flow.get_sink_side_min_cut())
    return 0, highest(a, a.allowed)


def rebalanced(arrangement: Arrangement, bridge: Bools, most: int, loss: Ints, movable: Bools) -> Bools:
    """The cheapest way to leave no edge more than `most` tunnels, if making a passage the bridge costs `loss`."""
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    network, flow = _Network(arrangement, bridge, movable), SimpleMinCostFlow()
    tails, heads, capacities = network.arcs(most)
    costs = np.r_[loss[network.takers], np.zeros(len(tails) - len(network.takers), np.intp)]
    flow.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, costs)
    # Any edge may end up with more bridges than it needs: they return to the source.
    edges = np.arange(arrangement.edges)
    flow.add_arcs_with_capacity_and_unit_cost(
        edges, np.full_like(edges, network.source), network.tunnels, np.zeros_like(edges)
    )
    flow.set_node_supply(network.source, network.need(most))
    flow.set_node_supply(network.sink, -network.need(most))
    if flow.solve() != flow.OPTIMAL:
        return bridge
    return network.after(flow.flows(np.arange(len(network.takers))))


OBJECTIVE = MinMaxTunnels()
