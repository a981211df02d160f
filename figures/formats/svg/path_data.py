"""Subpaths as path data."""

import math
from collections.abc import Iterable

from ...page import Subpath
from ...places import straight
from .transforms import Matrix
from .values import written


def digits_under(matrix: Matrix) -> int:
    """How many decimals place a point of this user space to within a 3000th of a point on the page."""
    return min(max(math.ceil(3.5 + math.log10(max(map(abs, matrix[:4])))), 0), 15)


def path_data(subpaths: Iterable[Subpath], digits: int) -> str:
    parts = []
    for route, closed in subpaths:
        lines, cubics = straight(route).tolist(), route.reshape(-1, 8).tolist()
        if closed and lines[-1] and len(cubics) > 1:  # Z draws it
            del lines[-1], cubics[-1]
        commands = [("M", cubics[0][:2])]
        commands += [("L", row[6:]) if line else ("C", row[2:]) for line, row in zip(lines, cubics, strict=True)]
        parts += [letter + " ".join([written(value, digits) for value in values]) for letter, values in commands]
        parts += ["Z"] * closed
    return " ".join(parts)
