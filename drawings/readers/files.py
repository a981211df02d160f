"""From a file's name to a drawing."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from ..builder import Builder
from ..drawing import Drawing
from ..errors import InputError, quote, unknown
from ..input_files import FileName, title_of
from ..layouts.names import LAYOUTS
from .decoding import read_text
from .formats import FORMATS, recognise
from .vocabulary import ROLES, squash

COLUMNS = {"source", "target", "x1", "y1", "x2", "y2"}  # whoever names one of these has a table


def read_file(
    path: FileName,
    *,
    format: str | None = None,
    vertices: FileName | None = None,
    fields: Mapping[str, str] | None = None,
    layout: str | None = None,
    flip_y: bool = False,
    encoding: str | None = None,
    data: bytes | None = None,
) -> Drawing:
    """`data` is the file's raw bytes, if the caller has read them already."""
    roles = checked_fields(fields)
    builder = Builder(_title(path), layout=layout and choice_named("layout", layout, LAYOUTS), fields=roles)
    kind = format and choice_named("format", format, FORMATS)
    text = read_text(os.fspath(path), builder, encoding, data)
    kind = kind or _recognise(text, builder, table=vertices is not None or not COLUMNS.isdisjoint(roles))
    module, function, _ = FORMATS[kind]
    reader = getattr(import_module(f"{__package__}.{module}"), function)
    if vertices is None:
        reader(text, builder)
    elif kind in ("csv", "matrix"):
        other = Builder(_title(vertices), fields=roles)
        reader(text, builder, (read_text(os.fspath(vertices), other, encoding), other))
        builder.warnings += [f"{Path(other.name).name}: {note}" for note in other.warnings]
        builder.roles_found |= other.roles_found
    else:
        builder.fail("vertex table", f"it goes with a table of edges, but this file is {kind}")
    for role, name in roles.items():
        if role not in builder.roles_found:
            builder.fail("fields", f"no column or attribute {quote(name)} was found to give the {role}")
    drawing = builder.build()
    return replace(drawing, y_down=not drawing.y_down) if flip_y else drawing


def _recognise(text: str, builder: Builder, table: bool) -> str:
    """`table` says that the user's options are those for a table."""
    kind = recognise(text, builder.name)
    if kind != "csv" or table:
        return kind
    from .line_kinds.lookalikes import closer_look

    return closer_look(text, builder)


def checked_fields(fields: Mapping[str, str] | None) -> dict[str, str]:
    if not isinstance(fields, Mapping | None):
        raise InputError(f"fields: expected a mapping from roles to names, not {quote(fields)}")
    return {choice_named("field", role, ROLES): str(name) for role, name in (fields or {}).items()}


def _title(path: FileName) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a file's name, not {quote(path)}; for a graph, use from_networkx")
    return title_of(path)


def choice_named(kind: str, given: str, choices: Iterable[str]) -> str:
    for name in choices:
        if squash(name) == squash(str(given).replace("colour", "color")):
            return name
    raise unknown(kind, given, choices)
