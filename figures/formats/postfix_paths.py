"""Paths in the postfix notation that PDF and Ipe share: `m` moves, `l` draws a line, `c` a cubic and `h` closes."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Floats, norm
from ...drawings.routes import Route
from ...renderer.scene import Outline
from ...renderer.writers.numbers import NUDGE
from ..document import Stretch
from ..page import Subpath
from ..places import straight, transformed

HAIRLINE = 0.2  # the width that stands for a pen of none
FARTHEST = 1e12  # a coordinate beyond this is no part of any picture
_NODES, _WEIGHTS = (np.array(np.polynomial.legendre.leggauss(24)) + np.array([[1], [0]])) / 2  # on 0..1
_IDLE_ZEROS = re.compile(r"\.?0++(?![\d.])")  # every number has a point, so these end its fraction


def affine(a: float, b: float, c: float, d: float, x: float, y: float) -> Floats:
    return np.array([[a, c, x], [b, d, y], [0, 0, 1]], float)


def inverse(matrix: Floats) -> Floats:
    """Of an affine map; all zeros if it has none."""
    (a, c, x), (b, d, y), _ = matrix.tolist()
    return np.array([[d, -c, c * y - d * x], [-b, a, b * x - a * y], [0, 0, a * d - b * c]]) / (
        a * d - b * c or math.inf
    )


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
        self._only_moved = False
        self._first = 0  # the first cubic of the subpath in hand
        self._subpaths: list[tuple[int, int, bool]] = []

    @property
    def cubics(self) -> int:
        return len(self.numbers) // 8

    def move(self, x: float, y: float) -> None:
        self._end(False)
        self.point = self._origin = (x, y)
        self._only_moved = True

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
        is_dot = self._only_moved and self.cubics == self._first  # which round caps paint
        if self.point is not None and (self.point != self._origin or is_dot):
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
        count, self._only_moved = self.cubics, False
        if count > self._first:
            self._subpaths.append((self._first, count, closed))
        self._first = count


class Run(NamedTuple):
    """A subpath to write."""

    route: Route
    closed: bool
    distance: float  # from the start of the subpath that it was cut from, where dashes need it
    stretch: Stretch

    @property
    def dashing(self) -> tuple[bool, float]:
        """Equal for runs that one operator can stroke: whether it drops the dashes, and where in them it starts."""
        return self.stretch.solid, self.distance


def runs(subpaths: Sequence[Subpath], stretches: Sequence[Stretch], to_pen: Floats | None) -> Iterator[Run]:
    """The stretches as subpaths. `to_pen` maps the page to the space in which dashes are measured, if there are any."""
    lengths: dict[int, Floats] = {}  # by subpath: from its start to that of each cubic
    for stretch in stretches:
        route, closed = subpaths[stretch.subpath]
        if stretch.whole or stretch.solid or to_pen is None:
            yield Run(stretch.route, closed and stretch.whole, 0.0, stretch)
            continue
        if stretch.subpath not in lengths:
            lengths[stretch.subpath] = np.cumsum([0, *_lengths(route[:-1], 1, to_pen)])
        start = stretch.start % len(route) if closed else stretch.start
        cubic = min(int(start), len(route) - 1)
        distance = float(lengths[stretch.subpath][cubic] + _lengths(route[cubic, None], start - cubic, to_pen)[0])

        # The pattern begins again where a closed subpath starts, so a stretch that runs through there is two runs.
        seam = len(stretch.route)
        if closed and stretch.start < len(route) < stretch.end and seam > 1:
            misses = np.abs(stretch.route[1:, 0] - route[0, 0]).max(axis=1)
            if misses.min() < 1e-6:
                seam = int(misses.argmin()) + 1
        yield Run(stretch.route[:seam], False, distance, stretch)
        if seam < len(stretch.route):
            yield Run(stretch.route[seam:], False, 0.0, stretch)


def _lengths(cubics: Route, end: float, matrix: Floats) -> Floats:
    """The length of each cubic up to a parameter, under a map, by Gauss's quadrature."""
    t = _NODES * end
    velocities = 3 * np.array([(1 - t) ** 2, 2 * t * (1 - t), t**2]).T @ (cubics[:, 1:] - cubics[:, :-1])
    return norm(velocities @ matrix[:2, :2].T) @ _WEIGHTS * end


def numerals(values: Sequence[float] | Floats, decimals: int = 4) -> str:
    return _filled(" ".join("@" * len(values)), np.asarray(values, float), decimals)


def _filled(template: str, values: Floats, decimals: int) -> str:
    """A template with a number, as short as can be, for each `@`."""
    rounded = np.round(values + NUDGE * 10.0 ** (3 - decimals), decimals) + 0.0
    return _IDLE_ZEROS.sub("", template.replace("@", f"%.{decimals}f") % tuple(rounded.tolist()))


def decimals_for(from_page: Floats) -> int:
    """How many decimals give a ten-thousandth of a point on the page."""
    shrinkage = magnification(from_page) ** 2 / np.abs(from_page[:2, :2]).max()
    return min(max(4 - round(math.log10(shrinkage or 1)), 1), 12)


def run_operators(kept: Sequence[Run], from_page: Floats) -> list[str]:
    """Each run in the coordinates that `from_page` leads to, with a line for its start and one for each cubic."""
    if not kept:
        return []
    cubics = np.concatenate([run.route for run in kept])
    is_line, written, templates, first = straight(cubics), np.ones((len(cubics), 4), bool), [], 0
    written[:, 0], written[is_line, 1:3] = False, False
    steps = ["@ @ l" if line else "@ @ @ @ @ @ c" for line in is_line.tolist()]
    for run in kept:
        last = first + len(run.route)
        implied = run.closed and len(run.route) > 2 and bool(is_line[last - 1])  # `h` draws the closing side
        written[first, 0], written[last - 1, 3] = True, not implied
        templates.append("\n".join(["@ @ m", *steps[first : last - implied], *"h" * run.closed]))
        first = last
    values = transformed(cubics[written], from_page).ravel()
    return _filled("|".join(templates), values, decimals_for(from_page)).split("|")


def ring_operators(area: shapely.Geometry, from_page: Floats) -> str:
    """An area's outlines for the even-odd rule, in the coordinates that `from_page` leads to, with a line for each."""
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(area)), return_index=True)
    if not len(points):
        return ""
    template = "\n".join("@ @ m" + " @ @ l" * (count - 2) + " h" for count in np.bincount(ring).tolist() if count)
    corners = points[:-1][ring[1:] == ring[:-1]]  # a ring's last point repeats its first
    return _filled(template, transformed(corners, from_page).ravel(), max(decimals_for(from_page) - 1, 1))


def outline_operators(outline: Outline) -> str:
    steps = {"M": "@ @ m", "L": "@ @ l", "C": "@ @ @ @ @ @ c", "Z": "h"}
    return _filled("\n".join(steps[verb] for verb in outline.verbs), outline.points.ravel(), 3)
