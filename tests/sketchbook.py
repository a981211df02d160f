"""Figures whose strokes have names, each with its verdict and the names of its edges.

A part is one shape. A figure is a list of parts and a list of labels, and fits in a square of 200 points.
"""

from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from edgecasing.drawings.colours import Colour
from edgecasing.drawings.routes import polyline
from edgecasing.figures.page import Page, Pen, Shape, Subpath

BLACK, GREY, WHITE = (Colour(value, value, value, 1.0) for value in (0.0, 0.7, 1.0))
ROUND = np.arange(48) * np.pi / 24


class Part(NamedTuple):
    name: str
    points: np.ndarray
    closed: bool = False
    width: float = 0.8
    colour: Colour = BLACK
    fill: Colour | None = None


class Sketch(NamedTuple):
    verdict: str | None  # None if no strokes cross
    edges: list[Part]
    others: list[Part] = []  # noqa: RUF012
    labels: list = []  # noqa: RUF012

    def placed(self, shift=(0, 0), scale=1.0, degrees=0.0, prefix=""):
        cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))

        def move(points):
            return scale * (np.subtract(points, 100) @ [[cosine, sine], [-sine, cosine]] + 100) + shift

        edges, others = (
            [
                part._replace(name=prefix + part.name, points=move(part.points), width=scale * part.width)
                for part in parts
            ]
            for parts in (self.edges, self.others)
        )
        return Sketch(self.verdict, edges, others, [(*move(spot[:2]), scale * spot[2]) for spot in self.labels])


def page_of(*sketches, size=3000, texts=()):
    """Each shape's source is its name."""
    shapes = [
        Shape([Subpath(polyline(ring), part.closed)], Pen(part.colour, part.width), part.fill, source=part.name)
        for sketch in sketches
        for part in sketch.edges + sketch.others
        for ring in [np.vstack([part.points, part.points[: int(part.closed)]])]
    ]
    letters = [(x - 0.35 * h, y - h / 2, x + 0.35 * h, y + h / 2) for each in sketches for x, y, h in each.labels]
    return Page(size, size, shapes, [*letters, *texts])


def line(name, *points, **looks):
    return Part(name, np.array(points, float), **looks)


def circle(name, centre, radius, **looks):
    return Part(name, centre + radius * np.column_stack([np.cos(ROUND), np.sin(ROUND)]), True, **looks)


def box(name, left, top, right, bottom, **looks):
    return line(name, (left, top), (right, top), (right, bottom), (left, bottom), closed=True, **looks)


def dots(points, radius=2.5):
    return [circle(f"dot {n}", point, radius, fill=BLACK) for n, point in enumerate(points)]


def head(name, tail, tip, length=6):
    back = length * np.subtract(tail, tip) / np.hypot(*np.subtract(tail, tip))
    side = 0.4 * np.array([-back[1], back[0]])
    return line(name, tip, tip + back + side, tip + back - side, closed=True, fill=BLACK)


def letters(points, height=8):
    return [(x, y, height) for x, y in points]


def corners(count, radius=80, turn=0.0):
    angles = turn + np.arange(count) * 2 * np.pi / count
    return 100 + radius * np.column_stack([np.sin(angles), -np.cos(angles)])


def complete(points, short=0.0, **looks):
    steps = ((i, j, (b - a) * short / np.hypot(*(b - a))) for (i, a), (j, b) in combinations(enumerate(points), 2))
    return [line(f"{i}-{j}", points[i] + step, points[j] - step, **looks) for i, j, step in steps]


def grid(columns, rows, **looks):
    xs, ys = np.linspace(10, 190, columns), np.linspace(10, 190, rows)
    uprights = [line(f"column {n}", (x, 10), (x, 190), **looks) for n, x in enumerate(xs)]
    return uprights + [line(f"row {n}", (10, y), (190, y), **looks) for n, y in enumerate(ys)]


def _cube():
    front = np.array([(20, 70), (130, 70), (130, 180), (20, 180)])
    back = front + np.array([50, -45])
    sides = [line(f"side {n}", front[n - 1], front[n], back[n], back[n - 1], closed=True) for n in range(4)]
    return [line("front", *front, closed=True), line("back", *back, closed=True), *sides]


