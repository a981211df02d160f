"""`edgecasing.read`."""

from collections.abc import Mapping

from ..drawings.drawing import Drawing
from ..drawings.input_files import FileName
from ..drawings.readers.files import read_file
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

    format: json, geg, dot, graphml, gexf, gml, pajek or csv. By default the content decides.
    vertices: the table of vertices that goes with a table of edges.
    fields: the columns or attributes to use, by role, such as `{"source": "Caller", "label": "name"}`.
    layout: a layout from Graphviz or networkx, such as "neato" or "spring", to replace any positions.
    flip_y: show the drawing the other way up. Its coordinates stay as they are.
    encoding: of a file that is not Unicode and does not name its own, such as "cp1251".
    """
    drawing = read_file(
        path, format=format, vertices=vertices, fields=fields, layout=layout, flip_y=flip_y, encoding=encoding
    )
    tell(drawing.name, drawing.warnings)
    return drawing
