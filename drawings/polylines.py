"""Edges flattened to polylines, for finding crossings and measuring along and between edges."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from . import limits
from .arrays import Floats, Ints, dot, norm, offsets, ranges, starts, unit
from .errors import InputError
from .routes import Paths, evaluate

CUBIC_FLATNESS = 2e-4  # how far a chord may stray from its curve, as a share of the cubic's length
DRAWING_FLATNESS = 1e-5  # ... or of the whole drawing, if that is more


@dataclass(frozen=True, eq=False)
class Polylines:
    """Edge e owns points `start[e]:start[e + 1]`. A segment has the number of its first point."""

    points: Floats
    start: Ints
    edge: Ints  # per point
    at: Floats  # per point: the distance along its edge
    cubic: Ints  # per segment: the cubic of the route that it comes from
    span: Floats  # per segment: the cubic's parameter at its two ends
    error: Floats  # per segment: how far the true curve may be; 0 on straight cubics

    @cached_property
    def lengths(self) -> Floats:
        return self.at[self.start[1:] - 1]

    @cached_property
    def segments(self) -> Ints:
        return np.flatnonzero(self.edge[1:] == self.edge[:-1])

    @cached_property
    def step(self) -> Floats:
        """Each segment's length; 0 at an edge's last point."""
        step = np.zeros(len(self.points))
        step[self.segments] = norm(self.points[self.segments + 1] - self.points[self.segments])
        return step

    @cached_property
    def direction(self) -> Floats:
        direction = np.zeros_like(self.points)
        direction[self.segments] = unit(self.points[self.segments + 1] - self.points[self.segments])
        return direction

    @cached_property
    def _ruler(self) -> Floats:
        """One increasing scale over all points: the edge's number plus half the share of it walked."""
        return self.edge + self.at / (2 * np.where(self.lengths > 0, self.lengths, 1))[self.edge]

    def segment_at(self, edge: Ints, at: Floats) -> Ints:
        """The segment that holds each place; places past an end belong to the end segment."""
        first, length = self.start[edge], self.lengths[edge]
        if len(self.points) == 2 * len(self.segments) == 2 * len(self.lengths):
            return first
        share = np.clip(at, 0, length) / (2 * np.where(length > 0, length, 1))
        found = np.searchsorted(self._ruler, edge + share, "right") - 1
        return np.maximum(np.minimum(found, self.start[edge + 1] - 2), first)

    def point_at(self, edge: Ints, at: Floats) -> Floats:
        segment = self.segment_at(edge, at)
        along = np.clip(at - self.at[segment], 0, self.step[segment])
        return self.points[segment] + along[:, None] * self.direction[segment]

    def parameter_at(self, edge: Ints, at: Floats) -> tuple[Ints, Floats]:
        """The cubic of the true route, and its parameter, at each place."""
        segment = self.segment_at(edge, at)
        step = self.step[segment]
        share = np.clip((at - self.at[segment]) / np.where(step > 0, step, 1), 0, 1)
        low, high = self.span[segment].T
        return self.cubic[segment], low + share * (high - low)

    def nearest(self, points: Floats, edge: Ints, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """Each point's distance to its own stretch `low..high` of an edge, and where along that is."""
        if not len(points):
            return np.empty(0), np.empty(0)
        first = self.segment_at(edge, low)
        counts = self.segment_at(edge, high) - first + 1
        owner, segment = ranges(first, counts)
        offset, direction = points[owner] - self.points[segment], self.direction[segment]
        base = self.at[segment]
        along = np.clip(dot(offset, direction), low[owner] - base, high[owner] - base)
        along = np.clip(along, 0, self.step[segment])
        distance = norm(offset - along[:, None] * direction)
        least = np.minimum.reduceat(distance, offsets(counts)[:-1])
        best, foot = distance == least[owner], np.empty(len(points))
        foot[owner[best]] = (base + along)[best]
        return least, foot

    def moved(self, points: Floats, scale: float) -> Polylines:
        """The same lines after a similarity that took them to `points`."""
        return replace(self, points=points, at=self.at * scale, error=self.error * scale)


def flatten(paths: Paths, size: float, tolerance: float) -> Polylines:
    """Steps are even in number and in parameter, so a route and its reverse give the same points."""
    control, curved = paths.control, ~paths.straight
    steps, error = np.ones(len(control), np.intp), np.zeros(len(control))
    bend = 0.75 * norm(np.diff(control[curved], 2, axis=1)).max(axis=1)  # n chords stray by bend / n^2
    length = norm(np.diff(control[curved], axis=1)).sum(axis=1)
    allowed = np.maximum(CUBIC_FLATNESS * length, DRAWING_FLATNESS * size)
    steps[curved] = 2 * np.maximum(2, np.ceil(np.sqrt(bend / allowed) / 2 - 1e-6))
    error[curved] = bend / steps[curved] ** 2
    if steps.sum() > limits.SEGMENTS:
        raise InputError(f"its edges flatten to {steps.sum():,} segments; the limit is {limits.SEGMENTS:,}")

    last = paths.start[1:] - 1
    counts = steps.copy()
    counts[last] += 1
    cubic, number = ranges(np.zeros_like(counts), counts)
    span = np.column_stack([number, number + 1]) / steps[cubic, None]
    points = evaluate(control[cubic], span[:, 0])[0]
    points[offsets(counts)[last + 1] - 1] = control[last, 3]
    edge = paths.edge[cubic]

    # A segment too short to have a direction gives up its first point.
    keep = np.ones(len(points), bool)
    keep[:-1] = (edge[1:] != edge[:-1]) | (norm(np.diff(points, axis=0)) > tolerance)
    points, edge, cubic, span = points[keep], edge[keep], cubic[keep], span[keep]
    start = starts(edge, len(last))
    at = np.zeros(len(points))
    step = norm(np.diff(points, axis=0))
    single = start[:-1][np.diff(start) == 2]
    at[single + 1] = step[single]
    for long in np.flatnonzero(np.diff(start) > 2).tolist():  # one sum over all edges would lose digits
        np.cumsum(step[start[long] : start[long + 1] - 1], out=at[start[long] + 1 : start[long + 1]])
    return Polylines(points, start, edge, at, cubic, span, error[cubic])
