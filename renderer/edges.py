"""The layer of cased edges."""

from collections import defaultdict
from functools import partial

import numpy as np

from ..drawings.arrays import Bools, Floats, Ints, starts
from ..drawings.colours import Colour
from .board import Board
from .ends import INWARDS, Ends, inside_for
from .footprints import near_vertices
from .gaps.dashes import without_slivers
from .gaps.hops import FOOT, Hops
from .gaps.spans import Spans
from .gaps.tracks import closed_edges
from .gaps.tunnels import Strokes
from .gaps.visible import Visible
from .outlines import along, end_to_end, seamless, stretches
from .scene import Group, Item, Outline, Paint, Shape, polygons


def strokes_of(board: Board, ends: Ends) -> Strokes:
    paints, margin = [pen.paint for pen in board.pens], board.sizes.margin
    solid = np.array([not p.dash and p.stroke is not None and p.stroke.alpha == 1 for p in paints], bool)
    return Strokes(
        board.lines,
        board.widths,
        margin,
        board.scale,
        ends.extent,
        breadth=partial(ends.breadth, margin=margin),
        exposed=_exposed(board, ends),
        tipped=solid,
        covered=partial(near_vertices, board),
    )


def _exposed(board: Board, ends: Ends) -> Floats:
    """(edges, 2): where each edge is clear of its own vertices and arrowheads."""
    rim = ends.tip.copy()
    # An edge with no arrowhead runs on under a filled vertex, so its `tip` is still the end of its route.
    uncut = rim == np.column_stack([np.zeros(len(rim)), board.lines.lengths])
    edge, end = np.nonzero(uncut & (board.shapes != "none")[board.drawing.ends])
    rim[edge, end] += INWARDS[end] * inside_for(board, edge, end, rim[edge, end])
    return rim + INWARDS * ends.head


def edge_layer(board: Board, visible: Visible, strip_colour: Colour | None) -> Group:
    count, paints = len(board.pens), [pen.paint for pen in board.pens]
    tips, strips = visible.tips, visible.strips
    first_tip, first_strip = starts(tips.edge, count).tolist(), starts(strips.edge, count).tolist()
    dashed = np.array([bool(paint.dash) for paint in paints], bool)
    strokes = _solid_strokes(board, visible, ~dashed) | _dashed_strokes(board, visible, dashed)

    items: list[Item] = []
    for e in np.argsort(visible.rank).tolist():
        paint, name = paints[e], f"edge-{e}"
        if len(own := strips.ends[first_strip[e] : first_strip[e + 1]]):
            strip = Paint(strip_colour, float(strips.width[first_strip[e]]))
            items.append(Shape(Outline("ML" * len(own), own.reshape(-1, 2)), strip, f"casing-{e}"))
        parts = strokes.get(e, []) if paint.width else []
        if paint.width and first_tip[e] < first_tip[e + 1]:
            parts.append(Shape(polygons(tips.corners[first_tip[e] : first_tip[e + 1]]), Paint(fill=paint.stroke)))
        if parts:
            items.append(Group(name, parts) if len(parts) > 1 else parts[0]._replace(name=name))
    return Group("edges", [*items, *_hops_on_top(board, visible)])


def _solid_strokes(board: Board, visible: Visible, solid: Bools) -> dict[int, list[Shape]]:
    """One path for each solid edge. It runs on through its hops, and round the start of a closed edge."""
    lines, hops = board.lines, visible.hops
    edge, span = Spans(visible.edge, visible.span).take(solid[visible.edge])
    edges, first = np.unique(edge, return_index=True)
    last = np.r_[first[1:], len(edge)][: len(first)] - 1
    closed = closed_edges(lines, np.column_stack([span[first, 0], span[last, 1]]), edges)

    (edge, span), arcs = _between_hops(Spans(edge, span), hops, solid, 0 * board.widths)
    # An edge's path is put together from runs, which break at its hops.
    opens = np.flatnonzero(np.r_[True, (edge[1:] != edge[:-1]) | (arcs[:-1] >= 0)][: len(edge)])
    bounds = np.r_[opens, len(edge)]
    runs = stretches(board.paths, lines, edge, span[:, 0], span[:, 1], bounds)
    parts = defaultdict[int, list[Outline]](list)
    for e, run, arc in zip(edge[opens].tolist(), runs, arcs[bounds[1:] - 1].tolist(), strict=True):
        parts[e] += [run] if arc < 0 else [run, along(hops.routes[arc])]
    paths = {e: end_to_end(each) for e, each in parts.items()}
    paths |= {e: seamless(paths[e]) for e in edges[closed].tolist()}
    return {e: [Shape(path, board.pens[e].paint)] for e, path in paths.items()}


