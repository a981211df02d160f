"""The bounding boxes of routes, and the areas that they enclose."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from ...drawings.arrays import Floats, cross
from ...drawings.routes import Route
from ..page import Box, Page, Subpath
from ..places import straight


def _weights(count: int) -> Floats:
    t = np.linspace(0, 1, count)[:, None]
    return np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])


_COARSE, _FINE = _weights(9), _weights(33)


def bounds(route: Route) -> Box:
    points = (_FINE @ route).reshape(-1, 2)
    (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return left, top, right, bottom


def round_all(boxes: Iterable[Box]) -> Box | None:
    if not (sides := list(zip(*boxes, strict=True))):
        return None
    return min(sides[0]), min(sides[1]), max(sides[2]), max(sides[3])


def extent(page: Page) -> Box | None:
    routes = [route for shape in page.shapes for route, _ in shape.subpaths]
    return round_all([*([bounds(np.concatenate(routes))] if routes else []), *page.texts, *page.images])


def within(clip: shapely.Geometry | None, area: shapely.Geometry) -> shapely.Geometry:
    if clip is None:
        return area
    parts = shapely.get_parts(shapely.intersection(shapely.make_valid(clip), shapely.make_valid(area)))
    return shapely.union_all(parts[shapely.area(parts) > 0])


def enclosed(subpaths: Sequence[Subpath], even_odd: bool) -> shapely.Geometry:
    """What a fill would cover: the faces between the subpaths that they wind round, or the hull of a tangle."""
    rings = []
    for route, _ in subpaths:
        keep = ~straight(route)[:, None] | (np.arange(len(_COARSE)) == 0)
        rings.append(np.vstack([(_COARSE @ route)[keep], route[-1, 3], route[0, 0]]))
    if len(rings) == 1 and len(rings[0]) > 3 and (simple := shapely.Polygon(rings[0])).is_valid:
        return simple
    start, end = np.vstack([ring[:-1] for ring in rings]), np.vstack([ring[1:] for ring in rings])
    if _tangled(shapely.linestrings(np.stack([start, end], axis=1))):
        return shapely.convex_hull(shapely.multipoints(start))
    noded = shapely.union_all([shapely.LineString(ring) for ring in rings])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    inside = []
    for face, point in zip(faces, shapely.get_coordinates(shapely.point_on_surface(faces)), strict=False):
        side, was_above, is_above = cross(end - start, point - start), start[:, 1] <= point[1], end[:, 1] <= point[1]
        winding = np.sum(was_above & ~is_above & (side > 0)) - np.sum(is_above & ~was_above & (side < 0))
        if winding % 2 if even_odd else winding:
            inside.append(face)
    return shapely.union_all(inside)


def _tangled(segments: np.ndarray) -> bool:
    """So many may cross that their faces would take too long to find."""
    tree, spare = shapely.STRtree(segments), 4 * len(segments) + 5000
    for first in range(0, len(segments), 100):
        spare -= tree.query(segments[first : first + 100]).shape[1]
        if spare < 0:
            return True
    return False
