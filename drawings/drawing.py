"""A graph with a place for every vertex and a route for every edge."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from .arrays import Bools, Floats, Ints, norm
from .coincidence import first_on_line
from .errors import some
from .looks import EdgeLook, Frame, VertexLook
from .polylines import Polylines, flatten
from .routes import Paths, Route, fan, reverse
from .strand_routes import strand_routes
from .strands import PLAIN, Lines, Strand

ROUNDING = 0.02  # in points: what programs lose when they write a figure's coordinates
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
    finished: bool = False  # these are the edges of a finished figure: rounded, in points, with vertices of some size
    blur: float = 0.0  # crossings this close together are one junction
    covered: Callable[[Floats], Bools] | None = None  # which of these points lie under a vertex, where nothing crosses
    parts: Sequence[Strand] = ()  # after `strands`: per edge, the edges of the original that it is made of
    z: Floats | None = None  # per vertex, if the input has a third coordinate; NaN where it gives no usable one
    # For one figure of a page: the numbers by which users know its crossings, which count those of the whole page.
    crossing_numbers: Callable[[], Ints] | None = None

    def __repr__(self) -> str:
        return f"<Drawing {self.name!r}: {len(self.ids)} vertices, {len(self.ends)} edges>"

    def edge_name(self, edge: int) -> str:
        source, target = self.ends[edge]
        return f"edge {edge} ({self.ids[source]}-{self.ids[target]})"

    def crossing_names(self, crossings: Iterable[int]) -> list[int]:
        """The numbers to give in a message."""
        return [int(self.crossing_numbers()[each] if self.crossing_numbers else each) for each in crossings]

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

    def strands(self) -> "Drawing":
        """The same drawing with each path through vertices of just two edges as one smooth edge.

        A path ends where the edges' colour, width, dashes or direction change. The vertices along it stay, unseen
        unless they have a label or a look of their own.
        """
        lines = Lines(self.ends, self.line_of, self.runs_backwards, self.edge_looks)
        found = lines.strands()
        if len(found) == len(self.ends) or self.parts:
            return self
        found, routes = strand_routes(found, self.paths, self._direct, self.size, self.tolerance, self._leeway)
        unseen = {vertex: VertexLook("none") for strand in found for vertex in strand.inner_vertices}
        own_looks = {vertex: look for vertex, look in self.vertex_looks.items() if look != VertexLook()}
        texts = (list(dict.fromkeys(label.text for label in lines.labels(s))) for s in found if len(s.edges) > 1)
        lost = [repr(text) for own in texts for text in own[1:]]
        return replace(
            self,
            ends=np.array([(strand.vertices[0], strand.vertices[-1]) for strand in found], np.intp),
            routes={e: routes[e] for e, s in enumerate(found) if len(s.edges) > 1 or s.edges[0] in self.routes},
            vertex_looks=unseen | own_looks,
            edge_looks={e: look for e, strand in enumerate(found) if (look := lines.look(strand)) != PLAIN},
            warnings=[*self.warnings, *[f"a strand shows only its first label; left out: {some(lost)}"] * bool(lost)],
            parts=found,
        )

    def runs_through(self, edge: Ints, vertex: Ints) -> Bools:
        """Whether each vertex is one of those along its edge, which is then a strand."""
        return self._strand_through[vertex] == edge

    @property
    def _direct(self) -> Bools:
        """The edges that run straight from centre to centre, whether or not a route says so."""
        paths, first = self.paths, self.paths.start[:-1]
        centred = (norm(paths.control[first, ::3] - self.positions[self.ends]) <= self.tolerance).all(axis=1)
        return centred & paths.straight[first] & (np.diff(paths.start) == 1)

    @cached_property
    def _strand_through(self) -> Ints:
        through = np.full(len(self.ids), -1)
        for edge, strand in enumerate(self.parts):
            through[strand.inner_vertices] = edge
        return through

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

    @property
    def _leeway(self) -> float:
        """How far apart two places may be that a finished figure's author meant to be one."""
        return max(self.blur, ROUNDING * self.finished)

    @cached_property
    def _lines(self) -> tuple[Ints, Bools]:
        return first_on_line(self.polylines, max(self._leeway, 4 * self.tolerance))
