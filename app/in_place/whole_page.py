"""A page as one figure, with the edges that the first release found on it.

Stored pins and reports may number crossings that no figure has today, such as those of a coil's turns or of lines that
are no graph. The page is then read as it was when they were stored, so that they go on meaning the same.
"""

import numpy as np

from ..options.figure_names import FigureName
from .figures import Figure
from .survey import PageFigures


def may_be_read_whole(page: PageFigures) -> bool:
    """Not if a figure on it is to be left, or if the first release did not see all its shapes."""
    is_named_left = any(figure.ordered and figure.fate == "left" for figure in page.figures)
    return not is_named_left and all(shape.numbered for shape in page.numbers.strokes.page.shapes)


def read_whole(page: PageFigures, reason: str) -> None:
    graph, clearance = page.numbers.released_graph, page.numbers.clearance
    strokes, points = graph.strokes, graph.drawing.polylines.points
    chosen = np.isin(np.arange(len(strokes.strokes)), np.flatnonzero(graph.trace >= 0))
    (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    name, everything = FigureName(page.index + 1, 1), np.ones_like(chosen)
    request = page.request.without_stored()
    figure = Figure(
        name, page.title, (left, top, right, bottom), "unsure", strokes, everything, request, chosen, ~chosen
    )
    figure.order(reason)
    vars(figure)["graph"] = graph
    page.strokes, page.figures = strokes, [figure]
    del page.numbers
    page.numbers.clearance = clearance
