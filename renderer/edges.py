"""The layer of cased edges."""

import numpy as np
import shapely

from edgecasing.drawings.arrays import Bools, Floats, Ints, starts
from edgecasing.drawings.colours import Colour
from edgecasing.renderer.board import Board
from edgecasing.renderer.crowding import settle_gaps, visible
from edgecasing.renderer.gaps import Tunnels, reach
from edgecasing.renderer.outlines import stretches
from edgecasing.renderer.scene import Group, Item, Outline, Paint, Shape, polygons
from edgecasing.renderer.strips import choose_strips
from edgecasing.renderer.tips import shape_ends


def cased_edges(
    board: Board, extent: Floats, rank: Ints, tunnels: Tunnels, strip_colour: Colour | None, beneath: shapely.Geometry
) -> tuple[Group, Bools]:
    """The layer, and the tunnels that it cannot show. Without a `strip_colour`, every gap is cut."""
    lines, count, paints = board.lines, len(board.pens), [pen.paint for pen in board.pens]
    reached = reach(tunnels)
    gaps = settle_gaps(tunnels, reached, rank)
    cut = np.ones(len(gaps.edge), bool)
    strips, first_strip = np.empty((0, 2, 2)), [0] * (count + 1)
    if strip_colour is not None:
        chosen = choose_strips(tunnels, reached, gaps, rank, board.widths, beneath)
        cut[chosen.gap] = False
        strips, first_strip = chosen.ends, starts(chosen.edge, count).tolist()

    solid = np.array([not p.dash and p.stroke is not None and p.stroke.alpha == 1 for p in paints], bool)
    tips = shape_ends(tunnels, reached, gaps, cut, extent, solid)
    edge, span, start = visible(extent, gaps.edge[cut], tips.span[cut])

    # A dash pattern starts afresh with each subpath, so each dashed stretch is a path with its own offset.
    dashed = np.array([bool(paint.dash) for paint in paints], bool)
    for row in np.flatnonzero(dashed[edge]).tolist():
        span[row] = _without_slivers(span[row], paints[edge[row]])
    opens = np.flatnonzero(dashed[edge] | (np.arange(len(edge)) == start[edge]))
    outlines = stretches(board.paths, lines, edge, span[:, 0], span[:, 1], np.r_[opens, len(edge)])
    first_outline, first_tip = starts(edge[opens], count).tolist(), starts(tips.edge, count).tolist()

    items: list[Item] = []
    for e in np.argsort(rank).tolist():
        paint, name = paints[e], f"edge-{e}"
        if len(own := strips[first_strip[e] : first_strip[e + 1]]):
            width = float(board.widths[e] + 2 * board.sizes.margin)
            items.append(Shape(Outline("ML" * len(own), own.reshape(-1, 2)), Paint(strip_colour, width), f"casing-{e}"))
        parts = [
            Shape(
                outlines[i],
                paint._replace(dash_offset=float(span[opens[i], 0] % sum(paint.dash))) if paint.dash else paint,
            )
            for i in range(first_outline[e], first_outline[e + 1])
            if paint.width
        ]
        if first_tip[e] < first_tip[e + 1]:
            parts.append(Shape(polygons(tips.corners[first_tip[e] : first_tip[e + 1]]), Paint(fill=paint.stroke)))
        if parts:
            items.append(Group(name, parts) if len(parts) > 1 else parts[0]._replace(name=name))
    return Group("edges", items), gaps.unclear


def _without_slivers(stretch: Floats, paint: Paint) -> Floats:
    """A dashed stretch less any sliver of a dash that a gap left at either end."""
    low, high = stretch
    marks = np.cumsum([0, *paint.dash])
    for on, off in marks[:-1].reshape(-1, 2):
        least = min(0.6 * paint.width, (off - on) / 2)
        if 0 < (rest := (off - low) % marks[-1]) < least:
            low += rest + 0.01
        if 0 < (start := (high - on) % marks[-1]) < least:
            high -= start + 0.01
    return np.array([low, max(low, high)])
