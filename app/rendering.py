"""`edgecasing.render`."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..drawings.errors import InputError, quote
from ..renderer.compose import Figure, compose
from ..renderer.layout import lay_out
from ..renderer.style.style import Style, make_style
from ..renderer.writers.output import as_path, encode, write_files
from ..solvers.casing import Casing
from .collector import collector_paused
from .notices import tell


def render(casing: Casing, path: str | os.PathLike[str], **style: Any) -> dict[str, Any]:
    """Draw a casing to an .svg, .pdf, .png, .eps or .tex file, and return its report.

    The keywords are the style keys, such as `width="85mm"`, `mode="cut"` or `theme="dark"`.
    `style="paper.toml"` reads them from a file.
    """
    if not isinstance(casing, Casing):
        raise InputError(f"render needs the casing that solve returns, not {quote(casing)}")
    figure, files = figure_files(casing, make_style(style), [as_path(path)])
    write_files(files)
    tell(casing.drawing.name, figure.warnings)
    return figure_report(casing, figure)


@collector_paused()
def figure_files(casing: Casing, style: Style, paths: Sequence[Path]) -> tuple[Figure, dict[Path, bytes]]:
    figure = compose(lay_out(casing.arrangement, style), casing)
    return figure, {path: encode(figure.scene, path, style.dpi, figure.warnings) for path in paths}


@collector_paused()
def figure_report(casing: Casing, figure: Figure) -> dict[str, Any]:
    report = casing.report()
    return report | {"figure": figure.report, "warnings": report["warnings"] + figure.warnings}
