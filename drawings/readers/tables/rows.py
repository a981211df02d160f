"""Tables: a list of edges or a matrix, with or without a table of vertices, or one segment in each row."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from ...builder import Builder, to_float
from ...errors import plural, quote, some
from .. import attributes, geometry
from .cells import is_number, vertex_id
from .columns import COORDINATES, SEGMENT, chosen_ends, named_pairs, names_ends, plain_names, segment_columns, z_columns
from .ends import ARROWS, find_ends, has_arrows
from .header import settle_header, settle_repeats, skip_counts
from .matrix import Matrix, find_matrix
from .roles import check_chosen, position_columns, roles_of, row_fields
from .syntax import Table, parse_table
from .vertices import add_vertices, listed_ids, vertex_table

# The comments with which the KONECT and SNAP collections open their lists of edges.
_COLLECTION = re.compile(r"\s*(?:% *(sym|asym|bip) +[a-z]+ *\n|# *((?:un)?directed) graph\b)", re.IGNORECASE)


def read_table(text: str, builder: Builder, vertices: tuple[str, Builder] | None = None) -> None:
    """`vertices` is the text of the vertex table, and a builder that bears its name."""
    chosen = dict(builder.fields)
    named = {role: name for role, name in chosen.items() if not name.isdigit()}
    table = parse_table(text, builder, lambda cells: bool(segment_columns(cells, named)) or names_ends(cells, named))
    places = vertex_table(*vertices) if vertices else None
    own = [role for role in chosen if role in ("source", "target", *SEGMENT)]
    stated = _COLLECTION.match(text)
    kind = (stated[1] or stated[2]).lower() if stated else None
    if table.rows and not own and not kind and (matrix := find_matrix(table, certain=False)):
        _add_matrix(builder, matrix, places)
        return
    settle_header(table, text, places)
    if not table.rows:
        builder.fail("line 1", "the table has no rows of edges")
    check_chosen(table, own)
    ends = chosen_ends(table.header, chosen) if {"source", "target"} & chosen.keys() else None
    if not ends and {"source", "target"} & chosen.keys():
        table.refuse("name both the source and the target as fields")
    paired = ends or named_pairs(table.header or ())
    corners = None if places and paired else segment_columns(table.header, chosen)
    if corners:
        _add_segments(table, corners, ends or [at for pair in named_pairs(table.header or ())[:1] for at in pair[:2]])
    elif not paired and not places and "geometry" in roles_of(table, False):
        _add_lines(table)
    elif not paired and not kind and _holds_segments(table, bool(places)):
        _add_segments(table, [0, 1, 2, 3], [])
    else:
        if not ends and not kind:
            skip_counts(table)
            _check_ragged(table)
        _add_edges(table, ends or find_ends(table, first_two=bool(kind) and not table.header), places, kind)


def read_matrix(text: str, builder: Builder, vertices: tuple[str, Builder] | None = None) -> None:
    table = parse_table(text, builder, lambda cells: False)
    if not table.rows or not (matrix := find_matrix(table, certain=True)):
        builder.fail("line 1", "expected a square of numbers, with or without names for its rows and columns")
    _add_matrix(builder, matrix, vertex_table(*vertices) if vertices else None)


def _holds_segments(table: Table, has_vertices: bool) -> bool:
    """Whether a table without familiar names is rows of four coordinates. If it cannot be edges either, say so."""
    rows = [cells for _, cells in table.rows]
    names = plain_names(table.header or ())
    if table.header and (position_columns(table) or (names[:2] in (["id", "name"], ["id", "label"]) and not names[3:])):
        table.refuse("this looks like a table of vertices, which goes beside a table of edges")
    if not COORDINATES.isdisjoint(names):
        table.refuse("no source and target, nor x1, y1, x2 and y2; name the columns as fields")
    if not (has_vertices or table.header) and all(len(row) == 4 and all(map(is_number, row)) for row in rows[:1000]):
        if all(cell.isdigit() for cells in rows for cell in cells[:2]):
            table.refuse("these may be segments or weighted edges; add a header, x1 y1 x2 y2 or source target")
        return True
    arrows = has_arrows(table)
    for line, cells in table.rows if table.separator == " " and not table.header else ():
        if len(cells) < 3 or (len(cells) == 3 and cells[2].isdigit()):
            continue
        words = sum(not is_number(cell) and not cell.startswith("{") for cell in cells[2 + arrows :])
        # Before networkx's dictionary stand just the two ends, so a third word is part of a name.
        spaced = len(cells) > 3 + arrows and cells[-1].startswith("{")
        if spaced or words > 1 or (words and (len(rows) == 1 or len(cells) != len(rows[0]))):
            cause = "is no edge, and the format is not one we know; put quotes round names that hold spaces"
            table.builder.fail(f"line {line}", f"{quote(' '.join(cells))} {cause}")
    return False


def _check_ragged(table: Table) -> None:
    """In rows of unequal length without a header, the further cells may well be further neighbours."""
    rows = [[cell for cell in cells if cell and cell[0] != "{"] for _, cells in table.rows]
    if table.header or has_arrows(table) or len(widths := set(map(len, rows))) == 1:
        return
    starts, further = {cell for row in rows for cell in row[:1]}, {cell for row in rows for cell in row[2:]}
    again = further & {cell for row in rows for cell in row[:2]}
    if not all(map(is_number, again)) or len(widths) > 2 or (len(starts) == len(rows) and (again or max(widths) > 3)):
        table.refuse("its rows differ in length; name its format as adjlist or sif, or its source and target as fields")


def _add_rows(
    table: Table, sources: Sequence[object], targets: Sequence[object], taken: Collection[int], directed: bool = False
) -> None:
    """Gephi's tables say which edges are directed in a column called Type."""
    names = plain_names(table.header or ())
    kinds = table.column(names.index("type")) if "type" in names else [""] * len(table.rows)
    looks, arrows = row_fields(table.builder, table, table.rows, taken, of_vertex=False), has_arrows(table)
    for (line, cells), source, target, kind, found in zip(table.rows, sources, targets, kinds, looks, strict=True):
        if arrows:
            found |= {end: "triangle" for end, drawn in zip(("head", "tail"), ARROWS[cells[1]], strict=True) if drawn}
        if kind.lower() == "mutual":
            found = {"head": "triangle", "tail": "triangle"} | found
        attributes.add_edge(
            table.builder, f"line {line}", source, target, found, directed or kind.lower() == "directed"
        )


