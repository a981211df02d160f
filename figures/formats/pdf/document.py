"""A PDF file as a figure."""

import hashlib
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

import pikepdf

from ....drawings.arrays import Floats
from ... import limits
from ...document import Document, Edit, UnreadablePage
from ...page import Page
from ...recent import kept
from ..postfix_paths import FARTHEST, affine
from .contents import Content
from .file import File, guarded
from .glance import Glance, MayCross
from .objects import entry, inherited, number, numbers
from .operations import Unreadable
from .reader import Library, PageReader
from .side_effects import is_signed, side_effects
from .writer import Writer

T = TypeVar("T")
_LETTER = [0.0, 0.0, 612.0, 792.0]  # what viewers take for a page without a size
_KEPT_PAGES = 4  # the others are read again when they are needed, so that memory does not grow with a document


class _Read(NamedTuple):
    page: Page
    content: Content
    to_page: Floats


class PdfDocument(Document):
    suffix = ".pdf"

    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._data = name, data
        self._kept: dict[int, _Read] = {}  # the one that was used last comes last
        self._faults: dict[int, str] = {}  # qpdf complains of a damaged object only once
        with guarded(name):
            self._file = File(data)
            self._library = Library(self._file)
            self.page_count = len(self._file.pages)
            if not self.page_count:
                raise Unreadable("it has no pages")
            if self.page_count > limits.PAGES:
                raise Unreadable(f"it has more than {limits.PAGES:,} pages; take out those with figures first")

    def page(self, number: int) -> Page:
        return kept(self._kept, number, lambda: self._read(number, paths_only=False), _KEPT_PAGES).page

    def page_size(self, number: int) -> tuple[float, float]:
        with guarded(f"{self.name}: page {number + 1}", UnreadablePage):
            page, _ = as_shown(self._file.pages[number])
        return page.width, page.height

    def may_have_crossings(self, number: int) -> bool:
        def glance(source: pikepdf.Object) -> bool:
            page, to_page = as_shown(source)
            reader = Glance(self._library, page)
            reader.read(source, to_page)
            return reader.lines_meet()

        try:
            return self._on_page(number, glance)
        except (MayCross, UnreadablePage):
            return True

    def fingerprint(self, number: int) -> bytes | None:
        def digest(source: pikepdf.Object) -> bytes:
            page, to_page = as_shown(source)
            parts = [self._file.contents(source), to_page.tobytes(), repr((page.width, page.height)).encode()]
            # Pages may each have their own lists of resources, which then refer to the same objects.
            if isinstance(resources := inherited(source, "/Resources"), pikepdf.Dictionary):
                lists = sorted((kind, each) for kind, each in resources.items() if isinstance(each, pikepdf.Dictionary))
                parts += [ascii(kind).encode() + each.unparse(resolved=True) for kind, each in lists]
            return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()

        try:
            return self._on_page(number, digest)
        except UnreadablePage:
            return None

    def write(self, edits: Mapping[int, Edit], warnings: list[str]) -> bytes:
        edits = {number: edit for number, edit in sorted(edits.items()) if any(edit)}
        if not edits:
            return self._data
        with guarded(self.name):
            file = File(self._data)  # afresh, so that what was read stays as it is
            warnings += side_effects(file, [number for number, edit in edits.items() if edit.cuts or edit.holes])
            if is_signed(file):
                warnings.append("any change makes this PDF's digital signature invalid; sign the cased file again")
            writer = Writer(file)
            for which, edit in edits.items():
                writer.change(which, *(self._kept.get(which) or self._read(which, paths_only=True)), edit)
            return writer.finish()

    def _read(self, number: int, paths_only: bool) -> _Read:
        def read(source: pikepdf.Object) -> _Read:
            page, to_page = as_shown(source)
            return _Read(page, PageReader(self._library, page, paths_only).read(source, to_page), to_page)

        return self._on_page(number, read)

    def _on_page(self, number: int, job: Callable[[pikepdf.Object], T]) -> T:
        """What a job gives for a page's dictionary. A page that has failed once fails again in the same words."""
        if number in self._faults:
            raise UnreadablePage(self._faults[number])
        source = self._file.pages[number]
        try:
            with guarded(f"{self.name}: page {number + 1}", UnreadablePage):
                try:
                    return job(source)
                finally:
                    self._file.check()
        except UnreadablePage as fault:
            self._faults[number] = str(fault)
            raise


def as_shown(source: pikepdf.Object) -> tuple[Page, Floats]:
    """An empty page of the size that a viewer shows, and the map onto it. Viewers ignore a box without area."""
    media = _overlap(numbers(inherited(source, "/MediaBox"), 4) or _LETTER) or _LETTER
    left, bottom, right, top = _overlap(media, numbers(inherited(source, "/CropBox"), 4) or media) or media
    unit = number(entry(source, "/UserUnit"), 1.0)
    width, height = (right - left) * unit, (top - bottom) * unit
    if not (unit > 0 and 0 < width < FARTHEST and 0 < height < FARTHEST):
        raise Unreadable("it is damaged: the page has no area")
    matrix = affine(unit, 0, 0, -unit, -left * unit, top * unit)
    for _ in range(int(number(inherited(source, "/Rotate"))) // 90 % 4):  # clockwise
        matrix, width, height = affine(0, 1, -1, 0, height, 0) @ matrix, height, width
    return Page(width, height), matrix


def _overlap(*boxes: list[float]) -> list[float]:
    """The left, bottom, right and top of what boxes have in common, each given by two corners; nothing if nothing."""
    left, bottom = (max(min(box[axis::2]) for box in boxes) for axis in (0, 1))
    right, top = (min(max(box[axis::2]) for box in boxes) for axis in (0, 1))
    return [left, bottom, right, top] if left < right and bottom < top else []
