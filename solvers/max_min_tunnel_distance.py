"""MaxMinTunnelDistance in the weaving model (Theorem 4).

Whether all tunnels can be a given distance apart is 2-SAT: of two passages closer than that on one edge, one
is a bridge, and no crossing has two bridges. The optimum is the distance between some two passages, and a
search among those distances finds it.

The paper lists all K pairs. Here each edge is cut into blocks shorter than the distance, so that a passage
conflicts with the rest of its block and with a prefix of the next. That makes a formula of size O(k), and
the candidates are sampled instead of sorted: O(k log^2 k) expected time.
"""

import math

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Ints
from edgecasing.solvers.scores import last_within
from edgecasing.solvers.two_sat import Formula

SAMPLE = 101


def spaced_bridges(arrangement: Arrangement, distance: float, wish: Bools) -> Bools:
    """Bridges that secure a feasible distance however the other crossings are cased; those of `wish` if possible."""
    formula, passages = _formula(arrangement, distance)
    wishes = 2 * np.arange(len(passages)) + ~wish[passages]
    bridge = np.zeros(len(wish), bool)
    bridge[passages] = formula.assignment(wishes[np.argsort(wishes % 2, kind="stable")])[: 2 * len(passages) : 2]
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
