import math

import numpy as np
import pytest
import shapely
from specimens import (
    AWKWARD,
    awkward,
    from_paths,
    moved,
    random_curves,
    random_lattice,
    random_segments,
    regular,
)

import edgecasing as ec
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.crossings.faces import trace_faces
from edgecasing.solvers.components import Components

MOVES = [(0, 1, 0), (0.7, 1e-9, 0), (2.1, 1e9, 0), (4.4, 3, 5e6), (math.pi / 2, 0.1, -17.3)]


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_drawings_have_their_counts_wherever_they_lie(name):
    assert [len(arrange(moved(awkward(name), *move)).points) for move in MOVES] == [AWKWARD[name][0]] * len(MOVES)


@pytest.mark.parametrize(("n", "count"), [(6, 13), (8, 49), (12, 301), (24, 7297), (30, 16801)])
def test_regular_complete_graphs(n, count):
    assert {len(arrange(moved(regular(n), *move)).points) for move in MOVES} == {count}


@pytest.mark.parametrize("seed", range(8))
def test_scaling_rotating_and_moving_change_no_count(seed):
    for drawing in (random_segments(14, seed), random_curves(5, seed), random_lattice(6, seed, corners=3)):
        casings = [ec.solve(moved(drawing, *move)) for move in MOVES]
        assert len({(tuple(casing.arrangement.degree), casing.value) for casing in casings}) == 1


@pytest.mark.parametrize("seed", range(4))
def test_crossings_agree_with_shapely(seed):
    drawing = random_segments(60, seed)
    lines = shapely.linestrings(drawing.positions[drawing.ends])
    expected = {(i, j) for i, j in shapely.STRtree(lines).query(lines, "crosses").T.tolist() if i < j}
    a = arrange(drawing)
    assert {tuple(pair) for pair in a.edge[a.members].reshape(-1, 2).tolist()} == expected
    places = shapely.get_coordinates(shapely.line_interpolate_point(lines[a.edge], a.at))
    assert np.allclose(places, a.points[a.crossing])


def test_tunnel_length_at_a_junction_comes_from_the_smallest_angle_to_a_crossed_edge():
    assert arrange(from_paths("M-9 0 H9", "M0 -9 V9", "M-8 -6 L8 6")).length == pytest.approx([5 / 3, 5 / 4, 5 / 3])
    assert arrange(from_paths("M-9 0 H9", "M8 0 H-9", "M0 -9 V9")).length == pytest.approx([1, 1, 1])


def test_crossings_lie_on_the_true_curve():
    a = arrange(from_paths("M0 0 Q50 50 100 0", "M20 -30 V60"))
    assert a.points[0] == pytest.approx([20, 16], abs=1e-9)
    assert a.length == pytest.approx([math.hypot(1, 0.6)] * 2)


def test_overlaps_and_vertices_on_edges_get_one_warning_each():
    assert len(arrange(awkward("cross")).warnings) == 0
    (overlap,) = arrange(awkward("shared stretch")).warnings
    (vertex,) = arrange(awkward("end on an edge")).warnings
    assert "share a stretch" in overlap and "runs through 1 vertex" in vertex


@pytest.mark.parametrize(("count", "seed"), [(30, 0), (30, 1), (60, 1), (60, 2), (60, 3)])
def test_curves_that_graze_one_another_still_make_a_plane_arrangement(count, seed):
    a = arrange(random_curves(count, seed))
    faces = trace_faces(a)
    assert len(a.points) - len(faces.pieces) + len(faces.size) == 2 * np.count_nonzero(Components(a).size)
    assert np.abs(a.drawing.polylines.point_at(a.edge, a.at) - a.points[a.crossing]).max() < 5e-3 * a.drawing.size


def test_an_arrangement_that_is_not_quite_plane_costs_few_switches():
    casing = ec.solve(random_curves(120, 0), time_limit=0)
    assert casing.bound <= casing.value <= 1.01 * casing.bound


def test_nested_arcs_from_one_vertex_share_no_stretch_but_twin_curves_are_one_line():
    assert not arrange(from_paths("M0 0 C0 30 40 30 40 0", "M0 0 C0 60 80 60 80 0")).warnings
    assert "as one line" in arrange(awkward("twin curves")).warnings[0]
