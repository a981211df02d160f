"""Gaps as a clipping path, under which an artist's own path is painted just as it is."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.path import Path
from matplotlib.transforms import Transform, TransformedPath

from ...document import Hole
from ...page import Page, Shape
from ...places import straight, transformed
from .shapes import Origin

ROOM = 10  # in stroke widths, and in points: how far beyond its corners a path may paint, at a sharp join


class Clipped(NamedTuple):
    """Of one call, on the page."""

    area: Path  # where it may paint: within its own clip, and outside the holes
    fill_stays: bool  # the holes are in the outline of an area, and not in the area

    def draw(self, renderer: Any, to_display: Transform, gc: Any, path: Path, transform: Transform, fill: Any) -> None:
        # Cairo cannot widen a clip again, so it goes on a context of its own, which is then restored.
        own = renderer.new_gc()
        own.copy_properties(gc)
        width, hatch = own.get_linewidth(), own.get_hatch()
        if self.fill_stays and (fill is not None or hatch):
            own.set_linewidth(0)
            renderer.draw_path(own, path, transform, fill)
            own.set_linewidth(width)
            own.set_hatch(None)
            fill = None
        own.set_clip_path(TransformedPath(self.area, to_display))
        if len(self.area):
            renderer.draw_path(own, path, transform, fill)
        own.set_hatch(hatch)
        own.restore()


def clipped(page: Page, shape: Shape, holes: Sequence[Hole]) -> Clipped:
    source: Origin = shape.source
    call = source.painted.calls[source.call]
    corners = transformed(np.asarray(call.path.vertices, float), call.matrix)
    room, size = ROOM * (1 + (shape.pen.width if shape.pen else 0)), np.array([page.width, page.height])
    bounds = np.clip([np.nanmin(corners, axis=0) - room, np.nanmax(corners, axis=0) + room], -size, 2 * size)
    # A path has one clipping path, and in SVG that takes the place of its clipping box too.
    area = shapely.box(*bounds.ravel())
    area = area if shape.clip is None else area.intersection(shape.clip)
    area = area.difference(shapely.union_all([hole.area for hole in holes]))

    # Some viewers show a fill of no area as a hairline, which would close the gaps.
    cubics = np.concatenate([route for route, _ in shape.subpaths])
    flat = len(cubics) == 1 and bool(straight(cubics).all())
    is_line = flat or shape.pen is None or source.body is not None or bool(call.fill and not shape.fill)
    return Clipped(_outline(area), not is_line)


def _outline(area: shapely.Geometry) -> Path:
    """Holes run the other way round, as matplotlib clips by the winding number."""
    polygons = [part for part in shapely.get_parts(area.normalize()) if part.geom_type == "Polygon"]
    rings = [Path(shapely.get_coordinates(ring), closed=True) for ring in shapely.get_rings(polygons) if ring.length]
    return Path.make_compound_path(*rings)
