"""The editor without its page: what each action does, and that Save can be repeated and carried on from."""

import json
import shlex
import shutil
from pathlib import Path

import pytest
from folders import FIXTURES

from edgecasing import InputError
from edgecasing.app.editor.command import command_for
from edgecasing.app.editor.session import Session


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def opened(source, output="out.svg", **given):
    return Session(command_for(str(FIXTURES / source), Path(output), None, given))


def do(session, action, **request):
    return session.act(action, request)


def over(state):
    return state["casings"][0]["over"]


def score(state, key):
    return next(row for row in state["scores"] if row["key"] == key)


def saved_and_repeated(session, run):
    """Save, and run the command that is shown. Returns its words and its report."""
    words = shlex.split(do(session, "save")["saved"]["command"])
    figure = Path(words[words.index("-o") + 1])
    saved = figure.read_bytes()
    figure.unlink()
    assert run(*words[1:], "--report", "report.json")[0] == 0
    assert figure.read_bytes() == saved
    report = json.loads(Path("report.json").read_text())
    state = do(session, "look")
    shown = dict(zip((each["number"] for each in state["geometry"]["crossings"]), over(state), strict=True))
    assert {each.get("number", n): each["over"]["edge"] for n, each in enumerate(report["crossings"])} == shown
    return words, report


@pytest.mark.parametrize("model", ["weaving", "stacking", "realizable"])
@pytest.mark.parametrize(
    ("source", "output"),
    [("triple-crossings.json", "out.svg"), ("finished/lattice.pdf", "out.pdf"), ("finished/lattice.svg", "out.svg")],
)
def test_save_repeats_in_every_model(run, source, output, model):
    session = opened(source, output)
    do(session, "optimise", model=model, objective="min-max-tunnels")
    for crossing in (0, 3, 4, 7):
        do(session, "flip", crossing=crossing)
    _, report = saved_and_repeated(session, run)
    assert (report["model"], report["objective"]) == (model, "min-max-tunnels")


@pytest.mark.parametrize(
    ("source", "output", "given", "spelt"),
    [
        ("k7.json", "a b.tex", {"width": "60mm", "hops": True, "show": ("edges",)}, "--width 60mm --hops --show edges"),
        ("k8.json", "out.pdf", {"clearance": 3.0, "attach_ends": True}, "--clearance 3.0 --attach-ends"),
        ("finished/matching.ipe", "out.ipe", {"attach_ends": False}, "--no-attach-ends"),
        ("finished/services.gv", "out.svg", {}, "edgecasing render"),
        ("finished/services.gv", "out.svg", {"margin": "2pt"}, "edgecasing case"),
    ],
)
def test_the_command_keeps_the_options(run, source, output, given, spelt):
    session = opened(source, output, **given)
    do(session, "flip", crossing=1)
    assert spelt in " ".join(saved_and_repeated(session, run)[0])


def test_an_edge_that_crosses_itself_is_saved_as_shown(run):
    session = opened("celtic-knot.json", objective="max-total-switches")
    own = [n for n, each in enumerate(do(session, "look")["geometry"]["crossings"]) if len(set(each["edges"])) == 1]
    for crossing in own[:3]:
        do(session, "flip", crossing=crossing)
    shown = session.draft.casing.report()["crossings"]
    assert own and saved_and_repeated(session, run)[1]["crossings"] == shown
    assert opened("celtic-knot.json").draft.casing.report()["crossings"] == shown
    assert run("render", FIXTURES / "celtic-knot.json", "-o", "plain.svg", "--pins", "out.pins.json")[0] == 0
    assert Path("plain.svg").read_bytes() == Path("out.svg").read_bytes()


def test_a_flip_changes_one_crossing_and_shows_its_price():
    session = opened("k7.json")
    before, after = do(session, "look"), do(session, "flip", crossing=3)
    assert [n for n, pair in enumerate(zip(over(before), over(after), strict=True)) if pair[0] != pair[1]] == [3]
    assert (after["pinned"], after["unsaved"], before["verdict"], after["verdict"]) == ([3], True, "Optimal.", "")
    row = score(after, "total_switches")
    assert (row["best"], row["proven"], row["price"]) == ("8", True, f"+{int(row['value']) - 8}")
    assert over(do(session, "undo")) == over(before) and not session.unsaved
    assert over(do(session, "redo")) == over(after)


def test_the_best_known_scores_are_each_objectives_own(run):
    session = opened("petersen.json")
    session.survey()
    report = json.loads(run("solve", FIXTURES / "petersen.json", "--objective", "min-max-tunnels", "--json")[1])
    row = score(do(session, "look"), "max_tunnels")
    assert (row["best"], row["proven"]) == (str(report["value"]), True)


@pytest.mark.parametrize("model", ["weaving", "stacking"])
def test_clicks_step_through_a_junction(model):
    session = opened("k8.json", model=model)
    crossings = do(session, "look")["geometry"]["crossings"]
    centre = max(range(len(crossings)), key=lambda n: len(crossings[n]["edges"]))
    assert sorted(over(do(session, "flip", crossing=centre))[centre] for _ in range(4)) == crossings[centre]["edges"]


