"""The job `compare`: a sheet of casings side by side."""

from collections.abc import Callable, Container, Sequence
from functools import partial
from pathlib import Path
from string import ascii_lowercase
from typing import Any

import numpy as np

from ...drawings.depth import checked_z
from ...drawings.drawing import Drawing
from ...drawings.errors import OptionError, option_name, plural, unknown
from ...drawings.input_files import FileName, read_bytes, title_of
from ...figures.document import Document
from ...figures.formats.kinds import open_figure
from ...renderer.sheet import Cell, Panel, compose_sheet
from ...renderer.sheet_grid import panel_strokes
from ...renderer.style.style import Style
from ...renderer.writers.output import encode
from ...solvers.baselines import by_depth, by_file_order, by_slope
from ...solvers.casing import REPORT_FORMAT, Casing
from ...solvers.models.names import model_named
from ...solvers.objectives.catalogue import OBJECTIVES, objective_named
from ..notices import tell
from ..options.requests import CompareRequest
from ..reports.score_table import Row, ScoreTable, papers_spelling, row_of, score_text, verdict
from .figure_sizes import FigureSizes
from .outputs import Outcome
from .own_panels import as_for_case, restyling, unfit
from .reading import finished_kind, read_drawing
from .solving import solve_cells

RULES = {"file-order": by_file_order, "slope": by_slope, "depth": by_depth}
TITLES = {"file-order": "File order", "slope": "Slope rule", "depth": "True depth"}


def run_compare(source: FileName, outputs: Sequence[Path], request: CompareRequest) -> Outcome:
    return compared_file(source, outputs, request, request.made_style())


def compared_file(
    source: FileName, outputs: Sequence[Path], request: CompareRequest, style: Style, data: bytes | None = None
) -> Outcome:
    """A finished figure is shown itself wherever that can be done. `data` is the file's, if it has been read."""
    data = read_bytes(source) if data is None else data
    if not request.redraw and (kind := finished_kind(source, data, request)):
        name, restyled = title_of(source), restyling(style, request.flip_y)
        causes = {path: cause for path in outputs if (cause := restyled or unfit(kind, path))}
        for path, cause in causes.items():
            tell(name, [f"{path.name} shows its edges redrawn, without its labels: {cause}"])
        if len(causes) < len(outputs):
            return _own_panels(open_figure(data, name, kind), outputs, causes, request, style)
    return compared(read_drawing(source, request, data), outputs, request, style)


def compared(drawing: Drawing, outputs: Sequence[Path], request: CompareRequest, style: Style) -> Outcome:
    """With panels that are drawn afresh. All are solved together."""
    if request.margin:
        cause = f"it applies only to a finished figure's own panels; for others there is {option_name('casing_width')}"
        raise OptionError(f"{CompareRequest.margin.label}: {cause}")
    plan = _Plan(request, drawing)
    strokes = partial(panel_strokes, style=style, panels=plan.count, columns=request.columns, table_rows=plan.rows)
    weights = FigureSizes(style).weights
    solved = solve_cells(drawing, plan.cells, request, strokes=strokes, hops=style.hops, weights=weights)
    panels, table = plan.panels(solved)
    sheet = compose_sheet(panels, style, request.columns, plan.on_sheet(table))
    files = {path: encode(sheet.scene, path, style.dpi, sheet.warnings) for path in outputs}
    tell(drawing.name, sheet.warnings)
    placed = list(zip(solved, sheet.figures[-len(solved) :], strict=True))
    return plan.outcome(files, table, lambda: [casing.report() | {"figure": figure} for casing, figure in placed])


def _own_panels(
    document: Document, outputs: Sequence[Path], redrawn: Container[Path], request: CompareRequest, style: Style
) -> Outcome:
    """Each panel is solved alone, as `case` solves it. Sheets that must be `redrawn` show the same casings."""
    from ...figures.sheets.panels import own_sheet
    from ..in_place.versions import Versions

    versions = Versions(document, as_for_case(request, style))
    plan = _Plan(request, versions.drawing)
    grid = versions.original.grid(style, plan.count, request.columns, plan.rows)
    seconds = request.time_limit and request.time_limit / len(plan.cells)
    solved, written = zip(*(versions.solved(*cell, seconds) for cell in plan.cells), strict=True)
    baselines = [versions.by_rule(RULES[name]) if name in RULES else versions.uncased() for name in request.baselines]
    panels, table = plan.panels(solved)

    sheet = own_sheet(versions.original, panels, style, grid, plan.on_sheet(table), versions.ring)
    shown = [version.data for version in (*baselines, *written)]
    files = {path: sheet.encode(shown, path, style.dpi) for path in outputs if path not in redrawn}
    if others := [path for path in outputs if path in redrawn]:
        afresh = compose_sheet(panels, style, request.columns, plan.on_sheet(table))
        files |= {path: encode(afresh.scene, path, style.dpi, afresh.warnings) for path in others}
        sheet.warnings.extend(afresh.warnings)
    reports = [
        version.report | {"figure": version.report["figure"] | sheet.placing(number)}
        for number, version in enumerate(written, len(baselines))
    ]
    tell(document.name, [*versions.notes, *_warnings_of(reports), *sheet.warnings])
    return plan.outcome(files, table, lambda: reports)


