"""`edgecasing.compare`."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from string import ascii_lowercase
from typing import Any

import numpy as np

from ..drawings.drawing import Drawing
from ..drawings.errors import InputError, plural, quote, unknown
from ..renderer.sheet import Panel, Sheet, compose_sheet
from ..renderer.sheet_grid import panel_strokes
from ..renderer.style.style import Style, make_style
from ..renderer.writers.output import as_path, encode, figure_suffix, write_files
from ..solvers.baselines import by_file_order, by_slope
from ..solvers.casing import REPORT_FORMAT, Casing
from ..solvers.models.names import model_named
from ..solvers.objectives.catalogue import OBJECTIVES, objective_named
from .notices import tell
from .panel_names import DEFAULT_BASELINES, DEFAULT_MODELS, DEFAULT_OBJECTIVES, baseline_named, listed
from .score_table import Row, ScoreTable, figure_of, papers_spelling, row_of, table_suffix, verdict
from .solving import PinSource, solve_cells

Names = str | Sequence[str]
FilePath = str | os.PathLike[str]


def compare(
    drawing: Drawing,
    path: FilePath,
    *,
    objectives: Names = DEFAULT_OBJECTIVES,
    models: Names = DEFAULT_MODELS,
    baselines: Names = DEFAULT_BASELINES,
    columns: int | None = None,
    reference: str | None = None,
    table_on_sheet: bool = False,
    table: FilePath | Sequence[FilePath] = (),
    time_limit: float | None = None,
    clearance: float | None = None,
    pins: PinSource | list[PinSource] | None = None,
    attach_ends: bool = False,
    **style: Any,
) -> dict[str, Any]:
    """Draw one sheet with a panel for each objective in each model, and return the panels' reports.

    `baselines` are the unsolved panels that come first: "uncased", "file-order", "slope". Crossings that differ
    from the `reference` panel (its letter, a baseline or "objective/model") are ringed. `table` names .csv, .md
    or .tex files for the scores. The other keywords are those of `solve` and `render`.
    """
    objectives, models = style.pop("objective", objectives), style.pop("model", models)  # as `solve` spells them
    choices = {"objectives": objectives, "models": models, "baselines": baselines, "columns": columns}
    choices |= {"reference": reference, "table_on_sheet": table_on_sheet}
    solving = {"time_limit": time_limit, "clearance": clearance, "pins": pins, "attach_ends": attach_ends}
    tables = [as_path(name) for name in (table if isinstance(table, list | tuple) else [table] if table else [])]
    comparison = make_comparison(drawing, choices, solving, make_style(style), [as_path(path)], tables)
    write_files(comparison.files)
    tell(drawing.name, comparison.sheet.warnings)
    return comparison.report()


@dataclass(frozen=True)
class Comparison:
    solved: Sequence[Casing]
    sheet: Sheet
    table: ScoreTable
    files: dict[Path, bytes]

    def report(self) -> dict[str, Any]:
        panels = zip(self.solved, self.sheet.figures[-len(self.solved) :], strict=True)
        return {"format": REPORT_FORMAT, "panels": [casing.report() | {"figure": figure} for casing, figure in panels]}


def make_comparison(
    drawing: Drawing,
    choices: Mapping[str, Any],
    solving: Mapping[str, Any],
    style: Style,
    paths: Sequence[Path],
    tables: Sequence[Path],
) -> Comparison:
    """Everything that can be wrong with the arguments is found before the solving starts."""
    for path in paths:
        figure_suffix(path)
    for path in tables:
        table_suffix(path)
    objectives = _distinct(objective_named(name).name for name in listed(choices["objectives"]))
    models = _distinct(map(model_named, listed(choices["models"])))
    baselines = _distinct(baseline_named(name) for name in listed(choices["baselines"]) if name != "none")
    cells, columns = [(objective, model) for objective in objectives for model in models], choices["columns"]
    if not cells:
        raise InputError("compare needs at least one objective and one model")
    if columns is not None and (not isinstance(columns, int) or columns < 1):
        raise InputError(f"columns: {quote(columns)} is not a whole number from 1 up")
    names = [*baselines, *map("/".join, cells)]
    reference = None if choices["reference"] is None else _panel_named(choices["reference"], names)

    table_rows = 1 + len(names) - baselines.count("uncased") if choices["table_on_sheet"] else 0
    strokes = partial(panel_strokes, style=style, panels=len(names), columns=columns, table_rows=table_rows)
    solved = solve_cells(drawing, cells, **solving, strokes=strokes, hops=style.hops)
    panels = [*(_baseline_panel(name, solved[0]) for name in baselines), *map(_solved_panel, solved)]
    panels = [panel._replace(title=f"({ascii_lowercase[n]}) {panel.title}") for n, panel in enumerate(panels)]
    rows: list[Row] = [(panel.title, panel.casing.scores, "") for panel in panels[: len(baselines)] if panel.cased]
    rows += [row_of(casing, f"({ascii_lowercase[n]}) ") for n, casing in enumerate(solved, len(baselines))]
    table = ScoreTable(rows)
    if reference is not None:
        panels = [_against(panel, panels[reference], ascii_lowercase[reference]) for panel in panels]

    sheet = compose_sheet(panels, style, columns, table.cells() if choices["table_on_sheet"] else [])
    files = {path: encode(sheet.scene, path, style.dpi, sheet.warnings) for path in paths}
    return Comparison(solved, sheet, table, files | {path: table.encode(path) for path in tables})


def _distinct(names: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(names))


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
    casing = (by_slope if name == "slope" else by_file_order)(solved.arrangement)
    if name == "uncased":
        return Panel(casing, "Uncased", plural(len(casing.arrangement.points), "crossing"), cased=False)
    title = "Slope rule" if name == "slope" else "File order"
    return Panel(casing, title, plural(int(casing.scores["total_switches"]), "switch", "switches"))


def _solved_panel(casing: Casing) -> Panel:
    objective = OBJECTIVES[casing.objective]
    if objective.whole:
        value = plural(int(casing.value), *objective.unit)
    else:
        value = f"{objective.unit[0]} {figure_of(casing.value).replace('inf', '∞')}"
    caption = f"{casing.model}: {value}, {verdict(casing)}"
    return Panel(casing, papers_spelling(casing.objective), caption, group=casing.objective)


def _against(panel: Panel, reference: Panel, letter: str) -> Panel:
    if panel is reference or not panel.cased:
        return panel
    a = panel.casing.arrangement
    differ = np.unique(a.crossing[panel.casing.bridge != reference.casing.bridge])
    note = f"{plural(len(differ), 'crossing differs', 'crossings differ')} from ({letter})"
    return panel._replace(ringed=a.points[differ], caption=f"{panel.caption}\n{note}")
