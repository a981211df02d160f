"""The vertices of a page, and which ends of strokes lie at them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, norm, unit
from ..lines.ends import Ends
from ..lines.traces import Traces
from .scale import Scale

SHAPE, REGION, TEXT = 0, 1, 2
AIMED = 0.35  # cosine: an end that stops short of its vertex points at it at least this well
WELL_AIMED = 0.97  # ... and one that stops far short of text, this well
SHORT_OF_TEXT, SHORT_OF_SHAPE = 40.0, 25.0  # the most by which an end may stop short, in `Scale.slack`


@dataclass(frozen=True, eq=False)
class Vertices:
    area: np.ndarray
    kind: Ints
    trace: Ints  # -1 for text
    rim: Floats  # half the width of the outline
    centre: Floats
    sides: Floats  # (vertices, 2): of the bounding box

    def take(self, rows: Bools | Ints) -> "Vertices":
        return Vertices(*(column[rows] for column in vars(self).values()))

    @property
    def radius(self) -> Floats:
        return self.sides.min(axis=1) / 2 + self.rim


class Contacts(NamedTuple):
    """Pairs of an end and a vertex that it may belong to."""

    end: Ints
    vertex: Ints
    gap: Floats  # from the arrowhead's tip to the vertex's outline; 0 inside it
    touching: Bools


def contacts(t: Traces, ends: Ends, vertices: Vertices, scale: Scale) -> Contacts:
    """An end belongs to a vertex that it touches, or that it points at from a little way off."""
    tip, touch, slack = ends.tip, ends.unit + ends.width, scale.slack[ends.trace]
    # Text has no outline, and its maker may leave much room round it.
    is_text = vertices.kind == TEXT
    room = np.where(is_text, 3.5 * vertices.sides[:, 1], 1.3 * vertices.radius * (vertices.kind == SHAPE))
    most, spare = np.where(is_text, SHORT_OF_TEXT, SHORT_OF_SHAPE), 2 * ends.unit + 3 * ends.width + ends.ahead
    widest = np.minimum(room + 2 * ends.unit.max(initial=0) * is_text, most * slack.max(initial=0))
    widest += vertices.rim + spare.max(initial=0)
    vertex, end = shapely.STRtree(shapely.points(tip)).query(vertices.area, "dwithin", widest)
    allowance = np.minimum(room[vertex] + 2 * ends.unit[end] * is_text[vertex], most[vertex] * slack[end])

    # Measure the gap from the arrowhead's tip or the stroke's end, whichever is nearer, and how well the end aims.
    area, spots = vertices.area[vertex], shapely.points(tip[end])
    outline = np.where(vertices.kind[vertex] == REGION, shapely.boundary(area), area)
    nearest = shapely.get_coordinates(shapely.shortest_line(spots, outline))[1::2]
    gap = np.minimum(norm(nearest - tip[end]), shapely.distance(shapely.points(ends.point[end]), outline))
    gap = np.maximum(gap - vertices.rim[vertex], 0)
    touching = gap <= touch[end]
    aim = np.maximum(*(dot(unit(to - tip[end]), ends.heading[end]) for to in (nearest, vertices.centre[vertex])))
    share = np.where((vertices.kind[vertex] == TEXT) & (aim < WELL_AIMED), 0.4, 1)
    reach = share * (allowance + vertices.rim[vertex]) + spare[end]
    near = (aim >= AIMED) & (gap <= np.minimum(reach, 0.6 * t.length[ends.trace[end]]))
    keep = touching | near
    return Contacts(end[keep], vertex[keep], gap[keep], touching[keep])
