"""The prisms of a wireframe. A box is a prism in three ways, and a lattice is a stack of prisms.

A prism is two like caps, joined corner to corner by parallel sides: its rungs. Two rungs and a side of each cap make a
wall. So look for walls, join those that share a rung, and keep the sets of walls that close up into a tube.

      +-----+
     /|    /|      the four oblique sides are the rungs of one tube,
    +-----+ |      whose caps are the two squares
    | +---|-+
    |/    |/
    +-----+
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats, Ints, component_labels, dot, ranges, starts, unit

PARALLEL = np.cos(np.radians(25))  # perspective, or a free hand, turns a wall's two rungs this far apart
MOST_SIDES_AT_CORNER = 12  # a lattice of boxes has six; more than this is a hub, and would take quadratic time


class Prism(NamedTuple):
    """Or a stack of prisms along one axis."""

    corners: Ints  # sorted
    layer: Ints  # per corner: the number of its cap, counted along the axis
    axis: Floats  # the mean rung


def prisms(corners: Floats, ends: Ints) -> list[Prism]:
    rungs, walls = _walls(corners, ends)
    # Rungs are directed, so each tube is found twice, once from each cap. Keep the one that has the lower number.
    tube = component_labels(len(rungs), *walls.T)
    closed = np.bincount(tube[walls[:, 0]], minlength=len(rungs)) >= np.bincount(tube, minlength=len(rungs))
    found = _groups(tube, closed[tube] & (tube < tube[np.arange(len(rungs)) ^ 1]))
    tubes = [rungs[own] for own in found if _is_tube(corners, rungs[own])]
    return [prism for stack in _stacks(corners, tubes) if (prism := _layered(corners, stack))]


def _walls(corners: Floats, ends: Ints) -> tuple[Ints, Ints]:
    """Every side in both directions as rungs 2s and 2s + 1, and the pairs of them that bound a wall.

    Such rungs point the same way, and a side joins their tails and another their heads. A quadrilateral with both
    diagonals is part of a complete graph rather than of a solid.
    """
    count, ends = len(corners), np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1)
    ends = np.column_stack(np.divmod(np.unique(ends @ [count, 1]), count))
    degree = np.bincount(ends.ravel(), minlength=count)[ends]
    ends = ends[((degree >= 3) & (degree <= MOST_SIDES_AT_CORNER)).all(axis=1)]
    rungs = np.stack([ends, ends[:, ::-1]], axis=1).reshape(-1, 2)
    tail, head = rungs.T
    way, by_tail, first = unit(corners[head] - corners[tail]), np.argsort(tail, kind="stable"), starts(tail, count)
    joined = np.sort(rungs @ [count, 1])

    def leaving(corner: Ints) -> tuple[Ints, Ints]:
        row, slot = ranges(first[corner], np.diff(first)[corner])
        return row, by_tail[slot]

    def adjacent(one: Ints, other: Ints) -> Bools:
        key = one * count + other
        return joined[np.minimum(np.searchsorted(joined, key), len(joined) - 1)] == key

    # Take each side as the one that joins two tails, and each rung that leaves either of its ends.
    side, one = leaving(ends[:, 0])
    row, other = leaving(ends[side, 1])
    one = one[row]
    apart = (head[one] != tail[other]) & (head[other] != tail[one]) & (dot(way[one], way[other]) > PARALLEL)
    one, other = one[apart], other[apart]
    wall = adjacent(head[one], head[other]) & ~(adjacent(tail[one], head[other]) & adjacent(tail[other], head[one]))
    return rungs, np.column_stack([one, other])[wall]


def _groups(label: Ints, among: Bools) -> list[Ints]:
    members = np.flatnonzero(among)
    members = members[np.argsort(label[members], kind="stable")]
    return np.split(members, np.flatnonzero(np.diff(label[members])) + 1) if len(members) else []


def _is_tube(corners: Floats, rungs: Ints) -> bool:
    """Whether no two rungs meet, and both caps show the same face. From between their planes, one is mirrored."""
    tails, heads = (corners[cap] - corners[cap].mean(axis=0) for cap in rungs.T)
    size = np.abs(tails).max() or 1
    return len(np.unique(rungs)) == rungs.size and bool(np.linalg.det((tails / size).T @ (heads / size)) > 1e-9)


def _axis(corners: Floats, rungs: Ints) -> Floats:
    return (corners[rungs[:, 1]] - corners[rungs[:, 0]]).mean(axis=0)


def _stacks(corners: Floats, tubes: list[Ints]) -> Iterator[list[Ints]]:
    """Tubes that go on from one another: they are parallel, and meet in just one cap of each."""
    at_corner: dict[int, list[tuple[int, int]]] = {}
    for number, rungs in enumerate(tubes):
        for slot, corner in enumerate(rungs.ravel().tolist()):
            at_corner.setdefault(corner, []).append((number, slot % 2))
    caps_met: dict[tuple[int, int], set[tuple[int, int]]] = {}
    for here in at_corner.values():
        for place, (one, cap) in enumerate(here):
            for other, other_cap in here[:place]:
                caps_met.setdefault((one, other), set()).add((cap, other_cap))
    ways = [unit(_axis(corners, rungs)) for rungs in tubes]
    pairs = [
        (one, other)
        for (one, other), ((cap, other_cap), *more) in caps_met.items()
        if not more and dot(ways[one], ways[other]) * (-1 if cap == other_cap else 1) > PARALLEL
    ]
    label = component_labels(len(tubes), *np.array(pairs, np.intp).reshape(-1, 2).T)
    for stack in _groups(label, np.ones(len(tubes), bool)):
        yield [tubes[n] if dot(ways[n], ways[stack[0]]) > 0 else tubes[n][:, ::-1] for n in stack.tolist()]


def _layered(corners: Floats, stack: list[Ints]) -> Prism | None:
    """None if the caps cannot be numbered so that every rung leads from one to the next."""
    layer = {int(stack[0][0, 0]): 0}
    waiting = stack
    while waiting:
        later = []
        for rungs in waiting:
            tails, heads = rungs.T.tolist()
            known = {layer[c] for c in tails if c in layer} | {layer[c] - 1 for c in heads if c in layer}
            if len(known) > 1:
                return None
            if known:
                layer |= dict.fromkeys(tails, min(known)) | dict.fromkeys(heads, min(known) + 1)
            else:
                later.append(rungs)
        waiting = later
    own, numbers = np.array(sorted(layer.items())).T
    return Prism(own, numbers, _axis(corners, np.concatenate(stack)))