def _warnings_of(reports: Sequence[dict[str, Any]]) -> list[str]:
    """Those that all panels share. The first panel that has others speaks for the rest."""
    shared = [note for note in reports[0]["warnings"] if all(note in report["warnings"] for report in reports)]
    for report in reports:
        if own := [note for note in report["warnings"] if note not in shared]:
            return [*shared, *(f"in {report['objective']}/{report['model']}, {note}" for note in own)]
    return shared


class _Plan:
    """The panels that a request asks for. Everything that can be wrong with it is found before the solving starts."""

    def __init__(self, request: CompareRequest, drawing: Drawing) -> None:
        self.request, baselines = request, request.baselines
        self.cells = [(objective, model) for objective in request.objectives for model in request.models]
        names = [*baselines, *map("/".join, self.cells)]
        self.count = len(names)
        self.rows = 1 + len(names) - baselines.count("uncased") if request.table_on_sheet else 0  # of the table
        self.reference = None if request.reference is None else _panel_named(request.reference, names)
        if "depth" in baselines:
            checked_z(drawing, option_name("baselines", "depth"))

    def panels(self, solved: Sequence[Casing]) -> tuple[list[Panel], ScoreTable]:
        baselines, reference = self.request.baselines, self.reference
        panels = [*(_baseline_panel(name, solved[0]) for name in baselines), *map(_solved_panel, solved)]
        panels = [panel._replace(title=f"({ascii_lowercase[n]}) {panel.title}") for n, panel in enumerate(panels)]
        rows: list[Row] = [(panel.title, panel.casing.scores, "") for panel in panels[: len(baselines)] if panel.cased]
        rows += [row_of(casing, f"({ascii_lowercase[n]}) ") for n, casing in enumerate(solved, len(baselines))]
        if reference is not None:
            panels = [_against(panel, panels[reference], ascii_lowercase[reference]) for panel in panels]
        return panels, ScoreTable(rows)

    def on_sheet(self, table: ScoreTable) -> Sequence[Sequence[Cell]]:
        return table.cells() if self.request.table_on_sheet else []

    def outcome(
        self, sheets: dict[Path, bytes], table: ScoreTable, reports: Callable[[], list[dict[str, Any]]]
    ) -> Outcome:
        files = sheets | {path: table.encode(path) for path in self.request.table}
        outcome = Outcome(files, lambda: {"format": REPORT_FORMAT, "panels": reports()}, lambda: table)
        return outcome.with_report(self.request.report)


def _panel_named(wanted: str, names: Sequence[str]) -> int:
    name = str(wanted).strip("() ").lower()
    if "/" in name:
        objective, model = name.split("/", 1)
        name = f"{objective_named(objective).name}/{model_named(model)}"
    for number, known in enumerate(names):
        if name in (known, ascii_lowercase[number]) and known != "uncased":
            return number
    cased = [f"{ascii_lowercase[number]} or {known}" for number, known in enumerate(names) if known != "uncased"]
    raise unknown("reference panel", wanted, cased)


def _baseline_panel(name: str, solved: Casing) -> Panel:
    casing = RULES.get(name, by_file_order)(solved.arrangement)
    if name == "uncased":
        return Panel(casing, "Uncased", plural(len(casing.arrangement.points), "crossing"), cased=False)
    return Panel(casing, TITLES[name], plural(int(casing.scores["total_switches"]), "switch", "switches"))


def _solved_panel(casing: Casing) -> Panel:
    objective = OBJECTIVES[casing.objective]
    if objective.whole:
        value = plural(int(casing.value), *objective.unit)
    else:
        value = f"{objective.unit[0]} {score_text(casing.value).replace('inf', '∞')}"
    caption = f"{casing.model}: {value}, {verdict(casing)}"
    return Panel(casing, papers_spelling(casing.objective), caption, group=casing.objective)


def _against(panel: Panel, reference: Panel, letter: str) -> Panel:
    if panel is reference or not panel.cased:
        return panel
    a = panel.casing.arrangement
    differ = np.unique(a.crossing[panel.casing.bridge != reference.casing.bridge])
    note = f"{plural(len(differ), 'crossing differs', 'crossings differ')} from ({letter})"
    return panel._replace(ringed=a.points[differ], caption=f"{panel.caption}\n{note}")
