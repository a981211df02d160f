"""Which kind of figure a file is. No adapter is imported until it is needed."""

import gzip
import re
import zlib
from pathlib import PurePath

from ...drawings.errors import InputError
from ..document import Document

HEAD = 65_536  # bytes that are enough to tell

_OTHER_SUFFIXES = {".svg": (".svgz",), ".ipe": (".xml",)}
_PROLOG = r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE(?:[^>\[]++|\[.*?\]\s*+(?=>))*+>)*+"
_PIXELS = "it is a picture made of pixels, which has no strokes to cut; export the figure as PDF or SVG"
_DRAW_IO = "a draw.io file holds no finished routes; export it as SVG or PDF (File > Export as), and case that"
_REFUSED = {
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP": _PIXELS,
    rb"%!PS|\xc5\xd0\xd3\xc6": "PostScript is not read; convert it with epstopdf, and case the PDF",
    rb'\s*\{\s*"type"\s*:\s*"excalidraw"': "an Excalidraw scene is not read; export it as SVG, and case that",
}


def figure_kind(data: bytes, name: str) -> str | None:
    """The suffix of a finished figure's format, or None for a file that may hold a graph instead."""
    head = data[:HEAD]
    if head.startswith(b"\x1f\x8b"):
        try:
            head = zlib.decompressobj(31).decompress(data[: 4 * HEAD], HEAD)
        except zlib.error:
            head = b""
    if re.match(rb"(?s).{0,1024}?%PDF-\d", head) and not head.lstrip().startswith((b"<", b"{")):
        return ".pdf"
    for sign, advice in _REFUSED.items():
        if re.match(sign, head, re.DOTALL):
            raise InputError(f"{name}: {advice}")
    wide = head[:2] in (b"\xff\xfe", b"\xfe\xff")
    text = head.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    root = re.match(rf"{_PROLOG}<(?:[\w.-]+:)?([\w.-]+)", text, re.DOTALL)
    if root and root[1] in ("mxfile", "mxGraphModel"):
        raise InputError(f"{name}: {_DRAW_IO}")
    if root and root[1] in ("svg", "ipe"):
        return f".{root[1]}"
    # Where the content says nothing, the suffix names the adapter that is to say what is wrong.
    suffix = PurePath(name.lower()).suffix
    return None if root else {".svg": ".svg", ".svgz": ".svg", ".pdf": ".pdf", ".ipe": ".ipe"}.get(suffix)


def suffixes_of(kind: str) -> tuple[str, ...]:
    """Those under which a figure of this kind may be written, the usual one first."""
    return (kind, *_OTHER_SUFFIXES.get(kind, ()))


def packed_for(data: bytes, name: str) -> bytes:
    """What an adapter wrote, as a file of this name holds it. The same figure always gives the same bytes."""
    return gzip.compress(data, mtime=0) if name.lower().endswith(".svgz") else data


def open_figure(data: bytes, name: str, kind: str) -> Document:
    if kind == ".svg":
        from .svg.document import SvgDocument

        return SvgDocument(data, name)
    if kind == ".pdf":
        from .pdf.document import PdfDocument

        return PdfDocument(data, name)
    from .ipe.document import IpeDocument

    return IpeDocument(data, name)
