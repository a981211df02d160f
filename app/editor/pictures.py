"""A cased figure in a form that a browser shows as an image, where no script runs and nothing is fetched."""

import re
import struct
import threading
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...drawings.colours import Colour
from ...drawings.errors import InputError
from ...drawings.routes import Route
from ...figures.document import Edit
from ...figures.page import Box, Page
from ...renderer.scene import Group, Item, Outline, Paint, Scene, Shape, rectangle
from ...renderer.writers.svg import write_svg

MOST_PIXELS = 8192  # along each side of a part of a PDF page
PLACEHOLDER = Paint(fill=Colour(0.5, 0.5, 0.5, 0.18))

_PDFIUM = threading.Lock()  # it must never run in two threads


class Picture(NamedTuple):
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


def sketch(page: Page, edit: Edit) -> bytes:
    """A page's strokes and marks as SVG, with pale boxes for its text and images, which only LaTeX could set."""
    boxes = [Shape(rectangle(box[:2], box[2:]), PLACEHOLDER) for box in (*page.images, *page.texts)]
    items = [*_painted(page, edit), *boxes, *edit.overlay]
    return write_svg(Scene(page.width, page.height, page.background, [Group("page", items)]))


def _painted(page: Page, edit: Edit) -> Iterator[Item]:
    for number, shape in enumerate(page.shapes):
        if shape.fill:
            yield Shape(_outline(list(shape.subpaths)), Paint(fill=shape.fill))
        if not (pen := shape.pen):
            continue
        left: list[tuple[Route, bool]] = list(shape.subpaths)
        if number in edit.cuts:
            left = [(part.route, part.whole and shape.subpaths[part.subpath].closed) for part in edit.cuts[number]]
        if left:
            yield Shape(_outline(left), Paint(pen.colour, pen.width, dash=pen.dash, round_caps=pen.cap == "round"))
        tips = shape.subpaths[0].route.reshape(-1, 2), shape.subpaths[-1].route.reshape(-1, 2)[::-1]
        for length, points in zip(shape.arrowheads, tips, strict=True):
            if length and len(away := points[(points != points[0]).any(axis=1)]):
                back = (away[0] - points[0]) * length / np.hypot(*(away[0] - points[0]))
                aside = back[::-1] * (1, -1) / 3
                corners = points[0] + np.array([(0, 0), back + aside, back - aside])
                yield Shape(Outline("MLLZ", corners), Paint(pen.colour, pen.width, pen.colour))


def _outline(subpaths: list[tuple[Route, bool]]) -> Outline:
    verbs = "".join("M" + "C" * len(route) + "Z" * closed for route, closed in subpaths)
    return Outline(verbs, np.vstack([part for r, _ in subpaths for part in (r[0, :1], r[:, 1:].reshape(-1, 2))]))


def pdf_part(picture: Picture, box: Box, width: int, height: int) -> bytes:
    """The part of a PDF page within `box`, which is in shares of the page, as a BMP: that needs no time to encode."""
    import pypdfium2 as pdfium

    left, top, right, bottom = box
    if not (
        0 < min(width, height) <= max(width, height) <= MOST_PIXELS and 0 <= left < right <= 1 >= bottom > top >= 0
    ):
        raise InputError("that is no part of the page that can be drawn")
    across, down = width / (right - left), height / (bottom - top)
    if max(across, down) > 1e7:
        raise InputError("the page cannot be drawn that large")
    place = round(-left * across), round(-top * down), round(across), round(down)
    with _PDFIUM:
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
