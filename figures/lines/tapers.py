"""Edges that are filled outlines, from one vertex to another. Most are wide at one and narrow towards the other."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, norm, unit
from .bands import SHARES, Band, points_of, walked
from .blobs import blobs_at
from .traces import ALIKE, Traces

SLENDER = 10.0  # the least length, in mean widths
NARROWING = 1.8  # how much wider one end is than the other; if less, it may as well be a rule or a slur ...
AIMED = 0.95  # ... and must point at the middle of a shape at each end, with at least this cosine
SHORT_OF_TEXT = 4.0  # in heights of the text, and at most ...
OF_ITS_LENGTH = 0.4  # ... this share of its own length, which leaves out glyphs
BULGE = 0.1  # as a share of its greatest width: how much it may widen again on the way
SHORT_OF_VERTEX = 2.0  # in greatest widths: how far it may stop from a vertex, as to leave room for an arrowhead
CONVEX, PLUMP = 0.9, 0.035  # the least area of a vertex, as shares of its hull and of its perimeter squared
BLOB = 2.0  # the largest vertex, in lengths of the taper


def tapers(t: Traces, free: Bools) -> Iterator[Band]:
    alone = np.diff(t.first)[t.shape] == 1
    # One that has another under its middle passes for a blank patch, though it shows everywhere else.
    shows = t.seen | (np.abs(t.fill[:, :3] - t.page.background[:3]).max(axis=1) > ALIKE)
    traces = np.flatnonzero(free & alone & t.filled & shows & (t.role != "vertex"))
    if not len(traces):
        return
    # A long, thin outline is twice as long as the band, and encloses its length times its mean width.
    area, length = shapely.area(t.areas[traces]), t.length[traces] / 2
    traces = traces[(area > 0) & (length**2 >= SLENDER * area) & (t.size[traces] >= length / 2)]
    # Most such shapes are glyphs, rules and slivers of a mesh. They do not run from one vertex to another.
    tips = np.array([_tips(points_of(t, trace))[0] for trace in traces.tolist()]).reshape(-1, 2)
    size = np.repeat(t.size[traces], 2)
    reach = SHORT_OF_VERTEX * np.repeat(4 * shapely.area(t.areas[traces]) / t.length[traces], 2)
    start, end = _vertices_at(t, tips, np.maximum(reach, size / 25), size).reshape(-1, 2).T
    for trace, *vertices in np.column_stack([traces, start, end])[(start >= 0) & (end >= 0) & (start != end)].tolist():
        band = _taper(t, trace)
        if band and (_is_wedge(band.profile) or _aims_at(t, band, vertices)):
            yield band


def _is_wedge(profile: Floats) -> bool:
    narrow, wide = sorted(profile[[0, -1]].tolist())
    return wide >= NARROWING * narrow and wide >= (1 - BULGE) * profile.max()


def _aims_at(t: Traces, band: Band, vertices: list[int]) -> bool:
    if max(vertices) >= t.count or t.size[vertices].min() < 2 * band.profile.max():
        return False
    ends, inner = band.centre[[0, -1]], band.centre[[1, -2]]
    # An end that is at the middle already has no direction to it, so the aim is taken from a little way back.
    outwards = unit(ends - inner)
    back = ends - outwards * t.size[vertices, None] / 2
    return bool(dot(unit(t.centre[vertices] - back), outwards).min() >= AIMED)


def _vertices_at(t: Traces, tips: Floats, reach: Floats, length: Floats) -> Ints:
    """For each tip of a taper of this length: the plump trace there, or else a higher number for a text; or -1."""
    found = blobs_at(t, tips, reach, BLOB * length)
    area, hull = shapely.area(t.areas[found]), shapely.area(shapely.convex_hull(t.areas[found]))
    found[(area < CONVEX * hull) | (area < PLUMP * t.length[found] ** 2)] = -1

    corners, spots = np.reshape(t.page.texts, (-1, 4)), shapely.points(tips)
    boxes, height = shapely.box(*corners.T), corners[:, 3] - corners[:, 1]
    text, tip = shapely.STRtree(spots).query(boxes, "dwithin", SHORT_OF_TEXT * height)
    gap = shapely.distance(spots[tip], boxes[text])
    rows = np.flatnonzero((found[tip] < 0) & (np.maximum(gap, height[text]) <= OF_ITS_LENGTH * length[tip]))
    rows = rows[np.argsort(-gap[rows])]
    found[tip[rows]] = t.count + text[rows]  # the last to be written, and so the nearest, stays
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
    # From its widest place it narrows both ways, if at all.
    outline = np.minimum(np.maximum.accumulate(widths), np.maximum.accumulate(widths[::-1])[::-1])
    if (outline - widths).max() > BULGE * widths.max():
        return None
    outwards = unit(middle[[0, -1]] - middle[[1, -2]])
    ends = middle[[0, -1]] + outwards * dot(tips - middle[[0, -1]], outwards)[:, None]
    centre = np.vstack([ends[0], middle, ends[1]])
    at = walked(centre)
    profile = np.interp(SHARES * at[-1], at[1:-1], widths) + t.width[trace]
    centre = shapely.get_coordinates(shapely.LineString(centre).simplify(widths.max() / 50))
    return Band("taper", centre, np.array([trace]), profile, float(profile.mean()))
