"""The margin that a figure can afford, held against the ink that its holes take; and the weights of edges."""

import numpy as np
import pytest
import shapely
from drawn_pages import as_painted, complete_graph, edge, graph_of, ink, middle, patch

from edgecasing.drawings.colours import BLACK, WHITE, Colour
from edgecasing.figures.gaps.cutting import Cased, cut
from edgecasing.figures.gaps.ink import weights
from edgecasing.figures.gaps.margins import afforded_margin, usual_margin


def afford(shapes):
    graph = graph_of(shapes)
    casing = as_painted(graph)
    usual = usual_margin(graph, casing.arrangement)
    afforded = afforded_margin(graph, casing, usual)
    return usual, afforded, cut([Cased(graph, casing, afforded.margin, afforded.local)]).edit


def most_lost(shapes, edit):
    """The greatest share that an edge loses of the ink that was its alone."""
    areas = [ink(shape) if shape.pen else middle(shape).convex_hull for shape in shapes]
    shares = []
    for number, holes in edit.holes.items():
        own = middle(shapes[number]).difference(shapely.union_all(areas[:number] + areas[number + 1 :]))
        shares.append(own.intersection(shapely.union_all([hole.area for hole in holes])).length / own.length)
    return max(shares)


def test_a_roomy_figure_keeps_the_usual_margin():
    usual, afforded, _ = afford(complete_graph(5, 80))
    assert afforded == (usual, None, "")


@pytest.mark.parametrize(("count", "radius", "width"), [(7, 25, 0.4), (9, 60, 1.5), (11, 80, 0.8)])
def test_a_crowded_figure_gets_the_widest_margin_that_it_can_afford(count, radius, width):
    shapes = complete_graph(count, radius, width)
    usual, afforded, edit = afford(shapes)
    assert afforded.margin < usual and not afforded.refusal
    assert 0.17 < most_lost(shapes, edit) < 0.23


def test_paths_that_must_be_split_afford_less():
    shapes = complete_graph(9, 60, 1.5)
    lines = [[route[0, 0], route[0, 3]] for shape in shapes if shape.pen for route, _ in shape.subpaths]
    one_path = [edge(*lines, width=1.5), *(shape for shape in shapes if not shape.pen)]
    _, afforded, edit = afford(one_path)
    assert list(edit.cuts) == [0] and not afforded.refusal and afforded.margin < 0.9 * afford(shapes)[1].margin


def test_one_knot_does_not_starve_the_rest():
    level = [edge([(10, y), (390, y)], width=1) for y in range(20, 200, 20)]
    upright = [edge([(x, 10), (x, 190)], width=1) for x in range(40, 390, 50)]
    knot = [edge([(100, 300), (130, 300)], width=1), *(edge([(x, 280), (x, 320)], width=1) for x in range(103, 130, 6))]
    usual, afforded, edit = afford(shapes := level + upright + knot)
    assert afforded.margin == usual and np.count_nonzero(afforded.local < usual / 2) == 5
    assert most_lost(shapes, edit) < 0.21


def test_a_thumbnail_is_refused_and_the_same_graph_at_full_size_is_not():
    small, large = (afford(complete_graph(16, radius, centre=200))[1] for radius in (30, 150))
    assert small.margin == 0.25 and "of its 120 edges would lose over a quarter" in small.refusal
    assert not large.refusal


def test_weight_is_width_times_contrast_with_the_ground():
    looks = [(20, 2, BLACK), (40, 2, Colour(0.75, 0.75, 0.75)), (60, 4, BLACK._replace(alpha=0.25)), (220, 3, WHITE)]
    night = patch(shapely.box(0, 200, 400, 400))
    graph = graph_of([night, *(edge([(20, y), (180, y)], width=width, colour=colour) for y, width, colour in looks)])
    assert weights(graph)[np.argsort(graph.trace)] == pytest.approx([2, 0.5, 1, 3])
