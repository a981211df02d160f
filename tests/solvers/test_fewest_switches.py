import subprocess
import sys

import exhaustive
import networkx as nx
import numpy as np
import pytest
from specimens import random_curves, random_lattice, random_segments

import edgecasing as ec
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.crossings.faces import trace_faces
from edgecasing.solvers.algorithms import matching_core, t_join


@pytest.mark.parametrize("seed", range(40))
def test_against_exhaustive_search(seed):
    for drawing in (random_segments(9, seed), random_curves(3, seed), random_lattice(8, seed)):
        casing = ec.solve(drawing)
        a = casing.arrangement
        assert casing.scores == pytest.approx(exhaustive.scores(a, set(np.flatnonzero(casing.bridge))))
        assert (np.bincount(a.crossing[casing.bridge], minlength=len(a.points)) == 1).all()
        if exhaustive.weaving_count(a) <= 4096:
            best = min(exhaustive.scores(a, bridges)["total_switches"] for bridges in exhaustive.weavings(a))
            assert casing.bound <= best <= casing.value
        assert casing.optimal or (a.degree > 2).any()


def test_no_switch_is_needed_exactly_when_the_crossing_graph_is_bipartite():
    seen = set()
    for seed in range(80):
        casing = ec.solve(random_segments(8, seed))
        graph = nx.Graph([(c["over"]["edge"], c["under"][0]["edge"]) for c in casing.report()["crossings"]])
        assert (casing.value == 0) == nx.is_bipartite(graph)
        seen.add(casing.value == 0)
    assert seen == {True, False}


@pytest.mark.parametrize("seed", range(5))
def test_both_matchings_find_joins_of_the_same_weight(seed):
    pytest.importorskip("pymatching")
    faces = trace_faces(arrange(random_segments(40, seed)))
    weights = np.random.default_rng(seed).integers(1, 9, len(faces.sides))
    totals = set()
    for few in (0, 10**6):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(t_join, "FEW_ODD", few)
            join = t_join.minimum_t_join(faces.sides, weights, faces.odd)
        assert (np.bincount(faces.sides[join].ravel(), minlength=len(faces.odd)) % 2 == faces.odd).all()
        totals.add(weights[join].sum())
    assert len(totals) == 1


def test_solves_without_pymatching(monkeypatch):
    drawing = random_segments(50, 1)
    assert trace_faces(arrange(drawing)).odd.sum() > t_join.FEW_ODD
    expected = ec.solve(drawing).value
    monkeypatch.setitem(sys.modules, "pymatching", None)
    casing = ec.solve(drawing)
    assert casing.optimal and casing.value == expected


def test_the_switch_goes_where_there_is_room():
    casing = ec.solve(ec.from_segments([[(0, -9), (0, 9)], [(-5, 1.05), (120, -0.2)], [(-5, -1.05), (120, 0.2)]]))
    assert casing.value == 1
    assert casing.bridge[0] == casing.bridge[1]  # the two close crossings on edge 0


@pytest.mark.parametrize("seed", range(6))
def test_pymatching_gives_the_same_join_with_and_without_its_python_package(seed):
    pytest.importorskip("pymatching")
    if not (module := matching_core.core()):
        pytest.skip("this version's core is not used by itself")
    faces = trace_faces(arrange(random_segments(40 + 10 * seed, seed)))
    links = np.unique(np.sort(faces.sides[faces.sides[:, 0] != faces.sides[:, 1]]), axis=0)
    rng = np.random.default_rng(seed)
    links, weights = rng.permuted(rng.permutation(links), axis=1), rng.integers(1, 2 + seed, len(links))
    public, checked = t_join.region_matcher(links, weights, len(faces.odd))
    events = faces.odd[checked].astype(np.uint8)
    bare = matching_core.CoreMatcher(module, np.where(checked, np.cumsum(checked) - 1, -1)[links], weights, len(events))
    for way in ("decode_to_edges_array", "decode_to_matched_dets_array"):
        assert getattr(bare, way)(events).tolist() == getattr(public, way)(events).tolist() != []


def test_a_dense_drawing_is_solved_without_heavy_imports_and_pymatching_still_works_afterwards():
    pytest.importorskip("pymatching")
    if not matching_core.core():
        pytest.skip("this version's core is not used by itself")
    program = """
import sys, numpy, edgecasing as ec
assert ec.solve(ec.from_segments(numpy.random.default_rng(0).random((70, 2, 2)))).optimal
print(*(name in sys.modules for name in ("pymatching._cpp_pymatching", "matplotlib", "networkx")))
import pymatching
print(pymatching.Matching([[1, 1, 0], [0, 1, 1]]).decode([1, 0]))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "True False False\n[1 0 0]\n", done.stderr
