"""Default stroke, casing and vertex sizes: as bold as the figure's size and density allow."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import InputError
from .style import Style
from .themes import PRINT_STROKES, THEMES

THINNEST, THICKEST = PRINT_STROKES[0], 1.1
ROOMY_CASING, TIGHT_CASING, RIBBON_CASING = 5.0, 3.0, 1.7  # in stroke widths
WIDEST_MARGIN = 2.4  # in points, unless the stroke is so thick that half of it is more
MOST_INK = 0.085  # the share of the drawing's area that ordinary edges may cover


class Sizes(NamedTuple):
    stroke: float
    casing: float
    radius: float  # of a vertex

    @property
    def margin(self) -> float:
        return (self.casing - self.stroke) / 2


def choose_sizes(arrangement: Arrangement, style: Style, scale: float, area: float, font: float | None) -> Sizes:
    """`area` is the drawing's on the page, and `font` the size there of the file's own labels."""
    theme = THEMES[style.theme]
    stroke = style.stroke_width or _stroke(arrangement, style, scale, area, font)
    if style.casing_width and not style.stroke_width:
        stroke = min(stroke, style.casing_width / (RIBBON_CASING if theme.ribbons else TIGHT_CASING))
    ratio = float(np.interp(stroke, [THINNEST, 0.7], [TIGHT_CASING, ROOMY_CASING]))
    margin = min((ratio - 1) / 2 * stroke, max(WIDEST_MARGIN, stroke / 2))
    if theme.ribbons:
        margin = max((RIBBON_CASING - 1) / 2 * stroke, min(stroke, 0.8))
    casing = style.casing_width or round(stroke + 2 * margin, 3)
    if casing <= stroke:
        raise InputError(f"casing_width ({casing:g}pt) includes the stroke, so it must be more than {stroke:g}pt")
    if style.vertex_size is not None:
        return Sizes(stroke, casing, style.vertex_size / 2)
    return Sizes(stroke, casing, stroke / 2 if theme.ribbons else _radius(arrangement, scale, stroke))


def _stroke(arrangement: Arrangement, style: Style, scale: float, area: float, font: float | None) -> float:
    theme = THEMES[style.theme]
    stroke = roomy = float(np.clip(0.058 * area**0.25, 0.5, THICKEST)) * theme.boldness
    if font:
        stroke = min(stroke, font / 11 * theme.boldness)
    if ink := arrangement.drawing.polylines.lengths.sum() * scale:
        stroke = min(stroke, (4 if theme.ribbons else 1) * MOST_INK * area / ink)
    # Leave room between most neighbouring crossings, but not between those that no casing could part.
    p = arrangement.pieces
    room = 2 * scale * np.diff(arrangement.at)[p] / (arrangement.length[p] + arrangement.length[p + 1])
    room = room[room > THINNEST * TIGHT_CASING]
    if theme.ribbons and len(room):
        stroke = min(stroke, float(np.quantile(room, 0.15)) / (1.4 * RIBBON_CASING))
    elif len(room) >= 8:
        stroke = min(stroke, max(float(np.quantile(room, 0.25)) / ROOMY_CASING, 0.55 * roomy))
    return max(round(float(stroke), 2), THINNEST)


def _radius(arrangement: Arrangement, scale: float, stroke: float) -> float:
    """Vertices stand out from the strokes, but keep clear of most of their neighbours."""
    radius = min(0.6 + 2.2 * stroke, 2.6 + 0.7 * stroke)
    points = shapely.points(arrangement.drawing.positions)
    sample = points[:: len(points) // 500 + 1]
    _, distance = shapely.STRtree(points).query_nearest(sample, return_distance=True, exclusive=True, all_matches=False)
    if len(distance):
        share = float(np.interp(len(points), [30, 100], [0.36, 0.22]))
        radius = min(radius, share * scale * float(np.quantile(distance, 0.25)))
    return round(max(radius, min(1.6 * stroke, 0.8 + 0.7 * stroke)), 2)
