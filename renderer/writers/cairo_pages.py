"""PDF, EPS and PNG through cairo."""

import importlib
import io
import math
import re
import struct
import zlib
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

from ...drawings.colours import WHITE, Colour
from ...drawings.errors import InputError
from ..labels.lines import in_pieces
from ..scene import Disc, Outline, Paint, Scene, Shape, walk
from ..style.palette import blend
from .cairo_text import Typesetter

MOST_SIDE, MOST_PIXELS = 32_000, 400_000_000

Warn = Callable[[str], None]


def load_cairo() -> ModuleType:
    """pycairo where it is installed, otherwise cairocffi."""
    for name in ("cairo", "cairocffi"):
        try:
            return importlib.import_module(name)
        except (ImportError, OSError):
            continue
    raise InputError(
        "PDF, PNG and EPS need the cairo library: install it (apt install libcairo2, brew install cairo)"
        " and then pip install cairocffi. SVG and TikZ work without it"
    )


def write_pdf(scene: Scene, warn: Warn) -> bytes:
    return write_pdf_pages([scene], warn)


def write_pdf_pages(scenes: Sequence[Scene], warn: Warn) -> bytes:
    """Scenes of one size, which share their fonts."""
    cairo, file = load_cairo(), io.BytesIO()
    surface = cairo.PDFSurface(file, scenes[0].width, scenes[0].height)
    surface.set_metadata(cairo.PDF_METADATA_CREATE_DATE, "")  # so that the same figure has the same bytes
    for scene in scenes:
        _Painter(cairo, cairo.Context(surface)).draw(scene, warn)
        surface.show_page()
    surface.finish()
    return file.getvalue()


def write_eps(scene: Scene, warn: Warn) -> bytes:
    """PostScript has no transparency, and cairo would turn the page into pixels to imitate it."""
    cairo, file = load_cairo(), io.BytesIO()
    surface = cairo.PSSurface(file, scene.width, scene.height)
    surface.set_eps(True)
    _Painter(cairo, cairo.Context(surface), blend(scene.background or WHITE, WHITE)).draw(scene, warn)
    surface.finish()
    return re.sub(rb"%%CreationDate: .*\n", b"", file.getvalue(), count=1)


def picture_size(scene: Scene, dpi: float) -> tuple[int, int]:
    width, height = (max(1, round(side * dpi / 72)) for side in (scene.width, scene.height))
    if max(width, height) > MOST_SIDE or width * height > MOST_PIXELS:
        raise InputError(f"{width:,} by {height:,} pixels is too large a picture; lower the dpi or the width")
    return width, height


def write_png(scene: Scene, warn: Warn, dpi: float) -> bytes:
    cairo, file = load_cairo(), io.BytesIO()
    width, height = picture_size(scene, dpi)
    surface = cairo.ImageSurface(cairo.FORMAT_ARGB32, width, height)
    context = cairo.Context(surface)
    context.scale(width / scene.width, height / scene.height)
    _Painter(cairo, context).draw(scene, warn)
    surface.write_to_png(file)
    # cairo leaves out the resolution, which gives the picture its size in print. It follows the header.
    chunk = b"pHYs" + struct.pack(">IIB", round(dpi / 0.0254), round(dpi / 0.0254), 1)
    png = file.getvalue()
    return png[:33] + struct.pack(">I", 9) + chunk + struct.pack(">I", zlib.crc32(chunk)) + png[33:]


class _Painter:
    def __init__(self, cairo: ModuleType, context: Any, flatten_onto: Colour | None = None) -> None:
        self.cairo, self.context, self.paper = cairo, context, flatten_onto
        self.pen: Paint | None = None

    def draw(self, scene: Scene, warn: Warn) -> None:
        context, typesetter = self.context, Typesetter(self.cairo, self.context)
        if scene.background:
            self._colour(scene.background)
            context.paint()
        context.set_line_join(self.cairo.LINE_JOIN_ROUND)
        for item in in_pieces(walk(scene.groups)):
            if isinstance(item, Disc):
                context.arc(item.x, item.y, item.radius, 0, 2 * math.pi)
                context.close_path()
                self._paint(item.paint)
            elif isinstance(item, Shape):
                self._trace(item.outline)
                self._paint(item.paint)
            else:
                self._colour(item.colour)
                typesetter.show(item)
        for warning in typesetter.warnings:
            warn(warning)

    def _colour(self, colour: Colour) -> None:
        self.context.set_source_rgba(*(blend(colour, self.paper) if self.paper else colour))

    def _trace(self, outline: Outline) -> None:
        context, points = self.context, iter(outline.points.tolist())
        for verb in outline.verbs:
            if verb == "L":
                context.line_to(*next(points))
            elif verb == "M":
                context.move_to(*next(points))
            elif verb == "C":
                context.curve_to(*next(points), *next(points), *next(points))
            else:
                context.close_path()

    def _paint(self, paint: Paint) -> None:
        context = self.context
        if paint.fill:
            self._colour(paint.fill)
            context.fill_preserve()
        if paint.stroke:
            self._colour(paint.stroke)
            if paint != self.pen:
                self.pen = paint
                context.set_line_width(paint.width)
                context.set_line_cap(self.cairo.LINE_CAP_ROUND if paint.round_caps else self.cairo.LINE_CAP_BUTT)
                context.set_dash(paint.dash, paint.dash_offset)
            context.stroke_preserve()
        context.new_path()
