"""Where an inline image ends. Its bytes may spell anything, `EI` too, so what its dictionary says is tried first."""

import re
import zlib
from collections.abc import Iterator
from typing import Any

from ... import limits

_END = re.compile(rb"[\s\0]*+EI(?![^\s\0/(<\[%])")
# An `EI` after which the content reads as text again.
_LIKELY_END = re.compile(rb"(?:(?<=[\s\0>])|(?=EI\s+Q\s))EI(?=\Z|\s[\s!-~]{8}|\s[\s!-~]*\Z)")
_CLOSING_MARKS = {
    **dict.fromkeys(("/A85", "/ASCII85Decode"), re.compile(rb"~\s*+>")),
    **dict.fromkeys(("/AHx", "/ASCIIHexDecode"), re.compile(rb">")),
    **dict.fromkeys(("/DCT", "/DCTDecode"), re.compile(rb"\xff\xd9(?=\s*+EI)")),
}
_COMPONENTS = {"/G": 1, "/DeviceGray": 1, "/RGB": 3, "/DeviceRGB": 3, "/CMYK": 4, "/DeviceCMYK": 4}
_CHUNK = 4096  # bytes that are inflated at a time


def image_end(data: bytes, place: int, operands: list[Any]) -> int | None:
    """The place after `EI`, from that after `ID`, whose operands are the image's keys and values."""
    for stop in _stops(data, place + 1, image_entries(operands)):
        if found := _END.match(data, stop) if place < stop <= len(data) else None:
            return found.end()
    found = _LIKELY_END.search(data, place)
    return found.end() if found else None


def image_entries(operands: list[Any]) -> dict[str, Any]:
    return {key: value for key, value in zip(operands[::2], operands[1::2], strict=False) if isinstance(key, str)}


def _stops(data: bytes, start: int, entries: dict[str, Any]) -> Iterator[int]:
    """Where the image's bytes may stop, by the best evidence first."""

    def count(short: str, long: str, default: int = 0) -> int:
        value = entries.get(short, entries.get(long))
        return int(value) if isinstance(value, float) and 0 <= value <= 8 * len(data) else default

    if length := count("/L", "/Length"):
        yield start + length
    filters = entries.get("/F", entries.get("/Filter"))
    outermost = str(filters[0] if isinstance(filters, list) and filters else filters or "")
    if outermost in _CLOSING_MARKS and (found := _CLOSING_MARKS[outermost].search(data, start)):
        yield found.end()
    elif outermost in ("/Fl", "/FlateDecode"):
        yield _deflated_end(data, start)
    elif outermost in ("/RL", "/RunLengthDecode"):
        yield _run_lengths_end(data, start)
    elif not outermost:
        known = _COMPONENTS.get(str(entries.get("/CS", entries.get("/ColorSpace"))))
        bits = count("/W", "/Width") * count("/BPC", "/BitsPerComponent", 1)
        for components in [known] if known else [1, 3, 4]:  # a space may be named in the resources
            yield start + (bits * components + 7) // 8 * count("/H", "/Height")


def _deflated_end(data: bytes, start: int) -> int:
    inflater, size = zlib.decompressobj(), 0
    for place in range(start, len(data), _CHUNK):
        chunk = data[place : place + _CHUNK]
        try:
            size += len(inflater.decompress(chunk))
        except zlib.error:
            break
        if inflater.eof:
            return place + len(chunk) - len(inflater.unused_data)
        if size > limits.UNPACKED_BYTES:
            break
    return 0


def _run_lengths_end(data: bytes, place: int) -> int:
    """A byte below 128 announces one more bytes than that, one above it a single byte, and 128 the end."""
    while place < len(data) and data[place] != 128:
        place += data[place] + 2 if data[place] < 128 else 2
    return place + 1
