"""The pieces of a page that hang together, and the unit in which each one's tolerances are measured.

Every distance that the search for edges allows is a multiple of a stroke's width, of a size, or of this unit. So a
figure is read the same however large it is drawn, and whatever else is on its page.
"""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, component_labels
from ..lines.traces import Traces
from .tilt import find_tilts

TOUCHING = 2.0  # in stroke widths
MOST_FRAMES = 300  # only so many of the largest outlines and rules may hold a figure without being part of it
SLENDER = 8.0, 500.0  # a usual stroke counts as at least and at most so many times as long as wide
UNITS = 7.0  # in the geometric mean of those two, so that the unit is 1 pt for strokes of 0.7 by 70 pt
SLACK = 1.5  # in units


class Scale(NamedTuple):
    """Each has a row for each trace."""

    figure: Ints  # the first trace of its piece
    unit: Floats  # in points
    slack: Floats  # the measure of how far an end may stop short of its vertex
    tilt: Floats  # the angle that is level in its piece


def find_scale(t: Traces) -> Scale:
    piece = _pieces(t)
    unit = _units(t, piece)[piece]
    return Scale(piece, unit, SLACK * unit, find_tilts(t, piece))


def _pieces(t: Traces) -> Ints:
    """Strokes hang together if their boxes overlap. An outline or a level line may be a frame, and has to touch."""
    framing = np.flatnonzero(t.seen & (t.closed | t.filled | t.rectilinear))
    frames = framing[np.argsort(-t.size[framing], kind="stable")[:MOST_FRAMES]]
    seen = np.flatnonzero(t.seen)
    others, reach = np.setdiff1d(seen, frames), TOUCHING * t.breadth
    low, high = t.low - reach[:, None], t.high + reach[:, None]
    piece = np.arange(t.count)
    piece[others] = others[overlapping(low[others], high[others])]

    boxes = shapely.box(*low.T, *high.T)
    a, b = shapely.STRtree(boxes[seen]).query(boxes[frames])
    a, b = frames[a], seen[b]
    near = shapely.dwithin(t.curves[a], t.curves[b], np.maximum(reach[a], reach[b]))
    return component_labels(t.count, piece[a[near]], piece[b[near]])[piece]


def overlapping(low: Floats, high: Floats) -> Ints:
    """Merge boxes that overlap, until none do. Returns for each the first box of those that it is merged with.

    The largest go first and swallow most others, so a dense figure never has all its pairs listed.
    """
    label, batch = np.arange(len(low)), 64
    while True:
        roots = np.flatnonzero(label == np.arange(len(label)))
        least, most = (bound[roots] for bound in bounds_by(label, low, high, len(label)))
        boxes, largest = shapely.box(*least.T, *most.T), np.argsort((least - most).sum(axis=1))[:batch]
        a, b = shapely.STRtree(boxes).query(boxes[largest])
        label = component_labels(len(label), roots[largest[a]], roots[b])[label]
        if len(largest) == len(roots) and (largest[a] == b).all():
            return label
        batch *= 4


def bounds_by(group: Ints, low: Floats, high: Floats, groups: int) -> tuple[Floats, Floats]:
    """The box round the boxes of each group. That of an empty group is inside out."""
    least, most = np.full((groups, 2), np.inf), np.full((groups, 2), -np.inf)
    np.minimum.at(least, group, low)
    np.maximum.at(most, group, high)
    return least, most


def _units(t: Traces, piece: Ints) -> Floats:
    """From the usual width and size of a piece's open strokes, or of its outlines if it has none."""
    is_open = t.stroked & ~t.closed & (t.length > t.width)
    weight = np.where(is_open, 1, 1e-9) * np.maximum(t.length, 1e-9)
    size = np.maximum(np.maximum(t.size, t.width), 1e-9)
    width = np.clip(np.where(t.stroked, t.width, size), size / SLENDER[1], size / SLENDER[0])
    mean = np.bincount(piece, weight * np.log(width * size) / 2, t.count)
    return np.exp(mean / np.maximum(np.bincount(piece, weight, t.count), 1e-30)) / UNITS
