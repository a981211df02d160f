"""Single values of a look. One that cannot be used is noted as left out and becomes None, never an error."""

import re
from collections.abc import Mapping
from functools import cache
from numbers import Real

import numpy as np

from .. import limits
from ..builder import Builder, to_float
from ..colours import Colour, parse_colour
from ..errors import InputError
from ..looks import Label, Point
from .markup import from_html, is_html
from .vocabulary import ARROWS, DASHES, NEAREST, NUMBERED_DASHES, SHAPES, squash
from .x11_colours import X11_COLOURS

_CYCLE = {
    "blue": "#1f77b4",
    "orange": "#ff7f0e",
    "green": "#2ca02c",
    "red": "#d62728",
    "purple": "#9467bd",
    "brown": "#8c564b",
    "pink": "#e377c2",
    "gray": "#7f7f7f",
    "olive": "#bcbd22",
    "cyan": "#17becf",
}
_MATPLOTLIB = {
    **{f"tab:{name}": code for name, code in _CYCLE.items()},
    **{f"C{number}": code for number, code in enumerate(_CYCLE.values())},
    **dict(zip("rgbcmykw", ("red", "green", "blue", "#00bfbf", "#bf00bf", "#bfbf00", "black", "white"), strict=True)),
}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def size(builder: Builder, what: str, value: object, most: float = limits.COORDINATE) -> float | None:
    if value is None:
        return None
    number = to_float(value.removesuffix("px") if isinstance(value, str) else value)
    if 0 <= number <= most:
        return number
    builder.leave_out(what, value)
    return None


def truth(value: object, default: bool = False) -> bool:
    word = "" if value is None else str(value).strip().lower()
    if word in ("true", "1", "1.0", "yes", "directed"):
        return True
    return default and word not in ("false", "0", "0.0", "no", "undirected")


def colour(builder: Builder, value: object) -> Colour | None:
    """Also matplotlib's and X11's names, and channels that run to 255."""
    if value is None:
        return None
    given, opacity = value, 1.0
    if isinstance(value, Mapping):
        code = value.get("hex") and "#" + str(value["hex"]).strip().removeprefix("#")
        given = value.get("color") or code or [to_float(value.get(key)) / 255 for key in "rgb"]
        alpha = size(builder, "opacity", value.get("a", value.get("alpha", value.get("opacity"))), most=1)
        opacity = 1.0 if alpha is None else alpha
    elif isinstance(value, list | tuple) and any(to_float(channel) > 1 for channel in value[:3]):
        given = [to_float(part) / (255 if at < 3 or to_float(part) > 1 else 1) for at, part in enumerate(value)]
    if isinstance(given, str):
        given = _colour_text(given.strip())
    try:
        found = parse_colour(given)
    except InputError:
        builder.leave_out("colour", value)
        return None
    return found if opacity == 1 else found._replace(alpha=found.alpha * opacity)


def _colour_text(text: str) -> str | None:
    """Text that is worth parsing. The parser's search for a near match is too slow for a column of data."""
    if text in _MATPLOTLIB:
        return _MATPLOTLIB[text]
    if re.fullmatch(r"#(?:[0-9a-fA-F]{3,4}){1,2}|(?i:rgba?)\([\d\s.,]{5,80}\)", text):
        return text
    return squash(text) if squash(text) in colour_names() else X11_COLOURS.get(squash(text))


@cache
def colour_names() -> frozenset[str]:
    import webcolors

    return frozenset([*webcolors.names(), "none", "transparent"])


def shape(builder: Builder, value: object) -> str | None:
    return _word(builder, "shape", SHAPES, value)


def arrow(builder: Builder, value: object) -> str | None:
    return _word(builder, "arrowhead", ARROWS, value)


def dash(builder: Builder, value: object) -> str | None:
    return _word(builder, "line style", DASHES, NUMBERED_DASHES.get(f"{to_float(value):g}", value))


def _word(builder: Builder, what: str, words: Mapping[str, str], value: object) -> str | None:
    found = words.get(squash(str(value))) if isinstance(value, str | bool) else None
    if value is not None and (found is None or squash(str(value)) in NEAREST[what]):
        builder.leave_out(what, value)
    return found


def label(
    builder: Builder, text: object, position: Point | None = None, font_size: object = None, ink: object = None
) -> Label | None:
    if text is None or (isinstance(text, float) and np.isnan(text)):
        return None
    if not isinstance(text, str | Real):
        builder.leave_out("label", text)
        return None
    plain = from_html(builder, text) if isinstance(text, str) and is_html(text) else str(text)
    plain = _UNPRINTABLE.sub("", re.sub(r"\r\n?", "\n", plain)).strip()
    return (
        Label(plain, position, size(builder, "font size", font_size) or None, colour(builder, ink)) if plain else None
    )
