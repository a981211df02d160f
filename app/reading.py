"""`edgecasing.read`."""

import os

from edgecasing.drawings.drawing import Drawing
from edgecasing.drawings.readers.files import read_file
from edgecasing.notices import tell


def read(path: str | os.PathLike[str]) -> Drawing:
    """Read a drawing from a file, or from standard input if `path` is "-"."""
    drawing = read_file(path)
    tell(drawing.name, drawing.warnings)
    return drawing
