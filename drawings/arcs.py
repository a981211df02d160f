"""Circular arcs as cubics. An elliptic arc is one of these under an affine map. Points are complex numbers here."""

import cmath
import math

import numpy as np

from .routes import Route

STEP = math.pi / 4  # a cubic that turns no further strays from its circle by under five millionths of the radius


def arc_points(start: complex, sweep: float) -> list[complex]:
    """Four control points for each cubic of the arc that leaves `start` and turns by `sweep` about the origin."""
    count = max(1, math.ceil(abs(sweep) / STEP - 1e-9))
    turn, handle = cmath.rect(1, sweep / count), 4j / 3 * math.tan(sweep / count / 4)
    points: list[complex] = []
    for _ in range(count):
        end = start * turn
        points += (start, start + start * handle, end - end * handle, end)
        start = end
    return points


def route_of(points: list[complex]) -> Route:
    """From four control points for each cubic."""
    return np.array(points, complex).view(float).reshape(-1, 4, 2)
