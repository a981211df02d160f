"""The command line's options for reading a drawing."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from ...drawings.errors import unknown
from ...drawings.layouts.names import LAYOUTS
from ...drawings.readers.formats import FORMATS
from ...drawings.readers.vocabulary import ROLES

if TYPE_CHECKING:
    from ...drawings.drawing import Drawing


def _fields(context: click.Context, option: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    fields = {}
    for pair in given:
        role, _, name = pair.partition("=")
        role = role.strip().lower().replace("-", "_").replace("colour", "color")
        if not name:
            raise click.BadParameter(f"{pair!r} should be ROLE=NAME, such as source=Caller")
        if role not in ROLES:
            raise click.BadParameter(str(unknown("role", role, ROLES)))
        fields[role] = name
    return fields


OPTIONS: list[click.Option] = [
    click.Option(["--vertices"], metavar="FILE", help="The table of vertices, when INPUT is a table of edges."),
    click.Option(
        ["--field", "fields"],
        metavar="ROLE=NAME",
        multiple=True,
        callback=_fields,
        help="The column or attribute to use for source, target, id, x, y, label, color and so on. Repeatable.",
    ),
    click.Option(
        ["--layout"],
        metavar="NAME",
        type=click.Choice(LAYOUTS, case_sensitive=False),
        help=f"Lay the graph out afresh: {', '.join(LAYOUTS)}.",
    ),
    click.Option(["--flip-y"], is_flag=True, help="Show the drawing the other way up."),
    click.Option(
        ["--input-format"],
        metavar="NAME",
        type=click.Choice(list(FORMATS), case_sensitive=False),
        help=f"One of {', '.join(FORMATS)}. By default the content decides.",
    ),
    click.Option(["--encoding"], metavar="NAME", help="Of an input that is not Unicode, such as cp1251."),
]


def read_with(source: str, options: dict[str, Any]) -> Drawing:
    """Read a drawing as the parsed OPTIONS among `options` ask."""
    from ..reading import read

    names = ("vertices", "fields", "layout", "flip_y", "encoding")
    return read(source, format=options["input_format"], **{name: options[name] for name in names})
