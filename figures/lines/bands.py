r"""A band is one line to a reader and something else in the file: a coil, stripes side by side, a taper.

    _   _   _
___/ \_/ \_/ \___      =================      a centre line, a width along it,
                                              and the traces that were drawn for it
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely.ops import substring

from ...drawings.arrays import Floats, Ints, norm
from .traces import Link, Traces

STATIONS = 33  # the places, evenly spaced from end to end, at which a band's width is kept
SHARES = np.linspace(0, 1, STATIONS)
AROUND, WITHIN = 2.0, 0.6  # in band widths: how far before and after a gap, and how far aside, its strokes are sought
FOLLOWING = 0.75  # the share of that way which a stroke goes if it follows the band
SAMPLES_A_WIDTH, MOST_SAMPLES = 8, 4000


class Band(NamedTuple):
    kind: Literal["wave", "stripes", "steps", "taper"]
    centre: Floats  # (points, 2)
    members: Ints  # the traces that draw it; the first stands for it in the fair copy
    profile: Floats  # per station: how wide it is, from the outside of its ink to the outside
    weight: float  # the width of a plain stroke that looks as bold
    riders: int = 0  # so many of the last members are waves that were drawn over it


def even(width: float) -> Floats:
    """The profile of a band that is equally wide all along."""
    return np.full(STATIONS, width)


def points_of(t: Traces, trace: int) -> Floats:
    return t.lines.points[t.lines.start[trace] : t.lines.start[trace + 1]]


def sampled(t: Traces, traces: Ints, shares: Floats) -> Floats:
    """(traces, shares, 2): points at these shares of each trace's length."""
    distances = t.length[traces, None] * shares
    return t.lines.point_at(np.repeat(traces, len(shares)), distances.ravel()).reshape(len(traces), len(shares), 2)


def walked(points: Floats) -> Floats:
    """The distance along a polyline to each of its points."""
    return np.r_[0, np.cumsum(norm(np.diff(points, axis=0)))]


def links_within(t: Traces, trace: int, centre: shapely.Geometry, width: float, span: Floats) -> Iterator[Link]:
    """From where a trace first enters a span of a band's centre line to where it last leaves.

    So a coil that turns back into the span loses the whole turn, and no crumb is left.
    """
    # Only the centre line near the span counts, since further on it may come back and cross itself.
    origin = max(float(span[0]) - AROUND * width, 0.0)
    course = substring(centre, origin, float(span[1]) + AROUND * width)
    at = np.linspace(
        0, t.length[trace], int(np.clip(SAMPLES_A_WIDTH * t.length[trace] / width, STATIONS, MOST_SAMPLES))
    )
    spots = shapely.points(t.lines.point_at(np.full(len(at), trace), at))
    along, near = (
        origin + shapely.line_locate_point(course, spots),
        shapely.dwithin(course, spots, WITHIN * width + at[1] / 2),
    )
    # Clip each step between two samples to the span, by the shares of the step at which it meets the span's ends.
    advance = np.diff(along)
    shares = np.sort((span[:, None] - along[:-1]) / np.where(advance == 0, 1e-12, advance), axis=0).clip(0, 1)
    beside = near[:-1] & near[1:]
    inside = beside & (shares[1] > shares[0])
    # A trace may come by more than once. Where it neither ends nor goes all the way along, it only crosses the band.
    for visit in np.split(np.arange(len(inside)), np.flatnonzero(np.diff(beside)) + 1):
        ends_here = visit[0] == 0 or visit[-1] == len(inside) - 1
        if len(steps := visit[inside[visit]]) and (ends_here or np.ptp(along[visit]) > FOLLOWING * course.length):
            start, stop = at[steps[[0, -1]]] + at[1] * shares[(0, 1), steps[[0, -1]]]
            yield Link(trace, float(start), float(stop))
