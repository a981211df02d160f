"""Pins, the clearance and saved reports, from Python and from the command line."""

import io
import itertools
import json

import exhaustive
import numpy as np
import pytest
from generators.weavings import grid
from scipy.spatial.distance import pdist
from specimens import awkward, random_curves, random_segments, regular

import edgecasing as ec
from edgecasing.app.cli import progress
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.crossings.clearance import with_clearance
from edgecasing.solvers.models.names import MODELS
from edgecasing.solvers.objectives.catalogue import OBJECTIVES
from edgecasing.solvers.search.effort import Progress

# Each edge begins just before it crosses the last one.
PINWHEEL = [[(-0.5, 0), (13, 0)], [(10.25, -0.45), (3.5, 11.7)], [(5.25, 9.45), (-1.5, -2.7)]]


def tops(casing):
    return [crossing["over"]["edge"] for crossing in casing.report()["crossings"]]


@pytest.fixture
def triangle(tmp_path):
    nodes = [{"id": name, "pos": end} for name, end in zip("abcdef", itertools.chain(*PINWHEEL), strict=True)]
    edges = [{"source": source, "target": target} for source, target in ("ab", "cd", "ef")]
    (tmp_path / "in.json").write_text(json.dumps({"nodes": nodes, "edges": edges}))
    return tmp_path / "in.json"


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_pins_hold_and_the_rest_is_optimised(objective, model):
    drawing = regular(5)
    free = ec.solve(drawing)
    crossings = free.report()["crossings"]
    top, (under, over) = (
        1,
        next(pair for c in crossings if 1 not in (pair := (c["over"]["edge"], c["under"][0]["edge"]))),
    )
    casing = ec.solve(drawing, objective, model, pins={"top": [top], "over": [(over, under)]})
    for crossing in casing.report()["crossings"]:
        assert crossing["under"][0]["edge"] != top
        assert (crossing["over"]["edge"], crossing["under"][0]["edge"]) != (under, over)
    assert (~casing.arrangement.allowed).sum() == 3
    best = exhaustive.Optima(casing.arrangement).best(objective, model)
    assert casing.optimal and casing.value == pytest.approx(best[exhaustive.SCORES[objective][0]])


@pytest.mark.parametrize("drawing", [regular(6), random_curves(3, 0), awkward("loop the loop")])
def test_a_flip_changes_the_bridge_of_its_crossing(drawing):
    before = ec.solve(drawing).report()["crossings"]
    for number, crossing in enumerate(before):
        assert ec.solve(drawing, pins={"flip": [number]}).report()["crossings"][number]["over"] != crossing["over"]


def test_edges_go_by_number_or_by_vertices(triangle):
    drawing = ec.read(triangle)
    for edge in (1, np.int64(1), "1", "c-d", "d-c", ("c", "d")):
        assert ec.solve(drawing, pins={"top": [edge]}).pins == {"format": 1, "top": [1]}


@pytest.mark.parametrize(
    ("pins", "words"),
    [
        ({"over": [[0, 1], [1, 0]]}, r"crossing 1: edge 0 \(a-b\) over edge 1 \(c-d\); edge 1 \(c-d\) over edge 0"),
        ({"top": [0, 2]}, r"crossing 0: edge 0 \(a-b\) on top; edge 2 \(e-f\) on top"),
        ({"top": [0], "flip": [0]}, "on top; flip crossing 0"),
        ({"bridge": [[0, 1]]}, "does not pass through"),
        ({"over": [[1, 1]]}, "one edge twice"),
        ({"over": [0, 1]}, "expected a pair"),
        ({"top": [3]}, "no edge 3; the drawing has 3 edges"),
        ({"top": ["a-d"]}, "is no edge"),
        ({"top": [None]}, "its number or its two vertices"),
        ({"top": 1}, "expected a list"),
        ({"flip": [-1]}, "no crossing -1"),
        ({"flip": [True]}, "by its number"),
        ({"tpo": []}, "did you mean 'top'"),
        ({"format": 2}, "reads format 1"),
        (7, "expected a file's name or a mapping"),
        ("missing.json", "missing.json: cannot be read"),
    ],
)
def test_bad_pins_are_named(triangle, pins, words):
    with pytest.raises(ec.InputError, match=words):
        ec.solve(ec.read(triangle), pins=pins)


