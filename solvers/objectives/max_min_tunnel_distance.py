"""MaxMinTunnelDistance in the weaving model (Theorem 4).

Whether all tunnels can be a given distance apart is 2-SAT: of two passages closer than that on one edge, one
is a bridge, and no crossing has two bridges. The optimum is the distance between some two passages, and a
search among those distances finds it.

The paper lists all K pairs. Here each edge is cut into blocks shorter than the distance, so that a passage
conflicts with the rest of its block and with a prefix of the next. That makes a formula of size O(k), and
the candidates are sampled instead of sorted: O(k log^2 k) expected time.
"""

from __future__ import annotations

import heapq
import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ..algorithms.two_sat import Formula
from ..models.stacking import first_choice
from ..models.stacking_greedy import offer_greedy_stackings
from ..search.effort import Effort
from ..search.energy import WORK_PER_STEP, Energy, Flip
from ..search.incumbent import Incumbent
from ..search.sweeps import TIE_SWEEPS, Sweeps
from .objective import BY_CORES, Objective, Strategy

if TYPE_CHECKING:
    from ..search.component_model import ComponentModel

SAMPLE = 101


class MaxMinTunnelDistance(Objective):
    name, score, heading = "max-min-tunnel-distance", "min_tunnel_distance", "min tunnel distance"
    unit, maximise, whole = ("distance",) * 2, True, False
    polynomial_in = ("weaving", "stacking")

    def per_edge(self, arrangement: Arrangement, bridge: Bools) -> Floats:
        """Infinite on an edge with fewer than two tunnels."""
        edge, at = arrangement.edge[~bridge], arrangement.at[~bridge]
        same = edge[1:] == edge[:-1]
        least = np.full(arrangement.edges, math.inf)
        np.minimum.at(least, edge[1:][same], np.diff(at)[same])
        return least

    def start_weaving(self, best: Incumbent, effort: Effort) -> None:
        a = best.arrangement
        distance = widest_spacing(a)
        best.raise_bounds(-distance)
        best.offer(first_choice(a, spaced_bridges(a, distance, best.bridge), a.allowed, best.bridge))

    def start_stacking(self, best: Incumbent, preferred: Ints) -> None:
        offer_greedy_stackings(best, _TunnelDistances, preferred)

    def break_weaving_ties(self, best: Incumbent, effort: Effort, few_switches: Bools) -> None:
        """Keep the bridges that secure the distance, and anneal the rest."""
        a, sweeps, start = best.arrangement, Sweeps(best.arrangement), few_switches
        for heat in (0.9, 0.5):
            secure = spaced_bridges(a, -best.tie, start)
            allowed = a.allowed & (secure | (np.bincount(a.crossing[secure], minlength=len(a.points)) == 0)[a.crossing])
            start = first_choice(a, allowed, start)
            best.offer(start)
            start = sweeps.anneal(start, allowed, effort.share(0.7).at_most(TIE_SWEEPS * sweeps.work), heat)
            best.offer(start)

    def energy(self, best: Incumbent, spin: list[int], ties: bool) -> Energy:
        return _CloseTunnels(best, spin, ties)

    def constrain(self, model: ComponentModel, low: float, high: float) -> tuple[Any, float]:
        """Each longest run of passages that lie too close has at most one tunnel."""
        last = last_within(model.arrangement, -high)
        for passage in model.edge:
            if last[passage] > passage and (passage == 0 or last[passage] > last[passage - 1]):
                model.cp.add_at_most_one(~model.bridge[p] for p in range(passage, last[passage] + 1))
        return None, 1.0

    def strategies(self, model: str) -> list[Strategy]:
        return [BY_CORES]


def spaced_bridges(arrangement: Arrangement, distance: float, preferred: Bools) -> Bools:
    """Bridges that secure a feasible distance however the rest is cased; those of `preferred` if possible."""
    formula, passages = _formula(arrangement, distance)
    preferences = 2 * np.arange(len(passages)) + ~preferred[passages]
    bridge = np.zeros(len(preferred), bool)
    bridge[passages] = formula.assignment(preferences[np.argsort(preferences % 2, kind="stable")])[
        : 2 * len(passages) : 2
    ]
    return bridge


