"""The fewest edges with any switch: a bound and first casings from Lemma 1.

An edge without switches is all bridges or all tunnels, and two of a kind cannot cross. So those edges form a
bipartite subgraph of the edge crossing graph, and the rest are an odd cycle transversal, which is NP-hard to
minimise. Any such subgraph can be stacked: one side at the top, one at the bottom. For a bound, take disjoint
cliques and odd cycles: all but two edges of a clique have a switch, and one of each cycle.
"""

from __future__ import annotations

import math
import random
from typing import TYPE_CHECKING, Any

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ..models.stacking import ranks, slope_rank, stack_from_top
from ..scores import switches_per_edge
from ..search.effort import Effort
from ..search.energy import Energy, SwitchCounts
from ..search.incumbent import Incumbent
from .objective import Objective

if TYPE_CHECKING:
    from ..search.component_model import ComponentModel

BOTTOM, TOP, BETWEEN = 0, 1, 2
WORK_PER_STEP, WORK_PER_NEIGHBOUR = 1e-6, 6e-8
STEPS_PER_EDGE = 3000


class MinSwitchEdges(Objective):
    name, score, heading, unit = "min-switch-edges", "switch_edges", "switch edges", ("edge", "edges")
    summed, counts_switches = True, True

    def per_edge(self, arrangement: Arrangement, bridge: Bools) -> Ints:
        return np.sign(switches_per_edge(arrangement, bridge))

    def bound_by_switches(self, best: Incumbent, least: Floats) -> None:
        best.raise_bounds(np.sign(least))

    def start_weaving(self, best: Incumbent, effort: Effort) -> None:
        bipartite_layers(best, effort.share(0.3))

    def energy(self, best: Incumbent, spin: list[int], ties: bool) -> Energy:
        return _FirstSwitches(best, spin, ties)

    def constrain(self, model: ComponentModel, low: float, high: float) -> tuple[Any, float]:
        """Each edge is all bridges, all tunnels or switching; of three that cross one another, one is switching."""
        now, switching = model.best.bridge, {}
        for edge, passages in model.along.items():
            above, below = model.flag(now[passages].all()), model.flag(not now[passages].any())
            switching[edge] = model.flag(now[passages].any() and not now[passages].all())
            model.cp.add_exactly_one(above, below, switching[edge])
            model.cp.add_bool_and(model.bridge[p] for p in passages).only_enforce_if(above)
            model.cp.add_bool_and(~model.bridge[p] for p in passages).only_enforce_if(below)
        for triangle in model.triangles:
            model.cp.add_bool_or(switching[edge] for edge in triangle)
        return model.worst_of([model.total(list(switching.values()))], low, high)


class _FirstSwitches(SwitchCounts):
    def prices(self, counts: Ints) -> tuple[Floats, float]:
        """Only an edge's first switch counts, but the others lead the way to none."""
        return np.sign(counts) * 4.0 + (0 if self.ties else np.log1p(counts)), 1.0 if self.ties else 0.1


def crossing_graph(arrangement: Arrangement, among: Bools | None = None) -> list[set[int]]:
    """For each edge, the others that it meets at a crossing of only the two."""
    a = arrangement
    plain = (a.mate >= 0) & (a.edge != a.edge[a.mate]) & (True if among is None else among)
    others, start = a.edge[a.mate[plain]].tolist(), np.searchsorted(a.edge[plain], np.arange(a.edges + 1)).tolist()
    return [set(others[start[edge] : start[edge + 1]]) for edge in range(a.edges)]


def bipartite_layers(best: Incumbent, effort: Effort) -> None:
    graph = crossing_graph(best.arrangement)
    best.raise_bounds(np.bincount(best.components.of_edge, _packing(graph), best.components.count))
    if best.open.any():
        a = best.arrangement
        level = np.array([0, 2, 1])[_largest_layers(graph, effort)]
        best.offer_stacking(stack_from_top(a, a.allowed, ranks(level * a.edges + slope_rank(a))))


def _packing(graph: list[set[int]]) -> list[int]:
    """Per edge, the switching edges owed by the clique or odd cycle that it began."""
    owed, free = [0] * len(graph), set(range(len(graph)))
    by_degree = sorted(free, key=lambda edge: len(graph[edge]))
    for edge in by_degree:
        clique, common = [edge], graph[edge] & free if edge in free else set()
        while common:
            clique.append(max(sorted(common)[:30], key=lambda other: len(graph[other] & common)))
            common &= graph[clique[-1]]
        if len(clique) > 2:
            owed[edge] = len(clique) - 2
            free.difference_update(clique)
    for edge in by_degree:
        if edge in free:
            used, odd = _odd_cycle(graph, free, edge)
            owed[edge] += odd
            free -= used
    return owed


def _odd_cycle(graph: list[set[int]], free: set[int], root: int) -> tuple[set[int], bool]:
    """The first odd cycle that a breadth-first search meets, or else the whole component."""
    parent, depth, queue = {root: root}, {root: 0}, [root]
    for edge in queue:
        for other in graph[edge] & free:
            if other not in depth:
                parent[other], depth[other] = edge, depth[edge] + 1
                queue.append(other)
            elif depth[other] == depth[edge]:
                cycle = set()
                while edge != other:
                    cycle |= {edge, other}
                    edge, other = parent[edge], parent[other]
                return cycle | {edge}, True
    return set(queue), False


def _largest_layers(graph: list[set[int]], effort: Effort) -> list[int]:
    """Anneal two independent sets: an edge enters one, and puts out those in it that it crosses."""
    rng, layer = random.Random(0), [BETWEEN] * len(graph)
    crossed, best = [[0] * len(graph), [0] * len(graph)], layer[:]
    effort = effort.at_most(WORK_PER_STEP * STEPS_PER_EDGE * len(graph))

    def put(edge: int, to: int) -> int:
        for side, change in ((layer[edge], -1), (to, 1)):
            if side != BETWEEN:
                counts = crossed[side]
                for other in graph[edge]:
                    counts[other] += change
        layer[edge] = to
        return len(graph[edge])

    while effort.left:
        temperature, touched, steps = 0.1 + 0.15 * effort.share_left, 0, 500 + len(graph)
        for _ in range(steps):
            edge, side = divmod(int(rng.random() * 2 * len(graph)), 2)
            loss = crossed[side][edge] - (layer[edge] == BETWEEN)
            if layer[edge] != side and (loss <= 0 or rng.random() < math.exp(-loss / temperature)):
                touched += sum(put(other, BETWEEN) for other in graph[edge] if layer[other] == side)
                touched += 2 * put(edge, side) + 20
        if layer.count(BETWEEN) < best.count(BETWEEN):
            best = layer[:]
        effort.spend(WORK_PER_STEP * steps + WORK_PER_NEIGHBOUR * touched)
    return best


OBJECTIVE = MinSwitchEdges()
