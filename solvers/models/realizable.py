"""The realizable model: casings that are views from above of straight segments in space.

An edge's height is linear between its two ends, so "this bridge is above that tunnel" is a linear inequality
in four end heights. A linear program finds the heights between -1 and 1 with the widest margin. If that
margin is nil, its dual names a few inequalities that cannot hold together. Neither answer is taken on trust:
the heights are checked at every crossing, and the inequalities are added up to see that they cancel.
"""

import math
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, norm
from ...drawings.crossings.arrangement import Arrangement
from .stacking import bridge_of, highest

THINNEST = 1e-9  # a margin below this share of the greatest height is rounding, not room
FIRST_ROWS = 2000  # a larger program starts with this many inequalities and takes in those that it breaks
MOST_GUESSES = 200


class Lift(NamedTuple):
    heights: Floats | None  # (edges, 2), with a margin of at least 1
    over: Ints  # without heights: passages that cannot all be above ...
    under: Ints  # ... these; empty if the program did not settle the matter

    @property
    def settled(self) -> bool:
        return self.heights is not None or len(self.over) > 0


def bent_edges(arrangement: Arrangement) -> Ints:
    """The edges that have crossings and are not straight."""
    lines = arrangement.drawing.polylines
    chord = norm(lines.points[lines.start[1:] - 1] - lines.points[lines.start[:-1]])
    return np.flatnonzero((lines.lengths - chord > arrangement.drawing.tolerance) & (np.diff(arrangement.start) > 0))


def shares(arrangement: Arrangement) -> Floats:
    """How far along its edge each passage is, from 0 to 1."""
    return arrangement.at / arrangement.drawing.polylines.lengths[arrangement.edge]


def levels(arrangement: Arrangement, heights: Floats) -> Floats:
    """The height of each passage."""
    source, target = heights[arrangement.edge].T
    return source + shares(arrangement) * (target - source)


def margin(arrangement: Arrangement, bridge: Bools, heights: Floats) -> float:
    """The least height of a bridge above one of its tunnels; 0 if rounding could account for it."""
    level = levels(arrangement, heights)
    least = float((level[bridge_of(arrangement, bridge)] - level)[~bridge].min(initial=math.inf))
    return least if least > THINNEST * np.abs(heights).max(initial=0) else 0.0


def with_unit_margin(arrangement: Arrangement, bridge: Bools, heights: Floats) -> Floats:
    least = margin(arrangement, bridge, heights)
    if not least:
        raise AssertionError("the heights contradict a crossing")
    return heights if least >= 1 else (heights - heights.min()) * ((1 + 1e-6) / least)


def lift(arrangement: Arrangement, bridge: Bools, among: Ints | None = None) -> Lift:
    """Lift a casing, or only the passages `among`."""
    under = np.flatnonzero(~bridge) if among is None else among[~bridge[among]]
    return _separate(arrangement, bridge_of(arrangement, bridge)[under], under)


def _separate(arrangement: Arrangement, over: Ints, under: Ints) -> Lift:
    """Heights that put each passage of `over` above its fellow in `under`."""
    from scipy.optimize import linprog
    from scipy.sparse import csr_array, hstack

    a, heights = arrangement, np.zeros((arrangement.edges, 2))
    if not len(over):
        return Lift(heights, over, under)
    if (own := _own_heights(a, over, under)) is not None:
        return Lift(own, over[:0], under[:0])
    pairs = np.column_stack([over, under])
    edges, column = np.unique(a.edge[pairs].ravel(), return_inverse=True)
    share = shares(a)[pairs]
    weights = np.stack([1 - share, share], axis=2) * [[1], [-1]]
    places = np.repeat(np.arange(len(over)), 4), (2 * column[:, None] + [0, 1]).ravel()
    gaps = csr_array((weights.ravel(), places), shape=(len(over), 2 * len(edges)))

    points = a.points[a.crossing[over]]  # obstacles are mostly local, so begin with one neighbourhood
    rows = np.argsort(norm(points - np.median(points, axis=0)), kind="stable")[:FIRST_ROWS]
    while True:
        result = linprog(
            np.r_[np.zeros(gaps.shape[1]), -1],
            hstack([-gaps[rows], np.ones((len(rows), 1))]),
            np.zeros(len(rows)),
            bounds=(-1, 1),
            options={"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10},
        )
        if not result.success:
            break
        room, widest = gaps @ result.x[:-1], result.x[-1]
        if room.min() > max(2 * THINNEST, widest / 4):
            heights[edges] = (result.x[:-1].reshape(-1, 2) + 1) * ((1 + 1e-6) / room.min())
            return Lift(heights, over[:0], under[:0])
        if room[rows].min() <= max(2 * THINNEST, widest / 4):
            dual = -result.ineqlin.marginals
            rows, dual = rows[dual > 1e-13], dual[dual > 1e-13]
            if np.abs(gaps[rows].T @ dual).sum() < THINNEST * dual.sum():
                return Lift(None, over[rows], under[rows])
            break
        rows = np.union1d(rows, np.argsort(room, kind="stable")[: len(rows)])
    return Lift(None, over[:0], under[:0])


def _own_heights(a: Arrangement, over: Ints, under: Ints) -> Floats | None:
    """The drawing's own z, if that will do. It does for a casing by depth, whose program would be a slow one."""
    if a.drawing.z is None:
        return None
    heights = np.nan_to_num(a.drawing.z[a.drawing.ends] - np.nanmin(a.drawing.z))
    level = levels(a, heights)
    least = float((level[over] - level[under]).min())
    return heights * ((1 + 1e-6) / least) if least > 2 * THINNEST * heights.max() else None


def lift_demands(arrangement: Arrangement) -> Lift:
    """Heights under which only allowed passages are bridges. Where a junction allows several, each is tried."""
    a, pending, last = arrangement, [arrangement.allowed], None
    unsettled, settled = Lift(None, a.edge[:0], a.edge[:0]), True
    for _ in range(MOST_GUESSES):
        if not pending:
            assert last is not None
            return last if settled else unsettled
        allowed = pending.pop()
        decided = np.bincount(a.crossing[allowed], minlength=len(a.points)) == 1
        last = lift(a, highest(a, allowed), np.flatnonzero(decided[a.crossing]))
        if last.heights is None:
            settled &= last.settled
            continue
        # Break level ties, by less than the margin that the demands have.
        heights = last.heights + np.random.default_rng(0).random((a.edges, 2)) / 2
        bridge = highest(a, levels(a, heights))
        wrong = a.crossing[bridge & ~allowed]
        if not len(wrong):
            return last._replace(heights=heights)
        for passage in np.flatnonzero(allowed & (a.crossing == wrong[0])):
            pending.append(allowed & ((a.crossing != wrong[0]) | (np.arange(len(allowed)) == passage)))
    return unsettled
