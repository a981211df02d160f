"""From a casing and stroke widths to each edge's visible stretches. It needs no style and no page."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, starts
from ...solvers.casing import Casing
from .gaps import settle_gaps
from .hops import Hops
from .reach import reach
from .strips import Strips, choose_strips
from .tips import Tips, shape_ends
from .tunnels import Strokes, Tunnels, painting_rank, place_tunnels


class Visible(NamedTuple):
    """Stretches are sorted by edge, then along it. Edge e has stretches `start[e]:start[e + 1]`."""

    edge: Ints
    span: Floats  # (stretches, 2): from where to where along the edge
    start: Ints
    tips: Tips
    strips: Strips
    rank: Ints  # each edge's place in the order of painting
    tunnels: Tunnels
    unclear: Bools  # per tunnel: the picture does not show it passing under its bridge
    hops: Hops


def visible_stretches(
    casing: Casing,
    strokes: Strokes,
    *,
    cased: bool = True,
    hops: bool = False,
    strips_avoid: shapely.Geometry | None = None,
) -> Visible:
    """Every gap is cut, unless `strips_avoid` is given: then strips make those gaps that they can without hiding it.

    Without `cased`, edges simply cross.
    """
    count, lengths = len(strokes.widths), strokes.lines.lengths
    rank = painting_rank(casing) if cased else np.arange(count)
    tunnels = place_tunnels(casing, strokes, rank, cased)
    reached = reach(tunnels)
    gaps = settle_gaps(tunnels, reached, rank)

    strips = Strips(gaps.edge[:0], gaps.edge[:0], np.empty((0, 2, 2)))
    if strips_avoid is not None:
        strips = choose_strips(tunnels, reached, gaps, rank, strokes.widths, strips_avoid)
    cut = np.ones(len(gaps.edge), bool)
    cut[strips.gap] = False

    extent = np.column_stack([np.zeros(count), lengths]) if strokes.extent is None else strokes.extent
    tipped = np.zeros(count, bool) if strokes.tipped is None else strokes.tipped
    tips = shape_ends(tunnels, reached, gaps, cut, extent, tipped)
    return Visible(
        *_between_gaps(extent, gaps.edge[cut], tips.span[cut]),
        tips,
        strips,
        rank,
        tunnels,
        gaps.unclear,
        Hops(gaps.edge[:0], gaps.span[:0], []),
    )


def _between_gaps(extent: Floats, edge: Ints, span: Floats) -> tuple[Ints, Floats, Ints]:
    """What sorted gaps leave of each edge's `extent`: edges, stretches, and where each edge's stretches start."""
    counts = np.bincount(edge, minlength=len(extent)) + 1
    owner = np.repeat(np.arange(len(extent)), counts)
    left, before = extent[owner], np.arange(len(edge)) + edge
    left[before, 1] = np.minimum(left[before, 1], span[:, 0])
    left[before + 1, 0] = np.maximum(left[before + 1, 0], span[:, 1])
    keep = left[:, 1] - left[:, 0] > 1e-6
    return owner[keep], left[keep], starts(owner[keep], len(extent))
