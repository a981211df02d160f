"""The command line's options for a comparison sheet, and the defaults that Python shares."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from edgecasing.drawings.errors import InputError, unknown
from edgecasing.solvers.names import OBJECTIVES, model_named, objective_named

BASELINES = ("uncased", "file-order", "slope")
DEFAULT_OBJECTIVES = tuple(OBJECTIVES)[:5]  # the paper's
DEFAULT_MODELS = ("stacking", "weaving")
DEFAULT_BASELINES = BASELINES[:2]


def listed(names: object) -> list[str]:
    """Names given one by one or with commas."""
    parts = names if isinstance(names, Iterable) and not isinstance(names, str) else [names or ""]
    return [name.strip() for part in parts for name in str(part).split(",") if name.strip()]


def baseline_named(name: str) -> str:
    if name not in (*BASELINES, "none"):
        raise unknown("baseline", name, [*BASELINES, "none"])
    return name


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
        objective_named,
        DEFAULT_OBJECTIVES,
        f"With commas, from {', '.join(OBJECTIVES)}. By default the first five, which are the paper's.",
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
