"""A casing's tunnels as they lie on the page, and the order in which its edges are painted."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, cross
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.polylines import Polylines
from ...solvers.casing import Casing
from ...solvers.models.stacking import ranks

Covered = Callable[[Floats, Floats], Bools]  # which of these points come within these distances of a vertex


@dataclass(frozen=True, eq=False)
class Strokes:
    """The edges of a drawing as they are inked."""

    lines: Polylines  # the drawing's own, or the same at another `scale`
    widths: Floats  # per edge; one of no width is not drawn, and neither makes nor has gaps
    margin: float  # the clear space on each side of a bridge
    scale: float = 1.0
    extent: Floats | None = None  # (edges, 2): where along each edge its stroke starts and ends, if not with the edge
    breadth: Callable[[Ints, Floats], Floats] | None = None  # how wide arrowheads make these edges at these places
    exposed: Floats | None = None  # (edges, 2): where each edge is clear of its own vertices and arrowheads
    rigid: Bools | None = None  # the edges that neither hop nor are hopped over, such as coils
    tipped: Bools | None = None  # the edges whose cut ends may be slanted by a filled tip
    caps: Floats | None = None  # per edge: how far its cap reaches past a cut end
    covered: Covered | None = None  # for hops to keep off; a finished figure's drawing knows it already
    taper: Callable[[Ints, Floats], Floats] | None = None  # the share of their widths that edges have at these places
    local: Floats | None = None  # per crossing: its own margin, if they are not all alike
    clipped: Bools | None = None  # the edges whose gaps are clipped out, and so can end at any slant


@dataclass(frozen=True, eq=False)
class Tunnels:
    """Every tunnel on the page with its bridge, sorted along the lower edges, which are tracks."""

    lines: Polylines
    crossing: Ints  # in the report; -1 between two tunnels of a junction that a clearance made
    edge: Ints
    at: Floats
    over: Ints  # the bridge's edge
    over_at: Floats
    sine: Floats
    width: Floats  # of the lower edge
    over_width: Floats
    alone: Bools  # no other tunnel shares its crossing
    margin: float  # the figure's
    margins: Floats  # the clear space on each side of each bridge
    clipped: Bools  # its gap is clipped out of the lower edge

    def take(self, rows: Ints) -> "Tunnels":
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        columns |= {name: each[rows] for name, each in columns.items() if isinstance(each, np.ndarray)}
        return Tunnels(**columns)

    @cached_property
    def radius(self) -> Floats:
        """Half the width of the bridge's casing."""
        return self.over_width / 2 + self.margins

    @cached_property
    def points(self) -> Floats:
        return self.lines.point_at(self.edge, self.at)

    @cached_property
    def room(self) -> Floats:
        """Where an edge crosses itself, how far its two passages can be followed and stay distinct."""
        return np.where(self.edge == self.over, np.abs(self.at - self.over_at) / 2.5, np.inf)

    def to_bridge(self, rows: Ints, offset: Floats) -> tuple[Floats, Floats]:
        """From `offset` along the lower edge: the distance to the bridge, and the place on it."""
        window = np.minimum(np.abs(offset) + 2 * self.radius[rows], self.room[rows])
        points = self.lines.point_at(self.edge[rows], self.at[rows] + offset)
        return self.lines.nearest(points, self.over[rows], self.over_at[rows] - window, self.over_at[rows] + window)


def painting_rank(casing: Casing) -> Ints:
    """A stacking is painted bottom to top. In a weaving, edges that are mostly tunnels go down first.

    The edges of one line follow its first, in their own order.
    """
    a = casing.arrangement
    if casing.order is not None:
        rank = np.argsort(casing.order)
    else:
        rank = ranks(np.bincount(a.edge, casing.bridge, a.edges) / np.maximum(np.diff(a.start), 1))
    return ranks(rank[a.drawing.line_of])


def _drawn_bridges(casing: Casing, rank: Ints) -> tuple[Arrangement, Bools, Ints, Bools]:
    """Crossings that a clearance merged are still drawn one by one, stacked under the junction's bridge.

    Last comes, per passage, the casing's crossing that it belongs to, or -1, and whether it is that one's bridge.
    """
    if casing.arrangement.unmerged is None:
        return casing.arrangement, casing.bridge, casing.arrangement.crossing, casing.bridge
    fine, merged = casing.arrangement.unmerged
    on_top = np.r_[casing.bridge, False][merged]
    order = np.lexsort((rank[fine.edge], on_top, fine.crossing))
    bridge = np.zeros(len(order), bool)
    bridge[order[fine.first[1:] - 1]] = True
    return fine, bridge, np.r_[casing.arrangement.crossing, -1][merged], on_top


def place_tunnels(casing: Casing, strokes: Strokes, rank: Ints, cased: bool, shift: Floats) -> Tunnels:
    """`strokes` are those of tracks, each of which starts `shift` along its edge."""
    a, bridge, crossing, on_top = _drawn_bridges(casing, rank)
    top = np.empty(len(a.points), np.intp)
    top[a.crossing[bridge]] = np.flatnonzero(bridge)
    under = np.flatnonzero(~bridge & cased)
    over = top[a.crossing[under]]
    sine = np.minimum(np.abs(cross(a.direction[under], a.direction[over])), 1)
    # At a junction a tunnel may share the bridge's stretch, and then has nothing to get out of the way of.
    keep = (sine > 1e-9) | (a.mate[under] >= 0)
    keep &= (strokes.widths[a.edge[under]] > 0) & (strokes.widths[a.edge[over]] > 0)
    at, rows = a.at * strokes.scale - shift[a.edge], np.flatnonzero(keep)
    if shift.any():
        at += strokes.lines.lengths[a.edge] * (at < 0)
        rows = rows[np.lexsort((at[under[rows]], a.edge[under[rows]]))]
    under, over = under[rows], over[rows]
    over_at = at[over]
    heads = strokes.breadth(a.edge[over], over_at) if strokes.breadth else 0.0
    share = strokes.taper(a.edge[over], over_at) if strokes.taper else 1.0
    local = np.full(len(casing.arrangement.points), strokes.margin) if strokes.local is None else strokes.local
    return Tunnels(
        strokes.lines,
        crossing=np.where(on_top, crossing, -1)[over],
        edge=a.edge[under],
        at=at[under],
        over=a.edge[over],
        over_at=over_at,
        sine=sine[rows],
        width=strokes.widths[a.edge[under]],
        over_width=np.maximum(strokes.widths[a.edge[over]] * share, heads),
        alone=a.mate[under] >= 0,
        margin=strokes.margin,
        margins=np.r_[local, strokes.margin][crossing[under]],
        clipped=np.zeros(len(under), bool) if strokes.clipped is None else strokes.clipped[a.edge[under]],
    )
