"""Strokes and fills: one typical colour for each, and gradients that stay put when their shape is cut."""

from typing import Literal, NamedTuple

from ....drawings.colours import BLACK, Colour
from ...page import Box
from .cascade import Cascade, Style
from .splice import new
from .transforms import onto, parse_transform
from .tree import XLINK, Node, Tree
from .values import GREY, colour, length, lengths, opacity, written

_GRADIENTS = {
    "linearGradient": {"x1": "0", "y1": "0", "x2": "1", "y2": "0"},
    "radialGradient": {"cx": ".5", "cy": ".5", "r": ".5", "fx": "", "fy": "", "fr": ""},
}


class Paints(NamedTuple):
    """A style's paints in user units, before any `opacity`."""

    stroke: Colour | None
    fill: Colour | None
    width: float
    dash: tuple[float, ...]
    dash_offset: float
    cap: Literal["butt", "round", "square"]
    boxed: Node | None  # the stroke's gradient or pattern, if that is laid out in the shape's bounding box


def paints_of(style: Style, diagonal: float, tree: Tree, cascade: Cascade) -> Paints:
    values = style.values

    def paint(name: str, default: str) -> Colour | None:
        value = values.get(name, default)
        if value.startswith("url("):
            server = tree.linked(value)
            found = _typical(server, tree, cascade) if server else _plain(value.partition(")")[2].strip(), style)
        else:
            found = _plain(value, style)
        return faded(found, opacity(values.get(f"{name}-opacity")))

    width = length(values.get("stroke-width"), diagonal, style.font)
    dash = lengths(values.get("stroke-dasharray", ""), diagonal, style.font)
    dash *= 1 + len(dash) % 2
    cap = values.get("stroke-linecap", "").lower()
    if server := tree.linked(values.get("stroke")):
        units = _attributes(server, tree).get("patternUnits" if server.name == "pattern" else "gradientUnits")
        server = None if units == "userSpaceOnUse" else server
    return Paints(
        paint("stroke", "none") if width != 0 else None,
        paint("fill", "black"),
        1.0 if width is None else abs(width),
        tuple(dash) if any(dash[1::2]) and min(dash) >= 0 else (),  # a pattern without spaces is solid
        length(values.get("stroke-dashoffset"), diagonal, style.font) or 0.0,
        "round" if cap == "round" else "square" if cap == "square" else "butt",
        server,
    )


def paint_order(style: Style) -> list[str]:
    return list(dict.fromkeys([*style.values.get("paint-order", "").split(), "fill", "stroke", "markers"]))


def faded(paint: Colour | None, factor: float) -> Colour | None:
    if paint is None or paint.alpha * factor <= 0:
        return None
    return paint if factor == 1 else paint._replace(alpha=paint.alpha * factor)


def anchored(gradient: Node, box: Box, name: str, tree: Tree) -> Node:
    """A gradient in user space that paints what one laid out in this bounding box did."""
    given = _attributes(gradient, tree)
    places = {key: length(given.get(key, default), 1) for key, default in _GRADIENTS[gradient.name].items()}
    attrib = {"id": name, "xmlns:xlink": XLINK, "xlink:href": "#" + gradient.get("id")}
    attrib |= {key: written(value) for key, value in places.items() if value is not None}
    matrix = onto(box) @ parse_transform(given.get("gradientTransform", ""))
    return new(gradient.name, attrib | {"gradientUnits": "userSpaceOnUse", "gradientTransform": matrix.css})


def _plain(value: str, style: Style) -> Colour | None:
    if value.lower() == "currentcolor":
        return colour(style.values.get("color", "black")) or BLACK
    return BLACK if value.startswith("context-") else colour(value)


def _templates(server: Node, tree: Tree) -> list[Node]:
    """A gradient or pattern, and those from which it takes what it lacks."""
    chain = [server]
    while (parent := tree.target(chain[-1])) and parent not in chain and len(chain) < 20:
        chain.append(parent)
    return chain


def _attributes(server: Node, tree: Tree) -> dict[str, str]:
    return {key: value for each in _templates(server, tree)[::-1] for key, value in each.attrib.items()}


def _typical(server: Node, tree: Tree, cascade: Cascade) -> Colour | None:
    """The mean of a gradient's first stops."""
    if server.name not in _GRADIENTS:
        return GREY if server.name in ("pattern", "meshgradient", "hatch") else None
    for each in _templates(server, tree):
        if stops := [cascade.style_in_place(stop) for stop in each.children[:32] if stop.name == "stop"]:
            colours = [_plain(stop.own.get("stop-color", "black"), stop) or BLACK for stop in stops]
            red, green, blue, alpha = (sum(channel) / len(stops) for channel in zip(*colours, strict=True))
            alpha *= sum(opacity(stop.own.get("stop-opacity")) for stop in stops) / len(stops)
            return Colour(red, green, blue, alpha)
    return None
