"""The operators of a content stream, each with its operands and its place among the bytes.

pikepdf's own parser gives no places, and those let a stream be changed in one path and nowhere else.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ... import limits
from .inline_images import image_end

_TOKEN = re.compile(
    rb"""([-+.\d\s\0]*+)  # any numbers, and then
    (?: ([^\s\0()<>\[\]{}/%]++)  # an operator,
      | (/[^\s\0()<>\[\]{}/%]*+ | <<|>> | <[^>]*+> | %[^\r\n]*+ | .)  # or anything else
      | \Z )""",
    re.VERBOSE | re.DOTALL,
)
_IN_STRING = re.compile(rb"\\.|[()]", re.DOTALL)
_ESCAPE = re.compile(rb"\\(?:([0-7]{1,3})|\r\n?|\n|(.))", re.DOTALL)
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f"}
_WORDS = {b"true": True, b"false": False, b"null": None}
_MOST_OPERANDS = 500_000
_KINDS = bytes(ord("a" if chr(code).isalpha() else " " if code <= 32 else ".") for code in range(256))


class Unreadable(Exception):
    """Why a file cannot be used, in words for its user."""


def too_heavy(limit: int, things: str) -> Unreadable:
    return Unreadable(f"it has more than {limit:,} {things}; export the figure by itself")


class Operation(NamedTuple):
    operator: bytes
    operands: list[Any]  # floats, names as str, strings as bytes, and lists for both arrays and dictionaries
    start: int
    end: int


def check_length(data: bytes) -> None:
    """Counting the ends of words refuses at once what would take a minute to follow."""
    if len(data) > 2 * limits.OPERATORS and data.translate(_KINDS).count(b"a ") > limits.OPERATORS:
        raise too_heavy(limits.OPERATORS, "operators")


def operations(data: bytes, place: int = 0) -> Iterator[Operation]:
    operands: list[Any] = []
    enclosing: list[list[Any]] = []
    start = place
    while found := _TOKEN.match(data, place):
        numbers, word, other = found.groups()
        place = found.end()
        if len(numbers) > 1 or numbers.isdigit():
            operands += _numbers(numbers)
        if word in _WORDS:
            operands.append(_WORDS[word])
        elif word and not enclosing:
            if word == b"ID":
                if (end := image_end(data, place, operands)) is None:
                    raise Unreadable(f"it is damaged: an image at byte {place} of its content has no end")
                place = end
            yield Operation(word, operands, start, place)
            operands, start = [], place
        elif word or (other is None and enclosing):
            raise Unreadable(f"it is damaged: an array at byte {start} of its content is not closed")
        elif other is None:
            return
        elif other.startswith(b"/"):
            name = re.sub(rb"#([0-9a-fA-F]{2})", lambda code: bytes([int(code[1], 16)]), other)
            operands.append(name.decode(errors="surrogateescape"))
        elif other == b"(":
            text, place = _string(data, place)
            operands.append(text)
        elif other in (b"[", b"<<") and len(enclosing) < limits.NESTING:
            enclosing.append(operands)
            operands = []
        elif other in (b"]", b">>") and enclosing:
            enclosing[-1].append(operands)
            operands = enclosing.pop()
        elif other.startswith(b"<") and other.endswith(b">"):
            digits = re.sub(rb"[^0-9a-fA-F]", b"", other).decode()
            operands.append(bytes.fromhex(digits + "0" * (len(digits) % 2)))
        elif not other.startswith(b"%"):
            raise Unreadable(f"it is damaged: byte {place} of its content is a stray {other.decode('latin-1')!r}")
        if len(operands) > _MOST_OPERANDS:
            raise too_heavy(_MOST_OPERANDS, "operands to one operator")


def _numbers(text: bytes) -> list[float]:
    words = text.replace(b"\0", b" ").split(None, _MOST_OPERANDS)
    if len(words) > _MOST_OPERANDS:
        raise too_heavy(_MOST_OPERANDS, "operands to one operator")
    try:
        return list(map(float, words))
    except ValueError:  # some programs write 0.0-5 or --5, of which viewers read as much as makes a number
        return [float(found[0]) if (found := re.search(rb"-?(\d+\.?\d*|\.\d+)", word)) else 0.0 for word in words]


def _string(data: bytes, start: int) -> tuple[bytes, int]:
    """The string whose opening bracket lies before `start`, and the place after it."""
    depth = 1
    for found in _IN_STRING.finditer(data, start):
        depth += (found[0] == b"(") - (found[0] == b")")
        if not depth:
            return unescaped(data[start : found.start()]), found.end()
    raise Unreadable(f"it is damaged: a string at byte {start} of its content is not closed")


def unescaped(string: bytes) -> bytes:
    return _ESCAPE.sub(_unescape, string)


def _unescape(found: re.Match[bytes]) -> bytes:
    return bytes([int(found[1], 8) % 256]) if found[1] else _ESCAPED.get(found[2], found[2] or b"")
