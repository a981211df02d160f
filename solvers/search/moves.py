"""The moves of local search in each model.

A move is a path of casings that begins at the present one. Each step along it hands one crossing's bridge
from one passage to another. The search walks the path, picks a place to stop, and tells the move.
"""

import math
import random
from collections.abc import Iterable, Iterator

import numpy as np

from ...drawings.arrays import Floats
from ..models.realizable import shares
from ..models.stacking import flat, ranks, visits
from .incumbent import Incumbent

Step = tuple[float, int, int]  # how far along the path, the passage that rises, the passage that sinks
LONGEST_RUN = 6


class Runs:
    """In a weaving: make a few passages in a row on one edge all bridges, or all tunnels."""

    hot = 1.0  # a temperature at which these moves lose the start

    def __init__(self, best: Incumbent, edges: np.ndarray, spin: list[int], rng: random.Random) -> None:
        a = best.arrangement
        self.spin, self.random = spin, rng.random
        self.choices = np.flatnonzero(edges[a.edge]).tolist()
        self.edge, self.crossing, self.mate = [*a.edge.tolist(), -1], a.crossing.tolist(), a.mate.tolist()
        self.members, self.first = a.members.tolist(), a.first.tolist()
        self.work = 2.5e-6  # of making one move

    def path(self) -> Iterator[Step]:
        spin, edge, mate = self.spin, self.edge, self.mate
        begin, way = divmod(int(self.random() * 2 * len(self.choices)), 2)
        begin, way = self.choices[begin], 2 * way - 1
        was = spin[begin]
        for far in range(LONGEST_RUN):
            passage = begin + way * far
            if edge[passage] != edge[begin] or spin[passage] != was:
                return
            other = mate[passage] if mate[passage] >= 0 else self._other(passage)
            yield (far, other, passage) if was > 0 else (far, passage, other)

    def _other(self, passage: int) -> int:
        crossing = self.crossing[passage]
        others = [p for p in self.members[self.first[crossing] : self.first[crossing + 1]] if p != passage]
        if self.spin[passage] > 0:
            return others[int(self.random() * len(others))]
        return max(others, key=self.spin.__getitem__)

    def stop(self, after: float, before: float) -> None:
        """The bridges are all there is to a weaving."""

    def heights(self) -> Floats | None:
        return None


class Chains(Runs):
    """In a weaving, for the tunnel objectives: an edge hands a tunnel to another, which hands one on, and so on."""

    def __init__(self, best: Incumbent, edges: np.ndarray, spin: list[int], rng: random.Random) -> None:
        super().__init__(best, edges, spin, rng)
        self.start, self.work = best.arrangement.start.tolist(), 5e-6

    def path(self) -> Iterator[Step]:
        spin, start, random = self.spin, self.start, self.random
        edge, last = self.edge[self.choices[int(random() * len(self.choices))]], -1
        for far in range(LONGEST_RUN):
            for _ in range(6):
                passage = start[edge] + int(random() * (start[edge + 1] - start[edge]))
                if spin[passage] < 0 and passage != last:
                    break
            else:
                return
            last = self.mate[passage] if self.mate[passage] >= 0 else self._other(passage)
            yield far, passage, last
            edge = self.edge[last]


