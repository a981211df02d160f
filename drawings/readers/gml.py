"""GML as yEd, OGDF, Cytoscape, Gephi, igraph and networkx write it."""

from typing import Any

from ..builder import Builder, to_float
from ..colours import CLEAR
from ..errors import quote
from ..looks import Frame, Label, Point, VertexLook
from . import attributes, values, yfiles
from .gml_syntax import Record, first, parse_gml, records
from .markup import from_html, is_html
from .passed_over import Accounted, report_font
from .yfiles import Box

CURVES = {"spline": "spline", "bezier": "bezier", "quadcurve": "quad", "arc": "arc", "curved": "quad"}
ANCHORS = dict(zip("tblrnswe", 2 * ["top", "bottom", "left", "right"], strict=True))

# Cytoscape numbers its arrowheads. Each shape comes in white, in black and in the edge's colour.
NUMBERED_ARROWS = (
    *("none", "open", "triangle", "triangle", "vee", "vee", "vee", "open-diamond", "diamond", "diamond"),
    *("open-dot", "dot", "dot", "tee", "tee", "tee", "line", "line"),
)

_PLACE = "x y z center w h d type fill"
NODE_POINT = Accounted(f"{_PLACE} outline=#000000 width=1")
NODE_BOX = Accounted(
    f"{_PLACE} image hasFill hasOutline outline line outlineWidth outline_width lineWidth width=1 outlineStyle=line"
    " pattern=solid|1 stipple=solid|1 lineType=solid|1 fillbg customconfiguration dropShadowColor dropShadowOffsetX"
    " dropShadowOffsetY topBorderInset bottomBorderInset leftBorderInset rightBorderInset"
)
EDGE_LINE = Accounted(
    "Line type fill width lineWidth style stipple arrow sourceArrow targetArrow source_arrow target_arrow smoothBends"
    " arcType arcHeight arcRatio"
)
LABEL = Accounted(
    "text color fontSize fontName alignment anchor visible model position configuration autoSizePolicy contentWidth"
    " contentHeight borderDistance x y w h type=text fontStyle=plain fill=#ffffff|#ebebeb"
)


def read_gml(text: str, builder: Builder) -> None:
    top = parse_gml(text, builder)
    graphs = records(top, "graph") or records(top, "Graph")
    if not graphs:
        builder.fail("top level", "there is no graph [ ... ]")
    if len(graphs) > 1:
        builder.leave_out("all graphs but the first")
    if records(first(top, "rootcluster"), "cluster"):
        builder.leave_out("clusters")
    graph, creator = graphs[0], str(top.get("Creator", graphs[0].get("Creator"))).lower()
    directed = values.truth(graph.get("directed", top.get("directed")))
    nodes, boxes = records(graph, "node"), {}
    parents = {_word(node, "gid") for node in nodes}
    for number, node in enumerate(nodes):
        key = _word(node, "id") or _word(node, "label") or str(number)
        if box := _add_node(builder, key, node, key in parents, gephi="gephi" in creator):
            boxes[key] = box
    for number, edge in enumerate(records(graph, "edge")):
        place, source, target = f"edge {number}", _word(edge, "source"), _word(edge, "target")
        if source is None or target is None:
            builder.fail(place, "it needs one source and one target")
        if "cytoscape" in creator:
            edge.pop("label", None)  # the kind of interaction, which Cytoscape does not show
        graphics = first(edge, "graphics")
        found = attributes.pick(builder, _data(edge, ("source", "target")), of_vertex=False) if len(edge) > 2 else {}
        if not graphics:
            attributes.add_edge(builder, place, source, target, found, directed)
            continue
        style = first(edge, "LabelGraphics")
        found |= _edge_fields(graphics, style, found.get("label"))
        look = attributes.edge_look(builder, found, directed and "yfiles" not in creator)
        EDGE_LINE.report_rest(builder, "edge", graphics)
        _report_label(builder, look.label if look else None, style)
        if len(records(edge, "LabelGraphics")) > 1:
            builder.leave_out("all but the first label of an edge")
        route = None
        if source in boxes and target in boxes:
            points = _points(builder, place, edge, boxes[source], boxes[target])
            kind = CURVES.get(str(graphics.get("type")).lower(), "smooth" if graphics.get("smoothBends") == "1" else "")
            route = yfiles.route(kind, points, boxes[source], boxes[target])
        builder.edge(place, source, target, route, look)


def _word(record: Record, key: str) -> str | None:
    return value if isinstance(value := record.get(key), str) else None


def _data(record: Record, structure: tuple[str, ...]) -> Record:
    """Plain attributes. networkx writes a list of numbers as a repeated key."""
    data = {key: value for key, value in record.items() if key not in structure and key != "graphics"}
    if isinstance(bends := data.get("bends", data.get("points")), list):
        data["bends"] = [to_float(bend) if isinstance(bend, str) else bend for bend in bends]
    return data


