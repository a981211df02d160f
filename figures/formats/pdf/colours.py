"""A PDF's colours as sRGB, nearly enough to tell ink from background and to pick strokes by their colour."""

from collections.abc import Sequence
from typing import Any

import pikepdf

from ....drawings.colours import Colour
from .file import File
from .objects import entry, items, name, number, numbers

_GREY = Colour(0.5, 0.5, 0.5)
_DEEPEST = 4  # spaces within spaces, or functions within functions


def device_colour(values: Sequence[float]) -> Colour:
    """Grey, RGB or CMYK, by the number of values."""
    levels = [min(max(value, 0.0), 1.0) for value in values]
    if len(levels) == 4:
        return Colour(*((1 - ink) * (1 - levels[3]) for ink in levels[:3]))
    return Colour(*(levels if len(levels) == 3 else (levels or [0.0])[:1] * 3))


def space_colour(file: File, space: Any, values: Sequence[float], depth: int = 0) -> Colour:
    parts = [*items(space), None, None, None, None]
    family = name(parts[0]) if values and depth < _DEEPEST else ""
    if family == "/Lab":
        return device_colour([values[0] / 100])
    if family == "/Indexed":
        table = file.unpack(parts[3]) if isinstance(parts[3], pikepdf.Stream) else parts[3]
        table = bytes(table) if isinstance(table, bytes | pikepdf.String) else b""
        size, index = len(table) // max(int(number(parts[2])) + 1, 1), int(min(max(values[0], 0), 255))
        return space_colour(file, parts[1], [byte / 255 for byte in table[index * size :][:size]], depth + 1)
    if family in ("/Separation", "/DeviceN"):
        if name(parts[1]) == "/None":
            return Colour(1, 1, 1, 0)
        mixed = _interpolate(parts[3], values[0])
        return space_colour(file, parts[2], mixed, depth + 1) if mixed else device_colour([1 - max(values)])
    return device_colour(values)


def shading_colour(file: File, shading: Any) -> Colour:
    """The colour half way along a gradient."""
    values = _interpolate(entry(shading, "/Function"), 0.5)
    return space_colour(file, entry(shading, "/ColorSpace"), values) if values else _GREY


def pattern_colour(file: File, pattern: Any, values: Sequence[float]) -> Colour:
    if (shading := entry(pattern, "/Shading")) is not None:
        return shading_colour(file, shading)
    return (device_colour(values) if values else _GREY)._replace(alpha=0.5)  # tiles let the ground show through


def _interpolate(function: Any, share: float) -> list[float]:
    """The value of an exponential function, or of the middle one of several; nothing for the other types."""
    for _ in range(_DEEPEST):
        if parts := items(entry(function, "/Functions")):
            function = parts[len(parts) // 2]
    if number(entry(function, "/FunctionType")) != 2:
        return []
    low, high = numbers(entry(function, "/C0")) or [0.0], numbers(entry(function, "/C1")) or [1.0]
    return [a + share * (b - a) for a, b in zip(low, high, strict=False)]
