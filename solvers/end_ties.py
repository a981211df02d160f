"""Among casings with the same value and the same number of switches, one that cuts few ends off their vertices.

A component without junctions or pins has a mirror image. In both images, a cluster of crossings is grown from each
tunnel that detaches an end, always by the neighbour that costs fewest switches, and turned over as soon as that
costs none and attaches more ends than it detaches. This is a heuristic with a fixed budget. Bolder edges go on
top in the same way, but one end outweighs them all.
"""

import math
from collections import defaultdict

import numpy as np

from ..drawings.arrays import Bools, Floats
from .casing import Casing
from .components import Components
from .goal import PRECISION
from .models.realizable import lift, margin
from .models.stacking import flat, ranks, stack_from_top
from .near_ends import NearEnds
from .objectives.catalogue import OBJECTIVES
from .scores import neighbours

LARGEST = 6000  # passages; in a larger drawing only mirror images are tried
MOST_SEEDS, MOST_CHECKS = 100, {"weaving": 100, "stacking": 50, "realizable": 12}
CLUSTER, UPHILL = 40, 4  # the most crossings in a cluster, and the most switches that it may cost as it grows
IN_VIEW = 4  # an end cut off by a crossing in view weighs as much as so many cut off from under their vertex

State = tuple[Bools, Floats]  # bridges, and the heights of the edges' ends, which a weaving ignores


def with_fewest_detached(casing: Casing, near: NearEnds, held: Bools | None = None) -> Casing:
    """The `held` passages stay as they are."""
    near = near.among(casing.arrangement.allowed)
    if casing.bridge[near.passage].all() and casing.bridge[near.bolder].all():
        return casing
    ties, given = _Ties(casing, near, held), (casing.bridge, casing.end_heights)
    best = ties.improved(given)
    if not best[0][ties.passage].all() and (mirrored := ties.mirrored(given)) is not None:
        other = ties.improved(mirrored)
        mixed = ties.mixed(best, other, ties.harm(other) < ties.harm(best))
        best = mixed if ties.is_tie(mixed[0]) and ties.stands(mixed) else best
    return casing if np.array_equal(best[0], casing.bridge) else casing.with_bridges(*best)


class _Ties:
    def __init__(self, casing: Casing, near: NearEnds, held: Bools | None) -> None:
        a = self.arrangement = casing.arrangement
        self.model, self.objective = casing.model, OBJECTIVES[casing.objective]
        self.components, self.value = Components(a), self.objective.value(a, casing.bridge)
        self.turnable = (a.mate >= 0) & a.allowed & a.allowed[a.mate] & (True if held is None else ~held)
        # One row for each passage and each thing that it harms as a tunnel: an end, or its own boldness.
        bolder = np.arange(len(near.bolder))
        self.passage, self.end = np.r_[near.passage, near.bolder], np.r_[near.end, 2 * a.edges + bolder]
        self.weights = np.r_[np.where(near.in_view, IN_VIEW, 1) * (len(bolder) + 1), np.ones_like(bolder)]

    def harm(self, state: State) -> Floats:
        """Per component, the weight of the ends that are cut off and of the bolder edges that lie under."""
        cut = np.flatnonzero(~state[0][self.passage])
        cut = cut[np.argsort(-self.weights[cut], kind="stable")]
        worst = cut[np.unique(self.end[cut], return_index=True)[1]]
        return self.components.total(self.passage[worst], self.weights[worst])

    def is_tie(self, bridge: Bools) -> bool:
        return math.isclose(self.objective.value(self.arrangement, bridge), self.value, rel_tol=PRECISION / 10)

    def stands(self, state: State) -> bool:
        return self.model != "realizable" or margin(self.arrangement, *state) > 0

    def mixed(self, state: State, other: State, taken: Bools) -> State:
        """`state`, with the `taken` components from the other."""
        of_passage, of_edge = self.components.of_passage, self.components.of_edge
        return np.where(taken[of_passage], other[0], state[0]), np.where(taken[of_edge, None], other[1], state[1])

    def mirrored(self, state: State) -> State | None:
        """Upside down in all components where that is as good, if there are any."""
        a, (bridge, heights) = self.arrangement, state
        taken = self.components.total(np.flatnonzero(~self.turnable)) == 0
        if not self.objective.counts_switches:
            worse = self.objective.edge_costs(a, ~bridge) > self.objective.edge_costs(a, bridge).max()
            taken[self.components.of_edge[worse]] = False
        if not (taken & (self.components.size > 0)).any():
            return None
        return self.mixed(state, (~bridge, heights.max() - heights), taken)

    def improved(self, state: State) -> State:
        a = self.arrangement
        if len(a.edge) > LARGEST:
            return state
        clusters, seeds, checks = _Clusters(self), MOST_SEEDS, MOST_CHECKS[self.model]
        flags = state[0].tolist()
        while True:
            before = state
            for seed in np.unique(self.passage[~state[0][self.passage] & self.turnable[self.passage]]).tolist():
                if not seeds or not checks:
                    return state
                seeds -= 1
                if flags[seed] or not (cluster := clusters.grown(flags, seed)):
                    continue
                checks -= 1
                bridge = state[0].copy()
                bridge[cluster] ^= True
                if self.is_tie(bridge) and (heights := self._heights(bridge, state[1])) is not None:
                    state, flags = (bridge, heights), bridge.tolist()
            if state is before:
                return state

    def _heights(self, bridge: Bools, old: Floats) -> Floats | None:
        """Heights that put these bridges in the model, if any do."""
        a = self.arrangement
        if self.model == "weaving":
            return old
        if ((rank := stack_from_top(a, bridge, ranks(old[:, 0]))) >= 0).all():
            return flat(rank)
        heights = lift(a, bridge).heights if self.model == "realizable" else None
        return heights if heights is not None and self.stands((bridge, heights)) else None


