"""What an element takes from those round it, and the way back from a shape to its element."""

from __future__ import annotations

from typing import NamedTuple

import shapely

from .cascade import Style
from .paints import Paints
from .roles import Hint
from .transforms import Matrix
from .tree import Node


class Doubt(NamedTuple):
    cause: str
    node: Node  # the element that gives rise to it
    uses: tuple[Node, ...]


class Context(NamedTuple):
    matrix: Matrix  # from user space to the page
    size: tuple[float, float]  # of the viewport, in user units
    style: Style
    depth: int = 0
    opacity: float = 1.0
    clip: shapely.Geometry | None = None
    uses: tuple[Node, ...] = ()  # the `use` elements through which it was reached, outermost first
    hint: Hint | None = None
    layers: tuple[str, ...] = ()
    boxed: bool = False  # an effect on it or on a group round it depends on a bounding box
    editable: bool = True
    node: Node | None = None  # the element that it is inside
    outer: Context | None = None  # the context in which that stands
    shown: shapely.Geometry | None = None  # as for a shape
    windowed: bool = False  # the viewport is as large as the viewer's window happens to be
    doubts: tuple[Doubt, ...] = ()

    def doubting(self, node: Node, cause: str) -> Context:
        return self._replace(doubts=(*self.doubts, Doubt(cause, node, self.uses)))


class Instance(NamedTuple):
    """A shape's `source`."""

    node: Node
    context: Context
    paints: Paints
    dash_scale: float  # from the lengths in the dash pattern to those along the outline, which pathLength changes
    bare_moves: bool

    @property
    def unscaled(self) -> bool:
        """The stroke's width and dashes are in the page's pixels."""
        return self.context.style.own.get("vector-effect") == "non-scaling-stroke"
