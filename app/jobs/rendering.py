"""The job `render`: a graph drawn afresh."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...drawings.depth import of_lines
from ...drawings.input_files import FileName
from ...renderer.compose import Figure, compose
from ...renderer.gaps.attachment import near_ends
from ...renderer.writers.output import encode
from ...solvers.casing import Casing
from ...solvers.near_ends import Attachment
from ..collector import collector_paused
from ..notices import tell
from ..options.requests import RenderRequest
from ..reports.score_table import ScoreTable, row_of
from .figure_sizes import FigureSizes
from .outputs import Outcome
from .reading import read_drawing
from .solving import casing_for


def run_render(source: FileName, outputs: Sequence[Path], request: RenderRequest) -> Outcome:
    sizes = FigureSizes(request.made_style())
    casing = casing_for(read_drawing(source, request), request, **sizes.keywords())
    return drawn(casing, sizes, outputs).with_report(request.report)


def drawn(casing: Casing, sizes: FigureSizes, outputs: Sequence[Path]) -> Outcome:
    figure, files = _figure_files(casing, sizes, outputs)
    tell(casing.drawing.name, [note for note in figure.warnings if note not in casing.end_warnings])  # told already
    return Outcome(files, lambda: _figure_report(casing, figure), lambda: ScoreTable([row_of(casing)]))


@collector_paused()
def _figure_files(casing: Casing, sizes: FigureSizes, paths: Sequence[Path]) -> tuple[Figure, dict[Path, bytes]]:
    figure = compose(sizes.layout(casing.arrangement), casing)
    figure.warnings.extend(_in_figure(casing, sizes).end_warnings)
    return figure, {path: encode(figure.scene, path, sizes.style.dpi, figure.warnings) for path in paths}


def _in_figure(casing: Casing, sizes: FigureSizes) -> Casing:
    """The casing with the near ends and the weights of this figure, whichever it was solved for."""
    a = casing.arrangement
    near = near_ends(a, sizes.strokes(a))
    solved = casing.attachment or Attachment(near, a.allowed)
    resized = bool((near.claims(a) > solved.near.claims(a)).any())
    weight, hops = of_lines(a.drawing, sizes.weights(a))[a.edge], sizes.style.hops
    boldness = casing.boldness and replace(casing.boldness, weight=weight, hops=hops)
    return replace(casing, attachment=replace(solved, near=near, resized=resized, hops=hops), boldness=boldness)


@collector_paused()
def _figure_report(casing: Casing, figure: Figure) -> dict[str, Any]:
    """The figure's own count of detached ends takes the place of the casing's."""
    report = casing.report()
    notes = [note for note in report["warnings"] if note not in casing.end_warnings]
    return report | {"figure": figure.report, "warnings": notes + figure.warnings}
