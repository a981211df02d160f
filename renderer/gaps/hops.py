r"""Hops: bridges drawn as small arcs over tunnels that stay whole.

            .-|-.          .-|---|-.         A hop rises by a quarter circle, runs beside its edge while there are
    -------'  |  '--------'  |   |  '----    tunnels to pass, and comes down by another.

Each crossing of two edges proposes a hop, and those that are close along a bridge share one. `hop_room.py` says
which of them can be drawn.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, dot, offsets, ranges, unit
from ...drawings.drawing import Drawing
from ...drawings.errors import plural, some
from ...drawings.polylines import Polylines
from ...drawings.routes import Route, evaluate, reverse
from ...drawings.routes import lines as straight_cubics
from .reach import SIDES
from .spans import Spans
from .tracks import Tracks
from .tunnels import Tunnels

ROOM, SLANTED_ROOM = 1.4, 0.7  # in margins: the clear space from a tunnel to a hop's feet, and the least at a slant
SHALLOWEST = 0.4  # sine of the angle below which a tunnel would run along the arc, not through it
SHARED_WITHIN = 0.6  # in radii: hops with less of the edge between them become one
UP = np.array([0.2, -1.0])  # where hops point on the page: up, and to the right on upright edges
FOOT = 1.5  # in stroke widths: how far from a hop the dashes take over
CHORDS = 16  # for each cubic, where an arc is flattened
HANDLE = 0.5523  # makes a cubic follow a quarter circle


class Hops(NamedTuple):
    """Sorted by edge, then along it."""

    edge: Ints
    span: Floats  # (hops, 2): the part of the edge that the arc replaces, within one visible stretch
    routes: list[Route]  # from the start of each span to its end
    refused: Ints  # the tunnels that were to be hopped over, and have a gap instead

    @classmethod
    def none(cls) -> "Hops":
        return cls(*Spans.none(), [], np.empty(0, np.intp))

    def warnings(self, drawing: Drawing, tunnels: Tunnels, hidden: Bools | None = None) -> list[str]:
        """The `hidden` tunnels cannot be seen either way."""
        refused = self.refused if hidden is None else self.refused[~hidden[self.refused]]
        if not len(crossings := np.setdiff1d(tunnels.crossing[refused], -1)):
            return []
        gaps = plural(len(crossings), "crossing has a gap", "crossings have gaps")
        return [
            f"{gaps} instead of a hop (at {some(sorted(drawing.crossing_names(crossings)))}):"
            " a hop needs room, a steep angle, and edges that do not wave or taper"
        ]


@dataclass(frozen=True, eq=False)
class Arcs:
    """Proposed hops, sorted along their tracks. Hop h has the cubics `start[h]:start[h + 1]`."""

    spans: Spans
    radius: Floats
    control: Floats
    start: Ints
    tunnel: Ints  # the tunnels that are hopped over
    hop: Ints  # per such tunnel

    def on_edges(self, tracks: Tracks, chosen: Bools, hopped: Bools) -> Hops:
        """The chosen hops, once for each edge of their tracks. They pass over the `hopped` tunnels."""
        hops = np.flatnonzero(chosen)
        row, edge = tracks.edges_of(self.spans.edge[hops])
        hops = hops[row]
        span = tracks.along_edges(edge, self.spans.span[hops])
        order = np.lexsort((span[:, 0], edge))
        routes = [self.control[self.start[hop] : self.start[hop + 1]] for hop in hops[order].tolist()]
        turned = tracks.backwards[edge[order]].tolist()
        routes = [reverse(route) if back else route for route, back in zip(routes, turned, strict=True)]
        return Hops(edge[order], span[order], routes, np.flatnonzero(~hopped))


def points_on(hop: Route) -> Floats:
    """Close enough together to pass for the arc."""
    points = evaluate(np.repeat(hop, CHORDS, axis=0), np.tile(np.arange(CHORDS) / CHORDS, len(hop)))[0]
    return np.vstack([points, hop[-1, 3]])


def propose_arcs(t: Tunnels, y_down: bool) -> Arcs:
    rows = np.flatnonzero(t.alone & (t.sine >= SHALLOWEST))
    inked = (t.width + t.over_width)[rows] / 2
    height = inked + ROOM * t.margin
    half = np.maximum(height, (inked + SLANTED_ROOM * t.margin) / t.sine[rows])
    single = Spans(t.over[rows], t.over_at[rows, None] + SIDES * half[:, None])
    spans, _, hop = single.joined(SHARED_WITHIN * height)
    radius = np.zeros(len(spans.edge))
    np.maximum.at(radius, hop, height)
    return Arcs(spans, radius, *_cubics(t.lines, spans, radius, UP * (1, 1 if y_down else -1)), rows, hop)


def _cubics(lines: Polylines, spans: Spans, radius: Floats, up: Floats) -> tuple[Floats, Ints]:
    """The arcs' control points, and where each arc's cubics start."""
    edge, (low, high) = spans.edge, spans.span.T
    top = high - low - 2 * radius
    straight = lines.segment_at(edge, low) == lines.segment_at(edge, high)
    links = np.where(top < 1e-6 * radius, 0, np.where(straight, 1, np.ceil(top / radius / 1.5))).astype(np.intp)
    chord = lines.point_at(edge, high) - lines.point_at(edge, low)
    side = np.where(dot(_left(chord), up) < 0, -1.0, 1.0)

    # Knots are the two feet, where the arc is square to the edge, and between them points that run beside it.
    hop, number = ranges(np.zeros_like(links), links + 3)
    rises, lands = number == 0, number == links[hop] + 2
    at = low[hop] + radius[hop] + (number - 1) * (top / np.maximum(links, 1))[hop]
    at[rises], at[lands] = low, high
    along = _heading(lines, edge[hop], at, radius[hop] / 2 * ~straight[hop])
    aside, foot = side[hop, None] * _left(along), (rises | lands)[:, None]
    knots = lines.point_at(edge[hop], at) + aside * radius[hop, None] * ~foot
    heading = np.where(foot, aside * np.where(rises, 1, -1)[:, None], along)

    a, b = np.flatnonzero(~lands), np.flatnonzero(~rises)
    share = np.where(foot[a] | foot[b], HANDLE, 1 / 3)
    control = straight_cubics(knots[a], knots[b])
    control[:, 1] = knots[a] + heading[a] * share * dot(knots[b] - knots[a], heading[a])[:, None]
    control[:, 2] = knots[b] - heading[b] * share * dot(knots[b] - knots[a], heading[b])[:, None]
    return control, offsets(links + 2)


def _left(direction: Floats) -> Floats:
    return np.column_stack([-direction[:, 1], direction[:, 0]])


def _heading(lines: Polylines, edge: Ints, at: Floats, over: Floats) -> Floats:
    """The edges' directions, averaged `over` so much to each side, which smooths away the chords' corners."""
    chord = unit(lines.point_at(edge, at + over) - lines.point_at(edge, at - over))
    return np.where(over[:, None] > 0, chord, lines.direction[lines.segment_at(edge, at)])
