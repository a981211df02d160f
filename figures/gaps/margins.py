"""How much clear space a bridge gets on each side."""

import numpy as np

from ...drawings.crossings.arrangement import Arrangement
from ..graphs.graph import PageGraph


def usual_margin(graph: PageGraph, arrangement: Arrangement) -> float:
    """Thin strokes need relatively more than thick ones, and a crowded figure has room for less."""
    a = arrangement
    width = float(np.median(graph.widths[a.edge])) if len(a.edge) else 1.0
    margin = max(1.8 * width**0.65, 0.6 * width)
    if len(a.pieces) >= 8:
        room = (float(np.quantile(np.diff(a.at)[a.pieces], 0.3)) - width) / 2.5
        margin = min(margin, max(room, 0.6 * margin))
    return round(margin, 2)
