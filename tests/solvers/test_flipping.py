"""Flips that keep the rest of a casing."""

import itertools
import json

import exhaustive
import numpy as np
import pytest
from folders import FIXTURES
from generators.weavings import grid
from specimens import awkward, random_curves, random_lattice, random_segments, regular

import edgecasing as ec
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.solvers import flipping
from edgecasing.solvers.models.names import MODELS


def changed(before, after):
    pairs = zip(before["crossings"], after["crossings"], strict=True)
    return [number for number, (old, new) in enumerate(pairs) if old["over"] != new["over"]]


def small(make):
    drawings = map(make, itertools.count())
    return next(drawing for drawing in drawings if 200 < exhaustive.weaving_count(arrange(drawing)) < 1100)


SPECIMENS = {
    "grid": lambda: ec.from_segments(grid(3, 3)),
    "segments": lambda: small(lambda seed: random_segments(6, seed)),
    "lattice": lambda: small(lambda seed: random_lattice(9, seed)),
    "curves": lambda: small(lambda seed: random_curves(3, seed)),
}


@pytest.mark.parametrize("objective", ["min-total-switches", "max-total-switches"])
@pytest.mark.parametrize(
    ("name", "model"), [pair for pair in itertools.product(SPECIMENS, MODELS) if pair != ("curves", "realizable")]
)
def test_as_few_crossings_change_as_the_model_allows(name, model, objective):
    casing = ec.solve(SPECIMENS[name](), objective, model, 0)
    a, old = casing.arrangement, exhaustive.bridges_of(casing)
    nearest = sorted(exhaustive.weavings(a), key=lambda bridges: len(bridges - old))
    for number, group in enumerate(exhaustive.crossings(a)):
        flipped = casing.flipped(number)
        exhaustive.check(flipped)
        others = (bridges for bridges in nearest if (bridges - old).intersection(group))
        least = next(bridges for bridges in others if exhaustive.FITS[model](a, bridges))
        differences = changed(casing.report(), flipped.report())
        assert number in differences and len(differences) == len(least - old)
        assert flipped.optimal == (flipped.value == casing.bound) and flipped.report()["flipped"] == [number]


def test_a_realizable_casing_is_flipped_without_a_search(monkeypatch):
    monkeypatch.setattr(flipping, "MOST_OBSTACLES", 0)
    casing = ec.solve(random_segments(25, 0), "min-max-tunnels", "realizable", 0)
    for number in range(0, len(casing.arrangement.points), 9):
        exhaustive.check(flipped := casing.flipped(number))
        assert number in changed(casing.report(), flipped.report())


def test_the_edges_at_a_junction_take_turns():
    casings = [ec.solve(awkward("three lines"))]
    for _ in range(3):
        casings.append(casings[-1].flipped(0))
    tops = [casing.report()["crossings"][0]["over"]["edge"] for casing in casings]
    assert sorted(tops[:3]) == [0, 1, 2] and tops[3] == tops[0]


def test_a_flip_against_a_pin_drops_the_bound():
    casing = ec.solve(ec.from_segments(grid(2, 2)), pins={"over": [(0, 2), (3, 0), (2, 1), (1, 3)]})
    flipped = casing.flipped(0)
    assert (casing.value, casing.optimal, flipped.value, flipped.bound) == (4, True, 2, 0)


@pytest.mark.parametrize("crossing", [5, -1, "x", 1.5, True])
def test_a_crossing_that_is_not_there(crossing):
    with pytest.raises(ec.InputError, match=r"flipped: .*crossing"):
        ec.solve(regular(5)).flipped(crossing)


@pytest.mark.parametrize("model", MODELS)
def test_the_command_line_keeps_the_rest(run, tmp_path, model):
    solve = ["solve", FIXTURES / "k7.json", "--json"]
    cell = ["--objective", "min-max-tunnels", "--model", model, "--time-limit", 0]
    (tmp_path / "report.json").write_text(run(*solve, *cell)[1])
    before = json.loads((tmp_path / "report.json").read_text())
    for flags in ([*cell, "--keep-rest"], ["--from-report", tmp_path / "report.json", "--keep-rest"]):
        code, out, err = run(*solve, *flags, "--flip", 3, "--flip", 20)
        differences = changed(before, json.loads(out))
        assert code == 0 and {3, 20} <= set(differences) and (model != "weaving" or len(differences) == 2)
        assert ("other crossing" in err) == (len(differences) > 2)
        exhaustive.check(ec.restore(ec.read(FIXTURES / "k7.json"), json.loads(out)))


def test_the_warning_about_mirror_images_names_the_remedy(run):
    assert "--keep-rest" in run("solve", FIXTURES / "tangle.json", "--flip", 0)[2]


def test_flips_that_close_a_cycle_with_the_pins_are_refused(run, tmp_path):
    ends = np.reshape([(-1, 0, 11, 0), (10, -1, 4, 9), (6, 9, 0, -1)], (6, 2)).tolist()
    nodes, edges = (
        [{"id": v, "pos": p} for v, p in enumerate(ends)],
        [{"source": v, "target": v + 1} for v in (0, 2, 4)],
    )
    (tmp_path / "in.json").write_text(json.dumps({"nodes": nodes, "edges": edges}))
    pins = ["--over", 0, 1, "--over", 1, 2, "--flip", 0, "--keep-rest"]
    assert run("solve", tmp_path / "in.json", *pins)[0] == 0
    code, _, err = run("solve", tmp_path / "in.json", *pins, "--model", "stacking")
    assert code == 1 and "no casing in the stacking model" in err


def test_many_flips_keep_a_casing_realizable():
    drawing = ec.read(FIXTURES / "karate.json")
    casing = ec.solve(drawing, model="realizable", time_limit=0)
    for crossing in np.random.default_rng(0).integers(71, size=25).tolist():
        before, casing = casing, casing.flipped(crossing)
        assert casing.report()["crossings"][crossing]["over"] != before.report()["crossings"][crossing]["over"]
    exhaustive.check(casing)
