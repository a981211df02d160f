"""What `--show` draws on a finished figure: the edges that were found, and the numbers that options and pins take."""

from collections.abc import Collection

import numpy as np

from ...drawings.arrays import Floats
from ...drawings.colours import WHITE, Colour
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.routes import Route
from ...renderer.scene import Disc, Group, Item, Outline, Paint, Shape, Text, rectangle
from ...renderer.style.themes import SAFE_COLOURS
from ..graphs.graph import PageGraph
from ..names import OVERLAYS

COLOURS = dict(zip(OVERLAYS, (SAFE_COLOURS[2], SAFE_COLOURS[0], SAFE_COLOURS[1]), strict=True))
ALONG = (0.5, 0.38, 0.62, 0.27, 0.73, 0.17, 0.83)  # where on a stroke its number may go
AROUND = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1), (1.5, 0), (-1.5, 0), (0, -1.6), (0, 1.6)])
DIGIT = 0.56  # its width, in font sizes


class _Numbers:
    """Each number takes the first of its places that keeps clear of crossings and earlier numbers, or covers least."""

    def __init__(self, size: float, crossings: Floats) -> None:
        self.size, self.items = size, list[Item]()
        self.taken = np.hstack([crossings, np.full_like(crossings, size / 4)])  # centres and half sizes

    def half(self, text: str) -> Floats:
        return np.array([DIGIT * len(text) / 2 + 0.1, 0.5]) * self.size

    def place(self, text: str, places: Floats, colour: Colour) -> None:
        half = self.half(text)
        depth = half + self.taken[:, 2:] - np.abs(places[:, None] - self.taken[:, :2])
        x, y = centre = places[np.maximum(depth, 0).prod(axis=2).sum(axis=1).argmin()]
        self.taken = np.vstack([self.taken, [x, y, *half]])
        self.items.append(Shape(rectangle(centre - half, centre + half), Paint(fill=WHITE._replace(alpha=0.85))))
        self.items.append(Text(x, y + 0.36 * self.size, text, self.size, 2 * half[0], colour))


def overlay(graph: PageGraph, a: Arrangement, show: Collection[str]) -> list[Item]:
    strokes, t = graph.strokes, graph.strokes.traces
    if not show or not t.seen.any():
        return []
    extent = float(np.hypot(*(t.high[t.seen].max(axis=0) - t.low[t.seen].min(axis=0))))
    size = float(np.clip(extent / np.sqrt(graph.count + len(a.points) + 1) / 7, extent / 200, extent / 45))
    numbers, marks = _Numbers(size, a.points), list[Item]()
    for number, stroke in enumerate(strokes.strokes):
        edge = graph.edges[number] if number < len(graph.edges) else None
        if "strokes" in show or (edge and "edges" in show):
            colour, (trace, start, stop) = (
                COLOURS["edges" if edge else "strokes"],
                max(stroke.links, key=lambda link: link.length),
            )
            paint = Paint(colour._replace(alpha=0.35), float(t.width[trace]) + size / 3, round_caps=True)
            marks.append(Shape(_outline(strokes.route(edge or stroke)), paint))
            places = t.lines.point_at(np.full(len(ALONG), trace), start + (stop - start) * np.array(ALONG))
            numbers.place(f"e{number}", places, colour)
    for number, point in enumerate(a.points if "crossings" in show else ()):
        marks.append(Disc(point[0], point[1], size / 3, Paint(COLOURS["crossings"], size / 14)))
        numbers.place(str(number), point + AROUND * (numbers.half(str(number)) + size / 5), COLOURS["crossings"])
    return [Group("found", [*marks, *numbers.items])]


def _outline(route: Route) -> Outline:
    return Outline("M" + "C" * len(route), np.vstack([route[0, 0], route[:, 1:].reshape(-1, 2)]))
