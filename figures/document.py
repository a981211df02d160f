"""What every format's adapter does: describe the pages of a file, and write it back with some strokes cut."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import shapely

from ..drawings.errors import InputError
from ..drawings.routes import Route
from ..renderer.scene import Item
from .page import Page


class Stretch(NamedTuple):
    """What remains of a subpath between two gaps, or all of it."""

    subpath: int  # its number in the shape
    route: Route  # on the page; it leaves the subpath's own course where it hops
    start: float  # where on the subpath it starts: a cubic's number plus the parameter on it
    end: float  # likewise; on a closed subpath it may run on through the start, and so be past the last cubic
    whole: bool = False  # the subpath is as it was, and stays closed if it was closed
    solid: bool = False  # it is stroked without the shape's dashes, which would leave too little of a hop


class Hole(NamedTuple):
    """An area of the page in which a shape's stroke is not to be painted; or its fill, if it has no stroke.

    A shape's holes may overlap.
    """

    area: shapely.Geometry
    bridge: int  # the shape that passes over there
    fill: bool = False  # the shape is a taper with an outline, and loses its fill there as well


class Edit(NamedTuple):
    """The changes to one page. A shape has cuts or holes, never both."""

    cuts: Mapping[int, Sequence[Stretch]]  # by a shape's number: all that is still to be stroked of it, in order
    overlay: Sequence[Item] = ()  # marks and numbers to draw on top of everything
    holes: Mapping[int, Sequence[Hole]] = {}  # by the number of a shape that is `clippable`
    # Where shapes have `views`: the cuts and holes of each view. Those above are then just the fullest view's.
    views: Mapping[int, "Edit"] = {}


class UnreadablePage(InputError):
    """One page is too heavy or cannot be read. The document's other pages can still be read and written."""


class Document(ABC):
    """An adapter takes the file's bytes and its name, and raises an InputError for whatever it cannot use."""

    name: str
    suffix: str
    page_count: int

    @abstractmethod
    def page(self, number: int) -> Page:
        """Counted from 0. Raises UnreadablePage for a fault that is this page's alone."""

    def may_have_crossings(self, number: int) -> bool:
        """False only if no strokes of a page can cross. It costs far less than `page`, and leaves faults to that."""
        return True

    def page_size(self, number: int) -> tuple[float, float]:
        """The width and height that `page` would give."""
        page = self.page(number)
        return page.width, page.height

    def fingerprint(self, number: int) -> Hashable | None:
        """Equal only for pages that `page` describes alike, so that one edit fits both. None if that is not known."""
        return None

    def page_name(self, number: int) -> str:
        """For messages. The page of a file that has only one goes without saying."""
        return self.name if self.page_count == 1 else f"{self.name}: page {number + 1}"

    def select(self, number: int, selector: str) -> set[int] | None:
        """The shapes of a page that a selector in the format's own language matches; None if it is no selector."""
        return None

    @abstractmethod
    def write(self, edits: Mapping[int, Edit], warnings: list[str]) -> bytes:
        """The file with these pages changed; without edits, its own bytes. It may be called again with others.

        What the user should know, such as that an embedded source will not show the gaps, is added to `warnings`.
        """
