"""How a finished figure's vertices and edges look, for drawing them afresh."""

from ...drawings.colours import CLEAR
from ...drawings.looks import EdgeLook, VertexLook
from .strokes import PageStrokes, Stroke
from .vertices import SHAPE


def vertex_look(strokes: PageStrokes, vertex: int) -> VertexLook:
    """Roughly, for `compare` and `render`, which draw the graph afresh."""
    vertices, t = strokes.vertices, strokes.traces
    if vertex < 0:
        return VertexLook("none")
    trace, size = vertices.trace[vertex], tuple((vertices.sides[vertex] + 2 * vertices.rim[vertex]).tolist())
    if vertices.kind[vertex] != SHAPE:
        return VertexLook("none", size)
    shape = t.page.shapes[t.shape[trace]]
    return VertexLook(
        "square" if t.is_box[trace] else "circle", size, fill=shape.fill, outline=shape.pen and shape.pen.colour
    )


def edge_look(strokes: PageStrokes, edge: Stroke | None, usual_width: float) -> EdgeLook:
    pen = edge and strokes.shape(edge).pen
    if not edge or not pen:
        return EdgeLook(CLEAR)
    tail, head = ("triangle" if length else None for length in edge.arrowheads)
    return EdgeLook(pen.colour, pen.width / usual_width, "dashed" if pen.dash else None, head, tail)
