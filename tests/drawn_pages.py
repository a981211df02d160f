"""Pages made of shapes, with no file behind them, and cased so that what is painted later is on top."""

from itertools import combinations

import numpy as np
import shapely

from edgecasing.drawings.colours import BLACK
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.routes import polyline
from edgecasing.figures.gaps.cutting import Cased, cut
from edgecasing.figures.graphs.graph import page_graph
from edgecasing.figures.graphs.strokes import find_strokes
from edgecasing.figures.page import Page, Pen, Shape, Subpath
from edgecasing.solvers.casing import Casing


def edge(*lines, width=2.0, colour=BLACK, dash=(), cap="butt", **more):
    subpaths = [Subpath(polyline(np.array(line, float))) for line in lines]
    return Shape(subpaths, Pen(colour, width, dash, cap), **{"role": "edge", "clippable": True, **more})


def patch(area, colour=BLACK, **more):
    return Shape([Subpath(polyline(area.exterior.coords), True)], None, colour, **more)


def vertex(point, radius=4.0, **more):
    return patch(shapely.Point(point).buffer(radius), role="vertex", **more)


def complete_graph(count, radius, width=0.4, centre=100):
    angles = 2 * np.pi * np.arange(count) / count
    points = centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return [*(edge(pair, width=width) for pair in combinations(points, 2)), *(vertex(p, radius / 25) for p in points)]


def graph_of(page, **options):
    strokes = find_strokes(page if isinstance(page, Page) else Page(400, 400, page))
    chosen = np.array([strokes.shape(stroke).role != "vertex" for stroke in strokes.strokes])
    return page_graph(strokes, chosen, "page", **options)


def as_painted(graph):
    a = arrange(graph.drawing)
    order = np.lexsort((graph.trace[a.edge], a.crossing))
    bridge = np.isin(np.arange(len(order)), order[a.first[1:] - 1])
    return Casing(a, bridge, "min-total-switches", "weaving", 0)


def gaps_of(page, margin=2.0, local=None, **options):
    graph = graph_of(page)
    return cut([Cased(graph, as_painted(graph), margin, local)], **options)


def middle(shape):
    return shapely.MultiLineString([[*route[:, 0], route[-1, 3]] for route, _ in shape.subpaths])


def ink(shape, holes=()):
    """What a solid stroke paints, less its holes."""
    area = middle(shape).buffer(shape.pen.width / 2, cap_style="flat", join_style="mitre")
    return area.difference(shapely.union_all([hole.area for hole in holes]))
