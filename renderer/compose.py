"""From a layout and a casing to a scene."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from ..drawings.arrays import Floats, Ints
from ..drawings.errors import plural
from ..drawings.nearby import boxes, meeting
from ..solvers.casing import Casing
from . import overlays
from .board import Board
from .edges import edge_layer, strokes_of
from .ends import spokes
from .footprints import gaps_at_vertices
from .gaps.visible import visible_stretches
from .labels.labeller import label_layers
from .layout import Layout
from .scene import Group, Item, Paint, Scene, Shape, rectangle
from .style.sizes import THINNEST
from .vertices import vertex_layer


@dataclass(frozen=True)
class Figure:
    scene: Scene
    report: dict[str, Any]  # the report's "figure"
    warnings: list[str]
    unclear: int  # crossings that the picture does not show


def compose(layout: Layout, casing: Casing, *, cased: bool = True, ringed: Floats | None = None) -> Figure:
    """Without `cased`, edges simply cross. `ringed` points of the drawing get a ring round them."""
    board, style, palette = layout.board, layout.style, layout.palette
    show = style.show if cased else style.show & {"odd-faces"}
    behind, in_front = _frames(layout)
    below = [Group("frames", behind)]
    if "odd-faces" in show:
        below.append(overlays.odd_faces(board, casing.arrangement, palette))
    if "critical" in show:
        below.append(overlays.highlights(board, casing.critical_edges, palette))
    above = [overlays.switch_marks(board, casing, palette)] if "switches" in show else []
    if ringed is not None:
        above.append(overlays.rings(board, ringed, palette))

    paints = style.mode == "paint" and palette.background and palette.background.alpha == 1
    paints = paints and not any(group.items for group in below[1:])  # a strip would show on an overlay
    strokes = strokes_of(board, layout.ends)
    assert strokes.exposed is not None
    visible = visible_stretches(
        casing,
        strokes,
        cased=cased,
        hops=style.hops,
        strips_avoid=_footprint(behind) if paints else None,
        cuts=gaps_at_vertices(board, strokes.exposed) if cased else None,
    )
    edges, tunnels, unclear = edge_layer(board, visible, palette.background), visible.tunnels, visible.unclear
    patches, labels = label_layers(layout.notes, palette)
    vertices = vertex_layer(board.marks, board.centres, board.halves)
    groups = [*below, edges, spokes(board), patches, layout.ends.arrowheads, vertices, Group("fields", in_front)]

    cover = _covering_vertex(board, tunnels.points)
    hidden = cover >= 0
    # Edges that only cross inside the box that both end in have nothing to show.
    ends = board.drawing.ends
    own = (ends[tunnels.edge] == cover[:, None]).any(axis=1) & (ends[tunnels.over] == cover[:, None]).any(axis=1)
    crowded = len(np.setdiff1d(tunnels.crossing[unclear & ~hidden], -1))
    warnings = list(layout.warnings)
    if crowded:
        warnings.append(
            f"{plural(crowded, 'crossing is', 'crossings are')} too crowded or too shallow to show clearly;"
            f" {_remedy(casing)}"
        )
    warnings += visible.hops.warnings(casing.drawing, tunnels, hidden)
    if covered := len(np.setdiff1d(tunnels.crossing[hidden & ~own], -1)):
        warnings.append(f"{plural(covered, 'crossing lies', 'crossings lie')} under a vertex and cannot be shown")
    scene = Scene(layout.width, layout.height, palette.background, [*groups, *above, *labels])
    return Figure(scene, _figure_report(layout), warnings, crowded + covered)


def _remedy(casing: Casing) -> str:
    a, tiny = casing.arrangement, 1e-6 * casing.drawing.size
    advice = "a narrower casing or a wider figure would help"
    if (np.diff(a.at)[a.pieces] < tiny / 3).any():  # as single-precision coordinates leave them
        advice += f", and a clearance of {tiny:.1g} would join those that all but coincide"
    return advice


def _figure_report(layout: Layout) -> dict[str, Any]:
    board = layout.board
    return {
        "width": layout.width,
        "height": layout.height,
        "transform": [board.scale, 0, 0, float(board.factor[1]), *board.to_page((0, 0)).tolist()],
        "stroke_width": board.sizes.stroke,
        "casing_width": board.sizes.casing,
        "vertex_radius": board.sizes.radius,
    }


def _frames(layout: Layout) -> tuple[list[Item], list[Item]]:
    board, palette = layout.board, layout.palette
    behind: list[Item] = []
    in_front: list[Item] = []
    for frame in () if layout.style.plain else board.drawing.frames:
        centre, half = board.to_page(frame.centre), np.abs(frame.size) * board.scale / 2
        outline, fill = palette.line(frame.outline), frame.fill and palette.backdrop(frame.fill)
        width = max(THINNEST, min(board.sizes.stroke, 1) * (1 if frame.in_front else 0.7))
        paint = Paint(outline if outline.alpha else None, width, fill if fill and fill.alpha else None)
        if paint.stroke or paint.fill:
            (in_front if frame.in_front else behind).append(Shape(rectangle(centre - half, centre + half), paint))
    return behind, in_front


def _footprint(frames: list[Item]) -> shapely.Geometry:
    shapes = [frame for frame in frames if isinstance(frame, Shape)]
    return shapely.GeometryCollection(
        [(shapely.Polygon if shape.paint.fill else shapely.LinearRing)(shape.outline.points) for shape in shapes]
    )


def _covering_vertex(board: Board, points: Floats) -> Ints:
    """For each point, a vertex that hides it, or -1."""
    found = np.full(len(points), -1)
    solid = np.flatnonzero(board.filled)
    if len(points) and len(solid):
        centres, outer = board.centres[solid], board.outer[solid]
        tree = shapely.STRtree(boxes(centres - outer, centres + outer, 0.0))
        for point, vertex in meeting(shapely.points(points), tree):
            inside = board.inside(solid[vertex], points[point])
            found[point[inside]] = solid[vertex[inside]]
    return found
