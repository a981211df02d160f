"""The options of a comparison sheet."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ...drawings.errors import InputError, unknown
from ...drawings.input_files import FileName
from ...solvers.models.names import model_named
from ...solvers.objectives.names import OBJECTIVE_NAMES
from .checks import Names, Switch, as_path, counted_from_one, each, listed, number, switch
from .option import Option, Options
from .solving import objective_name

BASELINES = ("uncased", "file-order", "slope", "depth")
DEFAULT_OBJECTIVES = OBJECTIVE_NAMES[:5]  # the paper's
DEFAULT_MODELS = ("stacking", "weaving")
DEFAULT_BASELINES = BASELINES[:2]
TABLE_SUFFIXES = (".csv", ".md", ".tex")

Listed = Option[Names | None, tuple[str, ...]]


def _at_least_one(kind: str, look_up: Callable[[str], str]) -> Callable[[object], tuple[str, ...]]:
    def check(names: object) -> tuple[str, ...]:
        if not (found := tuple(dict.fromkeys(map(look_up, listed(names))))):
            raise InputError(f"compare needs at least one {kind}")
        return found

    return check


def _baselines(names: object) -> tuple[str, ...]:
    for name in (name for name in listed(names) if name not in (*BASELINES, "none")):
        raise unknown("baseline", name, [*BASELINES, "none"])
    return tuple(name for name in dict.fromkeys(listed(names)) if name != "none")


def _table(name: object) -> Path:
    if (path := as_path(name)).suffix.lower() not in TABLE_SUFFIXES:
        raise InputError(f"{path}: {unknown('table format', path.suffix, TABLE_SUFFIXES)}")
    return path


class Panels(Options):
    title = "Panels"

    objectives: Listed = Option(
        _at_least_one("objective", objective_name),
        "NAMES",
        f"With commas, from {', '.join(OBJECTIVE_NAMES)}. By default the first five, which are the paper's.",
        default=DEFAULT_OBJECTIVES,
        many=True,
        flags=("--objectives", "--objective"),
    )
    models: Listed = Option(
        _at_least_one("model", model_named),
        "NAMES",
        "From stacking, weaving (both by default), realizable.",
        default=DEFAULT_MODELS,
        many=True,
        flags=("--models", "--model"),
    )
    baselines: Listed = Option(
        _baselines,
        "NAMES",
        "Unsolved panels to show first: uncased, file-order (both by default), slope, depth (by z); or none.",
        default=DEFAULT_BASELINES,
        many=True,
    )
    columns: Option[int | None, int | None] = Option(
        counted_from_one, "N", "Panels in a row. By default, whatever makes them largest.", from_word=number
    )
    reference: Option[str | None, str | None] = Option(
        str, "PANEL", "Ring the crossings that differ from this panel: its letter, a baseline, or OBJECTIVE/MODEL."
    )
    redraw: Switch = switch("Draw a finished figure's edges afresh, as render does, in place of the figure itself.")
    table_on_sheet: Switch = switch("Set the table of scores under the panels.")
    table: Option[FileName | Sequence[FileName] | None, tuple[Path, ...]] = Option(
        each(_table),
        "FILE",
        "Write the table as .csv, .md or .tex. Repeatable.",
        default=(),
        many=True,
        files="written",
    )
