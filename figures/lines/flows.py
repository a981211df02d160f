"""Wide translucent bands, as in a Sankey diagram. They show their crossings already, and their widths are data."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, component_labels, cross, dot
from .blobs import blobs_at
from .traces import OPAQUE, Traces

STOUT = 8.0  # a translucent stroke shorter than so many widths is an area, unless it joins vertices
FULL = (0.85, 1.05)  # the share of a bar's side that its flows take up
BOXY = 0.95  # how much of its smallest enclosing rectangle a bar fills
TOUCHING = 0.01  # in lengths of the flow


def flows(t: Traces) -> Bools:
    """Translucent strokes that are stacked side by side on bars, or are very wide; and those that share their bars."""
    found = np.zeros(t.count, bool)
    traces = np.flatnonzero(t.stroked & ~t.closed & (t.pen_colour[:, 3] < OPAQUE) & (t.length > t.width))
    if not len(traces):
        return found
    bars = np.flatnonzero(t.seen & t.filled)
    bars = bars[shapely.area(t.areas[bars]) >= BOXY * shapely.area(shapely.oriented_envelope(t.areas[bars]))]
    tree, spots = shapely.STRtree(shapely.boundary(t.areas[bars])), shapely.points(t.ends[traces].reshape(-1, 2))
    end, bar = tree.query(spots, "dwithin", np.repeat(TOUCHING * t.length[traces], 2))
    row, side = np.divmod(end, 2)

    # Add up the widths on each side of each bar, and compare them with the bar's extent across the flow.
    heading, corners = t.headings[traces[row], side], shapely.oriented_envelope(t.areas[bars[bar]])
    across = np.array(
        [np.ptp(cross(way, shapely.get_coordinates(box))) for way, box in zip(heading, corners, strict=True)]
    )
    first = np.unique(bar, return_index=True)[1][np.unique(bar, return_inverse=True)[1]]
    stack = 2 * bar + (dot(heading, heading[first]) > 0)
    load = np.bincount(stack, t.width[traces[row]])[stack]
    fills = (load >= FULL[0] * across) & (load <= FULL[1] * across)

    diagram = component_labels(len(traces) + len(bars), row, len(traces) + bar)[: len(traces)]
    share = np.bincount(diagram[row], fills, len(traces))[diagram] / (2 * np.bincount(diagram)[diagram])
    found[traces] = share > 0.5

    stout = traces[t.length[traces] < STOUT * t.width[traces]]
    reach, largest = np.repeat(t.width[stout], 2), np.repeat(2 * t.length[stout], 2)
    found[stout[(blobs_at(t, t.ends[stout].reshape(-1, 2), reach, largest) < 0).reshape(-1, 2).any(axis=1)]] = True
    return found
