"""Minimum T-joins: the lightest set of links that meets each odd node an odd number of times.

The paper's way is to find the distances between odd nodes and match them in pairs. That takes cubic time,
but is quick for few odd nodes, and serves where PyMatching is missing. PyMatching grows regions in the graph
itself and takes close to linear time.
"""

import importlib.util
import sys
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from ...drawings.arrays import Bools, Ints, component_labels, offsets, ranges
from .matching_core import MOST_LINKS, CoreMatcher, core

FEW_ODD = 80
MANY_LINKS = 5000
MOST_CUBIC_WORK = 15.0
LONG_WORK = 0.4  # about 60,000 links; below this a join is done before a second process has started


def minimum_t_join(links: Ints, weights: Ints, odd: Bools) -> Bools:
    """`links` is (n, 2), `weights` are small whole numbers; every component has evenly many odd nodes."""
    chosen = np.zeros(len(links), bool)
    if odd.any():
        low, high = np.minimum(*links.T), np.maximum(*links.T)
        order = np.argsort(weights, kind="stable")
        order = order[low[order] != high[order]]
        useful = order[np.unique((low * len(odd) + high)[order], return_index=True)[1]]  # lightest of parallels
        join = by_regions if odd.sum() > FEW_ODD and have_pymatching() else by_distances
        chosen[useful] = join(links[useful], weights[useful], odd)
    return chosen


def join_work(links: Ints, odd: Bools) -> float:
    """About how much work `minimum_t_join` is, in the units of an Effort."""
    count = int(odd.sum())
    if count > FEW_ODD and have_pymatching():
        return 3e-3 + 4e-6 * len(links) * max(1, (len(links) / 20_000) ** 0.4)
    sizes = np.bincount(component_labels(len(odd), links[:, 0], links[:, 1])[odd]).astype(float)
    return 1e-3 + 2e-8 * count * len(odd) + float((4e-6 * sizes**2 + 2e-9 * sizes**3).sum())


def out_of_reach(links: Ints, odd: Bools, times: int = 1) -> bool:
    """Whether only the cubic method is at hand, and running it so many times would take too long."""
    return int(odd.sum()) > FEW_ODD and not have_pymatching() and times * join_work(links, odd) > MOST_CUBIC_WORK


def may_take_long(links: Ints, odd: Bools) -> bool:
    return int(odd.sum()) > FEW_ODD and join_work(links, odd) > LONG_WORK


def t_join_bound(links: Ints, odd: Bools) -> Ints:
    """A quick bound on a T-join's links: shares of it, each given at one odd node.

    Take a cluster of adjacent odd nodes. A link serves at most two of them, and at most one of any set in which no two
    are adjacent. Such a set is chosen greedily, those with fewest neighbours first.
    """
    count = len(odd)
    u, v = links[odd[links].all(axis=1) & (links[:, 0] != links[:, 1])].T
    cluster, free, apart = component_labels(count, u, v), odd.copy(), np.zeros(count, bool)
    shuffled = np.random.default_rng(0).permutation(count)
    while free.any():
        turn = np.bincount(np.r_[u, v], minlength=count) * count + shuffled
        first = free.copy()
        first[np.where(turn[u] > turn[v], u, v)] = False
        apart |= first
        free[first] = free[u[first[v]]] = free[v[first[u]]] = False
        u, v = u[both := free[u] & free[v]], v[both]
    halves = (np.bincount(cluster[odd], minlength=count) + 1) // 2
    return np.maximum(halves, np.bincount(cluster[apart], minlength=count))


def have_pymatching() -> bool:
    return bool(sys.modules["pymatching"] if "pymatching" in sys.modules else importlib.util.find_spec("pymatching"))


def by_distances(links: Ints, weights: Ints, odd: Bools) -> Bools:
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(len(odd)))
    graph.add_edges_from([(a, b, link) for link, (a, b) in enumerate(links.tolist())])
    cost = weights.astype(float).tolist().__getitem__
    chosen, label = np.zeros(len(links), bool), component_labels(len(odd), links[:, 0], links[:, 1])
    for component in np.unique(label[odd]):
        nodes = np.flatnonzero(odd & (label == component)).tolist()
        distances = [rustworkx.dijkstra_shortest_path_lengths(graph, node, cost) for node in nodes[:-1]]
        pairs = rustworkx.PyGraph()
        pairs.add_nodes_from(nodes)
        pairs.add_edges_from([(i, j, -int(distances[i][nodes[j]])) for i, j in combinations(range(len(nodes)), 2)])
        for pair in rustworkx.max_weight_matching(pairs, max_cardinality=True, weight_fn=int):
            source, target = sorted(nodes[i] for i in pair)
            path = rustworkx.dijkstra_shortest_paths(graph, source, target, weight_fn=cost)[target]
            chosen[[graph.get_edge_data(a, b) for a, b in pairwise(path)]] ^= True
    return chosen


