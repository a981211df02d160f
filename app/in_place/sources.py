"""Opening the file that is to be cased."""

import os
from pathlib import Path

from ...drawings.errors import InputError
from ...drawings.input_files import FileName, read_bytes, title_of
from ...figures.document import Document
from ...figures.formats.kinds import figure_kind, open_figure, suffixes_of
from ...figures.names import FIGURE_SUFFIXES
from ..jobs.outputs import STANDARD
from ..notices import tell


def open_source(source: FileName, output: Path) -> Document:
    """The figure to case. A DOT file is first drawn by Graphviz, in the format of the `output`."""
    name, suffix = title_of(source), output.suffix.lower()
    data = read_bytes(source)
    kind = figure_kind(data, name)
    if kind is None:
        kind = ".pdf" if suffix == ".pdf" else ".svg"
        data = _drawn_by_graphviz(source, data, kind)
    # A device such as /dev/stdout has no suffix to go by.
    if suffix not in suffixes_of(kind) and (suffix or not (output == STANDARD or output.exists())):
        remedy = "render draws it afresh in other formats" if suffix not in FIGURE_SUFFIXES else "convert it afterwards"
        raise InputError(f"{output}: {name} is cased in its own format, so name a {kind} file; {remedy}")
    return open_figure(data, name, kind)


def _drawn_by_graphviz(source: FileName, data: bytes, suffix: str) -> bytes:
    from ...drawings.builder import Builder
    from ...drawings.layouts.graphviz import draw_with_graphviz
    from ...drawings.readers.decoding import read_text
    from ...drawings.readers.formats import recognise

    builder = Builder(name := title_of(source))
    text = read_text(os.fspath(source), builder, None, data)
    if recognise(text, name) != "dot":
        raise InputError(f"{name}: not an SVG, PDF, Ipe or DOT file; to draw a graph from its data, use render")
    try:
        figure, notes = draw_with_graphviz(text, suffix)
    except InputError as error:
        raise InputError(f"{name}: Graphviz: {error}") from None
    tell(name, [*builder.warnings, *notes])
    return figure
