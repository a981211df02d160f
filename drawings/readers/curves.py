"""The kinds of curve that editors draw through or near an edge's bends, as routes."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ..arcs import arc_points, route_of
from ..arrays import Floats, cross, dot, norm, unit
from ..looks import Point
from ..routes import Route, chain, polyline, quadratic, spline

SMOOTHING = 10.0  # how far from a smoothed bend its curve starts, in drawing units


def curve(kind: str, points: Sequence[Point], straightness: float = 0.0) -> Route | None:
    """`kind` is smooth, quad, spline, bezier or arc; any other is a polyline. None if all points are one."""
    given = np.array(points if kind == "bezier" else [point for point, _ in groupby(points)], float)
    if not np.ptp(given, axis=0).any():
        return None
    if len(given) > 2:
        if kind in ("smooth", "quad"):
            lengths = norm(np.diff(given, axis=0))
            reach = np.minimum(SMOOTHING, lengths / 2) if kind == "smooth" else lengths * (1 - straightness) / 2
            return _rounded(given, reach / lengths)
        if kind == "spline":
            return _natural_spline(given)
        if kind == "bezier":
            return _bezier(given)
        if kind == "arc" and len(given) == 3:
            return arc_through(*given)
    return polyline(given)


def _rounded(points: Floats, share: Floats) -> Route:
    """Each bend becomes a parabola that takes this share of the segment on either side."""
    first, last, share = points[:-1], points[1:], share[:, None]
    leave, arrive = first * (1 - share) + last * share, first * share + last * (1 - share)
    corners = [quadratic(*three) for three in zip(arrive[:-1], points[1:-1], leave[1:], strict=True)]
    return chain([polyline([points[0], arrive[0]]), *corners, polyline([leave[-1], points[-1]])])


def _natural_spline(points: Floats) -> Route:
    """The cubic spline through the points, by elimination in its tridiagonal system of tangents."""
    padded = np.concatenate([points[:1], points, points[-1:]])
    tangents, diagonal = 3 * (padded[2:] - padded[:-2]), np.full(len(points), 4.0)
    diagonal[[0, -1]] = 2
    for row in range(1, len(points)):
        diagonal[row] -= 1 / diagonal[row - 1]
        tangents[row] -= tangents[row - 1] / diagonal[row - 1]
    tangents[-1] /= diagonal[-1]
    for row in range(len(points) - 2, -1, -1):
        tangents[row] = (tangents[row] - tangents[row + 1]) / diagonal[row]
    return np.stack([points[:-1], points[:-1] + tangents[:-1] / 3, points[1:] - tangents[1:] / 3, points[1:]], axis=1)


def _bezier(points: Floats) -> Route:
    """Bends as control points: of cubics where they join smoothly as such, and otherwise of a B-spline."""
    if len(points) == 3:
        return quadratic(*points)
    if len(points) % 3 == 1:
        steps = unit(np.diff(points, axis=0))
        if (np.abs(cross(steps[2:-1:3], steps[3::3])) < 0.02).all():
            return spline(points)
    first, last = points[1:-2], points[2:-1]
    out, back = (2 * first + last) / 3, (first + 2 * last) / 3
    out[0], back[0] = first[0], (first[0] + last[0]) / 2
    out[-1], back[-1] = (first[-1] + last[-1]) / 2, last[-1]
    joints = np.concatenate([points[:1], (back[:-1] + out[1:]) / 2, points[-1:]])
    return np.stack([joints[:-1], out, back, joints[1:]], axis=1)


def arc_through(start: Floats, middle: Floats, end: Floats) -> Route:
    """The circular arc through three points."""
    before, after = unit(middle - start), unit(end - middle)
    half_turn = math.atan2(cross(before, after), dot(before, after))
    if abs(math.sin(half_turn)) < 1e-6:
        return polyline([start, middle, end])
    a, d = complex(*start), complex(*end)
    centre = (a + d) / 2 + 0.5j * (d - a) / math.tan(half_turn)
    points = [centre + z for z in arc_points(a - centre, 2 * half_turn)]
    return route_of([a, *points[1:-1], d])