class Shifts:
    """In a stacking: raise or lower one edge past those it crosses. In the realizable model, also tilt it."""

    hot = 1.5

    def __init__(self, best: Incumbent, edges: np.ndarray, spin: list[int], rng: random.Random) -> None:
        a = self.arrangement = best.arrangement
        self.spin, self.random, self.tilts = spin, rng.random, best.model == "realizable"
        self.choices, self.start = np.flatnonzero(edges).tolist(), a.start.tolist()
        self.shares = shares(a)
        self.share, self.reach = self.shares.tolist(), float(a.edges)
        low, span = best.heights.min(), np.ptp(best.heights)
        self._set((best.heights - low) * (self.reach / span) if self.tilts else flat(ranks(best.heights[:, 0])))

        # Where an edge passes through a crossing twice, one of its passages stands for it.
        visit, leads = visits(a), np.ones(len(a.edge), bool)
        order = np.lexsort((2 * best.bridge + a.allowed, visit))
        leads[order[:-1]] = visit[order[:-1]] != visit[order[1:]]
        plain = (a.mate >= 0) & (a.edge != a.edge[a.mate])
        pairs = list(zip(np.flatnonzero(plain).tolist(), a.mate[plain].tolist(), strict=True))
        first = np.searchsorted(a.edge[plain], np.arange(a.edges + 1)).tolist()
        self.pairs = [pairs[first[edge] : first[edge + 1]] for edge in range(a.edges)]
        self.junctions: dict[int, list[tuple[int, list[int]]]] = {}
        for crossing in np.flatnonzero(a.degree > 2).tolist():
            members = a.members[a.first[crossing] : a.first[crossing + 1]]
            present = members[leads[members]].tolist()
            for passage in present if len(present) > 1 else ():
                rivals = [other for other in present if other != passage]
                self.junctions.setdefault(int(a.edge[passage]), []).append((passage, rivals))
        loops = np.flatnonzero((a.mate >= 0) & ~plain & best.bridge & edges[a.edge])
        self.loops = list(zip(loops.tolist(), a.mate[loops].tolist(), strict=True))
        passages = np.where(plain, 1, 8)[edges[a.edge]].sum() / len(self.choices)
        self.work = 4e-6 + (3e-7 if self.tilts else 1.7e-7) * float(passages)
        self.moving, self.rise, self.slope = -1, 0.0, 0.0

    def _set(self, heights: Floats) -> None:
        source, target = heights[self.arrangement.edge].T
        self.ends, self.level = heights.tolist(), (source + self.shares * (target - source)).tolist()

    def path(self) -> Iterable[Step]:
        pick, way = divmod(int(self.random() * 2 * (len(self.choices) + len(self.loops))), 2)
        if pick >= len(self.choices):
            self.moving, (p, q) = -1, self.loops[pick - len(self.choices)]
            return [(0, q, p) if self.spin[p] > 0 else (0, p, q)]
        edge = self.moving = self.choices[pick]
        level, spin, pairs = self.level, self.spin, self.pairs[edge]
        if edge in self.junctions:
            pairs = pairs + [(p, max(rivals, key=level.__getitem__)) for p, rivals in self.junctions[edge]]
        if self.tilts and self.random() < 0.6:
            share, slope = self.share, 4.0 * way - 2
            rise = -slope * self.random()  # so that the edge turns about a point on itself
            self.rise, self.slope = rise, slope
            return sorted(
                ((level[q] - level[p]) / speed, *((p, q) if speed > 0 else (q, p)))
                for p, q in pairs
                if (speed := rise + slope * share[p]) * spin[p] < 0
            )
        self.rise, self.slope = 2.0 * way - 1, 0.0
        if way:
            return sorted([(level[q] - level[p], p, q) for p, q in pairs if spin[p] < 0])
        return sorted([(level[p] - level[q], q, p) for p, q in pairs if spin[p] > 0])

    def stop(self, after: float, before: float) -> None:
        """Leave the edge well inside the stretch of its path between two steps."""
        if self.moving < 0 or (self.tilts and after < 0 and before == math.inf):
            return
        after = max(after, 0)
        far = after + (min(before, after + self.reach / 8) - after) * (0.2 + 0.6 * self.random())
        ends, low, high = self.ends[self.moving], self.start[self.moving], self.start[self.moving + 1]
        ends[0] += far * self.rise
        ends[1] += far * (self.rise + self.slope)
        source, climb = ends[0], ends[1] - ends[0]
        self.level[low:high] = [source + climb * s for s in self.share[low:high]] if climb else [source] * (high - low)

    def heights(self) -> Floats | None:
        """Also spreads the heights out again, before they crowd together or drift apart."""
        heights = np.array(self.ends)
        if self.tilts:
            heights = (heights - heights.min()) * (self.reach / np.ptp(heights))
        else:
            heights = flat(ranks(heights[:, 0]))
        self._set(heights)
        return heights
