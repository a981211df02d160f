"""With hops, the level wire is the bridge wherever that costs nothing."""

import numpy as np
import pytest
from exhaustive import scores, weavings
from specimens import from_paths

import edgecasing as ec

HOPS = {"hops": True}
GRID = ["M0 30 H100", "M0 70 H100", "M30 0 V100", "M70 0 V100"]


def level_bridges(arrangement, bridges):
    return sum(abs(arrangement.direction[passage, 1]) < 0.1 for passage in bridges)


def count(casing):
    return level_bridges(casing.arrangement, np.flatnonzero(casing.bridge))


@pytest.mark.parametrize("model", ["weaving", "stacking", "realizable"])
@pytest.mark.parametrize("order", [1, -1])
def test_the_level_wires_of_a_grid_hop(model, order):
    casing = ec.solve(from_paths(*GRID[::order]), model=model, style=HOPS)
    assert (count(casing), casing.value, casing.optimal) == (4, 0, True)


def test_the_level_wire_yields_to_a_pin():
    assert count(ec.solve(from_paths(*GRID), pins={"over": [(2, 0)]}, style=HOPS)) == 0


def test_a_wire_that_turns_is_not_given_a_switch():
    casing = ec.solve(from_paths("M0 20 H60 V100", "M30 0 V50", "M40 70 H100"), style=HOPS)
    assert (count(casing), casing.value) == (1, 0)


@pytest.mark.parametrize("seed", range(20))
def test_no_casing_of_the_same_value_has_more_level_bridges(seed):
    rng = np.random.default_rng(seed)
    xs, ys = (20 * rng.permutation(12).reshape(-1, 2) for _ in range(2))
    shapes = ["M{0} {2} H{1}", "M{0} {2} V{3}", "M{0} {2} H{1} V{3}"]
    drawing = from_paths(*(shapes[n % 3].format(*x, *y) for n, (x, y) in enumerate(zip(xs, ys, strict=True))))
    casing = ec.solve(drawing, style=HOPS)
    a = casing.arrangement
    best = min((scores(a, bridges)["total_switches"], -level_bridges(a, bridges)) for bridges in weavings(a))
    assert (casing.value, -count(casing)) == best
