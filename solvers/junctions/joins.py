"""Total switches in a weaving with junctions or pins, which is NP-hard (Theorem 5): what T-joins still give.

Once its bridge is given, a junction is an ordinary node of the plane graph, except that it cannot be turned
over. A T-join does not know that, so it gives a bound for that choice of bridges; the least over all choices
at a few junctions bounds the problem, and with one junction solves it. For a good casing instead, tie all
junctions and pinned crossings together by paths that may not change. Then they can only turn over all at
once, which is the mirror image, and the T-join is the best casing that keeps the paths.
"""

from __future__ import annotations

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.faces import trace_faces
from ..algorithms.t_join import join_work
from ..models.stacking import highest
from ..odd_faces import fixed_crossings, least_costs, with_faults
from ..scores import faults
from ..search.effort import Effort
from ..search.incumbent import Incumbent
from ..search.long_joins import stoppable_join

MOST_CHOICES, FEW_JUNCTIONS = 36, 3
PATIENCE = 25  # sets of paths that bring no gain
ASTRAY = 0.05  # a casing that misses its join on this share of the pieces shows that the arrangement is far from plane


def try_junctions(best: Incumbent, effort: Effort) -> None:
    """Try every choice of bridges at the first few junctions of each component, all components at once."""
    a, components, sign = best.arrangement, best.components, best.objective.sign
    options = np.bincount(a.crossing[a.allowed], minlength=len(a.points))
    choices, stride = np.ones(components.count, np.intp), np.zeros(len(a.points), np.intp)
    for junction in np.flatnonzero((a.degree > 2) & best.open[components.of_crossing]).tolist():
        component = components.of_crossing[junction]
        if choices[component] * options[junction] <= MOST_CHOICES:
            stride[junction] = choices[component]
            choices[component] *= options[junction]
    left_out = np.bincount(components.of_crossing[(a.degree > 2) & (stride == 0)], minlength=components.count)
    stride[left_out[components.of_crossing] > FEW_JUNCTIONS] = 0  # among many, a few make no difference
    if not stride.any():
        return
    faces, start = trace_faces(a, stride > 0), best.bridge
    work = 1.5 * join_work(faces.sides, faces.met_oddly(faults(start, faces.pieces, sign)))
    if work * choices.max() > effort.left:
        return
    ordinal = np.empty(len(a.edge), np.intp)
    ordinal[a.members] = np.cumsum(a.allowed[a.members])
    least = np.full(components.count, np.inf)
    for choice in range(choices.max()):
        if not effort.left:
            return
        picked = (ordinal - (choice // np.maximum(stride, 1))[a.crossing]) % options[a.crossing] == 0
        bridge = np.where(stride[a.crossing] > 0, picked & a.allowed, start)
        odd = faces.met_oddly(faults(bridge, faces.pieces, sign))
        if (join := stoppable_join(faces.sides, odd, effort)) is None:
            return
        least = np.minimum(least, components.total(faces.pieces[join]))
        best.offer(with_faults(a, faces, bridge, join, sign))
        effort.spend(work)
    best.raise_bounds(least_costs(best, least))


def rejoin(best: Incumbent, effort: Effort) -> bool:
    """Improve the casing by T-joins that keep random paths between the fixed crossings.

    Returns whether that is worth trying again. It is not without fixed crossings, nor where many edges cross unseen,
    under a figure's vertices.
    """
    a, sign, rng = best.arrangement, best.objective.sign, np.random.default_rng(0)
    faces, fixed, bridge, idle = trace_faces(a, a.degree > 2), fixed_crossings(a), best.bridge, 0
    while idle < PATIENCE and best.open.any() and fixed.any():
        join = faults(bridge, faces.pieces, sign)
        free = ~_paths(a, fixed, best.components.of_crossing, rng)
        odd = faces.met_oddly(join & free)
        work = 2e-3 + 1.5 * join_work(faces.sides[free], odd)
        if work > effort.left or (rest := stoppable_join(faces.sides[free], odd, effort)) is None:
            break
        join[free] = rest
        bridge = with_faults(a, faces, bridge, join, sign)
        astray = np.count_nonzero(faults(bridge, faces.pieces, sign) != join) > max(ASTRAY * len(join), 100)
        bridge = _best_bridges(a, bridge, sign, rng)
        idle = 0 if best.offer(bridge) else idle + 1
        effort.spend(work)
        if astray:
            return False
    return bool(fixed.any())


def _paths(a: Arrangement, fixed: Bools, component: Ints, rng: np.random.Generator) -> Bools:
    """Per piece: whether it is on a random tree of short paths through the fixed crossings of its component."""
    u, v, ends = a.crossing[a.pieces], a.crossing[a.pieces + 1], rng.permutation(np.flatnonzero(fixed))
    roots = ends[np.unique(component[ends], return_index=True)[1]]
    parent = _towards(roots, u, v, rng.random(len(u)) ** 2 + 1e-3, len(fixed))
    on_tree = np.zeros(len(fixed), bool)
    while len(ends):
        on_tree[ends] = True
        ends = parent[ends]
        ends = ends[ends >= 0]
        ends = ends[~on_tree[ends]]
    return (on_tree[u] & (parent[u] == v)) | (on_tree[v] & (parent[v] == u))


def _towards(roots: Ints, u: Ints, v: Ints, length: Floats, count: int) -> Ints:
    """Each node's next one on a shortest path to a root, or -1. The links from `u` to `v` can be walked both ways."""
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list(list(zip(u.tolist(), v.tolist(), length.tolist(), strict=True)))
    graph.extend_from_weighted_edge_list([(count, root, 0.0) for root in roots.tolist()])
    reached = rustworkx.dijkstra_shortest_path_lengths(graph, count, float)
    distance, parent = np.full(count, np.nan), np.full(count, -1)
    distance[list(reached.keys())] = list(reached.values())
    for near, far in ((u, v), (v, u)):
        tight = distance[near] + length == distance[far]
        parent[far[tight]] = near[tight]
    return parent


def _best_bridges(a: Arrangement, bridge: Bools, sign: int, rng: np.random.Generator) -> Bools:
    """Let some junctions choose again, with ties broken at random, so that the next join starts elsewhere."""
    pull = np.zeros(len(bridge))
    pull[a.pieces] += 2 * bridge[a.pieces + 1] - 1
    pull[a.pieces + 1] += 2 * bridge[a.pieces] - 1
    turn = np.where(a.degree > 2, rng.random(len(a.points)), 0)
    u, v = a.crossing[a.pieces], a.crossing[a.pieces + 1]
    turn[np.where(turn[u] < turn[v], u, v)] = 0  # never two neighbours at once
    chosen = highest(a, np.where(a.allowed, sign * pull + rng.random(len(bridge)), -np.inf))
    return np.where(turn[a.crossing] > 0, chosen, bridge)
