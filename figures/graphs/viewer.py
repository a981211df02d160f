"""What a viewer shows at each crossing, given masks, the views of a page, and what cannot be known."""

from collections.abc import Callable
from itertools import combinations
from typing import Self

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, ranges, starts
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import plural
from ..lines.traces import Traces
from ..page import Shape

Views = frozenset[int] | None  # None stands for them all


class Viewer:
    """It has a row for each `shape` that paints a passage, with that passage's `crossing`."""

    def __init__(self, a: Arrangement, t: Traces, passage: Ints, shape: Ints, released: bool = False) -> None:
        self._a, self._shapes, self._passage = a, t.page.shapes, passage
        self.crossing, self.shape, self.released = a.crossing[passage], shape, released
        shown = t.unclipped(shape, a.points[self.crossing]) & (released or self._unmasked(shape, self.crossing))
        self.absent: Bools = np.bincount(passage, shown, len(a.edge)) == 0  # per passage: it is clipped or masked away
        self._views = {} if released else self._views_of_crossings(shown)

    @classmethod
    def of_traces(cls, a: Arrangement, t: Traces, edge: Ints, trace: Ints, widths: Floats) -> Self:
        """From pairs of an edge and a trace that was drawn for it. Edges that lie on one another share a passage."""
        line = a.drawing.line_of[edge]
        first = starts(line, a.edges)
        passage, row = ranges(first[a.edge], np.diff(first)[a.edge])
        row = np.argsort(line, kind="stable")[row]
        # Of an edge in several traces, those count that are about as near to the crossing as any.
        several, distance = np.bincount(edge)[edge[row]] > 1, np.zeros(len(row))
        spots = shapely.points(a.points[a.crossing[passage[several]]])
        distance[several] = shapely.distance(t.curves[trace[row[several]]], spots)
        nearest = np.full(len(a.edge), np.inf)
        np.minimum.at(nearest, passage, distance)
        near = distance <= nearest[passage] + widths[edge[row]] / 2
        return cls(a, t, passage[near], t.shape[trace[row[near]]])

    @classmethod
    def as_released(cls, a: Arrangement, t: Traces, first_trace: Ints) -> Self:
        """An edge's first shape stands for it, and all that is numbered shows wherever its clip lets it."""
        return cls(a, t, np.arange(len(a.edge)), t.shape[first_trace[a.edge]], released=True)

    def can_hide(self, shape: Ints, crossing: Ints) -> Bools:
        """For pairs of a shape and a crossing that it covers: whether it shows there whenever the crossing does."""
        if self.released:
            return self._holds(shape, lambda each: each.numbered)
        hides = self._unmasked(shape, crossing)
        for row in np.flatnonzero(self._holds(shape, lambda each: each.views is not None)).tolist():
            own, needed = self._shapes[shape[row]].views, self._views.get(int(crossing[row]))
            hides[row] &= needed is not None and own is not None and needed <= own
        return hides

    def in_holes(self) -> Ints:
        """The crossings at which one passage shows, and another lies in a hole of its clip or mask."""
        a = self._a
        bridged = np.bincount(a.crossing, self.absent) < a.degree
        rows = np.flatnonzero(self.absent[self._passage] & bridged[self.crossing])
        shapes, which = np.unique(self.shape[rows], return_inverse=True)
        areas = np.array([(self._shapes[n].clip, self._shapes[n].shown) for n in shapes.tolist()], object)
        hulls, (x, y) = shapely.convex_hull(areas.reshape(-1, 2))[which], a.points[self.crossing[rows]].T[..., None]
        return self.crossing[rows[(shapely.contains_xy(hulls, x, y) | shapely.is_missing(hulls)).all(axis=1)]]

    def in_no_view(self) -> Bools:
        """Per crossing: no view shows two of its passages."""
        apart = [crossing for crossing, views in self._views.items() if views == frozenset()]
        return np.isin(np.arange(len(self._a.points)), apart)

    def doubts(self, among: Bools) -> tuple[Bools, tuple[str, ...]]:
        """Which of these crossings have an edge that is in doubt, and a sentence for each cause."""
        causes: dict[str, set[int]] = {}
        rows = among[self.crossing] & self._holds(self.shape, lambda each: bool(each.doubt))
        for shape, crossing in zip(self.shape[rows].tolist(), self.crossing[rows].tolist(), strict=True):
            causes.setdefault(self._shapes[shape].doubt, set()).add(crossing)
        sentences = (
            f"{plural(len(crossings), 'crossing is', 'crossings are')} left without a gap,"
            f" as there is no knowing where a viewer shows an edge: {cause}"
            for cause, crossings in causes.items()
        )
        return np.isin(np.arange(len(among)), self.crossing[rows]), tuple(sentences)

    def _holds(self, shape: Ints, test: Callable[[Shape], bool]) -> Bools:
        distinct, row = np.unique(shape, return_inverse=True)
        return np.array([test(self._shapes[number]) for number in distinct.tolist()], bool)[row]

    def _unmasked(self, shape: Ints, crossing: Ints) -> Bools:
        shown, masked = np.ones(len(shape), bool), self._holds(shape, lambda each: each.shown is not None)
        areas = np.array([self._shapes[number].shown for number in shape[masked].tolist()], object)
        shapely.prepare(areas)
        shown[masked] = shapely.intersects_xy(areas, *self._a.points[crossing[masked]].T)
        return shown

    def _views_of_crossings(self, shown: Bools) -> dict[int, Views]:
        """The views that show two passages of each crossing. It is empty for a page that has no views."""
        if not self._holds(self.shape, lambda each: each.views is not None).any():
            return {}
        passages: dict[int, dict[int, Views]] = {}
        for crossing, passage, shape in np.column_stack([self.crossing, self._passage, self.shape])[shown].tolist():
            own = passages.setdefault(crossing, {})
            own[passage] = _either(own.get(passage, frozenset()), self._shapes[shape].views)
        return {
            crossing: _either(*(_both(*pair) for pair in combinations(own.values(), 2)))
            for crossing, own in passages.items()
        }


def _either(*views: Views) -> Views:
    return None if None in views else frozenset().union(*filter(None, views))


def _both(first: Views, second: Views) -> Views:
    return second if first is None else first if second is None else first & second
