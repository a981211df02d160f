"""Drawings from Python objects: networkx graphs and arrays of segments."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .. import limits
from ..builder import Builder
from ..drawing import Drawing
from ..errors import CasingWarning, InputError, quote
from . import attributes

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(graph: nx.Graph, pos: Mapping[Hashable, Any] | None = None) -> Drawing:
    """The drawing of a networkx graph, with edges in the order of `graph.edges`.

    Attributes such as `label`, `color` and `width` style it, as in node-link JSON. Without `pos`, positions
    come from the attributes too, and a graph that has none is laid out. A third coordinate is z, for `depth`.
    """
    if not hasattr(graph, "is_directed") or not hasattr(graph, "nodes"):
        raise InputError(f"graph: expected a networkx graph, not {quote(graph)}")
    if isinstance(pos, list | tuple | np.ndarray):
        pos = dict(enumerate(pos))
    if pos is not None and not hasattr(pos, "get"):
        raise InputError(f"graph: pos should map each vertex to its (x, y), but is {quote(pos)}")
    builder = Builder("graph")
    for node, data in graph.nodes(data=True):
        found = attributes.pick(builder, data, of_vertex=True)
        position = attributes.position(found) if pos is None else pos.get(node)
        builder.vertex(f"vertex {quote(node)}", node, position, attributes.vertex_look(builder, found))
    if pos is not None and len(graph) and not any(node in pos for node in graph):
        builder.fail("pos", f"it has no position for any vertex, such as {quote(next(iter(graph)))}")
    directed = graph.is_directed()
    for number, (source, target, data) in enumerate(graph.edges(data=True)):
        found = attributes.pick(builder, data, of_vertex=False)
        attributes.add_edge(builder, f"edge {number}", source, target, found, directed)
    drawing = builder.build()
    for note in drawing.warnings:
        warnings.warn(f"graph: {note}", CasingWarning, stacklevel=2)
    return drawing


def has_positions(graph: nx.Graph) -> bool:
    """Whether `from_networkx` finds a position among the attributes of any vertex."""
    builder = Builder("graph")
    found = (attributes.pick(builder, data, of_vertex=True) for _, data in graph.nodes(data=True))
    return any(attributes.position(fields) is not None for fields in found)


def from_segments(segments: ArrayLike) -> Drawing:
    """One straight edge for each row of an array shaped (m, 2, 2), or (m, 2, 3) with z.

    Equal ends share a vertex.
    """
    try:
        given = np.array(segments, float)
    except (TypeError, ValueError, OverflowError):
        raise InputError("segments: expected numbers in an array shaped (m, 2, 2)") from None
    if given.size and given.shape[1:] not in ((2, 2), (2, 3)):
        raise InputError(f"segments: expected an array shaped (m, 2, 2) or (m, 2, 3), not {given.shape}")
    points = given.reshape(-1, given.shape[-1] if given.size else 2)
    Builder("segments").limit("array", len(points) // 2, limits.EDGES, "edges")
    for row, column in np.argwhere(~(np.abs(points) <= limits.COORDINATE))[:1]:
        Builder("segments").number(f"segment {row // 2}", "xyz"[column], float(points[row, column]))
    place = points[:, :2] @ [1, 1j]
    if has_z := points.shape[1] == 3:  # ends that lie one above the other are two vertices
        place = np.unique(place, return_inverse=True)[1] + 1j * points[:, 2]
    _, first, which = np.unique(place, return_index=True, return_inverse=True)
    order = np.argsort(first)
    ends = np.argsort(order)[which].reshape(-1, 2)
    ids, vertices = [str(vertex) for vertex in range(len(first))], points[first[order]]
    return Drawing(ids, vertices[:, :2].copy(), ends, name="segments", z=vertices[:, 2] if has_z else None)
