"""Tables that are adjacency matrices, with or without the names of their rows and columns."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...builder import to_float
from ...errors import quote, some
from .cells import Row, is_number, vertex_id
from .columns import LIKELY, is_quantity, named_pairs, plain_names, segment_columns
from .syntax import Table

_WORDS = {"true": 1.0, "false": 0.0} | dict.fromkeys(("", "-", ".", "na", "nan", "inf"), math.nan)
_TOSS_UP = "this may be a matrix or a list of edges; name the format matrix, or the source and target as fields"


@dataclass
class Matrix:
    rows: list[str]
    columns: list[str]  # the same as the rows, unless they are another kind of vertex
    lines: list[int]  # of the rows, in the file
    entries: list[list[float]]  # NaN for a blank
    named: bool = True

    @property
    def directed(self) -> bool:
        """Whether it is asymmetric, other than by one half being left blank."""
        if self.rows != self.columns:
            return False
        mirrored = [(row[j], self.entries[j][i]) for i, row in enumerate(self.entries) for j in range(i)]
        if any(all(math.isnan(entry) for entry in half) for half in zip(*mirrored, strict=True)):
            return False
        return any(a != b and (_joins(a) or _joins(b)) for a, b in mirrored)

    def edges(self, directed: bool) -> Iterator[tuple[int, str, str]]:
        """Each edge's line, source and target."""
        once = self.rows == self.columns and not directed
        for i, (line, source, row) in enumerate(zip(self.lines, self.rows, self.entries, strict=True)):
            for j, entry in enumerate(row):
                if _joins(entry) and not (once and j < i and _joins(self.entries[j][i])):
                    yield line, source, self.columns[j]


def _joins(entry: float) -> bool:
    return entry != 0 and not math.isnan(entry)


def find_matrix(table: Table, certain: bool) -> Matrix | None:
    """`certain` says that the user called it a matrix. Otherwise a table that could be edges must show that it is."""
    header = [(0, table.header)] if table.header else []
    # Aligned by spaces, the names of the columns are one fewer than a row's cells, and so pass for a title.
    if table.titles and not header and (found := _with_both_names(table, table.titles[-1:] + table.rows)):
        table.titles = []
        return found
    if len(header + table.rows) < 2:
        return None
    found = _with_both_names(table, header + table.rows) or _among_other_columns(table, header + table.rows)
    if found or header:
        return found
    return _lower_triangle(table) or _with_one_side_named(table.rows, certain) or _without_names(table, certain)


def _entry(cell: str) -> float | None:
    """Only whether it is zero and whether it equals its mirror image matters, so `1,200` may be read either way."""
    if cell.lower() in _WORDS:
        return _WORDS[cell.lower()]
    number = to_float(cell)
    if math.isnan(number) and re.fullmatch(r"[-+]?\d[\d.,'\s]*", cell):
        number = to_float(re.sub(r"[.,'\s]", "", cell))
    return None if math.isnan(number) else number


def _entries(body: list[list[str]], width: int) -> list[list[float]] | None:
    """None unless it is all numbers and blanks. Rows may stop short, as those of a triangle do."""
    found = []
    for cells in body:
        row = [_entry(cell) for cell in cells]
        if any(cells[width:]) or None in row:
            return None
        found.append(([entry for entry in row if entry is not None] + [math.nan] * (width - len(row)))[:width])
    return found


def _is_binary(entries: list[list[float]]) -> bool:
    return all(entry == 1 or not _joins(entry) for row in entries for entry in row)


def _is_likely(entries: list[list[float]]) -> bool:
    """Whether a square of numbers is much more like a matrix than like as many edges."""
    size = len(entries)
    if _is_binary(entries) or not any(_joins(entries[i][i]) for i in range(size)):
        return True
    symmetric = all(row[j] == entries[j][i] for i, row in enumerate(entries) for j in range(i))
    return size > 4 and (symmetric or sum(not _joins(entry) for row in entries for entry in row) > 2 * size)


