"""Text as rows of cells, and what a single cell holds."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterator

from ...builder import to_float

Row = tuple[int, list[str]]  # a line's number and its cells

MISSING = ("", "na", "n/a", "nan", "null", "none", "\\n")

# networkx writes a vertex such as (0, 1) as Python prints it, and may end a line with a dictionary of attributes.
_WORD = re.compile(r'"[^"]*"|\{.*|\((?:[^()]++|\([^()]*+\))*+\)(?!\S)|\S+')
_OPENS = re.compile(r"(?:^|\s)[([{]")
_DATE = re.compile(r"\d{4}-\d\d(?:-\d\d(?:[T ].*)?)?|\d{1,4}([/.-])\d\d?\1\d\d(?:\d\d)?(?: .*)?|\d\d?:\d\d(?::[\d.]+)?")
_WHOLE_AS_FLOAT = re.compile(r"\d+[.,]0|\d\.\d{6,18}e\+\d\d")


def split_rows(text: str, separator: str) -> Iterator[Row]:
    """Rows that are not blank, with their cells trimmed. A separator within brackets separates nothing."""
    brackets = any(mark in text for mark in "([{")
    if separator == " ":
        for line, content in enumerate(io.StringIO(text), 1):
            if words := _WORD.findall(content) if brackets or '"' in content else content.split():
                yield line, [word.strip('"') for word in words]
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    cells: list[str] = []
    for cells in reader:
        if any(trimmed := [cell.strip() for cell in cells]):
            yield reader.line_num, _rejoined(trimmed) if brackets and separator == "," else trimmed
    if text.count('"') % 2 and cells and re.search(rf'(?:^|[\n{re.escape(separator)}]) *"[^"]*\Z', text[-200_000:]):
        raise csv.Error("unexpected end of data")


def _rejoined(cells: list[str]) -> list[str]:
    """Put together what the commas of an unquoted tuple or dictionary took apart."""
    joined: list[list[str]] = []
    depth = 0
    for cell in cells:
        if depth:
            joined[-1].append(cell)
        else:
            joined.append([cell])
        if depth or _OPENS.search(cell):
            depth = max(0, depth + sum(map(cell.count, "([{")) - sum(map(cell.count, ")]}")))
    return cells if depth else [", ".join(parts) for parts in joined]


def is_number(text: str) -> bool:
    return math.isfinite(to_float(text)) or bool(re.fullmatch(r"[-+]?\d[\d.,]*", text))


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


def is_remark(cells: list[str]) -> bool:
    return cells[0].startswith(("#", "%", "//"))


def vertex_id(cell: str) -> str:
    """Spreadsheets and numpy turn the id 7 into 7.0, and two programs may encode the same accent differently."""
    if cell.isascii() and cell.isalnum():
        return cell
    if _WHOLE_AS_FLOAT.fullmatch(cell) and (number := to_float(cell)).is_integer():
        return str(int(number)) if "e" in cell else cell[:-2]
    return unicodedata.normalize("NFC", cell)
