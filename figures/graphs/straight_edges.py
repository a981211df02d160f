"""Edges that are straight but for rounding, and those that lie on one another."""

from collections import defaultdict

import numpy as np

from ...drawings.arrays import Floats, cross, dot, norm, unit
from ...drawings.routes import Route, polyline
from .strokes import Stroke


def straightened(route: Route) -> Route:
    """A route that is straight but for rounding, as one line. The realizable model needs that."""
    start, chord = route[0, 0], route[-1, 3] - route[0, 0]
    offset, along = route.reshape(-1, 2) - start, unit(chord)
    onward = np.diff(dot(offset, along)).min() >= -0.01
    return (
        polyline([start, route[-1, 3]])
        if onward and np.abs(cross(along, offset)).max() <= 0.03 < norm(chord)
        else route
    )


def align_twins(routes: dict[int, Route], edges: list[Stroke | None], widths: Floats) -> Floats:
    """Straight edges that lie on one another between the same vertices get the same route, and so are one line.

    An arrow there and one back are each shortened at their own head. Returns how far each stroke's ends are inset.
    """
    inset, twins = np.zeros((len(edges), 2)), defaultdict(list)
    for number, edge in enumerate(edges):
        if edge and min(edge.vertices) >= 0 and len(routes[number]) == 1:
            twins[frozenset(edge.vertices)].append((number, widths[edge.links[0].trace]))
    for group in (group for group in twins.values() if len(group) > 1):
        numbers, control = [number for number, _ in group], np.concatenate([routes[number] for number, _ in group])
        origin, along = control[0, 0], unit(control[0, 3] - control[0, 0])
        on_line = np.abs(cross(along, control - origin)).max(axis=1) <= 0.3 * max(width for _, width in group)
        if on_line[0] and on_line.sum() > 1:
            spans = dot(control[on_line][:, ::3] - origin, along)
            for number, (start, stop) in zip(np.array(numbers)[on_line].tolist(), spans.tolist(), strict=True):
                whole = np.array([spans.min(), spans.max()])[:: 1 if start < stop else -1]
                routes[number], inset[number] = polyline(origin + whole[:, None] * along), np.abs(whole - (start, stop))
    return inset
