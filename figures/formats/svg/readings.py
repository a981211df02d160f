"""Stroke numbers rest on a plain reading of a figure's sheets, which does not grow with CSS.

Where nested rules, layers or ranges paint other strokes than that reading has, the page holds both.
"""

from dataclasses import replace

import shapely

from ...page import Shape
from .tree import Node, Tree


def merged(full: list[Shape], plain: list[Shape], tree: Tree) -> list[Shape]:
    """In the order of painting. What only the plain reading has is not shown, and what it lacks is not numbered."""
    position: dict[Node, int] = {node: n for n, node in enumerate(tree.root.subtree())}

    def place(shape: Shape) -> tuple[int, ...]:
        return tuple(position[node] for node in (*shape.source.context.uses, shape.source.node))

    def key(shape: Shape) -> object:
        return place(shape), shape.pen is not None

    in_full, in_plain = set(map(key, full)), set(map(key, plain))
    shapes = [replace(shape, shown=shapely.Polygon()) for shape in plain if key(shape) not in in_full]
    shapes += [replace(shape, numbered=key(shape) in in_plain) for shape in full]
    return sorted(shapes, key=place)