def _tree():
    """Five tips of one length, and a transfer from the first to the fourth."""
    tips = [line(f"tip {n}", (90, y), (170, y)) for n, y in enumerate((20, 60, 100, 140, 180))]
    forks = [line("fork a", (90, 20), (90, 60)), line("fork b", (90, 100), (90, 180))]
    stems = [
        line("stem a", (30, 40), (90, 40)),
        line("stem b", (30, 120), (90, 120)),
        line("root", (30, 40), (30, 120)),
    ]
    return Sketch(
        "unsure",
        [*tips, *forks, *stems, line("transfer", (130, 20), (130, 140))],
        [head("head", (130, 20), (130, 140))],
        letters((178, y) for y in (20, 60, 100, 140, 180)),
    )


def _capacitors():
    rails = [line(f"rail {n}", (40, y), (160, y)) for n, y in enumerate((30, 55, 80))]
    drops = [line(f"drop {n}", (x, y), (x, 140)) for n, (x, y) in enumerate([(70, 30), (100, 55), (130, 80)])]
    plates = [line(f"plate {x} {y}", (x - 9, y), (x + 9, y), width=1.2) for x in (70, 100, 130) for y in (140, 145)]
    chips = [box("left", 10, 15, 40, 95), box("right", 160, 15, 190, 95)]
    return Sketch("unsure", rails + drops, plates + chips + dots([(70, 30), (100, 55), (130, 80)]))


def _gates():
    """The gate is two open strokes, and the second input crosses a rail on its way there."""
    bow = np.linspace(-1, 1, 9)
    gate = [
        line("gate back", *np.column_stack([134 - 4 * bow**2, 60 + 12 * bow]), width=1.0),
        line("gate front", *np.column_stack([156 - 26 * bow**2, 60 + 12 * bow]), width=1.0),
    ]
    wires = [
        line("a", (30, 54), (133, 54)),
        line("b", (30, 150), (100, 150), (100, 66), (133, 66)),
        line("c", (30, 100), (175, 100)),
        line("out", (156, 60), (175, 60)),
    ]
    ports = [
        box(f"port {x} {y}", x, y - 7, x + 20, y + 7)
        for x, y in [(10, 54), (10, 100), (10, 150), (175, 60), (175, 100)]
    ]
    return Sketch("unsure", wires, gate + ports)


def _plot():
    x = np.linspace(25, 185, 7)
    series = [np.column_stack([x, y]) for y in ([160, 120, 130, 70, 90, 40, 50], [40, 60, 90, 110, 70, 140, 150])]
    axes = [line("x axis", (15, 180), (195, 180)), line("y axis", (15, 180), (15, 15))]
    ticks = [line(f"tick {at}", (at, 180), (at, 184)) for at in x] + [
        line(f"rung {at}", (11, at), (15, at)) for at in (40, 80, 120, 160)
    ]
    curves = [line(f"series {n}", *points) for n, points in enumerate(series)]
    return Sketch("no", [], axes + ticks + curves + dots(np.vstack(series)))


def _chart_without_axes():
    rows = ([160, 120, 130, 70, 90], [40, 60, 90, 110, 70])
    series = [np.column_stack([np.linspace(20, 180, 5), y]) for y in rows]
    steps = [line(f"step {n} {m}", *ends) for n, points in enumerate(series) for m, ends in enumerate(pairwise(points))]
    return Sketch("unsure", steps, dots(np.vstack(series)))


def _medians():
    a, b, c = triangle = np.array([(15, 180), (190, 170), (70, 15)])
    feet = (b + c) / 2, (a + c) / 2, (a + b) / 2
    strokes = [line(f"side {n}", *ends) for n, ends in enumerate(pairwise([a, b, c, a]))]
    strokes += [line(f"median {n}", *ends) for n, ends in enumerate(zip(triangle, feet, strict=True))]
    return Sketch("unsure", strokes, dots([*triangle, *feet], 1.5))


FIVE = corners(5)
K5, DISCS = complete(FIVE), [circle(f"disc {n}", point, 7, fill=GREY) for n, point in enumerate(FIVE)]
MIDDLE = (FIVE[0] + FIVE[1]) / 2
BOND = [line("left", (10, 110), (45, 90), (80, 110)), line("right", (115, 90), (150, 110), (185, 90))]
TURNS = np.arange(90) * 2 * np.pi / 90
KNOT = 100 + 28 * np.column_stack([np.sin(TURNS) + 2 * np.sin(2 * TURNS), np.cos(TURNS) - 2 * np.cos(2 * TURNS)])
TWINS = [3, 1, 2, 0, 4]

