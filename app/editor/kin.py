"""Which of a document's figures are one figure, so that an edit to any of them is an edit to all.

A run is a figure and its overlays on the following pages. Runs that hold copies of one another are kin. Each figure has
a placement, which leads from the coordinates that its kin share to those of its own page.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Floats
from ...figures.graphs.likeness import overlay_shift, unlikeness
from ..in_place.families import SAME_COURSE, SAME_SHAPE
from ..in_place.figures import Figure
from ..in_place.revisions import Outline, outline_of
from ..options.figure_names import FigureName

Names = tuple[FigureName, ...]  # in the document's order


class Placement(NamedTuple):
    scale: float = 1.0
    shift: Floats = np.zeros(2)

    def __call__(self, points: Floats) -> Floats:
        return points * self.scale + self.shift

    def inverse(self) -> "Placement":
        return Placement(1 / self.scale, -self.shift / self.scale)

    def after(self, other: "Placement") -> "Placement":
        return Placement(self.scale * other.scale, self(other.shift))


Link = tuple[FigureName, FigureName, Placement]  # the placement leads from the first figure to the second


class Kinship:
    def __init__(self, figures: Sequence[Figure]) -> None:
        self.placement = {figure.name: Placement() for figure in figures}
        self.kin: dict[FigureName, Names] = {name: (name,) for name in self.placement}
        for link in _overlays(figures):
            self._join(*link)
        self.run: Mapping[FigureName, Names] = dict(self.kin)
        for link in _copies(figures):
            self._join(*link)

    def _join(self, first: FigureName, second: FigureName, way: Placement) -> None:
        if self.kin[first] is self.kin[second]:
            return
        # From the coordinates of the first one's kin to those of the second one's.
        across = self.placement[second].inverse().after(way.after(self.placement[first]))
        for name in self.kin[second]:
            self.placement[name] = self.placement[name].after(across)
        joined = tuple(sorted(self.kin[first] + self.kin[second]))
        self.kin |= dict.fromkeys(joined, joined)


def _overlays(figures: Sequence[Figure]) -> Iterator[Link]:
    """As in a family, a figure joins all that stay where they were, or else the first that has moved."""
    by_page = defaultdict[int, list[Figure]](list)
    for figure in figures:
        shifts = [(each.name, overlay_shift(figure.courses, each.courses)) for each in by_page[figure.name.page - 1]]
        links = [(name, figure.name, Placement(1.0, shift)) for name, shift in shifts if shift is not None]
        yield from [link for link in links if not link[2].shift.any()] or links[:1]
        by_page[figure.name.page].append(figure)


def _copies(figures: Sequence[Figure]) -> Iterator[Link]:
    originals = defaultdict[int, list[tuple[FigureName, Outline, Floats]]](list)
    for figure in (figure for figure in figures if figure.chosen.any()):
        outline = outline_of(figure, np.flatnonzero(figure.chosen))
        centred = outline.centred
        for name, (frame, *_), courses in originals[len(centred)]:
            across, down = outline.frame.sides / frame.sides
            if abs(across / down - 1) <= SAME_SHAPE and unlikeness(centred, courses, SAME_COURSE) <= SAME_COURSE:
                yield name, figure.name, Placement(across, outline.frame.corner - across * frame.corner)
                break
        else:
            originals[len(centred)].append((figure.name, outline, centred))
