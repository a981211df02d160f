"""A recording of the axes as a page, with each arrow taken apart into its shaft and its heads."""

from collections.abc import Iterator
from dataclasses import replace
from inspect import isfunction
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.patches import ArrowStyle, FancyArrow, FancyArrowPatch

from ....drawings.arrays import Floats, dot, norm, unit
from ....drawings.routes import Route, polyline, reverse
from ...page import Page, Pen, Shape, Subpath
from ...places import transformed
from ..clips import Clip
from .artists import is_from_igraph
from .paths import subpaths_of
from .projection import is_line_in_space
from .recording import Call, Painted, Recording

FAR = 1e12  # in points: a path that reaches further is left alone
TAPERED = 0.65  # a tail that narrows to a point counts as this share of its greatest width


class Origin(NamedTuple):
    """Where a shape comes from, and what else its call paints."""

    painted: Painted
    call: int  # -1 for what cannot be cut
    head: Route | None = None  # an arrowhead in the same path
    body: Route | None = None  # the outline of a filled arrow, whose spine the shape is
    retraced: bool = False  # the call runs along the shape twice
    halved: bool = False  # the shape's two subpaths are one in the call

    @property
    def key(self) -> tuple[int, ...]:
        return *self.painted.key, self.painted.calls[self.call].line if self.call >= 0 else -1


def describe(recording: Recording) -> Page:
    maker = _Maker()
    shapes = [shape for painted in recording.painted for shape in maker.shapes(painted)]
    return Page(*recording.size, shapes, list(recording.texts), background=recording.ground)


class _Maker:
    """Marks share their paths and most calls their clips, so each is converted once."""

    def __init__(self) -> None:
        self._subpaths: dict[int, list[Subpath]] = {}
        self._clips: dict[object, shapely.Geometry | None] = {}

    def shapes(self, painted: Painted) -> Iterator[Shape]:
        artist = painted.artist
        own = [shape for number, call in enumerate(painted.calls) if (shape := self._shape(painted, number, call))]
        if isinstance(artist, FancyArrowPatch) and own:
            spine = self._on_page(painted.spine) if painted.spine else []
            own = [_styled_solid(shape, spine[0].route, artist) for shape in own] if spine else _headed(own)
            if painted.role == "edge" and isfunction(artist.get_connectionstyle()):
                own = [_halved(shape) for shape in own]
        elif isinstance(artist, FancyArrow):
            own = [_plain_solid(shape) for shape in own]
        elif is_from_igraph(artist) and painted.role == "edge":
            own = [part for shape in own for part in _untraced(shape)]
        yield from own
        for call in painted.marks:
            if mark := self._shape(painted, -1, call):
                yield replace(mark, role="vertex", editable=False)

    def _shape(self, painted: Painted, number: int, call: Call) -> Shape | None:
        subpaths = self._on_page(call) if call.pen or call.fill else []
        if not subpaths or (number >= 0 and call.nearness is None and is_line_in_space(painted.artist)):
            return None
        return Shape(
            subpaths,
            call.pen,
            call.fill,
            self._clip(call),
            role=painted.role,
            layers=painted.names,
            source=Origin(painted, number),
            clippable=number >= 0,
            dash_offset=call.dash_offset,
        )

    def _on_page(self, call: Call) -> list[Subpath]:
        if id(call.path) not in self._subpaths:
            self._subpaths[id(call.path)] = subpaths_of(call.path)
        placed = [Subpath(transformed(route, call.matrix), closed) for route, closed in self._subpaths[id(call.path)]]
        return placed if all(np.abs(route).max() < FAR for route, _ in placed) else []

    def _clip(self, call: Call) -> shapely.Geometry | None:
        key = call.clip_box, call.clip_path and np.asarray(call.clip_path.vertices).tobytes()
        if key not in self._clips:
            area = None if call.clip_box is None else shapely.box(*call.clip_box)
            if call.clip_path:
                inside = Clip(subpaths_of(call.clip_path), False, None).area
                area = inside if area is None else area.intersection(inside)
            self._clips[key] = area
        return self._clips[key]


