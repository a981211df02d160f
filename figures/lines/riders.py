"""A wave that is drawn over other strokes is a part of each: it has their gaps, and never crosses them."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, unit
from .bands import SHARES, Band, even, points_of
from .blobs import blobs_at
from .traces import Traces

PROBES = np.linspace(0, 1, 129)  # enough for a wave that makes a tour of many edges
ALONG = 0.97  # cosine: strokes run the same way
ADRIFT = 0.75  # in widths of the wave: how far from a stroke its middle may be; TikZ's drift after a corner
FOLLOWED = 0.6  # the least share of a wave that lies along other strokes; vertices may take up the rest
SHORTEST_RIDE = 3.0  # in widths of the wave


def _running_along(t: Traces, traces: Ints, points: Floats, headings: Floats, reach: Floats) -> tuple[Ints, Ints]:
    """Pairs of a point and one of the traces, which passes within its reach in the direction of its heading."""
    spots = shapely.points(points)
    point, row = shapely.STRtree(t.curves[traces]).query(spots, "dwithin", reach)
    trace = traces[row]
    segment = t.lines.segment_at(trace, shapely.line_locate_point(t.curves[trace], spots[point]))
    along = np.abs(dot(t.lines.direction[segment], headings[point])) >= ALONG
    return point[along], trace[along]


def with_riders(t: Traces, bands: list[Band], twisted: list[Band], free: Bools) -> list[Band]:
    """The bands, with each wave that follows `free` strokes made a member of those.

    A `twisted` wave follows only strokes that lie between vertices, so that a helix keeps clear of its axis.
    """
    waves = [*twisted, *(band for band in bands if band.kind == "wave")]
    if not waves:
        return bands
    lines = np.array([shapely.LineString(wave.centre) for wave in waves])
    spots = shapely.line_interpolate_point(lines[:, None], PROBES, normalized=True)
    points = shapely.get_coordinates(spots).reshape(len(waves), -1, 2)
    headings = unit(np.gradient(points, axis=1)).reshape(-1, 2)
    reach = np.repeat([ADRIFT * _width(wave) for wave in waves], len(PROBES))
    point, host = _running_along(t, np.flatnonzero(free & t.stroked), points.reshape(-1, 2), headings, reach)

    by_lead = {int(band.members[0]): band for band in bands}
    for number, wave in enumerate(waves):
        own = point // len(PROBES) == number
        hosts, stations = np.unique(host[own], return_counts=True)
        hosts = hosts[stations * PROBES[1] * lines[number].length >= SHORTEST_RIDE * _width(wave)]
        if number < len(twisted):
            hosts = hosts[_between_vertices(t, hosts)]
        if len(np.unique(point[own & np.isin(host, hosts)])) >= FOLLOWED * len(PROBES):
            by_lead.pop(int(wave.members[0]), None)
            for trace in hosts.tolist():
                plain = Band("wave", points_of(t, trace), np.array([trace]), even(t.width[trace]), t.width[trace])
                by_lead[trace] = _ridden(by_lead.get(trace, plain), wave, lines[number])
    return list(by_lead.values())


def _width(wave: Band) -> float:
    """Where it waves, and does not cut a corner."""
    return float(np.quantile(wave.profile, 0.75))


def _between_vertices(t: Traces, traces: Ints) -> Bools:
    reach, largest = np.repeat(2 * t.width[traces], 2), np.repeat(t.length[traces], 2)
    start, end = blobs_at(t, t.ends[traces].reshape(-1, 2), reach, largest).reshape(-1, 2).T
    return (start >= 0) & (end >= 0)


def _ridden(host: Band, wave: Band, course: shapely.Geometry) -> Band:
    """The host, as wide as the wave wherever that runs along it."""
    stations = shapely.line_interpolate_point(shapely.LineString(host.centre), SHARES, normalized=True)
    apart, width = shapely.distance(stations, course), _width(wave)
    covered = apart <= ADRIFT * width
    widened = (width + 2 * np.median(apart[covered])) * covered if covered.any() else 0
    members, profile = np.r_[host.members, wave.members], np.maximum(host.profile, widened)
    return host._replace(members=members, profile=profile, riders=host.riders + 1)
