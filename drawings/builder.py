"""The one place where input becomes a Drawing, and so the one place that validates it."""

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NoReturn, TypeVar

import numpy as np

from . import limits
from .arrays import Floats, Ints, norm, offsets
from .drawing import Drawing
from .errors import InputError, quote, some
from .layouts.names import default_layout
from .looks import EdgeLook, Frame, Point, VertexLook
from .route_ends import from_frame, positions_from_routes
from .routes import Route, lines, reverse

Look = TypeVar("Look", VertexLook, EdgeLook)

EXAMPLES = 3  # of each thing that is left out
THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def to_float(value: object) -> float:
    """A number or its text, with a decimal comma where that cannot mark thousands. Otherwise NaN."""
    try:
        return math.nan if isinstance(value, bool) else float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        if isinstance(value, str) and not THOUSANDS.fullmatch(value.strip()):
            plain = value.replace(",", ".").replace("\N{MINUS SIGN}", "-")
            return math.nan if plain == value else to_float(plain)
        return math.nan


def third_coordinate(position: object) -> float:
    """NaN if there is none that can be used. Only a casing by depth needs it, so only that refuses the drawing."""
    if not isinstance(position, list | tuple | np.ndarray) or len(position) != 3:
        return math.nan
    z = to_float(position[2])
    return z if abs(z) <= limits.COORDINATE else math.nan


