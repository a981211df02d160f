"""Which chains of strokes are edges, and why.

An edge is held at both ends: by a vertex, by an arrowhead, or by other edges that it merges with. Grids, hatching and
the series of a line chart are no edges, however they end. Where a part of the page has no edges of this kind, the
strokes that cross there are taken as they are, as in a knot. In doubt a stroke is left alone.
"""

import numpy as np

from ...drawings.arrays import Bools
from ..lines.flows import flows
from .candidates import Candidates
from .free import free_strokes
from .grids import grids
from .held import joining, networks
from .marks import crosses, leaders
from .patterns import BY_CHANCE, marks, meshes, patterns
from .plots import Plots, series
from .vertices import TEXT

FLOW = "a wide translucent band"
SHORTEST = 5.0  # in stroke widths
LONGEST_MARK, SIGN = 12.0, 1.5  # in units, or in heights of letters if that is more


class Rulings:
    """What the rules have said of each chain. The first rule to take or refuse a chain settles it."""

    def __init__(self, count: int) -> None:
        self.is_edge, self.undecided = np.zeros(count, bool), np.ones(count, bool)
        self.slight = np.zeros(count, bool)  # too small to make a figure by crossing
        self.scenery = np.zeros(count, bool)  # known for what it is, so it counts for nothing in a verdict
        self.reasons = np.full(count, "", object)

    def take(self, chains: Bools, reason: str) -> None:
        self.is_edge |= chains & self.undecided
        self.refuse(chains, reason)

    def refuse(self, chains: Bools, reason: str) -> None:
        self.reasons[chains & self.undecided] = reason
        self.undecided &= ~chains


def find_edges(c: Candidates, plots: Plots, cycles: Bools, faces: Bools, letters: float) -> Rulings:
    """`cycles` are the chains that are rings through vertices, and `faces` those of a wireframe.

    What is hardly larger than a letter, whose height is `letters`, is a sign among the text and no figure.
    """
    role, rulings = c.t.role[c.lead], Rulings(c.count)
    sign = c.size <= SIGN * letters
    rulings.refuse(flows(c.t)[c.lead], FLOW)
    rulings.take(role == "edge", "the file calls it an edge")
    rulings.refuse(role != "", "the file calls it something else")

    considered = rulings.undecided.copy()
    rulings.refuse(c.length <= SHORTEST * c.width, "too short")
    rulings.refuse(marks(c, np.maximum(LONGEST_MARK * c.unit, SIGN * letters)), "part of a mark")
    rulings.refuse(sign & ~c.ring & (c.vertex[:, 0] == c.vertex[:, 1]) & ~c.is_line, "part of a mark")
    rulings.slight = considered & ~rulings.undecided

    pattern, held = patterns(c, BY_CHANCE) & ~c.between_corners, joining(c, plots.inside)
    rulings.refuse(grids(c), "part of a grid")
    rulings.refuse(meshes(c, pattern & rulings.undecided), "part of a grid or of hatching")
    rulings.refuse(plots.axis, "an axis")
    rulings.refuse(crosses(c, rulings.undecided & held & ~pattern), "part of a mark")
    rulings.scenery = ~rulings.undecided
    rulings.refuse(leaders(c, rulings.undecided & held & ~pattern), "the leader line of a label")

    # Level lines between labels are rules, unless slanted ones join such labels too, as in a tanglegram.
    links = ((c.kind == TEXT) & c.aimed).all(axis=1) & (c.in_figure(rulings.undecided & ~c.rectilinear) > 0)
    direct = rulings.undecided & (cycles | held) & (~pattern | links)
    rulings.refuse(series(c, rulings.is_edge | direct, plots), "a series of a plot")
    rulings.take(direct, "held at both ends")
    rulings.take(faces & ~plots.inside, "a face of a wireframe")
    rulings.take(networks(c, rulings.undecided & ~plots.framed, rulings.is_edge), "part of a tree or of wiring")
    rulings.refuse(pattern, "part of a grid or of hatching")

    rulings.slight |= rulings.undecided & sign
    free = free_strokes(c, rulings.undecided & ~sign, rulings.is_edge, plots.inside)
    rulings.take(free, "crosses where no vertices are")
    rulings.refuse(np.isin(c.lead, c.vertices.trace), "an outline")
    rulings.refuse(plots.inside, "part of a plot")
    rulings.refuse(rulings.undecided, "not held at both ends")
    return rulings
