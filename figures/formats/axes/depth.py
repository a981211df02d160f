"""The edges of 3D axes in space: how near each passage is, and where lines meet rather than cross."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np
import shapely

from ....drawings.arrays import Bools, Floats, norm
from ....drawings.crossings.arrangement import Arrangement
from ...graphs.graph import PageGraph
from ...places import transformed
from .memory import on_traces
from .recording import Call

AT_MEETING = 0.05  # in points: a crossing this near a point that two lines share is that point
ROUNDING = 1e-6  # in points
EQUAL = 1e-7  # depths that differ by less than this share of their size differ by rounding


def depth_of_passages(graph: PageGraph, a: Arrangement) -> Floats:
    """The greater is the nearer. Where edges lie one behind the other, the nearest counts."""
    t, drawing, level = graph.strokes.traces, a.drawing, np.full(len(a.edge), -np.inf)
    runs = cache(lambda shape: _runs(_call(graph, shape)))
    for edge in np.flatnonzero(np.diff(a.start)[drawing.line_of] > 0).tolist():
        passages = np.arange(a.start[drawing.line_of[edge]], a.start[drawing.line_of[edge] + 1])
        at = drawing.polylines.lengths[edge] - a.at[passages] if drawing.runs_backwards[edge] else a.at[passages]
        trace, along = on_traces(graph, edge, at)
        for number in np.unique(trace).tolist():
            shape, own = int(t.shape[number]), passages[trace == number]
            walked, nearness = runs(shape)[number - int(t.first[shape])]
            level[own] = np.maximum(level[own], np.interp(along[trace == number], walked, nearness))
    # Rounding on the page must not part lines that lie in one plane.
    top = np.maximum.reduceat(level[a.members], a.first[:-1])[a.crossing] if len(level) else level
    return np.where(top - level <= EQUAL * np.abs(level).max(initial=0), top, level)


def with_meetings(graph: PageGraph) -> PageGraph:
    """Lines that share a point in space, as those of a wireframe do, are joined there, and get no gap."""
    shapes = np.unique([graph.strokes.traces.shape[link.trace] for edge in graph.edges if edge for link in edge.links])
    calls = [_call(graph, shape) for shape in shapes.tolist()]
    lines = {id(call.path): call for call in calls}  # a path effect paints the same line again
    tips = np.concatenate([np.empty((0, 3)), *map(_tips_of_steps, lines.values())])
    if not len(tips):
        return graph
    # A line that runs on through a point, or closes there, has two steps at it. With more, lines meet.
    grain = np.array([ROUNDING, ROUNDING, EQUAL * np.abs(tips[:, 2]).max() or 1])
    _, first, steps = np.unique(np.round(tips / grain), axis=0, return_index=True, return_counts=True)
    covered = partial(_covered, tips[first[steps > 2], :2], graph.drawing.covered)
    return replace(graph, drawing=replace(graph.drawing, covered=covered))


def _tips_of_steps(call: Call) -> Floats:
    """Both ends of each step that a line takes on the page, as x, y and nearness."""
    assert call.nearness is not None
    points = np.column_stack([_points(call), call.nearness])
    steps = np.flatnonzero(norm(np.diff(points, axis=0)) > ROUNDING)  # none to or from a missing value
    return points[np.r_[steps, steps + 1]]


def _covered(meetings: Floats, hidden: Callable[[Floats], Bools] | None, points: Floats) -> Bools:
    met = shapely.STRtree(shapely.points(meetings)).query(shapely.points(points), "dwithin", AT_MEETING)[0]
    return np.isin(np.arange(len(points)), met) | (hidden(points) if hidden else False)


def _call(graph: PageGraph, shape: int) -> Call:
    source = graph.strokes.page.shapes[shape].source
    return source.painted.calls[source.call]


def _points(call: Call) -> Floats:
    return transformed(np.asarray(call.path.vertices, float), call.matrix)


def _runs(call: Call) -> list[tuple[Floats, Floats]]:
    """For each subpath, the distance along it and the nearness at each of its points. Missing values part them."""
    assert call.nearness is not None
    points = _points(call)
    known = np.flatnonzero(np.isfinite(points).all(axis=1))
    runs = np.split(known, np.flatnonzero(np.diff(known) > 1) + 1)
    walks = (np.r_[0, np.cumsum(norm(np.diff(points[run], axis=0)))] for run in runs)
    return [(walked, call.nearness[run]) for walked, run in zip(walks, runs, strict=True) if walked[-1] > 0]
