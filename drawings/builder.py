"""The one place where input becomes a Drawing, and so the one place that validates it."""

import math
from collections.abc import Hashable
from typing import NoReturn

import numpy as np

from edgecasing.drawings import limits
from edgecasing.drawings.arrays import norm
from edgecasing.drawings.drawing import Drawing
from edgecasing.drawings.errors import InputError, quote, some
from edgecasing.drawings.looks import EdgeLook, Frame, Point, VertexLook
from edgecasing.drawings.routes import Route, reverse


class Builder:
    """Collects vertices and edges in any order. Each `place` says where in the input they stand."""

    def __init__(self, name: str, *, y_down: bool = False) -> None:
        self.name, self.y_down = name, y_down
        self.frames: list[Frame] = []
        self.warnings: list[str] = []
        self._numbers: dict[Hashable, int] = {}
        self._positions: list[Point | None] = []
        self._edges: list[tuple[str, Hashable, Hashable]] = []
        self._routes: dict[int, Route] = {}
        self._vertex_looks: dict[int, VertexLook] = {}
        self._edge_looks: dict[int, EdgeLook] = {}

    def fail(self, place: str, cause: object) -> NoReturn:
        raise InputError(f"{self.name}: {place}: {cause}") from None

    def number(self, place: str, what: str, value: object) -> float:
        try:
            number = math.nan if isinstance(value, bool) else float(value)  # type: ignore[arg-type]
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if not math.isfinite(number):
            self.fail(place, f"{what} is {quote(value)}, which is not a finite number")
        if abs(number) > limits.COORDINATE:
            self.fail(place, f"{what} is {number:g}; the limit is {limits.COORDINATE:g}")
        return number

    def point(self, place: str, value: object) -> Point:
        """The first two numbers of a sequence."""
        if not isinstance(value, list | tuple | np.ndarray) or len(value) not in (2, 3):
            self.fail(place, f"the position {quote(value)} is not a pair of numbers")
        return self.number(place, "x", value[0]), self.number(place, "y", value[1])

    def vertex(self, place: str, key: Hashable, position: object, look: VertexLook | None = None) -> None:
        if key in self._numbers:
            self.fail(place, f"a second vertex is called {quote(key)}")
        if look:
            self._vertex_looks[len(self._numbers)] = look
        self._numbers[key] = len(self._numbers)
        self._positions.append(None if position is None else self.point(place, position))

    def edge(
        self,
        place: str,
        source: Hashable,
        target: Hashable,
        route: Route | None = None,
        look: EdgeLook | None = None,
    ) -> None:
        if route is not None and len(route):
            if not (np.abs(route) <= limits.COORDINATE).all():
                self.fail(place, "its route has a coordinate that is not a finite number")
            self._routes[len(self._edges)] = route
        if look:
            self._edge_looks[len(self._edges)] = look
        self._edges.append((place, source, target))

    def build(self) -> Drawing:
        ends = [[self._find(place, key) for key in keys] for place, *keys in self._edges]
        lost = [quote(key) for key, number in self._numbers.items() if self._positions[number] is None]
        if lost:
            self.fail("vertices", f"no position for {some(lost)}")
        positions = np.array(self._positions, float).reshape(-1, 2)
        for edge, route in self._routes.items():
            tips, vertices = np.array([route[0, 0], route[-1, 3]]), positions[ends[edge]]
            if (norm(tips[::-1] - vertices) < norm(tips - vertices)).all():
                self._routes[edge] = reverse(route)
        return Drawing(
            [str(key) for key in self._numbers],
            positions,
            np.array(ends, np.intp).reshape(-1, 2),
            self._routes,
            self._vertex_looks,
            self._edge_looks,
            self.frames,
            self.y_down,
            self.name,
            self.warnings,
        )

    def _find(self, place: str, key: Hashable) -> int:
        if key not in self._numbers:
            self.fail(place, f"unknown vertex {quote(key)}")
        return self._numbers[key]
