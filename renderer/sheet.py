"""Casings of one drawing side by side, at one scale and in one style, with captions and a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from ..drawings.arrays import Floats
from ..solvers.casing import Casing
from .compose import compose
from .labels.block import Block
from .layout import BORDER
from .scene import Group, Item, Paint, Scene, Shape, rectangle
from .sheet_grid import GUTTER, ROW, Grid, choose_grid, drawn_shape, panel_layout
from .style.palette import Palette
from .style.style import Style


class Panel(NamedTuple):
    casing: Casing
    title: str
    caption: str
    cased: bool = True
    ringed: Floats | None = None
    group: str = ""  # panels of one group stand above one another where the grid allows


class Cell(NamedTuple):
    text: str
    best: bool = False


@dataclass(frozen=True)
class Sheet:
    scene: Scene
    figures: list[dict[str, Any]]  # each panel's "figure" for its report, on the sheet's page
    warnings: list[str]


class Captions:
    """All of a sheet but what its panels show: their captions, their places and the table."""

    def __init__(self, panels: Sequence[Panel], style: Style, grid: Grid, table: Sequence[Sequence[Cell]]) -> None:
        """`table` has its heading as the first row, or is empty."""
        self._grid, self._table, self._palette = grid, table, Palette(style)
        self._text = Block((), grid.font_size, self._palette.ink, style.font)
        self._captions = _captions(panels, self._text, grid.step - GUTTER)
        self._cells = _places(panels, grid.columns)
        self._skip = 0.2 * grid.font_size
        self.height = max(sum(2 * block.half[1] + self._skip for block in blocks) for blocks in self._captions)

    def corners(self, panel_height: float) -> list[tuple[float, float]]:
        return [(column * self._grid.step, row * self._drop(panel_height)) for column, row in self._cells]

    def scene(self, pictures: Sequence[Sequence[Group]], panel_width: float, panel_height: float) -> Scene:
        """Each picture is measured from its panel's corner."""
        groups, grid, bottom = [], self._grid, self._grid.rows * self._drop(panel_height)
        for number, corner in enumerate(self.corners(panel_height)):
            lines, y = list[Item](), panel_height + 1
            for block in self._captions[number]:
                lines += block.set(panel_width / 2, y + block.half[1])
                y += 2 * block.half[1] + self._skip
            groups.append(Group(f"panel-{number}", [*pictures[number], Group("caption", lines)], corner))
        if self._table:
            groups.append(Group("table", _table(self._table, self._text, grid.width), (0, bottom)))
        return Scene(grid.width, bottom - GUTTER + grid.table_height + BORDER, self._palette.background, groups)

    def _drop(self, panel_height: float) -> float:
        """From one row to the next."""
        return panel_height + self.height + GUTTER + 1


def compose_sheet(panels: Sequence[Panel], style: Style, columns: int | None, table: Sequence[Sequence[Cell]]) -> Sheet:
    """With panels that are drawn afresh."""
    a = panels[0].casing.arrangement
    grid = choose_grid(partial(drawn_shape, a, style), style, len(panels), columns, len(table))
    captions = Captions(panels, style, grid, table)
    layout, warnings = panel_layout(a, style, grid, captions.height)
    figures = [compose(layout, panel.casing, cased=panel.cased, ringed=panel.ringed) for panel in panels]
    scene = captions.scene([figure.scene.groups for figure in figures], layout.width, layout.height)
    reports = []
    for figure, (x, y) in zip(figures, captions.corners(layout.height), strict=True):
        *linear, right, down = figure.report["transform"]
        moved = [*linear, right + x, down + y]
        reports.append(figure.report | {"width": scene.width, "height": scene.height, "transform": moved})
    if unclear := max(figure.unclear for figure in figures):
        warnings.append(
            f"up to {unclear:,} of a panel's crossings are too crowded to show clearly;"
            " fewer columns, a wider sheet or a narrower casing would help"
        )
    return Sheet(scene, reports, warnings)


def _captions(panels: Sequence[Panel], text: Block, width: float) -> list[list[Block]]:
    """All break alike, and all have one size: the largest at which every line fits."""
    for breaks in ([], [": "], [": ", ", "]):
        blocks = []
        for panel in panels:
            caption = panel.caption
            for mark in breaks:
                caption = caption.replace(mark, f"{mark.strip()}\n")
            blocks.append(
                [text._replace(lines=(panel.title,), bold=True), text._replace(lines=tuple(caption.split("\n")))]
            )
        if max(2 * caption.half[0] for _, caption in blocks) <= width:
            break
    shrink = min(1, width / max(2 * block.half[0] for pair in blocks for block in pair))
    return [[block._replace(size=shrink * block.size) for block in pair] for pair in blocks]


def _places(panels: Sequence[Panel], columns: int) -> list[tuple[int, int]]:
    """(column, row) of each panel: in reading order, or by groups where they fill the same rows."""
    tall = sum(panel.group == panels[0].group for panel in panels)
    grouped = all(panel.group == panels[n - n % tall].group for n, panel in enumerate(panels))
    if grouped and columns % tall and len(panels) % (tall * columns) == 0:
        return [(n // tall % columns, n // (tall * columns) * tall + n % tall) for n in range(len(panels))]
    return [(n % columns, n // columns) for n in range(len(panels))]


def _table(rows: Sequence[Sequence[Cell]], text: Block, width: float) -> list[Item]:
    """The first column is flush left and the others flush right, between three rules."""
    heading = [text._replace(lines=tuple(cell.text.rsplit(" ", 1))) for cell in rows[0]]
    blocks = [heading, *([text._replace(lines=(cell.text,), bold=cell.best) for cell in row] for row in rows[1:])]
    widths = [2 * max(block.half[0] for block in column) for column in zip(*blocks, strict=True)]
    shrink = min(1, (width - 2 * BORDER) / (sum(widths) + text.size * len(widths)))
    space = min((width - 2 * BORDER - shrink * sum(widths)) / (len(widths) - 1), 3 * text.size)
    left, step = (width - shrink * sum(widths) - space * (len(widths) - 1)) / 2, ROW * text.size
    items: list[Item] = [
        Shape(rectangle((left, y * step), (width - left, y * step + 0.4)), Paint(fill=text.colour))
        for y in (0, 2.15, len(rows) + 1.4)
    ]
    for number, row in enumerate(blocks):
        x = left
        for column, block in enumerate(row):
            block = block._replace(size=block.size * shrink)
            middle = x + block.half[0] if column == 0 else x + shrink * widths[column] - block.half[0]
            items += block.set(middle, (number + 1.8 if number else 1.1) * step)
            x += shrink * widths[column] + space
    return items
