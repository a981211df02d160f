"""Strokes that say something about a graph and are no part of it: crosses, and the leader lines of labels."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, cross, norm, unit
from .candidates import Candidates
from .vertices import TEXT

HALVED, EXACTLY = 0.15, 0.03  # how far apart the middles of a bond's or a cross's lines may be, in their lengths
ALIKE = 0.75  # the least that one is of the other's length
NARROW = 0.6  # the sine of the widest angle between the lines of a crossed double bond


def crosses(c: Candidates, joining: Bools) -> Bools:
    """The chains with one of two lines that halve each other and have a loose end, among edges or as a bond."""
    t, ends = c.t, c.ends
    held = np.ones(len(ends.trace), bool)
    held[c.chains.ends[~c.ring]] = (c.aimed | c.resting | c.arrowed)[~c.ring]
    loose_ends = np.bincount(ends.trace, ~held, t.count)
    lines = np.flatnonzero(t.is_line & (loose_ends > 0))
    middles = shapely.points(t.centre[lines])
    a, b = (lines[rows] for rows in shapely.STRtree(middles).query(middles, "dwithin", HALVED * t.length[lines]))
    chord = t.ends[:, 1] - t.ends[:, 0]
    sine = np.abs(cross(unit(chord[a]), unit(chord[b])))
    pair = (sine > 0.1) & (np.minimum(t.length[a], t.length[b]) >= ALIKE * np.maximum(t.length[a], t.length[b]))
    # Each line of a bond goes on from a neighbouring bond at its other end.
    goes_on = np.bincount(ends.trace, np.bincount(c.chains.joint)[c.chains.joint] > 1, t.count) > 0
    bond = (sine <= NARROW) & goes_on[a] & goes_on[b]
    among_edges = c.in_figure(joining & c.aimed.all(axis=1))[c.chain_of[a]] > 0
    among_edges &= norm(t.centre[a] - t.centre[b]) <= EXACTLY * t.length[a]
    return c.having(c.chain_of[a[pair & (t.pen_kind[a] == t.pen_kind[b]) & (bond | among_edges)]])


def leaders(c: Candidates, joining: Bools) -> Bools:
    """Strokes from a label that nothing else meets, in a figure whose edges mostly have shapes for vertices.

    The wires of a circuit start at labels too, so level strokes are no leaders where the edges are level.
    """
    from_label = c.leads_from_a_label(joining)
    between_shapes = joining & (c.kind != TEXT).all(axis=1) & c.aimed.all(axis=1)
    is_graph = c.in_figure(between_shapes) > c.in_figure(joining & (c.kind == TEXT).any(axis=1))
    return from_label & is_graph & ~(c.rectilinear & c.mostly_level(between_shapes))