def test_pins_that_a_model_cannot_meet_are_named():
    drawing = ec.from_segments(grid(3, 3))
    weave = {"over": [(r, 3 + c) if (r + c) % 2 else (3 + c, r) for r in range(3) for c in range(3)]}
    assert ec.solve(drawing, pins=weave).value == 12
    with pytest.raises(ec.InputError, match=r"no segments in space .* over edge"):
        ec.solve(drawing, model="realizable", pins=weave)
    with pytest.raises(ec.InputError, match="do not cross"):
        ec.solve(drawing, pins={"over": [(0, 1)]})
    with pytest.raises(ec.InputError, match=r"edge 0 .* is not straight"):
        ec.solve(awkward("lens"), model="realizable")


def test_an_edge_is_on_top_beside_its_own_vertex(triangle):
    drawing = ec.read(triangle)
    assert tops(ec.solve(drawing, clearance=1)) == tops(ec.solve(drawing, model="realizable", clearance=1)) == [0, 1, 2]
    with pytest.raises(ec.InputError, match="no stacking exists") as error:
        ec.solve(drawing, model="stacking", clearance=1)
    for over, under in [(0, 2), (2, 1), (1, 0)]:
        assert f"{drawing.edge_name(over)} over {drawing.edge_name(under)}" in str(error.value)
    assert tops(ec.solve(drawing, model="stacking", clearance=1, pins={"top": [2]})) == [2, 1, 2]


@pytest.mark.parametrize("clearance", [0.01, 0.05, 0.3, 5])
@pytest.mark.parametrize("drawing", [random_segments(40, 0), random_curves(8, 1), regular(9)])
def test_junctions_are_no_wider_than_the_clearance(drawing, clearance):
    a = with_clearance(arrange(drawing), clearance)
    fine, taken_by = a.unmerged
    kept = taken_by >= 0
    assert (a.edge[taken_by[kept]] == fine.edge[kept]).all() and (a.degree >= 2).all()
    assert (np.diff(a.at)[a.pieces] > 0).all() and (np.diff(a.members[a.first[:-1]]) > 0).all()
    assert (fine.edge[~kept] == fine.edge[fine.mate[~kept]]).all()  # only loops may vanish
    groups = [fine.points[np.unique(fine.crossing[kept & (a.crossing[taken_by] == c)])] for c in range(len(a.points))]
    assert all(pdist(group).max(initial=0) <= clearance * (1 + 1e-9) for group in groups)
    assert (pdist(a.points[[len(group) == 1 for group in groups]]) > clearance).all()


def test_three_close_crossings_become_one():
    casing = ec.solve(awkward("near triple"), clearance=3)
    assert casing.arrangement.degree.tolist() == [3] and casing.report()["clearance"] == 3


@pytest.mark.parametrize("value", [-1, float("nan"), float("inf"), "3", True, 10**400])
@pytest.mark.parametrize("name", ["time_limit", "clearance"])
def test_bad_amounts(name, value):
    with pytest.raises(ec.InputError, match=name):
        ec.solve(regular(4), **{name: value})


@pytest.mark.parametrize("clearance", [None, 0.05])
@pytest.mark.parametrize("model", MODELS)
def test_a_report_is_restored_but_its_claims_are_not(model, clearance):
    drawing = random_segments(12, 5)
    saved = json.loads(json.dumps(ec.solve(drawing, "min-max-tunnels", model, clearance=clearance).report()))
    boast = saved | {"value": 1, "bound": 1, "scores": {}}
    assert ec.restore(drawing, boast).report() == saved | {"bound": 0, "optimal": False}


