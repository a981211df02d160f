"""Edges with the same route are one line."""

import dataclasses
import itertools
import json

import exhaustive
import networkx as nx
import numpy as np
import pytest
from folders import RELEASED
from specimens import from_paths, random_curves, random_lattice, random_segments, regular

import edgecasing as ec
from edgecasing.app.jobs.solving import solve_cells
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.routes import reverse
from edgecasing.solvers.baselines import by_file_order


def repeated(drawing, seed):
    """Each edge once to three times, each copy either way round, in a random order; and the edges that they copy."""
    rng = np.random.default_rng(seed)
    copied = rng.permutation(np.repeat(np.arange(len(drawing.ends)), rng.integers(1, 4, len(drawing.ends))))
    turned = rng.random(len(copied)) < 0.5
    ends = np.where(turned[:, None], drawing.ends[copied, ::-1], drawing.ends[copied])
    routes = {
        edge: reverse(drawing.routes[old]) if turned[edge] else drawing.routes[old]
        for edge, old in enumerate(copied.tolist())
        if old in drawing.routes
    }
    return dataclasses.replace(drawing, ends=ends, routes=routes), copied


def small(make):
    drawings = map(make, itertools.count())
    return next(d for d in drawings if 60 < exhaustive.weaving_count(arrange(d)) < 600 and not d.coincident)


@pytest.mark.parametrize(
    ("make", "models"),
    [
        (lambda seed: random_segments(8, seed), ["weaving", "stacking", "realizable"]),
        (lambda seed: random_lattice(9, seed), ["weaving", "stacking", "realizable"]),
        (lambda seed: random_curves(3, seed), ["weaving", "stacking"]),
    ],
)
def test_doubling_or_reversing_edges_changes_no_optimum(make, models):
    drawing = small(make)
    optima, (doubled, copied) = exhaustive.Optima(arrange(drawing)), repeated(drawing, 1)
    lines = sorted(np.flatnonzero(copied == old).tolist() for old in set(copied.tolist()))
    for casing in solve_cells(doubled, list(itertools.product(exhaustive.SCORES, models))):
        exhaustive.check(casing)
        best = optima.best(casing.objective, casing.model)[exhaustive.SCORES[casing.objective][0]]
        assert casing.optimal and casing.value == pytest.approx(best)
        assert casing.report()["coincident"] == [line for line in lines if len(line) > 1]
        assert set(casing.arrangement.edge.tolist()) <= {line[0] for line in lines}


def test_the_edges_of_a_line_lie_together_in_the_order_and_in_space():
    doubled, copied = repeated(regular(6), 0)
    for casing in (ec.solve(doubled, model="stacking"), by_file_order(arrange(doubled))):
        assert len(list(itertools.groupby(copied[casing.order]))) == 15
    heights = ec.solve(doubled, "max-total-switches", "realizable", 0).heights
    at_vertices = np.column_stack([np.repeat(copied, 2), doubled.ends.ravel(), heights.ravel()])
    assert len(np.unique(at_vertices, axis=0)) == 30


def test_what_counts_as_the_same_route():
    paths = ["M0 0 H90", "M90 0 L30 0 L0 0", "M0 0 Q45 1 90 0", "M0 0 H89.98", "M0 0 H60 V9 Z", "M0 0 L60 9 V0 Z"]
    drawing = from_paths(*paths)
    assert drawing.coincident == [[0, 1], [4, 5]] and np.flatnonzero(drawing.runs_backwards).tolist() == [1, 5]
    assert dataclasses.replace(drawing, blur=0.05).coincident == [[0, 1, 3], [4, 5]]
    assert ec.from_networkx(nx.MultiGraph([(0, 0), (0, 0)]), {0: (0, 0)}).coincident == []


def test_only_edges_that_hide_one_another_are_warned_of():
    pos = {0: (0, 0), 1: (1, 0)}
    assert not ec.solve(ec.from_networkx(nx.DiGraph([(0, 1), (1, 0)]), pos)).warnings
    twins = ec.from_networkx(nx.MultiGraph([(0, 1), (1, 0)]), pos)
    assert "fanned()" in ec.solve(twins).warnings[0] and not ec.solve(twins.fanned()).warnings


@pytest.mark.parametrize("pins", [{"top": [2]}, {"over": [(2, 3)]}, {"bridge": [(0, 2)]}, {"top": [0, 2]}])
def test_a_pin_may_name_any_edge_of_a_line(pins):
    drawing = from_paths("M0 30 H90", "M40 0 V70", "M90 30 H0", "M40 70 V0")
    assert ec.solve(drawing, pins=pins).report()["crossings"][0]["over"]["edge"] == 0
    assert ec.solve(drawing, pins={"over": [(3, 2)]}).report()["crossings"][0]["over"]["edge"] == 1
    with pytest.raises(ec.InputError, match="contradict"):
        ec.solve(drawing, pins=[pins, {"top": [3]}])


@pytest.mark.parametrize("name", ["mutual.stacking.report", "mutual.woven.report"])
def test_a_report_that_lists_each_edge_of_a_line_keeps_its_bridges(name):
    drawing, saved = ec.read(RELEASED / "mutual.json"), json.loads((RELEASED / name).read_text())
    casing = ec.restore(drawing, saved)
    exhaustive.check(casing)
    tops = [crossing["over"]["edge"] for crossing in casing.report()["crossings"]]
    assert tops == [drawing.line_of[crossing["over"]["edge"]] for crossing in saved["crossings"]]
    assert casing.model == saved["model"]
    assert ec.restore(drawing, casing.report()).report() == casing.report()
