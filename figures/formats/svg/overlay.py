"""Marks and numbers on top of a figure, in the page's points and untouched by the figure's style."""

from collections.abc import Callable, Sequence

from ....renderer.scene import Disc, Group, Item, Paint, Text
from .restyle import styled
from .splice import new
from .transforms import Matrix
from .tree import Node
from .values import written

_FAMILIES = {"sans": "Arial, Helvetica, sans-serif", "serif": "'Times New Roman', Times, serif", "mono": "monospace"}
_POINTS = {"M": 1, "L": 1, "C": 3, "Z": 0}
# Everything that might be inherited from the figure's root.
_PLAIN = {
    "none": "fill stroke stroke-dasharray marker-start marker-mid marker-end text-transform",
    "1": "fill-opacity stroke-opacity",
    "normal": "font-style font-weight font-variant letter-spacing word-spacing paint-order",
    "auto": "dominant-baseline shape-rendering",
    "nonzero": "fill-rule",
    "butt": "stroke-linecap",
    "round": "stroke-linejoin",
    "visible": "visibility",
    "middle": "text-anchor",
}


def overlay(items: Sequence[Item], to_page: Matrix, unique: Callable[[str], str]) -> Node:
    attrib = {"id": unique("edgecasing-overlay"), "transform": to_page.inverse().css}
    group = new("g", attrib, [_element(item, unique) for item in items])
    return styled(group, {name: value for value, names in _PLAIN.items() for name in names.split()})


def _element(item: Item, unique: Callable[[str], str]) -> Node:
    if isinstance(item, Text):
        font = {"font-family": _FAMILIES[item.font], "font-size": written(item.size, 3) + "px"}
        font |= {"font-weight": "bold"} if item.bold else {}
        text = new("text", {"x": written(item.x, 3), "y": written(item.y, 3)}, text=item.text)
        return styled(text, font | _paint(Paint(fill=item.colour)))
    attrib = {"id": unique(item.name)} if item.name else {}
    if isinstance(item, Group):
        if any(item.shift):
            attrib["transform"] = f"translate({written(item.shift[0], 3)} {written(item.shift[1], 3)})"
        return new("g", attrib, [_element(part, unique) for part in item.items])
    if isinstance(item, Disc):
        attrib |= {"cx": written(item.x, 3), "cy": written(item.y, 3), "r": written(item.radius, 3)}
        return styled(new("circle", attrib), _paint(item.paint))
    values = (written(value, 3) for value in item.outline.points.ravel().tolist())
    commands = [verb + " ".join([next(values) for _ in range(2 * _POINTS[verb])]) for verb in item.outline.verbs]
    return styled(new("path", attrib | {"d": " ".join(commands)}), _paint(item.paint))


def _paint(paint: Paint) -> dict[str, str]:
    properties = {}
    for name, colour in (("fill", paint.fill), ("stroke", paint.stroke)):
        if colour:
            properties[name] = colour.hex
            if colour.alpha < 1:
                properties[f"{name}-opacity"] = written(colour.alpha, 3)
    if paint.stroke:
        properties["stroke-width"] = written(paint.width, 3)
    if paint.round_caps:
        properties["stroke-linecap"] = "round"
    if paint.dash:
        properties["stroke-dasharray"] = " ".join(written(each, 3) for each in paint.dash)
        properties["stroke-dashoffset"] = written(paint.dash_offset, 3)
    return properties
