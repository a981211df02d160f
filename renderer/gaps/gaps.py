"""From single tunnels to the gaps that are drawn, where crossings lie closer than the casing is wide.

Gaps that overlap, or leave only a speck between them, become one. That can swallow a bridge, and where
the edge that swallowed it is hidden as well, no ink is left at all. So every hidden bridge is checked for
ink nearby. In a cycle of edges that hide one another, one gives up its gap; any other bridge in a hole
gets back the ink on its far side.
"""

from dataclasses import dataclass

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from .reach import SIDES, Reach
from .tunnels import Tunnels

SPECK = 2.0  # in stroke widths: ink between two gaps is longer than this
CLIPPED_SPECK = 1.2  # in margins: between ends that are parallel to their bridges, this much is enough
HOLE = 0.3  # in casing widths: there is ink this close to every crossing


@dataclass(frozen=True, eq=False)
class Gaps:
    """Disjoint, and sorted along the edges."""

    edge: Ints
    span: Floats  # (gaps, 2)
    tunnel: Ints  # (gaps, 2): the tunnel whose reach sets each end, or -1
    unclear: Bools  # per tunnel: the picture does not show it passing under its bridge


def shortest_ink(tunnels: Tunnels, sine_before: Floats | None = None) -> Floats:
    """Per tunnel: less ink than this between its gap and the one before is a speck.

    Slanted bridges make a short stretch with square ends look shorter still.
    """
    t = tunnels
    slant = 1 / np.maximum(t.sine, 0.1) + 1 / np.maximum(t.sine if sine_before is None else sine_before, 0.1)
    square = t.width * np.clip(slant, SPECK, 1.5 * SPECK)
    return np.where(t.clipped, np.minimum(SPECK * t.width, CLIPPED_SPECK * t.margins), square)


class _Ruler:
    """All edges end to end on one line, far enough apart that no gap joins two of them."""

    def __init__(self, tunnels: Tunnels, reach: Reach) -> None:
        pad = 4 * (reach.length.max(initial=0) + SPECK * tunnels.width.max(initial=0))
        origin = np.cumsum(tunnels.lines.lengths + pad) - tunnels.lines.lengths
        self.tunnels, self.origin = tunnels, origin
        self.place, self.bridge = origin[tunnels.edge] + tunnels.at, origin[tunnels.over] + tunnels.over_at
        self.span = self.place[:, None] + SIDES * reach.length

    def merge(self, rows: Ints) -> tuple[Floats, Ints]:
        """The gaps that these tunnels make, and the tunnels at their ends."""
        t, rows = self.tunnels, rows[np.argsort(self.span[rows, 0], kind="stable")]
        low, high = self.span[rows].T
        top = np.maximum.accumulate(high)
        last = rows[np.maximum.accumulate(np.where(high == top, np.arange(len(rows)), 0))]
        speck = shortest_ink(t.take(rows[1:]), t.sine[last[:-1]])
        opens = np.r_[True, low[1:] - top[:-1] > speck][: len(rows)]
        closes = np.roll(opens, -1)
        return np.column_stack([low[opens], top[closes]]), np.column_stack([rows[opens], last[closes]])


def _depth(span: Floats, place: Floats) -> Floats:
    """How far inside a gap each place is; not positive where it is visible."""
    if not len(span):
        return np.full(len(place), -np.inf)
    gap = np.maximum(np.searchsorted(span[:, 0], place, "right") - 1, 0)
    return np.minimum(place - span[gap, 0], span[gap, 1] - place)


