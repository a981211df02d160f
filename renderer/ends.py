"""The ends of edges: where they leave their vertices, and their arrowheads."""

from dataclasses import dataclass

import numpy as np

from ..drawings.arrays import Floats, Ints, norm, unit
from .board import Board
from .scene import Disc, Group, Item, Outline, Paint, Shape, polygons

HALF_WIDTH = 0.36  # of an arrowhead, in its lengths
INWARDS = np.array([1.0, -1.0])  # along the edge, from its source and from its target

# Corners as (back from the tip, aside in half widths), then how far back the edge's stroke ends, and whether
# the head is filled. A filled head overlaps the stroke a little, so that no seam shows.
_TRIANGLE, _DIAMOND = [(0, 0), (1, 1), (1, -1)], [(0, 0), (0.6, 0.9), (1.2, 0), (0.6, -0.9)]
HEADS = {
    "triangle": (_TRIANGLE, 1.0, True),
    "open": (_TRIANGLE, 1.0, False),
    "vee": ([(0, 0), (1.1, 1.15), (0.75, 0), (1.1, -1.15)], 0.75, True),
    "line": ([(0.9, 1.1), (0, 0), (0.9, -1.1)], 0.0, False),
    "diamond": (_DIAMOND, 1.0, True),
    "open-diamond": (_DIAMOND, 1.2, False),
    "dot": ([], 2 * HALF_WIDTH, True),
    "open-dot": ([], 2 * HALF_WIDTH, False),
    "tee": ([(0.15, 1.3), (0.35, 1.3), (0.35, -1.3), (0.15, -1.3)], 0.35, True),
}


@dataclass(frozen=True, eq=False)
class Ends:
    """Per edge and end."""

    tip: Floats  # where along the edge it leaves the vertex
    head: Floats  # the arrowhead's length, or 0
    extent: Floats  # where the stroke ends
    arrowheads: Group

    def breadth(self, edge: Ints, at: Floats, margin: float) -> Floats:
        """How wide an arrowhead makes the edge near each place; 0 away from them."""
        back, head = (at[:, None] - self.tip[edge]) * INWARDS, self.head[edge]
        near = (back > -margin) & (back < head + margin)
        return (2 * HALF_WIDTH * np.minimum(back + margin, head) * near).max(axis=1)


def longest_head(width: Floats | float) -> Floats | float:
    """No arrowhead of the default size is longer than this on an edge so wide."""
    return 5 + 2.4 * width


def finish_ends(board: Board, arrow_size: float | None) -> Ends:
    lines, ends = board.lines, board.drawing.ends
    kinds = np.array([(pen.tail, pen.head) for pen in board.pens], str).reshape(-1, 2)
    arrow = (kinds != "none") & (board.widths > 0)[:, None]
    clear = np.array([m.shape == "none" or not m.paint.fill or m.paint.fill.alpha < 1 for m in board.marks], bool)
    clear &= (board.shapes != "none") | board.to_scale | np.array([m.bare is not None for m in board.marks], bool)
    tip = np.column_stack([np.zeros(len(ends)), lines.lengths])
    edge, end = np.nonzero(arrow | clear[ends])
    tip[edge, end] += INWARDS[end] * inside_for(board, edge, end, tip[edge, end])
    margins = np.reshape([pen.margins for pen in board.pens], (-1, 2))
    margins = margins * np.minimum(lines.lengths / np.maximum(margins.sum(axis=1), 1e-9), 1)[:, None]  # so none pass
    tip = np.column_stack([np.maximum(tip[:, 0], margins[:, 0]), np.minimum(tip[:, 1], lines.lengths - margins[:, 1])])

    room = np.maximum(tip[:, 1] - tip[:, 0], 0) * np.where(arrow.all(axis=1), 0.4, 0.7)
    wanted = np.minimum(1.8 + 5 * board.widths, longest_head(board.widths)) if arrow_size is None else arrow_size
    own = np.array([pen.arrow_size for pen in board.pens], float)  # NaN where there is none
    wanted = np.where(np.isnan(own), wanted, own)
    head, extent = np.minimum(wanted, room)[:, None] * arrow, tip.copy()
    edge, end = np.nonzero(head)
    points = lines.point_at(edge, tip[edge, end])
    backs = unit(lines.point_at(edge, tip[edge, end] + INWARDS[end] * head[edge, end]) - points)
    items = []
    for e, side, point, back in zip(edge.tolist(), end.tolist(), points, backs, strict=True):
        name = f"{('tail', 'head')[side]}-{e}"
        item, stop = _arrowhead(kinds[e, side], point, back, head[e, side], board.pens[e].paint, name)
        items.append(item)
        extent[e, side] += INWARDS[side] * stop
    return Ends(tip, head, extent, Group("arrowheads", items))


def inside_for(board: Board, edge: Ints, end: Ints, at: Floats) -> Floats:
    """How far each edge runs from its end before it first leaves that end's vertex."""
    vertex = board.drawing.ends[edge, end]

    def inside(distance: Floats) -> np.ndarray:
        return board.inside(vertex, board.lines.point_at(edge, at + INWARDS[end] * distance))

    step, walked = np.minimum(2.5 * norm(board.outer[vertex]), board.lines.lengths[edge]) / 12, np.zeros(len(edge))
    starts_inside = inside(walked)
    for _ in range(12):
        walked += step * (starts_inside & inside(walked + step))
    for _ in range(10):
        step /= 2
        walked += step * (starts_inside & inside(walked + step))
    return walked


def _arrowhead(kind: str, tip: Floats, back: Floats, length: float, edge: Paint, name: str) -> tuple[Item, float]:
    """The head, and how far from the tip the edge's stroke should end."""
    corners, stop, filled = HEADS[kind]
    width = min(edge.width, length / 4)
    paint = Paint(fill=edge.stroke) if filled else Paint(edge.stroke, width)
    inset = 0 if filled else width / 2
    overlap = 0.15 if filled and edge.stroke and edge.stroke.alpha == 1 else 0
    tip, stop = tip + inset * back, inset + (stop - overlap) * length
    if not corners:
        x, y = tip + HALF_WIDTH * length * back
        return Disc(x, y, HALF_WIDTH * length, paint, name), stop
    points = tip + length * np.array(corners) @ np.array([back, (-HALF_WIDTH * back[1], HALF_WIDTH * back[0])])
    return Shape(Outline("MLL", points) if kind == "line" else polygons(points), paint, name), stop


def spokes(board: Board) -> Group:
    """Routes that end on a vertex's box are led on to its centre where that box is not drawn."""
    drawing, lines = board.drawing, board.lines
    items: list[Item] = []
    for edge in drawing.routes:
        for vertex, point in zip(drawing.ends[edge], (lines.start[edge], lines.start[edge + 1] - 1), strict=True):
            look, ends = drawing.vertex_looks.get(vertex), np.array([lines.points[point], board.centres[vertex]])
            boxed = look and look.size and not board.marks[vertex].to_scale and not board.marks[vertex].bare
            if boxed and board.widths[edge] and norm(ends[0] - ends[1]) > board.halves[vertex].min():
                paint = board.pens[edge].paint._replace(round_caps=True)
                items.append(Shape(Outline("ML", ends), paint))
    return Group("spokes", items)
