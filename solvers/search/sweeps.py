"""Annealing of a weaving's switches, many crossings at a time.

Crossings that no piece joins do not affect one another, so a whole class of them can choose new bridges in
one step of array arithmetic. A sweep over all classes takes O(k) time, some fifty times less than the same
moves one by one. To respect a limit on tunnels, each edge has a price for them that rises while it has too many.
"""

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.crossings.arrangement import Arrangement
from ..models.stacking import bridge_of
from ..scores import neighbours
from .effort import Effort

WORK_PER_PASSAGE, WORK_PER_GROUP = 1.5e-8, 2.5e-5
COLD = 0.12
TIE_SWEEPS = 600  # enough to break ties


def losses(arrangement: Arrangement, bridge: Bools) -> Ints:
    """The switches that each passage would add by taking over its crossing's bridge."""
    spin = np.r_[2 * bridge - 1, 0]
    before, after = neighbours(arrangement)
    pull = spin[before] + spin[after]
    return pull[bridge_of(arrangement, bridge)] - pull


class Sweeps:
    def __init__(self, arrangement: Arrangement) -> None:
        a = self.arrangement = arrangement
        self.rng = np.random.default_rng(0)
        self.colour = self._colours()
        before, after = neighbours(a)
        kind = self.colour * (a.degree.max(initial=0) + 1) + a.degree
        order = np.argsort(kind, kind="stable")
        self.groups = []  # crossings of one class and degree, as (degree, crossings) arrays
        for crossings in np.split(order, np.flatnonzero(np.diff(kind[order])) + 1) if len(order) else []:
            passages = a.members[a.first[crossings] + np.arange(a.degree[crossings[0]])[:, None]]
            self.groups.append((passages, before[passages], after[passages], a.edge[passages]))
        self.noise = self.rng.gumbel(size=len(a.edge) + 50_000).astype(np.float32)
        self.work = WORK_PER_PASSAGE * len(a.edge) + WORK_PER_GROUP * len(self.groups)

    def _colours(self) -> Ints:
        a = self.arrangement
        u, v = a.crossing[a.pieces], a.crossing[a.pieces + 1]
        u, v = u[u != v], v[u != v]
        turn, colour = self.rng.permutation(len(a.points)), np.full(len(a.points), -1)
        while (free := colour < 0).any():
            current, s, t = colour.max() + 1, u, v
            while free.any():
                first = free.copy()
                first[np.where(turn[s] > turn[t], s, t)] = False
                colour[first] = current
                free[first] = free[s[first[t]]] = free[t[first[s]]] = False
                s, t = s[both := free[s] & free[t]], t[both]
            u, v = u[both := (colour[u] < 0) & (colour[v] < 0)], v[both]
        return colour

    def anneal(
        self, bridge: Bools, allowed: Bools, effort: Effort, heat: float, sign: int = 1, most: int | None = None
    ) -> Bools:
        """Cool from `heat` over the whole effort. `sign` -1 seeks switches; `most` is a soft limit on tunnels."""
        a, spin = self.arrangement, np.r_[2 * bridge - 1, 0].astype(np.float32)
        bars = [None if allowed[p].all() else np.where(allowed[p], 0, -np.inf).astype("f4") for p, *_ in self.groups]
        price, size = np.zeros(a.edges, np.float32), np.maximum(np.diff(a.start), 1)
        crossed = np.flatnonzero(np.diff(a.start))
        while effort.left:
            temperature = np.float32(sign * (COLD + (heat - COLD) * effort.share_left))
            shifts = self.rng.integers(50_000, size=len(bars)).tolist()
            for (passages, before, after, edge), bar, shift in zip(self.groups, bars, shifts, strict=True):
                gain = spin.take(before) + spin.take(after)
                if most is not None:
                    gain += price.take(edge)
                gain /= temperature
                gain += self.noise[shift : shift + gain.size].reshape(gain.shape)
                if bar is not None:
                    gain += bar
                if len(gain) == 2:
                    first = np.copysign(np.float32(1), gain[0] - gain[1])
                    spin[passages[0]], spin[passages[1]] = first, -first
                else:
                    spin[passages] = 2 * (gain.argmax(axis=0) == np.arange(len(gain))[:, None]) - 1
            if most is not None:
                tunnels = (size[crossed] - np.add.reduceat(spin[:-1], a.start[crossed])) / 2
                price[crossed] = np.maximum(price[crossed] + (tunnels - most) / (size[crossed] + 4), 0)
            effort.spend(self.work)
        return spin[:-1] > 0
