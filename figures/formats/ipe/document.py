"""An Ipe file as a figure."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ....drawings.errors import InputError, quote
from ... import limits
from ...document import Document, Edit
from ...page import Page
from .cutting import replacement
from .elements import Unreadable, parse
from .overlay import opacity_sheet, overlay_group
from .reader import PageReader, page_matrix
from .styles import Styles
from .views import Views


class IpeDocument(Document):
    suffix = ".ipe"

    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._data = name, data
        self._pages: dict[int, tuple[Page, Views]] = {}
        with self._guarded():
            root = parse(data)
            if root.tag != "ipe":
                raise Unreadable(root.line, f"this XML is {quote(root.tag)}, not an Ipe document")
            if root.numbers("version", 70000)[0] < 70000:
                raise Unreadable(root.line, "it is from Ipe 6 or earlier; convert it with `ipe6upgrade`")
            self._styles, self._elements = Styles(root), root.all("page")
            self.page_count = len(self._elements)
            if not self.page_count:
                raise Unreadable(root.line, "it has no pages")
            if self.page_count > limits.PAGES:
                raise Unreadable(root.line, f"it has more than {limits.PAGES:,} pages; take out those with figures")

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except Unreadable as error:
            raise InputError(f"{self.name}: {error}") from None

    def page(self, number: int) -> Page:
        return self._read(number)[0]

    def _read(self, number: int) -> tuple[Page, Views]:
        if number not in self._pages:
            with self._guarded():
                views = Views(self._elements[number])
                self._pages[number] = PageReader(self._styles, views).read(), views
        return self._pages[number]

    def write(self, edits: Mapping[int, Edit], warnings: list[str]) -> bytes:
        splices: list[tuple[int, int, bytes]] = []
        opacities: set[int] = set()
        for number, edit in sorted(edits.items()):
            (page, views), marked = self._read(number), min(edit.cuts, default=None)
            for which, stretches in edit.cuts.items():
                shape = page.shapes[which]
                objects = replacement(self._data, shape, stretches, which == marked and not page.cased)
                splices.append((shape.source.element.start, shape.source.element.end, objects))
            cut_layers = {page.shapes[which].source.layer for which in edit.cuts}
            warnings += (f"page {number + 1}: {caveat}" for caveat in views.caveats(cut_layers))
            element = self._elements[number]
            if edit.overlay and element.inner_end < element.end:
                marks = overlay_group(edit.overlay, views.chosen, page_matrix(self._styles), opacities)
                splices.append((element.inner_end, element.inner_end, marks))
        splices.append((self._elements[0].start, self._elements[0].start, opacity_sheet(opacities)))

        parts, place = [], 0
        for start, end, objects in sorted(splices):
            parts += [self._data[place:start], objects]
            place = end
        return b"".join([*parts, self._data[place:]])
