"""Boxes round text, estimated without fonts."""

import re
import unicodedata
from dataclasses import dataclass

from ...page import Box
from .cascade import Cascade, Style
from .declarations import declarations
from .tree import Node
from .values import length, lengths

_ASCENT, _DESCENT = 0.75, 0.2
_DROPS = {"middle": 0.27, "central": 0.33, "hanging": 0.72, "text-before-edge": 0.9, "text-after-edge": -0.22}


@dataclass
class _Chunk:
    """Text that is anchored as one."""

    left: float
    anchor: str
    right: float = 0.0
    top: float = float("inf")
    bottom: float = -float("inf")


def text_boxes(node: Node, style: Style, size: tuple[float, float], cascade: Cascade) -> list[Box]:
    """One box in user space for each line of a `text` element."""
    chunks: list[_Chunk] = []
    x = y = 0.0

    def run(text: str, style: Style) -> None:
        nonlocal x
        chunk, text = chunks[-1], re.sub(r"\s+", " ", text)
        x += advance(text if chunk.top < chunk.bottom else text.lstrip()) * style.em
        if text.strip() and style.values.get("visibility", "visible") == "visible":
            rule = style.own.get("alignment-baseline") or style.values.get("dominant-baseline", "")
            baseline = y + _DROPS.get(rule, 0) * style.em
            chunk.right = x - advance(" ") * style.em * text.endswith(" ")
            chunk.top = min(chunk.top, baseline - _ASCENT * style.em)
            chunk.bottom = max(chunk.bottom, baseline + _DESCENT * style.em)

    def span(node: Node, style: Style) -> None:
        nonlocal x, y
        xs, ys, dx, dy = (lengths(node.get(key), size["y" in key], style.font) for key in ("x", "y", "dx", "dy"))
        x, y = (xs[0] if xs else x) + sum(dx[:1]), (ys[0] if ys else y) + sum(dy[:1])
        if xs or not chunks:
            chunks.append(_Chunk(x, style.values.get("text-anchor", "start")))
        if len(xs) > 1 and node.text.strip():  # each letter has its own place
            run(node.text[: len(xs) - 1][:1], style)
            x = xs[min(len(xs), len(node.text)) - 1]
        run(node.text[max(min(len(xs), len(node.text)) - 1, 0) :], style)
        for child in node.children:
            inner = cascade.style(child, style)
            if child.name in ("tspan", "a") and inner.own.get("display") != "none":
                span(child, inner)
            run(child.tail, style)

    span(node, style)
    boxes = []
    for chunk in chunks:
        if chunk.top < chunk.bottom:
            stated = len(chunks) == 1 and length(node.get("textLength"), size[0], style.font)
            width = stated or chunk.right - chunk.left
            left = chunk.left - width * {"middle": 0.5, "end": 1}.get(chunk.anchor, 0)
            boxes.append((left, chunk.top, left + width, chunk.bottom))
    return boxes


def flowed_boxes(node: Node, style: Style, cascade: Cascade) -> list[Box]:
    """One for each paragraph of Inkscape's flowRoot, which starts at the top left of its region."""
    region = next((each for each in node.subtree() if each.name == "rect"), node)
    left, top = (length(region.get(key)) or 0.0 for key in "xy")
    boxes = []
    for paragraph in (child for child in node.children if child.name == "flowPara"):
        em = cascade.style(paragraph, style).em
        boxes.append((left, top + 0.2 * em, left + advance(paragraph.words().strip()) * em, top + 1.15 * em))
        top += 1.25 * em
    return boxes


def label_box(node: Node, frame: Box, em: float) -> Box | None:
    """Of the HTML in a foreignObject, which fills its frame unless the frame is the whole page, as draw.io's is."""
    if not (words := " ".join(node.words().split())):
        return None
    if "%" not in node.get("width"):
        return frame
    given = {name: value for each in node.subtree() for name, value, _ in declarations(each.get("style"))}
    outer = {name: value for each in node.children[:1] for name, value, _ in declarations(each.get("style"))}
    left, middle, room = (length(outer.get(name)) for name in ("margin-left", "padding-top", "width"))
    if left is None or middle is None:
        return None
    em = length(given.get("font-size")) or em
    centre, half = frame[0] + left + (room or 0) / 2, advance(words) * em / 2
    half = min(half, room / 2) if room and room > 1 else half
    return centre - half, frame[1] + middle - em / 2, centre + half, frame[1] + middle + em / 2


def advance(text: str) -> float:
    """In ems, between the widths of Times and Helvetica."""
    narrow = sum(letter in " .,:;'!|()[]fijlrtI" for letter in text)
    capitals = sum(letter.isupper() or letter in "mw" for letter in text)
    wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return 0.52 * len(text) - 0.23 * narrow + 0.2 * capitals + 0.48 * wide
