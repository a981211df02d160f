"""The grid of a comparison sheet, and the layout of its panels. Neither depends on the casings."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..drawings.crossings.arrangement import Arrangement
from ..drawings.errors import InputError
from .edges import strokes_of
from .gaps.tunnels import Strokes
from .layout import Layout, lay_out, page_width
from .style.style import Style
from .style.units import MM

WIDTH, TALLEST = 140 * MM, 1.6  # the default width, and the most height for it that still fits a page
GUTTER, CAPTION_SIZE, NARROWEST = 7.0, 7.0, 18 * MM
ROW = 1.35  # in font sizes


class Grid(NamedTuple):
    width: float
    height: float  # the most that the panels may take, without the table
    font_size: float
    table_height: float
    columns: int
    rows: int

    @property
    def step(self) -> float:
        """From one column to the next."""
        return (self.width + GUTTER) / self.columns

    def room(self, caption_height: float) -> float:
        """The most height that a panel can have, if the sheet is to keep to its own."""
        return max((self.height + GUTTER) / self.rows - GUTTER - caption_height, NARROWEST)


def drawn_shape(a: Arrangement, style: Style) -> float:
    drawn = lay_out(a, replace(style, width=None, height=None, preset=None, labels="none"))
    return drawn.height / drawn.width


def choose_grid(shape: Callable[[], float], style: Style, panels: int, columns: int | None, table_rows: int) -> Grid:
    """`shape` gives a panel's height over its width."""
    width, size = page_width(style) or WIDTH, style.font_size or CAPTION_SIZE
    table_height = GUTTER + (table_rows + 1.5) * ROW * size if table_rows else 0
    height = (style.height or TALLEST * width + table_height) - table_height
    columns = min(columns or _best_columns(shape(), panels, width, height, size), panels)
    grid = Grid(width, height, size, table_height, columns, math.ceil(panels / columns))
    if grid.step - GUTTER < NARROWEST:
        raise InputError(f"{columns} columns leave panels under 18mm wide; use fewer, or a wider sheet")
    return grid


def panel_strokes(a: Arrangement, style: Style, panels: int, columns: int | None, table_rows: int) -> Strokes:
    """The sizes in the panels before they are solved. Their captions are not known yet, and count as two lines."""
    grid = choose_grid(partial(drawn_shape, a, style), style, panels, columns, table_rows)
    layout, _ = panel_layout(a, style, grid, 2 * ROW * grid.font_size)
    return strokes_of(layout.board, layout.ends)


def panel_layout(a: Arrangement, style: Style, grid: Grid, caption_height: float) -> tuple[Layout, list[str]]:
    """The layout that all panels share, and its warnings."""
    height = grid.room(caption_height) if style.height else 2 * grid.step
    style = replace(style, width=grid.step - GUTTER, height=height)
    layout = lay_out(a, style)
    if layout.labels_fit or style.labels != "auto" or style.font_size:
        return layout, list(layout.warnings)
    layout = lay_out(a, replace(style, labels="none"))
    return layout, [
        *layout.warnings,
        "labels are left out, as the panels are too small for them; set a font size to keep them",
    ]


def _best_columns(shape: float, count: int, width: float, height: float, size: float) -> int:
    """The count that gives the largest panels. One row is best for up to three, unless they are wide."""
    if count <= 3 and shape > 0.45 and width > count * (NARROWEST + GUTTER):
        return count

    def panel_width(columns: int) -> float:
        rows = math.ceil(count / columns)
        by_height = ((height + GUTTER) / rows - GUTTER - 2.4 * size) / shape
        return min((width + GUTTER) / columns - GUTTER, by_height) * (count / (rows * columns)) ** 0.5

    most = max(1, min(count, int((width + GUTTER) / (NARROWEST + GUTTER))))
    return max(range(min(most, 2) if shape > 0.3 else 1, most + 1), key=panel_width)
