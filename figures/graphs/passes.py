"""Where strokes run through vertices."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, norm, ranges
from ..lines.arrowheads import is_pointed
from ..lines.traces import Traces
from .chains import Chains
from .scale import Scale, bounds_by
from .vertices import SHAPE, Vertices

CENTRED, CENTRED_AT_A_BEND = 0.12, 0.6  # how near its centre a stroke passes through a vertex, in radii
FEW_VERTICES = 50  # among more, strokes come that near by chance, and must come nearer in proportion
BY_DESIGN = 3.0  # times as many passes as chance would give


class Passes(NamedTuple):
    """Where strokes run through the middle of vertices, sorted along the traces."""

    trace: Ints
    at: Floats
    vertex: Ints
    jointed: Bools  # the path has a joint there

    def take(self, rows: Bools | Ints) -> "Passes":
        return Passes(self.trace[rows], self.at[rows], self.vertex[rows], self.jointed[rows])


def passes_of_chains(t: Traces, chains: Chains, vertices: Vertices, scale: Scale) -> Passes:
    """The outline of a vertex passes through no other, nor does a stroke that its file calls one edge."""
    linked = np.setdiff1d(np.array([link.trace for links in chains.links for link in links], np.intp), vertices.trace)
    return passes(t, linked[t.role[linked] != "edge"], vertices, scale)


def passes(t: Traces, traces: Ints, vertices: Vertices, scale: Scale) -> Passes:
    """Only much smaller vertices count, and only those that are plainly no arrowhead in mid-edge."""
    radius, lines = vertices.radius, t.lines
    usable = np.flatnonzero((vertices.kind == SHAPE) & (radius > 0))
    row, trace = shapely.STRtree(t.curves[traces]).query(
        shapely.points(vertices.centre[usable]), "dwithin", CENTRED_AT_A_BEND * radius[usable]
    )
    vertex, trace = usable[row], traces[trace]
    keep = (norm(vertices.sides[vertex]) < 0.5 * t.size[trace]) & (vertices.trace[vertex] != trace)
    vertex, trace = vertex[keep], trace[keep]
    met, row = np.unique(vertex, return_inverse=True)
    keep = ((t.role[vertices.trace[met]] == "vertex") | ~is_pointed(shapely.convex_hull(vertices.area[met])))[row]
    vertex, trace = vertex[keep], trace[keep]

    # Measure how far each segment of the trace misses the vertex's centre, in radii.
    pair, segment = ranges(lines.start[trace], np.diff(lines.start)[trace] - 1)
    vertex, offset = vertex[pair], vertices.centre[vertex[pair]] - lines.points[segment]
    along = np.clip(dot(offset, lines.direction[segment]), 0, lines.step[segment])
    miss = norm(offset - along[:, None] * lines.direction[segment]) / radius[vertex]
    # A path that has a joint at a vertex means to stop there, even if it was placed carelessly.
    starts, stops = lines.span[segment, 0] == 0, lines.span[segment, 1] >= 1
    from_start = np.where(starts, norm(offset), np.inf) / radius[vertex]
    from_stop = np.where(stops, norm(vertices.centre[vertex] - lines.points[segment + 1]), np.inf) / radius[vertex]
    jointed = np.minimum(from_start, from_stop) <= CENTRED_AT_A_BEND
    along = np.where(jointed, np.where(from_start < from_stop, 0, lines.step[segment]), along)
    among = np.bincount(scale.figure[vertices.trace[usable]], minlength=t.count)[scale.figure[lines.edge[segment]]]
    keep = np.flatnonzero(jointed | (miss <= CENTRED * FEW_VERTICES / np.maximum(among, FEW_VERTICES)))
    trace, at, vertex, rank = (
        lines.edge[segment[keep]],
        (lines.at[segment] + along)[keep],
        vertex[keep],
        (miss - jointed)[keep],
    )

    # Neighbouring segments see the same pass. Keep the best of each run.
    order = np.lexsort((at, trace))
    trace, at, vertex, rank = trace[order], at[order], vertex[order], rank[order]
    fresh = np.r_[True, (np.diff(trace) != 0) | (np.diff(at) > radius[vertex[1:]])][: len(at)]
    best = np.lexsort((rank, np.cumsum(fresh)))[fresh]
    return Passes(trace[best], at[best], vertex[best], jointed[keep][order][best])


def deliberate(t: Traces, found: Passes, vertices: Vertices, scale: Scale) -> Passes:
    """In a dense figure, passes without a joint count only if there are far more of them than chance would give."""
    shapes, figure = np.flatnonzero(vertices.kind == SHAPE), scale.figure
    count = np.bincount(figure[vertices.trace[shapes]], minlength=t.count)
    if count.max(initial=0) <= FEW_VERTICES:
        return found
    # A vertex is met by the strokes that cross a short line through its centre, and they lie evenly over the figure.
    radii = np.bincount(figure[vertices.trace[shapes]], vertices.radius[shapes], t.count)
    gates = 2 * CENTRED * FEW_VERTICES * radii / np.maximum(count, 1)
    low, high = bounds_by(figure, t.low, t.high, t.count)
    own, loose = figure[found.trace], ~found.jointed
    density = np.bincount(figure, t.length * (t.stroked & ~t.closed))[own] / (high - low)[own].prod(axis=1).clip(1e-9)
    by_design = np.bincount(own, loose)[own] > BY_DESIGN * (gates[own] * density + 1)
    return found.take(found.jointed | by_design | (count[own] <= FEW_VERTICES))
