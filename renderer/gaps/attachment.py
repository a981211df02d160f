"""The passages at which a full gap would reach the edge's own vertex or arrowhead, at a figure's sizes."""

import numpy as np

from ...drawings.arrays import Floats, Ints, ranges
from ...drawings.crossings.arrangement import Arrangement
from ...solvers.near_ends import NearEnds
from .reach import FULL_REACH
from .tunnels import Strokes

BOLDER = 1.4  # times the ink: a reader then sees one stroke as the bolder
DASHED = 0.1  # how much of its width a dashed stroke counts for
SHORTEST_STUB = 0.25  # in stroke widths: less ink than this between a vertex and a gap does not show


def near_ends(arrangement: Arrangement, strokes: Strokes) -> NearEnds:
    a, taken_by = arrangement.unmerged or (arrangement, np.arange(len(arrangement.edge)))
    widths, exposed = _by_line(a, strokes)
    at = a.at * strokes.scale
    # How far each passage lies beyond the rim at its source, and before that at its target.
    beyond = np.column_stack([at - exposed[a.edge, 0], exposed[a.edge, 1] - at])
    longest = (FULL_REACH + SHORTEST_STUB) * (widths.max(initial=0) + 2 * strokes.margin)
    passage, end = np.nonzero((beyond < longest) & ((widths[a.edge] > 0) & (taken_by >= 0))[:, None])
    edge, beyond = a.edge[passage], beyond[passage, end]

    # The gap is as long as the widest other edge at the crossing makes it.
    row, slot = ranges(a.first[a.crossing[passage]], a.degree[a.crossing[passage]])
    other, over_width = a.members[slot], np.zeros(len(passage))
    np.maximum.at(over_width, row, widths[a.edge[other]] * (other != passage[row]))
    reach = (over_width + 2 * strokes.margin) * np.minimum(a.length[passage] / 2, FULL_REACH)

    on_head = np.zeros(len(passage), bool) if strokes.breadth is None else strokes.breadth(edge, at[passage]) > 0
    shows = (beyond > -reach) | on_head | (strokes.breadth is None)  # not if the whole gap lies under the vertex
    cuts = (over_width > 0) & shows & (beyond < reach + SHORTEST_STUB * widths[edge])
    return NearEnds(
        taken_by[passage[cuts]], (2 * edge + end)[cuts], ((beyond > 0) | on_head)[cuts], _bolder(arrangement)
    )


def _by_line(a: Arrangement, strokes: Strokes) -> tuple[Floats, Floats]:
    """For the first edge of each line: its widest stroke, and where all its edges are exposed."""
    drawing, lengths = a.drawing, strokes.lines.lengths
    own = np.column_stack([np.zeros(a.edges), lengths]) if strokes.exposed is None else strokes.exposed
    own = np.where(drawing.runs_backwards[:, None], lengths[:, None] - own[:, ::-1], own)
    widths, low, high = np.zeros(a.edges), np.full(a.edges, -np.inf), np.full(a.edges, np.inf)
    ending = strokes.widths > 0
    ending[[edge for edge, strand in enumerate(drawing.parts) if strand.closed]] = False
    np.maximum.at(widths, drawing.line_of, strokes.widths)
    np.maximum.at(low, drawing.line_of[ending], own[ending, 0])
    np.minimum.at(high, drawing.line_of[ending], own[ending, 1])
    return widths, np.column_stack([low, high])


def _bolder(a: Arrangement) -> Ints:
    """In a finished figure, the passages that are plainly bolder than another at their crossing.

    A dashed bridge may have nothing but a space over its tunnel, and a thick edge is one that its author stresses.
    """
    ink = np.zeros(a.edges)
    for edge, look in a.drawing.edge_looks.items() if a.drawing.finished else ():
        line = a.drawing.line_of[edge]
        ink[line] = max(ink[line], (look.width or 0) * (DASHED if look.dash else 1))
    faintest = np.minimum.reduceat(ink[a.edge[a.members]], a.first[:-1])
    return np.flatnonzero(ink[a.edge] > BOLDER * faintest[a.crossing])
