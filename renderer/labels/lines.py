"""One line of a label as runs: words, sub- and superscripts, and formulas."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from ...drawings.looks import SCRIPT_END, SUBSCRIPT, SUPERSCRIPT
from ..scene import Disc, Line, Outline, Paint, Run, Shape, Text
from .maths import CannotSet, set_formula
from .widths import text_width

FORMULA = re.compile(r"(?<!\\)(\$\$?)((?:[^$\\]|\\.)+)\1")
MARKER = re.compile(f"([{SUBSCRIPT}{SUPERSCRIPT}{SCRIPT_END}])")

# In font sizes.
SCRIPT_SIZE, RISES = 0.7, {SUBSCRIPT: -0.2, SUPERSCRIPT: 0.38}
HEIGHT, DEPTH = 0.8, 0.22  # of plain words, above and below the baseline


@lru_cache(maxsize=16384)
def measure_line(line: str, maths: bool, font: str) -> Line:
    """With the built-in widths."""
    return split_line(line, maths, lambda words: text_width(words, font))


def split_line(line: str, maths: bool, width_of: Callable[[str], float]) -> Line:
    """`width_of` measures plain words, in font sizes."""
    if not MARKER.search(line) and not (maths and FORMULA.search(line)):
        words = _unescaped(line, maths)
        return Line(words, width_of(words))
    runs = tuple(run for level in _levels(line) for run in _runs(*level, maths, width_of))
    above = below = 0.0
    for run in runs:
        height, depth = (run.formula.height, run.formula.depth) if run.formula else (HEIGHT, DEPTH)
        above = max(above, run.rise + run.size * height - HEIGHT)
        below = max(below, run.size * depth - run.rise - DEPTH)
    return Line("".join(run.text for run in runs), sum(run.width for run in runs), above, below, runs)


def _levels(line: str) -> Iterator[tuple[str, float, float]]:
    """The text between script markers, with its size and rise. Scripts may nest."""
    levels = [(1.0, 0.0)]
    for part in MARKER.split(line):
        size, rise = levels[-1]
        if part in RISES:
            levels.append((size * SCRIPT_SIZE, rise + size * RISES[part]))
        elif part == SCRIPT_END:
            levels = levels[:-1] or levels
        elif part:
            yield part, size, rise


def _runs(text: str, size: float, rise: float, maths: bool, width_of: Callable[[str], float]) -> Iterator[Run]:
    def words(typed: str) -> list[Run]:
        """Spaces at either end are runs of their own, since viewers differ on whether those take up room."""
        parts = re.split("(^ +| +$)", _unescaped(typed, maths))
        return [Run(part, size * width_of(part), size, rise) for part in parts if part]

    done = 0
    for found in FORMULA.finditer(text) if maths else ():
        yield from words(text[done : found.start()])
        done = found.end()
        try:
            formula = set_formula(found[2])
        except CannotSet as reason:
            yield Run(found[0], size * width_of(found[0]), size, rise, fault=str(reason))
        else:
            yield Run(found[0], size * formula.width, size, rise, formula)
    yield from words(text[done:])


def _unescaped(words: str, maths: bool) -> str:
    return words.replace(r"\$", "$") if maths else words


def with_scripts_reopened(lines: Iterable[str]) -> tuple[str, ...]:
    """A script that is still open at the end of a line opens again on the next."""
    reopened, still_open = [], ""
    for line in lines:
        reopened.append(still_open + line)
        for marker in MARKER.findall(line):
            still_open = still_open[:-1] if marker == SCRIPT_END else still_open + marker
    return tuple(reopened)


def pieces(text: Text) -> Iterator[Text | Shape]:
    """A line as plain lines and filled shapes, each in its place."""
    if not text.runs:
        yield text
    left = text.x - text.width / 2
    for run in text.runs:
        size, width, baseline = run.size * text.size, run.width * text.size, text.y - run.rise * text.size
        if run.formula:
            for outline, colour in run.formula.inks:
                moved = Outline(outline.verbs, outline.points * size + (left, baseline))
                yield Shape(moved, Paint(fill=colour or text.colour))
        elif run.text.strip():
            yield text._replace(
                x=left + width / 2, y=baseline, text=run.text, size=size, width=width, source=None, runs=()
            )
        left += width


def in_pieces(items: Iterable[Shape | Disc | Text]) -> Iterator[Shape | Disc | Text]:
    """The same items, for a writer that knows nothing of runs."""
    for item in items:
        yield from pieces(item) if isinstance(item, Text) else [item]


def maths_warnings(runs: Iterable[Run]) -> list[str]:
    """One line about the formulas among these runs that are shown as typed."""
    faults = {run.text: run.fault for run in runs if run.fault}
    named = "; ".join(f"{text[:60]} ({fault})" for text, fault in list(faults.items())[:3])
    more = f" and {len(faults) - 3:,} more" if len(faults) > 3 else ""
    return [rf"maths that cannot be set is shown as typed: {named}{more}. For a dollar sign write \$"] if faults else []
