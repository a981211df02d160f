"""Lists of a document's figures, such as 2.1,4,7.1-7.3. A figure is PAGE.N, and a bare number is a whole page."""

import math
import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ...drawings.errors import InputError, quote
from .checks import listed, several

_NAME = r"([1-9]\d{0,8})(?:\.([1-9]\d{0,8}))?"


class FigureName(NamedTuple):
    """Both are counted from 1."""

    page: int
    number: int

    def __str__(self) -> str:
        return f"{self.page}.{self.number}"


class FigureRange(NamedTuple):
    text: str
    first: tuple[int, float]
    last: tuple[float, float]
    precision: int  # 0 for all, 1 for pages, 2 for figures

    def holds(self, name: FigureName) -> bool:
        return self.first <= name <= self.last


def figure_ranges(given: object) -> tuple[FigureRange, ...]:
    for number in (each for each in several(given) if isinstance(each, float)):
        raise InputError(f'write a figure in quotes, as "{number}", since the numbers 2.1 and 2.10 are one')
    return tuple(map(_range, listed(given)))


def _range(text: str) -> FigureRange:
    if text.lower() == "all":
        return FigureRange(text, (1, 0), (math.inf, math.inf), 0)
    if found := re.fullmatch(rf"{_NAME}(?:-{_NAME})?", text):
        page, number, last_page, last_number = found.groups() if found[3] else found.groups()[:2] * 2
        first, last = (int(page), int(number or 0)), (int(last_page), float(last_number or math.inf))
        if first <= last:
            return FigureRange(text, first, last, 2 if number else 1)
    raise InputError(
        f"{quote(text)} names no figure; give a figure such as 2.1, a page, a range such as 7.1-7.3, or all"
    )


def precision_of(ranges: Iterable[FigureRange], name: FigureName) -> int:
    """How closely some range names a figure; -1 if none holds it."""
    return max((each.precision for each in ranges if each.holds(name)), default=-1)


def as_ranges(names: Iterable[FigureName], among: Iterable[FigureName]) -> list[str]:
    """Words that name just these figures `among` all of a document's, with a range for three or more in a row."""
    wanted, words = set(names), []
    for is_wanted, group in groupby(sorted(among), wanted.__contains__):
        run = [str(name) for name in group] if is_wanted else []
        words += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return words
