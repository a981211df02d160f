"""Which chains of strokes are edges, and why.

An edge is held at both ends: by a vertex, by an arrowhead, or by other edges that it merges with. Grids, hatching and
the series of a line chart are no edges, however they end. Where a part of the page has no edges of this kind, the
strokes that cross there are taken as they are, as in a knot. In doubt a stroke is left alone.
"""

import numpy as np

from ...drawings.arrays import Bools
from .candidates import Candidates
from .free import free_strokes
from .held import held
from .patterns import marks, patterns
from .plots import find_plots, series

SHORTEST = 5.0  # in stroke widths


class Rulings:
    """What the rules have said of each chain. The first rule to take or refuse a chain settles it."""

    def __init__(self, count: int) -> None:
        self.is_edge, self.undecided = np.zeros(count, bool), np.ones(count, bool)
        self.reasons = np.full(count, "", object)

    def take(self, chains: Bools, reason: str) -> None:
        self.is_edge |= chains & self.undecided
        self.refuse(chains, reason)

    def refuse(self, chains: Bools, reason: str) -> None:
        self.reasons[chains & self.undecided] = reason
        self.undecided &= ~chains


def find_edges(c: Candidates, cycles: Bools) -> Rulings:
    """`cycles` tells for each trace whether it is a ring through vertices."""
    role, plots, rulings = c.t.role[c.lead], find_plots(c), Rulings(c.count)
    rulings.take(role == "edge", "the file calls it an edge")
    rulings.refuse(role != "", "the file calls it something else")
    rulings.refuse(c.length <= SHORTEST * c.width, "too short")
    rulings.refuse(patterns(c), "part of a grid or of hatching")
    rulings.refuse(marks(c), "part of a mark")
    rulings.refuse(plots.axis, "an axis")

    eligible = rulings.undecided.copy()
    joining = (eligible & cycles[c.lead]) | held(c, eligible & ~c.ring, plots.inside)
    in_series = series(c, rulings.is_edge | joining, plots)
    rulings.take(joining & ~in_series, "held at both ends")
    rulings.take(free_strokes(c, rulings.undecided, rulings.is_edge, plots.inside), "crosses where no vertices are")
    rulings.refuse(in_series, "a series of a plot")
    rulings.refuse(eligible, "not held at both ends")
    return rulings
