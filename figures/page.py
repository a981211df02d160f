"""A page of a finished figure, as every format's adapter describes it.

Everything is in points on the page, from its top left corner with y down. What cannot be seen is left out: hidden
layers, definitions that nothing uses, and shapes with neither a stroke nor a fill.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import shapely

from ..drawings.colours import WHITE, Colour
from ..drawings.routes import Route

Box = tuple[float, float, float, float]  # left, top, right, bottom
Role = Literal["edge", "vertex", "other"]


class Subpath(NamedTuple):
    route: Route  # at least one cubic; a closed one includes the side that closes it
    closed: bool = False


class Pen(NamedTuple):
    colour: Colour  # its alpha includes every opacity that applies; a gradient or pattern gives some typical colour
    width: float  # a hairline has a small positive width
    dash: tuple[float, ...] = ()
    cap: Literal["butt", "round", "square"] = "butt"


@dataclass(eq=False, slots=True)
class Shape:
    """One painted path. A path that is used twice is two shapes."""

    subpaths: Sequence[Subpath]
    pen: Pen | None
    fill: Colour | None = None
    clip: shapely.Geometry | None = None  # the area that it is clipped to; shapes under one clip share the object
    # The lengths of the arrowheads that the format itself draws at the first subpath's start and the last one's end.
    arrowheads: tuple[float, float] = (0.0, 0.0)
    role: Role | None = None  # only where the figure's maker says what it is
    layers: tuple[str, ...] = ()  # the names of the layers that it is in
    editable: bool = True  # the adapter can cut it
    source: Any = None  # the adapter's own way back to it
    # The next five bear on gaps alone, and never on which strokes a page has or how they are numbered.
    clippable: bool = False  # the adapter can clip holes out of its stroke, and need not split its path
    dash_offset: float = 0.0  # how far into its pen's dashes each subpath starts
    shown: shapely.Geometry | None = None  # where masks and the like let it show, if not everywhere
    doubt: str = ""  # why there is no knowing where or whether a viewer shows it, as in "it is animated"
    views: frozenset[int] | None = None  # where a page has several views, those that show it
    numbered: bool = True  # if not, its strokes are numbered after all others, and have no say in what those are


@dataclass(eq=False)
class Page:
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)  # in the order of painting
    texts: list[Box] = field(default_factory=list)  # glyphs or runs of them; an estimate will do
    images: list[Box] = field(default_factory=list)
    background: Colour = WHITE
    cropped: bool = True  # what lies off the page is not seen; Ipe, though, exports a figure wherever it lies
    cased: bool = False  # it carries the mark that an adapter leaves on a page into which it has cut gaps
