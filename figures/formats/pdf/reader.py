"""Following a page's operators, and those of its forms, to find what they paint."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
import pikepdf
import shapely

from ....drawings.arrays import Floats
from ....drawings.errors import quote
from ....drawings.routes import polyline
from ... import limits
from ...page import Box, Page, Shape, Subpath
from ...places import transformed
from ..clips import Clip, visible_box
from ..postfix_paths import Tracer, affine, magnification
from .colours import device_colour, pattern_colour, shading_colour, space_colour
from .contents import CASED, Content, PaintedPath
from .file import File
from .forms import Forms
from .layers import Layers, Membership
from .objects import entry, inherited, name
from .operations import Operation, Unreadable, operations, too_heavy
from .operators import BUILDING, FILLING, STROKING, TEXT_STYLE, checked
from .state import Ink, State
from .text import Font

_UNIT_SQUARE = np.array([(0.0, 0.0), (1, 0), (1, 1), (0, 1)])


class PageReader:
    """What all of a page's contents share: the result, and the counts that have limits."""

    def __init__(self, file: File, layers: Layers, fonts: dict[tuple[int, int], Font], page: Page) -> None:
        self.file, self.layers, self.fonts, self.page = file, layers, fonts, page
        self.forms = Forms(file)
        self._clips: dict[tuple[Any, ...], Clip] = {}
        self.operators = self.cubics = 0

    def read(self, source: pikepdf.Object, matrix: Floats) -> Content:
        content = Content(self.file.contents(source))
        with np.errstate(all="ignore"):  # what overflows is dropped as being off the page
            reader = _ContentReader(self, content, inherited(source, "/Resources"), State(matrix), Membership())
            reader.follow(operations(content.data))
        # A cased figure that was included in this page is left alone, while other figures on it can still be cased.
        strokes = [shape for shape in self.page.shapes if shape.pen]
        self.page.cased = content.cased or (bool(strokes) and all(shape.source.content.cased for shape in strokes))
        return content

    def clip(self, subpaths: list[Subpath], even_odd: bool, outer: Clip | None) -> Clip:
        """Many programs set the same clip again for each path."""
        key = (outer, even_odd, *(subpath.route.tobytes() for subpath in subpaths))
        return self._clips.setdefault(key, Clip(subpaths, even_odd, outer))

    def count(self, operators: int = 0, cubics: int = 0) -> None:
        self.operators += operators
        self.cubics += cubics
        if self.operators > limits.OPERATORS:
            raise too_heavy(limits.OPERATORS, "operators and letters")
        if self.cubics > limits.CUBICS:
            raise too_heavy(limits.CUBICS, "lines and curves")


