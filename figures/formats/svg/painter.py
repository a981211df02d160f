"""From one shape element, in its context, to a shape on the page."""

import math
from bisect import bisect
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ....drawings.arrays import norm
from ....drawings.routes import Route
from ... import limits
from ...page import Box, Pen, Shape, Subpath
from ...places import length_to
from .areas import bounds
from .basic_shapes import GEOMETRY, diagonal, outline_of
from .cascade import Cascade, Style
from .context import Context, Instance
from .paints import Paints, faded, paints_of
from .roles import role_of
from .transforms import Matrix
from .tree import Node, Tree
from .values import POINTS_PER_PIXEL, length, opacity

FAR = 1e12  # points from the page, past which a shape cannot be measured
_ROUNDING = 1e-6  # points


class Geometry(NamedTuple):
    cubics: Route
    spans: list[tuple[int, int, bool]]
    bare_moves: bool
    flat: bool  # every subpath is one straight line, so a fill does not show
    loop: bool
    reach: float  # at least its largest coordinate


class Painter:
    def __init__(self, tree: Tree, cascade: Cascade) -> None:
        self.tree, self.cascade, self._cubics = tree, cascade, 0
        self._geometry: dict[object, Geometry] = {}
        self._paints: dict[object, Paints] = {}
        self._boxes: dict[int, Box] = {}

    def paints(self, style: Style, size: tuple[float, float]) -> Paints:
        if (style, size) not in self._paints:
            self._paints[style, size] = paints_of(style, diagonal(size), self.tree, self.cascade)
        return self._paints[style, size]

    def geometry(self, node: Node, context: Context) -> Geometry | None:
        """None if there is nothing to draw, or it is too far away."""
        if (key := (node, context.size, context.style.em)) not in self._geometry:
            outline = outline_of(node, context.style, context.size)
            points, spans = outline.points, outline.spans
            flat = len(spans) == len(points) // 4 and all(_is_flat(*points[4 * a : 4 * b]) for a, b, _ in spans)
            loop = any(closed or (points[4 * a] == points[4 * b - 1] and b > a + 1) for a, b, closed in spans)
            cubics = outline.cubics()
            reach = float(np.abs(cubics).max(initial=0))
            self._geometry[key] = Geometry(cubics, spans, outline.bare_moves, flat, loop, reach)
        found = self._geometry[key]
        self._cubics += len(found.cubics)
        if self._cubics > limits.CUBICS:
            raise self.tree.error(node.start, f"the figure has more than the limit of {limits.CUBICS:,} curves")
        return found if found.spans and (found.reach + 1) * sum(map(abs, context.matrix)) < FAR else None

    def box(self, geometry: Geometry) -> Box:
        if id(geometry) not in self._boxes:
            self._boxes[id(geometry)] = bounds(geometry.cubics)
        return self._boxes[id(geometry)]

    def shape(self, node: Node, context: Context, geometry: Geometry) -> Shape:
        """It may have neither a pen nor a fill."""
        paints, cubics = self.paints(context.style, context.size), context.matrix.apply(geometry.cubics)
        instance = Instance(node, context, paints, 1.0, geometry.bare_moves)
        fill = None if geometry.flat else faded(paints.fill, context.opacity)
        stroke, pen, phase = faded(paints.stroke, context.opacity), None, 0.0
        if paints.boxed and 0 in np.ptp(geometry.cubics, axis=(0, 1)):  # a box without area has no gradient
            stroke = None
        if stroke:
            scale = POINTS_PER_PIXEL if instance.unscaled else context.matrix.scale
            if paints.dash and (stated := length(node.get("pathLength")) or 0) > 1 / FAR:
                instance = instance._replace(dash_scale=length_to(geometry.cubics, len(cubics)) / stated)
            width = paints.width * (scale if instance.unscaled else _across(context.matrix, geometry.cubics))
            dash = tuple([each * instance.dash_scale * scale for each in paints.dash])
            if 0 < width < FAR:
                pen = Pen(stroke, width, dash if 0 < sum(dash) < FAR else (), paints.cap)
                phase = paints.dash_offset % sum(paints.dash) * instance.dash_scale * scale if pen.dash else 0.0
        return Shape(
            [Subpath(cubics[start:end], closed) for start, end, closed in geometry.spans],
            pen,
            fill,
            context.clip,
            role=role_of(node, context.hint, fill is not None, geometry.loop) if context.hint else None,
            layers=context.layers,
            editable=context.editable and _can_be_cut(instance),
            source=instance,
            clippable=_can_be_clipped(instance, bool(pen and fill)),
            shown=context.shown,
            dash_offset=phase,
        )


def falls_between_dashes(shape: Shape) -> bool:
    """Each subpath starts in a space of its dash pattern, and ends before the next dash."""
    if not (shape.pen and shape.pen.dash):
        return False
    ends = list(accumulate(shape.pen.dash))
    part = bisect(ends, shape.dash_offset + _ROUNDING)
    if part % 2 == 0:
        return False
    return all(shape.dash_offset + length_to(route, len(route)) < ends[part] + _ROUNDING for route, _ in shape.subpaths)


def _is_flat(a: complex, b: complex, c: complex, d: complex) -> bool:
    chord = (d - a).conjugate()
    return abs(((b - a) * chord).imag) + abs(((c - a) * chord).imag) <= 1e-9 * (chord * (d - a)).real and (
        a != d or a == b == c
    )


def _across(matrix: Matrix, cubics: Route) -> float:
    """By how much a map widens a stroke. Under an uneven one that depends on its direction, so take the mean."""
    a, b, c, d, _, _ = matrix
    if math.isclose(a * a + b * b + c * c + d * d, 2 * abs(matrix.determinant), rel_tol=1e-6):
        return matrix.scale
    sides = np.diff(cubics, axis=1).reshape(-1, 2)
    after = float(norm(sides @ np.array([[a, b], [c, d]])).sum())
    return abs(matrix.determinant) * float(norm(sides).sum()) / after if after else matrix.scale


def _can_be_clipped(instance: Instance, stroked_and_filled: bool) -> bool:
    """A fill that must stay is painted by a twin, which would not be faded or filtered as one with the stroke."""
    own = instance.context.style.own
    as_one = opacity(own.get("opacity")) < 1 or any(own.get(name, "none") != "none" for name in ("filter", "mask"))
    matrix = instance.context.matrix
    invertible = abs(matrix.determinant) * FAR > max(map(abs, matrix[:4]))  # holes are written in its user space
    return instance.context.editable and invertible and not (stroked_and_filled and as_one)


def _can_be_cut(instance: Instance) -> bool:
    node, boxed = instance.node, instance.paints.boxed
    animated = any(child.get("attributeName") in GEOMETRY[node.name] for child in node.children)
    patterned = boxed is not None and not boxed.name.endswith("Gradient")
    return not (animated or patterned or "d" in instance.context.style.own)
