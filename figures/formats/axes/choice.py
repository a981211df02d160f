"""What axes add to the choice of edges: plotted lines need no vertices, and artists and colours name strokes."""

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.colors import is_color_like, to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrow, FancyArrowPatch

from ....drawings.errors import InputError, quote
from ...graphs.choice import split_terms
from ...graphs.strokes import PageStrokes, Stroke, find_strokes
from ...page import Page

ARTIST = "artist {}"  # the term for the artist with this number
GRID_LINES = 3  # the fewest that make one


def strokes_on_axes(page: Page, *, in_space: bool = False) -> PageStrokes:
    """On axes without vertices every plotted line is an edge, but for a grid in a pen of its own under other edges.

    In a file such lines might be rules or frames. Here the furniture is known, and was left off the page.
    """
    strokes = find_strokes(page, as_drawn=True, bands=not in_space)  # a helix in space is no coiled edge
    if any(shape.role in ("edge", "vertex") for shape in page.shapes) or any(
        min(e.vertices) >= 0 for e in _edges(strokes)
    ):
        return strokes
    if strokes.copy.bands:  # without vertices a wave is a plotted curve, and each of its crossings counts
        strokes = find_strokes(page, as_drawn=True, bands=False)
    t, edges = strokes.traces, _edges(strokes)
    plotted = (Line2D, LineCollection, FancyArrowPatch, FancyArrow)
    missed = t.per_shape(
        [isinstance(each.source.painted.artist, plotted) and not each.role for each in page.shapes], bool
    )
    taken = [link.trace for edge in edges for link in edge.links]
    missed[taken] = False
    if taken:
        level = missed & t.rectilinear & ~np.isin(t.pen_kind, t.pen_kind[taken])
        missed &= ~level | (np.bincount(t.pen_kind, level)[t.pen_kind] < GRID_LINES)
    for shape in t.shape[missed]:
        page.shapes[shape].role = "edge"
    return find_strokes(page, as_drawn=True, bands=False) if missed.any() else strokes


def _edges(strokes: PageStrokes) -> list[Stroke]:
    return [strokes.strokes[number] for number in np.flatnonzero(strokes.is_edge)]


def as_terms(given: object, artists: Sequence[Artist], option: str) -> list[str]:
    """The value of `only` or `ignore` as text, which may hold artists and lists of them."""
    if isinstance(given, Artist):
        for number, artist in enumerate(artists):
            if given is artist or given in artist.get_children():
                return [ARTIST.format(number)]
        raise InputError(f"axes: {option}: {quote(given)} is not on these axes, or is furniture that is never cut")
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [term for each in given for term in as_terms(each, artists, option)]
    return [] if given is None else split_terms(str(given))


def select(page: Page, term: str) -> set[int]:
    """The shapes of an artist, or those in a colour as matplotlib spells it, such as "C0" or "tab:red"."""
    colour = to_rgb(term) if is_color_like(term) else None
    return {
        number
        for number, shape in enumerate(page.shapes)
        if term == ARTIST.format(shape.source.painted.key[0]) or (shape.pen and shape.pen.colour[:3] == colour)
    }
