"""A page read as vertices and chains of strokes, each chain in a figure and proposed as an edge or not."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, component_labels, norm
from ..lines.ends import Ends, find_ends
from ..lines.traces import Traces
from .candidates import Candidates
from .chains import find_chains
from .faces import find_faces
from .outlines import find_vertices
from .passes import Passes, deliberate, passes_of_chains
from .plots import Plots, find_plots
from .rules import Rulings, find_edges
from .scale import Scale, bounds_by, find_scale
from .text import Text
from .tilt import levelled
from .vertices import REGION

LARGEST_VERTEX = 0.25  # as a share of its piece's area
LARGEST_PATCH = 8.0  # in heights of letters
SPECK = 1.3  # in stroke widths
ALONE = 0.7  # a shape with more than this share of its piece's area has no neighbours there


class Reading(NamedTuple):
    candidates: Candidates
    figure: Ints  # per trace: the first trace of its figure
    plots: Plots
    rulings: Rulings
    stops: Passes  # where chains are split into strokes


def read(t: Traces, text: Text) -> Reading:
    scale = find_scale(t)
    t = levelled(t, scale.tilt)
    ends = find_ends(t, scale.unit)
    faces, corners = find_faces(t, ends, text.boxes)
    outlines = (t.closed | (t.filled & ~t.stroked)) & ~faces & ~_specks(t, ends)
    labels = np.vstack([text.labels(), np.reshape(t.page.images, (-1, 4)), _patches(t, ends, text)])
    vertices, cycles = find_vertices(t, ends, scale, outlines=outlines, outsize=_outsize(t, scale), labels=labels)
    chains = find_chains(t, ends, vertices, scale)
    passes = deliberate(t, passes_of_chains(t, chains, vertices, scale), vertices, scale)
    c = Candidates(t, ends, vertices, chains, passes, scale)
    plots = find_plots(c)
    figure = _figures(c, plots)
    c.figure = figure[c.lead]
    corners = corners.take(~np.isin(corners.trace, passes.trace))
    stops = Passes(*(np.concatenate(columns) for columns in zip(passes, corners, strict=True)))
    return Reading(c, figure, plots, find_edges(c, plots, cycles[c.lead], faces[c.lead], text.height), stops)


def _patches(t: Traces, ends: Ends, text: Text) -> Floats:
    """The boxes of blank fills that stand for labels. They are small beside the letters or the strokes there."""
    boxes = np.hstack([t.low, t.high])[t.blank]
    strokes = shapely.box(*t.low[ends.trace[::2]].T, *t.high[ends.trace[::2]].T)
    patch, stroke = shapely.STRtree(strokes).query(shapely.box(*boxes.T))
    largest = np.full(len(boxes), LARGEST_PATCH * text.height)
    np.maximum.at(largest, patch, t.size[ends.trace[2 * stroke]] / 3)
    return boxes[t.size[t.blank] <= largest]


def _specks(t: Traces, ends: Ends) -> Bools:
    """Dots that are lost in the ink of the strokes at them. They round off a joint, and are no vertices."""
    across = (t.high - t.low).max(axis=1) + t.width
    dots = np.flatnonzero(t.seen & t.closed & (across <= SPECK * ends.width.max(initial=0)))
    dot, end = shapely.STRtree(shapely.points(ends.point)).query(
        shapely.points(t.centre[dots]), "dwithin", across[dots]
    )
    shows = across[dots[dot]] > SPECK * ends.width[end]
    return np.isin(np.arange(t.count), np.setdiff1d(dots[dot], dots[dot[shows]]))


def _outsize(t: Traces, scale: Scale) -> Bools:
    """Shapes that fill much of their piece, such as the rings of a link, and those that hold such a shape."""
    low, high = bounds_by(scale.figure, t.low, t.high, t.count)
    area, whole = (t.high - t.low).prod(axis=1), (high - low)[scale.figure].prod(axis=1)
    large = t.seen & (t.closed | t.filled) & (area > LARGEST_VERTEX * whole)
    outsize, boxes = large & (area < ALONE * whole), shapely.box(*t.low.T, *t.high.T)
    holders = shapely.STRtree(boxes[outsize]).query(boxes[large], "contains")[0]
    return np.isin(np.arange(t.count), np.flatnonzero(large)[holders])


def _figures(c: Candidates, plots: Plots) -> Ints:
    """Pieces are one figure if their strokes end at the same vertex, or if they lie in the same plot."""
    t, piece, vertices = c.t, c.scale.figure, c.vertices
    # Each piece, vertex and plot is a node, in that order.
    chain, side = np.nonzero(c.aimed & (c.kind != REGION) & (c.touching | (c.aimed | c.arrowed).all(axis=1)[:, None]))
    shapes, seen = np.flatnonzero(vertices.trace >= 0), np.flatnonzero(t.seen)
    plot, inside = shapely.STRtree(shapely.points(t.centre[seen])).query(shapely.box(*plots.areas.T), "intersects")
    fits = t.size[seen[inside]] <= 1.5 * norm(plots.areas[plot, 2:] - plots.areas[plot, :2])
    a = np.r_[c.lead[chain], vertices.trace[shapes], seen[inside[fits]], c.traces]
    b = np.r_[t.count + c.vertex[chain, side], t.count + shapes, t.count + len(vertices.kind) + plot[fits]]
    b = np.r_[b, piece[c.lead[c.chain_of[c.traces]]]]
    return component_labels(t.count + len(vertices.kind) + len(plots.areas), piece[a], b)[piece]