def _holes(ruler: _Ruler, rows: Ints, span: Floats) -> tuple[Ints, Ints, Bools, Floats]:
    """Tunnels whose bridge has no ink near it. For each: the nearest tunnel of the bridge's own edge,
    whether that one's bridge would have been near enough, and where on the ruler it is hidden."""
    t = ruler.tunnels
    holes = np.flatnonzero(_depth(span, ruler.bridge) > HOLE * 2 * t.radius)
    after = np.searchsorted(ruler.place[rows], ruler.bridge[holes])
    least, foot = np.full(len(holes), np.inf), np.zeros(len(holes))
    cause, inked = np.zeros(len(holes), np.intp), np.zeros(len(holes), bool)
    for step in (-2, -1, 0, 1):
        other = rows[np.clip(after + step, 0, len(rows) - 1)]
        some = np.flatnonzero((t.edge[other] == t.over[holes]) & ~inked)
        other = other[some]
        distance, at = t.to_bridge(other, t.over_at[holes[some]] - t.at[other])
        distance, at = distance - t.over_width[other] / 2, at + ruler.origin[t.over[other]]
        inked[some] = np.hypot(distance, np.maximum(_depth(span, at), 0)) <= HOLE * 2 * t.radius[holes[some]]
        nearer = distance < least[some]
        some = some[nearer]
        least[some], foot[some], cause[some] = distance[nearer], at[nearer], other[nearer]
    return holes[~inked], cause[~inked], (least <= HOLE * 2 * t.radius[holes])[~inked], foot[~inked]


def _without(span: Floats, tunnel: Ints, ink: Floats) -> tuple[Floats, Ints]:
    """The gaps less the stretches of `ink`."""
    place = np.r_[span.ravel(), ink.ravel()]
    # Sweep along the ruler. A gap counts 1 and ink -2, so the sum is 1 just where there is a gap and no ink.
    change = np.r_[np.tile([1, -1], len(span)), np.tile([-2, 2], len(ink))]
    order = np.argsort(place, kind="stable")
    opens = np.flatnonzero(np.cumsum(change[order]) == 1)
    ends = order[np.column_stack([opens, opens + 1])]
    return place[ends], np.r_[tunnel.ravel(), np.full(ink.size, -1)][ends]


def settle_gaps(tunnels: Tunnels, reach: Reach, rank: Ints) -> Gaps:
    """`rank` is each edge's place in the order of painting."""
    t, ruler = tunnels, _Ruler(tunnels, reach)
    rows = np.arange(len(t.edge))
    span, tunnel = ruler.merge(rows)
    holes, cause, close, foot = _holes(ruler, rows, span)

    # A cycle of edges must somewhere have one under an edge of lower rank. Of such tunnels, drop those
    # whose own bridge does not come back by the dropping of another.
    cyclic = close & (rank[t.edge[cause]] >= rank[t.over[cause]])
    if cyclic.any():
        waits = _depth(ruler.merge(np.unique(cause[cyclic]))[0], foot) > 0
        rows = np.setdiff1d(rows, cause[cyclic & (~waits | (t.edge == t.over)[cause])])
        span, tunnel = ruler.merge(rows)
        holes, cause, _, _ = _holes(ruler, rows, span)

    place, width = ruler.bridge[holes], t.over_width[holes]
    side = (place > ruler.place[cause]).astype(np.intp)
    extent = np.maximum(SIDES[side] * (ruler.span[cause, side] - place), 1.25 * SPECK * width)
    span, tunnel = _without(span, tunnel, np.sort(np.column_stack([place, place + SIDES[side] * extent]), axis=1))

    edge = np.clip(np.searchsorted(ruler.origin + t.lines.lengths, span[:, 0]), 0, max(len(ruler.origin) - 1, 0))
    width = np.zeros(len(ruler.origin))
    width[t.edge] = t.width
    local = np.clip(span - ruler.origin[edge, None], 0, t.lines.lengths[edge, None])
    # Next to nothing may be left of a gap that gave ink back. A whole one can be short beside a bold edge's width.
    whole = (tunnel >= 0).all(axis=1) & np.r_[t.clipped, False][tunnel[:, 0]]
    keep = (local[:, 1] - local[:, 0] > width[edge] / 4) | whole
    span = span[keep]
    unclear = (_depth(span, ruler.bridge) > -t.width / 4) | (_depth(span, ruler.place) <= t.over_width / 2)
    unclear |= ~reach.clear.all(axis=1)
    return Gaps(edge[keep], local[keep], tunnel[keep], unclear)
