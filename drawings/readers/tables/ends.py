"""Which two columns hold the ends of the edges, judged by their names and by their data.

Ends are columns that share values, since most vertices are met at both ends of edges. A row number, a date or a
weight is not one. Each likely pair gets a score from what it shares, from its names and from its place, and the best
must lead clearly.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from ...builder import to_float
from ...errors import quote
from ..vocabulary import EDGE_FIELDS
from .cells import is_date, vertex_id
from .columns import SURE, VERTEX_WORDS, NamedPair, is_quantity, named_pairs, plain_names
from .syntax import Table

Pair = tuple[int, int]

SAMPLE_ROWS, MOST_COLUMNS = 5000, 24
CLEAR_LEAD = 0.2
FIRST_TWO = {True: 0.15, False: 0.6}  # what it is worth to be the first two columns, with a header and without
ARROWS = {"->": (True, False), "-->": (True, False), "→": (True, False), "<-": (False, True), "<->": (True, True)}
ARROWS |= dict.fromkeys(("-", "--", "---"), (False, False))  # for each, whether there is a head and a tail

_ROW_NAMES = ("id", "edge", "edgeid", "link", "linkid")
_INDEX = re.compile(r"|unnamed\d|index|level0|row|rowid|rowname|#|no|nr|1|x")


@dataclass
class _Column:
    at: int
    name: str | None  # plain; None without a header
    cells: list[str]

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def numeric(self) -> bool:
        return all(to_float(cell) == to_float(cell) for cell in self.values if cell)

    @property
    def counts_rows(self) -> bool:
        first = self.cells[0]
        return first in ("0", "1") and all(cell == str(row) for row, cell in enumerate(self.cells, int(first)))

    @cached_property
    def measures(self) -> bool:
        """Whether it holds dates or fractions."""
        if self.numeric:
            return not all(to_float(cell).is_integer() for cell in self.values if cell)
        return all(is_date(cell) for cell in self.values if cell)

    @property
    def is_time(self) -> bool:
        """Whether it could hold years, or seconds since 1970."""
        return all(re.fullmatch(r"(?:1[6-9]|20)\d\d|1\d{9}(?:\d{3})?", cell) for cell in self.values)

    @property
    def could_be_end(self) -> bool:
        if self.measures or "" in self.values or self.values <= ARROWS.keys() or self.cells[0].startswith("{"):
            return False
        if self.name is None:
            return True
        index = self.at == 0 and self.numeric and len(self.values) == len(self.cells) and _INDEX.fullmatch(self.name)
        styles = len(self.name) > 1 and self.name in EDGE_FIELDS and self.name not in ("head", "tail")
        return not (index or styles or is_quantity(self.name))


def find_ends(table: Table, first_two: bool = False) -> list[int]:
    """A guess is mentioned, and a toss-up refused. `first_two` says that the format has its ends there."""
    width = len(table.header or max((cells for _, cells in table.rows[:SAMPLE_ROWS]), key=len))
    if first_two or width < 2:
        return [0, 1]
    names, rows = plain_names(table.header or ()), table.rows[:SAMPLE_ROWS]
    named = named_pairs(table.header or ())
    columns = {
        at: _Column(at, names[at] if names else None, [vertex_id(cell) for cell in table.column(at, rows)])
        for at in sorted({*range(min(width, MOST_COLUMNS)), *(at for pair in named for at in pair[:2])})
    }
    if width == 2 and not table.header and not (len(rows) > 2 and all(column.measures for column in columns.values())):
        return [0, 1]
    filled = [column for column in columns.values() if any(column.values)]
    usable = [column for column in filled if column.could_be_end]
    named = [pair for pair in named if len(filled) == 2 or _holds_vertices(pair, columns, usable)]
    if named and named[0].trust == SURE:
        return list(named[0][:2])
    if len(usable) < 2 and not named:
        usable = _last_resort(table, filled)
    scores = _scores(table, columns, usable, named)
    best, *others = sorted(scores, key=lambda pair: -scores[pair])
    rivals = [pair for pair in others if _graph(columns, pair) != _graph(columns, best)]
    if rivals and scores[best] - scores[rivals[0]] < CLEAR_LEAD:
        # Bare numbers are `source target weight` by custom, unless the first column could be counting the rows.
        customary = not table.header and (0, 1) in (best, rivals[0]) and columns[0].numeric
        if not customary or columns[0].counts_rows:
            table.refuse(f"the ends may be {_title(table, best)}, or {_title(table, rivals[0])}; {_advice(best)}")
        best = (0, 1)
    if table.header and not scores[best] > FIRST_TWO[True] and len(usable) > 2:
        table.refuse(f"no source and target, nor x1, y1, x2 and y2; {_advice(best)}")
    by_name = [pair[:2] for pair in named_pairs(table.header or ())] == [best]
    if not by_name and (table.header or len(usable) > 2 or (best != (0, 1) and not has_arrows(table))):
        table.builder.warnings.append(
            f"the ends were taken from {_title(table, best)}; to choose others, name the source and target as fields"
        )
    return list(best)


def has_arrows(table: Table) -> bool:
    """Whether the rows are written like `a -> b`."""
    return all(len(cells) > 2 and cells[1] in ARROWS for _, cells in table.rows)


def _holds_vertices(pair: NamedPair, columns: dict[int, _Column], usable: list[_Column]) -> bool:
    """Columns called `from` and `to` may hold the times between which other columns' edges exist."""
    source, target = columns[pair.source], columns[pair.target]
    others = [column for column in usable if column.at not in pair[:2]]
    if len(others) < 2 or source.name == "source" or VERTEX_WORDS.search(source.name or ""):
        return True
    if source.measures and target.measures:
        return False
    return not (source.is_time and target.is_time and any(_sharing(*two) for two in combinations(others, 2)))


