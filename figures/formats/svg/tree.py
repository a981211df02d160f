"""An SVG file as a tree of elements that know their bytes, so that an edited tree differs only where it was edited.

The parser is expat because it says where each tag lies. It opens nothing: external entities and DTDs are skipped.
"""

from __future__ import annotations

import codecs
import gzip
import hashlib
import io
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from xml.parsers import expat

from ....drawings.errors import InputError, quote
from ... import limits

SVG = "http://www.w3.org/2000/svg"
XLINK = "http://www.w3.org/1999/xlink"
INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
SODIPODI = "{http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd}"
HREFS = ("href", f"{{{XLINK}}}href")

START_TAG = re.compile(rb"""<([^\s/>]+)((?:[^"'>]++|"[^"]*+"|'[^']*+')*+)>""")
_ENTITY = re.compile(r"&([^\s&;#]+);")
_WIDE = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    b"<\0": "utf-16-le",
    b"\0<": "utf-16-be",
}


@dataclass(eq=False, slots=True)
class Node:
    """An element, with as much of ElementTree's interface as selectors need. Those that were read never change."""

    tag: str  # {namespace}name
    name: str  # empty for an element that is not SVG's
    attrib: dict[str, str]
    children: list[Node] = field(default_factory=list)
    text: str = ""
    tail: str = ""
    start: int = -1  # its bytes; it has none if it is new or comes from an entity
    end: int = -1
    prefixes: dict[str, str] = field(default_factory=dict)  # the namespaces in scope
    parent: Node | None = None
    original: Node | None = None  # the element of which this is an edited copy
    wanted: dict[str, str] | None = None  # for an element that we made, the properties that it is to declare

    def __iter__(self) -> Iterator[Node]:
        return iter(self.children)

    def get(self, key: str, default: str = "") -> str:
        return self.attrib.get(key, default)

    def subtree(self) -> Iterator[Node]:
        stack = [self]
        while stack:
            yield (node := stack.pop())
            stack += node.children[::-1]

    def lineage(self) -> Iterator[Node]:
        """Itself, and then its ancestors."""
        node: Node | None = self
        while node:
            yield node
            node = node.parent

    def words(self) -> str:
        return self.text + "".join(child.words() + child.tail for child in self.children)


