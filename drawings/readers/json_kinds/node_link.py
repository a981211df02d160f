"""Node-link JSON in its common kinds, and GEG: node-link JSON with an SVG path on each edge and y down."""

from collections.abc import Mapping
from typing import Any

from ... import limits
from ...builder import Builder
from ...errors import quote
from ...looks import Frame
from .. import attributes, values
from ..vocabulary import squash

NODES, EDGES = ("nodes", "vertices"), ("edges", "links", "arcs")
ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("sourceid", "targetid"), ("start", "end"), ("u", "v"))


def read_node_link(data: Any, builder: Builder) -> None:
    graph = _graph(builder, data)
    settings = [graph, *(graph[key] for key in ("graph", "options") if isinstance(graph.get(key), dict))]
    directed = any(values.truth(part.get("directed")) or part.get("type") == "directed" for part in settings)
    nodes, chosen = _nodes(builder, graph), dict(builder.fields)
    keys = _keys(nodes, chosen.get("id"))
    if "id" in chosen and any(_get(node, chosen["id"]) is not None for node in nodes):
        builder.roles_found.add("id")
    for key, node in zip(keys, nodes, strict=True):
        _add_vertex(builder, key, node)
    edges = _edges(builder, graph, keys)
    pairs = [_ends(builder, number, edge, chosen) for number, edge in enumerate(edges)]
    builder.roles_found |= {"source", "target"}
    for number, (edge, (source, target)) in enumerate(zip(edges, _resolve(pairs, nodes, keys), strict=True)):
        if not nodes:
            builder.spare(f"edge {number}", source)
            builder.spare(f"edge {number}", target)
        found = attributes.pick(builder, edge, of_vertex=False)
        if "path" in found and attributes.is_path(found["path"]):
            builder.y_down = True
        arrow = directed and not values.truth(edge.get("undirected"))
        attributes.add_edge(builder, f"edge {number}", source, target, found, arrow)


def name_of(value: object) -> str:
    """An id as text, in which 1, 1.0 and "1" agree."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def objects(builder: Builder, place: str, items: object) -> list[dict[str, Any]]:
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        builder.fail(place, "expected a list of objects")
    return items


def _graph(builder: Builder, data: Any) -> dict[str, Any]:
    """The object that holds the nodes, with its keys in lower case. JSON Graph Format wraps it."""
    for _ in range(3):
        if isinstance(data, list) and data and isinstance(data[0], dict) and "source" in data[0]:
            return {"edges": data}
        if not isinstance(data, dict):
            break
        data = {key.strip().lower(): value for key, value in data.items()}
        if data.keys() & {*NODES, *EDGES}:
            return data
        if isinstance(graphs := data.get("graphs"), list) and graphs:
            if len(graphs) > 1:
                builder.leave_out("all graphs but the first")
            data = graphs[0]
        else:
            data = data.get("graph", data.get("data"))
    builder.fail("top level", 'expected an object with "nodes" and "edges"')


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


def _get(item: Mapping[str, Any], name: str) -> Any:
    if name in item:
        return item[name]
    return next((value for key, value in attributes.flatten(item).items() if squash(key) == squash(name)), None)


def _keys(nodes: list[dict[str, Any]], chosen: str | None) -> list[str]:
    """Ids if there are any, else names if they tell the nodes apart, else places in the list."""
    for name in [chosen] if chosen else ["id", "key", "name", "label"]:
        if not nodes or (name != "id" and _get(nodes[0], name) is None):
            continue
        given = [_get(node, name) for node in nodes]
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


def _edges(builder: Builder, graph: dict[str, Any], keys: list[str]) -> list[dict[str, Any]]:
    name = next((name for name in EDGES if name in graph), None)
    if name is None:
        return _adjacent(builder, graph, keys) if "adjacency" in graph else []
    given = list(graph[name].values()) if isinstance(graph[name], dict) else graph[name]
    if isinstance(given, list):
        builder.limit(f'"{name}"', len(given), limits.EDGES, "edges")
        given = [_from_list(edge) if isinstance(edge, list) else edge for edge in given]
    return objects(builder, f'"{name}"', given)


def _from_list(edge: list[Any]) -> dict[str, Any]:
    extra = edge[-1] if len(edge) > 2 and isinstance(edge[-1], dict) else {}
    return extra | dict(zip(ENDS[0], edge, strict=False))


def _adjacent(builder: Builder, graph: dict[str, Any], keys: list[str]) -> list[dict[str, Any]]:
    """The adjacency data of networkx, which lists an undirected edge at both its ends."""
    rows, edges, done = graph["adjacency"], [], set()
    if not isinstance(rows, list) or len(rows) != len(keys):
        builder.fail('"adjacency"', "expected one list for each node")
    for key, row in zip(keys, rows, strict=True):
        ahead = [edge for edge in objects(builder, '"adjacency"', row) if name_of(edge.get("id")) not in done]
        edges += [edge | {"source": key, "target": edge.get("id")} for edge in ahead]
        if not values.truth(graph.get("directed")):
            done.add(key)
    return edges


def _ends(builder: Builder, number: int, edge: dict[str, Any], chosen: Mapping[str, str]) -> tuple[Any, Any]:
    for first, second in ENDS:
        source, target = _get(edge, chosen.get("source", first)), _get(edge, chosen.get("target", second))
        if source is not None and target is not None:
            return source, target
    source, target = (quote(chosen.get(role, role)) for role in ENDS[0])
    builder.fail(f"edge {number}", f"it needs a {source} and a {target}")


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
        by_id = _get(nodes[0], "id") is not None or _get(nodes[0], "key") is not None
        if not (by_id and set(names) <= set(keys)):
            names = [keys[end] if 0 <= end < len(keys) else str(end) for end in ends]
    return list(zip(names[::2], names[1::2], strict=True))
