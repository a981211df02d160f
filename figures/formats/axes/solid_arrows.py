"""Gaps and hops in an arrow that is one filled outline."""

from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.path import Path

from ....drawings.routes import Route, evaluate, polyline
from ...document import Stretch
from ...page import Shape, Subpath
from ...places import straight
from .paths import path_of

CHORDS = 48  # for each curved cubic
NEAR = 0.1  # in points: lines that stay this close are the same line


def cut_body(outline: Route, spine: Shape, stretches: Sequence[Stretch], rim: float) -> Path:
    """The outline without the parts at which `stretches` leave the `spine`. `rim` is the width of its own stroke."""
    assert spine.pen
    course, breadth = _line(spine.subpaths[0].route), spine.pen.width
    kept = shapely.MultiLineString([_line(each.route) for each in stretches])
    body = shapely.make_valid(shapely.Polygon(_line(outline).coords)).buffer(0)
    gone = shapely.line_merge(course.difference(kept.buffer(NEAR, cap_style="flat")))
    # The new ends are stroked too, and so must stand back by half the stroke.
    gaps = gone.buffer(breadth, cap_style="flat").buffer(rim / 2, join_style="mitre")
    parts = [body.difference(gaps)]
    for hop in shapely.get_parts(shapely.line_merge(kept.difference(course.buffer(NEAR)))):
        if not hop.is_empty:
            # The arrow may taper, so the hop is as wide as the arrow is at its foot.
            foot = course.interpolate(course.project(shapely.Point(hop.coords[0])))
            half = max(body.boundary.distance(foot), NEAR)
            parts.append(kept.intersection(hop.buffer(half + rim + 2 * NEAR)).buffer(half))
    whole = shapely.union_all(parts).normalize()  # holes then run the other way round
    rings = shapely.get_rings(shapely.get_parts(whole))
    return path_of(Subpath(polyline(ring.coords), True) for ring in rings if not ring.is_empty)


def _line(route: Route) -> shapely.LineString:
    steps = np.tile(np.arange(CHORDS) / CHORDS, len(route))
    points = evaluate(np.repeat(route, CHORDS, axis=0), steps)[0]
    return shapely.LineString(np.vstack([points[(steps == 0) | ~np.repeat(straight(route), CHORDS)], route[-1, 3]]))
