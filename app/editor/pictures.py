"""A cased figure in a form that a browser shows as an image, where no script runs and nothing is fetched."""

import io
import re
import struct
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

import shapely

from ...drawings.errors import InputError
from ...figures.document import Document, Edit
from ...figures.page import Box, Page, Shape

KEPT_PICTURES = 8
MOST_PIXELS = 8192  # along each side of a part of a PDF page


@dataclass(frozen=True, eq=False)
class Picture:
    data: bytes  # SVG, or a PDF that is drawn anew for each view of it
    notes: list[str]  # the warnings that the figure gives
    pdf_page: int | None = None


def scalable(svg: bytes, page: Page) -> bytes:
    """A user's SVG, with the namespace and the viewBox that an image needs to fill whatever size it is given."""
    from ...figures.formats.svg.tree import Tree
    from ...figures.formats.svg.values import POINTS_PER_PIXEL

    source = Tree(svg, "the figure")
    root, data, added = source.root, source.data, ""
    if "viewBox" not in root.attrib:
        added += f' viewBox="0 0 {page.width / POINTS_PER_PIXEL} {page.height / POINTS_PER_PIXEL}"'
    if not any("2000/svg" in namespace for namespace in root.prefixes.values()):
        added += ' xmlns="http://www.w3.org/2000/svg"'
    name = re.compile(rb"<[^\s/>]+").match(data, root.start)
    assert name
    return data[: name.end()] + added.encode() + data[name.end() :]


def sketch(page: Page, focus: Box) -> bytes:
    """A page that only LaTeX could set, as a PDF of its strokes and marks, in the view that has most within `focus`."""
    import pikepdf

    from ...figures.sheets.pdf_crop import Store
    from ...figures.sheets.sketch import Sketcher

    def is_near(shape: Shape) -> bool:
        return any(shapely.intersects_xy(shapely.box(*focus), route[:, 0]).any() for route, _ in shape.subpaths)

    views = Counter(view for shape in page.shapes if shape.views and is_near(shape) for view in sorted(shape.views))
    for view, _ in views.most_common(1):
        shown = (shape for shape in page.shapes if shape.views is None or view in shape.views)
        page = replace(page, shapes=[replace(shape, views=None) for shape in shown])
    store = Store()
    form = Sketcher(_Described(page), store).crop(0, (0, 0, page.width, page.height))
    sheet = store.pdf.add_blank_page().obj
    sheet.MediaBox, sheet.Resources = [0, 0, page.width, page.height], pikepdf.Dictionary(XObject={"/Sketch": form})
    sheet.Contents = store.pdf.make_stream(f"1 0 0 -1 0 {page.height:f} cm /Sketch Do".encode())
    store.pdf.save(file := io.BytesIO(), deterministic_id=True)
    return file.getvalue()


class _Described(Document):
    """A page with no file behind it."""

    def __init__(self, page: Page) -> None:
        self._page = page

    def page(self, number: int) -> Page:
        return self._page

    def write(self, edits: Mapping[int, Edit], warnings: list[str]) -> bytes:
        raise NotImplementedError


def pdf_part(picture: Picture, box: Box, width: int, height: int) -> bytes:
    """The part of a PDF page within `box`, which is in shares of the page, as a BMP: that needs no time to encode."""
    import pypdfium2 as pdfium

    from ...figures.formats.pdf.pdfium import PDFIUM

    left, top, right, bottom = box
    if not (
        0 < min(width, height) <= max(width, height) <= MOST_PIXELS and 0 <= left < right <= 1 >= bottom > top >= 0
    ):
        raise InputError("that is no part of the page that can be drawn")
    across, down = width / (right - left), height / (bottom - top)
    if max(across, down) > 1e7:
        raise InputError("the page cannot be drawn that large")
    place = round(-left * across), round(-top * down), round(across), round(down)
    with PDFIUM:
        try:
            with pdfium.PdfDocument(picture.data) as document:
                bitmap = pdfium.PdfBitmap.new_native(width, height, pdfium.raw.FPDFBitmap_BGRx)
                bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
                page = document[picture.pdf_page]
                pdfium.raw.FPDF_RenderPageBitmap(bitmap, page, *place, 0, pdfium.raw.FPDF_ANNOT)
                pixels = bytes(bitmap.buffer)
                bitmap.close()
        except pdfium.PdfiumError as error:
            raise InputError(f"the page cannot be drawn: {error}") from None
    # A file header, then a bitmap header whose negative height says that rows run from the top.
    return struct.pack("<2sI4xIIiiHH24x", b"BM", 54 + len(pixels), 54, 40, width, -height, 1, 32) + pixels
