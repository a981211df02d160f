"""The layer of cased edges."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from edgecasing.drawings.arrays import Floats, Ints, offsets
from edgecasing.drawings.colours import Colour
from edgecasing.drawings.routes import Paths
from edgecasing.renderer.crowding import settle_gaps, visible
from edgecasing.renderer.gaps import Tunnels, reach
from edgecasing.renderer.outlines import stretches
from edgecasing.renderer.scene import Group, Item, Outline, Paint, Shape, polygons
from edgecasing.renderer.strips import choose_strips
from edgecasing.renderer.tips import shape_ends


@dataclass(frozen=True, eq=False)
class Strokes:
    """The edges on the page, before any casing."""

    paths: Paths
    paints: Sequence[Paint]
    widths: Floats
    margins: Floats
    extent: Floats  # (edges, 2): the part that is stroked, short of vertices and arrowheads
    rank: Ints  # place in the order of painting


def cased_edges(
    strokes: Strokes, tunnels: Tunnels, strip_colour: Colour | None, beneath: shapely.Geometry
) -> tuple[Group, Ints]:
    """The layer, and the tunnels that it cannot show. Without a `strip_colour`, every gap is cut."""
    lines, count = tunnels.lines, len(strokes.paints)
    reached = reach(tunnels)
    gaps = settle_gaps(tunnels, reached, strokes.rank)
    cut = np.ones(len(gaps.edge), bool)
    strips, first_strip = np.empty((0, 2, 2)), [0] * (count + 1)
    if strip_colour is not None:
        chosen = choose_strips(tunnels, reached, gaps, strokes.rank, strokes.widths, beneath)
        cut[chosen.gap] = False
        strips, first_strip = chosen.ends, _starts(chosen.edge, count).tolist()

    solid = np.array([not p.dash and p.stroke is not None and p.stroke.alpha == 1 for p in strokes.paints], bool)
    ends = shape_ends(tunnels, reached, gaps, cut, strokes.extent, solid)
    edge, span, start = visible(strokes.extent, gaps.edge[cut], ends.span[cut])

    # A dash pattern starts afresh with each subpath, so each dashed stretch is a path with its own offset.
    dashed = np.array([bool(paint.dash) for paint in strokes.paints], bool)
    opens = np.flatnonzero(dashed[edge] | (np.arange(len(edge)) == start[edge]))
    outlines = stretches(strokes.paths, lines, edge, span[:, 0], span[:, 1], np.r_[opens, len(edge)])
    first_outline, first_tip = _starts(edge[opens], count).tolist(), _starts(ends.edge, count).tolist()

    items: list[Item] = []
    for e in np.argsort(strokes.rank).tolist():
        paint, name = strokes.paints[e], f"edge-{e}"
        if len(own := strips[first_strip[e] : first_strip[e + 1]]):
            width = float(strokes.widths[e] + 2 * strokes.margins[e])
            items.append(Shape(Outline("ML" * len(own), own.reshape(-1, 2)), Paint(strip_colour, width), f"casing-{e}"))
        parts = [
            Shape(outlines[i], paint._replace(dash_offset=float(span[opens[i], 0])) if paint.dash else paint)
            for i in range(first_outline[e], first_outline[e + 1])
            if paint.width
        ]
        if first_tip[e] < first_tip[e + 1]:
            parts.append(Shape(polygons(ends.tips[first_tip[e] : first_tip[e + 1]]), Paint(fill=paint.stroke)))
        if parts:
            items.append(Group(name, parts) if len(parts) > 1 else parts[0]._replace(name=name))
    return Group("edges", items), np.flatnonzero(gaps.unclear)


def _starts(edge: Ints, count: int) -> Ints:
    return offsets(np.bincount(edge, minlength=count))
