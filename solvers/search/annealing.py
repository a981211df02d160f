"""Local search for every objective and model: simulated annealing along the paths of `moves`.

Each objective brings its own `Energy`. A step takes constant time, except that for tunnel distances it looks at the
passages nearby.
"""

import math
import random
from collections.abc import Iterator
from itertools import cycle

import numpy as np

from ..models.realizable import levels
from ..models.stacking import highest
from ..objectives.objective import Objective
from .effort import Effort
from .energy import Flip
from .incumbent import Incumbent
from .moves import Chains, Runs, Shifts

COLD = 0.28
BARRIER = 9.0  # a walk turns back once it has climbed this far
WORK_PER_PASSAGE, WORK_PER_BATCH = 1.2e-7, 3e-4


def anneal(objective: Objective, best: Incumbent, effort: Effort, ties: bool = False) -> None:
    """Cool once, over the whole effort: for a better value, or with `ties` for fewer switches at this one."""
    a = best.arrangement
    edges = (best.open_ties if ties else best.open)[best.components.of_edge]
    slow = 1 + min(len(a.edge) / 200_000, 2)  # long lists do not stay in the cache
    setup = 5 * slow * WORK_PER_PASSAGE * len(a.edge)
    if not edges.any() or effort.left < 3 * setup:
        return
    rng = random.Random(round(1e4 * effort.meter.work))
    spin = [*(2 * best.bridge - 1).tolist(), 0]
    by_chains = not objective.counts_switches and not ties
    moves = (Shifts if best.model != "weaving" else Chains if by_chains else Runs)(best, edges, spin, rng)
    energy, allowed = objective.energy(best, spin, ties), a.allowed.tolist()
    noise = cycle([-math.log(-math.log(rng.random() or 0.5)) for _ in range(4999)])
    effort.spend(setup + 2e-3)
    effort = effort.share(1)
    batch = max(100 + min(len(moves.choices), 20_000), len(a.edge) // 50)
    # With work for only a few sweeps, heat would melt the start and leave no time to cool.
    sweeps = effort.left / (slow * moves.work * len(moves.choices))
    hot = min(moves.hot, COLD * max(1, math.log10(1 + sweeps / 4)) ** 1.5)
    while effort.left and (best.open_ties if ties else best.open).any():
        flip = energy.aim(effort.share_left**2 / 2)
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
