"""The chains of a page, measured for the rules that choose edges among them."""

from functools import cached_property

import numpy as np

from ...drawings.arrays import Floats, norm
from ..lines.ends import Ends
from ..lines.traces import Traces
from .chains import Chains
from .passes import Passes
from .vertices import Vertices


class Candidates:
    """The arrays have a row for each chain."""

    def __init__(self, t: Traces, ends: Ends, vertices: Vertices, chains: Chains, passes: Passes) -> None:
        self.t, self.ends, self.vertices, self.chains, self.passes = t, ends, vertices, chains, passes
        self.count = len(chains.links)
        self.chain_of = np.full(t.count, -1)  # per trace
        for number, links in enumerate(chains.links):
            self.chain_of[[link.trace for link in links]] = number
        self.traces = np.flatnonzero(self.chain_of >= 0)
        self.lead = np.array([links[0].trace for links in chains.links], np.intp)
        self.ring = chains.ends[:, 0] < 0
        self.length, self.width = self.total(t.length), t.width[self.lead]
        # Per chain and end. A ring's -1 picks the value that is appended.
        self.vertex = np.r_[chains.vertex, -1][chains.ends]
        self.kind = np.r_[vertices.kind, -1][self.vertex]
        self.touching = np.r_[chains.touching, False][chains.ends]
        self.arrowed = np.r_[ends.arrowed, False][chains.ends]
        self.joint = np.r_[chains.joint, -1][chains.ends]
        self.point = np.vstack([ends.point, [0, 0]])[chains.ends]
        self.is_line = ~self.ring & (self.length <= norm(self.point[:, 1] - self.point[:, 0]) * (1 + 1e-4))
        self.rectilinear = self.total(~t.rectilinear) == 0
        self.level_line = self.is_line & self.rectilinear

    def total(self, per_trace: np.ndarray) -> Floats:
        return np.bincount(self.chain_of[self.traces], per_trace[self.traces], self.count).astype(float)

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        low, high = np.full((self.count, 2), np.inf), np.full((self.count, 2), -np.inf)
        np.minimum.at(low, self.chain_of[self.traces], self.t.low[self.traces])
        np.maximum.at(high, self.chain_of[self.traces], self.t.high[self.traces])
        return low, high
