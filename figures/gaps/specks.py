"""The specks that holes would leave of a dashed or a coiled stroke, as more holes."""

from collections.abc import Sequence

import numpy as np
import shapely

from ...drawings.arrays import Floats
from ..document import Hole
from ..lines.traces import Traces
from .holes import BESIDE, polygonal, stretches

SPECK = 1.0  # in stroke widths: no shorter piece of a dash is left
COIL_SPECK = 1.5  # in widths of the whole coil: nor any shorter piece of a turn
WHOLE = 0.97  # a dash that keeps this share of its ink has not been cut
MOST_DASHES = 20_000  # on one trace; finer ones are a tint
CLEAR = 0.02  # in points: a speck's hole keeps this far from other ink


def specks(t: Traces, number: int, holes: Sequence[Hole], breadth: Floats) -> list[Hole]:
    """For one shape. Each of its traces has the `breadth` of the band that it winds along, or 0."""
    shape, traces = t.page.shapes[number], np.arange(t.first[number], t.first[number + 1])
    pen, coil = shape.pen, float(breadth[~t.is_line[traces]].max(initial=0))
    if not pen or holes[0].fill or not (sum(pen.dash) > 0 or coil):
        return []
    spans = [_marks(pen.dash, shape.dash_offset, length) for length in t.length[traces].tolist()]
    marks = stretches(t.lines, np.repeat(traces, list(map(len, spans))), np.concatenate(spans))
    areas = np.array([hole.area for hole in holes], object)
    near = marks[np.unique(shapely.STRtree(marks).query(areas, "dwithin", pen.width + BESIDE)[1])]
    ink = shapely.buffer(near, pen.width / 2, cap_style="flat" if pen.cap == "butt" else pen.cap, quad_segs=4)
    pieces, mark = shapely.get_parts(shapely.difference(ink, shapely.union_all(areas)), return_index=True)

    size = shapely.area(pieces)
    small = (size > 0) & (size < WHOLE * shapely.area(ink)[mark])
    small &= size < pen.width * max(SPECK * pen.width, COIL_SPECK * coil)
    if not small.any():
        return []
    kept = shapely.buffer(shapely.multipolygons(pieces[~small & (size > 0)]), CLEAR, quad_segs=1)
    grown = shapely.buffer(pieces[small], min(BESIDE, pen.width), quad_segs=1)
    nearest = shapely.STRtree(areas).nearest(pieces[small]).tolist()
    grown = polygonal(shapely.difference(grown, kept))
    return [Hole(area, holes[row].bridge) for area, row in zip(grown, nearest, strict=True) if not area.is_empty]


def _marks(dash: tuple[float, ...], offset: float, length: float) -> Floats:
    """The spans of a trace that its pen inks. A solid stroke has one."""
    joints = np.cumsum([0, *dash * (1 + len(dash) % 2)])
    period = float(joints[-1])
    if period * MOST_DASHES < length * len(dash) or not period:
        return np.array([[0.0, length]])
    laps = np.arange(int(length / period) + 2) * period - offset % period
    spans = (laps[:, None] + joints[:-1]).reshape(-1, 2)
    spans[:, 1] = np.maximum(spans[:, 1], spans[:, 0] + 1e-3)  # a dot is a dash of no length, with caps
    return np.clip(spans[(spans[:, 1] > 0) & (spans[:, 0] < length)], 0, length)
