"""Bridges by their geometry, so that they can be laid on an overlay, a copy, or the same figure with other edges."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, cross, norm, ranges
from ...drawings.crossings.arrangement import Arrangement
from .kin import Placement

PARALLEL = 0.05  # the sine of the angle within which a passage runs as a marked one does


class Marks(NamedTuple):
    """A row for each tunnel. Of the rows that come to one crossing, the last counts."""

    points: Floats = np.empty((0, 2))
    over: Floats = np.empty((0, 2))  # the way that the bridge runs
    under: Floats = np.empty((0, 2))
    pinned: Bools = np.empty(0, bool)

    @classmethod
    def of(cls, a: Arrangement, tops: Ints, pinned: Bools, wanted: Bools | bool = True) -> "Marks":
        """All three are per crossing: its bridge, whether that is pinned, and whether it is to be marked."""
        tunnels = np.flatnonzero(
            (tops[a.crossing] != np.arange(len(a.edge))) & np.resize(wanted, len(tops))[a.crossing]
        )
        crossing = a.crossing[tunnels]
        return cls(a.points[crossing], a.direction[tops[crossing]], a.direction[tunnels], pinned[crossing])

    def then(self, later: "Marks") -> "Marks":
        return Marks(*(np.concatenate(pair) for pair in zip(self, later, strict=True)))

    def only(self, rows: Bools) -> "Marks":
        return Marks(self.points[rows], self.over[rows], self.under[rows], self.pinned[rows])

    def placed(self, placement: Placement) -> "Marks":
        return self._replace(points=placement(self.points))

    def passages(self, a: Arrangement, reach: float) -> Ints:
        """Each row's bridge, at the nearest crossing within `reach` whose edges run the same ways; or else -1."""
        found = np.full(len(self.points), -1)
        row, crossing = shapely.STRtree(shapely.points(a.points)).query(shapely.points(self.points), "dwithin", reach)
        if not len(row):
            return found
        pair, slot = ranges(a.first[crossing], a.degree[crossing])
        passage, first = a.members[slot], np.cumsum(a.degree[crossing]) - a.degree[crossing]
        over, under = (np.abs(cross(a.direction[passage], ways[row[pair]])) for ways in (self.over, self.under))
        top = np.lexsort((over, pair))[first]
        under[top] = np.inf
        sine = np.maximum(over[top], np.minimum.reduceat(under, first))
        order = np.argsort(-norm(a.points[crossing] - self.points[row]), kind="stable")  # the nearest is assigned last
        order = order[sine[order] <= PARALLEL]
        found[row[order]] = passage[top[order]]
        return found

    def lay(self, a: Arrangement, reach: float, tops: Ints, pinned: Bools) -> None:
        """Write the rows that fit into arrays with an entry for each crossing."""
        passages = self.passages(a, reach)
        rows = passages >= 0
        tops[a.crossing[passages[rows]]], pinned[a.crossing[passages[rows]]] = passages[rows], self.pinned[rows]
