"""Local search for every objective and model: simulated annealing along the paths of `moves`.

The energy is the number of switches, plus a fine for each edge that is over a limit. To improve a min-max
value the limit lies a little below it, and an edge's fine grows for as long as it stays over. To break ties the
limit is the value itself and the fine is prohibitive. A step takes constant time, except that for tunnel
distances it looks at the passages nearby.
"""

import math
import random
from collections.abc import Callable, Iterator
from itertools import cycle

import numpy as np

from edgecasing.drawings.arrays import Bools
from edgecasing.solvers import names
from edgecasing.solvers.effort import Effort
from edgecasing.solvers.incumbent import Incumbent
from edgecasing.solvers.moves import Chains, Runs, Shifts
from edgecasing.solvers.realizable import levels
from edgecasing.solvers.scores import edge_costs, last_within, switches_per_edge, tunnel_weights
from edgecasing.solvers.stacking import highest
from edgecasing.solvers.sweeps import neighbours

COLD = 0.28
BARRIER = 9.0  # a walk turns back once it has climbed this far
PROHIBITIVE = 1000.0
WORK_PER_STEP, WORK_PER_PASSAGE, WORK_PER_BATCH = 1.3e-6, 1.2e-7, 3e-4

Flip = Callable[[int], float]  # turns a passage from bridge to tunnel or back, and returns the change in energy


