"""Edges that are held at both ends: by a vertex, by an arrowhead, by a symbol, or by edges that they merge with."""

import numpy as np

from ...drawings.arrays import Bools, component_labels
from .candidates import Candidates
from .vertices import SHAPE, TEXT

LARGEST_DOT = 5.0  # its radius, in units
LEAVES = 3  # the fewest labels that make a tree of level strokes


def joining(c: Candidates, in_plot: Bools) -> Bools:
    """The chains with a vertex or an arrowhead at each end."""
    # An arrow needs no vertex, unless it could be an axis: level, and from no vertex larger than an origin's dot.
    large = (np.r_[c.vertices.radius, 0][c.vertex] > LARGEST_DOT * c.unit[:, None]) & (c.kind == SHAPE) & c.touching
    arrowed = c.arrowed & (~c.rectilinear | (large.any(axis=1) & ~in_plot))[:, None]
    return (_at_vertex(c) | arrowed).all(axis=1)


def _at_vertex(c: Candidates) -> Bools:
    return (c.vertex >= 0) & ~(c.is_line & (c.vertex[:, 0] == c.vertex[:, 1]))[:, None]


def networks(c: Candidates, eligible: Bools, edges: Bools) -> Bools:
    """The chains whose ends, where they have no vertex, rest on an edge, on one another, or on a symbol.

    Wiring and trees are drawn so. A symbol is any small stroke that is no edge itself, such as a gate or a plate.
    """
    chain, side, support = c.supports
    wire = (c.total(c.t.length * c.t.rectilinear) >= c.length / 2) & c.mostly_level(~c.ring)
    # A label holds a wire or a branch, which is level. A slanted stroke from a label to an edge only points at it.
    leaf = (c.kind == TEXT) & c.rectilinear[:, None] & ~c.resting
    fixed = _at_vertex(c) & ((c.kind != TEXT) | leaf)
    fixed |= c.arrowed & wire[:, None]  # a plate or an earth sign looks like an arrowhead

    # Drop the chains with an end that rests on nothing that is left, until none has.
    alive = edges | (eligible & ~c.ring)
    while True:
        held, firm = fixed.copy(), alive[support] | (c.small[support] & wire[chain])
        held[chain[firm], side[firm]] = True
        loose = alive & ~edges & ~held.all(axis=1)
        if not loose.any():
            break
        alive &= ~loose

    # A network of such strokes must reach vertices, or it is a table or a frame.
    both = alive[chain] & firm
    at_shape = (c.kind == SHAPE) & c.touching & alive[:, None]
    passes = c.passes.take(alive[c.chain_of[c.passes.trace]])
    a = np.r_[chain[both], np.nonzero(at_shape)[0], c.chain_of[passes.trace]]
    b = np.r_[support[both], c.count + c.vertex[at_shape], c.count + passes.vertex]
    network = component_labels(c.count + len(c.vertices.kind), a, b)
    own, shapes = network[: c.count], np.bincount(network[c.count :], minlength=c.count)
    return alive & ((shapes[own] >= 2) | (np.bincount(own, leaf.sum(axis=1) * alive)[own] >= LEAVES))