class Tree:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self.plain = self._unpacked(data) if data.startswith(b"\x1f\x8b") else data
        self.encoding, self.data = self._as_utf8(self.plain)  # spans count these bytes
        self.ids: dict[str, Node] = {}
        self.sheets: list[str] = []  # the addresses in its xml-stylesheet instructions
        self.root = self._parse()
        if self.root.name != "svg":
            found = self.root.tag.rpartition("}")[2]
            cause = "is not in SVG's namespace" if found == "svg" else f"is {quote(found)}, not 'svg'"
            raise self.error(self.root.start, f"this is not an SVG figure: its first element {cause}")

    @cached_property
    def digest(self) -> str:
        """For the ids that we make, so that they differ from those of other figures in the same web page."""
        return hashlib.sha256(self.data).hexdigest()[:6]

    def error(self, offset: int, cause: str) -> InputError:
        line = self.data.count(b"\n", 0, max(offset, 0)) + 1
        return InputError(f"{self.name}: line {line}: {cause}")

    def target(self, node: Node) -> Node | None:
        """What an element's href names, if that is in this file."""
        href = (node.get(HREFS[0]) or node.get(HREFS[1])).strip()
        return self.ids.get(href[1:]) if href.startswith("#") else None

    def linked(self, value: str | None) -> Node | None:
        """What a property's `url(#id)` names."""
        found = value and re.match(r"""url\(\s*["']?#([^"')]+)""", value)
        return self.ids.get(found[1].strip()) if found else None

    def encoded(self, utf8: bytes) -> bytes:
        return utf8 if self.encoding == "utf-8" else utf8.decode().encode(self.encoding, "xmlcharrefreplace")

    def _unpacked(self, data: bytes) -> bytes:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.UNPACKED_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{self.name}: cannot be unpacked: the gzip data is damaged or cut short") from None
        if len(data) > limits.UNPACKED_BYTES:
            raise InputError(f"{self.name}: it unpacks to more than the limit of {limits.UNPACKED_BYTES:,} bytes")
        return data

    def _as_utf8(self, data: bytes) -> tuple[str, bytes]:
        declared = re.match(rb"""<\?xml[^<>]*?encoding\s*=\s*["']([\w.-]+)""", data)
        wide = next((name for start, name in _WIDE.items() if data.startswith(start)), None)
        name = wide or (declared[1].decode() if declared else "utf-8")
        try:
            encoding = codecs.lookup(name).name
            # A declaration that could be read byte by byte is not in the wide encoding that it names.
            if encoding == "utf-8" or (not wide and encoding.startswith(("utf-16", "utf-32"))):
                return "utf-8", data
            return encoding, data.decode(encoding).encode()
        except UnicodeDecodeError as error:
            raise InputError(f"{self.name}: byte {error.start}: not valid {name} text") from None
        except (LookupError, ValueError):
            raise InputError(f"{self.name}: line 1: unknown encoding {quote(name)}; save it as UTF-8") from None

    def _parse(self) -> Node:
        parser = expat.ParserCreate("utf-8", "}")
        parser.buffer_text = True
        top = Node("", "", {}, prefixes={"xml": "http://www.w3.org/XML/1998/namespace"})
        stack, data = [top], self.data
        declared: dict[str, str] = {}
        entities: dict[str, str] = {}
        pending: list[str] = []
        unwritten = 0

        def settle_text() -> None:
            if stack[-1].children:
                stack[-1].children[-1].tail = "".join(pending)
            else:
                stack[-1].text = "".join(pending)
            pending.clear()

        def start(tag: str, attrib: dict[str, str]) -> None:
            nonlocal unwritten
            parent, offset = stack[-1], parser.CurrentByteIndex
            if len(stack) > limits.NESTING:
                raise self.error(offset, f"elements are nested deeper than the limit of {limits.NESTING} levels")
            if data[offset : offset + 1] != b"<":
                if (unwritten := unwritten + 1) > limits.REPEATS:
                    raise self.error(offset, f"entities repeat more than the limit of {limits.REPEATS:,} elements")
                offset = -1
            if pending:
                settle_text()
            space, _, name = tag.rpartition("}")
            if "}" in "".join(attrib):
                attrib = {"{" + key if "}" in key else key: value for key, value in attrib.items()}
            prefixes = parent.prefixes | declared if declared else parent.prefixes
            declared.clear()
            name = name if space in (SVG, "") else ""
            node = Node("{" + tag if space else tag, name, attrib, [], "", "", offset, -1, prefixes, parent)
            parent.children.append(node)
            stack.append(node)
            if "id" in attrib:
                self.ids.setdefault(attrib["id"], node)

        def end(_: str) -> None:
            if pending:
                settle_text()
            node, offset = stack.pop(), parser.CurrentByteIndex
            if node.start >= 0:
                # The parser is past an empty element's only tag, but before an end tag.
                empty = not (node.children or node.text) and data[offset - 2 : offset] == b"/>"
                node.end = offset if empty else data.index(b">", offset) + 1

        def entity(name: str, parameter: bool, value: str | None, *_: object) -> None:
            if value and not parameter:
                entities.setdefault(name, value)

        def instruction(target: str, text: str) -> None:
            if target == "xml-stylesheet" and (address := re.search(r"""href\s*=\s*["']([^#"'][^"']*)""", text)):
                self.sheets.append(address[1])

        parser.ProcessingInstructionHandler = instruction
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = pending.append
        parser.StartNamespaceDeclHandler = lambda prefix, space: declared.update({prefix or "": space or ""})
        parser.EntityDeclHandler = entity
        parser.EndDoctypeDeclHandler = lambda: self._check_entities(entities, parser.CurrentByteIndex)
        try:
            parser.Parse(data, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code) if data.strip() else "the file is empty"
            raise InputError(f"{self.name}: line {error.lineno}: not valid SVG: {cause}") from None
        top.children[0].parent = None
        return top.children[0]

    def _check_entities(self, entities: dict[str, str], offset: int) -> None:
        """Work out what the entities would expand to, before any of them does."""
        inner = {name: _ENTITY.findall(value) for name, value in entities.items()}
        sizes: dict[str, int] = {}
        depths: dict[str, int] = {}
        try:
            for name in TopologicalSorter(inner).static_order():
                sizes[name] = len(entities.get(name, "")) + sum(sizes[each] for each in inner.get(name, ()))
                depths[name] = 1 + max((depths[each] for each in inner.get(name, ())), default=0)
                if depths[name] > limits.NESTING:
                    raise self.error(offset, f"entities are nested deeper than the limit of {limits.NESTING} levels")
        except CycleError as error:
            raise self.error(offset, f"the entity {quote(error.args[1][0])} contains itself") from None
        used = _ENTITY.findall(self.data[offset:].decode(errors="replace")) if entities else []
        if sum(sizes.get(name, 0) for name in used) > limits.UNPACKED_BYTES:
            raise self.error(offset, f"entities expand to more than the limit of {limits.UNPACKED_BYTES:,} bytes")
