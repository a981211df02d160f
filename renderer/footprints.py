"""The room that vertices take on the page, and the gaps of the edges that run under them.

A vertex counts as the intersection of half-planes that touch it: one along each of its sides, and more all round.
Moving them out grows the vertex evenly, and a segment is clipped to it by one division for each.
"""

from collections.abc import Iterator

import numpy as np
import shapely

from ..drawings.arrays import Bools, Floats, Ints, cross, dot, norm, unit
from ..drawings.nearby import boxes, meeting
from .board import Board
from .gaps.reach import FULL_REACH
from .gaps.spans import Spans
from .vertices import CORNERS, ROUND, ROUNDING

BATCH = 2048
_ANGLES = np.arange(24) * 2 * np.pi / 24
ALL_ROUND = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def near_vertices(board: Board, points: Floats, room: Floats) -> Bools:
    """Which points come within `room` of a vertex that is drawn."""
    drawn = np.flatnonzero(board.drawn)
    centres, outer, found = board.centres[drawn], board.outer[drawn], np.zeros(len(points), bool)
    for point, item in meeting(
        boxes(points, points, room), shapely.STRtree(boxes(centres - outer, centres + outer, 0))
    ):
        (span,) = _clip(board, drawn[item], points[point], np.zeros((len(point), 2)), [room[point]])
        found[point[span[:, 0] < span[:, 1]]] = True
    return found


def gaps_at_vertices(board: Board, exposed: Floats) -> Spans:
    """Where edges run under vertices that they do not end in, with a margin to each side."""
    lines, margin = board.lines, board.sizes.margin
    segment, vertex = _passing(board)
    half = board.widths[lines.edge[segment]] / 2
    clipped = _clip(board, vertex, lines.points[segment], lines.direction[segment], [0 * half, half, half + margin])
    inside, touching, around = np.clip(clipped, 0, lines.step[segment, None]) + lines.at[segment, None]
    near = around[:, 0] < around[:, 1]
    if not near.any():
        return Spans.none()

    # A run is one passing of one edge by one vertex, over as many segments as it takes.
    pair = lines.edge[segment] * len(board.centres) + vertex
    runs, _, run = Spans(pair, around).take(near).joined(1e-6)
    edge, touches = runs.edge // len(board.centres), near & (touching[:, 0] < touching[:, 1])
    first, last = np.full(len(edge), np.inf), np.full(len(edge), -np.inf)
    np.minimum.at(first, run[touches[near]], touching[touches, 0])
    np.maximum.at(last, run[touches[near]], touching[touches, 1])
    enters = np.bincount(run, (inside[:, 0] < inside[:, 1])[near], len(edge)) > 0

    # An edge that ends in the vertex's shadow, or only runs along its side, would lose more than it gains.
    longest = FULL_REACH * (board.widths[edge] + 2 * margin)
    keep = (first < last) & (first > exposed[edge, 0]) & (last < exposed[edge, 1])
    keep &= enters | (last - first < 2 * longest)
    # Half the ink between this vertex and the edge's own stays, so that the edge is still attached.
    low = np.max([runs.span[:, 0], first - longest, (first + exposed[edge, 0]) / 2], axis=0)
    high = np.min([runs.span[:, 1], last + longest, (last + exposed[edge, 1]) / 2], axis=0)
    return Spans(edge, np.column_stack([low, high])).take(keep)


def _passing(board: Board) -> tuple[Ints, Ints]:
    """Pairs of a segment and a filled vertex that may be within a margin of it, and is not one of its edge's."""
    lines, filled = board.lines, np.flatnonzero(board.filled & board.drawn)
    segments = lines.segments[board.widths[lines.edge[lines.segments]] > 0]
    centres, outer, room = board.centres[filled], board.outer[filled], board.widths / 2 + board.sizes.margin
    tree = shapely.STRtree(boxes(centres - outer, centres + outer, 0))
    found = [np.empty((2, 0), np.intp)]
    for row, item in meeting(
        boxes(lines.points[segments], lines.points[segments + 1], room[lines.edge[segments]]), tree
    ):
        segment, edge = segments[row], lines.edge[segments[row]]
        aside = np.abs(cross(lines.direction[segment], centres[item] - lines.points[segment]))
        near = (aside < norm(outer)[item] + room[edge]) & (board.drawing.ends[edge] != filled[item, None]).all(axis=1)
        near &= ~board.drawing.runs_through(edge, filled[item])
        found.append(np.array([segment[near], filled[item[near]]]))
    segment, vertex = np.concatenate(found, axis=1)
    return segment, vertex


def _clip(board: Board, vertex: Ints, start: Floats, direction: Floats, growths: list[Floats]) -> Floats:
    """(growths, lines, 2): from where to where each line lies in its vertex, grown by so much. Reversed if nowhere."""
    spans = np.empty((len(growths), len(vertex), 2))
    for shape, rows in _batches(board.shapes[vertex]):
        normals, reach = _half_planes(shape, board.outer[vertex[rows], None])
        slack = reach - dot(normals, (start[rows] - board.centres[vertex[rows]])[:, None])
        speed = dot(normals, direction[rows, None])
        speed = np.where(np.abs(speed) < 1e-12, 1e-12, speed)
        for span, growth in zip(spans, growths, strict=True):
            limit = (slack + growth[rows, None]) / speed
            span[rows, 0] = np.where(speed < 0, limit, -np.inf).max(axis=1)
            span[rows, 1] = np.where(speed > 0, limit, np.inf).min(axis=1)
    return spans


def _batches(shapes: np.ndarray) -> Iterator[tuple[str, Ints]]:
    """Rows of one shape, so few at a time that their many half-planes take little memory."""
    for shape in np.unique(shapes).tolist():
        rows = np.flatnonzero(shapes == shape)
        for first in range(0, len(rows), BATCH):
            yield shape, rows[first : first + BATCH]


def _half_planes(shape: str, half: Floats) -> tuple[Floats, Floats]:
    """For vertices of these half sizes (n, 1, 2): outward normals, and how far from the centre each side is."""
    normals = np.broadcast_to(ALL_ROUND, (len(half), *ALL_ROUND.shape))
    if shape in ROUND:
        normals = normals if (half[..., 0] == half[..., 1]).all() else np.hstack([normals, unit(normals / half)])
        return normals, norm(normals * half)
    if shape in CORNERS:
        corners = CORNERS[shape] * half
        sides = unit(np.roll(corners, 1, axis=1) - corners)[..., ::-1] * (-1, 1)
        normals = np.hstack([normals, sides])
        return normals, dot(normals[:, :, None], corners[:, None]).max(axis=2)
    radius = ROUNDING * half.min(axis=2)
    return normals, dot(np.abs(normals), half - radius[..., None]) + radius
