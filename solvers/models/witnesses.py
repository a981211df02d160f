"""What shows that a casing is in its model: a stacking's order, or a realizable casing's heights."""

import numpy as np

from ...drawings.arrays import Bools, Floats
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.drawing import Drawing
from .realizable import with_unit_margin
from .stacking import ranks


def witnesses(a: Arrangement, model: str, bridge: Bools, heights: Floats) -> tuple[list[int] | None, Floats | None]:
    """The order and the heights as a casing gives them, from the heights of each line's first edge."""
    if model == "stacking":
        return np.argsort(ranks(heights[:, 0])[a.drawing.line_of], kind="stable").tolist(), None
    return None, along_lines(a.drawing, with_unit_margin(a, bridge, heights)) if model == "realizable" else None


def along_lines(drawing: Drawing, heights: Floats) -> Floats:
    """Every edge at the heights of the first edge on its line."""
    heights = heights[drawing.line_of]
    return np.where(drawing.runs_backwards[:, None], heights[:, ::-1], heights)
