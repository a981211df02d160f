"""Strokes that are drawn one after another, side by side from end to end: a double arrow, or a striped wire."""

from collections.abc import Iterator
from itertools import compress

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, norm, unit
from .bands import SHARES, Band, even, points_of, sampled
from .blobs import blobs_at
from .traces import Traces

FURTHEST = 5.5  # in stroke widths: from the middle of one stripe to that of the next
ABUTTING = 1.1  # ... and so close that no ground shows between them
EVEN = 0.45  # how much the space between two stripes may vary, as a share of the most
CLOSE = 2.5  # in stroke widths: stripes that are never further apart may also pinch together
SLENDER, SLENDER_APART = 4.0, 8.0  # the least length, in band widths; and in spaces, where ground shows between
MOST, MOST_APART = 9, 3  # stripes in a band; more are hatching, or a bus
BLOB = 1.0  # the largest vertex or arrowhead at a stripe's end, in lengths of the stripe


def stripes(t: Traces, free: Bools) -> Iterator[Band]:
    traces = np.flatnonzero(free & (t.pen_width > 0) & (t.length > t.pen_width))
    a, b = traces[:-1], traces[1:]
    pen = (t.pen_width[a] + t.pen_width[b]) / 2
    same, opposite = (norm(t.ends[a] - t.ends[b, ::way]).max(axis=1) for way in (1, -1))
    apart = np.minimum(same, opposite)
    retraced = (apart <= pen / 4) & np.isclose(t.length[a], t.length[b], rtol=1e-6)
    pairs = np.flatnonzero(~retraced & (apart <= 1.5 * FURTHEST * pen) & (t.role[a] == t.role[b]))
    if not len(pairs):
        return
    space = np.full(len(a), np.nan)
    space[pairs] = _spaces(t, a[pairs], b[pairs])
    beside = (space > pen / 4) & (space <= FURTHEST * pen) & (apart <= 2 * space)
    bands, short = list[Band](), []
    for run in np.split(np.arange(len(traces)), np.flatnonzero(~beside) + 1) if beside.any() else ():
        if not 2 <= len(run) <= MOST or not len(seen := np.flatnonzero(t.stroked[traces[run]])):
            continue
        run = run[seen[0] : seen[-1] + 1]  # an outer stripe in the colour of the ground is no part of it
        if len(run) < 2:
            continue
        members, spaces, pens = traces[run], space[run[:-1]], pen[run[:-1]]
        least = SLENDER * (spaces.sum() + pens.mean()), SLENDER_APART * (spaces * (spaces > ABUTTING * pens)).max()
        if t.length[members].min() < max(least):
            short.append((members, spaces, pens))
        elif band := _band(t, members, spaces, pens):
            bands.append(band)
    yield from bands

    # A short run is a band only if it goes on from one, as round the corner of a double line.
    while bands and short:
        ends = shapely.STRtree(shapely.points(t.ends[np.concatenate([band.members for band in bands])].reshape(-1, 2)))
        goes_on = [_all_end_at(t, members, ends) for members, _, _ in short]
        bands = [band for run in compress(short, goes_on) if (band := _band(t, *run))]
        short = list(compress(short, np.logical_not(goes_on)))
        yield from bands


def _all_end_at(t: Traces, members: Ints, ends: shapely.STRtree) -> bool:
    reach = np.repeat(t.pen_width[members] / 2, 2)
    return len(np.unique(ends.query(shapely.points(t.ends[members].reshape(-1, 2)), "dwithin", reach)[0] // 2)) == len(
        members
    )


def _spaces(t: Traces, a: Ints, b: Ints) -> Floats:
    """How far apart two traces run; nan where that varies enough to be seen."""
    apart = shapely.distance(shapely.points(sampled(t, a, SHARES[2:-2:2])), t.curves[b, None])
    most, pen = apart.max(axis=1), (t.pen_width[a] + t.pen_width[b]) / 2
    return np.where((np.ptp(apart, axis=1) <= EVEN * most) | (most <= CLOSE * pen), most, np.nan)


def _band(t: Traces, members: Ints, spaces: Floats, pens: Floats) -> Band | None:
    first, last = members[[0, -1]].tolist()
    side = points_of(t, first)
    across = shapely.get_coordinates(shapely.shortest_line(shapely.points(side), t.curves[last]))[1::2]
    across[[0, -1]] = t.ends[last, :: 1 if norm(t.ends[last] - side[0]).argmin() == 0 else -1]
    centre = (side + across) / 2
    span = float(shapely.distance(shapely.points(sampled(t, members[:1], SHARES[2:-2:2])), t.curves[last]).max())
    width = span + (t.pen_width[first] + t.pen_width[last]) / 2
    if span < 0.8 * spaces.sum():  # they must lie in the order of their painting
        return None
    if (spaces > ABUTTING * pens).any():
        alike = np.ptp(t.pen_width[members]) <= 0.1 * pens.max()
        if len(members) > MOST_APART or not alike:
            return None
        if _end_apart(t, first, last, np.stack([side[[0, -1]], across[[0, -1]]])) or _among_more(t, members, spaces):
            return None
    return Band("stripes", centre, members, even(width), min(float(t.width[members].sum()), width))


def _end_apart(t: Traces, first: int, last: int, ends: Floats) -> bool:
    """Whether two strokes have vertices or arrowheads of their own, and so are two edges."""
    if all(any(t.page.shapes[t.shape[trace]].arrowheads) for trace in (first, last)):
        return True
    reach, largest = np.full(4, t.pen_width[first]), np.full(4, BLOB * t.length[first])
    one, other = blobs_at(t, ends.reshape(-1, 2), reach, largest).reshape(2, 2)
    return bool(((one != other) & (one >= 0) & (other >= 0)).any())


def _among_more(t: Traces, members: Ints, spaces: Floats) -> bool:
    """Whether another stroke runs where a further stripe would, as in hatching whose lines differ in length."""
    for outer, inner, space in ((*members[:2], spaces[0]), (*members[:-3:-1], spaces[-1])):
        points = sampled(t, np.array([outer]), np.array([0.4, 0.5, 0.6]))[0]
        nearest = shapely.get_coordinates(shapely.shortest_line(shapely.points(points), t.curves[inner]))[1::2]
        beyond = points + unit(points - nearest) * space
        near = t.stroked & ((t.low <= beyond[1] + space) & (t.high >= beyond[1] - space)).all(axis=1)
        if shapely.dwithin(t.curves[near, None], shapely.points(beyond), space / 4).all(axis=1).any():
            return True
    return False
