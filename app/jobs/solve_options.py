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
from ..notices import tell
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


ATTACH_ENDS = click.Option(
    ["--attach-ends"],
    is_flag=True,
    help="Put an edge on top wherever a gap would cut it off its vertex or arrowhead. A pin outranks this.",
)

SHARED_OPTIONS = [
    ATTACH_ENDS,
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
    click.Option(
        ["--keep-rest"],
        is_flag=True,
        help="With --flip, leave the other crossings as they are, as far as the model allows.",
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
        ["--from-report"],
        metavar="FILE",
        help="Do not solve: take the casing from a saved report of the same INPUT. A --flip then keeps the rest.",
    ),
]


def shared_arguments(options: dict[str, Any]) -> dict[str, Any]:
    """The keyword arguments of `solve_cells` that the parsed SHARED_OPTIONS among `options` ask for."""
    flags = {kind: options[f"pin_{kind}"] for kind in ("over", "top", "bridge", "flip")}
    return {
        "time_limit": options["time_limit"],
        "clearance": options["clearance"],
        "pins": [*options["pin_files"], flags],
        "attach_ends": options["attach_ends"],
        "keep_rest": options["keep_rest"],
        "progress": ProgressLine(sys.stderr) if sys.stderr.isatty() else None,
    }


def solve_with(drawing: Drawing, options: dict[str, Any], **figure: Any) -> Casing:
    """Solve as the parsed OPTIONS among `options` ask. `figure` holds the `strokes` and `hops` of `solve_cells`."""
    from ..restoring import restored
    from ..solving import solve_cells, solving_warnings

    if options["from_report"] is None:
        cell = options["objective"] or OBJECTIVE_NAMES[0], options["model"] or "weaving"
        return solve_cells(drawing, [cell], **shared_arguments(options), **figure)[0]
    check_from_report(options)
    casing = restored(drawing, options["from_report"], flips=options["pin_flip"], **figure)
    tell(drawing.name, solving_warnings([casing]))
    return casing


def check_from_report(options: dict[str, Any]) -> None:
    for option in OPTIONS if options["from_report"] is not None else ():
        value = options[str(option.name)]
        given = value if option.is_flag else value not in (None, ())
        if given and option.name not in ("from_report", "pin_flip", "keep_rest"):
            raise click.UsageError(f"--from-report takes a casing as it is, so it cannot go with {option.opts[0]}")
