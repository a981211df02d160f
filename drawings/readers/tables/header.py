"""Whether a first row with unfamiliar words is a header or an edge."""

import re
from collections.abc import Collection

from ...errors import quote, some
from ..vocabulary import EDGE_FIELDS
from .cells import MISSING, is_date, is_number
from .columns import ID_NAMES, LIKELY, is_quantity, named_pairs, plain_names
from .syntax import Table, name_row_names

# What people call the ends of their edges. Hardly any vertex has such a name.
_COMMON = re.compile(
    r"(?:person|friend|actor|author|coauthor|character|follower|followee|employee|manager|caller|callee|winner|loser"
    r"|ego|alter|predator|prey|subject|object|citing|cited|bait|regulator|neighbou?r|member|student|teacher|user|item"
    r"|importer|exporter|supplier|customer|buyer|seller|predecessor|successor|unnamed0)(?:id|name)?"
)


def settle_header(table: Table, text: str, places: Table | None) -> None:
    """Make the first row the header if it differs in kind from those below. `places` is the table of vertices."""
    if table.header is not None:
        _doubt_header(table, places)
    if table.header is not None or not table.rows:
        return
    (line, first), rest = table.rows[0], [cells for _, cells in table.rows[1:]]
    vertices = {cell for _, cells in places.rows for cell in cells} if places else {c for row in rest for c in row[:2]}
    recurs = not vertices.isdisjoint(first[:2])
    could_head = table.separator != " " or (len(first[0]) > 1 and named_pairs(first))
    ends = _words_for_ends(first, vertices)
    unlisted = not vertices.issuperset(first[at] for at in ends) or not (recurs or any(map(is_number, first)))
    if _is_header(table, first, rest[:1000], recurs) or _heads_others(first, ends, rest) or (places and unlisted):
        table.header, table.rows = first, table.rows[1:]
        name_row_names(table, text)
    elif ends or (rest and not recurs and not any(map(is_number, first[:2])) and could_head):
        table.builder.warnings.append(
            f"line {line} was read as an edge; if it is a header, name its source and target as fields"
        )


def settle_repeats(table: Table, ends: list[int]) -> None:
    """A row just like the header comes from joining files, unless its words are vertices of other edges."""
    if not (table.header and table.repeats):
        return
    words = [table.header[at] for at in ends]
    if {cell for at in ends for cell in table.column(at)}.isdisjoint(words):
        return
    if any(all(map(is_number, table.column(at))) for at in range(len(table.header)) if at not in ends):
        return  # an edge would have a number there
    lines = some([line for line, _ in table.repeats])
    table.rows = sorted([*table.rows, *table.repeats])
    table.builder.warnings.append(f"line {lines} repeats the header, and was read as an edge; if it is none, remove it")


def _doubt_header(table: Table, places: Table | None) -> None:
    """Mention a header of just two words that may well be vertices too."""
    header = table.header or []
    if len(header) != 2 or table.builder.fields or plain_names(header) in (["source", "target"], ["from", "to"]):
        return
    listed = places and {cell for _, cells in places.rows for cell in cells}.issuperset(header)
    if listed or (header == ["start", "end"] and any(cell.islower() for cell in table.column(0))):
        table.builder.warnings.append(
            f"{quote(header[0])} and {quote(header[1])} were read as a header; if they are an edge, put one above them"
        )


def _words_for_ends(first: list[str], vertices: Collection[str]) -> tuple[int, ...]:
    """The columns of a row whose words would name the ends, were it a header. `node1` beside `node3` is a vertex."""
    if any(is_number(cell) or is_date(cell) or cell.startswith("{") for cell in first):
        return ()
    for source, target, trust in named_pairs(first):
        stem = re.sub(r"\d+$|.$", "", first[source])
        others = (cell for cell in vertices if cell not in first)
        alike = stem and first[target].startswith(stem) and any(cell.startswith(stem) for cell in others)
        if not alike and (trust >= LIKELY or len(plain_names(first)[source]) > 1):
            return source, target
    return (0, 1) if len(first) > 1 and all(map(_is_usual, plain_names(first[:2]))) else ()


