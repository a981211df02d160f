"""Reports without the key "coincident", in which each edge of a line has passages of its own."""

from dataclasses import replace

import numpy as np

from ...drawings.arrays import Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ...solvers.casing import Casing
from ...solvers.models.realizable import lift
from ...solvers.models.stacking import flat, highest, ranks, stack_from_top

OUTSIDE_MODEL = "with coincident edges as one line the casing leaves the {} model, so it is restored as a weaving"


def on_lines(saved: Casing, a: Arrangement) -> Casing:
    """The same picture in the arrangement of lines: a line is on top wherever one of its edges was."""
    drawing, casing = a.drawing, replace(saved, arrangement=a)
    edge, at = saved.arrangement.edge[saved.bridge], saved.arrangement.at[saved.bridge]
    at = np.where(drawing.runs_backwards[edge], drawing.polylines.lengths[edge] - at, at)
    votes = np.bincount(_nearest(a, drawing.line_of[edge], at), minlength=len(a.edge))
    level = np.full(a.edges, -np.inf)
    np.maximum.at(level, drawing.line_of, saved.end_heights.mean(axis=1))
    bridge = highest(a, votes * a.edges + ranks(level)[a.edge])
    rank = stack_from_top(a, bridge, ranks(level))
    if saved.model == "weaving" or (rank >= 0).all():
        return casing.with_bridges(bridge, flat(rank))
    if saved.model == "realizable" and (heights := lift(a, bridge).heights) is not None:
        return casing.with_bridges(bridge, heights)
    note = OUTSIDE_MODEL.format(saved.model)
    return replace(casing, bridge=bridge, model="weaving", order=None, heights=None, notes=(note,))


def _nearest(a: Arrangement, edge: Ints, at: Floats) -> Ints:
    """The passage nearest to each place, leaving out places on edges that have none."""
    crossed = np.diff(a.start)[edge] > 0
    edge, at, stride = edge[crossed], at[crossed], 2 * a.drawing.polylines.lengths.max()
    after = np.searchsorted(a.edge * stride + a.at, edge * stride + at)
    before, after = (np.clip(passage, a.start[edge], a.start[edge + 1] - 1) for passage in (after - 1, after))
    return np.where(np.abs(a.at[before] - at) < np.abs(a.at[after] - at), before, after)
