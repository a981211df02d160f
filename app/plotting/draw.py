"""`edgecasing.draw`: a cased graph on matplotlib axes, with the keywords of `networkx.draw`."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from ...drawings.errors import InputError, quote, unknown
from ...drawings.readers.objects import from_networkx, has_positions
from ...renderer.compose import Figure, compose
from ...renderer.layout import lay_out
from ...renderer.style.style import PARSERS, make_style
from ...solvers.casing import Casing
from ..notices import tell
from ..solving import solve
from . import networkx_keywords
from .networkx_keywords import IGNORED, NETWORKX

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SOLVING = ("objective", "model", "time_limit", "clearance", "pins")


def draw(G: nx.Graph, pos: Mapping[Hashable, Any] | None = None, ax: Axes | None = None, **keywords: Any) -> Casing:
    """Draw a networkx graph, cased, on matplotlib axes, and return the casing.

    It takes the common keywords of `networkx.draw`, those of `solve`, and any style key that is not among
    them. So `width` is here the edges' width and `style` their dashes, as in networkx.
    """
    try:
        from matplotlib import colors, pyplot

        from ...renderer.writers.axes import CasedArtist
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
    graph, edges = networkx_keywords.chosen(G, given)
    nodes = list(given.get("nodelist", G))
    drawing = from_networkx(graph, nx.spring_layout(G, seed=0) if pos is None and not has_positions(G) else pos)
    if given.get("fan", "connectionstyle" in given):
        drawing = drawing.fanned()

    ax = ax or pyplot.gca()
    options = {key: value for key, value in given.items() if key not in (*NETWORKX, *SOLVING)}
    options.setdefault("maths", True)  # as everywhere in matplotlib
    options.setdefault("mode", "cut")  # so that grid lines and images show through the gaps
    if "theme" not in options:
        face = colors.to_rgba(ax.get_facecolor())
        options.setdefault("background", face if face[3] else ax.figure.get_facecolor())
    options["vertices"] = networkx_keywords.merged(
        networkx_keywords.vertex_entries(graph, nodes, given), options.get("vertices", {})
    )
    options["edges"] = networkx_keywords.merged(
        networkx_keywords.edge_entries(graph, edges, given), options.get("edges", {})
    )
    style = make_style(options | networkx_keywords.whole_figure(G, given))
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
