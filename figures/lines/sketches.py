"""Figures with a hand-drawn look, as Excalidraw and the sketch styles of Mermaid, D2 and draw.io make them.

There each side of a shape is a subpath of its own, drawn twice with a wobble. In the fair copy of the page the two
are one line, the sides are joined, and hatching is marked as such.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, norm
from ...drawings.routes import Route, polyline
from ..page import Shape, Subpath
from .traces import Traces

WOBBLE, WOBBLE_WIDTHS = 5.0, 2.0  # how far a line may stray from its twin: so many points, and stroke widths more
HATCH_LINES = 4  # the fewest in one path that are hatching
PARALLEL = 0.7  # how well the slopes of hatching agree, where 1 is exactly


def sketched_shapes(t: Traces) -> Iterator[tuple[int, Shape, list[Ints]]]:
    """Each one's number, its fair copy, and for each subpath of that the twin traces of its sides."""
    for number in np.flatnonzero(np.diff(t.first) >= 2).tolist():
        shape, traces = t.page.shapes[number], np.arange(t.first[number], t.first[number + 1])
        if not shape.pen or t.declared_closed[traces].any():
            continue
        wobble, traces = WOBBLE + WOBBLE_WIDTHS * shape.pen.width, traces[t.length[traces] > 0]
        if (spread := _spread(t, traces, wobble)) is None:
            continue
        shape = replace(shape, pen=shape.pen._replace(width=shape.pen.width + spread))
        if oval := _oval(t, traces, wobble):
            yield number, replace(shape, subpaths=[oval]), []
        elif _in_step(t, traces[::2], traces[1::2], wobble):
            yield number, *_joined(t, shape, traces.reshape(-1, 2), wobble)


def _spread(t: Traces, traces: Ints, wobble: float) -> float | None:
    """How far apart the twins usually are, if every other trace retraces the one before it."""
    if not len(traces) or len(traces) % 2:
        return None
    first, second = traces[::2], traces[1::2]
    if norm(t.centre[first] - t.centre[second]).max() > wobble:
        return None
    apart = shapely.hausdorff_distance(t.curves[first], t.curves[second])
    # Straight lines that are exactly parallel are a fine grid, or hatching that was ruled.
    offset = t.ends[second] - t.ends[first]
    ruled = t.is_line[traces].all() and norm(offset[:, 1] - offset[:, 0]).max() < 0.02 < norm(offset).max()
    return None if ruled or apart.max() > 2 * wobble else 0.7 * float(np.median(apart))


def _oval(t: Traces, traces: Ints, wobble: float) -> Subpath | None:
    """An ellipse is drawn as two rounds that overshoot, each from a place of its own. Their hull stands for it."""
    if len(traces) != 2:
        return None
    hull = shapely.convex_hull(shapely.multilinestrings(t.curves[traces]))
    if hull.area == 0 or t.length[traces].min() < 0.9 * hull.length:
        return None
    near = shapely.hausdorff_distance(t.curves[traces], hull.exterior).max() <= wobble
    return Subpath(polyline(hull.exterior.coords), closed=True) if near else None


def _in_step(t: Traces, first: Ints, second: Ints, wobble: float) -> bool:
    """Whether twins run the same way in as many cubics, so that they can be averaged."""
    cubics = np.diff(t.paths.start)
    same, opposite = (norm(t.ends[first] - t.ends[second, ::way]).max(axis=1) for way in (1, -1))
    return bool(((cubics[first] == cubics[second]) & (same <= np.maximum(opposite, wobble))).all())


def _joined(t: Traces, shape: Shape, twins: Ints, wobble: float) -> tuple[Shape, list[Ints]]:
    """The shape with one line for each pair of twins, and one subpath for those that run on from one another."""
    ends: Floats = t.ends[twins].mean(axis=1)
    length = t.length[twins].mean(axis=1)
    breaks = norm(ends[1:, 0] - ends[:-1, 1]) > np.minimum(wobble, (length[1:] + length[:-1]) / 3)
    runs = np.split(twins, np.flatnonzero(breaks) + 1)
    subpaths = [_subpath([(t.routes[a] + t.routes[b]) / 2 for a, b in run], wobble) for run in runs]

    # Four times the angle is the same for lines that are parallel or at right angles, as in a cross-hatch.
    x, y = (ends[:, 1] - ends[:, 0]).T
    agreement = abs(np.average(np.exp(4j * np.arctan2(y, x)), weights=length))
    role = "other" if len(runs) >= HATCH_LINES and agreement >= PARALLEL and not shape.role else shape.role
    return replace(shape, subpaths=subpaths, role=role), runs


def _subpath(sides: list[Route], wobble: float) -> Subpath:
    """Sides end to end, each two meeting halfway."""
    route = np.concatenate(sides)
    size = float(norm(np.ptp(route.reshape(-1, 2), axis=0)))
    closed = len(sides) >= 3 and bool(norm(route[0, 0] - route[-1, 3]) <= min(wobble, size / 3))
    after = np.arange(0 if closed else 1, len(route))
    route[after, 0] = route[after - 1, 3] = (route[after, 0] + route[after - 1, 3]) / 2
    return Subpath(route, closed)
