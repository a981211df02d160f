"""XML text as a tree without namespaces, handed to the reader for its kind.

Programs misspell and renumber their namespaces, so prefixes are dropped. Entities are refused where they are
declared, and expat opens no other file unless a handler does so.
"""

from functools import lru_cache
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ... import limits
from ...builder import Builder
from ...errors import quote


def read_xml(text: str, builder: Builder) -> None:
    root = _parse(text, builder)
    if root.tag.lower() == "graphml":
        from .graphml import read_graphml

        read_graphml(root, builder, program=text[:2000].lower())
    elif root.tag.lower() == "gexf":
        from .gexf import read_gexf

        read_gexf(root, builder)
    else:
        builder.fail("top level", f"this XML is {quote(root.tag)}, not GraphML or GEXF")


@lru_cache(maxsize=1024)
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _parse(text: str, builder: Builder) -> Element:
    parser, tree = expat.ParserCreate("utf-8"), TreeBuilder()
    body = text.lstrip()
    skipped, depth, count = text.count("\n", 0, len(text) - len(body)), 0, 0

    def here() -> str:
        return f"line {parser.CurrentLineNumber + skipped}"

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth, count = depth + 1, count + 1
        if depth > limits.NESTING or count > limits.ITEMS:
            builder.limit(here(), depth, limits.NESTING, "levels of nesting")
            builder.limit(here(), count, limits.ITEMS, "elements")
        tree.start(_local(tag), attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        tree.end(_local(tag))

    def refuse(*_: object) -> None:
        builder.fail(here(), "it declares XML entities or attribute defaults, which are not expanded")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, tree.data
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse
    try:
        parser.Parse(body.encode(errors="replace"), False)
    except expat.ExpatError as error:
        builder.fail(f"{here()}, column {error.offset + 1}", f"broken XML: {expat.ErrorString(error.code)}")
    try:
        parser.Parse(b"", True)
    except expat.ExpatError:
        builder.fail(here(), "broken XML: the file ends too soon")
    return tree.close()
