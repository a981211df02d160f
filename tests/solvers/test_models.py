"""The paper's constructions, and drawings too large for exhaustive search."""

import itertools
import math
import sys

import exhaustive
import numpy as np
import pytest
from generators.weavings import grid, hash_with_bundles, unrealizable
from interrupting import solve_until_ctrl_c
from specimens import from_paths, random_lattice, random_segments, regular

import edgecasing as ec
from edgecasing.app.jobs.solving import solve_cells
from edgecasing.app.options.solving import Demands
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.crossings.faces import trace_faces
from edgecasing.solvers.algorithms import t_join
from edgecasing.solvers.algorithms.odd_cuts import odd_cuts
from edgecasing.solvers.baselines import by_file_order, by_slope
from edgecasing.solvers.components import Components
from edgecasing.solvers.junctions import elimination
from edgecasing.solvers.models import realizable
from edgecasing.solvers.models.names import MODELS
from edgecasing.solvers.objectives import min_total_switches
from edgecasing.solvers.objectives.catalogue import OBJECTIVES
from edgecasing.solvers.search import population
from edgecasing.solvers.search.effort import Effort, Meter
from edgecasing.solvers.search.incumbent import Incumbent

ALL_CELLS = list(itertools.product(OBJECTIVES, MODELS))
PAPERS_CELLS = list(itertools.product(list(OBJECTIVES)[:5], ["stacking", "weaving"]))


@pytest.fixture
def little_work(monkeypatch):
    monkeypatch.setattr("edgecasing.app.jobs.solving.default_work", lambda cells: 0.1 * cells + 0.2)


def proven(drawing, objective, model):
    casing = ec.solve(drawing, objective, model)
    exhaustive.check(casing)
    assert casing.optimal
    return casing


def test_weaving_beats_stacking_on_the_hash():
    drawing = ec.from_segments(hash_with_bundles())
    casings = {model: proven(drawing, "MinTotalSwitches", model) for model in MODELS}
    assert {model: casing.value for model, casing in casings.items()} == {"weaving": 4, "realizable": 4, "stacking": 6}
    assert [casings["weaving"].fits(model) for model in ("realizable", "stacking")] == [True, False]


def test_weaving_beats_the_realizable_model():
    drawing = ec.from_segments(unrealizable())
    woven, lifted = (proven(drawing, "min-total-switches", model) for model in ("weaving", "realizable"))
    assert (woven.value, lifted.value, woven.fits("realizable")) == (52, 54, False)
    a = woven.arrangement
    rows = woven.bridge[(a.edge < 4) & (a.edge[a.mate] < 8)].reshape(4, 4)
    assert np.diff(rows, axis=0).all() and np.diff(rows, axis=1).all()


@pytest.mark.parametrize("first_rows", [4, 2000])
@pytest.mark.parametrize(("rows", "columns", "lifts"), [(2, 2, True), (2, 6, True), (3, 3, False), (4, 4, False)])
def test_perfect_weavings_of_grids(rows, columns, lifts, first_rows, monkeypatch):
    monkeypatch.setattr(realizable, "FIRST_ROWS", first_rows)
    drawing = ec.from_segments(grid(rows, columns) @ [[0.8, 0.6], [-0.6, 0.8]] + 1e3)
    perfect = proven(drawing, "max-total-switches", "weaving")
    assert perfect.value == 2 * rows * columns - rows - columns
    assert (perfect.fits("realizable"), perfect.fits("stacking")) == (lifts, False)
    assert (proven(drawing, "max-total-switches", "realizable").value == perfect.value) == lifts


@pytest.mark.parametrize("n", [6, 8])
def test_regular_complete_graphs_are_proven_in_the_papers_ten_cells(n):
    for casing in solve_cells(regular(n), PAPERS_CELLS):
        exhaustive.check(casing)
        assert casing.optimal


def test_no_panel_is_beaten_by_another_or_by_file_order(little_work):
    casings = solve_cells(random_segments(40, 3), ALL_CELLS)
    rivals = [*casings, by_file_order(casings[0].arrangement)]
    for casing in casings:
        exhaustive.check(casing)
        score, sign = exhaustive.SCORES[casing.objective]
        admitted = {"weaving": MODELS, "realizable": ("realizable", "stacking"), "stacking": ("stacking",)}
        costs = [sign * rival.scores[score] for rival in rivals if rival.model in admitted[casing.model]]
        assert sign * casing.value <= min(costs) + 1e-9 * abs(min(costs))


@pytest.mark.parametrize("cell", [("min-total-switches", "stacking"), ("max-total-switches", "realizable")])
def test_the_default_effort_repeats(cell, little_work):
    first, second = (ec.solve(random_segments(45, 2), *cell) for _ in range(2))
    assert not first.optimal and first.report() == second.report()


@pytest.mark.parametrize(("objective", "model"), [("min-total-switches", "stacking"), ("min-max-switches", "weaving")])
def test_ctrl_c_ends_the_search_with_the_best_so_far(objective, model):
    casing, seen = solve_until_ctrl_c(random_segments(70, 0), objective, model, time_limit=1e6)
    exhaustive.check(casing)
    assert len(seen) < 8 and [progress.done for progress in seen] == [False] * (len(seen) - 1) + [True]
    assert (seen[-1].value, seen[-1].bound) == (casing.value, casing.bound)


def test_without_time_the_polynomial_cells_are_still_exact():
    for casing in solve_cells(random_segments(70, 1), ALL_CELLS, Demands(time_limit=0)):
        exhaustive.check(casing)
        assert casing.optimal or casing.model not in OBJECTIVES[casing.objective].polynomial_in


