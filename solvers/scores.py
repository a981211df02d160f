"""What several objectives count. `bridge` has one flag per passage, and one flag is set at each crossing."""

import numpy as np

from ..drawings.arrays import Bools, Ints
from ..drawings.crossings.arrangement import Arrangement


def switches(arrangement: Arrangement, bridge: Bools) -> Ints:
    """The passages p with a switch between p and p + 1."""
    pieces = arrangement.pieces
    return pieces[bridge[pieces] != bridge[pieces + 1]]


def switches_per_edge(arrangement: Arrangement, bridge: Bools) -> Ints:
    return np.bincount(arrangement.edge[switches(arrangement, bridge)], minlength=arrangement.edges)


def tunnels_per_edge(arrangement: Arrangement, bridge: Bools) -> Ints:
    return np.bincount(arrangement.edge[~bridge], minlength=arrangement.edges)


def faults(bridge: Bools, pieces: Ints, sign: int) -> Bools:
    """The pieces that count against a casing: those with a switch, or with `sign` -1 those without."""
    return (bridge[pieces] != bridge[pieces + 1]) == (sign > 0)


def neighbours(arrangement: Arrangement) -> tuple[Ints, Ints]:
    """The passage before and after each one on its edge; where there is none, one past the last passage."""
    count, pieces = len(arrangement.edge), arrangement.pieces
    before, after = np.full(count, count), np.full(count, count)
    before[pieces + 1], after[pieces] = pieces, pieces + 1
    return before, after
