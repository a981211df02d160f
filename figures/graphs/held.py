"""Edges that are held at both ends: by a vertex, by an arrowhead, or by other edges that they merge with."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, component_labels
from .candidates import Candidates
from .vertices import SHAPE, TEXT

RESTING = 0.3  # in points: how far an end may be from a stroke that it rests on, beyond its own width
LARGEST_DOT = 5.0  # its radius, in points


def held(c: Candidates, eligible: Bools, in_plot: Bools) -> Bools:
    """The chains that are held at both ends."""
    at_vertex = c.vertex >= 0
    at_vertex &= ~(c.is_line & (c.vertex[:, 0] == c.vertex[:, 1]))[:, None]
    # An arrow needs no vertex, unless it could be an axis: level, and from no vertex larger than an origin's dot.
    large = np.r_[c.vertices.radius > LARGEST_DOT, False][c.vertex] & (c.kind == SHAPE) & c.touching
    arrowed = c.arrowed & (~c.rectilinear | (large.any(axis=1) & ~in_plot))[:, None]
    direct = eligible & (at_vertex | arrowed).all(axis=1)

    # Other ends may rest on a stroke. Drop the chains with an end that rests on none that is left, until none has.
    chain, side = np.nonzero(eligible[:, None] & ~direct[:, None] & ~(at_vertex & (c.kind != TEXT)))
    traces = c.traces[eligible[c.chain_of[c.traces]]]
    row, trace = shapely.STRtree(c.t.curves[traces]).query(
        shapely.points(c.point[chain, side]), "dwithin", RESTING + c.width[chain]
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

    # A network of such strokes must reach vertices, or it is a table or a frame.
    both = alive[chain[row]] & alive[support]
    network = component_labels(c.count, chain[row[both]], support[both])
    reached = ((c.kind == SHAPE) & c.touching & alive[:, None]).sum(axis=1)
    return direct | (alive & (np.bincount(network, reached, c.count)[network] >= 2))
