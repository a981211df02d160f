"""The command line's options for solving."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import click

from ...drawings.errors import InputError
from ...solvers.models.names import MODELS, model_named
from ...solvers.objectives.names import OBJECTIVE_NAMES
from .progress import ProgressLine

if TYPE_CHECKING:
    from ...drawings.drawing import Drawing
    from ...solvers.casing import Casing


class _Name(click.Choice):
    """A choice that takes other spellings too, and suggests the nearest."""

    def __init__(self, choices: Iterable[str], look_up: Callable[[str], str]) -> None:
        super().__init__(list(choices))
        self.look_up = look_up

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        try:
            return self.look_up(value)
        except InputError as error:
            self.fail(str(error), param, ctx)


def objective_name(name: str) -> str:
    """The objectives themselves are imported only when one is named, so that help is instant."""
    from ...solvers.objectives.catalogue import objective_named

    return objective_named(name).name


def _amount(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not 0 <= value < math.inf:
        raise click.BadParameter(f"expected a finite number that is not negative, not {value:g}")
    return value


SHARED_OPTIONS = [
    click.Option(
        ["--time-limit"],
        type=float,
        callback=_amount,
        metavar="SECONDS",
        help="Search by the clock. Without this, a search does a fixed amount of work, so results repeat.",
    ),
    click.Option(
        ["--clearance"],
        type=float,
        callback=_amount,
        metavar="DISTANCE",
        help="In drawing units. Crossings this close count as one, and an edge is on top this close to its vertex.",
    ),
    click.Option(
        ["--over", "pin_over"],
        nargs=2,
        multiple=True,
        metavar="EDGE EDGE",
        help="Pin the first edge over the second. An edge is its number from 0, or its vertices as a-b.",
    ),
    click.Option(["--top", "pin_top"], multiple=True, metavar="EDGE", help="Pin an edge on top everywhere."),
    click.Option(
        ["--bridge", "pin_bridge"],
        type=(int, str),
        multiple=True,
        metavar="N EDGE",
        help="Pin an edge on top at crossing N, counted from 0 as in the report.",
    ),
    click.Option(
        ["--flip", "pin_flip"],
        type=int,
        multiple=True,
        metavar="N",
        help="Give crossing N another bridge than it gets without any --flip.",
    ),
    click.Option(["--pins", "pin_files"], multiple=True, metavar="FILE", help="Read pins from a JSON file."),
]

OPTIONS = [
    click.Option(
        ["--objective"],
        type=_Name(OBJECTIVE_NAMES, objective_name),
        metavar="NAME",
        help="\b\nWhat to optimise:\n"
        + "\n".join(f"  {name}" for name in OBJECTIVE_NAMES).replace("\n", " (default)\n", 1),
    ),
    click.Option(
        ["--model"],
        type=_Name(MODELS, model_named),
        metavar="NAME",
        help="weaving (default): any bridge at each crossing; stacking: one order of all edges; realizable: straight"
        " segments in space.",
    ),
    *SHARED_OPTIONS,
    click.Option(
        ["--from-report"], metavar="FILE", help="Do not solve: take the casing from a saved report of the same INPUT."
    ),
]


def shared_arguments(options: dict[str, Any]) -> dict[str, Any]:
    """The keyword arguments of `solve` and `solve_cells` that the parsed SHARED_OPTIONS among `options` ask for."""
    flags = {kind: options[f"pin_{kind}"] for kind in ("over", "top", "bridge", "flip")}
    return {
        "time_limit": options["time_limit"],
        "clearance": options["clearance"],
        "pins": [*options["pin_files"], flags],
        "progress": ProgressLine(sys.stderr) if sys.stderr.isatty() else None,
    }


def solve_with(drawing: Drawing, options: dict[str, Any]) -> Casing:
    """Solve as the parsed OPTIONS among `options` ask."""
    from ..restoring import restore
    from ..solving import solve

    if options["from_report"] is None:
        cell = {key: options[key] for key in ("objective", "model") if options[key]}
        return solve(drawing, **cell, **shared_arguments(options))
    for option in OPTIONS:
        if option.name != "from_report" and options[str(option.name)] not in (None, ()):
            raise click.UsageError(f"--from-report takes a casing as it is, so it cannot go with {option.opts[0]}")
    return restore(drawing, options["from_report"])
