"""From the gaps in edges to the parts of traces that go.

A gap is measured three times: along its edge, along the traces of the fair copy that the edge is a chain of, and along
the traces that were drawn for those.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Floats, norm
from ...drawings.routes import Route, reverse
from ...renderer.gaps.visible import Visible
from ..graphs.graph import PageGraph
from ..graphs.strokes import Stroke
from ..lines.traces import Link, Traces
from .band_removals import across_band

SLIVER = 1e-3  # in points


class Removal(NamedTuple):
    """Part of an edge or a trace that goes, and the hop that takes its place, if one does."""

    low: float
    high: float
    hop: Route | None = None


Removals = dict[int, list[Removal]]  # by the number of an edge, or of a trace


def from_edges(graph: PageGraph, visible: Visible) -> Removals:
    """Each edge's gaps and hops. No gap reaches under the edge's own vertex or arrowhead."""
    lengths, count = graph.drawing.polylines.lengths, len(graph.edges)
    # The gaps of an edge lie before its first stretch, between any two, and after its last.
    edges = np.repeat(np.arange(count), np.diff(visible.start) + 1)
    low = np.insert(visible.span[:, 1], visible.start[:-1], 0.0)
    high = np.insert(visible.span[:, 0], visible.start[1:], lengths)
    low, high = np.maximum(low, graph.exposed[edges, 0]), np.minimum(high, graph.exposed[edges, 1])
    real = (high - low > SLIVER) & (graph.widths[edges] > 0)
    removals, hops = defaultdict(list), visible.hops
    for edge, *span in zip(edges[real].tolist(), low[real].tolist(), high[real].tolist(), strict=True):
        removals[edge].append(Removal(*span))
    for edge, span, route in zip(hops.edge.tolist(), hops.span.tolist(), hops.routes, strict=True):
        removals[edge].append(Removal(span[0], span[1], route))
    return removals


def from_traces(graph: PageGraph, by_edge: Removals) -> Removals:
    """What goes from an edge goes from every trace that was drawn there."""
    copy, by_line = graph.strokes.copy, defaultdict[int, list[Removal]](list)
    for number, removals in by_edge.items():
        edge = graph.edges[number]
        assert edge is not None
        for line, removal in _along_chain(copy.fair, edge, graph.extent[number], removals):
            by_line[line].append(removal)
    if copy.fair is copy.drawn:
        return by_line
    by_trace = defaultdict(list)
    for line, removals in by_line.items():
        if line in copy.bands and copy.bands[line].kind != "steps":  # steps lie end to end on their centre line
            for removal in removals:
                for link, hop in across_band(copy, line, *removal):
                    by_trace[link.trace].append(Removal(link.start, link.stop, hop))
            continue
        for link, low, high in copy.sources(line):
            for trace, removal in _along_link(link, low, link.length / max(high - low, SLIVER), removals):
                by_trace[trace].append(removal)
    return by_trace


def _along_chain(t: Traces, edge: Stroke, extent: Floats, removals: list[Removal]) -> Iterator[tuple[int, Removal]]:
    """Distances along an edge as distances along its traces. A hop goes to the trace on which it starts."""
    lengths = np.array([link.length for link in edge.links])
    joints = np.zeros(len(lengths))
    if len(lengths) > 1:  # the edge's route bridges any break between two links
        traces, starts, stops = (np.array(column) for column in zip(*edge.links, strict=True))
        joints[1:] = norm(t.lines.point_at(traces[1:], starts[1:]) - t.lines.point_at(traces[:-1], stops[:-1]))
    offsets = np.cumsum(lengths + joints) - lengths
    scale = float((offsets[-1] + lengths[-1]) / max(extent[1] - extent[0], SLIVER))  # the two are flattened differently
    for link, offset in zip(edge.links, offsets.tolist(), strict=True):
        yield from _along_link(link, extent[0] + offset / scale, scale, removals)


def _along_link(link: Link, origin: float, scale: float, removals: list[Removal]) -> Iterator[tuple[int, Removal]]:
    """The share of the removals that falls to a link, which starts at `origin` and is `scale` times as long."""
    for low, high, hop in removals:
        begin, stop = (low - origin) * scale, (high - origin) * scale
        first, last = max(begin, 0.0), min(stop, link.length)
        if last - first <= 0:
            continue
        own = hop if begin >= 0 else None
        if link.start <= link.stop:
            yield link.trace, Removal(link.start + first, link.start + last, own)
        else:
            yield link.trace, Removal(link.start - last, link.start - first, None if own is None else reverse(own))
