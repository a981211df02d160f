"""The job `case`: gaps cut into a finished figure's file."""

from collections.abc import Sequence
from pathlib import Path

from ...drawings.errors import option_name, plural
from ...drawings.input_files import FileName
from ..in_place.files import CasedFile, case_document, open_source
from ..options.requests import CaseRequest
from ..reports.score_table import ScoreTable, row_of, score_text, verdict
from .outputs import Outcome


def run_case(source: FileName, outputs: Sequence[Path], request: CaseRequest) -> Outcome:
    """Only a DOT file can have more than one output, as Graphviz draws it in either format."""
    results = {output: case_document(open_source(source, output), request) for output in outputs}
    first = results[outputs[0]]
    several = len(first.pages) > 1
    rows = [(page, f"page {index + 1}: " * several) for index, page in first.pages.items()]
    return Outcome(
        {output: cased.data for output, cased in results.items()},
        first.report,
        lambda: ScoreTable([row_of(page.casing, prefix) for page, prefix in rows if page.crossings or not several]),
        _summary(first),
    ).with_report(request.report)


def _summary(cased: CasedFile) -> str:
    """A line for each page that got gaps."""
    lines = [
        f"{page.graph.drawing.name}: {plural(page.graph.count, 'edge')}, {plural(page.crossings, 'crossing')}"
        + (f" ({page.crowded:,} crowded)" if page.crowded else "")
        + f": {page.casing.objective} {score_text(page.casing.value)}, {verdict(page.casing)}"
        for page in cased.pages.values()
        if page.crossings
    ]
    shown = any(page.request.show for page in cased.pages.values())
    return "\n".join(lines) + (f"; {option_name('show', 'edges')} draws what was found" if lines and not shown else "")
