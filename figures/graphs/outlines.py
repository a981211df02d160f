"""Which closed shapes of a page are its vertices.

A vertex is a closed shape, a dot or a piece of text. Some closed shapes are something else: a *cycle* is a ring of
edges drawn as one path through smaller vertices, and a *region* is a frame, cluster or tint that holds a part of the
graph. An edge may end on a region's outline, but not merely somewhere inside it.
"""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, norm
from ..lines.ends import Ends
from ..lines.traces import Traces
from .passes import passes
from .scale import Scale
from .vertices import REGION, SHAPE, TEXT, Vertices, contacts

THINNEST = 1.2  # in units: a long filled shape thinner than this is a rule
CORNER = 0.94  # cosine of the least turn that is a corner
LONGEST_ORNAMENT = 8.0  # in stroke widths: a longer stroke within a shape is more than its ornament
INNER_RING = 0.8  # a shape that has this share of the size of one round it, or more, is its second outline
SCATTERED, ROOMY = 1.2, 5.0  # in sizes of the vertices within: how far apart a cluster's ends lie, or its sides


def find_vertices(
    t: Traces, ends: Ends, scale: Scale, *, outlines: Bools, outsize: Bools, labels: Floats
) -> tuple[Vertices, Bools]:
    """The vertices, and for each trace whether it is a cycle.

    The traces in `outlines` enclose something, and those in `outsize` are too large to be anything but regions.
    The boxes in `labels` serve as vertices where there is no shape.
    """
    round_caps = t.per_shape([bool(shape.pen and shape.pen.cap != "butt") for shape in t.page.shapes], bool)
    dots = t.stroked & round_caps & (t.length <= t.width / 2)
    enclosing = t.seen & outlines & ~ends.is_head & np.isin(t.role, ("", "vertex"))
    sides = np.sort(t.high - t.low, axis=1)
    enclosing &= (sides[:, 0] + t.width > THINNEST * scale.unit) | (sides[:, 1] < 10 * THINNEST * scale.unit)
    enclosing[enclosing] = shapely.is_simple(t.curves[enclosing]) | t.filled[enclosing]
    trace = np.flatnonzero(enclosing | dots)
    area = np.where(dots[trace], shapely.points(t.centre[trace]), t.areas[trace])
    shapes = Vertices(
        area, np.full(len(trace), SHAPE), trace, t.width[trace] / 2, t.centre[trace], (t.high - t.low)[trace]
    )

    cycles = _cycles(t, shapes, scale)
    shapes = shapes.take(~cycles[shapes.trace])
    inner, outer = _nested(shapes, scale.unit[shapes.trace])
    within = _ends_within(ends, shapes)
    regions = (
        outsize[shapes.trace]
        | _holds_a_stroke(t, ends, shapes, *within)
        | _holds_vertices(ends, shapes, contacts(t, ends, shapes, scale).vertex, (inner, outer), within)
        | _holds_a_cycle(t, shapes, cycles)
    )
    regions &= (t.role[shapes.trace] != "vertex") & (shapely.get_dimensions(shapes.area) == 2)
    shapes.kind[regions] = REGION
    # What lies within a vertex is its label or ornament.
    shapes = shapes.take(~np.isin(np.arange(len(shapes.kind)), inner[~regions[outer]]))
    return _with_labels(shapes, labels), cycles


def _with_labels(shapes: Vertices, boxes: Floats) -> Vertices:
    count, low, high = len(boxes), boxes[:, :2], boxes[:, 2:]
    return Vertices(
        area=np.concatenate([shapes.area, shapely.box(*boxes.T)]),
        kind=np.r_[shapes.kind, np.full(count, TEXT)],
        trace=np.r_[shapes.trace, np.full(count, -1)],
        rim=np.r_[shapes.rim, np.zeros(count)],
        centre=np.vstack([shapes.centre, (low + high) / 2]),
        sides=np.vstack([shapes.sides, high - low]),
    )


def _cycles(t: Traces, shapes: Vertices, scale: Scale) -> Bools:
    """Closed strokes with a vertex at every corner, or smooth ones that start at a vertex or run through several."""
    found = passes(t, np.flatnonzero(t.stroked & t.closed & np.isin(t.role, ("", "edge"))), shapes, scale)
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


def _nested(shapes: Vertices, unit: Floats) -> tuple[Ints, Ints]:
    """Pairs of a shape and one that holds it. Of two that are equal, such as a fill and its outline, the later does."""
    outer, inner = shapely.STRtree(shapely.points(shapes.centre)).query(shapes.area, "intersects")
    room = (shapes.sides[outer] - shapes.sides[inner]) / 2 - np.abs(shapes.centre[outer] - shapes.centre[inner])
    size, inner_size = ((norm(shapes.sides[each]) / unit[outer]).round(1) for each in (outer, inner))
    larger = (size > inner_size) | ((size == inner_size) & (outer > inner))
    keep = larger & (room.min(axis=1) >= -0.1 * unit[outer] - shapes.rim[outer])
    return inner[keep], outer[keep]


def _ends_within(ends: Ends, shapes: Vertices) -> tuple[Ints, Ints]:
    """Pairs of a shape and an end that lies well inside its outline."""
    shape, end = shapely.STRtree(shapely.points(ends.point)).query(shapes.area, "contains")
    depth = shapely.distance(shapely.points(ends.point[end]), shapely.boundary(shapes.area[shape]))
    deep = depth > ends.unit[end] + ends.width[end] + shapes.rim[shape]
    return shape[deep], end[deep]


def _holds_a_stroke(t: Traces, ends: Ends, shapes: Vertices, shape: Ints, end: Ints) -> Bools:
    """Both ends of a stroke lie within it. Each `end` lies within its `shape`."""
    pairs, times = np.unique(np.column_stack([shape, end // 2]), axis=0, return_counts=True)
    start = 2 * pairs[:, 1]
    whole = (times == 2) & (t.length[ends.trace[start]] > LONGEST_ORNAMENT * ends.width[start])
    return np.isin(np.arange(len(shapes.kind)), pairs[whole, 0])


def _holds_vertices(
    ends: Ends, shapes: Vertices, reached: Ints, nested: tuple[Ints, Ints], within: tuple[Ints, Ints]
) -> Bools:
    """Ends deep inside a vertex gather at its centre. In a cluster they lie further apart than a vertex is wide."""
    (inner, outer), (shape, end), count = nested, within, len(shapes.kind)
    low, high, largest = np.full((count, 2), np.inf), np.full((count, 2), -np.inf), np.zeros(count)
    np.minimum.at(low, shape, ends.point[end])
    np.maximum.at(high, shape, ends.point[end])
    size = norm(shapes.sides)
    used = np.isin(inner, reached) & (size[inner] < INNER_RING * size[outer])
    np.maximum.at(largest, outer[used], size[inner[used]])
    scattered = norm(np.maximum(high - low, 0)) > SCATTERED * largest
    return (largest > 0) & (scattered | (shapes.sides.min(axis=1) > ROOMY * largest))


def _holds_a_cycle(t: Traces, shapes: Vertices, cycles: Bools) -> Bools:
    holders = shapely.STRtree(shapely.envelope(t.curves[cycles])).query(shapely.envelope(shapes.area), "contains")[0]
    return np.isin(np.arange(len(shapes.kind)), holders)
