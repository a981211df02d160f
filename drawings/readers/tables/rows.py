"""Tables: a list of edges, with or without a table of vertices, or one segment in each row."""

import ast
import re
import unicodedata
import warnings
from collections.abc import Collection, Iterator, Sequence
from typing import NoReturn

from ...builder import Builder
from ...errors import plural, quote, some
from .. import attributes
from ..vocabulary import EDGE_FIELDS, POSITION_FIELDS, VERTEX_FIELDS
from .columns import (
    COORDINATES,
    SEGMENT,
    chosen_column,
    end_columns,
    plain_names,
    segment_columns,
)
from .syntax import Row, Table, is_number, parse_table

_POSITIONS = (("x", "y"), ("longitude", "latitude"))
ID_NAMES = ("id", "node", "vertex", "nodeid", "vertexid", "key", "name", "code", "label")


def read_table(text: str, builder: Builder, vertices: tuple[str, Builder] | None = None) -> None:
    """`vertices` is the text of the vertex table, and a builder that bears its name."""
    chosen = dict(builder.fields)
    named = {role: name for role, name in chosen.items() if not name.isdigit()}

    def is_header(cells: list[str]) -> bool:
        return bool(segment_columns(cells, named) or end_columns(cells, named, sure=True))

    table = parse_table(text, builder, is_header)
    places = _vertex_table(*vertices) if vertices else None
    if table.header is None:
        _guess_header(table, places)
    if not table.rows:
        builder.fail("line 1", "the table has no rows of edges")
    _check_chosen(table, [role for role in chosen if role in ("source", "target", *SEGMENT)])
    ends = end_columns(table.header, chosen)
    corners = None if places and ends else segment_columns(table.header, chosen)
    if not ends and not corners:
        ends, corners = _unnamed_columns(table, bool(places))
    if corners:
        _add_segments(table, corners, ends or [])
    elif ends:
        _add_edges(table, ends, places)


def _check_chosen(table: Table, roles: Sequence[str]) -> None:
    width = max(len(cells) for _, cells in table.rows)
    for role, name in table.builder.fields:
        if role in roles and ((at := chosen_column(name, table.header)) is None or at >= width):
            _refuse(table, f"there is no column {quote(name)} for {role}")
    table.builder.roles_found.update(roles)


def _refuse(table: Table, cause: str) -> NoReturn:
    line, cells = table.rows[0]
    table.builder.fail(
        "header" if table.header else f"line {line}", f"{cause}; it has {some(map(quote, table.header or cells), 8)}"
    )


def _guess_header(table: Table, places: Table | None) -> None:
    """A first row with unfamiliar names is a header if it differs in kind from the rows below it."""
    if not table.rows:
        return
    (line, first), rest = table.rows[0], table.rows[1:]
    names, builder = plain_names(first), table.builder
    below = {cell for _, cells in (places.rows if places else rest) for cell in (cells if places else cells[:2])}
    if any(map(is_number, first)) or below & set(first[:2]):
        return
    numeric = any(is_number(cell) for _, cells in rest[:5] for cell in cells[: len(first)])
    known = any(name in ID_NAMES or name in EDGE_FIELDS for name in names if len(name) > 1)
    pair = end_columns(first, {})
    worded = pair and re.match(r"(node|vertex|id|station|stop|end|gene|protein|city|user)", names[pair[0]])
    if numeric or places or known or worded or any(name in first for _, name in builder.fields):
        table.header, table.rows = first, rest
    elif table.separator != " " and rest:
        builder.warnings.append(
            f"line {line} was read as an edge; if it is a header, name its source and target as fields"
        )


