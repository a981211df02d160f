"""The figure that a casing is solved for. Its sizes say which gaps would cut an edge off its vertex."""

import math
from dataclasses import replace
from typing import Any

from ..drawings.crossings.arrangement import Arrangement
from ..drawings.errors import InputError
from ..renderer import sheet
from ..renderer.edges import strokes_of
from ..renderer.gaps.tunnels import Strokes
from ..renderer.layout import Layout, lay_out, page_width
from ..renderer.style.style import Style
from ..solvers.baselines import by_file_order


class FigureSizes:
    """One drawing in one style. It is laid out once, for both solving and drawing."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self._layout: Layout | None = None

    def layout(self, arrangement: Arrangement) -> Layout:
        if self._layout is None:
            self._layout = lay_out(arrangement, self.style)
        return self._layout

    def strokes(self, arrangement: Arrangement) -> Strokes:
        layout = self.layout(arrangement)
        return strokes_of(layout.board, layout.ends)

    def keywords(self) -> dict[str, Any]:
        """What `solve_cells` and `restored` need to know of the figure."""
        return {"strokes": self.strokes, "hops": self.style.hops}


def default_strokes(arrangement: Arrangement) -> Strokes:
    """A drawing whose own looks fit on no page can still be solved."""
    try:
        return FigureSizes(Style()).strokes(arrangement)
    except InputError:
        return FigureSizes(Style(plain=True)).strokes(arrangement)


def panel_strokes(arrangement: Arrangement, style: Style, panels: int, columns: int | None, table_rows: int) -> Strokes:
    """Those of a sheet's panels. Their captions are not known before solving, and count as two lines."""
    width, size = page_width(style) or sheet.WIDTH, style.font_size or sheet.CAPTION_SIZE
    table_height = sheet.GUTTER + (table_rows + 1.5) * sheet.ROW * size if table_rows else 0
    height = style.height - table_height if style.height else sheet.TALLEST * width
    blank = sheet.Panel(by_file_order(arrangement), "", "")
    columns = min(columns or sheet._best_columns([blank] * panels, style, width, height, size), panels)
    step, drop = (width + sheet.GUTTER) / columns, (height + sheet.GUTTER) / math.ceil(panels / columns)
    tallest = max(drop - sheet.GUTTER - 2 * sheet.ROW * size, sheet.NARROWEST) if style.height else 2 * step
    panel = replace(style, width=max(step - sheet.GUTTER, sheet.NARROWEST), height=tallest)
    layout, _ = sheet._panel_layout(blank.casing, panel)
    return strokes_of(layout.board, layout.ends)
