"""GEXF 1.1 to 1.3, as Gephi writes it."""

from typing import Any
from xml.etree.ElementTree import Element

from ...builder import Builder
from .. import attributes
from .items import edge_name, first_graph, node_name

# The viz elements that hold one value, and the attribute that each stands for.
NODE_VIZ = {"size": "size", "shape": "shape", "node-shape": "shape"}
EDGE_VIZ = {"thickness": "width", "shape": "dash", "edge-shape": "dash"}
STRUCTURE = ("position", "nodes", "edges", "parents", "spells", "slices")


def read_gexf(root: Element, builder: Builder) -> None:
    graph = first_graph(root, builder)
    if graph.get("mode") == "dynamic":
        builder.leave_out("changes over time")
    columns = _columns(graph, "node")
    for number, node in enumerate(graph.iter("node")):
        found = _fields(builder, node, columns, NODE_VIZ)
        place, key = node_name(builder, number, node)
        if node.find("nodes") is not None and attributes.position(found) is None:
            builder.spare(place, key)
        else:
            attributes.add_vertex(builder, place, key, found)
    columns, default = _columns(graph, "edge"), graph.get("defaultedgetype", "undirected")
    for number, edge in enumerate(graph.iter("edge")):
        kind, found = edge.get("type", default).lower(), _fields(builder, edge, columns, EDGE_VIZ)
        if kind == "mutual":
            found["tail"] = "triangle"
        attributes.add_edge(builder, *edge_name(builder, number, edge), found, kind in ("directed", "mutual"))


def _columns(graph: Element, kind: str) -> tuple[dict[Any, Any], dict[Any, Any]]:
    """The title of each declared attribute by its id, and the defaults by title."""
    declared = graph.findall(f"attributes[@class='{kind}']/attribute")
    titles = {item.get("id"): item.get("title", item.get("id")) for item in declared}
    return titles, {titles[item.get("id")]: item.findtext("default") for item in declared if len(item)}


def _fields(
    builder: Builder, item: Element, columns: tuple[dict[Any, Any], dict[Any, Any]], viz: dict[str, str]
) -> attributes.Fields:
    titles, defaults = columns
    data, drawn = {"label": item.get("label"), **defaults}, dict[str, Any]()
    for child in item:
        if child.tag == "attvalues":
            keys = [value.get("for", value.get("id")) for value in child]
            data |= {titles.get(key, key): value.get("value") for key, value in zip(keys, child, strict=True)}
        elif child.tag == "position" and not attributes.position_is_chosen(builder):
            drawn["position"] = child.get("x"), child.get("y"), child.get("z")
        elif child.tag == "color":
            drawn["color"] = child.attrib
        elif child.tag in viz:
            drawn[viz[child.tag]] = child.get("value")
        elif child.tag not in STRUCTURE:
            builder.leave_out(f"{'vertex' if item.tag == 'node' else 'edge'} {child.tag[:30]}")
    chosen = dict(builder.fields)
    found = attributes.pick(builder, data, of_vertex=item.tag == "node")
    if "position" in drawn and "z" not in chosen and drawn["position"][2] is not None:
        found.pop("z", None)  # a column does not outrank the position's own
    return found | {role: value for role, value in drawn.items() if role not in chosen}