def _unnamed_columns(table: Table, has_vertices: bool) -> tuple[list[int] | None, list[int] | None]:
    """The first two columns are the ends, unless the rows are four coordinates."""
    rows = [cells for _, cells in table.rows]
    if table.header and _position_columns(table):
        _refuse(table, "this looks like a table of vertices, which goes beside a table of edges")
    names = plain_names(table.header or ())
    if (len(names) > 3 and not has_vertices) or not COORDINATES.isdisjoint(names):
        _refuse(table, "no source and target, nor x1, y1, x2 and y2; name the columns as fields")
    if not has_vertices and all(len(cells) == 4 and all(map(is_number, cells)) for cells in rows[:1000]):
        if all(cell.isdigit() for cells in rows for cell in cells[:2]):
            _refuse(table, "these may be segments or weighted edges; add a header, x1 y1 x2 y2 or source target")
        return None, [0, 1, 2, 3]
    for line, cells in table.rows if table.separator == " " and not table.header else ():
        words = sum(not is_number(cell) and not cell.startswith("{") for cell in cells[2:])
        if words > 1 or (words and (len(rows) == 1 or len(cells) != len(rows[0]))):
            table.builder.fail(
                f"line {line}", f"{quote(' '.join(cells))} is no edge, and the format is not one we know"
            )
    return [0, 1], None


def _looks(table: Table, rows: Sequence[Row], taken: Collection[int], of_vertex: bool) -> Iterator[attributes.Fields]:
    """The attributes of each row, apart from its ends, its id and its coordinates."""
    columns = {role: at for role, at in _roles(table, of_vertex, taken).items() if role not in POSITION_FIELDS}
    for _, cells in rows:
        if table.separator == " " and len(cells[-1]) > 2 and cells[-1].startswith("{"):
            yield attributes.pick(table.builder, _dictionary(cells[-1]), of_vertex=of_vertex)
        else:
            yield {role: cells[at] for role, at in columns.items() if at < len(cells) and cells[at]}


def _dictionary(text: str) -> dict[object, object]:
    try:
        with warnings.catch_warnings(action="ignore"):
            found = ast.literal_eval(text[:10_000].strip())
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return {}
    return found if isinstance(found, dict) else {}


def _roles(table: Table, of_vertex: bool, taken: Collection[int] = ()) -> dict[str, int]:
    names = tuple("" if at in taken else name for at, name in enumerate(plain_names(table.header or ())))
    fields, known = table.builder.fields, VERTEX_FIELDS if of_vertex else EDGE_FIELDS
    found = {role: names.index(name) for role, name in attributes.match(names, of_vertex, fields).items()}
    own = {role: chosen_column(name, table.header) for role, name in fields if role in known}
    found |= {role: at for role, at in own.items() if at is not None and (of_vertex or at not in taken)}
    table.builder.roles_found.update(found)
    return found


def _add_rows(table: Table, sources: Sequence[object], targets: Sequence[object], taken: Collection[int]) -> None:
    """Gephi's tables say which edges are directed in a column called Type."""
    names = plain_names(table.header or ())
    kinds = table.column(names.index("type")) if "type" in names else [""] * len(table.rows)
    looks = _looks(table, table.rows, taken, of_vertex=False)
    for (line, _), source, target, kind, found in zip(table.rows, sources, targets, kinds, looks, strict=True):
        attributes.add_edge(table.builder, f"line {line}", source, target, found, kind.lower() == "directed")


def _add_segments(table: Table, corners: list[int], ends: list[int]) -> None:
    """Equal ends share a vertex."""
    builder, numbers = table.builder, dict[object, int]()
    keys = []
    for (line, _), *row in zip(table.rows, *table.numbers(corners, table.rows), strict=True):
        if None in row:
            builder.fail(f"line {line}", f"{SEGMENT[row.index(None)]} is missing")
        for point in (tuple(row[:2]), tuple(row[2:])):
            if point not in numbers:
                numbers[point] = len(numbers)
                builder.vertex(f"line {line}", numbers[point], point)
            keys.append(numbers[point])
    _add_rows(table, keys[::2], keys[1::2], corners + ends)


