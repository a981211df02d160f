"""The crossings of a drawing, as flat arrays of passages.

A crossing is a point with two or more passages, and a passage is one edge's way through it. A junction is
a crossing with more than two. A casing makes one passage of each crossing the bridge.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints, component_labels, offsets, renumber, starts
from ..drawing import Drawing
from ..errors import InputError, plural, some
from .curve_hits import settle
from .intersections import Survey, survey
from .slivers import plane_order

MOST_SMEAR = 1e3  # rounding moves a crossing along its edges by 1 / sin of the angle; believe this much


@dataclass(frozen=True, eq=False)
class Arrangement:
    """Passages are sorted by edge, then along it. Crossings are numbered by their first passage."""

    drawing: Drawing
    points: Floats  # per crossing
    edge: Ints  # per passage, as are the next five
    at: Floats  # the distance along the edge from its source
    length: Floats  # as a tunnel, in casing widths
    direction: Floats
    crossing: Ints
    allowed: Bools  # may be the bridge
    warnings: tuple[str, ...] = ()
    # Where a clearance has merged crossings: the arrangement without it, and for each of its passages
    # the one here that took it in (-1 if none did).
    unmerged: tuple[Arrangement, Ints] | None = None

    @property
    def edges(self) -> int:
        return len(self.drawing.ends)

    @cached_property
    def start(self) -> Ints:
        """Edge e has passages `start[e]:start[e + 1]`."""
        return starts(self.edge, self.edges)

    @cached_property
    def degree(self) -> Ints:
        """The number of passages of each crossing."""
        return np.bincount(self.crossing, minlength=len(self.points))

    @cached_property
    def first(self) -> Ints:
        """Crossing c has passages `members[first[c]:first[c + 1]]`."""
        return offsets(self.degree)

    @cached_property
    def members(self) -> Ints:
        return np.argsort(self.crossing, kind="stable")

    @cached_property
    def mate(self) -> Ints:
        """The other passage of the same crossing; -1 at a junction."""
        first = self.first[:-1][self.degree == 2]
        a, b = self.members[first], self.members[first + 1]
        mate = np.full(len(self.edge), -1)
        mate[a], mate[b] = b, a
        return mate

    @cached_property
    def pieces(self) -> Ints:
        """The passages p such that p + 1 is next on the same edge. A switch lies on such a piece."""
        return np.flatnonzero(self.edge[1:] == self.edge[:-1])


def arrange(drawing: Drawing) -> Arrangement:
    """Find the crossings. Those that coincide up to rounding become one junction."""
    try:
        found = survey(drawing)
    except InputError as error:
        raise InputError(f"{drawing.name}: {error}") from None
    hits = settle(drawing, found.hits)
    edge, at = drawing.polylines.edge[hits.segment].ravel(), hits.at.ravel()
    order = np.argsort(at, kind="stable")
    order = order[np.argsort(edge[order].astype(np.min_scalar_type(len(drawing.ends))), kind="stable")]
    edge, at, length = edge[order], at[order], 1 / np.clip(hits.sine, 1e-12, 1)[order // 2]

    smear = drawing.tolerance * np.minimum(length, MOST_SMEAR)
    fresh = np.ones(len(edge), bool)
    fresh[1:] = (edge[1:] != edge[:-1]) | (np.diff(at) > smear[1:] + smear[:-1])
    heads, passage = np.flatnonzero(fresh), np.empty(len(edge), np.intp)
    passage[order] = np.cumsum(fresh) - 1
    label = component_labels(len(heads), passage[::2], passage[1::2])
    length = np.maximum.reduceat(length, heads) if len(heads) else length

    # A loop no bigger than the rounding has collapsed into one passage, and crosses nothing.
    real = np.bincount(label, minlength=len(label))[label] > 1
    heads, length, label = heads[real], length[real], (np.cumsum(real) - 1)[label[real]]
    arrangement = Arrangement(
        drawing,
        points=hits.point[order[heads[label == np.arange(len(label))]] // 2],
        edge=edge[heads],
        at=at[heads],
        length=length,
        direction=hits.direction.reshape(-1, 2)[order[heads]],
        crossing=renumber(label),
        allowed=np.ones(len(heads), bool),
        warnings=_warnings(drawing, found),
    )
    stray = drawing.polylines.error
    return _made_plane(arrangement, stray[hits.segment[order[heads] // 2]].sum(axis=1)) if stray.any() else arrangement


def _made_plane(a: Arrangement, error: Floats) -> Arrangement:
    order = plane_order(a.pieces, a.mate, a.at, a.direction, error * a.length)
    _, first, crossing = np.unique(a.crossing[order], return_index=True, return_inverse=True)
    return replace(
        a,
        points=a.points[np.argsort(first)],
        length=a.length[order],
        direction=a.direction[order],
        crossing=renumber(first[crossing]),
    )


def _warnings(drawing: Drawing, found: Survey) -> tuple[str, ...]:
    notes = []
    if len(found.overlapping):
        names = some(map(drawing.edge_name, found.overlapping), 3)
        straight = [edge for edge in found.overlapping.tolist() if edge not in drawing.routes]
        twins = len(np.unique(np.sort(drawing.ends[straight], axis=1), axis=0)) < len(straight)
        notes.append(f"edges share a stretch, which is not cased: {names}" + "; --fan parts parallel ones" * twins)
    if count := len(found.run_over):
        names = some(repr(drawing.ids[vertex]) for vertex in found.run_over)
        notes.append(f"an edge runs through {plural(count, 'vertex', 'vertices')} that it does not end in: {names}")
    return tuple(notes)
