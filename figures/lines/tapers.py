"""Edges that are filled outlines, wide at one vertex and narrowing towards the other."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, norm, unit
from .bands import SHARES, Band, points_of, walked
from .blobs import blobs_at
from .traces import Traces

SLENDER = 10.0  # the least length, in mean widths
NARROWING = 1.8  # how much wider one end is than the other, at least
BULGE = 0.1  # as a share of its greatest width: how much it may widen again on the way
SHORT_OF_VERTEX = 2.0  # in greatest widths: how far it may stop from a vertex, as to leave room for an arrowhead
CONVEX, PLUMP = 0.9, 0.035  # the least area of a vertex, as shares of its hull and of its perimeter squared
BLOB = 2.0  # the largest vertex, in lengths of the taper


def tapers(t: Traces, free: Bools) -> Iterator[Band]:
    alone = np.diff(t.first)[t.shape] == 1
    traces = np.flatnonzero(free & alone & t.filled & t.seen & (t.role != "vertex"))
    if not len(traces):
        return
    # A long, thin outline is twice as long as the band, and encloses its length times its mean width.
    area, length = shapely.area(t.areas[traces]), t.length[traces] / 2
    traces = traces[(area > 0) & (length**2 >= SLENDER * area) & (t.size[traces] >= length / 2)]
    # Most such shapes are glyphs, rules and slivers of a mesh. They do not run from one vertex to another.
    tips = np.array([_tips(points_of(t, trace))[0] for trace in traces.tolist()]).reshape(-1, 2)
    size = np.repeat(t.size[traces], 2)
    reach = SHORT_OF_VERTEX * np.repeat(4 * shapely.area(t.areas[traces]) / t.length[traces], 2)
    start, end = _vertices_at(t, tips, np.maximum(reach, size / 25), BLOB * size).reshape(-1, 2).T
    for trace in traces[(start >= 0) & (end >= 0) & (start != end)].tolist():
        if band := _taper(t, trace):
            yield band


def _vertices_at(t: Traces, points: Floats, reach: Floats, largest: Floats) -> Ints:
    """A number for the plump shape, or else the text, at each point; or -1."""
    found = blobs_at(t, points, reach, largest)
    areas = t.areas[found]
    plump = (shapely.area(areas) >= CONVEX * shapely.area(shapely.convex_hull(areas))) & (
        shapely.area(areas) >= PLUMP * t.length[found] ** 2
    )
    found[~plump] = -1
    texts = shapely.STRtree(shapely.box(*np.reshape(t.page.texts, (-1, 4)).T))
    point, text = texts.query(shapely.points(points), "dwithin", 2 * reach)
    bare = found[point] < 0
    found[point[bare]] = t.count + text[bare]
    return found


def _tips(ring: Floats) -> tuple[Floats, list[int]]:
    """Two points of an outline that are far apart, and their numbers."""
    one = int(norm(ring - ring.mean(axis=0)).argmax())
    other = int(norm(ring - ring[one]).argmax())
    numbers = sorted([int(norm(ring - ring[other]).argmax()), other])
    return ring[numbers], numbers


def _taper(t: Traces, trace: int) -> Band | None:
    ring = points_of(t, trace)
    tips, (low, high) = _tips(ring)
    one, other = shapely.LineString(ring[low : high + 1]), shapely.LineString(np.r_[ring[high:], ring[: low + 1]])
    # Rungs from one side to the other, away from the ends, where a side may turn a corner.
    clear = min(3 * t.areas[trace].area / one.length**2, 0.25) + 0.02
    spots = shapely.line_interpolate_point(one, clear + SHARES * (1 - 2 * clear), normalized=True)
    rungs = shapely.get_coordinates(shapely.shortest_line(spots, other)).reshape(-1, 2, 2)
    middle, widths = rungs.mean(axis=1), norm(rungs[:, 1] - rungs[:, 0])
    falling = widths if widths[0] > widths[-1] else widths[::-1]
    if falling[0] < NARROWING * falling[-1] or (falling - np.minimum.accumulate(falling)).max() > BULGE * falling[0]:
        return None
    outwards = unit(middle[[0, -1]] - middle[[1, -2]])
    ends = middle[[0, -1]] + outwards * dot(tips - middle[[0, -1]], outwards)[:, None]
    centre = np.vstack([ends[0], middle, ends[1]])
    at = walked(centre)
    profile = np.interp(SHARES * at[-1], at[1:-1], widths) + t.width[trace]
    centre = shapely.get_coordinates(shapely.LineString(centre).simplify(falling[0] / 50))
    return Band("taper", centre, np.array([trace]), profile, float(profile.mean()))
