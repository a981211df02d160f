"""Figures that are turned a little. Their grids, frames and wires are level in the figure, though not on the page."""

from copy import copy

import numpy as np

from ...drawings.arrays import Floats, Ints
from ..lines.traces import LEVEL, Traces

MOST_TILT = np.radians(12)
FEWEST_SIDES = 2  # in each of the two directions


def find_tilts(t: Traces, piece: Ints) -> Floats:
    """Per trace: the small angle along which, and across which, most of its piece's straight sides run; or 0."""
    lines, tilts = t.lines, np.zeros(t.count)
    sides = np.flatnonzero(t.stroked[lines.edge] & (lines.error == 0) & (lines.step > 2 * t.width[lines.edge]))
    quarter, angle = np.divmod(np.arctan2(*lines.direction[sides].T[::-1]) + np.pi / 4, np.pi / 2)
    near = np.abs(angle - np.pi / 4) <= MOST_TILT
    if not (near & (np.abs(angle - np.pi / 4) > LEVEL)).any():
        return tilts
    sides, across, angle = sides[near], quarter[near] % 2, angle[near] - np.pi / 4

    # Sort each piece's sides into runs of nearly equal angles, and take the longest run that goes both ways.
    own = piece[lines.edge[sides]]
    order = np.lexsort((angle, own))
    own, across, angle, length = own[order], across[order], angle[order], lines.step[sides[order]]
    run = np.cumsum(np.r_[False, (np.diff(own) != 0) | (np.diff(angle) > LEVEL / 3)])
    total = np.bincount(run, length)
    mean, first = np.bincount(run, angle * length) / total, np.unique(run, return_index=True)[1]
    square = np.minimum(np.bincount(run, across), np.bincount(run, 1 - across)) >= FEWEST_SIDES
    square &= np.maximum.reduceat(angle, first) - angle[first] <= 4 * LEVEL
    for best in np.flatnonzero(square)[np.argsort(total[square])].tolist():
        tilts[own[first[best]]] = mean[best] * (abs(mean[best]) > LEVEL / 2)
    return tilts[piece]


def levelled(t: Traces, tilts: Floats) -> Traces:
    """The same traces, of which those that run along and across their tilt are `rectilinear`."""
    if not tilts.any():
        return t
    lines, result = t.lines, copy(t)
    slanted = (np.abs(turned_back(lines.direction, tilts[lines.edge])).min(axis=1) > LEVEL) * lines.step
    result.rectilinear = t.rectilinear | ((np.bincount(lines.edge, slanted, t.count) <= 0.01 * t.length) & (tilts != 0))
    return result


def turned_back(points: Floats, tilts: Floats) -> Floats:
    (x, y), cosine, sine = np.moveaxis(points, -1, 0), np.cos(tilts), np.sin(tilts)
    return np.stack([x * cosine + y * sine, y * cosine - x * sine], axis=-1)
