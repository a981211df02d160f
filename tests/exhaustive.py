"""Scores and optima by brute force, in plain Python and sharing no code with the solvers."""

import math
from collections import defaultdict
from itertools import pairwise, product


def passages(report):
    """Per crossing, its passages as (edge, at); the first is the report's bridge."""
    return [[(p["edge"], p["at"]) for p in [c["over"], *c["under"]]] for c in report["crossings"]]


def scores(arrangement, bridges):
    """`bridges` is the set of passages that are on top."""
    along = defaultdict(list)
    for passage, edge in enumerate(arrangement.edge.tolist()):
        along[edge].append(passage)
    at, length = arrangement.at.tolist(), arrangement.length.tolist()
    switches = [sum((p in bridges) != (q in bridges) for p, q in pairwise(run)) for run in along.values()]
    tunnels = [[p for p in run if p not in bridges] for run in along.values()]
    return {
        "total_switches": sum(switches),
        "max_switches": max(switches, default=0),
        "switch_edges": sum(map(bool, switches)),
        "max_tunnels": max(map(len, tunnels), default=0),
        "max_tunnel_length": max((sum(length[p] for p in run) for run in tunnels), default=0),
        "min_tunnel_distance": min((at[q] - at[p] for run in tunnels for p, q in pairwise(run)), default=math.inf),
    }


def crossings(arrangement):
    groups = defaultdict(list)
    for passage, crossing in enumerate(arrangement.crossing.tolist()):
        groups[crossing].append(passage)
    return [groups[crossing] for crossing in range(len(groups))]


def weaving_count(arrangement):
    return math.prod(map(len, crossings(arrangement)))


def weavings(arrangement):
    return map(frozenset, product(*crossings(arrangement)))
