"""From a casing and stroke widths to each edge's visible stretches. It needs no style and no page."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, starts
from ...drawings.drawing import Drawing
from ...solvers.casing import Casing
from .gaps import SPECK, Gaps, settle_gaps
from .hop_room import find_room
from .hops import Hops, propose_arcs
from .reach import SIDES, Reach, reach
from .spans import Spans
from .strips import Strips, choose_strips
from .tips import Tips, shape_ends
from .tracks import Tracks
from .tunnels import Covered, Strokes, Tunnels, painting_rank, place_tunnels


class Settled(NamedTuple):
    """The gaps as they were measured, along tracks, and the tunnels that make them."""

    tracks: Tracks
    tunnels: Tunnels
    reach: Reach
    gaps: Gaps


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
    settled: Settled


def visible_stretches(
    casing: Casing,
    strokes: Strokes,
    *,
    cased: bool = True,
    hops: bool = False,
    strips_avoid: shapely.Geometry | None = None,
    cuts: Spans | None = None,
) -> Visible:
    """Every gap is cut, unless `strips_avoid` is given: then strips make those gaps that they can without hiding it.

    With `hops`, bridges arc over whole tunnels wherever they have room. `cuts` are more gaps, which no crossing
    makes. Without `cased`, edges simply cross.
    """
    tracks = Tracks(casing.arrangement, replace(strokes, covered=strokes.covered or _covered(casing.drawing, strokes)))
    rank = painting_rank(casing) if cased else np.arange(len(strokes.widths))
    tunnels = place_tunnels(casing, tracks.strokes, rank, cased, tracks.shift)
    cuts = tracks.to_tracks(cuts or Spans.none()).joined(0)[0]
    cutter = _Cutter(tracks, strokes, rank, tunnels, cuts)
    if hops and len(tunnels.edge):
        return _hopping(cutter, casing.drawing.y_down or strokes.lines is not casing.drawing.polylines)
    return cutter.cut(np.zeros(len(tunnels.edge), bool), strips_avoid)


def _covered(drawing: Drawing, strokes: Strokes) -> Covered | None:
    """Where the vertices of a finished figure are, if the strokes are in its own coordinates."""
    covered = drawing.covered
    if covered is None or strokes.lines is not drawing.polylines:
        return None
    ring = np.array([(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1)])
    return lambda points, room: np.any([covered(points + room[:, None] * step) for step in ring], axis=0)


class _Cutter(NamedTuple):
    tracks: Tracks
    strokes: Strokes  # of the edges, not the tracks
    rank: Ints
    tunnels: Tunnels
    cuts: Spans

    def cut(self, hopped: Bools, strips_avoid: shapely.Geometry | None = None) -> Visible:
        """Make a gap for every tunnel that is not `hopped`, unless its bridge is itself cut away there."""
        tracks, every, widths = self.tracks, self.tunnels, self.tracks.strokes.widths
        unclear = self.cuts.hold(every.over, every.over_at, every.over_at)
        rows = np.flatnonzero(~hopped & ~unclear)
        tunnels = every.take(rows)
        reached = reach(tunnels)
        gaps = _with_cuts(settle_gaps(tunnels, reached, self.rank), self.cuts, widths)
        unclear[rows] = gaps.unclear

        strips = Strips.none()
        if strips_avoid is not None:
            strips = choose_strips(tunnels, reached, gaps, self.rank, widths, strips_avoid)
        # From here on each edge has its own copy of its track's gaps, as their ends suit its width and caps.
        gap, edge = tracks.edges_of(gaps.edge)
        order = np.argsort(edge, kind="stable")
        gap, edge = gap[order], edge[order]
        own, cut = Gaps(edge, gaps.span[gap], gaps.tunnel[gap], gaps.unclear), ~np.isin(gap, strips.gap)
        tips = shape_ends(tunnels, reached, own, cut, tracks.extent_on_track, self.strokes)
        left = _between_gaps(tracks.extent, tracks.to_edges(Spans(edge, tips.span).take(cut)), self.strokes.caps)
        first, settled = starts(left.edge, len(widths)), Settled(tracks, tunnels, reached, gaps)
        return Visible(*left, first, tips, strips, self.rank, every, unclear, Hops.none(), settled)


def _hopping(cutter: _Cutter, y_down: bool) -> Visible:
    """A hop that is refused leaves gaps instead. They may take the room of other hops, so this goes in rounds."""
    tracks, tunnels = cutter.tracks, cutter.tunnels
    arcs = propose_arcs(tunnels, y_down)
    fits, meets = find_room(arcs, tunnels, tracks)
    # Each hop needs ink on its own track, a little past its feet, and on each tunnel from the crossing to the arc.
    needed = Spans(
        np.r_[arcs.spans.edge, tunnels.edge[arcs.tunnel]],
        np.r_[arcs.spans.span, np.sort(np.column_stack([tunnels.at[arcs.tunnel], meets]), axis=1)],
    )
    row, edge = tracks.edges_of(needed.edge)
    hop = np.r_[np.arange(len(fits)), arcs.hop][row]
    span = tracks.along_edges(edge, needed.span[row] + SIDES * tracks.strokes.widths[needed.edge[row], None] / 2)
    low, high = np.clip(span, tracks.extent[edge, :1], tracks.extent[edge, 1:]).T
    while True:
        hopped = np.zeros(len(tunnels.edge), bool)
        hopped[arcs.tunnel] = fits[arcs.hop]
        visible = cutter.cut(hopped)
        spoilt = hop[fits[hop] & ~Spans(visible.edge, visible.span).hold(edge, low, high)]
        if not len(spoilt):
            return visible._replace(hops=arcs.on_edges(tracks, fits, hopped))
        fits[spoilt] = False


def _with_cuts(gaps: Gaps, cuts: Spans, widths: Floats) -> Gaps:
    if not len(cuts.edge):
        return gaps
    both = Spans(np.r_[gaps.edge, cuts.edge], np.r_[gaps.span, cuts.span])
    joined, ends, _ = both.joined(SPECK * widths[both.edge])
    return Gaps(*joined, np.r_[gaps.tunnel, np.full(cuts.span.shape, -1)][ends, (0, 1)], gaps.unclear)


def _between_gaps(extent: Floats, gaps: Spans, caps: Floats | None) -> Spans:
    """What sorted gaps leave of each edge's `extent`, less any stub that its caps would turn into a dot."""
    edge, span = gaps
    counts = np.bincount(edge, minlength=len(extent)) + 1
    owner = np.repeat(np.arange(len(extent)), counts)
    left, before = extent[owner], np.arange(len(edge)) + edge
    left[before, 1] = np.minimum(left[before, 1], span[:, 0])
    left[before + 1, 0] = np.maximum(left[before + 1, 0], span[:, 1])
    shortest = 0 if caps is None else (caps * (counts > 1))[owner]
    return Spans(owner, left).take(left[:, 1] - left[:, 0] > 1e-6 + shortest)
