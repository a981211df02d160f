"""The outline of each kind of shape, starting where SVG starts it, so that dashes fall where they did."""

import math

from ....drawings.readers.svg_path import Outline, read_outline
from ... import limits
from .cascade import Style
from .tree import Node
from .values import length, numbers

GEOMETRY = {
    "path": ("d",),
    "line": ("x1", "y1", "x2", "y2"),
    "polyline": ("points",),
    "polygon": ("points",),
    "rect": ("x", "y", "width", "height", "rx", "ry"),
    "circle": ("cx", "cy", "r"),
    "ellipse": ("cx", "cy", "rx", "ry"),
}
_LARGEST = 1e30  # renderers work in single precision


def diagonal(size: tuple[float, float]) -> float:
    """What a percentage is of when it is neither across nor down."""
    return math.hypot(*size) / math.sqrt(2)


def geometry(node: Node, style: Style) -> dict[str, str]:
    """The attributes that give a shape its outline. CSS may set them too."""
    given = {key: style.own.get(key) or node.get(key) for key in GEOMETRY[node.name]}
    if node.name == "path" and "d" in style.own:
        given["d"] = style.own["d"].removeprefix("path(").strip("\"') ")
    return {key: value for key, value in given.items() if value}


def outline_of(node: Node, style: Style, size: tuple[float, float]) -> Outline:
    given, outline = geometry(node, style), Outline()
    if node.name == "path":
        return read_outline(given.get("d", ""), _LARGEST, limits.CUBICS)

    def point(x: str, y: str) -> complex:
        return complex(length(given.get(x), size[0], style.font) or 0, length(given.get(y), size[1], style.font) or 0)

    if node.name == "line":
        outline.move(point("x1", "y1"))
        outline.line(point("x2", "y2"))
    elif node.name in ("polyline", "polygon"):
        values = numbers(given.get("points", ""))
        for n, corner in enumerate(map(complex, values[::2], values[1::2])):
            (outline.line if n else outline.move)(corner)
        if node.name == "polygon" and outline.points:
            outline.close()
    else:
        # A radius that is not given is the same as the other.
        rx, ry = length(given.get("rx"), size[0], style.font), length(given.get("ry"), size[1], style.font)
        rx, ry = (rx if rx is not None else ry) or 0, (ry if ry is not None else rx) or 0
        if node.name == "circle":
            rx = ry = length(given.get("r"), diagonal(size), style.font) or 0
        if node.name == "rect":
            _rectangle(outline, point("x", "y"), point("width", "height"), rx, ry)
        elif rx > 0 and ry > 0:
            _ellipse(outline, point("cx", "cy"), rx, ry)
    outline.finish()
    return outline


def _ellipse(outline: Outline, centre: complex, rx: float, ry: float) -> None:
    outline.move(centre + rx)
    for step in (ry * 1j, -rx, -ry * 1j, rx):
        outline.arc(rx, ry, 0, False, True, centre + step)
    outline.close()


def _rectangle(outline: Outline, corner: complex, size: complex, rx: float, ry: float) -> None:
    width, height = size.real, size.imag
    if width <= 0 or height <= 0:
        return
    rx, ry = (min(rx, width / 2), min(ry, height / 2)) if rx > 0 and ry > 0 else (0, 0)
    outline.move(corner + rx)
    for side_end, corner_end in (
        ((width - rx, 0), (width, ry)),
        ((width, height - ry), (width - rx, height)),
        ((rx, height), (0, height - ry)),
        ((0, ry), (rx, 0)),
    ):
        if (to := corner + complex(*side_end)) != outline.here:
            outline.line(to)
        outline.arc(rx, ry, 0, False, True, corner + complex(*corner_end))
    outline.close()
