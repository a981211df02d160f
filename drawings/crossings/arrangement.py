"""The crossings of a drawing, as flat arrays of passages.

A crossing is a point with two or more passages, and a passage is one edge's way through it. A junction is
a crossing with more than two. A casing makes one passage of each crossing the bridge.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints, offsets, starts
from ..drawing import Drawing


@dataclass(frozen=True, eq=False)
class Arrangement:
    """Passages are sorted by edge, then along it. Crossings are numbered by their first passage."""

    drawing: Drawing
    points: Floats  # per crossing
    edge: Ints  # per passage, as are the next five
    at: Floats  # the distance along the edge from its source
    length: Floats  # as a tunnel, in casing widths
    direction: Floats
    crossing: Ints
    allowed: Bools  # may be the bridge
    warnings: tuple[str, ...] = ()
    # Where a clearance has merged crossings: the arrangement without it, and for each of its passages
    # the one here that took it in (-1 if none did).
    unmerged: tuple[Arrangement, Ints] | None = None

    @property
    def edges(self) -> int:
        return len(self.drawing.ends)

    @cached_property
    def start(self) -> Ints:
        """Edge e has passages `start[e]:start[e + 1]`."""
        return starts(self.edge, self.edges)

    @cached_property
    def degree(self) -> Ints:
        """The number of passages of each crossing."""
        return np.bincount(self.crossing, minlength=len(self.points))

    @cached_property
    def first(self) -> Ints:
        """Crossing c has passages `members[first[c]:first[c + 1]]`."""
        return offsets(self.degree)

    @cached_property
    def members(self) -> Ints:
        return np.argsort(self.crossing, kind="stable")

    @cached_property
    def mate(self) -> Ints:
        """The other passage of the same crossing; -1 at a junction."""
        first = self.first[:-1][self.degree == 2]
        a, b = self.members[first], self.members[first + 1]
        mate = np.full(len(self.edge), -1)
        mate[a], mate[b] = b, a
        return mate

    @cached_property
    def pieces(self) -> Ints:
        """The passages p such that p + 1 is next on the same edge. A switch lies on such a piece."""
        return np.flatnonzero(self.edge[1:] == self.edge[:-1])

    def only(self, passages: Ints) -> Arrangement:
        """The arrangement of these passages alone, which are sorted and make up whole crossings."""
        crossings, crossing = np.unique(self.crossing[passages], return_inverse=True)
        columns = {name: getattr(self, name)[passages] for name in ("edge", "at", "length", "direction", "allowed")}
        return replace(self, points=self.points[crossings], crossing=crossing, unmerged=None, **columns)
