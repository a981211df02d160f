"""The objects that replace a cut Ipe path.

A path with holes goes into a group whose clip leaves them out.

A path that is split needs more. Ipe draws no arrows on a path of several subpaths, and starts its dashes anew on each.
So a stretch with an arrow or with dashes becomes a path of its own, and a group holds them together.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
import shapely

from ....drawings.arrays import Floats, norm, unit
from ....drawings.routes import Route, evaluate
from ...document import Hole, Stretch
from ...page import Shape
from ...places import transformed
from ..postfix_paths import Run, decimals_for, inverse, numerals, ring_operators, run_operators, runs
from .course import Course
from .reader import CASED, PathElement, arrows, own_matrix

Attributes = Mapping[str, bytes]  # each as it is written, with its name
_OF_THE_WHOLE = ("layer", "pin", "custom", "variant")
_ARROWS = ("rarrow", "arrow")
_CARRIER = 4.0  # the length of the unseen segment that carries an arrowhead
_OF_THE_FILL, _OF_THE_STROKE = ("fill", "tiling", "gradient"), ("stroke", "dash", "stroke-opacity", *_ARROWS)
_OVERHANG = 10.0  # in pen widths and arrow lengths: no mitre or arrowhead reaches further from its path


def clipped(data: bytes, shape: Shape, holes: Sequence[Hole]) -> bytes:
    element = shape.source.element
    written, body = element.as_written(data), data[element.inner_start : element.inner_end]
    own, layer = _without(written, "layer"), {key: written[key] for key in written.keys() & {"layer"}}
    points = np.concatenate([subpath.route.reshape(-1, 2) for subpath in shape.subpaths])
    room = _OVERHANG * max(shape.pen.width if shape.pen else 0, *shape.arrowheads, 1)
    frame = shapely.box(*points.min(axis=0) - room, *points.max(axis=0) + room)
    area = frame.difference(shapely.union_all([hole.area for hole in holes]))
    clip = _written(clip=ring_operators(area, inverse(shape.source.outer)), custom=CASED)
    if not (shape.pen and shape.fill) or holes[0].fill:
        return _group(layer | clip, _element(b"path", own, body))
    stroke = _group(clip, _element(b"path", _without(own, *_OF_THE_FILL), body))
    return _group(layer, _element(b"path", _without(own, *_OF_THE_STROKE), body), stroke)


def replacement(data: bytes, shape: Shape, stretches: Sequence[Stretch], marked: bool) -> bytes:
    element = shape.source.element
    written = element.as_written(data)
    parts = _Cut(shape, _without(written, *_OF_THE_WHOLE)).parts(data, stretches)
    whole = {key: written[key] for key in _OF_THE_WHOLE if key in written}
    if marked and "custom" in whole:  # the author's own moves to the parts
        parts = [({**attributes, "custom": whole["custom"]}, body) for attributes, body in parts]
    alone = len(parts) == 1 and "custom" not in parts[0][0]
    whole |= _written(custom=CASED) if marked else {}
    if alone:
        return _element(b"path", {**whole, **parts[0][0]}, parts[0][1])
    return _group(whole, *(_element(b"path", *part) for part in parts))


class _Cut:
    def __init__(self, shape: Shape, attributes: Attributes) -> None:
        self.shape, self.attributes = shape, attributes
        self.source: PathElement = shape.source
        self.course = Course(self.source.element, self.source.element.text)
        self.from_page = inverse(self.source.matrix)
        self.first_cubics = np.cumsum([0, *(len(subpath.route) for subpath in shape.subpaths)])

    def parts(self, data: bytes, stretches: Sequence[Stretch]) -> list[tuple[Attributes, bytes]]:
        """The fill, then the strokes, then any arrowheads that no stroke can carry."""
        shape, element = self.shape, self.source.element
        dash = shape.pen.dash if shape.pen else ()
        kept = list(runs(shape.subpaths, stretches, np.eye(3) if dash else None))
        pen = {**_written(stroke="black"), **_without(self.attributes, *_OF_THE_FILL, *_ARROWS)}
        pen = {key: pen[key] for key in (*self.attributes, "stroke") if key in pen}

        carried: dict[int, dict[str, bytes]] = {}
        loose = []
        for key, in_middle in arrows(element, self.course, list(shape.subpaths)).items():
            which = len(kept) - 1 if key == "arrow" else 0
            if kept and not element.get(key).startswith("mid-") and self._carries(kept[which].route, key):
                carried.setdefault(which, {})[key] = self.attributes[key]
            else:
                loose.append(self._arrowhead(key, in_middle, pen))

        bodies = list(map(self._with_arcs, kept, run_operators(kept, self.from_page)))
        parts: list[tuple[Attributes, bytes]] = []
        if shape.fill:
            fill = _without(self.attributes, *_OF_THE_STROKE)
            parts.append((fill, data[element.inner_start : element.inner_end]))
        for (heads, (solid, distance)), alike in groupby(
            enumerate(kept), lambda each: (carried.get(each[0], {}), each[1].dashing)
        ):
            own = {**pen, **heads}
            if solid:
                own |= _written(dash="[] 0")
            elif distance:
                own |= _written(dash=f"[{numerals(dash)}] {numerals([(shape.dash_offset + distance) % sum(dash)])}")
            parts.append((own, "".join(f"\n{bodies[number]}" for number, _ in alike).encode() + b"\n"))
        return parts + loose

    def _tip(self, key: str) -> tuple[Floats, Floats]:
        """Where an arrow at an end lies and the way that it points, in the path's own coordinates."""
        route = transformed(self.shape.subpaths[0].route, self.from_page)
        place, way = (route[-1, 3], self.course.forward) if key == "arrow" else (route[0, 0], self.course.backward)
        return place, unit(np.array(way))

    def _carries(self, route: Route, key: str) -> bool:
        """Whether Ipe would draw the arrow on this stretch as it did on the whole path."""
        (tip, way), ends = self._tip(key), route[-1, 2:] if key == "arrow" else route[0, 1::-1]
        behind, end = transformed(ends, self.from_page)
        long_enough = norm(ends[1] - ends[0]) > 0.05  # for rounding to leave its direction alone
        return bool(long_enough and norm(end - tip) < 1e-3 * norm(end - behind) and unit(end - behind) @ way > 0.9999)

    def _arrowhead(self, key: str, in_middle: bool, pen: Attributes) -> tuple[Attributes, bytes]:
        """Of a single segment that is only filled, Ipe draws nothing but the arrows, in the fill's colour."""
        reach = _CARRIER * np.abs(self.from_page[:2, :2]).max()
        if in_middle:
            sides = transformed(self.shape.subpaths[0].route[:, ::3], self.from_page)
            lengths = norm(np.diff(transformed(sides, own_matrix(self.source.element)), axis=1)[:, 0])
            ends = np.cumsum(lengths)
            side = int(np.searchsorted(ends, ends[-1] / 2))
            step = sides[side, 1] - sides[side, 0]
            place = sides[side, 1] - step * (ends[side] - ends[-1] / 2) / (lengths[side] or 1)
            way = unit(step)
        else:
            place, way = self._tip(key)
            way = way if key == "arrow" else -way
        # A mid arrow sits half way along its carrier. On a curve, Ipe had put it at the end like any other.
        behind = 0.5 if self.source.element.get(key).startswith("mid-") else float(key == "arrow")
        points, head = [place - way * reach * behind, place + way * reach * (1 - behind)], self.attributes[key]
        own = {**_without(pen, "stroke", "dash"), "fill": b"fill" + pen["stroke"].removeprefix(b"stroke"), key: head}
        start, end = (numerals(point, decimals_for(self.from_page)) for point in points)
        return own, f"\n{start} m\n{end} l\n".encode()

    def _with_arcs(self, run: Run, operators: str) -> str:
        """What is left of an arc is written as one: it stays editable as such, and its arrowhead follows its curve."""
        if not self.course.arcs or run.closed:
            return operators
        lines = operators.split("\n")
        route, decimals = transformed(run.route, self.from_page), decimals_for(self.from_page)
        last, sweep = None, 0.0
        for number, cubic in enumerate(route):
            ellipse, angle = self._arc_of(run, number, cubic)
            if ellipse is not None and ellipse is last and sweep + angle < 6:  # short of a full turn
                lines[number], sweep = "", sweep + angle
            elif angle < 0.01:  # rounding could make a full turn of less
                last = None
                continue
            else:
                last, sweep = ellipse, angle
            assert ellipse is not None
            lines[number + 1] = f"{numerals([*ellipse[:2].T.ravel(), *cubic[3]], decimals + 1)} a"
        return "\n".join(filter(None, lines))

    def _arc_of(self, run: Run, number: int, cubic: Floats) -> tuple[Floats | None, float]:
        """The ellipse that a stretch's cubic follows, and through what angle. Hops upset a count from either end."""
        stretch = run.stretch
        first, count = self.first_cubics[stretch.subpath], len(self.shape.subpaths[stretch.subpath].route)
        for place in (int(stretch.start) + number, int(np.ceil(stretch.end)) - len(run.route) + number):
            if (ellipse := self.course.arcs.get(first + place % count)) is not None and np.linalg.det(ellipse):
                samples = evaluate(np.array([cubic] * 3), np.array([0, 0.5, 1]))[0]
                points = transformed(samples, inverse(ellipse)) @ (1, 1j)
                if np.abs(np.abs(points) - 1).max() * np.abs(self.source.matrix[:2, :2] @ ellipse[:2, :2]).max() < 0.02:
                    return ellipse, float(np.angle(points[2] * points[0].conjugate()))
        return None, 0.0


def _without(attributes: Attributes, *keys: str) -> dict[str, bytes]:
    return {key: value for key, value in attributes.items() if key not in keys}


def _written(**values: str) -> dict[str, bytes]:
    return {key: f'{key}="{value}"'.encode() for key, value in values.items()}


def _group(attributes: Attributes, *objects: bytes) -> bytes:
    return _element(b"group", attributes, b"\n".join([b"", *objects, b""]))


def _element(tag: bytes, attributes: Attributes, body: bytes) -> bytes:
    return b"<%b>%b</%b>" % (b" ".join([tag, *attributes.values()]), body, tag)
