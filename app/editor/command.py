"""The `render` or `case` command that an editor stands for. The page shows it, and Save runs its request."""

import os
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...drawings.errors import InputError, OptionError
from ...drawings.input_files import read_bytes
from ...figures.formats.kinds import figure_kind
from ...renderer.writers.output import figure_suffix
from ..jobs.outputs import guard_request
from ..options.finished import Choosing
from ..options.requests import CaseRequest, RenderRequest
from ..options.solving import PIN_OPTIONS
from ..options.words import words_of

# These choose the casing to start from. Once it has been edited, the pins file speaks for them.
STARTING = (*PIN_OPTIONS, "keep_rest", "from_report")
CHOSEN = {"objective": str, "model": str, "page": int, "only": list, "ignore": list}  # what a pins file may remember


@dataclass(frozen=True)
class Command:
    source: str
    output: Path
    pins: Path
    request: CaseRequest | RenderRequest  # without the pins file

    @property
    def job(self) -> str:
        return "case" if isinstance(self.request, CaseRequest) else "render"

    @property
    def given(self) -> Mapping[str, Any]:
        return self.request.given

    def changed(self, **keywords: Any) -> "Command":
        """With other values for some options. None takes an option away."""
        return replace(self, request=self.request.changed(**keywords))

    def without_start(self) -> "Command":
        return self.changed(**dict.fromkeys(STARTING))

    def with_cell(self, objective: str, model: str) -> "Command":
        """A default is spelt out only if it was typed."""
        defaults = type(self.request)()
        return self.changed(
            objective=objective if "objective" in self.given or objective != defaults.objective else None,
            model=model if "model" in self.given or model != defaults.model else None,
        )

    def line(self) -> str:
        """As one would type it."""
        source, output = (f"./{name}" if name.startswith("-") else name for name in (self.source, str(self.output)))
        words = words_of(self.request)
        return shlex.join(["edgecasing", self.job, source, "-o", output, *words, "--pins", str(self.pins)])

    def guard(self) -> None:
        """Refuse what Save could not write. The pins file is the one file that is both read and written."""
        for path in (path for path in (self.output, self.pins) if os.path.exists(path) and not path.is_file()):
            raise InputError(f"{path}: cannot be written: it is not an ordinary file")
        guard_request(self.request, self.source, [self.output, self.pins])


def command_for(source: str, output: Path, pins: Path | None, given: Mapping[str, Any]) -> Command:
    """`case` for a finished figure and `render` for a graph. A DOT file is both, so its options decide."""
    if "-" in (source, str(output), str(pins), given.get("vertices")) or not output.name:
        raise OptionError("edit reads and writes its files more than once, so name files rather than -")
    if os.path.exists(source) and not os.path.isfile(source):
        raise InputError(f"{source}: not a file that can be read again at each Save")
    finished = "format" not in given and figure_kind(read_bytes(source), source)
    for_graphs = RenderRequest.declared().keys() - Choosing.declared().keys()
    request: CaseRequest | RenderRequest
    if finished or given.keys() - for_graphs:
        for name in (name for name in given if name not in CaseRequest.declared()):
            kind = f"{source} is a finished figure" if finished else "the other options are for a finished figure"
            raise OptionError(f"{RenderRequest.declared()[name].label} is for graph files, and {kind}")
        request = CaseRequest(**given)
    else:
        figure_suffix(output)
        request = RenderRequest(**given)
    command = Command(source, output, pins or output.with_suffix(".pins.json"), request)
    command.guard()
    return command
