"""How much clear space a bridge gets on each side.

An edge that loses much of its ink reads as dashed, and dashes mean something. So each edge can afford some margin: the
widest at which it loses no more than a fifth of the ink that was its alone. One margin for a whole figure looks more
even than one for each edge, so the figure takes the least of these, unless a few edges would starve all the others.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Floats
from ...drawings.crossings.arrangement import Arrangement
from ...renderer.gaps.gaps import shortest_ink
from ...renderer.gaps.reach import SIDES, reach
from ...renderer.gaps.spans import Spans
from ...renderer.gaps.tips import square_setback
from ...renderer.gaps.tracks import Tracks
from ...renderer.gaps.tunnels import Tunnels, painting_rank, place_tunnels
from ...solvers.casing import Casing
from ...solvers.models.stacking import highest
from ..graphs.graph import PageGraph
from .ink import inked, self_crossing_shapes

AFFORDABLE, SHREDDED = 0.2, 0.25  # shares of its own ink: what an edge may lose, and when it reads as dashed
LEAST_MARGIN, LEAST_SHARE = 0.25, 0.1  # a gap does not show below so many points, or this share of the usual margin
FEW = 0.2  # the share of a figure's tunnels that may be narrower than the rest
UNEVEN = 0.7  # they are so only if they need less than this share of the rest's margin
TOO_MANY = 0.1  # of the edges that have gaps: with more than these and one shredded, the figure is better left
HOPELESS, SLOW_TO_SOLVE = 0.5, 1000  # the same share before solving, and the crossings from which that is asked
FEWEST_DASHES = 3  # an edge with fewer gaps does not read as dashed, however short it is
FURTHEST_BACK = 0.5  # in stroke widths: between close gaps a square end has no more room to give
HALVINGS = 7


class Afforded(NamedTuple):
    margin: float
    local: Floats | None = None  # per crossing, if some are narrower than `margin`
    refusal: str = ""  # why no margin helps; `margin` is then the least


def usual_margin(graph: PageGraph, arrangement: Arrangement) -> float:
    """Thin strokes need relatively more than thick ones, and a crowded figure has room for less."""
    a = arrangement
    width = float(np.median(graph.stroke_widths[a.edge])) if len(a.edge) else 1.0
    margin = max(1.8 * width**0.65, 0.6 * width)
    if len(a.pieces) >= 8:
        room = (float(np.quantile(np.diff(a.at)[a.pieces], 0.3)) - width) / 2.5
        margin = min(margin, max(room, 0.6 * margin))
    return round(margin, 2)


def afforded_margin(graph: PageGraph, casing: Casing, usual: float) -> Afforded:
    a = casing.arrangement
    if not len(a.points):
        return Afforded(usual)
    losses = _Losses(graph, casing)
    if (losses.at(np.full(a.edges, usual)) <= AFFORDABLE).all():
        return Afforded(usual)

    least = _least_margin(usual)
    if refusal := _refusal(graph, losses, least, TOO_MANY):
        return Afforded(least, None, refusal)

    own = losses.widest_margins(least, usual)
    of_tunnels = own[losses.tunnels.edge]
    margin, narrowest = float(np.quantile(of_tunnels, FEW, method="higher")), float(of_tunnels.min())
    if narrowest >= UNEVEN * margin:
        return Afforded(narrowest)
    local, tunnel = np.full(len(a.points), margin), ~casing.bridge
    np.minimum.at(local, a.crossing[tunnel], own[a.edge[tunnel]])
    return Afforded(margin, local)


def hopelessly_crowded(graph: PageGraph, arrangement: Arrangement, usual: float) -> str:
    """Why a large figure is not worth solving, if so.

    Each crossing takes ink from one of its edges, whatever the casing. A stacking spares the upper edges at the cost
    of the lower ones, so if even that shreds most edges, solving will not save the figure.
    """
    if len(arrangement.points) < SLOW_TO_SOLVE:
        return ""
    stacked = Casing(arrangement, highest(arrangement, arrangement.edge), "min-total-switches", "weaving", 0)
    return _refusal(graph, _Losses(graph, stacked), _least_margin(usual), HOPELESS)


def _least_margin(usual: float) -> float:
    return round(min(usual, max(LEAST_MARGIN, LEAST_SHARE * usual)), 2)


def _refusal(graph: PageGraph, losses: "_Losses", least: float, tolerated: float) -> str:
    lost = losses.at(np.full(len(graph.edges), least))
    gaps = np.bincount(losses.tunnels.edge, minlength=len(lost))
    shredded = np.count_nonzero((lost > SHREDDED) & (gaps >= FEWEST_DASHES))
    if shredded <= 1 + tolerated * np.count_nonzero(gaps):
        return ""
    return (
        f"it is too crowded for gaps: even at a margin of {least:g}pt, {shredded} of its {graph.count} edges"
        " would lose over a quarter of their ink and look dashed"
    )


class _Losses:
    """What each track would lose to its gaps."""

    def __init__(self, graph: PageGraph, casing: Casing) -> None:
        drawn, (edge, trace) = graph.strokes.copy.drawn, graph.drawn_traces
        split = np.array([not drawn.page.shapes[shape].clippable for shape in drawn.shape[trace].tolist()])
        split |= np.isin(drawn.shape[trace], self_crossing_shapes(graph, casing.arrangement))
        clipped = np.bincount(edge, split, len(graph.edges)) == 0
        tracks = Tracks(casing.arrangement, replace(inked(graph, 0.0), clipped=clipped))
        t = self.tunnels = place_tunnels(casing, tracks.strokes, painting_rank(casing), True, tracks.shift)
        assert tracks.strokes.exposed is not None
        self._exposed = tracks.strokes.exposed
        # Where two edges cross, the ink is neither one's alone.
        t = replace(t, clipped=np.ones(len(t.edge), bool))
        flipped = replace(t, edge=t.over, at=t.over_at, over=t.edge, over_at=t.at, over_width=t.width)
        self._shared = _union(_reached(t), _reached(flipped))
        self._shared_length = self._length(self._shared)
        self._own_length = np.maximum(np.diff(self._exposed)[:, 0] - self._shared_length, 1e-9)

    def at(self, margins: Floats) -> Floats:
        """The share of its own ink that each track loses, given a margin for each."""
        t = replace(self.tunnels, margins=margins[self.tunnels.edge])
        gaps, ends, _ = _reached(t).joined(shortest_ink(t))
        # A path that is split ends square, and so stops further from its bridge.
        back = np.clip(square_setback(t.width, t.sine, t.margins), 0, FURTHEST_BACK * t.width) * ~t.clipped
        both = _union(gaps._replace(span=gaps.span + SIDES * back[ends]), self._shared)
        return (self._length(both) - self._shared_length) / self._own_length

    def widest_margins(self, least: float, most: float) -> Floats:
        """What each track can afford. A track's loss depends on no other's margin, so all are bisected at once."""
        high = np.full(len(self._exposed), most)
        low = np.where(self.at(high) <= AFFORDABLE, most, least)
        for _ in range(HALVINGS):
            middle = np.sqrt(low * high)
            fits = self.at(middle) <= AFFORDABLE
            low, high = np.where(fits, middle, low), np.where(fits, high, middle)
        return low.round(2)

    def _length(self, disjoint: Spans) -> Floats:
        exposed = self._exposed[disjoint.edge]
        low, high = np.clip(disjoint.span, exposed[:, :1], exposed[:, 1:]).T
        return np.bincount(disjoint.edge, high - low, len(self._exposed)).astype(float)


def _reached(tunnels: Tunnels) -> Spans:
    return Spans(tunnels.edge, tunnels.at[:, None] + SIDES * reach(tunnels).length)


def _union(first: Spans, second: Spans) -> Spans:
    return Spans(np.r_[first.edge, second.edge], np.r_[first.span, second.span]).joined(0)[0]
