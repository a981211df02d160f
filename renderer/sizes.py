"""Default stroke, casing and vertex sizes: as bold as the figure's size and density allow."""

import numpy as np
import shapely

from edgecasing.drawings.arrangement import Arrangement

THINNEST, THICKEST = 0.3, 1.2  # in points; publishers ask for lines of 0.3 to 1.5
ROOMY_CASING, TIGHT_CASING = 5.0, 3.0  # in stroke widths
MOST_INK = 0.085  # the share of the drawing's area that its edges may cover


def default_stroke(arrangement: Arrangement, scale: float, extent: tuple[float, float]) -> tuple[float, float]:
    """The stroke width, and the casing's width as a multiple of it."""
    width, height = extent
    area = max(width * height, max(extent) ** 2 / 4)
    roomy = float(np.clip(0.06 * area**0.25, 0.5, THICKEST))
    stroke = roomy
    if ink := arrangement.drawing.polylines.lengths.sum() * scale:
        stroke = min(stroke, MOST_INK * area / ink)
    # Leave room for most pairs of neighbouring crossings, but not for those that no casing could part.
    p = arrangement.pieces
    room = 2 * scale * np.diff(arrangement.at)[p] / (arrangement.length[p] + arrangement.length[p + 1])
    room = room[room > THINNEST * TIGHT_CASING]
    if len(room) >= 8:
        stroke = min(stroke, max(float(np.quantile(room, 0.25)) / ROOMY_CASING, roomy / 2))
    stroke = max(round(float(stroke), 2), THINNEST)
    return stroke, float(np.interp(stroke, [THINNEST, 0.7], [TIGHT_CASING, ROOMY_CASING]))


def default_radius(arrangement: Arrangement, scale: float, stroke: float) -> float:
    """Vertices stand out from the strokes, but keep clear of most of their neighbours."""
    radius = 0.5 + 2.3 * stroke
    points = shapely.points(arrangement.drawing.positions)
    sample = points[:: len(points) // 500 + 1]
    _, distance = shapely.STRtree(points).query_nearest(sample, return_distance=True, exclusive=True)
    if len(distance):
        radius = min(radius, 0.36 * scale * float(np.quantile(distance, 0.25)))
    return round(max(radius, 1.6 * stroke), 2)