def _add_node(builder: Builder, key: str, node: Record, parent: bool, gephi: bool) -> Box | None:
    place, graphics = f"vertex {quote(key)}", first(node, "graphics")
    found = attributes.pick(builder, _data(node, ("id",)), of_vertex=True)
    drawn = first(graphics, "center") or graphics
    if ("x" in drawn or "y" in drawn) and not attributes.position_is_chosen(builder):
        found["position"], builder.y_down = (drawn.get("x"), drawn.get("y"), drawn.get("z")), not gephi
    if gephi or not {"w", "h"} <= graphics.keys():
        extra = {"color": graphics.get("fill"), "size": graphics.get("w"), "shape": graphics.get("type")}
        found |= {role: value for role, value in extra.items() if value is not None}
        attributes.add_vertex(builder, place, key, found)
        NODE_POINT.report_rest(builder, "vertex", graphics)
        position = attributes.position(found) if graphics else None
        return None if position is None else Box(builder.point(place, position), (0, 0), VertexLook())
    # yEd dashes the border of every group.
    NODE_BOX.report_rest(builder, "vertex", graphics | {"outlineStyle": "line"} if parent else graphics)
    if "image" in graphics:
        builder.leave_out("images")
    position = attributes.position(found)
    centre = (0.0, 0.0) if position is None else builder.point(place, position)
    size = (
        values.size(builder, "vertex width", graphics["w"]) or 0,
        values.size(builder, "height", graphics["h"]) or 0,
    )
    outline = graphics.get("outline", graphics.get("line"))
    thickness = next((graphics[key] for key in ("outlineWidth", "outline_width", "lineWidth") if key in graphics), None)
    look = VertexLook(
        values.shape(builder, graphics.get("type")) or "square",
        fill=CLEAR if graphics.get("hasFill") == "0" else values.colour(builder, graphics.get("fill")),
        outline=CLEAR if graphics.get("hasOutline") == "0" else values.colour(builder, outline),
        outline_width=values.size(builder, "outline width", thickness),
    )
    styles = records(node, "LabelGraphics") or [{}]
    box = yfiles.labelled(centre, size, look, [_label(builder, found.get("label"), s, centre, size) for s in styles])
    if position is not None and parent:
        builder.group(place, key, Frame(centre, size, look.fill, look.outline, box.look.label))
    else:
        builder.vertex(place, key, position, box.look)
    builder.frames += box.captions
    return None if position is None else box


def _label(builder: Builder, text: object, style: Record, centre: Point, size: Point) -> Label | None:
    """yEd's anchors are t, b, l and r inside the vertex, and the points of the compass outside it."""
    text = style.get("text", text)
    if not isinstance(text, str) or style.get("visible") == "0":
        return None
    text = from_html(builder, text) if is_html(text) else text
    font = values.size(builder, "font size", style.get("fontSize")) or yfiles.FONT_SIZE
    anchor = _word(style, "anchor") or ""
    words = [ANCHORS.get(letter, "") for letter in anchor] if len(anchor) <= 2 else []
    position = yfiles.at_side(" ".join(words), bool(set(anchor) & set("nesw")), text, font, centre, size)
    label = values.label(builder, text, position, font, style.get("color"))
    _report_label(builder, label, style)
    return label


def _report_label(builder: Builder, label: Label | None, style: Record) -> None:
    if label:
        LABEL.report_rest(builder, "label", style)
        report_font(builder, style.get("fontName"))
        yfiles.report_alignment(builder, label, style.get("alignment"))


def _edge_fields(graphics: Record, style: Record, label: object) -> attributes.Fields:
    found: dict[str, Any] = {
        "color": graphics.get("fill"),
        "width": graphics.get("width", graphics.get("lineWidth")),
        "dash": graphics.get("style", graphics.get("stipple")),
        "label": style.get("text", label),
        "font_size": style.get("fontSize", yfiles.FONT_SIZE),
        "label_color": style.get("color"),
    }
    for role, end, marks in (("head", "target", ("last", "both")), ("tail", "source", ("first", "both"))):
        number = to_float(graphics.get(f"{end}_arrow"))
        if f"{end}Arrow" in graphics:
            found[role] = graphics[f"{end}Arrow"]
        elif number in range(len(NUMBERED_ARROWS)):
            found[role] = NUMBERED_ARROWS[int(number)]
        elif graphics.get("arrow") in (*marks, "none", "first", "last"):
            found[role] = "triangle" if graphics["arrow"] in marks else "none"
    return {role: value for role, value in found.items() if value is not None}


def _points(builder: Builder, place: str, edge: Record, source: Box, target: Box) -> list[Point]:
    """yEd lists both centres with the bends, and gives ports as shares of half the vertex's size."""
    listed = records(first(first(edge, "graphics"), "Line"), "point")
    bends = [builder.point(place, (point.get("x"), point.get("y"))) for point in listed]
    anchor, ends = first(edge, "edgeAnchor"), []
    for box, name, at in ((source, "Source", 0), (target, "Target", -1)):
        if bends and all(abs(a - b) <= 1e-4 * side for a, b, side in zip(bends[at], box.centre, box.size, strict=True)):
            del bends[at]
        x, y = builder.point(place, (anchor.get(f"x{name}", 0), anchor.get(f"y{name}", 0)))
        ends.append((box.centre[0] + x * box.size[0] / 2, box.centre[1] + y * box.size[1] / 2))
    return [ends[0], *bends, ends[1]]
