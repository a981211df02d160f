"""Numbers, lengths and colours as SVG and CSS write them. What cannot be read is None, which renderers ignore."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from tinycss2 import color4

from ....drawings.colours import Colour
from ....drawings.readers.svg_path import NUMBER

POINTS_PER_PIXEL = 0.75
GREY = Colour(0.5, 0.5, 0.5)
_LENGTH = re.compile(rf"\s*({NUMBER.pattern})\s*([a-zA-Z%]*)\s*")
_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "q": 96 / 101.6}


class FontSizes(NamedTuple):
    em: float = 16.0  # the element's own
    rem: float = 16.0  # the root's


USUAL_FONT = FontSizes()


def numbers(text: str) -> list[float]:
    return list(map(float, NUMBER.findall(text)))


def length(text: str | None, whole: float = 0.0, font: FontSizes = USUAL_FONT) -> float | None:
    """In user units. A percentage is of `whole`."""
    if not text:
        return None
    try:
        value = float(text)
    except ValueError:
        if text.startswith("calc(") and text.endswith(")"):
            return _sum(text[5:-1], whole, font)
        if not (found := _LENGTH.fullmatch(text)):
            return None
        unit = found[2].lower()
        relative = {"%": whole / 100, "em": font.em, "rem": font.rem, "ex": font.em / 2, "ch": font.em / 2}
        value = float(found[1]) * _PIXELS.get(unit, relative.get(unit, math.nan))
    return value if math.isfinite(value) else None


def _sum(text: str, whole: float, font: FontSizes) -> float | None:
    """A calc() without brackets."""
    if "(" in text:
        return None
    total = 0.0
    for sign, term in re.findall(r"([-+]) ((?:(?! [-+] ).)+)", "+ " + " ".join(text.split())):
        product = -1.0 if sign == "-" else 1.0
        for operator, factor in re.findall(r"([*/])([^*/]+)", "*" + term):
            value = length(factor, whole, font)
            if value is None or (operator == "/" and not value):
                return None
            product = product * value if operator == "*" else product / value
        total += product
    return total if math.isfinite(total) else None


def lengths(text: str, whole: float = 0.0, font: FontSizes = USUAL_FONT) -> list[float]:
    """A list of lengths; empty if any cannot be read."""
    values = [length(part, whole, font) for part in text.replace(",", " ").split()]
    return [] if None in values else [value or 0.0 for value in values]


def opacity(text: str | None) -> float:
    value = length(text, 1)
    return 1.0 if value is None else min(max(value, 0.0), 1.0)


@lru_cache(maxsize=4096)
def colour(text: str) -> Colour | None:
    """Any CSS colour but currentColor. Of a pair for light and dark pages, the light one."""
    if re.fullmatch(r"#[0-9a-fA-F]{6}", text):  # the commonest kind needs no tokeniser
        return Colour(*[byte / 255 for byte in bytes.fromhex(text[1:])])
    text = re.sub(r"\s+(icc-color|device-\w+)\(.*", "", text.strip().lower()[:200])
    if pair := re.match(r"light-dark\(\s*([^,(]+(?:\([^)]*\))?)", text):
        text = pair[1]
    try:
        found = color4.parse_color(text)
        if not isinstance(found, color4.Color):
            return GREY if text.startswith("color-mix(") else None
        if found.space in ("lab", "lch", "oklab", "oklch"):  # only its lightness
            channels = [(found.coordinates[0] or 0) / (1 if found.space.startswith("ok") else 100)] * 3
        else:
            channels = (found.to("srgb") if found.space in ("hsl", "hwb") else found).coordinates
        red, green, blue, alpha = (min(1.0, max(0.0, float(each or 0))) for each in (*channels, found.alpha))
    except (ValueError, ArithmeticError, IndexError, AttributeError, TypeError):
        return None
    return Colour(red, green, blue, alpha)


def written(value: float, digits: int = 6) -> str:
    text = f"{value:.{digits}f}"
    text = text.rstrip("0").rstrip(".") if digits else text
    return "0" if text == "-0" else text