def anneal(best: Incumbent, effort: Effort, ties: bool = False) -> None:
    """Cool once, over the whole effort: for a better value, or with `ties` for fewer switches at this one."""
    a = best.arrangement
    edges = (best.untidy if ties else best.open)[best.parts.of_edge]
    slow = 1 + min(len(a.edge) / 200_000, 2)  # long lists do not stay in the cache
    setup = 5 * slow * WORK_PER_PASSAGE * len(a.edge)
    if not edges.any() or effort.left < 3 * setup:
        return
    rng = random.Random(round(1e4 * effort.meter.work))
    spin = [*(2 * best.bridge - 1).tolist(), 0]
    by_chains = best.objective in names.TUNNEL_OBJECTIVES and not ties
    moves = (Shifts if best.model != "weaving" else Chains if by_chains else Runs)(best, edges, spin, rng)
    energy, allowed = _Energy(best, spin, ties), a.allowed.tolist()
    noise = cycle([-math.log(-math.log(rng.random() or 0.5)) for _ in range(4999)])
    effort.spend(setup + 2e-3)
    effort = effort.share(1)
    batch = max(100 + min(len(moves.choices), 20_000), len(a.edge) // 50)
    # With work for only a few sweeps, heat would melt the start and leave no time to cool.
    sweeps = effort.left / (slow * moves.work * len(moves.choices))
    hot = min(moves.hot, COLD * max(1, math.log10(1 + sweeps / 4)) ** 1.5)
    while effort.left and (best.untidy if ties else best.open).any():
        flip = energy.flip(effort.share_left**2 / 2)
        for _ in range(0, batch, 100):
            temperature = COLD + (hot - COLD) * effort.share_left
            steps = _walk(moves, flip, allowed, noise, temperature, 100)
            effort.spend(slow * (100 * moves.work + steps * energy.work))
            if not effort.left:
                break
        heights = moves.heights()
        bridge = np.array(spin[:-1]) > 0
        if heights is not None:  # rounding may have left a crossing behind; the heights have the last word
            bridge = highest(a, levels(a, heights) + (bridge / 2 if best.model == "stacking" else 0))
            spin[:-1] = (2 * bridge - 1).tolist()
        best.offer(bridge, heights)
        energy.review(bridge)
        effort.spend(WORK_PER_BATCH + slow * WORK_PER_PASSAGE * len(a.edge))


def _walk(
    moves: Runs | Shifts, flip: Flip, allowed: list[bool], noise: Iterator[float], temperature: float, count: int
) -> int:
    """Make `count` moves, each to a place on its path drawn by the Gumbel trick. Returns the steps walked."""
    walked = 0
    for _ in range(count):
        taken: list[tuple[int, int]] = []
        energy, last = 0.0, -1.0
        least, keep, after, before = math.inf, 0, -1.0, math.inf
        for far, rises, sinks in moves.path():
            if far - last > 1e-4 and (drawn := energy - temperature * next(noise)) < least:
                least, keep, after, before = drawn, len(taken), last, far
            if not allowed[rises] or (energy > least + BARRIER and far - last > 1e-4):
                break
            energy += flip(rises) + flip(sinks)
            last = far
            taken.append((rises, sinks))
        else:
            if energy - temperature * next(noise) < least:
                keep, after, before = len(taken), last, math.inf
        walked += len(taken)
        for rises, sinks in taken[keep:]:
            flip(rises)
            flip(sinks)
        moves.stop(after, before)
    return walked


class _Energy:
    def __init__(self, best: Incumbent, spin: list[int], ties: bool) -> None:
        a = best.arrangement
        self.best, self.spin, self.ties, self.bridge = best, spin, ties, best.bridge
        self.before, self.after = (side.tolist() for side in neighbours(a))
        self.edge, self.work = a.edge.tolist(), WORK_PER_STEP * (1 if best.objective in names.TOTAL_OBJECTIVES else 1.6)
        self.fines = np.full(a.edges, PROHIBITIVE if ties else 1.0)
        self.limit = math.nan
        self.prepared: tuple[list, list] = [], []

    def review(self, bridge: Bools) -> None:
        self.bridge = bridge
        if not self.ties and not self.best.objective.summed:
            over = edge_costs(self.best.arrangement, bridge, self.best.objective) > self.limit
            self.fines = np.where(over, self.fines + 0.3, 1 + (self.fines - 1) * 0.98)

    def flip(self, ambition: float) -> Flip:
        """`ambition` is how far from the value towards the bound to set the limit."""
        best, objective = self.best, self.best.objective
        if objective in names.TOTAL_OBJECTIVES:
            return self._plain(objective.sign)
        limit = 0 if objective.summed else best.tie if self.ties else best.towards_floor(best.cost, ambition)
        changed, self.limit = limit != self.limit, limit
        if objective == names.MAX_MIN_TUNNEL_DISTANCE:
            return self._spaced(changed)
        return self._loaded(changed) if objective in names.TUNNEL_OBJECTIVES else self._counted()

    def _plain(self, sign: int) -> Flip:
        spin, before, after = self.spin, self.before, self.after

        def flip(p: int) -> float:
            was = spin[p]
            spin[p] = -was
            return sign * was * (spin[before[p]] + spin[after[p]])

        return flip

    def _counted(self) -> Flip:
        a, spin, before, after, edge = self.best.arrangement, self.spin, self.before, self.after, self.edge
        count, fines = switches_per_edge(a, self.bridge).tolist(), self.fines.tolist()
        counts = np.arange(np.diff(a.start).max() + 1)
        excess, worth = np.maximum(counts - self.limit, 0).tolist(), 1.0 if self.ties else 0.7
        if self.best.objective.summed:  # only an edge's first switch counts, but lead the way to none
            excess = (np.sign(counts) * 4.0 + (0 if self.ties else np.log1p(counts))).tolist()
            worth = 1.0 if self.ties else 0.1

        def flip(p: int) -> float:
            was, e = spin[p], edge[p]
            spin[p] = -was
            more, old = was * (spin[before[p]] + spin[after[p]]), count[e]
            count[e] = old + more
            return worth * more + fines[e] * (excess[old + more] - excess[old])

        return flip

    def _loaded(self, changed: bool) -> Flip:
        a, spin, before, after, edge = self.best.arrangement, self.spin, self.before, self.after, self.edge
        weights = np.minimum(tunnel_weights(a, self.best.objective), 2 * self.limit + 2)
        if changed:
            self.prepared = weights.tolist(), []
        weight, fines, worth = self.prepared[0], self.fines.tolist(), 1.0 if self.ties else 0.0
        over = (np.bincount(a.edge, weights * ~self.bridge, a.edges) - self.limit).tolist()

        def flip(p: int) -> float:
            was, e = spin[p], edge[p]
            spin[p] = -was
            old = over[e]
            over[e] = new = old + was * weight[p]
            excess = (2 + 4 * new if new > 0 else 0) - (2 + 4 * old if old > 0 else 0)
            return worth * was * (spin[before[p]] + spin[after[p]]) + fines[e] * excess

        return flip

    def _spaced(self, changed: bool) -> Flip:
        spin, before, after, edge = self.spin, self.before, self.after, self.edge
        if changed:
            last = last_within(self.best.arrangement, -self.limit)
            first = np.searchsorted(last, np.arange(len(last)))
            self.prepared = first.tolist(), (last + 1).tolist()
            self.work = 1.6 * WORK_PER_STEP + 6e-8 * float((last - first).mean())
        (low, high), fines, worth = self.prepared, self.fines.tolist(), 1.0 if self.ties else 0.0

        def flip(p: int) -> float:
            was, spin[p] = spin[p], 0
            close = spin[low[p] : high[p]].count(-1)
            spin[p] = -was
            return was * (worth * (spin[before[p]] + spin[after[p]]) + 2 * fines[edge[p]] * close)

        return flip
