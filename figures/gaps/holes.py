r"""The area that each gap takes out of its edge: the bridge's casing, where the lower edge runs through it.

Where both edges are straight, each end of a gap is measured on five rails along the lower edge. The outer two lie
beside its ink, so that a viewer which smooths or thickens the stroke leaves no hairline.

    . . . . . +-------+ . . . . .   outer rail
    =========/   /   /===========
    ========/   /   /============   the lower edge, with three rails
    =======/   /   /=============
    . . . +-------+ . . . . . . .   outer rail
"""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, cross, dot, ranges
from ...drawings.polylines import Polylines
from ...renderer.gaps.attachment import SHORTEST_STUB
from ...renderer.gaps.reach import SIDES, end_directions
from ...renderer.gaps.visible import Settled

BESIDE, BESIDE_WIDTHS = 0.75, 0.5  # how far a hole reaches beside the ink: in points, or stroke widths if that is more
STEEPEST = 10.0  # an end leans by at most so many times its width
SHORTEST = 0.01  # in points


class GapAreas(NamedTuple):
    """Per gap, sorted along the tracks."""

    area: np.ndarray
    track: Ints
    bridge: Ints  # the track that passes over; the first, if several do
    window: Floats  # (gaps, 2): the part of the track that the area may touch


def beside(width: Floats) -> Floats:
    """From the middle of a stroke to the side of a hole in it."""
    return width / 2 + np.maximum(BESIDE, BESIDE_WIDTHS * width)


def gap_areas(settled: Settled, wanted: Bools) -> GapAreas:
    """For the gaps of the tracks that are `wanted`. One that lies wholly under a vertex or an arrowhead has none."""
    outline = _Outline(settled, wanted)
    area, straight = np.empty(len(outline.track), object), outline.straight()
    area[straight], area[~straight] = outline.on_rails(straight), outline.along_curves(~straight)
    outline.take_stubs(area)
    found = GapAreas(area, outline.track, outline.tunnels.over[outline.first], outline.window)
    return GapAreas(*(column[~shapely.is_empty(area)] for column in found))


def stretches(lines: Polylines, edge: Ints, span: Floats) -> np.ndarray:
    """Parts of lines, as geometries."""
    first, last = (lines.segment_at(edge, span[:, side]) for side in (0, 1))
    owner, corner = ranges(first, last - first + 2)
    points = lines.points[corner]
    points[corner == first[owner]] = lines.point_at(edge, span[:, 0])
    points[corner == last[owner] + 1] = lines.point_at(edge, span[:, 1])
    return shapely.linestrings(points, indices=owner) if len(edge) else np.empty(0, object)