def _add_edges(table: Table, ends: list[int], places: Table | None) -> None:
    builder = table.builder
    sources, targets = ([_id(cell) for cell in table.column(at)] for at in ends)
    for (line, cells), source, target in zip(table.rows, sources, targets, strict=True):
        if not source or not target:
            builder.fail(f"line {line}", f"an edge needs a source and a target, but the row is {quote(cells)}")
    used = dict.fromkeys(key for pair in zip(sources, targets, strict=True) for key in pair)
    if places:
        listed = _add_vertices(builder, places, used)
        for (line, _), *keys in zip(table.rows, sources, targets, strict=True) if used.keys() - listed else ():
            for key in (key for key in keys if key not in listed):
                builder.fail(f"line {line}", f"unknown vertex {quote(key)}, which {places.builder.name} does not list")
    else:
        for key in used:
            builder.vertex("vertices", key, None)
    _add_rows(table, sources, targets, ends)


def _id(cell: str) -> str:
    """Spreadsheets turn the id 7 into 7.0, and two programs may encode the same accent differently."""
    return cell[:-2] if cell.endswith((".0", ",0")) and cell[:-2].isdigit() else unicodedata.normalize("NFC", cell)


def _vertex_table(text: str, builder: Builder) -> Table:
    def is_header(cells: list[str]) -> bool:
        named = attributes.match(tuple(plain_names(cells)), True, builder.fields)
        own = any(
            role == "id" and not name.isdigit() and chosen_column(name, cells) is not None
            for role, name in builder.fields
        )
        return own or plain_names(cells)[0] in ID_NAMES or any(named.keys() >= {*pair} for pair in _POSITIONS)

    table = parse_table(text, builder, is_header)
    if table.header is None and table.rows and not any(map(is_number, table.rows[0][1])):
        table.header = table.rows.pop(0)[1]
    if not table.rows:
        builder.fail("line 1", "the table has no rows of vertices")
    _check_chosen(table, ["id", *POSITION_FIELDS])
    return table


def _position_columns(table: Table) -> list[int]:
    roles = _roles(table, True)
    return next(([roles[role] for role in pair] for pair in _POSITIONS if roles.keys() >= {*pair}), [])


def _id_column(table: Table, used: Collection[str]) -> int:
    """The column that holds most of the edges' ends."""
    if "id" in (chosen := dict(table.builder.fields)):
        return chosen_column(chosen["id"], table.header) or 0
    names = plain_names(table.header or ())
    width = len(names) or len(table.rows[0][1])
    usual = [names.index(name) for name in ID_NAMES if name in names]
    order = [*usual, *(at for at in range(min(width, 200)) if at not in usual + _position_columns(table))]
    return max(order or [0], key=lambda at: len({_id(cell) for cell in table.column(at)}.intersection(used)))


def _add_vertices(builder: Builder, table: Table, used: Collection[str]) -> Collection[str]:
    """Gives their ids. A table that is mostly unused is a gazetteer, whose other rows are no part of the drawing."""
    at, axes = _id_column(table, used), _position_columns(table)
    if not axes and table.header is None and len(table.rows[0][1]) in (3, 4):
        axes = [1, 2]
    rows = [row for row, key in zip(table.rows, table.column(at), strict=True) if key]
    if 2 * len(used) < len(rows):
        rows = [row for row in rows if _id(row[1][at]) in used]
        table.builder.warnings.append(f"left out {plural(len(table.rows) - len(rows), 'row')} that no edge uses")
    if not axes and not builder.layout and _roles(table, True).keys() & {"x", "y", "longitude", "latitude"}:
        _refuse(table, "only one coordinate was found; name the other as a field")
    if "position" in (roles := _roles(table, True)) and not axes:
        points = [attributes.position({"position": cell}) for cell in table.column(roles["position"], rows)]
    else:
        pairs = zip(*table.numbers(axes, rows), strict=True) if axes else [(None, None)] * len(rows)
        points = [None if pair == (None, None) else pair for pair in pairs]
    seen: dict[str, object] = {}
    placed = any(points)
    for (line, cells), point, found in zip(rows, points, _looks(table, rows, axes, of_vertex=True), strict=True):
        key, place = _id(cells[at]), f"line {line}"
        position = None if point is None else table.builder.point(place, point)
        if key in seen and seen[key] != position:
            table.builder.fail(place, f"a second vertex is called {quote(key)}")
        if key not in seen and (key in used or position or not placed):
            builder.vertex(place, key, position, attributes.vertex_look(builder, found))
        seen[key] = position
    return seen
