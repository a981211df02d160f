"""The tracks on which gaps are measured: one for all the edges of a line, and none with its start in a gap.

Coincident edges share the track of the first, which is as wide as the widest and has all their arrowheads. A closed
edge has no ends, so its track starts in the middle of its longest piece, and a gap can run over the edge's own start.
"""

from dataclasses import replace

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, norm, offsets, ranges, starts
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.polylines import Polylines
from .spans import Spans
from .tunnels import Strokes


def closed_edges(lines: Polylines, extent: Floats, edges: Ints) -> Bools:
    """Whether these edges, inked over this `extent`, end where they start."""
    apart, lengths = (
        norm(lines.points[lines.start[edges]] - lines.points[lines.start[edges + 1] - 1]),
        lines.lengths[edges],
    )
    return (apart < 1e-6 * lengths) & (extent[:, 0] <= 0) & (extent[:, 1] >= lengths)


class Tracks:
    """A track has the number of its line's first edge. `strokes` describes the tracks; other edges have no width."""

    def __init__(self, arrangement: Arrangement, given: Strokes) -> None:
        self._given, self._lengths = given, given.lines.lengths
        count, drawn = len(given.widths), given.widths > 0
        self.of_edge, self.backwards = arrangement.drawing.line_of, arrangement.drawing.runs_backwards
        self._members, self._first_member = np.argsort(self.of_edge, kind="stable"), starts(self.of_edge, count)

        whole = np.column_stack([np.zeros(count), self._lengths])
        self.extent = whole if given.extent is None else given.extent  # per edge, along the edge itself
        self.extent_on_track = self._turned(np.arange(count), self.extent)
        exposed = self._turned(np.arange(count), self.extent if given.exposed is None else given.exposed)
        widths, common, closed = np.zeros(count), whole.copy(), closed_edges(given.lines, self.extent, np.arange(count))
        np.maximum.at(widths, self.of_edge, given.widths)
        np.maximum.at(common[:, 0], self.of_edge[drawn], exposed[drawn, 0])
        np.minimum.at(common[:, 1], self.of_edge[drawn], exposed[drawn, 1])
        closed[self.of_edge[~closed]] = False

        self.shift = _quiet_starts(arrangement, given, closed)  # per track: where along its first edge it starts
        common[self.shift > 0] = whole[self.shift > 0]
        self.strokes = replace(
            given,
            lines=_restarted(given.lines, self.shift),
            widths=widths,
            extent=None,
            breadth=self._breadth if given.breadth else None,
            exposed=common,
        )

    def edges_of(self, track: Ints) -> tuple[Ints, Ints]:
        """Every edge of each of these tracks, as (row of `track`, edge)."""
        row, member = ranges(self._first_member[track], np.diff(self._first_member)[track])
        return row, self._members[member]

    def to_edges(self, spans: Spans) -> Spans:
        """Spans of edges, from being measured along their tracks to being measured along themselves."""
        track = self.of_edge[spans.edge]
        edge, span = _wrapped(spans, self.shift[track], self._lengths[track])
        return Spans(edge, self._turned(edge, span)).sorted()

    def along_edges(self, edge: Ints, span: Floats) -> Floats:
        """As `to_edges`, but row for row: a span that runs over its edge's start sticks out past one of the ends."""
        track = self.of_edge[edge]
        span = span + self.shift[track, None]
        return self._turned(edge, span - (self._lengths[track] * (span[:, 0] >= self._lengths[track]))[:, None])

    def to_tracks(self, spans: Spans) -> Spans:
        track = self.of_edge[spans.edge]
        shift, length = self.shift[track], self._lengths[track]
        return _wrapped(Spans(track, self._turned(spans.edge, spans.span)), (length - shift) * (shift > 0), length)

    def _turned(self, edge: Ints, span: Floats) -> Floats:
        return np.where(self.backwards[edge, None], self._lengths[edge, None] - span[:, ::-1], span)

    def _breadth(self, track: Ints, at: Floats) -> Floats:
        assert self._given.breadth is not None
        row, edge = self.edges_of(track)
        breadth = np.zeros(len(track))
        own = np.where(self.backwards[edge], self._lengths[edge] - at[row], at[row])
        np.maximum.at(breadth, row, self._given.breadth(edge, own) * (self.shift[track] == 0)[row])
        return breadth


def _quiet_starts(a: Arrangement, strokes: Strokes, closed: Bools) -> Floats:
    """On each closed edge with a crossing, the middle of its longest piece; 0 on all others."""
    shift = np.zeros(len(closed))
    for edge in np.flatnonzero(closed & (np.diff(a.start) > 0)).tolist():
        at, length = a.at[a.start[edge] : a.start[edge + 1]] * strokes.scale, strokes.lines.lengths[edge]
        pieces = np.diff(at, append=at[0] + length)
        shift[edge] = (at + pieces / 2)[pieces.argmax()] % length
    return shift


def _restarted(lines: Polylines, shift: Floats) -> Polylines:
    """Closed lines that start `shift` further along. The result is for measuring: it has lost track of its cubics."""
    moved = np.flatnonzero(shift)
    if not len(moved):
        return lines
    # A line that moves gains a point: the segment that holds its new start is both its first and its last.
    counts, first = np.diff(lines.start) + (shift > 0), np.zeros(len(shift), np.intp)
    first[moved] = lines.segment_at(moved, shift[moved]) - lines.start[moved]
    edge, step = ranges(first, counts)
    lap, step = np.divmod(step, np.where(shift > 0, counts - 2, counts)[edge])
    source, start = lines.start[edge] + step, offsets(counts)
    points, at = lines.points[source], lines.at[source] + lap * lines.lengths[edge] - shift[edge]
    points[start[moved]] = points[start[moved + 1] - 1] = lines.point_at(moved, shift[moved])
    at[start[moved]], at[start[moved + 1] - 1] = 0, lines.lengths[moved]
    return Polylines(points, start, edge, at, lines.cubic[source], lines.span[source], lines.error[source])


def _wrapped(spans: Spans, shift: Floats, length: Floats) -> Spans:
    """Spans moved on by `shift` round closed edges. One that then runs over its edge's start is cut in two."""
    closed = shift > 0
    if not closed.any():
        return spans
    span = spans.span + shift[:, None]
    before, after = ~closed | (span[:, 0] < length), closed & (span[:, 1] > length)
    parts = [np.minimum(span, length[:, None])[before], np.maximum(span - length[:, None], 0)[after]]
    return Spans(np.r_[spans.edge[before], spans.edge[after]], np.concatenate(parts))
