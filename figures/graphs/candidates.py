"""The chains of a page, measured for the rules that choose edges among them."""

from functools import cached_property

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, norm
from ..lines.ends import Ends
from ..lines.traces import Traces
from .chains import Chains
from .passes import Passes
from .scale import Scale, bounds_by
from .vertices import SHAPE, TEXT, Vertices

RESTING = 0.3  # in units: how far an end may be from a stroke that it rests on, beyond its own width
CORNER_STROKES = 4  # as many as meet nowhere on the border of a grid or of hatching
OUTSIZE = 3.0  # in a stroke's lengths: a larger shape is its vertex only if they touch
SMALL = 70.0  # in units: the largest symbol, from corner to corner
LEVEL_SHARE = 0.75  # of the length of the strokes in wiring or a tree


class Candidates:
    """The arrays have a row for each chain."""

    def __init__(self, t: Traces, ends: Ends, vertices: Vertices, chains: Chains, passes: Passes, scale: Scale) -> None:
        self.t, self.ends, self.vertices, self.chains, self.passes = t, ends, vertices, chains, passes
        self.count = len(chains.links)
        self.chain_of = np.full(t.count, -1)  # per trace
        for number, links in enumerate(chains.links):
            self.chain_of[[link.trace for link in links]] = number
        self.traces = np.flatnonzero(self.chain_of >= 0)
        self.lead = np.array([links[0].trace for links in chains.links], np.intp)
        self.scale, self.figure, self.unit = scale, scale.figure[self.lead], scale.unit[self.lead]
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
        return bounds_by(self.chain_of[self.traces], self.t.low[self.traces], self.t.high[self.traces], self.count)

    @cached_property
    def supports(self) -> tuple[Ints, Ints, Ints]:
        """Where an end that touches no vertex rests on another chain: its chain, which end it is, and that other."""
        chain, side = np.nonzero(~self.ring[:, None] & ~(self.touching & (self.kind == SHAPE)))
        ends = self.chains.ends[chain, side]
        tips = shapely.linestrings(np.stack([self.ends.point[ends], self.ends.tip[ends] + 1e-9], axis=1))
        row, trace = shapely.STRtree(self.t.curves[self.traces]).query(
            tips, "dwithin", (RESTING * self.unit + self.width)[chain]
        )
        other = self.chain_of[self.traces[trace]]
        apart = other != chain[row]
        return chain[row[apart]], side[row[apart]], other[apart]

    @cached_property
    def resting(self) -> Bools:
        """Per chain and end."""
        resting = np.zeros((self.count, 2), bool)
        resting[self.supports[:2]] = True
        return resting

    @cached_property
    def aimed(self) -> Bools:
        """Per chain and end: it touches its vertex, or would if it went straight on."""
        aimed = self.touching & (self.vertex >= 0)
        short = (self.vertex >= 0) & ~aimed
        end, vertex, vertices = self.chains.ends[short], self.vertex[short], self.vertices
        point = self.ends.point[end]
        way = norm(vertices.centre[vertex] - point)[:, None] * self.ends.heading[end]
        # A label may have more glyphs than the one that was nearest.
        room = np.where(vertices.kind[vertex] == TEXT, vertices.sides[vertex, 1], vertices.rim[vertex])
        rays = shapely.linestrings(np.stack([point, point + way], axis=1))
        aimed[short] = shapely.dwithin(vertices.area[vertex], rays, room)
        too_large = np.r_[norm(vertices.sides), 0][self.vertex] > OUTSIZE * self.length[:, None]
        aimed &= self.touching | ~too_large | (self.kind == TEXT)
        return aimed

    @cached_property
    def named(self) -> Bools:
        """Per chain and end: its vertex is a shape with text in it."""
        is_text = self.vertices.kind == TEXT
        holders = shapely.STRtree(shapely.points(self.vertices.centre[is_text])).query(self.vertices.area, "contains")[
            0
        ]
        return np.isin(self.vertex, holders[~is_text[holders]])

    @cached_property
    def edges_in(self) -> Floats:
        """How many strokes it is split into at the vertices that it passes."""
        return self.total(np.bincount(self.midway.trace, minlength=self.t.count)) + ~self.ring

    @cached_property
    def midway(self) -> Passes:
        """The passes through vertices other than those at a chain's ends."""
        return self.passes.take(
            (self.vertex[self.chain_of[self.passes.trace]] != self.passes.vertex[:, None]).all(axis=1)
        )

    @cached_property
    def size(self) -> Floats:
        return norm(np.subtract(*self.bounds))

    @cached_property
    def small(self) -> Bools:
        return self.size <= SMALL * self.unit

    @cached_property
    def between_corners(self) -> Bools:
        """Several strokes meet at each of its ends, as at the vertices of a graph that has no marks."""
        return (np.r_[np.bincount(self.chains.joint), 0][self.joint] >= CORNER_STROKES).all(axis=1)

    @cached_property
    def resting_on_itself(self) -> Bools:
        return norm(self.point[:, 1] - self.point[:, 0]) <= 2 * self.width

    def leads_from_a_label(self, edges: Bools) -> Bools:
        """One end is at text that no other of these edges meets, and the other is at none."""
        at_text = (self.kind == TEXT) & ~self.resting & ~np.r_[self.chains.by_a_shape, False][self.chains.ends]
        others = np.bincount(self.vertex[edges[:, None] & at_text], minlength=len(self.vertices.kind) + 1)[self.vertex]
        return (at_text.sum(axis=1) == 1) & (at_text & ~self.arrowed & (others == edges[:, None])).any(axis=1)

    def mostly_level(self, chains: Bools) -> Bools:
        """Per chain: in its figure these chains run parallel to the page's sides, for the most part."""
        level = self.total(self.t.length * self.t.rectilinear)
        return self.in_figure(chains * level) >= LEVEL_SHARE * self.in_figure(chains * self.length)

    def having(self, chains: Ints) -> Bools:
        """Per chain: it is among these."""
        return np.bincount(chains[chains >= 0], minlength=self.count) > 0

    def in_figure(self, values: np.ndarray) -> Floats:
        """Per chain: the sum of these values over the chains of its figure."""
        return np.bincount(self.figure, values)[self.figure].astype(float)
