"""Graphviz DOT. Graphviz itself parses it and resolves its defaults, colours and labels; we read what it draws."""

from dataclasses import replace

from ...builder import Builder, to_float
from ...colours import BLACK
from ...errors import InputError, quote
from ...layouts.dot_text import count_graphs, without_images
from ...layouts.graphviz import run_graphviz
from ...layouts.names import NETWORKX
from ...looks import Frame, Label, VertexLook
from .. import values
from ..nesting import STRING, check_nesting
from .edges import add_edges
from .simplified import ADVICE, Item, report_unread
from .xdot import FONT_SIZE, Page

_TEXT = rf"{STRING}|//[^\n]*|/\*.*?(?:\*/|\Z)"


def read_dot(text: str, builder: Builder) -> None:
    check_nesting(text, builder, _TEXT)
    builder.advice = ADVICE
    if count_graphs(text) > 1:
        builder.warnings.append("only the first graph is drawn; give each graph a file of its own")
    text, images = without_images(text)
    try:
        # Graphviz still measures the vertices when networkx is to place them.
        facts, graph = run_graphviz(text, "osage" if builder.layout in NETWORKX else builder.layout)
    except InputError as error:
        builder.fail("Graphviz", error)
    if "unplaced" in facts:
        builder.refuse_unplaced(facts["unplaced"])
    if facts["images"] or images:
        builder.leave_out("images")
    report_unread(builder, "graph", graph)
    objects, groups = graph.get("objects", []), graph["_subgraph_cnt"]
    if facts["layout"] and objects:
        builder.note_layout(facts["layout"])
    if builder.layout not in NETWORKX:
        builder.layout = None
    page = Page(builder, facts.get("scale", 1), facts.get("origin", (0, 0)))
    for cluster in objects[:groups]:
        _add_cluster(page, cluster)
    builder.frames += page.captions(graph.get("_ldraw_", []))
    for node in objects[groups:]:
        _add_node(page, node, facts.get("bare", False))
    add_edges(page, graph, facts)


def _add_cluster(page: Page, cluster: Item) -> None:
    drawn = cluster.get("_draw_", [])
    # In xdot files every subgraph inherits the drawing of the page's background.
    named = cluster["name"].lower().startswith("cluster") or values.truth(cluster.get("cluster"))
    if not named:
        return
    report_unread(page.builder, "cluster", cluster)
    if cluster.get("bb"):
        # With fdp an edge may end here. The unseen vertex for that stands at a corner, clear of the edges within.
        (x, y), (width, height) = page.box_of(cluster["bb"])
        corner, look = (x - width / 2, y + height / 2), VertexLook("none", (1 / page.scale, 1 / page.scale))
        page.builder.spare(f"cluster {quote(cluster['name'])}", cluster["name"], corner, look)
    if not (boxes := page.boxes(drawn)):
        return
    captions = page.captions(cluster.get("_ldraw_", []))
    label = captions.pop(0).label if captions and captions[0].label else None
    outline, fill = page.paints(drawn)
    page.builder.frames += [Frame(boxes[0].centre, boxes[0].size, fill, outline, label), *captions]


def _add_node(page: Page, node: Item, bare: bool) -> None:
    builder, place = page.builder, f"vertex {quote(node['name'])}"
    if node.get("given_pos"):
        position = node["given_pos"].split(",", 2)
    else:
        position = page.point(builder.point(place, node.get("pos", "").split(",")))
    centre = builder.point(place, position)
    kind, style, drawn = node.get("shape") or "ellipse", node.get("style", ""), node.get("_draw_", [])
    rings = to_float(node.get("peripheries")) > 1 or kind.startswith(("double", "triple"))
    # Graphviz adds the outer rings again to a size that already has them.
    sides = node["given_size"].split(",") if rings and node.get("given_size") else (node["width"], node["height"])
    width, height = (72 / page.scale * (values.size(builder, "vertex size", side) or 0.01) for side in sides[:2])
    if bare:
        label = values.label(builder, node["name"], None, FONT_SIZE / page.scale)
        builder.vertex(place, node["name"], position, VertexLook("circle", (width, height), label=label))
        return
    if drawn:
        report_unread(builder, "vertex", node)
    shape = _shape(builder, node, kind, rings) if drawn else "none"
    outline, fill = page.paints(drawn)
    captions = page.captions(node.get("_ldraw_", []))
    label = None
    if kind in ("record", "Mrecord") and any(op["op"] == "L" for op in drawn):
        builder.frames += page.boxes([op for op in drawn if op["op"] in ("c", "L")])
    elif captions and all(caption.label for caption in captions):
        label = _settled(captions.pop(0).label, centre)
    builder.frames += captions
    thickness = values.size(builder, "outline width", node.get("penwidth") or (2 if "bold" in style else None))
    look = VertexLook(shape, (width, height), None, fill, None if outline == BLACK else outline, thickness, label)
    builder.vertex(place, node["name"], position, look)


def _shape(builder: Builder, node: Item, kind: str, rings: bool) -> str:
    if kind == "polygon":
        names = {"3": "triangle", "4": "square", "5": "pentagon", "6": "hexagon", "8": "octagon"}
        kind = names.get(node.get("sides") or "4", kind)
    shape = values.shape(builder, kind) or "square"
    if shape == "none" and "filled" in node.get("style", ""):
        shape = "square"
    if to_float(node.get("peripheries")) > (2 if shape in ("circle", "double-circle") else 1):
        builder.leave_out("vertex peripheries")
    if "rounded" in node.get("style", "") and shape not in ("circle", "double-circle", "rounded", "none"):
        if shape == "square":
            return "rounded"
        builder.leave_out("vertex style rounded")
    return "double-circle" if shape == "circle" and rings else shape


def _settled(label: Label | None, centre: tuple[float, float]) -> Label | None:
    """A label that is all but centred on its vertex is centred."""
    if label and label.position and label.size:
        offset = max(abs(a - b) for a, b in zip(label.position, centre, strict=True))
        return replace(label, position=None) if offset < label.size / 3 else label
    return label
