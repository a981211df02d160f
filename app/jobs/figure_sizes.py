"""The figure that a casing is solved for. Its sizes say which gaps would cut an edge off its vertex, and its pens
which edges are bold.
"""

from typing import Any

import numpy as np

from ...drawings.arrays import Floats
from ...drawings.colours import CLEAR, contrast
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import InputError
from ...renderer.edges import strokes_of
from ...renderer.gaps.tunnels import Strokes
from ...renderer.layout import Layout, lay_out
from ...renderer.style.style import Style

MANY_LABELS = 200


class FigureSizes:
    """One drawing in one style. It is laid out once, for both solving and drawing."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self._layout: Layout | None = None
        self._strokes: Strokes | None = None

    def layout(self, arrangement: Arrangement) -> Layout:
        if self._layout is None:
            self._layout = lay_out(arrangement, self.style)
        return self._layout

    def strokes(self, arrangement: Arrangement) -> Strokes:
        if self._strokes is None:
            layout = self.layout(arrangement)
            self._strokes = strokes_of(layout.board, layout.ends)
        return self._strokes

    def weights(self, arrangement: Arrangement) -> Floats:
        if not (arrangement.drawing.edge_looks or self.style.edges):  # all alike, and that needs no layout
            return np.ones(arrangement.edges)
        return weights_in(self.layout(arrangement))

    def keywords(self) -> dict[str, Any]:
        """What solving needs to know of the figure."""
        return {"strokes": self.strokes, "weights": self.weights, "hops": self.style.hops}


def weights_in(layout: Layout) -> Floats:
    """Per edge, its width times its contrast with the paper."""
    paints = [pen.paint for pen in layout.board.pens]
    weight = {each: each.width * contrast(each.stroke or CLEAR, layout.palette.paper) for each in set(paints)}
    return np.array([weight[paint] for paint in paints])


def default_sizes(arrangement: Arrangement, exact: bool = False) -> FigureSizes:
    """Placing many labels takes longer than solving and barely changes the sizes, so only `exact` ones wait for it."""
    drawing = arrangement.drawing
    labels = sum(bool(look.label) for looks in (drawing.vertex_looks, drawing.edge_looks) for look in looks.values())
    sizes = FigureSizes(Style() if exact or labels <= MANY_LABELS else Style(labels="none"))
    try:
        sizes.layout(arrangement)
    except InputError:  # a drawing whose own looks fit on no page can still be solved
        return FigureSizes(Style(plain=True))
    return sizes
