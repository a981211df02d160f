"""Charts whose marks are joined by lines, which are much like graphs. But their lines do not branch."""

import numpy as np

from ...drawings.arrays import Bools
from .candidates import Candidates
from .plots import Plots, series
from .vertices import SHAPE

BRANCHING = 0.7  # the share of its length that is to branch, in a graph on axes


def is_chart(c: Candidates, firm: Bools, plots: Plots) -> Bools:
    """Per chain, of its figure: it has axes and little that branches, or is mostly paths from left to right."""
    links = firm & (c.kind == SHAPE).all(axis=1)
    left_first = np.take_along_axis(c.vertex, np.argsort(c.point[..., 0], axis=1), axis=1)
    pairs = np.unique(left_first[links], axis=0).reshape(-1, 2)
    # Per chain and end: how many neighbours its vertex has on either side.
    right, left = (np.bincount(column, minlength=len(c.vertices.kind) + 1)[c.vertex] for column in pairs.T)
    degree, joined = left + right, c.in_figure(firm * c.length)

    branching = links & (degree.min(axis=1) >= 2) & (degree.max(axis=1) >= 3)
    straight = c.total(np.bincount(c.t.lines.edge, c.t.lines.error, c.t.count)) == 0
    on_axes = c.in_figure((firm & straight & plots.inside) * c.length) > joined / 2
    steps = links & c.is_line & (np.maximum(left, right) <= 1).all(axis=1) & (degree.max(axis=1) == 2)
    steps &= ~(c.arrowed | c.named).any(axis=1)
    paths = steps | series(c, firm, plots._replace(inside=firm))
    return (on_axes & (c.in_figure(branching * c.length) < BRANCHING * joined)) | (
        c.in_figure(paths * c.length) > joined / 2
    )
