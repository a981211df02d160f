"""Finding the ink that lies near given points."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, ranges
from ...drawings.nearby import boxes, meeting
from ...drawings.polylines import Polylines


def ink_near(
    lines: Polylines, widths: Floats, points: Floats, reach: Floats
) -> Iterator[tuple[Ints, Ints, Floats, Floats]]:
    """Batches of (point, edge, distance to the edge's middle, place along it), for strokes within `reach` of a point.

    An edge may be listed more than once for one point, each time with the nearest place on another part of it.
    """
    segments = lines.segments[widths[lines.edge[lines.segments]] > 0]
    if not len(points) or not len(segments):
        return
    # Long segments are indexed in short parts, or every box would meet a fixed share of them all.
    step = lines.step[segments]
    parts = np.ceil(step / max(8 * reach.mean(), step.sum() / (8 * len(points)))).astype(np.intp)
    owner, part = ranges(np.zeros_like(parts), parts)
    segment, length = segments[owner], step[owner] / parts[owner]
    edge, at = lines.edge[segment], lines.at[segment] + part * length
    start = lines.points[segment] + (part * length)[:, None] * lines.direction[segment]
    tree = shapely.STRtree(boxes(start, start + length[:, None] * lines.direction[segment], widths[edge] / 2))
    for point, item in meeting(boxes(points, points, reach), tree):
        distance, foot = lines.nearest(points[point], edge[item], at[item], at[item] + length[item])
        near = distance < reach[point] + widths[edge[item]] / 2
        yield point[near], edge[item[near]], distance[near], foot[near]
