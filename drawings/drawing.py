"""A graph with a place for every vertex and a route for every edge."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from .arrays import Bools, Floats, Ints, norm
from .coincidence import first_on_line
from .looks import EdgeLook, Frame, VertexLook
from .polylines import Polylines, flatten
from .routes import Paths, Route, fan, reverse

FAN_SPACING = 0.025  # between the middles of fanned edges, as a share of the drawing's size


@dataclass(frozen=True, eq=False, repr=False)
class Drawing:
    """Made by `read`, `from_networkx` or `from_segments`. Edges are numbered from 0 in the input's order."""

    ids: Sequence[str]  # of the vertices
    positions: Floats  # (vertices, 2)
    ends: Ints  # (edges, 2): source and target
    routes: Mapping[int, Route] = field(default_factory=dict)  # other edges run from centre to centre
    vertex_looks: Mapping[int, VertexLook] = field(default_factory=dict)
    edge_looks: Mapping[int, EdgeLook] = field(default_factory=dict)
    frames: Sequence[Frame] = ()
    y_down: bool = False
    name: str = "drawing"  # for messages: the file's name, if there was one
    warnings: Sequence[str] = ()
    # The edges of a finished figure have rounded coordinates, and vertices of some size.
    blur: float = 0.0  # crossings this close together are one junction
    covered: Callable[[Floats], Bools] | None = None  # which of these points lie under a vertex, where nothing crosses

    def __repr__(self) -> str:
        return f"<Drawing {self.name!r}: {len(self.ids)} vertices, {len(self.ends)} edges>"

    def edge_name(self, edge: int) -> str:
        source, target = self.ends[edge]
        return f"edge {edge} ({self.ids[source]}-{self.ids[target]})"

    def fanned(self) -> "Drawing":
        """The same drawing with parallel edges that have no routes bowed apart."""
        bundles = defaultdict(list)
        for edge, (source, target) in enumerate(self.ends.tolist()):
            if source != target and edge not in self.routes:
                bundles[min(source, target), max(source, target)].append(edge)
        routes = dict(self.routes)
        for (low, high), edges in bundles.items():
            if len(edges) > 1:
                arcs = fan(self.positions[low], self.positions[high], len(edges), FAN_SPACING * self.size)
                routes |= {
                    e: arc if self.ends[e, 0] == low else reverse(arc) for e, arc in zip(edges, arcs, strict=True)
                }
        return replace(self, routes=routes)

    @cached_property
    def _controls(self) -> Floats:
        return np.concatenate([self.positions, *(route.reshape(-1, 2) for route in self.routes.values())])

    @cached_property
    def size(self) -> float:
        """About the diameter, measured so that turning the drawing does not change it."""
        points = self._controls
        return float(2 * norm(points - points.mean(axis=0)).max()) if len(points) else 0.0

    @cached_property
    def tolerance(self) -> float:
        """Points closer than this differ only by rounding, which grows with the distance from the origin."""
        return max(1e-12 * self.size, 1e-14 * float(np.abs(self._controls).max(initial=0)))

    @cached_property
    def paths(self) -> Paths:
        return Paths.of(self.positions[self.ends], self.routes, self.tolerance)

    @cached_property
    def polylines(self) -> Polylines:
        return flatten(self.paths, self.size, self.tolerance)

    @property
    def line_of(self) -> Ints:
        """Per edge, the first edge with the same route in either direction, which stands for it in a casing."""
        return self._lines[0]

    @property
    def runs_backwards(self) -> Bools:
        """Per edge, whether it runs against the first edge of its line."""
        return self._lines[1]

    @cached_property
    def coincident(self) -> list[list[int]]:
        """The edges of each line that has more than one."""
        lines: dict[int, list[int]] = {}
        later = np.flatnonzero(self.line_of != np.arange(len(self.ends)))
        for first, edge in zip(self.line_of[later].tolist(), later.tolist(), strict=True):
            lines.setdefault(first, [first]).append(edge)
        return sorted(lines.values())

    @cached_property
    def _lines(self) -> tuple[Ints, Bools]:
        return first_on_line(self.polylines, max(self.blur, 4 * self.tolerance))
