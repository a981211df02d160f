"""The casings that one gets without optimising, to measure the solvers against. They ignore pins."""

import numpy as np

from ..drawings.crossings.arrangement import Arrangement
from ..drawings.depth import z_of_passages
from .casing import Casing
from .models.stacking import highest


def by_file_order(arrangement: Arrangement) -> Casing:
    """The later edge is on top, as when a program paints them one after another."""
    a, last = arrangement, np.arange(arrangement.edges)
    np.maximum.at(last, a.drawing.line_of, np.arange(a.edges))  # a line is as high as its last edge
    order = np.argsort(last[a.drawing.line_of], kind="stable").tolist()
    return Casing(a, highest(a, last[a.edge]), "min-total-switches", "stacking", 0, order)


def by_depth(arrangement: Arrangement) -> Casing:
    """The passage with the greater z is on top; of two that are level, the later edge's."""
    bridge = highest(arrangement, z_of_passages(arrangement))
    return Casing(arrangement, bridge, "min-total-switches", "weaving", 0, depth="z")


def by_slope(arrangement: Arrangement) -> Casing:
    """The more horizontal passage is on top; of two that are equally steep, the one that rises."""
    x, y = arrangement.direction.T
    bridge = highest(arrangement, 1e-9 * np.sign(x * y) - np.arctan2(np.abs(y), np.abs(x)))
    return Casing(arrangement, bridge, "min-total-switches", "weaving", 0)
