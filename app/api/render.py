"""`edgecasing.render`."""

from typing import Any

from ...drawings.errors import InputError, quote
from ...drawings.input_files import FileName
from ...renderer.style.style import make_style
from ...renderer.writers.output import figure_suffix
from ...solvers.casing import Casing
from ..jobs.figure_sizes import FigureSizes
from ..jobs.outputs import guard, write_files
from ..jobs.rendering import drawn
from ..options.checks import as_path
from ..options.requests import Reporting


def render(casing: Casing, path: FileName, *, report: FileName | None = None, **style: Any) -> dict[str, Any]:
    """Draw a casing to an .svg, .pdf, .png, .eps or .tex file, and return its report; `report` names a file for it.

    The other keywords are the style keys, such as `width="85mm"`, `mode="cut"` or `theme="dark"`.
    `style="paper.toml"` reads them from a file.
    """
    if not isinstance(casing, Casing):
        raise InputError(f"render needs the casing that solve returns, not {quote(casing)}")
    output, reporting, sizes = as_path(path), Reporting(report=report), FigureSizes(make_style(style))
    figure_suffix(output)
    guard([output, *reporting.files_written()], filter(None, [style.get("style")]))
    outcome = drawn(casing, sizes, [output]).with_report(reporting.report)
    write_files(outcome.files)
    return outcome.report()
