"""Schematics let the level wire hop over the upright one. Among equally good casings, so do we.

These are wishes of the weakest kind, which `end_ties.py` grants where that changes neither the value nor the number of
switches, detaches no end and breaks no demand.
"""

from dataclasses import replace

import numpy as np

from ..drawings.crossings.arrangement import Arrangement
from .near_ends import NearEnds

LEVEL = 0.26  # sine of the most slope that still looks level, about 15 degrees


def with_level_wishes(near: NearEnds, a: Arrangement) -> NearEnds:
    """Where just one passage of a crossing is level, it asks to be the bridge, in place of any bolder one."""
    level = np.abs(a.direction[:, 1]) <= LEVEL
    decided = (np.bincount(a.crossing, level, len(a.points)) == 1)[a.crossing]
    return replace(near, bolder=np.union1d(np.flatnonzero(level & decided), near.bolder[~decided[near.bolder]]))
