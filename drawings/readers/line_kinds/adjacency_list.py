"""Adjacency lists: a vertex and its neighbours on each line, or networkx's form with a line for each neighbour."""

import csv
import re
from collections import Counter
from dataclasses import dataclass

from ... import limits
from ...builder import Builder
from .. import attributes
from ..tables.cells import Row, is_remark, split_rows, vertex_id
from ..tables.roles import dictionary

# networkx opens both forms with the command, the time and the graph's name.
_NETWORKX = re.compile(r"\s*#[^\n]*\n\s*# GMT ")


@dataclass
class _Neighbour:
    line: int
    key: str
    data: str = ""


Lists = list[tuple[str, list[_Neighbour]]]


def read_adjacency_list(text: str, builder: Builder) -> None:
    """The format has no word for direction, so it shows only in how the edges are listed."""
    rows = _rows(text)
    builder.limit("size", sum(len(cells) for _, cells in rows), limits.ITEMS, "cells")
    if not rows:
        builder.fail("line 1", "the adjacency list has no vertices, or is broken")
    # Without any edge, the multiline form is each vertex and a 0.
    edgeless = _NETWORKX.match(text) and all(cells[1:] == ["0"] for _, cells in rows)
    if edgeless or any(cells[-1].startswith("{") for _, cells in rows):
        lists = _multiline(rows) or builder.fail("line 1", "its lines do not match the numbers of neighbours it states")
    else:
        lists = [(cells[0], [_Neighbour(line, key) for key in cells[1:]]) for line, cells in rows]
    pairs = Counter((key, other.key) for key, others in lists for other in others)
    order = {key: at for at, (key, _) in enumerate(lists)}
    if _NETWORKX.match(text):
        # It writes every vertex on a line of its own, and an undirected edge only at the end that comes first.
        if len(order) < len(lists) or any(other not in order for _, other in pairs):
            builder.fail("vertices", "they do not each start one line; put quotes round names that hold spaces")
        mutual, directed = False, any(order[other] < order[key] for key, other in pairs)
    else:
        mutual = all(pairs[b, a] == count for (a, b), count in pairs.items())
        directed = not mutual and any(a != b and (b, a) in pairs for a, b in pairs)
    for key in dict.fromkeys([*order, *(other for _, other in pairs)]):
        builder.vertex("vertices", key, None)
    for key, others in lists:
        for other in others:
            if not mutual or order[key] <= order[other.key]:
                found = attributes.pick(builder, dictionary(builder, other.data), of_vertex=False) if other.data else {}
                attributes.add_edge(builder, f"line {other.line}", key, other.key, found, directed)


def is_adjacency_list(text: str) -> bool:
    """Whether text without a telling suffix is one, and cannot well be a table of edges."""
    if _NETWORKX.match(text):
        return True
    sample = _rows(text[:50_000].rpartition("\n")[0] if len(text) > 50_000 else text)
    if len(sample) < 2:
        return False
    if len(sample[0][1]) == 2 and sample[0][1][1].isdigit() and any(cells[-1][:1] == "{" for _, cells in sample):
        return _multiline(_rows(text)) is not None
    if len({cells[0] for _, cells in sample}) < len(sample):
        return False
    if all(re.match(r"\s*(?:[^\s:{]+ ?:(?!\S)|#|$)", line) for line in text[:20_000].split("\n")[:-1] or [""]):
        return ":" in text
    rows = [cells for _, cells in _rows(text)]
    lists, widths = {cells[0]: cells[1:] for cells in rows}, {len(cells) for cells in rows}
    if len(lists) < len(rows) or max(widths) < 2 or not all(key in lists for row in rows for key in row):
        return False
    pairs = {(key, other) for key, others in lists.items() for other in others}
    if len(widths) > 1 and widths != {2, 3}:
        return True
    # With rows of a table's usual width, every edge must be listed at both its ends.
    return max(widths) > 2 and all(a != b and (b, a) in pairs for a, b in pairs) and (len(rows) > 3 or len(widths) > 1)


def _rows(text: str) -> list[Row]:
    body = re.sub(r"(?m)^[ \t]*#.*", "", text)
    bare = re.sub(r"\{.*|\([^()\n]*\)", "", body[:20_000])
    if re.match(r"\s*[^\s:{]+ ?:(?!\S)", body):  # as in `a: b, c`
        body, separator = re.sub(r":(?!\S)|[][,]", " ", body), " "
    else:
        separator = next((mark for mark in "\t,;" if mark in bare), " ")
    rows = ((line, [vertex_id(cell) for cell in cells if cell]) for line, cells in split_rows(body, separator))
    try:
        return [(line, cells) for line, cells in rows if cells and not is_remark(cells)]
    except csv.Error:
        return []


def _multiline(rows: list[Row]) -> Lists | None:
    """A vertex and its number of neighbours, then each of them with its data. None if the lines are not so."""
    lists: Lists = []
    at = 0
    while at < len(rows):
        cells = rows[at][1]
        if len(cells) != 2 or not re.fullmatch("[0-9]{1,9}", cells[1]):
            return None
        below = rows[at + 1 : at + 1 + int(cells[1])]
        if len(below) < int(cells[1]) or any(len(row) != 2 or row[1][0] != "{" for _, row in below):
            return None
        lists.append((cells[0], [_Neighbour(line, *row) for line, row in below]))
        at += 1 + len(below)
    return lists
