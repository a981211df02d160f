"""The command line's options for a figure's style. Each has the name of its style key."""

from pathlib import Path
from typing import Any

import click

from ...drawings.errors import InputError
from ...drawings.looks import ARROWS, DASHES, SHAPES
from ...renderer.style.style import FONTS, MODES, PARSERS, Style, make_style
from ...renderer.style.themes import PRESETS, THEMES


def _check(_: click.Context, option: click.Parameter, value: Any) -> Any:
    try:
        if value:
            PARSERS[str(option.name)](value)
    except InputError as error:
        raise click.BadParameter(str(error)) from None
    return value or None


def _option(flags: str, metavar: str | None, text: str, **more: Any) -> click.Option:
    return click.Option(flags.split(), metavar=metavar, help=text, is_flag=metavar is None, callback=_check, **more)


OPTIONS = [
    _option("--width", "LENGTH", "Final width of the figure: 85mm, 3.3in, 240pt."),
    _option("--height", "LENGTH", "The most that it may be high."),
    _option("--preset", "NAME", f"A publisher's width and print limits: {', '.join(PRESETS)}."),
    _option("--theme", "NAME", f"One of {', '.join(THEMES)}."),
    click.Option(["--style"], type=Path, metavar="FILE", help="A TOML file of style keys. Flags override it."),
    _option("--mode", "|".join(MODES), "Background-coloured strips (default), or real gaps."),
    _option("--hops", None, "Draw each bridge as a small arc over a whole tunnel, as schematics do."),
    _option("--background", "COLOUR", "White by default; none is transparent and implies cut."),
    _option("--plain", None, "Ignore the file's own colours, widths, shapes, labels and arrowheads."),
    _option("--stroke-width", "LENGTH", "Width of an edge. By default it follows the figure's size and density."),
    _option("--casing-width", "LENGTH", "Width of the whole strip, stroke included."),
    _option("--edge-colour --edge-color", "COLOUR", "A CSS name or #rrggbb, for every edge."),
    _option("--edge-opacity", "0..1", "Opacity of every edge."),
    _option("--edge-dash", "NAME", f"One of {', '.join(DASHES)}."),
    _option("--arrows", "NAME", f"A head on every edge: {', '.join(ARROWS)}."),
    _option("--arrow-size", "LENGTH", "Length of an arrowhead."),
    _option("--vertex-shape", "NAME", f"One of {', '.join(SHAPES)}."),
    _option("--vertex-size", "LENGTH", "Diameter of a vertex. A label goes inside if it fits."),
    _option("--vertex-fill", "COLOUR", "Fill of every vertex."),
    _option("--vertex-outline", "COLOUR", "Outline of every vertex."),
    _option("--labels", "auto|ids|none", "The file's labels (default), the vertices' ids, or none."),
    _option("--label-colour --label-color", "COLOUR", "Colour of every label."),
    _option("--font", "|".join(FONTS), "The labels' typeface. TikZ uses your document's own."),
    _option("--font-size", "LENGTH", "Size of the labels."),
    _option("--maths --math", None, "Set $...$ in labels as maths."),
    _option(
        "--show",
        "WHAT",
        "Explain the casing: crossings (their numbers, for pins), switches, critical (the edges that set the"
        " value), odd-faces, edges (their numbers). Repeat it, or use commas.",
        multiple=True,
    ),
    _option("--dpi", "NUMBER", "Resolution of a PNG; 300 by default."),
]


def style_from(options: dict[str, Any]) -> Style:
    return make_style({str(option.name): options[str(option.name)] for option in OPTIONS})
