"""What the commands `render` and `compare` make of their options. The gallery runs the same jobs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from ..notices import tell
from . import compare_options, read_options, solve_options, style_options

if TYPE_CHECKING:
    from ...drawings.drawing import Drawing
    from ..score_table import ScoreTable

Sections = dict[str, Sequence[click.Parameter]]

FAN = click.Option(["--fan"], is_flag=True, help="Bow apart parallel edges that have no routes.")
STRANDS = click.Option(
    ["--strands"], is_flag=True, help="Take each path through vertices with just two edges as one smooth edge."
)
READING = [*read_options.OPTIONS, FAN, STRANDS]
RENDER: Sections = {"Solving": solve_options.OPTIONS, "Style": style_options.OPTIONS, "Reading": READING}
COMPARE: Sections = {"Panels": compare_options.OPTIONS} | RENDER | {"Solving": solve_options.SHARED_OPTIONS}


class Outcome(NamedTuple):
    """Nothing is on disk yet."""

    files: dict[Path, bytes]
    report: Callable[[], dict[str, Any]]
    table: Callable[[], ScoreTable]
    summary: str = ""  # for the terminal


def read_drawing(source: str, options: dict[str, Any]) -> Drawing:
    drawing = read_options.read_with(source, options)
    drawing = drawing.fanned() if options["fan"] else drawing
    return drawing.strands() if options["strands"] else drawing


def run_render(source: str, outputs: Sequence[Path], options: dict[str, Any]) -> Outcome:
    from ..figure_sizes import FigureSizes
    from ..rendering import figure_files, figure_report
    from ..score_table import ScoreTable, row_of

    sizes = FigureSizes(style_options.style_from(options))
    casing = solve_options.solve_with(read_drawing(source, options), options, **sizes.keywords())
    figure, files = figure_files(casing, sizes.style, outputs, sizes)
    tell(casing.drawing.name, figure.warnings)
    return Outcome(files, lambda: figure_report(casing, figure), lambda: ScoreTable([row_of(casing)]))


def run_compare(source: str, outputs: Sequence[Path], options: dict[str, Any]) -> Outcome:
    from ..comparing import make_comparison

    style = style_options.style_from(options)
    drawing, solving = read_drawing(source, options), solve_options.shared_arguments(options)
    comparison = make_comparison(drawing, options, solving, style, outputs, options["tables"])
    tell(drawing.name, comparison.sheet.warnings)
    return Outcome(comparison.files, comparison.report, lambda: comparison.table)
