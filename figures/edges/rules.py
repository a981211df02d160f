"""Which chains of strokes are edges.

An edge is held at both ends: by a vertex, by an arrowhead, or by other edges that it merges with. Grids, hatching and
the series of a line chart are no edges, however they end. Where a part of the page has no edges of this kind, its
strokes that are not furniture are taken as they are, as in a knot. In doubt a stroke is left alone.
"""

from functools import cached_property

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, component_labels, norm
from .chains import Chains
from .ends import Ends
from .traces import Traces
from .vertices import SHAPE, TEXT, Passes, Vertices

SHORTEST = 5.0  # in stroke widths
GRID_LINES, HATCH_LINES, SERIES_MARKS = 3, 5, 4  # the fewest of each that make one


class Rules:
    def __init__(
        self, t: Traces, ends: Ends, vertices: Vertices, cycles: Bools, chains: Chains, passes: Passes
    ) -> None:
        self.t, self.ends, self.vertices, self.cycles, self.chains, self.passes = (
            t,
            ends,
            vertices,
            cycles,
            chains,
            passes,
        )
        self.count = len(chains.links)
        self.chain_of = np.full(t.count, -1)  # per trace
        for number, links in enumerate(chains.links):
            self.chain_of[[link.trace for link in links]] = number
        self.traces = np.flatnonzero(self.chain_of >= 0)
        self.lead = np.array([links[0].trace for links in chains.links], np.intp)
        self.ring = chains.ends[:, 0] < 0
        self.length, self.width = self._total(t.length), t.width[self.lead]
        # Per chain and end. A ring's -1 picks the value that is appended.
        self.vertex = np.r_[chains.vertex, -1][chains.ends]
        self.kind = np.r_[vertices.kind, -1][self.vertex]
        self.touching = np.r_[chains.touching, False][chains.ends]
        self.joint = np.r_[chains.joint, -1][chains.ends]
        self.point = np.vstack([ends.point, [0, 0]])[chains.ends]
        self.is_line = ~self.ring & (self.length <= norm(self.point[:, 1] - self.point[:, 0]) * (1 + 1e-4))
        self.rectilinear = self._total(~t.rectilinear) == 0
        self.level_line = self.is_line & self.rectilinear

    def _total(self, per_trace: np.ndarray) -> Floats:
        return np.bincount(self.chain_of[self.traces], per_trace[self.traces], self.count).astype(float)

    def edges(self) -> Bools:
        t = self.t
        role = t.role[self.lead]
        eligible = (role == "") & (self.length > SHORTEST * self.width) & ~self._patterns()
        found = (role == "edge") | (eligible & self.cycles[self.lead]) | self._held(eligible & ~self.ring)
        found &= (role == "edge") | ~self._series(found)
        return found | self._free(eligible & ~found, found)

    def _patterns(self) -> Bools:
        """Grids and hatching: families of parallel lines in one pen, most of which do not join two vertices."""
        lines = np.flatnonzero(self.is_line)
        chord = self.point[lines, 1] - self.point[lines, 0]
        # The lines of a grid also start and stop level with one another.
        along = np.take_along_axis(self.point[lines], np.abs(chord).argmax(axis=1)[:, None, None], axis=2)[..., 0]
        span = np.round(np.sort(along, axis=1) / 2) * self.level_line[lines, None]
        family, size = _families(self.t.pen_kind[self.lead[lines]], _slope(self.point[lines]), span)
        arrowed = np.r_[self.ends.arrowed, False][self.chains.ends[lines]].any(axis=1)
        by_text = (self.vertex[lines] >= 0).all(axis=1) & (arrowed | ~self.level_line[lines])
        joined = (self.kind[lines] == SHAPE).all(axis=1) | by_text
        many = size >= np.where(self.level_line[lines], GRID_LINES, HATCH_LINES)
        loose = np.bincount(family, joined)[family] < 0.5 * size
        pattern = np.zeros(self.count, bool)
        pattern[lines] = many & loose & (self.level_line[lines] | ~joined)
        return pattern

    def _held(self, eligible: Bools) -> Bools:
        """The chains that are held at both ends."""
        at_vertex = self.vertex >= 0
        at_vertex &= ~(self.is_line & (self.vertex[:, 0] == self.vertex[:, 1]))[:, None]
        # An arrow needs no vertex, unless it could be an axis.
        arrowed = np.r_[self.ends.arrowed, False][self.chains.ends] & ~self.rectilinear[:, None]
        direct = eligible & (at_vertex | arrowed).all(axis=1)

        # Other ends may rest on a stroke. Drop the chains with an end that rests on none that is left, until none has.
        chain, side = np.nonzero(eligible[:, None] & ~direct[:, None] & ~(at_vertex & (self.kind != TEXT)))
        traces = self.traces[eligible[self.chain_of[self.traces]]]
        row, trace = shapely.STRtree(self.t.curves[traces]).query(
            shapely.points(self.point[chain, side]), "dwithin", 0.3 + self.width[chain]
        )
        support = self.chain_of[traces[trace]]
        row, support = row[support != chain[row]], support[support != chain[row]]
        alive = direct | (eligible & ~self._near_axes)
        while True:
            resting = np.bincount(row, alive[support], len(chain)) > 0
            loose = chain[~resting & alive[chain]]
            if not len(loose):
                break
            alive[loose] = False

        # A network of such strokes must reach vertices, or it is a table or a frame.
        both = alive[chain[row]] & alive[support]
        network = component_labels(self.count, chain[row[both]], support[both])
        reached = ((self.kind == SHAPE) & self.touching & alive[:, None]).sum(axis=1)
        return direct | (alive & (np.bincount(network, reached, self.count)[network] >= 2))

    def _series(self, found: Bools) -> Bools:
        """The lines of a chart: they run from left to right through marks that no other edge meets."""
        lines, passes = self.t.lines, self.passes
        chain = self.chain_of[passes.trace]
        visits = np.concatenate(
            [
                np.column_stack([chain, passes.vertex]),
                *(np.column_stack([np.arange(self.count), self.vertex[:, side]]) for side in (0, 1)),
            ]
        )
        chain, vertex = np.unique(visits[(visits.min(axis=1) >= 0) & found[visits[:, 0]]], axis=0).T
        shared = np.bincount(vertex)[vertex] > 1
        marks = np.bincount(chain, minlength=self.count)
        private = np.bincount(chain, shared, self.count) <= marks / 4
        rightwards, leftwards = (
            self._total(np.bincount(lines.edge, way * lines.direction[:, 0] > 0, self.t.count)) for way in (1, -1)
        )
        return (marks >= SERIES_MARKS) & private & (np.minimum(rightwards, leftwards) == 0) & self._near_axes

    @cached_property
    def _bounds(self) -> tuple[Floats, Floats]:
        low, high = np.full((self.count, 2), np.inf), np.full((self.count, 2), -np.inf)
        np.minimum.at(low, self.chain_of[self.traces], self.t.low[self.traces])
        np.maximum.at(high, self.chain_of[self.traces], self.t.high[self.traces])
        return low, high

    @cached_property
    def _near_axes(self) -> Bools:
        """The chains in a plot: those beside an axis, which is a level stroke with ticks or an arrowhead."""
        t, (low, high) = self.t, self._bounds
        level = np.flatnonzero(t.stroked & t.rectilinear)
        ticks = level[t.is_line[level] & (t.length[level] < 12)]
        axes = level[t.size[level] > 40]
        ticked = (
            np.bincount(shapely.STRtree(t.curves[ticks]).query(t.curves[axes], "dwithin", 1.0)[0], minlength=len(axes))
            >= 3
        )
        free_arrow = self.ends.arrowed & (self.chains.vertex[np.arange(len(self.ends.trace)) ^ 1] < 0)
        axes = axes[ticked | np.isin(axes, self.ends.trace[free_arrow]) | (t.role[axes] == "other")]
        # An axis claims the square beside it, on either side.
        reach = (t.high - t.low)[axes]
        grow = np.where(reach < 1, reach[:, ::-1], 0) + 0.1 * t.size[axes, None]
        plots = shapely.box(*(t.low[axes] - grow).T, *(t.high[axes] + grow).T)
        inside = shapely.STRtree(shapely.points((low + high) / 2)).query(plots, "contains")[1]
        return np.isin(np.arange(self.count), inside)

    def _free(self, eligible: Bools, found: Bools) -> Bools:
        """Strokes that cross in a part of the page that has neither a graph nor axes."""
        t, (low, high) = self.t, self._bounds
        free = eligible & (norm(high - low) > 2 * SHORTEST * self.width + 8) & ~self._near_axes
        free &= self._total(~self._hatched()) > 0
        outline = np.isin(self.lead, self.vertices.trace)
        free &= ~(self.ring & (self.rectilinear | t.is_box[self.lead]) & outline)
        free &= ~(outline & t.filled[self.lead]) & ~np.isin(
            self.lead, np.r_[self.vertices.trace, -1][self.vertex[found]]
        )
        # A simple ring round a label is a set or a vertex.
        labels = shapely.STRtree(shapely.points(self.vertices.centre[self.vertices.kind == TEXT]))
        rings = np.flatnonzero(free & outline)
        free[rings[labels.query(t.areas[self.lead[rings]], "contains")[0]]] = False
        # Level lines are furniture, unless slanted strokes meet both their ends, as in a graph without marks.
        slanted_joints = self.joint[free & ~self.rectilinear & ~self.ring]
        bent = self.length > 1.01 * (high - low).sum(axis=1)
        free &= ~self.rectilinear | bent | np.isin(self.joint, slanted_joints).all(axis=1)

        graph = self._graphs(found)
        graph_low, graph_high = np.full_like(low, np.inf), np.full_like(high, -np.inf)
        np.minimum.at(graph_low, graph[found], low[found])
        np.maximum.at(graph_high, graph[found], high[found])
        real = np.bincount(graph[found], minlength=self.count) >= 2
        graphs = shapely.STRtree(shapely.box(*graph_low[real].T, *graph_high[real].T))
        free[graphs.query(shapely.box(*low.T, *high.T))[0]] = False

        traces = self.traces[(free | found)[self.chain_of[self.traces]]] if free.any() else self.traces[:0]
        mine = traces[free[self.chain_of[traces]]]
        crossing = mine[shapely.STRtree(t.curves[traces]).query(t.curves[mine], "crosses")[0]]
        tangled = mine[~shapely.is_simple(t.curves[mine])]
        return np.isin(np.arange(self.count), self.chain_of[np.r_[crossing, tangled]])

    def _hatched(self) -> Bools:
        """Per trace: it is one of many parallel lines in one pen. A cross-hatch's lines may meet, and be chained."""
        t = self.t
        lines = np.flatnonzero(t.stroked & t.is_line)
        _, size = _families(t.pen_kind[lines], _slope(t.ends[lines]))
        return np.isin(np.arange(t.count), lines[size >= HATCH_LINES])

    def _graphs(self, found: Bools) -> Ints:
        """A label for each chain, equal for edges that vertices connect."""
        chain, side = np.nonzero(found[:, None] & (self.vertex >= 0))
        passing = found[self.chain_of[self.passes.trace]]
        chain = np.r_[chain, self.chain_of[self.passes.trace[passing]]]
        vertex = np.r_[self.vertex[chain[: len(side)], side], self.passes.vertex[passing]]
        return component_labels(self.count + len(self.vertices.kind), chain, self.count + vertex)[: self.count]


def _slope(ends: Floats) -> Floats:
    """Of lines between these ends, in half degrees."""
    x, y = (ends[:, 1] - ends[:, 0]).T
    return np.round(np.degrees(np.arctan2(y, x)) * 2) % 360


def _families(*keys: np.ndarray) -> tuple[Ints, Ints]:
    """For each row, a number that it shares with those of equal keys, and how many those are."""
    _, family, size = np.unique(np.column_stack(keys), axis=0, return_inverse=True, return_counts=True)
    return family.reshape(-1), size[family.reshape(-1)]
