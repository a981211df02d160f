"""Waves, zigzags and coils: strokes whose heading repeats.

The period is the first lag at which the headings agree with themselves again. Averaging the stroke over one period
takes the waves out and leaves the centre line.
"""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, cross, dot, norm, unit
from .bands import SHARES, Band, sampled, walked
from .traces import Traces

FEWEST_PERIODS = 3
LEAST_TURNING = 2 * np.pi  # in all, to the left and to the right
SAMPLES_A_RADIAN, MOST_SAMPLES = 8, 4096
LEAST_SWAY = 0.06  # how far the agreement of headings falls within a period, from 1
RECOVERY = 0.65  # the share of that fall which is made good after a whole period
WIDEST, LONGEST_PERIOD = 32.0, 80.0  # in stroke widths; anything larger is the course of the line itself
SLENDER = 3.0  # the least length of a band, in its own widths
WAVY = 0.5  # the least share of its length that waves; with less it is a wire with a symbol in it
STRAIGHT = 0.2  # in band widths: a centre line that keeps so close to its chord is that chord
MARKED = 0.4  # a zigzag with something at this share of its corners is a path of several edges
TOGETHER = 0.75  # twisted waves keep within this share of their width for this share of their length
UNEVEN = 2.0  # a wave that strays so much further than it swings turns a corner there ...
MANY_PERIODS = 8  # ... if it has so many periods; with fewer it is no wave
REGULAR = 0.75  # the least height of the usual wave, as a share of the highest


class Waves(NamedTuple):
    plain: list[Band]
    twisted: list[Band]  # round one another; that may be what the figure is about


def waves(t: Traces, free: Bools) -> Waves:
    turning = _turning(t)
    traces = np.flatnonzero(free & t.stroked & (turning >= LEAST_TURNING))
    found = [wave for trace in traces.tolist() if (wave := _wave(t, trace, float(turning[trace])))]
    if not found:
        return Waves([], [])
    # Where strokes end and where shapes lie: a vertex would be at one or the other.
    spots = np.r_[t.ends[t.stroked & ~t.closed].reshape(-1, 2), t.centre[t.seen & (t.closed | t.filled)]]
    marks = shapely.STRtree(shapely.points(spots))
    bands = []
    for band, crests in found:
        reach = band.weight + band.profile.max() / 10
        if len(np.unique(marks.query(shapely.points(crests), "dwithin", reach)[0])) < MARKED * len(crests):
            bands.append(band)
    twisted = _twisted(t, bands).tolist() if bands else []
    return Waves(*([band for band, own in zip(bands, twisted, strict=True) if own == kind] for kind in (False, True)))


def _turning(t: Traces) -> Floats:
    before, after = t.lines.direction[:-1], t.lines.direction[1:]
    # A trace's last point has no direction, so nothing turns between two traces.
    angle = np.abs(np.arctan2(cross(before, after), dot(before, after) + 0.0))
    return np.bincount(t.lines.edge[1:], angle, t.count).astype(float)


