"""A sheet as SVG: copies of a figure, each in a viewport of its own, under a scene of captions and marks."""

import re
from collections.abc import Sequence
from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement, tostring

from ...drawings.colours import WHITE
from ...renderer.labels.block import Block
from ...renderer.scene import Scene
from ...renderer.writers.svg import FAMILIES, write_svg
from ..formats.svg.tree import SVG, XLINK
from ..formats.svg.values import POINTS_PER_PIXEL
from ..page import Box
from .frames import Frame, common, meet, padded
from .svg_copy import SvgFigure

_FONT_NAME = re.compile(r"""font-family\s*:\s*["']?([^"';}]+)""")
_LARGEST_LABEL = 12.0  # in points; the box of an HTML label does not say how large its letters are


def svg_sheet(scene: Scene, figures: Sequence[tuple[SvgFigure, Frame]], *, closed: bool = False) -> bytes:
    """`closed` is for a rasteriser: no other file is linked, and HTML labels, which it cannot set, are plain text."""
    sheet = _root(scene.width, scene.height)
    rules = list(figures[0][0].shared_rules())
    if rules and not closed:
        SubElement(sheet, "style").text = "\n".join(sorted(rules, key=lambda rule: not rule.startswith("@import")))
    if ground := scene.background:
        _rectangle(sheet, (0, 0, scene.width, scene.height), ground.hex).set("fill-opacity", f"{ground.alpha:g}")
    for number, (figure, frame) in enumerate(figures):
        sheet.append(_viewport(figure, frame, f"figure-{number}", closed))
    for element in sheet:
        element.tail = "\n"

    # The scene's own root sets properties that the figures must not inherit, so it becomes a viewport as well.
    marks = write_svg(replace(scene, background=None)).decode().partition("\n")[2]
    marks = re.sub(r'\b(width|height)="([\d.]+)pt"', r'\1="\2"', marks, count=2)
    embedded = {name.strip().lower() for rule in rules for name in _FONT_NAME.findall(rule)}
    for families in FAMILIES.values():  # a figure's own Arial may have just the letters of its labels
        free = [family for family in families.split(", ") if family.strip("'").lower() not in embedded]
        marks = marks.replace(f'font-family="{families}"', f'font-family="{", ".join(free)}"')
    text = tostring(sheet, "unicode").removesuffix("</svg>")
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}{marks}</svg>\n'.encode()


def html_labels(figure: SvgFigure, box: Box) -> list[tuple[str, Box]]:
    """The words and the places of those that have no fallback."""
    return [
        (" ".join(node.words().split()), place)
        for node, places in (figure.texts().items() if figure.has_html else ())
        if node.name == "foreignObject"
        for place in places
        if meet(place, box)
    ]


def _root(width: float, height: float) -> Element:
    size = {"width": f"{width:.3f}pt", "height": f"{height:.3f}pt", "viewBox": f"0 0 {width:.3f} {height:.3f}"}
    return Element("svg", {"xmlns": SVG, "xmlns:xlink": XLINK, **size})


def _viewport(figure: SvgFigure, frame: Frame, name: str, closed: bool) -> Element:
    """Its units are points on the figure's page."""
    (left, top, right, bottom), page = padded(frame.box), figure.page
    place = dict(zip(("x", "y", "width", "height"), map(_number, (frame.left, frame.top, *frame.size)), strict=True))
    view = " ".join(map(_number, (left, top, right - left, bottom - top)))
    viewport = Element("svg", place, id=name, viewBox=view, overflow="hidden")
    if page.background != WHITE:  # a browser paints it only for the outermost element
        _rectangle(viewport, common(padded(frame.box), (0, 0, page.width, page.height)), page.background.hex)
    scaled = SubElement(viewport, "g", transform=f"scale({POINTS_PER_PIXEL})")
    scaled.append(figure.copy(frame.box, f"{name}-", closed=closed))
    for words, (left, top, right, bottom) in html_labels(figure, frame.box) if closed else ():
        size = min(0.7 * (bottom - top), _LARGEST_LABEL)
        for line in (
            Block.of(words, size, WHITE, "sans").within(right - left).set((left + right) / 2, (top + bottom) / 2)
        ):
            font = {"font-family": FAMILIES["sans"], "font-size": _number(line.size), "text-anchor": "middle"}
            SubElement(viewport, "text", font, x=_number(line.x), y=_number(line.y)).text = line.text
    return viewport


def _rectangle(parent: Element, box: Box, colour: str) -> Element:
    x, y, width, height = map(_number, (box[0], box[1], box[2] - box[0], box[3] - box[1]))
    return SubElement(parent, "rect", x=x, y=y, width=width, height=height, fill=colour)


def _number(value: float) -> str:
    return f"{value:.8g}"
