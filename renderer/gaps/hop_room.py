"""Which of the proposed hops have room: an arc may meet its own tunnels, squarely, and must keep clear of all else."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, cross, dot, norm, offsets, ranges, unit
from ...drawings.nearby import boxes, meeting
from ...drawings.routes import evaluate
from .hops import SHALLOWEST, Arcs
from .ink import ink_near
from .tracks import Tracks
from .tunnels import Strokes, Tunnels

CLEARANCE = 0.5  # in margins: the least clear space between an arc and other ink
TIGHTEST_BEND = 1.6  # in radii of the hop: the edge curves there no more sharply than a circle this large
STEP = 0.25  # in radii: how far apart the places are that are checked


class Room(NamedTuple):
    fits: Bools  # per hop
    meets: Floats  # per tunnel that is hopped over: where along the lower edge the arc passes it


class _Samples(NamedTuple):
    hop: Ints
    points: Floats
    heading: Floats
    reach: Floats  # no other ink may come this close


def find_room(arcs: Arcs, tunnels: Tunnels, tracks: Tracks) -> Room:
    strokes = tracks.strokes
    fits = _on_open_edge(arcs, tunnels, tracks)
    if strokes.rigid is not None:
        rigid = tracks.of_edge[strokes.rigid]
        fits[arcs.hop[(np.isin(tunnels.over, rigid) | np.isin(tunnels.edge, rigid))[arcs.tunnel]]] = False
    fits &= _gently_bent(arcs, strokes, fits)
    samples = _sample(arcs, strokes, fits)
    # The page may end with the drawing.
    corners = strokes.lines.points.min(axis=0), strokes.lines.points.max(axis=0)
    fits[samples.hop[((samples.points < corners[0]) | (samples.points > corners[1])).any(axis=1)]] = False
    if strokes.covered is not None:
        fits[samples.hop[strokes.covered(samples.points, samples.reach)]] = False
    clear, meets = _clear_of_edges(arcs, tunnels, strokes, samples)
    return Room(_clear_of_each_other(arcs, strokes, samples, fits & clear), meets)


def _on_open_edge(arcs: Arcs, t: Tunnels, tracks: Tracks) -> Bools:
    """Whether each hop keeps off its own edge's vertices, arrowheads and tunnels, and the start of a closed edge."""
    (track, span), strokes = arcs.spans, tracks.strokes
    assert strokes.exposed is not None
    pad = strokes.widths[track] / 2 + CLEARANCE * strokes.margin
    low, high = span[:, 0] - pad, span[:, 1] + pad
    seam = strokes.lines.lengths[track] - tracks.shift[track]
    fits = (low > strokes.exposed[track, 0]) & (high < strokes.exposed[track, 1]) & ((high < seam) | (low > seam))
    places = np.sort(t.edge + 1j * t.at)  # numpy orders complex numbers by their real parts first
    return fits & (np.searchsorted(places, track + 1j * low) == np.searchsorted(places, track + 1j * high))


def _gently_bent(arcs: Arcs, strokes: Strokes, wanted: Bools) -> Bools:
    (track, span), lines = arcs.spans, strokes.lines
    counts = np.ceil((span[:, 1] - span[:, 0]) / (STEP * arcs.radius)).astype(np.intp) + 1
    hop, number = ranges(np.zeros_like(counts), counts * wanted)
    at, step = span[hop, 0] + number * STEP * arcs.radius[hop], arcs.radius[hop] / 2
    before, here, after = (lines.point_at(track[hop], at + sign * step) for sign in (-1, 0, 1))
    turn = np.abs(np.arctan2(cross(here - before, after - here), dot(here - before, after - here)))
    return np.bincount(hop, turn > 0.5 / TIGHTEST_BEND, len(track)) == 0


