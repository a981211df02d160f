"""Whether a figure is a graph: yes, no or unsure, with the reason.

No list of what is not a graph could be finished, so a figure has to show that it is one. Its strokes must join
vertices, some of those must cross, and there must be little else.
"""

from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from .boxes import figure_boxes, reading_order
from .candidates import Candidates
from .constructions import is_construction
from .crossing import crossed
from .page_strokes import Figure, Verdict
from .reading import Reading
from .rules import FLOW
from .text import Text
from .vertices import REGION, SHAPE, TEXT

FEWEST_EDGES = 4  # unless their vertices have names in them
LEAST_SHARE = 0.8  # of the length of a figure's strokes, that is to join vertices


class Judgement(NamedTuple):
    figures: list[Figure]
    figure_of: Ints  # per chain
    if_taken: Bools  # per chain


def judge(reading: Reading, text: Text) -> Judgement:
    c, is_edge, vertices = reading.candidates, reading.rulings.is_edge, reading.candidates.vertices
    used = np.isin(np.arange(len(vertices.kind)), np.r_[c.vertex[is_edge].ravel(), c.passes.vertex])
    covers = vertices.area[used & (vertices.kind == SHAPE)]

    def cross(chains: Bools) -> Bools:
        """Per chain: some of these chains cross in its figure."""
        return np.isin(c.figure, crossed(c.t, c.traces[chains[c.chain_of[c.traces]]], reading.figure, covers))

    firm = _joins_vertices(reading)
    lines = ~reading.rulings.slight & ~(c.ring & c.small) & ~np.isin(c.lead, vertices.trace[vertices.kind == SHAPE])
    firm_cross = cross(firm)
    edges_cross = firm_cross | cross(is_edge & ~firm_cross)
    strokes_cross = edges_cross | cross(lines & ~edges_cross)

    # Level strokes that are no edges are frames, rules and grids, which any figure may have.
    stray = lines & ~firm & ~c.rectilinear & ~reading.rulings.scenery & (is_edge | ~c.ring)
    joined, edges = c.in_figure(firm * c.length), c.in_figure(firm * _edges_in(c))
    declared = c.in_figure(c.t.role[c.lead] == "edge") > 0
    named = c.in_figure(firm & ~c.named.all(axis=1)) == 0
    in_plot, has_flows = c.in_figure(reading.plots.inside) > 0, c.in_figure(reading.rulings.reasons == FLOW) > 0
    # The first finding that holds of a figure is its verdict.
    findings: list[tuple[Bools, Verdict, str]] = [
        (~edges_cross & has_flows, "no", "its bands are wide and translucent, and show their crossings already"),
        (~edges_cross & in_plot, "no", "it is a plot"),
        (~edges_cross, "no", "the strokes that cross in it are no edges"),
        (declared, "yes", "the file says which strokes are its edges"),
        (~firm_cross, "unsure", "the strokes that cross in it do not join vertices"),
        ((edges < FEWEST_EDGES) & ~named, "unsure", "it has too few edges to tell"),
        (
            joined < LEAST_SHARE * (joined + c.in_figure(stray * c.length)),
            "unsure",
            "many of its strokes join no vertices",
        ),
        (is_construction(c, firm, stray), "unsure", "it looks like a geometric construction"),
        (strokes_cross, "yes", "its strokes join vertices"),
    ]

    labels, first = np.unique(c.figure[strokes_cross], return_index=True)
    finding = np.argmax([holds[strokes_cross][first] for holds, _, _ in findings], axis=0)
    boxes = figure_boxes(reading, text, labels)
    order, place = reading_order(boxes), np.full(c.t.count, -1)
    place[labels[order]] = np.arange(len(order))
    figures = [Figure(tuple(boxes[n].tolist()), *findings[finding[n]][1:]) for n in order]
    return Judgement(figures, place[c.figure], is_edge | (lines & strokes_cross & ~edges_cross))


def _joins_vertices(reading: Reading) -> Bools:
    """The edges that plainly run from one vertex to another."""
    c, is_edge = reading.candidates, reading.rulings.is_edge
    # Strokes stop short of a label that is their vertex. One beside the point where they meet only names it.
    at_vertex = c.aimed & ((c.kind != TEXT) | c.touching | ~c.resting)
    at_vertex &= (c.kind != REGION) | ~c.resting_on_itself[:, None]
    through = c.ring & (_edges_in(c) > 1)
    return is_edge & ((at_vertex.all(axis=1) & ~c.leads_from_a_label(is_edge)) | through | (c.t.role[c.lead] == "edge"))


def _edges_in(c: Candidates) -> Floats:
    return c.total(np.bincount(c.passes.trace, minlength=c.t.count)) + ~c.ring
