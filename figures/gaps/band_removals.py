"""What goes from the strokes of a band, for each part that goes from its centre line."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...drawings.arrays import cross, unit
from ...drawings.routes import Route, polyline, reverse
from ...renderer.gaps.hops import points_on
from ..lines.fair_copy import FairCopy
from ..lines.traces import Link, Traces


def across_band(
    copy: FairCopy, line: int, low: float, high: float, hop: Route | None
) -> Iterator[tuple[Link, Route | None]]:
    """The part of each drawn trace that goes, and its own hop, which runs the way that the trace does."""
    if hop is None:
        yield from ((link, None) for link in copy.within_band(line, low, high))
        return
    breadth = float(copy.width_at(line, np.array([low]))[0])
    for trace in copy.drawn_traces(line):
        if copy.drawn.curves[trace].distance(shapely.Point(hop[0, 0])) <= breadth / 2:
            yield _hop_beside(copy.drawn, trace, hop, breadth)


def _hop_beside(t: Traces, trace: int, hop: Route, breadth: float) -> tuple[Link, Route]:
    """A stripe keeps its distance from the centre line all the way over, so the stripes hop as one."""
    along, curve = unit(hop[-1, 3] - hop[0, 0]), t.curves[trace]
    course = np.vstack([hop[0, 0] - along * breadth / 2, points_on(hop), hop[-1, 3] + along * breadth / 2])
    feet = course[[0, -1]]
    beside = shapely.get_coordinates(shapely.shortest_line(curve, shapely.points(feet)))[::2]
    aside = float(cross(along, beside - feet).mean())
    points = shapely.get_coordinates(shapely.offset_curve(shapely.LineString(course), aside, join_style="mitre"))
    at = shapely.line_locate_point(curve, shapely.points(beside))
    route = polyline(np.vstack([beside[0], points[1:-1], beside[1]]))
    return Link(trace, float(at.min()), float(at.max())), route if at[0] <= at[1] else reverse(route)
