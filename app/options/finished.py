"""The options for a finished figure: which of its strokes are edges, and how their gaps look."""

from collections.abc import Iterable
from typing import Any

from ...drawings.errors import InputError, unknown
from ...figures.names import OVERLAYS
from ...renderer.style.units import parse_length
from .checks import Names, Switch, counted_from_one, listed, number, several, switch
from .figure_names import FigureRange, figure_ranges
from .option import Option, Options

LEAST_MARGIN = 0.01  # in points
Figures = Option[str | int | Iterable[str | int] | None, tuple[FigureRange, ...]]
Strokes = Option[str | int | Iterable[Any] | None, tuple[Any, ...]]  # on matplotlib axes, artists name strokes too


def _margin(value: object) -> float:
    if (length := parse_length(value)) < LEAST_MARGIN:
        raise InputError(f"it must be at least {LEAST_MARGIN}pt")
    return length


def _overlays(value: object) -> frozenset[str]:
    for name in (name for name in listed(value) if name not in OVERLAYS):
        raise unknown("overlay", name, OVERLAYS)
    return frozenset(listed(value))


class Choosing(Options):
    title = "Choosing the edges of a finished figure"

    take: Figures = Option(
        figure_ranges,
        "FIGURES",
        "Case these figures too, though they were left: 2.1 is the first on page 2. A list such as 2.1,4,7.1-7.3,"
        " or all. In the other commands it picks the figure to work on.",
        default=(),
        many=True,
    )
    leave: Figures = Option(figure_ranges, "FIGURES", "Leave these figures as they are.", default=(), many=True)
    only: Strokes = Option(
        several,
        "WHAT",
        "Take just these strokes for edges: numbers such as 3,7-9, colours, layers or SVG selectors."
        " 'found' is the usual choice, to add to; 'all' is every stroke.",
        default=(),
        many=True,
    )
    ignore: Strokes = Option(several, "WHAT", "Leave these strokes alone; named as for --only.", default=(), many=True)
    page: Option[int | None, int | None] = Option(
        counted_from_one, "N", "Work on this page alone. The first is 1.", from_word=number
    )


class Joining(Options):
    title = "Reading"

    strands: Switch = switch("Take each path through vertices with just two edges as one smooth edge.")


class Cutting(Options):
    title = "Look"

    margin: Option[str | float | None, float | None] = Option(
        _margin,
        "LENGTH",
        "Clear space on each side of a bridge: 0.6mm, 2pt. By default, what each figure can afford.",
    )
    hops: Switch = switch("Draw each bridge as a small arc, as schematics do.")
    split: Switch = switch(
        "Cut the paths themselves and do not clip them: for plotters, and programs that ignore clips."
    )
    show: Option[Names | None, frozenset[str]] = Option(
        _overlays,
        "WHAT",
        "Draw what was found, with numbers: edges, crossings, strokes (edges or not). Repeat it, or use commas.",
        default=frozenset(),
        many=True,
    )
