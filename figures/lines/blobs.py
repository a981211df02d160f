"""Small solid shapes, before it is known which are vertices. They tell separate edges from the parts of one band."""

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints
from .traces import Traces

COMPACT = 0.02  # the least area of a blob, as a share of its perimeter squared; a disc has 0.08


def blobs_at(t: Traces, points: Floats, reach: Floats, largest: Floats) -> Ints:
    """For each point, the smallest blob within its reach and no larger than its `largest`; or -1."""
    found = np.full(len(points), -1)
    if not len(points):
        return found
    solid = np.flatnonzero((t.closed | t.filled) & t.seen & (t.size <= largest.max()))
    solid = solid[shapely.area(t.areas[solid]) >= COMPACT * t.length[solid] ** 2]
    point, row = shapely.STRtree(t.areas[solid]).query(shapely.points(points), "dwithin", reach)
    blob = solid[row]
    order = np.argsort(-t.size[blob], kind="stable")
    order = order[t.size[blob[order]] <= largest[point[order]]]
    found[point[order]] = blob[order]  # the last to be written, and so the smallest, stays
    return found
