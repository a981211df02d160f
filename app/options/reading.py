"""The options for reading a graph's file."""

from collections.abc import Callable, Iterable, Mapping

from ...drawings.errors import InputError, quote
from ...drawings.input_files import FileName
from ...drawings.layouts.names import LAYOUTS
from ...drawings.readers.formats import FORMATS
from .checks import Switch, file_name, several, switch
from .option import Option, Options

Name = Option[str | None, str | None]


def _one_of(kind: str, choices: Iterable[str]) -> Callable[[str], str]:
    def check(name: str) -> str:
        from ...drawings.readers.files import choice_named

        return choice_named(kind, name, choices)

    return check


def _fields(given: object) -> dict[str, str]:
    """A mapping from roles to names, or words such as source=Caller."""
    from ...drawings.readers.files import checked_fields

    if isinstance(given, Mapping):
        return checked_fields(given)
    for pair in (pair for pair in several(given) if not (isinstance(pair, str) and pair.partition("=")[2])):
        raise InputError(f"expected ROLE=NAME, such as source=Caller, not {quote(pair)}")
    return checked_fields(dict(pair.split("=", 1) for pair in several(given)))


class Reading(Options):
    title = "Reading"

    vertices: Option[FileName | None, FileName | None] = Option(
        file_name, "FILE", "The table of vertices, when INPUT is a table of edges.", files="read"
    )
    fields: Option[Mapping[str, str] | None, dict[str, str] | None] = Option(
        _fields,
        "ROLE=NAME",
        "The column or attribute to use for source, target, id, x, y, label, color and so on. Repeatable.",
        many=True,
        flags=("--field",),
    )
    layout: Name = Option(_one_of("layout", LAYOUTS), "NAME", f"Lay the graph out afresh: {', '.join(LAYOUTS)}.")
    flip_y: Switch = switch("Show the drawing the other way up.")
    format: Name = Option(
        _one_of("format", FORMATS),
        "NAME",
        f"One of {', '.join(FORMATS)}. By default the content decides.",
        flags=("--input-format",),
    )
    encoding: Name = Option(str, "NAME", "Of an input that is not Unicode, such as cp1251.")
    fan: Switch = switch("Bow apart parallel edges that have no routes.")
