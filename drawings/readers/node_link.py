"""Node-link JSON, and GEG: node-link JSON with an SVG path on each edge and y pointing down."""

import json
from typing import Any

from edgecasing.drawings.builder import Builder
from edgecasing.drawings.errors import InputError, quote


def read_node_link(text: str, builder: Builder) -> None:
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        builder.fail(f"line {error.lineno}, column {error.colno}", f"broken JSON: {error.msg}")
    except (RecursionError, ValueError):
        builder.fail("top level", "the JSON is nested too deeply or has an overlong number")
    if not isinstance(data, dict) or "nodes" not in data:
        builder.fail("top level", 'expected an object with "nodes" and "edges"')
    for number, node in enumerate(_objects(builder, data, "nodes")):
        key = str(node.get("id", number))
        builder.vertex(f"vertex {quote(key)}", key, _position(node))
    for number, edge in enumerate(_objects(builder, data, "edges" if "edges" in data else "links")):
        place, route = f"edge {number}", None
        if "source" not in edge or "target" not in edge:
            builder.fail(place, 'it needs a "source" and a "target"')
        if isinstance(edge.get("path"), str):
            from edgecasing.drawings.readers.svg_path import parse_path

            builder.y_down = True
            try:
                route = parse_path(edge["path"])
            except InputError as error:
                builder.fail(place, error)
        builder.edge(place, str(edge["source"]), str(edge["target"]), route)


def _objects(builder: Builder, data: dict[str, Any], key: str) -> list[dict[str, Any]]:
    items = data.get(key, [])
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        builder.fail(f'"{key}"', "expected a list of objects")
    return items


def _position(node: dict[str, Any]) -> object:
    given = node.get("position", node.get("pos", node))
    if isinstance(given, dict):
        return (given.get("x"), given.get("y")) if "x" in given or "y" in given else None
    return given
