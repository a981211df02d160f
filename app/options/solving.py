"""The options that decide who is on top."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Self

from ...drawings.errors import OptionError, unknown
from ...drawings.input_files import FileName
from ...solvers.models.names import model_named
from ...solvers.objectives.names import OBJECTIVE_NAMES
from .checks import Switch, amount, data_or_file, each, function, number, several, switch, whole_number
from .option import Option, Options

Stored = Mapping[str, Any] | FileName  # pins or a report: the data, or its file
Edge = int | str
PIN_OPTIONS = ("over", "top", "bridge", "flip")
DEPTHS = ("z", "drawn")


def objective_name(name: str) -> str:
    """The objectives themselves are imported only when one is named, so that help is instant."""
    from ...solvers.objectives.catalogue import objective_named

    return objective_named(name).name


def depth_name(name: object) -> str:
    if not isinstance(name, str) or name.lower() not in DEPTHS:
        raise unknown("depth", name, DEPTHS)
    return name.lower()


class Demands(Options):
    """What every casing of a drawing is to keep, whatever its objective and model, and how long to search."""

    title = "Solving"

    attach_ends: Switch = switch(
        "Put an edge on top wherever a gap would cut it off its vertex or arrowhead. A pin outranks this."
    )
    bold_on_top: Switch = switch(
        "Make an edge the bridge over any with half its weight, which is width times contrast with the ground."
    )
    depth: Option[str | None, str | None] = Option(
        depth_name,
        "WAY",
        "Put the nearer edge on top. z: by the vertices' z coordinates; drawn: the edge that is drawn or listed later.",
    )
    time_limit: Option[float | None, float | None] = Option(
        amount,
        "SECONDS",
        "Search by the clock. Without this, a search does a fixed amount of work, so results repeat.",
        from_word=number,
    )
    clearance: Option[float | None, float] = Option(
        amount,
        "DISTANCE",
        "In drawing units. Crossings this close count as one, and an edge is on top this close to its vertex.",
        default=0.0,
        from_word=number,
    )
    over: Option[Iterable[Sequence[Edge]] | None, tuple[Any, ...]] = Option(
        several,
        "EDGE EDGE",
        "Pin the first edge over the second. An edge is its number from 0, or its vertices as a-b.",
        default=(),
        many=True,
    )
    top: Option[Edge | Iterable[Edge] | None, tuple[Any, ...]] = Option(
        several, "EDGE", "Pin an edge on top everywhere.", default=(), many=True
    )
    bridge: Option[Iterable[Sequence[Edge]] | None, tuple[Any, ...]] = Option(
        several, "N EDGE", "Pin an edge on top at crossing N, counted from 0 as in the report.", default=(), many=True
    )
    flip: Option[int | Iterable[int] | None, tuple[Any, ...]] = Option(
        each(whole_number),
        "N",
        "Give crossing N another bridge than it gets without any --flip.",
        default=(),
        many=True,
        from_word=number,
    )
    keep_rest: Switch = switch("With --flip, leave the other crossings as they are, as far as the model allows.")
    pins: Option[Stored | Sequence[Stored] | None, tuple[Stored, ...]] = Option(
        each(data_or_file), "FILE", "Read pins from a JSON file.", default=(), many=True, files="read"
    )
    progress: Option[Callable[[Any], None] | None, Callable[[Any], None] | None] = Option(function)

    @property
    def pin_sources(self) -> list[Stored]:
        """The pins files and mappings, and last the pins that were given one by one."""
        single = {kind: entries for kind in PIN_OPTIONS if (entries := getattr(self, kind))}
        return [*self.pins, *([single] if single else [])]


class Solving(Demands):
    """The way to one casing: an objective in a model, or a saved report."""

    objective: Option[str | None, str] = Option(
        objective_name,
        "NAME",
        "\b\nWhat to optimise:\n" + "\n".join(f"  {name}" for name in OBJECTIVE_NAMES).replace("\n", " (default)\n", 1),
        default=OBJECTIVE_NAMES[0],
    )
    model: Option[str | None, str] = Option(
        model_named,
        "NAME",
        "weaving (default): any bridge at each crossing; stacking: one order of all edges; realizable: straight"
        " segments in space.",
        default="weaving",
    )
    from_report: Option[Stored | None, Stored | None] = Option(
        data_or_file,
        "FILE",
        "Do not solve: take the casing from a saved report of the same INPUT. A --flip then keeps the rest.",
        files="read",
    )

    def check_together(self) -> None:
        super().check_together()
        if self.from_report is None:
            return
        for name, option in Solving.declared().items():
            if name in self.given and self._bears_on_solving(name):
                saved = Solving.from_report.label
                raise OptionError(f"{saved} takes a casing as it is, so it cannot go with {option.label}")

    def without_stored(self) -> Self:
        """With neither pins nor a saved report."""
        return self.changed(**dict.fromkeys([*PIN_OPTIONS, "pins", "from_report"]))

    def _bears_on_solving(self, name: str) -> bool:
        """A saved casing can still be flipped, and a switch that is off or an empty list asks for nothing."""
        if name in ("from_report", "flip", "keep_rest", "progress"):
            return False
        if name == "pins":
            return not all(isinstance(pins, Mapping) and pins.keys() <= {"flip", "format"} for pins in self.pins)
        return getattr(self, name) is not False and getattr(self, name) != ()
