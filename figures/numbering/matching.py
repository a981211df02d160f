"""Giving the strokes that are found the numbers under which they were released.

Two strokes are the same if the middle of the released one lies on the other. Several released strokes may so be one,
such as the stripes of a band: it has the lowest of their numbers, and the others lead to it. Strokes that no released
one leads to are numbered last.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Ints
from ..graphs.page_strokes import PageStrokes, Stroke
from ..lines.fair_copy import FairCopy
from ..lines.traces import Link


class Numbering(NamedTuple):
    """Each has a row for each number."""

    strokes: list[Stroke]
    found: Ints  # its place among the strokes that were found, or -1 if it is only kept for its number
    current: Ints
    part_of: Ints


def numbered(strokes: list[Stroke], copy: FairCopy, released: PageStrokes) -> Numbering:
    old = _carried_over(released, copy)
    leads_to = _under_middles(old, strokes)
    # The first number that leads to a stroke is its own.
    number, claims = np.full(len(strokes), -1), np.flatnonzero(leads_to >= 0)[::-1]
    number[leads_to[claims]] = claims
    new = np.flatnonzero(number < 0)
    number[new] = len(old) + np.arange(len(new))

    each = np.arange(len(old) + len(new))
    found, part_of = np.full(len(each), -1), each.copy()
    found[number] = np.arange(len(strokes))
    cut_from = _under_middles([strokes[place] for place in new], old)
    part_of[number[new]] = np.where(cut_from >= 0, cut_from, number[new])
    # A released stroke that is something else today, such as an arrowhead, can still be named while it has ink.
    current = np.where(np.r_[[copy.fair.stroked[stroke.links[0].trace] for stroke in old], new >= 0] > 0, each, -1)
    current[claims] = number[leads_to[claims]]
    listed = [strokes[place] if place >= 0 else old[n] for n, place in enumerate(found.tolist())]
    return Numbering(listed, found, current, part_of)


def _carried_over(released: PageStrokes, copy: FairCopy) -> list[Stroke]:
    """The released strokes as links on today's traces, without their vertices. A band's members lie on its centre."""
    then, now = released.traces, copy.fair
    shape = np.flatnonzero([shape.numbered for shape in now.page.shapes])[then.shape]
    same = np.minimum(now.first[shape] + np.arange(then.count) - then.first[then.shape], now.first[shape + 1] - 1)
    centre = {member: trace for trace, band in copy.bands.items() for member in band.members.tolist()}
    today, stretch = same.tolist(), (now.length[same] / np.maximum(then.length, 1e-12)).tolist()

    def carried(link: Link) -> Link:
        trace = today[link.trace]
        if trace not in centre:
            return Link(trace, link.start * stretch[link.trace], link.stop * stretch[link.trace])
        ends = shapely.points(then.lines.point_at(np.full(2, link.trace), np.array(link[1:])))
        start, stop = shapely.line_locate_point(now.curves[centre[trace]], ends).tolist()
        return Link(centre[trace], start, stop)

    return [Stroke([*map(carried, old.links)], (-1, -1), old.arrowheads, old.is_ring) for old in released.strokes]


def _under_middles(strokes: list[Stroke], others: list[Stroke]) -> Ints:
    """For each stroke, the first of the others that covers the middle of its longest link, or -1."""
    spans = defaultdict(list)
    for number, other in enumerate(others):
        for trace, start, stop in other.links:
            spans[trace].append((min(start, stop), max(start, stop), number))

    def under(stroke: Stroke) -> int:
        trace, start, stop = max(stroke.links, key=lambda link: link.length)
        return next((number for low, high, number in spans[trace] if low <= (start + stop) / 2 <= high), -1)

    return np.array([under(stroke) for stroke in strokes], np.intp)
