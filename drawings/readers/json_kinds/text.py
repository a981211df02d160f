"""JSON text, handed to the reader for its kind."""

import json
from typing import Any

from ...builder import Builder
from ..nesting import check_nesting
from .node_link import read_node_link


def read_json(text: str, builder: Builder) -> None:
    check_nesting(text, builder)
    try:
        data = json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cause = "the file ends too soon" if error.pos >= len(text.rstrip()) else error.msg
        builder.fail(f"line {error.lineno}, column {error.colno}", f"broken JSON: {cause}")
    except ValueError:
        builder.fail("top level", "the JSON has an overlong number")
    if isinstance(data, dict) and ("_subgraph_cnt" in data or {"objects", "strict"} <= data.keys()):
        from .graphviz_json import read_graphviz_json

        read_graphviz_json(data, builder)
    elif _is_cytoscape(data):
        from .cytoscape import read_cytoscape

        read_cytoscape(data, builder)
    else:
        read_node_link(data, builder)


def _is_cytoscape(data: Any) -> bool:
    """Cytoscape keeps each element's id under `data`."""
    if isinstance(data, dict) and "elements" in data and "nodes" not in data:
        return True
    items = data.get("nodes") if isinstance(data, dict) else data
    first = items[0] if isinstance(items, list) and items else None
    return isinstance(first, dict) and isinstance(first.get("data"), dict) and first.keys().isdisjoint({"id", "source"})


def read_geg(text: str, builder: Builder) -> None:
    builder.y_down = True
    read_json(text, builder)
