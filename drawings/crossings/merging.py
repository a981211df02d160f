"""Crossings that lie close together, merged into junctions.

The closest groups merge first, and only while the result is no wider than the reach, so a row of crossings cannot
chain into one.
"""

import numpy as np
import shapely

from ..arrays import Floats, Ints, renumber
from .arrangement import Arrangement

NEIGHBOURS = 10  # groups that each group tries to join in one round
LONG_OUTLINE = 16


def merged_within(fine: Arrangement, reach: float) -> tuple[Arrangement, Ints]:
    """The merged arrangement, and for each fine passage the one that took it in (-1 if none did)."""
    return _merged(fine, _groups(fine.points, reach), reach)


def _groups(points: Floats, reach: float) -> Ints:
    """A group number for each point; no two points of a group are further apart than `reach`."""
    from scipy.spatial import KDTree

    places = (points - points[0]) @ np.array([1, 1j])
    outlines = {point: [place] for point, place in enumerate(places.tolist())}  # enough to measure a group by
    leader = list(range(len(points)))

    def find(point: int) -> int:
        while leader[point] != point:
            leader[point] = leader[leader[point]]
            point = leader[point]
        return point

    while True:
        groups = np.array(list(outlines))
        centres = np.array([sum(outline) / len(outline) for outline in outlines.values()]).view(float).reshape(-1, 2)
        distance, other = KDTree(centres).query(centres, NEIGHBOURS + 1, distance_upper_bound=reach * (1 + 1e-9))
        rows, columns = np.nonzero(np.isfinite(distance))
        order = np.argsort(distance[rows, columns], kind="stable")
        refused = set()
        for a, b in zip(groups[rows[order]].tolist(), groups[other[rows, columns][order]].tolist(), strict=True):
            a, b = sorted((find(a), find(b)))
            if a == b or (a, b) in refused:
                continue
            if all(abs(p - q) <= reach for p in outlines[a] for q in outlines[b]):
                leader[b], outlines[a] = a, _outline(outlines[a] + outlines.pop(b))
            else:
                refused.add((a, b))
        if len(outlines) == len(groups):
            return renumber(np.array([find(point) for point in range(len(points))]))


def _outline(places: list[complex]) -> list[complex]:
    if len(places) <= LONG_OUTLINE:
        return places
    hull = shapely.convex_hull(shapely.linestrings(np.array(places).view(float).reshape(-1, 2)))
    return (shapely.get_coordinates(hull) @ np.array([1, 1j])).tolist()


def _merged(fine: Arrangement, group_of: Ints, reach: float) -> tuple[Arrangement, Ints]:
    """One passage for each time an edge goes through a group, and for each fine passage the one that took it in."""
    group = group_of[fine.crossing]
    order = np.argsort(group, kind="stable")
    fresh = np.ones(len(order), bool)
    fresh[1:] = (np.diff(group[order]) != 0) | (np.diff(fine.edge[order]) != 0) | (np.diff(fine.at[order]) > 2 * reach)
    heads = np.flatnonzero(fresh)
    middles = order[(heads + np.r_[heads[1:], len(order)] - 1) // 2]
    longest = np.maximum.reduceat(fine.length[order], heads)

    real = np.flatnonzero(np.bincount(group[middles])[group[middles]] > 1)  # a small loop may have collapsed
    real = real[np.argsort(middles[real])]
    kept, number = middles[real], np.full(len(heads), -1)
    number[real] = np.arange(len(real))
    taken_by = np.empty_like(order)
    taken_by[order] = number[np.cumsum(fresh) - 1]

    groups, first, which = np.unique(group[kept], return_index=True, return_inverse=True)
    centres = np.column_stack([np.bincount(group_of, axis) for axis in fine.points.T]) / np.bincount(group_of)[:, None]
    merged = Arrangement(
        fine.drawing,
        points=centres[groups[np.argsort(first)]],
        edge=fine.edge[kept],
        at=fine.at[kept],
        length=longest[real],
        direction=fine.direction[kept],
        crossing=renumber(first[which]),
        allowed=np.ones(len(kept), bool),
        warnings=fine.warnings,
    )
    return merged, taken_by
