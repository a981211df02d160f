"""The graphics that yEd for the desktop keeps in GraphML."""

from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element

from ...builder import Builder
from ...colours import CLEAR, Colour
from ...looks import EdgeLook, Label, Point, VertexLook
from ...routes import Route
from .. import values, yfiles
from ..passed_over import Accounted, report_font
from ..yfiles import Box
from .items import settings

CURVES = {"SplineEdge": "spline", "QuadCurveEdge": "quad", "BezierEdge": "bezier", "ArcEdge": "arc"}

# A generic node's shape, by a word in the name of its configuration.
CONFIGURATIONS = {
    "decision": "diamond",
    "gateway": "diamond",
    "relationship.relationship": "diamond",
    "flowchart.start": "circle",
    "event": "circle",
    "attribute": "circle",
    "onpagereference": "circle",
    "preparation": "hexagon",
    "terminator": "rounded",
    "activity": "rounded",
    "bevel": "rounded",
    "shinyplate": "rounded",
    "process": "square",
    "entity": "square",
}

_LABEL = Accounted(
    "x y width height visible hasText fontSize textColor fontFamily alignment fontStyle=plain"
    " backgroundColor=#ffffff|#ebebeb hasBackgroundColor hasLineColor autoSizePolicy configuration xml:space"
    # What yEd places a label by. The file has the outcome too.
    " modelName modelPosition preferredPlacement distance ratio borderDistance horizontalTextPosition iconTextGap"
    " verticalTextPosition topInset bottomInset leftInset rightInset anchorX anchorY upX=0 upY=-1"
)
PARTS = {
    "NodeLabel": _LABEL,
    "EdgeLabel": _LABEL,
    "Fill": Accounted("color hasColor transparent"),
    "BorderStyle": Accounted("color hasColor width type=line"),
    "LineStyle": Accounted("color hasColor width type"),
    "Shape": Accounted("type"),
    "Arrows": Accounted("source target"),
    "BendStyle": Accounted("smoothed"),
}
# Parts that hold geometry or the editor's own state, and those that `_shape` reports.
OTHER_PARTS = (
    *("Geometry", "Path", "Arc", "State", "Insets", "BorderInsets", "NodeBounds", "StyleProperties", "DropShadow"),
    *("Image", "SVGModel", "SVGNodeProperties", "UML", "Table"),
)


