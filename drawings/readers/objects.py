"""Drawings from Python objects: networkx graphs and arrays of segments."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from edgecasing.drawings import limits
from edgecasing.drawings.builder import Builder
from edgecasing.drawings.drawing import Drawing
from edgecasing.drawings.errors import InputError, quote

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(graph: nx.Graph, pos: Mapping[Hashable, Any] | None = None) -> Drawing:
    """The drawing of a networkx graph, with edges in the order of `graph.edges`."""
    builder = Builder("graph")
    for node, data in graph.nodes(data=True):
        builder.vertex(f"vertex {quote(node)}", node, data.get("pos") if pos is None else pos.get(node))
    for number, (source, target) in enumerate(graph.edges()):
        builder.edge(f"edge {number}", source, target)
    return builder.build()


def from_segments(segments: ArrayLike) -> Drawing:
    """One straight edge for each row of an array shaped (m, 2, 2). Equal ends share a vertex."""
    try:
        given = np.array(segments, float)
    except (TypeError, ValueError, OverflowError):
        raise InputError("segments: expected numbers in an array shaped (m, 2, 2)") from None
    if given.size and given.shape[1:] != (2, 2):
        raise InputError(f"segments: expected an array shaped (m, 2, 2), not {given.shape}")
    points = given.reshape(-1, 2)
    for row, column in np.argwhere(~(np.abs(points) <= limits.COORDINATE))[:1]:
        Builder("segments").number(f"segment {row // 2}", "xy"[column], float(points[row, column]))
    _, first, which = np.unique(points @ [1, 1j], return_index=True, return_inverse=True)
    order = np.argsort(first)
    ends = np.argsort(order)[which].reshape(-1, 2)
    return Drawing([str(vertex) for vertex in range(len(first))], points[first[order]], ends, name="segments")
