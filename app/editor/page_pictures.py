"""The pages of a document as pictures. A click writes just one page, however long the document is."""

import io
from contextlib import suppress
from functools import cached_property, lru_cache

import numpy as np

from ...drawings.errors import InputError
from ...figures.document import Document
from ...figures.formats.kinds import open_figure
from ...figures.gaps.cutting import cut
from ...figures.page import Box, Page
from ...figures.recent import kept
from ..in_place.figures import Figure
from ..in_place.results import PageResult, finish_page
from ..in_place.survey import PageFigures
from .pictures import KEPT_PICTURES, Picture, scalable, sketch

MOST_CLIPPED = 500  # crossings; a browser is slow to clip an SVG with more, so that is shown with its paths split
SKETCHED = "Text is shown as grey boxes here. The Ipe file keeps it as it is."


class PagePictures:
    def __init__(self, document: Document, pages: dict[int, Page]) -> None:
        self._document, self._pages, self.original = document, pages, document.write({}, [])
        self._results: dict[object, PageResult] = {}
        self._pictures: dict[object, Picture] = {}
        self._alone = lru_cache(KEPT_PICTURES)(self._page_alone)

    def untouched(self, index: int, focus: Box) -> Picture:
        """This does not read the document, so any thread may ask for it."""
        if self._document.suffix == ".pdf":
            return Picture(self.original, [], index)
        if self._document.suffix == ".ipe":
            return Picture(sketch(self._pages[index], focus), [], 0)
        return Picture(self._scalable, [])

    def cased(self, page: PageFigures, focus: Box) -> Picture:
        """`focus` is the open figure's box, which picks one of an Ipe page's views."""
        key, is_ipe = _key(page), self._document.suffix == ".ipe"
        return kept(self._pictures, (key, is_ipe and focus), lambda: self._drawn(page, focus), KEPT_PICTURES)

    def result(self, page: PageFigures) -> PageResult:
        return kept(self._results, _key(page), lambda: finish_page(self._document, page, reported=False), KEPT_PICTURES)

    def _drawn(self, page: PageFigures, focus: Box) -> Picture:
        (document, index), edit, described = self._alone(page.index), self.result(page).edit, self._pages[page.index]
        cased = [figure.cased for figure in page.figures if figure.cased]
        if document.suffix == ".svg" and sum(len(each.casing.arrangement.points) for each in cased) > MOST_CLIPPED:
            edit = cut(cased, hops=page.request.hops, split=True).edit
        data = document.write({index: edit} if any(edit) else {}, [])
        if document.suffix == ".ipe":
            written = open_figure(data, document.name, ".ipe").page(index)
            return Picture(sketch(written, focus), [SKETCHED] * bool(described.texts), 0)
        if document.suffix == ".pdf":
            return Picture(data, [], index)
        return Picture(data if self._scalable == self.original else scalable(data, described), [])

    @cached_property
    def _scalable(self) -> bytes:
        return scalable(self.original, self._pages[0])

    def _page_alone(self, index: int) -> tuple[Document, int]:
        """A document in which this page has the same shapes, and its place there."""
        document, take_out = self._document, _pdf_page if self._document.suffix == ".pdf" else _ipe_page
        if document.page_count > 1 and (data := take_out(self.original, index)):
            with suppress(InputError):
                alone = open_figure(data, document.name, document.suffix)
                if len(alone.page(0).shapes) == len(self._pages[index].shapes):
                    return alone, 0
        return document, index


def _ipe_page(data: bytes, index: int) -> bytes:
    from ...figures.formats.ipe.elements import parse

    pages = parse(data).all("page")
    return data[: pages[0].start] + data[pages[index].start : pages[index].end] + data[pages[-1].end :]


def _pdf_page(data: bytes, index: int) -> bytes | None:
    import pikepdf

    try:
        with pikepdf.open(io.BytesIO(data)) as whole, pikepdf.new() as part:
            part.pages.append(whole.pages[index])
            if isinstance(layers := whole.Root.get("/OCProperties"), pikepdf.Dictionary):
                part.Root.OCProperties = part.copy_foreign(whole.make_indirect(layers))
            part.remove_unreferenced_resources()
            part.save(output := io.BytesIO(), stream_decode_level=pikepdf.StreamDecodeLevel.none)
    except (pikepdf.PdfError, RuntimeError, ValueError):
        return None
    return output.getvalue()


def _key(page: PageFigures) -> tuple[object, ...]:
    return page.index, *map(_looks, page.figures)


def _looks(figure: Figure) -> tuple[object, ...]:
    """Equal for figures that are drawn alike."""
    if not figure.cased:
        return figure.chosen.tobytes(), figure.reason
    graph, casing, margin, local = figure.cased
    return graph, casing.bridge.tobytes(), tuple(casing.order or ()), margin, np.asarray(local, float).tobytes()
