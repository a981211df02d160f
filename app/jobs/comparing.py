"""The job `compare`: a sheet of casings side by side."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from string import ascii_lowercase
from typing import Any

import numpy as np

from ...drawings.depth import checked_z
from ...drawings.drawing import Drawing
from ...drawings.errors import option_name, plural, unknown
from ...drawings.input_files import FileName
from ...renderer.sheet import Panel, Sheet, compose_sheet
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
from .reading import read_drawing
from .solving import solve_cells


def run_compare(source: FileName, outputs: Sequence[Path], request: CompareRequest) -> Outcome:
    style = request.made_style()
    return compared(read_drawing(source, request), outputs, request, style)


def compared(drawing: Drawing, outputs: Sequence[Path], request: CompareRequest, style: Style) -> Outcome:
    """Everything that can be wrong with the request is found before the solving starts."""
    baselines, columns = request.baselines, request.columns
    cells = [(objective, model) for objective in request.objectives for model in request.models]
    names = [*baselines, *map("/".join, cells)]
    reference = None if request.reference is None else _panel_named(request.reference, names)

    if "depth" in baselines:
        checked_z(drawing, option_name("baselines", "depth"))
    table_rows = 1 + len(names) - baselines.count("uncased") if request.table_on_sheet else 0
    strokes = partial(panel_strokes, style=style, panels=len(names), columns=columns, table_rows=table_rows)
    solved = solve_cells(drawing, cells, request, strokes=strokes, hops=style.hops, weights=FigureSizes(style).weights)
    panels = [*(_baseline_panel(name, solved[0]) for name in baselines), *map(_solved_panel, solved)]
    panels = [panel._replace(title=f"({ascii_lowercase[n]}) {panel.title}") for n, panel in enumerate(panels)]
    rows: list[Row] = [(panel.title, panel.casing.scores, "") for panel in panels[: len(baselines)] if panel.cased]
    rows += [row_of(casing, f"({ascii_lowercase[n]}) ") for n, casing in enumerate(solved, len(baselines))]
    table = ScoreTable(rows)
    if reference is not None:
        panels = [_against(panel, panels[reference], ascii_lowercase[reference]) for panel in panels]

    sheet = compose_sheet(panels, style, columns, table.cells() if request.table_on_sheet else [])
    files = {path: encode(sheet.scene, path, style.dpi, sheet.warnings) for path in outputs}
    files |= {path: table.encode(path) for path in request.table}
    tell(drawing.name, sheet.warnings)
    return Outcome(files, partial(_report, solved, sheet), lambda: table).with_report(request.report)


def _report(solved: Sequence[Casing], sheet: Sheet) -> dict[str, Any]:
    panels = zip(solved, sheet.figures[-len(solved) :], strict=True)
    return {"format": REPORT_FORMAT, "panels": [casing.report() | {"figure": figure} for casing, figure in panels]}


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
    casing = {"slope": by_slope, "depth": by_depth}.get(name, by_file_order)(solved.arrangement)
    if name == "uncased":
        return Panel(casing, "Uncased", plural(len(casing.arrangement.points), "crossing"), cased=False)
    title = {"slope": "Slope rule", "depth": "True depth"}.get(name, "File order")
    return Panel(casing, title, plural(int(casing.scores["total_switches"]), "switch", "switches"))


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
