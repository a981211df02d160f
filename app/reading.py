"""`edgecasing.read`."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..drawings.drawing import Drawing
from ..drawings.errors import InputError
from ..drawings.input_files import FileName, read_bytes, title_of
from ..drawings.readers.files import checked_fields, read_file
from ..figures.document import Document
from ..figures.formats.kinds import figure_kind, open_figure
from .notices import tell


def read(
    path: FileName,
    *,
    format: str | None = None,
    vertices: FileName | None = None,
    fields: Mapping[str, str] | None = None,
    layout: str | None = None,
    flip_y: bool = False,
    encoding: str | None = None,
) -> Drawing:
    """Read a drawing from a file, or from standard input if `path` is "-".

    A finished figure in SVG, PDF or Ipe gives its edges, in points from the top left corner of its page.

    format: such as "graphml", "dot", "csv" or "matrix". By default the content decides.
    vertices: the table of vertices that goes with a table of edges.
    fields: the columns or attributes to use, by role, such as `{"source": "Caller", "label": "name"}`.
    layout: a layout from Graphviz or networkx, such as "neato" or "spring", to replace any positions.
    flip_y: show the drawing the other way up. Its coordinates stay as they are.
    encoding: of a file that is not Unicode and does not name its own, such as "cp1251".
    """
    options: dict[str, Any] = {
        "format": format,
        "vertices": vertices,
        "fields": checked_fields(fields),
        "layout": layout,
        "encoding": encoding,
    }
    data = read_bytes(path) if isinstance(path, str | os.PathLike) else None
    if data is not None and format is None and (kind := figure_kind(data, title_of(path))):
        for option in (option for option, value in options.items() if value):
            raise InputError(f"{title_of(path)}: {option}: it does not apply to a finished figure")
        drawing = _edges_of(open_figure(data, title_of(path), kind))
        drawing = replace(drawing, y_down=not flip_y)
    else:
        drawing = read_file(path, flip_y=flip_y, data=data, **options)
    tell(drawing.name, drawing.warnings)
    return drawing


def _edges_of(document: Document) -> Drawing:
    """Those of the first page on which any cross."""
    from ..drawings.crossings.arrange import arrange
    from ..figures.graphs.choice import Choice
    from ..figures.graphs.graph import page_graph
    from ..figures.graphs.strokes import find_strokes

    fallback = None
    for index in range(document.page_count):
        strokes = find_strokes(document.page(index))
        drawing = page_graph(strokes, Choice().edges(strokes), document.name).drawing
        if document.page_count > 1:
            drawing = replace(drawing, warnings=[f"these are the edges of page {index + 1}; case takes every page"])
        if strokes.page.cased:
            drawing = replace(
                drawing, warnings=[*drawing.warnings, "it is cased already, so edges with gaps are missed"]
            )
        if len(arrange(drawing).points):
            return drawing
        fallback = fallback or (drawing if len(drawing.ends) else None)
    if fallback is None:
        raise InputError(f"{document.name}: no edges were found in it; case --show strokes draws what it holds")
    return fallback
