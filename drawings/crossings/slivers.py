"""Keeping an arrangement of curves plane.

Two curves can overlap by a sliver so thin that their chords miss each other, and then they count as
touching. An edge through that sliver meets them in the order opposite to that on either side, which no plane
drawing allows, and the T-join of Theorem 1 is exact only in the plane. So two crossings that are too close on an
edge to tell apart change places if that makes more faces. A plane arrangement has the most faces already.
"""

import numpy as np

from ..arrays import Floats, Ints, cross
from .curve_hits import SHALLOW
from .darts import turns, twins

DOUBT = 6  # times the flattening error
LONGEST_FACE = 1000  # sides; a longer one is not worth walking round


def plane_order(pieces: Ints, mate: Ints, at: Floats, direction: Floats, doubt: Floats) -> Ints:
    """Which passage belongs in each passage's place. `doubt` is how far flattening may have moved each one."""
    pieces = pieces[(mate[pieces] >= 0) & (mate[pieces + 1] >= 0)]
    first, second = mate[pieces], mate[pieces + 1]
    suspect = at[pieces + 1] - at[pieces] < DOUBT * (doubt[pieces] + doubt[pieces + 1])
    suspect &= (np.abs(cross(direction[first], direction[second])) < 2 * SHALLOW) & (first != pieces + 1)
    if not suspect.any():
        return np.arange(len(mate))

    turn, twin = turns(mate, direction).tolist(), twins(pieces, len(mate)).tolist()

    def faces(darts: set[int]) -> int | None:
        """How many faces these darts lie on; None if more than one is too long."""
        left, count, long = set(darts), 0, 0
        while left:
            start = dart = left.pop()
            for _ in range(LONGEST_FACE):
                left.discard(dart := turn[twin[dart]])
                if dart == start:
                    break
            else:
                long += 1
            count += 1
        return count if long <= 1 else None

    def ends(place: int) -> list[int]:
        """The darts that lead to the two passages from before and after them; -1 where the edge ends."""
        return [-1 if twin[dart] == dart else twin[dart] for dart in (2 * order[place] + 1, 2 * order[place + 1])]

    def swap(place: int) -> None:
        (before, after), (q, p) = ends(place), order[place : place + 2]
        order[place : place + 2] = p, q
        for a, b in ((before, 2 * p + 1), (2 * p, 2 * q + 1), (after, 2 * q)):
            twin[b] = b if a < 0 else a
            twin[twin[b]] = b

    order = list(range(len(mate)))
    for ladder in _ladders(pieces[suspect], mate, direction):
        darts = {2 * p + way for place in ladder for p in order[place : place + 2] for way in (0, 1)}
        darts |= {twin[dart] for dart in darts}
        old = faces(darts)
        for place in ladder:
            swap(place)
        if old is None or (faces(darts) or 0) <= old:
            for place in reversed(ladder):
                swap(place)
    return np.array(order)


def _ladders(rungs: Ints, mate: Ints, direction: Floats) -> list[list[int]]:
    """Pieces that cross the same sliver one after another. They can only change together."""
    first, second = mate[rungs], mate[rungs + 1]
    low, high = np.minimum(first, second), np.maximum(first, second)
    side = (cross(direction[rungs], direction[low]) > 0) == (first < second)
    ladders: list[list[int]] = []
    ending: dict[tuple[int, int, bool], list[int]] = {}
    for a, b, s, rung in sorted(zip(low.tolist(), high.tolist(), side.tolist(), rungs.tolist(), strict=True)):
        ladder = ending.get((a - 1, b - 1, s)) or ending.get((a - 1, b + 1, s)) or []
        if not ladder:
            ladders.append(ladder)
        ladder.append(rung)
        ending[a, b, s] = ladder
    return ladders
