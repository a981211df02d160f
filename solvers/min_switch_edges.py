"""The fewest edges with any switch: a bound and first casings from Lemma 1.

An edge without switches is all bridges or all tunnels, and two of a kind cannot cross. So those edges form a
bipartite part of the edge crossing graph, and the rest are an odd cycle transversal, which is NP-hard to
minimise. Any such part can be stacked: one side at the top, one at the bottom. For a bound, take disjoint
cliques and odd cycles: all but two edges of a clique have a switch, and one of each cycle.
"""

import math
import random

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools
from edgecasing.solvers.effort import Effort
from edgecasing.solvers.incumbent import Incumbent
from edgecasing.solvers.stacking import ranks, slope_rank, stack_from_top

BOTTOM, TOP, BETWEEN = 0, 1, 2
WORK_PER_STEP, WORK_PER_NEIGHBOUR = 1e-6, 6e-8
STEPS_PER_EDGE = 3000


def crossing_graph(arrangement: Arrangement, among: Bools | None = None) -> list[set[int]]:
    """For each edge, the others that it meets at a crossing of only the two."""
    a = arrangement
    plain = (a.mate >= 0) & (a.edge != a.edge[a.mate]) & (True if among is None else among)
    others, start = a.edge[a.mate[plain]].tolist(), np.searchsorted(a.edge[plain], np.arange(a.edges + 1)).tolist()
    return [set(others[start[edge] : start[edge + 1]]) for edge in range(a.edges)]


def bipartite_layers(best: Incumbent, effort: Effort) -> None:
    graph = crossing_graph(best.arrangement)
    best.raise_floors(np.bincount(best.parts.of_edge, _packing(graph), best.parts.count))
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
