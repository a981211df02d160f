"""T-joins that give way to the time limit and to Ctrl-C.

The matching's time has a long tail, so a large one runs in a process that can be stopped. What is done while it runs
depends on the clock, and is therefore kept only if the matching is not: without a time limit, results still repeat.
"""

import math
import time
from collections.abc import Callable

import numpy as np

from ...drawings.arrays import Bools, Ints
from ..algorithms.t_join import may_take_long, minimum_t_join
from .effort import Effort, Meter
from .incumbent import Incumbent
from .sweeps import Sweeps

COOLINGS = (120, 500, 3000)  # in sweeps
FIRST_WORK = 1.0  # the most for the first cooling, which is made however little time there is
HEAT = 0.65
POLL = 0.02  # seconds
HEAD_START = 2.0  # seconds; without a time limit, most matchings end before more sweeps would be of use


def stoppable_join(
    links: Ints, odd: Bools, effort: Effort, meanwhile: Callable[[Effort], None] | None = None
) -> Bools | None:
    """A smallest T-join, or None if time ran out or Ctrl-C came first. An effort of fixed work never runs out here.

    While a long one runs, `meanwhile` gets an effort by the clock, which ends with the wait.
    """
    weights, meter = np.ones(len(links), np.intp), effort.meter
    if not may_take_long(links, odd):
        return minimum_t_join(links, weights, odd)
    from ..algorithms.join_process import join_in_process

    def stopped() -> bool:
        return meter.interrupted or (meter.by_clock and not effort.left)

    with join_in_process(links, weights, odd) as running:
        if running is not None:

            def look_up() -> None:
                effort.spend(0)  # reports progress
                waiting.interrupted = stopped() or running.ends_within(0)

            waiting = Meter(by_clock=True, on_spending=look_up)
            if meanwhile:
                meanwhile(Effort(waiting, effort.left if meter.by_clock else math.inf))
            while not stopped() and not running.ends_within(POLL):
                effort.spend(0)
            if (join := running.result) is not None or stopped():
                return join
    return minimum_t_join(links, weights, odd)


def sweep(best: Incumbent, effort: Effort) -> None:
    """Ever slower coolings while an effort by the clock lasts, so that there is a good casing whenever it ends."""
    a, sign, sweeps = best.arrangement, best.objective.sign, Sweeps(best.arrangement)
    first = Effort(Meter(), min(COOLINGS[0] * sweeps.work, FIRST_WORK))
    best.offer(sweeps.anneal(best.bridge, a.allowed, first, HEAT, sign))
    if effort.amount == math.inf:
        pause = effort.at_most(HEAD_START)
        while pause.left:
            time.sleep(POLL)
            pause.spend(0)
    for count in COOLINGS[1:]:
        length = count * sweeps.work
        if effort.left:
            cooling = effort.at_most(length if effort.left > 4 * length or count == COOLINGS[-1] else effort.left)
            best.offer(sweeps.anneal(best.bridge, a.allowed, cooling, HEAT, sign))