def _add_segments(table: Table, corners: list[int], ends: list[int]) -> None:
    rows = list(zip(*table.numbers(corners, table.rows), strict=True))
    for (line, _), row in zip(table.rows, rows, strict=True):
        if None in row:
            table.builder.fail(f"line {line}", f"{SEGMENT[row.index(None)]} is missing")
    tips: list[tuple[tuple, tuple]] = [(row[:2], row[2:]) for row in rows]
    if heights := [table.column(at) for at in z_columns(table.header, corners)]:
        tips = [((*start, z1), (*end, z2)) for (start, end), z1, z2 in zip(tips, *heights, strict=True)]
    _join_points(table, tips, corners + ends)


def _add_lines(table: Table) -> None:
    """Rows with a geometry and no names for its ends, as a GIS saves them."""
    tips = []
    for (line, _), cell in zip(table.rows, table.column(roles_of(table, False)["geometry"]), strict=True):
        if (corners := geometry.line_of(cell, with_z=True)) is None:
            table.builder.fail(
                f"line {line}", f"{quote(cell)} is not one line, and no columns name a source and target"
            )
        tips.append((tuple(corners[0].tolist()), tuple(corners[-1].tolist())))
    _join_points(table, tips, [])


def _join_points(table: Table, tips: Sequence[tuple[tuple, tuple]], taken: list[int]) -> None:
    """Ends with equal x and y share a vertex. It has a z only if they agree on that too."""
    numbers, keys, heights = dict[object, int](), [], defaultdict[object, set[float]](set)
    for point in (point for pair in tips for point in pair if len(point) == 3):
        heights[point[:2]].add(to_float(point[2]))
    for (line, _), pair in zip(table.rows, tips, strict=True):
        for point in (tip[:2] for tip in pair):
            if point not in numbers:
                numbers[point], z = len(numbers), heights.get(point, ())
                table.builder.vertex(f"line {line}", numbers[point], (*point, *z) if len(z) == 1 else point)
            keys.append(numbers[point])
    _add_rows(table, keys[::2], keys[1::2], taken)


