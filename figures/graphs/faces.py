"""Wireframes whose faces are closed paths. A corner that several faces share is a vertex, though it has no mark."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, norm
from ..lines.ends import Ends
from ..lines.traces import OPAQUE, Traces
from .passes import Passes

MOST_CORNERS = 12


def find_faces(t: Traces, ends: Ends, texts: Floats) -> tuple[Bools, Passes]:
    """Per trace whether it is a face, and the faces' corners as passes through no vertex.

    A face is an empty polygon that is met at every corner. The cells of a table are too, so something there must slant.
    """
    lines = t.lines
    polygon = t.stroked & t.closed & ~ends.is_head & (t.fill[:, 3] < OPAQUE) & (t.role == "")
    polygon &= (np.diff(lines.start) <= MOST_CORNERS + 1) & (np.bincount(lines.edge, lines.error, t.count) == 0)
    if polygon.any():
        labels = shapely.STRtree(shapely.points((texts[:, :2] + texts[:, 2:]) / 2))
        polygon[np.flatnonzero(polygon)[labels.query(t.areas[polygon], "contains")[0]]] = False
    corner = np.flatnonzero(polygon[lines.edge] & (lines.step > 0))
    own = lines.edge[corner]
    spots = shapely.points(np.vstack([lines.points[corner], ends.point]))
    row, other = shapely.STRtree(spots).query(spots[: len(corner)], "dwithin", t.width[own])
    a, b = own[row], np.r_[own, ends.trace][other]
    met = row[(norm(t.centre[a] - t.centre[b]) > t.width[a]) & ~(t.rectilinear[a] & t.rectilinear[b])]
    polygon[np.delete(own, met)] = False
    corner = corner[polygon[own]]
    return polygon, Passes(lines.edge[corner], lines.at[corner], np.full(len(corner), -1), np.ones(len(corner), bool))
