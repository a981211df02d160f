"""The sizes in a sheet's panels, before they are solved."""

import math
from dataclasses import replace

from ..drawings.crossings.arrangement import Arrangement
from ..renderer import sheet
from ..renderer.edges import strokes_of
from ..renderer.gaps.tunnels import Strokes
from ..renderer.layout import page_width
from ..renderer.style.style import Style
from ..solvers.baselines import by_file_order


def panel_strokes(arrangement: Arrangement, style: Style, panels: int, columns: int | None, table_rows: int) -> Strokes:
    """The panels' captions are not known yet, and count as two lines."""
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
