"""Text as a table: its separator, its header, and the way it writes numbers."""

import contextlib
import csv
import io
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ... import limits
from ...builder import THOUSANDS, Builder, to_float
from ...errors import quote

Row = tuple[int, list[str]]  # a line's number and its cells

SEPARATORS = ("\t", ";", ",", "|", " ")
SAMPLE = 60  # rows in which to look for the header


@dataclass
class Table:
    builder: Builder  # of its own file, for messages
    header: list[str] | None
    rows: list[Row]
    separator: str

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


def is_number(text: str) -> bool:
    return math.isfinite(to_float(text)) or bool(re.fullmatch(r"[-+]?\d[\d.,]*", text))


def parse_table(text: str, builder: Builder, is_header: Callable[[list[str]], bool]) -> Table:
    """The header is the first row that `is_header` accepts. Whatever stands above it is a title."""
    separators: Iterable[str] = SEPARATORS
    if stated := re.match(r'"?sep=([^\n"])"?\n', text, re.IGNORECASE):
        separators, text = [stated[1]], text[stated.end() - 1 :]
    samples = {mark: _sample(text, mark) for mark in separators}
    headers = [
        (not _fits(cells, rows[at + 1 :]), line, mark)
        for mark, rows in samples.items()
        for at, (line, cells) in enumerate(rows)
        if len(cells) > 1 and is_header(_uncommented(cells))
    ]
    if headers:
        _, start, separator = min(headers, key=lambda found: found[:2])
    else:
        separator, start = _most_regular(samples)
    builder.limit("size", text.count(separator) if separator != " " else 0, limits.ITEMS, "cells")
    rows, header = [], None
    try:
        for line, cells in _rows(text, separator):
            if line == start and headers:
                header = _uncommented(cells)
            elif line >= start and not _is_comment(cells, header) and cells != header:
                rows.append((line, cells))
                builder.limit(f"line {line}", len(rows), limits.EDGES, "rows")
    except csv.Error as error:
        cause = "the file ends inside quotes" if "end of data" in str(error) else error
        builder.fail(f"after line {rows[-1][0] if rows else start}", f"broken table: {cause}")
    if len(rows) > 1 and not text.endswith("\n") and len(rows[-1][1]) < min(len(cells) for _, cells in rows[:-1]):
        builder.fail(f"line {rows[-1][0]}", "the file ends in the middle of this row")
    for line, cells in rows if header and separator == "," else ():
        if header and any(cells[len(header) :]):
            cause = f"{quote(cells[len(header)])} has no column; put quotes round any cell that holds a comma"
            builder.fail(f"line {line}", cause)
    return Table(builder, header, rows, separator)


def _rows(text: str, separator: str) -> Iterator[Row]:
    """Rows that are not blank, with their cells trimmed."""
    if separator == " ":
        for line, content in enumerate(io.StringIO(text), 1):
            # networkx ends each line with a dictionary of attributes.
            words = re.findall(r'"[^"]*"|\{.*|\S+', content) if '"' in content or "{" in content else content.split()
            if words:
                yield line, [word.strip('"') for word in words]
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    cells: list[str] = []
    for cells in reader:
        if any(trimmed := [cell.strip() for cell in cells]):
            yield reader.line_num, trimmed
    if text.count('"') % 2 and cells and re.search(rf'(?:^|[\n{re.escape(separator)}]) *"[^"]*\Z', text[-200_000:]):
        raise csv.Error("unexpected end of data")


def _sample(text: str, separator: str) -> list[Row]:
    rows: list[Row] = []
    with contextlib.suppress(csv.Error):
        for row in islice(_rows(text[:200_000], separator), SAMPLE):
            rows.append(row)
    return rows


def _is_comment(cells: list[str], header: list[str] | None) -> bool:
    """Under a header, a full row that starts with # is data: a hashtag, say, or a colour."""
    return cells[0].startswith(("#", "%", "//")) and (header is None or len(cells) != len(header) or cells[0] == "#")


def _uncommented(cells: list[str]) -> list[str]:
    return cells[1:] if cells[0] in ("#", "%") and len(cells) > 2 else cells


def _fits(header: list[str], below: list[Row]) -> bool:
    """A title may hold the same words as a header, but the next row is seldom as wide."""
    return bool(below) and len(below[0][1]) in (len(header), len(_uncommented(header)))


def _most_regular(samples: dict[str, list[Row]]) -> tuple[str, int]:
    """The separator that cuts most rows into the same number of cells, and the first line below any title."""
    best = 0, " ", 1
    for separator, sample in samples.items():
        rows = [(line, cells) for line, cells in sample if not _is_comment(cells, None)]
        for width, count in Counter(len(cells) for _, cells in rows if len(cells) > 1).most_common(1):
            # In "1,5 2,5" the commas mark decimals.
            decimal = separator == "," and all(re.fullmatch(r"\d+ +-?\d.*", cells[1]) for _, cells in rows if cells[1:])
            if count > best[0] and not decimal:
                best = count, separator, next((line for line, cells in rows if _is_data(cells, width)), 1)
    return best[1:]


def _is_data(cells: list[str], usual: int) -> bool:
    """A title has one cell, or more words than the rows have cells."""
    filled = list(filter(None, cells))
    if len(cells) == usual:
        return len(filled) > 1
    return len(filled) > 1 and all(is_number(cell) or cell.startswith("{") for cell in filled[2:])
