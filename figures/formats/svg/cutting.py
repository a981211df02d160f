"""The element that takes the place of a shape with gaps.

Usually it is one path with a subpath for each stretch. Where that would change the fill, the markers or the dashes, it
is a group that keeps the element's id, style, transform and effects. The group holds the stretches, and the old outline
without its stroke to carry the fill and the markers.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ....drawings.arrays import norm
from ....drawings.routes import Route
from ...document import Stretch
from ...page import Shape, Subpath
from ...places import between, length_to
from .areas import bounds
from .basic_shapes import GEOMETRY, geometry
from .context import Instance
from .markers import markers_alone, markers_of
from .paints import paint_order
from .path_data import digits_under, path_data
from .restyle import styled
from .schemes import Schemes
from .splice import edited, new
from .tree import INKSCAPE, SODIPODI, Node, Tree
from .values import POINTS_PER_PIXEL, written

# Inkscape draws a path with one of these anew when it is opened or moved.
LIVE = (INKSCAPE + "path-effect", INKSCAPE + "connector-type", SODIPODI + "type")
SOLID = "solid"  # in place of a dash offset
_STALE = (INKSCAPE + "original-d", INKSCAPE + "connect", INKSCAPE + "path-effect", SODIPODI, "pathLength")


def cut(shape: Shape, stretches: Sequence[Stretch], tree: Tree, stroke: str | None, schemes: Schemes) -> Node:
    """`stroke` is a paint to use in place of the element's own."""
    instance: Instance = shape.source
    node, style, matrix = instance.node, instance.context.style, instance.context.matrix
    back = matrix.inverse()
    digits = digits_under(matrix)

    def data(subpaths: Sequence[Subpath]) -> str:
        return path_data([Subpath(back.apply(route), closed) for route, closed in subpaths], digits)

    markers = markers_of(style, tree)
    carry_markers = bool(markers) and not _markers_stay(shape, stretches, markers)
    carry_box = instance.context.boxed and not _box_stays(shape, stretches)
    paint = {"stroke": stroke} if stroke else {}
    if instance.paints.dash and "pathLength" in node.attrib:
        paint["stroke-dasharray"] = " ".join(written(each * instance.dash_scale) for each in instance.paints.dash)
    phases = _by_phase(shape, stretches)
    attrib = {
        key: value
        for key, value in node.attrib.items()
        if key not in GEOMETRY[node.name] and (not key.startswith(_STALE) or key == SODIPODI + "insensitive")
    }

    def dashed(offset: str) -> dict[str, str]:
        if offset == SOLID:
            return {"stroke-dasharray": "none"}
        return {"stroke-dashoffset": offset} if offset else {}

    if len(phases) == 1 and not (shape.fill or carry_markers or carry_box):
        [(offset, subpaths)] = phases.items()
        unfilled = {"fill": "none"} if instance.paints.fill else {}
        tag = schemes.tag(instance.context) if node.name != "path" else {}
        path = edited(node, name="path", attrib=attrib | {"d": data(subpaths)} | tag)
        return styled(path, paint | dashed(offset) | unfilled)

    unmarked = dict.fromkeys(markers, "none")
    effect = {"vector-effect": "non-scaling-stroke"} if instance.unscaled else {}

    def part(name: str, outline: dict[str, str], properties: dict[str, str]) -> Node:
        return styled(new(name, outline), properties | effect)

    # One path covers no point twice. Several would, so they are made opaque and faded together.
    alpha = instance.paints.stroke.alpha if instance.paints.stroke else 1
    together = len(phases) > 1 and alpha < 1 and not style.values.get("stroke", "").startswith("url(")
    if together and instance.paints.stroke:
        paint |= {"stroke": instance.paints.stroke.hex, "stroke-opacity": "1"}
    paint |= {"fill": "none"} | unmarked
    tag = schemes.tag(instance.context)
    strokes = [part("path", {"d": data(each)} | tag, paint | dashed(offset)) for offset, each in phases.items()]
    layers = {"stroke": [styled(new("g", {}, strokes), {"opacity": written(alpha)})] if together else strokes}
    if shape.fill:
        layers["fill"] = [part(node.name, geometry(node, style), {"stroke": "none"} | unmarked)]
    if markers or carry_box:
        layers["markers"] = [part(node.name, geometry(node, style), markers_alone(markers.values()))]
    parts = [each for layer in paint_order(style) for each in layers.get(layer, [])]
    return edited(node, name="g", attrib=attrib, children=node.children + parts)


