"""Figures that are drawn in white on nothing, to be laid on a dark slide or page."""

from dataclasses import replace

import numpy as np
import shapely

from ...drawings.colours import WHITE, Colour
from ..lines.traces import Traces

DARK_GROUND = Colour(0.17, 0.2, 0.27, 1.0)  # unlike black and the greys, so that strokes in those still show
DARK = 0.35  # no channel of a dark colour is brighter


def on_its_ground(t: Traces) -> Traces:
    """The same traces, or those of the page on a dark ground if that is what it was drawn for.

    It was if it has white strokes on the bare page, and no dark ones. Halos do not count: they follow another stroke.
    """
    lines = (t.pen_width > 0) & ~t.closed & ~t.filled
    white = np.flatnonzero(lines & t.erasing & (t.pen_colour[:, :3].min(axis=1) > 0.9))
    if len(white) < 2 or t.page.background != WHITE:
        return t
    if (lines & t.stroked & (t.pen_colour[:, :3].max(axis=1) < DARK)).any():
        return t
    white = np.delete(white, t.fills_at(t.point(white, 0.5))[0])
    others = shapely.STRtree(t.curves[t.stroked])
    followed = np.ones(len(white), bool)
    for share in (0.21, 0.5, 0.83):
        near = others.query(shapely.points(t.point(white, share)), "dwithin", t.pen_width[white] / 2)[0]
        followed &= np.isin(np.arange(len(white)), near)
    return Traces(replace(t.page, background=DARK_GROUND)) if (~followed).sum() > max(followed.sum(), 1) else t