def _sample(arcs: Arcs, strokes: Strokes, wanted: Bools) -> _Samples:
    hop = np.repeat(np.arange(len(wanted)), np.diff(arcs.start))
    length = norm(np.diff(arcs.control, axis=1)).sum(axis=1)
    steps = np.maximum(np.ceil(length / (STEP * arcs.radius[hop])), 1).astype(np.intp)
    cubic, number = ranges(np.zeros_like(steps), (steps + 1) * wanted[hop])
    points, velocity = evaluate(arcs.control[cubic], number / steps[cubic])
    reach = strokes.widths[arcs.spans.edge] / 2 + CLEARANCE * strokes.margin
    return _Samples(hop[cubic], points, unit(velocity), reach[hop[cubic]])


def _clear_of_edges(arcs: Arcs, t: Tunnels, strokes: Strokes, samples: _Samples) -> tuple[Bools, Floats]:
    """Whether each arc passes through its tunnels and near no other edge or arrowhead; and where it passes them."""
    (track, span), lines, count = arcs.spans, strokes.lines, len(strokes.widths)
    assert strokes.exposed is not None
    pairs, pair_of_tunnel = np.unique(arcs.hop * count + t.edge[arcs.tunnel], return_inverse=True)
    least, meets, clear = np.full(len(pairs), np.inf), np.zeros(len(pairs)), np.ones(len(track), bool)
    widest = strokes.widths
    if strokes.breadth is not None:
        widest = np.max([widest, *(strokes.breadth(np.arange(count), end) for end in strokes.exposed.T)], axis=0)

    for sample, edge, distance, foot in ink_near(lines, widest * (strokes.widths > 0), samples.points, samples.reach):
        hop = samples.hop[sample]
        head = strokes.breadth(edge, foot) if strokes.breadth else np.zeros(len(edge))
        own = (edge == track[hop]) & (foot > span[hop, 0] - arcs.radius[hop]) & (foot < span[hop, 1] + arcs.radius[hop])
        near = ~own & (distance < samples.reach[sample] + np.maximum(strokes.widths[edge], head) / 2)
        sample, hop, edge, distance, foot, head = (column[near] for column in (sample, hop, edge, distance, foot, head))

        pair = np.minimum(np.searchsorted(pairs, hop * count + edge), len(pairs) - 1)
        sine = np.abs(cross(samples.heading[sample], lines.direction[lines.segment_at(edge, foot)]))
        passes = (pairs[pair] == hop * count + edge) & (head <= strokes.widths[edge])
        passes &= (foot > strokes.exposed[edge, 0]) & (foot < strokes.exposed[edge, 1])
        passes &= (sine > SHALLOWEST / 2) | (distance > (strokes.widths[edge] + strokes.widths[track[hop]]) / 2)
        clear[hop[~passes]] = False
        pair, distance, foot = pair[passes], distance[passes], foot[passes]
        np.minimum.at(least, pair, distance)
        meets[pair[distance == least[pair]]] = foot[distance == least[pair]]
    clear[(pairs // count)[least > STEP * arcs.radius[pairs // count]]] = False
    return clear, meets[pair_of_tunnel]


def _clear_of_each_other(arcs: Arcs, strokes: Strokes, samples: _Samples, fits: Bools) -> Bools:
    """Of two arcs that would touch, the earlier stays."""
    hops, keep = np.flatnonzero(fits), fits[samples.hop]
    if len(hops) < 2:
        return fits
    first = offsets(np.bincount(samples.hop[keep])[hops])[:-1]
    curves = shapely.linestrings(samples.points[keep], indices=np.searchsorted(hops, samples.hop[keep]))
    reach, bounds = samples.reach[keep][first] - CLEARANCE * strokes.margin / 2, shapely.bounds(curves)
    around, fits = boxes(bounds[:, :2], bounds[:, 2:], reach), fits.copy()
    for later, earlier in meeting(around, shapely.STRtree(around)):
        later, earlier = later[earlier < later], earlier[earlier < later]
        touch = shapely.dwithin(curves[later], curves[earlier], reach[later] + reach[earlier])
        for second, other in zip(hops[later[touch]].tolist(), hops[earlier[touch]].tolist(), strict=True):
            fits[second] &= not fits[other]
    return fits
