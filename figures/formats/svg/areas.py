"""The bounding boxes of routes, and areas within clips."""

from collections.abc import Iterable

import numpy as np
import shapely

from ....drawings.arrays import Floats
from ....drawings.routes import Route
from ...page import Box, Page, Shape
from ..clips import enclosed


def _weights(count: int) -> Floats:
    t = np.linspace(0, 1, count)[:, None]
    return np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])


_FINE = _weights(33)


def bounds(route: Route) -> Box:
    points = (_FINE @ route).reshape(-1, 2)
    (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return left, top, right, bottom


def centre_lines(shape: Shape) -> shapely.Geometry:
    return shapely.MultiLineString([(_FINE @ route).reshape(-1, 2) for route, _ in shape.subpaths])


def interior(shape: Shape, rule: str) -> shapely.Geometry:
    """By the rule that this property of the shape names."""
    return enclosed(shape.subpaths, shape.source.context.style.values.get(rule) == "evenodd")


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
