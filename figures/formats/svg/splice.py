"""Edited copies of elements, and the bytes of a tree that holds some: all that was not edited is as it was read."""

import re
from dataclasses import replace
from typing import Any
from xml.sax.saxutils import escape

from .tree import START_TAG, SVG, Node

_ATTRIBUTE = re.compile(r"""(\s+)([^\s=]+)(\s*=\s*)("[^"]*"|'[^']*')""")
_ESCAPES = {"\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}


def edited(node: Node, **changes: Any) -> Node:
    """A copy that takes the element's place."""
    if "name" in changes:
        changes["tag"] = node.tag.removesuffix(node.name) + changes["name"]
    return replace(node, original=node.original or (node if node.wanted is None else None), **changes)


def new(name: str, attrib: dict[str, str], children: list[Node] | None = None, text: str = "") -> Node:
    return Node(f"{{{SVG}}}{name}", name, attrib, children or [], text, wanted={})


def group_round(node: Node) -> Node:
    """A new group that takes an element's place, and holds it."""
    return replace(new("g", {}, [node]), start=node.start, end=node.end)


def spliced(data: bytes, root: Node) -> bytes:
    parts = [data[: root.start]]
    _write(data, root, "", parts)
    return b"".join([*parts, data[root.end :]])


def _write(data: bytes, node: Node, prefix: str, parts: list[bytes]) -> None:
    """A child that has a span replaces those bytes of its parent; several may share one. The others follow them."""
    if node.original is None and node.wanted is None:
        parts.append(data[node.start : node.end])
        return
    if (old := node.original) and (tag := START_TAG.match(data, old.start)):
        prefix = "".join(tag[1].decode().rpartition(":")[:2])
        name = prefix + node.name if node.name else tag[1].decode()
        attributes = _attributes(tag[2].decode().removesuffix("/"), old, node.attrib)
        at = tag.end()
        stop = at if at == old.end else data.rindex(b"<", at, old.end)
    else:
        name, at, stop = prefix + node.name, 0, 0
        attributes = "".join(f" {key}={_quoted(value)}" for key, value in node.attrib.items())
    text = "" if old else escape(node.text)
    if at == stop and not node.children and not text:
        parts.append(f"<{name}{attributes}/>".encode())
        return
    parts.append(f"<{name}{attributes}>{text}".encode())
    for child in node.children:
        if child.start >= 0:
            parts.append(data[at : child.start] if old else b"")
            _write(data, child, prefix, parts)
            at = child.end
    parts.append(data[at:stop] if old else b"")
    for child in node.children:
        if child.start < 0 and child.wanted is not None:  # not one from an entity, whose reference has been copied
            _write(data, child, prefix, parts)
    parts.append(f"</{name}>".encode())


def _attributes(text: str, old: Node, attrib: dict[str, str]) -> str:
    """A start tag's attributes, changed only where `attrib` differs from what was read."""
    seen = set()

    def change(found: re.Match[str]) -> str:
        prefix, colon, name = found[2].partition(":")
        seen.add(key := f"{{{old.prefixes[prefix]}}}{name}" if colon and prefix in old.prefixes else found[2])
        if key not in old.attrib or old.attrib[key] == attrib.get(key):
            return found[0]
        return found[1] + found[2] + found[3] + _quoted(attrib[key], found[4][0]) if key in attrib else ""

    kept = _ATTRIBUTE.sub(change, text)
    added = [key for key in attrib if key not in seen and attrib[key] != old.attrib.get(key)]
    body = kept.rstrip()
    return body + "".join(f" {key}={_quoted(attrib[key])}" for key in added) + kept[len(body) :]


def _quoted(value: str, mark: str = '"') -> str:
    return mark + escape(value, _ESCAPES | {mark: "&quot;" if mark == '"' else "&apos;"}) + mark
