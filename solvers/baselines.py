"""The casings that one gets without optimising, to measure the solvers against. They ignore pins."""

import numpy as np

from ..drawings.crossings.arrangement import Arrangement
from .casing import Casing
from .models.stacking import highest


def by_file_order(arrangement: Arrangement) -> Casing:
    """The later edge is on top, as when a program paints them one after another."""
    bridge = highest(arrangement, arrangement.edge)
    return Casing(arrangement, bridge, "min-total-switches", "stacking", 0, list(range(arrangement.edges)))


def by_slope(arrangement: Arrangement) -> Casing:
    """The more horizontal passage is on top; of two that are equally steep, the one that rises."""
    x, y = arrangement.direction.T
    bridge = highest(arrangement, 1e-9 * np.sign(x * y) - np.arctan2(np.abs(y), np.abs(x)))
    return Casing(arrangement, bridge, "min-total-switches", "weaving", 0)
