"""Grids, told by their lines before any are chained: the outer ones meet at the corners, and may pass for a cycle."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, component_labels
from .candidates import Candidates
from .patterns import GRID_LINES, families
from .tilt import turned_back
from .vertices import SHAPE, TEXT

ALIGNED = 2.0  # in units: how far the ends of a grid's lines may be out of step


def grids(c: Candidates) -> Bools:
    """The chains of two families of level lines in one pen that cross, unless the inner lines join vertices."""
    t, unit = c.t, c.scale.unit
    lines = c.traces[(t.is_line & t.rectilinear)[c.traces]]
    ends = turned_back(t.ends[lines], c.scale.tilt[lines, None])
    low, high, each = ends.min(axis=1), ends.max(axis=1), np.arange(len(lines))
    along = (high - low).argmax(axis=1)
    # The lines of a family start and stop level with one another.
    spans = shapely.points(low[each, along], high[each, along])
    kind = families(c.figure[c.chain_of[lines]], t.pen_kind[lines], along)[0]
    _, first, same = np.unique(np.c_[kind, shapely.get_coordinates(spans).round(2)], True, True, axis=0)
    a, b = (
        first[rows]
        for rows in shapely.STRtree(spans[first]).query(spans[first], "dwithin", ALIGNED * unit[lines[first]])
    )
    family = component_labels(len(lines), a[kind[a] == kind[b]], b[kind[a] == kind[b]])[first[same.reshape(-1)]]
    many = np.flatnonzero(np.bincount(family)[family] >= GRID_LINES)

    # An inner line crosses one of the other family away from the ends of both.
    inset = ALIGNED * unit[lines[many], None] * np.eye(2)[along[many]]
    cores = shapely.box(*(low[many] + inset).T, *(high[many] - inset).T)
    a, b = (many[rows] for rows in shapely.STRtree(cores).query(cores))
    inner = np.unique(a[(along[a] != along[b]) & (t.pen_kind[lines[a]] == t.pen_kind[lines[b]])])

    chain = c.chain_of[lines[inner]]
    joins = (c.aimed & ((c.kind == SHAPE) | ((c.kind == TEXT) & c.arrowed.any(axis=1)[:, None]))).all(axis=1)
    idle = np.bincount(family[inner], 1 - 2 * joins[chain], len(lines)) > 0
    return c.total(~np.isin(np.arange(t.count), lines[idle[family]])) == 0
