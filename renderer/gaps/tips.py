r"""The ends of cut edges, slanted to run parallel to the bridge as they do beside a painted strip.

A stroke can only end square. So it stops where its nearer corner meets the casing, and a filled tip makes
up the rest. The tip reaches back into the stroke, so no seam shows between them.

    ---------+------.          /   /
       back <   tip  `.       /   /
    ---------+---------`     /   /   bridge
"""

from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, cross, dot
from .gaps import SPECK, Gaps
from .reach import SIDES, Reach, end_directions
from .tunnels import Strokes, Tunnels

SHORTEST_TIP = 0.45  # in points; a smaller one is lost in print
LONGEST_TIP = 5.0  # in stroke widths
KEPT_MARGIN = 0.6  # the share of the margin that the corner of a square end leaves clear


class Tips(NamedTuple):
    span: Floats  # the gaps, widened to where the strokes stop, along their tracks
    edge: Ints  # per tip, in order
    corners: Floats  # (tips, 5, 2)


def square_setback(width: Floats, sine: Floats, margin: Floats) -> Floats:
    """How far short of the casing a square end must stop, for its corner to keep clear of the bridge."""
    return (width / 2 * np.sqrt(np.maximum(1 - sine**2, 0)) - (1 - KEPT_MARGIN) * margin) / np.maximum(sine, 1e-3)


def shape_ends(tunnels: Tunnels, reach: Reach, gaps: Gaps, cut: Bools, extent: Floats, strokes: Strokes) -> Tips:
    """For the gaps that are `cut`. These and `extent` are the edges' own, but measured along their tracks."""
    solid = np.zeros(len(extent), bool) if strokes.tipped is None else strokes.tipped
    caps = np.zeros(len(extent)) if strokes.caps is None else strokes.caps
    t, span = tunnels, gaps.span.copy()
    gap, side = np.nonzero((gaps.tunnel >= 0) & cut[:, None])
    rows, edge, sign = gaps.tunnel[gap, side], gaps.edge[gap], SIDES[side]
    beyond = np.clip(gap + sign.astype(np.intp), 0, len(span) - 1)
    shares = (beyond != gap) & (gaps.edge[beyond] == edge)
    ink = sign * (np.where(shares, span[beyond, 1 - side], extent[edge, side]) - span[gap, side])
    keep = reach.full[rows, side] & (ink > 0)
    gap, side, rows, edge, sign, ink = (column[keep] for column in (gap, side, rows, edge, sign, ink))

    lower, upper = end_directions(t, rows, sign * reach.length[rows, side])
    width, sine = strokes.widths[edge], np.maximum(cross(lower, upper), 1e-3)
    lean = width / 2 * dot(lower, upper) / sine  # how far the left side of the stroke runs past the middle
    tipped = solid[edge] & (caps[edge] == 0) & (2 * abs(lean) > SHORTEST_TIP) & (2 * abs(lean) < LONGEST_TIP * width)
    tipped &= abs(lean) + width / 4 < ink / 2
    spare = np.where(caps[edge] > 0, np.maximum(ink - SPECK * width, 0) / 2, ink / 4)  # caps would round it to a dot
    square = np.clip(square_setback(width, sine, t.margins[rows]), 0, np.minimum(spare, width / 2 / sine))
    span[gap, side] += sign * np.where(tipped, abs(lean), square)
    span += SIDES * caps[gaps.edge, None]

    gap, side, edge, sign, width, lean = (column[tipped] for column in (gap, side, edge, sign, width, lean))
    stop, track = span[gap, side], t.edge[rows[tipped]]
    base = t.lines.point_at(track, stop)
    inwards = -sign[:, None] * t.lines.direction[t.lines.segment_at(track, stop)]
    long_side = np.column_stack([-inwards[:, 1], inwards[:, 0]]) * (np.sign(lean) * width / 2)[:, None]
    blunt = np.clip(abs(lean) / width / 2 - 0.4, 0, 0.3)[:, None]  # a fine needle would break up in print
    point = base + long_side + 2 * abs(lean)[:, None] * (1 - blunt) * inwards
    back = base - inwards * width[:, None] / 2
    return Tips(
        span, edge, np.stack([back, base - long_side, point - 2 * blunt * long_side, point, base + long_side], axis=1)
    )
