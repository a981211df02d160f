"""A part of a PDF's page as a form in another PDF.

The crop is real: paths, pictures and words that lie outside it are left out, and so are their fonts. So a sheet is
quick to view, and a search in it finds only what it shows.
"""

import hashlib
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, Stream

from ..formats.pdf.document import as_shown
from ..formats.pdf.file import File, guarded
from ..formats.pdf.layers import Layers
from ..formats.pdf.objects import entry, inherited
from ..formats.pdf.text import Fonts
from ..formats.svg.transforms import Matrix
from ..page import Box
from .frames import common, holds, meet, padded
from .pdf_marks import EVERYWHERE, NAME, Mark, MarkReader, Word, form_box, operand

# Of several of these in a row, only the last of each kind has any effect.
_OVERRIDDEN = frozenset(b"w J j M d G g RG rg K k Tc Tw Tz TL Ts Tr".split())


class Store:
    """The objects of a sheet. Equal ones are stored once, from whichever version of a document they come."""

    def __init__(self) -> None:
        self.pdf = pikepdf.new()
        self.copies: dict[bytes, Any] = {}  # by the digest of the original
        self.sources: list[File] = []  # their streams are read only when the sheet is saved
        self._streams: dict[bytes, Stream] = {}

    def stream(self, data: bytes, **entries: Any) -> Stream:
        key = hashlib.sha256(Dictionary(**entries).unparse() + data).digest()
        if key not in self._streams:
            self._streams[key] = self.pdf.make_stream(zlib.compress(data), Filter=Name.FlateDecode, **entries)
        return self._streams[key]

    def form(self, data: bytes, box: Box, resources: Dictionary, **entries: Any) -> Stream:
        return self.stream(data, Type=Name.XObject, Subtype=Name.Form, BBox=list(box), Resources=resources, **entries)


class PdfCropper:
    """Its forms have the coordinates of the page as it is shown: points from the top left, with y down."""

    def __init__(self, data: bytes, name: str, store: Store) -> None:
        self._name, self._store = name, store
        with guarded(name):
            self._file = File(data)
            self._layers = Layers(self._file.pdf.Root)
        store.sources.append(self._file)
        self._fonts = Fonts()
        self._digests: dict[object, bytes] = {}
        self._page = -1
        self._marks: dict[object, list[Mark]] = {}  # of that page and its forms
        self._whole_forms: dict[object, Stream | None] = {}

    def crop(self, number: int, box: Box) -> Stream:
        if number != self._page:
            self._page, self._marks, self._whole_forms = number, {}, {}
        with guarded(f"{self._name}: page {number + 1}"):
            source = self._file.pages[number]
            page, matrix = as_shown(source)
            to_page, paper = Matrix(*matrix[:2].T.ravel().tolist()), (0.0, 0.0, page.width, page.height)
            shown, core = (to_page.inverse().box(common(each, paper)) for each in (padded(box), box))
            code, resources = self._cropped(source, inherited(source, "/Resources"), shown, core)
            return self._store.form(code, shown, resources, Matrix=list(to_page))

    def _cropped(self, owner: Any, resources: Any, shown: Box, core: Box) -> tuple[bytes, Dictionary]:
        """Ink is kept if it meets the box that is `shown`, and a word only if it meets the `core` of that."""
        if owner.objgen not in self._marks:
            data = self._file.unpack(owner) if isinstance(owner, Stream) else self._file.contents(owner)
            self._marks[owner.objgen] = list(MarkReader(data, resources, self._layers, self._fonts).marks())
        content = _Content()
        for mark in _in_effect(self._within(self._marks[owner.objgen], resources, shown, core)):
            if mark.word:
                content.add_word(mark.word, self._copied(mark.word.font))
            elif mark.resource and mark.kind != "form":
                content.add(mark._replace(resource=(mark.resource[0], self._copied(mark.resource[1]))))
            else:
                content.add(mark)
        # Colour spaces keep their names too, since inline images and the default spaces go by those.
        named = content.resources()
        for key, space in _entries(entry(resources, "/ColorSpace")):
            if key.startswith("/Default") or key.encode(errors="replace") in content.inline_images:
                named.ColorSpace = named.get("/ColorSpace", Dictionary())
                named.ColorSpace[key] = self._copied(space)
        return b"\n".join(content.lines), named

    def _within(self, marks: Sequence[Mark], resources: Any, shown: Box, core: Box) -> Iterator[Mark]:
        """Without what lies outside, and with each form cropped in its turn."""
        skipped: list[Mark] = []  # the words of this line since the last that was kept
        for mark in marks:
            if mark.word:
                skipped = skipped if mark.word.follows else []
                if not meet(mark.box, core):
                    skipped.append(mark)
                    continue
                if not all(each.word and each.word.measured for each in skipped):
                    yield from skipped  # only the viewer knows where they end
                elif skipped:
                    mark = mark._replace(word=mark.word._replace(follows=False))
                skipped = []
                yield mark
            elif mark.kind == "form":
                if meet(mark.box, shown) and (form := self._form(mark, resources, shown, core)) is not None:
                    yield mark._replace(resource=("/XObject", form))
            elif mark.kind != "paint" or meet(mark.box, shown):
                yield mark

    def _form(self, mark: Mark, outer: Any, shown: Box, core: Box) -> Stream | None:
        """None if nothing is left of it. One that is kept whole, as a plot's markers are, is made only once."""
        assert mark.resource
        form = mark.resource[1]
        if not mark.matrix.determinant:
            return None
        whole = holds(common(core, mark.box), mark.matrix.box(form_box(form)))
        if whole and form.objgen in self._whole_forms:
            return self._whole_forms[form.objgen]
        back = mark.matrix.inverse()
        inner_shown = back.box(common(shown, mark.box))
        inner_core = back.box(common(core, mark.box)) if meet(core, mark.box) else (1, 1, 0, 0)
        own = entry(form, "/Resources")
        code, resources = self._cropped(form, outer if own is None else own, inner_shown, inner_core)
        kept = {key[1:]: self._copied(form[key]) for key in ("/Matrix", "/Group") if entry(form, key) is not None}
        box = form_box(form) if form_box(form) != EVERYWHERE else inner_shown
        copy = self._store.form(code, box, resources, **kept) if code else None
        if whole:
            self._whole_forms[form.objgen] = copy
        return copy

    def _copied(self, original: Any) -> Any:
        if not isinstance(original, Array | Dictionary | Stream):
            return original
        if (key := self._digest(original)) not in self._store.copies:
            own = original if original.is_indirect else self._file.pdf.make_indirect(original.copy())
            self._store.copies[key] = self._store.pdf.copy_foreign(own)
        return self._store.copies[key]

    def _digest(self, value: Any) -> bytes:
        """Of an object and all that it refers to, whatever their numbers in the file."""
        if not isinstance(value, Array | Dictionary | Stream):
            return value.unparse() if isinstance(value, pikepdf.Object) else repr(value).encode()
        if value.is_indirect:
            if value.objgen in self._digests:
                return self._digests[value.objgen]
            # An object that is met again within itself makes all on the way unlike any others.
            self._digests[value.objgen] = repr((id(self), value.objgen)).encode()
        if isinstance(value, Array):
            parts = [b"[", *map(self._digest, value)]
        else:
            parts = [repr(key).encode() + self._digest(part) for key, part in _entries(value) if key != "/Parent"]
            parts += [value.read_raw_bytes()] if isinstance(value, Stream) else []
        digest = hashlib.sha256(b" ".join(parts)).digest()
        if value.is_indirect:
            self._digests[value.objgen] = digest
        return digest