def test_a_stacking_stays_one_and_says_what_gave_way():
    session = opened("triangle.json", model="stacking")
    states = [do(session, "flip", crossing=crossing) for crossing in (0, 1, 2, 0, 1, 2, 1)]
    assert session.draft.casing.fits("stacking")
    assert any("1 other crossing turned too, and 1 lost a pin" in state["said"] for state in states)


def test_many_flips_leave_room_for_more_in_the_realizable_model():
    session = opened("karate.json", model="realizable", time_limit=0.0)
    for crossing in range(0, 71, 4):
        assert crossing in do(session, "flip", crossing=crossing)["pinned"]


def test_optimising_keeps_the_pins_and_agrees_with_the_command_line(run):
    session = opened("k7.json")
    do(session, "flip", crossing=3)
    pinned = over(do(session, "pin", crossing=12))
    state = do(session, "optimise")
    assert (over(state)[3], over(state)[12]) == (pinned[3], pinned[12])
    pins = ["--bridge", 3, pinned[3], "--bridge", 12, pinned[12]]
    best = json.loads(run("solve", FIXTURES / "k7.json", *pins, "--json")[1])["value"]
    assert score(state, "total_switches")["value"] == str(best)
    assert do(session, "optimise")["said"] == "No crossing changed."


def test_a_stopped_search_never_makes_things_worse(monkeypatch):
    session = opened("tangle.json", objective="min-max-switches", time_limit=0.0)
    value = session.draft.casing.value
    monkeypatch.setattr(type(session.progress), "__call__", lambda *_: session.stop())
    assert do(session, "optimise")["said"].startswith("Stopped") and session.draft.casing.value <= value


def test_reopening_carries_on_with_the_same_pins():
    session = opened("k7.json", flip=(5,))
    do(session, "flip", crossing=3)
    state = do(session, "save")
    again = opened("k7.json", flip=(5,))
    assert (over(do(again, "look")), again.draft.pinned) == (over(state), {3, 5})
    assert "carrying on" in again.notes[0]
    with pytest.raises(InputError, match="name another --pins to start afresh"):
        opened("petersen.json")


def test_pins_by_edge_are_kept_until_one_of_their_crossings_is_turned():
    Path("out.pins.json").write_text('{"format": 1, "top": ["2-6"], "over": [["0-3", "1-5"]]}')
    session = opened("k7.json")
    state = do(session, "save")
    assert json.loads(Path("out.pins.json").read_text()).keys() == {"format", "top", "over", "bridge", "editor"}
    do(session, "flip", crossing=next(n for n in state["pinned"] if over(state)[n] == 14))
    do(session, "save")
    assert json.loads(Path("out.pins.json").read_text()).keys() == {"format", "over", "bridge", "editor"}


def test_leaving_a_stroke_out_keeps_the_other_bridges_and_pins(run):
    def bridges(state):
        places = ((each["x"], each["y"]) for each in state["geometry"]["crossings"])
        return {place: (over(state)[n], n in state["pinned"]) for n, place in enumerate(places)}

    session = opened("finished/lattice.svg")
    before = do(session, "flip", crossing=len(over(do(session, "look"))) - 1)
    stroke = before["geometry"]["crossings"][0]["edges"][0]
    after = do(session, "stroke", stroke=stroke)
    left = {place: held for place, held in bridges(after).items() if bridges(before)[place][0] != stroke}
    assert left.items() < bridges(before).items() and len(after["pinned"]) == 1
    assert stroke not in saved_and_repeated(session, run)[1]["figures"][0]["edges"]
    assert bridges(do(opened("finished/lattice.svg"), "look")) == bridges(after)
    do(session, "stroke", stroke=stroke)
    assert stroke in saved_and_repeated(session, run)[1]["figures"][0]["edges"]
    assert "toggled" not in Path("out.pins.json").read_text()


def test_nothing_is_saved_from_an_input_whose_crossings_have_changed():
    shutil.copy(FIXTURES / "k7.json", "in.json")
    session = opened(Path("in.json").resolve())
    shutil.copy(FIXTURES / "k8.json", "in.json")
    with pytest.raises(InputError):
        do(session, "save")
    assert [path.name for path in Path().iterdir()] == ["in.json"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-", "-o", "out.svg"], "name files rather than -"),
        (["in.svg", "-o", "out.svg", "--width", "80mm"], "--width is for graph files"),
        (["in.svg", "-o", "out.pdf"], "name a .svg file"),
        (["in.svg", "-o", "in.svg"], "would be overwritten"),
        (["in.svg", "-o", "out.svg", "--pins", "out.svg"], "would be overwritten"),
        (["in.svg", "-o", "nowhere/out.svg"], "there is no folder nowhere"),
        (["in.svg", "-o", "out.svg", "--pins", "notes.txt"], "notes.txt: line 1, column 1: not JSON"),
        (["in.svg", "-o", "out.svg", "--show", "switches"], "unknown overlay"),
        ([FIXTURES / "k7.json", "-o", "out.gif"], "unknown figure format"),
        ([FIXTURES / "k7.json", "-o", "out.svg", "--margin", "1pt"], "use render"),
    ],
)
def test_what_cannot_be_saved_is_refused_at_the_start(run, words, message):
    shutil.copy(FIXTURES / "finished/lattice.svg", "in.svg")
    Path("notes.txt").write_text("Notes")
    code, output, error = run("edit", *words, "--no-browser")
    assert code and not output and message in error and error.count("\n") == 1
