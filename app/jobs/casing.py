"""The job `case`: gaps cut into a finished figure's file."""

from collections.abc import Sequence
from pathlib import Path

from ...drawings.input_files import FileName
from ...figures.formats.kinds import packed_for
from ..in_place.documents import CasedDocument, case_document
from ..in_place.sources import open_source
from ..in_place.telling import doubt_note, give_warnings, summary, unchanged_note
from ..notices import tell
from ..options.requests import CaseRequest
from ..reports.score_table import ScoreTable
from .outputs import Outcome


def run_case(source: FileName, outputs: Sequence[Path], request: CaseRequest, *, summarised: bool = False) -> Outcome:
    """Only a DOT file can have more than one output, as Graphviz draws it in either format.

    The command is `summarised`: it has no use for the outcome's report, and needs no warning of figures in doubt.
    """
    reported = not summarised or request.report is not None
    documents = {output: open_source(source, output) for output in outputs}
    results = {
        output: case_document(document, request, reported=reported, may_fork=summarised)
        for output, document in documents.items()
    }
    for cased in results.values():
        cased.warnings.extend(unchanged_note(cased, request, summarised=summarised))
        give_warnings(cased)
        tell(cased.name, [] if summarised else doubt_note(cased))
    first = results[outputs[0]]
    files = {output: packed_for(cased.data, str(output)) for output, cased in results.items()}
    if request.proof:
        from .proof import proof_sheet

        unread = [index for index, page in first.pages.items() if page.unread]
        files[request.proof] = proof_sheet(documents[outputs[0]], first.data, first.figures, unread)
    return Outcome(files, first.report, lambda: _table(first), summary(first, request)).with_report(request.report)


def _table(cased: CasedDocument) -> ScoreTable:
    rows = [(figure.name, figure.row) for figure in cased.figures if figure.row]
    return ScoreTable([(f"figure {name}: " * (len(rows) > 1) + row[0], row[1], row[2]) for name, row in rows])
