"""From a file's name to its text, whatever its encoding and line ends."""

import codecs
import gzip
import io
import re
import zlib

from .. import limits
from ..builder import Builder
from ..errors import quote
from ..input_files import read_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BINARY = {
    b"PK\x03\x04": "a zip archive, such as a spreadsheet or a Gephi or Cytoscape project",
    b"\xd0\xcf\x11\xe0": "a spreadsheet or another Office file",
    b"%PDF-": "a PDF",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
}
_DECLARED = re.compile(rb"""(?:<\?xml[^<>]*?encoding|\bcharset)"?\s*=\s*["']?([\w-]+)""")


def read_text(path: str, builder: Builder, encoding: str | None, data: bytes | None = None) -> str:
    data = _unpacked(read_bytes(path) if data is None else data, builder)
    for start, kind in _BINARY.items():
        if data.startswith(start):
            builder.fail("byte 0", f"this is {kind}; export the graph as GraphML, CSV or another text format")
    text = _decode(data, builder, encoding).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        builder.fail(f"character {text.index(chr(0))}", "this is not text; if it is, name its encoding")
    if not text.strip():
        builder.fail("line 1", "the file is empty")
    return re.sub(r"\r+\n?", lambda ends: "\n" if ends[0][-1] == "\n" else "\n" * len(ends[0]), text)


def _unpacked(data: bytes, builder: Builder) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            builder.fail("cannot be unpacked", "the gzip data is damaged or cut short")
    builder.limit("size", len(data), limits.FILE_BYTES, "bytes")
    return data


def _decode(data: bytes, builder: Builder, chosen: str | None) -> str:
    """A mark or the user's choice is binding. Other encodings hardly ever make valid UTF-8, so that is next."""
    if known := next((name for mark, name in _MARKS if data.startswith(mark)), None) or chosen or _wide(data):
        try:
            return data.decode(known)
        except UnicodeDecodeError as error:
            builder.fail(f"byte {error.start}", f"not valid {known} text ({error.reason})")
        except (LookupError, ValueError):
            builder.fail("encoding", f"{quote(known)} is unknown; try utf-8, cp1252, latin-1 or shift-jis")
    declared = _DECLARED.search(data)
    for name in ["utf-8", *([declared[1].decode()] if declared else [])]:
        try:
            return data.decode(name)
        except (LookupError, ValueError):
            continue
    builder.warnings.append("not UTF-8, so read as Windows-1252; name the encoding if letters look wrong")
    return data.decode("cp1252", "replace")


def _wide(data: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero bytes of its ASCII characters."""
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) / 4 or min(even, odd) > len(head) / 16:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"
