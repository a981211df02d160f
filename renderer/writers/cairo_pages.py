"""PDF through cairo."""

import importlib
import io
import math
from types import ModuleType
from typing import Any

from edgecasing.drawings.errors import InputError
from edgecasing.renderer.scene import Disc, Outline, Paint, Scene, Shape, walk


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


def write_pdf(scene: Scene) -> bytes:
    cairo, file = load_cairo(), io.BytesIO()
    surface = cairo.PDFSurface(file, scene.width, scene.height)
    surface.set_metadata(cairo.PDF_METADATA_CREATE_DATE, "")  # so that the same figure has the same bytes
    _draw(cairo, cairo.Context(surface), scene)
    surface.finish()
    return file.getvalue()


def _draw(cairo: ModuleType, context: Any, scene: Scene) -> None:
    if scene.background:
        context.set_source_rgba(*scene.background)
        context.paint()
    context.set_line_join(cairo.LINE_JOIN_ROUND)
    for item in walk(scene.groups):
        if isinstance(item, Disc):
            context.arc(item.x, item.y, item.radius, 0, 2 * math.pi)
            context.close_path()
            _paint(cairo, context, item.paint)
        elif isinstance(item, Shape):
            _trace(context, item.outline)
            _paint(cairo, context, item.paint)


def _trace(context: Any, outline: Outline) -> None:
    points = iter(outline.points.tolist())
    for verb in outline.verbs:
        if verb == "L":
            context.line_to(*next(points))
        elif verb == "M":
            context.move_to(*next(points))
        elif verb == "C":
            context.curve_to(*next(points), *next(points), *next(points))
        else:
            context.close_path()


def _paint(cairo: ModuleType, context: Any, paint: Paint) -> None:
    if paint.fill:
        context.set_source_rgba(*paint.fill)
        context.fill_preserve()
    if paint.stroke:
        context.set_source_rgba(*paint.stroke)
        context.set_line_width(paint.width)
        context.set_line_cap(cairo.LINE_CAP_ROUND if paint.round_caps else cairo.LINE_CAP_BUTT)
        context.set_dash(paint.dash, paint.dash_offset)
        context.stroke_preserve()
    context.new_path()
