"""Which closed shapes of a page are its vertices.

A vertex is a closed shape, a dot or a piece of text. Some closed shapes are something else: a *cycle* is a ring of
edges drawn as one path through smaller vertices, and a *region* is a frame, cluster or tint that holds a part of the
graph. An edge may end on a region's outline, but not merely somewhere inside it.
"""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Ints, dot, norm
from ..lines.ends import Ends
from ..lines.traces import Traces
from .passes import passes
from .vertices import REGION, SHAPE, TEXT, Vertices, contacts

THINNEST = 1.2  # in points: a long filled shape thinner than this is a rule
CORNER = 0.94  # cosine of the least turn that is a corner


def find_vertices(t: Traces, ends: Ends) -> tuple[Vertices, Bools]:
    """The vertices, and for each trace whether it is a cycle."""
    round_caps = t.per_shape([bool(shape.pen and shape.pen.cap != "butt") for shape in t.page.shapes], bool)
    dots = t.stroked & round_caps & (t.length <= t.width / 2)
    enclosing = t.seen & (t.closed | (t.filled & ~t.stroked)) & ~ends.is_head & np.isin(t.role, ("", "vertex"))
    sides = np.sort(t.high - t.low, axis=1)
    enclosing &= (sides[:, 0] + t.width > THINNEST) | (sides[:, 1] < 10 * THINNEST)
    enclosing[enclosing] = shapely.is_simple(t.curves[enclosing]) | t.filled[enclosing]
    trace = np.flatnonzero(enclosing | dots)
    area = np.where(dots[trace], shapely.points(t.centre[trace]), t.areas[trace])
    shapes = Vertices(
        area, np.full(len(trace), SHAPE), trace, t.width[trace] / 2, t.centre[trace], (t.high - t.low)[trace]
    )

    cycles = _cycles(t, shapes)
    shapes = shapes.take(~cycles[shapes.trace])
    inner, outer = _nested(shapes)
    regions = _regions(t, ends, shapes, inner, outer, cycles)
    shapes.kind[regions] = REGION
    # What lies within a vertex is its label or ornament.
    shapes = shapes.take(~np.isin(np.arange(len(shapes.kind)), inner[~regions[outer]]))
    return _with_text(t, shapes), cycles


def _with_text(t: Traces, shapes: Vertices) -> Vertices:
    """Text, pictures and the blank patches behind them serve as vertices where there is no shape."""
    patches = np.flatnonzero(t.blank & (t.size < 0.15 * np.hypot(t.page.width, t.page.height)))
    boxes = np.concatenate([np.reshape([*t.page.texts, *t.page.images], (-1, 4)), np.hstack([t.low, t.high])[patches]])
    count, low, high = len(boxes), boxes[:, :2], boxes[:, 2:]
    return Vertices(
        area=np.concatenate([shapes.area, shapely.box(*boxes.T)]),
        kind=np.r_[shapes.kind, np.full(count, TEXT)],
        trace=np.r_[shapes.trace, np.full(count, -1)],
        rim=np.r_[shapes.rim, np.zeros(count)],
        centre=np.vstack([shapes.centre, (low + high) / 2]),
        sides=np.vstack([shapes.sides, high - low]),
    )


def _cycles(t: Traces, shapes: Vertices) -> Bools:
    """Closed strokes with a vertex at every corner, or smooth ones that start at a vertex or run through several."""
    found = passes(t, np.flatnonzero(t.stroked & t.closed & np.isin(t.role, ("", "edge"))), shapes)
    cycles, lines = np.zeros(t.count, bool), t.lines
    for trace in np.unique(found.trace).tolist():
        own = slice(*np.searchsorted(found.trace, [trace, trace + 1]))
        vertices = np.unique(found.vertex[own])
        segments = np.arange(lines.start[trace], lines.start[trace + 1] - 1)
        turns = dot(lines.direction[segments], np.roll(lines.direction[segments], 1, axis=0)) < CORNER
        corners = lines.points[segments[turns & (lines.span[segments, 0] == 0)]]
        marked = (norm(corners[:, None] - shapes.centre[vertices]) <= shapes.radius[vertices]).any(axis=1)
        is_loop = found.at[own][0] == 0 and not t.filled[trace]
        if marked.all():
            cycles[trace] = len(vertices) >= 3 or len(corners) >= 2 or is_loop
        else:
            cycles[trace] = len(vertices) >= 3 and marked.mean() >= 0.5 and not t.is_box[trace]
    return cycles


def _nested(shapes: Vertices) -> tuple[Ints, Ints]:
    """Pairs of a shape and one that holds it. Of two that are equal, such as a fill and its outline, the later does."""
    outer, inner = shapely.STRtree(shapely.points(shapes.centre)).query(shapes.area, "intersects")
    room = (shapes.sides[outer] - shapes.sides[inner]) / 2 - np.abs(shapes.centre[outer] - shapes.centre[inner])
    size = norm(shapes.sides).round(1)
    larger = (size[outer] > size[inner]) | ((size[outer] == size[inner]) & (outer > inner))
    keep = larger & (room.min(axis=1) >= -0.1 - shapes.rim[outer])
    return inner[keep], outer[keep]


def _regions(t: Traces, ends: Ends, shapes: Vertices, inner: Ints, outer: Ints, cycles: Bools) -> Bools:
    """The shapes that hold more than a label: whole strokes, several vertices with edges, or most of the figure."""
    count = len(shapes.kind)
    regions = np.zeros(count, bool)
    if not count:
        return regions
    extent = t.high[t.seen].max(axis=0) - t.low[t.seen].min(axis=0)
    regions |= shapes.sides.prod(axis=1) > 0.25 * extent.prod()

    shape, end = shapely.STRtree(shapely.points(ends.point)).query(shapes.area, "contains")
    depth = shapely.distance(shapely.points(ends.point[end]), shapely.boundary(shapes.area[shape]))
    deep = depth > 1 + ends.width[end] + shapes.rim[shape]
    shape, end = shape[deep], end[deep]
    pairs, times = np.unique(np.column_stack([shape, end // 2]), axis=0, return_counts=True)
    regions[pairs[(times == 2) & (t.length[ends.trace[2 * pairs[:, 1]]] > 8 * ends.width[2 * pairs[:, 1]]), 0]] = True

    # Ends deep inside a vertex gather at its centre. In a cluster they lie further apart than its vertices are wide.
    low, high, largest = np.full((count, 2), np.inf), np.full((count, 2), -np.inf), np.zeros(count)
    np.minimum.at(low, shape, ends.point[end])
    np.maximum.at(high, shape, ends.point[end])
    used = np.isin(inner, contacts(t, ends, shapes).vertex) & (
        norm(shapes.sides[inner]) < 0.8 * norm(shapes.sides[outer])
    )
    np.maximum.at(largest, outer[used], norm(shapes.sides[inner[used]]))
    regions |= (largest > 0) & (
        (norm(np.maximum(high - low, 0)) > 1.2 * largest) | (shapes.sides.min(axis=1) > 5 * largest)
    )
    regions[shapely.STRtree(shapely.envelope(t.curves[cycles])).query(shapely.envelope(shapes.area), "contains")[0]] = (
        True
    )
    return regions & (t.role[shapes.trace] != "vertex") & (shapely.get_dimensions(shapes.area) == 2)
