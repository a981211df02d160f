"""Text as a table: its separator, its header, and the way it writes numbers."""

import contextlib
import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NoReturn

from ... import limits
from ...builder import THOUSANDS, Builder
from ...errors import quote, some
from .cells import Row, is_number, is_remark, split_rows

SEPARATORS = ("\t", ";", ",", "|", " ")
SAMPLE = 60  # rows in which to look for the header


@dataclass
class Table:
    builder: Builder  # of its own file, for messages
    header: list[str] | None
    rows: list[Row]
    separator: str
    titles: list[Row] = field(default_factory=list)  # what stands above the header or the first row
    comments: list[Row] = field(default_factory=list)
    repeats: list[Row] = field(default_factory=list)  # those that are just like the header

    def refuse(self, cause: str) -> NoReturn:
        line, cells = self.rows[0]
        shown = some((quote(cell, 24) for cell in self.header or cells), 8)
        self.builder.fail("header" if self.header else f"line {line}", f"{cause}; it has {shown}")

    def column(self, at: int, rows: Sequence[Row] | None = None) -> list[str]:
        return [cells[at] if at < len(cells) else "" for _, cells in (self.rows if rows is None else rows)]

    def numbers(self, columns: Sequence[int], rows: Sequence[Row]) -> list[list[float | None]]:
        """Columns of coordinates, with None for a blank. Together they show whether a comma marks decimals."""
        texts = [self.column(at, rows) for at in columns]
        try:
            plain: list[list[float | None]] = [list(map(float, column)) for column in texts]
            if all(abs(number or 0) <= limits.COORDINATE for column in plain for number in column):
                return plain
        except ValueError:
            pass
        texts = [[_bare(text) for text in column] for column in texts]
        mark = self._decimal_mark([text for column in texts for text in column])
        return [
            [self._number(line, at, text, mark) for (line, _), text in zip(rows, column, strict=True)]
            for at, column in zip(columns, texts, strict=True)
        ]

    def _decimal_mark(self, texts: list[str]) -> str | None:
        marks = {
            found[1]
            for text in texts
            if (found := re.search(r"([.,])\d*(?:[eE].*)?$", text))
            and text.count(found[1]) == 1
            and not THOUSANDS.fullmatch(text.replace(".", ","))
        }
        return marks.pop() if len(marks) == 1 else "," if self.separator == ";" and not marks else None

    def _number(self, line: int, at: int, text: str, mark: str | None) -> float | None:
        if text.lower() in ("", "na", "n/a", "null", "none", "\\n"):
            return None
        other = "," if mark == "." else "."
        if mark and re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+(?:[{mark}]\d*)?", text):
            text = text.replace(other, "")
        if mark == "," and THOUSANDS.fullmatch(text):
            text = text.replace(",", ".")
        name = self.header[at] if self.header and at < len(self.header) else f"column {at + 1}"
        return self.builder.number(f"line {line}", name, text)


def _bare(text: str) -> str:
    """A number without the spaces or apostrophes that group its digits."""
    return re.sub(r"^'|(?<=\d)[\s'\u2019](?=\d{3}\b)|°$", "", text)


def parse_table(text: str, builder: Builder, is_header: Callable[[list[str]], bool]) -> Table:
    """The header is the first row that `is_header` accepts, unless data stand above it. What does is a title."""
    separators: Iterable[str] = SEPARATORS
    if stated := re.match(r'"?sep=([^\n"])"?\n', text, re.IGNORECASE):
        separators, text = [stated[1]], text[stated.end() - 1 :]
    samples = {mark: _sample(text, mark) for mark in separators}
    headers = [
        (not _fits(cells, rows[at + 1 :]), line, mark)
        for mark, rows in samples.items()
        for at, (line, cells) in enumerate(rows)
        if len(cells) > 1 and is_header(_uncommented(cells)) and _can_head(rows, at, is_header)
    ]
    if headers:
        _, start, separator = min(headers, key=lambda found: found[:2])
    else:
        separator, start = _most_regular(samples)
    builder.limit("size", text.count(separator) if separator != " " else 0, limits.ITEMS, "cells")
    table = Table(builder, None, [], separator)
    hashtags = any(cells[1].startswith("#") for _, cells in samples[separator] if _is_tagged(cells))
    try:
        for line, cells in split_rows(text, separator):
            if line == start and headers:
                table.header = _uncommented(cells)
            elif _is_comment(cells, table.header) and not (hashtags and _is_tagged(cells)):
                table.comments.append((line, cells))
            elif line < start:
                table.titles.append((line, cells))
            elif cells == table.header:
                table.repeats.append((line, cells))
            else:
                table.rows.append((line, cells))
                builder.limit(f"line {line}", len(table.rows), limits.EDGES, "rows")
    except csv.Error as error:
        cause = "the file ends inside quotes" if "end of data" in str(error) else error
        builder.fail(f"after line {table.rows[-1][0] if table.rows else start}", f"broken table: {cause}")
    name_row_names(table, text)
    _check_widths(table, text)
    # A spreadsheet may have a row that names groups of columns, with blanks between, above the header.
    if not headers and len(table.rows) > 2 and _groups_columns(table.rows[0][1], table.rows[1][1], table.rows[2][1]):
        table.titles.append(table.rows.pop(0))
    return table


