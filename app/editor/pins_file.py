"""What the pins files of graphs and of documents share.

Only a pin at every crossing repeats a casing for certain. The key `editor`, which solvers pass over, has the options
that were chosen in the page, and in format 1 the crossings that the author pinned.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from ...drawings.errors import InputError, quote
from ..notices import tell
from ..options.finished import Choosing
from ..reports.json_files import named_data
from .command import CHOSEN, STARTING, Command


def carried_on(command: Command) -> tuple[Command, Any, list[int] | None]:
    """The command as the pins file left it, that file's data if it exists, and the author's pins if it numbers them."""
    name, data = named_data(command.pins, "") if command.pins.exists() else ("", None)
    if command.pins.exists() and not isinstance(data, Mapping):
        raise InputError(f"{name}: expected an object with pins, not {quote(data)}")
    if not isinstance(data, Mapping) or "editor" not in data:
        return command, data, None
    saved, by_number, given = data["editor"], data.get("format", 1) == 1, command.given
    own = saved.get("pinned", None if by_number else []) if isinstance(saved, Mapping) else None
    if not isinstance(own, list) or any(type(each) is not int for each in own):
        raise InputError(f"{name}: editor: expected an object{' whose pinned is a list of crossings' * by_number}")
    chosen = {key: saved.get(key) for key in CHOSEN if command.job == "case" or key not in Choosing.declared()}
    for key in (key for key, value in chosen.items() if not isinstance(value, CHOSEN[key] | None)):
        raise InputError(f"{name}: editor: {key}: {quote(chosen[key])} is not a value for that option")
    # The choice of edges numbers the crossings, so where pins go by number the file has the last word on it.
    fixed = ("only", "ignore") if by_number else ()
    chosen |= {key: given[key] for key in chosen if key in given and key not in fixed}
    if any(key in given for key in STARTING) or any(list(given[key]) != chosen[key] for key in fixed if key in given):
        tell(name, ["carrying on from the edges and bridges saved here; delete it to start from the options instead"])
    try:
        return command.without_start().changed(**chosen), data, own if by_number else None
    except InputError as error:
        raise InputError(f"{name}: editor: {error}") from None


@contextmanager
def blaming_pins(command: Command) -> Iterator[None]:
    """For a step that fails if the pins file is another drawing's."""
    try:
        yield
    except InputError as error:
        if not command.pins.exists():
            raise
        remedy = f"if {command.pins} is for another drawing, name another --pins to start afresh"
        raise InputError(f"{error}; {remedy}") from None


def pins_text(pins: Mapping[str, Any]) -> bytes:
    """With a line for each key, and for each key of a figure's record, so that a change makes a small difference."""

    def lines(entries: Mapping[str, Any], indent: str) -> str:
        return ",\n".join(f'{indent}"{key}": {spelt(key, value)}' for key, value in entries.items())

    def spelt(key: str, value: Any) -> str:
        if key != "figures" or not value:
            return json.dumps(value)
        return "[\n" + ",\n".join(f"  {{\n{lines(record, '   ')}\n  }}" for record in value) + "\n ]"

    return f"{{\n{lines(pins, ' ')}\n}}\n".encode()
