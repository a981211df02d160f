"""GraphML: its structure, and data found by the names of its keys. yEd's graphics have readers of their own."""

import re
import statistics
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from ...builder import Builder, to_float
from ...looks import Frame
from .. import attributes, values
from ..yfiles import Box
from .items import edge_name, first_graph, node_name
from .yed import Yed
from .yed_live import YedLive

Data = dict[str, Any]

_LATITUDE = re.compile(r"\blat(?:itude|y)?\s*[=:]\s*(-?\d+\.?\d*)", re.IGNORECASE)


class _Keys:
    """Gives an element's data by name: text, or the <data> element itself where that holds more XML."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str | None, str] = {}
        self.defaults: dict[str, Data] = {"node": {}, "edge": {}, "port": {}}
        for key in root.findall("key"):
            name = self.names[key.get("id")] = key.get("attr.name") or key.get("yfiles.type") or key.get("id", "")
            for kind, defaults in self.defaults.items():
                if key.get("for", "all") in (kind, "all") and (default := key.find("default")) is not None:
                    defaults[name] = default if len(default) else default.text

    def of(self, item: Element) -> Data:
        data = dict(self.defaults[item.tag])
        for child in item:
            if child.tag == "data":
                data[self.names.get(child.get("key")) or child.get("key", "")] = child if len(child) else child.text
        return data


def read_graphml(root: Element, builder: Builder, program: str) -> None:
    """`program` is the start of the file in lower case, where programs sign their names."""
    graph, keys = first_graph(root, builder), _Keys(root)
    graphics = YedLive(builder, root, keys.of) if "NodeGeometry" in keys.names.values() else Yed(builder)
    builder.y_down = "socnetv" in program
    if graph.find(".//hyperedge") is not None:
        builder.leave_out("hyperedges")
    boxes: dict[str, Box] = {}
    folded: dict[str, str] = {}
    heights = []
    for number, node in enumerate(graph.iter("node")):
        (place, key), data = node_name(builder, number, node), keys.of(node)
        if key in folded:
            continue
        inner = [member.get("id", "") for member in node.iterfind("graph//node")] if len(node) else []
        if not attributes.position_is_chosen(builder) and (box := graphics.box(place, node, data)):
            boxes[key], look, builder.y_down = box, box.look, True
            if inner and box.open:
                builder.group(place, key, Frame(box.centre, box.size, look.fill, look.outline, look.label))
            else:
                builder.vertex(place, key, box.centre, look)
                folded |= dict.fromkeys(inner, key)
            builder.frames += box.captions
            continue
        found = attributes.pick(builder, _plain(data), of_vertex=True)
        if inner and attributes.position(found) is None:
            builder.spare(place, key)
        else:
            attributes.add_vertex(builder, place, key, found)
        if "y" in found:
            heights.append((to_float(found["y"]), _latitude(data, found)))
    builder.y_down |= _runs_south(heights)
    for number, (edge, directed) in enumerate(_edges(graph, False)):
        (place, source, target), data = edge_name(builder, number, edge), keys.of(edge)
        directed = values.truth(edge.get("directed"), directed)
        if source in folded or target in folded:
            builder.leave_out("the contents of closed groups")
            source, target = folded.get(source, source), folded.get(target, target)
            if source == target:
                continue
        if (
            source in boxes
            and target in boxes
            and (drawn := graphics.line(place, edge, data, boxes[source], boxes[target]))
        ):
            builder.edge(place, source, target, *drawn)
        else:
            found = attributes.pick(builder, _plain(data), of_vertex=False) if data else {}
            attributes.add_edge(builder, place, source, target, _with_bends(found), directed)


def _edges(graph: Element, directed: bool) -> Iterator[tuple[Element, bool]]:
    """In the order of the file, each with its own graph's default direction."""
    directed = values.truth(graph.get("edgedefault"), directed)
    for child in graph:
        if child.tag == "edge":
            yield child, directed
        for inner in child.findall("graph"):
            yield from _edges(inner, directed)


def _plain(data: Data) -> Data:
    return {name: value for name, value in data.items() if isinstance(value, str)}


def _with_bends(found: attributes.Fields) -> attributes.Fields:
    """OGDF writes bends as one string of numbers."""
    numbers = [to_float(word) for word in re.findall(r"[^\s,;()[\]]+", found.get("bends", ""))]
    return found | {"bends": numbers} if numbers and all(number == number for number in numbers) else found


def _latitude(data: Data, found: attributes.Fields) -> float:
    mentions = (_LATITUDE.search(value) for value in data.values() if isinstance(value, str) and len(value) > 5)
    return to_float(found.get("latitude") or next((mention[1] for mention in mentions if mention), None))


def _runs_south(heights: list[tuple[float, float]]) -> bool:
    """Plain GraphML has no rule for y. Where vertices also state their latitudes, those show which way is north."""
    known = [pair for pair in heights if abs(pair[1]) <= 90]
    try:
        return len(known) > 2 and statistics.correlation(*zip(*known, strict=True)) < -0.9
    except statistics.StatisticsError:
        return False
