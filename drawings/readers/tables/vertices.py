"""The table of vertices that goes beside a table of edges."""

from collections.abc import Collection

from ...builder import Builder
from ...errors import plural, quote
from .. import attributes
from ..vocabulary import POSITION_FIELDS
from .cells import is_number, vertex_id
from .columns import ID_NAMES, chosen_column, plain_names
from .roles import POSITIONS, check_chosen, position_columns, roles_of, row_fields
from .syntax import Table, name_row_names, parse_table


def vertex_table(text: str, builder: Builder) -> Table:
    def is_header(cells: list[str]) -> bool:
        named = attributes.match(tuple(plain_names(cells)), True, builder.fields)
        own = any(
            role == "id" and not name.isdigit() and chosen_column(name, cells) is not None
            for role, name in builder.fields
        )
        return own or plain_names(cells)[0] in ID_NAMES or any(named.keys() >= {*pair} for pair in POSITIONS)

    table = parse_table(text, builder, is_header)
    if table.header is None and table.rows and not any(map(is_number, table.rows[0][1])):
        table.header = table.rows.pop(0)[1]
        name_row_names(table, text)
    if not table.rows:
        builder.fail("line 1", "the table has no rows of vertices")
    check_chosen(table, ["id", *POSITION_FIELDS])
    return table


def listed_ids(table: Table) -> list[str]:
    """The ids in the order of the rows, which is that of a matrix without names."""
    return [vertex_id(cell) for cell in table.column(_id_column(table, ()))]


def _id_column(table: Table, used: Collection[str]) -> int:
    """The column that holds most of the edges' ends."""
    if "id" in (chosen := dict(table.builder.fields)):
        return chosen_column(chosen["id"], table.header) or 0
    names = plain_names(table.header or ())
    width = len(names) or len(table.rows[0][1])
    usual = [names.index(name) for name in ID_NAMES if name in names]
    order = [*usual, *(at for at in range(min(width, 200)) if at not in usual + position_columns(table))]
    return max(order or [0], key=lambda at: len({vertex_id(cell) for cell in table.column(at)}.intersection(used)))


def add_vertices(builder: Builder, table: Table, used: Collection[str]) -> Collection[str]:
    """Gives their ids. A table that is mostly unused is a gazetteer, whose other rows are no part of the drawing."""
    at, axes = _id_column(table, used), position_columns(table)
    if unnamed := not axes and table.header is None and len(table.rows[0][1]) in (3, 4):
        axes = [1, 2]
    rows = [row for row, key in zip(table.rows, table.column(at), strict=True) if key]
    if 2 * len(used) < len(rows):
        rows = [row for row in rows if vertex_id(row[1][at]) in used]
        table.builder.warnings.append(f"left out {plural(len(table.rows) - len(rows), 'row')} that no edge uses")
    if not axes and not builder.layout and roles_of(table, True).keys() & {"x", "y", "longitude", "latitude"}:
        table.refuse("only one coordinate was found; name the other as a field")
    roles = roles_of(table, True)
    if not axes and (whole := roles.get("position", roles.get("geometry"))) is not None:
        points = [attributes.position({"position": cell}) for cell in table.column(whole, rows)]
    else:
        pairs = zip(*table.numbers(axes, rows), strict=True) if axes else [(None, None)] * len(rows)
        points = [None if pair == (None, None) else pair for pair in pairs]
    seen: dict[str, object] = {}
    placed = any(points)
    for (line, cells), point, found in zip(
        rows, points, row_fields(builder, table, rows, axes, of_vertex=True), strict=True
    ):
        key, place = vertex_id(cells[at]), f"line {line}"
        position = None if point is None else table.builder.point(place, point)
        if key in seen and seen[key] != position:
            table.builder.fail(place, f"a second vertex is called {quote(key)}")
        if key not in seen and (key in used or position or not placed):
            z = {"z": cells[3]} if unnamed and len(cells) == 4 else {}
            in_space = attributes.position(z | found | {"position": point}) if position else None
            builder.vertex(place, key, in_space, attributes.vertex_look(builder, found))
        seen[key] = position
    return seen
