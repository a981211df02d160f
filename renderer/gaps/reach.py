"""How far each tunnel reaches: the stretch of the lower edge that lies within its bridge's casing."""

from dataclasses import dataclass

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, cross
from .tunnels import Tunnels

SIDES = np.array([-1.0, 1.0])

# At shallow angles a full gap would hide too much of the lower edge. Past FULL_REACH casing widths to a
# side the margin thins to THIN_MARGIN of itself, and no gap reaches past LONGEST_REACH or, on a short edge,
# past LONGEST_SHARE of it.
FULL_REACH, THIN_MARGIN, LONGEST_REACH, LONGEST_SHARE = 2.5, 0.4, 6.0, 0.15


@dataclass(frozen=True, eq=False)
class Reach:
    """Per tunnel and side (backwards, forwards)."""

    length: Floats
    full: Bools  # it ends at the casing's boundary
    clear: Bools  # it ends clear of the bridge, or with the edge


def reach(tunnels: Tunnels) -> Reach:
    rows = np.arange(len(tunnels.edge))
    casing, edge_length = 2 * tunnels.radius, tunnels.lines.lengths[tunnels.edge]
    longest = np.clip(LONGEST_SHARE * edge_length, FULL_REACH * casing, LONGEST_REACH * casing)
    longest = np.minimum(longest, tunnels.room)
    limit = np.minimum(FULL_REACH * casing, longest)
    length = _walk_out(tunnels, rows, tunnels.radius, limit)
    full = np.isfinite(length)

    rows = np.flatnonzero(~full.all(axis=1))
    corner = np.where(tunnels.clipped, 0, tunnels.width)  # a square end has a corner that is nearer than its middle
    thin = (tunnels.over_width + corner) / 2 + THIN_MARGIN * tunnels.margins
    needed = _walk_out(tunnels, rows, thin[rows], longest[rows])
    clear = full.copy()
    clear[rows] |= np.isfinite(needed)
    length[rows] = np.where(full[rows], length[rows], np.clip(needed, limit[rows, None], longest[rows, None]))
    clear |= length >= np.column_stack([tunnels.at, edge_length - tunnels.at])
    return Reach(length, full, clear)


def _walk_out(tunnels: Tunnels, rows: Ints, distance: Floats, limit: Floats) -> Floats:
    """How far each way the lower edge runs until it is `distance` from the bridge; infinite past `limit`."""
    lines = tunnels.lines
    guess = distance / np.maximum(tunnels.sine[rows], 1e-9)
    result = np.repeat(np.where(guess <= limit, guess, np.inf)[:, None], 2, axis=1)
    span, straight = np.minimum(guess, limit), np.ones(len(rows), bool)
    for edge, at in ((tunnels.edge[rows], tunnels.at[rows]), (tunnels.over[rows], tunnels.over_at[rows])):
        straight &= lines.segment_at(edge, at - span) == lines.segment_at(edge, at + span)
    straight &= (tunnels.over_at[rows] >= span) & (lines.lengths[tunnels.over[rows]] - tunnels.over_at[rows] >= span)
    if len(bent := np.flatnonzero(~straight).repeat(2)):
        sign = np.resize(SIDES, len(bent))
        result[~straight] = _march(tunnels, rows[bent], sign, distance[bent], limit[bent]).reshape(-1, 2)
    return result


def _march(tunnels: Tunnels, rows: Ints, sign: Floats, distance: Floats, limit: Floats) -> Floats:
    """Step outwards until clear of the bridge, then close in on the boundary by false position."""
    near, near_gap = np.zeros(len(rows)), -distance
    far, far_gap = np.minimum(1.05 * distance, limit), np.zeros(len(rows))
    todo = np.arange(len(rows))
    while len(todo):
        far_gap[todo] = tunnels.to_bridge(rows[todo], sign[todo] * far[todo])[0] - distance[todo]
        todo = todo[(far_gap[todo] < 0) & (far[todo] < limit[todo])]
        near[todo], near_gap[todo] = far[todo], far_gap[todo]
        far[todo] = np.minimum(1.4 * far[todo], limit[todo])

    result, todo = np.full(len(rows), np.inf), np.flatnonzero(far_gap >= 0)
    for _ in range(6):
        if not len(todo):
            break
        result[todo] = near[todo] + (far - near)[todo] * near_gap[todo] / (near_gap - far_gap)[todo]
        gap = tunnels.to_bridge(rows[todo], sign[todo] * result[todo])[0] - distance[todo]
        inside, outside = todo[gap < 0], todo[gap >= 0]
        near[inside], near_gap[inside] = result[inside], gap[gap < 0]
        far[outside], far_gap[outside] = result[outside], gap[gap >= 0]
        todo = todo[np.abs(gap) > 0.005 * distance[todo]]
    return result


def end_directions(tunnels: Tunnels, rows: Ints, offset: Floats) -> tuple[Floats, Floats]:
    """The directions of the lower edge, `offset` from the crossing, and of the bridge beside that place."""
    lines = tunnels.lines
    _, foot = tunnels.to_bridge(rows, offset)
    lower = lines.direction[lines.segment_at(tunnels.edge[rows], tunnels.at[rows] + offset)]
    upper = lines.direction[lines.segment_at(tunnels.over[rows], foot)]
    return lower, upper * np.where(cross(lower, upper) < 0, -1, 1)[:, None]