def name_row_names(table: Table, text: str) -> None:
    """R writes a name before each row, and none above them."""
    header, rows = table.header, table.rows
    if not header or not rows or any(len(cells) != len(header) + 1 for _, cells in rows):
        return
    counted = table.column(0) == [str(number + 1) for number in range(len(rows))]
    quoted = f'\n"{rows[0][1][0]}"' in text and len(set(table.column(0))) == len(rows) and rows[0][1][0].isdigit()
    if quoted or (counted and not is_number(rows[0][1][1])):
        table.header = ["", *header]
    elif counted and len(rows) > 2 and table.separator != ",":
        table.refuse("the rows have one cell more than the header; give every column a name")


def _groups_columns(first: list[str], second: list[str], third: list[str]) -> bool:
    worded = not any(map(is_number, first + second)) and any(map(is_number, third))
    return worded and first.count("") > max(1, second.count("")) and not {*first} & {*second, *third} - {""}


def _check_widths(table: Table, text: str) -> None:
    header, rows = table.header, table.rows
    if len(rows) > 1 and not text.endswith("\n") and len(rows[-1][1]) < min(len(cells) for _, cells in rows[:-1]):
        table.builder.fail(f"line {rows[-1][0]}", "the file ends in the middle of this row")
    for line, cells in rows if header and table.separator == "," else ():
        if header and any(cells[len(header) :]):
            cause = f"{quote(cells[len(header)])} has no column; put quotes round any cell that holds a comma"
            table.builder.fail(f"line {line}", cause)


def _sample(text: str, separator: str) -> list[Row]:
    rows: list[Row] = []
    with contextlib.suppress(csv.Error):
        for row in islice(split_rows(text[:200_000], separator), SAMPLE):
            rows.append(row)
    return rows


def _is_comment(cells: list[str], header: list[str] | None) -> bool:
    """Under a header, a full row that starts with # is data: a hashtag, say, or a colour."""
    return is_remark(cells) and (header is None or len(cells) != len(header) or cells[0] == "#")


def _is_tagged(cells: list[str]) -> bool:
    """Whether a row could be an edge to or from a hashtag."""
    return len(cells) > 1 and all(re.fullmatch(r"#?\w+", cell) for cell in cells[:2]) and all(map(is_number, cells[2:]))


def _uncommented(cells: list[str]) -> list[str]:
    return cells[1:] if cells[0] in ("#", "%") and len(cells) > 2 else cells


def _fits(header: list[str], below: list[Row]) -> bool:
    """A title may hold the same words as a header, but the next row is seldom as wide."""
    return bool(below) and len(below[0][1]) in (len(header), len(_uncommented(header)))


def _can_head(rows: list[Row], at: int, is_header: Callable[[list[str]], bool]) -> bool:
    """Whether a row with a header's words is neither a sentence, nor an edge between vertices with such names."""
    cells = rows[at][1]
    below = [row for row in rows[at + 1 :] if not is_remark(row[1])]
    if below and len(_uncommented(cells)) > len(below[0][1]) and not is_header(_uncommented(cells)[: len(below[0][1])]):
        return False
    if is_remark(cells) and below and len(_uncommented(cells)) != len(below[0][1]) != len(cells):
        return False
    above = [row for _, row in rows[:at] if len(row) == len(cells) and all(row[:2]) and not is_remark(row)]
    others = [row for _, row in below if row != cells]
    counts = Counter(cell for row in (*above, cells, *others) for cell in set(row[:2]))
    kinds = {tuple(map(is_number, row[:2])) for row in others or above}
    if any(tuple(map(is_number, row[:2])) in kinds and max(counts[row[0]], counts[row[1]]) > 1 for row in above):
        return False
    # These two pairs head even a flow network, whose vertices have the same names.
    words = [cell.lower() for cell in cells]
    if {"source", "target"} <= {*words} or {"from", "to"} <= {*words}:
        return True
    measured = any(is_number(cell) or cell.startswith("{") for cell in cells)
    recurs = any(cell and cell in row for cell in cells[:2] for row in (*above, *others))
    return not recurs and not (measured and {"start", "end"} <= {*words})


def _most_regular(samples: dict[str, list[Row]]) -> tuple[str, int]:
    """The separator that cuts most rows into the same number of cells, and the first line below any title."""
    best = 0, " ", 1
    for separator, sample in samples.items():
        rows = [(line, cells) for line, cells in sample if not is_remark(cells) or _is_tagged(cells)]
        for width, count in Counter(len(cells) for _, cells in rows if len(cells) > 1).most_common(1):
            # In "1,5 2,5" the commas mark decimals.
            decimal = separator == "," and all(re.fullmatch(r"\d+ +-?\d.*", cells[1]) for _, cells in rows if cells[1:])
            if count > best[0] and not decimal:
                ends = {cell for _, cells in rows if _is_data(cells, width) for cell in cells[:2]} - {""}
                shared = 2 if separator == " " else 1  # a sentence may start with a vertex's name by chance
                data = (line for line, cells in rows if _is_data(cells, width) or len(ends & {*cells[:2]}) >= shared)
                best = count, separator, next(data, 1)
    return best[1:]


def _is_data(cells: list[str], usual: int) -> bool:
    """A title has one cell, or more words than the rows have cells."""
    filled = list(filter(None, cells))
    if len(cells) == usual:
        return len(filled) > 1
    return len(filled) > 1 and all(is_number(cell) or cell.startswith("{") for cell in filled[2:])
