"""`edgecasing.render`."""

import os
from pathlib import Path
from typing import Any

from edgecasing.notices import tell
from edgecasing.renderer.compose import Figure, compose
from edgecasing.renderer.output import encode, write_files
from edgecasing.renderer.units import parse_length
from edgecasing.solvers.casing import Casing

Length = str | float | None


def make_figure(
    casing: Casing, width: Length = None, stroke_width: Length = None, casing_width: Length = None
) -> Figure:
    lengths = [None if length is None else parse_length(length) for length in (width, stroke_width, casing_width)]
    return compose(casing, *lengths)


def figure_report(casing: Casing, figure: Figure) -> dict[str, Any]:
    return casing.report() | {"figure": figure.report, "warnings": casing.warnings + figure.warnings}


def render(casing: Casing, path: str | os.PathLike[str], **style: Any) -> dict[str, Any]:
    """Draw a casing to a file, and return its report."""
    figure = make_figure(casing, **style)
    write_files({Path(path): encode(figure.scene, Path(path))})
    tell(casing.drawing.name, figure.warnings)
    return figure_report(casing, figure)
