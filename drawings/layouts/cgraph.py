"""Graphviz's graphs, nodes and edges as its C library holds them. Only the worker imports this."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from pygraphviz import graphviz as gv


def get(item: Any, name: str) -> str:
    return (gv.agget(item, name.encode()) or b"").decode(errors="replace")


def put(item: Any, name: str, value: str) -> None:
    gv.agsafeset(item, name.encode(), value.encode(), b"")


def walk(first: Callable[[], Any], following: Callable[[Any], Any]) -> Iterator[Any]:
    with contextlib.suppress(StopIteration):
        item = first()
        while item is not None:
            yield item
            item = following(item)


def leaving(graph: Any, node: Any) -> Iterator[Any]:
    return walk(lambda: gv.agfstout(graph, node), lambda edge: gv.agnxtout(graph, edge))


def all_edges(graph: Any, nodes: list[Any]) -> list[Any]:
    return [edge for node in nodes for edge in leaving(graph, node)]


def name_of(item: Any) -> str:
    return (gv.agnameof(item) or b"").decode(errors="replace")


def subgraphs(graph: Any) -> Iterator[Any]:
    return walk(lambda: gv.agfstsubg(graph), gv.agnxtsubg)


def all_subgraphs(graph: Any) -> list[Any]:
    return [each for part in subgraphs(graph) for each in (part, *all_subgraphs(part))]


def declared(graph: Any, kind: int, name: str) -> bool:
    with contextlib.suppress(KeyError):
        return gv.agattr(graph, kind, name.encode(), None) is not None
    return False
