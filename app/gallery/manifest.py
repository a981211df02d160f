"""A gallery's manifest: a TOML file with one [[figure]] table for each picture."""

import re
import shlex
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...drawings.errors import InputError, OptionError, quote, unknown
from ...renderer.style.style import read_toml
from ...renderer.writers.output import SUFFIXES
from ..cli.flags import parse
from ..options.option import Options
from ..options.requests import REQUESTS, CaseRequest, RenderRequest
from ..options.words import spelt

MANIFEST_FORMAT = 1
COMMANDS = ("render", "compare", "case")
GALLERY_KEYS = {"title": str, "text": str, "formats": list, "options": str, "index": bool, "figure": list}
FIGURE_KEYS = dict.fromkeys(("name", "input", "command", "options", "section", "title", "text"), str)
KINDS = {str: "text in quotes", list: "a list", bool: "true or false"}


@dataclass(frozen=True)
class Entry:
    name: str
    input: str  # relative to the manifest, as are the paths among the options
    command: str
    request: Options
    words: list[str]  # the request, as one would type it
    section: str
    title: str
    text: str


@dataclass(frozen=True)
class Manifest:
    path: Path
    title: str
    text: str
    suffixes: list[str]
    index: bool  # whether to write a README
    entries: list[Entry]


def read_manifest(path: Path) -> Manifest:
    table, place = read_toml(path, MANIFEST_FORMAT), ""
    try:
        _check(table, GALLERY_KEYS)
        suffixes = [f".{name}" for name in table.get("formats", ["svg", "pdf"])]
        for suffix in suffixes or [""]:
            if suffix not in SUFFIXES:
                raise unknown("format", suffix[1:], [suffix[1:] for suffix in SUFFIXES])
        if not table.get("figure"):
            raise InputError("it has no [[figure]] table")
        shared, entries = _words(table), list[Entry]()
        for number, figure in enumerate(table["figure"], 1):
            place = f"figure {number}: "
            entries.append(_entry(figure, shared, entries))
    except OptionError as error:  # it names its figure
        raise InputError(f"{path}: {error}") from None
    except InputError as error:
        raise InputError(f"{path}: {place}{error}") from None
    return Manifest(
        path, table.get("title", "Figures"), table.get("text", ""), suffixes, table.get("index", True), entries
    )


def _check(table: Any, keys: dict[str, Any]) -> None:
    if not isinstance(table, dict):
        raise InputError(f"expected a table, not {quote(table)}")
    for key, value in table.items():
        if key not in keys:
            raise unknown("key", key, keys)
        if not isinstance(value, keys[key]):
            raise InputError(f"{key}: expected {KINDS[keys[key]]}, not {quote(value)}")


def _words(table: dict[str, Any]) -> list[str]:
    try:
        return shlex.split(table.get("options", ""))
    except ValueError as error:
        raise InputError(f"options: {error}") from None


def _entry(figure: Any, shared: list[str], earlier: list[Entry]) -> Entry:
    command = figure.get("command", "render") if isinstance(figure, dict) else "render"
    if command not in COMMANDS:
        raise unknown("command", command, COMMANDS)
    declared = {name: option for name, option in REQUESTS[command].declared().items() if option.help}
    _check(figure, FIGURE_KEYS | dict.fromkeys(declared, object))
    if "input" not in figure:
        raise InputError("it needs an input")
    name = figure.get("name", Path(figure["input"]).stem + "-cased" * (command == "case"))
    if not re.fullmatch(r"\w[\w.-]*", name):
        raise InputError(f"the name {quote(name)} may hold only letters, digits, '.', '_' and '-'")
    if any(entry.name.lower() == name.lower() for entry in earlier):
        raise InputError(f"an earlier figure is also called {name!r}; give each its own name")
    section = figure.get("section", earlier[-1].section if earlier else "")
    words = (_without_drawing_options(shared) if command == "case" else shared) + _words(figure)
    keys = {key: value for key, value in figure.items() if key in declared}
    try:
        request = REQUESTS[command](**parse(declared, words) | keys)
    except OptionError as error:
        raise OptionError(f"figure {name!r}: {error}") from None
    words += [word for key, value in keys.items() for word in spelt(declared[key], value)]
    title, text = figure.get("title", name), figure.get("text", "")
    return Entry(name, figure["input"], command, request, words, section, title, text)


def _without_drawing_options(words: list[str]) -> list[str]:
    """The options that all figures share, less those that a finished figure has no use for, such as a preset."""
    drawing = [option for name, option in RenderRequest.declared().items() if name not in CaseRequest.declared()]
    foreign = {flag: option for option in drawing for flag in option.flags}
    kept, skip = [], 0
    for word in words:
        if skip:
            skip -= 1
        elif option := foreign.get(word.partition("=")[0]):
            skip = 0 if "=" in word else len((option.metavar or "").split())
        else:
            kept.append(word)
    return kept
