"""Lines that are drawn in parts, one after another, because their width or their colour changes on the way."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, norm
from .bands import SHARES, Band, points_of
from .blobs import blobs_at
from .shaded import SMOOTH
from .traces import Traces

MEETING = 0.05  # in stroke widths: how far one part may start from where the last one ended
STEADY = 3.0  # a width changes gradually if each change is within this factor of the one before or after it
FEWEST_STEPS = 5  # in a line that changes its width
BLOB = 2.0  # the largest vertex at a joint, in lengths of the longer part there


def stepped_lines(t: Traces, free: Bools) -> Iterator[Band]:
    traces = np.flatnonzero(free & t.stroked & (t.length > 0))
    a, b = traces[:-1], traces[1:]
    joined = (norm(t.ends[a, 1] - t.ends[b, 0]) <= MEETING * t.width[a]) & (t.role[a] == t.role[b])
    differs = t.pen_kind[a] != t.pen_kind[b]
    if not (joined & differs).any():
        return
    joined &= dot(t.headings[a, 1], t.headings[b, 0]) <= -SMOOTH
    change = np.diff(t.width[traces])
    gradual = _gradual(change * joined)
    # Any other joint may be a vertex between two edges, unless nothing at all is there.
    plain = np.flatnonzero(joined & ~gradual & (np.abs(change) <= 0.01 * t.width[a]))
    joined &= gradual
    joined[plain] = _bare(t, a[plain], b[plain])
    for run in np.split(np.arange(len(traces)), np.flatnonzero(~joined) + 1):
        if len(run) > 1 and differs[run[:-1]].any() and (len(run) >= FEWEST_STEPS or not gradual[run[:-1]].any()):
            yield _band(t, traces[run])


def _gradual(change: Floats) -> Bools:
    earlier, later = change[:-1], change[1:]
    steady = (earlier * later > 0) & (np.abs(earlier) <= STEADY * np.abs(later))
    steady &= np.abs(later) <= STEADY * np.abs(earlier)
    return np.r_[steady, False] | np.r_[False, steady]


def _bare(t: Traces, a: Ints, b: Ints) -> Bools:
    """Whether no third stroke ends where two parts meet, and no shape or text lies there."""
    joints, reach = t.ends[a, 1], t.width[a]
    spots, ends = shapely.points(joints), shapely.points(t.ends[t.stroked & ~t.closed].reshape(-1, 2))
    bare = np.bincount(shapely.STRtree(ends).query(spots, "dwithin", reach / 2)[0], minlength=len(a)) <= 2
    bare[shapely.STRtree(shapely.box(*np.reshape(t.page.texts, (-1, 4)).T)).query(spots)[0]] = False
    return bare & (blobs_at(t, joints, reach, BLOB * np.maximum(t.length[a], t.length[b])) < 0)


def _band(t: Traces, parts: Ints) -> Band:
    centre = np.vstack([t.ends[parts[0], 0], *(points_of(t, part)[1:] for part in parts.tolist())])
    middles = (np.cumsum(t.length[parts]) - t.length[parts] / 2) / t.length[parts].sum()
    return Band("steps", centre, parts, np.interp(SHARES, middles, t.width[parts]), float(t.width[parts].mean()))
