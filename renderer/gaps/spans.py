"""Parts of edges, each from one distance along its edge to another."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints


class Spans(NamedTuple):
    edge: Ints
    span: Floats  # (spans, 2)

    @classmethod
    def none(cls) -> Spans:
        return cls(np.empty(0, np.intp), np.empty((0, 2)))

    def take(self, rows: Ints | Bools) -> Spans:
        return Spans(self.edge[rows], self.span[rows])

    def sorted(self) -> Spans:
        return self.take(np.lexsort((self.span[:, 0], self.edge)))

    def joined(self, within: Floats | float) -> tuple[Spans, Ints, Ints]:
        """Spans that overlap, or start `within` so much of an earlier one's end, become one.

        The result is sorted. With it come the spans here that set each of its two ends, and the one there that took
        in each span here.
        """
        order = np.lexsort((self.span[:, 0], self.edge))
        edge, (low, high) = self.edge[order], self.span[order].T
        # Ranks rise from one edge to the next, so one running maximum finds the furthest end so far on each.
        by_end = np.lexsort((high, edge))
        furthest = by_end[np.maximum.accumulate(np.argsort(by_end))]
        opens = np.ones(len(order), bool)
        near = np.broadcast_to(within, len(order))[order]
        opens[1:] = (edge[1:] != edge[:-1]) | (low[1:] - high[furthest[:-1]] > near[1:])
        ends = order[np.column_stack([np.flatnonzero(opens), furthest[np.roll(opens, -1)]])]
        taken_by = np.empty(len(order), np.intp)
        taken_by[order] = np.cumsum(opens) - 1
        return Spans(edge[opens], self.span[ends, (0, 1)]), ends, taken_by

    def hold(self, edge: Ints, low: Floats, high: Floats) -> Bools:
        """Whether each part `low..high` of an edge lies within one of these spans, which are sorted and disjoint."""
        if not len(self.edge):
            return np.zeros(len(edge), bool)
        # numpy orders complex numbers by their real parts first.
        row = np.maximum(np.searchsorted(self.edge + 1j * self.span[:, 0], edge + 1j * low, "right") - 1, 0)
        return (self.edge[row] == edge) & (self.span[row, 0] <= low) & (high <= self.span[row, 1])
