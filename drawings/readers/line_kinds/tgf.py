"""The Trivial Graph Format: vertices with their labels, a line with #, and edges with theirs."""

from ...builder import Builder
from ...looks import EdgeLook, VertexLook
from .. import values
from .lines import content


def read_tgf(text: str, builder: Builder) -> None:
    """Edges are directed, as yEd takes them."""
    past_vertices = False
    for place, line in content(text, builder):
        if line == "#":
            past_vertices = True
        elif not past_vertices:
            key, *words = line.split(None, 1)
            label = values.label(builder, "".join(words))
            builder.vertex(place, key, None, VertexLook(label=label) if label else None)
        elif len(parts := line.split(None, 2)) < 2:
            builder.fail(place, "an edge needs two vertices")
        else:
            look = EdgeLook(head="triangle", label=values.label(builder, "".join(parts[2:])))
            builder.edge(place, parts[0], parts[1], None, look)
