"""The columns that place or style the items of a table."""

import ast
import re
import warnings
from collections.abc import Collection, Iterator, Sequence

from ...builder import Builder
from ...errors import quote
from .. import attributes
from ..vocabulary import EDGE_FIELDS, POSITION_FIELDS, STYLING, VERTEX_FIELDS
from .cells import Row
from .columns import chosen_column, plain_names
from .syntax import Table

POSITIONS = (("x", "y"), ("longitude", "latitude"))
_NO_VALUE = ("NA", "NaN", "NULL")


def check_chosen(table: Table, roles: Sequence[str]) -> None:
    width = max(len(cells) for _, cells in table.rows)
    for role, name in table.builder.fields:
        if role in roles and ((at := chosen_column(name, table.header)) is None or at >= width):
            table.refuse(f"there is no column {quote(name)} for {role}")
    table.builder.roles_found.update(roles)


def roles_of(table: Table, of_vertex: bool, taken: Collection[int] = ()) -> dict[str, int]:
    names = tuple("" if at in taken else name for at, name in enumerate(plain_names(table.header or ())))
    fields, known = table.builder.fields, VERTEX_FIELDS if of_vertex else EDGE_FIELDS
    found = {role: names.index(name) for role, name in attributes.match(names, of_vertex, fields).items()}
    own = {role: chosen_column(name, table.header) for role, name in fields if role in known}
    found |= {role: at for role, at in own.items() if at is not None and (of_vertex or at not in taken)}
    table.builder.roles_found.update(found)
    return found


def position_columns(table: Table) -> list[int]:
    roles = roles_of(table, True)
    return next(([roles[role] for role in pair] for pair in POSITIONS if roles.keys() >= {*pair}), [])


def row_fields(
    builder: Builder, table: Table, rows: Sequence[Row], taken: Collection[int], of_vertex: bool
) -> Iterator[attributes.Fields]:
    """The attributes of each row, apart from its ends, its id and its coordinates."""
    columns = {role: at for role, at in roles_of(table, of_vertex, taken).items() if role not in POSITION_FIELDS}
    for at, name in enumerate(plain_names(table.header or ())):
        if name in STYLING and at not in (*taken, *columns.values()):
            for value in set(table.column(at, rows)):
                attributes.report_styling(builder, {name: value}, of_vertex=of_vertex)
    for _, cells in rows:
        found = {role: cells[at] for role, at in columns.items() if at < len(cells) and cells[at]}
        # R and databases spell out a missing value, which only a label could mean as it stands.
        found = {role: cell for role, cell in found.items() if role == "label" or cell not in _NO_VALUE}
        if len(cells[-1]) > 2 and cells[-1].startswith("{") and len(cells) - 1 not in (*taken, *columns.values()):
            found = attributes.pick(builder, dictionary(builder, cells[-1]), of_vertex=of_vertex) | found
        yield found


def dictionary(builder: Builder, text: str) -> dict[object, object]:
    """Attributes as Python prints them, which networkx puts after an edge. Nothing in them is run."""
    plain = re.sub(r"\bnp\.\w+\(([^()]*)\)", r"\1", text[:100_000].strip())
    plain = re.sub(r"(?<=: )(?:<([^<>']*)>|(nan|-?inf))(?=[,}])", lambda odd: repr(odd[1] or odd[2]), plain)
    try:
        with warnings.catch_warnings(action="ignore"):
            found = ast.literal_eval(plain)
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        builder.leave_out("attributes", text)
        return {}
    return found if isinstance(found, dict) else {}
