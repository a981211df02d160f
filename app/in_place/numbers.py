"""The numbers of a page's crossings, which pins, reports and --show share.

Users have stored these numbers, so they do not depend on which figures are cased. They count the crossings of the
edges that the first release found on the whole page. Crossings that it did not know are numbered after those.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from ...drawings.arrays import Ints
from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...figures.graphs.choice import Choice, Selector
from ...figures.graphs.graph import PageGraph, page_graph
from ...figures.graphs.page_strokes import PageStrokes
from ...figures.numbering.released import as_released
from ..options.requests import CaseRequest
from .figures import Figure

SAME_CROSSING = 0.05  # in points
BAND_REACH = 2  # in breadths: how far from the crossing of two bands their own strokes may cross


class PageNumbers:
    as_drawn = False  # sketched and shaded lines got no fair copy, as on matplotlib axes

    def __init__(
        self,
        strokes: PageStrokes,
        figures: Sequence[Figure],
        choice: Choice,
        select: Selector,
        title: str,
        request: CaseRequest,
    ) -> None:
        self.strokes, self.figures, self.title = strokes, figures, title
        self._choice, self._select, self._strands = choice, select, request.strands
        self.clearance = request.clearance  # a saved report replaces it, before anything is counted

    @cached_property
    def released_graph(self) -> PageGraph:
        page = self.strokes.page
        released = as_released(page, as_drawn=self.as_drawn)
        numbered = [number for number, shape in enumerate(page.shapes) if shape.numbered]
        places = {number: place for place, number in enumerate(numbered)}

        def select(term: str) -> set[int]:
            return {places[shape] for shape in self._select(term) or () if shape in places}

        chosen = self._choice.edges(released, select) & (bool(self._choice.only) or not page.cased)
        return page_graph(released, chosen, self.title, strands=self._strands, as_released=True)

    @cached_property
    def released(self) -> Arrangement:
        return with_clearance(arrange(self.released_graph.drawing), self.clearance)

    def of(self, figure: Figure) -> Ints:
        return self._counted[0][figure]

    def find(self, number: int) -> tuple[Figure, int] | None:
        """The figure with the crossing of this number, and its own number for it."""
        return self._counted[1].get(number)

    @property
    def count(self) -> int:
        return max(len(self.released.points), 1 + max(self._counted[1], default=-1))

    def strokes_at(self, number: int) -> Ints:
        """The released strokes that cross there; none, for a crossing that was not released."""
        a = self.released
        return (
            a.edge[a.members[a.first[number] : a.first[number + 1]]] if number < len(a.points) else np.empty(0, np.intp)
        )

    @cached_property
    def _counted(self) -> tuple[dict[Figure, Ints], dict[int, tuple[Figure, int]]]:
        """Asked for only once the figures' edges are settled. A figure that is too crowded still takes its numbers."""
        numbers, places, following = {}, dict[int, tuple[Figure, int]](), len(self.released.points)
        for figure in (figure for figure in self.figures if "arrangement" in vars(figure) or figure.fate == "cased"):
            old, new = self._released_in(figure)
            own = np.full(len(figure.arrangement.points), -1)
            own[new[::-1]] = old[::-1]
            unknown = np.flatnonzero(own < 0)
            own[unknown], following = following + np.arange(len(unknown)), following + len(unknown)
            numbers[figure] = own
            pairs = zip([*old.tolist(), *own.tolist()], [*new.tolist(), *range(len(own))], strict=True)
            places |= {number: (figure, crossing) for number, crossing in pairs}
        return numbers, places

    def _released_in(self, figure: Figure) -> tuple[Ints, Ints]:
        """Pairs of a released crossing and the figure's crossing that it is today, the closest pairs first."""
        then, now, current = self.released, figure.arrangement, self.strokes.current
        if not len(then.points) or not len(now.points):
            return np.empty(0, np.intp), np.empty(0, np.intp)
        blur = max(SAME_CROSSING, then.drawing.blur, now.drawing.blur, self.clearance)
        reach = blur + BAND_REACH * figure.graph.widths.max() * bool(self.strokes.copy.bands)
        old, new = shapely.STRtree(shapely.points(now.points)).query(shapely.points(then.points), "dwithin", reach)
        apart = np.hypot(*(then.points[old] - now.points[new]).T)
        # Further off than rounding explains, a crossing is the same only if it is of the same two lines.
        for pair in np.flatnonzero(apart > blur).tolist():
            edges = now.edge[now.members[now.first[new[pair]] : now.first[new[pair] + 1]]]
            if len(set(current[self.strokes_at(old[pair])].tolist()) & set(edges.tolist())) < 2:
                apart[pair] = np.inf
        order = np.lexsort((old, apart))[: np.isfinite(apart).sum()]
        order = order[np.sort(np.unique(old[order], return_index=True)[1])]
        return old[order], new[order]
