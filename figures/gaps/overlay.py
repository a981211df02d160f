"""What `--show` draws on a finished figure: the edges that were found, and the numbers that options and pins take."""

import textwrap
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats
from ...drawings.colours import WHITE, Colour
from ...drawings.errors import some
from ...drawings.routes import Route
from ...renderer.scene import Disc, Group, Item, Outline, Paint, Shape, Text, rectangle
from ...renderer.style.themes import SAFE_COLOURS
from ..graphs.page_strokes import PageStrokes
from ..names import OVERLAYS
from ..page import Box, Page

COLOURS = dict(zip(OVERLAYS, (SAFE_COLOURS[2], SAFE_COLOURS[0], SAFE_COLOURS[1]), strict=True))
ALONG = (0.5, 0.38, 0.62, 0.27, 0.73, 0.17, 0.83)  # where on a stroke its number may go
AROUND = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1), (1.5, 0), (-1.5, 0), (0, -1.6), (0, 1.6)])
DIGIT = 0.56  # its width, in font sizes
LEGEND, LEADING = 0.8, 1.2  # its size beside that of the numbers, and its lines' distance in font sizes
FEWEST_LETTERS = 24  # in a line of it
MOST_LINES = 8  # under a figure; the report has them all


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


class Shown(NamedTuple):
    """One figure of the page."""

    box: Box | None
    caption: str = ""  # its name, what became of it, and why
    reasons: Mapping[int, str] = {}  # why each of its other strokes is no edge
    points: Floats = np.empty((0, 2))  # its crossings
    numbers: Sequence[int] = ()


def overlay(strokes: PageStrokes, is_edge: Bools, figures: Sequence[Shown], show: Collection[str]) -> list[Item]:
    t = strokes.traces
    if not show or not t.seen.any():
        return []
    points = np.vstack([np.empty((0, 2)), *(figure.points for figure in figures)])
    extent = float(np.hypot(*(t.high[t.seen].max(axis=0) - t.low[t.seen].min(axis=0))))
    size = float(np.clip(extent / np.sqrt(is_edge.sum() + len(points) + 1) / 7, extent / 200, extent / 45))
    numbers, marks = _Numbers(size, points), list[Item]()
    for number, (stroke, edge) in enumerate(zip(strokes.strokes, is_edge.tolist(), strict=True)):
        if ("strokes" in show and strokes.current[number] == number) or (edge and "edges" in show):
            colour = COLOURS["edges" if edge else "strokes"]
            trace, start, stop = max(stroke.links, key=lambda link: link.length)
            paint = Paint(colour._replace(alpha=0.35), float(t.width[trace]) + size / 3, round_caps=True)
            marks.append(Shape(_outline(strokes.route(stroke)), paint))
            places = t.lines.point_at(np.full(len(ALONG), trace), start + (stop - start) * np.array(ALONG))
            numbers.place(f"e{number}", places, colour)
    for figure in figures:
        for number, point in zip(figure.numbers, figure.points, strict=True) if "crossings" in show else ():
            marks.append(Disc(point[0], point[1], size / 3, Paint(COLOURS["crossings"], size / 14)))
            numbers.place(str(number), point + AROUND * (numbers.half(str(number)) + size / 5), COLOURS["crossings"])
        if "strokes" in show and figure.box:
            marks.append(Shape(rectangle(figure.box[:2], figure.box[2:]), Paint(COLOURS["crossings"], size / 14)))
            numbers.items += _legend(figure.box, _explained(figure), size, strokes.page)
    return [Group("found", [*marks, *numbers.items])]


def _explained(figure: Shown) -> list[str]:
    """The figure's caption, and a line for each reason that some of its strokes are no edges."""
    by_reason = defaultdict(list)
    for number, reason in figure.reasons.items():
        by_reason[reason].append(f"e{number}")
    return [figure.caption, *(f"{some(names, 3)}: {reason}" for reason, names in by_reason.items())][:MOST_LINES]


def _legend(box: Box, lines: Sequence[str], size: float, page: Page) -> list[Item]:
    """Under the figure's box, or as close to that as the page allows. It is no wider, so that neighbours have room."""
    size = min(LEGEND * size, (box[2] - box[0]) / (DIGIT * FEWEST_LETTERS)) or size
    letters = max(FEWEST_LETTERS, int((box[2] - box[0]) / (DIGIT * size)))
    lines = [part for line in lines for part in textwrap.wrap(line, letters)]
    size = min(size, page.width / (DIGIT * max(map(len, lines))))
    half, height = DIGIT * size * max(map(len, lines)) / 2, LEADING * size * len(lines)
    x = float(np.clip((box[0] + box[2]) / 2, half, page.width - half)) if page.cropped else (box[0] + box[2]) / 2
    top = min(box[3], page.height - height) if page.cropped else box[3]
    ground = Shape(rectangle((x - half, top), (x + half, top + height)), Paint(fill=WHITE._replace(alpha=0.85)))
    texts = (
        Text(x, top + (LEADING * row + 0.9) * size, line, size, DIGIT * size * len(line), COLOURS["crossings"])
        for row, line in enumerate(lines)
    )
    return [ground, *texts]


def _outline(route: Route) -> Outline:
    return Outline("M" + "C" * len(route), np.vstack([route[0, 0], route[:, 1:].reshape(-1, 2)]))
