"""Crossings that a viewer does not show, or may not."""

from dataclasses import replace

import pytest
import shapely
from drawn_pages import edge, gaps_of, graph_of, patch

from edgecasing.drawings.colours import Colour
from edgecasing.drawings.crossings.arrange import arrange

LEVEL, UPRIGHT = [(20, 100), (180, 100)], [(100, 20), (100, 180)]
MIDDLE, ASIDE, PINK = shapely.box(90, 90, 110, 110), shapely.box(0, 0, 200, 60), Colour(1, 0.7, 0.7)
FIRST, SECOND, BOTH = frozenset({0}), frozenset({1}), frozenset({0, 1})


def crossings(shapes, **options):
    return len(arrange(graph_of(shapes, **options).drawing).points)


@pytest.mark.parametrize(
    ("lower", "upper", "cover", "seen"),
    [
        ({}, {"shown": ASIDE}, None, 0),
        ({"shown": MIDDLE}, {}, None, 1),
        ({"views": FIRST}, {"views": SECOND}, None, 0),
        ({"views": FIRST}, {"views": BOTH}, None, 1),
        ({}, {}, {}, 0),
        ({}, {}, {"shown": ASIDE}, 1),
        ({"views": BOTH}, {"views": BOTH}, {"views": SECOND}, 1),
        ({"views": BOTH}, {"views": SECOND}, {"views": SECOND}, 0),
    ],
)
def test_edges_cross_only_where_a_viewer_shows_both(lower, upper, cover, seen):
    covers = [] if cover is None else [patch(MIDDLE, PINK, role="other", **cover)]
    assert crossings([edge(LEVEL, **lower), edge(UPRIGHT, **upper), *covers]) == seen


@pytest.mark.parametrize(("first", "second", "seen"), [({"shown": ASIDE}, {}, 1), ({}, {"clip": ASIDE}, 0)])
def test_of_an_edge_in_pieces_the_one_at_the_crossing_counts(first, second, seen):
    pieces = [edge([(100, 20), (100, 50)], **first), edge([(100, 50), (100, 180)], **second)]
    assert graph_of([edge(LEVEL), *pieces]).count == 2 and crossings([edge(LEVEL), *pieces]) == seen


def test_a_crossing_in_doubt_is_left_with_the_reason():
    shapes = [edge(LEVEL), edge(UPRIGHT, doubt="it is animated"), edge([(50, 20), (50, 180)])]
    (doubt,) = graph_of(shapes).doubts
    assert crossings(shapes) == 1 and doubt.startswith("1 crossing is left") and doubt.endswith(": it is animated")


def test_stored_numbers_count_crossings_whatever_a_viewer_shows():
    cover = patch(MIDDLE, PINK, role="other", numbered=False)
    shapes = [edge(LEVEL, shown=ASIDE), edge(UPRIGHT, doubt="it is animated"), cover]
    assert (crossings(shapes), crossings(shapes, as_released=True)) == (0, 1)


@pytest.mark.parametrize("key", ["clip", "shown"])
def test_a_hole_in_a_clip_is_a_gap_that_is_cut_already(key):
    lower, upper = edge(LEVEL), edge(UPRIGHT)
    (hole,) = gaps_of([lower, upper]).edit.holes[0]
    gapped, cropped = (
        graph_of([replace(lower, **{key: clip}), upper])
        for clip in (shapely.box(0, 0, 200, 200).difference(hole.area), shapely.box(0, 0, 80, 200))
    )
    assert (gapped.haloed, cropped.haloed) == (1, 0) and not len(arrange(gapped.drawing).points)
