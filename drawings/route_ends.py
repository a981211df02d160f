"""Where routes meet their vertices."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from . import limits
from .arrays import Bools, Floats, Ints
from .looks import Frame, Point
from .routes import Route, blossom


def positions_from_routes(vertices: int, ends: Ints, routes: Mapping[int, Route]) -> list[Point | None] | None:
    """Each vertex where its routes end, as in a table of roads. None unless that places them all.

    A route may run from target to source, so each is first turned to agree with the other routes at its vertices.
    """
    tips = {edge: [(x, y) for x, y in (route[0, 0].tolist(), route[-1, 3].tolist())] for edge, route in routes.items()}
    if not all(abs(x) + abs(y) <= limits.COORDINATE for pair in tips.values() for x, y in pair):
        return None
    votes = Counter((vertex, tip) for edge, pair in tips.items() for vertex in ends[edge].tolist() for tip in pair)
    positions: list[Point | None] = [None] * vertices
    for edge, (first, last) in tips.items():
        source, target = ends[edge].tolist()
        if votes[source, last] + votes[target, first] > votes[source, first] + votes[target, last]:
            first, last = last, first
        positions[source], positions[target] = positions[source] or first, positions[target] or last
    return positions if all(positions) else None


def from_frame(route: Route, frame: Frame) -> Route:
    """The rest of a route from where it leaves a frame, found by bisection; all of it if it never does."""

    def outside(points: Floats) -> Bools:
        return (2 * np.abs(points - frame.centre) - frame.size).max(axis=1) >= 0

    leaving = np.flatnonzero(outside(route[:, 3]))
    if not len(leaving) or outside(route[:1, 0])[0]:
        return route
    rest, low, high, one = route[leaving[0] :], np.zeros(1), np.ones(1), np.ones(1)
    for _ in range(40):
        t = (low + high) / 2
        low, high = (low, t) if outside(blossom(rest[:1], t, t, t))[0] else (t, high)
    part = [blossom(rest[:1], *[low] * count, *[one] * (3 - count)) for count in (3, 2, 1)]
    return np.concatenate([np.stack([*part, rest[:1, 3]], axis=1), rest[1:]])