def widest_spacing(a: Arrangement) -> float:
    """The optimum."""
    gaps = np.sort(np.diff(a.at)[a.pieces])
    if not len(gaps):
        return math.inf
    # Formulas for short distances are small, so come from below.
    low = float(gaps[0])
    for high in [*gaps[4 ** np.arange(2, math.ceil(math.log(len(gaps), 4)))].tolist(), math.inf]:
        if not _formula(a, high)[0].satisfiable():
            break
        low = high
    else:
        return math.inf
    first, last = last_within(a, math.nextafter(low, math.inf)), last_within(a, high)
    while (counts := np.cumsum(last - first))[-1]:  # the pairs strictly between low and high apart
        picks = np.arange(SAMPLE) * counts[-1] // SAMPLE
        passage = np.searchsorted(counts, picks, "right")
        middle = float(np.sort(a.at[last[passage] - (counts[passage] - 1 - picks)] - a.at[passage])[SAMPLE // 2])
        if _formula(a, middle)[0].satisfiable():
            low, first = middle, last_within(a, math.nextafter(middle, math.inf))
        else:
            last = last_within(a, middle)
    return low


def _formula(a: Arrangement, distance: float) -> tuple[Formula, Ints]:
    """Variable i says that the i-th of the passages returned, those with a close neighbour, is a bridge."""
    last = last_within(a, distance)
    crowded = last > np.arange(len(last))
    crowded[1:] |= crowded[:-1].copy()
    passages = np.flatnonzero(crowded)
    last = (np.cumsum(crowded) - 1)[last[passages]]
    formula, bridge = Formula(len(passages)), 2 * np.arange(len(passages))

    opens, ends, head = np.zeros(len(passages), bool), last.tolist(), 0
    while head < len(ends):
        opens[head], head = True, ends[head] + 1
    block = np.cumsum(opens)
    tunnel_so_far = formula.at_most_one(bridge ^ 1, block)
    spills = block[last] != block
    formula.imply(bridge[spills] ^ 1, tunnel_so_far[last[spills]] ^ 1)

    by_crossing = np.argsort(a.crossing[passages], kind="stable")
    formula.at_most_one(bridge[by_crossing], a.crossing[passages[by_crossing]])
    barred = bridge[~a.allowed[passages]]
    formula.imply(barred, barred ^ 1)
    return formula, passages


def last_within(arrangement: Arrangement, distance: float) -> Ints:
    """For each passage, the last one on its edge that is less than `distance` further on; else itself."""
    at, pieces = arrangement.at, arrangement.pieces
    last = np.arange(len(at))
    close = pieces[at[pieces + 1] - at[pieces] < distance]
    low, high = close + 1, arrangement.start[arrangement.edge[close] + 1]
    while (high - low > 1).any():  # on the very differences that the score takes, so that rounding agrees
        middle = (low + high) // 2
        near = at[middle] - at[close] < distance
        low, high = np.where(near, middle, low), np.where(near, high, middle)
    last[close] = low
    return last


class _TunnelDistances:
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


class _CloseTunnels(Energy):
    """An edge is fined for each pair of its tunnels that are closer than the limit."""

    def flip(self, new_limit: bool) -> Flip:
        spin, before, after, edge = self.spin, self.before, self.after, self.edge
        if new_limit:
            last = last_within(self.best.arrangement, -self.limit)
            first = np.searchsorted(last, np.arange(len(last)))
            self.near = first.tolist(), (last + 1).tolist()
            self.work = 1.6 * WORK_PER_STEP + 6e-8 * float((last - first).mean())
        (low, high), fines, worth = self.near, self.fines.tolist(), 1.0 if self.ties else 0.0

        def flip(p: int) -> float:
            was, spin[p] = spin[p], 0
            close = spin[low[p] : high[p]].count(-1)
            spin[p] = -was
            return was * (worth * (spin[before[p]] + spin[after[p]]) + 2 * fines[edge[p]] * close)

        return flip


OBJECTIVE = MaxMinTunnelDistance()