SKETCHES = {
    "discs": Sketch("yes", K5, DISCS),
    "edges that stop short": Sketch("yes", complete(FIVE, 11), DISCS),
    "letters for vertices": Sketch("yes", complete(FIVE, 9), [], letters(FIVE)),
    "over a grid": Sketch("yes", K5, DISCS + grid(7, 7, colour=GREY, width=0.4)),
    "over a small grid that ends at vertices": Sketch(
        "yes",
        complete(np.array([(10, 10), (190, 70), (190, 190), (10, 130)]), width=1.2),
        grid(3, 4, colour=GREY, width=0.4) + dots([(10, 10), (190, 70), (190, 190), (10, 130)], 5),
    ),
    "in a frame": Sketch("yes", K5, [*DISCS, box("frame", 2, 2, 198, 198)]),
    "with leader lines": Sketch(
        "yes",
        K5,
        [*DISCS, line("to a vertex", (168, 25), np.add(FIVE[3], (4, -5))), line("to an edge", (25, 30), (100, 75.3))],
        letters([(173, 19), (19, 26)]),
    ),
    "with an edge crossed out": Sketch(
        "yes",
        K5,
        [
            *DISCS,
            line("stroke", MIDDLE - (3, 14), np.add(MIDDLE, (3, 14))),
            line("slash", MIDDLE - (14, -3), np.add(MIDDLE, (14, -3))),
        ],
    ),
    "with arrowheads that overlap": Sketch(
        "yes",
        complete(FIVE, 7.5),
        DISCS
        + [
            head(f"head {part.name}", *part.points, 13)._replace(
                closed=False, fill=None, points=head("", *part.points, 13).points[[1, 0, 2]]
            )
            for part in complete(FIVE, 7.5)
        ],
    ),
    "two wires between named boxes": Sketch(
        "yes",
        [line("across", (30, 100), (170, 100)), line("down", (100, 30), (100, 170))],
        [box(f"box {x} {y}", x - 10, y - 10, x + 10, y + 10) for x, y in corners(4).round()],
        letters(corners(4)),
    ),
    "a tanglegram": Sketch(
        "yes",
        [line(f"link {n}", (50, 40 + 30 * n), (150, 40 + 30 * to)) for n, to in enumerate(TWINS)],
        [],
        letters((x, 40 + 30 * n) for n in range(5) for x in (44, 156)),
    ),
    "two segments": Sketch("unsure", complete(corners(4, turn=0.5))[1::3], dots(corners(4, turn=0.5))),
    "a knot": Sketch("unsure", [line("knot", *KNOT, closed=True, width=2)]),
    "a wireframe": Sketch("unsure", _cube()),
    "a tree": _tree(),
    "capacitors": _capacitors(),
    "a gate": _gates(),
    "medians": _medians(),
    "a circle through a triangle": Sketch(
        "unsure",
        [*complete(FIVE[[0, 2, 3]]), circle("circle", (100, 100), 80), line("secant", FIVE[0], (185, 185))],
        dots([*FIVE[[0, 2, 3]], (185, 185)], 1.5),
    ),
    "a plot": _plot(),
    "a chart without axes": _chart_without_axes(),
    "a table": Sketch("no", [], grid(4, 5), letters((x, y) for x in (40, 100, 160) for y in (32, 77, 122, 167))),
    "a crossed double bond": Sketch(
        "no", [], [*BOND, line("bond", (80, 110), (112, 84)), line("twin", (77, 104), (115, 90))]
    ),
    "a plug in its shell": Sketch(
        "no",
        [line(f"wire {n}", (20, y), (116, y)) for n, y in enumerate((80, 100, 120))],
        [circle("shell", (135, 100), 45), *(circle(f"pin {y}", (120, y), 4) for y in (80, 100, 120))],
        letters((14, y) for y in (80, 100, 120)),
    ),
    "a planar graph": Sketch(None, [part for part in K5 if part.name in ("0-1", "0-2", "0-3", "1-2", "2-3")], DISCS),
}


def edges_of(strokes):
    """The names of the shapes that are proposed as edges."""
    t = strokes.traces
    links = (link for number in np.flatnonzero(strokes.is_edge) for link in strokes.strokes[number].links)
    return {t.page.shapes[t.shape[link.trace]].source for link in links}


def figures_on(strokes, sketch):
    """Those whose box holds the middle of the sketch."""
    middle = shapely.MultiPoint(np.vstack([part.points for part in sketch.edges + sketch.others])).envelope.centroid
    return [figure for figure in strokes.figures if shapely.box(*figure.box).contains(middle)]