def test_parts_add_up():
    pieces = [np.random.default_rng(seed).random((9, 2, 2)) + 2 * seed for seed in range(6)]
    whole = solve_cells(ec.from_segments(np.concatenate(pieces)), ALL_CELLS)
    apart = zip(*(solve_cells(ec.from_segments(piece), ALL_CELLS) for piece in pieces), strict=True)
    for casing, parts in zip(whole, apart, strict=True):
        objective = OBJECTIVES[casing.objective]
        combine = sum if objective.summed else min if objective.maximise else max
        exhaustive.check(casing)
        assert casing.optimal and casing.value == pytest.approx(combine(part.value for part in parts))


def test_one_edge_with_very_many_crossings():
    teeth = np.array([[(x, -1), (x, 1)] for x in range(4000)])
    comb = ec.from_segments([[(-1, 0), (4000, 0)], *teeth])
    assert proven(comb, "max-min-tunnel-distance", "weaving").value == math.inf
    assert proven(comb, "min-max-tunnels", "stacking").value == 1


def test_a_large_drawing_without_pymatching_gets_an_honest_bound(monkeypatch, little_work):
    drawing = random_segments(200, 0)
    optimum = ec.solve(drawing).value
    monkeypatch.setitem(sys.modules, "pymatching", None)
    casing = ec.solve(drawing)
    exhaustive.check(casing)
    assert 0.6 * optimum < casing.bound <= optimum <= casing.value < 1.15 * optimum


@pytest.mark.parametrize("share_odd", [0.005, 0.05, 0.5])
def test_paths_traced_in_bulk_make_a_minimum_join(share_odd, monkeypatch):
    pytest.importorskip("pymatching")
    faces = trace_faces(arrange(random_segments(150, 0)))
    odd = faces.met_oddly(np.random.default_rng(0).random(len(faces.sides)) < share_odd / 4)
    odd[np.flatnonzero(faces.size == 3)[[5, 500]]] ^= True
    monkeypatch.setattr(t_join, "FEW_ODD", 0)
    sizes = set()
    for many in (0, math.inf):
        monkeypatch.setattr(t_join, "MANY_LINKS", many)
        join = t_join.minimum_t_join(faces.sides, np.ones(len(faces.sides), int), odd)
        assert (faces.met_oddly(join) == odd).all()
        sizes.add(join.sum())
    assert len(sizes) == 1


@pytest.mark.parametrize("seed", range(4))
def test_odd_polygons_certify_the_fewest_switches(seed):
    pytest.importorskip("pymatching")
    casing = ec.solve(random_segments(40, seed))
    a, faces = casing.arrangement, trace_faces(casing.arrangement)
    cuts = odd_cuts(faces.sides, faces.odd)
    assert len(cuts) == 2 * casing.value and np.bincount(np.concatenate(cuts)).max() <= 2
    other = by_file_order(a).bridge
    assert all((other[faces.pieces[cut]] != other[faces.pieces[cut] + 1]).sum() % 2 == 1 for cut in cuts)


@pytest.mark.parametrize("objective", ["min-total-switches", "max-total-switches"])
@pytest.mark.parametrize("seed", range(4))
def test_the_methods_for_junctions_agree(objective, seed, monkeypatch):
    drawing = random_lattice(30, seed, side=7)
    exact = proven(drawing, objective, "weaving")
    assert exact.arrangement.degree.max() > 2
    monkeypatch.setattr(min_total_switches, "eliminate", lambda *_: None)
    assert proven(drawing, objective, "weaving").value == exact.value

    monkeypatch.setattr(elimination, "LARGEST_PATCH", 20)
    best = Incumbent(Components(exact.arrangement), OBJECTIVES[objective], "weaving")
    trivial = best.lower_bound
    elimination.bound_by_patches(best, Effort(Meter(), 10))
    assert trivial < best.lower_bound <= best.objective.sign * exact.value


@pytest.mark.parametrize("objective", ["min-total-switches", "max-total-switches"])
def test_a_population_of_orders_finds_the_best_stacking(objective):
    arcs = [f"M0 {9 * n + n * n} Q50 {110 - 41 * n} 100 {7 * n + n % 3}" for n in range(5)]  # some cross twice
    for drawing in (random_segments(16, 1), from_paths(*arcs, "M20 -60 L61 90", "M75 -60 L33 90")):
        best = Incumbent(Components(arrange(drawing)), OBJECTIVES[objective], "stacking")
        best.offer_stacking(np.arange(len(drawing.ends)))
        assert population.suits(best, Effort(Meter(), 1))
        population.anneal_orders(best, Effort(Meter(), 0.1))
        assert best.objective.value(best.arrangement, best.bridge) == proven(drawing, objective, "stacking").value


def test_baselines_and_critical_edges():
    drawing = ec.from_segments([[(0, 0), (9, 0)], [(2, -2), (3, 2)], [(6, -2), (6, 2)], [(5, 1), (8, 1.2)]])
    a = arrange(drawing)
    in_order, sloped = by_file_order(a), by_slope(a)
    assert [crossing["over"]["edge"] for crossing in in_order.report()["crossings"]] == [1, 2, 3]
    assert [crossing["over"]["edge"] for crossing in sloped.report()["crossings"]] == [0, 0, 3]
    assert in_order.critical_edges.tolist() == [2] and sloped.critical_edges.tolist() == []
    casing = ec.solve(drawing, "min-max-tunnel-length")
    assert casing.value == pytest.approx(math.hypot(1, 0.25)) and len(casing.critical_edges) == 1
