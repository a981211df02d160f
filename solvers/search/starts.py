"""First casings that serve every objective."""

import numpy as np

from ...drawings.arrays import Floats, Ints
from ..models.realizable import FIRST_ROWS, levels, lift
from ..models.stacking import highest, ranks, slope_rank, stack_from_top
from .effort import Effort
from .incumbent import Incumbent


def offer_plain_weavings(best: Incumbent) -> None:
    """The later edge on top, and the more horizontal one, as far as the pins allow."""
    a = best.arrangement
    best.offer(highest(a, a.edge + a.edges * a.allowed))
    best.offer(highest(a, np.abs(a.direction[:, 0]) + 2 * a.allowed))


def offer_first_heights(best: Incumbent, heights: Floats) -> Ints | None:
    """Offer heights that keep the pins. If the pins allow a stacking, also offer one by slope, and return its ranks."""
    a = best.arrangement
    if (heights[:, 0] != heights[:, 1]).any():
        best.offer(highest(a, levels(a, heights)), heights)
        return None
    best.offer_stacking(ranks(heights[:, 0]))
    best.offer_stacking(by_slope := stack_from_top(a, a.allowed, slope_rank(a)))
    return by_slope


def lift_weaving(best: Incumbent, weaving: Incumbent, effort: Effort) -> None:
    """Offer the weaving's components that fit the model as they are, and an order like it for the others."""
    a, bridge = best.arrangement, weaving.bridge
    preferred = ranks(np.bincount(a.edge, bridge, a.edges) / np.maximum(np.diff(a.start), 1))
    rank = stack_from_top(a, bridge, preferred)
    best.offer_stacking(ranks(np.where(rank < 0, preferred - a.edges, rank)), bridge)
    if best.model == "realizable" and (rank < 0).any() and len(a.points) <= FIRST_ROWS and effort.left:
        best.offer(bridge, lift(a, bridge).heights)
