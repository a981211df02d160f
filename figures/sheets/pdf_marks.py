"""A PDF's content as a list of marks, each with the box that it paints, so that any of them can be left out.

Only content that the reader has followed comes here, so its limits and its faults need no second check.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import pikepdf

from ..formats.pdf.layers import Layers, Membership
from ..formats.pdf.objects import entry, name, number, numbers
from ..formats.pdf.operations import Operation, operations
from ..formats.pdf.operators import BUILDING, CLIPPING, FILLING, STROKING, TEXT_STYLE, checked
from ..formats.pdf.text import Fonts, TextStyle
from ..formats.postfix_paths import FARTHEST
from ..formats.svg.transforms import IDENTITY, Matrix, shift
from ..page import Box
from .frames import common, padded

EVERYWHERE: Box = (-FARTHEST, -FARTHEST, FARTHEST, FARTHEST)
NAME = b"/@"  # in a mark's code, where the name of its resource goes

_UNIT_SQUARE: Box = (0.0, 0.0, 1.0, 1.0)
_WORD_SPACE = 200  # thousandths of an em; kerning is less
_RESOURCES = {b"gs": "/ExtGState", b"cs": "/ColorSpace", b"CS": "/ColorSpace", b"scn": "/Pattern", b"SCN": "/Pattern"}
_UNSEEN = {b"BI", b"MP", b"DP"}


class Word(NamedTuple):
    parts: list[Any]  # as TJ takes them
    start: Matrix  # the text matrix
    font: Any
    size: float
    follows: bool  # it goes on from the word before
    measured: bool  # the file gives the widths of its glyphs, so the next word's place is known without it


class Mark(NamedTuple):
    kind: Literal["state", "save", "restore", "end of text", "paint", "form", "word"]
    code: bytes = b""
    box: Box = EVERYWHERE  # in the content's own coordinates, and within its clip
    resource: tuple[str, Any] | None = None  # its kind, and the object
    operator: bytes = b""  # of a change of state
    matrix: Matrix = IDENTITY  # from a form's coordinates to the content's
    word: Word | None = None


@dataclass
class _State:
    matrix: Matrix = IDENTITY
    clip: Box = EVERYWHERE
    width: float = 1.0
    text: TextStyle = TextStyle()
    font: Any = None


class MarkReader:
    """Hidden layers and tags are dropped, since a sheet has neither layers nor a structure of its own."""

    def __init__(self, data: bytes, resources: Any, layers: Layers, fonts: Fonts) -> None:
        self._data, self._resources, self._layers, self._fonts = data, resources, layers, fonts
        self._state, self._saved, self._marked = _State(), list[_State](), [Membership()]
        self._path: list[Operation] = []
        self._line, self._advance, self._in_line = IDENTITY, 0.0, False

    def marks(self) -> Iterator[Mark]:
        for step in operations(self._data):
            operator, values = step.operator, checked(step)
            if values is None or operator in _UNSEEN:
                continue
            if operator in BUILDING:
                self._path.append(step._replace(operands=values))
            elif operator in STROKING or operator in FILLING or operator == b"n":
                yield from self._painted(step)
            elif operator in (b"Do", b"sh", b"ID"):
                yield from self._drawn(step)
            elif operator in (b"BMC", b"BDC"):
                layer = self._resource("/Properties", values[-1]) if values[0] in ("/OC", "/Layer") else None
                self._marked.append(self._layers.within(self._marked[-1], layer))
            elif operator == b"EMC":
                self._marked[1:] = self._marked[1:-1]
            elif operator.startswith((b"T", b"BT", b"ET", b"'", b'"')):
                yield from self._text(step, values)
            else:
                yield from self._changed(step, values)
        yield Mark("end of text")
        yield from [Mark("restore")] * len(self._saved)

    def _resource(self, kind: str, key: Any) -> Any:
        return entry(self._resources, kind, key) if isinstance(key, str) else None

    def _code(self, step: Operation) -> bytes:
        return self._data[step.start : step.end].strip()

    def _seen(self, box: Box) -> Box:
        """What the clip and the layers leave of a box in the current coordinates. It is inside out if nothing."""
        return common(self._state.matrix.box(box), self._state.clip) if self._marked[-1].shown else (1, 1, 0, 0)

    def _painted(self, step: Operation) -> Iterator[Mark]:
        path, self._path, state = self._path, [], self._state
        corners: list[float] = []
        for each in path:
            corners += each.operands
            if each.operator == b"re":
                corners[-2:] = corners[-4] + corners[-2], corners[-3] + corners[-1]
        if not corners:
            return
        box = min(corners[::2]), min(corners[1::2]), max(corners[::2]), max(corners[1::2])
        code = b"\n".join(self._code(each) for each in path if each.operator not in CLIPPING)
        if step.operator != b"n":
            yield Mark("paint", code + b"\n" + step.operator, self._seen(padded(box, abs(state.width))))
        if rules := [each.operator for each in path if each.operator in CLIPPING]:
            state.clip = common(state.matrix.box(box), state.clip)
            yield Mark("state", b"%s\n%s n" % (code, rules[-1]))

    def _drawn(self, step: Operation) -> Iterator[Mark]:
        if step.operator == b"ID":
            yield Mark("paint", b"BI " + self._code(step), self._seen(_UNIT_SQUARE))
        elif step.operator == b"sh":
            if (shading := self._resource("/Shading", step.operands[-1])) is not None:
                yield Mark("paint", NAME + b" sh", self._seen(EVERYWHERE), ("/Shading", shading))
        elif isinstance(drawn := self._resource("/XObject", step.operands[-1]), pikepdf.Stream):
            if not self._layers.within(Membership(), entry(drawn, "/OC")).shown:
                return
            if name(entry(drawn, "/Subtype")) != "/Form":
                yield Mark("paint", NAME + b" Do", self._seen(_UNIT_SQUARE), ("/XObject", drawn))
                return
            own = Matrix(*numbers(entry(drawn, "/Matrix"), 6))
            box = self._seen(own.box(form_box(drawn)))
            yield Mark("form", NAME + b" Do", box, ("/XObject", drawn), matrix=self._state.matrix @ own)

    def _changed(self, step: Operation, values: list[Any]) -> Iterator[Mark]:
        state, operator = self._state, step.operator
        if operator == b"q":
            self._saved.append(replace(state))
            yield Mark("save")
        elif operator == b"Q":
            if self._saved:
                self._state = self._saved.pop()
                yield Mark("restore")
        elif operator in _RESOURCES and (found := self._named(step)) is not None:
            state.width = number(entry(found, "/LW"), state.width)
            code = b" ".join([*map(operand, step.operands[:-1]), NAME, operator])
            yield Mark("state", code, resource=(_RESOURCES[operator], found))
        else:
            if operator == b"cm":
                state.matrix = state.matrix @ Matrix(*values)
            elif operator == b"w":
                state.width = values[0]
            yield Mark("state", self._code(step), operator=operator)

    def _named(self, step: Operation) -> Any:
        return self._resource(_RESOURCES[step.operator], step.operands[-1]) if step.operands else None

    def _text(self, step: Operation, values: list[Any]) -> Iterator[Mark]:
        """Each word gets its own place and font, so the operators that set those are not kept."""
        state, operator = self._state, step.operator
        if operator in TEXT_STYLE:
            state.text = state.text._replace(**{TEXT_STYLE[operator]: values[0]})
            yield Mark("state", self._code(step), operator=operator)
        elif operator == b"Tf":
            state.font = self._resource("/Font", values[0])
            state.text = state.text.in_font(self._fonts.measure(state.font), values[1])
        elif operator == b"TD":
            state.text = state.text._replace(leading=-values[1])
        elif operator == b'"':
            state.text = state.text._replace(word_spacing=values[0], letter_spacing=values[1])
            yield Mark("state", b"%s Tw %s Tc" % (operand(values[0]), operand(values[1])))
        elif operator == b"ET":
            yield Mark("end of text")

        if operator in (b"BT", b"Tm"):
            self._line, self._advance, self._in_line = Matrix(*values), 0.0, False
        elif operator in (b"Td", b"TD", b"T*", b"'", b'"'):
            move = values if operator in (b"Td", b"TD") else (0, -state.text.leading)
            self._line, self._advance, self._in_line = self._line @ shift(*move), 0.0, False

        if operator in (b"Tj", b"TJ", b"'", b'"'):
            yield from self._words(values[0] if operator == b"TJ" else values[-1:])

    def _words(self, parts: list[Any]) -> Iterator[Mark]:
        style, font = self._state.text, self._state.font
        bottom, top = (style.rise + style.size * level for level in (style.font.bottom, style.font.top))
        measured = entry(font, "/Widths") is not None or name(entry(font, "/Encoding")) == "/Identity-H"
        for word in _split_at_spaces(parts):
            runs, width = style.extents(word)
            start = self._line @ shift(self._advance, 0)
            left, right = (runs[0][0], runs[-1][1]) if runs else (width, width)
            box = self._seen(start.box((left, bottom, right, top)))
            yield Mark("word", box=box, word=Word(word, start, font, style.size, self._in_line, measured))
            self._advance, self._in_line = self._advance + width, True


def form_box(form: Any) -> Box:
    x, y, far_x, far_y = numbers(entry(form, "/BBox"), 4) or EVERYWHERE
    return min(x, far_x), min(y, far_y), max(x, far_x), max(y, far_y)


def operand(value: Any) -> bytes:
    """A string or a number, as content spells it."""
    if isinstance(value, bytes):
        return b"<%s>" % value.hex().encode()
    return (b"%.8f" % number(value)).rstrip(b"0").rstrip(b".")


def _split_at_spaces(parts: list[Any]) -> Iterator[list[Any]]:
    word: list[Any] = []
    for part in parts:
        if word and isinstance(part, float) and abs(part) > _WORD_SPACE:
            yield word
            word = []
        word.append(part)
    yield word
