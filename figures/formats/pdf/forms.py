"""The forms and images that one page draws, and the limits on how often and how deeply it may do so."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

import pikepdf

from ....drawings.arrays import Floats
from ... import limits
from ..postfix_paths import affine
from .file import File
from .objects import Identity, entry, name, number, numbers
from .operations import Unreadable
from .outlines import Outline
from .resources import Resources
from .steps import PATH, Step, Steps

_CALL = re.compile(rb"(/[\w.+-]++)\s++Do\b")


class Image(NamedTuple):
    layer: Any
    opaque: bool


@dataclass(eq=False)
class Form:
    stream: pikepdf.Stream
    identity: Identity
    layer: Any
    resources: Resources | None  # or else it uses those of what draws it
    matrix: Floats | None
    frame: Outline | None  # its bounding box
    is_group: bool
    data: bytes | None = None  # once it has been drawn
    steps: list[Step] | None = None  # once it has been drawn again, as a plot's markers are
    operators: int = 0  # in those steps


class Forms:
    def __init__(self, file: File, steps: Steps, with_text: bool) -> None:
        self._file, self._steps, self._with_text = file, steps, with_text
        self._forms: dict[Identity, Form] = {}
        self._calls: dict[Identity, int] = {}
        self._repeats = 0

    def describe(self, drawn: Any) -> Form | Image | None:
        if not isinstance(drawn, pikepdf.Stream):
            return None
        if name(entry(drawn, "/Subtype")) != "/Form":
            masked = any(entry(drawn, key) is not None for key in ("/SMask", "/Mask"))
            opaque = not (masked or entry(drawn, "/ImageMask") is True or number(entry(drawn, "/SMaskInData")))
            return Image(entry(drawn, "/OC"), opaque)
        if drawn.objgen not in self._forms:
            self._forms[drawn.objgen] = _form(drawn)
        return self._forms[drawn.objgen]

    def enter(self, form: Form, resources: Resources) -> tuple[bytes, Iterable[Step]]:
        """A form's content and its steps, for one more use of it."""
        if form.data is None:
            self.foresee(form.stream, resources.dictionary)
            form.data = self._file.unpack(form.stream)
            return form.data, self._steps.of(form.data, self._with_text)
        if form.steps is None:
            form.steps = list(islice(self._steps.of(form.data, self._with_text), limits.REPEATS + 1))
            form.operators = sum(values.operators + 1 if kind == PATH else 1 for kind, values, *_ in form.steps)
        self._repeats += max(form.operators, 1)
        _check(self._repeats)
        return form.data, form.steps

    def expect(self, form: Form, uses: int) -> None:
        """A plot with too many markers is refused at its second one."""
        _check(self._repeats + uses * form.operators)

    def foresee(self, form: pikepdf.Object, resources: Any) -> None:
        """Forms that each draw the next several times are refused before any is followed."""
        _check(self._count_calls(form, resources, 0) - len(self._calls))

    def _count_calls(self, form: Any, resources: Any, depth: int) -> int:
        """How many forms are drawn by drawing this one. What is too deep or draws itself is left to the reader."""
        if not isinstance(form, pikepdf.Stream) or depth > limits.NESTING:
            return 0
        if (key := form.objgen) not in self._calls:
            self._calls[key], calls = 0, 1
            own = entry(form, "/Resources")
            resources = resources if own is None else own
            if name(entry(form, "/Subtype")) == "/Form" and b"Do" in (data := self._file.unpack(form)):
                for call in _CALL.finditer(data):
                    calls += self._count_calls(entry(resources, "/XObject", call[1].decode()), resources, depth + 1)
                    if calls > 2 * limits.REPEATS:
                        break
            self._calls[key] = calls
        return self._calls[key]


def _form(stream: pikepdf.Stream) -> Form:
    resources, matrix, frame = entry(stream, "/Resources"), numbers(entry(stream, "/Matrix"), 6), None
    if box := numbers(entry(stream, "/BBox"), 4):
        frame = Outline()
        frame.rectangle(box[0], box[1], box[2] - box[0], box[3] - box[1])
    return Form(
        stream,
        stream.objgen,
        entry(stream, "/OC"),
        Resources(resources) if isinstance(resources, pikepdf.Dictionary) else None,
        affine(*matrix) if matrix else None,
        frame,
        entry(stream, "/Group") is not None,
    )


def _check(repeats: int) -> None:
    if repeats > limits.REPEATS:
        raise Unreadable(f"its forms repeat more than {limits.REPEATS:,} operators; export the figure by itself")
