"""The `render` or `case` command that an editor stands for. The page shows its words, and Save runs those words."""

import shlex
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from ...drawings.errors import InputError
from ...drawings.input_files import read_bytes
from ...figures.formats.kinds import figure_kind
from ...renderer.writers.output import figure_suffix
from ..jobs import case_job, graph_jobs

OPTIONS = {
    job: {str(option.name): option for options in sections.values() for option in options}
    for job, sections in (("render", graph_jobs.RENDER), ("case", case_job.CASE))
}
# These choose the casing to start from. Once it has been edited, the pins file speaks for them.
STARTING = ("pin_over", "pin_top", "pin_bridge", "pin_flip", "keep_rest", "from_report")


@dataclass(frozen=True)
class Command:
    job: str  # "render" or "case"
    source: str
    output: Path
    pins: Path
    given: Mapping[str, Any]  # the options that are spelt out, by name

    def changed(self, **given: Any) -> "Command":
        """With other values for some options. None takes an option away."""
        return replace(
            self, given={name: value for name, value in {**self.given, **given}.items() if value is not None}
        )

    def without_start(self) -> "Command":
        return self.changed(**dict.fromkeys(STARTING))

    def line(self) -> str:
        """As one would type it."""
        files = [f"./{name}" if name.startswith("-") else name for name in (self.source, str(self.output))]
        return shlex.join(["edgecasing", self.job, files[0], "-o", files[1], *self._words(), "--pins", str(self.pins)])

    def options(self, *pins: object) -> dict[str, Any]:
        """What the job's own parser makes of the words. `pins` are pins files, or their contents."""
        parser = click.Command(self.job, params=list(OPTIONS[self.job].values()))
        return parser.make_context(self.job, self._words()).params | {"pin_files": pins}

    def run(self, pins: Mapping[str, Any]) -> graph_jobs.Outcome:
        job = graph_jobs.run_render if self.job == "render" else case_job.run_case
        return job(self.source, [self.output], self.options(pins))

    def _words(self) -> list[str]:
        return [word for name, value in self.given.items() for word in _spelt(OPTIONS[self.job][name], value)]


def _spelt(option: Any, value: Any) -> Iterator[str]:
    if option.is_flag:
        yield from option.opts[:1] if value else option.secondary_opts[:1]
        return
    if isinstance(value, Mapping):
        value = [f"{key}={item}" for key, item in value.items()]
    for each in value if option.multiple else [value]:
        yield option.opts[0]
        yield from map(str, each if option.nargs > 1 else [each])


def command_for(source: str, output: Path, pins: Path | None, given: Mapping[str, Any]) -> Command:
    """`case` for a finished figure and `render` for a graph. A DOT file is both, so its options decide."""
    if "-" in (source, str(output), str(pins), given.get("vertices")) or not output.name:
        raise click.UsageError("edit reads and writes its files more than once, so name files rather than -")
    if Path(source).exists() and not Path(source).is_file():
        raise InputError(f"{source}: not a file that can be read again at each Save")
    finished = "input_format" not in given and figure_kind(read_bytes(source), source)
    job = "case" if finished or given.keys() - OPTIONS["render"].keys() else "render"
    for name in (name for name in given if name not in OPTIONS[job]):
        kind = f"{source} is a finished figure" if finished else "the other options are for a finished figure"
        raise click.UsageError(f"{OPTIONS['render'][name].opts[0]} is for graph files, and {kind}")
    if job == "render":
        figure_suffix(output)
    command = Command(job, source, output, pins or output.with_suffix(".pins.json"), {}).changed(**given)
    _check_targets(command)
    return command


def _check_targets(command: Command) -> None:
    """What would stop Save is said before any work is put in."""
    read = [command.source, *(command.given.get(name) for name in ("vertices", "style", "from_report"))]
    taken = {Path(name).resolve() for name in read if name}
    for path in (command.output, command.pins):
        if path.resolve() in taken:
            raise click.UsageError(f"{path} is named twice, and would be overwritten")
        taken.add(path.resolve())
        if not path.resolve().parent.is_dir():
            raise InputError(f"{path}: cannot be written: there is no folder {path.parent}")
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: cannot be written: it is not an ordinary file")
