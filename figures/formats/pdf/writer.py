"""Changing one page of a PDF: the cut paths are replaced, and all other bytes of its content stay."""

import zlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count, groupby
from typing import Any

import pikepdf

from ....drawings.arrays import Floats
from ...document import Edit, Stretch
from ...page import Page, Shape
from ..postfix_paths import inverse, numerals, run_operators, runs
from .contents import CASED, Content, PaintedPath
from .objects import entry, inherited
from .operations import operations
from .operators import BUILDING
from .overlay import overlay_content

Splice = tuple[int, int, bytes]  # what replaces the bytes from one place to another
_FILL_ALONE = {b"B": b"f", b"b": b"f", b"B*": b"f*", b"b*": b"f*"}
_PACKING = ("/Length", "/Filter", "/DecodeParms", "/DL", "/F", "/FFilter", "/FDecodeParms")


class PageWriter:
    """A form may be used elsewhere too, so each use in which something is cut gets a copy of its own."""

    def __init__(self, pdf: pikepdf.Pdf, page: Page, edit: Edit) -> None:
        self.pdf, self.edit = pdf, edit
        self.splices: dict[Content, list[Splice]] = defaultdict(list)
        self.changed_forms: dict[Content, dict[Content, None]] = defaultdict(dict)  # as ordered sets, by their user
        for number in sorted(edit.cuts):
            shape = page.shapes[number]
            content, start, end, *_ = shape.source
            self.splices[content].append((start, end, _repainted(shape, edit.cuts[number])))
            while content.parent:
                self.changed_forms[content.parent][content] = None
                content = content.parent

    def write(self, target: pikepdf.Object, content: Content, to_page: Floats) -> None:
        data, resources = self._rewritten(content, inherited(target, "/Resources"))
        if self.edit.overlay:
            marks, needed = overlay_content(self.edit.overlay, to_page)
            data = b"q\n" * (1 + content.unsaved) + data + b"\nQ" * (1 + content.unrestored) + b"\n" + marks
            for kind, entries in needed.items():
                resources = _extended(resources, kind, entries)
        if self.edit.cuts and not content.cased:
            data = f"{CASED} MP\n".encode() + data
        target["/Contents"] = self._stream(data)
        if resources is not None:
            target["/Resources"] = resources

    def _rewritten(self, content: Content, resources: Any) -> tuple[bytes, Any]:
        splices, copies = self.splices[content], {}
        names = (f"/EdgeCasing{n}" for n in count(1) if entry(resources, "/XObject", f"/EdgeCasing{n}") is None)
        for use in self.changed_forms[content]:
            assert use.call
            key = use.call.operands[-1]
            form = entry(resources, "/XObject", key)
            data, own = self._rewritten(use, entry(form, "/Resources") if use.has_resources else resources)
            copy = self._stream(data)
            for part, value in form.items():
                if part not in _PACKING and value is not None:
                    copy[part] = value
            if own is not resources:
                copy["/Resources"] = own
            # The copy takes over a name that nothing else here draws, so that the original can drop out of the file.
            if content.calls[key] != 1:
                key = next(names)
                splices.append((use.call.start, use.call.end, f"\n{key} Do\n".encode()))
            copies[key] = copy

        parts, place = [], 0
        for start, end, replacement in sorted(splices):
            parts += [content.data[place:start], replacement]
            place = end
        return b"".join([*parts, content.data[place:]]), _extended(resources, "/XObject", copies)

    def _stream(self, data: bytes) -> pikepdf.Stream:
        return self.pdf.make_stream(zlib.compress(data), Filter=pikepdf.Name.FlateDecode)


def _extended(resources: Any, kind: str, entries: Mapping[str, Any]) -> Any:
    """A copy of a resource dictionary, which other pages may share, with more entries of one kind."""
    if not entries:
        return resources
    extended = _copied(resources)
    extended[kind] = _copied(entry(resources, kind))
    for key, value in entries.items():
        extended[kind][key] = value
    return extended


def _copied(dictionary: Any) -> pikepdf.Object:
    return dictionary.copy() if isinstance(dictionary, pikepdf.Dictionary) else pikepdf.Dictionary()


def _repainted(shape: Shape, stretches: Sequence[Stretch]) -> bytes:
    """One operator may fill a path, stroke it and then clip to it. Only the stroke changes."""
    source: PaintedPath = shape.source
    original = source.content.data[source.start : source.end]
    *steps, painting = operations(original)
    settings, path, clip = b"", b"", b""
    if painting.operator in _FILL_ALONE or any(step.operator not in (b"m", b"l", b"c") for step in steps):
        settings = b"".join(original[step.start : step.end] + b" " for step in steps if step.operator not in BUILDING)
        outline = BUILDING - {b"W", b"W*"}
        path = b"".join(original[step.start : step.end] + b" " for step in steps if step.operator in outline)
        clip = next((step.operator for step in reversed(steps) if step.operator in (b"W", b"W*")), b"")
    parts = [settings]
    if painting.operator in _FILL_ALONE:
        parts.append(path + _FILL_ALONE[painting.operator])
    parts.append(_strokes(shape, stretches).encode())
    if clip:
        parts.append(path + clip + b" n")
    return b"\n" + b"\n".join(filter(None, parts)) + b"\n"


def _strokes(shape: Shape, stretches: Sequence[Stretch]) -> str:
    """Stretches share one `S`, so that translucent ones do not darken each other, unless their dashes differ."""
    source: PaintedPath = shape.source
    from_page, period = inverse(source.matrix), sum(source.dash)
    kept = sorted(runs(shape.subpaths, stretches, from_page if period else None), key=lambda run: run.distance)
    lines = []
    for distance, alike in groupby(
        zip(kept, run_operators(kept, from_page), strict=True), lambda each: each[0].distance
    ):
        stroke = "\n".join(operators for _, operators in alike) + "\nS"
        if distance:
            stroke = f"q [{numerals(source.dash, 8)}] {numerals([(source.phase + distance) % period], 8)} d\n{stroke} Q"
        lines.append(stroke)
    return "\n".join(lines)