def _wave(t: Traces, trace: int, turning: float) -> tuple[Band, Floats] | None:
    """The band that a trace is, if it is one, and the crests of its waves."""
    pen, count = float(t.width[trace]), int(np.clip(SAMPLES_A_RADIAN * turning, 256, MOST_SAMPLES))
    points = sampled(t, np.array([trace]), np.linspace(0, 1, count))[0]
    if not (period := _period(unit(np.diff(points, axis=0)))):
        return None
    # Averaged twice, since the period is only nearly right. That leaves out a period at each end.
    middle = _averaged(_averaged(points, period), period)
    inner, at = points[period - 1 : count - period + 1], walked(middle)
    heading = unit(np.gradient(middle, axis=0))
    aside = cross(heading, inner - middle)
    left, right = np.quantile(aside, (0.02, 0.98))
    swing, wavelength = right - left, at[-1] * period / len(middle)
    if not pen / 2 < swing <= WIDEST * pen or wavelength > LONGEST_PERIOD * pen:
        return None
    swings = np.ptp(np.lib.stride_tricks.sliding_window_view(aside, period)[:: max(period // 4, 1)], axis=1)
    advance = np.diff(at[: len(at) - period + 1 : max(period // 4, 1)], append=at[len(at) - period])
    waving = swings > swing / 2
    if advance[waving].sum() <= WAVY * advance.sum() or np.median(swings[waving]) < REGULAR * swing:
        return None

    normal = np.column_stack([-heading[:, 1], heading[:, 0]])
    centre = _with_ends(middle + normal * (left + right) / 2, t.ends[trace], swing)
    line = shapely.LineString(centre)
    if line.length < SLENDER * swing:
        return None
    profile = _envelope(line, points, wavelength) + pen
    if profile.max() > UNEVEN * (swing + pen) and count < MANY_PERIODS * period:
        return None
    periods = aside[: len(aside) // period * period].reshape(-1, period)
    crests = np.r_[periods.argmax(axis=1), periods.argmin(axis=1)] + np.tile(np.arange(len(periods)) * period, 2)
    return Band("wave", centre, np.array([trace]), profile, pen), inner[crests]


def _envelope(line: shapely.LineString, points: Floats, wavelength: float) -> Floats:
    """At each station, twice the furthest that the points stray from the line within half a wave of it."""
    spots = shapely.points(points)
    at = shapely.line_locate_point(line, spots)
    aside = shapely.distance(line, spots) * (at > 0) * (at < line.length)  # a coil's last turn may overshoot its end
    near = np.abs(at - line.length * SHARES[:, None]) <= 0.6 * max(wavelength, line.length * SHARES[1])
    return 2 * (aside * near).max(axis=1)


def _period(headings: Floats) -> int:
    """In samples; 0 if the headings do not repeat."""
    count = len(headings)
    lags = np.arange(count // FEWEST_PERIODS)
    spectrum = np.fft.fft(headings @ (1, 1j), 2 * count)
    agreement = np.fft.ifft(np.abs(spectrum) ** 2).real[lags] / (count - lags)
    least = np.minimum.accumulate(agreement)
    again = (1 - least >= LEAST_SWAY) & (agreement - least >= RECOVERY * (1 - least))
    peaks = again[1:-1] & (agreement[1:-1] >= agreement[:-2]) & (agreement[1:-1] > agreement[2:])
    return int(peaks.argmax()) + 1 if peaks.any() else 0


def _averaged(points: Floats, window: int) -> Floats:
    total = np.cumsum(np.vstack([(0, 0), points]), axis=0)
    return (total[window:] - total[:-window]) / window


def _with_ends(middle: Floats, ends: Floats, swing: float) -> Floats:
    """A centre line that ends just where the stroke does, so that it meets what the stroke meets."""
    if np.abs(cross(unit(ends[1] - ends[0]), middle - ends[0])).max() <= STRAIGHT * swing < norm(ends[1] - ends[0]):
        return ends
    return shapely.get_coordinates(shapely.LineString(np.vstack([ends[0], middle, ends[1]])).simplify(swing / 50))


def _twisted(t: Traces, bands: list[Band]) -> Bools:
    """Waves that wind round one another, like the strands of a braid or a helix."""
    lines = np.array([shapely.LineString(band.centre) for band in bands])
    traces = np.array([band.members[0] for band in bands])
    spots = shapely.line_interpolate_point(lines[:, None], SHARES, normalized=True).ravel()
    reach = np.repeat([TOGETHER * band.profile.max() for band in bands], len(SHARES))
    spot, other = shapely.STRtree(lines).query(spots, "dwithin", reach)
    pairs, stations = np.unique(spot // len(SHARES) * len(bands) + other, return_counts=True)
    one, other = np.divmod(pairs[stations >= TOGETHER * len(SHARES)], len(bands))
    twisted = (one != other) & shapely.crosses(t.curves[traces[one]], t.curves[traces[other]])
    return np.isin(np.arange(len(bands)), np.r_[one[twisted], other[twisted]])
