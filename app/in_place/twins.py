"""Twin pages: slides that paint just the same shapes, and differ only in text that lies well away from them.

The strokes of twins are found once. Each later step keeps its last result for the next twin, which takes it if it asks
for the same.
"""

from collections.abc import Callable, Hashable
from dataclasses import fields
from functools import partial
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, offsets
from ...figures.document import Document
from ...figures.graphs.page_strokes import PageStrokes
from ...figures.graphs.strokes import find_strokes
from ...figures.page import Page, Shape
from ...figures.recent import kept

T = TypeVar("T")

KEPT_PAGES = 12
MOST_CUBICS = 5000  # a page with more is not kept
BESIDE, LABEL_REACH = 0.5, 4.5  # in its own heights: how far text may lie from a shape, and from an end that it holds
TOUCHING = 0.5  # in points
BACKDROP = 0.5  # a fill over more than this share of the page is its ground, and has no labels

_LOOKS = attrgetter(*(part.name for part in fields(Shape) if part.name not in ("subpaths", "clip", "shown", "source")))
_SHEET = attrgetter(*(part.name for part in fields(Page) if part.name not in ("shapes", "texts", "images")))


class Memo:
    """The last result of each step, if it `keeps` any."""

    def __init__(self, keeps: bool = False) -> None:
        self.keeps = keeps
        self._last: dict[Hashable, tuple[object, Any]] = {}

    def recall(self, step: Hashable, given: object, make: Callable[[], T]) -> T:
        """`given` must hold all that the result depends on, besides the page's strokes."""
        if not self.keeps:
            return make()
        if step not in self._last or self._last[step][0] != given:
            self._last[step] = given, make()
        return self._last[step][1]


class Reading(NamedTuple):
    strokes: PageStrokes
    memo: Memo
    first: int | None = None  # the index of the page that was read for it


class PageReadings:
    """The strokes of a document's pages. If it is to `share` them among twins, it keeps the last few that were used."""

    def __init__(self, document: Document, *, share: bool = False) -> None:
        self._document, self._share = document, share
        self._known: dict[Hashable, Reading] = {}  # the one that was used last comes last

    def of(self, index: int, *, glance: bool) -> Reading | None:
        """With `glance`, None for a page on which plainly nothing crosses."""
        if glance and not self._document.may_have_crossings(index):
            return None
        page = self._document.page(index)
        return self.kept(_likeness(page) if self._share else None, partial(find_strokes, page), index)

    def kept(self, key: Hashable | None, find: Callable[[], PageStrokes], index: int | None = None) -> Reading:
        """The reading under this key, which is made if there is none. One without a key is not kept."""
        if key is None:
            return Reading(find(), Memo(), index)
        return kept(self._known, key, lambda: Reading(find(), Memo(keeps=True), index), KEPT_PAGES)


def _likeness(page: Page) -> Hashable | None:
    """Equal for twins."""
    routes = [route for shape in page.shapes for route, _ in shape.subpaths]
    if not 0 < sum(map(len, routes)) <= MOST_CUBICS:
        return None
    cubics, first = np.concatenate(routes), offsets(np.array([len(route) for route in routes], np.intp))
    labels = _labels(page, cubics, first)
    areas = {id(area): area for shape in page.shapes for area in (shape.clip, shape.shown)}
    wkb = dict(zip(areas, shapely.to_wkb(list(areas.values())), strict=True))
    shapes = tuple(
        (_LOOKS(shape), tuple(closed for _, closed in shape.subpaths), wkb[id(shape.clip)], wkb[id(shape.shown)])
        for shape in page.shapes
    )
    return _SHEET(page), tuple(page.images), shapes, cubics.tobytes(), first.tobytes(), labels.tobytes(), not page.texts


def _labels(page: Page, cubics: Floats, first: Ints) -> Floats:
    """The text that may bear on the strokes: beside a shape, or within reach of an end that lies at no vertex."""
    low, high = np.minimum.reduceat(cubics.min(axis=1), first[:-1]), np.maximum.reduceat(cubics.max(axis=1), first[:-1])
    kinds = [(shape.pen is not None, closed) for shape in page.shapes for _, closed in shape.subpaths]
    (stroked, closed), boxes = np.array(kinds).T, shapely.box(*low.T, *high.T)
    counts = stroked | ((high - low).prod(axis=1) <= BACKDROP * page.width * page.height)

    lines = np.flatnonzero(stroked & ~closed)
    ends = shapely.points(np.vstack([cubics[first[lines], 0], cubics[first[lines + 1] - 1, 3]]))
    bare = np.delete(ends, shapely.STRtree(boxes[counts & (closed | ~stroked)]).query(ends, "dwithin", TOUCHING)[0])

    texts = np.reshape(page.texts, (-1, 4))
    areas, height = shapely.box(*texts.T), texts[:, 3] - texts[:, 1]
    beside = shapely.STRtree(boxes[counts]).query(areas, "dwithin", BESIDE * height)[0]
    return texts[np.union1d(beside, shapely.STRtree(bare).query(areas, "dwithin", LABEL_REACH * height)[0])]
