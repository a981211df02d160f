"""The connected components of the edge crossing graph: sets of edges that cross only one another."""

import numpy as np

from ..drawings.arrays import Floats, Ints, component_labels, offsets, renumber
from ..drawings.crossings.arrangement import Arrangement


class Components:
    def __init__(self, arrangement: Arrangement) -> None:
        a = self.arrangement = arrangement
        self.of_edge = renumber(component_labels(a.edges, a.edge, a.edge[a.members[a.first[a.crossing]]]))
        self.of_passage = self.of_edge[a.edge]
        self.of_crossing = self.of_passage[a.members[a.first[:-1]]]
        self.count = int(self.of_edge.max(initial=0)) + 1
        self.size = np.bincount(self.of_passage, minlength=self.count)  # in passages
        self._passages, self._start = np.argsort(self.of_passage, kind="stable"), offsets(self.size)

    def passages(self, component: int) -> Ints:
        return self._passages[self._start[component] : self._start[component + 1]]

    def total(self, passages: Ints, amounts: np.ndarray | None = None) -> Floats:
        """Per component, the sum of `amounts` (or of ones) at these passages."""
        return np.bincount(self.of_passage[passages], amounts, self.count).astype(float)
