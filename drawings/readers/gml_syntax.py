"""GML text as nested dictionaries, in which a key that occurs more than once has a list.

networkx's parser insists on ASCII and unique labels, and loses the order of the edges.
"""

import html
import re
from typing import Any, NoReturn

from .. import limits
from ..builder import Builder
from ..errors import quote

Record = dict[str, Any]

# A key with its value, a closing bracket, a comment, or anything else.
_ENTRY = re.compile(r'\s*+(?:([A-Za-z_][^\s"[\]]*+)\s*+(?:(\[)|"([^"]*+)"|([^\s"[\]]++))|(\])|#[^\n]*+|(\S++)|\Z)')


def parse_gml(text: str, builder: Builder) -> Record:
    def fail(at: int, cause: str) -> NoReturn:
        builder.fail(f"line {text.count(chr(10), 0, at) + 1}", cause)

    record: Record = {}
    above: list[Record] = []
    for count, entry in enumerate(_ENTRY.finditer(text)):
        key, opening, string, word, closing, stray = entry.groups()
        if key:
            value = {} if opening else word or (_unescape(string) if "&" in string else string)
            if key not in record:
                record[key] = value
            elif isinstance(record[key], list):
                record[key].append(value)
            else:
                record[key] = [record[key], value]
            if opening:
                above.append(record)
                record = value  # type: ignore[assignment]
                builder.limit("brackets", len(above), limits.NESTING, "levels of nesting")
            if count > limits.ITEMS:
                builder.limit("size", count, limits.ITEMS, "values")
        elif closing and above:
            record = above.pop()
        elif closing or stray:
            cut = above and "]" not in text[entry.end() :]
            cause = "the file ends too soon" if cut else f"{quote(closing or stray)} is not a key with a value"
            fail(entry.end(), f"broken GML: {cause}")
    if above:
        fail(len(text), "broken GML: the file ends too soon")
    return record


def _unescape(text: str) -> str:
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)


def records(parent: Record, key: str) -> list[Record]:
    given = parent.get(key)
    return [item for item in (given if isinstance(given, list) else [given]) if isinstance(item, dict)]


def first(parent: Record, key: str) -> Record:
    return next(iter(records(parent, key)), {}) if key in parent else {}
