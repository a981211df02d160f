"""The geometry of holes in a shape: what they bite, and the outline of what they leave."""

import numpy as np
import shapely

from ....drawings.routes import Route
from ...page import Page, Shape
from .areas import bounds, centre_lines, interior
from .path_data import digits_under
from .transforms import Matrix
from .values import written

SLACK = 2.0  # stroke widths that a widened hole gains on either side
_FRAME_WIDTHS = 20.0  # stroke widths that a frame leaves for markers and mitres, besides half the page
_SMOOTH = 0.002  # points by which a hole's outline may be simplified
_ON_THE_HEAD = 0.9  # of an arrowhead's length; a hole that only borders on it does not bite it


def widened(hole: shapely.Geometry, bridge: Shape, width: float) -> shapely.Geometry:
    """A hole drawn out along its bridge, so that it also cuts through a stroke that is wider than `width`."""
    if hole.is_empty:
        return hole
    course = centre_lines(bridge)
    reach = shapely.distance(course, shapely.points(shapely.get_coordinates(hole))).max()
    band = course.intersection(hole.buffer(reach + 4 * SLACK * width)).buffer(reach)
    return shapely.make_valid(hole).union(band.intersection(hole.buffer(SLACK * width, join_style="mitre")))


def bites_fill(shape: Shape, holes: shapely.Geometry) -> bool:
    """Holes in a shape without a stroke are meant for its fill."""
    if not (shape.pen and shape.fill):
        return False
    return interior(shape, "fill-rule").intersection(holes).area > _SMOOTH**2


def bites_markers(shape: Shape, holes: shapely.Geometry, between_ends: bool) -> bool:
    """Markers between the ends may lie anywhere along it."""
    ends = shapely.points([shape.subpaths[0].route[0, 0], shape.subpaths[-1].route[-1, 3]])
    on_a_head = (shapely.distance(holes, ends) < _ON_THE_HEAD * np.array(shape.arrowheads)).any()
    return bool(on_a_head) or (between_ends and len(_cubics(shape)) > 1)


def frame_round(shape: Shape, page: Page) -> shapely.Geometry:
    """A clip says what is kept, so it needs an outer edge, which is to be far from any ink or shadow."""
    left, top, right, bottom = bounds(_cubics(shape))
    room = max(page.width, page.height) / 2 + _FRAME_WIDTHS * (shape.pen.width if shape.pen else 0)
    return shapely.box(left - room, top - room, right + room, bottom + room)


def kept_outline(frame: shapely.Geometry, holes: shapely.Geometry, matrix: Matrix) -> str:
    """Path data in the user space that `matrix` maps to the page.

    Holes run the other way round from the frame, so that either fill rule gives the same area.
    """
    back, digits = matrix.inverse(), digits_under(matrix)
    outer = shapely.box(*np.round(back.box(frame.bounds), max(digits - 3, 0)))
    kept = outer.difference(shapely.make_valid(shapely.transform(holes.simplify(_SMOOTH), back.apply)))
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(kept)))
    points = (shapely.get_coordinates(ring)[:-1].tolist() for ring in rings)
    corners = ([f"{written(x, digits)},{written(y, digits)}" for x, y in ring] for ring in points)
    return "".join(f"M{first}L{' '.join(rest)}Z" for first, *rest in corners)


def _cubics(shape: Shape) -> Route:
    return np.concatenate([route for route, _ in shape.subpaths])
