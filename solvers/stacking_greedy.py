"""MinMaxTunnels, MinMaxTunnelLength and MaxMinTunnelDistance in the stacking model (Theorem 2).

Some edge is at the bottom, and has a tunnel wherever it meets another. Take the edge that suffers least
there, and stack the rest above it in the same way. Taking an edge away never makes another suffer more, so
the worst value met is the optimum. Values are updated as edges leave, in O((m + k) log k) time in all.

At a junction an edge is the bridge once it is the last one left. Pins make an edge wait for those that must
lie below it. The one demand that this cannot express is a junction that bars some edges and leaves a choice
among the others; the greedy ignores it, and its value is then only a bound.
"""

import heapq
import math
from dataclasses import replace

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Ints
from edgecasing.solvers.max_min_tunnel_distance import spaced_bridges, widest_spacing
from edgecasing.solvers.names import MAX_MIN_TUNNEL_DISTANCE, Objective
from edgecasing.solvers.scores import tunnel_weights
from edgecasing.solvers.stacking import barred, visits


class _Loads:
    """Each edge's tunnels, weighed. Weights are at least 1, so as multiples of 2^-52 they add up exactly."""

    def __init__(self, a: Arrangement, objective: Objective) -> None:
        self.scale = 1 if objective.whole else 2**52
        self.weight = list(map(int, (tunnel_weights(a, objective) * self.scale).tolist()))
        start = a.start.tolist()
        self.load = [sum(self.weight[start[edge] : start[edge + 1]]) for edge in range(a.edges)]
        self.bridges: list[int] = []

    def uncover(self, edge: int, passages: list[int]) -> None:
        """The edge is now alone at a crossing, so one of these passages is the bridge."""
        passage = passages[0] if len(passages) == 1 else max(passages, key=self.weight.__getitem__)
        self.load[edge] -= self.weight[passage]
        self.bridges.append(passage)

    def cost(self, edge: int) -> float:
        return self.load[edge] / self.scale

    def place(self, edge: int) -> None:
        """The edge goes into the stack at its present cost."""


class _Gaps:
    """Each edge's tunnels as a linked list, with a heap of the gaps between them."""

    def __init__(self, a: Arrangement) -> None:
        self.a, self.at, start, count = a, a.at.tolist(), a.start.tolist(), len(a.edge)
        after, before = np.full(count + 1, -1), np.full(count + 1, -1)
        after[a.pieces], before[a.pieces + 1] = a.pieces + 1, a.pieces
        self.after, self.before = after.tolist(), before.tolist()
        gaps = list(zip(np.diff(a.at).tolist(), range(count), range(1, count), strict=False))
        self.heaps = [gaps[start[edge] : max(start[edge], start[edge + 1] - 1)] for edge in range(a.edges)]
        for heap in self.heaps:
            heapq.heapify(heap)
        self.loops: dict[int, list[list[int]]] = {}  # per edge: the choices where it crosses only itself
        self.bridges: list[int] = []

    def uncover(self, edge: int, passages: list[int]) -> None:
        if len(passages) > 1:
            self.loops.setdefault(edge, []).append(passages)
            return
        passage = passages[0]
        before, after = self.before[passage], self.after[passage]
        self.after[before], self.before[after], self.after[passage] = after, before, -1
        if before >= 0 and after >= 0:
            heapq.heappush(self.heaps[edge], (self.at[after] - self.at[before], before, after))
        self.bridges.append(passage)

    def cost(self, edge: int) -> float:
        heap = self.heaps[edge]
        while heap and self.after[heap[0][1]] != heap[0][2]:
            heapq.heappop(heap)
        if heap and any(end in loop for loop in self.loops.get(edge, ()) for end in heap[0][1:]):
            return -self._untangled(edge)[0]  # the shortest gap might be avoided
        return -heap[0][0] if heap else -math.inf

    def place(self, edge: int) -> None:
        if edge in self.loops:
            self.bridges += self._untangled(edge)[1]

    def _untangled(self, edge: int) -> tuple[float, list[int]]:
        """An edge may weave with itself, so its own crossings are a small instance of the weaving problem."""
        a, loops = self.a, self.loops[edge]
        loop_of = {passage: number for number, loop in enumerate(loops) for passage in loop}
        own = range(a.start[edge], a.start[edge + 1])
        linked = {end for p in own if self.after[p] >= 0 for end in (p, self.after[p])}
        left = np.array(sorted(linked))
        crossing = np.array([loop_of.get(p, len(loops)) for p in left.tolist()])  # one more for the sure tunnels
        alone = replace(
            a,
            points=a.points[:1].repeat(len(loops) + 1, axis=0),
            edge=np.zeros(len(left), np.intp),
            at=a.at[left],
            crossing=crossing,
            allowed=crossing < len(loops),
        )
        distance = widest_spacing(alone)
        return distance, left[spaced_bridges(alone, distance, np.zeros(len(left), bool))].tolist()


