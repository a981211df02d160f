"""From the casings of a page's figures to the changes in its shapes.

A gap is clipped out of a shape where that can be done, which leaves the shape as its author wrote it. A clip cannot
tell two strokes of one shape apart, nor draw a hop; there the path is split.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats
from ...drawings.errors import option_name, plural
from ...renderer.gaps.tunnels import painting_rank
from ...renderer.gaps.visible import Visible, visible_stretches
from ...solvers.casing import Casing
from ..document import Edit, Hole
from ..graphs.graph import PageGraph
from .clipping import clip_shapes
from .ink import inked, self_crossing_shapes, tapers
from .margins import LEAST_MARGIN
from .removals import Removal, from_edges, from_traces
from .splitting import split_shapes
from .under_hops import holes_under_hops

USUALLY_CROWDED = 0.1  # three edges all but meet here and there in most figures; that is counted, but is no warning


class Cased(NamedTuple):
    """A figure with its bridges chosen."""

    graph: PageGraph
    casing: Casing
    margin: float
    local: Floats | None = None  # per crossing, if some have margins of their own


class Gaps(NamedTuple):
    edit: Edit
    crowded: int  # how many crossings the picture does not show clearly
    warnings: list[str]


def cut(figures: Sequence[Cased], *, hops: bool = False, split: bool = False) -> Gaps:
    """The figures are those of one page, and their graphs were made from the same strokes."""
    crossed = [_Figure(figure) for figure in figures if len(figure.casing.arrangement.points)]
    if not crossed:
        return Gaps(Edit({}), 0, [])
    shapes = crossed[0].drawn.page.shapes
    can_split = np.array([shape.editable for shape in shapes])
    can_split[tapers(crossed[0].graph.strokes.copy)] = False
    can_clip = np.array([shape.clippable for shape in shapes]) & ~(can_split & split)
    for figure in crossed:
        can_clip[self_crossing_shapes(figure.graph, figure.cased.casing.arrangement)] = False

    # Views that show the same edges have the same gaps.
    alike = defaultdict[frozenset[int], list[int | None]](list)
    own = {number: shapes[number].views for figure in crossed for number in figure.shape.tolist()}
    for view in sorted(frozenset().union(*filter(None, own.values()))) or [None]:
        alike[frozenset(number for number, views in own.items() if views is None or view in views)].append(view)
    edits = {shown: _edit(crossed, shown, can_clip, can_split, hops) for shown in alike}
    by_view = {view: edits[shown] for shown, views in alike.items() for view in views if view is not None}
    fullest = max(edits.values(), key=lambda edit: len(edit.cuts) + len(edit.holes))
    return Gaps(fullest._replace(views=by_view), sum(len(each.unclear) for each in crossed), _warnings(crossed))


class _Figure:
    """`edge`, `trace` and `shape` have a row for each trace that was drawn for an edge."""

    def __init__(self, cased: Cased) -> None:
        self.cased, self.graph, self.drawn = cased, cased.graph, cased.graph.strokes.copy.drawn
        self.edge, self.trace = cased.graph.drawn_traces
        self.shape = self.drawn.shape[self.trace]
        self.unclear, self.uncut = set[int](), set[int]()  # crossings and edges, in any view
        self.hop_warnings: list[str] = []  # of the first view that has any

    def measure(self, shown: Bools, can_clip: Bools, hops: bool) -> Visible:
        """The gaps in a view that has just the shapes that are `shown`."""
        graph, casing, margin, local = self.cased
        present = np.bincount(self.edge, shown[self.shape], len(graph.edges)) > 0
        clipped = np.bincount(self.edge, ~can_clip[self.shape], len(graph.edges)) == 0
        strokes = replace(inked(graph, margin, local), widths=graph.widths * present, clipped=clipped)
        visible = visible_stretches(_among(casing, present), strokes, hops=hops)
        self.unclear.update(np.setdiff1d(visible.tunnels.crossing[visible.unclear], -1).tolist())
        self.hop_warnings = self.hop_warnings or visible.hops.warnings(casing.drawing, visible.tunnels)
        return visible


def _among(casing: Casing, present: Bools) -> Casing:
    """Where a view lacks the bridge of a junction, the highest edge that it has there takes over."""
    a = casing.arrangement
    shown = (np.bincount(a.drawing.line_of, present, a.edges) > 0)[a.edge]
    if shown.all():
        return casing
    order = np.lexsort((painting_rank(casing)[a.edge], casing.bridge, shown, a.crossing))
    return replace(casing, bridge=np.isin(np.arange(len(order)), order[a.first[1:] - 1]))


def _edit(figures: list[_Figure], in_view: frozenset[int], can_clip: Bools, can_split: Bools, hops: bool) -> Edit:
    t, shown = figures[0].drawn, np.isin(np.arange(len(can_clip)), list(in_view))
    measured = [(figure, figure.measure(shown, can_clip, hops)) for figure in figures]
    clip = can_clip & shown
    for figure, visible in measured:
        hopping = figure.shape[np.isin(figure.edge, visible.hops.edge)]
        clip[hopping[can_split[hopping]]] = False
    split = can_split & shown & ~clip

    removals, holes = defaultdict[int, list[Removal]](list), defaultdict[int, list[Hole]](list)
    for figure, visible in measured:
        graph, edge, shape = figure.graph, figure.edge, figure.shape
        if (rows := clip[shape]).any():
            for number, own in clip_shapes(graph, visible.settled, edge[rows], figure.trace[rows]).items():
                holes[number] += own
        for number, hole in holes_under_hops(graph, visible, edge, figure.trace):
            if clip[number]:
                holes[number].append(hole)
        if edges := set(edge[split[shape]].tolist()):
            by_edge = {number: own for number, own in from_edges(graph, visible).items() if number in edges}
            for trace, gone in from_traces(graph, by_edge).items():
                removals[trace] += gone
        stuck = edge[(shown & ~clip & ~split)[shape]]
        figure.uncut.update(stuck[np.isin(graph.drawing.line_of[stuck], visible.tunnels.edge)].tolist())
    cuts = split_shapes(t, {trace: gone for trace, gone in removals.items() if split[t.shape[trace]]})
    return Edit(cuts, holes=dict(holes))


def _warnings(figures: list[_Figure]) -> list[str]:
    notes = [note for figure in figures for note in figure.hop_warnings]
    crowded = [
        figure
        for figure in figures
        if len(figure.unclear) > 2 + USUALLY_CROWDED * len(figure.cased.casing.arrangement.points)
    ]
    if crowded:
        count, margin = sum(len(each.unclear) for each in crowded), max(each.cased.margin for each in crowded)
        remedy = f"; {option_name('margin', f'{margin / 2:.2g}pt')} may help" if margin > 2 * LEAST_MARGIN else ""
        notes.append(
            f"{plural(count, 'crossing is', 'crossings are')} too crowded or too shallow to show clearly{remedy}"
        )
    if stuck := sum(len(figure.uncut) for figure in figures):
        notes.append(f"{plural(stuck, 'edge')} could not be cut, being part of a symbol; make plain paths of them")
    return notes
