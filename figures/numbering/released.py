"""A page's strokes as the first release found them: its edges first, and then the rest.

That release took the whole page for one figure, and its unit was a point. The steps that it shares with
`graphs/reading.py` must go on giving it the same result; tests/figures/numbering holds them to that.
"""

from dataclasses import replace

import numpy as np

from ..graphs.candidates import Candidates
from ..graphs.chains import find_chains
from ..graphs.outlines import find_vertices
from ..graphs.page_strokes import PageStrokes, split_chains
from ..graphs.passes import passes_of_chains
from ..graphs.scale import Scale
from ..lines.ends import find_ends
from ..lines.fair_copy import FairCopy, fair_copy
from ..lines.traces import Traces
from ..page import Page
from .rules import released_edges


class Released(PageStrokes):
    """It knows no figures."""

    def __init__(self, copy: FairCopy) -> None:
        t, page = copy.fair, copy.fair.page
        ends = find_ends(t, unit := np.ones(t.count))
        slack = max(1.0, float(np.median(ends.width)) / 2) if len(ends.width) else 1.0
        scale = Scale(np.zeros(t.count, np.intp), unit, slack * unit, 0 * unit)
        extent = np.ptp(np.vstack([t.low[t.seen], t.high[t.seen]]), axis=0) if t.seen.any() else np.zeros(2)
        patches = t.blank & (t.size < 0.15 * np.hypot(page.width, page.height))
        self.vertices, cycles = find_vertices(
            t,
            ends,
            scale,
            outlines=t.closed | (t.filled & ~t.stroked),
            outsize=(t.high - t.low).prod(axis=1) > 0.25 * extent.prod(),
            labels=np.vstack([np.reshape([*page.texts, *page.images], (-1, 4)), np.hstack([t.low, t.high])[patches]]),
        )
        chains = find_chains(t, ends, self.vertices, scale)
        c = Candidates(t, ends, self.vertices, chains, passes_of_chains(t, chains, self.vertices, scale), scale)
        strokes, chain = split_chains(c, c.passes)
        is_edge = released_edges(c, cycles)[chain]
        order = np.argsort(~is_edge, kind="stable")

        self.copy, self.strokes = copy, [strokes[number] for number in order]
        self.is_edge = self.if_taken = is_edge[order]
        self.current = self.part_of = np.arange(len(order))
        self.figures, self.figure_of, self.running_text = [], np.full(len(order), -1), False
        self.reasons = [""] * len(order)


def as_released(page: Page, *, as_drawn: bool = False, traced: Traces | None = None) -> PageStrokes:
    """`traced` spares tracing the page again, if it is that page's."""
    if not all(shape.numbered for shape in page.shapes):
        page = replace(page, shapes=[shape for shape in page.shapes if shape.numbered])
    drawn = traced if traced and traced.page is page else Traces(page)
    return Released(FairCopy(drawn, drawn, {}) if as_drawn else fair_copy(drawn))
