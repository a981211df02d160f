"""Whether a figure is a graph: yes, no or unsure, with the reason.

No list of what is not a graph could be finished, so a figure has to show that it is one. Its strokes must join
vertices, some of those must cross, and there must be little else.
"""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Ints
from .boxes import figure_boxes, reading_order
from .candidates import Candidates
from .charts import is_chart
from .constructions import is_construction
from .crossing import crossed
from .page_strokes import Figure, Verdict
from .reading import Reading
from .rules import FLOW
from .text import Text
from .vertices import SHAPE, TEXT

FEWEST_EDGES = 3  # unless their vertices have names in them
TOO_FEW = "it has too few edges to tell"
LEAST_SHARE = 0.8  # of the length of a figure's strokes, that is to join vertices


class Judgement(NamedTuple):
    figures: list[Figure]
    figure_of: Ints  # per chain
    if_taken: Bools  # per chain


def judge(reading: Reading, text: Text) -> Judgement:
    c, rulings, vertices = reading.candidates, reading.rulings, reading.candidates.vertices
    is_edge, firm = rulings.is_edge, _joins_vertices(c, rulings.is_edge)
    lines = ~rulings.slight & ~(c.ring & c.small) & ~np.isin(c.lead, vertices.trace[vertices.kind == SHAPE])
    used = np.isin(np.arange(len(vertices.kind)), np.r_[c.vertex[is_edge].ravel(), c.passes.vertex])

    def cross(chains: Bools, edge: Ints | None = None) -> Bools:
        """Per chain: some of these chains cross in its figure."""
        traces, covers = c.traces[chains[c.chain_of[c.traces]]], vertices.area[used & (vertices.kind == SHAPE)]
        return np.isin(c.figure, crossed(c.t, traces, reading.figure, covers, edge))

    # An edge that only crosses itself may be a coil or a flourish.
    firm_cross = cross(firm, np.where(np.r_[c.edges_in > 1, False][c.chain_of], -1, c.chain_of))
    edges_cross = firm_cross | cross(is_edge & ~firm_cross)
    strokes_cross = edges_cross | cross(lines & ~edges_cross)
    # Level strokes are frames, rules and wires, which any figure may have.
    stray = lines & ~firm & ~c.rectilinear & ~rulings.scenery & (is_edge | ~c.ring)
    construction = is_construction(c, firm & firm_cross, stray, rulings.scenery, cross)
    findings = _findings(reading, firm, stray, firm_cross, edges_cross, construction)

    labels, first = np.unique(c.figure[strokes_cross], return_index=True)
    finding = np.argmax([holds[strokes_cross][first] for holds, _, _ in findings], axis=0)
    boxes = figure_boxes(reading, text, labels)
    order, place = reading_order(boxes), np.full(c.t.count, -1)
    place[labels[order]] = np.arange(len(order))
    figures = [Figure(tuple(boxes[n].tolist()), *findings[finding[n]][1:]) for n in order]
    return Judgement(figures, place[c.figure], is_edge | (lines & strokes_cross & ~edges_cross))


def _findings(
    reading: Reading, firm: Bools, stray: Bools, firm_cross: Bools, edges_cross: Bools, construction: Bools
) -> list[tuple[Bools, Verdict, str]]:
    """For each chain, what holds of its figure. The first finding that does is the verdict."""
    c, plots, flows = reading.candidates, reading.plots, reading.rulings.reasons == FLOW

    def has(chains: Bools) -> Bools:
        return c.in_figure(chains) > 0

    joined, edges = c.in_figure(firm * c.length), c.in_figure(firm * c.edges_in)
    few = (edges < FEWEST_EDGES) & has(firm & ~c.named.all(axis=1))
    straying = joined < LEAST_SHARE * (joined + c.in_figure(stray * c.length))
    labelled = c.in_figure(c.leads_from_a_label(reading.rulings.is_edge) & ~c.arrowed.any(axis=1)) >= edges
    return [
        (~edges_cross & has(flows), "no", "its translucent bands show their crossings already"),
        (~edges_cross & has(plots.inside), "no", "it is a plot"),
        (~edges_cross, "no", "the strokes that cross in it are no edges"),
        (has(c.t.role[c.lead] == "edge"), "yes", "the file says which strokes are its edges"),
        (~firm_cross, "unsure", "the strokes that cross in it do not join vertices"),
        (is_chart(c, firm, plots), "unsure", "it looks like a chart"),
        (few, "unsure", TOO_FEW),
        (straying, "unsure", "many of its strokes join no vertices"),
        (labelled, "unsure", "it looks like a symbol with labels"),
        (construction, "unsure", "it looks like a geometric construction"),
        (edges_cross, "yes", "its strokes join vertices"),
    ]


def _joins_vertices(c: Candidates, is_edge: Bools) -> Bools:
    """The edges that plainly run from one vertex to another."""
    # Strokes stop short of a label that is their vertex. One beside the point where they meet only names it.
    on_text = np.zeros((c.count, 2), bool)
    labels = shapely.STRtree(c.vertices.area[c.vertices.kind == TEXT])
    on_text.flat[labels.query(shapely.points(c.point.reshape(-1, 2)))[0]] = True
    arc = c.arrowed.any(axis=1) & ~c.is_line
    at_vertex = on_text | np.where(c.kind == TEXT, (c.aimed & ~c.resting) | arc[:, None], c.aimed)
    joins = at_vertex.all(axis=1) & ~c.leads_from_a_label(is_edge) & (~c.resting_on_itself | (c.kind[:, 0] == SHAPE))
    return is_edge & (joins | (c.ring & (c.edges_in > 1)) | (c.t.role[c.lead] == "edge"))
