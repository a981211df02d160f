"""Matrix Market files. Each entry that is not zero is an edge from its row to its column."""

from collections.abc import Iterator

from ... import limits
from ...builder import Builder
from ...errors import quote
from ..attributes import DIRECTED
from .lines import Line, check_count, content, numbered, whole

Entry = tuple[
    str, int, int, tuple[float, ...]
]  # its place, row, column and value, which is complex if it has two parts

SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def read_matrix_market(text: str, builder: Builder) -> None:
    """A matrix that is not square joins two kinds of vertex, its rows and its columns."""
    banner = text.lstrip().partition("\n")[0].lower().split() if text.lstrip().startswith("%") else []
    symmetry = next((word for word in banner if word in SYMMETRIES), "general")
    lines = list(content(text, builder, ("%",)))
    place, sizes = (lines[0][0], lines[0][1].split()) if lines else ("line 1", [])
    if len(sizes) != (2 if "array" in banner else 3):
        builder.fail(place, "a Matrix Market file gives the numbers of its rows, columns and entries first")
    height, width, *stated = (whole(builder, place, word) for word in sizes)
    builder.limit(place, height if height == width else height + width, limits.VERTICES, "vertices")
    if stated:
        check_count(builder, place, stated[0], len(lines) - 1, "entries")
        entries = [_coordinate_entry(builder, line, height, width) for line in lines[1:]]
    else:
        entries = list(_array_entries(builder, lines, height, width, symmetry))
    entries = [entry for entry in entries if any(entry[3])]
    square = height == width
    rows = [str(n + 1) if square else f"row {n + 1}" for n in range(height)]
    columns = rows if square else [f"column {n + 1}" for n in range(width)]
    for key in rows if square else rows + columns:
        builder.vertex(place, key, None)
    # scipy calls every large matrix general, so its entries must show whether it is symmetric.
    given = {entry[1:] for entry in entries}
    mirrored = square and symmetry == "general" and all((j, i, value) in given for i, j, value in given)
    look = DIRECTED if square and symmetry == "general" and not mirrored else None
    for home, row, column, _ in entries:
        if not mirrored or row <= column:
            builder.edge(home, rows[row - 1], columns[column - 1], None, look)


def _value(builder: Builder, place: str, words: list[str]) -> tuple[float, ...]:
    try:
        return tuple(float(word.lower().replace("d", "e")) for word in words) or (1.0,)  # Fortran writes 1d0
    except ValueError:
        builder.fail(place, f"{quote(' '.join(words))} is not a number")


def _coordinate_entry(builder: Builder, line: Line, height: int, width: int) -> Entry:
    place, words = line[0], line[1].split()
    if len(words) < 2:
        builder.fail(place, "an entry needs a row and a column")
    row, column = numbered(builder, place, words[0], height), numbered(builder, place, words[1], width)
    return place, row, column, _value(builder, place, words[2:])


def _array_entries(builder: Builder, lines: list[Line], height: int, width: int, symmetry: str) -> Iterator[Entry]:
    """Column by column. Of a symmetric matrix only the lower triangle is there, without the diagonal if it is skew."""
    skew = symmetry == "skew-symmetric"
    if symmetry != "general" and height != width:
        builder.fail(lines[0][0], f"a {symmetry} matrix must be square")
    count = height * width if symmetry == "general" else height * (height + (-1 if skew else 1)) // 2
    check_count(builder, lines[0][0], count, len(lines) - 1, "entries")
    cells = ((i, j) for j in range(1, width + 1) for i in range(1 if symmetry == "general" else j + skew, height + 1))
    for (place, line), (row, column) in zip(lines[1:], cells, strict=True):
        yield place, row, column, _value(builder, place, line.split())
