"""An Ipe file as a figure."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from ....drawings.errors import InputError, quote, some
from ... import limits
from ...document import Document, Edit, UnreadablePage
from ...page import Page
from .cutting import clipped, replacement
from .elements import Element, Splice, Unreadable, parse, spliced
from .layers import Layers, Looks
from .overlay import opacity_sheet, overlay_group
from .reader import PageReader, page_matrix
from .styles import Styles
from .views import Views


class IpeDocument(Document):
    suffix = ".ipe"

    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._data = name, data
        self._pages: dict[int, tuple[Page, Views]] = {}
        try:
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
        except Unreadable as error:
            raise InputError(f"{name}: {error}") from None

    def page(self, number: int) -> Page:
        return self._read(number)[0]

    def _read(self, number: int) -> tuple[Page, Views]:
        if number not in self._pages:
            try:
                views = Views(self._elements[number])
                self._pages[number] = PageReader(self._styles, views).read(), views
            except Unreadable as error:
                raise UnreadablePage(f"{self.page_name(number)}: {error}") from None
        return self._pages[number]

    def write(self, edits: Mapping[int, Edit], warnings: list[str]) -> bytes:
        splices: list[Splice] = []
        opacities: set[int] = set()
        for number, edit in sorted(edits.items()):
            (page, views), element = self._read(number), self._elements[number]
            layers = Layers(self._data, element, views)
            splices += layers.splices(self._looks(page, views, edit))
            warnings += (f"page {number + 1}: {caveat}" for caveat in _caveats(page, views, edit, layers))
            if edit.overlay and element.inner_end < element.end:
                marks = overlay_group(edit.overlay, views.chosen, page_matrix(self._styles), opacities)
                splices.append(Splice(element.inner_end, element.inner_end, marks))
        splices.append(Splice(self._elements[0].start, self._elements[0].start, opacity_sheet(opacities)))
        return spliced(self._data, splices, 0, len(self._data))

    def _looks(self, page: Page, views: Views, edit: Edit) -> dict[Element, Looks]:
        """How each object that has a gap in some view is to be written."""
        own = [edit.views.get(view, Edit({})) if edit.views else edit for view in range(len(views.all))]
        changes = {id(each): self._changes(page, each) for each in {id(each): each for each in own}.values()}
        changed = {}
        for element, layer in views.objects:
            if any(element in each for each in changes.values()):
                looks = changed[element] = defaultdict[bytes, list[int]](list)
                for view in views.showing(layer):
                    within = changes[id(own[view])].get(element, ())
                    looks[spliced(self._data, within, element.start, element.end)].append(view)
        return dict(changed)

    def _changes(self, page: Page, edit: Edit) -> dict[Element, list[Splice]]:
        """By the object of the page that they lie in."""
        marked, changes = None if page.cased else min(edit.cuts, default=None), defaultdict(list)
        for number in (*edit.cuts, *edit.holes):
            shape = page.shapes[number]
            if number in edit.cuts:
                objects = replacement(self._data, shape, edit.cuts[number], number == marked)
            else:
                objects = clipped(self._data, shape, edit.holes[number])
            changes[shape.source.owner].append(Splice(shape.source.element.start, shape.source.element.end, objects))
        return changes


def _caveats(page: Page, views: Views, edit: Edit, layers: Layers) -> Iterator[str]:
    if layers.added:
        name = next(iter(layers.added.values())).encode("latin-1").decode(errors="replace")
        yield (
            "some edges have other gaps in other views, so each view shows its own copy of them; the copies are on"
            f" new layers, such as {quote(name)}"
        )
    passed_over = set[int]()
    for number in {number for each in edit.views.values() for number in (*each.cuts, *each.holes)}:
        shape = page.shapes[number]
        passed_over |= set(views.showing(shape.source.layer)) - (shape.views or set())
    if passed_over:
        yield (
            f"in view{'s' * (len(passed_over) > 1)} {some([view + 1 for view in sorted(passed_over)])} some edges are"
            " moved or have another pen, and are left without gaps; give such a view its own page"
        )
