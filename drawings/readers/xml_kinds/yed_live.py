"""The graphics that yEd Live and yFiles for HTML keep in GraphML.

They are objects in the manner of XAML: a property is an attribute, a child element or a reference to a shared
object.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import Element

from ...builder import Builder, to_float
from ...colours import CLEAR, Colour
from ...looks import EdgeLook, Label, Point, VertexLook
from ...routes import Route
from .. import values, yfiles
from ..markup import from_html
from ..passed_over import Accounted, report_font
from ..yfiles import Box

Value = Element | str | None

NODE_STYLE = Accounted("x:Key shape fill stroke wrapped Wrapped keepIntrinsicAspectRatio cssClass")
EDGE_STYLE = Accounted(
    "x:Key stroke sourceArrow targetArrow smoothingLength height fixedHeight provideHeightHandle cssClass"
)
LABEL_STYLE = Accounted(
    "x:Key font textFill textSize horizontalTextAlignment verticalTextAlignment wrapping textWrappingShape insets"
    " padding autoFlip clipText minimumSize maximumSize cssClass backgroundFill=white|#ffffffff|transparent|none"
)
FONT = Accounted("x:Key fontSize fontFamily lineSpacing")


class YedLive:
    def __init__(self, builder: Builder, root: Element, data_of: Callable[[Element], Mapping[str, Any]]) -> None:
        self.builder, self.data_of = builder, data_of
        self.shared = {item.get("x:Key"): item for item in root.iterfind("data/SharedData/*")}

    def box(self, place: str, node: Element, data: Mapping[str, Any]) -> Box | None:
        builder, geometry = self.builder, self._inside(data.get("NodeGeometry"))
        if not isinstance(geometry, Element):
            return None
        given = [geometry.get(name, 0) for name in ("X", "Y", "Width", "Height")]
        centre, size = yfiles.corner_box(builder, place, given)
        style = self._inside(data.get("NodeStyle"))
        style = next((inner for key in ("wrapped", "Wrapped") if (inner := self._get(style, key)) is not None), style)
        if isinstance(style, Element) and re.search("Image|Icon", style.tag):
            builder.leave_out("images")
        stroke = self._get(style, "stroke")
        self._report_rest(NODE_STYLE, "vertex", style)
        if self._stroke(stroke)[2] not in (None, "solid") and node.find("graph") is None:  # groups always are
            builder.leave_out("dashed outlines")
        shape = values.shape(builder, self._text(style, "shape")) or "square"
        look = VertexLook(shape, None, None, self._colour(self._get(style, "fill")), *self._stroke(stroke)[:2])
        labels = [self._label(item, self._on_box(item, centre, size)) for item in self._list(data.get("NodeLabels"))]
        ports = {port.get("name"): self._port(place, port, centre, size) for port in node.findall("port")}
        return yfiles.labelled(centre, size, look, labels, ports=ports)

    def line(
        self, place: str, edge: Element, data: Mapping[str, Any], source: Box, target: Box
    ) -> tuple[Route | None, EdgeLook]:
        bends = [self._pair(place, bend.get("Location")) for bend in self._list(data.get("EdgeGeometry"))]
        start = source.ports.get(edge.get("sourceport"), source.centre)
        end = target.ports.get(edge.get("targetport"), target.centre)
        points, style = [start, *bends, end], self._inside(data.get("EdgeStyle"))
        name = style.tag if isinstance(style, Element) else ""
        self._report_rest(EDGE_STYLE, "edge", style)
        kind = "bezier" if "Bezier" in name else "smooth" if self._number(style, "smoothingLength") else ""
        if "Arc" in name and (length := math.dist(start, end)):
            height = self._number(style, "height")
            share = height if self._text(style, "fixedHeight") == "false" else height / length
            kind, points = "arc", [start, _beside(start, end, 0.5, share * length), end]
        labels = [self._label(item, self._on_line(item, points)) for item in self._list(data.get("EdgeLabels"))]
        self.builder.frames += yfiles.captions(labels[1:])
        head, tail = (self._arrow(self._get(style, key)) for key in ("targetArrow", "sourceArrow"))
        look = EdgeLook(*self._stroke(self._get(style, "stroke")), head, tail, labels[0] if labels else None)
        return yfiles.route(kind, points, source, target), look

    def _report_rest(self, accounted: Accounted, owner: str, style: Value) -> None:
        if isinstance(style, Element):
            names = [*style.attrib, *(child.tag.rpartition(".")[2] for child in style)]
            given = {name: self._get(style, name) for name in names if not name.startswith("xmlns")}
            accounted.report_rest(self.builder, owner, given)

    def _resolve(self, value: Value) -> Value:
        if isinstance(value, str) and (found := re.fullmatch(r"\{\w+:(GraphMLReference|Static|Null) ?(.*)\}", value)):
            kind, name = found.groups()
            return self.shared.get(name) if kind == "GraphMLReference" else name.rpartition(".")[2] or "none"
        if isinstance(value, Element) and value.tag == "GraphMLReference":
            return self.shared.get(value.get("ResourceKey"))
        if isinstance(value, Element) and value.tag == "Static":
            return value.get("Member", "").rpartition(".")[2]
        return value

    def _inside(self, holder: object) -> Value:
        """The one value that a <data> element or a property element holds."""
        return self._resolve(holder[0] if len(holder) else holder.text) if isinstance(holder, Element) else None

    def _list(self, holder: object) -> list[Element]:
        items = self._inside(holder)
        return list(items) if isinstance(items, Element) else []

    def _get(self, item: Value, name: str) -> Value:
        if not isinstance(item, Element):
            return None
        if name in item.attrib:
            return self._resolve(item.get(name))
        return self._inside(next((child for child in item if child.tag.endswith(f".{name}")), None))

    def _text(self, item: Value, name: str) -> str | None:
        return value if isinstance(value := self._get(item, name), str) else None

    def _number(self, item: Value, name: str, default: float = 0) -> float:
        number = to_float(self._text(item, name))
        return number if abs(number) < 1e9 else default

    def _pair(self, place: str, text: str | None) -> Point:
        return self.builder.point(place, (text or "").split(","))

    def _colour(self, value: Value) -> Colour | None:
        """Hexadecimal colours have their alpha first."""
        for name in ("fill", "color", "value"):
            if (inner := self._get(value, name)) is not None:
                value = inner
        if not isinstance(value, str):
            return None
        text = f"#{value[3:]}{value[1:3]}" if re.fullmatch(r"#\w{8}", value) else value
        return CLEAR if text == "none" else values.colour(self.builder, text)

    def _stroke(self, stroke: Value) -> tuple[Colour | None, float | None, str | None]:
        width = values.size(self.builder, "line width", self._text(stroke, "thickness"))
        dash = self._get(stroke, "dashStyle")
        return self._colour(stroke), width, "dashed" if isinstance(dash, Element) else values.dash(self.builder, dash)

    def _arrow(self, value: Value) -> str | None:
        name = (self._text(value, "type") or "default") if isinstance(value, Element) else value
        head, fill = values.arrow(self.builder, name), self._colour(self._get(value, "fill"))
        hollow = {"triangle": "open", "diamond": "open-diamond", "dot": "open-dot"}
        return hollow.get(head, head) if head and fill and fill.lightness > 0.95 else head

    def _port(self, place: str, port: Element, centre: Point, size: Point) -> Point:
        where = self._inside(self.data_of(port).get("PortLocationParameter"))
        if isinstance(where, str):
            right, down = yfiles.side_named(where)
            return centre[0] + right * size[0] / 2, centre[1] + down * size[1] / 2
        x, y = self._pair(place, self._text(where, "Ratio") or "0.5,0.5")
        dx, dy = self._pair(place, self._text(where, "Offset") or "0,0")
        return centre[0] + (x - 0.5) * size[0] + dx, centre[1] + (y - 0.5) * size[1] + dy

    def _font_size(self, label: Element) -> float:
        return self._number(self._get(self._get(label, "Style"), "font"), "fontSize", yfiles.FONT_SIZE)

    def _label(self, label: Element, position: Point | None) -> Label | None:
        style, text = self._get(label, "Style"), self._words(label)
        if isinstance(style, Element) and re.search("Markup|Html", style.tag):
            text = from_html(self.builder, text)
        ink = self._colour(self._get(style, "textFill"))
        if found := values.label(self.builder, text, position, self._font_size(label), ink):
            self._report_rest(LABEL_STYLE, "label", style)
            self._report_rest(FONT, "label", self._get(style, "font"))
            report_font(self.builder, self._text(self._get(style, "font"), "fontFamily"))
            yfiles.report_alignment(self.builder, found, self._text(style, "horizontalTextAlignment"))
        return found

    def _words(self, label: Element) -> str:
        return (self._text(label, "Text") or "").removeprefix("{}").strip()

    def _parameter(self, label: Element) -> Value:
        outer = self._get(label, "LayoutParameter")
        return outer if (inner := self._get(outer, "Parameter")) is None else inner

    def _on_box(self, label: Element, centre: Point, size: Point) -> Point:
        where = self._parameter(label)
        side = where if isinstance(where, str) else self._text(where, "Position") or ""
        outside = isinstance(where, Element) and "Exterior" in where.tag
        return yfiles.at_side(side, outside, self._words(label), self._font_size(label), centre, size)

    def _on_line(self, label: Element, points: Sequence[Point]) -> Point | None:
        where = self._parameter(label)
        if not isinstance(where, Element) or "Free" not in where.tag:
            return None
        return _beside(points[0], points[-1], self._number(where, "Ratio"), self._number(where, "Distance"))


def _beside(start: Point, end: Point, share: float, distance: float) -> Point:
    """A point this share of the way along a line, and this far to its right as it is seen with y down."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    aside = distance / (math.hypot(dx, dy) or math.inf)
    return start[0] + share * dx - aside * dy, start[1] + share * dy + aside * dx
