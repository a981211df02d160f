"""`edgecasing.draw`: a cased graph on matplotlib axes, with the keywords of `networkx.draw`."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from edgecasing.drawings.colours import CLEAR
from edgecasing.drawings.errors import InputError, quote, unknown
from edgecasing.drawings.readers.objects import from_networkx
from edgecasing.notebook import Casing
from edgecasing.notices import tell
from edgecasing.renderer.compose import Figure, compose
from edgecasing.renderer.layout import lay_out
from edgecasing.renderer.style import PARSERS, make_style
from edgecasing.solving import solve

if TYPE_CHECKING:
    from matplotlib.axes import Axes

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
SOLVING = ("objective", "model", "time_limit", "clearance", "pins")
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


def draw(G: nx.Graph, pos: Mapping[Hashable, Any] | None = None, ax: Axes | None = None, **keywords: Any) -> Casing:
    """Draw a networkx graph, cased, on matplotlib axes, and return the casing.

    It takes the common keywords of `networkx.draw`, those of `solve`, and any style key that is not among
    them. So `width` is here the edges' width and `style` their dashes, as in networkx.
    """
    try:
        from matplotlib import colors, pyplot

        from edgecasing.renderer.writers.axes import CasedArtist
    except ImportError:
        raise InputError("draw needs matplotlib: pip install matplotlib") from None
    if not isinstance(G, nx.Graph):
        raise InputError(f"draw needs a networkx graph first, not {quote(G)}")
    if not isinstance(ax, pyplot.Axes | None):
        raise InputError(f"ax: expected one matplotlib Axes, not {quote(ax)}")
    for key in keywords:
        if key not in (known := dict.fromkeys([*NETWORKX, *SOLVING, *PARSERS])) and key not in IGNORED:
            raise unknown("keyword", key, known)
    given = {key: value for key, value in keywords.items() if value is not None}
    if ignored := [key for key in IGNORED if given.pop(key, None) is not None]:
        tell("draw", [f"these keywords of networkx have no effect: {', '.join(ignored)}"])
    graph, edges = _chosen(G, given)
    nodes = list(given.get("nodelist", G))
    drawing = from_networkx(graph, nx.spring_layout(G, seed=0) if pos is None and _unplaced(G) else pos)
    if given.get("fan", "connectionstyle" in given):
        drawing = drawing.fanned()

    ax = ax or pyplot.gca()
    options = {key: value for key, value in given.items() if key not in (*NETWORKX, *SOLVING)}
    options.setdefault("maths", True)  # as everywhere in matplotlib
    options.setdefault("mode", "cut")  # so that grid lines and images show through the gaps
    if "theme" not in options:
        face = colors.to_rgba(ax.get_facecolor())
        options.setdefault("background", face if face[3] else ax.figure.get_facecolor())
    options["vertices"] = _merged(_vertex_entries(graph, nodes, given), options.get("vertices", {}))
    options["edges"] = _merged(_edge_entries(graph, edges, given), options.get("edges", {}))
    style = make_style(options | _whole_figure(G, given))
    casing = solve(drawing, **{key: given[key] for key in SOLVING if key in given})

    def figure_at(scale: float) -> Figure:
        return compose(lay_out(casing.arrangement, style, scale), casing)

    points = np.concatenate([drawing.positions, drawing.polylines.points])
    size = float(np.ptp(points, axis=0).max()) if len(points) else 0.0
    scale = 0.8 * min(ax.bbox.size) * 72 / ax.figure.dpi / (size or 1)
    figure = figure_at(scale)  # also finds a mistyped edge or vertex now, rather than when the plot is saved
    tell(drawing.name, figure.warnings)
    if len(points):
        x, y = figure.report["transform"][4:]
        corners = np.array([(-x, y), (figure.scene.width - x, y - figure.scene.height)]) / scale
        ax.update_datalim(corners * (1, -1 if drawing.y_down else 1))
    if "theme" in options and figure.scene.background:
        ax.set_facecolor(figure.scene.background)
    ax.add_artist(CasedArtist(figure_at, given.get("font_weight", "normal")))
    ax.set_aspect("equal")  # angles set the tunnels' lengths
    ax.autoscale_view()
    if given.get("hide_ticks", True):
        ax.set(xticks=[], yticks=[])
        ax.spines[:].set_visible(False)
    return casing


def _unplaced(graph: nx.Graph) -> bool:
    return not any(data.keys() & {"pos", "x", "position"} for _, data in graph.nodes(data=True))


def _chosen(graph: nx.Graph, given: Mapping[str, Any]) -> tuple[nx.Graph, list[int]]:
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


def _merged(made: dict[Any, dict[str, Any]], own: Mapping[Any, Mapping[str, Any]]) -> dict[Any, Any]:
    return {key: entry for key, entry in made.items() if entry} | {k: {**made.get(k, {}), **v} for k, v in own.items()}


def _whole_figure(graph: nx.Graph, given: Mapping[str, Any]) -> dict[str, Any]:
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


def _vertex_entries(graph: nx.Graph, nodes: list[Hashable], given: Mapping[str, Any]) -> dict[Any, dict[str, Any]]:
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


def _edge_entries(graph: nx.Graph, edges: list[int], given: Mapping[str, Any]) -> dict[Any, dict[str, Any]]:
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
