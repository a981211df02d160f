"""The layer of cased edges."""

from functools import partial

import numpy as np

from ..drawings.arrays import Floats, starts
from ..drawings.colours import Colour
from .board import Board
from .ends import INWARDS, Ends, _inside_for
from .gaps.tunnels import Strokes
from .gaps.visible import Visible
from .outlines import stretches
from .scene import Group, Item, Outline, Paint, Shape, polygons


def strokes_of(board: Board, ends: Ends) -> Strokes:
    paints, margin = [pen.paint for pen in board.pens], board.sizes.margin
    solid = np.array([not p.dash and p.stroke is not None and p.stroke.alpha == 1 for p in paints], bool)
    breadth = partial(ends.breadth, margin=margin)
    return Strokes(board.lines, board.widths, margin, board.scale, ends.extent, breadth, _exposed(board, ends), solid)


def _exposed(board: Board, ends: Ends) -> Floats:
    """(edges, 2): where each edge is clear of its own vertices and arrowheads."""
    rim = ends.tip.copy()
    # An edge with no arrowhead runs on under a filled vertex, so its `tip` is still the end of its route.
    uncut = rim == np.column_stack([np.zeros(len(rim)), board.lines.lengths])
    edge, end = np.nonzero(uncut & (board.shapes != "none")[board.drawing.ends])
    rim[edge, end] += INWARDS[end] * _inside_for(board, edge, end, rim[edge, end])
    return rim + INWARDS * ends.head


def edge_layer(board: Board, visible: Visible, strip_colour: Colour | None) -> Group:
    lines, count, paints = board.lines, len(board.pens), [pen.paint for pen in board.pens]
    edge, span, start, tips, rank = visible.edge, visible.span.copy(), visible.start, visible.tips, visible.rank
    strips, first_strip = visible.strips.ends, starts(visible.strips.edge, count).tolist()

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
    return Group("edges", items)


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
