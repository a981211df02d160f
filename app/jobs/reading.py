"""A drawing from a graph's file, or from the edges of a finished figure."""

import os
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, option_name, plural
from ...drawings.input_files import FileName, read_bytes, title_of
from ...drawings.readers.files import read_file
from ...figures.document import Document
from ...figures.formats.kinds import figure_kind, open_figure
from ..notices import tell
from ..options.finished import Choosing
from ..options.requests import ReadRequest

GRAPH_OPTIONS = ("format", "vertices", "fields", "layout", "encoding")


def read_drawing(source: FileName, request: ReadRequest) -> Drawing:
    data = read_bytes(source) if isinstance(source, str | os.PathLike) else None
    if data is not None and request.format is None and (kind := figure_kind(data, title_of(source))):
        _refuse(source, request, GRAPH_OPTIONS, "it does not apply to a finished figure")
        drawing = replace(_edges_of(open_figure(data, title_of(source), kind), request), y_down=not request.flip_y)
    else:
        options = {name: getattr(request, name) for name in GRAPH_OPTIONS}
        drawing = read_file(source, flip_y=request.flip_y, data=data, **options)
        _refuse(source, request, Choosing.declared(), "it applies only to a finished figure")
    tell(drawing.name, drawing.warnings)
    drawing = drawing.fanned() if request.fan else drawing
    return drawing.strands() if request.strands else drawing


def _refuse(source: FileName, request: ReadRequest, names: Iterable[str], cause: str) -> None:
    for name in (name for name in names if getattr(request, name)):
        raise InputError(f"{title_of(source)}: {request.declared()[name].label}: {cause}")


def _edges_of(document: Document, choosing: Choosing) -> Drawing:
    """Those of the page that is asked for, or else of the first on which any cross."""
    from ...drawings.crossings.arrange import arrange
    from ...figures.graphs.choice import Choice
    from ...figures.graphs.graph import page_graph
    from ...figures.graphs.strokes import find_strokes

    fallback, choice = None, Choice(choosing.only, choosing.ignore)
    if (choosing.page or 1) > document.page_count:
        raise InputError(f"{document.name}: page {choosing.page or 1}: it has {plural(document.page_count, 'page')}")
    for index in [choosing.page - 1] if choosing.page else range(document.page_count):
        strokes = find_strokes(document.page(index))
        drawing = page_graph(strokes, choice.edges(strokes, partial(document.select, index)), document.name).drawing
        if document.page_count > 1 and not choosing.page:
            drawing = replace(drawing, warnings=[f"these are the edges of page {index + 1}; case takes every page"])
        if strokes.page.cased:
            drawing = replace(
                drawing, warnings=[*drawing.warnings, "it is cased already, so edges with gaps are missed"]
            )
        if len(arrange(drawing).points):
            choice.check(document.name)
            return drawing
        fallback = fallback or (drawing if len(drawing.ends) else None)
    choice.check(document.name)
    if fallback is None:
        show = option_name("show", "strokes")
        raise InputError(f"{document.name}: no edges were found in it; case with {show} draws what it holds")
    return fallback
