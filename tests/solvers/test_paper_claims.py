"""What the paper says of each of its constructions, on the generators behind the fixtures."""

from itertools import product

import exhaustive
import numpy as np
import pytest
from generators import classics, gadgets, paper, practice

import edgecasing as ec
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.crossings.faces import trace_faces

LENGTH = "min-max-tunnel-length"


def solved(graph, *cell, **options):
    casing = ec.solve(ec.from_networkx(graph), *cell, **options)
    assert casing.optimal
    return casing


def odd_faces(casing):
    return int(trace_faces(casing.arrangement).odd.sum())


def on_top(arrangement, bridges):
    """The pairs (upper edge, lower edge) of a weaving without junctions."""
    return {(arrangement.edge[p], arrangement.edge[arrangement.mate[p]]) for p in bridges}


def test_an_odd_vertex_free_cycle_has_a_switch_in_every_casing():
    a = arrange(ec.from_networkx(paper.tunnels_and_bridges()))
    assert {exhaustive.scores(a, bridges)["total_switches"] for bridges in exhaustive.weavings(a)} == {1, 3}


def test_only_a_weaving_can_overlap_cyclically():
    values = [solved(paper.triangle(), "min-max-tunnels", model).value for model in ("stacking", "weaving")]
    assert values == [2, 1]


@pytest.mark.parametrize(
    "graph",
    [paper.three_families(), paper.bipartite_strips(), paper.face_polygons(), classics.complete(9), practice.tangle()],
)
def test_there_are_at_least_half_as_many_switches_as_odd_faces(graph):
    casing = solved(graph)
    assert casing.value >= odd_faces(casing) / 2 > 0


def test_three_families_need_quadratically_many_switches():
    per_square = [solved(paper.three_families(lines)).value / lines**2 for lines in (4, 8, 16, 32)]
    assert all(0.75 <= share <= 2 for share in per_square)
    assert per_square[-1] == pytest.approx(per_square[-2], rel=0.1)


def test_bipartite_strips_need_switches_in_the_fourth_power_of_their_vertices():
    # They have junctions, so the optimum is searched for. The proven bound is all that the claim needs.
    per_fourth = [ec.solve(ec.from_networkx(paper.bipartite_strips(side))).bound / side**4 for side in (2, 3, 4)]
    assert per_fourth == sorted(per_fourth) and per_fourth[0] > 0.5 and per_fourth[-1] < 2


def test_a_face_polygon_is_odd_by_its_segments_and_inner_vertices():
    casing = solved(paper.face_polygons())
    faces = trace_faces(casing.arrangement)
    assert sorted(faces.size)[:2] == [5 + 1, 5 + 2] and casing.value == 1
    without_the_odd_one = paper.face_polygons()
    without_the_odd_one.remove_edge(2, 3)
    assert (solved(without_the_odd_one).value, odd_faces(solved(without_the_odd_one))) == (0, 0)


def test_the_two_sat_formula_holds_exactly_when_tunnels_are_far_apart():
    a = arrange(ec.from_networkx(paper.two_sat()))
    for bridges in exhaustive.weavings(a):
        x13, x23, x34, x35 = ((i - 1, j - 1) in on_top(a, bridges) for i, j in ((1, 3), (2, 3), (3, 4), (3, 5)))
        formula = (not x13 or not x23) and (not x23 or x34) and (not x23 or x35) and (x34 or x35)
        assert formula == (exhaustive.scores(a, bridges)["min_tunnel_distance"] >= paper.TWO_SAT_DISTANCE)


@pytest.mark.parametrize("graph", [gadgets.variable(), gadgets.channel(), gadgets.clause()])
def test_gadgets_use_one_length_and_four_slopes(graph):
    drawing = ec.from_networkx(graph)
    dx, dy = np.diff(drawing.positions[drawing.ends], axis=1)[:, 0].T
    assert np.ptp(np.hypot(dx, dy)) < 1e-9 and set(np.abs(dy / dx).round(9)) == {0.25, 4}
    assert set(arrange(drawing).length.round(9)) == {1, 2.125}


def test_a_variable_has_exactly_two_states_and_both_are_cyclic():
    a = arrange(ec.from_networkx(gadgets.variable()))
    good = [b for b in exhaustive.weavings(a) if exhaustive.scores(a, b)["max_tunnel_length"] < 2.126]
    cycles = [{(edge, (edge + step) % 8) for edge in range(8)} for step in (1, -1)]
    assert len(good) == 2 and all(on_top(a, bridges) in cycles for bridges in good)


def test_a_channel_carries_the_variables_state_to_the_clause():
    assert solved(gadgets.channel(), LENGTH, pins={"top": [0]}).value == pytest.approx(2.125)
    assert solved(gadgets.channel(), LENGTH, pins={"top": [6]}).value == pytest.approx(2.125)
    assert solved(gadgets.channel(), LENGTH, pins={"top": [0, 6]}).value == pytest.approx(3.125)


@pytest.mark.parametrize("literals", list(product([False, True], repeat=3)))
def test_a_clause_stays_within_the_limit_exactly_when_a_literal_is_true(literals):
    over = [(last, last + 1) if true else (last + 1, last) for last, true in zip((1, 3, 5), literals, strict=True)]
    assert solved(gadgets.clause(), LENGTH, pins={"over": over}).value == pytest.approx(2.125 if any(literals) else 3)


@pytest.mark.parametrize("model", ["weaving", "stacking"])
@pytest.mark.parametrize("literals", list(product([False, True], repeat=2)))
def test_a_triple_crossing_costs_a_switch_only_when_both_literals_are_false(model, literals):
    over = [(last + 2, last) if true else (last, last + 2) for last, true in zip((1, 2), literals, strict=True)]
    casing = solved(gadgets.triple_crossings(), "min-total-switches", model, pins={"over": over})
    assert casing.value == (not any(literals))


def test_the_celtic_knot_alternates_along_every_strand():
    casing = solved(practice.celtic_knot(), "max-total-switches")
    assert casing.value == len(casing.arrangement.pieces) > 50
