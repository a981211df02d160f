"""SVG path data as a route."""

import cmath
import math
import re
from itertools import pairwise

import numpy as np
import svg.path

from ..errors import InputError, quote
from ..routes import Route, chain, spline

_NUMBER = r"[-+]?+(?:\d++\.?+\d*+|\.\d++)(?:[eE][-+]?\d++)?+"
_POINT = rf"\s*+{_NUMBER}[\s,]++{_NUMBER}[\s,]*+"
_PLAIN = re.compile(rf"\s*M{_POINT}(?:L{_POINT}|C(?:{_POINT}){{3}})++")


def parse_path(text: str) -> Route | None:
    """All commands, absolute and relative. A jump between subpaths is drawn as a line."""
    if _PLAIN.fullmatch(text):
        return _plain_route(text)
    if stray := re.search(r"[^MmLlHhVvCcSsQqTtAaZz\d\s,.eE+-]\w*|^\s*[^Mm\s]", text):
        raise InputError(f"its path has {quote(stray[0])} where a command or a finite number belongs")
    try:
        cubics = [cubic for segment in svg.path.parse_path(text) for cubic in _cubics(segment)]
    except (ValueError, IndexError, TypeError, ArithmeticError, AssertionError):
        raise InputError(f"its path {quote(text)} is not valid SVG path data") from None
    points = np.array(cubics, complex).reshape(-1, 4)
    if not np.isfinite(points).all():
        raise InputError("its path has a coordinate that is not a finite number")
    return chain([spline(np.column_stack([row.real, row.imag])) for row in points]) if cubics else None


def _plain_route(text: str) -> Route:
    """Most paths have only absolute lines and cubics, which need no general parser."""
    first, *parts = (list(map(float, re.findall(_NUMBER, part))) for part in re.split("[LC]", text))
    (x, y), flat = first, []
    for part in parts:
        if len(part) == 2:
            dx, dy = (part[0] - x) / 3, (part[1] - y) / 3
            part = [x + dx, y + dy, part[0] - dx, part[1] - dy, *part]
        flat += [x, y, *part]
        x, y = part[4:]
    route = np.array(flat).reshape(-1, 4, 2)
    if not all(map(math.isfinite, flat)):
        raise InputError("its path has a coordinate that is not a finite number")
    return route


def _cubics(segment: svg.path.PathSegment) -> list[list[complex]]:
    a, d = segment.start, segment.end
    if isinstance(segment, svg.path.Move):
        return []
    if isinstance(segment, svg.path.CubicBezier):
        return [[a, segment.control1, segment.control2, d]]
    if isinstance(segment, svg.path.QuadraticBezier):
        return [[a, (a + 2 * segment.control) / 3, (d + 2 * segment.control) / 3, d]]
    if isinstance(segment, svg.path.Arc) and a != d and segment.radius.real and segment.radius.imag:
        return _arc(segment)
    return [[a, a + (d - a) / 3, d - (d - a) / 3, d]]


def _arc(arc: svg.path.Arc) -> list[list[complex]]:
    """One cubic per eighth of a turn strays from the ellipse by under five millionths of its radius."""
    radius, turn = arc.radius * arc.radius_scale, cmath.rect(1, math.radians(arc.rotation))

    def place(z: complex) -> complex:
        return arc.center + turn * complex(z.real * radius.real, z.imag * radius.imag)

    angles = np.radians(np.linspace(arc.theta, arc.theta + arc.delta, math.ceil(abs(arc.delta) / 45) + 1))
    handle = 4j / 3 * math.tan((angles[1] - angles[0]) / 4)
    cubics = [[place(z) for z in (a, a + a * handle, d - d * handle, d)] for a, d in pairwise(np.exp(1j * angles))]
    cubics[0][0], cubics[-1][3] = arc.start, arc.end
    return cubics
