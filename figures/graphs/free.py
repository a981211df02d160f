"""Edges in a figure without vertices, such as a knot or a braid."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Ints, component_labels
from .candidates import Candidates
from .patterns import BY_CHANCE, hatched, ruled
from .scale import bounds_by
from .vertices import TEXT

SMALLEST_WIDTHS, SMALLEST_UNITS = 10, 8  # a stroke no larger than their sum may be a glyph or a mark


def free_strokes(c: Candidates, eligible: Bools, found: Bools, in_plot: Bools) -> Bools:
    """Strokes that cross in a part of the page that has neither a graph nor axes."""
    t, (low, high) = c.t, c.bounds
    free = eligible & (c.size > SMALLEST_WIDTHS * c.width + SMALLEST_UNITS * c.unit) & ~in_plot
    figure = np.r_[c.figure, -1][c.chain_of]
    free &= (c.total(~hatched(t, figure, BY_CHANCE) & ~ruled(t, figure, c.scale.unit)) > 0) | c.between_corners
    # Frames, filled shapes and the outlines of vertices stay whole.
    outline = np.isin(c.lead, c.vertices.trace)
    free &= ~(c.ring & (c.rectilinear | t.is_box[c.lead]) & outline)
    free &= ~(outline & t.filled[c.lead]) & ~np.isin(c.lead, np.r_[c.vertices.trace, -1][c.vertex[found]])
    # A simple ring round a label is a set or a vertex, and one round the vertices of edges is a shell.
    held = np.isin(np.arange(len(c.vertices.kind)), c.vertex[found])
    labels = shapely.STRtree(shapely.points(c.vertices.centre[held | (c.vertices.kind == TEXT)]))
    rings = np.flatnonzero(free & outline)
    free[rings[labels.query(t.areas[c.lead[rings]], "contains")[0]]] = False
    # Level lines are rules or frames, unless slanted strokes meet both their ends, as in a graph without marks.
    slanted_joints = c.joint[free & ~c.rectilinear & ~c.ring]
    bent = c.length > 1.01 * (high - low).sum(axis=1)
    free &= ~c.rectilinear | bent | np.isin(c.joint, slanted_joints).all(axis=1)

    # What overlaps a graph of two or more edges annotates it.
    graph = graphs_of(c, found)
    graph_low, graph_high = bounds_by(graph[found], low[found], high[found], c.count)
    real = np.flatnonzero(np.bincount(graph[found], minlength=c.count) >= 2)
    chain, row = shapely.STRtree(shapely.box(*graph_low[real].T, *graph_high[real].T)).query(
        shapely.box(*low.T, *high.T)
    )
    free[chain[c.figure[chain] == c.figure[real[row]]]] = False
    return crossing_chains(c, free, found)


def crossing_chains(c: Candidates, free: Bools, found: Bools) -> Bools:
    """Those of the `free` chains that cross themselves, one another, or one that was `found`."""
    t = c.t
    traces = c.traces[(free | found)[c.chain_of[c.traces]]] if free.any() else c.traces[:0]
    mine = traces[free[c.chain_of[traces]]]
    crossing = mine[shapely.STRtree(t.curves[traces]).query(t.curves[mine], "crosses")[0]]
    tangled = mine[~shapely.is_simple(t.curves[mine])]
    return c.having(c.chain_of[np.r_[crossing, tangled]])


def graphs_of(c: Candidates, found: Bools) -> Ints:
    """A label for each chain, equal for edges that vertices connect."""
    chain, side = np.nonzero(found[:, None] & (c.vertex >= 0))
    passing = found[c.chain_of[c.passes.trace]]
    chain = np.r_[chain, c.chain_of[c.passes.trace[passing]]]
    vertex = np.r_[c.vertex[chain[: len(side)], side], c.passes.vertex[passing]]
    return component_labels(c.count + len(c.vertices.kind), chain, c.count + vertex)[: c.count]
