"""The options of the command `case`, and what it makes of them. The gallery and the editor run the same job."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ...drawings.errors import InputError, plural
from . import solve_options
from .graph_jobs import STRANDS, Outcome, Sections

if TYPE_CHECKING:
    from ..in_place.files import CasedFile
    from ..in_place.settings import Settings

LOOK = [
    click.Option(
        ["--margin"],
        metavar="LENGTH",
        help="Clear space on each side of a bridge: 0.6mm, 2pt. By default it follows the strokes' widths.",
    ),
    click.Option(["--hops"], is_flag=True, help="Draw each bridge as a small arc, as schematics do."),
    click.Option(
        ["--show"],
        multiple=True,
        metavar="WHAT",
        help="Draw what was found, with numbers: edges, crossings, strokes (edges or not). Repeat it, or use commas.",
    ),
]
CHOOSING = [
    click.Option(
        ["--only"],
        multiple=True,
        metavar="WHAT",
        help="Take just these strokes for edges: numbers such as 3,7-9, colours, layers or SVG selectors."
        " 'found' is the usual choice, to add to; 'all' is every stroke.",
    ),
    click.Option(["--ignore"], multiple=True, metavar="WHAT", help="Leave these strokes alone; named as for --only."),
    click.Option(["--page"], type=click.IntRange(1), metavar="N", help="Case this page alone. The first is 1."),
    STRANDS,
]
ATTACH_ENDS = click.Option(
    ["--attach-ends/--no-attach-ends"],
    default=None,
    help="An edge is on top wherever a gap would cut it off its vertex or arrowhead. On by default.",
)
SOLVING = [ATTACH_ENDS if option is solve_options.ATTACH_ENDS else option for option in solve_options.OPTIONS]
CASE: Sections = {"Look": LOOK, "Choosing edges": CHOOSING, "Solving": SOLVING}


def settings_from(options: dict[str, Any]) -> Settings:
    """The settings that the parsed options of CASE ask for."""
    from ..in_place.settings import make_settings

    solve_options.check_from_report(options)
    names = [str(option.name) for option in (*LOOK, *CHOOSING)] + ["objective", "model", "from_report"]
    try:
        return make_settings({name: options[name] for name in names} | solve_options.shared_arguments(options))
    except InputError as error:
        raise click.UsageError(str(error)) from None


def run_case(source: str, outputs: Sequence[Path], options: dict[str, Any]) -> Outcome:
    """Only a DOT file can have more than one output, as Graphviz draws it in either format."""
    from ..in_place.files import case_document, open_source
    from ..score_table import ScoreTable, row_of

    settings = settings_from(options)
    results = {output: case_document(open_source(source, output), settings) for output in outputs}
    first = results[outputs[0]]
    several = len(first.pages) > 1
    rows = [(page, f"page {index + 1}: " * several) for index, page in first.pages.items()]
    return Outcome(
        {output: cased.data for output, cased in results.items()},
        first.report,
        lambda: ScoreTable([row_of(page.casing, prefix) for page, prefix in rows if page.crossings or not several]),
        _summary(first),
    )


def _summary(cased: CasedFile) -> str:
    """A line for each page that got gaps."""
    from ..score_table import figure_of, verdict

    lines = [
        f"{page.graph.drawing.name}: {plural(page.graph.count, 'edge')}, {plural(page.crossings, 'crossing')}"
        + (f" ({page.crowded:,} crowded)" if page.crowded else "")
        + f": {page.casing.objective} {figure_of(page.casing.value)}, {verdict(page.casing)}"
        for page in cased.pages.values()
        if page.crossings
    ]
    shown = any(page.settings.show for page in cased.pages.values())
    return "\n".join(lines) + ("; --show edges draws what was found" if lines and not shown else "")