def by_regions(links: Ints, weights: Ints, odd: Bools) -> Bools:
    checked = _checked_nodes(links, len(odd))
    events = odd[checked].astype(np.uint8)
    ends = np.where(checked, np.cumsum(checked), 0)[links]  # checked nodes count from 1, and the boundary is 0
    if len(links) <= MOST_LINKS and "pymatching" not in sys.modules and (module := core()):
        matcher: Any = CoreMatcher(module, ends - 1, weights, len(events))
    else:
        matcher = _matcher_of_checks(links, weights, checked)
    used = None
    if len(links) > MANY_LINKS and weights.min() == weights.max():
        used = _shortest_paths(ends, matcher.decode_to_matched_dets_array(events) + 1)
    if used is None:
        steps = matcher.decode_to_edges_array(events) + 1
        key, wanted = (np.minimum(*pairs.T) * len(odd) + np.maximum(*pairs.T) for pairs in (ends, steps))
        order = np.argsort(key)
        used = order[np.searchsorted(key[order], wanted)]
    return np.bincount(used, minlength=len(links)) % 2 == 1


def _shortest_paths(ends: Ints, pairs: Ints) -> Ints | None:
    """The links of a shortest path for each pair of nodes, by searching breadth first for all pairs at once.

    Matched nodes are nearly always close, and then this is much quicker than the second graph that PyMatching
    builds to trace paths. If they are not, it gives up.
    """
    nodes, tails, heads = int(ends.max()) + 1, ends.ravel(), ends[:, ::-1].ravel()
    darts, degree = np.argsort(tails, kind="stable"), np.bincount(tails)
    first, goal = offsets(degree), np.minimum(*pairs.T)
    pair, node = np.arange(len(pairs)), np.maximum(*pairs.T)
    layers, seen, budget = [], [pair * nodes + node], 20 * len(ends)
    while len(pair):
        if (budget := budget - int(degree[node].sum())) < 0:
            return None
        parent, slot = ranges(first[node], degree[node])
        key, fresh = np.unique(pair[parent] * nodes + heads[darts[slot]], return_index=True)
        new = ~np.isin(key, np.concatenate(seen[-2:]), assume_unique=True)
        seen.append(key[new])
        parent, dart = parent[fresh[new]], darts[slot[fresh[new]]]
        pair, node = pair[parent], heads[dart]
        arrived = node == goal[pair]
        goal[pair[arrived]] = -1
        onward = np.flatnonzero((goal[pair] >= 0) & (node > 0))
        layers.append((parent, dart // 2, np.flatnonzero(arrived), onward))
        pair, node = pair[onward], node[onward]
    used, rows = [], pair
    for parent, link, arrivals, onward in reversed(layers):
        rows = np.r_[arrivals, onward[rows]]
        used.append(link[rows])
        rows = parent[rows]
    return np.concatenate([*used, rows[:0]])


def region_matcher(links: Ints, weights: Ints, nodes: int) -> tuple[Any, Bools]:
    """PyMatching's graph for links without loops or parallels, and the nodes whose parity it must be told."""
    checked = _checked_nodes(links, nodes)
    return _matcher_of_checks(links, weights, checked), checked


def _matcher_of_checks(links: Ints, weights: Ints, checked: Bools) -> Any:
    import pymatching
    from scipy.sparse import csc_matrix

    link, end = np.nonzero(checked[links])
    rows = (np.cumsum(checked) - 1)[links[link, end]]
    checks = csc_matrix((np.ones(len(link), np.uint8), (rows, link)), shape=(checked.sum(), len(links)))
    no_faults = csc_matrix((1, len(links)), dtype=np.uint8)  # tracking one for each link would double the time
    return pymatching.Matching.from_check_matrix(
        checks, weights=weights.astype(float), faults_matrix=no_faults, use_virtual_boundary_node=True
    )


def _checked_nodes(links: Ints, nodes: int) -> Bools:
    """One node of each component needs no check, since the others settle its parity.

    Leaving out the one with most links, usually the outer face, makes it PyMatching's boundary, which is much faster.
    """
    label = component_labels(nodes, links[:, 0], links[:, 1])
    order = np.lexsort((-np.bincount(links.ravel(), minlength=nodes), label))
    checked = np.ones(nodes, bool)
    checked[order[np.r_[True, np.diff(label[order]) > 0]]] = False
    return checked
