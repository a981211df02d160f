"""Which chains of strokes are edges.

An edge is held at both ends: by a vertex, by an arrowhead, or by other edges that it merges with. Grids, hatching and
the series of a line chart are no edges, however they end. Where a part of the page has no edges of this kind, its
strokes that are not furniture are taken as they are, as in a knot. In doubt a stroke is left alone.
"""

from ...drawings.arrays import Bools
from .candidates import Candidates
from .free import free_strokes
from .held import held
from .patterns import marks, patterns
from .plots import find_plots, series

SHORTEST = 5.0  # in stroke widths


def find_edges(c: Candidates, cycles: Bools) -> Bools:
    """For each chain, whether it is an edge. `cycles` tells for each trace whether it is a ring through vertices."""
    role, plots = c.t.role[c.lead], find_plots(c)
    eligible = (role == "") & (c.length > SHORTEST * c.width) & ~patterns(c) & ~marks(c) & ~plots.furniture
    found = (role == "edge") | (eligible & cycles[c.lead]) | held(c, eligible & ~c.ring, plots.inside)
    found &= (role == "edge") | ~series(c, found, plots)
    return found | free_strokes(c, eligible & ~found, found, plots.inside)
