"""Geometry with dots at its points, which is much like a graph. But its lines do not stop at those dots."""

import numpy as np
import shapely

from ...drawings.arrays import Bools
from .candidates import Candidates
from .tilt import MOST_TILT
from .vertices import SHAPE

DOT = 0.05  # the most that a dot's radius is of the length of the strokes at it
RUN_THROUGH = 0.15  # the share of its dots that slanted lines and curves run through, if nothing else tells


def is_construction(c: Candidates, firm: Bools, stray: Bools, scenery: Bools) -> Bools:
    """Per chain, of its figure. The `firm` chains join vertices, and the `stray` ones are slanted and do not."""
    radius = np.r_[c.vertices.radius, np.inf][c.vertex]
    at_dot = firm[:, None] & (c.kind == SHAPE) & ~c.named & (radius <= DOT * c.length[:, None])
    dotted = c.in_figure(at_dot.sum(axis=1)) >= c.in_figure(firm & ~c.ring)

    passes = c.midway.take(~c.midway.jointed)
    through = c.total(np.bincount(passes.trace, minlength=c.t.count)) * ~scenery
    first = np.unique(c.vertex[at_dot], return_index=True)[1]
    dots = c.in_figure(np.bincount(np.nonzero(at_dot)[0][first], minlength=c.count))
    # A circle through dots may be a chord diagram's, and a level line an arc diagram's.
    level = c.rectilinear | (c.is_line & (np.abs(np.subtract(*c.bounds)).min(axis=1) <= np.sin(MOST_TILT) * c.length))
    curved = (c.total(np.bincount(c.t.lines.edge, c.t.lines.error, c.t.count)) > 0) & ~_is_circle(c)
    slanted = c.in_figure(np.where(curved & firm, c.edges_in - ~c.ring, through * (~level & ~c.ring)))

    # The foot of a perpendicular and the arc of an angle stand on a line, away from any dot.
    chain, _, support = c.supports
    pointing = (c.arrowed | (c.aimed & ~c.resting & (c.kind != SHAPE))).any(axis=1)
    feet = c.in_figure(c.having(chain[firm[support]]) & ~firm & ~pointing & ~(scenery & c.rectilinear))
    circles = c.in_figure(c.ring & ~c.small & ~firm & _is_circle(c))
    more = c.in_figure(stray) + circles
    return dotted & ((feet > 0) | (slanted > RUN_THROUGH * dots) | ((c.in_figure(through) > 0) & (more > 0)))


def _is_circle(c: Candidates) -> Bools:
    return np.isclose(4 * np.pi * shapely.area(c.t.areas[c.lead]), c.length**2, rtol=0.01)
