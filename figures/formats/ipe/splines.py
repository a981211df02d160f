"""Ipe's splines and arcs as cubics."""

import cmath

import numpy as np

from ....drawings.arcs import arc_points, route_of
from ....drawings.arrays import Floats
from ....drawings.routes import Route, polyline, quadratic
from ...places import transformed


def clamped_spline(points: Floats) -> Route:
    """`c` and `q`: a line, a Bézier curve, or a B-spline whose end knots are threefold."""
    if len(points) < 4:
        return polyline(points) if len(points) == 2 else quadratic(*points)
    knots = np.clip(np.arange(len(points) + 2) - 2, 0, len(points) - 3)
    return _b_spline(points, knots)


def old_spline(points: Floats) -> Route:
    """`s`: a uniform B-spline whose end points are threefold, so that its first and last cubics are straight."""
    tripled = points[np.clip(np.arange(-2, len(points) + 2), 0, len(points) - 1)]
    route = _b_spline(tripled, np.arange(len(tripled) + 2))
    return np.concatenate([polyline(route[0, ::3]), route[1:-1], polyline(route[-1, ::3])])


def closed_spline(points: Floats) -> Route:
    """`u`: a uniform B-spline."""
    return _b_spline(np.concatenate([points, points[:3]]), np.arange(len(points) + 5))


def cardinal_spline(points: Floats, tension: float) -> Route:
    """`C`: through the points, at each of them parallel to the line between its neighbours."""
    if len(points) == 2:
        return polyline(points)
    handles = (np.vstack([points[1:], points[-1]]) - np.vstack([points[0], points[:-1]])) * tension / 3
    return np.stack([points[:-1], points[:-1] + handles[:-1], points[1:] - handles[1:], points[1:]], axis=1)


def arc(ellipse: Floats, start: float, sweep: float) -> Route:
    """Part of the unit circle under a map, in steps of at most 45 degrees."""
    return transformed(route_of(arc_points(cmath.rect(1, start), sweep)), ellipse)


def _b_spline(points: Floats, knots: np.ndarray) -> Route:
    """Boehm's construction: each leg of the control polygon is cut in three, in the ratio of three knot intervals."""
    intervals = np.diff(knots)
    before, own, after = intervals[:-2, None], intervals[1:-1, None], intervals[2:, None]
    legs = np.diff(points, axis=0) / (before + own + after)
    first, second = points[:-1] + before * legs, points[1:] - after * legs
    joints = (own[1:] * second[:-1] + own[:-1] * first[1:]) / (own[:-1] + own[1:])
    return np.stack([joints[:-1], first[1:-1], second[1:-1], joints[1:]], axis=1)
