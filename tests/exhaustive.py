"""Scores and optima by brute force, sharing no code with the solvers."""

import math
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise, product

import numpy as np
from scipy.optimize import linprog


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


def bridges_of(casing):
    return frozenset(np.flatnonzero(casing.bridge).tolist())


def above(arrangement, bridges):
    """Every (bridge, tunnel) pair of passages."""
    return [(p, q) for group in crossings(arrangement) for p in group if p in bridges for q in group if q != p]


def stacks(arrangement, bridges):
    sorter, edge = TopologicalSorter(), arrangement.edge.tolist()
    for p, q in above(arrangement, bridges):
        if edge[p] != edge[q]:
            sorter.add(edge[p], edge[q])
    try:
        sorter.prepare()
    except CycleError:
        return False
    return True


def lifts(arrangement, bridges):
    """Whether each edge has a height and a slope that put every bridge 1 above its tunnels."""
    if stacks(arrangement, bridges):
        return True
    pairs = above(arrangement, bridges)
    rows = np.zeros((len(pairs), arrangement.edges, 2))
    for row, pair in zip(rows, pairs, strict=True):
        for passage, sign in zip(pair, (-1, 1), strict=True):
            row[arrangement.edge[passage]] += sign, sign * arrangement.at[passage]
    rows = rows.reshape(len(pairs), -1)
    return linprog(np.zeros(rows.shape[1]), rows, -np.ones(len(pairs)), bounds=(None, None)).success


FITS = {"weaving": lambda *_: True, "stacking": stacks, "realizable": lifts}
SCORES = {
    "min-total-switches": ("total_switches", 1),
    "min-max-switches": ("max_switches", 1),
    "min-max-tunnels": ("max_tunnels", 1),
    "min-max-tunnel-length": ("max_tunnel_length", 1),
    "max-min-tunnel-distance": ("min_tunnel_distance", -1),
    "min-switch-edges": ("switch_edges", 1),
    "max-total-switches": ("total_switches", -1),
}


class Optima:
    """All the weavings of an arrangement whose bridges are allowed, scored."""

    def __init__(self, arrangement):
        self.arrangement, self.known = arrangement, {}
        choices = [[p for p in group if arrangement.allowed[p]] for group in crossings(arrangement)]
        self.scored = [(scores(arrangement, bridges), bridges) for bridges in map(frozenset, product(*choices))]

    def best(self, objective, model):
        """The scores of the best casing, and of equally good ones that with fewest switches; None without any."""
        score, sign = SCORES[objective]

        def key(entry):
            return float(f"{sign * entry[0][score]:.10g}"), entry[0]["total_switches"]

        for found, bridges in sorted(self.scored, key=key):
            if (model, bridges) not in self.known:
                self.known[model, bridges] = FITS[model](self.arrangement, bridges)
            if self.known[model, bridges]:
                return found
        return None


def check(casing):
    """A casing is what it says: one allowed bridge at each crossing, its scores, and its order or heights."""
    a, bridges, report = casing.arrangement, bridges_of(casing), casing.report()
    assert all(len(bridges.intersection(group)) == 1 for group in crossings(a))
    assert all(a.allowed[p] for p in bridges)
    assert all(math.isclose(casing.scores[name], score) for name, score in scores(a, bridges).items())
    sign = SCORES[casing.objective][1]
    assert sign * casing.bound <= sign * casing.value
    assert (report["order"] is None) == (casing.model != "stacking")
    assert (report["heights"] is None) == (casing.model != "realizable")
    pairs = [(c["over"], under) for c in report["crossings"] for under in c["under"]]
    if casing.model == "stacking":
        rank = {edge: number for number, edge in enumerate(report["order"])}
        assert sorted(report["order"]) == list(range(a.edges))
        assert all(rank[over["edge"]] >= rank[under["edge"]] for over, under in pairs)
    if casing.model == "realizable":
        lengths = [math.dist(*ends) for ends in casing.drawing.positions[casing.drawing.ends].tolist()]

        def height(passage):
            source, target = report["heights"][passage["edge"]]
            return source + (target - source) * passage["at"] / lengths[passage["edge"]]

        assert all(height(over) - height(under) >= 1 - 1e-6 for over, under in pairs)
