"""`edgecasing.draw`: a cased graph on matplotlib axes, with the keywords of `networkx.draw`."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import networkx as nx

from ...drawings.errors import InputError, quote, unknown
from ...renderer.style.style import PARSERS
from ...solvers.casing import Casing
from ..jobs.solving import casing_for
from ..notices import tell
from ..options.solving import Solving

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SOLVING = tuple(Solving.declared())


def draw(G: nx.Graph, pos: Mapping[Hashable, Any] | None = None, ax: Axes | None = None, **keywords: Any) -> Casing:
    """Draw a networkx graph, cased, on matplotlib axes, and return the casing.

    It takes the keywords of `networkx.draw`, those of `solve`, and any style key that is not among them. So `width`
    is here the edges' width and `style` their dashes, as in networkx.
    """
    try:
        from matplotlib import pyplot
    except ImportError:
        raise InputError("draw needs matplotlib: pip install matplotlib") from None
    from .networkx_keywords import NETWORKX, Keywords
    from .plot import Plot

    if not isinstance(G, nx.Graph):
        raise InputError(f"draw needs a networkx graph first, not {quote(G)}")
    if not isinstance(ax, pyplot.Axes | None):
        raise InputError(f"ax: expected one matplotlib Axes, not {quote(ax)}")
    for key in keywords:
        if key not in (known := dict.fromkeys([*NETWORKX, *SOLVING, *PARSERS])):
            raise unknown("keyword", key, known)
    given = Keywords(keywords)
    solving = Solving(**{key: given[key] for key in SOLVING if key in given})
    plot = Plot(G, pos, ax or pyplot.gca(), given)
    casing = casing_for(plot.drawing, solving, strokes=plot.strokes, weights=plot.weights, hops=plot.view.style.hops)
    tell(plot.drawing.name, plot.show(casing))
    tell("draw", given.notes)
    return casing
