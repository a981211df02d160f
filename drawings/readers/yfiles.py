"""What yEd, yEd Live and GML share: vertices as boxes, and edges that start at ports within them."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..builder import Builder
from ..colours import CLEAR
from ..looks import Frame, Label, Point, VertexLook
from ..routes import Route
from . import values
from .curves import curve

FONT_SIZE = 12.0


@dataclass(frozen=True)
class Box:
    centre: Point
    size: Point
    look: VertexLook
    open: bool = True  # if it is a group
    captions: Sequence[Frame] = ()  # its labels after the first
    ports: Mapping[str | None, Point] = field(default_factory=dict)

    def exit(self, start: Point, towards: Point) -> Point:
        """Where a line from a point inside leaves the outline, taken as an ellipse or a rectangle."""
        half = [side / 2 or 1e-9 for side in self.size]
        x, y = ((a - c) / h for a, c, h in zip(start, self.centre, half, strict=True))
        dx, dy = ((b - a) / h for a, b, h in zip(start, towards, half, strict=True))
        if self.look.shape == "circle" and (square := dx * dx + dy * dy):
            along = (x * dx + y * dy) / square
            share = math.sqrt(max(0, along * along - (x * x + y * y - 1) / square)) - along
        else:
            share = min(((math.copysign(1, d) - p) / d for p, d in ((x, dx), (y, dy)) if d), default=0)
        share = share if 0 < share <= 1 else 0
        return start[0] + share * (towards[0] - start[0]), start[1] + share * (towards[1] - start[1])


def corner_box(builder: Builder, place: str, given: Sequence[Any]) -> tuple[Point, Point]:
    """The centre and the size of a box given as x, y, width and height from its top left corner."""
    x, y, width, height = (
        builder.number(place, name, value) for name, value in zip(("x", "y", "width", "height"), given, strict=True)
    )
    return (x + width / 2, y + height / 2), (abs(width), abs(height))


def labelled(centre: Point, size: Point, look: VertexLook, labels: Sequence[Label | None], **rest: Any) -> Box:
    others = [label for label in labels if label]
    first = others.pop(0) if others else None
    if first and first.position and math.dist(first.position, centre) < 0.5:
        first = replace(first, position=None)
    look = replace(look, size=size if min(size) > 0 else None, label=first)
    return Box(centre, size, look, captions=captions(others), **rest)


def captions(labels: Sequence[Label | None]) -> list[Frame]:
    """A look has one label, so further ones stand in bare frames."""
    return [
        Frame(label.position, (0, 0), None, CLEAR, label, in_front=True) for label in labels if label and label.position
    ]


def side_named(name: str) -> tuple[int, int]:
    """The direction, with y down, of a side or a corner named like TopLeft or NorthWest."""
    left, right, top, bottom = (
        bool(re.search(words, name.lower())) for words in ("left|west", "right|east", "top|north", "bottom|south")
    )
    return right - left, bottom - top


def at_side(name: str, outside: bool, text: str, font: float, centre: Point, size: Point) -> Point:
    """The centre of a label at a named side of a box. Files do not hold the size of the text, so it is estimated."""
    lines, side, sign = text.split("\n"), side_named(name), 1 if outside else -1
    extent = 0.55 * font * max(map(len, lines)) + 4, 1.2 * font * len(lines) + 4
    x, y = (centre[axis] + side[axis] * max(0, size[axis] + sign * extent[axis]) / 2 for axis in (0, 1))
    return x, y


def route(kind: str, points: Sequence[Point], source: Box, target: Box, straightness: float = 0.0) -> Route | None:
    """None for a straight line from centre to centre, and for a loop that has no bends."""
    if len(points) == 2 and (source is target or (points[0], points[1]) == (source.centre, target.centre)):
        return None
    return curve(kind, points, straightness)


def report_alignment(builder: Builder, label: Label | None, alignment: object) -> None:
    """Our lines of text are always centred on one another."""
    if label and "\n" in label.text and str(alignment).lower() in ("left", "right"):
        builder.leave_out("the alignment of text")


def arrow(builder: Builder, name: str | None) -> str | None:
    """The marks of entity-relationship diagrams become the nearest that we have."""
    if name and name.startswith("crows_foot"):
        builder.leave_out("arrowhead", name)
        return "line" if "many" in name else "tee"
    return values.arrow(builder, name)
