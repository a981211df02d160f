"""A shape's markers, and how far they reach along its stroke."""

from collections.abc import Callable, Iterable

from ...page import Box, Page
from .areas import bounds, round_all
from .cascade import Cascade, Style
from .context import Context, Instance
from .declarations import MARKERS
from .painter import FAR
from .transforms import fit, origin, shift
from .tree import Node, Tree
from .values import POINTS_PER_PIXEL, length


def markers_of(style: Style, tree: Tree) -> dict[str, Node]:
    return {name: marker for name in MARKERS if (marker := tree.linked(style.values.get(name)))}


def markers_alone(markers: Iterable[Node]) -> dict[str, str]:
    """The properties that leave only a shape's markers, which take their size and perhaps their colours from it."""
    if any("context-stroke" in value for each in markers for node in each.subtree() for value in node.attrib.values()):
        # librsvg hands the stroke's opacity on with its colour, so here the stroke falls between two dashes.
        return {"fill-opacity": "0", "stroke-dasharray": "1 1000000", "stroke-dashoffset": "1000"}
    return {"fill-opacity": "0", "stroke-opacity": "0"}


class Markers:
    def __init__(self, tree: Tree, cascade: Cascade, measure: Callable[[Node, Context], Page]) -> None:
        """`measure` gives the shapes that an element's children make."""
        self.tree, self.cascade, self.measure = tree, cascade, measure
        self._boxes: dict[Node, Box | None] = {}

    def arrowheads(self, instance: Instance) -> tuple[float, float]:
        if instance.node.name in ("rect", "circle", "ellipse"):
            return 0.0, 0.0
        return self._reach(instance, "marker-start"), self._reach(instance, "marker-end")

    def _reach(self, instance: Instance, end: str) -> float:
        context = instance.context
        marker = self.tree.linked(context.style.values.get(end))
        if not marker or marker.name != "marker":
            return 0.0
        if marker not in self._boxes:
            self._boxes[marker] = self._box(marker, context.depth)
        if not (box := self._boxes[marker]):
            return 0.0
        # A marker that turns with its path has its x axis pointing forwards, unless it is reversed at the start.
        if (orient := marker.get("orient").strip()) in ("auto", "auto-start-reverse"):
            reach = max(box[2] if (end, orient) == ("marker-start", "auto") else -box[0], 0.0)
        else:
            reach = max(map(abs, box))
        if marker.get("markerUnits") == "userSpaceOnUse":
            return reach * context.matrix.scale
        return reach * instance.paints.width * (POINTS_PER_PIXEL if instance.unscaled else context.matrix.scale)

    def _box(self, marker: Node, depth: int) -> Box | None:
        """Round what a marker paints, from the point that is put on the vertex."""
        style = self.cascade.style_in_place(marker)
        width, height = (length(marker.get(key)) or 3.0 for key in ("markerWidth", "markerHeight"))
        matrix, size = fit(marker.attrib, width, height)
        boxes = []
        for shape in self.measure(marker, Context(matrix, size, style, depth)).shapes:
            pad = shape.pen.width / 2 if shape.pen else 0.0
            for left, top, right, bottom in (bounds(route) for route, _ in shape.subpaths if shape.pen or shape.fill):
                boxes.append((left - pad, top - pad, right + pad, bottom + pad))
        if not (box := round_all(boxes)):
            return None
        if style.own.get("overflow") not in ("visible", "auto"):
            box = max(box[0], 0), max(box[1], 0), min(box[2], width), min(box[3], height)
        x, y = origin(f"{marker.get('refX') or 0} {marker.get('refY') or 0}", (0, 0, *size), style.font)
        box = shift(-matrix.a * x - matrix.e, -matrix.d * y - matrix.f).box(box)
        return box if sum(map(abs, box)) < FAR else None