def _dashed_strokes(board: Board, visible: Visible, dashed: Bools) -> dict[int, list[Shape]]:
    """A dash pattern starts afresh with each subpath, so each dashed stretch is a path with its own offset.

    Dashes would leave too little of a hop to be seen, so it is solid, with a short foot on each side.
    """
    lines, hops, shapes = board.lines, visible.hops, defaultdict(list)
    spans = Spans(visible.edge, visible.span).take(dashed[visible.edge])
    (edge, span), arcs = _between_hops(spans, hops, dashed, FOOT * board.widths)
    for row in np.flatnonzero(arcs >= 0).tolist():
        e, route = int(edge[row]), hops.routes[arcs[row]]
        before, after = lines.point_at(edge[[row, row]], np.array([span[row, 1], span[row + 1, 0]]))
        outline = Outline("ML" + "C" * len(route) + "L", np.vstack([before, along(route).points, after]))
        shapes[e].append(Shape(outline, board.pens[e].paint._replace(dash=())))

    for row, e in enumerate(edge.tolist()):
        paint = board.pens[e].paint
        span[row] = without_slivers(span[row, 0], span[row, 1], paint.dash, paint.width)
    outlines = stretches(board.paths, lines, edge, span[:, 0], span[:, 1], np.arange(len(edge) + 1))
    for e, low, outline in zip(edge.tolist(), span[:, 0].tolist(), outlines, strict=True):
        paint = board.pens[e].paint
        shapes[e].append(Shape(outline, paint._replace(dash_offset=low % sum(paint.dash))))
    return shapes


def _between_hops(visible: Spans, hops: Hops, wanted: Bools, feet: Floats) -> tuple[Spans, Ints]:
    """Stretches less the hops of the `wanted` edges and their `feet`, and the hop that follows each part, or -1."""
    rows = np.flatnonzero(wanted[hops.edge])
    edge = np.r_[visible.edge, hops.edge[rows]]
    lows, highs = np.r_[visible.span[:, 0], hops.span[rows, 1]], np.r_[visible.span[:, 1], hops.span[rows, 0]]
    by_low, by_high = np.lexsort((lows, edge)), np.lexsort((highs, edge))
    hop = np.r_[np.full(len(visible.edge), -1), rows]
    edge, span = edge[by_low], np.column_stack([lows[by_low], highs[by_high]])
    # Feet at both ends of a part take at most half of it each.
    footed = np.column_stack([hop[by_low], hop[by_high]]) >= 0
    foot = np.minimum(feet[edge], (span[:, 1] - span[:, 0]) / np.maximum(footed.sum(axis=1), 1))
    return Spans(edge, span + INWARDS * footed * foot[:, None]), hop[by_high]


def _hops_on_top(board: Board, visible: Visible) -> list[Item]:
    """In a weaving a tunnel may be painted after its bridge. Where their colours differ, the arc goes down again."""
    t, hops, paints = visible.tunnels, visible.hops, [pen.paint for pen in board.pens]
    if not len(hops.edge):
        return []
    later = visible.rank[t.edge] > visible.rank[t.over]
    pairs = zip(t.over[later].tolist(), t.edge[later].tolist(), strict=True)
    buried = {over for over, under in pairs if paints[over].stroke != paints[under].stroke}
    arcs: list[Item] = []
    for edge, route in zip(hops.edge.tolist(), hops.routes, strict=True):
        colour, width = paints[edge][:2]
        if board.drawing.line_of[edge] in buried and colour and colour.alpha == 1:
            arcs.append(Shape(along(route), Paint(colour, width)))
    return [Group("hops", arcs)] if arcs else []