class _Outline:
    def __init__(self, settled: Settled, wanted: Bools) -> None:
        tracks, every, reach, gaps = settled
        self.lines, exposed = every.lines, tracks.strokes.exposed
        assert exposed is not None
        # No gap reaches under its edge's own vertex or arrowhead, nor past an end that no tunnel sets.
        exposed = exposed[gaps.edge]
        span = np.clip(gaps.span, exposed[:, :1], exposed[:, 1:])
        bounds = np.where(gaps.tunnel >= 0, exposed, span)

        # Pair each gap with the tunnels that reach into it. numpy orders complex numbers by their real parts first.
        reached = every.at[:, None] + SIDES * reach.length
        after = np.searchsorted(gaps.edge + 1j * gaps.span[:, 1], every.edge + 1j * reached[:, 0], "right")
        before = np.searchsorted(gaps.edge + 1j * gaps.span[:, 0], every.edge + 1j * reached[:, 1])
        tunnel, gap = ranges(after, np.maximum(before - after, 0))
        real = np.flatnonzero((wanted[gaps.edge] & (span[:, 1] - span[:, 0] > SHORTEST))[gap])
        real = real[np.argsort(gap[real], kind="stable")]
        kept, self.first, self.gap = np.unique(gap[real], return_index=True, return_inverse=True)
        self.tunnels, self.track, self.span = every.take(tunnel[real]), gaps.edge[kept], span[kept]
        self.width, self.bounds = tracks.strokes.widths[self.track], bounds[kept]
        self.ends = np.clip(reached[tunnel[real]], *np.hsplit(gaps.span[kept[self.gap]], 2))  # per tunnel
        self.across = np.outer(self.width, (0, -0.5, 0, 0.5, 0)) + np.outer(beside(self.width), (-1, 0, 0, 0, 1))
        self.low, self.high = self._on_each_rail(0), self._on_each_rail(1)
        self.window = np.column_stack([self.low.min(axis=1), self.high.max(axis=1)])

    def _on_each_rail(self, side: int) -> Floats:
        """(gaps, 5): how far along its track each gap starts, or ends."""
        t, end = self.tunnels, self.ends[:, side]
        lower, upper = end_directions(t, np.arange(len(end)), end - t.at)
        lean = np.clip(dot(lower, upper) / np.maximum(cross(lower, upper), 1e-9), -STEEPEST, STEEPEST)
        places = end[:, None] + lean[:, None] * self.across[self.gap]
        outermost = (np.minimum, np.maximum)[side].reduceat(places, self.first)
        limits = self.bounds + np.array([(0, -SHORTEST), (SHORTEST, 0)])[side] / 2
        return np.clip(outermost, limits[:, :1], limits[:, 1:])

    def _near_on_bridges(self) -> Floats:
        """Per tunnel, the part of its bridge whose casing can reach the gap."""
        t = self.tunnels
        far = np.abs(self.ends - t.at[:, None]).max(axis=1) + t.radius + t.width / np.maximum(t.sine, 1 / STEEPEST)
        return t.over_at[:, None] + SIDES * np.minimum(far, t.room)[:, None]

    def straight(self) -> Bools:
        def is_one_segment(edge: Ints, span: Floats) -> Bools:
            return self.lines.segment_at(edge, span[:, 0]) == self.lines.segment_at(edge, span[:, 1])

        bent = np.bincount(self.gap, ~is_one_segment(self.tunnels.over, self._near_on_bridges()), len(self.track))
        return is_one_segment(self.track, self.window) & (bent == 0)

    def on_rails(self, rows: Bools) -> np.ndarray:
        if not rows.any():
            return np.empty(0, object)
        lines, segment = self.lines, self.lines.segment_at(self.track[rows], self.window[rows, 0])
        along = np.hstack([self.low[rows], self.high[rows, ::-1]]) - lines.at[segment, None]
        across, way = np.hstack([self.across[rows], self.across[rows, ::-1]]), lines.direction[segment, None]
        corners = lines.points[segment, None] + along[..., None] * way + across[..., None] * way[..., ::-1] * (-1, 1)
        turns = np.abs(cross(corners - np.roll(corners, 1, axis=1), np.roll(corners, -1, axis=1) - corners)) > 1e-6
        turns[:, (0, 4, 5, 9)] = True
        return shapely.polygons(shapely.linearrings(corners[turns], indices=np.nonzero(turns)[0]))

    def along_curves(self, rows: Bools) -> np.ndarray:
        """The casings of a gap's bridges and what lies between them, within a band along the lower edge."""
        if not rows.any():
            return np.empty(0, object)
        t, lines, own = self.tunnels, self.lines, np.flatnonzero(rows[self.gap])
        # At a shallow angle the gap stops short of the full margin.
        distance = np.maximum(*(t.to_bridge(own, self.ends[own, side] - t.at[own])[0] for side in (0, 1)))
        radius = np.clip(distance, np.minimum(t.over_width[own] / 2 + SHORTEST, t.radius[own]), t.radius[own])
        casings = shapely.buffer(stretches(lines, t.over[own], self._near_on_bridges()[own]), radius, quad_segs=4)

        # An end that is parallel to its bridge may need a little more room on a curve than on its tangent.
        room = self.window + SIDES * self.width[:, None] / 2
        self.window[rows] = np.clip(room, self.bounds[:, :1], self.bounds[:, 1:])[rows]
        bands = self._band(rows, self.window)
        count, first = np.bincount(self.gap)[rows], np.searchsorted(own, self.first[rows])
        outermost = np.column_stack([t.at[self.first], np.maximum.reduceat(t.at, self.first)])
        areas = casings[first]
        several = np.flatnonzero(count > 1)
        for row, between in zip(several.tolist(), self._band(np.flatnonzero(rows)[several], outermost), strict=True):
            areas[row] = shapely.union_all([*casings[first[row] : first[row] + count[row]], between])
        return self._with_slivers(rows, polygonal(shapely.intersection(areas, bands)), bands)

    def _with_slivers(self, rows: Bools, areas: np.ndarray, bands: np.ndarray) -> np.ndarray:
        """A curve can bulge out of a casing while its middle stays inside. The sliver that this leaves goes too."""
        middles = stretches(self.lines, self.track[rows], self.window[rows])
        ink = shapely.buffer(middles, self.width[rows] / 2, cap_style="flat", join_style="mitre")
        left, gap = shapely.get_parts(shapely.difference(ink, areas), return_index=True)
        sliver = ~shapely.intersects(left, middles[gap]) & ~shapely.is_empty(left)
        for row in np.unique(gap[sliver]).tolist():
            gone, kept = (shapely.multipolygons(left[(gap == row) & which]) for which in (sliver, ~sliver))
            grown = gone.buffer(BESIDE, quad_segs=2).intersection(bands[row])
            areas[row] = areas[row].union(grown.difference(kept) if kept else grown)
        return polygonal(areas)

    def take_stubs(self, areas: np.ndarray) -> None:
        """A gap that all but reaches a bare end takes what is left of it, and its cap."""
        whole = np.column_stack([np.zeros(len(areas)), self.lines.lengths[self.track]])
        bare = np.abs(self.bounds - whole) < SHORTEST
        for row, side in np.argwhere(bare & (np.abs(self.span - whole) < SHORTEST_STUB * self.width[:, None])).tolist():
            track, end = self.track[row, None], whole[row, side, None]
            span = np.sort(np.r_[self.span[row].mean(), end])
            points = shapely.get_coordinates(stretches(self.lines, track, span[None]))[:: 1 if side else -1]
            onwards = SIDES[side] * beside(self.width[row]) * self.lines.direction[self.lines.segment_at(track, end)]
            stub = shapely.LineString(np.r_[points, points[-1] + onwards])
            areas[row] = areas[row].union(stub.buffer(beside(self.width[row]), cap_style="flat"))
            self.window[row, side] = end[0]

    def _band(self, rows: Bools | Ints, span: Floats) -> np.ndarray:
        middle = stretches(self.lines, self.track[rows], span[rows])
        return shapely.buffer(middle, beside(self.width[rows]), cap_style="flat", join_style="mitre")


def polygonal(areas: np.ndarray) -> np.ndarray:
    """Without the lines and points that are left where two areas only touch."""
    mixed = ~np.isin(shapely.get_type_id(areas), (shapely.GeometryType.POLYGON, shapely.GeometryType.MULTIPOLYGON))
    areas[mixed] = shapely.buffer(areas[mixed], 0)
    return areas
