"""A wave that is drawn over other strokes is a part of each: it has their gaps, and never crosses them."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, unit
from .bands import SHARES, Band, even, points_of
from .traces import Traces

ALONG = 0.97  # cosine: strokes run the same way
FOLLOWED = 0.6  # the least share of a wave that lies along other strokes; vertices may take up the rest
SHORTEST_RIDE = 3.0  # in widths of the wave


def running_along(t: Traces, traces: Ints, points: Floats, headings: Floats, reach: Floats) -> tuple[Ints, Ints]:
    """Pairs of a point and one of the traces, which passes within its reach in the direction of its heading."""
    spots = shapely.points(points)
    point, row = shapely.STRtree(t.curves[traces]).query(spots, "dwithin", reach)
    trace = traces[row]
    segment = t.lines.segment_at(trace, shapely.line_locate_point(t.curves[trace], spots[point]))
    along = np.abs(dot(t.lines.direction[segment], headings[point])) >= ALONG
    return point[along], trace[along]


def with_riders(t: Traces, bands: list[Band], free: Bools) -> list[Band]:
    """The bands, with each wave that follows `free` strokes made a member of those."""
    waves = [band for band in bands if band.kind == "wave"]
    if not waves:
        return bands
    lines = np.array([shapely.LineString(wave.centre) for wave in waves])
    spots = shapely.line_interpolate_point(lines[:, None], SHARES, normalized=True)
    points = shapely.get_coordinates(spots).reshape(len(waves), -1, 2)
    headings = unit(np.gradient(points, axis=1)).reshape(-1, 2)
    reach = np.repeat([wave.profile.max() / 2 for wave in waves], len(SHARES))
    point, host = running_along(t, np.flatnonzero(free & t.stroked), points.reshape(-1, 2), headings, reach)

    by_lead = {int(band.members[0]): band for band in bands}
    for number, wave in enumerate(waves):
        own = point // len(SHARES) == number
        hosts, stations = np.unique(host[own], return_counts=True)
        hosts = hosts[stations * SHARES[1] * lines[number].length >= SHORTEST_RIDE * wave.profile.max()]
        if len(np.unique(point[own & np.isin(host, hosts)])) >= FOLLOWED * len(SHARES):
            del by_lead[int(wave.members[0])]
            for trace in hosts.tolist():
                plain = Band("wave", points_of(t, trace), np.array([trace]), even(t.width[trace]), t.width[trace])
                by_lead[trace] = _ridden(by_lead.get(trace, plain), wave, lines[number])
    return list(by_lead.values())


def _ridden(host: Band, wave: Band, course: shapely.Geometry) -> Band:
    """The host, as wide as the wave wherever that runs along it."""
    stations = shapely.line_interpolate_point(shapely.LineString(host.centre), SHARES, normalized=True)
    apart, width = shapely.distance(stations, course), wave.profile.max()
    covered = apart <= width / 2
    widened = (width + 2 * np.median(apart[covered])) * covered if covered.any() else 0
    return host._replace(members=np.r_[host.members, wave.members], profile=np.maximum(host.profile, widened))
