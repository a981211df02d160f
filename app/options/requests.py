"""What each job can be asked. The command line, Python, the gallery and the editor all build one of these."""

from dataclasses import replace
from pathlib import Path

from ...drawings.errors import InputError
from ...drawings.input_files import FileName
from .checks import Switch, as_path
from .finished import Choosing, Cutting, Joining
from .option import Option, Options
from .panels import Panels
from .reading import Reading
from .solving import Demands, Solving
from .styling import Styling


class Reporting(Options):
    title = "Other outputs"

    report: Option[FileName | None, Path | None] = Option(
        as_path, "FILE", "Also write the report, as JSON.", files="written"
    )


def _pdf(name: object) -> Path:
    if (path := as_path(name)).suffix.lower() != ".pdf":
        raise InputError(f"{path}: a proof sheet is a PDF, so name a .pdf file")
    return path


class Proofing(Options):
    title = Reporting.title

    proof: Option[FileName | None, Path | None] = Option(
        _pdf,
        "FILE",
        "Also write a PDF that shows each figure in which strokes cross: before and after, or why it was left.",
        files="written",
    )


class ReadRequest(Reading, Joining, Choosing):
    pass


class SolveRequest(Solving, ReadRequest):
    pass


class RenderRequest(Solving, Styling, ReadRequest, Reporting):
    pass


class CompareRequest(Panels, Demands, Styling, ReadRequest, Reporting):
    margin: Option[str | float | None, float | None] = replace(
        Cutting.margin, section=Panels.title, help="In a finished figure, the clear space on each side of a bridge."
    )


class CaseRequest(Cutting, Choosing, Solving, Joining, Reporting, Proofing):
    attach_ends: Switch = Demands.attach_ends.on_by_default()
    bold_on_top: Switch = Demands.bold_on_top.on_by_default()


REQUESTS: dict[str, type[Options]] = {
    "case": CaseRequest,
    "render": RenderRequest,
    "solve": SolveRequest,
    "compare": CompareRequest,
}
