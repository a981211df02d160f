"""The scores of a casing. `bridge` has one flag per passage, and one flag is set at each crossing."""

import math

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Floats, Ints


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
