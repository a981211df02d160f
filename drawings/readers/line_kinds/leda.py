"""LEDA's native format: a header, the number of vertices and a line for each, then the same for edges."""

import re

from ...builder import Builder
from ...looks import EdgeLook, Label, VertexLook
from .. import values
from .lines import Line, check_count, content, numbered, whole


def read_leda(text: str, builder: Builder) -> None:
    """Items that are strings become labels. What a GraphWin file adds after the edges is not read."""
    lines = list(content(text, builder, ("#",)))
    if len(lines) < 5 or lines[0][1].upper() != "LEDA.GRAPH":
        builder.fail("line 1", "a LEDA graph starts with LEDA.GRAPH, two types and its number of vertices")
    vertex_type, edge_type, direction = (line for _, line in lines[1:4])
    vertices, rest = _section(builder, lines[4 if direction in ("-1", "-2") else 3 :], "vertices")
    edges, rest = _section(builder, rest, "edges")
    if rest:
        builder.leave_out("GraphWin's positions and styles")
    for number, (place, line) in enumerate(vertices, 1):
        label = _label(builder, line, vertex_type)
        builder.vertex(place, number, None, VertexLook(label=label) if label else None)
    for place, line in edges:
        if len(words := line.split()) < 2:
            builder.fail(place, "an edge needs two vertices")
        source, target = (numbered(builder, place, word, len(vertices)) for word in words[:2])
        look = EdgeLook(head=None if direction == "-2" else "triangle", label=_label(builder, line, edge_type))
        builder.edge(place, source, target, None, None if look == EdgeLook() else look)


def _section(builder: Builder, lines: list[Line], things: str) -> tuple[list[Line], list[Line]]:
    """As many lines as the first announces, and those after them."""
    if not lines:
        builder.fail("last line", f"the file ends before its {things}")
    count = whole(builder, *lines[0])
    check_count(builder, lines[0][0], count, min(count, len(lines) - 1), things)
    return lines[1 : count + 1], lines[count + 1 :]


def _label(builder: Builder, line: str, kind: str) -> Label | None:
    item = re.fullmatch(r"[^|]*\|\{(.*)\}\|", line)
    return values.label(builder, item[1]) if item and kind == "string" else None