class Yed:
    def __init__(self, builder: Builder) -> None:
        self.builder = builder

    def box(self, place: str, node: Element, data: Mapping[str, Any]) -> Box | None:
        builder, drawn = self.builder, _realizer(data, "nodegraphics")
        if not (geometry := settings(drawn, "Geometry")) or drawn is None or not {"x", "y"} & geometry.keys():
            return None
        sides = [geometry.get(side, 30) for side in ("width", "height")]
        centre, size = yfiles.corner_box(builder, place, [geometry.get("x"), geometry.get("y"), *sides])
        corner = centre[0] - size[0] / 2, centre[1] - size[1] / 2
        fill, border = settings(drawn, "Fill"), settings(drawn, "BorderStyle")
        thickness = values.size(builder, "outline width", border.get("width"))
        look = VertexLook(self._shape(drawn), None, None, self._paint(fill), self._paint(border), thickness)
        labels = [self._label(place, label, corner) for label in drawn.findall("NodeLabel")]
        self._report_rest("vertex", drawn)
        closed = settings(drawn, "State").get("closed", str(node.get("yfiles.foldertype") == "folder"))
        return yfiles.labelled(centre, size, look, labels, open=not values.truth(closed))

    def line(
        self, place: str, edge: Element, data: Mapping[str, Any], source: Box, target: Box
    ) -> tuple[Route | None, EdgeLook] | None:
        builder, drawn = self.builder, _realizer(data, "edgegraphics")
        if drawn is None:
            return None
        path, stroke, arrows = (settings(drawn, name) for name in ("Path", "LineStyle", "Arrows"))
        sx, sy, tx, ty = (builder.number(place, name, path.get(name, 0)) for name in ("sx", "sy", "tx", "ty"))
        bends = [builder.point(place, (bend.get("x"), bend.get("y"))) for bend in drawn.iterfind("Path/Point")]
        points = [
            (source.centre[0] + sx, source.centre[1] + sy),
            *bends,
            (target.centre[0] + tx, target.centre[1] + ty),
        ]
        kind = CURVES.get(drawn.tag, "smooth" if values.truth(settings(drawn, "BendStyle").get("smoothed")) else "")
        straightness = values.size(builder, "straightness", drawn.get("straightness"), most=1) or 0
        # Labels are measured from where the edge leaves its source.
        start = source.exit(points[0], points[1])
        labels = [found for label in drawn.findall("EdgeLabel") if (found := self._label(place, label, start))]
        builder.frames += yfiles.captions(labels[1:])
        self._report_rest("edge", drawn)
        return yfiles.route(kind, points, source, target, straightness), EdgeLook(
            self._paint(stroke),
            values.size(builder, "edge width", stroke.get("width")),
            values.dash(builder, stroke.get("type")),
            yfiles.arrow(builder, arrows.get("target")),
            yfiles.arrow(builder, arrows.get("source")),
            labels[0] if labels else None,
        )

    def _report_rest(self, owner: str, drawn: Element) -> None:
        for part in drawn:
            shown = not part.tag.endswith("Label") or ((part.text or "").strip() and part.get("visible") != "false")
            # yEd dashes the border of every group, and shades every node of its palettes.
            stock = {"GroupNode": "type", "GenericNode": "color2", "GenericGroupNode": "color2"}.get(drawn.tag)
            if part.tag in PARTS and shown:
                given = {name: value for name, value in part.attrib.items() if name != stock}
                PARTS[part.tag].report_rest(self.builder, part.tag, given)
            elif part.tag not in PARTS and part.tag not in OTHER_PARTS:
                self.builder.leave_out(f"{owner} {part.tag[:30]}")

    def _shape(self, drawn: Element) -> str:
        if drawn.tag in ("ImageNode", "SVGNode"):
            self.builder.leave_out("images")
        elif drawn.find("UML") is not None or drawn.find("Table") is not None:
            self.builder.leave_out("the inner parts of classes and tables")
        if name := drawn.get("configuration"):
            near = next((shape for word, shape in CONFIGURATIONS.items() if word in name.lower()), None)
            last = name.rpartition(".")[2]
            return near or ("parallelogram" if last == "data" else values.shape(self.builder, last)) or "square"
        return values.shape(self.builder, settings(drawn, "Shape").get("type")) or "square"

    def _paint(self, given: Mapping[str, str]) -> Colour | None:
        if given.get("hasColor") == "false" or given.get("transparent") == "true":
            return CLEAR
        return values.colour(self.builder, given.get("color"))

    def _label(self, place: str, label: Element, origin: Point) -> Label | None:
        if label.get("visible") == "false":
            return None
        given, position = [label.get(name) for name in ("x", "y", "width", "height")], None
        if None not in given:
            x, y = yfiles.corner_box(self.builder, f"{place}, label", given)[0]
            position = origin[0] + x, origin[1] + y
        size = label.get("fontSize", yfiles.FONT_SIZE)
        if found := values.label(self.builder, label.text, position, size, label.get("textColor")):
            report_font(self.builder, label.get("fontFamily"))
            yfiles.report_alignment(self.builder, found, label.get("alignment"))
        return found


def _realizer(data: Mapping[str, Any], name: str) -> Element | None:
    """A group has one for when it is open and one for when it is closed."""
    holder = data.get(name)
    if not isinstance(holder, Element):
        return None
    choices = holder.find("*/Realizers")
    if choices is None or not len(choices):
        return holder[0]
    return choices[-1 if choices.get("active") == "1" else 0]
