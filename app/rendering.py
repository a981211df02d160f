"""`edgecasing.render`."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..drawings.errors import InputError, quote
from ..renderer.compose import Figure, compose
from ..renderer.gaps.attachment import near_ends
from ..renderer.style.style import Style, make_style
from ..renderer.writers.output import as_path, encode, write_files
from ..solvers.casing import Casing
from ..solvers.near_ends import Attachment
from .collector import collector_paused
from .figure_sizes import FigureSizes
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
    tell(casing.drawing.name, [note for note in figure.warnings if note not in casing.end_warnings])  # told already
    return figure_report(casing, figure)


@collector_paused()
def figure_files(
    casing: Casing, style: Style, paths: Sequence[Path], sizes: FigureSizes | None = None
) -> tuple[Figure, dict[Path, bytes]]:
    """`sizes` spares the layout, if the casing was solved for this figure."""
    sizes = sizes or FigureSizes(style)
    figure = compose(sizes.layout(casing.arrangement), casing)
    figure.warnings.extend(_in_figure(casing, sizes).end_warnings)
    return figure, {path: encode(figure.scene, path, style.dpi, figure.warnings) for path in paths}


def _in_figure(casing: Casing, sizes: FigureSizes) -> Casing:
    """The casing with the ends that are near its crossings in this figure, whichever it was solved for."""
    a = casing.arrangement
    near = near_ends(a, sizes.strokes(a))
    solved = casing.attachment or Attachment(near, a.allowed)
    resized = bool((near.claims(a) > solved.near.claims(a)).any())
    return replace(casing, attachment=replace(solved, near=near, resized=resized, hops=sizes.style.hops))


@collector_paused()
def figure_report(casing: Casing, figure: Figure) -> dict[str, Any]:
    """The figure's own count of detached ends takes the place of the casing's."""
    report = casing.report()
    notes = [note for note in report["warnings"] if note not in casing.end_warnings]
    return report | {"figure": figure.report, "warnings": notes + figure.warnings}
