"""Where a page's figures lie, and the order in which they are read."""

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints
from .reading import Reading
from .scale import bounds_by
from .text import Text
from .vertices import TEXT

LABEL_REACH = 0.9  # in its own heights: how far a label may be from its figure's ink, where a caption is further


def figure_boxes(reading: Reading, text: Text, figures: Ints) -> Floats:
    """Round each figure's ink, the text that its edges end at, and the short lines of text close by."""
    c, t = reading.candidates, reading.candidates.t
    rim, (chain, side) = (
        t.breadth[:, None] / 2,
        np.nonzero(c.aimed & (c.kind == TEXT) & reading.rulings.is_edge[:, None]),
    )
    held = shapely.bounds(c.vertices.area[c.vertex[chain, side]])
    boxes = np.vstack([np.hstack([t.low - rim, t.high + rim]), held])
    low, high = bounds_by(np.r_[reading.figure, c.figure[chain]], boxes[:, :2], boxes[:, 2:], t.count)
    low, high = low[figures], high[figures]

    lines = text.lines[~text.long & ~text.running]
    reach = LABEL_REACH * (lines[:, 3:] - lines[:, 1:2])
    near = shapely.box(*(lines[:, :2] - reach).T, *(lines[:, 2:] + reach).T)
    figure, line = shapely.STRtree(near).query(shapely.box(*low.T, *high.T))
    np.minimum.at(low, figure, lines[line, :2])
    np.maximum.at(high, figure, lines[line, 2:])
    return np.hstack([low, high])


def reading_order(boxes: Floats) -> list[int]:
    """Row by row, and from left to right. A figure is in a row if its top is above the middle of that row's first."""
    order, waiting = list[int](), np.argsort(boxes[:, 1], kind="stable")
    while len(waiting):
        in_row = boxes[waiting, 1] <= boxes[waiting[0], 1::2].mean()
        row, waiting = waiting[in_row], waiting[~in_row]
        order += row[np.argsort(boxes[row, 0], kind="stable")].tolist()
    return order
