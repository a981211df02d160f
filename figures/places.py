"""Places on a route, each given as a cubic's number plus the parameter on it."""

from itertools import pairwise

import numpy as np

from ..drawings.arrays import Bools, Floats, Ints, norm, offsets, ranges
from ..drawings.routes import Paths, Route, blossom, evaluate

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


def between(route: Route, start: float, end: float) -> Route:
    """The part from `start` to `end`, which may run on round a closed route."""
    first = int(start)
    numbers = np.arange(first, max(int(np.ceil(end)), first + 1))
    whole = numbers.astype(float)
    return _trimmed(route[numbers % len(route)], start - whole, end - whole)


def between_each(paths: Paths, route: Ints, start: Floats, end: Floats) -> list[Route]:
    """`between` for many parts of the routes in `paths` at once."""
    first = start.astype(np.intp)
    counts = np.maximum(np.ceil(end).astype(np.intp) - first, 1)
    part, number = ranges(first, counts)
    control = paths.control[paths.start[route[part]] + number % np.diff(paths.start)[route[part]]]
    cubics, bounds = _trimmed(control, start[part] - number, end[part] - number), offsets(counts).tolist()
    return [cubics[low:high] for low, high in pairwise(bounds)]


def _trimmed(control: Route, low: Floats, high: Floats) -> Route:
    low, high = np.clip(low, 0, 1), np.clip(high, 0, 1)
    return np.stack([blossom(control, *[low] * (3 - n), *[high] * n) for n in range(4)], axis=1)


def length_to(route: Route, place: float) -> float:
    """The distance along a route from its start, by Gauss's quadrature. It gives a stretch its dashes' phase."""
    if place <= 0:
        return 0.0
    cubics = between(route, 0, place)
    speed = norm(evaluate(np.repeat(cubics, len(_NODES), axis=0), np.tile((_NODES + 1) / 2, len(cubics)))[1])
    return float((speed.reshape(len(cubics), -1) @ _WEIGHTS).sum() / 2)


def straight(route: Route) -> Bools:
    """The cubics that can be written as lines: their inner control points lie at the thirds."""
    chord = route[:, 3] - route[:, 0]
    stray = norm(route[:, 1] - route[:, 0] - chord / 3) + norm(route[:, 3] - route[:, 2] - chord / 3)
    return stray <= 1e-7 * norm(chord) + 1e-12 * np.abs(route).max(axis=(1, 2))


def transformed(points: Floats, matrix: Floats) -> Floats:
    """Points or routes under an affine map, given as a 3 by 3 matrix that acts on column vectors."""
    return points @ matrix[:2, :2].T + matrix[:2, 2]
