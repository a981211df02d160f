"""The one figure on matplotlib axes. Whoever cases axes has said that they hold a graph, so it needs no verdict."""

from functools import cached_property, partial

import numpy as np

from ...figures.formats.axes.choice import strokes_on_axes
from ...figures.formats.axes.depth import depth_of_passages, with_meetings
from ...figures.formats.axes.document import AxesDocument
from ...figures.graphs.graph import PageGraph
from ...figures.graphs.page_strokes import PageStrokes
from ..jobs.demands import FigureFacts
from ..options.figure_names import FigureName
from .figures import Figure
from .numbers import PageNumbers
from .survey import PageFigures, Survey


class FigureInSpace(Figure):
    """The lines of 3D axes."""

    @cached_property
    def graph(self) -> PageGraph:
        return with_meetings(super().graph)

    def facts(self, margin: float) -> FigureFacts:
        return {**super().facts(margin), "z": partial(depth_of_passages, self.graph)}


class _FlatNumbers(PageNumbers):
    as_drawn = True


class _NumbersInSpace(PageNumbers):
    """The first release cased no 3D axes, so their crossings have just their own numbers."""

    @cached_property
    def released_graph(self) -> PageGraph:
        return self.figures[0].graph


class AxesSurvey(Survey):
    document: AxesDocument

    def page(self, index: int) -> PageFigures:
        document, request = self.document, self.request
        strokes = strokes_on_axes(document.page(index), in_space=document.in_space)
        page = PageFigures(index, document.name, request, True, strokes, self.choice, partial(document.select, index))
        page.figures = [figure := self._figure(page, strokes)]
        numbers = _NumbersInSpace if document.in_space else _FlatNumbers
        page.numbers = numbers(strokes, page.figures, self.choice, page.select, page.title, request)
        self._seen.append(figure.name)
        return page

    def _figure(self, page: PageFigures, strokes: PageStrokes) -> Figure:
        named, ignored = self.choice.named(strokes, page.select)
        barred, t = ignored | (~named & (not self.choice.keeps_found)), strokes.traces
        corners = np.vstack([t.low[t.seen], t.high[t.seen]]) if t.seen.any() else np.zeros((1, 2))
        figure = (FigureInSpace if self.document.in_space else Figure)(
            FigureName(1, 1),
            page.title,
            (*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist()),
            "yes",
            strokes,
            np.ones(len(named), bool),
            self._plain,
            (strokes.is_edge | named) & ~barred,
            barred,
        )
        figure.numbers = lambda: page.numbers.of(figure)
        self._decide(figure, "its axes were given to be cased", bool((named & figure.chosen).any()))
        return figure
