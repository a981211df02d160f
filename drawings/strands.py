"""Strands: paths through vertices that have just two edges.

Edges on one line count once. A strand ends where its look would have to change, so that no colour, width, dash or
direction is lost by drawing it as one edge.
"""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .arrays import Bools, Ints
from .looks import EdgeLook, Label

PLAIN = EdgeLook()


class Strand(NamedTuple):
    """The edges of the original drawing that make up one edge, in order along it."""

    edges: list[int]
    backwards: list[bool]  # per edge: it runs against the strand
    vertices: list[int]  # one more than edges
    closed: bool = False  # it has no ends: its first vertex is like any other

    @property
    def inner_vertices(self) -> list[int]:
        return self.vertices[0 if self.closed else 1 : -1]

    def turned_to(self, place: int) -> "Strand":
        """The same closed strand, starting with another of its edges."""
        edges, backwards = self.edges[place:] + self.edges[:place], self.backwards[place:] + self.backwards[:place]
        return Strand(edges, backwards, self.vertices[place:-1] + self.vertices[: place + 1], True)


class Lines:
    """A drawing's edges, taken line by line. Tip 2e is the source of edge e, and tip 2e + 1 its target."""

    def __init__(self, ends: Ints, line_of: Ints, runs_backwards: Bools, looks: Mapping[int, EdgeLook]) -> None:
        self.vertex, self.line_of, self.looks = ends.ravel().tolist(), line_of.tolist(), looks
        self.runs_backwards = runs_backwards.tolist()
        self.members: dict[int, list[int]] = {}
        for edge, line in enumerate(self.line_of):
            self.members.setdefault(line, []).append(edge)

    def strands(self) -> list[Strand]:
        """Each has the direction of its lowest edge, and they come in the order of those."""
        joints, found = self._joints(), []
        joined: set[int] = set()
        for edge, line in enumerate(self.line_of):
            if line not in joined:
                found.append(strand := self._through(edge, joints))
                joined.update(strand.edges if len(strand.edges) > 1 else ())
        return found

    def look(self, strand: Strand) -> EdgeLook:
        """A strand keeps the arrowheads at its two ends, and its first label."""
        look = self.looks.get(strand.edges[0], PLAIN)
        if len(strand.edges) == 1:
            return look
        tail = self._arrow(2 * strand.edges[0] + strand.backwards[0])
        head = self._arrow(2 * strand.edges[-1] + 1 - strand.backwards[-1])
        return replace(look, tail=tail, head=head, label=next(iter(self.labels(strand)), None))

    def labels(self, strand: Strand) -> list[Label]:
        edges = (edge for line in strand.edges for edge in self.members.get(line, [line]))
        return [label for edge in edges if (label := self.looks.get(edge, PLAIN).label)]

    def _joints(self) -> dict[int, int]:
        """For each tip at which a strand runs on, the tip that it runs on from."""
        tips: dict[int, list[int]] = {}
        for line in self.members:
            for tip in (2 * line, 2 * line + 1):
                tips.setdefault(self.vertex[tip], []).append(tip)
        pairs = [pair for pair in tips.values() if len(pair) == 2 and self._runs_on(*pair)]
        return {a: b for pair in pairs for a, b in (pair, pair[::-1])}

    def _runs_on(self, arriving: int, leaving: int) -> bool:
        if arriving // 2 == leaving // 2 or len(self._pens(arriving // 2) | self._pens(leaving // 2)) > 1:
            return False
        return (self._arrow(arriving ^ 1), self._arrow(arriving)) == (self._arrow(leaving), self._arrow(leaving ^ 1))

    def _pens(self, line: int) -> set[Hashable]:
        looks = (self.looks.get(edge, PLAIN) for edge in self.members[line])
        return {(look.colour, 1 if look.width is None else look.width, look.dash or "solid") for look in looks}

    def _arrow(self, tip: int) -> str | None:
        """The arrowhead that any edge of a line has at one of its tips."""
        for edge in self.members[tip // 2]:
            look = self.looks.get(edge, PLAIN)
            arrow = look.head if tip % 2 != self.runs_backwards[edge] else look.tail
            if arrow not in (None, "none"):
                return arrow
        return None

    def _through(self, edge: int, joints: Mapping[int, int]) -> Strand:
        """Walk back to where the edge's strand starts, then along it, noting the tip at which each edge is entered."""
        first = 2 * edge
        while first in joints and (first := joints[first] ^ 1) != 2 * edge:
            pass
        entries = [first]
        while (onward := joints.get(entries[-1] ^ 1, first)) != first:
            entries.append(onward)
        edges, backwards = np.divmod(entries, 2)
        vertices = [self.vertex[tip] for tip in (*entries, entries[-1] ^ 1)]
        return Strand(edges.tolist(), (backwards > 0).tolist(), vertices, closed=first in joints)
