"""Sheets and figures as pixels: pdfium draws a PDF, and resvg an SVG."""

import io
import math
import re
import subprocess
from functools import cache

from pikepdf import Dictionary, Name, Stream
from PIL import Image

from ...drawings.colours import WHITE
from ...drawings.errors import InputError
from ...renderer.scene import Scene
from ...renderer.writers.cairo_pages import picture_size
from ..formats.pdf.pdfium import PDFIUM
from ..formats.postfix_paths import numerals
from ..page import Box, Page
from .frames import Frame, padded, padded_size
from .pdf_crop import Store
from .svg_copy import SvgFigure
from .svg_sheet import svg_sheet

FIGURE_SIDE = 2000  # in pixels: the mean side of an SVG figure on a PDF sheet, which gives over 500 dpi in a row of two
_GENERIC_FONTS = {"sans_serif": "Arial", "serif": "Times New Roman", "monospace": "Courier New"}


def pdf_as_png(data: bytes, scene: Scene, dpi: float) -> bytes:
    import pypdfium2 as pdfium

    width, height = picture_size(scene, dpi)
    with PDFIUM, pdfium.PdfDocument(data) as document:
        bitmap = pdfium.PdfBitmap.new_native(width, height, pdfium.raw.FPDFBitmap_BGRA)
        bitmap.fill_rect((255, 255, 255, 0), 0, 0, width, height)
        pdfium.raw.FPDF_RenderPageBitmap(bitmap, document[0], 0, 0, width, height, 0, 0)
        return _png(bitmap.to_pil(), dpi)


def svg_as_png(data: bytes, scene: Scene, dpi: float, name: str) -> bytes:
    return _png(_drawn(data, *picture_size(scene, dpi), name), dpi)


class SvgCropper:
    """For a PDF sheet, which can hold an SVG figure only as a picture."""

    def __init__(self, data: bytes, name: str, page: Page, store: Store) -> None:
        self._figure, self._name, self._store = SvgFigure(data, name, page), name, store

    def crop(self, number: int, box: Box) -> Stream:
        width, height = padded_size(box)
        zoom = min(FIGURE_SIDE / math.sqrt(width * height), 4 * FIGURE_SIDE / max(width, height))
        alone = svg_sheet(Scene(width, height, WHITE, []), [(self._figure, Frame(box, 0, 0, 1))], closed=True)
        picture = _drawn(alone, math.ceil(width * zoom), math.ceil(height * zoom), self._name).convert("RGB")
        size = {"Width": picture.width, "Height": picture.height, "BitsPerComponent": 8}
        image = self._store.stream(picture.tobytes(), Subtype=Name.Image, ColorSpace=Name.DeviceRGB, **size)
        left, _, _, bottom = shown = padded(box)
        code = f"{numerals([width, 0, 0, -height, left, bottom])} cm /Picture Do"
        return self._store.form(code.encode(), shown, Dictionary(XObject=Dictionary(Picture=image)))


def _drawn(sheet: bytes, width: int, height: int, name: str) -> Image.Image:
    import resvg_py

    sized = f'width="{width}" height="{height}" preserveAspectRatio="none"'
    text = re.sub(r'width="[^"]*" height="[^"]*"', sized, sheet.decode(), count=1)
    fonts = {f"{kind}_family": _installed(family) for kind, family in _GENERIC_FONTS.items()}
    try:
        png = resvg_py.svg_to_bytes(svg_string=text, dpi=96, font_family=fonts["serif_family"], **fonts)  # type: ignore[arg-type]
    except ValueError as error:
        raise InputError(f"{name}: it cannot be drawn in pixels: {error}") from None
    return Image.open(io.BytesIO(bytes(png)))


@cache
def _installed(family: str) -> str:
    """resvg drops text whose font is missing. Where there is no fontconfig to name a stand-in, the usual ones exist."""
    try:
        found = subprocess.run(["fc-match", "--format", "%{family[0]}", family], capture_output=True, timeout=60)
    except (OSError, subprocess.TimeoutExpired):
        return family
    return found.stdout.decode(errors="replace") or family


def _png(picture: Image.Image, dpi: float) -> bytes:
    picture.save(file := io.BytesIO(), "PNG", dpi=(dpi, dpi))
    return file.getvalue()
