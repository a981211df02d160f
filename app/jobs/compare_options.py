"""The command line's options for a comparison sheet."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ...drawings.errors import InputError
from ...solvers.models.names import model_named
from ...solvers.objectives.names import OBJECTIVE_NAMES
from ..panel_names import DEFAULT_BASELINES, DEFAULT_MODELS, DEFAULT_OBJECTIVES, baseline_named, listed
from .solve_options import objective_name


def _names(flags: list[str], look_up: Callable[[str], object], default: tuple[str, ...], text: str) -> click.Option:
    def check(_context: click.Context, _option: click.Parameter, given: Any) -> list[str]:
        try:
            for name in listed(given):
                look_up(name)
        except InputError as error:
            raise click.BadParameter(str(error)) from None
        return listed(given or default)

    return click.Option(flags, multiple=True, callback=check, metavar="NAMES", help=text)


OPTIONS = [
    _names(
        ["--objectives", "--objective"],
        objective_name,
        DEFAULT_OBJECTIVES,
        f"With commas, from {', '.join(OBJECTIVE_NAMES)}. By default the first five, which are the paper's.",
    ),
    _names(
        ["--models", "--model"], model_named, DEFAULT_MODELS, "From stacking, weaving (both by default), realizable."
    ),
    _names(
        ["--baselines"],
        baseline_named,
        DEFAULT_BASELINES,
        "Unsolved panels to show first: uncased, file-order (both by default), slope; or none.",
    ),
    click.Option(
        ["--columns"],
        type=click.IntRange(1),
        metavar="N",
        help="Panels in a row. By default, whatever makes them largest.",
    ),
    click.Option(
        ["--reference"],
        metavar="PANEL",
        help="Ring the crossings that differ from this panel: its letter, a baseline, or OBJECTIVE/MODEL.",
    ),
    click.Option(["--table-on-sheet"], is_flag=True, help="Set the table of scores under the panels."),
    click.Option(
        ["--table", "tables"],
        type=Path,
        multiple=True,
        metavar="FILE",
        help="Write the table as .csv, .md or .tex. Repeatable.",
    ),
]
