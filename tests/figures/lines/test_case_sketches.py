"""Lines made of many subpaths: sketched twice with a wobble, side by side, or shaded in short steps."""

from itertools import pairwise

import numpy as np
import pytest
from finished_figures import discs, path, svg
from pixels import rasterise

import edgecasing as ec

ZOOM = 6
TOP, BOTTOM = [(30, 20), (100, 20), (170, 20)], [(30, 180), (115, 180), (170, 180)]


class Sketcher:
    def __init__(self, seed, wobble):
        self.rng, self.wobble = np.random.default_rng(seed), wobble

    def shaken(self, points):
        return points + self.rng.uniform(-self.wobble, self.wobble, np.shape(points))

    def lines(self, pairs, colour="black"):
        twins = (self.shaken(np.linspace(a, b, 4)) for a, b in pairs for _ in range(2))
        data = "".join("M{} {}C{} {} {} {} {} {}".format(*control.ravel().round(2)) for control in twins)
        return f'<path d="{data}" stroke="{colour}" stroke-width=".8"/>'

    def box(self, x, y):
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * (20, 12) + (x, y)
        hatch = [[(x + n, y - 12 * way), (x + n + 20, y + 12 * way)] for way in (1, -1) for n in range(-20, 1, 4)]
        return self.lines(hatch, "pink") + self.lines(pairwise(corners))

    def oval(self, x, y, radii=(18, 12)):
        rounds = []
        for _ in range(2):
            angle = self.rng.uniform(0, 1) + np.linspace(0, 2 * np.pi + 0.4, 40)
            points = np.column_stack([np.cos(angle), np.sin(angle)]) * self.shaken(radii) + self.shaken((x, y))
            rounds.append("M" + " ".join(map(str, points.ravel().round(2))))
        return f'<path d="{"".join(rounds)}" stroke-width=".8"/>'

    def k33(self):
        """Edges in two sides each, from hatched boxes to ovals."""
        edges = (
            self.lines(pairwise(np.linspace((a + 10 * (j - 1), 34), (b + 8 * (i - 1), 166), 3)))
            for i, (a, _) in enumerate(TOP)
            for j, (b, _) in enumerate(BOTTOM)
        )
        return svg(*(self.box(*at) for at in TOP), *(self.oval(*at) for at in BOTTOM), *edges)


def cased(text, folder, **options):
    source, output = folder / "sketch.svg", folder / "cased.svg"
    source.write_text(text)
    report = ec.case(source, output, **options)
    return report, *(rasterise(each, ZOOM).astype(int) for each in (source, output))


def inked_across(picture, crossing, passage, distance):
    """Whether there is ink across an edge, at this distance before a crossing and after it."""
    way = np.array(passage["direction"])
    across = np.linspace(-0.6, 0.6, 21)[:, None] * passage["width"] * way[::-1] * (1, -1)
    spots = (((crossing["x"], crossing["y"]) + sign * distance * way + across) * ZOOM for sign in (-1, 1))
    return [bool(picture[y.astype(int), x.astype(int)].min() < 128) for x, y in map(np.transpose, spots)]


@pytest.mark.filterwarnings("ignore::edgecasing.CasingWarning")
@pytest.mark.parametrize(("seed", "wobble"), [(0, 0), (1, 0.4), (2, 0.8), (3, 0.8)])
def test_twin_lines_are_one_edge_and_vertices_stay_whole(seed, wobble, tmp_path):
    report, before, after = cased(Sketcher(seed, wobble).k33(), tmp_path)
    assert (report["edges"], len(report["crossings"])) == (9, 9)
    changed = np.flatnonzero((np.abs(before - after) > 60).any(axis=(1, 2))) / ZOOM
    assert 34 < changed.min() < changed.max() < 166


@pytest.mark.parametrize("seed", range(4))
def test_both_twins_get_the_gap(seed, tmp_path):
    """In a line of two sides, and in ovals."""
    pen = Sketcher(seed, 0.8)
    parts = pen.lines(pairwise([(10, 100), (90, 100), (190, 100)])), pen.oval(100, 100, (50, 50))
    for bridge in (0, 1):
        options = {"only": "all", "margin": "4pt", "pins": {"top": [bridge]}}
        report, before, after = cased(svg(*parts), tmp_path, **options)
        assert len(report["crossings"]) == 2
        for crossing in report["crossings"]:
            over, (under,) = crossing["over"], crossing["under"]
            assert over["edge"] == bridge
            assert inked_across(before, crossing, under, 3.5) == [True, True]
            assert inked_across(after, crossing, under, 3.5) == [False, False]
            assert inked_across(after, crossing, under, 8) == inked_across(after, crossing, over, 3.5) == [True, True]


@pytest.mark.parametrize("bridge", [0, 1])
def test_a_shaded_line_is_one_edge(bridge, tmp_path):
    ends = [[(20, 30), (180, 150)], [(20, 170), (180, 50)]]
    steps = (
        path(step, f'stroke="rgb({n}, 0, 0)" stroke-width="2"')
        for a, b in ends
        for n, step in enumerate(pairwise(np.linspace(a, b, 100)))
    )
    report, before, after = cased(svg(*steps, discs(ends[0] + ends[1])), tmp_path, margin="4pt", pins={"top": [bridge]})
    (crossing,) = report["crossings"]
    over, (under,) = crossing["over"], crossing["under"]
    assert (report["edges"], over["edge"]) == (2, bridge)
    assert inked_across(before, crossing, under, 3.5) == [True, True]
    assert inked_across(after, crossing, under, 3.5) == [False, False]
    assert inked_across(after, crossing, under, 8) == inked_across(after, crossing, over, 3.5) == [True, True]
