"""Geometry with dots at its points, which is much like a graph. But its lines and circles do not stop at those dots."""

from collections.abc import Callable

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints
from .candidates import Candidates
from .tilt import MOST_TILT
from .vertices import SHAPE

DOT = 0.05  # the most that a dot's radius is of the length of the strokes at it
RUN_THROUGH = 0.15  # the share of its dots that slanted lines and curves run through, if nothing else tells


def is_construction(
    c: Candidates, firm: Bools, stray: Bools, scenery: Bools, cross: Callable[[Bools, Ints], Bools]
) -> Bools:
    """Per chain, of its figure. The `firm` chains join vertices, and the `stray` ones are slanted and do not."""
    radius = np.r_[c.vertices.radius, np.inf][c.vertex]
    at_dot = firm[:, None] & (c.kind == SHAPE) & ~c.named & (radius <= DOT * c.length[:, None])
    dotted = c.in_figure(at_dot.sum(axis=1)) >= c.in_figure(firm & ~c.ring)
    if not (dotted & firm).any():
        return np.zeros(c.count, bool)
    first = np.unique(c.vertex[at_dot], return_index=True)[1]
    dots = c.in_figure(np.bincount(np.nonzero(at_dot)[0][first], minlength=c.count))

    # A circle through dots may be a chord diagram's, if it crosses nothing. A level line may be an arc diagram's.
    circle = c.ring & np.isclose(4 * np.pi * shapely.area(c.t.areas[c.lead]), c.length**2, rtol=0.01)
    circle &= firm | (c.size > c.in_figure(firm * c.length) / np.maximum(c.in_figure(firm * c.edges_in), 1) / 2)
    compass = c.in_figure(circle & ~firm) > 0
    compass |= cross(firm & dotted & (c.in_figure(circle) > 0), np.where(np.r_[circle, False][c.chain_of], -1, 0))
    through = _dots_run_through(c) * ~scenery
    level = c.rectilinear | (c.is_line & (np.abs(np.subtract(*c.bounds)).min(axis=1) <= np.sin(MOST_TILT) * c.length))
    runs_on = c.in_figure(through * ~(level | circle)) > RUN_THROUGH * dots
    runs_on |= (c.in_figure(through) > 0) & (c.in_figure(stray) > 0)

    # The foot of a perpendicular and the arc of an angle stand on a line, and equal lengths are marked with dashes.
    chain, _, support = c.supports
    pointing = (c.arrowed | (c.aimed & ~c.resting & (c.kind != SHAPE))).any(axis=1)
    feet = c.having(chain[firm[support]]) & ~firm & ~pointing & ~(scenery & c.rectilinear)
    dashes = c.is_line & ~c.rectilinear & ~scenery & ~(c.aimed | c.arrowed).any(axis=1)
    return dotted & (compass | runs_on | (c.in_figure(feet) > 0) | (c.in_figure(dashes) >= 2))


def _dots_run_through(c: Candidates) -> Floats:
    """Per chain. A path of straight edges has a joint at each vertex, but so has a curve that was fitted to points."""
    curved = np.bincount(c.t.lines.edge, c.t.lines.error, c.t.count) > 0
    return c.total(np.bincount(c.midway.trace, ~c.midway.jointed | curved[c.midway.trace], c.t.count))
