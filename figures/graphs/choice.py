"""`--only` and `--ignore`: the user's say in which strokes are edges."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.colours import parse_colour
from ...drawings.errors import InputError, option_name, quote, some
from .strokes import PageStrokes

NEAR_COLOUR = 0.06  # in each channel: formats round colours, and convert them from CMYK

Selector = Callable[[str], set[int] | None]
Terms = str | int | Iterable[str | int] | None


def split_terms(given: Terms) -> list[str]:
    """Terms given one by one or with commas. A comma within brackets, as in rgb(0, 0, 0), parts nothing."""
    items = given if isinstance(given, Iterable) and not isinstance(given, str) else [] if given is None else [given]
    found = (term for item in items for term in re.findall(r"(?:\([^)]*\)|\[[^]]*\]|[^,])+", str(item)))
    return [term.strip() for term in found if term.strip()]


class Choice:
    """One for all the pages of a file, since a term need only match on one of them."""

    def __init__(self, only: Terms = None, ignore: Terms = None) -> None:
        self.only, self.ignore = split_terms(only), split_terms(ignore)
        self._matched: set[str] = set()
        self._known: dict[str, None] = {}  # the colours and layers that could have been named

    @property
    def by_number(self) -> bool:
        return any(_numbers(term) is not None for term in self.only + self.ignore)

    @property
    def keeps_found(self) -> bool:
        """Whether the strokes that are taken for edges anyway are among those chosen."""
        return not self.only or any(term.lower() == "found" for term in self.only)

    def named(self, strokes: PageStrokes, select: Selector) -> tuple[Bools, Bools]:
        """The strokes that are named as edges, apart from those that were found; and those that are named as none."""
        only = [self._match(term, strokes, select) for term in self.only]
        ignore = [self._match(term, strokes, select, riders=False) for term in self.ignore]
        only = [matches for term, matches in zip(self.only, only, strict=True) if term.lower() != "found"]
        nothing = np.zeros(len(strokes.strokes), bool)
        return np.any([nothing, *only], axis=0), np.any([nothing, *ignore], axis=0)

    def edges(self, strokes: PageStrokes, select: Selector = lambda _: None) -> Bools:
        """For each stroke, whether it is an edge. `select` gives the shapes that a selector matches."""
        chosen = np.any([self._match(term, strokes, select) for term in self.only or ["found"]], axis=0)
        for term in self.ignore:
            chosen &= ~self._match(term, strokes, select, riders=False)
        return chosen

    def check(self, name: str) -> None:
        """After every page has been seen, refuse a term that matched nothing."""
        for option, terms in (("only", self.only), ("ignore", self.ignore)):
            for term in (term for term in terms if term not in self._matched):
                raise InputError(
                    f"{name}: {option}: no stroke matches {quote(term)}; give a number from"
                    f" {option_name('show', 'strokes')}, or a colour or layer: {some(self._known, 8) or 'it has none'}"
                )

    def _match(self, term: str, strokes: PageStrokes, select: Selector, riders: bool = True) -> Bools:
        number = np.arange(len(strokes.strokes))
        if term.lower() in ("all", "found"):
            self._matched.add(term)
            return strokes.is_edge.copy() if term.lower() == "found" else strokes.meant(number >= 0)
        if (span := _numbers(term)) is not None:
            matches = (span[0] <= number) & (number <= span[1])
        else:
            matches = self._by_looks(term, strokes, select, riders)
        if matches.any():  # even if it names only ground, such as a highlight
            self._matched.add(term)
        return strokes.meant(matches)

    def _by_looks(self, term: str, strokes: PageStrokes, select: Selector, riders: bool) -> Bools:
        """Any part of a band names it. Without `riders`, a wave that was drawn over an edge does not name that edge."""
        t, (number, trace, rides) = strokes.traces, _parts(strokes)
        shapes = [t.page.shapes[shape] for shape in t.shape[trace].tolist()]
        self._known |= dict.fromkeys(shape.pen.colour.hex for shape in shapes if shape.pen)
        self._known |= dict.fromkeys(layer for shape in shapes for layer in shape.layers[-1:])
        matches = np.array([term in shape.layers for shape in shapes], bool)
        matches |= np.isin(t.shape[trace], list(select(term) or ()))
        with suppress(InputError):
            matches |= np.abs(t.pen_colour[trace, :3] - parse_colour(term)[:3]).max(axis=1) <= NEAR_COLOUR
        if matches.any():
            self._matched.add(term)
        return np.isin(np.arange(len(strokes.strokes)), number[matches & ((rides == 0) | riders)])


def _parts(strokes: PageStrokes) -> Ints:
    """Three rows: strokes, the traces that give each its looks, and whether those are waves drawn over it."""
    parts = []
    for number, stroke in enumerate(strokes.strokes):
        lead = stroke.links[0].trace
        band = strokes.copy.bands.get(lead)
        members, riders = (band.members.tolist(), band.riders) if band else ([lead], 0)
        parts += [(number, trace, place >= len(members) - riders) for place, trace in enumerate(members)]
    return np.array(parts, np.intp).reshape(-1, 3).T


def _numbers(term: str) -> tuple[int, int] | None:
    """The first and last of "7", "e7" or "3-7"."""
    found = re.fullmatch(r"e?(\d{1,9})(?:-e?(\d{1,9}))?", term)
    return found and (int(found[1]), int(found[2] or found[1]))
