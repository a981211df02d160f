"""The specks that holes would leave of a dashed or a coiled stroke, as more holes."""

from collections.abc import Sequence

import numpy as np
import shapely

from ...drawings.arrays import Floats, ranges
from ..document import Hole
from ..lines.traces import Traces
from ..page import Shape
from .holes import BESIDE, polygonal, stretches

SPECK = 1.0  # in stroke widths: no shorter piece of a dash is left
COIL_SPECK = 1.5  # in widths of the whole coil: nor any shorter piece of a turn
WHOLE = 0.97  # a dash that keeps this share of its ink has not been cut
MOST_DASHES = 20_000  # on one trace; finer ones are a tint
CLEAR = 0.02  # in points: a speck's hole keeps this far from other ink


def specks(t: Traces, trace: int, holes: Sequence[Hole], breadth: float) -> list[Hole]:
    """`breadth` is that of the band that the trace winds along, or 0 if it is a plain line."""
    shape = t.page.shapes[t.shape[trace]]
    pen = shape.pen
    if not pen or not (sum(pen.dash) > 0 or (breadth and not t.is_line[trace])):
        return []
    marks = stretches(t.lines, *_marks(shape, trace, float(t.length[trace])))
    areas = np.array([hole.area for hole in holes], object)
    near = marks[np.unique(shapely.STRtree(marks).query(areas, "dwithin", pen.width + BESIDE)[1])]
    ink = shapely.buffer(near, pen.width / 2, cap_style="flat" if pen.cap == "butt" else pen.cap, quad_segs=4)
    pieces, mark = shapely.get_parts(shapely.difference(ink, shapely.union_all(areas)), return_index=True)

    size = shapely.area(pieces)
    small = (size > 0) & (size < WHOLE * shapely.area(ink)[mark])
    small &= size < pen.width * max(SPECK * pen.width, COIL_SPECK * breadth)
    if not small.any():
        return []
    kept = shapely.buffer(shapely.multipolygons(pieces[~small & (size > 0)]), CLEAR, quad_segs=1)
    grown = shapely.buffer(pieces[small], min(BESIDE, pen.width), quad_segs=1)
    nearest = shapely.STRtree(areas).nearest(pieces[small]).tolist()
    grown = polygonal(shapely.difference(grown, kept))
    return [Hole(area, holes[row].bridge) for area, row in zip(grown, nearest, strict=True) if not area.is_empty]


def _marks(shape: Shape, trace: int, length: float) -> tuple[np.ndarray, Floats]:
    """The spans of a trace that its pen inks, each with the trace's number. A solid stroke has one."""
    assert shape.pen is not None
    dash = shape.pen.dash
    joints = np.cumsum([0, *dash * (1 + len(dash) % 2)])
    period = float(joints[-1])
    if period * MOST_DASHES < length * len(dash) or not period:
        return np.array([trace]), np.array([[0.0, length]])
    pattern = joints[:-1].reshape(-1, 2) - shape.dash_offset % period
    mark, lap = ranges(np.zeros(len(pattern), np.intp), np.full(len(pattern), int(length / period) + 2))
    spans = pattern[mark] + period * lap[:, None]
    spans[:, 1] = np.maximum(spans[:, 1], spans[:, 0] + 1e-3)  # a dot is a dash of no length, with caps
    spans = np.clip(spans[(spans[:, 1] > 0) & (spans[:, 0] < length)], 0, length)
    return np.full(len(spans), trace), spans
