"""Values from a PDF's objects, any of which may be missing or of the wrong type."""

import math
from decimal import Decimal
from typing import Any

from pikepdf import Array, Dictionary, Name, Stream

from ... import limits

Identity = tuple[int, int]  # an indirect object's number and generation


def entry(owner: Any, *keys: str) -> Any:
    """What lies at the end of a chain of keys, or None."""
    for key in keys:
        if not isinstance(owner, Dictionary | Stream):
            return None
        try:
            owner = owner.get(key) if is_unicode(key) else dict(owner.items()).get(key)
        except ValueError:  # a slash alone
            return None
    return owner


def is_unicode(key: str) -> bool:
    """A name may hold any bytes. Those that are not UTF-8 stand in it as surrogates, which pikepdf cannot look up."""
    return key.isascii() or not any("\udc80" <= letter <= "\udcff" for letter in key)


def inherited(page: Any, key: str) -> Any:
    """A page's entry, or that of the nearest node above it in the tree of pages."""
    for _ in range(limits.NESTING):
        if page is None or entry(page, key) is not None:
            break
        page = entry(page, "/Parent")
    return entry(page, key)


def items(value: Any) -> list[Any]:
    """An array's members; a single value counts as an array of one."""
    return list(value) if isinstance(value, Array | list) else [] if value is None else [value]


def name(value: Any) -> str:
    return value.unparse().decode("latin-1") if isinstance(value, Name) else ""


def number(value: Any, default: float = 0.0) -> float:
    return float(value) if isinstance(value, int | float | Decimal) and math.isfinite(value) else default


def numbers(value: Any, count: int | None = None) -> list[float]:
    """An array of numbers; nothing if it does not have the given length."""
    found = [number(member) for member in items(value)]
    return found if count in (None, len(found)) else []
