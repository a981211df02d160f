"""Splitting paths: from the parts of traces that go to the stretches of each shape that stay."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...drawings.routes import Route, polyline
from ...renderer.gaps.dashes import without_slivers
from ...renderer.gaps.hops import FOOT
from ..document import Stretch
from ..lines.traces import Traces
from ..page import Pen
from ..places import between_each
from .removals import SLIVER, Removal, Removals


class _Remnant(NamedTuple):
    """Part of a trace that stays, by distances along it, and the hop that follows it."""

    trace: int
    low: float
    high: float  # on a closed trace it may run on through the start, and so be past the length
    hop: Route | None = None


def split_shapes(t: Traces, removals: Removals) -> dict[int, list[Stretch]]:
    """For each shape that loses part of a trace, all that is still to be stroked of it."""
    if not removals:
        return {}
    remnants = [remnant for trace in sorted(removals) for remnant in _remnants(t, trace, removals[trace])]
    stretches = _stretches(t, remnants, _underlaid(t, list(removals)))

    def left_of(trace: int) -> list[Stretch]:
        whole = Stretch(_subpath(t, trace), t.routes[trace], 0, len(t.routes[trace]), whole=True)
        return stretches[trace] if trace in removals else [whole]

    return {
        shape: [stretch for trace in range(t.first[shape], t.first[shape + 1]) for stretch in left_of(trace)]
        for shape in sorted({int(t.shape[trace]) for trace in removals})
    }


def _remnants(t: Traces, trace: int, removals: list[Removal]) -> list[_Remnant]:
    length, remnants, walked = float(t.length[trace]), [], 0.0
    for low, high, hop in sorted(removals, key=lambda removal: removal.low):
        remnants.append(_Remnant(trace, walked, max(low, walked), hop))
        walked = min(max(walked, high), length)
    first, last = remnants[0], _Remnant(trace, walked, length)
    if pen := _dashed_pen(t, trace):
        return _trimmed_to_dashes(_with_feet(t, [*remnants, last], FOOT * pen.width), pen, length)
    if t.declared_closed[trace] and first.hop is None and walked < length - SLIVER:
        # The last runs on through the start, so that the corner there stays.
        return [*remnants[1:], last._replace(high=length + first.high)]
    return [*remnants, last]


def _trimmed_to_dashes(remnants: list[_Remnant], pen: Pen, length: float) -> list[_Remnant]:
    """An end at a gap gives up any sliver of a dash. One at a hop, or at the trace's own end, stays."""
    trimmed, after_gap = [], False
    for trace, low, high, hop in remnants:
        start, stop = without_slivers(low, high, pen.dash, pen.width)
        before_gap = hop is None and high < length
        trimmed.append(_Remnant(trace, start if after_gap else low, stop if before_gap else high, hop))
        after_gap = hop is None
    return trimmed


def _with_feet(t: Traces, remnants: list[_Remnant], foot: float) -> list[_Remnant]:
    """Each hop takes a little of the remnants on either side, so that it stands on ink wherever the dashes fall."""
    footed = list(remnants)
    for number, (before, after) in enumerate(pairwise(remnants)):
        if before.hop is not None:
            high = before.high - min(foot, (before.high - before.low) / 2)
            low = after.low + min(foot, (after.high - after.low) / 2)
            start, end = t.lines.point_at(np.full(2, before.trace), np.array([high, low]))
            parts = [polyline([start, before.hop[0, 0]]), before.hop, polyline([before.hop[-1, 3], end])]
            # A hop may land on the next trace of its edge, and then needs no foot on this one.
            hop = np.concatenate(parts if low > after.low else parts[:2])
            footed[number], footed[number + 1] = footed[number]._replace(high=high, hop=hop), after._replace(low=low)
    return footed


def _stretches(t: Traces, remnants: list[_Remnant], underlaid: set[int]) -> defaultdict[int, list[Stretch]]:
    """By trace. Remnants with hops between them are one stretch, but among dashes a hop is a solid one."""
    traces = np.array([remnant.trace for remnant in remnants], np.intp)
    low, high = np.array([(remnant.low, remnant.high) for remnant in remnants]).reshape(-1, 2).T
    wraps = high > t.length[traces] + SLIVER
    starts = t.places(traces, low)
    ends = t.places(traces, high - wraps * t.length[traces]) + wraps * np.diff(t.paths.start)[traces]
    routes = between_each(t.paths, traces, starts, ends)

    by_trace, continues = defaultdict[int, list[Stretch]](list), False
    for remnant, route, start, end in zip(remnants, routes, starts.tolist(), ends.tolist(), strict=True):
        stretches = by_trace[remnant.trace]
        parts = [route] if remnant.high - remnant.low > SLIVER else []
        dashed = _dashed_pen(t, remnant.trace) is not None
        if remnant.hop is not None and not dashed:
            parts.append(remnant.hop)
        if continues and stretches:
            before = stretches.pop()
            parts, start = [before.route, *parts], before.start
        if parts:
            stretches.append(Stretch(_subpath(t, remnant.trace), np.concatenate(parts), start, end))
        if remnant.hop is not None and dashed:
            solid = remnant.trace not in underlaid
            stretches.append(Stretch(_subpath(t, remnant.trace), remnant.hop, end, end, solid=solid))
        continues = remnant.hop is not None and not dashed
    return by_trace


def _underlaid(t: Traces, traces: list[int]) -> set[int]:
    """Those that share their course with a solid one. Their dashes are the stripes of a wire, which is whole anyway."""
    course = {trace: t.ends[trace].round(2).tobytes() for trace in traces}
    solid = {course[trace] for trace in traces if not _dashed_pen(t, trace)}
    return {trace for trace in traces if course[trace] in solid}


def _subpath(t: Traces, trace: int) -> int:
    return trace - int(t.first[t.shape[trace]])


def _dashed_pen(t: Traces, trace: int) -> Pen | None:
    pen = t.page.shapes[t.shape[trace]].pen
    return pen if pen and sum(pen.dash) > 0 else None
