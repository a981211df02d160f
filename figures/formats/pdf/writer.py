"""Changing the pages of a PDF: the cut paths are replaced, and all other bytes of their content stay."""

import hashlib
import zlib
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import count
from typing import Any

import pikepdf
import shapely

from ....drawings.arrays import Floats
from ...document import Edit, Hole
from ...page import Page, Shape
from .contents import CASED, Content
from .file import File
from .objects import Identity, entry, inherited
from .overlay import overlay_content
from .repainting import in_stretches, with_holes
from .tags import follow_copies

Splice = tuple[int, int, bytes]  # what replaces the bytes from one place to another
_KEPT_PATHS = 2000
_PACKING = ("/Length", "/Filter", "/DecodeParms", "/DL", "/F", "/FFilter", "/FDecodeParms")


class Writer:
    """A form may be used elsewhere too, so a use in which something is cut gets a copy. Equal copies are shared."""

    def __init__(self, file: File) -> None:
        self._file = file
        self._shared: dict[tuple[Identity, bytes], pikepdf.Stream] = {}  # by the form, and a digest of the copy
        self._copies: dict[Identity, dict[Identity, pikepdf.Object]] = defaultdict(dict)  # by the form and the page
        self._clipped = _Clipped()

    def change(self, number: int, page: Page, content: Content, to_page: Floats, edit: Edit) -> None:
        target, changes = self._file.pages[number], _Changes(page, edit, self._clipped)
        data, resources = self._rewritten(content, inherited(target, "/Resources"), changes, target.objgen)
        if edit.overlay:
            marks, needed = overlay_content(edit.overlay, to_page)
            data = b"q\n" * (1 + content.unsaved) + data + b"\nQ" * (1 + content.unrestored) + b"\n" + marks
            for kind, entries in needed.items():
                resources = _extended(resources, kind, entries)
        if (edit.cuts or edit.holes) and not content.cased:
            data = f"{CASED} MP\n".encode() + data
        target["/Contents"] = self._stream(data)
        if resources is not None:
            target["/Resources"] = resources

    def finish(self) -> bytes:
        follow_copies(self._file.pdf.Root, self._copies)
        return self._file.saved()

    def _rewritten(self, content: Content, resources: Any, changes: "_Changes", page: Identity) -> tuple[bytes, Any]:
        splices, copies = changes.splices[content], {}
        names = (f"/EdgeCasing{n}" for n in count(1) if entry(resources, "/XObject", f"/EdgeCasing{n}") is None)
        for use in changes.forms[content]:
            assert use.call
            key = use.call.operands[-1]
            form = entry(resources, "/XObject", key)
            data, own = self._rewritten(
                use, entry(form, "/Resources") if use.has_resources else resources, changes, page
            )
            copy = self._copy(form, data, None if own is resources else own)
            self._copies[form.objgen].setdefault(page, copy)
            # The copy takes over a name that nothing else here draws, so that the original can drop out of the file.
            if content.calls.get(key) != 1:
                key = next(names)
                splices.append((use.call.start, use.call.end, f"\n{key} Do\n".encode()))
            copies[key] = copy

        parts, place = [], 0
        for start, end, replacement in sorted(splices):
            parts += [content.data[place:start], replacement]
            place = end
        return b"".join([*parts, content.data[place:]]), _extended(resources, "/XObject", copies)

    def _copy(self, form: pikepdf.Stream, data: bytes, resources: Any) -> pikepdf.Stream:
        key = form.objgen, hashlib.sha256(data + (b"" if resources is None else resources.unparse())).digest()
        if key not in self._shared:
            copy = self._shared[key] = self._stream(data)
            for part, value in form.items():
                if part not in _PACKING and value is not None:
                    copy[part] = value
            if resources is not None:
                copy["/Resources"] = resources
        return self._shared[key]

    def _stream(self, data: bytes) -> pikepdf.Stream:
        return self._file.pdf.make_stream(zlib.compress(data), Filter=pikepdf.Name.FlateDecode)


class _Changes:
    """An edit, sorted by the content that it changes."""

    def __init__(self, page: Page, edit: Edit, clipped: "_Clipped") -> None:
        self.splices: dict[Content, list[Splice]] = defaultdict(list)
        self.forms: dict[Content, dict[Content, None]] = defaultdict(dict)  # as ordered sets, by their user
        for number in sorted({*edit.cuts, *edit.holes}):
            shape = page.shapes[number]
            content, start, end, *_ = shape.source
            if number in edit.cuts:
                self.splices[content].append((start, end, in_stretches(shape, edit.cuts[number])))
            else:
                self.splices[content].append((start, end, clipped.of(shape, edit.holes[number])))
            while content.parent:
                self.forms[content.parent][content] = None
                content = content.parent


class _Clipped:
    """Slides repeat most of their paths with the same holes, so the operators for those are remembered."""

    def __init__(self) -> None:
        self._known: dict[Hashable, bytes] = {}

    def of(self, shape: Shape, holes: Sequence[Hole]) -> bytes:
        content, start, end, matrix, *state = shape.source
        areas = b"".join(shapely.to_wkb([hole.area for hole in holes]))
        paint = shape.pen is None, shape.fill is None, any(hole.fill for hole in holes)
        key = content.data[start:end], matrix.tobytes(), *state, *paint, hashlib.sha256(areas).digest()
        if key not in self._known:
            if len(self._known) == _KEPT_PATHS:
                self._known.clear()
            self._known[key] = with_holes(shape, holes)
        return self._known[key]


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
