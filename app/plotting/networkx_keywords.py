"""The keywords of `networkx.draw` as style keys. `given` is the caller's keywords that are not None."""

import math
from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from ...drawings.colours import CLEAR
from ...drawings.errors import InputError, quote, unknown

MARKERS = {
    "o": "circle",
    ".": "circle",
    "s": "square",
    "d": "diamond",
    "D": "diamond",
    "^": "triangle",
    "v": "triangle-down",
    "p": "pentagon",
    "h": "hexagon",
    "H": "hexagon",
    "8": "octagon",
    "*": "star",
}
LINE_STYLES = {"-": "solid", "--": "dashed", ":": "dotted", "-.": "dash-dot"}
ARROW_STYLES = {"-|>": "triangle", "->": "line", "-": "none", "simple": "triangle", "fancy": "vee", "|-|": "tee"}
FONTS = {"sans-serif": "sans", "monospace": "mono"}
NETWORKX = (
    *("nodelist", "node_size", "node_color", "node_shape", "edgecolors", "linewidths", "cmap", "vmin", "vmax"),
    *("edgelist", "edge_color", "width", "style", "alpha", "edge_cmap", "edge_vmin", "edge_vmax"),
    *("arrows", "arrowstyle", "arrowsize", "with_labels", "labels", "edge_labels"),
    *("font_size", "font_color", "font_family", "font_weight", "hide_ticks", "connectionstyle", "fan"),
)
IGNORED = (
    *("label", "bbox", "clip_on", "margins", "min_source_margin", "min_target_margin"),
    *("horizontalalignment", "verticalalignment"),
)


def chosen(graph: nx.Graph, given: Mapping[str, Any]) -> tuple[nx.Graph, list[int]]:
    """The part of the graph to draw, and the number in it of each edge in the caller's order."""
    if "edgelist" not in given and "nodelist" not in given:
        return graph, list(range(graph.number_of_edges()))
    part = nx.MultiDiGraph() if graph.is_directed() else nx.MultiGraph()
    part.add_nodes_from(given.get("nodelist", graph))
    for number, (source, target, *key) in enumerate(given.get("edgelist", graph.edges)):
        data = graph.get_edge_data(source, target, default={})
        if graph.is_multigraph():
            data = data.get(key[0] if key and isinstance(key[0], Hashable) else 0, {})
        part.add_edges_from([(source, target, number, data)])
    part.add_nodes_from([(node, graph.nodes[node]) for node in part if node in graph])
    return part, np.argsort([number for *_, number in part.edges(keys=True)]).tolist()


def merged(made: dict[Any, dict[str, Any]], own: Mapping[Any, Mapping[str, Any]]) -> dict[Any, Any]:
    return {key: entry for key, entry in made.items() if entry} | {k: {**made.get(k, {}), **v} for k, v in own.items()}


def whole_figure(graph: nx.Graph, given: Mapping[str, Any]) -> dict[str, Any]:
    options: dict[str, Any] = {"font_size": given.get("font_size")}
    if given.get("with_labels") is False:
        options["labels"] = "none"
    if "font_color" in given:
        options["label_colour"] = _colours("font_color", given, 1)[0]
    if "font_family" in given:
        options["font"] = FONTS.get(given["font_family"], given["font_family"])
    if isinstance(given.get("width"), Real) and given["width"]:
        options["stroke_width"] = given["width"]
    if given.get("arrows") is False:
        options["arrows"] = "none"
    elif given.get("arrows", graph.is_directed() and "arrowstyle" in given):
        kind = given["arrows"] if isinstance(given.get("arrows"), str) else given.get("arrowstyle", "-|>")
        options["arrows"] = ARROW_STYLES.get(kind, kind)
    if "arrowsize" in given:
        options["arrow_size"] = 0.55 * given["arrowsize"]
    return {key: value for key, value in options.items() if value is not None}


