"""Wishes that yield to a model: as few as possible are given up, so that some casing in it meets the others."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.crossings.arrangement import Arrangement
from .concessions import fewest_given_up
from .feasibility import first_heights
from .realizable import lift_demands
from .stacking import bridge_of, cycle_of_demands, highest, ranks, stack_from_top, stacked

MOST_OBSTACLES, OBSTACLE_WORK = 100, 200_000  # the latter in edges and passages looked at
SIFTINGS = 4


def within_model(pinned: Arrangement, wished: Bools, model: str) -> Bools:
    """`wished`, but with `pinned.allowed` at the crossings whose wishes have to go.

    If the model has a casing that `pinned` allows, it has one that the result allows.
    """
    if model == "weaving" or np.array_equal(wished, pinned.allowed):
        return wished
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
