"""Holes clipped out of an element, which stays as its author wrote it.

Usually the element gains a `clip-path` attribute and nothing else. One that has a clip already, or that a `use` draws
elsewhere, goes into a new group that carries ours. Where a selector would notice that group, an element with a clip
gains a mask instead. A clip takes fills and markers too, so a twin without a stroke paints those that it would bite.
"""

import hashlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import shapely

from ...document import Hole
from ...page import Page, Shape
from .cascade import Cascade
from .context import Context
from .cutting import LIVE
from .declarations import MARKERS
from .holes import bites_fill, bites_markers, frame_round, kept_outline, widened
from .markers import markers_alone, markers_of
from .paints import paint_order
from .restyle import styled
from .reuse import use_counts
from .splice import edited, group_round, new
from .transforms import Matrix
from .tree import Node, Tree
from .values import written

OURS = "edgecasing-gaps-"  # how the ids of our clips start
_NO_MARKERS = dict.fromkeys(MARKERS, "none")
# What keeps the outline in a clip or a mask from the figure's own rules for paths, and from what it would inherit.
_IN_CLIP = {"display": "inline", "visibility": "visible"} | dict.fromkeys(
    ("transform", "translate", "rotate", "scale", "clip-path", "animation"), "none"
)
_IN_MASK = {"fill": "#fff", "fill-opacity": "1", "opacity": "1", "stroke": "none", "filter": "none"} | _NO_MARKERS


@dataclass(frozen=True, eq=False)
class Clipping:
    node: Node  # a shape's element, or a `use` that draws nothing else
    context: Context  # inside that
    holes: shapely.Geometry  # on the page
    frame: shapely.Geometry  # round all that the element may paint
    taken: set[str]  # the properties that it declares for some viewer
    prefers_group: bool
    twins: list[dict[str, str] | None]  # in the order of painting, their properties; None stands for the element
    handed_over: dict[str, str]  # the properties that keep the element from painting what its twins do
    guarded: bool  # rules or inherited values may reach what we add
    digest: str  # of the file

    def only_wraps(self, wrap: bool) -> bool:
        return self._means(wrap) == "group" and not self.twins

    def applied(self, element: Node, wrap: bool, unique: Callable[[str], str]) -> tuple[Node, Node]:
        """What takes the element's place, and the clip or mask that it names."""
        means, matrix = self._means(wrap), self.context.matrix
        if self.handed_over:
            element = styled(element, self.handed_over)
        if means == "group" and self.context.outer:
            element, means, matrix = group_round(element), "clip-path", self.context.outer.matrix
        outline = kept_outline(self.frame, self.holes, matrix)
        # Figures that are inlined in one page share their ids, so the same id must mean the same clip.
        name = unique(OURS + hashlib.sha256(f"{self.digest}{means}{outline}".encode()).hexdigest()[:8])
        link = {means: f"url(#{name})"}
        element = edited(element, attrib=element.attrib | link, wanted=(element.wanted or {}) | link)
        return element, self._mask(name, outline, matrix) if means == "mask" else self._clip(name, outline)

    def with_twins(self, clipped: Node, nameless: Node) -> list[Node]:
        """`nameless` is the element without its ids."""
        return [clipped if twin is None else styled(nameless, twin) for twin in self.twins]

    def _means(self, wrap: bool) -> str:
        if wrap and self.prefers_group:
            return "group"
        if "clip-path" not in self.taken:
            return "clip-path"
        return "group" if {"mask", "mask-image"} & self.taken else "mask"

    def _clip(self, name: str, outline: str) -> Node:
        path = new("path", {"d": outline, "clip-rule": "evenodd"})
        path.wanted = {"clip-rule": "evenodd"}
        return new("clipPath", {"id": name}, [styled(path, _IN_CLIP) if self.guarded else path])

    def _mask(self, name: str, outline: str, matrix: Matrix) -> Node:
        left, top, right, bottom = matrix.inverse().box(self.frame.bounds)
        region = {"x": left, "y": top, "width": right - left, "height": bottom - top}
        attrib = {"id": name, "maskUnits": "userSpaceOnUse"} | {key: written(each) for key, each in region.items()}
        return new("mask", attrib, [styled(new("path", {"d": outline}), _IN_CLIP | _IN_MASK)])


def clippings(page: Page, holes: Mapping[int, Sequence[Hole]], tree: Tree, cascade: Cascade) -> list[Clipping]:
    sheets, counts, found = cascade.sheets, use_counts(tree), []
    guarded = bool(sheets.rules or sheets.unread or "visibility" in cascade.declared(tree.root).values)
    for number, own in holes.items():
        shape = page.shapes[number]
        areas = [hole.area for hole in own]
        if shape.pen and _may_be_wider(shape, cascade):
            areas = [widened(hole.area, page.shapes[hole.bridge], shape.pen.width) for hole in own]
        if (area := shapely.union_all(shapely.make_valid(areas))).area > 0:
            twins, handed_over = _twins(shape, area, tree, spare_fill=not own[0].fill)
            node, context = shape.source.node, shape.source.context
            # A `use` of just this element can carry the clip, and so keep its target.
            while not twins and context.uses and tree.target(context.uses[-1]) is node:
                node, context = context.uses[-1], context.outer._replace(uses=context.uses[:-1])
            taken = cascade.may_declare(node)
            frame, group = frame_round(shape, page), _prefers_group(node, taken, counts)
            found.append(Clipping(node, context, area, frame, taken, group, twins, handed_over, guarded, tree.digest))
    return found


def _prefers_group(node: Node, taken: set[str], counts: Counter[Node]) -> bool:
    if "mix-blend-mode" in taken or (node.parent and node.parent.name == "switch"):
        return False  # a group would keep it from blending, or be chosen in its place
    # Inkscape applies a path's effects to its clip. Not every viewer moves a clip by the x and y of a `use`.
    delicate = any(key in node.attrib for key in (*LIVE, *("xy" if node.name == "use" else "")))
    return delicate or "clip-path" in taken or counts[node] > 0


def _may_be_wider(shape: Shape, cascade: Cascade) -> bool:
    """Against its holes: it keeps its width when the figure shrinks, or a rule that we cannot follow widens it."""
    sheets = cascade.sheets
    passing = [rule.declarations for rule in sheets.rules if rule.place.condition or not rule.place.holds]
    names = {each.name for found in (*passing, *sheets.keyframes.values()) for each in found}
    names.update(child.get("attributeName") for child in shape.source.node.children)
    return shape.source.unscaled or bool(sheets.unread) or "stroke-width" in names


def _twins(
    shape: Shape, holes: shapely.Geometry, tree: Tree, spare_fill: bool
) -> tuple[list[dict[str, str] | None], dict[str, str]]:
    style = shape.source.context.style
    markers = markers_of(style, tree)
    layers: dict[str, dict[str, str] | None] = {"stroke": None}
    handed_over: dict[str, str] = {}
    if spare_fill and bites_fill(shape, holes):
        layers["fill"] = {"stroke": "none"} | (_NO_MARKERS if markers else {})
        handed_over["fill-opacity"] = "0"
    if markers and bites_markers(shape, holes, "marker-mid" in markers):
        layers["markers"] = markers_alone(markers.values())
        handed_over |= _NO_MARKERS
    return [layers[name] for name in paint_order(style) if name in layers] if handed_over else [], handed_over
