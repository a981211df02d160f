"""Users have stored stroke numbers, so each goes on meaning the stroke that it meant in the first release."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from finished_figures import DRAWN
from sketchbook import DISCS, FIVE, K5, SKETCHES, Sketch, dots, line, page_of

from edgecasing.figures.formats.kinds import open_figure
from edgecasing.figures.graphs.strokes import find_strokes
from edgecasing.figures.numbering.released import as_released

# Written by the first release: for each figure, how many strokes were edges, and where each stroke starts and ends.
RELEASED = json.loads(Path(__file__).with_name("released_strokes.json").read_text())


def page_named(name):
    return (
        page_of(SKETCHES[name])
        if name in SKETCHES and name not in DRAWN
        else open_figure(DRAWN[name][0].encode(), name, ".svg").page(0)
    )


def sources(strokes, mask):
    return [strokes.shape(strokes.strokes[number]).source for number in np.flatnonzero(mask)]


def only(strokes, number):
    return np.arange(len(strokes.strokes)) == number


@pytest.mark.parametrize("name", RELEASED)
def test_the_released_strokes_are_found_as_they_were(name):
    (edges, ends), strokes = RELEASED[name], as_released(page_named(name))
    assert strokes.is_edge.tolist() == [True] * edges + [False] * (len(ends) - edges)
    found = [strokes.route(stroke)[[0, -1], [0, -1]].ravel() for stroke in strokes.strokes]
    assert np.array(found) == pytest.approx(np.array(ends), abs=0.51)


@pytest.mark.parametrize("name", SKETCHES)
def test_a_number_names_the_same_shape_whatever_the_verdict(name):
    page = page_of(SKETCHES[name])
    then, now = as_released(page), find_strokes(page)
    for number, stroke in enumerate(then.strokes):
        assert set(sources(now, now.meant(only(now, number)))) == {then.shape(stroke).source}


def test_a_stroke_that_is_split_today_is_named_whole_and_its_other_pieces_come_last():
    page = page_of(SKETCHES["a wireframe"])
    now, count = find_strokes(page), len(as_released(page).strokes)
    assert (count, len(now.strokes)) == (6, 24)
    pieces = np.flatnonzero(now.meant(only(now, 2)))
    assert len(pieces) == 4 and pieces[0] == 2 and pieces[1] >= count
    assert np.flatnonzero(now.meant(only(now, pieces[1]))).tolist() == [pieces[1]]


def test_strokes_that_are_one_today_have_the_lowest_of_their_numbers():
    ends = np.random.default_rng(0).uniform(10, 490, (200, 2, 2))
    page = page_of(
        Sketch("yes", [line(str(n), *pair, width=0.3) for n, pair in enumerate(ends)], dots(ends.reshape(-1, 2), 2))
    )
    then, now = as_released(page), find_strokes(page)
    names = sources(then, then.is_edge)
    assert len(names) > len(set(names))
    assert now.current[: len(names)].tolist() == [names.index(name) for name in names]
    merged = next(number for number, name in enumerate(names) if names.index(name) < number)
    assert not now.is_edge[merged] and now.reasons[merged] == f"part of e{merged - 1}"


def test_shapes_that_were_not_read_come_last():
    page = page_of(Sketch("yes", [line("late", FIVE[0], FIVE[2] + 1), *K5[2:]], DISCS))
    page.shapes[0] = replace(page.shapes[0], numbered=False)
    now = find_strokes(page)
    assert sources(now, now.is_edge) == [part.name for part in K5[2:]] + ["late"]
    assert now.shape(now.strokes[-1]).source == "late"
