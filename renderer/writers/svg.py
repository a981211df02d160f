"""SVG through svgwrite: named groups, live text, and one user unit to the point."""

import re
from functools import lru_cache
from typing import Any

import svgwrite

from ..scene import Disc, Group, Item, Outline, Paint, Scene, Text
from .numbers import fill_in, number

VERBS = {ord("M"): "M%.3f %.3f", ord("L"): "L%.3f %.3f", ord("C"): "C%.3f %.3f %.3f %.3f %.3f %.3f"}
FAMILIES = {
    "sans": "Arial, Helvetica, 'Liberation Sans', sans-serif",
    "serif": "'Times New Roman', Times, 'Liberation Serif', serif",
    "mono": "'Courier New', Courier, 'Liberation Mono', monospace",
}
INKSCAPE = "http://www.inkscape.org/namespaces/inkscape"


def write_svg(scene: Scene) -> bytes:
    width, height = number(scene.width), number(scene.height)
    svg = svgwrite.Drawing(size=(f"{width}pt", f"{height}pt"), viewBox=f"0 0 {width} {height}", debug=False)
    svg.update({"xmlns:inkscape": INKSCAPE, "fill": "none", "stroke-linejoin": "round"})
    if scene.background:
        svg.add(svg.rect(size=(width, height), id="background", **_paint(Paint(fill=scene.background))))
    for group in scene.groups:
        if group.items:
            layer = svg.add(_element(svg, group, ""))
            layer.update({"inkscape:groupmode": "layer", "inkscape:label": group.name})
    text = re.sub(r"><(?!/text)", ">\n<", svg.tostring().replace("<defs />", ""))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()


def _element(svg: svgwrite.Drawing, item: Item, prefix: str) -> Any:
    if isinstance(item, Group):
        group = svg.g(id=prefix + item.name)
        if any(item.shift):  # a panel of a sheet: the names inside it come again in the next one
            group["transform"] = f"translate({number(item.shift[0])} {number(item.shift[1])})"
            prefix += f"{item.name}-"
        for part in item.items:
            if not isinstance(part, Group) or part.items:
                group.add(_element(svg, part, prefix))
        return group
    if isinstance(item, Text):
        font = {"font-family": FAMILIES[item.font], "font-size": number(item.size), "text-anchor": "middle"}
        font |= {"font-weight": "bold"} if item.bold else {}
        font |= {"xml:space": "preserve"} if item.text != " ".join(item.text.split()) else {}
        return svg.text(item.text, (number(item.x), number(item.y)), **font, **_paint(Paint(fill=item.colour)))
    attributes = _paint(item.paint) | ({"id": prefix + item.name} if item.name else {})
    if isinstance(item, Disc):
        return svg.circle((number(item.x), number(item.y)), number(item.radius), **attributes)
    return svg.path(_path(item.outline), **attributes)


def _path(outline: Outline) -> str:
    return fill_in(outline.verbs.translate(VERBS), outline.points)


@lru_cache(maxsize=256)
def _paint(paint: Paint) -> dict[str, str]:
    attributes = {}
    for role, colour in (("fill", paint.fill), ("stroke", paint.stroke)):
        if colour:
            attributes[role] = colour.hex
            if colour.alpha < 1:
                attributes[f"{role}-opacity"] = number(colour.alpha)
    if paint.stroke:
        attributes["stroke-width"] = number(paint.width)
    if paint.round_caps:
        attributes["stroke-linecap"] = "round"
    if paint.dash:
        attributes["stroke-dasharray"] = " ".join(map(number, paint.dash))
        attributes["stroke-dashoffset"] = number(paint.dash_offset)
    return attributes
