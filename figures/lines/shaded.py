"""Lines whose colour changes along them. ggraph and others draw one as many short paths end to end."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...drawings.arrays import Ints, dot, norm
from ..page import Shape, Subpath
from .traces import Traces

FEWEST_STEPS, LONGEST_STEP = 12, 15.0  # the length is in points
SMOOTH = 0.8  # cosine of the sharpest turn from one step to the next
SHADE = 0.2  # the most by which a channel changes from one step to the next


def shaded_lines(t: Traces) -> Iterator[tuple[Shape, Ints]]:
    """Each line as one shape, in the pen of its middle, and the traces that are its steps."""
    step = (np.diff(t.first)[t.shape] == 1) & (t.pen_width > 0) & t.is_line & (t.length <= LONGEST_STEP)
    if step.sum() < FEWEST_STEPS:
        return
    change = np.abs(np.diff(t.pen_colour, axis=0)).max(axis=1)
    follows = step[:-1] & step[1:] & (norm(t.ends[:-1, 1] - t.ends[1:, 0]) < 0.02) & (change <= SHADE)
    follows &= dot(t.headings[:-1, 1], t.headings[1:, 0]) <= -SMOOTH
    for steps in np.split(np.arange(t.count), np.flatnonzero(~follows) + 1):
        if len(steps) >= FEWEST_STEPS and change[steps[:-1]].any():
            route = np.concatenate([t.routes[trace] for trace in steps])
            route[1:, 0] = route[:-1, 3]
            yield replace(t.page.shapes[t.shape[steps[len(steps) // 2]]], subpaths=[Subpath(route)]), steps
