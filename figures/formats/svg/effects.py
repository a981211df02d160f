"""Clips, masks and filters: where each lets an element show."""

from collections.abc import Callable
from typing import TypeAlias

import shapely

from ... import limits
from ...page import Box, Page
from .areas import centre_lines, interior, within
from .cascade import Cascade
from .clipping import OURS
from .context import Context
from .css_shapes import css_shape
from .painter import FAR
from .transforms import Matrix, onto, parse_transform
from .tree import Node, Tree
from .values import length

EFFECTS = ("clip-path", "mask", "mask-image", "filter")
_FAINT = 0.15  # what a mask lets through less of than this is not seen
_REGION = {"x": "-10%", "y": "-10%", "width": "120%", "height": "120%"}  # of a mask or a filter, unless it says
_NO_BOX = (0.0, 0.0, 0.0, 0.0)

Area: TypeAlias = shapely.Geometry


class Effects:
    def __init__(
        self,
        tree: Tree,
        cascade: Cascade,
        measure: Callable[[Node, Context], Page],
        bounding_box: Callable[[Node, Context], Box | None],
    ) -> None:
        """`measure` gives the shapes that an element's children make."""
        self.tree, self.cascade, self.measure, self.bounding_box = tree, cascade, measure, bounding_box
        self._clips: dict[object, tuple[Area | None, Area | None]] = {}
        self._masks: dict[object, Area | None] = {}
        self._open: set[Node] = set()  # clips and masks that are being measured, and may name themselves

    def applied(self, node: Node, context: Context) -> Context:
        own = context.style.own
        clip, effect = self.tree.linked(own.get("clip-path")), self.tree.linked(own.get("filter"))
        masking = own.get("mask-image") or own.get("mask", "none")
        mask = self.tree.linked(masking)
        relative = [
            clip and clip.get("clipPathUnits") == "objectBoundingBox",
            mask and (mask.get("maskUnits") != "userSpaceOnUse" or mask.get("maskContentUnits").startswith("object")),
            effect
            and (effect.get("filterUnits") != "userSpaceOnUse" or effect.get("primitiveUnits").startswith("obj")),
            not clip and "(" in own.get("clip-path", ""),  # a CSS shape
        ]
        context = context._replace(boxed=context.boxed or any(relative))
        if mask and mask.name == "mask" and mask not in self._open:
            context = self._masked(node, mask, self._in_region(node, mask, context))
        elif _is_foreign(masking):
            context = context.doubting(node, "a mask fades it")
        if effect and effect.name == "filter":
            context = self._in_region(node, effect, context)
        if _is_foreign(own.get("clip-path", "")):
            return self._in_css_shape(node, context)
        return self._clipped(node, clip, context)

    def _clipped(self, node: Node, clip: Node | None, context: Context) -> Context:
        if not clip or clip.name != "clipPath" or clip in self._open:
            return context
        matrix = context.matrix @ parse_transform(clip.get("transform").strip())
        if clip.get("clipPathUnits") == "objectBoundingBox":
            matrix = matrix @ onto(self.bounding_box(node, context) or _NO_BOX)
        if clip.get("id").startswith(OURS):  # our gaps have no say in which strokes there are
            return context._replace(shown=self._clip_area(node, clip, matrix, context._replace(clip=context.shown)))
        if (key := (clip, matrix, id(context.clip))) not in self._clips:
            # The outer clip is kept with the result, so that its id is not used again.
            self._clips[key] = self._clip_area(node, clip, matrix, context), context.clip
        return context._replace(clip=self._clips[key][0])

    def _clip_area(self, node: Node, clip: Node, matrix: Matrix, context: Context) -> Area | None:
        style = self.cascade.style_in_place(clip)
        self._open.add(clip)
        found = self.measure(clip, Context(matrix, context.size, style, context.depth + 2))
        if "clip-path" in style.own and context.depth < limits.NESTING:
            inner = context._replace(style=style, depth=context.depth + 2)
            context = self._clipped(node, self.tree.linked(style.own["clip-path"]), inner)
        self._open.remove(clip)
        parts = [shapely.box(*box) for box in found.texts]
        try:
            parts += [within(shape.clip, interior(shape, "clip-rule")) for shape in found.shapes]
            return within(context.clip, parts[0] if len(parts) == 1 else shapely.union_all(parts))
        except shapely.errors.GEOSException:
            return context.clip

    def _in_css_shape(self, node: Node, context: Context) -> Context:
        text, box = context.style.own["clip-path"].lower(), (0.0, 0.0, *context.size)
        if "view-box" not in text:
            box = self.bounding_box(node, context) or _NO_BOX
            if "fill-box" not in text and context.style.values.get("stroke", "none") != "none":
                rim = (length(context.style.values.get("stroke-width"), 0, context.style.font) or 1) / 2
                box = box[0] - rim, box[1] - rim, box[2] + rim, box[3] + rim
        if (area := css_shape(text, box, context.style.font)) is None:
            return context.doubting(node, "it has a kind of clip that is not read")
        return _shown_in(area, context)

    def _in_region(self, node: Node, effect: Node, context: Context) -> Context:
        """Nothing shows outside a mask's or a filter's region. That of a level line's bounding box is empty."""
        box = (0.0, 0.0, *context.size)
        if in_box := effect.get(f"{effect.name}Units") != "userSpaceOnUse":
            box = self.bounding_box(node, context) or _NO_BOX
        wholes = (1.0, 1.0) if in_box else context.size
        x, y, width, height = (
            length(effect.get(key) or usual, wholes[n % 2]) or 0.0 for n, (key, usual) in enumerate(_REGION.items())
        )
        region = (x, y, x + width, y + height)
        if not sum(map(abs, region)) < FAR:
            return context
        return _shown_in(shapely.box(*(onto(box).box(region) if in_box else region)), context)

    def _masked(self, node: Node, mask: Node, context: Context) -> Context:
        matrix = context.matrix
        if mask.get("maskContentUnits") == "objectBoundingBox":
            matrix = matrix @ onto(self.bounding_box(node, context) or _NO_BOX)
        if (key := (mask, matrix, context.size)) not in self._masks:
            style = self.cascade.style_in_place(mask)
            self._open.add(mask)
            found = self.measure(mask, Context(matrix, context.size, style, context.depth + 2))
            self._open.remove(mask)
            self._masks[key] = _let_through(found, (style.own.get("mask-type") or mask.get("mask-type")) == "alpha")
        if (area := self._masks[key]) is None:
            return context.doubting(node, "a mask fades it")
        return context._replace(shown=within(context.shown, area))


