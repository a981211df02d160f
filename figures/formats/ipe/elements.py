"""An Ipe file's XML as a tree in which each element knows its place among the bytes.

lxml gives no such places, and expat does. It opens no other file, and entities, which Ipe does not know, are refused.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat

from ....drawings.errors import quote
from ... import limits

# What Ipe reads and XML does not.
_LENIENCIES = re.compile(
    rb"""(?sx) &(?!(?:amp|lt|gt|quot|apos);)  # a bare ampersand
    | [\0-\x08\x0b\x0c\x0e-\x1f] | \A\xef\xbb\xbf  # control characters, and a byte order mark
    | <\?xml\s[^<>]*>  # a late declaration
    | <!--.*?(?:-->|\Z)  # a comment, whatever it holds
    | \](?=\]>)  # the end of a section that never began, as in $a[b[i]]>0$
    """
)
_TAG = re.compile(rb"""<(?:[^"'>]++|"[^"]*+"|'[^']*+')*+>""")
_ATTRIBUTE = re.compile(rb"""([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")


class Unreadable(Exception):
    """Why a file cannot be used, in words for its user."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


class Splice(NamedTuple):
    """Bytes to put in place of others."""

    start: int
    end: int
    data: bytes


@dataclass(eq=False, slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    start: int
    inner_start: int
    inner_end: int = 0
    end: int = 0
    text: str = ""
    children: list[Element] = field(default_factory=list)

    def get(self, key: str, default: str = "") -> str:
        return self.attributes.get(key) or default

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def numbers(self, key: str, *defaults: float) -> list[float]:
        """An attribute of as many numbers as there are defaults."""
        values = self.parse(self.get(key)) or list(defaults)
        if len(values) != len(defaults):
            raise Unreadable(self.line, f"{key}={quote(self.get(key))} should have {len(defaults)} numbers")
        return values

    def parse(self, text: str) -> list[float]:
        try:
            values = [float(word) for word in text.split()]
        except ValueError:
            values = [math.nan]
        if not all(abs(value) < 1e30 for value in values):
            raise Unreadable(self.line, f"this <{self.tag}> has {quote(text.strip())} where numbers belong")
        return values

    def as_written(self, data: bytes) -> dict[str, bytes]:
        """Each attribute with its name and quotes, byte for byte."""
        found = _ATTRIBUTE.finditer(data, self.start + 1 + len(self.tag), self.inner_start)
        return {each[1].decode("latin-1"): each[0] for each in found}


def spliced(data: bytes, splices: Iterable[Splice], start: int, end: int) -> bytes:
    """Part of the data, with splices that lie in that part and do not overlap."""
    parts = []
    for splice in sorted(splices):
        parts += [data[start : splice.start], splice.data]
        start = splice.end
    return b"".join([*parts, data[start:end]])


def with_attribute(written: bytes, key: str, quoted: bytes) -> bytes:
    """An element or its opening tag, with an attribute set."""
    name, tag = re.match(rb"<[^\s/>]+", written), _TAG.match(written)
    assert name and tag
    for found in _ATTRIBUTE.finditer(written, name.end(), tag.end()):
        if found[1] == key.encode():
            return written[: found.start(2)] + quoted + written[found.end(2) :]
    return b"%b %b=%b%b" % (name[0], key.encode(), quoted, written[name.end() :])


def parse(data: bytes) -> Element:
    # Latin-1 takes any bytes, as Ipe does. Only names are compared, and they are decoded where they are shown.
    parser = expat.ParserCreate("iso-8859-1")
    top = Element("", {}, 1, 0, 0)
    open_elements, texts = [top], list[str]()
    clean = _LENIENCIES.sub(lambda found: b"+" if found[0] == b"&" else re.sub(rb"[^\n]", b" ", found[0]), data)

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(open_elements) > limits.NESTING:
            raise Unreadable(parser.CurrentLineNumber, f"its elements are nested more than {limits.NESTING} deep")
        if not (found := _TAG.match(clean, parser.CurrentByteIndex)):
            raise Unreadable(parser.CurrentLineNumber, "it is not in UTF-8, as Ipe's files are")
        element = Element(tag, attributes, parser.CurrentLineNumber, *found.span())
        open_elements[-1].children.append(element)
        open_elements.append(element)
        texts.clear()

    def end(_: str) -> None:
        element = open_elements.pop()
        if clean.endswith(b"/>", 0, element.inner_start):
            element.inner_end = element.end = element.inner_start
        else:
            element.inner_end = parser.CurrentByteIndex
            element.end = clean.index(b">", element.inner_end) + 1
        element.text = "".join(texts) if element.tag in ("path", "text") else ""
        texts.clear()
        if element.tag.startswith("x-") and len(open_elements) > 1:  # Ipe skips such tags, but not what they enclose
            open_elements[-1].children[-1:] = element.children

    def refuse(*_: object) -> None:
        raise Unreadable(parser.CurrentLineNumber, "it declares XML entities or attributes, which Ipe does not read")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, texts.append
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse
    try:
        parser.Parse(clean, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        cause = "the file ends too soon" if cause in ("no element found", "unclosed token") else cause
        raise Unreadable(error.lineno, f"broken XML: {cause}") from None
    return top.children[0]
