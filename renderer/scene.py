"""A finished figure: shapes and text in points, with the origin at the top left of the page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..drawings.arrays import Floats
from ..drawings.colours import Colour


class Outline(NamedTuple):
    """A path. M and L take one of the points, C takes three and Z none."""

    verbs: str
    points: Floats


def polygons(corners: ArrayLike) -> Outline:
    """Closed polygons from an array (corners, 2) or (polygons, corners, 2)."""
    points = np.asarray(corners, float)
    sides = points.shape[-2]
    return Outline(("M" + "L" * (sides - 1) + "Z") * (points.size // (2 * sides)), points.reshape(-1, 2))


def rectangle(low: ArrayLike, high: ArrayLike) -> Outline:
    (left, top), (right, bottom) = np.array([low, high], float)
    return polygons([(left, top), (right, top), (right, bottom), (left, bottom)])


def rounded_box(centre: ArrayLike, half: ArrayLike, radii: ArrayLike) -> Outline:
    """An ellipse where the corners' radii are the half sizes."""
    handle = 0.5523  # makes a cubic follow a quarter circle
    quarter = np.array([(1, 0), (1, handle), (handle, 1), (0, 1)]) * radii + np.subtract(half, radii)
    corners = [quarter, quarter[::-1] * (-1, 1), -quarter, quarter[::-1] * (1, -1)]
    return Outline("MCLCLCLCZ", np.concatenate(corners) + np.asarray(centre))


class Paint(NamedTuple):
    """Strokes have round joins, and flat ends unless `round_caps` is set."""

    stroke: Colour | None = None
    width: float = 0.0
    fill: Colour | None = None
    dash: tuple[float, ...] = ()
    dash_offset: float = 0.0
    round_caps: bool = False


class Shape(NamedTuple):
    outline: Outline
    paint: Paint
    name: str = ""


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    paint: Paint
    name: str = ""


class Formula(NamedTuple):
    """Maths as it is set: filled outlines in font sizes, starting at the origin on the baseline."""

    inks: tuple[tuple[Outline, Colour | None], ...]  # None is the label's own colour
    width: float
    height: float  # above the baseline
    depth: float  # below it


class Run(NamedTuple):
    """A part of a line: words at one level, or a formula. Lengths are in the line's font sizes."""

    text: str  # as typed
    width: float
    size: float = 1.0
    rise: float = 0.0  # of its baseline
    formula: Formula | None = None
    fault: str = ""  # why this is maths that could not be set


class Line(NamedTuple):
    """A measured line, in font sizes."""

    text: str
    width: float
    above: float = 0.0  # how much higher it reaches than plain words
    below: float = 0.0
    runs: tuple[Run, ...] = ()  # none for plain words


class Face(Protocol):
    """A font of the program that shows the scene, which only that program can measure."""

    @property
    def size(self) -> float | None:
        """In points, if it is fixed."""

    @property
    def keywords(self) -> dict[str, Any]:
        """What the writer needs to set text in it."""

    def ink(self, colour: Colour) -> Colour:
        """Its colour, given the one that the layout would choose."""

    def measure(self, line: str, maths: bool) -> Line: ...


class Text(NamedTuple):
    """One line, centred on x with its baseline at y. It may take up `width` and no more."""

    x: float
    y: float
    text: str
    size: float
    width: float
    colour: Colour
    font: str = "sans"
    bold: bool = False
    source: str | None = None  # the line as typed, where TeX is to set its $...$ as maths
    runs: tuple[Run, ...] = ()  # its parts, where it has maths or scripts
    face: Face | None = None


class Group(NamedTuple):
    name: str
    items: Sequence[Item]
    shift: tuple[float, float] = (0.0, 0.0)


Item = Shape | Disc | Text | Group


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    background: Colour | None
    groups: Sequence[Group]


def walk(items: Sequence[Item], x: float = 0.0, y: float = 0.0) -> Iterator[Shape | Disc | Text]:
    """Everything to paint, from bottom to top, with the groups' shifts applied."""
    for item in items:
        if isinstance(item, Group):
            yield from walk(item.items, x + item.shift[0], y + item.shift[1])
        elif not (x or y):
            yield item
        elif isinstance(item, Shape):
            yield item._replace(outline=Outline(item.outline.verbs, item.outline.points + np.array([x, y])))
        else:
            yield item._replace(x=item.x + x, y=item.y + y)
