"""Where node-link JSON keeps its edges, and which of an edge's keys are its ends."""

import re
from collections.abc import Mapping
from typing import Any

from ... import limits
from ...builder import Builder
from ...errors import quote, some
from .. import attributes, values
from ..tables.columns import named_pairs
from ..vocabulary import squash
from .items import member, name_of, objects

Item = dict[str, Any]

NODES = ("nodes", "vertices")
EDGES = ("edges", "links", "arcs")
ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("sourceid", "targetid"), ("start", "end"), ("u", "v"))
NEIGHBOURS = ("neighbors", "neighbours", "adjacent", "adjacency", "adjacencies", "successors", "connections", *EDGES)
NOT_EDGES = ("groups", "constraints", "points", "categories", "hyperedges")


def find_edges(builder: Builder, graph: Item, nodes: list[Item], keys: list[str]) -> list[Item]:
    """The edges under the usual names, or else wherever the file has something that joins its vertices."""
    if graph.get("hyperedges"):
        builder.leave_out("hyperedges")
    lists: list[list[Item]] = []
    for name in EDGES:
        if name in graph and (edges := _listed(builder, name, graph[name])) and edges not in lists:
            lists.append(edges)  # some files repeat their edges under a second name
    others, known = _other_lists(graph), set(keys)
    found = [name for name, items in others.items() if _is_edge(name, items[0], known, dict(builder.fields))]
    if lists:
        for name in found:
            builder.leave_out("what may be more edges, under", name)
        return [edge for edges in lists for edge in edges]
    if "adjacency" in graph:
        return _adjacent(builder, graph, keys)
    if len(found) > 1:
        builder.fail("top level", f'{some(map(quote, found))} may each hold the edges; call one of them "edges"')
    if found:
        return _listed(builder, found[0], others[found[0]])
    if any(name in graph for name in EDGES):
        return []
    if edges := _from_nodes(builder, nodes, keys):
        return edges
    unused = [name for name, given in graph.items() if given and isinstance(given, list) and name not in NOT_EDGES]
    if suspects := [name for name in dict.fromkeys([*others, *unused]) if name not in NODES]:
        advice = 'call them "edges", each with a "source" and a "target", or add "edges": []'
        builder.fail("top level", f"no edges were found; if they are in {some(map(quote, suspects))}, {advice}")
    return []


def ends_of(edge: Item, chosen: Mapping[str, str]) -> tuple[Any, Any] | None:
    for first, second in ENDS:
        source, target = member(edge, chosen.get("source", first)), member(edge, chosen.get("target", second))
        # Beside `u` and `v`, `start` and `end` are times.
        if source is not None and target is not None and not (first == "start" and {"u", "v"} <= edge.keys()):
            return source, target
    names = list(edge)
    pairs = [] if chosen.keys() & ENDS[0] else named_pairs(names)
    return (edge[names[pairs[0].source]], edge[names[pairs[0].target]]) if len(pairs) == 1 else None


def _listed(builder: Builder, name: str, given: object) -> list[Item]:
    given = list(given.values()) if isinstance(given, dict) else given
    if isinstance(given, list):
        builder.limit(quote(name), len(given), limits.EDGES, "edges")
        given = [_from_list(edge) if isinstance(edge, list) else edge for edge in given]
    return objects(builder, f'"{name}"' if name in EDGES else quote(name), given)


def _from_list(edge: list[Any]) -> Item:
    extra = edge[-1] if len(edge) > 2 and isinstance(edge[-1], dict) else {}
    return extra | dict(zip(ENDS[0], edge, strict=False))


def _other_lists(graph: Item) -> dict[str, list[Any]]:
    """Collections of objects or of lists, other than the vertices. An object may wrap a list of objects."""
    found: dict[str, list[Any]] = {}
    for name, given in graph.items():
        if name in (*NODES, *EDGES, *NOT_EDGES) or not isinstance(given, dict | list):
            continue
        members = given.items() if isinstance(given, dict) else ()
        wrapped = {f"{name}.{key}": items for key, items in members if isinstance(items, list) and _holds(items, dict)}
        items = list(given.values()) if isinstance(given, dict) else given
        found |= wrapped or ({name: items} if _holds(items, dict) or _holds(items, list) else {})
    return found


def _holds(items: list[Any], kind: type) -> bool:
    return bool(items) and all(isinstance(item, kind) for item in items)


def _is_edge(name: str, item: Item | list[Any], known: set[str], chosen: Mapping[str, str]) -> bool:
    """Bare pairs could as well be positions, so they need a name that speaks of edges."""
    if isinstance(item, list):
        return len(item) in (2, 3) and bool(re.search("edge|link|connection|relation|pair|bond", name))
    ends = ends_of(item, chosen)
    return ends is not None and (not known or any(name_of(end) in known or type(end) is int for end in ends))


def _adjacent(builder: Builder, graph: Item, keys: list[str]) -> list[Item]:
    """The adjacency data of networkx, which lists an undirected edge at both its ends."""
    rows, edges, done = graph["adjacency"], [], set()
    if not isinstance(rows, list) or len(rows) != len(keys):
        builder.fail('"adjacency"', "expected one list for each node")
    for key, row in zip(keys, rows, strict=True):
        ahead = [edge for edge in objects(builder, '"adjacency"', row) if name_of(edge.get("id")) not in done]
        edges += [edge | {"source": key, "target": edge.get("id")} for edge in ahead]
        if not values.truth(graph.get("directed")):
            done.add(key)
    return edges


def _from_nodes(builder: Builder, nodes: list[Item], keys: list[str]) -> list[Item]:
    """Vertices may list their neighbours. If every edge is listed at both its ends, it counts once."""
    known, listed = set(keys), dict[str, list[tuple[str, str]]]()
    for key, node in zip(keys, nodes, strict=True):
        read = attributes.match(tuple(node), True, builder.fields).values()
        for name, others in node.items():
            if isinstance(others, list) and name not in read and not ("bounds" in node and name == "children"):
                if others and isinstance(others[0], dict) and squash(name) in NEIGHBOURS:
                    builder.fail(f"vertex {quote(key)}", f'its {quote(name)} should stand in one list called "edges"')
                listed.setdefault(name, []).extend((key, name_of(other)) for other in others)
    found = [name for name, pairs in listed.items() if pairs and all(other in known for _, other in pairs)]
    found = [name for name in listed if squash(name) in NEIGHBOURS and listed[name]] or found
    if not found:
        return []
    if len(found) > 1 or squash(found[0]) not in NEIGHBOURS:
        builder.fail("vertices", f'if their {some(map(quote, found))} are edges, call one such list "neighbors"')
    pairs = listed[found[0]]
    mutual = sorted(pairs) == sorted((b, a) for a, b in pairs)
    return [{"source": a, "target": b} for a, b in pairs if not mutual or a <= b]