@pytest.mark.parametrize(
    ("model", "spoil", "words"),
    [
        ("weaving", lambda r: r.update(format=2), "reads format 1"),
        ("weaving", lambda r: r.update(panels=[]), "one of its panels"),
        ("weaving", lambda r: r.update(edges=3), "another drawing"),
        ("weaving", lambda r: r.update(model=None), "unknown model"),
        ("weaving", lambda r: r.pop("crossings"), "not a report"),
        ("weaving", lambda r: r["crossings"][2].update(x=9), "crossing 2: .* another drawing"),
        ("weaving", lambda r: r["crossings"][2].update(under=[]), "crossing 2: .* another drawing"),
        ("weaving", lambda r: r["crossings"][1]["over"].update(edge=0), "crossing 1: .* another drawing"),
        ("weaving", lambda r: r["crossings"][1].update(over=None), "crossing 1: expected"),
        ("stacking", lambda r: r["order"].reverse(), "order: it contradicts the bridge at crossing"),
        ("stacking", lambda r: r["order"].append("a"), "every edge once"),
        ("realizable", lambda r: r.update(heights=[[0, 0]] * 15), "heights: it contradicts"),
        ("realizable", lambda r: r.update(heights=None), "two finite numbers"),
    ],
)
def test_a_spoilt_report_is_refused(model, spoil, words):
    report = ec.solve(regular(6), model=model).report()
    spoil(report)
    with pytest.raises(ec.InputError, match=f"^report: .*{words}"):
        ec.restore(regular(6), report)


def test_flags_and_a_pins_file_combine(run, triangle, tmp_path):
    (tmp_path / "pins.json").write_text('{"format": 1, "over": [["a-b", "e-f"]]}')
    flags = ["--pins", tmp_path / "pins.json", "--over", "c-d", 0, "--bridge", 2, "e-f"]
    code, out, err = run("solve", triangle, "--json", "--objective", "MinMaxSwitches", "--time-limit", 5, *flags)
    report = json.loads(out)
    assert (code, err, report["objective"]) == (0, "", "min-max-switches")
    assert [crossing["over"]["edge"] for crossing in report["crossings"]] == [0, 1, 2]
    code, out, err = run("solve", triangle, "--model", "stacking", *flags)
    assert (code, out, err.count("\n")) == (1, "", 1) and "in.json: no stacking exists" in err


def test_a_saved_report_draws_the_same_figure(run, triangle, tmp_path):
    first, again, report = (tmp_path / name for name in ("first.svg", "again.svg", "report.json"))
    assert run("render", triangle, "-o", first, "--report", report, "--model", "stacking", "--flip", 1)[0] == 0
    assert run("render", triangle, "-o", again, "--from-report", report)[0] == 0
    assert first.read_bytes() == again.read_bytes()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--objective", "min-max-tunels"], "did you mean 'min-max-tunnels'"),
        (["--model", "knitting"], "weaving, stacking, realizable"),
        (["--time-limit", "nan"], "finite"),
        (["--clearance", "-1"], "not negative"),
        (["--from-report", "r.json", "--clearance", "0"], "cannot go with --clearance"),
    ],
)
def test_wrong_usage(run, triangle, flags, words):
    code, _, err = run("solve", triangle, *flags)
    assert code == 2 and words in err


def test_progress_shows_only_on_long_runs_and_is_wiped(monkeypatch):
    state = Progress("min-total-switches", "stacking", 478, 437)
    for quiet, shown in [(1e9, False), (0, True)]:
        monkeypatch.setattr(progress, "QUIET_SECONDS", quiet)
        line = progress.ProgressLine(terminal := io.StringIO())
        line(state)
        line(state._replace(done=True))
        assert ("478, bound 437" in terminal.getvalue()) == shown == terminal.getvalue().endswith(" " * 40 + "\r")
