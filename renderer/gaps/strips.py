"""Which gaps `paint` mode makes with a background-coloured strip along the bridge.

Every edge is stroked once, so nothing is clipped or drawn twice. A strip goes down just before its bridge,
and so can only hide an edge that is already on the page; and it must hide nothing else. Where either
fails, the lower edge is cut instead, which looks the same.
"""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot
from .gaps import Gaps
from .ink import ink_near
from .reach import SIDES, Reach
from .tunnels import Tunnels

BLEED = 0.5  # in points: how far a strip runs past the edge it hides, so that no fringe is left
SHALLOWEST = 0.35  # sine of the angle below which a strip would leave needles too fine to print
NEARLY_STRAIGHT = 0.995  # cosine of the most that either edge may turn within a strip's reach


class Strips(NamedTuple):
    gap: Ints
    edge: Ints  # the bridge's
    ends: Floats  # (strips, 2, 2); straight, since viewers draw joins badly in so short and wide a stroke
    width: Floats

    @classmethod
    def none(cls) -> "Strips":
        return cls(np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, 2, 2)), np.empty(0))


def choose_strips(
    tunnels: Tunnels, reach: Reach, gaps: Gaps, rank: Ints, widths: Floats, beneath: shapely.Geometry
) -> Strips:
    """`beneath` is whatever else lies under the edges and must not be painted over."""
    t, lines = tunnels, tunnels.lines
    gap = np.flatnonzero((gaps.tunnel[:, 0] == gaps.tunnel[:, 1]) & (gaps.tunnel[:, 0] >= 0))
    rows = gaps.tunnel[gap, 0]
    keep = reach.full[rows].all(axis=1) & (rank[t.over[rows]] > rank[t.edge[rows]]) & (t.sine[rows] > SHALLOWEST)
    keep &= t.over_width[rows] == widths[t.over[rows]]  # not beside an arrowhead
    gap, rows = gap[keep], rows[keep]

    sine = t.sine[rows]
    half = (reach.length[rows].max(axis=1) * sine * np.sqrt(1 - sine**2) + t.width[rows] / 2 + BLEED) / sine
    span = t.over_at[rows, None] + SIDES * half[:, None]
    around = np.hypot(half, t.radius[rows])
    keep = (span[:, 0] >= 0) & (span[:, 1] <= lines.lengths[t.over[rows]])
    for edge, at in ((t.edge[rows], t.at[rows]), (t.over[rows], t.over_at[rows])):
        middle = lines.direction[lines.segment_at(edge, at)]
        for share in (-1, -0.5, 0.5, 1):
            keep &= dot(middle, lines.direction[lines.segment_at(edge, at + share * around)]) > NEARLY_STRAIGHT
    if not beneath.is_empty:
        keep &= ~shapely.dwithin(beneath, shapely.points(t.points[rows]), around)
    keep[keep] = ~_disturbs(t, rows[keep], around[keep], rank, widths)
    order = np.flatnonzero(keep)[np.lexsort((span[keep, 0], t.over[rows[keep]]))]
    rows = rows[order]
    along = half[order, None] * lines.direction[lines.segment_at(t.over[rows], t.over_at[rows])]
    return Strips(gap[order], t.over[rows], t.points[rows, None] + SIDES[:, None] * along[:, None], 2 * t.radius[rows])


def _disturbs(t: Tunnels, rows: Ints, around: Floats, rank: Ints, widths: Floats) -> Bools:
    """Whether ink painted before the bridge, other than the tunnel's, comes within `around` of it."""
    found = np.zeros(len(rows), bool)
    for query, edge, _, foot in ink_near(t.lines, widths, t.points[rows], around):
        row = rows[query]
        own = (edge == t.edge[row]) & (np.abs(foot - t.at[row]) < 1.5 * (around[query] + widths[edge] / 2))
        found[query[(rank[edge] < rank[t.over[row]]) & ~own]] = True
    return found
