"""Pins, depth, attached ends, boldness and preferred bridges, in their order of precedence."""

import dataclasses
import itertools

import exhaustive
import numpy as np
import pytest
from specimens import random_segments, regular

from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.solvers.demands import PassageDemands
from edgecasing.solvers.models.names import MODELS
from edgecasing.solvers.near_ends import NearEnds
from edgecasing.solvers.objectives.catalogue import OBJECTIVES
from edgecasing.solvers.search.effort import Effort, Meter
from edgecasing.solvers.under_demands import solve_under


def small(number):
    drawings = (arrange(random_segments(6, seed)) for seed in itertools.count(100 * number))
    return next(a for a in drawings if 7 <= len(a.points) <= 8)


def one_at(a, crossings, rng):
    """One passage at each of these crossings."""
    return np.array([rng.choice(exhaustive.crossings(a)[crossing]) for crossing in crossings], np.intp)


def random_demands(a, rng):
    count = len(a.points)
    pinned, deep, near, preferred = (one_at(a, rng.permutation(count)[:size], rng) for size in (1, 4, 3, count))
    allowed = ~np.isin(a.crossing, a.crossing[pinned]) | np.isin(np.arange(len(a.edge)), pinned)
    return dataclasses.replace(a, allowed=allowed), PassageDemands(
        NearEnds(near, np.arange(len(near)), np.ones(len(near), bool)),
        attach_ends=True,
        depth="z",
        level=np.isin(np.arange(len(a.edge)), deep) * 1.0,
        weight=rng.choice([1, 1.5, 2.5], a.edges)[a.edge],
        bold_on_top=True,
        preferred=np.isin(np.arange(len(a.edge)), preferred),
    )


def solved(pinned, demands, objective, model):
    return solve_under(pinned, demands, [(OBJECTIVES[objective], model)], Effort(Meter(), 8))[0]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("number", range(12))
def test_each_demand_gives_up_as_little_as_the_higher_ones_let_it(number, model):
    a, full = random_demands(small(number), np.random.default_rng(number))
    casings = [b for b in exhaustive.weavings(a) if a.allowed[list(b)].all() and exhaustive.FITS[model](a, b)]
    claims = np.isin(np.arange(len(a.edge)), full.near.passage)
    stages = [
        ({"level": full.level}, lambda p, q: full.level[p] > full.level[q]),
        ({"attach_ends": True}, lambda p, q: claims[p] and not claims[q]),
        ({"bold_on_top": True}, lambda p, q: full.weight[p] >= 2 * full.weight[q]),
        ({"preferred": full.preferred}, lambda p, q: full.preferred[p]),
    ]
    demands, allowed = PassageDemands(full.near, weight=full.weight), a.allowed
    for change, beats in stages:
        demands = dataclasses.replace(demands, **change)
        now = demands.preferring(demands.problem(a, model), model).arrangement.allowed
        beaten = {q for q, p in enumerate(a.mate) if allowed[p] and allowed[q] and beats(p, q)}
        least = min(len(bridges & beaten) for bridges in casings)
        casings = [bridges for bridges in casings if now[list(bridges)].all()]
        assert casings and not (now & ~allowed).any()
        assert {len(bridges & beaten) for bridges in casings} == {least}
        assert all(now[q] for q in np.flatnonzero(allowed) if q not in beaten)
        allowed = now
    assert exhaustive.bridges_of(solved(a, full, "min-total-switches", model)) in casings


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_value_is_optimal_among_the_casings_that_keep_the_demands(objective, model):
    for number in range(3):
        a, demands = random_demands(small(number), np.random.default_rng(number))
        demands = dataclasses.replace(demands, level=demands.level * (a.crossing < 3))
        casing = solved(a, dataclasses.replace(demands, preferred=None), objective, model)
        exhaustive.check(casing)
        best = exhaustive.Optima(casing.arrangement).best(objective, model)[exhaustive.SCORES[objective][0]]
        assert casing.optimal and casing.value == pytest.approx(best)

        # Preferred bridges may cost the optimum, but never get a bound of their own.
        again = solved(a, demands, objective, model)
        exhaustive.check(again)
        assert again.bound == pytest.approx(best) and again.optimal == (again.value == pytest.approx(best))


@pytest.mark.parametrize("model", MODELS)
def test_a_depth_that_the_model_cannot_have_is_told(model):
    a = arrange(regular(5))
    wished = next(b for b in exhaustive.weavings(a) if not exhaustive.stacks(a, b))
    level = np.isin(np.arange(len(a.edge)), list(wished)) * 1.0
    none = NearEnds(a.edge[:0], a.edge[:0], a.allowed[:0])
    casing = solved(a, PassageDemands(none, np.ones(len(level)), depth="z", level=level), "min-max-tunnels", model)
    exhaustive.check(casing)
    kept = exhaustive.bridges_of(casing) == wished
    assert kept == exhaustive.FITS[model](a, wished)
    assert [f"{model} model, the nearer edge is under" in note for note in casing.warnings] == [True] * (not kept)


@pytest.mark.parametrize("model", ["stacking", "realizable"])
def test_many_cycles_never_make_a_solve_fail(model):
    a, rng = arrange(random_segments(40, 0)), np.random.default_rng(0)
    a, demands = random_demands(a, rng)
    demands = dataclasses.replace(demands, level=rng.integers(2, size=len(a.edge)) * 1.0)
    (casing,) = solve_under(a, demands, [(OBJECTIVES["min-max-tunnels"], model)], Effort(Meter(), 0))
    exhaustive.check(casing)
    assert a.allowed[casing.bridge].all() and casing.notes


def test_boldness_at_a_junction_bars_only_those_that_are_outweighed():
    a = arrange(regular(6))
    centre = np.flatnonzero(a.degree[a.crossing] == 3)
    weight = np.ones(len(a.edge))
    weight[centre] = 1, 1.5, 2
    none = NearEnds(a.edge[:0], a.edge[:0], a.allowed[:0])
    allowed = PassageDemands(none, weight=weight, bold_on_top=True).problem(a, "weaving").arrangement.allowed
    assert np.flatnonzero(~allowed).tolist() == [centre[0]]
