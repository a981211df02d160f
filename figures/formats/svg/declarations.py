"""The declarations of a CSS rule or a `style` attribute."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

import tinycss2

from .values import colour, length

MARKERS = ("marker-start", "marker-mid", "marker-end")
_IMPORTANT = re.compile(r"!\s*important\s*$", re.IGNORECASE)
_INTRICATE = re.compile(r"""["'\\{]|/\*|\([^()]*;""")


class Declaration(NamedTuple):
    name: str
    value: str
    important: bool = False


def split_declarations(text: str) -> list[Declaration]:
    """As they were written. Most need no tokeniser, which is slow."""
    if _INTRICATE.search(text):
        parsed = tinycss2.parse_blocks_contents(text, True, True)
        return [
            Declaration(each.name, _without_comments(each.value), each.important)
            for each in parsed
            if each.type == "declaration"
        ]
    found = []
    for part in text.split(";"):
        name, colon, value = part.partition(":")
        if colon:
            value, important = _IMPORTANT.subn("", value) if "!" in value else (value, 0)
            found.append(Declaration(name.strip(), value.strip(), bool(important)))
    return found


def _without_comments(tokens: list[Any]) -> str:
    return tinycss2.serialize([token for token in tokens if token.type != "comment"]).strip()


@lru_cache(maxsize=1024)
def declarations(text: str) -> tuple[Declaration, ...]:
    """Those that a renderer would accept, with `marker` spelt out."""
    found: list[Declaration] = []
    for name, value, important in split_declarations(text):
        name = name if name.startswith("--") else name.lower()
        if name == "marker":
            found += [Declaration(each, value, important) for each in MARKERS]
        elif valid(name, value):
            found.append(Declaration(name, value, important))
    return tuple(found)


def valid(name: str, value: str) -> bool:
    """A value that is not lets a weaker declaration show through."""
    if name not in ("fill", "stroke", "color", "stroke-width"):
        return bool(value)
    lower = value.lower()
    if lower in ("inherit", "initial", "unset") or "var(" in lower:
        return True
    if name == "stroke-width":
        return (width := length(value)) is not None and width >= 0
    return lower.startswith(("none", "currentcolor", "context-", "url(")) or colour(value) is not None
