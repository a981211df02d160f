"""What is cropped from a page, and where it goes on a sheet. Boxes are in points from the top left."""

from collections.abc import Sequence
from typing import NamedTuple

from ...drawings.arrays import Floats
from ..formats.svg.areas import extent, round_all
from ..page import Box, Page

PADDING = 4.0  # round a figure's box, which may miss the rim of a stroke or the tail of a letter
FILLS_PAGE, FILLS_INK = 0.5, 0.25  # the shares of a page, or of all its ink, from which a figure is all of that


class Frame(NamedTuple):
    """A figure's place on a sheet."""

    box: Box  # the figure on its own page, without the padding
    left: float  # of the padded figure on the sheet
    top: float
    scale: float

    @property
    def size(self) -> tuple[float, float]:
        width, height = padded_size(self.box)
        return width * self.scale, height * self.scale

    @property
    def origin(self) -> tuple[float, float]:
        """Where the top left corner of the figure's page falls on the sheet."""
        left, top, _, _ = padded(self.box)
        return self.left - left * self.scale, self.top - top * self.scale

    def to_sheet(self, points: Floats) -> Floats:
        return points * self.scale + self.origin


def round_figures(page: Page, boxes: Sequence[Box], *, whole: bool) -> Box:
    """If they are the `whole` of their file, its title and legend belong to them, though not a distant page number."""
    paper = (0.0, 0.0, page.width, page.height)
    figures = round_all(boxes)
    if figures and not whole:
        return figures
    ink = common(extent(page) or paper, paper)
    if figures is None:
        return ink
    if _area(figures) >= FILLS_PAGE * _area(paper):
        return paper
    return (round_all([ink, figures]) or ink) if _area(figures) >= FILLS_INK * _area(ink) else figures


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def padded(box: Box, by: float = PADDING) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def padded_size(box: Box) -> tuple[float, float]:
    left, top, right, bottom = padded(box)
    return right - left, bottom - top


def common(one: Box, other: Box) -> Box:
    """It is inside out if they do not meet."""
    return max(one[0], other[0]), max(one[1], other[1]), min(one[2], other[2]), min(one[3], other[3])


def meet(one: Box, other: Box) -> bool:
    left, top, right, bottom = common(one, other)
    return left <= right and top <= bottom


def holds(outer: Box, inner: Box) -> bool:
    return common(outer, inner) == inner