def _heads_others(first: list[str], ends: tuple[int, ...], rest: list[list[str]]) -> bool:
    """Beside its words for the ends, a row has one that heads a column: it is a usual name, or is above numbers."""
    for at, name in enumerate(plain_names(first) if ends and rest else ()):
        column = [row[at] for row in rest[:1000] if at < len(row)]
        if at not in ends and column and first[at] not in column:
            return _is_usual(name) or (at < max(ends) and all(map(is_number, column)))
    return False


def _is_header(table: Table, first: list[str], rest: list[list[str]], recurs: bool) -> bool:
    columns = [[row[at] for row in rest if at < len(row) and row[at]] for at in range(min(len(first), 50))]
    if _numbers_its_columns(first, columns):
        return True
    if any(is_number(cell) or is_date(cell) or cell.startswith("{") for cell in first):
        return False
    # A word above numbers or dates. Among the ends it could be a vertex, such as the source of a flow network.
    for at, (name, column) in enumerate(zip(first, columns, strict=False)):
        measured = bool(column) and all(is_number(cell) or is_date(cell) for cell in column)
        if measured and ((not recurs or not name) if at < 2 else name.lower() not in MISSING):
            return True
    if any(name in first and not name.isdigit() for _, name in table.builder.fields):
        return True
    if recurs or not rest:
        return False
    names, forms = plain_names(first), {_form(cell) for column in columns[:2] for cell in column}
    unlike = forms.isdisjoint(map(_form, first[:2]))
    if not first[0] or any(_is_usual(name) for name in names):
        return True
    if pairs := named_pairs(first):  # but not the edge from node1 to node2, among others like it
        stem = re.sub(r"\d+$", "", first[pairs[0].source])
        alike = any(re.sub(r"\d+$", "", cell) == stem for column in columns for cell in column)
        if not alike and (len(stem) > 1 or pairs[0].trust >= LIKELY or unlike):
            return True
    return len(rest) > 2 and len(forms) == 1 and unlike


def _is_usual(name: str) -> bool:
    return len(name) > 1 and bool(
        name in ID_NAMES or name in EDGE_FIELDS or is_quantity(name) or _COMMON.fullmatch(name)
    )


def _numbers_its_columns(first: list[str], columns: list[list[str]]) -> bool:
    """pandas calls unnamed columns 0, 1, 2. That shows if the index has none, or if other things stand below."""
    names = first[1:] if not first[0] else first
    if len(names) < 2 or names != [str(number) for number in range(len(names))]:
        return False
    return not first[0] or any(column and not any(map(str.isdigit, column)) for column in columns)


def _form(cell: str) -> str:
    """The pattern of a name: `Ada` and `Bo` have one, and `n1` and `n20` another."""
    if len(cell) == 1 and cell.isalpha():
        return "letter" if cell.islower() else "capital"
    return re.sub(
        r"(.)\1+",
        r"\1",
        "".join("9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in cell),
    )


def skip_counts(table: Table) -> None:
    """Many lists open with their numbers of vertices and edges, which is no edge."""
    (line, first), rest = table.rows[0], [cells for _, cells in table.rows[1:]]
    if table.header or len(rest) < 2 or len(first) not in (2, 3) or first[-1] != str(len(rest)):
        return
    numbers = [*first, *(cell for row in rest for cell in row[:2])]
    if not all(cell.isascii() and cell.isdigit() and len(cell) < 10 for cell in numbers) or first[0] != first[-2]:
        return
    vertices = set(map(int, numbers[len(first) :]))
    count, as_wide = int(first[0]), len(first) == len(rest[0])
    highest = count - (0 in vertices)
    if max(vertices) > highest or (as_wide and 2 * len(vertices) < count):
        return
    if as_wide and len(first) == 2 and (max(vertices) < highest or vertices >= set(map(int, first))):
        cause = "may be an edge, or the numbers of vertices and edges; put # before it, or a header above it"
        table.builder.fail(f"line {line}", f"{quote(' '.join(first))} {cause}")
    table.rows = table.rows[1:]
    table.builder.warnings.append(
        f"line {line} was read as the numbers of vertices and edges; if it is an edge, put a header above it"
    )
