"""The part of a graph that `nodelist` and `edgelist` choose, and the order in which lists of values follow it."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import networkx as nx

from ...drawings.errors import InputError, quote
from .networkx_keywords import Keywords


class Edge(NamedTuple):
    """An edge as the caller lists it."""

    source: Hashable
    target: Hashable
    key: Hashable  # in a multigraph; otherwise None
    nth: int  # among those listed with this source and target
    number: int  # in the drawing
    backwards: bool  # the drawing has it from the target to the source


class Selection(NamedTuple):
    graph: nx.Graph
    nodes: list[Hashable]  # those that get a marker; the ends of other edges are in the graph too
    edges: list[Edge]


def select(graph: nx.Graph, given: Keywords) -> Selection:
    for name in ("nodelist", "edgelist"):
        if not isinstance(given.get(name, ()), Iterable):
            raise InputError(f"{name}: expected a list, not {quote(given[name])}")
    nodes, listed, seen = list(given.get("nodelist", graph)), [], Counter[tuple[Hashable, Hashable]]()
    for edge in given.get("edgelist", graph.edges):
        if not hasattr(edge, "__len__") or len(edge) < 2:
            raise InputError(f"edgelist: expected pairs of nodes, not {quote(edge)}")
        source, target, *rest = edge
        nth = seen[source, target]
        listed.append((source, target, _key(graph, source, target, rest, nth), nth))
        seen[source, target] += 1

    if "edgelist" not in given and "nodelist" not in given:
        return Selection(graph, nodes, [Edge(*edge, number, False) for number, edge in enumerate(listed)])
    part = nx.MultiDiGraph() if graph.is_directed() else nx.MultiGraph()
    part.add_nodes_from(nodes)
    for place, (source, target, key, _) in enumerate(listed):
        data = graph.get_edge_data(source, target, default={})
        part.add_edges_from([(source, target, place, data.get(key, {}) if graph.is_multigraph() else data)])
    labelled = given.get("labels", graph) if given.get("with_labels", "labels" in given) else ()
    part.add_nodes_from(node for node in graph if node in labelled)  # networkx labels nodes that are not listed too
    part.add_nodes_from([(node, graph.nodes[node]) for node in part if node in graph])
    drawn = {place: (number, start) for number, (start, _, place) in enumerate(part.edges(keys=True))}
    edges = [Edge(*edge, drawn[place][0], drawn[place][1] != edge[0]) for place, edge in enumerate(listed)]
    return Selection(part, nodes, edges)


def _key(graph: nx.Graph, source: Hashable, target: Hashable, rest: list[Any], nth: int) -> Hashable:
    """A pair that is listed again means the next of the parallel edges."""
    if not graph.is_multigraph():
        return None
    if rest and isinstance(rest[0], Hashable):
        return rest[0]
    keys = list(graph.get_edge_data(source, target, default={}))
    return keys[nth % len(keys)] if keys else nth
