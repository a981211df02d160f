"""From a page to its numbered strokes, and the figures that they make.

    page -> traces -> pieces and their units -> vertices -> chains -> figures -> edges -> a verdict for each figure

The strokes are listed only when they are asked for, so a page on which nothing crosses costs little.
"""

from functools import cached_property
from typing import Any

import numpy as np

from ..lines.fair_copy import fair_copy
from ..lines.traces import Traces
from ..numbering.matching import numbered
from ..numbering.released import as_released
from ..page import Page
from .crossing import any_cross
from .evidence import Judgement, judge
from .ground import on_its_ground
from .page_strokes import Figure, PageStrokes, Stroke, split_chains
from .reading import Reading, read
from .text import Text, find_text

__all__ = ["Figure", "PageStrokes", "Stroke", "find_strokes"]


def find_strokes(page: Page, *, as_drawn: bool = False, bands: bool = True) -> PageStrokes:
    return _Found(page, as_drawn, bands)


class _Found(PageStrokes):
    def __init__(self, page: Page, as_drawn: bool, bands: bool) -> None:
        self._given, self._as_drawn = Traces(page), as_drawn
        drawn = on_its_ground(self._given)
        self.copy = fair_copy(drawn, bands=bands, as_drawn=as_drawn)
        self.figures = self._judgement.figures if any_cross(self.traces) else []

    def __getattr__(self, name: str) -> Any:
        """Reached only for an attribute that is not yet set."""
        if name == "running_text":
            self.running_text = self._text.has_paragraphs(np.reshape([each.box for each in self.figures], (-1, 4)))
        elif name in PageStrokes.__annotations__:
            self._list_strokes()
        return object.__getattribute__(self, name)

    @cached_property
    def _text(self) -> Text:
        return find_text(self.page.texts)

    @cached_property
    def _reading(self) -> Reading:
        return read(self.traces, self._text)

    @cached_property
    def _judgement(self) -> Judgement:
        return judge(self._reading, self._text)

    def _list_strokes(self) -> None:
        c, rulings = self._reading.candidates, self._reading.rulings
        strokes, chain = split_chains(c, self._reading.stops)
        released = as_released(self._given.page, as_drawn=self._as_drawn, traced=self._given)
        self.strokes, found, self.current, self.part_of = numbered(strokes, self.copy, released)

        def per_stroke(per_chain: np.ndarray, otherwise: object) -> np.ndarray:
            return np.append(per_chain[chain], np.array([otherwise]))[found]

        self.vertices, self.is_edge = c.vertices, per_stroke(rulings.is_edge, False)
        self.if_taken = per_stroke(self._judgement.if_taken if self.figures else rulings.is_edge, False)
        self.figure_of = per_stroke(self._judgement.figure_of if self.figures else np.full(c.count, -1), -1)
        reasons = per_stroke(rulings.reasons, "part of a vertex, an arrowhead or the ground")
        self.reasons = [reasons[n] if to in (n, -1) else f"part of e{to}" for n, to in enumerate(self.current.tolist())]
