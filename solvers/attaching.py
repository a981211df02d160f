"""Attached ends as demands: each crossing goes to the passage with the best claim, as far as the model allows.

Pins come first. Where two ends dispute a crossing, one must be cut off, and those in several disputes go first. Where
claims form a cycle that the model cannot have, as few as possible are given up.
"""

import heapq
from collections import defaultdict
from dataclasses import replace
from itertools import permutations

import numpy as np

from ..drawings.arrays import Bools, Ints
from ..drawings.crossings.arrangement import Arrangement
from .models.concessions import fewest_given_up
from .models.feasibility import first_heights
from .models.realizable import lift_demands
from .models.stacking import bridge_of, cycle_of_demands, highest, ranks, stack_from_top, stacked
from .near_ends import NearEnds

MOST_OBSTACLES, OBSTACLE_WORK = 100, 200_000  # the latter in edges and passages looked at
SIFTINGS = 4


def attached(pinned: Arrangement, near: NearEnds, model: str) -> Arrangement:
    """The arrangement with ends attached. If the model can meet its pins, it can meet the result."""
    a, near = pinned, near.among(pinned.allowed)
    claims = near.claims(a)
    best = _best_at_crossing(a, np.where(a.allowed, claims, -1))
    lost = np.zeros(len(a.edge), bool)
    lost[near.passage[np.isin(near.end, _losers(a, near, best))]] = True
    wished = _best_at_crossing(a, np.where(best, ~lost, -1))
    return replace(a, allowed=wished if model == "weaving" else _within_model(a, wished, model))


def _best_at_crossing(a: Arrangement, level: Ints) -> Bools:
    return level == level[bridge_of(a, highest(a, level))]


def _losers(a: Arrangement, near: NearEnds, best: Bools) -> list[int]:
    """Ends to give up so that few are cut off. Of two that dispute only with each other, the objective may choose.

    The end with fewest rivals is kept first, which is the best choice unless the disputes form cycles.
    """
    losers = set(near.end[~best[near.passage]].tolist())
    claimants, rivals = defaultdict(list), defaultdict[int, set[int]](set)
    for passage, end in zip(near.passage.tolist(), near.end.tolist(), strict=True):
        if end not in losers:
            claimants[a.crossing[passage]].append((passage, end))
    for claims in claimants.values():
        for (p, end), (q, rival) in permutations(claims, 2):
            if p != q and end != rival:
                rivals[end].add(rival)
    pairs = {end for end, own in rivals.items() if len(own) == 1 and len(rivals[min(own)]) == 1}
    queue = sorted((len(own), end) for end, own in rivals.items() if end not in pairs)
    while queue:
        if (end := heapq.heappop(queue)[1]) in losers:
            continue
        for loser in sorted(rivals[end]):
            losers.add(loser)
            for other in rivals.pop(loser):
                rivals[other].remove(loser)
                heapq.heappush(queue, (len(rivals[other]), other))
    return sorted(losers)


def _within_model(pinned: Arrangement, wished: Bools, model: str) -> Bools:
    """`wished`, but with the pins alone at the crossings whose claims have to go."""
    rows = np.flatnonzero(np.bincount(pinned.crossing, ~wished)[pinned.crossing] > 0)
    a, wishes = pinned.only(rows), wished[rows]  # the other crossings stand in nobody's way
    if (stack_from_top(a, wishes) >= 0).all():
        return wished
    first_heights(pinned, model)  # if the pins are at fault, this says so
    claimed = np.bincount(a.crossing, wishes != a.allowed) > 0

    def obstacle(given_up: Bools) -> Ints | None:
        trial = replace(a, allowed=np.where(given_up[a.crossing], a.allowed, wishes))
        if ((rank := stack_from_top(trial, trial.allowed)) >= 0).all():
            return None
        passages = np.array(cycle_of_demands(trial, rank))
        if model == "realizable":
            lifted = lift_demands(trial)
            if lifted.heights is not None:
                return None
            passages = lifted.over if lifted.settled else passages
        crossings = np.unique(a.crossing[passages])
        return crossings[(claimed & ~given_up)[crossings]]

    tries = min(MOST_OBSTACLES, OBSTACLE_WORK / (a.edges + len(rows) * (1 if model == "stacking" else 10)))
    given_up = fewest_given_up(obstacle, len(claimed), tries)
    if given_up is None:
        given_up = _against_a_good_order(a, wishes)
    allowed = wished.copy()
    allowed[rows] = np.where(given_up[a.crossing], a.allowed, wishes)
    return allowed


def _against_a_good_order(a: Arrangement, wishes: Bools) -> Bools:
    """The crossings whose wishes one stacking breaks. Each edge in turn moves to where it breaks fewest."""
    under = np.flatnonzero(~wishes)
    lower, upper = a.edge[under], a.edge[bridge_of(a, highest(a, wishes))[under]]
    level = ranks(np.bincount(upper, minlength=a.edges) - np.bincount(lower, minlength=a.edges)).astype(float).tolist()
    met = defaultdict(list)  # per edge: the others, with what it gains by rising past each
    for low, high in zip(lower[lower != upper].tolist(), upper[lower != upper].tolist(), strict=True):
        met[high].append((low, 1))
        met[low].append((high, -1))
    rng = np.random.default_rng(0)
    for edge, others in [*met.items()] * SIFTINGS:
        levels, gains = np.array(sorted((level[other], gain) for other, gain in others)).T
        place = int(np.argmax(np.r_[0, np.cumsum(gains)]))
        level[edge] = rng.uniform(*np.r_[levels[0] - 1, levels, levels[-1] + 1][place : place + 2])
    rank = stack_from_top(a, a.allowed, ranks(np.array(level)))
    if (rank < 0).any():  # the pins need tilted edges
        return np.ones(len(a.points), bool)
    return np.bincount(a.crossing, stacked(a, rank, wishes) & ~wishes) > 0
