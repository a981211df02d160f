"""The routes of strands: their edges end to end, curved where they only stand in for a curve.

A joint that turns gently gets one tangent for both its edges, and the curve still runs through the vertex. Sharp
corners stay, as do edges that are bent already and runs of edges in line. A strand that would gain or lose a
crossing by all this keeps its corners.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from .arrays import Bools, Floats, Ints, cross, dot, norm, unit
from .nearby import boxes, meeting
from .polylines import flatten
from .routes import Paths, Route, blossom, chain, reverse
from .strands import Strand

GENTLE = np.cos(np.radians(75))  # a sharper turn is meant as a corner
IN_LINE = np.sin(np.radians(0.5))


def route_parts(strand: Strand, paths: Paths) -> list[Route]:
    """The route of each of a strand's edges, in the strand's direction."""
    routes = (paths.control[paths.start[edge] : paths.start[edge + 1]] for edge in strand.edges)
    return [reverse(route) if turned else route for route, turned in zip(routes, strand.backwards, strict=True)]


def joined(parts: Sequence[Route], closed: bool, blur: float) -> Route:
    """One route. Tips that only rounding parts are moved together, and others are linked by a straight line."""
    parts = [part.copy() for part in parts]
    for number in range(0 if closed else 1, len(parts)):
        if norm(parts[number][0, 0] - parts[number - 1][-1, 3]) <= blur:
            parts[number][0, 0] = parts[number - 1][-1, 3]
    # Chaining the first part on again closes whatever is open before it.
    return chain([*parts, parts[0][:1]])[:-1] if closed else chain(parts)


def smoothed(parts: Sequence[Route], closed: bool, direct: Bools) -> list[Route]:
    """`direct` marks the parts that run straight from vertex to vertex. Only those may bend."""
    first, last = np.array([part[0] for part in parts]), np.array([part[-1] for part in parts])
    chord = last[:, 3] - first[:, 0]
    length = norm(chord)
    # Joint j lies between part j - 1, which arrives there, and part j, which leaves.
    leaving, arriving = _heading(first), np.roll(-_heading(last[:, ::-1]), 1, axis=0)
    gentle = dot(arriving, leaving) > GENTLE
    gentle[0] &= closed
    in_line = gentle & (np.abs(cross(arriving, leaving)) < IN_LINE)
    free = direct & ~in_line & ~np.roll(in_line, -1)
    after_free = np.roll(free, 1)
    between = unit(chord + np.roll(chord, 1, axis=0))  # nearer to the longer edge, which so bows less
    tangent = np.where((free & after_free)[:, None], between, np.where(free[:, None], arriving, leaving))

    start = np.where(gentle[:, None], tangent, unit(chord))
    end = np.where(np.roll(gentle, -1)[:, None], np.roll(tangent, -1, axis=0), unit(chord))
    # Handles of this length give a circular arc where both ends turn alike.
    handles = [way * (length / (1.5 * (1 + dot(way, unit(chord)).clip(0))))[:, None] for way in (start, end)]
    curves = np.stack([first[:, 0], first[:, 0] + handles[0], last[:, 3] - handles[1], last[:, 3]], axis=1)
    return [curves[number, None] if free[number] else part for number, part in enumerate(parts)]


def _heading(cubics: Floats) -> Floats:
    """The direction in which each cubic sets out."""
    steps = cubics[:, 1:] - cubics[:, :1]
    return unit(steps[np.arange(len(steps)), (norm(steps) > 0).argmax(axis=1)])


def opened_midway(route: Route) -> Route:
    """A closed route from the middle of its first cubic, where its two ends meet without a corner."""
    zero, half, one = (np.array([t]) for t in (0.0, 0.5, 1.0))
    before, after = (
        np.stack([blossom(route[:1], *[low] * (3 - count), *[high] * count) for count in range(4)], axis=1)
        for low, high in ((zero, half), (half, one))
    )
    after[0, 3], before[0, 0] = route[0, 3], route[0, 0]
    return np.concatenate([after, route[1:], before])


class Meetings:
    """The points in which routes meet one another or themselves."""

    def __init__(self, routes: Sequence[Route], size: float, tolerance: float) -> None:
        tips = np.array([(route[0, 0], route[-1, 3]) for route in routes])
        lines = flatten(Paths.of(tips, dict(enumerate(routes)), tolerance), size, tolerance)
        a, b = lines.points[lines.segments], lines.points[lines.segments + 1]
        shapes, segments = boxes(a, b, 0.0), shapely.linestrings(np.stack([a, b], axis=1))
        rows = [np.empty((0, 4))]
        for i, j in meeting(shapes, shapely.STRtree(shapes)):
            apart = lines.segments[j] > lines.segments[i] + 1
            i, j = i[apart], j[apart]
            meet = shapely.intersects(segments[i], segments[j])
            i, j = i[meet], j[meet]
            points, pair = shapely.get_coordinates(shapely.intersection(segments[i], segments[j]), return_index=True)
            owners = lines.edge[lines.segments[np.column_stack([i, j])[pair]]]
            at_a_tip = (norm(tips[owners] - points[:, None, None]) <= tolerance).any(axis=(1, 2))
            own_tip = at_a_tip & (owners[:, 0] == owners[:, 1])
            rows.append(np.column_stack([owners, points])[~own_tip])
        found = np.concatenate(rows)
        # A point at a corner is found once for each segment there.
        places = np.column_stack([found[:, :2], np.round(found[:, 2:] / (1e3 * tolerance))])
        found = found[np.unique(places, axis=0, return_index=True)[1]]
        self.routes: Ints = found[:, :2].astype(np.intp)
        self.points: Floats = found[:, 2:]

    def differences(self, other: "Meetings") -> set[int]:
        """The routes that meet some route more or less often in the other."""
        here, there = (Counter(map(tuple, meetings.routes.tolist())) for meetings in (self, other))
        return {route for pair in (here - there) + (there - here) for route in pair}

    def furthest(self, route: int, places: Floats) -> int:
        """Which of these places is furthest from all that the route meets."""
        met = shapely.multipoints(self.points[(self.routes == route).any(axis=1)])
        return int(np.nan_to_num(shapely.distance(shapely.points(places), met)).argmax())


def strand_routes(
    strands: Sequence[Strand], paths: Paths, direct: Bools, size: float, tolerance: float, blur: float
) -> tuple[list[Strand], list[Route]]:
    """The strands, with each closed one starting far from any crossing, and their routes.

    Only `direct` edges may bend. With a `blur` the edges are those of a finished figure, and none does.
    """
    strands, parts = list(strands), [route_parts(strand, paths) for strand in strands]

    def whole(shapes: Sequence[Sequence[Route]]) -> list[Route]:
        return [joined(own, strand.closed, blur + tolerance) for own, strand in zip(shapes, strands, strict=True)]

    meetings = Meetings(whole(parts), size, tolerance)
    curves = {
        number: smoothed(parts[number], strand.closed, direct[strand.edges])
        for number, strand in enumerate(strands)
        if len(strand.edges) > 1 and not blur
    }
    while curves:
        curved = [curves.get(number, own) for number, own in enumerate(parts)]
        changed = meetings.differences(Meetings(whole(curved), size, tolerance))
        if changed.isdisjoint(curves):
            parts = curved
            break
        curves = {number: curve for number, curve in curves.items() if number not in changed}

    for number, strand in enumerate(strands):
        if strand.closed:
            cubics = np.array([part[0] for part in parts[number]])
            place = meetings.furthest(number, cubics[:, 0] if blur else cubics.mean(axis=1))
            strands[number], parts[number] = strand.turned_to(place), parts[number][place:] + parts[number][:place]
    routes = zip(whole(parts), strands, strict=True)
    return strands, [opened_midway(route) if strand.closed and not blur else route for route, strand in routes]
