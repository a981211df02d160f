"""How wide an edge is, where that changes along it."""

import numpy as np
import shapely

from ...drawings.arrays import Floats
from ...drawings.crossings.arrangement import Arrangement
from ..lines.fair_copy import FairCopy
from .strokes import Stroke

AIR = 0.5  # of its swing, added to a wave's width: a gap must be wider than the spaces between its own turns
AROUND = np.linspace(-1, 1, 5)  # in a band's greatest widths: where beside a crossing its gap may reach


def crossed_widths(copy: FairCopy, edges: list[Stroke | None], a: Arrangement) -> Floats:
    """Per edge, the most room that it takes up at any of its crossings. A taper's thin end needs only a small gap."""
    t, widths = copy.fair, np.zeros(len(edges))
    for number, edge in enumerate(edges):
        if not edge:
            continue
        widths[number] = t.width[edge.links[0].trace]
        bands = [link.trace for link in edge.links if link.trace in copy.bands]
        if not bands or a.start[number] == a.start[number + 1]:
            continue
        spots, found = shapely.points(a.points[a.crossing[a.start[number] : a.start[number + 1]]]), []
        on_band = np.zeros(len(spots), bool)
        for trace in bands:
            near = shapely.dwithin(t.curves[trace], spots, t.breadth[trace])
            at = shapely.line_locate_point(t.curves[trace], spots[near])[:, None] + AROUND * t.breadth[trace]
            width = copy.width_at(trace, at.ravel()).max(initial=0)
            found.append(width + AIR * max(width - t.width[trace], 0) * (copy.bands[trace].kind == "wave"))
            on_band |= near
        widths[number] = max(*found, 0 if on_band.all() else widths[number])
    return widths