def _by_phase(shape: Shape, stretches: Sequence[Stretch]) -> dict[str, list[Subpath]]:
    """The stretches by the dash offset that each needs, since dashes start again with every subpath."""
    instance: Instance = shape.source
    if not (shape.pen and shape.pen.dash and stretches):
        return {"": [Subpath(each.route, each.whole and shape.subpaths[each.subpath].closed) for each in stretches]}
    paints, back = instance.paints, instance.context.matrix.inverse()
    phases: dict[str, list[Subpath]] = {}
    reached: dict[int, tuple[int, float]] = {}  # the whole cubics of a subpath that are measured, and their length
    for stretch in _parted_at_seams(shape, stretches):
        if stretch.solid:
            phases.setdefault(SOLID, []).append(Subpath(stretch.route))
            continue
        route, closed = shape.subpaths[stretch.subpath]
        first, before = reached.get(stretch.subpath, (0, 0.0))
        first, before = (first, before) if first <= stretch.start else (0, 0.0)
        route = route[first : int(stretch.start) + 1]
        route = route / POINTS_PER_PIXEL if instance.unscaled else back.apply(route)
        reached[stretch.subpath] = int(stretch.start), before + length_to(route, int(stretch.start) - first)
        offset = before + length_to(route, stretch.start - first) + paints.dash_offset * instance.dash_scale
        key = written(offset % (sum(paints.dash) * instance.dash_scale))
        phases.setdefault(key, []).append(Subpath(stretch.route, stretch.whole and closed))
    return phases


def _parted_at_seams(shape: Shape, stretches: Sequence[Stretch]) -> Iterator[Stretch]:
    """Dashes also start again where a stretch runs on through the start of a closed subpath."""
    for stretch in stretches:
        route = shape.subpaths[stretch.subpath].route
        if stretch.start >= len(route):
            stretch = stretch._replace(start=stretch.start - len(route), end=stretch.end - len(route))
        seam = int(norm(stretch.route[:, 0] - route[0, 0]).argmin())
        if stretch.end > len(route) and len(between(route, stretch.start, stretch.end)) == len(stretch.route):
            seam = len(route) - int(stretch.start)
        if stretch.end > len(route) and 0 < seam < len(stretch.route):
            yield stretch._replace(route=stretch.route[:seam], end=len(route))
            yield stretch._replace(route=stretch.route[seam:], start=0, end=stretch.end - len(route))
        else:
            yield stretch


def _markers_stay(shape: Shape, stretches: Sequence[Stretch], markers: dict[str, Node]) -> bool:
    """One path of the stretches would have its markers just where they were, and pointing the same way."""
    instance: Instance = shape.source
    first, last = shape.subpaths[0], shape.subpaths[-1]
    if "marker-mid" in markers or instance.bare_moves or first.closed or last.closed or not stretches:
        return False
    inside = [each for marker in markers.values() for each in marker.subtree()]
    if instance.paints.fill and any("context-fill" in value for each in inside for value in each.attrib.values()):
        return False
    return ("marker-start" not in markers or _start_alike(first.route, stretches[0].route)) and (
        "marker-end" not in markers or _start_alike(last.route[::-1, ::-1], stretches[-1].route[::-1, ::-1])
    )


def _start_alike(old: Route, now: Route) -> bool:
    """In place and direction, with a handle long enough that rounding does not turn it."""
    headings = []
    for route in (old, now):
        steps = route[0, 1:] - route[0, 0]
        step = steps[np.argmax(norm(steps) > 1e-9)]
        if (size := math.hypot(*step)) < 0.05:
            return False
        headings.append(step / size)
    return math.dist(old[0, 0], now[0, 0]) < 1e-4 and math.dist(*headings) < 1e-3


def _box_stays(shape: Shape, stretches: Sequence[Stretch]) -> bool:
    if not stretches:
        return False
    back = shape.source.context.matrix.inverse()
    old, now = (
        bounds(back.apply(np.concatenate([part.route for part in parts]))) for parts in (shape.subpaths, stretches)
    )
    return math.dist(old, now) <= 1e-3 * math.dist(old[:2], old[2:])
