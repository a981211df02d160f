"""Routes: the chains of cubic Bézier curves that edges follow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Bools, Floats, Ints, cross, dot, norm, offsets, unit

# A route is an array (cubics, 4, 2) of control points. A straight line is a cubic like any other.
Route = Floats


def lines(start: Floats, end: Floats) -> Route:
    """Straight cubics, with their inner control points at the thirds."""
    step = (end - start) / 3
    return np.stack([start, start + step, end - step, end], axis=1)


def polyline(points: ArrayLike) -> Route:
    corners = np.asarray(points, float).reshape(-1, 2)
    return lines(corners[:-1], corners[1:])


def spline(points: ArrayLike) -> Route:
    """The route through 3n + 1 points: a start, then two controls and an end for each cubic."""
    given = np.asarray(points, float).reshape(-1, 2)
    return np.stack([given[:-1:3], given[1::3], given[2::3], given[3::3]], axis=1)


def quadratic(start: ArrayLike, control: ArrayLike, end: ArrayLike) -> Route:
    a, b, c = (np.asarray(point, float) for point in (start, control, end))
    return np.array([[a, (a + 2 * b) / 3, (c + 2 * b) / 3, c]])


def fan(start: Floats, end: Floats, count: int, spacing: float) -> list[Route]:
    """Arcs between two points, `spacing` apart in the middle unless that would bow them too far."""
    chord = end - start
    aside = unit(chord[::-1] * (1, -1)) * min(spacing, 0.3 * float(norm(chord)) / count**0.7)
    return [quadratic(start, start + chord / 2 + (2 * n - count + 1) * aside, end) for n in range(count)]


def chain(routes: Sequence[Route]) -> Route:
    """Routes end to end, with a straight cubic wherever one does not start at the last one's end."""
    cubics = np.concatenate(routes)
    breaks = np.flatnonzero((cubics[1:, 0] != cubics[:-1, 3]).any(axis=1))
    return np.insert(cubics, breaks + 1, lines(cubics[breaks, 3], cubics[breaks + 1, 0]), axis=0)


def reverse(route: Route) -> Route:
    return route[::-1, ::-1]


def blossom(control: Floats, r: Floats, s: Floats, t: Floats) -> Floats:
    """De Casteljau's steps with a parameter each: equal ones give a point, others a part's controls."""
    for step in (r, s, t):
        control = control[:, :-1] + step[:, None, None] * np.diff(control, axis=1)
    return control[:, 0]


def evaluate(control: Floats, t: Floats) -> tuple[Floats, Floats]:
    """The point and the velocity of each cubic at its own parameter."""
    a, b, c, d = control.transpose(1, 0, 2)
    first, t = 3 * (b - a), t[:, None]
    second = 3 * (c - b) - first
    third = d - a - first - second
    return a + t * (first + t * (second + t * third)), first + t * (2 * second + 3 * t * third)


@dataclass(frozen=True, eq=False)
class Paths:
    """The routes of all edges in flat arrays. Edge e owns cubics `start[e]:start[e + 1]`."""

    control: Floats
    straight: Bools
    start: Ints

    @classmethod
    def of(cls, ends: Floats, routes: Mapping[int, Route], tolerance: float) -> Paths:
        """Edges run straight between their `ends` (m, 2, 2) unless they have a route."""
        counts = np.ones(len(ends), np.intp)
        counts[list(routes)] = [len(route) for route in routes.values()]
        start = offsets(counts)
        control = np.empty((start[-1], 4, 2))
        control[start[:-1]] = lines(ends[:, 0], ends[:, 1])
        for edge, route in routes.items():
            control[start[edge] : start[edge + 1]] = route
        chord = control[:, 3] - control[:, 0]
        along, inner = unit(chord)[:, None], control[:, 1:3] - control[:, :1]
        beyond = np.abs(dot(along, inner) - norm(chord)[:, None] / 2) - norm(chord)[:, None] / 2
        aside = np.where(norm(along) > 0, np.abs(cross(along, inner)), norm(inner))
        straight = np.maximum(aside, beyond).max(axis=1) <= tolerance
        control[straight] = lines(control[straight, 0], control[straight, 3])
        return cls(control, straight, start)

    @property
    def edge(self) -> Ints:
        """The edge that each cubic belongs to."""
        return np.repeat(np.arange(len(self.start) - 1), np.diff(self.start))
