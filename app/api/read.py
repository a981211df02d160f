"""`edgecasing.read`."""

from collections.abc import Mapping
from typing import Any

from ...drawings.drawing import Drawing
from ...drawings.input_files import FileName
from ..jobs.reading import read_drawing
from ..options.requests import ReadRequest
from .keywords import with_keywords


@with_keywords(ReadRequest)
def read(
    path: FileName,
    *,
    format: str | None = None,
    vertices: FileName | None = None,
    fields: Mapping[str, str] | None = None,
    layout: str | None = None,
    flip_y: bool = False,
    encoding: str | None = None,
    **keywords: Any,
) -> Drawing:
    """Read a drawing from a file, or from standard input if `path` is "-".

    A finished figure in SVG, PDF or Ipe gives its edges, in points from the top left corner of its page. The keywords
    that choose them, such as `page` and `ignore`, are those of `case`.

    format: such as "graphml", "dot", "csv" or "matrix". By default the content decides.
    vertices: the table of vertices that goes with a table of edges.
    fields: the columns or attributes to use, by role, such as `{"source": "Caller", "label": "name"}`.
    layout: a layout from Graphviz or networkx, such as "neato" or "spring", to replace any positions.
    flip_y: show the drawing the other way up. Its coordinates stay as they are.
    encoding: of a file that is not Unicode and does not name its own, such as "cp1251".
    """
    request = ReadRequest(
        format=format, vertices=vertices, fields=fields, layout=layout, flip_y=flip_y, encoding=encoding, **keywords
    )
    return read_drawing(path, request)
