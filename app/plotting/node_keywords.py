"""networkx's keywords for nodes, as style keys and as the outlines of matplotlib's markers."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from matplotlib import rcParams
from matplotlib.cm import ScalarMappable
from matplotlib.markers import MarkerStyle

from ...drawings.colours import CLEAR
from ...drawings.errors import InputError, quote
from ...renderer.layout import Layout
from ...renderer.scene import Group, Outline, Paint, Scene, Shape
from .mpl_paths import outline_of
from .networkx_keywords import Entries, Keywords, by_item
from .selection import Selection

# The shape at whose rim arrows end. Any other marker counts as a circle.
SHAPES = {
    "s": "square",
    ",": "square",
    "d": "diamond",
    "D": "diamond",
    "^": "triangle",
    "v": "triangle-down",
    "*": "star",
}


class Marker(NamedTuple):
    shape: str
    reach: float  # of the outline from its centre, in marker sizes
    outline: Outline | None  # within the square from -1 to 1, with y down; None where the shape is exact
    filled: bool


def markers(given: Keywords, count: int) -> list[Marker]:
    if "node_shape" not in given:
        return [_marker("o")] * count
    listed = given.each("node_shape", count, repeat=False, single=lambda value: isinstance(value, tuple))
    made = {repr(name): _marker(name) for name in {repr(name): name for name in listed}.values()}
    return [made[repr(name)] for name in listed]


def _marker(name: Any) -> Marker:
    try:
        style = MarkerStyle(name)
    except (TypeError, ValueError):
        raise InputError(f"node_shape: {quote(name)} is not one of matplotlib's markers") from None
    path, name = style.get_path().transformed(style.get_transform()), str(name)
    if not len(path):
        return Marker("none", 0.5, None, True)
    outline = outline_of(path)
    reach = 0.25 if name == "." else 0.5 if name == "o" else float(np.abs(outline.points).max())
    exact = name in ("o", ".", "s", "D", "^", "v")
    unit = None if exact else outline._replace(points=outline.points * (1, -1) / reach)
    return Marker(SHAPES.get(name, "circle"), reach, unit, style.is_filled())


def node_sizes(given: Keywords, count: int) -> list[float] | None:
    """Of the markers, in points. None leaves them to the figure."""
    if "node_size" in given:
        return [math.sqrt(area) for area in given.numbers("node_size", count, repeat=False)]
    if "node_color" in given and "vertex_size" not in given:  # large enough to show a colour
        return [float(np.clip(30 / math.sqrt(count or 1), 4, 9))] * count
    return None


def node_entries(chosen: Selection, given: Keywords, shapes: list[Marker], scale: ScalarMappable | None) -> Entries:
    count, columns = len(chosen.nodes), dict[str, list[Any]]()
    if "node_shape" in given:
        columns["shape"] = [marker.shape for marker in shapes]
    if sizes := node_sizes(given, count):
        columns["size"] = [2 * marker.reach * size for marker, size in zip(shapes, sizes, strict=True)]
    if "node_color" in given:
        columns["fill"], columns["outline"] = given.colours("node_color", count, scale, repeat=False), [CLEAR] * count
    if "edgecolors" in given and str(given["edgecolors"]) != "face":
        columns["outline"] = given.colours("edgecolors", count)
        columns["outline_width"] = [rcParams["patch.linewidth"]] * count
    elif "linewidths" in given and "node_color" in given:
        columns["outline"] = columns["fill"]
    if "linewidths" in given:
        columns["outline_width"] = given.numbers("linewidths", count)
    entries = by_item(chosen.nodes, columns)
    # Where there is no marker the label stands in the node's place.
    unseen: dict[str, Any] = {"size": 0, "shape": "none"}
    return {node: entries[node] if entries.get(node, unseen).get("size") != 0 else unseen for node in chosen.graph}


def node_touches(chosen: Selection, given: Keywords) -> Entries:
    """Their opacity, and whether their labels stay on them."""
    count = len(chosen.nodes)
    columns: dict[str, list[Any]] = {"centred": ["node_size" in given] * count}
    if "alpha" in given and not isinstance(given["alpha"], Mapping):
        columns["opacity"] = [min(alpha, 1) for alpha in given.numbers("alpha", count)]
    return by_item(chosen.nodes, columns)


def with_markers(scene: Scene, layout: Layout, own: Mapping[int, Marker]) -> Scene:
    """The scene with these vertices in their markers' own outlines."""
    board, shapes = layout.board, {}
    for vertex, marker in own.items():
        paint = board.marks[vertex].paint
        if marker.outline and board.marks[vertex].shape == marker.shape:
            outline = marker.outline._replace(
                points=marker.outline.points * board.halves[vertex] + board.centres[vertex]
            )
            stroked = Paint(paint.fill or paint.stroke, paint.width or rcParams["lines.linewidth"])
            shapes[f"vertex-{vertex}"] = Shape(outline, paint if marker.filled else stroked)
    groups = [
        Group(group.name, [shapes.get(getattr(item, "name", ""), item) for item in group.items])
        if group.name == "vertices"
        else group
        for group in scene.groups
    ]
    return replace(scene, groups=groups)
