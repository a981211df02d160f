"""Paths in the postfix notation that PDF and Ipe share: `m` moves, `l` draws a line, `c` a cubic and `h` closes."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..drawings.arrays import Floats
from ..drawings.routes import Route
from ..renderer.scene import Outline
from ..renderer.writers.numbers import NUDGE
from .document import Stretch
from .page import Subpath
from .places import between, length_to, straight, transformed

HAIRLINE = 0.2  # the width that stands for a pen of none
FARTHEST = 1e12  # a coordinate beyond this is no part of any picture


def affine(a: float, b: float, c: float, d: float, x: float, y: float) -> Floats:
    return np.array([[a, c, x], [b, d, y], [0, 0, 1]], float)


def magnification(matrix: Floats) -> float:
    """By how much a map multiplies lengths, as the mean over directions; 0 if it flattens the plane."""
    (a, c, _), (b, d, _), _ = matrix.tolist()
    return math.sqrt(abs(a * d - b * c))


class Tracer:
    """Collects a path's cubics as its operators come."""

    def __init__(self) -> None:
        self.numbers: list[float] = []  # eight for each cubic
        self.point: tuple[float, float] | None = None
        self._origin = (0.0, 0.0)
        self._first = 0  # the first cubic of the subpath in hand
        self._subpaths: list[tuple[int, int, bool]] = []

    def move(self, x: float, y: float) -> None:
        self._end(False)
        self.point = self._origin = (x, y)

    def line(self, x: float, y: float) -> None:
        if self.point is None:
            return self.move(x, y)
        u, v = self.point
        across, up = (x - u) / 3, (y - v) / 3
        self.numbers += (u, v, u + across, v + up, x - across, y - up, x, y)
        self.point = (x, y)

    def cubic(self, a: float, b: float, c: float, d: float, x: float, y: float) -> None:
        if self.point is None:
            return self.move(x, y)
        self.numbers += (*self.point, a, b, c, d, x, y)
        self.point = (x, y)

    def close(self) -> None:
        if self.point is not None and self.point != self._origin:
            self.line(*self._origin)
        self._end(True)

    def rectangle(self, x: float, y: float, width: float, height: float) -> None:
        self.move(x, y)
        self.line(x + width, y)
        self.line(x + width, y + height)
        self.line(x, y + height)
        self.close()

    def subpaths(self, matrix: Floats) -> list[Subpath]:
        """The path under a map; nothing if that throws it out of all bounds."""
        self._end(False)
        if not self._subpaths:
            return []
        cubics = transformed(np.array(self.numbers).reshape(-1, 2), matrix).reshape(-1, 4, 2)
        if not np.abs(cubics).max() < FARTHEST:
            return []
        return [Subpath(cubics[first:last], closed) for first, last, closed in self._subpaths]

    def _end(self, closed: bool) -> None:
        count = len(self.numbers) // 8
        if count > self._first:
            self._subpaths.append((self._first, count, closed))
        self._first = count


class Run(NamedTuple):
    """A subpath to write."""

    route: Route
    closed: bool
    distance: float  # from the start of the subpath that it was cut from, where dashes need it
    stretch: Stretch


def runs(subpaths: Sequence[Subpath], stretches: Sequence[Stretch], to_pen: Floats | None) -> Iterator[Run]:
    """The stretches as subpaths. `to_pen` maps the page to the space in which dashes are measured, if there are any."""
    reached: dict[int, tuple[float, float]] = {}  # by subpath: the last place measured, and its distance
    for stretch in stretches:
        route, closed = subpaths[stretch.subpath]
        if stretch.whole or to_pen is None:
            yield Run(stretch.route, closed and stretch.whole, 0.0, stretch)
            continue
        start = stretch.start % len(route) if closed else stretch.start
        place, distance = reached.get(stretch.subpath, (0.0, 0.0))
        if place > start:
            place, distance = 0.0, 0.0
        if start > place:
            passed = transformed(between(route, place, start), to_pen)
            distance += length_to(passed, len(passed))
        reached[stretch.subpath] = (start, distance)

        # The pattern begins again where a closed subpath starts, so a stretch that runs through there is two runs.
        seam = len(stretch.route)
        if closed and stretch.start < len(route) < stretch.end and seam > 1:
            misses = np.abs(stretch.route[1:, 0] - route[0, 0]).max(axis=1)
            if misses.min() < 1e-6:
                seam = int(misses.argmin()) + 1
        yield Run(stretch.route[:seam], False, distance, stretch)
        if seam < len(stretch.route):
            yield Run(stretch.route[seam:], False, 0.0, stretch)


def numerals(values: Sequence[float] | Floats, decimals: int = 4) -> str:
    nudge = NUDGE * 10.0 ** (3 - decimals)
    return " ".join(
        f"{round(float(value) + nudge, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".") for value in values
    )


def decimals_for(from_page: Floats) -> int:
    """How many decimals give a ten-thousandth of a point on the page."""
    shrinkage = magnification(from_page) ** 2 / np.abs(from_page[:2, :2]).max()
    return min(max(4 - round(math.log10(shrinkage or 1)), 1), 12)


def route_operators(route: Route, closed: bool, from_page: Floats) -> str:
    """A subpath in the coordinates that `from_page` leads to, as a line for its start and one for each cubic."""
    decimals = decimals_for(from_page)
    cubics, is_line = transformed(route, from_page).reshape(-1, 8).tolist(), straight(route).tolist()
    lines = [f"{numerals(cubics[0][:2], decimals)} m"]
    for cubic, line in zip(cubics, is_line, strict=True):
        lines.append(f"{numerals(cubic[6:], decimals)} l" if line else f"{numerals(cubic[2:], decimals)} c")
    if closed and is_line[-1] and len(cubics) > 2:
        lines.pop()
    return "\n".join(lines + ["h"] * closed)


def outline_operators(outline: Outline) -> str:
    lines, used = [], 0
    for verb in outline.verbs:
        count = {"C": 3, "Z": 0}.get(verb, 1)
        lines.append(f"{numerals(outline.points[used : used + count].ravel())} {verb.lower()}" if count else "h")
        used += count
    return "\n".join(lines)
