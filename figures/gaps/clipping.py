"""From the areas of gaps to the holes of each shape.

A hole takes whatever its shape paints there. So it keeps off the shape's other lines, and it grows to take in any speck
that it would leave of a dash or a coil.
"""

from collections import defaultdict

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, dot, ranges, starts
from ...renderer.gaps.visible import Settled
from ..document import Hole
from ..graphs.graph import PageGraph
from ..lines.traces import Traces
from .holes import BESIDE, GapAreas, gap_areas, polygonal, stretches
from .ink import tapers
from .specks import specks

OFF_CENTRE = 0.1  # in points: how far a trace may lie from its edge, which is straightened and flattened afresh


def clip_shapes(graph: PageGraph, settled: Settled, edge: Ints, trace: Ints) -> dict[int, list[Hole]]:
    """`edge` and `trace` are pairs: the traces to clip, each with an edge that it was drawn for."""
    copy, t, track = graph.strokes.copy, graph.strokes.copy.drawn, settled.tracks.of_edge[edge]
    gaps = gap_areas(settled, np.isin(np.arange(len(graph.edges)), track))
    first = starts(gaps.track, len(graph.edges))
    pair, gap = ranges(first[track], np.diff(first)[track])
    # Where an edge was drawn in several traces, a gap goes to those that it touches.
    touches = np.bincount(edge)[edge[pair]] == 1
    own = trace[pair[~touches]]
    touches[~touches] = shapely.dwithin(gaps.area[gap[~touches]], t.curves[own], t.pen_width[own] / 2 + BESIDE)
    by_shape = defaultdict[int, set[int]](set)
    for shape, number in np.column_stack([t.shape[trace[pair]], gap])[touches].tolist():
        by_shape[shape].add(number)

    # A trace that strays from its edge, as a coil or a sketch does, has the width of all that it winds over.
    strays, breadth = graph.widths[edge] > t.pen_width[trace] + OFF_CENTRE, np.zeros(t.count)
    breadth[trace[strays]] = graph.widths[edge[strays]]
    bridges, filled = copy.fair.shape[graph.trace[gaps.bridge]].tolist(), set(tapers(copy).tolist())
    turns_back, holes = _turns_back(t), dict[int, list[Hole]]()
    for shape, numbers in by_shape.items():
        rows, traces = sorted(numbers), np.arange(t.first[shape], t.first[shape + 1])
        areas, plain = gaps.area[rows], traces[breadth[traces] == 0]
        if len(plain) and (len(traces) > 1 or turns_back[plain[0]]) and shape not in filled:
            areas = _off_other_ink(t, plain, areas, _tunnels(settled, gaps, np.array(rows)))
        found = [Hole(area, bridges[row], shape in filled) for area, row in zip(areas, rows, strict=True) if area]
        if found:
            holes[shape] = found + specks(t, shape, found, breadth[traces])
    return holes


def _turns_back(t: Traces) -> Bools:
    """The traces that do not head for their end all the way, and so may come near themselves."""
    lines = t.lines
    onward = dot(lines.direction[lines.segments], (t.ends[:, 1] - t.ends[:, 0])[lines.edge[lines.segments]]) > 0
    return np.bincount(lines.edge[lines.segments], ~onward, t.count) > 0


def _tunnels(settled: Settled, gaps: GapAreas, rows: Ints) -> shapely.Geometry:
    """An area that holds the middle of the lower edge in each of these gaps, and little else."""
    track = gaps.track[rows]
    reach: Floats = settled.tracks.strokes.widths[track] / 3 + OFF_CENTRE
    middles = stretches(settled.tunnels.lines, track, gaps.window[rows])
    return shapely.union_all(shapely.buffer(middles, reach, cap_style="square", quad_segs=2))


def _off_other_ink(t: Traces, traces: Ints, areas: np.ndarray, tunnels: shapely.Geometry) -> np.ndarray:
    """The areas, less whatever these traces paint in them outside the tunnels."""
    reach = float(t.pen_width[traces[0]]) / 2 + OFF_CENTRE
    rest = shapely.get_parts(shapely.difference(t.curves[traces], tunnels))
    row, part = shapely.STRtree(rest).query(areas, "dwithin", reach)
    near, part = np.unique(part, return_inverse=True)
    ink, areas = shapely.buffer(rest[near], reach, cap_style="flat")[part], areas.copy()
    for number, other in zip(row.tolist(), ink, strict=True):
        if areas[number].intersects(other):
            areas[number] = areas[number].difference(other)
    return polygonal(areas)
