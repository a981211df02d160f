"""Who is in front at the crossings of a solid, when it is seen from above.

A prism's caps are parallel planes, so every line of sight meets them in the same order. The number of a corner's cap
therefore serves as its depth, whatever the true angles are, and it keeps every face flat. A box is a prism in three
ways, which agree; any one of them decides all its crossings. Only where the caps are solids themselves, as in a
hypercube, does one way leave crossings for the next.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats, Ints, component_labels, dot, norm, ranges, starts
from ..crossings.arrangement import Arrangement
from .prisms import Prism, prisms
from .wireframe import Wireframe, wireframe

FEWEST_SIDES = 9  # of a prism on a triangle
MOST_EDGES = 20_000  # nobody sees a solid in more
UPRIGHT = np.sin(np.radians(3))
LEVEL = 1e-6  # in layers


class Solids(NamedTuple):
    solid: Ints  # per crossing: the number of its solid, or -1
    nearest: Bools  # per passage: nothing is in front of it, as seen from above; true at every crossing of no solid
    furthest: Bools  # the same in the other way of seeing the solid


def solids_of(a: Arrangement) -> Solids | None:
    """None if no solid has a crossing of its own."""
    if not len(a.points) or a.edges > MOST_EDGES or len(a.drawing.polylines.segments) < FEWEST_SIDES:
        return None
    frame = wireframe(a)
    if not (found := [_towards_viewer(prism, a.drawing.y_down) for prism in prisms(frame.corners, frame.ends)]):
        return None
    firsts = np.concatenate([np.full(len(prism.corners), prism.corners[0]) for prism in found])
    solid_at = component_labels(len(frame.corners), firsts, np.concatenate([prism.corners for prism in found]))

    passages = np.flatnonzero(frame.side >= 0)
    tail = frame.ends[frame.side[passages], 0]
    passages, first = passages[np.argsort(tail, kind="stable")], starts(tail, len(frame.corners))
    solid, nearest, furthest = np.full(len(a.points), -1), np.ones(len(a.edge), bool), np.ones(len(a.edge), bool)
    for prism in sorted(found, key=_precedence):
        own = passages[ranges(first[prism.corners], first[prism.corners + 1] - first[prism.corners])[1]]
        own = own[(solid[a.crossing[own]] < 0) & np.isin(frame.ends[frame.side[own], 1], prism.corners)]
        crossings, row, count = np.unique(a.crossing[own], return_inverse=True, return_counts=True)
        level, low, high = _levels(a, frame, prism, own), np.full(len(count), np.inf), np.full(len(count), -np.inf)
        np.minimum.at(low, row, level)
        np.maximum.at(high, row, level)
        decided = high - low > LEVEL
        solid[crossings[decided]] = solid_at[prism.corners[0]]
        nearest[own] = ~decided[row] | (level >= high[row] - LEVEL)
        furthest[own] = ~decided[row] | (level <= low[row] + LEVEL)
    return Solids(solid, nearest, furthest) if (solid >= 0).any() else None


def _is_upright(prism: Prism) -> bool:
    return bool(abs(prism.axis[0]) <= UPRIGHT * norm(prism.axis))


def _towards_viewer(prism: Prism, y_down: bool) -> Prism:
    """With its layers counted from back to front. From above, a standing prism shows its top, and any other its lower
    cap; one that lies level shows its left.
    """
    across, up = prism.axis * (1, -1 if y_down else 1)
    onwards = up if _is_upright(prism) else -up if abs(up) > 1e-3 * abs(across) else -across
    return prism if onwards > 0 else prism._replace(layer=-prism.layer)


def _precedence(prism: Prism) -> tuple[float, float, float]:
    """An upright axis shows best where above is. Failing that, the caps are the faces that overlap most."""
    length = float(norm(prism.axis))
    tilt = abs(float(prism.axis[0])) / length
    return min(tilt, UPRIGHT), float(f"{length:.6g}"), tilt


def _levels(a: Arrangement, frame: Wireframe, prism: Prism, passages: Ints) -> Floats:
    """The layer at each passage, which runs linearly along its side."""
    ends = frame.ends[frame.side[passages]]
    start, along = frame.corners[ends[:, 0]], frame.corners[ends[:, 1]] - frame.corners[ends[:, 0]]
    share = dot(a.points[a.crossing[passages]] - start, along) / np.maximum(dot(along, along), 1e-300)
    source, target = prism.layer[np.searchsorted(prism.corners, ends)].T
    return source + share * (target - source)
