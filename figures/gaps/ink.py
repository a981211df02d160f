"""The edges of a finished figure as it inks them."""

import numpy as np

from ...renderer.gaps.tunnels import Strokes
from ..graphs.graph import PageGraph


def inked(graph: PageGraph, margin: float) -> Strokes:
    pens = [edge and graph.strokes.shape(edge).pen for edge in graph.edges]
    caps = np.array([pen.width / 2 if pen and pen.cap != "butt" else 0.0 for pen in pens])
    return Strokes(graph.drawing.polylines, graph.widths, margin, exposed=graph.exposed, caps=caps)
