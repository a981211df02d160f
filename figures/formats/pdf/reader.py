"""Following a page's operators, and those of its forms, to find what they paint."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import numpy as np
import pikepdf
import shapely

from ....drawings.arrays import Floats
from ....drawings.errors import quote
from ....drawings.routes import polyline
from ... import limits
from ...page import Page, Shape, Subpath
from ...places import transformed
from ..clips import Clip, visible_box
from ..postfix_paths import affine, magnification
from .colours import device_colour, pattern_colour, shading_colour, space_colour
from .contents import CASED, Content, PaintedPath
from .file import File
from .forms import Form, Forms, Image
from .inline_images import image_entries
from .layers import Layers, Membership
from .masks import Mask, apply_covers, apply_masks
from .objects import inherited, is_unicode
from .operations import Operation, Unreadable, operations, too_heavy
from .operators import BUILDING, FILLING, STROKING, TEXT_STYLE, checked
from .outlines import Outline
from .resources import Resources
from .state import Ink, State, dash_pattern, parameter_changes
from .steps import PATH, Step, Steps
from .text import Fonts
from .typesetter import PLACING, SHOWING, Typesetter

_UNIT_SQUARE = np.array([(0.0, 0.0), (1, 0), (1, 1), (0, 1)])


class Library:
    """What the pages of a document share."""

    def __init__(self, file: File) -> None:
        self.file, self.layers, self.fonts, self.steps = file, Layers(file.pdf.Root), Fonts(), Steps()


class PageReader:
    """What all of a page's contents share: the result, and the counts that have limits.

    With `paths_only`, the page gets the same shapes, but no text, and nothing on where the shapes show.
    """

    def __init__(self, library: Library, page: Page, paths_only: bool = False) -> None:
        self.library, self.page, self.paths_only = library, page, paths_only
        self.forms = Forms(library.file, library.steps, not paths_only)
        self.masked: dict[Mask, list[Shape]] = defaultdict(list)
        self.covers: list[tuple[int, shapely.Geometry]] = []
        self._clips: dict[tuple[Any, ...], Clip] = {}
        self.operators = self.cubics = 0

    def read(self, source: pikepdf.Object, matrix: Floats) -> Content:
        content, resources = Content(self.library.file.contents(source)), Resources(inherited(source, "/Resources"))
        with np.errstate(all="ignore"):  # what overflows is dropped as being off the page
            reader = _ContentReader(self, content, resources, State(matrix), Membership())
            reader.follow(self.library.steps.of(content.data, not self.paths_only))
            if not self.paths_only:
                for mask, shapes in self.masked.items():
                    if any(shape.pen for shape in shapes):
                        self.forms.foresee(mask.dictionary.G, mask.resources)
                apply_masks(self.library.file, self.page, self.masked)
                apply_covers(self.page, self.covers)
        # A cased figure that was included in this page is left alone, while other figures on it can still be cased.
        strokes = [shape for shape in self.page.shapes if shape.pen]
        self.page.cased = content.cased or (bool(strokes) and all(shape.source.content.cased for shape in strokes))
        return content

    def add(self, shape: Shape) -> None:
        self.page.shapes.append(shape)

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
    def __init__(
        self, shared: PageReader, content: Content, resources: Resources, state: State, layer: Membership
    ) -> None:
        self.shared, self.content, self.resources, self.state = shared, content, resources, state
        self.saved: list[State] = []
        self.marked = [layer]
        self.typesetter = Typesetter()
        self.tolerance = 0  # between BX and EX, operators of later versions may occur
        # A path that comes operator by operator, with its start and the matrix there.
        self.unpainted: tuple[Outline, int, Floats] | None = None

    def follow(self, steps: Iterable[Step]) -> None:
        shared = self.shared
        for operator, values, start, end in steps:
            shared.operators += 1
            if values is None:
                if self.tolerance <= 0:
                    word = quote(operator.decode("latin-1"))
                    raise Unreadable(f"it is damaged: {word} at byte {end} of its content is no valid operation")
            elif action := _ACTIONS.get(operator):
                action(self, operator, values)
            elif operator == PATH:
                self._whole_path(values, start, end)
            elif operator == b"Do":
                if entered := self._draw(Operation(operator, values, start, end)):
                    entered[0].follow(entered[1])  # here, so that nesting costs one call for each level
            else:
                self._part_of_path(operator, values, start, end)
        shared.count()
        self.content.unrestored = len(self.saved)

    def _whole_path(self, outline: Outline, start: int, end: int) -> None:
        if self.unpainted:  # it turns out to be the rest of one
            for step in operations(self.content.data[start:end]):
                self._part_of_path(step.operator, checked(step) or [], start + step.start, start + step.end)
        else:
            self.shared.count(outline.operators, outline.cubics)
            self._paint(outline, start, end, self.state.matrix)

    def _part_of_path(self, operator: bytes, values: list[float], start: int, end: int) -> None:
        if operator in BUILDING:
            self.unpainted = self.unpainted or (Outline(), start, self.state.matrix)
            outline, before = self.unpainted[0], self.unpainted[0].cubics
            outline.build(operator, values)
            self.shared.count(cubics=outline.cubics - before)
        elif self.unpainted and (operator in STROKING or operator in FILLING or operator == b"n"):
            (outline, start, matrix), self.unpainted = self.unpainted, None
            outline.paint(operator)
            self._paint(outline, start, end, matrix)

    def _paint(self, outline: Outline, start: int, end: int, first_matrix: Floats) -> None:
        state, content = self.state, self.content
        subpaths = outline.placed(state.matrix)
        pen = state.pen(subpaths) if subpaths and outline.painting in STROKING else None
        fill = state.colour(state.fill.colour, state.fill_alpha) if subpaths and outline.painting in FILLING else None
        if pen or fill:
            sheer = state.stroke_alpha < 1 or bool(state.mask or state.blend)
            source = PaintedPath(content, start, end, state.matrix, state.dash, state.phase, state.reach, sheer)
            # Viewers disagree about a path within which the matrix changes.
            editable = first_matrix is state.matrix and not (content.cased and content.parent)
            shape = Shape(subpaths, pen, fill, editable=editable, source=source)
            shape.clippable = editable and (pen is not None or magnification(state.matrix) > 0)
            if pen and pen.dash:
                shape.dash_offset = state.phase * sum(pen.dash) / sum(state.dash)
            self._add(shape)
        if outline.clip_rule and outline.point:
            state.clip = self.shared.clip(subpaths, outline.clip_rule == b"W*", state.clip)

    def _add(self, shape: Shape) -> None:
        state, layer = self.state, self.marked[-1]
        if layer.shown:
            shape.clip, shape.layers = state.clip and state.clip.area, layer.names
            shape.doubt, shape.numbered = layer.doubt or state.doubt, self.content.numbered
            for mask in state.masks:
                self.shared.masked[mask].append(shape)
            self.shared.add(shape)

    def _add_image(self, layer: Membership, opaque: bool) -> None:
        state, page, corners = self.state, self.shared.page, transformed(_UNIT_SQUARE, self.state.matrix)
        if layer.shown and (box := visible_box(corners, state.clip)):
            page.images.append(box)
            if opaque and page.shapes and state.covers and not layer.doubt:
                area = shapely.Polygon(corners)
                if area.is_valid:
                    self.shared.covers.append((len(page.shapes), area & state.clip.area if state.clip else area))

    def _draw(self, call: Operation) -> tuple[_ContentReader, Iterable[Step]] | None:
        """An image is noted. For a form, this gives a reader and what it is to follow."""
        shared, key = self.shared, call.operands[0]
        outer = owner = self.content
        while owner.parent and not owner.has_resources:
            owner = owner.parent
        owner.calls[key] = owner.calls.get(key, 0) + 1
        drawn: Form | Image | None = self.resources.meaning("/XObject", key, shared.forms.describe)
        if drawn is None or not (layer := shared.library.layers.within(self.marked[-1], drawn.layer)).shown:
            return None
        if isinstance(drawn, Image):
            self._add_image(layer, drawn.opaque)
            return None

        if drawn.identity in outer.forms:
            raise Unreadable(f"it is damaged: the form {quote(key)} draws itself")
        if len(outer.forms) >= limits.NESTING:
            raise Unreadable(f"its forms are nested more than {limits.NESTING} deep")
        is_repeated = drawn.steps is not None
        data, steps = shared.forms.enter(drawn, self.resources)
        if drawn.steps is not None and not is_repeated:
            shared.forms.expect(drawn, outer.data.count(key.encode(errors="replace") + b" Do", call.end))
        content = Content(data, outer, call, (*outer.forms, drawn.identity), drawn.resources is not None)
        content.cased = outer.cased and bool(outer.forms)
        content.numbered = outer.numbered and is_unicode(key)
        reader = _ContentReader(shared, content, drawn.resources or self.resources, self.state.in_form(drawn), layer)
        return reader, steps

    # Each of the rest is an action for some operators, and takes the operator and its operands.

    def save(self, operator: bytes, values: list[Any]) -> None:
        self.saved.append(self.state.copy())
        if len(self.saved) > limits.REPEATS:
            raise Unreadable(f"it saves the graphics state more than {limits.REPEATS:,} deep")

    def restore(self, operator: bytes, values: list[Any]) -> None:
        if self.saved:
            self.state = self.saved.pop()
        else:
            self.content.unsaved += 1

    def transform(self, operator: bytes, values: list[Any]) -> None:
        self.state.matrix = self.state.matrix @ affine(*values)

    def set_pen(self, operator: bytes, values: list[Any]) -> None:
        if operator == b"d":
            self.state.dash, self.state.phase = dash_pattern(*values)
        elif values and isinstance(values[-1], float):
            setattr(self.state, _PEN[operator], values[-1])

    def set_parameters(self, operator: bytes, values: list[Any]) -> None:
        state = self.state
        for part, value in self.resources.meaning("/ExtGState", values[0], parameter_changes).items():
            is_mask = part == "mask" and value is not None
            setattr(state, part, Mask(value, state.matrix, self.resources.dictionary) if is_mask else value)

    def set_device_stroke(self, operator: bytes, values: list[Any]) -> None:
        self.state.stroke = _device_ink(*values)

    def set_device_fill(self, operator: bytes, values: list[Any]) -> None:
        self.state.fill = _device_ink(*values)

    def set_colour(self, operator: bytes, values: list[Any]) -> None:
        file, which = self.shared.library.file, "stroke" if operator.isupper() else "fill"
        space, levels = getattr(self.state, which).space, [value for value in values if isinstance(value, float)]
        if operator.lower() == b"cs":
            colour, space = device_colour([]), self.resources.find("/ColorSpace", values[0])
        elif values and isinstance(values[-1], str):
            colour = pattern_colour(file, self.resources.find("/Pattern", values[-1]), levels)
        else:
            colour = space_colour(file, space, levels)
        setattr(self.state, which, Ink(colour, space))

    def shade(self, operator: bytes, values: list[Any]) -> None:
        """A shading fills the clip, and that is how TikZ paints a ball."""
        state, shading = self.state, self.resources.find("/Shading", values[0])
        fill = state.colour(shading_colour(self.shared.library.file, shading), state.fill_alpha)
        if fill and state.clip and not state.clip.area.is_empty:
            rings = shapely.get_rings(shapely.get_parts(state.clip.area))
            subpaths = [Subpath(polyline(shapely.get_coordinates(ring)), True) for ring in rings]
            self.shared.count(cubics=sum(len(subpath.route) for subpath in subpaths))
            self._add(Shape(subpaths, None, fill, editable=False))

    def inline_image(self, operator: bytes, values: list[Any]) -> None:
        entries = image_entries(values)
        self._add_image(self.marked[-1], True not in (entries.get("/IM"), entries.get("/ImageMask")))

    def style_text(self, operator: bytes, values: list[Any]) -> None:
        if self.shared.paths_only:
            return
        style = self.state.text
        if operator == b"Tf":
            font = self.resources.meaning("/Font", values[0], self.shared.library.fonts.measure)
            self.state.text = style.in_font(font, values[1])
        else:
            self.state.text = style._replace(**{TEXT_STYLE[operator]: values[0]})

    def place_text(self, operator: bytes, values: list[Any]) -> None:
        self.typesetter.place(self.state, operator, values)

    def show_text(self, operator: bytes, values: list[Any]) -> None:
        if not self.shared.paths_only:
            parts = values[0] if operator == b"TJ" else values[-1:]
            self.shared.count(sum([len(part) if isinstance(part, bytes) else 1 for part in parts]))
            boxes = self.typesetter.show(self.state, operator, values)
            self.shared.page.texts += boxes if self.marked[-1].shown else []

    def mark(self, operator: bytes, values: list[Any]) -> None:
        if operator == b"MP":
            self.content.cased |= values[0] == CASED
        elif operator == b"EMC":
            self.marked[1:] = self.marked[1:-1]
        elif values[0] in ("/OC", "/Layer"):
            layers, outer = self.shared.library.layers, self.marked[-1]
            self.marked.append(layers.within(outer, self.resources.find("/Properties", values[-1])))
        else:
            self.marked.append(self.marked[-1])

    def tolerate(self, operator: bytes, values: list[Any]) -> None:
        self.tolerance += 1 if operator == b"BX" else -1


@lru_cache(256)
def _device_ink(*levels: float) -> Ink:
    return Ink(device_colour(levels))


_PEN = {b"w": "width", b"J": "cap", b"M": "mitre_limit"}
_ACTIONS: dict[bytes, Callable[[_ContentReader, bytes, list[Any]], None]] = {
    operator: action
    for operators, action in [
        ([b"q"], _ContentReader.save),
        ([b"Q"], _ContentReader.restore),
        ([b"cm"], _ContentReader.transform),
        ([*_PEN, b"d"], _ContentReader.set_pen),
        ([b"gs"], _ContentReader.set_parameters),
        ([b"G", b"RG", b"K"], _ContentReader.set_device_stroke),
        ([b"g", b"rg", b"k"], _ContentReader.set_device_fill),
        ([b"CS", b"cs", b"SC", b"sc", b"SCN", b"scn"], _ContentReader.set_colour),
        ([b"sh"], _ContentReader.shade),
        ([b"ID"], _ContentReader.inline_image),
        ([*TEXT_STYLE, b"Tf"], _ContentReader.style_text),
        (PLACING, _ContentReader.place_text),
        (SHOWING, _ContentReader.show_text),
        ([b"BMC", b"BDC", b"EMC", b"MP"], _ContentReader.mark),
        ([b"BX", b"EX"], _ContentReader.tolerate),
    ]
    for operator in operators
}
