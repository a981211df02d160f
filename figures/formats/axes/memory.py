"""The edges and bridges that were chosen, in terms that outlast a change of size, limits or scale.

Strokes and crossings are found and numbered afresh for each size. What stays is the *line*: one subpath of one of an
artist's paths. A crossing is known by its two lines, and by its order among the crossings of those two.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from matplotlib.transforms import Transform

from ....drawings.arrays import Bools, Floats, Ints, norm
from ....drawings.crossings.arrangement import Arrangement
from ....renderer.gaps.tunnels import painting_rank
from ....solvers.casing import Casing
from ...graphs.graph import PageGraph
from ...graphs.strokes import PageStrokes

Line = tuple[int, ...]


class Meeting(NamedTuple):
    """Two lines at a crossing."""

    first_is_over: bool
    crossing: int  # in the report
    point: Floats  # in data coordinates


class Recalled(NamedTuple):
    bridge: Bools  # per passage
    order: list[int]  # the edges from bottom to top
    crossing: Ints  # for each, its number in the report; -1 for a new one


class Memory:
    def __init__(
        self, graph: PageGraph, chosen: Bools, casing: Casing, data_to_page: Transform, numbers: Sequence[int]
    ) -> None:
        """`numbers` are those that the casing's crossings have in the report."""
        self._chosen, rank = chosen, painting_rank(casing)
        self._spans: dict[Line, list[tuple[float, float, int]]] = {}  # places on it, and the stroke between them
        for number, line, low, high in _spans(graph.strokes):
            self._spans.setdefault(line, []).append((low, high, number))
        self._rank = {
            _line(graph.strokes, link.trace): int(rank[number])
            for number, edge in enumerate(graph.edges)
            for link in (edge.links if edge else ())
        }

        # Crossings that a clearance merged are drawn one by one, stacked under the junction's bridge.
        merged = casing.arrangement
        a, taken_by = merged.unmerged or (merged, np.arange(len(merged.edge)))
        height = (np.r_[casing.bridge, False][taken_by] * a.edges + rank[a.edge]).tolist()
        reported = np.r_[np.array(numbers, np.intp)[merged.crossing], -1][taken_by].tolist()
        points = _mapped(data_to_page.inverted(), a.points)
        self._meetings = {
            lines: [Meeting(height[p] > height[q], reported[p], points[a.crossing[p]]) for p, q in pairs]
            for lines, pairs in _pairs(graph, a).items()
        }

    def strokes(self, strokes: PageStrokes) -> Ints:
        """The number that each stroke had; -1 for one that was out of sight."""
        numbers, longest = np.full(len(strokes.strokes), -1), np.full(len(strokes.strokes), -1.0)
        for number, line, low, high in _spans(strokes):
            if line in self._spans and high - low > longest[number]:
                middle, longest[number] = (low + high) / 2, high - low
                numbers[number] = min(self._spans[line], key=lambda span: max(span[0] - middle, middle - span[1]))[2]
        return numbers

    def edges(self, numbers: Ints, otherwise: Bools) -> Bools:
        """Which of the strokes with these former numbers are edges."""
        return np.where(numbers >= 0, np.r_[self._chosen, False][numbers], otherwise)

    def bridges(self, graph: PageGraph, a: Arrangement, data_to_page: Transform) -> Recalled:
        """At a new crossing the edge that was more often on top is the bridge, or the higher one in a stacking."""
        lines = (_line(graph.strokes, edge.links[0].trace) if edge else () for edge in graph.edges)
        rank = np.array([self._rank.get(line, -1) for line in lines], np.intp)
        losses, reported = np.zeros(len(a.edge), np.intp), np.full(len(a.points), -1)
        for key, pairs in _pairs(graph, a).items():
            known = self._meetings.get(key, [])
            if known and len(known) != len(pairs):  # the order tells nothing now, so each takes after the nearest
                then = _mapped(data_to_page, np.array([meeting.point for meeting in known]))
                apart = np.nan_to_num(norm(a.points[a.crossing[[p for p, _ in pairs]], None] - then), nan=np.inf)
                known = [known[nearest] for nearest in apart.argmin(axis=1)]
            for (p, q), meeting in zip(pairs, known, strict=False):
                losses[q if meeting.first_is_over else p] += 1
                reported[a.crossing[p]] = meeting.crossing
        bridge = np.zeros(len(a.edge), bool)
        bridge[np.lexsort((rank[a.edge], -losses, a.crossing))[a.first[1:] - 1]] = True
        return Recalled(bridge, np.argsort(rank, kind="stable").tolist(), reported)


def _mapped(transform: Transform, points: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return np.asarray(transform.transform(points)) if len(points) else points


def _line(strokes: PageStrokes, trace: int) -> Line:
    shape = int(strokes.traces.shape[trace])
    return *strokes.page.shapes[shape].source.key, trace - int(strokes.traces.first[shape])


def _spans(strokes: PageStrokes) -> Iterator[tuple[int, Line, float, float]]:
    """For each link of each stroke: the stroke's number, the line, and the places between which it runs on that."""
    rows = [(number, *link) for number, stroke in enumerate(strokes.strokes) for link in stroke.links]
    if rows:
        number, trace, start, stop = (np.array(column) for column in zip(*rows, strict=True))
        places = np.sort([strokes.traces.places(trace, start), strokes.traces.places(trace, stop)], axis=0)
        lines = (_line(strokes, each) for each in trace.tolist())
        yield from zip(number.tolist(), lines, places[0].tolist(), places[1].tolist(), strict=True)


def _positions(graph: PageGraph, a: Arrangement) -> list[tuple[Line, float]]:
    """Each passage's line, and how far along that it lies."""
    positions = list[tuple[Line, float]]()
    for number in np.unique(a.edge).tolist():
        trace, along = on_traces(graph, number, a.at[a.start[number] : a.start[number + 1]])
        lines = {each: _line(graph.strokes, each) for each in set(trace.tolist())}
        positions += zip((lines[each] for each in trace.tolist()), along.tolist(), strict=True)
    return positions


def on_traces(graph: PageGraph, number: int, at: Floats) -> tuple[Ints, Floats]:
    """For places along an edge: the trace that each lies on, and how far along that."""
    t, edge = graph.strokes.traces, graph.edges[number]
    assert edge
    trace, start, stop = (np.array(column) for column in zip(*edge.links, strict=True))
    at, offsets = at - graph.extent[number, 0], np.zeros(len(trace))
    if len(trace) > 1:  # the edge's route bridges any break between two links
        breaks = norm(t.lines.point_at(trace[1:], start[1:]) - t.lines.point_at(trace[:-1], stop[:-1]))
        offsets[1:] = np.cumsum(np.abs(stop - start)[:-1] + breaks)
    link = np.maximum(np.searchsorted(offsets, at) - 1, 0)
    return trace[link], start[link] + np.sign(stop - start)[link] * (at - offsets[link])


def _pairs(graph: PageGraph, a: Arrangement) -> dict[tuple[Line, Line], list[tuple[int, int]]]:
    """For any two lines, their passages through each crossing that they share, in order along the first."""
    positions, members, first = _positions(graph, a), a.members.tolist(), a.first.tolist()
    pairs = defaultdict(list)
    for crossing in range(len(a.points)):
        for p, q in combinations(sorted(members[first[crossing] : first[crossing + 1]], key=positions.__getitem__), 2):
            pairs[positions[p][0], positions[q][0]].append((p, q))
    return {lines: sorted(found, key=lambda pair: positions[pair[0]]) for lines, found in pairs.items()}
