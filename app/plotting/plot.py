"""One call of `draw`: from networkx's keywords to a drawing and a style, and from its casing to artists."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np
from matplotlib import colors
from matplotlib.axes import Axes

from ...drawings.arrays import Floats
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, quote
from ...drawings.readers.objects import from_networkx, has_positions
from ...renderer.edges import strokes_of
from ...renderer.gaps.tunnels import Strokes
from ...renderer.layout import Layout, lay_out
from ...renderer.style.style import PARSERS, Style, make_style
from ...renderer.writers.axes import CasedArtist, LabelArtist, text_warnings
from ...solvers.casing import Casing
from ..jobs.figure_sizes import weights_in
from . import edge_keywords, keys, label_keywords, node_keywords
from .networkx_keywords import EXACTLY, NETWORKX, Keywords, merged, number
from .selection import select
from .view import View

UNLIKE = 20  # a drawing this many times longer than wide has other units along x than along y


class Plot:
    def __init__(self, graph: nx.Graph, pos: Mapping[Hashable, Any] | None, ax: Axes, given: Keywords) -> None:
        self.ax, self.given, self.chosen = ax, given, select(graph, given)
        self._has_room = False
        nodes, edges = self.chosen.nodes, self.chosen.edges
        self.markers = node_keywords.markers(given, len(nodes))
        self.node_scale = given.colour_map("node_color", len(nodes), "")
        self.edge_scale = given.colour_map("edge_color", len(edges), "edge_")
        self.labels = label_keywords.node_labels(self.chosen, given)
        self.pinned = self.labels is not None and any(key in given for key in label_keywords.PINNING)
        self.faces = label_keywords.Faces(given, make_style({"font": given.get("font")}).font)

        numbers = {node: number for number, node in enumerate(self.chosen.graph)}
        own = {numbers[node]: marker for node, marker in zip(nodes, self.markers, strict=True) if marker.outline}
        finish = partial(node_keywords.with_markers, own=own)
        self.view = View(ax, self._style(), number("clearance", given.get("clearance", 0)), finish)
        if pos is None and not has_positions(graph):
            pos = nx.spring_layout(graph, seed=0)
        self._mean_layout: Layout | None = None
        self.drawing = self._routed(from_networkx(self.chosen.graph, pos))

    def _style(self) -> Style:
        given, chosen = self.given, self.chosen
        options = {key: value for key, value in given.items() if key in PARSERS and key not in NETWORKX}
        options.setdefault("maths", True)  # as everywhere in matplotlib
        options.setdefault("mode", "cut")  # so that grid lines and images show through the gaps
        if "theme" not in options:
            face = colors.to_rgba(self.ax.get_facecolor())
            options.setdefault("background", face if face[3] else self.ax.figure.get_facecolor())
        if isinstance(given.get("width"), Real) and given["width"] > 0:
            options["stroke_width"] = given["width"]
        if given.get("arrows") is False or isinstance(given.get("arrows"), str):
            options["arrows"] = given["arrows"] or "none"
        if not given.get("with_labels", True) and "edge_labels" not in given:
            options["labels"] = "none"
        options["font_size"] = self.faces.of().size

        own = make_style({key: options.get(key) for key in ("vertices", "edges")})
        labels = {node: {"label": "" if self.pinned else text} for node, text in (self.labels or {}).items()}
        nodes = node_keywords.node_entries(chosen, given, self.markers, self.node_scale)
        edges = edge_keywords.edge_entries(chosen.edges, given, self.edge_scale)
        options["vertices"] = merged(nodes, labels, own.vertices)
        options["edges"] = merged(edges, label_keywords.edge_labels(chosen, given), own.edges)
        style = make_style(options)

        # What no style key can say joins the entries after they are checked.
        vertex_faces = {node: {"face": self.faces.of(node)} for node in chosen.graph}
        edge_face = {"face": self.faces.of()}
        edge_faces = {edge.number: edge_face for edge in chosen.edges}
        return replace(
            style,
            vertices=_by_id(merged(vertex_faces, node_keywords.node_touches(chosen, given), style.vertices)),
            edges=merged(edge_faces, edge_keywords.edge_ends(chosen.edges, given), style.edges),
        )

    def _routed(self, drawing: Drawing) -> Drawing:
        """Arcs are shaped on the screen, so this also sets the axes up."""
        ax, given = self.ax, self.given
        short, long = np.sort(np.ptp(drawing.positions, axis=0)) if len(drawing.ids) else (0, 0)
        if not ax.transData.is_affine:
            if not np.isfinite(ax.transData.transform(drawing.positions)).all() or _off_log_axes(ax, drawing):
                raise InputError("pos: some positions have no place on these axes; a log scale needs them above 0")
            given.notes.append(f"the axes are not linear, so the casing's crossings may not be those shown; {EXACTLY}")
        elif ax.get_aspect() == "auto" and not ax.has_data() and not 1e-6 * long < short < long / UNLIKE:
            ax.set_aspect("equal")  # so that tunnels are as long on the screen as in the report
        if "margins" in given:
            try:
                ax.margins(*np.atleast_1d(given["margins"]))
            except (TypeError, ValueError):
                raise InputError(f"margins: expected one or two numbers, not {quote(given['margins'])}") from None
        if "connectionstyle" in given and len(drawing.ends):
            self.view.take_in(drawing.positions)
            drawing = edge_keywords.with_connections(drawing, self.chosen.edges, given, ax)
        return drawing.fanned() if given.get("fan", "connectionstyle" in given) else drawing

    def _make_room(self, arrangement: Arrangement) -> None:
        if not self._has_room:
            self._has_room = True
            self.view.make_room(arrangement)

    def strokes(self, arrangement: Arrangement) -> Strokes:
        layout = self._solved_for(arrangement)
        return strokes_of(layout.board, layout.ends)

    def weights(self, arrangement: Arrangement) -> Floats:
        return weights_in(self._solved_for(arrangement))

    def _solved_for(self, arrangement: Arrangement) -> Layout:
        """The sizes to solve for: those on the axes, or their mean where the axes stretch the drawing."""
        self._make_room(arrangement)
        if self.ax.transData.is_affine and (self.view.stretch == 1).all():
            return self.view.layout(arrangement)
        if self._mean_layout is None:
            on_screen = np.ptp(self.ax.transData.transform(self.drawing.positions), axis=0) * 72 / self.ax.figure.dpi
            scale = np.hypot(*on_screen) / (np.hypot(*np.ptp(self.drawing.positions, axis=0)) or 1)
            self._mean_layout = lay_out(arrangement, self.view.style, float(scale) or 1)
        return self._mean_layout

    def show(self, casing: Casing) -> list[str]:
        """Put it on the axes, and return the warnings."""
        ax, given, view = self.ax, self.given, self.view
        self._make_room(casing.arrangement)
        figure, layout = view.figure(casing), view.layout(casing.arrangement)
        if "theme" in given and figure.scene.background:
            ax.set_facecolor(figure.scene.background)
        ax.add_artist(CasedArtist(partial(view.shown, casing)))
        if layout.notes:
            ax.add_artist(LabelArtist(partial(view.shown, casing))).set_clip_on(given.get("clip_on", False))
        if self.pinned:
            ink = view.style.label_colour or layout.palette.ink
            label_keywords.pin_labels(ax, self.drawing, self.labels or {}, self.faces, view.style, ink)

        node_key = keys.node_key(ax, layout.board, given, self.node_scale)
        edge_key = keys.edge_key(ax, layout.board, given, self.edge_scale, alone=not self.chosen.nodes)
        # From now on the keys hold the colour scales, and the picture follows their limits and maps.
        self.node_scale, self.edge_scale = self.node_scale and node_key, self.edge_scale and edge_key
        for scale, key in ((self.edge_scale, edge_key), (self.node_scale, node_key)):
            if scale and key:
                key.callbacks.connect("changed", lambda _: view.restyle(self._style()))
                keys.offer_to_colorbar(ax, key)
        if given.get("hide_ticks", True):
            ax.set(xticks=[], yticks=[])
            ax.minorticks_off()
            ax.spines[:].set_visible(False)
        return [*figure.warnings, *text_warnings(figure.scene)]


def _by_id(entries: Mapping[Any, Mapping[str, Any]]) -> dict[str, dict[str, Any]]:
    """A node and its id as a string name one vertex."""
    return merged(*({str(node): entry} for node, entry in entries.items()))


def _off_log_axes(ax: Axes, drawing: Drawing) -> bool:
    logarithmic = [ax.get_xscale() == "log", ax.get_yscale() == "log"]
    return bool((drawing.positions[:, logarithmic] <= 0).any())
