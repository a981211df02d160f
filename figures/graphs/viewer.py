"""What a viewer shows at each crossing, given masks, the views of a page, and what cannot be known."""

from collections.abc import Callable
from itertools import combinations

import numpy as np
import shapely

from ...drawings.arrays import Bools, Ints, ranges, starts
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import plural
from ..page import Page, Shape

Views = frozenset[int] | None  # None stands for them all


class Viewer:
    """Each edge has a `shape`. `as_released`, a viewer shows just the shapes that are numbered, and all of each."""

    def __init__(self, arrangement: Arrangement, page: Page, shape: Ints, as_released: bool) -> None:
        a = self._a = arrangement
        self._shapes, self._as_released = page.shapes, as_released
        # Edges that lie on one another have one passage between them. Here each has a row of its own.
        first = starts(a.drawing.line_of, a.edges)
        self._passage, member = ranges(first[a.edge], np.diff(first)[a.edge])
        self._crossing = a.crossing[self._passage]
        self._shape = shape[np.argsort(a.drawing.line_of, kind="stable")[member]]
        self._views = self._views_of_crossings()

    def can_hide(self, shape: Ints, crossing: Ints) -> Bools:
        """For pairs of a shape and a crossing that it covers: whether it shows there whenever the crossing does."""
        if self._as_released:
            return self._holds(shape, lambda each: each.numbered)
        hides = self._unmasked(shape, crossing)
        for row in np.flatnonzero(self._holds(shape, lambda each: each.views is not None)).tolist():
            own, needed = self._shapes[shape[row]].views, self._views.get(int(crossing[row]))
            hides[row] &= needed is not None and own is not None and needed <= own
        return hides

    def masked(self) -> Bools:
        """Per passage: none of its edges is shown there."""
        return np.bincount(self._passage, self._unmasked(self._shape, self._crossing), len(self._a.edge)) == 0

    def in_no_view(self) -> Bools:
        """Per crossing: no view shows two of its passages."""
        apart = [crossing for crossing, views in self._views.items() if views == frozenset()]
        return np.isin(np.arange(len(self._a.points)), apart)

    def doubts(self, among: Bools) -> tuple[Bools, tuple[str, ...]]:
        """Which of these crossings have an edge that is in doubt, and a sentence for each cause."""
        causes: dict[str, set[int]] = {}
        rows = among[self._crossing] & self._holds(self._shape, lambda each: bool(each.doubt))
        for shape, crossing in zip(self._shape[rows].tolist(), self._crossing[rows].tolist(), strict=True):
            causes.setdefault(self._shapes[shape].doubt, set()).add(crossing)
        sentences = (
            f"{plural(len(crossings), 'crossing is', 'crossings are')} left without a gap,"
            f" as there is no knowing where a viewer shows an edge: {cause}"
            for cause, crossings in causes.items()
        )
        return np.isin(np.arange(len(among)), self._crossing[rows]), tuple(sentences)

    def _holds(self, shape: Ints, test: Callable[[Shape], bool]) -> Bools:
        distinct, row = np.unique(shape, return_inverse=True)
        return np.array([test(self._shapes[number]) for number in distinct.tolist()], bool)[row]

    def _unmasked(self, shape: Ints, crossing: Ints) -> Bools:
        shown, masked = np.ones(len(shape), bool), self._holds(shape, lambda each: each.shown is not None)
        areas = np.array([self._shapes[number].shown for number in shape[masked].tolist()], object)
        shapely.prepare(areas)
        shown[masked] = shapely.intersects_xy(areas, *self._a.points[crossing[masked]].T)
        return shown

    def _views_of_crossings(self) -> dict[int, Views]:
        """The views that show two passages of each crossing. It is empty for a page that has no views."""
        if not self._holds(self._shape, lambda each: each.views is not None).any():
            return {}
        passages: dict[int, dict[int, Views]] = {}
        for crossing, passage, shape in np.column_stack([self._crossing, self._passage, self._shape]).tolist():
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
