"""The chosen strokes of a page as a Drawing, in points on that page.

An edge has the number of its stroke. A stroke that is no edge, but comes before one, stays as an edge of no length,
so that taking one stroke in or out renumbers no other.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, norm
from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.drawing import Drawing
from .band_widths import crossed_widths
from .hidden import hidden_crossings
from .looks import edge_look, vertex_look
from .straight_edges import align_twins, straightened
from .strands import join_strands
from .strokes import PageStrokes, Stroke
from .vertices import SHAPE
from .viewer import Viewer

FEW_CROSSINGS = 300  # up to here junctions cost the solvers little
OFF_A_CROSSING = 0.381966  # a share of a ring's length that no symmetry singles out


@dataclass(frozen=True, eq=False)
class PageGraph:
    strokes: PageStrokes
    edges: list[Stroke | None]
    drawing: Drawing
    extent: Floats  # (edges, 2): the part of each edge's route that its stroke covers
    haloed: int = 0  # crossings that the author has cased
    doubts: tuple[str, ...] = ()  # on crossings that are left, since there is no knowing what a viewer shows there
    band_widths: Floats | None = None  # per edge, on a page with bands

    @property
    def count(self) -> int:
        return sum(edge is not None for edge in self.edges)

    @cached_property
    def trace(self) -> Ints:
        """Each edge's first trace; -1 for one that is left out."""
        return np.array([edge.links[0].trace if edge else -1 for edge in self.edges], np.intp)

    @cached_property
    def drawn_traces(self) -> tuple[Ints, Ints]:
        """Pairs of an edge and a trace that was drawn for it, sorted by edge."""
        copy = self.strokes.copy
        pairs = [(number, link.trace) for number, edge in enumerate(self.edges) if edge for link in edge.links]
        if copy.fair is not copy.drawn:
            pairs = [(number, trace) for number, line in pairs for trace in copy.drawn_traces(line)]
        edge, trace = np.unique(np.array(pairs, np.intp).reshape(-1, 2), axis=0).T
        return edge, trace

    @cached_property
    def widths(self) -> Floats:
        """The room that each edge takes up. A band's is from one side of it to the other, where it is crossed."""
        return self.stroke_widths if self.band_widths is None else self.band_widths

    @cached_property
    def stroke_widths(self) -> Floats:
        """How wide each edge's line looks. A coil's is that of the wire that it is wound from."""
        return np.r_[self.strokes.traces.width, 0.0][self.trace]

    @cached_property
    def vertices(self) -> Ints:
        """(edges, 2): those of the page at each edge's ends, or -1."""
        return np.array([edge.vertices if edge else (-1, -1) for edge in self.edges], np.intp).reshape(-1, 2)

    @cached_property
    def exposed(self) -> Floats:
        """(edges, 2): where along each edge it is clear of its own vertices and arrowheads."""
        vertices, lines = self.strokes.vertices, self.drawing.polylines
        depth = np.array([edge.arrowheads if edge else (0, 0) for edge in self.edges], float).reshape(-1, 2)
        edge, side = np.nonzero(np.r_[vertices.kind, -1][self.vertices] == SHAPE)
        vertex, inwards, end = self.vertices[edge, side], 1 - 2 * side, self.extent[edge, side]
        low, high = (
            np.zeros(len(edge)),
            np.minimum(norm(vertices.sides[vertex]) + vertices.rim[vertex], lines.lengths[edge] / 2),
        )
        for _ in range(9):  # bisect for the place where the edge leaves the vertex
            middle = (low + high) / 2
            spots = shapely.points(lines.point_at(edge, end + inwards * middle))
            inside = shapely.dwithin(vertices.area[vertex], spots, vertices.rim[vertex])
            low, high = np.where(inside, middle, low), np.where(inside, high, middle)
        depth[edge, side] = np.maximum(depth[edge, side], low)
        return self.extent + np.minimum(depth, np.diff(self.extent, axis=1) / 2) * (1, -1)