def _add_edges(table: Table, ends: list[int], places: Table | None, kind: str | None) -> None:
    """`kind` is what a collection's opening comment calls the graph."""
    builder = table.builder
    settle_repeats(table, ends)
    sources, targets = ([vertex_id(cell) for cell in table.column(at)] for at in ends)
    for (line, cells), source, target in zip(table.rows, sources, targets, strict=True):
        if not source or not target:
            builder.fail(f"line {line}", f"an edge needs a source and a target, but the row is {quote(cells)}")
    if kind == "bip" and not places:  # each side is numbered from 1
        sources, targets = [f"left {key}" for key in sources], [f"right {key}" for key in targets]
    lines = [line for line, _ in table.rows]
    used = _add_used(
        builder, places, ((line, key) for line, *keys in zip(lines, sources, targets, strict=True) for key in keys)
    )
    _mention_skipped(table, ends, used)
    _add_rows(table, sources, targets, ends, kind in ("asym", "directed"))


def _mention_skipped(table: Table, ends: list[int], vertices: Collection[str]) -> None:
    """Titles and comments that could have been edges."""
    width = len(table.rows[0][1])

    def full(cells: list[str]) -> bool:
        return len(cells) == width and all(cells[at] and " " not in cells[at] for at in ends if at < width)

    # Without a header, a word on its own may be a vertex without edges, or their number.
    lines = [line for line, cells in table.titles if full(cells) or (not table.header and " " not in " ".join(cells))]
    for line, cells in table.comments:
        if full(cells) and cells[0].strip("#%/") and cells[min(ends[1], width - 1)] in vertices:
            lines.append(line)
    if lines:
        skipped = f"{plural(len(lines), 'row')} as a title or comment (line {some(sorted(lines))})"
        table.builder.warnings.append(f"skipped {skipped}; any edge belongs below a header")


def _add_matrix(builder: Builder, matrix: Matrix, places: Table | None) -> None:
    if places and not matrix.named:
        if len(places.rows) != len(matrix.rows):
            places.refuse(f"the matrix has {len(matrix.rows):,} rows without names, so this needs as many")
        matrix.rows = matrix.columns = listed_ids(places)
    names = [*zip(matrix.lines, matrix.rows, strict=True), *((matrix.lines[0], name) for name in matrix.columns)]
    _add_used(builder, places, names)
    directed = matrix.directed
    for line, source, target in matrix.edges(directed):
        attributes.add_edge(builder, f"line {line}", source, target, {}, directed)


def _add_used(builder: Builder, places: Table | None, mentions: Iterable[tuple[int, str]]) -> Collection[str]:
    """Add the vertices that are mentioned on these lines, and give their ids."""
    used: dict[str, int] = {}
    for line, key in mentions:
        used.setdefault(key, line)
    listed = add_vertices(builder, places, used) if places else ()
    for key, line in used.items():
        if not places:
            builder.vertex("vertices", key, None)
        elif key not in listed:
            builder.fail(f"line {line}", f"unknown vertex {quote(key)}, which {places.builder.name} does not list")
    return used
