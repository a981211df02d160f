"""One page of a finished figure, from its edges to its gaps and its report. Every format shares these steps."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from ...drawings.arrays import Bools
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import option_name, plural
from ...figures.document import Edit
from ...figures.gaps.cutting import Cased, Gaps, cut
from ...figures.gaps.ink import inked, weights
from ...figures.gaps.margins import usual_margin
from ...figures.gaps.overlay import Shown, overlay
from ...figures.graphs.choice import Choice, Selector
from ...figures.graphs.graph import PageGraph, page_graph
from ...figures.graphs.strokes import PageStrokes
from ...renderer.gaps.tunnels import Strokes
from ...solvers.casing import Casing
from ..jobs.solving import casing_for
from ..options.requests import CaseRequest


def edges_to_case(strokes: PageStrokes, choice: Choice, select: Selector) -> Bools:
    """A page that we have cased has no edges left to case, unless the user names some."""
    return choice.edges(strokes, select) & (bool(choice.only) or not strokes.page.cased)


def choose_edges(strokes: PageStrokes, name: str, request: CaseRequest, choice: Choice, select: Selector) -> PageGraph:
    return page_graph(strokes, edges_to_case(strokes, choice, select), name, strands=request.strands)


def strokes_for(graph: PageGraph, request: CaseRequest, a: Arrangement) -> Strokes:
    return inked(graph, request.margin or usual_margin(graph, a))


def solve_page(graph: PageGraph, request: CaseRequest) -> Casing:
    strokes = partial(strokes_for, graph, request)
    return casing_for(
        graph.drawing, request, strokes=strokes, hops=request.hops, weights=weights(graph), paint_order=graph.trace
    )


@dataclass(frozen=True, eq=False)
class CasedPage:
    graph: PageGraph
    casing: Casing
    request: CaseRequest

    @cached_property
    def strokes(self) -> Strokes:
        return strokes_for(self.graph, self.request, self.casing.arrangement)

    @cached_property
    def gaps(self) -> Gaps:
        return cut([Cased(self.graph, self.casing, self.strokes.margin)], hops=self.request.hops)

    @property
    def crossings(self) -> int:
        return len(self.casing.arrangement.points)

    @cached_property
    def edit(self) -> Edit:
        strokes, points = self.graph.strokes, self.casing.arrangement.points
        is_edge = np.isin(np.arange(len(strokes.strokes)), np.flatnonzero(self.graph.trace >= 0))
        shown = Shown(None, points=points, numbers=range(len(points)))
        return self.gaps.edit._replace(overlay=overlay(strokes, is_edge, [shown], self.request.show))

    @property
    def why_unchanged(self) -> str:
        """For a page without crossings."""
        graph, page = self.graph, self.graph.strokes.page
        show, only = option_name("show", "strokes"), option_name("only")
        see = f"{show} numbers every stroke, and {only} takes those that are edges"
        if graph.haloed or (page.cased and not graph.count):
            return "it is cased already"
        if graph.count:
            return f"none of its {plural(graph.count, 'edge')} cross; if some were missed, {see}"
        if graph.strokes.strokes:
            return f"no edges were found among its {plural(len(graph.strokes.strokes), 'stroke')}; {see}"
        if page.images:
            return "it is a scan or a picture made of pixels, with no strokes to cut; export it as vector graphics"
        return "it has no strokes; if its lines were converted to outlines, export it again without that"

    @cached_property
    def crowded(self) -> int:
        """How many crossings the picture does not show clearly."""
        return self.gaps.crowded

    @cached_property
    def warnings(self) -> list[str]:
        """Those of the cutting. The solver has given its own."""
        return [*self.graph.doubts, *self.gaps.warnings]

    def report(self) -> dict[str, Any]:
        report, a, page = self.casing.report(), self.casing.arrangement, self.graph.strokes.page
        # The report lists each crossing's bridge and then its tunnels, in the order of the passages.
        order = np.lexsort((~self.casing.bridge, a.crossing))
        passages = (passage for crossing in report["crossings"] for passage in (crossing["over"], *crossing["under"]))
        widths = np.zeros(a.edges)
        np.maximum.at(widths, a.drawing.line_of, self.graph.widths)
        columns = a.direction[order].tolist(), widths[a.edge[order]].tolist()
        for passage, direction, width in zip(passages, *columns, strict=True):
            passage.update(direction=direction, width=width)
        figure = {"width": page.width, "height": page.height, "margin": self.strokes.margin, "crowded": self.crowded}
        return report | {"figure": figure, "warnings": report["warnings"] + self.warnings}
