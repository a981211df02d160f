"""An objective is defined in one place, and a wrong one cannot pass for optimal."""

from collections import Counter

import exhaustive
import numpy as np
import pytest
from specimens import random_segments

import edgecasing as ec
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.solvers.models import realizable
from edgecasing.solvers.objectives.catalogue import OBJECTIVES
from edgecasing.solvers.objectives.min_max_switches import MinMaxSwitches
from edgecasing.solvers.objectives.objective import Objective
from edgecasing.solvers.search.energy import Energy
from edgecasing.solvers.search.incumbent import FalseBound


class MinMaxBridges(Objective):
    """A toy: the fewest bridges on the edge that has most."""

    name, score, heading, unit = "min-max-bridges", "max_bridges", "max bridges", ("bridge", "bridges")

    def per_edge(self, arrangement, bridge):
        return np.bincount(arrangement.edge[bridge], minlength=arrangement.edges)

    def energy(self, best, spin, ties):
        return self.Surplus(best, spin, ties)

    def constrain(self, model, low, high):
        return model.worst_of([model.total([model.bridge[p] for p in run]) for run in model.along.values()], low, high)

    class Surplus(Energy):
        def flip(self, new_limit):
            surplus = self.best.objective.per_edge(self.best.arrangement, self.bridge) - self.limit

            def flip(passage):
                edge, was = self.edge[passage], self.spin[passage]
                self.spin[passage], surplus[edge] = -was, surplus[edge] - was
                return self.fines[edge] * (max(surplus[edge], 0) - max(surplus[edge] + was, 0))

            return flip


def small_drawings(count):
    drawings = (random_segments(8, seed) for seed in range(200))
    return [drawing for drawing in drawings if 8 <= len(arrange(drawing).points) <= 11][:count]


@pytest.mark.parametrize("model", ["weaving", "stacking"])
def test_a_toy_objective_matches_exhaustive_search(model, monkeypatch, tmp_path):
    monkeypatch.setitem(OBJECTIVES, MinMaxBridges.name, MinMaxBridges())
    for drawing in small_drawings(4):
        casing = ec.solve(drawing, "min-max-bridges", model)
        a = casing.arrangement
        possible = (bridges for bridges in exhaustive.weavings(a) if exhaustive.FITS[model](a, bridges))
        assert casing.optimal and casing.fits(model)
        assert casing.value == min(max(Counter(a.edge[list(bridges)]).values()) for bridges in possible)
    ec.compare(drawing, tmp_path / "a.svg", objectives="min-max-bridges", models=model, table=tmp_path / "a.md")
    assert "max bridges" in (tmp_path / "a.md").read_text()
    assert f"{casing.value} bridges, optimal" in (tmp_path / "a.svg").read_text().replace("</text>", "")


def test_a_second_name_changes_no_optimum(monkeypatch):
    monkeypatch.setitem(OBJECTIVES, "alias", type("Alias", (MinMaxSwitches,), {"name": "alias"})())
    drawing = random_segments(20, 0)
    alias, original = ec.solve(drawing, "alias"), ec.solve(drawing, "min-max-switches")
    assert alias.optimal and original.optimal and alias.value == original.value


@pytest.mark.parametrize("name", OBJECTIVES)
def test_a_false_bound_is_caught(name, monkeypatch):
    drawing, objective = random_segments(12, 3), OBJECTIVES[name]
    start = objective.start_weaving
    cost = objective.sign * ec.solve(drawing, name).value

    def boast(best, effort):
        start(best, effort)
        best.raise_bounds(best.costs + (1 if objective.whole else 1e-6 * abs(cost)))

    monkeypatch.setitem(vars(objective), "start_weaving", boast)
    with pytest.raises(FalseBound, match=name):
        ec.solve(drawing, name)


def test_an_unsettled_program_claims_neither_answer(monkeypatch):
    grid = ec.from_segments([segment for n in (1, 2, 3) for segment in ([(0, n), (4, n)], [(n, 0), (n, 4)])])
    casing = ec.solve(grid, "max-total-switches")
    assert casing.fits("realizable") is False
    monkeypatch.setattr(realizable, "_separate", lambda a, over, under: realizable.Lift(None, over[:0], under[:0]))
    with pytest.warns(ec.CasingWarning, match="leaves it open"):
        assert casing.fits("realizable") is None
    pins = {"bridge": [(n, crossing["over"]["edge"]) for n, crossing in enumerate(casing.report()["crossings"])]}
    with pytest.raises(ec.InputError, match="could not settle"):
        ec.solve(grid, model="realizable", pins=pins)
