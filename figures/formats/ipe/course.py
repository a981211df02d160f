"""The course of an Ipe path, from its operators, with what Ipe needs to know to place its arrows."""

import math
import re

import numpy as np

from ....drawings.arrays import Floats
from ....drawings.errors import quote
from ....drawings.routes import Route, spline
from ... import limits
from ...page import Subpath
from ..postfix_paths import Tracer, affine, magnification
from .elements import Element, Unreadable
from .splines import arc, cardinal_spline, clamped_spline, closed_spline, old_spline

_OPERATOR = re.compile(r"(?<!\S)([mlhaeuqcsCL*])(?!\S)")
_OPERANDS = {"m": 2, "l": 2, "h": 0, "a": 8, "e": 6}
_ON_THE_ARC = 0.5  # by how much the ends of an arc, which are rounded, may miss it


class Course:
    """Everything is in the path's own coordinates."""

    def __init__(self, element: Element, text: str) -> None:
        self._tracer = Tracer()
        self.arcs: dict[int, Floats] = {}  # the ellipse of each cubic that is part of an arc, by its number
        self.polyline = True
        self.exact = True
        # The way that an arrow points at the start and at the end. Ipe draws none where this is zero.
        self.backward: tuple[float, float] | None = None
        self.forward = (0.0, 0.0)

        *parts, rest = _OPERATOR.split(text)
        beziers: list[float] = []
        for operands, operator in zip(parts[::2], parts[1::2], strict=True):
            values = element.parse(operands)
            if self.cubics + len(values) // 2 > limits.CUBICS:
                raise Unreadable(element.line, f"this path has more than {limits.CUBICS:,} lines and curves")
            if operator == "*":
                beziers = values
            elif not self._follow(operator, values, beziers):
                raise Unreadable(element.line, f"{quote(' '.join([*operands.split(), operator]))} is no step of a path")
            else:
                beziers = []
        if rest.strip():
            raise Unreadable(element.line, f"this path ends in {quote(rest.strip())}, which is no operator")

    @property
    def cubics(self) -> int:
        return self._tracer.cubics

    def subpaths(self, matrix: Floats) -> list[Subpath]:
        return self._tracer.subpaths(matrix)

    def _follow(self, operator: str, values: list[float], beziers: list[float]) -> bool:
        """False if Ipe would refuse the step."""
        tracer, point = self._tracer, self._tracer.point
        if operator in _OPERANDS:
            if len(values) != _OPERANDS[operator]:
                return False
        elif len(values) < (6 if operator == "u" else 2) or len(values) % 2 != (operator == "C"):
            return False

        if operator == "m":
            tracer.move(*values)
        elif operator in "eu":
            route = arc(affine(*values), 0, math.tau) if operator == "e" else closed_spline(np.reshape(values, (-1, 2)))
            route[-1, 3] = route[0, 0]
            tracer.move(*route[0, 0].tolist())
            self._add(route, affine(*values) if operator == "e" else None)
            self._close()
        elif point is None:
            return False
        elif operator == "h":
            self._close()
        elif operator == "l":
            tracer.line(*values)
            self._aim([*point, *values])
        elif operator == "a":
            return self._add_arc(point, affine(*values[:6]), values[6:])
        else:
            return self._add_spline(operator, [*point, *values], beziers)
        return True

    def _close(self) -> None:
        self._tracer.close()
        self._tracer.point = None

    def _aim(self, controls: list[float]) -> None:
        self.backward = self.backward or (controls[0] - controls[2], controls[1] - controls[3])
        self.forward = (controls[-2] - controls[-4], controls[-1] - controls[-3])

    def _add(self, route: Route, ellipse: Floats | None = None) -> None:
        self.polyline = False
        for cubic in route[:, 1:].reshape(-1, 6).tolist():
            if ellipse is not None:
                self.arcs[self.cubics] = ellipse
            self._tracer.cubic(*cubic)

    def _add_arc(self, start: tuple[float, float], ellipse: Floats, end: list[float]) -> bool:
        if magnification(ellipse) < 1e-15:
            return False
        (x, u), (y, v) = np.linalg.solve(ellipse[:2, :2], (np.array([start, end]) - ellipse[:2, 2]).T)
        first = math.atan2(y, x)
        route = arc(ellipse, first, (math.atan2(v, u) - first) % math.tau)
        self._aim([*route[0, :2].ravel().tolist(), *route[-1, 2:].ravel().tolist()])
        # Ipe's screen and its PDF join an arc in different ways to ends that are not on it.
        self.exact &= max(math.dist(route[0, 0], start), math.dist(route[-1, 3], end)) < _ON_THE_ARC
        route[-1, 3] = end
        self._add(route, ellipse)
        return True

    def _add_spline(self, operator: str, values: list[float], beziers: list[float]) -> bool:
        tension = values.pop() if operator == "C" else 0.5
        points = np.reshape(values, (-1, 2))
        if operator == "L" and beziers:
            if len(beziers) % 6 != 4:
                return False
            self._add(spline([*values[:2], *beziers, *values[-2:]]))
        elif operator in "CL":
            self._add(cardinal_spline(points, tension))
            self.exact &= operator == "C" or len(points) == 2  # a clothoid that comes without its cubics is estimated
        else:
            self._add(old_spline(points) if operator == "s" else clamped_spline(points))
        self._aim(values)
        return True
