"""Graphviz's JSON (`-Tjson`, `-Tjson0`, `-Tdot_json`), written back as the DOT that it stands for."""

import re
from typing import Any

from ... import limits
from ...builder import Builder
from ...errors import quote
from ..dot.graph import read_dot
from .items import objects

STRUCTURE = {"name", "directed", "strict", "tail", "head", "key"}


def read_graphviz_json(data: dict[str, Any], builder: Builder) -> None:
    items = objects(builder, '"objects"', data.get("objects", []))
    groups = data.get("_subgraph_cnt", 0)
    if type(groups) is not int or not 0 <= groups <= len(items):
        builder.fail('"_subgraph_cnt"', f"{quote(groups)} is not the number of subgraphs")
    names = {str(node.get("_gvid", at)): _text(node.get("name", at)) for at, node in enumerate(items) if at >= groups}

    def name(place: str, number: object) -> str:
        return names.get(str(number)) or builder.fail(place, f"unknown vertex {quote(number)}")

    def subgraph(at: int, depth: int) -> str:
        """Children come after their parent, and each is written once."""
        builder.limit('"subgraphs"', depth, limits.NESTING, "levels of nesting")
        item, place = items[at], f"subgraph {at}"
        waiting.remove(at)
        inner = [subgraph(child, depth + 1) for child in _listed(item, "subgraphs") if child in waiting]
        members = [name(place, node) for node in _listed(item, "nodes")]
        title = "" if str(item.get("name", "%")).startswith("%") else _text(item["name"])
        # A subgraph would inherit these from its parent, though the JSON has them wherever they apply.
        settings = _attributes(dict.fromkeys(("label", "lp", "bb"), "") | item)
        return f"subgraph {title} {{ graph {settings} {' '.join(inner + members)} }}"

    kind, arrow = ("digraph", "->") if data.get("directed") else ("graph", "--")
    lines = [f"{kind} {{", f"graph {_attributes(data)}"]
    lines += [f"{name} {_attributes(node)}" for name, node in zip(names.values(), items[groups:], strict=False)]
    waiting = set(range(groups))
    lines += [subgraph(at, 1) for at in range(groups) if at in waiting]
    for number, edge in enumerate(objects(builder, '"edges"', data.get("edges", []))):
        tail, head = (name(f"edge {number}", edge.get(end)) for end in ("tail", "head"))
        lines.append(f"{tail} {arrow} {head} {_attributes(edge)}")
    read_dot("\n".join([*lines, "}"]), builder)


def _listed(item: dict[str, Any], key: str) -> list[int]:
    return [number for number in item[key] if type(number) is int] if isinstance(item.get(key), list) else []


def _attributes(item: dict[str, Any]) -> str:
    pairs = [
        f"{_text(key)}={f'<{value}>' if key.endswith('label') and _is_html(value) else _text(value)}"
        for key, value in item.items()
        if isinstance(value, str) and key not in STRUCTURE and not key.startswith("_")
    ]
    return f"[{' '.join(pairs)}]"


def _is_html(text: str) -> bool:
    """The JSON does not mark HTML-like labels, so go by their tags."""
    return text.count("<") == text.count(">") and bool(re.search(r"</\w+>|<\w[^<>]*/>", text))


def _text(value: object) -> str:
    """A DOT string. Backslashes are already as DOT has them, except one that would escape a quote."""
    return '"' + re.sub(r'(\\[^"])|\\|(")', lambda found: found[1] or "\\" + found[0], str(value)) + '"'
