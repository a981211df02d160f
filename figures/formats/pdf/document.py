"""A PDF file as a figure."""

from collections.abc import Mapping
from typing import NamedTuple

import pikepdf

from ....drawings.arrays import Floats
from ... import limits
from ...document import Document, Edit, UnreadablePage
from ...page import Page
from ..postfix_paths import FARTHEST, affine
from .contents import Content
from .file import File, guarded
from .layers import Layers
from .objects import entry, inherited, number, numbers
from .operations import Unreadable
from .reader import PageReader
from .side_effects import is_signed, side_effects
from .text import Font
from .writer import Writer

_LETTER = [0.0, 0.0, 612.0, 792.0]  # what viewers take for a page without a size


class _Read(NamedTuple):
    page: Page
    content: Content
    to_page: Floats


class PdfDocument(Document):
    suffix = ".pdf"

    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._data = name, data
        self._fonts: dict[tuple[int, int], Font] = {}
        self._pages: dict[int, _Read] = {}
        with guarded(name):
            self._file = File(data)
            self._layers = Layers(self._file.pdf.Root)
            self.page_count = len(self._file.pages)
            if not self.page_count:
                raise Unreadable("it has no pages")
            if self.page_count > limits.PAGES:
                raise Unreadable(f"it has more than {limits.PAGES:,} pages; take out those with figures first")

    def page(self, number: int) -> Page:
        return self._read(number).page

    def page_size(self, number: int) -> tuple[float, float]:
        with guarded(f"{self.name}: page {number + 1}", UnreadablePage):
            page, _ = _as_shown(self._file.pages[number])
        return page.width, page.height

    def _read(self, number: int) -> _Read:
        if number not in self._pages:
            source = self._file.pages[number]
            with guarded(f"{self.name}: page {number + 1}", UnreadablePage):
                page, to_page = _as_shown(source)
                try:
                    content = PageReader(self._file, self._layers, self._fonts, page).read(source, to_page)
                finally:
                    self._file.check()
            self._pages[number] = _Read(page, content, to_page)
        return self._pages[number]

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
                writer.change(which, *self._read(which), edit)
            return writer.finish()


def _as_shown(source: pikepdf.Object) -> tuple[Page, Floats]:
    """An empty page of the size that a viewer shows, and the map onto it."""
    media = numbers(inherited(source, "/MediaBox"), 4) or _LETTER
    crop = numbers(inherited(source, "/CropBox"), 4) or media
    left, bottom = (max(min(media[axis::2]), min(crop[axis::2])) for axis in (0, 1))
    right, top = (min(max(media[axis::2]), max(crop[axis::2])) for axis in (0, 1))
    unit = number(entry(source, "/UserUnit"), 1.0)
    width, height = (right - left) * unit, (top - bottom) * unit
    if not (unit > 0 and 0 < width < FARTHEST and 0 < height < FARTHEST):
        raise Unreadable("it is damaged: the page has no area")
    matrix = affine(unit, 0, 0, -unit, -left * unit, top * unit)
    for _ in range(int(number(inherited(source, "/Rotate"))) // 90 % 4):  # clockwise
        matrix, width, height = affine(0, 1, -1, 0, height, 0) @ matrix, height, width
    return Page(width, height), matrix
