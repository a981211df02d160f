"""Following the objects of an Ipe page to find what they paint."""

import math
import re
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from ....drawings.arrays import Floats
from ....drawings.colours import BLACK, WHITE, Colour
from ... import limits
from ...page import Box, Page, Pen, Role, Shape, Subpath
from ...places import transformed
from ..clips import Clip, visible_box
from ..postfix_paths import FARTHEST, HAIRLINE, affine, magnification
from .course import Course
from .decorations import ABOUT_THE_ORIGIN, bounds, fitted
from .elements import Element, Unreadable
from .extents import Extents
from .styles import Styles
from .views import Views

CASED = "edgecasing: gaps"  # as an object's `custom` attribute, which Ipe keeps when it saves
_CAPS: dict[str, Literal["butt", "round", "square"]] = {"1": "round", "2": "square"}
_UNIT_SQUARE = np.array([(0.0, 0.0), (1, 0), (1, 1), (0, 1)])


class PathElement(NamedTuple):
    """The way back from a shape to its path."""

    element: Element
    owner: Element  # the object of the page that it is, or is a part of
    layer: str
    matrix: Floats  # from its coordinates to the page
    outer: Floats  # from those of the group that it is in


class _Setting(NamedTuple):
    """What an object inherits."""

    matrix: Floats
    layer: str
    owner: Element
    views: frozenset[int] | None = None
    numbered: bool = True
    clip: Clip | None = None
    in_symbol: bool = False
    role: Role | None = None
    stroke: Colour = BLACK  # these three are a symbol's parameters
    fill: Colour = WHITE
    pen: float = 0.4


def page_matrix(styles: Styles) -> Floats:
    return affine(1, 0, 0, -1, styles.origin[0], styles.paper[1] - styles.origin[1])


def own_matrix(element: Element) -> Floats:
    return affine(*element.numbers("matrix", 1, 0, 0, 1, 0, 0))


def arrows(element: Element, course: Course, subpaths: list[Subpath]) -> dict[str, bool]:
    """The arrows that Ipe draws, by their attribute, and whether each is in the middle of the path."""
    if len(subpaths) != 1 or subpaths[0].closed:
        return {}
    return {
        key: element.get(key).startswith("mid-") and course.polyline
        for key, direction in (("rarrow", course.backward), ("arrow", course.forward))
        if key in element.attributes and direction and any(direction)
    }