def stack_from_bottom(
    arrangement: Arrangement, objective: Objective, wish: Ints, enough: float = -math.inf
) -> tuple[float, Ints, Bools]:
    """The least cost of the worst edge, with ranks that attain it and their bridges. Pins must allow a stacking.

    Of the edges that do not make the value worse, or cost no more than `enough`, the lowest in `wish` goes first.
    """
    a = arrangement
    values = _Gaps(a) if objective == MAX_MIN_TUNNEL_DISTANCE else _Loads(a, objective)
    visit, held = visits(a), barred(a, a.allowed)
    leads = visit == np.arange(len(visit))
    present = np.bincount(a.crossing[leads], minlength=len(a.points))
    options = np.bincount(a.crossing[leads & ~held], minlength=len(a.points))
    waiting = leads & ~held & ((options == 1) & (present > 1))[a.crossing]
    choices: dict[int, list[int]] = {}
    for passage in np.flatnonzero(a.allowed & (np.bincount(visit, minlength=len(visit))[visit] > 1)).tolist():
        choices.setdefault(int(visit[passage]), []).append(passage)
    # The sum of the passages still at a crossing names the last one left.
    remaining = np.bincount(a.crossing[leads], np.flatnonzero(leads), len(a.points)).astype(np.intp).tolist()
    for passage in np.flatnonzero(leads & (present == 1)[a.crossing]).tolist():
        values.uncover(int(a.edge[passage]), choices[passage])

    waits = np.bincount(a.edge[waiting], minlength=a.edges).tolist()
    count, edge_of, crossing_of, start = present.tolist(), a.edge.tolist(), a.crossing.tolist(), a.start.tolist()
    is_lead, is_waiting, order = leads.tolist(), waiting.tolist(), wish.tolist()
    cost = [math.inf if waits[edge] else values.cost(edge) for edge in range(a.edges)]
    dear = sorted(zip(cost, range(a.edges), strict=True))
    cheap: list[tuple[int, int]] = []
    admitted, rank, worst = [False] * a.edges, np.empty(a.edges, np.intp), enough
    for level in range(a.edges):
        while dear and (not cheap or dear[0][0] <= worst):
            price, edge = heapq.heappop(dear)
            if not admitted[edge]:
                admitted[edge], worst = True, max(worst, price)
                heapq.heappush(cheap, (order[edge], edge))
        edge = heapq.heappop(cheap)[1]
        rank[edge] = level
        values.place(edge)
        for passage in range(start[edge], start[edge + 1]):
            crossing = crossing_of[passage]
            if count[crossing] == 1 or not is_lead[passage]:
                continue
            count[crossing] -= 1
            remaining[crossing] -= passage
            if count[crossing] == 1:
                last = remaining[crossing]
                other = edge_of[last]
                waits[other] -= is_waiting[last]
                if admitted[other] and last not in choices:
                    values.bridges.append(last)  # its cost is low enough already
                    continue
                values.uncover(other, choices.get(last) or [last])
                if not waits[other] and (price := values.cost(other)) < cost[other]:
                    cost[other] = price
                    heapq.heappush(dear, (price, other))
    bridge = np.zeros(len(visit), bool)
    bridge[values.bridges] = True
    return worst, rank, bridge