def _entries(dictionary: Any) -> list[tuple[str, Any]]:
    return sorted(dictionary.items(), key=lambda pair: pair[0]) if isinstance(dictionary, Dictionary | Stream) else []


def _in_effect(marks: Iterator[Mark]) -> Iterator[Mark]:
    """Without the changes of state after which nothing is painted, such as a whole `q ... Q` that lay outside."""
    waiting: list[Mark] = []
    saves: list[int] = []  # the places of those that are waiting
    for mark in marks:
        if mark.kind in ("state", "save"):
            saves += [len(waiting)] * (mark.kind == "save")
            waiting.append(mark)
        elif mark.kind == "restore" and saves:
            del waiting[saves.pop() :]
        elif mark.kind == "end of text":
            yield mark
        else:
            if mark.kind != "restore":
                # One that is overridden after a save would still come back with the restore.
                last = saves[-1] if saves else -1
                final = {each.operator: n for n, each in enumerate(waiting)}
                for n, each in enumerate(waiting):
                    if n <= last or each.operator not in _OVERRIDDEN or final[each.operator] == n:
                        yield each
            waiting, saves = [], []
            yield mark


class _Content:
    """Marks as operators, with new names for their resources."""

    def __init__(self) -> None:
        self.lines: list[bytes] = []
        self.inline_images = b""  # their dictionaries
        self._names: dict[str, dict[bytes, tuple[str, Any]]] = defaultdict(dict)  # by kind, and by the object's text
        self._in_text, self._font = False, b""

    def add(self, mark: Mark) -> None:
        if mark.kind == "end of text":
            self.lines += [b"ET"] * self._in_text
            self._in_text = False
        elif mark.kind == "save":
            self.lines.append(b"q")
        elif mark.kind == "restore":
            self.lines.append(b"Q")
            self._font = b""
        else:
            self.lines.append(mark.code.replace(NAME, self._named(*mark.resource)) if mark.resource else mark.code)
            if mark.code.startswith(b"BI "):
                self.inline_images += mark.code.partition(b"ID")[0]

    def add_word(self, word: Word, font: Any) -> None:
        self.lines += [b"BT"] * (not self._in_text)
        if (
            font is not None
            and (chosen := b"%s %s Tf" % (self._named("/Font", font), operand(word.size))) != self._font
        ):
            self.lines.append(chosen)
            self._font = chosen
        if not (word.follows and self._in_text):
            self.lines.append(b" ".join([*map(operand, word.start), b"Tm"]))
        self.lines.append(b"[%s] TJ" % b" ".join(map(operand, word.parts)))
        self._in_text = True

    def resources(self) -> Dictionary:
        return Dictionary({kind: Dictionary(dict(named.values())) for kind, named in self._names.items()})

    def _named(self, kind: str, resource: Any) -> bytes:
        named = self._names[kind]
        key = resource.unparse() if isinstance(resource, pikepdf.Object) else repr(resource).encode()
        return named.setdefault(key, (f"/Sheet{len(named)}", resource))[0].encode()
