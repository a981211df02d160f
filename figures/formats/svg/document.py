"""An SVG figure: one page, which is its viewport. A packed figure is given back unpacked."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from ....drawings.colours import WHITE, Colour
from ....drawings.errors import InputError, plural, quote
from ... import limits
from ...document import Document, Edit
from ...page import Page
from .areas import extent
from .cascade import Cascade, Style
from .clipping import clippings
from .context import Context
from .cutting import LIVE
from .declarations import declarations
from .doubts import settle_doubts
from .overlay import overlay
from .painter import FAR
from .reader import Reader
from .readings import merged
from .restyle import noticed, restyled
from .reuse import check_reuse
from .rewrite import Rewrite, with_definitions
from .selectors import selectors
from .sheets import Sheets
from .splice import edited, spliced
from .transforms import Matrix, fit, view_box
from .tree import Node, Tree
from .values import POINTS_PER_PIXEL, colour, length

MARK = "data-edgecasing"
_DEFAULT_SIZE = (300.0, 150.0)  # as in a browser


class SvgDocument(Document):
    suffix, page_count = ".svg", 1

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        with self._guarded():
            self._tree = Tree(data, name)
            check_reuse(self._tree)
            self._read()

    def page(self, number: int) -> Page:
        return self._page

    def select(self, number: int, selector: str) -> set[int] | None:
        """A shape is matched through its element, a `use` that draws it, or an ancestor of either."""
        if not (tests := [each.test for each in selectors(selector) if not each.pseudo_element]):
            return None
        matched: set[Node | None] = set()
        with self._guarded():
            for element in self._cascade.sheets.wrap(self._tree.root).iter_subtree():
                if element.etree_element.parent in matched or any(test(element) for test in tests):
                    matched.add(element.etree_element)
        ways = ((shape.source.node, *shape.source.context.uses) for shape in self._page.shapes)
        return {n for n, nodes in enumerate(ways) if not matched.isdisjoint(nodes)}

    def write(self, edits: Mapping[int, Edit], warnings: list[str]) -> bytes:
        edit, shapes = edits.get(0, Edit({})), self._page.shapes
        cuts = {
            shapes[n]: stretches
            for n, stretches in sorted(edit.cuts.items())
            if len(stretches) != len(shapes[n].subpaths) or not all(each.whole for each in stretches)
        }
        holes = {n: found for n, found in sorted(edit.holes.items()) if found}
        if not (cuts or holes or edit.overlay):
            return self._tree.plain
        with self._guarded():
            clipped = clippings(self._page, holes, self._tree, self._cascade)
            # A sheet that was not read might notice a new group, too.
            rewrite = Rewrite(self._tree, self._cascade, cuts, clipped, wrap=not self._cascade.sheets.unread)
            if any(each.prefers_group for each in clipped) and noticed(rewrite.root, self._cascade):
                rewrite = Rewrite(self._tree, self._cascade, cuts, clipped, wrap=False)
            root = with_definitions(rewrite.root, rewrite.definitions, self._cascade)
            added = [overlay(edit.overlay, self._to_page, rewrite.unique)] if edit.overlay else []
            attrib = root.attrib | ({MARK: "cased"} if cuts or clipped else {})
            root = restyled(edited(root, attrib=attrib, children=root.children + added), self._cascade)
            data = self._tree.encoded(spliced(self._tree.data, root))
        if cuts or clipped:
            warnings += self._warnings({shape.source.node for shape in cuts})
        return data

    def _read(self) -> None:
        root = self._tree.root
        width, height = size = _page_size(root) or _DEFAULT_SIZE
        if not 1 / FAR < min(size) <= max(size) < FAR:
            raise self._tree.error(root.start, f"its page is {width:g} by {height:g} pixels, so nothing can be seen")
        self._cascade = Cascade(self._tree, Sheets(self._tree, size))
        self._page, self._to_page = self._painted(self._cascade, size)
        if not self._cascade.sheets.is_plain:
            plain, _ = self._painted(Cascade(self._tree, Sheets(self._tree, size, plain=True)), size)
            self._page.shapes = merged(self._page.shapes, plain.shapes, self._tree)

    def _painted(self, cascade: Cascade, size: tuple[float, float]) -> tuple[Page, Matrix]:
        """The page, and the map to it from the root's user space."""
        root, (width, height) = self._tree.root, size
        own = cascade.style(root, Style()).own
        ground = colour(own.get("background-color") or own.get("background") or "white") or WHITE
        ground = Colour(*(1 - ground.alpha * (1 - channel) for channel in ground[:3]))
        page = Page(_tidy(width * POINTS_PER_PIXEL), _tidy(height * POINTS_PER_PIXEL), background=ground)
        page.cased = MARK in root.attrib
        inner, inner_size = fit(root.attrib, width, height)
        to_page, windowed = Matrix(POINTS_PER_PIXEL, d=POINTS_PER_PIXEL), _page_size(root) is None
        reader = Reader(self._tree, cascade, page)
        context = reader.entered(root, Context(to_page, size, Style(), windowed=windowed))
        if context and 1 / FAR < (matrix := context.matrix @ inner).scale < FAR:
            to_page = Matrix(*map(_tidy, matrix))
            reader.children(root, context._replace(matrix=to_page, size=inner_size))
        settle_doubts(page)
        if windowed:  # it takes all the room that it is given, so the page is as large as what is on it
            box = extent(page)
            pad = max((shape.pen.width for shape in page.shapes if shape.pen), default=0.0)
            if box and min(box[2:]) > 0:
                page.width = _stated(root, "width", POINTS_PER_PIXEL) or box[2] + pad
                page.height = _stated(root, "height", POINTS_PER_PIXEL) or box[3] + pad
        return page, to_page

    def _warnings(self, cut: set[Node]) -> Iterator[str]:
        root = self._tree.root
        drawio = root.get("content").lstrip().startswith(("<mx", "%3Cmx"))
        if drawio or b"payload-type:application/vnd.excalidraw" in self._tree.data:
            maker = "draw.io" if drawio else "Excalidraw"
            yield (
                f"{maker} opens the source that it embedded, which has no gaps;"
                " edit the diagram there, export it, and case it again"
            )
        if unread := [address for address in self._cascade.sheets.unread if "font" not in address.lower()]:
            risk = "styles the edges that were split," if cut else "moves, hides or widens edges,"
            yield f"the style sheet {quote(unread[0])} was not read; if it {risk} put its rules into the figure"
        if live := sum(any(key in node.attrib for key in LIVE) for node in cut):
            yield (
                f"Inkscape can no longer redraw {plural(live, 'edge')} as a connector, shape or path"
                " effect, which would close the gaps; make such changes in the original and case it again"
            )

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """Numbers that overflow are dropped where they are used. Several kinds of nesting may fill the stack."""
        try:
            with np.errstate(all="ignore"):
                yield
        except RecursionError:
            raise InputError(f"{self.name}: it is nested deeper than the limit of {limits.NESTING} levels") from None
        except OverflowError:
            raise InputError(f"{self.name}: it has a number that is too large to draw") from None


def _tidy(value: float) -> float:
    """Without the rounding error of going from points to pixels and back."""
    return float(f"{value:.14g}")


def _stated(root: Node, side: str, scale: float = 1.0) -> float | None:
    """The root's width or height, unless it is left to the window."""
    for text in (root.get(side), *(value for name, value, _ in declarations(root.get("style")) if name == side)):
        if "%" not in text and (value := length(text)) is not None:
            return value * scale
    return None


def _page_size(root: Node) -> tuple[float, float] | None:
    """In pixels. A side that is not stated follows from the viewBox."""
    width, height, box = _stated(root, "width"), _stated(root, "height"), view_box(root.get("viewBox"))
    if box and width is None:
        width = box[2] if height is None else height * box[2] / box[3]
    if box and height is None and width is not None:
        height = width * box[3] / box[2]
    return None if width is None or height is None else (width, height)
