"""What the nodes and edges of all kinds of JSON have in common."""

from collections.abc import Mapping
from typing import Any

from ...builder import Builder
from .. import attributes
from ..vocabulary import squash


def name_of(value: object) -> str:
    """An id as text, in which 1, 1.0 and "1" agree."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def objects(builder: Builder, place: str, items: object) -> list[dict[str, Any]]:
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        builder.fail(place, "expected a list of objects")
    return items


def member(item: Mapping[str, Any], name: str) -> Any:
    """The value under a name, whatever its case and punctuation, or None."""
    if name in item:
        return item[name]
    return next((value for key, value in attributes.flatten(item).items() if squash(key) == squash(name)), None)
