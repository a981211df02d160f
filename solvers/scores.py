"""The scores of a casing. `bridge` has one flag per passage, and one flag is set at each crossing."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Floats, Ints
from edgecasing.solvers.names import OBJECTIVES, Objective

if TYPE_CHECKING:
    from edgecasing.solvers.casing import Casing

PRECISION = 1e-9  # lengths and distances that agree to this share count as equal


def switches(arrangement: Arrangement, bridge: Bools) -> Ints:
    """The passages p with a switch between p and p + 1."""
    pieces = arrangement.pieces
    return pieces[bridge[pieces] != bridge[pieces + 1]]


def switches_per_edge(arrangement: Arrangement, bridge: Bools) -> Ints:
    return np.bincount(arrangement.edge[switches(arrangement, bridge)], minlength=arrangement.edges)


def tunnels_per_edge(arrangement: Arrangement, bridge: Bools) -> Ints:
    return np.bincount(arrangement.edge[~bridge], minlength=arrangement.edges)


def tunnel_length_per_edge(arrangement: Arrangement, bridge: Bools) -> Floats:
    return np.bincount(arrangement.edge[~bridge], arrangement.length[~bridge], arrangement.edges).astype(float)


def tunnel_distance_per_edge(arrangement: Arrangement, bridge: Bools) -> Floats:
    """Infinite on an edge with fewer than two tunnels."""
    edge, at = arrangement.edge[~bridge], arrangement.at[~bridge]
    same = edge[1:] == edge[:-1]
    least = np.full(arrangement.edges, math.inf)
    np.minimum.at(least, edge[1:][same], np.diff(at)[same])
    return least


def all_scores(arrangement: Arrangement, bridge: Bools) -> dict[str, float]:
    per_edge = switches_per_edge(arrangement, bridge)
    return {
        "total_switches": int(per_edge.sum()),
        "max_switches": int(per_edge.max(initial=0)),
        "switch_edges": int(np.count_nonzero(per_edge)),
        "max_tunnels": int(tunnels_per_edge(arrangement, bridge).max(initial=0)),
        "max_tunnel_length": float(tunnel_length_per_edge(arrangement, bridge).max(initial=0)),
        "min_tunnel_distance": float(tunnel_distance_per_edge(arrangement, bridge).min(initial=math.inf)),
    }


def edge_costs(arrangement: Arrangement, bridge: Bools, objective: Objective) -> Floats:
    """Each edge's share in an objective, negated where more is better."""
    measure = {
        "max_tunnels": tunnels_per_edge,
        "max_tunnel_length": tunnel_length_per_edge,
        "min_tunnel_distance": tunnel_distance_per_edge,
    }.get(objective.score, switches_per_edge)
    values = measure(arrangement, bridge).astype(float)
    return objective.sign * (np.sign(values) if objective.score == "switch_edges" else values)


def critical_edges(casing: Casing) -> Ints:
    """The edges that set a casing's value: the worst ones, or for a sum all that add to it."""
    objective = OBJECTIVES[casing.objective]
    values = objective.sign * edge_costs(casing.arrangement, casing.bridge, objective)
    counted = np.isfinite(values) & (values > 0)
    return np.flatnonzero(counted & (objective.summed | np.isclose(values, casing.value, rtol=PRECISION, atol=0)))


def tunnel_weights(arrangement: Arrangement, objective: Objective) -> Floats:
    """What each passage adds to its edge as a tunnel, under MinMaxTunnels or MinMaxTunnelLength."""
    return np.ones(len(arrangement.edge)) if objective.whole else arrangement.length


def last_within(arrangement: Arrangement, distance: float) -> Ints:
    """For each passage, the last one on its edge that is less than `distance` further on; else itself."""
    at, pieces = arrangement.at, arrangement.pieces
    last = np.arange(len(at))
    close = pieces[at[pieces + 1] - at[pieces] < distance]
    low, high = close + 1, arrangement.start[arrangement.edge[close] + 1]
    while (high - low > 1).any():  # on the very differences that the score takes, so that rounding agrees
        middle = (low + high) // 2
        near = at[middle] - at[close] < distance
        low, high = np.where(near, middle, low), np.where(near, high, middle)
    last[close] = low
    return last