class _ContentReader:
    def __init__(self, shared: PageReader, content: Content, resources: Any, state: State, layer: Membership) -> None:
        self.shared, self.content, self.resources, self.state = shared, content, resources, state
        self.saved: list[State] = []
        self.marked = [layer]
        self.path, self.path_start, self.path_matrix = Tracer(), -1, state.matrix
        self.clip_rule: bytes | None = None
        self.text_matrix = np.eye(3)
        self.advance = 0.0  # along the baseline, since the text matrix was set

    def follow(self, steps: Iterable[Operation]) -> None:
        shared, tolerant = self.shared, 0
        for step in steps:
            shared.count(1)
            operator, values = step.operator, checked(step)
            if values is None:
                if tolerant <= 0:  # between BX and EX, operators of later versions may occur
                    word = quote(operator.decode("latin-1"))
                    raise Unreadable(f"it is damaged: {word} at byte {step.end} of its content is no valid operation")
            elif operator in BUILDING:
                self._build(step, values)
            elif operator in STROKING or operator in FILLING or operator == b"n":
                self._paint(step)
            elif operator == b"Do":
                if entered := self._draw(step, self._resource("/XObject", values[0])):
                    entered[0].follow(entered[1])  # here, so that nesting costs one call for each level
            elif operator in (b"BX", b"EX"):
                tolerant += 1 if operator == b"BX" else -1
            elif operator.startswith((b"T", b"BT", b"'", b'"')):
                self._set_text(operator, values)
            elif operator.lower() in (b"g", b"rg", b"k", b"cs", b"sc", b"scn"):
                self._set_colour(operator, step.operands if operator.lower() in (b"sc", b"scn") else values)
            else:
                self._do_other(step, values)
        self.content.unrestored = len(self.saved)

    def _resource(self, kind: str, key: Any) -> Any:
        return entry(self.resources, kind, key) if isinstance(key, str) else None

    def _build(self, step: Operation, values: list[float]) -> None:
        path, before = self.path, self.path.cubics
        if self.path_start < 0:
            self.path_start, self.path_matrix = step.start, self.state.matrix
        match step.operator:
            case b"m":
                path.move(*values)
            case b"l":
                path.line(*values)
            case b"c":
                path.cubic(*values)
            case b"v":
                path.cubic(*(path.point or values[:2]), *values)
            case b"y":
                path.cubic(*values, *values[2:])
            case b"re":
                path.rectangle(*values)
            case b"h":
                path.close()
            case _:
                self.clip_rule = step.operator
        self.shared.count(cubics=path.cubics - before)

    def _paint(self, step: Operation) -> None:
        state, operator = self.state, step.operator
        if operator in (b"s", b"b", b"b*"):
            self.path.close()
        subpaths = self.path.subpaths(state.matrix)
        pen = state.pen(subpaths) if subpaths and operator in STROKING else None
        fill = state.colour(state.fill) if subpaths and operator in FILLING else None
        if pen or fill:
            place, sheer = (self.content, self.path_start, step.end), state.stroke.alpha < 1
            source = PaintedPath(*place, state.matrix, state.dash, state.phase, state.reach, sheer)
            # Viewers disagree about a path within which the matrix changes.
            editable = self.path_matrix is state.matrix and not (self.content.cased and self.content.parent)
            clippable = editable and magnification(state.matrix) > 0
            self._add(Shape(subpaths, pen, fill, editable=editable, source=source, clippable=clippable))
        if self.clip_rule and self.path.point:
            state.clip = self.shared.clip(subpaths, self.clip_rule == b"W*", state.clip)
        self.path, self.path_start, self.clip_rule = Tracer(), -1, None

    def _add(self, shape: Shape) -> None:
        if self.marked[-1].shown:
            shape.clip, shape.layers = self.state.clip and self.state.clip.area, self.marked[-1].names
            self.shared.page.shapes.append(shape)

    def _add_box(self, boxes: list[Box], corners: Floats) -> None:
        if self.marked[-1].shown and (box := visible_box(transformed(corners, self.state.matrix), self.state.clip)):
            boxes.append(box)

    def _set_colour(self, operator: bytes, values: list[Any]) -> None:
        file, which = self.shared.file, "stroke" if operator.isupper() else "fill"
        _, space, alpha = getattr(self.state, which)
        levels = [value for value in values if isinstance(value, float)]
        if operator.lower() == b"cs":
            colour, space = device_colour([]), self._resource("/ColorSpace", values[0])
        elif operator.lower() not in (b"sc", b"scn"):
            colour, space = device_colour(levels), None
        elif values and isinstance(values[-1], str):
            colour = pattern_colour(file, self._resource("/Pattern", values[-1]), levels)
        else:
            colour = space_colour(file, space, levels)
        setattr(self.state, which, Ink(colour, space, alpha))

    def _set_text(self, operator: bytes, values: list[Any]) -> None:
        state = self.state
        if operator in TEXT_STYLE:
            state.text = state.text._replace(**{TEXT_STYLE[operator]: values[0]})
        elif operator == b"Tf":
            state.text = state.text._replace(font=self._font(values[0]), size=values[1])
        elif operator == b"TD":
            state.text = state.text._replace(leading=-values[1])
        elif operator == b'"':
            state.text = state.text._replace(word_spacing=values[0], letter_spacing=values[1])

        if operator in (b"BT", b"Tm"):
            self.text_matrix, self.advance = affine(*values) if values else np.eye(3), 0.0
        elif operator in (b"Td", b"TD", b"T*", b"'", b'"'):
            shift = values if operator in (b"Td", b"TD") else (0, -state.text.leading)
            self.text_matrix, self.advance = self.text_matrix @ affine(1, 0, 0, 1, *shift), 0.0

        if operator in (b"Tj", b"TJ", b"'", b'"'):
            style, parts = state.text, values[0] if operator == b"TJ" else values[-1:]
            self.shared.count(sum(len(part) if isinstance(part, bytes) else 1 for part in parts))
            runs, width = style.extents(parts)
            bottom, top = (style.rise + style.size * level for level in (style.font.bottom, style.font.top))
            for start, end in runs if style.mode not in (3, 7) else ():  # those modes paint nothing
                corners = _UNIT_SQUARE * (end - start, top - bottom) + (self.advance + start, bottom)
                self._add_box(self.shared.page.texts, transformed(corners, self.text_matrix))
            self.advance += width

    def _font(self, key: str) -> Font:
        font, known = self._resource("/Font", key), self.shared.fonts
        if not isinstance(font, pikepdf.Dictionary) or not font.is_indirect:
            return Font(font)
        if font.objgen not in known:
            known[font.objgen] = Font(font)
        return known[font.objgen]

    def _do_other(self, step: Operation, values: list[Any]) -> None:
        state = self.state
        match step.operator:
            case b"q":
                self.saved.append(state.copy())
                if len(self.saved) > limits.REPEATS:
                    raise Unreadable(f"it saves the graphics state more than {limits.REPEATS:,} deep")
            case b"Q" if self.saved:
                self.state = self.saved.pop()
            case b"Q":
                self.content.unsaved += 1
            case b"cm":
                state.matrix = state.matrix @ affine(*values)
            case b"w":
                state.width = values[0]
            case b"J":
                state.cap = values[0]
            case b"M" if step.operands and isinstance(step.operands[-1], float):
                state.mitre_limit = step.operands[-1]
            case b"d":
                state.set_dash(*values)
            case b"gs":
                state.set_parameters(self._resource("/ExtGState", values[0]))
            case b"sh":
                self._shade(self._resource("/Shading", values[0]))
            case b"ID":
                self._add_box(self.shared.page.images, _UNIT_SQUARE)
            case b"BMC" | b"BDC":
                layer = self._resource("/Properties", values[-1]) if values[0] in ("/OC", "/Layer") else None
                self.marked.append(self.shared.layers.within(self.marked[-1], layer))
            case b"EMC" if len(self.marked) > 1:
                self.marked.pop()
            case b"MP" if values[0] == CASED:
                self.content.cased = True

    def _shade(self, shading: Any) -> None:
        """A shading fills the clip, and that is how TikZ paints a ball."""
        state = self.state
        fill = state.colour(state.fill._replace(colour=shading_colour(self.shared.file, shading)))
        if fill and state.clip and not state.clip.area.is_empty:
            rings = shapely.get_rings(shapely.get_parts(state.clip.area))
            subpaths = [Subpath(polyline(shapely.get_coordinates(ring)), True) for ring in rings]
            self.shared.count(cubics=sum(len(subpath.route) for subpath in subpaths))
            self._add(Shape(subpaths, None, fill, editable=False))

    def _draw(self, step: Operation, drawn: Any) -> tuple[_ContentReader, Iterable[Operation]] | None:
        """An image is noted. For a form, this gives a reader and what it is to follow."""
        owner = self.content
        while owner.parent and not owner.has_resources:
            owner = owner.parent
        owner.calls[step.operands[-1]] += 1
        layer = self.shared.layers.within(self.marked[-1], entry(drawn, "/OC"))
        if not layer.shown or not isinstance(drawn, pikepdf.Stream):
            return None
        if name(entry(drawn, "/Subtype")) != "/Form":
            self._add_box(self.shared.page.images, _UNIT_SQUARE)
            return None

        outer, resources = self.content, entry(drawn, "/Resources")
        if drawn.objgen in outer.forms:
            raise Unreadable(f"it is damaged: the form {quote(step.operands[-1])} draws itself")
        if len(outer.forms) >= limits.NESTING:
            raise Unreadable(f"its forms are nested more than {limits.NESTING} deep")
        self.shared.forms.foresee(drawn, self.resources)
        own, forms = isinstance(resources, pikepdf.Dictionary), (*outer.forms, drawn.objgen)
        content = Content(self.shared.file.unpack(drawn), outer, step, forms, own, outer.cased and bool(outer.forms))
        reader = _ContentReader(
            self.shared, content, resources if own else self.resources, self.state.in_form(drawn), layer
        )
        return reader, self.shared.forms.operations(content)
