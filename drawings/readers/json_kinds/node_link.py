"""Node-link JSON in its common kinds, and GEG: node-link JSON with an SVG path on each edge and y down."""

from collections.abc import Mapping
from typing import Any

from ... import limits
from ...builder import Builder
from ...errors import quote, some
from ...looks import Frame
from .. import attributes, values
from .edge_lists import EDGES, NODES, ends_of, find_edges
from .items import member, name_of

IDS = ("id", "key", "name", "label")


def read_node_link(data: Any, builder: Builder) -> None:
    graph = _graph(builder, data)
    settings = [graph, *(graph[key] for key in ("graph", "options") if isinstance(graph.get(key), dict))]
    directed = any(values.truth(part.get("directed")) or part.get("type") == "directed" for part in settings)
    nodes, chosen = _nodes(builder, graph), dict(builder.fields)
    keys = _keys(nodes, chosen.get("id"))
    edges = find_edges(builder, graph, nodes, keys)
    pairs = [_ends(builder, number, edge, chosen) for number, edge in enumerate(edges)]
    if not nodes:
        nodes = _vertices_elsewhere(graph, {name_of(end) for pair in pairs for end in pair})
        keys = _keys(nodes, chosen.get("id"))
    # vis.js keeps what all vertices or all edges have in common among its options.
    options: dict[str, Any] = graph["options"] if isinstance(graph.get("options"), dict) else {}
    shared = {key: value for key, value in options.items() if isinstance(value, dict)}
    if "id" in chosen and any(member(node, chosen["id"]) is not None for node in nodes):
        builder.roles_found.add("id")
    for key, node in zip(keys, nodes, strict=True):
        _add_vertex(builder, key, shared.get("nodes", {}) | node)
    builder.roles_found |= {"source", "target"}
    for number, (edge, (source, target)) in enumerate(zip(edges, _resolve(pairs, nodes, keys), strict=True)):
        if not nodes:
            builder.spare(f"edge {number}", source)
            builder.spare(f"edge {number}", target)
        found = attributes.pick(builder, shared.get("edges", {}) | edge, of_vertex=False)
        if "path" in found and attributes.is_path(found["path"]):
            builder.y_down = True
        arrow = directed and not values.truth(edge.get("undirected"))
        attributes.add_edge(builder, f"edge {number}", source, target, found, arrow)


def _graph(builder: Builder, data: Any) -> dict[str, Any]:
    """The object that holds the nodes, with its keys in lower case. JSON Graph Format wraps it."""
    found: list[str] = []
    for _ in range(3):
        if isinstance(data, list) and data and isinstance(data[0], dict) and ends_of(data[0], dict(builder.fields)):
            return {"edges": data}
        if not isinstance(data, dict):
            break
        data = {key.strip().lower(): value for key, value in data.items()}
        found = found or list(data)
        if data.keys() & {*NODES, *EDGES}:
            return data
        if data.get("type") in ("FeatureCollection", "Topology"):
            builder.fail("top level", "this is GeoJSON or TopoJSON; save its lines as CSV with a WKT geometry column")
        if isinstance(graphs := data.get("graphs"), list) and graphs:
            if len(graphs) > 1:
                builder.leave_out("all graphs but the first")
            data = graphs[0]
        else:
            data = data.get("graph", data.get("data"))
    instead = f"; it has {some(map(quote, found))}" if found else ""
    builder.fail("top level", f'expected an object with "nodes" and "edges"{instead}')


def _nodes(builder: Builder, graph: dict[str, Any]) -> list[dict[str, Any]]:
    """Nodes may be listed or keyed by id, and each may be an object, a bare position or a bare id."""
    name = next((name for name in NODES if name in graph), "nodes")
    given = graph.get(name, [])
    if isinstance(given, dict):
        return [(node if isinstance(node, dict) else {"position": node}) | {"id": key} for key, node in given.items()]
    if not isinstance(given, list):
        builder.fail(f'"{name}"', "expected a list of objects")
    builder.limit(f'"{name}"', len(given), limits.VERTICES, "vertices")
    return [
        node if isinstance(node, dict) else {"position" if isinstance(node, list) else "id": node} for node in given
    ]


def _keys(nodes: list[dict[str, Any]], chosen: str | None) -> list[str]:
    """Ids if there are any, else names if they tell the nodes apart, else places in the list."""
    for name in [chosen] if chosen else IDS:
        if not nodes or (name != "id" and member(nodes[0], name) is None):
            continue
        given = [member(node, name) for node in nodes]
        keys = [name_of(number if value is None else value) for number, value in enumerate(given)]
        if any(value is not None for value in given) and (name in (chosen, "id") or len(set(keys)) == len(keys)):
            return keys
    return [str(number) for number in range(len(nodes))]


def _add_vertex(builder: Builder, key: str, node: dict[str, Any]) -> None:
    place, found = f"vertex {quote(key)}", attributes.pick(builder, node, of_vertex=True)
    box, extra = node.get("bounds"), node.get("metadata")
    # WebCola's bounds and JSON Graph Format's metadata hold a browser's coordinates.
    if isinstance(box, dict) and box.keys() >= {"x", "X", "y", "Y"}:
        left, right, top, bottom = (builder.number(place, side, box[side]) for side in "xXyY")
        centre, size = ((left + right) / 2, (top + bottom) / 2), (abs(right - left), abs(bottom - top))
        found = {"label": node.get("name"), "shape": "rounded", "width": size[0], "height": size[1]} | found
        found["position"], builder.y_down = centre, True
        if node.get("children"):
            builder.group(place, key, Frame(centre, size, label=values.label(builder, found["label"])))
            return
    elif isinstance(extra, dict) and "y" in extra and "y" not in node:
        builder.y_down = True
    attributes.add_vertex(builder, place, key, found)


def _ends(builder: Builder, number: int, edge: dict[str, Any], chosen: Mapping[str, str]) -> tuple[Any, Any]:
    if ends := ends_of(edge, chosen):
        return ends
    source, target = (quote(chosen.get(role, role)) for role in ("source", "target"))
    builder.fail(f"edge {number}", f"it needs a {source} and a {target}; it has {some(map(quote, edge)) or 'nothing'}")


def _vertices_elsewhere(graph: dict[str, Any], ends: set[str]) -> list[dict[str, Any]]:
    """A list under an unusual name holds the vertices if its ids cover the edges' ends."""
    for name, items in graph.items():
        listed = isinstance(items, list) and items and all(isinstance(item, dict) for item in items)
        named = listed and any(member(items[0], key) is not None for key in IDS)
        if name not in EDGES and named and ends and ends <= set(_keys(items, None)):
            return items
    return []


def _resolve(pairs: list[tuple[Any, Any]], nodes: list[dict[str, Any]], keys: list[str]) -> list[tuple[str, str]]:
    """Ends name nodes by id, by place in the list or, after a d3 simulation, by a copy of the node."""
    ends: list[Any] = [
        next((end[name] for name in ("id", "key", "index", "name") if name in end), end)
        if isinstance(end, dict)
        else end
        for pair in pairs
        for end in pair
    ]
    names = [name_of(end) for end in ends]
    numbered = nodes and all(type(end) is int for end in ends)
    if numbered and not any(key.lstrip("-").isdigit() and "id" in node for key, node in zip(keys, nodes, strict=True)):
        by_id = member(nodes[0], "id") is not None or member(nodes[0], "key") is not None
        if not (by_id and set(names) <= set(keys)):
            names = [keys[end] if 0 <= end < len(keys) else str(end) for end in ends]
    return list(zip(names[::2], names[1::2], strict=True))
