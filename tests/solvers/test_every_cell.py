"""Every objective in every model against exhaustive search."""

import dataclasses
import itertools
import math

import exhaustive
import numpy as np
import pytest
from specimens import AWKWARD, awkward, random_curves, random_lattice, random_segments

import edgecasing as ec
from edgecasing.app.jobs.solving import solve_cells
from edgecasing.app.options.solving import Demands
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.crossings.clearance import with_clearance
from edgecasing.solvers import dispatch
from edgecasing.solvers.models.names import MODELS
from edgecasing.solvers.objectives.catalogue import OBJECTIVES
from edgecasing.solvers.search import rounds as search
from edgecasing.solvers.search.effort import Effort, Meter


def through_points(seed):
    """Segments through a few shared points, so with junctions of three and four."""
    rng = np.random.default_rng(seed)
    hubs = rng.random((3, 2))
    joins = [(1.4 * a - 0.4 * b, 1.4 * b - 0.4 * a) for a, b in itertools.combinations(hubs, 2)]
    spokes = [
        (hub - step, hub + step) for hub, step in zip(hubs[[0, 1, 2, 0]], rng.normal(0, 0.3, (4, 2)), strict=True)
    ]
    return ec.from_segments(joins + spokes)


def sticks(seed):
    """Five long segments, nearly all of which cross."""
    rng = np.random.default_rng(seed)
    angle = (np.arange(5) + rng.random(5) / 2) * math.pi / 5
    middle, half = rng.normal(0, 0.2, (5, 2)), np.column_stack([np.cos(angle), np.sin(angle)])
    return ec.from_segments(np.stack([middle - half, middle + half], axis=1))


KINDS = {
    "segments": lambda seed: arrange(random_segments(9, seed)),
    "sticks": lambda seed: arrange(sticks(seed)),
    "junctions": lambda seed: arrange(through_points(seed)),
    "lattice": lambda seed: arrange(random_lattice(9, seed)),
    "clearance": lambda seed: with_clearance(arrange(random_segments(11, seed)), 0.07),
    "curves": lambda seed: arrange(random_curves(3, seed)),
    "polylines": lambda seed: arrange(random_lattice(2, seed, corners=7)),
    "merged curves": lambda seed: with_clearance(arrange(random_curves(4, seed)), 0.1),
}
BENT = ("curves", "polylines", "merged curves")


def specimen(kind, number, pinned):
    """The first from this number's seeds that is neither trivial nor too large; `pinned` bars some bridges."""
    for seed in itertools.count(1000 * number):
        a = KINDS[kind](seed)
        loops = len(set(zip(a.crossing.tolist(), a.edge.tolist(), strict=True))) < len(a.edge)
        if 100 < exhaustive.weaving_count(a) <= 1100 and (loops or kind not in BENT):
            break
    if pinned:
        rng, allowed = np.random.default_rng(seed), a.allowed.copy()
        for group in exhaustive.crossings(a):
            if allowed[group].all() and rng.random() < (0.3 if len(group) == 2 else 0.7):
                allowed[rng.choice(group)] = False
        a = dataclasses.replace(a, allowed=allowed)
    return a


def solve(arrangement, objective, model, work):
    return dispatch.Table(arrangement).solve([(OBJECTIVES[objective], model)], Effort(Meter(), work))[0]


def check_cells(kind, number, pinned):
    a = specimen(kind, number, pinned)
    optima = exhaustive.Optima(a)
    for objective, (score, sign) in exhaustive.SCORES.items():
        costs = []
        for model in ["weaving", "stacking"] if kind in BENT else ["weaving", "realizable", "stacking"]:
            best = optima.best(objective, model)
            if best is None:
                with pytest.raises(ec.InputError, match=r"edge \d+ .* over edge \d+ .* at crossing \d+"):
                    solve(a, objective, model, 8)
                continue
            casing, hurried = (solve(a, objective, model, work) for work in (8, 0))
            exhaustive.check(casing)
            exhaustive.check(hurried)
            assert casing.optimal and casing.value == pytest.approx(best[score], rel=1e-9), (objective, model)
            assert casing.scores["total_switches"] == best["total_switches"], (objective, model)
            assert sign * hurried.bound <= sign * best[score] + 1e-9, (objective, model)
            costs.append(sign * casing.value)
        assert all(wider <= narrower + 1e-9 for wider, narrower in itertools.pairwise(costs))


@pytest.mark.parametrize("pinned", [False, True])
@pytest.mark.parametrize("number", range(2))
@pytest.mark.parametrize("kind", KINDS)
def test_optimum_ties_and_bounds(kind, number, pinned):
    check_cells(kind, number, pinned)


@pytest.mark.parametrize("pinned", [False, True])
@pytest.mark.parametrize("kind", ["sticks", "junctions", "merged curves"])
def test_the_exact_search_needs_no_good_start(kind, pinned, monkeypatch):
    """Annealing finds the optimum of a small drawing by itself, which would hide a model that cuts it off."""
    monkeypatch.setattr(search, "anneal", lambda *_, **__: None)
    for step in (
        *(f"min_total_switches.{name}" for name in ("eliminate", "try_junctions", "rejoin")),
        "min_max_switches.reweight",
        "min_max_tunnel_length.price_tunnels",
        "min_switch_edges.bipartite_layers",
    ):
        monkeypatch.setattr(f"edgecasing.solvers.objectives.{step}", lambda *_: None)
    check_cells(kind, 2, pinned)


@pytest.mark.parametrize("kind", KINDS)
def test_a_casing_knows_its_models(kind):
    a = specimen(kind, 3, False)
    a = dataclasses.replace(a, allowed=np.ones_like(a.allowed))
    for bridges in itertools.islice(exhaustive.weavings(a), 0, None, 23):
        casing = ec.Casing(a, np.isin(np.arange(len(a.edge)), list(bridges)), "min-total-switches", "weaving", 0)
        assert casing.fits("weaving")
        assert casing.fits("stacking") == exhaustive.stacks(a, bridges)
        assert casing.fits("realizable") == (kind not in BENT and exhaustive.lifts(a, bridges))
        if casing.fits("realizable"):
            exhaustive.check(dataclasses.replace(casing, model="realizable", heights=casing.lift()))


@pytest.mark.parametrize("name", [*AWKWARD, "empty"])
def test_awkward_drawings_are_proven_in_every_cell(name):
    drawing = awkward(name) if name in AWKWARD else ec.from_segments([])
    straight = (np.diff(drawing.polylines.start) <= 2).all()
    cells = [(objective, model) for objective in OBJECTIVES for model in MODELS if straight or model != "realizable"]
    for casing in [*solve_cells(drawing, cells, Demands(clearance=2)), *(ec.solve(drawing, *cell) for cell in cells)]:
        exhaustive.check(casing)
        assert casing.optimal
