"""SVG through svgwrite: named groups, live text, and one user unit to the point."""

import re
from functools import lru_cache
from typing import Any

import svgwrite

from ..labels.lines import pieces
from ..scene import Disc, Group, Item, Outline, Paint, Scene, Shape, Text
from .numbers import fill_in, number
from .right_to_left import starts_right_to_left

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
    text = re.sub(r"><(?!/text|tspan)", ">\n<", svg.tostring().replace("<defs />", ""))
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
        return _with_maths(svg, item) if any(run.formula for run in item.runs) else _words(svg, item)
    attributes = _paint(item.paint) | ({"id": prefix + item.name} if item.name else {})
    if isinstance(item, Disc):
        return svg.circle((number(item.x), number(item.y)), number(item.radius), **attributes)
    return svg.path(_path(item.outline), **attributes)


def _words(svg: svgwrite.Drawing, text: Text) -> Any:
    scripted = any(run.size != 1 for run in text.runs)
    font = {"font-family": FAMILIES[text.font], "font-size": number(text.size), "text-anchor": "middle"}
    font |= {"font-weight": "bold"} if text.bold else {}
    font |= {"xml:space": "preserve"} if scripted or text.text != " ".join(text.text.split()) else {}
    font |= {"direction": "rtl"} if starts_right_to_left(text.text) else {}
    place = number(text.x), number(text.y)
    element = svg.text("" if scripted else text.text, place, **font, **_paint(Paint(fill=text.colour)))
    rise = 0.0
    for run in text.runs if scripted else ():
        # Every viewer knows dy, which holds for all that follows; not all know baseline-shift.
        step, rise = number((rise - run.rise) * text.size), run.rise
        element.add(svg.tspan(run.text, dy=[step], font_size=number(run.size * text.size)))
    return element


def _with_maths(svg: svgwrite.Drawing, text: Text) -> Any:
    """Formulas are outlines, so the line as typed is the group's title."""
    group = svg.g(class_="maths")
    group.set_desc(title=text.text)
    for piece in pieces(text):
        group.add(_element(svg, piece, "") if isinstance(piece, Shape) else _words(svg, piece))
    return group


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