def page_graph(
    strokes: PageStrokes, chosen: Bools, name: str, *, strands: bool = False, as_released: bool = False
) -> PageGraph:
    """`as_released` hides crossings by the rules that stored crossing numbers were counted under."""
    edges: list[Stroke | None] = [
        stroke if take else None for stroke, take in zip(strokes.strokes, chosen, strict=True)
    ]
    if strands:
        join_strands(edges)
    while edges and edges[-1] is None:
        edges.pop()
    # A ring is an edge that starts somewhere. That must not be at a crossing, and is best far from any.
    edges = [edge.started_at(OFF_A_CROSSING * edge.length) if edge and edge.is_ring else edge for edge in edges]
    graph = _graph(strokes, edges, name)
    a = arrange(graph.drawing)
    if not len(a.points):
        return graph
    widths = crossed_widths(strokes.copy, edges, a) if strokes.copy.bands else None
    graph = replace(graph, band_widths=widths)
    if as_released:
        viewer = Viewer.as_released(a, strokes.traces, graph.trace)
    else:
        viewer = Viewer.of_traces(a, strokes.copy.drawn, *graph.drawn_traces, graph.widths)
    hidden = hidden_crossings(a, strokes, viewer, graph.widths, graph.vertices)
    if rings := {number: edge for number, edge in enumerate(edges) if edge and edge.is_ring}:
        for number, ring in rings.items():
            edges[number] = ring.started_at(_roomiest(a.at[a.start[number] : a.start[number + 1]], ring.length))
        graph = replace(_graph(strokes, edges, name), band_widths=widths)
    covered = partial(_among, a.points[hidden.unseen]) if hidden.unseen.any() else None
    drawing = replace(graph.drawing, covered=covered, blur=_blur(a, ~hidden.unseen, graph.stroke_widths))
    return replace(graph, drawing=drawing, haloed=int(hidden.haloed.sum()), doubts=hidden.doubts)


def _among(known: Floats, points: Floats) -> Bools:
    found = shapely.STRtree(shapely.points(points)).query(shapely.points(known), "dwithin", 0.003)[1]
    return np.isin(np.arange(len(points)), found)


def _roomiest(crossed: Floats, length: float) -> float:
    """The middle of a ring's longest stretch without a crossing."""
    if not len(crossed):
        return 0.0
    room = np.diff(crossed, append=crossed[0] + length)
    return float((crossed + room / 2)[room.argmax()] % length)


def _blur(a: Arrangement, seen: Bools, widths: Floats) -> float:
    """Crossings within half a stroke are one junction, as their author meant them to be.

    In a dense figure many come that close by chance, and as junctions they would cost the exact solver. There the
    distance shrinks until close crossings are far more common than those a little further apart; or else to nothing.
    """
    p = a.pieces[seen[a.crossing[a.pieces]] & seen[a.crossing[a.pieces + 1]]]
    apart, width = a.at[p + 1] - a.at[p], float(np.median(widths[a.edge]))
    for blur in (width / 2, width / 10, width / 50):
        close, by_chance = np.sum(apart <= blur), np.sum((apart > blur) & (apart <= 5 * blur)) / 4
        if close and (seen.sum() <= FEW_CROSSINGS or close > 3 * by_chance + 6):
            return blur
    return 0.0


def _graph(strokes: PageStrokes, edges: list[Stroke | None], name: str) -> PageGraph:
    t, vertices = strokes.traces, strokes.vertices
    routes = {number: straightened(strokes.route(edge)) for number, edge in enumerate(edges) if edge}
    inset = align_twins(routes, edges, t.width)

    numbers: dict[object, int] = {}
    positions, ends, vertex_looks = list[Floats](), [], {}
    for number, edge in enumerate(edges):
        for side in (0, 1):
            vertex = edge.vertices[side] if edge else -1
            point = routes[number][-side, -side] if edge else t.ends[strokes.strokes[number].links[0].trace, 0]
            # Ends that meet at no vertex share one, as do both ends of a stroke that is left out.
            key = vertex if vertex >= 0 else tuple(point.round(2)) if edge else ("left out", number)
            if key not in numbers:
                numbers[key] = len(positions)
                positions.append(vertices.centre[vertex] if vertex >= 0 else point)
                vertex_looks[numbers[key]] = vertex_look(strokes, vertex)
            ends.append(numbers[key])
    usual = float(np.median([t.width[edge.links[0].trace] for edge in edges if edge] or [1]))
    drawing = Drawing(
        [str(vertex) for vertex in range(len(positions))],
        np.reshape(positions, (-1, 2)),
        np.array(ends, np.intp).reshape(-1, 2),
        routes,
        vertex_looks,
        {number: edge_look(strokes, edge, usual) for number, edge in enumerate(edges)},
        y_down=True,
        name=name,
        finished=True,
    )
    return PageGraph(strokes, edges, drawing, np.column_stack([inset[:, 0], drawing.polylines.lengths - inset[:, 1]]))
