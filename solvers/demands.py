"""Demands: what decides a crossing before the objective does.

After the pins come depth, attached ends, boldness and preferred bridges, in that order. Each chooses among the
passages that the ones before it have left, so in a weaving none can fail. In the other models a demand gives up as
few crossings as it must for some casing to keep it and all those before it.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..drawings.arrays import Bools, Floats
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.errors import plural, some
from .attaching import attaching
from .boldness import bold_enough
from .models.stacking import greatest
from .models.yielding import within_model
from .near_ends import NearEnds

LEVEL = 1e-9  # depths that differ by less than this share of their range are equal
ROUNDING = 1e-14  # ... or of their size

Wish = Callable[
    [Arrangement], Bools
]  # of the allowed passages, those that it would have; at least one at each crossing


class Problem(NamedTuple):
    """An arrangement under the demands, in one model."""

    arrangement: Arrangement  # under all but the preferred bridges: what a value and its bound refer to
    notes: tuple[str, ...]  # of what had to be given up
    chosen: Bools  # the passages that pins and depth allow: where these cut an end off, the author chose so


@dataclass(frozen=True, eq=False)
class PassageDemands:
    """The demands on one arrangement. The arrays have an entry for each of its passages."""

    near: NearEnds
    weight: Floats
    attach_ends: bool = False
    depth: str | None = None  # its name, for reports
    level: Floats | None = None  # with `depth`: the greater is the nearer
    bold_on_top: bool = False
    preferred: Bools | None = None  # a crossing with none of these is free
    hops: bool = False  # the figure's tunnels stay whole, so that no end is cut off and no bold edge is cut
    bounded: bool = True  # the bound is proven without the preferred bridges, and is not just the evident one

    def problem(self, pinned: Arrangement, model: str) -> Problem:
        """If the model can meet the pins, it can meet the result."""
        a, notes = pinned, list[str]()
        if self.level is not None:
            a = _narrowed(a, partial(nearest, level=self.level), model, notes, "the nearer edge is under")
        chosen = a.allowed
        if self.attach_ends:  # which ends are cut off is told by the casing
            a = _narrowed(a, partial(attaching, near=self.near), model, [], "")
        if self.bold_on_top:
            a = _narrowed(a, partial(bold_enough, weight=self.weight), model, notes, "the bolder edge is under")
        return Problem(a, tuple(notes), chosen)

    def preferring(self, problem: Problem, model: str) -> Problem:
        """The problem with the preferred bridges too."""
        if self.preferred is None:
            return problem
        notes, wish = list(problem.notes), partial(nearest, level=self.preferred.astype(float))
        a = _narrowed(problem.arrangement, wish, model, notes, "the bridge is not the one that the figure had before")
        return problem._replace(arrangement=a, notes=tuple(notes))


def nearest(a: Arrangement, level: Floats) -> Bools:
    """Of the allowed passages, those of the greatest level at their crossing."""
    if not len(level):
        return a.allowed
    leeway = max(LEVEL * np.ptp(level), ROUNDING * np.abs(level).max())
    return a.allowed & (level >= greatest(a, level, a.allowed) - leeway)


def _narrowed(a: Arrangement, wish: Wish, model: str, notes: list[str], otherwise: str) -> Arrangement:
    """The arrangement with one more demand. `otherwise` words the note of where that yields to the model."""
    wished = wish(a)
    allowed = within_model(a, wished, model)
    if len(given_up := np.unique(a.crossing[allowed & ~wished])):
        places = f"{plural(len(given_up), 'crossing')} ({some(sorted(a.drawing.crossing_names(given_up)))})"
        notes.append(f"to stay in the {model} model, {otherwise} at up to {places}; a weaving needs no such exception")
    return replace(a, allowed=allowed)
