"""Clipping paths within one another, as areas. An area is worked out only if something is painted in it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from ...drawings.arrays import Floats, cross
from ...drawings.routes import Route
from ..page import Box, Subpath
from ..places import straight

_STEPS = np.arange(8) / 8  # where a curved cubic has its corners
_BERNSTEIN = np.stack([(1, 3, 3, 1)[n] * _STEPS**n * (1 - _STEPS) ** (3 - n) for n in range(4)], axis=1)
# Past either of these, outlines are taken for their convex hull.
_CORNERS = 600  # of outlines that cross
_MOST_TESTS = 20_000_000  # of a side against a face


class Clip:
    def __init__(self, subpaths: Sequence[Subpath], even_odd: bool, outer: Clip | None) -> None:
        self._subpaths, self._even_odd, self._outer = subpaths, even_odd, outer
        self._area: shapely.Geometry | None = None
        self._is_exact = True

    @property
    def is_exact(self) -> bool:
        """Or else it, or a clip that it lies in, is so intricate that `area` holds more than it does."""
        return self.area is not None and self._is_exact

    @cached_property
    def bounds(self) -> Box | None:
        return None if self.area.is_empty else self.area.bounds

    @property
    def area(self) -> shapely.Geometry:
        if self._area is not None:
            return self._area
        # A loop, since a page may clip thousands of times without ever restoring.
        waiting, clip = [], self
        while clip._area is None:
            waiting.append(clip)
            if clip._outer is None:
                break
            clip = clip._outer
        for clip in reversed(waiting):
            own, is_exact = _enclosed(clip._subpaths, clip._even_odd)
            outer = clip._outer._area if clip._outer else None
            clip._is_exact = is_exact and (clip._outer is None or clip._outer._is_exact)
            if outer is None or outer.covers(own):
                clip._area = own
            else:
                clip._area = outer if own.covers(outer) else _solid(own.intersection(outer))
        return self._area


def visible_box(corners: Floats, clip: Clip | None) -> Box | None:
    """The bounds of some points on the page, within those of the clip."""
    (left, top), (right, bottom) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
    return within_clip((left, top, right, bottom), clip)


def within_clip(box: Box, clip: Clip | None) -> Box | None:
    left, top, right, bottom = box
    if clip is not None:
        if (bounds := clip.bounds) is None:
            return None
        left, top = max(left, bounds[0]), max(top, bounds[1])
        right, bottom = min(right, bounds[2]), min(bottom, bounds[3])
    return (left, top, right, bottom) if 0 < right - left < np.inf and 0 < bottom - top < np.inf else None


def _solid(geometry: shapely.Geometry) -> shapely.Geometry:
    """Without the lines and points that are left where two areas only touch."""
    if geometry.geom_type in ("Polygon", "MultiPolygon"):
        return geometry
    return shapely.MultiPolygon([part for part in shapely.get_parts(geometry) if part.geom_type == "Polygon"])


def _ring(route: Route) -> Floats:
    kept = ~straight(route)[:, None] | (_STEPS == 0)
    return np.concatenate([(_BERNSTEIN @ route)[kept], route[-1:, 3], route[:1, 0]])


def enclosed(subpaths: Sequence[Subpath], even_odd: bool) -> shapely.Geometry:
    """What a fill would cover."""
    return _enclosed(subpaths, even_odd)[0]


def _enclosed(subpaths: Sequence[Subpath], even_odd: bool) -> tuple[shapely.Geometry, bool]:
    """The area, and whether it is exact."""
    rings = [ring for ring in (_ring(subpath.route) for subpath in subpaths) if len(ring) > 3]
    if not rings:
        return shapely.Polygon(), True
    # One outline, or one with holes in it, as the clip that cuts gaps is.
    if (even_odd or len(rings) == 1) and (polygon := shapely.Polygon(rings[0], rings[1:])).is_valid:
        return polygon, True
    outlines = shapely.MultiLineString(rings)
    if (corners := sum(map(len, rings))) * len(rings) > _MOST_TESTS or (corners > _CORNERS and not outlines.is_simple):
        return _solid(outlines.convex_hull), False

    # The outlines cut the plane into faces, and the number of times that they wind round a face decides it.
    starts, ends = np.vstack([ring[:-1] for ring in rings]), np.vstack([ring[1:] for ring in rings])
    faces = []
    for face in shapely.get_parts(shapely.polygonize([shapely.union_all(outlines)])):
        point = shapely.get_coordinates(face.point_on_surface())[0]
        rises = (ends[:, 1] > point[1]).astype(int) - (starts[:, 1] > point[1])
        winding = rises[rises * cross(ends - starts, point - starts) > 0].sum()
        if winding % 2 if even_odd else winding:
            faces.append(face)
    return _solid(shapely.union_all(faces)), True
