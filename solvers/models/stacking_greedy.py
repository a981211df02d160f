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
from collections.abc import Callable
from typing import Protocol

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ..search.incumbent import Incumbent
from .stacking import barred, visits


class EdgeCosts(Protocol):
    """What each edge would cost at the bottom of those that are left."""

    bridges: list[int]

    def uncover(self, edge: int, passages: list[int]) -> None:
        """The edge is now alone at a crossing, so one of these passages is the bridge."""

    def cost(self, edge: int) -> float: ...

    def place(self, edge: int) -> None:
        """The edge goes into the stack at its present cost."""


class Loads:
    """Each edge's tunnels, weighed. Weights times `scale` are whole numbers, so that they add up exactly."""

    def __init__(self, a: Arrangement, weights: Floats, scale: int) -> None:
        self.scale, self.weight = scale, list(map(int, (weights * scale).tolist()))
        start = a.start.tolist()
        self.load = [sum(self.weight[start[edge] : start[edge + 1]]) for edge in range(a.edges)]
        self.bridges: list[int] = []

    def uncover(self, edge: int, passages: list[int]) -> None:
        passage = passages[0] if len(passages) == 1 else max(passages, key=self.weight.__getitem__)
        self.load[edge] -= self.weight[passage]
        self.bridges.append(passage)

    def cost(self, edge: int) -> float:
        return self.load[edge] / self.scale

    def place(self, edge: int) -> None:
        """Its load is settled already."""


def offer_greedy_stackings(best: Incumbent, costs: Callable[[Arrangement], EdgeCosts], preferred: Ints) -> None:
    """Find the optimum, and then the stacking that attains it and keeps closest to the `preferred` ranks."""
    a = best.arrangement
    cost, rank, bridge = stack_from_bottom(a, costs(a), preferred)
    best.offer_stacking(rank, bridge)
    if best.model == "stacking":
        best.raise_bounds(cost)
    best.offer_stacking(*stack_from_bottom(a, costs(a), preferred, cost)[1:])


def stack_from_bottom(
    arrangement: Arrangement, values: EdgeCosts, preferred: Ints, enough: float = -math.inf
) -> tuple[float, Ints, Bools]:
    """The least cost of the worst edge, with ranks that attain it and their bridges. Pins must allow a stacking.

    Of the edges that do not make the value worse, or cost no more than `enough`, the lowest in `preferred` goes first.
    """
    a = arrangement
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
    is_lead, is_waiting, order = leads.tolist(), waiting.tolist(), preferred.tolist()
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