class _Clusters:
    """Sets of crossings whose turning over leaves the number of switches as it is."""

    def __init__(self, ties: _Ties) -> None:
        a = ties.arrangement
        self.mate, self.turnable = a.mate.tolist(), ties.turnable.tolist()
        self.beside = [[q for q in pair if q < len(a.edge)] for pair in np.column_stack(neighbours(a)).tolist()]
        self.sign = ties.objective.sign if ties.objective.counts_switches else 1
        self.ends_near, self.passages_near = defaultdict(list), defaultdict(list)
        for passage, end, weight in np.column_stack([ties.passage, ties.end, ties.weights]).tolist():
            self.ends_near[passage].append((end, weight))
            self.passages_near[end].append((passage, weight))

    def grown(self, bridge: list[bool], seed: int) -> list[int]:
        """The passages of a cluster that attaches ends, or none. A crossing goes by the lower of its two."""
        turned: set[int] = set()
        border, switches = {min(seed, self.mate[seed]): (0, 0)}, 0
        while border and len(turned) < 2 * CLUSTER and switches <= UPHILL:
            crossing = min(border, key=border.__getitem__)
            del border[crossing]
            switches += self._cost(bridge, turned, crossing)[0]
            turned.update((crossing, self.mate[crossing]))
            for other in (*self.beside[crossing], *self.beside[self.mate[crossing]]):
                if other not in turned and self.turnable[other]:
                    border[min(other, self.mate[other])] = self._cost(bridge, turned, other)
            if not switches:
                ends = {end for passage in turned for end, _ in self.ends_near.get(passage, ())}
                if self._harm(bridge, turned, ends) < self._harm(bridge, set(), ends):
                    return sorted(turned)
        return []

    def _harm(self, bridge: list[bool], turned: set[int], ends: set[int]) -> int:
        tunnels = ([weight for p, weight in self.passages_near[end] if bridge[p] == (p in turned)] for end in ends)
        return sum(max(weights, default=0) for weights in tunnels)

    def _cost(self, bridge: list[bool], turned: set[int], passage: int) -> tuple[int, int]:
        """What turning its crossing over as well would add: in switches, and in the weight of tunnels near ends."""
        switches = harm = 0
        for p in (passage, self.mate[passage]):
            for _, weight in self.ends_near.get(p, ()):
                harm += weight if bridge[p] else -weight
            for q in self.beside[p]:
                if q != self.mate[p]:
                    switches += 1 if bridge[p] == (bridge[q] != (q in turned)) else -1
        return self.sign * switches, harm