def vertex_entries(graph: nx.Graph, nodes: list[Hashable], given: Mapping[str, Any]) -> dict[Any, dict[str, Any]]:
    count = len(nodes)
    columns: dict[str, Sequence[Any]] = {}
    if "node_size" in given:
        columns["size"] = [math.sqrt(max(area, 0)) for area in _each("node_size", given, count)]
    elif "node_color" in given and "vertex_size" not in given:  # large enough to show a colour
        columns["size"] = [float(np.clip(30 / math.sqrt(count or 1), 4, 9))] * count
    if "node_shape" in given:
        for marker in set(markers := _each("node_shape", given, count)) - set(MARKERS):
            raise unknown("node_shape", marker, MARKERS)
        columns["shape"] = [MARKERS[marker] for marker in markers]
    if "node_color" in given:
        columns["fill"], columns["outline"] = _colours("node_color", given, count, ""), [CLEAR] * count
    if "edgecolors" in given:
        columns["outline"] = _colours("edgecolors", given, count)
    if "linewidths" in given:
        columns["outline_width"] = _each("linewidths", given, count)
    entries = {node: {key: column[n] for key, column in columns.items()} for n, node in enumerate(nodes)}
    entries = {node: entries.get(node, {"size": 0}) for node in graph}
    if not isinstance(labels := given.get("labels"), Mapping | None):
        raise InputError(f"labels: expected a mapping from nodes to their labels, not {quote(labels)}")
    for node in graph if labels is not None or given.get("with_labels") else ():
        entries[node]["label"] = node if labels is None else labels.get(node, "")
    return entries


def edge_entries(graph: nx.Graph, edges: list[int], given: Mapping[str, Any]) -> dict[Any, dict[str, Any]]:
    count = len(edges)
    columns: dict[str, Sequence[Any]] = {}
    if "edge_color" in given:
        columns["colour"] = _colours("edge_color", given, count, "edge_")
    if isinstance(given.get("alpha"), Real):
        columns["opacity"] = [given["alpha"]] * count
    if "width" in given:
        columns["width"] = [max(width, 0.01) for width in _each("width", given, count)]
    if "style" in given:
        columns["dash"] = [LINE_STYLES.get(dash, dash) for dash in _each("style", given, count)]
    if labels := given.get("edge_labels"):
        pairs = list(graph.edges())
        both = labels if graph.is_directed() else {ends[1::-1]: text for ends, text in labels.items()} | labels
        columns["label"] = [both.get(pairs[edge]) for edge in edges]
    return {edge: {key: column[n] for key, column in columns.items()} for n, edge in enumerate(edges)}


def _each(key: str, given: Mapping[str, Any], count: int) -> list[Any]:
    """One value for all, or one for each."""
    value = given[key]
    values = [value] if isinstance(value, str | Real) else list(value)
    if len(values) not in (1, count):
        raise InputError(f"{key}: expected one value or {count}, not {len(values)}")
    return values * count if len(values) == 1 else values


def _colours(key: str, given: Mapping[str, Any], count: int, prefix: str | None = None) -> list[Any]:
    """Any of matplotlib's colours; with a `prefix`, also numbers for the colour map of that prefix."""
    from matplotlib import colors, pyplot

    value = given[key]
    mapped = prefix is not None and not isinstance(value, str | tuple | Real) and len(value) == count
    if mapped and all(isinstance(number, Real) for number in value):
        scale = colors.Normalize(given.get(f"{prefix}vmin"), given.get(f"{prefix}vmax"))
        values = pyplot.get_cmap(given.get(f"{prefix}cmap"))(scale(np.array(list(value), float))).tolist()
    else:
        values = [value] * count if colors.is_color_like(value) else _each(key, given, count)
    for wrong in (colour for colour in values if not colors.is_color_like(colour)):
        raise InputError(f"{key}: {quote(wrong)} is not one of matplotlib's colours")
    alpha = given.get("alpha") if key == "node_color" and isinstance(given.get("alpha"), Real) else None
    return [colors.to_rgba(colour, alpha) for colour in values]
