"""Each figure is judged alone, and the same wherever it lies and however large it is."""

import random

import numpy as np
import pytest
from sketchbook import (
    BLACK,
    DISCS,
    FIVE,
    GREY,
    K5,
    SKETCHES,
    WHITE,
    Sketch,
    box,
    complete,
    corners,
    dots,
    edges_of,
    figures_on,
    letters,
    line,
    page_of,
)

from edgecasing.drawings.colours import Colour
from edgecasing.figures.graphs.strokes import find_strokes

PARAGRAPH = [(300, top, 640, top + 8) for top in (300, 312, 324)]


def names(parts):
    return {part.name for part in parts}


def verdicts(figures):
    return [figure.verdict for figure in figures]


@pytest.mark.parametrize("name", SKETCHES)
def test_verdict_and_edges(name):
    sketch = SKETCHES[name]
    strokes = find_strokes(page_of(sketch))
    assert edges_of(strokes) == names(sketch.edges)
    assert verdicts(strokes.figures) == [sketch.verdict] * bool(sketch.verdict)
    assert all(strokes.reasons) and all(figure.reason for figure in strokes.figures)


@pytest.mark.parametrize("seed", range(12))
def test_a_figure_is_the_same_moved_scaled_turned_and_beside_others(seed):
    rng, placed, left = random.Random(seed), {}, 50
    for name in rng.sample(list(SKETCHES), 8):
        scale = 4 ** rng.uniform(-1, 1)
        shift = left + 40 * scale, rng.uniform(200, 400)
        placed[name] = SKETCHES[name].placed(shift, scale, rng.choice([0, rng.uniform(-5, 5)]), prefix=f"{name}: ")
        left += 280 * scale
    strokes = find_strokes(page_of(*placed.values(), size=10_000))
    for name, sketch in placed.items():
        assert {edge for edge in edges_of(strokes) if edge.startswith(f"{name}: ")} == names(sketch.edges), name
        assert verdicts(figures_on(strokes, sketch)) == [sketch.verdict] * bool(sketch.verdict), name


def test_unmarked_graphs_side_by_side_are_no_hatching():
    panels = [Sketch("unsure", K5).placed((220 * n, 0), prefix=str(n)) for n in range(6)]
    strokes = find_strokes(page_of(*panels))
    assert verdicts(strokes.figures) == ["unsure"] * 6
    assert edges_of(strokes) == {f"{n}{chord}" for n in range(6) for chord in ("0-2", "0-3", "1-3", "1-4", "2-4")}


def test_the_parallel_chords_of_a_regular_polygon_are_no_hatching():
    chords = complete(corners(10))
    sides = {f"{n}-{n + 1}" for n in range(9)} | {"0-9"}
    assert edges_of(find_strokes(page_of(Sketch("unsure", chords)))) >= names(chords) - sides


def test_figures_come_in_reading_order():
    shifts = [(20, 30), (260, 10), (500, 40), (30, 280), (270, 260)]
    strokes = find_strokes(
        page_of(*(SKETCHES["discs"].placed(at, prefix=f"{n} ") for n, at in [*enumerate(shifts)][::-1]))
    )
    for stroke, figure in zip(strokes.strokes, strokes.figure_of, strict=True):
        assert strokes.shape(stroke).source.startswith(f"{figure} ")


def test_a_box_holds_the_labels_and_not_the_caption():
    sketch = Sketch("yes", K5, DISCS, letters([(100, 6), (192, 75)]))
    (figure,) = find_strokes(page_of(sketch, texts=[(10, 178, 210, 186)])).figures
    assert figure.box == pytest.approx((FIVE[4, 0] - 7.4, 2, 194.8, FIVE[2, 1] + 7.4), abs=0.01)


@pytest.mark.parametrize(
    ("texts", "running"),
    [
        (PARAGRAPH, True),
        ([(x, top, x + 18, bottom) for _, top, _, bottom in PARAGRAPH for x in range(300, 640, 21)], True),
        (PARAGRAPH[:2], False),
        ([(300, top, 340, top + 8) for top in range(300, 400, 12)], False),
    ],
    ids=["lines", "words", "a caption", "a legend"],
)
def test_running_text(texts, running):
    assert find_strokes(page_of(SKETCHES["a knot"], texts=texts)).running_text is running


def test_a_figure_that_is_no_graph_has_edges_when_it_is_taken():
    strokes = find_strokes(page_of(SKETCHES["a plot"]))
    taken = {strokes.shape(strokes.strokes[number]).source for number in np.flatnonzero(strokes.if_taken)}
    assert strokes.figures[0].reason == "it is a plot"
    assert {"series 0", "series 1"} <= taken and not any(name.startswith(("dot", "tick")) for name in taken)


def test_a_page_without_crossings_is_not_read(monkeypatch):
    monkeypatch.setattr("edgecasing.figures.graphs.strokes.read", None)
    rules = [line(f"rule {y}", (10, y), (190, y)) for y in (10, 30, 190)]
    assert find_strokes(page_of(Sketch(None, [], [*rules, box("frame", 10, 10, 190, 190)]))).figures == []


class TestWhite:
    edges = complete(FIVE, colour=WHITE)

    def test_edges_on_nothing(self):
        strokes = find_strokes(page_of(Sketch("yes", self.edges, DISCS)))
        assert edges_of(strokes) == names(K5) and verdicts(strokes.figures) == ["yes"]

    def test_halos_are_no_edges_even_under_pale_ones(self):
        halos = [part._replace(name=f"halo {part.name}", width=4) for part in self.edges]
        edges = complete(FIVE, colour=Colour(1.0, 0.6, 0.2, 1.0))
        strokes = find_strokes(
            page_of(Sketch("yes", [part for pair in zip(halos, edges, strict=True) for part in pair], DISCS))
        )
        assert edges_of(strokes) == names(K5) and strokes.traces.erasing.sum() == len(halos)

    @pytest.mark.parametrize(
        ("colour", "ground"), [(BLACK, []), (GREY, [box("ground", 0, 0, 200, 200, fill=WHITE, colour=WHITE)])]
    )
    def test_edges_that_their_author_has_hidden(self, colour, ground):
        shown = complete(FIVE, colour=colour)[:3]
        assert edges_of(find_strokes(page_of(Sketch(None, ground + shown + self.edges[3:], DISCS)))) == names(shown)


def test_edges_that_pass_a_vertex_by_chance_stay_whole():
    ends = np.random.default_rng(0).uniform(10, 490, (200, 2, 2))
    edges = [line(str(n), *pair, width=0.3) for n, pair in enumerate(ends)]
    strokes = find_strokes(page_of(Sketch("yes", edges, dots(ends.reshape(-1, 2), 2))))
    assert strokes.is_edge.sum() == 200


def test_lines_through_many_vertices_are_split_at_each():
    steps = np.linspace(10, 190, 9)
    rows = [line(f"row {y}", (10, y), (190, y)) for y in steps]
    links = [line(f"link {y}", (10, y), (32.5, 200 - y)) for y in steps]
    strokes = find_strokes(page_of(Sketch("yes", rows + links, dots((x, y) for x in steps for y in steps))))
    assert strokes.is_edge.sum() == 9 * 8 + 9


def test_among_many_segments_none_is_hatching_or_a_mark_by_chance():
    ends = np.random.default_rng(1).uniform(10, 490, (600, 2, 2))
    strokes = find_strokes(page_of(Sketch("unsure", [line(str(n), *pair, width=0.1) for n, pair in enumerate(ends)])))
    assert not [reason for reason in strokes.reasons if "mark" in reason or "hatching" in reason]
