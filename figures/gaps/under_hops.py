"""A tunnel that is painted after its bridge covers the hop. Where that shows, the hop is clipped out of it."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...drawings.arrays import Ints
from ...renderer.gaps.hops import points_on
from ...renderer.gaps.visible import Visible
from ..document import Hole
from ..graphs.graph import PageGraph
from ..lines.traces import ALIKE, OPAQUE


def holes_under_hops(graph: PageGraph, visible: Visible, edge: Ints, trace: Ints) -> Iterator[tuple[int, Hole]]:
    """Shapes, each with a hole. `edge` and `trace` are pairs: all that was drawn for each edge."""
    t, tunnels, hops, line = graph.strokes.copy.drawn, visible.tunnels, visible.hops, graph.drawing.line_of
    hopped = np.setdiff1d(np.arange(len(tunnels.edge)), hops.refused) if hops.routes else hops.refused[:0]
    for row in hopped.tolist():
        bridge, under = (trace[line[edge] == track[row]] for track in (tunnels.over, tunnels.edge))
        colours = t.pen_colour[np.r_[bridge, under]]
        later = np.unique(t.shape[under[under > bridge.min()]]).tolist()
        if not later or np.ptp(colours, axis=0).max() < ALIKE or t.pen_colour[bridge, 3].min() < OPAQUE:
            continue
        arcs = [
            shapely.LineString(points_on(hops.routes[hop])) for hop in np.flatnonzero(hops.edge == tunnels.over[row])
        ]
        arc = min(arcs, key=shapely.Point(tunnels.points[row]).distance)
        hole = Hole(arc.buffer(tunnels.over_width[row] / 2, cap_style="flat", quad_segs=4), int(t.shape[bridge[0]]))
        yield from ((shape, hole) for shape in later)
