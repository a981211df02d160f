"""Walk an SVG tree as a renderer would, and note what it would paint."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import reduce
from operator import matmul

import numpy as np
import shapely

from ... import limits
from ...page import Box, Page
from .areas import extent, within
from .basic_shapes import GEOMETRY
from .cascade import Cascade
from .context import Context
from .doubts import Doubts
from .effects import EFFECTS, Effects
from .markers import Markers
from .painter import FAR, Painter, falls_between_dashes
from .reuse import GROUPS
from .roles import hint_of, is_glyph, layer_names
from .texts import flowed_boxes, label_box, text_boxes
from .transforms import IDENTITY, Matrix, fit, origin, parse_transform, shift, transform_lists
from .tree import INKSCAPE, Node, Tree
from .values import length, opacity

_DRAWN = frozenset([*GROUPS, *GEOMETRY, "use", "text", "flowRoot", "image", "foreignObject"])
_UNDERSTOOD = ("http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML")


@dataclass
class _Shared:
    """What a page's reader has in common with those that measure clip paths, markers and bounding boxes for it."""

    painter: Painter
    effects: Effects
    doubts: Doubts
    repeats: int = 0
    boxes: dict[object, Box | None] = field(default_factory=dict)


class Reader:
    def __init__(self, tree: Tree, cascade: Cascade, page: Page, outer: Reader | None = None) -> None:
        """With an `outer` reader it only measures, and keeps shapes whether or not they are painted."""
        self.tree, self.cascade, self.page, self.measuring = tree, cascade, page, outer is not None
        if outer:
            self.shared: _Shared = outer.shared
        else:
            effects = Effects(tree, cascade, self._measure, self._bounding_box)
            self.shared = _Shared(Painter(tree, cascade), effects, Doubts(tree, cascade))
        self.markers = Markers(tree, cascade, self._measure)
        self.clipping = True

    def children(self, node: Node, context: Context) -> None:
        children = [child for child in node.children if child.name in _DRAWN and _applies(child)]
        if node.name == "switch" and len(children) > 1 and children[0].name == "foreignObject":
            # The fallback for an HTML label says where it is, and the label itself does not.
            children, context = children[1:], context._replace(hint="text")
        for child in children[: 1 if node.name == "switch" else None]:
            self.element(child, context)

    def element(self, node: Node, outer: Context, use: Node | None = None) -> None:
        if outer.depth > limits.NESTING:
            raise self.tree.error(node.start, f"elements are nested deeper than the limit of {limits.NESTING} levels")
        self.shared.repeats += bool(outer.uses) or self.measuring
        if self.shared.repeats > limits.REPEATS:
            raise self.tree.error(node.start, f"more than the limit of {limits.REPEATS:,} elements are repeated")
        if context := self.entered(node, outer):
            self._content(node, context, use)

    def entered(self, node: Node, outer: Context) -> Context | None:
        """The context inside an element; None if nothing in it can be seen."""
        style = self.cascade.style(node, outer.style)
        own = style.own
        alpha = outer.opacity * opacity(own["opacity"]) if "opacity" in own else outer.opacity
        if own.get("display", "").lower() == "none" or not (alpha or self.measuring):
            return None
        layers = outer.layers + layer_names(node) if node.name == "g" else outer.layers
        # Inkscape would compute a group's path effect again, and so undo or distort the gaps.
        editable = outer.editable and node.start >= 0 and not (node.name == "g" and node.get(INKSCAPE + "path-effect"))
        context = outer._replace(
            node=node,
            outer=outer,
            style=style,
            depth=outer.depth + 1,
            opacity=alpha,
            hint=hint_of(node, outer.hint),
            layers=layers,
            editable=editable,
        )
        if cause := self.shared.doubts.about(node, context):
            context = context.doubting(node, cause)
        matrix = outer.matrix
        if steps := transform_lists(own, node.get("transform")):
            matrix = matrix @ self._transform(node, context, steps)
            context = context._replace(matrix=matrix, boxed=outer.boxed or "transform-box" in own)
            if not 0 < matrix.scale < math.inf:
                return None
        if node.name == "use":
            context = context._replace(matrix=matrix @ shift(*self._frame(node, context)[:2]))
        if self.clipping and not own.keys().isdisjoint(EFFECTS):
            context = self.shared.effects.applied(node, context)
        return context if context.clip is None or not context.clip.is_empty else None

    def _content(self, node: Node, context: Context, use: Node | None = None) -> None:
        if node.name in ("svg", "symbol"):
            self._viewport(node, context, use)
        elif node.name in GROUPS:
            self.children(node, context)
        elif node.name == "use":
            target = self.tree.target(node)
            if target and (target.name in _DRAWN or target.name == "symbol") and _applies(target):
                hint = "text" if is_glyph(target) else context.hint
                self.element(target, context._replace(uses=(*context.uses, node), hint=hint), node)
        elif node.name == "text":
            self._note(self.page.texts, text_boxes(node, context.style, context.size, self.cascade), context)
        elif context.style.values.get("visibility", "").lower() in ("hidden", "collapse"):
            return
        elif node.name == "flowRoot":
            self._note(self.page.texts, flowed_boxes(node, context.style, self.cascade), context)
        elif node.name == "image":
            kind = self.page.texts if context.hint == "text" else self.page.images
            self._note(kind, [self._frame(node, context)], context)
        elif node.name == "foreignObject":
            label = label_box(node, self._frame(node, context), context.style.em)
            self._note(self.page.texts, [label] if label else [], context)
        elif geometry := self.shared.painter.geometry(node, context):
            paints = self.shared.painter.paints(context.style, context.size)
            if context.hint == "text" and paints.fill and not (paints.stroke or self.measuring):
                self._note(self.page.texts, [self.shared.painter.box(geometry)], context)
                return
            shape = self.shared.painter.shape(node, context, geometry)
            if shape.pen and not self.measuring:
                shape.arrowheads = self.markers.arrowheads(shape.source)
                if falls_between_dashes(shape) and not self.shared.doubts.has_moving_dashes(context):
                    shape.shown = shapely.Polygon()
            if shape.pen or shape.fill or self.measuring:
                self.page.shapes.append(shape)

    def _note(self, boxes: list[Box], found: list[Box], context: Context) -> None:
        for box in found:
            moved = context.matrix.box(box)
            proper = box[0] < box[2] and box[1] < box[3] and sum(map(abs, moved)) < FAR
            if proper and (context.clip is None or context.clip.intersects(shapely.box(*moved))):
                boxes.append(moved)

    def _frame(self, node: Node, context: Context) -> Box:
        x, y, width, height = (
            length(node.get(key), context.size[n % 2], context.style.font) or 0.0
            for n, key in enumerate(("x", "y", "width", "height"))
        )
        return x, y, x + width, y + height

    def _transform(self, node: Node, context: Context, steps: list[str]) -> Matrix:
        own, box = context.style.own, (0.0, 0.0, *context.size)
        if own.get("transform-box", "view-box") != "view-box":
            box = self._bounding_box(node, context) or box
        size = box[2] - box[0], box[3] - box[1]
        matrix = reduce(matmul, [parse_transform(step, size, context.style.font) for step in steps])
        if "transform-origin" not in own and "transform-box" not in own:
            return matrix
        x, y = origin(own.get("transform-origin", "0 0"), box, context.style.font)
        return shift(x, y) @ matrix @ shift(-x, -y)

    def _viewport(self, node: Node, context: Context, use: Node | None) -> None:
        """A nested `svg` or a `symbol`. A `use` of it may set its size."""
        x, y = self._frame(node, context)[:2]
        width, height = (
            whole if (side := length((use and use.get(key)) or node.get(key), whole)) is None else side
            for key, whole in zip(("width", "height"), context.size, strict=True)
        )
        inner, size = fit(node.attrib, width, height)
        matrix, clip = context.matrix @ shift(x, y) @ inner, context.clip
        corners = context.matrix.apply(np.array([(x, y), (x + width, y), (x + width, y + height), (x, y + height)]))
        if min(width, height) > 0 and 0 < matrix.scale < math.inf:
            if context.style.own.get("overflow") not in ("visible", "auto") and np.abs(corners).max() < FAR:
                clip = within(clip, shapely.Polygon(corners))
            fixed = "viewBox" in node.attrib or all(_is_fixed(node.get(key)) for key in ("width", "height"))
            windowed = context.windowed and not fixed
            self.children(node, context._replace(matrix=matrix, size=size, clip=clip, windowed=windowed))

    def _measure(self, node: Node, context: Context) -> Page:
        reader = Reader(self.tree, self.cascade, Page(0, 0), self)
        reader.children(node, context)
        return reader.page

    def _bounding_box(self, node: Node, context: Context) -> Box | None:
        """In its own user space, and whatever is clipped away."""
        if (key := (node, context.size, context.style.em)) not in self.shared.boxes:
            reader = Reader(self.tree, self.cascade, Page(0, 0), self)
            reader.clipping = False
            reader._content(node, context._replace(matrix=IDENTITY, clip=None))
            self.shared.boxes[key] = extent(reader.page)
        return self.shared.boxes[key]


def _is_fixed(side: str) -> bool:
    return bool(side) and "%" not in side


def _applies(node: Node) -> bool:
    """Its conditions hold for a browser that is set to English."""
    attrib = node.attrib
    if "requiredExtensions" in attrib and attrib["requiredExtensions"].strip() not in _UNDERSTOOD:
        return False
    return "systemLanguage" not in attrib or any(
        tag.strip().partition("-")[0] == "en" for tag in attrib["systemLanguage"].split(",")
    )
