"""Charts: their axes, the part of the page that those claim, and the series drawn there."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints
from ..lines.traces import Traces
from ..places import straight
from .candidates import Candidates
from .patterns import GRID_LINES, families, slope
from .scale import bounds_by
from .vertices import SHAPE, TEXT

SHORTEST_AXIS = 40.0  # in units
LONGEST_TICK, TICK_WIDTHS = 12.0, 6.0  # in units, or in stroke widths if that is more
TICKS, SERIES_MARKS, POLAR_RINGS, SPOKES, SAMPLES = 3, 3, 3, 3, 16  # the fewest of each that make a chart
LABEL_REACH = 1.5  # in its own heights: how far a label may be from the end of its grid line
CORNER = 0.15  # how far two axes may stop short of meeting, as a share of their lengths
ROUND = 0.02  # how far a circle's measures may be off, as a share


class Plots(NamedTuple):
    """Per chain."""

    inside: Bools
    polar: Bools  # inside a polar plot
    axis: Bools  # or a part of a polar grid
    framed: Bools = np.empty(0, bool)  # inside one of the areas, and not just beside an axis
    areas: Floats = np.empty((0, 4))  # not per chain: the boxes that two axes or a frame span


def find_plots(c: Candidates) -> Plots:
    t, (rings, spokes) = c.t, polar_grids(c)
    # An axis without ticks leads nowhere, where a wire or an arrow between the branches of a tree does.
    at_shape = (c.kind == SHAPE) & c.touching
    held = c.resting | at_shape | (c.arrowed & at_shape[:, ::-1])
    loose = np.r_[~held.all(axis=1), False][c.chain_of]
    drawn = np.flatnonzero(axes_of(c, loose))
    axes = np.union1d(drawn, labelled_grids(c))
    lines = axes[t.is_line[axes]]

    # Frames, corners, rings and curves claim what they span, and so do two axes at right angles that all but meet.
    grow = CORNER * t.size[lines, None]
    boxes = shapely.box(*(t.low[lines] - grow).T, *(t.high[lines] + grow).T)
    a, b = (lines[rows] for rows in shapely.STRtree(t.curves[lines]).query(boxes))
    upright = np.diff(t.high - t.low, axis=1)[:, 0] > 0
    square = (upright[a] != upright[b]) & t.rectilinear[a] & t.rectilinear[b]
    spanning = np.r_[axes[~t.is_line[axes]], rings, sampled_functions(t)]
    a, b, lone = np.r_[a[square], spanning], np.r_[b[square], spanning], np.setdiff1d(lines, [a[square], b[square]])
    areas = np.hstack([np.minimum(t.low[a], t.low[b]), np.maximum(t.high[a], t.high[b])])
    # Slanted axes are those of a plot in three dimensions, and claim all that hangs together with them.
    pieces = np.hstack(bounds_by(c.scale.figure, t.low, t.high, t.count))
    areas = np.unique(np.vstack([areas, pieces[c.scale.figure[lines[~t.rectilinear[lines]]]]]), axis=0)

    # An axis by itself claims the square on either side.
    grow = (t.high - t.low)[lone, ::-1]
    framed = within(c, areas[:, :2], areas[:, 2:])
    inside = framed | within(c, t.low[lone] - grow, t.high[lone] + grow)
    is_axis = np.isin(c.lead, np.r_[drawn, rings, spokes]) & (c.kind != SHAPE).any(axis=1)
    return Plots(inside, within(c, t.low[rings], t.high[rings]), is_axis, framed, areas)


def within(c: Candidates, low: Floats, high: Floats) -> Bools:
    """The chains whose middle lies in one of these boxes."""
    centres = shapely.STRtree(shapely.points(sum(c.bounds) / 2))
    return np.isin(np.arange(c.count), centres.query(shapely.box(*low.T, *high.T), "contains")[1])


def series(c: Candidates, found: Bools, plots: Plots) -> Bools:
    """The lines of a chart: they run from left to right, or round a pole, through marks that no other edge meets."""
    lines, passes = c.t.lines, c.passes
    chain = c.chain_of[passes.trace]
    # Pairs of a chain and a vertex that it passes or ends at.
    visits = np.concatenate(
        [
            np.column_stack([chain, passes.vertex]),
            *(np.column_stack([np.arange(c.count), c.vertex[:, side]]) for side in (0, 1)),
        ]
    )
    chain, vertex = np.unique(visits[(visits[:, 1] >= 0) & found[visits[:, 0]]], axis=0).T
    shared = np.bincount(vertex)[vertex] > 1
    marks = np.bincount(chain, minlength=c.count)
    private = np.bincount(chain, shared, c.count) <= marks / 4
    rightwards, leftwards = (
        c.total(np.bincount(lines.edge, way * lines.direction[:, 0] > 0, c.t.count)) for way in (1, -1)
    )
    return (marks >= SERIES_MARKS) & private & ((np.minimum(rightwards, leftwards) == 0) | plots.polar) & plots.inside


def axes_of(c: Candidates, loose: Bools) -> Bools:
    """Per trace: a long stroke with ticks, a level arrow from no vertex, or two bare axes drawn as one corner.

    Only the traces in `loose` can be axes without ticks.
    """
    t, unit = c.t, c.scale.unit
    long = t.stroked & (t.size > SHORTEST_AXIS * unit)
    free_arrow = c.ends.arrowed & (c.chains.vertex[np.arange(len(c.ends.trace)) ^ 1] < 0)
    arrows = np.isin(np.arange(t.count), c.ends.trace[free_arrow])

    # A corner runs from the top left of its bounding box to the bottom right, by way of the bottom left.
    sides = t.high - t.low
    corner = (sides.min(axis=1) > SHORTEST_AXIS * unit) & (t.length <= (1 + ROUND) * sides.sum(axis=1))
    corner &= shapely.dwithin(t.curves, shapely.points(t.low[:, 0], t.high[:, 1]), unit)
    corner &= (t.ends[:, 1] - t.ends[:, 0]).prod(axis=1) > 0
    corner &= np.isin(np.arange(t.count), c.lead[(c.kind != SHAPE).all(axis=1)])
    return long & (_ticked(t, long, unit) | (t.rectilinear & ((arrows | corner) & loose | (t.role == "other"))))


def _ticked(t: Traces, long: Bools, unit: Floats) -> Bools:
    """Level strokes with level ticks, and slanted lines with parallel ones, as in a plot in three dimensions."""
    ticks = np.flatnonzero(t.stroked & t.is_line & (t.length < np.maximum(LONGEST_TICK * unit, TICK_WIDTHS * t.width)))
    axes = np.flatnonzero(long & (t.rectilinear | t.is_line))
    row, tick = shapely.STRtree(t.curves[ticks]).query(t.curves[axes], "dwithin", unit[axes])
    axis, tick = axes[row], ticks[tick]
    level = t.rectilinear[axis] & t.rectilinear[tick]
    # Perspective turns the ticks a little, so their slopes are compared in steps of 15 degrees.
    _, alike = families(axis, np.where(level, -1, np.round(slope(t.ends[tick]) / 30)))
    return np.isin(np.arange(t.count), axis[(alike >= TICKS) & (t.length[tick] < t.size[axis] / 4)])


def labelled_grids(c: Candidates) -> Ints:
    """The lines of a grid that has labels in place of ticks: at one end of several lines, in both directions."""
    t = c.t
    lines = np.flatnonzero(t.stroked & t.is_line & t.rectilinear & (t.size > SHORTEST_AXIS * c.scale.unit))
    upright = np.diff((t.high - t.low)[lines], axis=1)[:, 0] > 0
    # Labels stand below the upright lines, and to the left of the others.
    feet = shapely.points(t.low[lines, 0], t.high[lines, 1])
    text = c.vertices.take(c.vertices.kind == TEXT)
    labelled = np.unique(shapely.STRtree(feet).query(text.area, "dwithin", LABEL_REACH * text.sides[:, 1])[1])
    lines, upright = lines[labelled], upright[labelled]
    ups, levels = lines[upright], lines[~upright]
    up, level = shapely.STRtree(t.curves[levels]).query(t.curves[ups], "crosses")
    alike = t.pen_kind[ups[up]] == t.pen_kind[levels[level]]
    up, level = up[alike], level[alike]
    in_grid = (np.bincount(up)[up] >= GRID_LINES) & (np.bincount(level)[level] >= GRID_LINES)
    return np.union1d(ups[up[in_grid]], levels[level[in_grid]])


def sampled_functions(t: Traces) -> Ints:
    """Curves as a plotting program draws them: many straight steps to the right, clipped to the plot."""
    steps = np.diff(t.paths.start)
    clipped = t.per_shape([shape.clip is not None for shape in t.page.shapes], bool)
    backwards = np.bincount(t.lines.edge, (t.lines.direction[:, 0] <= 0) & (t.lines.step > 0), t.count) > 0
    sampled = np.flatnonzero(t.stroked & clipped & (steps >= SAMPLES) & ~backwards & (t.role == ""))
    return sampled[np.array([straight(t.routes[trace]).all() for trace in sampled], bool)]


def polar_grids(c: Candidates) -> tuple[Ints, Ints]:
    """Concentric circles in one pen, and the spokes in that pen that meet at their centre."""
    t, unit = c.t, c.scale.unit
    sides = t.high - t.low
    is_circle = np.isclose(t.length[:, None], np.pi * sides, rtol=ROUND).all(axis=1)
    circles = np.flatnonzero(t.stroked & t.closed & ~t.filled & is_circle)
    usual = np.median(unit[circles]) if len(circles) else 1.0
    family, size = families(t.pen_kind[circles], np.round(t.centre[circles] / 2 / usual))
    circles, family = circles[size >= POLAR_RINGS], family[size >= POLAR_RINGS]
    poles = circles[np.unique(family, return_index=True)[1]]

    lines = np.flatnonzero(t.stroked & t.is_line)
    pole, line = shapely.STRtree(t.curves[lines]).query(shapely.points(t.centre[poles]), "dwithin", unit[poles])
    alike = t.pen_kind[poles[pole]] == t.pen_kind[lines[line]]
    pole, line = pole[alike], line[alike]
    spoked = np.bincount(pole, minlength=len(poles)) >= SPOKES
    return circles[np.isin(family, np.unique(family)[spoked])], lines[line[spoked[pole]]]
