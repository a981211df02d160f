"""Graphviz DOT. Graphviz itself parses it and resolves its defaults, colours and labels; we read what it draws."""

import re
from dataclasses import replace
from typing import Any

from ...builder import Builder, to_float
from ...colours import BLACK
from ...errors import InputError, quote
from ...layouts.graphviz import parse_spline, run_graphviz
from ...layouts.names import NETWORKX
from ...looks import EdgeLook, Frame, Label, VertexLook
from ...routes import Route
from .. import values
from ..nesting import STRING, check_nesting
from ..vocabulary import ARROWS
from .xdot import FONT_SIZE, Page

Item = dict[str, Any]

_TEXT = rf"{STRING}|//[^\n]*|/\*.*?(?:\*/|\Z)"
_ARROW = re.compile(r"(o?)[lr]?(box|crow|i?curve|diamond|dot|inv|normal|tee|vee)")


def read_dot(text: str, builder: Builder) -> None:
    check_nesting(text, builder, _TEXT)
    if len(re.findall(r"(?im)^[ \t]*(?:strict\s+)?(?:di)?graph\b[^[\n]{0,200}\{", text)) > 1:
        builder.leave_out("all graphs but the first")
    text, images = re.subn(r"(?i)<img\s[^<>]*+>(?:\s*</img>)?", " ", text)
    try:
        # Graphviz still measures the vertices when networkx is to place them.
        facts, graph = run_graphviz(text, "osage" if builder.layout in NETWORKX else builder.layout)
    except InputError as error:
        builder.fail("Graphviz", error)
    if "unplaced" in facts:
        builder.refuse_unplaced(facts["unplaced"])
    if facts["images"] or images:
        builder.leave_out("images")
    if graph.get("bgcolor", "").lower() not in ("", "white", "#ffffff", "transparent", "none"):
        builder.leave_out("the background colour")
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
    for number, edge in enumerate(graph.get("edges", [])):
        if "invis" in edge.get("style", ""):
            builder.leave_out("invisible edges")
            continue
        route = _route(page, f"edge {number}", edge, facts["routed"])
        look = _edge_look(page, edge, graph["directed"], placed=route is not None)
        builder.edge(f"edge {number}", objects[edge["tail"]]["name"], objects[edge["head"]]["name"], route, look)


def _add_cluster(page: Page, cluster: Item) -> None:
    drawn = cluster.get("_draw_", [])
    # In xdot files every subgraph inherits the drawing of the page's background.
    named = cluster["name"].lower().startswith("cluster") or values.truth(cluster.get("cluster"))
    if not named or not (boxes := page.boxes(drawn)):
        return
    captions = page.captions(cluster.get("_ldraw_", []))
    label = captions.pop(0).label if captions and captions[0].label else None
    outline, fill = page.paints(drawn)
    page.builder.frames += [Frame(boxes[0].centre, boxes[0].size, fill, outline, label), *captions]


def _add_node(page: Page, node: Item, bare: bool) -> None:
    builder, place = page.builder, f"vertex {quote(node['name'])}"
    if node.get("given_pos"):
        centre = builder.point(place, node["given_pos"].split(","))
    else:
        centre = page.point(builder.point(place, node.get("pos", "").split(",")))
    kind, drawn = node.get("shape") or "ellipse", node.get("_draw_", [])
    rings = to_float(node.get("peripheries")) > 1 or kind.startswith(("double", "triple"))
    # Graphviz adds the outer rings again to a size that already has them.
    sides = node["given_size"].split(",") if rings and node.get("given_size") else (node["width"], node["height"])
    width, height = (72 / page.scale * (values.size(builder, "vertex size", side) or 0.01) for side in sides[:2])
    if bare:
        label = values.label(builder, node["name"], None, FONT_SIZE / page.scale)
        builder.vertex(place, node["name"], centre, VertexLook("circle", (width, height), label=label))
        return
    shape = _shape(builder, node, kind, rings) if drawn else "none"
    outline, fill = page.paints(drawn)
    captions = page.captions(node.get("_ldraw_", []))
    label = None
    if kind in ("record", "Mrecord") and any(op["op"] == "L" for op in drawn):
        builder.frames += page.boxes([op for op in drawn if op["op"] in ("c", "L")])
    elif captions and all(caption.label for caption in captions):
        label = _settled(captions.pop(0).label, centre)
    builder.frames += captions
    thickness = values.size(builder, "outline width", node.get("penwidth") or None)
    look = VertexLook(shape, (width, height), None, fill, None if outline == BLACK else outline, thickness, label)
    builder.vertex(place, node["name"], centre, look)


def _shape(builder: Builder, node: Item, kind: str, rings: bool) -> str:
    if kind == "polygon":
        names = {"3": "triangle", "4": "square", "5": "pentagon", "6": "hexagon", "8": "octagon"}
        kind = names.get(node.get("sides") or "4", kind)
    shape = values.shape(builder, kind) or "square"
    if shape == "none" and "filled" in node.get("style", ""):
        shape = "square"
    if shape == "square" and "rounded" in node.get("style", ""):
        return "rounded"
    return "double-circle" if shape == "circle" and rings else shape


def _settled(label: Label | None, centre: tuple[float, float]) -> Label | None:
    """A label that is all but centred on its vertex is centred."""
    if label and label.position and label.size:
        offset = max(abs(a - b) for a, b in zip(label.position, centre, strict=True))
        return replace(label, position=None) if offset < label.size / 3 else label
    return label


def _route(page: Page, place: str, edge: Item, routed: bool) -> Route | None:
    """Where the file places only vertices, edges run from centre to centre unless it asks for more."""
    given = edge.get("given_pos")
    if not given and not (edge.get("pos") and (routed or edge.get("tailport") or edge.get("headport"))):
        return None
    try:
        return parse_spline(given) if given else parse_spline(edge["pos"]) / page.scale + page.origin
    except InputError as error:
        page.builder.fail(place, error)


def _edge_look(page: Page, edge: Item, directed: bool, placed: bool) -> EdgeLook | None:
    builder, style = page.builder, edge.get("style", "")
    direction = edge.get("dir") or ("forward" if directed else "none")
    captions = page.captions(edge["_ldraw_"]) if "_ldraw_" in edge else []
    label = captions.pop(0).label if captions and all(caption.label for caption in captions) else None
    builder.frames += captions
    for end in ("_hldraw_", "_tldraw_"):
        builder.frames += page.captions(edge[end]) if end in edge else []
    look = EdgeLook(
        page.paints(edge.get("_draw_", []))[0] if edge.get("color") else None,
        values.size(builder, "edge width", edge.get("penwidth") or (2 if "bold" in style else None)),
        next((dash for dash in ("dashed", "dotted") if dash in style), None),
        _arrow(builder, edge.get("arrowhead")) if direction in ("forward", "both") else None,
        _arrow(builder, edge.get("arrowtail")) if direction in ("back", "both") else None,
        label if placed or label is None else replace(label, position=None),
    )
    return None if look == EdgeLook() else look


def _arrow(builder: Builder, name: str | None) -> str | None:
    """Of a compound arrowhead, the first part."""
    if name == "open":
        return "vee"
    if not name or name in ARROWS or not (found := _ARROW.search(name)):
        return values.arrow(builder, name or "normal")
    return ARROWS.get(found[1] + found[2]) or values.arrow(builder, found[2])
