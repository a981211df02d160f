"""Knowing a figure again by its geometry: on the next slide, elsewhere in a document, or after a revision.

A stroke's course is three points: its two ends and its middle. A ring has no ends, so its course is the middle and two
corners of its box. Figures are alike when their courses are.
"""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, norm
from .page_strokes import PageStrokes, Stroke

FLATTEST = 0.2  # a frame's shorter side is at least this share of its longer one
SAME_PLACE = 0.05  # in points: what rounding does to a figure that is drawn again
MOST_VOTERS = 40  # so many strokes are enough to tell how far a figure has moved


def courses_of(strokes: PageStrokes, numbers: Ints) -> Floats:
    """(strokes, 3, 2)"""
    t, own = strokes.traces, [strokes.strokes[number] for number in numbers.tolist()]
    if not own:
        return np.empty((0, 3, 2))
    trace, at = np.array([place for stroke in own for place in _ends_and_middle(stroke)]).T
    courses = t.lines.point_at(trace.astype(np.intp), at).reshape(-1, 3, 2)
    for row, ring in ((row, stroke) for row, stroke in enumerate(own) if stroke.is_ring):
        traces = [link.trace for link in ring.links]
        courses[row] = np.linspace(t.low[traces].min(axis=0), t.high[traces].max(axis=0), 3)
    return courses


def _ends_and_middle(stroke: Stroke) -> list[tuple[int, float]]:
    """Each as a trace and a distance along it."""
    first, last, left = stroke.links[0], stroke.links[-1], stroke.length / 2
    for link in stroke.links:
        if left <= link.length:
            break
        left -= link.length
    middle = link.start + (left if link.stop >= link.start else -left)
    return [(first.trace, first.start), (link.trace, middle), (last.trace, last.stop)]


class Frame(NamedTuple):
    """The box of a figure's courses. Measured in shares of it, a figure is the same wherever and however large."""

    corner: Floats
    sides: Floats

    @classmethod
    def round(cls, courses: Floats) -> "Frame":
        low, high = courses.min(axis=(0, 1)), courses.max(axis=(0, 1))
        sides = np.maximum(high - low, FLATTEST * (high - low).max() + 1e-9)
        return cls((low + high - sides) / 2, sides)

    def shares(self, points: Floats) -> Floats:
        return (points - self.corner) / self.sides

    def points(self, shares: Floats) -> Floats:
        return self.corner + shares * self.sides


def nearest(courses: Floats, known: Floats, within: float) -> tuple[Ints, Floats]:
    """For each course the nearest known one and how far it strays from that; -1 and infinity if none is `within`."""
    row, other = shapely.STRtree(shapely.points(known[:, 1])).query(shapely.points(courses[:, 1]), "dwithin", within)
    apart = np.minimum(*(norm(courses[row] - known[other, ::way]).max(axis=1, initial=0) for way in (1, -1)))
    order = np.lexsort((other, apart))[::-1]  # the nearest is assigned last
    order = order[apart[order] <= within]
    found, distance = np.full(len(courses), -1), np.full(len(courses), np.inf)
    found[row[order]], distance[row[order]] = other[order], apart[order]
    return found, distance


def unlikeness(courses: Floats, known: Floats, within: float) -> float:
    """How far the worst course of either figure strays from the other figure."""
    return max(
        float(nearest(one, other, within)[1].max(initial=0)) for one, other in ((courses, known), (known, courses))
    )


def overlay_shift(courses: Floats, earlier: Floats) -> Floats | None:
    """How far a figure has moved since the slide before, if the smaller of the two is mostly a part of the larger."""
    if not len(courses) or not len(earlier):
        return None
    wanted = min(len(courses), len(earlier)) / 2

    def shared(shift: Floats) -> int:
        return int((nearest(courses - shift, earlier, SAME_PLACE)[0] >= 0).sum())

    if shared(np.zeros(2)) >= wanted:
        return np.zeros(2)
    # Strokes of the same length and direction vote for the way from the one to the other.
    voters = courses[:: len(courses) // MOST_VOTERS + 1]
    spans = [shapely.points(np.abs(each[:, 2] - each[:, 0])) for each in (voters, earlier)]
    row, other = shapely.STRtree(spans[1]).query(spans[0], "dwithin", SAME_PLACE)
    if not len(row):
        return None
    shifts = voters[row, 1] - earlier[other, 1]
    _, first, votes = np.unique(shifts.round(1), axis=0, return_index=True, return_counts=True)
    shift = shifts[first[votes.argmax()]]
    return shift if shared(shift) >= max(wanted, 3) else None