def _last_resort(table: Table, filled: list[_Column]) -> list[_Column]:
    """With too few likely columns, the first two will do unless they are measurements with nothing in common."""
    kept = [column for column in filled if column.name != ""] if len(filled) > 2 else filled
    if len(kept) < 2 or (all(column.measures for column in kept[:2]) and not _sharing(*kept[:2])):
        table.refuse("no two columns hold vertices; name the source and target as fields")
    return kept[:2]


def _scores(
    table: Table, columns: dict[int, _Column], usable: list[_Column], named: list[NamedPair]
) -> dict[Pair, float]:
    # What each pair is worth before its data are seen. Small numbers share values by chance, so other pairs of
    # numbers than these are not tried.
    priors = {(a.at, b.at): 0.0 for a, b in combinations(usable, 2) if not (a.numeric or b.numeric) and _sharing(a, b)}
    if len(usable) > 1:
        first, second, *rest = usable
        priors[first.at, second.at] = FIRST_TWO[bool(table.header)]
        if rest and not named and (verdict := _without_first(first, second, rest[0])) is not None:
            priors[second.at, rest[0].at] = priors.pop((first.at, second.at))
            if not verdict:
                return dict.fromkeys([(second.at, rest[0].at), (first.at, second.at)], 1.0)
        elif rest and not named and len(second.values) == 1 < len(rest[0].values) and not rest[0].numeric:
            priors.setdefault((first.at, rest[0].at), priors[first.at, second.at])  # as in `a likes b`
    for pair in named:
        priors.pop((pair.target, pair.source), None)
        priors[pair.source, pair.target] = priors.get(pair[:2], 0) + pair.trust
    # Categories, such as each end's sex, share all their values too, but make few different edges.
    variety = {pair: len({edge for edge in _edges(columns, pair) if edge[0] != edge[1]}) for pair in priors}
    scores = {}
    for (a, b), prior in priors.items():
        shared = _sharing(columns[a], columns[b])
        evidence = shared / 2 if columns[a].numeric else (1 + shared) / 2 * bool(shared)
        scores[a, b] = prior + evidence * variety[a, b] / max(*variety.values(), 1)
    return scores


def _without_first(first: _Column, second: _Column, third: _Column) -> bool | None:
    """True if the first column only numbers, names or dates the rows, False if it may, None if nothing suggests so."""
    if second.numeric != third.numeric or len(first.cells) < 2:
        return None
    shared = _sharing(second, third)
    if not second.numeric:
        return True if first.numeric and (first.counts_rows or first.is_time) and len(third.values) > 1 else None
    if not first.numeric:
        return len(first.values) in (1, len(first.cells)) if shared >= 0.5 else None
    if first.counts_rows and first.name in _ROW_NAMES and "parent" not in (second.name or "") and shared:
        return True
    # A path or a cycle counts its rows too.
    follows = sum(abs(to_float(a) - to_float(b)) == 1 for a, b in zip(first.cells, second.cells, strict=True))
    numbers = list(map(to_float, first.cells))
    if first.counts_rows and follows < len(numbers) - 1 > 1:
        suspect = shared > 0
    else:
        suspect = (
            numbers == sorted(numbers) and len(first.values) > 1 and _sharing(first, second) < 0.1 and shared >= 0.5
        )
    return first.name is not None and shared > 2 * _sharing(first, second) if suspect else None


def _sharing(a: _Column, b: _Column) -> float:
    """Dice's coefficient of their values: 0 for none in common, 1 for all."""
    return 2 * len(a.values & b.values) / (len(a.values) + len(b.values))


def _edges(columns: dict[int, _Column], pair: Pair) -> list[tuple[str, str]]:
    return list(zip(columns[pair[0]].cells, columns[pair[1]].cells, strict=True))


def _graph(columns: dict[int, _Column], pair: Pair) -> list[int]:
    """The same for two pairs that differ only in what they call the vertices, as ids and names do."""
    numbers: dict[str, int] = {}
    return [numbers.setdefault(end, len(numbers)) for edge in _edges(columns, pair) for end in edge]


def _title(table: Table, pair: Pair) -> str:
    if table.header:
        return "columns " + " and ".join(quote(table.header[at]) for at in pair)
    return f"columns {pair[0] + 1} and {pair[1] + 1}"


def _advice(pair: Pair) -> str:
    return f"name them as fields, such as source={pair[0] + 1} and target={pair[1] + 1}"
