"""The rules by which the first release chose edges. They decide the order of the numbers, so they never change."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, component_labels, norm
from ..graphs.candidates import Candidates
from ..graphs.free import crossing_chains, graphs_of
from ..graphs.patterns import hatched, marks, patterns
from ..graphs.plots import Plots, axes_of, labelled_grids, polar_grids, sampled_functions, series, within
from ..graphs.vertices import SHAPE, TEXT


def released_edges(c: Candidates, cycles: Bools) -> Bools:
    """For each chain, whether it was an edge. Distances are in points."""
    role, plots = c.t.role[c.lead], _plots(c)
    eligible = (role == "") & (c.length > 5 * c.width) & ~patterns(c, by_chance=0) & ~marks(c, 12) & ~plots.axis
    found = (role == "edge") | (eligible & cycles[c.lead]) | _held(c, eligible & ~c.ring, plots.inside)
    found &= (role == "edge") | ~series(c, found, plots)
    return found | _free(c, eligible & ~found & ~plots.inside, found)


def _plots(c: Candidates) -> Plots:
    t, drawn = c.t, np.flatnonzero(axes_of(c, np.ones(c.t.count, bool)))
    axes, (rings, spokes), sampled = np.union1d(drawn, labelled_grids(c)), polar_grids(c), sampled_functions(t)
    grow = (t.high - t.low)[axes, ::-1] * t.is_line[axes, None] + 0.1 * t.size[axes, None]
    polar = within(c, t.low[rings], t.high[rings])
    inside = within(c, t.low[axes] - grow, t.high[axes] + grow) | polar | within(c, t.low[sampled], t.high[sampled])
    return Plots(inside, polar, np.isin(c.lead, np.r_[drawn, rings, spokes]) & (c.kind != SHAPE).any(axis=1))


def _held(c: Candidates, eligible: Bools, in_plot: Bools) -> Bools:
    at_vertex = c.vertex >= 0
    at_vertex &= ~(c.is_line & (c.vertex[:, 0] == c.vertex[:, 1]))[:, None]
    large = np.r_[c.vertices.radius > 5, False][c.vertex] & (c.kind == SHAPE) & c.touching
    arrowed = c.arrowed & (~c.rectilinear | (large.any(axis=1) & ~in_plot))[:, None]
    direct = eligible & (at_vertex | arrowed).all(axis=1)

    chain, side = np.nonzero(eligible[:, None] & ~direct[:, None] & ~(at_vertex & (c.kind != TEXT)))
    traces = c.traces[eligible[c.chain_of[c.traces]]]
    row, trace = shapely.STRtree(c.t.curves[traces]).query(
        shapely.points(c.point[chain, side]), "dwithin", 0.3 + c.width[chain]
    )
    support = c.chain_of[traces[trace]]
    row, support = row[support != chain[row]], support[support != chain[row]]
    alive = direct | (eligible & ~in_plot)
    while True:
        resting = np.bincount(row, alive[support], len(chain)) > 0
        loose = chain[~resting & alive[chain]]
        if not len(loose):
            break
        alive[loose] = False

    both = alive[chain[row]] & alive[support]
    network = component_labels(c.count, chain[row[both]], support[both])
    reached = ((c.kind == SHAPE) & c.touching & alive[:, None]).sum(axis=1)
    return direct | (alive & (np.bincount(network, reached, c.count)[network] >= 2))


def _free(c: Candidates, eligible: Bools, found: Bools) -> Bools:
    t, (low, high) = c.t, c.bounds
    free = eligible & (norm(high - low) > 10 * c.width + 8)
    free &= c.total(~hatched(t, c.scale.figure, by_chance=0)) > 0
    outline = np.isin(c.lead, c.vertices.trace)
    free &= ~(c.ring & (c.rectilinear | t.is_box[c.lead]) & outline)
    free &= ~(outline & t.filled[c.lead]) & ~np.isin(c.lead, np.r_[c.vertices.trace, -1][c.vertex[found]])
    labels = shapely.STRtree(shapely.points(c.vertices.centre[c.vertices.kind == TEXT]))
    rings = np.flatnonzero(free & outline)
    free[rings[labels.query(t.areas[c.lead[rings]], "contains")[0]]] = False
    slanted_joints = c.joint[free & ~c.rectilinear & ~c.ring]
    bent = c.length > 1.01 * (high - low).sum(axis=1)
    free &= ~c.rectilinear | bent | np.isin(c.joint, slanted_joints).all(axis=1)

    graph = graphs_of(c, found)
    graph_low, graph_high = np.full_like(low, np.inf), np.full_like(high, -np.inf)
    np.minimum.at(graph_low, graph[found], low[found])
    np.maximum.at(graph_high, graph[found], high[found])
    real = np.bincount(graph[found], minlength=c.count) >= 2
    graphs = shapely.STRtree(shapely.box(*graph_low[real].T, *graph_high[real].T))
    free[graphs.query(shapely.box(*low.T, *high.T))[0]] = False

    return crossing_chains(c, free, found)