class PageReader:
    def __init__(self, styles: Styles, views: Views) -> None:
        self._styles, self._views = styles.renaming(views.chosen.renamed), views
        self._page = Page(styles.paper[0], styles.paper[1], cropped=False)
        self._courses: dict[Element, Course] = {}  # of the paths in symbols
        self._boxes: list[Box] = []  # of all texts and images, in any view
        self._extents, self._cubics = Extents(self._styles), 0

    def read(self) -> Page:
        to_page, views = page_matrix(self._styles), self._views
        with np.errstate(all="ignore"):  # what overflows is dropped as being off the page
            if not views.has_background_layer and (background := self._styles.entry("symbol", "Background")):
                self._extents.admit(background)
                for child in background.children:
                    self._draw(child, _Setting(to_page, "BACKGROUND", background, in_symbol=True, role="other"))
            matrices = {name: to_page @ matrix for name, matrix in views.places.items()}
            shown_in = {name: views.as_read(name) if len(views.all) > 1 else None for name in matrices}
            for element, layer in views.objects:
                if layer in matrices:
                    self._extents.admit(element)
                    numbered = layer in views.chosen.layers
                    self._draw(element, _Setting(matrices[layer], layer, element, shown_in[layer], numbered))
        return self._page

    def _draw(self, element: Element, setting: _Setting) -> None:
        self._page.cased |= element.get("custom") == CASED
        matrix = setting.matrix @ own_matrix(element) if "matrix" in element.attributes else setting.matrix
        if element.tag in ("use", "text"):
            matrix = matrix @ affine(1, 0, 0, 1, *element.numbers("pos", 0, 0))
        outer, setting = setting, setting._replace(matrix=_restricted(matrix, element))
        shapes, boxes = len(self._page.shapes), len(self._boxes)

        children = element.children if element.tag == "group" else []
        if element.tag == "group" and (outline := self._course(element, element.get("clip"), setting)[1]):
            setting = setting._replace(clip=Clip(outline, True, setting.clip))
        elif element.tag == "use" and (symbol := self._styles.entry("symbol", element.get("name"))):
            setting, children = self._enter(symbol, element, setting), symbol.children
        elif element.tag == "path":
            self._draw_path(element, setting, outer.matrix)
        elif element.tag == "text":
            self._add_box(self._page.texts, self._text_corners(element), setting)
        elif element.tag == "image":
            left, bottom, right, top = element.numbers("rect", 0, 0, 0, 0)
            self._add_box(self._page.images, _UNIT_SQUARE * (right - left, top - bottom) + (left, bottom), setting)
        for child in children:
            self._draw(child, setting)
        if element.tag == "group" and (symbol := self._styles.entry("symbol", element.get("decoration"))):
            self._decorate(symbol, outer, shapes, boxes)

    def _decorate(self, symbol: Element, setting: _Setting, first_shape: int, first_box: int) -> None:
        """Put a decoration's fills behind the shapes and boxes that were added last. Its outline is never an edge."""
        shapes = self._page.shapes
        if (corners := bounds(shapes[first_shape:], self._boxes[first_box:])) is None:
            return
        count, boxes = len(shapes), len(self._boxes)
        setting = setting._replace(matrix=ABOUT_THE_ORIGIN, in_symbol=True, numbered=False)
        for child in symbol.children:
            self._draw(child, setting)
        fills = [
            replace(shape, subpaths=[fitted(subpath, corners) for subpath in shape.subpaths], pen=None)
            for shape in shapes[count:]
            if shape.fill
        ]
        shapes[first_shape:] = fills + shapes[first_shape:count]
        del self._boxes[boxes:]  # a decoration draws only paths

    def _enter(self, symbol: Element, use: Element, setting: _Setting) -> _Setting:
        """The letters in brackets that end a symbol's name say which parameters it takes."""
        name = use.get("name")
        takes = name.rpartition("(")[2] if name.endswith(")") else ""
        size = self._styles.number("symbolsize", use.get("size", "1"), use) if "x" in takes else 1.0
        return setting._replace(
            matrix=_restricted(setting.matrix, symbol) @ affine(size, 0, 0, size, 0, 0),
            in_symbol=True,
            role=setting.role or ("vertex" if name.startswith("mark/") else None),
            stroke=self._colour(use.get("stroke", "black"), use, setting) if "s" in takes else setting.stroke,
            fill=self._colour(use.get("fill", "white"), use, setting) if "f" in takes else setting.fill,
            pen=self._pen_width(use, setting) if "p" in takes else setting.pen,
        )

    def _course(self, element: Element, text: str, setting: _Setting) -> tuple[Course, list[Subpath]]:
        course = self._courses.get(element) or Course(element, text)
        if setting.in_symbol:
            self._courses[element] = course
        subpaths = course.subpaths(setting.matrix)
        self._cubics += course.cubics
        if self._cubics > limits.CUBICS:
            raise Unreadable(element.line, f"the page has more than {limits.CUBICS:,} lines and curves")
        return course, subpaths

    def _draw_path(self, element: Element, setting: _Setting, outer: Floats) -> None:
        styles, (course, subpaths) = self._styles, self._course(element, element.text, setting)
        pen, fill, phase = None, None, 0.0
        opacity = element.get("opacity", "opaque")
        if "stroke" in element.attributes or "fill" not in element.attributes:
            alpha = styles.number("opacity", element.get("stroke-opacity", opacity), element)
            colour = self._colour(element.get("stroke", "black"), element, setting)._replace(alpha=min(alpha, 1.0))
            dash, phase = styles.dash(element.get("dash", "normal"), element)
            width = min(abs(self._pen_width(element, setting)), FARTHEST) or HAIRLINE  # no matrix scales it
            pen = Pen(colour, width, dash, _CAPS.get(element.get("cap", styles.cap), "butt")) if alpha > 0 else None
        # A single segment has no area. Filling one is Ipe's way to draw arrowheads alone.
        if "fill" in element.attributes and not (course.polyline and course.cubics == 1):
            alpha = min(styles.number("opacity", opacity, element), 0.5 if element.get("tiling") else 1.0)
            colour = self._colour(element.get("fill", "white"), element, setting)
            fill = colour._replace(alpha=alpha) if alpha > 0 else None
        if not subpaths or not (pen or fill):
            return

        heads, drawn_arrows = [0.0, 0.0], arrows(element, course, subpaths)
        for key, in_middle in drawn_arrows.items():
            if not in_middle:
                size = element.get(key).rpartition("/")[2] or "normal"
                heads[key == "arrow"] = abs(styles.number("arrowsize", size, element))
        shape = Shape(subpaths, pen, fill, setting.clip and setting.clip.area, (heads[0], heads[1]), setting.role)
        shape.layers = (setting.layer.encode("latin-1").decode(errors="replace"),)
        own = course.exact and not setting.in_symbol and _invertible(setting.matrix)
        # A stretch needs its dashes in numbers, which a view could not exchange by their name.
        shape.editable = own and element.get("dash", "normal") not in self._views.renamed_dashes
        shape.clippable = own and _invertible(outer) and not any(drawn_arrows.values())  # a hole could nick a mid arrow
        shape.dash_offset, shape.numbered = phase, setting.numbered
        shape.views = self._with_the_same_pen(element, setting.views) if pen else setting.views
        shape.source = PathElement(element, setting.owner, setting.layer, setting.matrix, outer)
        self._page.shapes.append(shape)

    def _with_the_same_pen(self, element: Element, views: frozenset[int] | None) -> frozenset[int] | None:
        """A view that exchanges a path's pen for another would need gaps of other sizes."""
        key, every = ("pen", element.get("pen", "normal")), self._views.all
        if views is None or not any(key in view.renamed for view in every):
            return views
        pen = self._views.chosen.renamed.get(key, key[1])
        return frozenset(number for number in views if every[number].renamed.get(key, key[1]) == pen)

    def _colour(self, given: str, user: Element, setting: _Setting) -> Colour:
        if given in ("sym-stroke", "sym-fill"):
            return setting.stroke if given == "sym-stroke" else setting.fill
        return self._styles.colour(given, user)

    def _pen_width(self, user: Element, setting: _Setting) -> float:
        given = user.get("pen", "normal")
        return setting.pen if given == "sym-pen" else self._styles.number("pen", given, user)

    def _text_corners(self, element: Element) -> Floats:
        """Ipe stores the measures once LaTeX has set the text. Without them, letters are counted."""
        size, minipage = self._styles.text_size(element), element.get("type") == "minipage"
        letters = len(re.sub(r"\\[a-zA-Z]+(?=\{)|[${}^_\s]|(?<=\\[a-zA-Z])[a-zA-Z]+|\\", "", element.text))
        (width,), (depth,) = element.numbers("width", 0.55 * size * letters), element.numbers("depth", 0)
        lines = math.ceil(0.55 * size * letters / width) if minipage and width > 1 else 1
        height = element.numbers("height", size * (1.2 * lines - 0.5))[0] + depth
        left = {"center": width / 2, "right": width}.get(element.get("halign"), 0)
        heights = {"top": height, "center": height / 2, "baseline": depth}
        return _UNIT_SQUARE * (width, height) - (left, heights.get(element.get("valign", "top" * minipage), 0))

    def _add_box(self, boxes: list[Box], corners: Floats, setting: _Setting) -> None:
        if box := visible_box(transformed(corners, setting.matrix), setting.clip):
            self._boxes.append(box)
            if setting.numbered:
                boxes.append(box)


def _invertible(matrix: Floats) -> bool:
    return 1 / FARTHEST < magnification(matrix) < FARTHEST


def _restricted(matrix: Floats, element: Element) -> Floats:
    """An object may follow a map only in its position, or only in position and direction."""
    mode = element.get("transformations")
    if mode not in ("translations", "rigid"):
        return matrix
    angle = math.atan2(matrix[1, 0], matrix[0, 0]) if mode == "rigid" else 0.0
    return affine(math.cos(angle), math.sin(angle), math.sin(angle), -math.cos(angle), *matrix[:2, 2])
