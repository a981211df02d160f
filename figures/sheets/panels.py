"""A comparison sheet whose panels are versions of a finished figure itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...drawings.errors import quote
from ...renderer.layout import page_width
from ...renderer.overlays import accent
from ...renderer.scene import Disc, Group, Paint, Scene
from ...renderer.sheet import Captions, Cell, Panel
from ...renderer.sheet_grid import GUTTER, ROW, Grid, choose_grid
from ...renderer.style.palette import Palette
from ...renderer.style.style import Style
from ...renderer.style.units import MM
from ..document import Document
from ..page import Box, Page
from .frames import Frame, meet, padded_size

SMALLEST_TEXT, CLEAR_TEXT = 3.7, 5.5  # in points: the heights of the boxes round text of about 4 and 6 pt
WIDEST, TALLEST = 190 * MM, 270 * MM  # what a sheet may grow to, and still be printed on A4


@dataclass(frozen=True)
class Original:
    """The figure that is compared."""

    document: Document
    number: int  # of its page, from 0
    page: Page
    box: Box

    def grid(self, style: Style, panels: int, columns: int | None, table_rows: int) -> Grid:
        """Unless it is given a width, the sheet grows as far as the figure's labels need and a page allows."""
        width, height = padded_size(self.box)
        grid = choose_grid(lambda: height / width, style, panels, columns, table_rows)
        if page_width(style) or style.height or not (text := self.text_height):
            return grid
        per_row = (TALLEST - grid.table_height) / grid.rows - GUTTER - 3 * ROW * grid.font_size
        scale = min(1, CLEAR_TEXT / text, per_row / height)
        return grid._replace(width=float(np.clip(grid.columns * (width * scale + GUTTER) - GUTTER, grid.width, WIDEST)))

    @property
    def text_height(self) -> float:
        """Of its labels, passing over subscripts; 0 if it has none."""
        heights = [box[3] - box[1] for box in self.page.texts if meet(box, self.box)]
        return float(np.quantile(heights, 0.75)) if heights else 0.0


@dataclass(frozen=True)
class OwnSheet:
    original: Original
    scene: Scene  # all but the figures
    frames: list[Frame]
    warnings: list[str]

    def placing(self, panel: int) -> dict[str, Any]:
        """For a panel's report: the sheet's size, and the map onto it from the figure's page."""
        frame = self.frames[panel]
        transform = [frame.scale, 0, 0, frame.scale, *frame.origin]
        return {"width": self.scene.width, "height": self.scene.height, "transform": transform}

    def encode(self, versions: Sequence[bytes], path: Path, dpi: float) -> bytes:
        """`versions` has the whole file for each panel."""
        as_pixels = path.suffix.lower() == ".png"
        if self.original.document.suffix == ".pdf":
            return self._from_pdf(versions, path, dpi if as_pixels else None)
        return self._from_svg(versions, path, dpi if as_pixels else None)

    def _from_pdf(self, versions: Sequence[bytes], path: Path, dpi: float | None) -> bytes:
        from .pdf_crop import PdfCropper, Store
        from .pdf_sheet import SheetPage, pdf_sheet
        from .pixels import pdf_as_png

        store, original = Store(), self.original
        forms = {
            data: PdfCropper(data, original.document.name, store).crop(original.number, original.box)
            for data in dict.fromkeys(versions)
        }
        page = SheetPage(self.scene, [(forms[data], frame) for data, frame in zip(versions, self.frames, strict=True)])
        sheet = pdf_sheet([page], store, lambda warning: self.warnings.append(f"in {path.name}, {warning}"))
        return pdf_as_png(sheet, self.scene, dpi) if dpi else sheet

    def _from_svg(self, versions: Sequence[bytes], path: Path, dpi: float | None) -> bytes:
        from .svg_copy import SvgFigure
        from .svg_sheet import html_labels, svg_sheet

        name = self.original.document.name
        figures = {data: SvgFigure(data, name, self.original.page) for data in dict.fromkeys(versions)}
        placed = [(figures[data], frame) for data, frame in zip(versions, self.frames, strict=True)]
        for link in placed[0][0].other_files[:1]:
            self.warnings.append(f"{path.name} may lack what the figure takes from other files, such as {quote(link)}")
        if not dpi:
            return svg_sheet(self.scene, placed)
        from .pixels import svg_as_png

        if html_labels(placed[0][0], self.original.box):
            self.warnings.append(f"in {path.name}, labels that are HTML are set as plain text; an SVG sheet keeps them")
        return svg_as_png(svg_sheet(self.scene, placed, closed=True), self.scene, dpi, name)


def own_sheet(
    original: Original, panels: Sequence[Panel], style: Style, grid: Grid, table: Sequence[Sequence[Cell]], ring: float
) -> OwnSheet:
    """`ring` is the radius, on the figure's page, of a ring round a crossing."""
    captions, room = Captions(panels, style, grid, table), grid.step - GUTTER
    width, height = padded_size(original.box)
    scale = min(room / width, (grid.room(captions.height + 2) if style.height else 2 * grid.step) / height)
    inner = Frame(original.box, (room - width * scale) / 2, 0, scale)  # within any panel

    paint = Paint(accent(Palette(style), "differences"), 0.5)
    centres: list[list[list[float]]] = [
        [] if panel.ringed is None else inner.to_sheet(panel.ringed).tolist() for panel in panels
    ]
    rings = [[Group("differences", [Disc(x, y, ring * scale + 1, paint) for x, y in each])] for each in centres]
    frames = [inner._replace(left=inner.left + x, top=y) for x, y in captions.corners(height * scale)]
    return OwnSheet(original, captions.scene(rings, room, height * scale), frames, _small_text(original, scale))


def _small_text(original: Original, scale: float) -> list[str]:
    if scale >= 1 or not 0 < original.text_height * scale < SMALLEST_TEXT:
        return []
    return [
        f"the panels show the figure at {scale:.0%} of its size, so its labels are too small to print;"
        " fewer panels, fewer columns or a wider sheet would help"
    ]
