"""Vertex shapes: their outlines, and what lies inside them."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..drawings.arrays import Bools, Floats, norm
from .scene import Disc, Group, Item, Outline, Shape, polygons, rounded_box
from .style.pens import Mark


def _ring(count: int, turn: float, inner: float = 1.0) -> Floats:
    """Corners round a circle, every other one at `inner`, then stretched to fill the square."""
    angle = 2 * np.pi * (np.arange(count) + turn) / count
    points = np.column_stack([np.sin(angle), -np.cos(angle)]) * np.where(np.arange(count) % 2, inner, 1)[:, None]
    return (points - points.min(axis=0)) / np.ptp(points, axis=0) * 2 - 1


# Within the square from -1 to 1, with y down.
CORNERS = {
    "square": _ring(4, 0.5),
    "diamond": _ring(4, 0),
    "triangle": _ring(3, 0),
    "triangle-down": -_ring(3, 0),
    "pentagon": _ring(5, 0),
    "hexagon": _ring(6, 0.5),
    "octagon": _ring(8, 0.5),
    "parallelogram": np.array([(-0.6, -1), (1, -1), (0.6, 1), (-1, 1)]),
    "trapezium": np.array([(-0.6, -1), (0.6, -1), (1, 1), (-1, 1)]),
    "star": _ring(10, 0, 0.45),
}
ROUND = ("circle", "double-circle")
ROUNDING = 0.4  # the radius of a rounded box's corners, in its shorter half sides


def contains(shapes: np.ndarray, points: Floats) -> Bools:
    """Whether each point, in units of its vertex's half size, lies inside that vertex."""
    inside = np.where(np.isin(shapes, ROUND), norm(points), np.abs(points).max(axis=1)) < 1
    for shape in set(CORNERS).intersection(np.unique(shapes)):
        rows = shapes == shape
        inside[rows] = shapely.contains_xy(shapely.Polygon(CORNERS[shape]), points[rows, 0], points[rows, 1])
    return inside


def vertex_layer(marks: Sequence[Mark], centres: Floats, halves: Floats) -> Group:
    items: list[Item] = []
    for vertex, (mark, (x, y), (a, b)) in enumerate(zip(marks, centres.tolist(), halves.tolist(), strict=True)):
        name, paint = f"vertex-{vertex}", mark.paint
        if mark.shape == "none" or min(a, b) <= 0 or not (paint.fill or paint.stroke):
            continue
        if mark.shape == "circle" and a == b:
            items.append(Disc(x, y, a, paint, name))
        elif mark.shape == "double-circle":
            inset = 0.18 * min(a, b)
            inner = Shape(_outline("circle", x, y, a - inset, b - inset), paint._replace(fill=None))
            items.append(Group(name, [Shape(_outline("circle", x, y, a, b), paint), inner]))
        else:
            items.append(Shape(_outline(mark.shape, x, y, a, b), paint, name))
    return Group("vertices", items)


def _outline(shape: str, x: float, y: float, a: float, b: float) -> Outline:
    if shape in CORNERS:
        return polygons(CORNERS[shape] * (a, b) + (x, y))
    return rounded_box((x, y), (a, b), (a, b) if shape == "circle" else (ROUNDING * min(a, b),) * 2)
