"""The stacking model: from an order of the edges to a casing, and back.

Whether some order respects given demands is Appendix A's topological sort. It runs from the top down here:
an edge can go next once it may be the bridge at each of its crossings that no higher edge has covered. That
also settles junctions at which several edges may be the bridge. It takes O(k + m log m) time.
"""

import heapq

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement


def ranks(keys: np.ndarray) -> Ints:
    return np.argsort(np.argsort(keys, kind="stable"))


def flat(rank: Ints) -> Floats:
    """A stacking as the heights of its edges' two ends."""
    return np.column_stack([rank, rank]).astype(float)


def highest(arrangement: Arrangement, level: np.ndarray) -> Bools:
    """The casing whose bridges are the passages of greatest `level`; of equals, the last."""
    a = arrangement
    bridge = np.zeros(len(a.edge), bool)
    if len(bridge):
        level = level[a.members]
        top = level == np.repeat(np.maximum.reduceat(level, a.first[:-1]), a.degree)
        bridge[np.maximum.reduceat(np.where(top, a.members, -1), a.first[:-1])] = True
    return bridge


def greatest(arrangement: Arrangement, level: np.ndarray, among: Bools) -> Floats:
    """For each passage, the greatest `level` at its crossing `among` these passages."""
    a, level = arrangement, np.where(among, level, -np.inf)
    return np.maximum.reduceat(level[a.members], a.first[:-1])[a.crossing] if len(level) else level


def first_choice(arrangement: Arrangement, *priorities: Bools) -> Bools:
    """The casing whose bridges have the first of these properties; where that ties, the second; and so on."""
    level = np.zeros(len(arrangement.edge), np.intp)
    for priority in priorities:
        level = 2 * level + priority
    return highest(arrangement, level)


def bridge_of(arrangement: Arrangement, bridge: Bools) -> Ints:
    """For each passage, the bridge of its crossing."""
    top = np.empty(len(arrangement.points), np.intp)
    top[arrangement.crossing[bridge]] = np.flatnonzero(bridge)
    return top[arrangement.crossing]


def stacked(arrangement: Arrangement, rank: Ints, favoured: Bools | None = None) -> Bools:
    """The casing of a stacking. An order says nothing where an edge crosses itself: there `favoured` decides."""
    # The rank comes first, then being allowed, then being favoured.
    level = 4 * rank[arrangement.edge] + 2 * arrangement.allowed
    return highest(arrangement, level if favoured is None else level + favoured)


def visits(arrangement: Arrangement) -> Ints:
    """For each passage, the first passage of the same edge through the same crossing."""
    a, members = arrangement, arrangement.members
    fresh = np.ones(len(members), bool)
    fresh[1:] = (np.diff(a.crossing[members]) != 0) | (np.diff(a.edge[members]) != 0)
    visit = np.empty_like(members)
    visit[members] = members[fresh][np.cumsum(fresh) - 1]
    return visit


def barred(arrangement: Arrangement, allowed: Bools) -> Bools:
    """The passages whose edge must not be the highest at their crossing."""
    visit = visits(arrangement)
    return np.bincount(visit, allowed, len(visit))[visit] == 0


def stack_from_top(arrangement: Arrangement, allowed: Bools, preferred: Ints | None = None) -> Ints:
    """Ranks that make every bridge `allowed`, following the ranks `preferred` where they can.

    Edges that cannot be placed, because the demands form a cycle, get -1.
    """
    a = arrangement
    preferred = np.arange(a.edges) if preferred is None else preferred
    if allowed.all():
        return preferred
    held = barred(a, allowed)
    waiting: dict[int, list[int]] = {}
    for crossing, edge in zip(a.crossing[held].tolist(), a.edge[held].tolist(), strict=True):
        waiting.setdefault(crossing, []).append(edge)
    waits, keys = np.bincount(a.edge[held], minlength=a.edges).tolist(), (-preferred).tolist()
    crossings, start = a.crossing.tolist(), a.start.tolist()
    ready = sorted((keys[edge], edge) for edge in range(a.edges) if not waits[edge])
    rank, level = np.full(a.edges, -1), a.edges
    while ready:
        edge = heapq.heappop(ready)[1]
        rank[edge] = level = level - 1
        for crossing in crossings[start[edge] : start[edge + 1]]:
            for below in waiting.pop(crossing, ()):
                waits[below] -= 1
                if not waits[below]:
                    heapq.heappush(ready, (keys[below], below))
    return rank


def cycle_of_demands(arrangement: Arrangement, rank: Ints) -> list[int]:
    """Where `stack_from_top` got stuck: passages, each of which must be over the next one's edge, in a ring."""
    a, stuck = arrangement, rank[arrangement.edge] < 0
    uncovered = np.bincount(a.crossing[~stuck], minlength=len(a.points)) == 0
    held = barred(a, a.allowed) & uncovered[a.crossing]
    above = np.empty(a.edges, np.intp)
    above[a.edge[held]] = bridge_of(a, highest(a, a.allowed))[held]
    path: dict[int, int] = {}
    edge = int(a.edge[held][0])
    while edge not in path:
        path[edge] = int(above[edge])
        edge = int(a.edge[above[edge]])
    return list(path.values())[list(path).index(edge) :][::-1]


def slope_rank(arrangement: Arrangement) -> Ints:
    """The more horizontal an edge is at its crossings, the higher: a cheap order with few switches."""
    a = arrangement
    return ranks(np.bincount(a.edge, np.abs(a.direction[:, 0]), a.edges) / np.maximum(np.diff(a.start), 1))
