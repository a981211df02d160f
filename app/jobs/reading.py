"""A drawing from a graph's file, or from the edges of a finished figure."""

import os
from collections.abc import Iterable
from dataclasses import replace

from ...drawings.drawing import Drawing
from ...drawings.errors import InputError
from ...drawings.input_files import FileName, read_bytes, title_of
from ...drawings.readers.files import read_file
from ...figures.formats.kinds import figure_kind
from ..notices import tell
from ..options.finished import Choosing
from ..options.requests import ReadRequest

GRAPH_OPTIONS = ("format", "vertices", "fields", "layout", "encoding")


def finished_kind(source: FileName, data: bytes, request: ReadRequest) -> str | None:
    """None for a file that is to be read as a graph."""
    if request.format is None and (kind := figure_kind(data, title_of(source))):
        _refuse(source, request, GRAPH_OPTIONS, "it does not apply to a finished figure")
        return kind
    return None


def read_drawing(source: FileName, request: ReadRequest, data: bytes | None = None) -> Drawing:
    """`data` is the file's content, if that has been read already."""
    data = read_bytes(source) if data is None and isinstance(source, str | os.PathLike) else data
    if data is not None and (kind := finished_kind(source, data, request)):
        from ..in_place.picking import figure_drawing

        drawing: Drawing = replace(figure_drawing(data, title_of(source), kind, request), y_down=not request.flip_y)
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
