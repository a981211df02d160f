"""The strokes of a page that a user can name, with those that are taken for edges first.

A stroke is a chain of traces, split where it passes through a vertex. Its number stays the same whatever is chosen.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...drawings.routes import Route, chain, reverse
from ..lines.ends import find_ends
from ..lines.fair_copy import FairCopy, fair_copy
from ..lines.traces import Link, Traces
from ..page import Page, Shape
from ..places import between
from .candidates import Candidates
from .chains import find_chains
from .outlines import find_vertices
from .passes import passes
from .rules import find_edges
from .vertices import Vertices


class Stroke(NamedTuple):
    links: list[Link]
    vertices: tuple[int, int]  # at its two ends; -1 where there is none
    arrowheads: tuple[float, float]  # how far back along it each reaches
    is_ring: bool = False

    @property
    def length(self) -> float:
        return sum(link.length for link in self.links)

    def reversed(self) -> "Stroke":
        links = [Link(trace, stop, start) for trace, start, stop in self.links[::-1]]
        return Stroke(links, self.vertices[::-1], self.arrowheads[::-1], self.is_ring)

    def started_at(self, distance: float) -> "Stroke":
        """A ring, from another place on it."""
        return self._replace(links=part_of(self.links * 2, distance, distance + self.length))


@dataclass(frozen=True, eq=False)
class PageStrokes:
    copy: FairCopy
    vertices: Vertices
    strokes: list[Stroke]
    found: int  # so many of the first are edges, unless the user says otherwise

    @property
    def traces(self) -> Traces:
        return self.copy.fair

    @property
    def page(self) -> Page:
        return self.copy.drawn.page

    def shape(self, stroke: Stroke) -> Shape:
        return self.traces.page.shapes[self.traces.shape[stroke.links[0].trace]]

    def route(self, stroke: Stroke) -> Route:
        parts = []
        for trace, start, stop in stroke.links:
            route = self.traces.routes[trace]
            if abs(stop - start) < self.traces.length[trace]:
                route = between(route, *self.traces.places(np.full(2, trace), np.sort([start, stop])))
            parts.append(route if start <= stop else reverse(route))
        return parts[0] if len(parts) == 1 else chain(parts)


def find_strokes(page: Page, *, as_drawn: bool = False) -> PageStrokes:
    drawn = Traces(page)
    copy = FairCopy(drawn, drawn, {}) if as_drawn else fair_copy(drawn)
    t = copy.fair
    ends = find_ends(t)
    vertices, cycles = find_vertices(t, ends)
    # A closed path of next to no length is a dot.
    rings = t.stroked & t.closed & ~ends.is_head & (t.length > t.width / 2)
    chains = find_chains(t, ends, vertices, rings=rings)
    linked = np.setdiff1d(np.r_[ends.trace, np.flatnonzero(rings)], vertices.trace)
    through = passes(t, linked[t.role[linked] != "edge"], vertices)
    is_edge = find_edges(Candidates(t, ends, vertices, chains, through), cycles).is_edge

    stops: dict[int, list[tuple[float, int]]] = {}
    for trace, at, vertex in zip(*(column.tolist() for column in through), strict=True):
        stops.setdefault(trace, []).append((at, vertex))
    held, backs = np.r_[chains.vertex, -1][chains.ends].tolist(), np.r_[ends.back, 0][chains.ends].tolist()
    edges, others = list[Stroke](), list[Stroke]()
    for number, links in enumerate(chains.links):
        whole = Stroke(links, tuple(held[number]), tuple(backs[number]), bool(chains.ends[number, 0] < 0))
        (edges if is_edge[number] else others).extend(_split(whole, stops, vertices))
    return PageStrokes(copy, vertices, edges + others, len(edges))


def _split(whole: Stroke, stops: dict[int, list[tuple[float, int]]], vertices: Vertices) -> Iterator[Stroke]:
    """`stops` holds, for each trace, the distances at which it passes through vertices."""
    cuts, total = [], 0.0
    for link in whole.links:
        cuts += [(total + abs(at - link.start), vertex) for at, vertex in stops.get(link.trace, ())]
        total += link.length
    if not cuts:
        yield whole
        return
    cuts.sort()
    if whole.is_ring:
        cuts.append((cuts[0][0] + total, cuts[0][1]))
    else:
        cuts = [(0.0, whole.vertices[0]), *cuts, (total, whole.vertices[1])]
    # A pass at the very end, or one that two links both saw, is no further vertex.
    kept = cuts[:1]
    for number, (at, vertex) in enumerate(cuts[1:], 2):
        again = vertex == kept[-1][1] >= 0
        if at - kept[-1][0] > (vertices.sides[vertex].max() + 2 * vertices.rim[vertex] if again else 1e-6):
            kept.append((at, vertex))
        elif number == len(cuts) and len(kept) > 1:
            kept[-1] = at, vertex
    if len(kept) == 1:
        yield whole
    for (low, source), (high, target) in pairwise(kept):
        arrowheads = whole.arrowheads[0] * (low == 0), whole.arrowheads[1] * (high == total)
        yield Stroke(part_of(whole.links * (1 + whole.is_ring), low, high), (source, target), arrowheads)


def part_of(links: list[Link], low: float, high: float) -> list[Link]:
    """The links between two distances along a chain."""
    part, walked = [], 0.0
    for link in links:
        first, last = max(low - walked, 0), min(high - walked, link.length)
        if last - first > 1e-9:
            way = 1 if link.stop >= link.start else -1
            part.append(Link(link.trace, link.start + way * first, link.start + way * last))
        walked += link.length
    return part
