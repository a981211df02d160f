"""Grids and hatching, which are families of parallel lines in one pen, and marks made of short lines."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints
from ..lines.traces import Traces
from .candidates import Candidates
from .tilt import turned_back
from .vertices import SHAPE

GRID_LINES, HATCH_LINES = 3, 5  # the fewest of each that make one
BY_CHANCE = 0.015  # the most of a dense figure's lines that happen to have one slope, beyond those few


def patterns(c: Candidates, by_chance: float) -> Bools:
    """The chains in a family of which most do not join two vertices."""
    lines = np.flatnonzero(c.is_line)
    ends = turned_back(c.point[lines], c.scale.tilt[c.lead[lines], None])
    chord = ends[:, 1] - ends[:, 0]
    # The lines of a grid also start and stop level with one another.
    along = np.take_along_axis(ends, np.abs(chord).argmax(axis=1)[:, None, None], axis=2)[..., 0]
    span = np.round(np.sort(along, axis=1) / (2 * c.unit[lines, None])) * c.level_line[lines, None]
    family, size = families(c.figure[lines], c.t.pen_kind[c.lead[lines]], slope(ends), span)
    arrowed = c.arrowed[lines].any(axis=1)
    # A level line between two labels may be a rule, unless it is an arrow.
    by_text = (c.vertex[lines] >= 0).all(axis=1) & (arrowed | ~c.level_line[lines])
    joined = (c.kind[lines] == SHAPE).all(axis=1) | by_text
    many = size >= np.where(c.level_line[lines], GRID_LINES, _fewest_hatched(c.figure[lines], by_chance))
    loose = np.bincount(family, joined)[family] < 0.5 * size
    pattern = np.zeros(c.count, bool)
    pattern[lines] = many & loose & (c.level_line[lines] | ~joined)
    return pattern


def meshes(c: Candidates, pattern: Bools) -> Bools:
    """The lines of a pattern that cross others in their pen. Without that they may be a bus, or the tips of a tree."""
    lines = c.lead[pattern & c.level_line]
    a, b = shapely.STRtree(c.t.curves[lines]).query(c.t.curves[lines], "crosses")
    return (pattern & ~c.level_line) | np.isin(c.lead, lines[a[c.t.pen_kind[lines[a]] == c.t.pen_kind[lines[b]]]])


def ruled(t: Traces, figure: Ints, unit: Floats) -> Bools:
    """Per trace: it is one of several level lines of one length in one pen. Those round a grid are chained."""
    lines = np.flatnonzero(t.stroked & t.is_line & t.rectilinear)
    _, size = families(figure[lines], t.pen_kind[lines], np.round((t.high - t.low)[lines] / unit[lines, None]))
    return np.isin(np.arange(t.count), lines[size >= GRID_LINES])


def marks(c: Candidates, longest: Floats | float) -> Bools:
    """The lines of a cross or a star: short, equally long, with one middle, and at no shape."""
    lines = np.flatnonzero(c.is_line & (c.length <= longest) & (c.kind != SHAPE).all(axis=1))
    unit = c.unit[lines]
    _, size = families(np.round(c.length[lines] / unit), np.round(c.point[lines].mean(axis=1) / unit[:, None], 1))
    return np.isin(np.arange(c.count), lines[size >= 2])


def hatched(t: Traces, figure: Ints, by_chance: float) -> Bools:
    """Per trace: it is one of many parallel lines in one pen. A cross-hatch's lines may meet, and be chained."""
    lines = np.flatnonzero(t.stroked & t.is_line)
    _, size = families(figure[lines], t.pen_kind[lines], slope(t.ends[lines]))
    return np.isin(np.arange(t.count), lines[size >= _fewest_hatched(figure[lines], by_chance)])


def _fewest_hatched(figure: Ints, by_chance: float) -> Floats:
    """For each line, given with its figure. Among many lines some are parallel by chance."""
    return HATCH_LINES + np.floor(by_chance * np.bincount(figure + 1)[figure + 1])


def slope(ends: Floats) -> Floats:
    """Of lines between these ends, in half degrees."""
    x, y = (ends[:, 1] - ends[:, 0]).T
    return np.round(np.degrees(np.arctan2(y, x)) * 2) % 360


def families(*keys: np.ndarray) -> tuple[Ints, Ints]:
    """For each row, a number that it shares with those of equal keys, and how many those are."""
    _, family, size = np.unique(np.column_stack(keys), axis=0, return_inverse=True, return_counts=True)
    return family.reshape(-1), size[family.reshape(-1)]
