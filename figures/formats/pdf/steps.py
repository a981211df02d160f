"""A content stream as the steps that the reader follows. It gives what `operations` does, several times as fast.

Nearly all content is plain: numbers, names and simple strings before an operator. One pattern finds such an operation,
or a whole path, and its text is parsed only the first time that a document has it. The rest goes to `operations`.
"""

import re
from collections.abc import Iterator
from typing import Any

from .operations import check_length, operations, unescaped
from .operators import BUILDING, OPERANDS, checked
from .outlines import Outline

# The operator, its checked operands or None, and where it starts and ends.
Step = tuple[bytes, Any, int, int]
PATH = b"whole path"  # stands for an operator; its operand is an Outline that has been painted

_NUMBERS = rb"[-+.\d\s]*+"
_STRING = rb"\((?:[^()\\]++|\\.)*\)|<[\da-fA-F\s]*+>"
_LONGEST = 5000  # operators in a path, or parts of a line of text, that are taken at once
_PLAIN = re.compile(
    rb"""(?:(?P<path> (?:%(numbers)s (?:[mlcvyh]|re|W\*?) (?=\s)){1,%(longest)d} (?:\s++ (?:[SsnF]|[fBb]\*?) (?!\S))? )
      | (?P<text> \s*+ (?: \[ (?:[-+.\d\s]++|%(string)s){0,%(longest)d} \] \s*+ TJ | (?:%(string)s) \s*+ Tj ) (?!\S) )
      | (?: [-+.\d\s\[\]]++ | /[\w.+-]++ ){0,20} (?!ID) [A-Za-z][\w*]*+ (?![^\s/(<\[])
    )"""
    % {b"numbers": _NUMBERS, b"string": _STRING, b"longest": _LONGEST},
    re.VERBOSE | re.DOTALL,
)
_TEXT_PART = re.compile(rb"\(((?:[^()\\]++|\\.)*)\)|([-+.\d]++)|<([^>]*+)>", re.DOTALL)
_KEPT_BYTES = 300_000  # of text whose meaning is remembered; parsed, it takes some thirty times as much


class Steps:
    """One for each document."""

    def __init__(self) -> None:
        self._known: dict[bytes, tuple[bytes, Any] | None] = {}
        self._size = 0

    def of(self, data: bytes, with_text: bool) -> Iterator[Step]:
        """Unless `with_text`, the operators that show text may be left out."""
        check_length(data)
        place, match, known = 0, _PLAIN.match, self._known
        while True:
            stop = place
            if found := match(data, place):
                stop, text = found.end(), found[0]
                if not with_text and found.lastgroup == "text":
                    place = stop
                    continue
                if meaning := known.get(text) or self._learn(text, found.lastgroup):
                    yield meaning[0], meaning[1], place, stop
                    place = stop
                    continue
            # The general parser takes what was found, or else one operation.
            for step in operations(data, place):
                yield step.operator, checked(step), step.start, step.end
                if (place := step.end) >= stop:
                    break
            else:
                return

    def _learn(self, text: bytes, kind: str | None) -> tuple[bytes, Any] | None:
        self._size += len(text)
        if self._size > _KEPT_BYTES:
            self._known.clear()
            self._size = len(text)
        try:
            meaning = _path(text) if kind == "path" else _text(text) if kind == "text" else _other(text)
        except ValueError:  # an odd number, which the general parser reads as viewers do
            meaning = None
        self._known[text] = meaning
        return meaning


def _path(text: bytes) -> tuple[bytes, Outline] | None:
    """None for a path that is not painted yet, or has too few or too many operands somewhere."""
    words, outline, first = text.split(), Outline(), 0
    if words[-1][:1] not in b"SsnFfBb":
        return None
    for place in [place for place, word in enumerate(words) if word in BUILDING]:
        if place - first != len(OPERANDS[words[place]]):
            return None
        outline.build(words[place], list(map(float, words[first:place])))
        first = place + 1
    outline.paint(words[-1])
    return (PATH, outline) if first == len(words) - 1 else None


def _text(text: bytes) -> tuple[bytes, list[Any]]:
    """A single string is shown as an array of one."""
    parts = [
        float(number) if number else bytes.fromhex(digits.decode()) if digits else string
        for string, number, digits in _TEXT_PART.findall(text)
    ]
    if b"\\" in text:
        escaped = (b"\\" in string for string, _, _ in _TEXT_PART.findall(text))
        parts = [unescaped(part) if has else part for part, has in zip(parts, escaped, strict=True)]  # type: ignore[arg-type]
    return b"TJ", [parts]


def _other(text: bytes) -> tuple[bytes, Any] | None:
    *operands, operator = text.split()
    if b"/" not in text and b"[" not in text and OPERANDS.get(operator) == [float] * len(operands):
        return operator, list(map(float, operands))
    if text.count(b"[") != text.count(b"]") or text.find(b"]") < text.find(b"["):
        return None
    found = list(operations(text))
    return (found[0].operator, checked(found[0])) if len(found) == 1 else None
