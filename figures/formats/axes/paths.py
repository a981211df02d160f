"""Between matplotlib's paths and routes."""

from collections.abc import Iterable

import numpy as np
from matplotlib.path import Path

from ....drawings.routes import Route, polyline
from ...page import Subpath
from ...places import straight


def subpaths_of(path: Path) -> list[Subpath]:
    """In the path's own coordinates. A missing value breaks it, as it does when it is drawn."""
    points = np.asarray(path.vertices, float)
    if path.codes is None and np.isfinite(points).all():
        points = points[np.r_[True, np.diff(points, axis=0).any(axis=1)][: len(points)]]
        return [Subpath(polyline(points))] if len(points) > 1 else []

    # Points are complex numbers here, which is far quicker than an array for each.
    found: list[tuple[list[tuple[complex, ...]], bool]] = [([], False)]
    first = here = 0j
    for values, code in path.iter_segments(simplify=False):
        given = [first] if code == Path.CLOSEPOLY else np.ascontiguousarray(values).view(complex).tolist()
        end = given[-1]
        if code == Path.MOVETO:
            first = end
            found.append(([], False))
        elif any(point != here for point in given):
            if code == Path.CURVE3:
                given = [(here + 2 * given[0]) / 3, (end + 2 * given[0]) / 3, end]
            elif code != Path.CURVE4:
                given = [here + (end - here) / 3, end - (end - here) / 3, end]
            found[-1][0].append((here, *given))
        if code == Path.CLOSEPOLY:
            found[-1:] = [(found[-1][0], True), ([], False)]
        here = end
    return [Subpath(np.array(cubics).view(float).reshape(-1, 4, 2), closed) for cubics, closed in found if cubics]


def path_of(subpaths: Iterable[Subpath]) -> Path:
    listed: list[tuple[Route, bool]] = list(subpaths)
    if not listed:
        return Path(np.empty((0, 2)))
    cubics, counts = np.concatenate([route for route, _ in listed]), np.array([len(route) for route, _ in listed])
    # Each cubic has five places: a move to its start, its three further points, and a close. Most stay unused.
    codes, line = np.zeros((len(cubics), 5), np.uint8), straight(cubics)
    codes[np.cumsum(counts) - counts, 0] = Path.MOVETO
    codes[~line, 1:4], codes[line, 3] = Path.CURVE4, Path.LINETO
    codes[(np.cumsum(counts) - 1)[[closed for _, closed in listed]], 4] = Path.CLOSEPOLY
    return Path(cubics[:, [0, 1, 2, 3, 3]][codes > 0], codes[codes > 0])
