"""From a casing and a style to a scene."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from edgecasing.drawings.colours import BLACK, WHITE
from edgecasing.drawings.errors import InputError, plural
from edgecasing.renderer.edges import Strokes, cased_edges
from edgecasing.renderer.scene import Disc, Group, Paint, Scene
from edgecasing.renderer.sizes import default_radius, default_stroke
from edgecasing.renderer.tunnels import painting_rank, place_tunnels
from edgecasing.renderer.units import MM
from edgecasing.solvers.casing import Casing


@dataclass(frozen=True)
class Figure:
    scene: Scene
    report: dict[str, Any]  # the report's "figure"
    warnings: list[str]


def compose(casing: Casing, width: float | None, stroke: float | None, strip: float | None) -> Figure:
    drawing, border = casing.drawing, 6.0
    points = np.concatenate([drawing.positions, drawing.polylines.points]) if len(drawing.ids) else np.zeros((1, 2))
    low, high = points.min(axis=0), points.max(axis=0)
    room = np.array([width or 120 * MM, 240 * MM if width else 120 * MM]) - 2 * border
    scale = 1 / (float(((high - low) / room).max()) or 1)
    extent = (high - low) * scale
    page = np.array([width or extent[0] + 2 * border, extent[1] + 2 * border])
    factor = np.array([scale, scale if drawing.y_down else -scale])
    shift = page / 2 - (low + high) / 2 * factor

    automatic, ratio = default_stroke(casing.arrangement, scale, tuple(extent))
    stroke = stroke or automatic
    strip = strip or ratio * stroke
    if strip <= stroke:
        raise InputError(f"the casing ({strip:g}pt) must be wider than the stroke ({stroke:g}pt)")
    radius = default_radius(casing.arrangement, scale, stroke)
    lines = drawing.polylines.moved(drawing.polylines.points * factor + shift, scale)
    count = len(drawing.ends)
    strokes = Strokes(
        replace(drawing.paths, control=drawing.paths.control * factor + shift),
        [Paint(BLACK, stroke)] * count,
        np.full(count, stroke),
        np.full(count, (strip - stroke) / 2),
        np.column_stack([np.zeros(count), lines.lengths]),
        painting_rank(casing),
    )
    tunnels = place_tunnels(casing, lines, scale, strokes.rank, strokes.widths, strokes.margins)
    edges, unclear = cased_edges(strokes, tunnels, WHITE, shapely.Point())
    discs = [Disc(x, y, radius, Paint(fill=BLACK)) for x, y in (drawing.positions * factor + shift).tolist()]
    crowded = len(np.unique(tunnels.crossing[unclear]))
    report = {
        "width": float(page[0]),
        "height": float(page[1]),
        "transform": [scale, 0, 0, float(factor[1]), *shift.tolist()],
        "stroke_width": stroke,
        "casing_width": strip,
        "vertex_radius": radius,
    }
    warnings = [f"{plural(crowded, 'crossing')} too crowded to show; a narrower casing would help"] if crowded else []
    return Figure(Scene(float(page[0]), float(page[1]), WHITE, [edges, Group("vertices", discs)]), report, warnings)
