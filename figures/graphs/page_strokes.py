"""The strokes of a page that a user can name. A stroke is a chain of traces, split where it passes through a vertex."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.routes import Route, chain, reverse
from ..lines.fair_copy import FairCopy
from ..lines.traces import Link, Traces
from ..page import Box, Page, Shape
from ..places import between
from .candidates import Candidates
from .passes import Passes
from .vertices import Vertices

Verdict = Literal["yes", "no", "unsure"]


class Figure(NamedTuple):
    box: Box  # round its ink and its labels
    verdict: Verdict  # whether it is a graph whose edges cross
    reason: str  # a clause, as in "it is a plot"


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


class PageStrokes:
    """A stroke's number is its place in `strokes`, whatever is chosen. The arrays have a row for each."""

    copy: FairCopy
    vertices: Vertices
    strokes: list[Stroke]
    is_edge: Bools  # it is proposed as an edge of its figure, whatever that figure's verdict
    if_taken: Bools  # it is an edge once the user says that its figure is a graph
    reasons: list[str]  # why it is proposed or not, in a few words
    figure_of: Ints  # a place in `figures`, or -1
    figures: list[Figure]  # those in which strokes cross, in reading order
    running_text: bool  # the page has paragraphs
    current: Ints  # the stroke that stands for it: itself, a band or a longer stroke that it is part of, or -1
    part_of: Ints  # itself, or the stroke whose number names it too

    def meant(self, named: Bools) -> Bools:
        """The strokes that a user means by naming these. With all named, those that can be seen as strokes."""
        return np.isin(np.arange(len(named)), self.current[named | named[self.part_of]])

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


def split_chains(c: Candidates, passes: Passes) -> tuple[list[Stroke], Ints]:
    """The strokes, and the chain that each is a part of."""
    stops: dict[int, list[tuple[float, int]]] = {}
    for trace, at, vertex in zip(passes.trace.tolist(), passes.at.tolist(), passes.vertex.tolist(), strict=True):
        stops.setdefault(trace, []).append((at, vertex))
    backs, strokes, owners = np.r_[c.ends.back, 0][c.chains.ends].tolist(), list[Stroke](), list[int]()
    stopped = c.having(c.chain_of[passes.trace]).tolist()
    for number, (links, held, ring) in enumerate(zip(c.chains.links, c.vertex.tolist(), c.ring.tolist(), strict=True)):
        whole = Stroke(links, tuple(held), tuple(backs[number]), ring)
        parts = list(_split(whole, stops, c.vertices)) if stopped[number] else [whole]
        strokes += parts
        owners += [number] * len(parts)
    return strokes, np.array(owners, np.intp)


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