def _with_both_names(table: Table, rows: list[Row]) -> Matrix | None:
    (_, top), body = rows[0], rows[1:]
    if not top[-1] and not any(cells[-1] for _, cells in body):  # every row ends in a separator
        top, body = top[:-1], [(line, cells[: len(top) - 1]) for line, cells in body]
    if len(body) > 5000 and len(top) < 5:  # a long and narrow table lists edges
        return None
    cornered = len(top) >= max(len(cells) for _, cells in body[:100])
    corner, columns = top[0] if cornered else "", [vertex_id(cell) for cell in top[cornered:]]
    if len(columns) < 2 or is_number(corner) or len(set(columns)) < len(columns):
        return None
    names = [vertex_id(cells[0]) for _, cells in body]
    # R makes column names into identifiers, and calls columns without any V1, V2 and so on.
    spelled = [[re.sub(r"\W", ".", name), f"X{name}", f"V{name}", name] for name in names[: len(columns) + 1]]
    if len(names) == len(columns) and all(
        column.casefold() in map(str.casefold, forms) for column, forms in zip(columns, spelled, strict=True)
    ):
        columns = names
    if len(set(names)) < len(names) or "" in names:
        return None
    square = set(names) == set(columns)
    of_edges = any(pair.trust >= LIKELY for pair in named_pairs(top))
    if not square and (any(map(is_number, names)) or of_edges or segment_columns(top, {}) or not cornered):
        return None
    if (entries := _entries([cells[1:] for _, cells in body], len(columns))) is None:
        if square and len(names) > 2:
            table.refuse("this looks like an adjacency matrix, but not all its entries are numbers")
        return None
    lines = [line for line, _ in body]
    if not square:
        zeros = not corner and not all(_joins(entry) for row in entries for entry in row)
        plain = plain_names(columns)
        if (_is_binary(entries) or zeros) and not any(map(is_quantity, plain)) and set(names).isdisjoint(columns):
            return Matrix(names, columns, lines, entries)
        if not corner and set(names) & set(columns):
            table.refuse("this looks like an adjacency matrix, but its rows and columns name different vertices")
        return None
    order = list(map({name: at for at, name in enumerate(columns)}.__getitem__, names))
    entries = [[row[at] for at in order] for row in entries]
    # pandas and R number the rows and columns of a list of edges in the same way.
    if "".join(names) in ("01", "012", "12", "123") and not _is_likely(entries):
        table.refuse(_TOSS_UP)
    return Matrix(names, names, lines, entries)


def _among_other_columns(table: Table, rows: list[Row]) -> Matrix | None:
    """A matrix whose rows are not named first, or that has further columns. The top row holds the rows' names."""
    top, body = rows[0][1], rows[1:]
    if not 3 <= len(body) < len(top):
        return None
    for at in range(len(top)):
        names = set(table.column(at, body))
        if len(names) == len(body) and names <= set(top) - {top[at], ""} and not any(map(is_number, names)):
            kept = [at, *(column for column, name in enumerate(top) if name in names)]
            square = [(line, [cells[n] if n < len(cells) else "" for n in kept]) for line, cells in rows]
            if any(is_number(cell) for _, cells in square[1:] for cell in cells[1:]):
                found = _with_both_names(table, square)
                if found and (others := [quote(name) for n, name in enumerate(top) if n not in kept]):
                    table.builder.warnings.append(f"read as an adjacency matrix, without the columns {some(others)}")
                return found
    return None


def _with_one_side_named(rows: list[Row], certain: bool) -> Matrix | None:
    top = rows[0][1]
    if len(top) == len(rows) - 1:
        names, lines, body = top, [line for line, _ in rows[1:]], [cells for _, cells in rows[1:]]
    elif len(top) == len(rows) + 1:
        names, lines, body = [cells[0] for _, cells in rows], [line for line, _ in rows], [c[1:] for _, c in rows]
    else:
        return None
    counted = names in ([str(n + start) for n in range(len(names))] for start in (0, 1))
    if len(set(names)) < len(names) or not (certain or counted or not any(map(is_number, names))):
        return None
    entries = _entries(body, len(names))
    if entries is None or not (certain or (len(names) > 2 and _is_likely(entries))):
        return None
    if not certain and len(names) < 5 and any(is_quantity(name) and len(name) > 1 for name in plain_names(names)):
        return None
    return Matrix(names, names, lines, entries)


def _lower_triangle(table: Table) -> Matrix | None:
    """Rows of 1, 2, 3 and more numbers, each ending in the diagonal's zero. The first is so short as to be a title."""
    rows = table.titles[-1:] + table.rows
    if len(rows) < 3 or any(len(cells) != n or to_float(cells[-1]) != 0 for n, (_, cells) in enumerate(rows, 1)):
        return None
    names, entries = [str(n) for n in range(len(rows))], _entries([cells for _, cells in rows], len(rows))
    return None if entries is None else Matrix(names, names, [line for line, _ in rows], entries, named=False)


def _without_names(table: Table, certain: bool) -> Matrix | None:
    body, size = [cells for _, cells in table.rows], len(table.rows)
    if len(body[0]) == size + 1 and not any(cells[-1] for cells in body):  # every row ends in a separator
        body = [cells[:-1] for cells in body]
    width = len(body[0])
    if (width < 3 and not certain) or (width != size and size > 2000):
        return None
    if any(len(cells) != width for cells in body) or (entries := _entries(body, width)) is None:
        return None
    if width != size:
        if _is_binary(entries) and size > 2 and width != 4:
            table.refuse(f"this looks like a matrix, but it has {size:,} rows and {width:,} columns without names")
        return None
    # Four segments between the corners of the unit square are zeros and ones too.
    doubtful = size == 4 and any(_joins(entries[i][i]) for i in range(size))
    if not certain and (doubtful or not _is_likely(entries)):
        if size > 4 or (doubtful and _is_binary(entries)):
            table.refuse(_TOSS_UP)
        return None
    if size < 5 and not certain:
        table.builder.warnings.append("read as an adjacency matrix; if its rows are edges or segments, add a header")
    names = [str(number) for number in range(size)]
    return Matrix(names, names, [line for line, _ in table.rows], entries, named=False)