def _is_foreign(value: str) -> bool:
    """A CSS shape or gradient, or something in another file."""
    return "(" in value and not value.lstrip("url( \"'").startswith("#")


def _shown_in(area: Area, context: Context) -> Context:
    """The area is in user space."""
    if area.is_empty or area.area == 0:
        return context._replace(shown=shapely.Polygon())
    if not sum(map(abs, (*area.bounds, 1))) * sum(map(abs, context.matrix)) < FAR:
        return context
    return context._replace(shown=within(context.shown, shapely.transform(area, context.matrix.apply)))


def _let_through(mask: Page, by_alpha: bool) -> Area | None:
    """Where a mask's content is bright. None unless that is shapes in plain colours."""
    if mask.texts or mask.images:
        return None
    area = shapely.Polygon()
    for shape in mask.shapes:
        context = shape.source.context
        if context.doubts or any(context.style.values.get(name, "").startswith("url(") for name in ("fill", "stroke")):
            return None
        paints = [(shape.fill, interior(shape, "fill-rule"))] if shape.fill else []
        paints += [(shape.pen.colour, centre_lines(shape).buffer(shape.pen.width / 2))] if shape.pen else []
        for (red, green, blue, alpha), painted in paints:
            painted = within(shape.shown, within(shape.clip, painted))
            if alpha * (1 if by_alpha else 0.2125 * red + 0.7154 * green + 0.0721 * blue) >= _FAINT:
                area = area.union(painted)
            elif alpha > 1 - _FAINT:
                area = area.difference(painted)
    return area
