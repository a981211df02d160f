"""A glance at a page, to pass over those that have only text, and rules and boxes that keep apart."""

import numpy as np
import shapely

from ...page import Page, Shape
from ...places import straight
from .reader import Library, PageReader

_MOST_SUBPATHS = 200  # more are a figure, and not worth a glance as well as a reading
_NEAR = 2.0  # in points; lines that come this close may be taken to join, and so to cross


class MayCross(Exception):
    """Ends the glance."""


class Glance(PageReader):
    """Reading raises MayCross at the first curve, which might cross itself."""

    def __init__(self, library: Library, page: Page) -> None:
        super().__init__(library, page, paths_only=True)
        self._lines: list[shapely.LineString] = []
        self._reaches: list[float] = []

    def add(self, shape: Shape) -> None:
        for route, _ in shape.subpaths:
            if len(self._lines) == _MOST_SUBPATHS or not straight(route).all():
                raise MayCross
            self._lines.append(shapely.linestrings(np.vstack([route[:, 0], route[-1, 3]])))
            self._reaches.append(_NEAR + (shape.pen.width if shape.pen else 0))

    def lines_meet(self) -> bool:
        """After reading: whether any line meets itself or another."""
        if not self._lines:
            return False
        one, other = shapely.STRtree(self._lines).query(self._lines, "dwithin", self._reaches)
        return bool((one != other).any() or not shapely.is_simple(self._lines).all())
