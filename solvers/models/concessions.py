"""The fewest wishes to give up so that a model can meet the others.

An obstacle is a set of wishes that cannot all be met, so one of each must go. A smallest set that hits the obstacles
known so far is tried. If it leaves none, no smaller set can do; otherwise there is a new obstacle to hit.
"""

from collections.abc import Callable

import numpy as np

from ...drawings.arrays import Bools, Ints

MOST_NODES = 200  # of the search for one hitting set


def fewest_given_up(obstacle: Callable[[Bools], Ints | None], wishes: int, tries: float) -> Bools | None:
    """`obstacle` names one among the wishes that are not given up, or gives None if there is none.

    The answer is None after `tries` calls, or if an obstacle is empty, so that giving up wishes cannot help.
    """
    known: list[Ints] = []
    given_up = np.zeros(wishes, bool)
    while True:
        # Giving up whole obstacles brings to light others that share no wish with them.
        trial, before = given_up.copy(), len(known)
        while (found := obstacle(trial)) is not None:
            tries -= 1
            if tries < 0 or not len(found):
                return None
            known.append(found)
            trial[found] = True
        if len(known) == before:
            return given_up
        given_up = _hitting_set(known, wishes)


def _hitting_set(obstacles: list[Ints], wishes: int) -> Bools:
    used, column = np.unique(np.concatenate(obstacles), return_inverse=True)
    chosen = np.zeros(wishes, bool)
    chosen[[obstacle[0] for obstacle in obstacles]] = True
    if len(used) == len(column):  # no two share a wish
        return chosen

    from scipy.optimize import LinearConstraint, milp

    holds = np.zeros((len(obstacles), len(used)))
    holds[np.repeat(np.arange(len(obstacles)), [len(obstacle) for obstacle in obstacles]), column] = 1
    ones = np.ones(len(used))
    result = milp(
        ones,
        constraints=LinearConstraint(holds, 1),
        integrality=ones,
        bounds=(0, 1),
        options={"node_limit": MOST_NODES},
    )
    if result.x is not None:
        chosen[used] = result.x > 0.5
    return chosen
