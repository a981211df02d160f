"""Positions for a graph that has none, from Graphviz or networkx. The same graph always gets the same ones."""

from collections.abc import Mapping

import numpy as np

from .. import limits
from ..arrays import Floats, Ints, norm
from ..errors import InputError
from ..looks import Point
from ..routes import Route
from .graphviz import parse_spline, run_graphviz
from .names import NETWORKX

NETWORKX_EDGES = 50_000
TYPICAL_HEIGHT = 0.4  # of a vertex, in inches: what Graphviz's spacing is made for


def lay_out(name: str, vertices: int, ends: Ints, sizes: Mapping[int, Point]) -> tuple[Floats, dict[int, Route]]:
    """Positions with y up, in the units of the vertices' `sizes`, and the routes that `dot` chooses."""
    most = NETWORKX.get(name, limits.LAYOUT_VERTICES)
    if vertices > most:
        advice = "; sfdp takes more" if most < limits.LAYOUT_VERTICES else ""
        raise InputError(f"more than {most:,} vertices, which is its limit{advice}")
    if name not in NETWORKX:
        return _by_graphviz(name, vertices, ends, sizes)
    positions = _by_networkx(name, vertices, ends)
    if sizes and (extent := norm(np.ptp(positions, axis=0))) > 0:
        room = vertices / 2 if name == "circular" else 3 * np.sqrt(vertices)
        positions *= max(room, 4) * np.median(norm(np.array(list(sizes.values())))) / extent
    return positions, {}


def _by_networkx(name: str, vertices: int, ends: Ints) -> Floats:
    import networkx as nx

    if len(ends) > NETWORKX_EDGES and NETWORKX[name] < limits.LAYOUT_VERTICES:
        raise InputError(f"more than {NETWORKX_EDGES:,} edges, which is its limit; sfdp takes more")
    if name == "circular":  # networkx takes its angles in single precision, which breaks up the junctions
        angles = 2 * np.pi * np.arange(vertices) / max(vertices, 1)
        return np.column_stack([np.cos(angles), np.sin(angles)])
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(ends[ends[:, 0] != ends[:, 1]].tolist())
    function = getattr(nx, f"{name.replace('-', '_')}_layout")
    try:
        found = function(graph, seed=0) if name in ("spring", "random") else function(graph)
    except nx.NetworkXException as error:
        raise InputError("the graph is not planar" if name == "planar" else str(error)) from None
    return np.array([found[vertex] for vertex in range(vertices)], float)


def _by_graphviz(name: str, vertices: int, ends: Ints, sizes: Mapping[int, Point]) -> tuple[Floats, dict[int, Route]]:
    inch = float(np.median([height for _, height in sizes.values()]) or 1) / TYPICAL_HEIGHT if sizes else 72.0
    lines = ["digraph {", 'node [shape=box fixedsize=true label="" width=0.1 height=0.1]', "edge [dir=none]"]
    lines += [] if name == "dot" else ["splines=none"]
    lines += [] if sizes else ["overlap=true"]
    for vertex in range(vertices):
        width, height = (min(side / inch, 1e3) for side in sizes[vertex]) if vertex in sizes else (0.1, 0.1)
        lines.append(f"{vertex} [width={width:f} height={height:f}]")
    lines += [f"{a} -> {b} [id={edge}]" for edge, (a, b) in enumerate(ends.tolist()) if a != b]
    drawn = run_graphviz("\n".join([*lines, "}"]), name)[1]
    positions = np.array([node["pos"].split(",") for node in drawn["objects"]], float) * (inch / 72)
    routed = [edge for edge in drawn.get("edges", ()) if edge.get("pos")] if name == "dot" else []
    routes = {int(edge["id"]): parse_spline(edge["pos"]) * (inch / 72) for edge in routed}
    for edge, route in routes.items():
        route[0, 0], route[-1, 3] = positions[ends[edge]]
    return positions, routes
