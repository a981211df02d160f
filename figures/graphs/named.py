"""A page's figures, once a user has named some strokes as edges. Those are edges wherever they lie."""

import numpy as np

from ...drawings.arrays import Bools, component_labels
from ...drawings.crossings.arrange import arrange
from .graph import page_graph
from .page_strokes import Figure, PageStrokes


def with_named_strokes(strokes: PageStrokes, named: Bools) -> list[tuple[Figure, Bools]]:
    """Each figure with its strokes.

    A named stroke that lies in no figure, such as a frame or a rule, joins those that it crosses, and so makes them
    one: the first keeps its strokes and the others are emptied. If it crosses only its like, they are a further figure.
    """
    figures, figure_of = list(strokes.figures), strokes.figure_of.copy()
    if (named & (figure_of < 0)).any():
        a = arrange(page_graph(strokes, named | strokes.is_edge, "").drawing)
        # Nodes are the figures and then the strokes outside them, and crossings join them.
        node = np.where(figure_of >= 0, figure_of, len(figures) + np.arange(len(figure_of)))
        line_of = a.drawing.line_of
        ends = np.r_[a.edge, np.arange(a.edges)], np.r_[a.edge[a.members[a.first[a.crossing]]], line_of]
        label = component_labels(len(figures) + len(figure_of), node[ends[0]], node[ends[1]])[node]
        for new in np.unique(label[a.edge][named[a.edge] & (label[a.edge] >= len(figures))]).tolist():
            traces = [link.trace for number in np.flatnonzero(label == new) for link in strokes.strokes[number].links]
            left, top = strokes.traces.low[traces].min(axis=0).tolist()
            right, bottom = strokes.traces.high[traces].max(axis=0).tolist()
            figure_of[label == new] = len(figures)
            figures.append(Figure((left, top, right, bottom), "no", "the strokes that cross in it are no edges"))
        figure_of = np.where(label < len(strokes.figures), label, figure_of)
    return [(figure, figure_of == number) for number, figure in enumerate(figures)]
