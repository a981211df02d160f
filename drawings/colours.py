"""Colours as sRGB with alpha, from the ways that people write them."""

import difflib
import math
import re
from functools import lru_cache
from typing import NamedTuple

from .errors import InputError, quote


class Colour(NamedTuple):
    red: float
    green: float
    blue: float
    alpha: float = 1.0

    @property
    def hex(self) -> str:
        return "#" + "".join(f"{round(255 * channel):02x}" for channel in self[:3])

    @property
    def lightness(self) -> float:
        return 0.299 * self.red + 0.587 * self.green + 0.114 * self.blue


BLACK, WHITE, CLEAR = Colour(0, 0, 0), Colour(1, 1, 1), Colour(1, 1, 1, 0)


def contrast(colour: Colour, ground: Colour) -> float:
    """How much a stroke of this colour changes the ground: 1 for black on white."""
    return colour.alpha * math.dist(colour[:3], ground[:3]) / math.sqrt(3)


def parse_colour(value: object) -> Colour:
    """A CSS name, `#rgb`, `#rrggbb` (each with optional alpha), `rgb(...)`, `none`, or numbers in 0..1."""
    if isinstance(value, str):
        return _from_text(value)
    try:
        channels = [float(channel) for channel in value]  # type: ignore[attr-defined]
    except (TypeError, ValueError, OverflowError):
        channels = []
    if len(channels) not in (3, 4) or not all(0 <= channel <= 1 for channel in channels):
        raise _mistyped(value)
    return Colour(*channels)


@lru_cache(maxsize=4096)
def _from_text(value: str) -> Colour:
    text = value.strip().lower()
    if text in ("none", "transparent"):
        return CLEAR
    if re.fullmatch(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})", text):
        digits = text[1:] if len(text) > 5 else "".join(2 * digit for digit in text[1:])
        return Colour(*(byte / 255 for byte in bytes.fromhex(digits)))
    number = r"\s*(\d+(?:\.\d*)?|\.\d+)\s*"
    if found := re.fullmatch(rf"rgba?\({number},{number},{number}(?:,{number})?\)", text):
        channels = [float(part) / 255 for part in found.groups()[:3]] + [float(found[4] or 1)]
        if max(channels) <= 1:
            return Colour(*channels)

    import webcolors

    try:
        return Colour(*(channel / 255 for channel in webcolors.name_to_rgb(text)))
    except ValueError:
        raise _mistyped(value, *difflib.get_close_matches(text, webcolors.names(), 1)) from None


def _mistyped(value: object, near: str | None = None) -> InputError:
    hint = f" (did you mean {near!r}?)" if near else ""
    return InputError(
        f"unknown colour {quote(value)}{hint}; use a CSS name such as 'black' or 'navy',"
        " '#rrggbb', '#rrggbbaa', 'rgb(0, 114, 178)' or 'none'"
    )