class Builder:
    """Collects vertices and edges in any order. Each `place` says where in the input they stand.

    `layout` and `fields` are the user's choices: a layout to replace the input's positions, and the names
    that the input has for the attributes we read.
    """

    def __init__(
        self, name: str, *, y_down: bool = False, layout: str | None = None, fields: Mapping[str, str] | None = None
    ) -> None:
        self.name, self.y_down, self.layout = name, y_down, layout
        self.fields = tuple((fields or {}).items())
        self.roles_found: set[str] = set()
        self.frames: list[Frame] = []
        self.warnings: list[str] = []
        self.advice = ""  # how to keep what is left out
        self._left_out: dict[str, list[str]] = {}
        self._numbers: dict[Hashable, int] = {}
        self._spares: dict[Hashable, tuple[str, object, VertexLook | None]] = {}
        self._groups: dict[Hashable, Frame] = {}
        self._positions: list[Point | None] = []
        self._z: list[float] = []
        self._edges: list[tuple[str, Hashable, Hashable]] = []
        self._routes: dict[int, Route] = {}
        self._bends: dict[int, Sequence[Point]] = {}
        self._vertex_looks: dict[int, VertexLook] = {}
        self._edge_looks: dict[int, EdgeLook] = {}

    def fail(self, place: str, cause: object) -> NoReturn:
        raise InputError(f"{self.name}: {place}: {cause}") from None

    def limit(self, place: str, count: float, most: int, things: str) -> None:
        if count > most:
            self.fail(place, f"more than {most:,} {things}, which is the limit")

    def leave_out(self, what: str, example: object = None) -> None:
        """Note something that the picture will lack. All such notes make one warning."""
        examples = self._left_out.setdefault(what, [])
        if example is not None and len(examples) < EXAMPLES and quote(example, 24) not in examples:
            examples.append(quote(example, 24))

    def refuse_unplaced(self, keys: Iterable[Hashable]) -> NoReturn:
        self.fail(
            "vertices",
            f"no position for {some(map(quote, keys))}; give all vertices one, or none, to have them laid out",
        )

    def note_layout(self, name: str) -> None:
        """Say that we chose the positions, unless the user asked for that."""
        if not self.layout:
            self.warnings.append(f"no positions were given, so it was laid out with {name}")

    def number(self, place: str, what: str, value: object) -> float:
        number = to_float(value)
        if abs(number) <= limits.COORDINATE:
            return number
        if math.isfinite(number):
            self.fail(place, f"{what} is {number:g}; the limit is {limits.COORDINATE:g}")
        if isinstance(value, str) and THOUSANDS.fullmatch(value.strip()):
            self.fail(place, f"{what} is {quote(value)}, whose comma may mark decimals or thousands; write a point")
        if value is None or (isinstance(value, str) and not value.strip()):
            name = dict(self.fields).get(what)
            self.fail(place, f"{what} is missing" if name is None else f"it has no {quote(name)} to give {what}")
        self.fail(place, f"{what} is {quote(value)}, which is not a finite number")

    def point(self, place: str, value: object) -> Point:
        """The first two numbers of a sequence."""
        if isinstance(value, np.ndarray):
            value = value.tolist()
        if not isinstance(value, list | tuple) or len(value) not in (2, 3):
            self.fail(place, f"the position {quote(value)} is not a pair of numbers")
        return self.number(place, "x", value[0]), self.number(place, "y", value[1])

    def vertex(self, place: str, key: Hashable, position: object, look: VertexLook | None = None) -> None:
        if key in self._numbers:
            self.fail(place, f"a second vertex is called {quote(key)}")
        self.limit(place, len(self._numbers) + 1, limits.VERTICES, "vertices")
        if look:
            self._vertex_looks[len(self._numbers)] = look
        self._numbers[key] = len(self._numbers)
        self._positions.append(None if position is None else self.point(place, position))
        self._z.append(third_coordinate(position))

    def group(self, place: str, key: Hashable, frame: Frame) -> None:
        """A group of vertices. It becomes an unseen vertex as large as its frame if an edge ends in it."""
        self.frames.append(frame)
        self._groups[key] = frame
        self.spare(place, key, frame.centre, VertexLook("none", frame.size))

    def spare(self, place: str, key: Hashable, position: object = None, look: VertexLook | None = None) -> None:
        """A vertex that is in the drawing only if an edge ends in it."""
        self._spares[key] = place, position, look

    def edge(
        self,
        place: str,
        source: Hashable,
        target: Hashable,
        route: Route | None = None,
        look: EdgeLook | None = None,
        bends: Sequence[Point] = (),
    ) -> None:
        """An edge follows its whole `route`, or else runs from centre to centre through its `bends`."""
        number = len(self._edges)
        self.limit(place, number + 1, limits.EDGES, "edges")
        if route is not None and len(route):
            self._routes[number] = route
        elif bends:
            self._bends[number] = bends
        if look:
            self._edge_looks[number] = look
        self._edges.append((place, source, target))

    def build(self) -> Drawing:
        found = [self._find(place, key) for place, source, target in self._edges for key in (source, target)]
        ends = np.array(found, np.intp).reshape(-1, 2)
        if self._routes and not self.layout and not any(self._positions):
            self._positions = positions_from_routes(len(self._positions), ends, self._routes) or self._positions
        # Programs that must write a position write the same one for every vertex.
        if len(self._positions) > 1 and len(set(self._positions)) == 1 and not (self._routes or self._bends):
            self._positions = [None] * len(self._positions)
        lost = [key for key, number in self._numbers.items() if self._positions[number] is None]
        if self._positions and (self.layout or len(lost) == len(self._positions)):
            positions = self._lay_out(ends)
        elif lost:
            self.refuse_unplaced(lost)
        else:
            positions = np.array(self._positions, float).reshape(-1, 2)
            self._check_routes(positions[ends])
            self._join_bends(ends)
            self._stop_at_groups(positions[ends])
        z = np.array(self._z, float)
        if self._left_out:
            advice = self.advice and f"; {self.advice}"
            notes = (f"{what} {' and '.join(examples)}".strip() for what, examples in self._left_out.items())
            self.warnings.append(f"left out or simplified: {some(notes, 20)}{advice}")
        return Drawing(
            [str(key) for key in self._numbers],
            positions,
            ends,
            dict(sorted(self._routes.items())),
            self._vertex_looks,
            self._edge_looks,
            self.frames,
            self.y_down,
            self.name,
            self.warnings,
            z=None if np.isnan(z).all() else z,
        )

    def _find(self, place: str, key: Hashable) -> int:
        if key not in self._numbers:
            if key not in self._spares:
                self.fail(place, f"unknown vertex {quote(key)}")
            home, position, look = self._spares[key]
            self.vertex(home, key, position, look)
        return self._numbers[key]

    def _check_routes(self, vertices: Floats) -> None:
        """Refuse routes that are not finite, and turn round those that were given from target to source."""
        if not self._routes:
            return
        edges, cubics = np.array(list(self._routes)), np.concatenate(list(self._routes.values()))
        start = offsets(np.array([len(route) for route in self._routes.values()]))
        for cubic in np.flatnonzero(~(np.abs(cubics) <= limits.COORDINATE).all(axis=(1, 2)))[:1]:
            place = self._edges[edges[np.searchsorted(start, cubic, "right") - 1]][0]
            self.fail(place, "its route has a coordinate that is not a finite number")
        tips, vertices = np.stack([cubics[start[:-1], 0], cubics[start[1:] - 1, 3]], axis=1), vertices[edges]
        for edge in edges[(norm(tips[:, ::-1] - vertices) < norm(tips - vertices)).all(axis=1)].tolist():
            self._routes[edge] = reverse(self._routes[edge])

    def _join_bends(self, ends: Ints) -> None:
        chains = {}
        for edge, bends in self._bends.items():
            source, target = (self._positions[vertex] for vertex in ends[edge].tolist())
            backwards = source != target and (bends[0], bends[-1]) == (target, source)
            chain = [point for point, _ in groupby([source, *(bends[::-1] if backwards else bends), target])]
            if len(chain) > 2:
                chains[edge] = chain
        corners = np.array([point for chain in chains.values() for point in chain]).reshape(-1, 2)
        cubics, first = lines(corners[:-1], corners[1:]), 0
        for edge, chain in chains.items():
            self._routes[edge] = cubics[first : first + len(chain) - 1]
            first += len(chain)

    def _stop_at_groups(self, vertices: Floats) -> None:
        """An edge ends at its group's frame. Were it to run on unseen, it would cross the edges within."""
        for edge, (_, source, target) in enumerate(self._edges) if self._groups else ():
            if source != target and (source in self._groups or target in self._groups):
                route = self._routes[edge] if edge in self._routes else lines(vertices[edge, :1], vertices[edge, 1:])
                for key in (source, target):
                    route = reverse(from_frame(route, self._groups[key]) if key in self._groups else route)
                self._routes[edge] = route

    def _lay_out(self, ends: Ints) -> Floats:
        """Replace the positions, and drop whatever belonged to the old ones."""
        from .layouts.positions import lay_out

        count = len(self._positions)
        sizes = {vertex: look.size for vertex, look in self._vertex_looks.items() if look.size}
        directed = any(look.head not in (None, "none") for look in self._edge_looks.values())
        wide = 2 * sum(width > 1.5 * height for width, height in sizes.values()) > count
        name = self.layout or default_layout(count, len(ends), layered=wide or (directed and bool(sizes)))
        try:
            positions, self._routes = lay_out(name, count, ends, sizes)
        except InputError as error:
            self.fail(f"layout {name}", error)
        if self.frames:
            self.leave_out("groups and fields")
        self.frames, self.y_down, self._z = [], False, []
        self._vertex_looks = {key: _unplaced(look) for key, look in self._vertex_looks.items()}
        self._edge_looks = {key: _unplaced(look) for key, look in self._edge_looks.items()}
        self.note_layout(name)
        return positions


def _unplaced(look: Look) -> Look:
    return replace(look, label=replace(look.label, position=None)) if look.label else look
