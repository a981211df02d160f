"""The way back from a shape to the bytes that paint it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ....drawings.arrays import Floats
from .objects import Identity
from .operations import Operation

CASED = "/EdgeCasingGaps"  # the tag of a marked-content point, which goes along when the page is included in another


@dataclass(eq=False, slots=True)
class Content:
    """A page's content, or one use of a form."""

    data: bytes
    parent: Content | None = None
    call: Operation | None = None  # the parent's `Do`
    forms: tuple[Identity, ...] = ()  # of the form, and before it of those that it is in
    has_resources: bool = True  # or else it uses its parent's
    cased: bool = False
    numbered: bool = True  # stored stroke numbers do not count a form whose name is not UTF-8
    calls: dict[str, int] = field(default_factory=dict)  # how often each name in its resources is drawn
    unrestored: int = 0  # `q` without `Q`
    unsaved: int = 0  # `Q` without `q`


class PaintedPath(NamedTuple):
    """A shape's `source`."""

    content: Content
    start: int  # of the path's first operator
    end: int  # of the one that paints it
    matrix: Floats  # from its coordinates to the page
    dash: tuple[float, ...]
    phase: float
    reach: float  # how far its stroke may lie from it at a corner, in its own coordinates
    sheer: bool  # what lies under its stroke shows through