def _headed(shapes: list[Shape]) -> list[Shape]:
    """An arrow of lines paints its shaft first, and again for each path effect. The other paths are its heads."""
    calls = shapes[0].source.painted.calls
    shafts = [shape for shape in shapes if calls[shape.source.call].path is calls[0].path]
    if not shafts:
        return [replace(shape, role="other") for shape in shapes]
    start, end = shafts[0].subpaths[0].route[0], shafts[0].subpaths[-1].route[-1]
    tips, lengths = np.array([start[0], end[3]]), [0.0, 0.0]
    inwards = unit(np.array([start[1], end[2]]) - tips)
    for head in (shape for shape in shapes if shape not in shafts):
        points = np.concatenate([route for route, _ in head.subpaths]).reshape(-1, 2)
        side = int(norm(points[:, None] - tips).min(axis=0)[::-1].argmin() == 0)
        rim = head.pen.width / 2 if head.pen else 0.0
        lengths[side] = max(lengths[side], float(dot(points - tips[side], inwards[side]).max()) + rim)
        head.role = "other"
    for shaft in shafts:
        shaft.arrowheads = lengths[0], lengths[1]
    return shapes


def _halved(shape: Shape) -> Shape:
    """A loop of networkx starts and ends far from its vertex, and passes through it half way."""
    route = shape.subpaths[0].route
    if shape.role != "edge" or len(route) != 2 or shape.source.body is not None:
        return shape
    return replace(shape, subpaths=[Subpath(route[:1]), Subpath(route[1:])], source=shape.source._replace(halved=True))


def _solid(shape: Shape, spine: Route, breadth: float, head: float) -> Shape:
    """A filled arrow stands on the page as a stroke along its spine, as wide as its tail."""
    ink = shape.fill or (shape.pen and shape.pen.colour)
    assert ink
    pen = Pen(shape.pen.colour if shape.pen else ink, breadth + (shape.pen.width if shape.pen else 0))
    source = shape.source._replace(body=shape.subpaths[0].route)
    return replace(shape, subpaths=[Subpath(spine)], pen=pen, fill=None, arrowheads=(0.0, head), source=source)


def _styled_solid(shape: Shape, spine: Route, arrow: FancyArrowPatch) -> Shape:
    """The arrow styles simple, fancy and wedge."""
    style: Any = arrow.get_arrowstyle()
    scale = arrow.get_mutation_scale()
    breadth = style.tail_width * scale * (1 if isinstance(style, ArrowStyle.Simple) else TAPERED)
    return _solid(shape, spine, breadth, getattr(style, "head_length", 0) * scale)


def _plain_solid(shape: Shape) -> Shape:
    """What `ax.arrow` draws: seven corners, from the tip round to the tip."""
    corners: Floats = shape.subpaths[0].route[:, 0]
    if len(corners) != 7:
        return shape
    tip, neck, tail = corners[0], (corners[2] + corners[5]) / 2, (corners[3] + corners[4]) / 2
    across = unit(tip - tail)[::-1] * (1, -1)
    return _solid(
        shape, polyline([tail, tip]), abs(float(dot(corners[3] - corners[4], across))), float(norm(tip - neck))
    )


def _untraced(shape: Shape) -> list[Shape]:
    """igraph runs along an edge and back, so that one filled path can hold both the edge and its arrowhead."""
    route, source = shape.subpaths[0].route, shape.source
    back = np.flatnonzero(np.abs(route[1:] - reverse(route[:1])).max(axis=(1, 2)) < 1e-3)
    if not len(back):
        return [replace(shape, fill=None)] if len(route) == 1 else [shape]
    head, source = np.delete(route, [0, back[0] + 1], axis=0), source._replace(retraced=True)
    if not len(head):
        return [replace(shape, subpaths=[Subpath(route[:1])], fill=None, source=source)]
    shaft = route[1:2] if back[0] == 0 else route[:1]  # the way that ends at the head
    return [
        replace(shape, subpaths=[Subpath(shaft)], fill=None, source=source._replace(head=head)),
        replace(
            shape,
            subpaths=[Subpath(head)],
            role="other",
            editable=False,
            clippable=False,
            source=source._replace(call=-1),
        ),
    ]
