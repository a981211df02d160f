"""From a casing of a page's edges to what remains of each of its shapes."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Floats, norm
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.routes import Route, reverse
from ...renderer.gaps.dashes import without_slivers
from ...renderer.gaps.tunnels import Strokes
from ...renderer.gaps.visible import Visible
from ..document import Stretch
from ..graphs.graph import PageGraph
from ..graphs.strokes import Stroke
from ..lines.fair_copy import FairCopy
from ..lines.traces import Link, Traces
from ..places import between_each

SLIVER = 1e-3  # in points


class Removal(NamedTuple):
    """Part of a trace that goes, and the hop that takes its place, if one does."""

    low: float
    high: float
    hop: Route | None = None


def default_margin(graph: PageGraph, a: Arrangement) -> float:
    """Thin strokes need relatively more than thick ones, and a crowded figure has room for less."""
    width = float(np.median(graph.widths[a.edge])) if len(a.edge) else 1.0
    margin = max(1.8 * width**0.65, 0.6 * width)
    if len(a.pieces) >= 8:
        room = (float(np.quantile(np.diff(a.at)[a.pieces], 0.3)) - width) / 2.5
        margin = min(margin, max(room, 0.6 * margin))
    return round(margin, 2)


def inked(graph: PageGraph, margin: float) -> Strokes:
    """The edges as the figure strokes them."""
    pens = [edge and graph.strokes.shape(edge).pen for edge in graph.edges]
    caps = np.array([pen.width / 2 if pen and pen.cap != "butt" else 0.0 for pen in pens])
    return Strokes(graph.drawing.polylines, graph.widths, margin, exposed=graph.exposed, caps=caps)


def cut_shapes(graph: PageGraph, visible: Visible) -> dict[int, list[Stretch]]:
    """For each shape with a gap or a hop, all that is still to be stroked of it."""
    copy, removals = graph.strokes.copy, defaultdict[int, list[Removal]](list)
    for number, changes in _changes(graph, visible).items():
        edge = graph.edges[number]
        assert edge is not None
        for trace, removal in _on_traces(copy.fair, edge, graph.extent[number], changes):
            removals[trace].append(removal)
    t, removals = copy.drawn, _as_drawn(copy, removals) if copy.sides else removals

    rows = [
        (trace, *row)
        for trace in sorted(removals)
        for row in _remainder(t, trace, sorted(removals[trace], key=lambda r: r.low))
    ]
    trace, low, high = np.array([row[:3] for row in rows], float).reshape(-1, 3).T
    trace, length = trace.astype(np.intp), t.length[trace.astype(np.intp)]
    wraps = high > length + SLIVER
    start, end = t.places(trace, low), t.places(trace, high - wraps * length) + wraps * np.diff(t.paths.start)[trace]

    remaining: dict[int, list[Stretch]] = {number: [] for number in removals}
    routes, shapes = between_each(t.paths, trace, start, end), t.page.shapes
    joins = False
    for (number, begin, stop, hop), route, first, last in zip(rows, routes, start.tolist(), end.tolist(), strict=True):
        parts = [part for part in (route if stop - begin > SLIVER else None, hop) if part is not None]
        stretches = remaining[number]
        if joins and stretches:
            before = stretches.pop()
            parts, first = [before.route, *parts], before.start
        if parts:
            subpath = number - int(t.first[t.shape[number]])
            stretches.append(Stretch(subpath, parts[0] if len(parts) == 1 else np.concatenate(parts), first, last))
        # A hop is longer than what it replaces, so after one a dashed stroke starts afresh to keep its dashes' places.
        pen = shapes[t.shape[number]].pen
        joins = hop is not None and not (pen and pen.dash)

    return {
        shape: [
            stretch
            for subpath, number in enumerate(range(t.first[shape], t.first[shape + 1]))
            for stretch in remaining.get(number, [Stretch(subpath, t.routes[number], 0, len(t.routes[number]), True)])
        ]
        for shape in sorted({int(t.shape[number]) for number in removals})
        if shapes[shape].editable
    }


def _changes(graph: PageGraph, visible: Visible) -> dict[int, list[Removal]]:
    """Each edge's gaps and hops. No gap reaches under the edge's own vertex or arrowhead."""
    lengths, count = graph.drawing.polylines.lengths, len(graph.edges)
    # The gaps of an edge lie before its first stretch, between any two, and after its last.
    edge = np.repeat(np.arange(count), np.diff(visible.start) + 1)
    low = np.insert(visible.span[:, 1], visible.start[:-1], 0.0)
    high = np.insert(visible.span[:, 0], visible.start[1:], lengths)
    low, high = np.maximum(low, graph.exposed[edge, 0]), np.minimum(high, graph.exposed[edge, 1])
    real = (high - low > SLIVER) & (graph.widths[edge] > 0)
    changes = defaultdict(list)
    for number, *span in zip(edge[real].tolist(), low[real].tolist(), high[real].tolist(), strict=True):
        changes[number].append(Removal(*span))
    for number, span, route in zip(
        visible.hops.edge.tolist(), visible.hops.span.tolist(), visible.hops.routes, strict=True
    ):
        changes[number].append(Removal(span[0], span[1], route))
    return changes


def _on_traces(t: Traces, edge: Stroke, extent: Floats, changes: list[Removal]) -> Iterator[tuple[int, Removal]]:
    """Distances along an edge as distances along its traces. A hop goes to the trace on which it starts."""
    lengths = np.array([link.length for link in edge.links])
    joints = np.zeros(len(lengths))
    if len(lengths) > 1:  # the edge's route bridges any break between two links
        traces, starts, stops = (np.array(column) for column in zip(*edge.links, strict=True))
        joints[1:] = norm(t.lines.point_at(traces[1:], starts[1:]) - t.lines.point_at(traces[:-1], stops[:-1]))
    offsets = np.cumsum(lengths + joints) - lengths
    scale = float((offsets[-1] + lengths[-1]) / max(extent[1] - extent[0], SLIVER))  # the two are flattened differently
    for link, offset in zip(edge.links, offsets.tolist(), strict=True):
        yield from _on_link(link, extent[0] + offset / scale, scale, changes)


def _as_drawn(copy: FairCopy, removals: dict[int, list[Removal]]) -> defaultdict[int, list[Removal]]:
    """What goes from a line in the fair copy goes from every trace that was drawn there."""
    drawn = defaultdict[int, list[Removal]](list)
    for fair, changes in removals.items():
        for link, low, high in copy.sources(fair):
            for trace, removal in _on_link(link, low, link.length / max(high - low, SLIVER), changes):
                drawn[trace].append(removal)
    return drawn


def _on_link(link: Link, origin: float, scale: float, changes: list[Removal]) -> Iterator[tuple[int, Removal]]:
    """The share of the changes that falls to a link, which starts at `origin` and is `scale` times as long."""
    for low, high, hop in changes:
        begin, stop = (low - origin) * scale, (high - origin) * scale
        first, last = max(begin, 0.0), min(stop, link.length)
        if last - first <= 0:
            continue
        own = hop if begin >= 0 else None
        if link.start <= link.stop:
            yield link.trace, Removal(link.start + first, link.start + last, own)
        else:
            yield link.trace, Removal(link.start - last, link.start - first, None if own is None else reverse(own))


def _remainder(t: Traces, trace: int, removals: list[Removal]) -> list[tuple[float, float, Route | None]]:
    """What is left of a trace: from where to where each part runs, and the hop that follows it."""
    length, parts, walked = float(t.length[trace]), [], 0.0
    for low, high, hop in removals:
        parts.append((walked, max(low, walked), hop))
        walked = min(max(walked, high), length)
    pen = t.page.shapes[t.shape[trace]].pen
    if pen and sum(pen.dash) > 0:
        parts.append((walked, length, None))
        for number, (low, high, hop) in enumerate(parts):
            start, stop = without_slivers(low, high, pen.dash, pen.width)
            follows_a_gap = number > 0 and parts[number - 1][2] is None
            parts[number] = start if follows_a_gap else low, stop if hop is None and high < length else high, hop
        return parts
    if t.declared_closed[trace] and parts[0][2] is None and walked < length - SLIVER:
        return [*parts[1:], (walked, length + parts[0][1], None)]  # on through the start, so that its corner stays
    return [*parts, (walked, length, None)]
