"""The edges of a finished figure as it inks them."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, ranges, starts
from ...drawings.crossings.arrangement import Arrangement
from ...renderer.gaps.tunnels import Strokes
from ..graphs.graph import PageGraph
from ..lines.fair_copy import FairCopy

WAVING = 1.5  # in widths of its pen: a wave that is narrower somewhere runs straight there
FAINTEST = 0.02  # the least contrast that counts; where the ground is not known, widths still decide


def inked(graph: PageGraph, margin: float, local: Floats | None = None) -> Strokes:
    pens = [edge and graph.strokes.shape(edge).pen for edge in graph.edges]
    caps = np.array([pen.width / 2 if pen and pen.cap != "butt" else 0.0 for pen in pens])
    strokes = Strokes(graph.drawing.polylines, graph.widths, margin, exposed=graph.exposed, caps=caps, local=local)
    return replace(strokes, taper=partial(_taper, graph), rigid=_rigid(graph)) if graph.strokes.copy.bands else strokes


def _rigid(graph: PageGraph) -> Bools:
    """The edges that are filled outlines, or wave where they are crossed."""
    bands = graph.strokes.copy.bands
    kinds = [
        {bands[link.trace].kind for link in edge.links if link.trace in bands} if edge else () for edge in graph.edges
    ]
    filled, wavy = (np.array([kind in own for own in kinds], bool) for kind in ("taper", "wave"))
    return filled | (wavy & (graph.widths > WAVING * graph.stroke_widths))


def _taper(graph: PageGraph, edge: Ints, at: Floats) -> Floats:
    """The share of its greatest width that each edge has at a place. Edges that lie on one another keep it all."""
    copy, share = graph.strokes.copy, np.ones(len(edge))
    alone = np.bincount(graph.drawing.line_of)[edge] == 1
    for number in np.unique(edge[alone & np.isin(graph.trace[edge], list(copy.bands))]).tolist():
        stroke, rows = graph.edges[number], edge == number
        if stroke and len(stroke.links) == 1 and copy.bands[stroke.links[0].trace].kind == "taper":
            trace, start, stop = stroke.links[0]
            share[rows] = copy.width_at(trace, start + np.sign(stop - start) * at[rows]) / graph.widths[number]
    return np.minimum(share, 1)


def self_crossing_shapes(graph: PageGraph, arrangement: Arrangement) -> Ints:
    """The shapes that hold two passages of one crossing. A clip cannot tell those apart."""
    a, t = arrangement.unmerged[0] if arrangement.unmerged else arrangement, graph.strokes.copy.drawn
    (edge, trace), count = graph.drawn_traces, len(t.page.shapes)
    line, shape = np.divmod(np.unique(a.drawing.line_of[edge] * count + t.shape[trace]), count)
    first = starts(line, a.edges)
    passage, row = ranges(first[a.edge], np.diff(first)[a.edge])
    pairs, times = np.unique(a.crossing[passage] * count + shape[row], return_counts=True)
    return pairs[times > 1] % count


def tapers(copy: FairCopy) -> Ints:
    """The shapes that are lines by their fill. They have no stroke to split."""
    traces = [trace for trace, band in copy.bands.items() if band.kind == "taper"]
    shapes = copy.fair.shape[np.array(traces, np.intp)]
    return shapes[copy.drawn.fill[copy.drawn.first[shapes], 3] > 0]


def weights(graph: PageGraph) -> Floats:
    """Per edge, its width times its contrast with the ground; 0 for a stroke that is left out.

    An edge of several colours has the contrast of the strongest.
    """
    t, (edge, trace) = graph.strokes.copy.drawn, graph.drawn_traces
    colour = np.where(t.pen_width[trace, None] > 0, t.pen_colour[trace], t.fill[trace])
    contrast = np.sqrt(np.mean((colour[:, :3] - _grounds(graph)[edge]) ** 2, axis=1)) * colour[:, 3]
    weight = np.zeros(len(graph.edges))
    np.maximum.at(weight, edge, graph.stroke_widths[edge] * np.maximum(contrast, FAINTEST))
    return weight


def _grounds(graph: PageGraph) -> Floats:
    """The colour that each edge mostly lies on: the page's, or that of the last fill before it."""
    t, lines, shares = graph.strokes.traces, graph.drawing.polylines, (0.3, 0.5, 0.7)
    edge = np.repeat(np.arange(len(graph.edges)), len(shares))
    if not len(edge):
        return np.empty((0, 3))
    point, fill = t.fills_at(lines.point_at(edge, lines.lengths[edge] * np.resize(shares, len(edge))))
    beneath, top = fill < t.shape[graph.trace[edge[point]]], np.full(len(edge), -1)
    np.maximum.at(top, point[beneath], fill[beneath])
    colours = np.where(top[:, None] >= 0, t.fill[t.first[np.maximum(top, 0)], :3], t.page.background[:3])
    return np.median(colours.reshape(-1, len(shares), 3), axis=1)
