"""`edgecasing.case`."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from ...drawings.errors import InputError, quote
from ...drawings.input_files import FileName
from ...renderer.writers.output import as_path, write_files
from .files import case_document, open_source
from .settings import make_settings

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def case(figure: FileName | Axes, output: FileName | None = None, **keywords: Any) -> dict[str, Any]:
    """Cut gaps into the crossing edges of a finished figure, leave everything else as it is, and return the report.

    `figure` is an SVG, PDF, Ipe or DOT file, whose cased copy goes to `output`; or matplotlib axes, which are changed.

    margin: the clear space on each side of a bridge, such as "0.6mm". By default it follows the strokes' widths.
    only, ignore: the strokes to take for edges, and those to leave alone: numbers, colours, layers or SVG selectors.
    page: the one page to case, counted from 1.
    hops: draw each bridge as a small arc instead.
    show: draw what was found, with numbers: any of "edges", "crossings" and "strokes".
    strands: take each path through vertices with just two edges as one edge.
    attach_ends: true by default, unlike in `solve`.

    `objective`, `model`, `time_limit`, `clearance`, `pins` and `progress` are as in `solve`.
    """
    settings = make_settings(keywords)
    if not isinstance(figure, str | os.PathLike):
        if not type(figure).__module__.startswith("matplotlib") and not hasattr(figure, "transData"):
            raise InputError(f"case needs a figure's file or matplotlib axes, not {quote(figure)}")
        if output is not None:
            raise InputError("axes are cased where they are; save their figure with savefig")
        from .axes import case_axes

        return case_axes(figure, settings)
    if output is None:
        raise InputError(f"{os.fspath(figure)}: name a file for the cased figure, as the input is never overwritten")
    path = as_path(output)
    cased = case_document(open_source(figure, path), settings)
    write_files({path: cased.data})
    return cased.report()
