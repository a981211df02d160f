"""The editor on a document of several figures, without its page."""

import json
import shlex
import shutil
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from documents import PARAGRAPH, bridges, cased_figures, changed_pages, corners, graph, knot, write
from folders import FINISHED, ROOT

from edgecasing import InputError
from edgecasing.app.editor import page_pictures
from edgecasing.app.editor.command import command_for
from edgecasing.app.editor.session import Session

RELEASED = ROOT / "tests/released/editor"
K5, K6 = graph(corners(5)), graph(corners(6, (290, 250)))
PAPER = K5 + knot() + PARAGRAPH, PARAGRAPH, K6 + PARAGRAPH
PLACES, EDGES = corners(7, (150, 150), 90), list(combinations(range(7), 2))
TALK = graph(PLACES, EDGES[:12]), graph(PLACES, EDGES[:16]), graph(PLACES), "", graph(PLACES * 1.3)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def opened(*pages, source="in.pdf", pins=None, **given):
    if pages:
        write(Path(source), *pages)
    return Session(command_for(str(source), Path(f"out{Path(source).suffix}"), pins, given))


def do(session, action, figure=None, **request):
    if figure:
        session.act("open", {"figure": figure})
    return session.act(action, request)


def fates(state):
    return {name: each["fate"] for name, each in state["fates"].items()}


def on_screen(state):
    """From each crossing's number to its bridge."""
    numbers = (each["number"] for each in state["geometry"]["crossings"])
    return dict(zip(numbers, state["casings"][0]["over"], strict=True))


def report_of(run, *words):
    code, _, said = run(*words, "--report", "report.json")
    assert code == 0, said
    return json.loads(Path("report.json").read_text())


def saved_and_repeated(session, run):
    """Save, and run the command that is shown. It must give the same bytes, and each figure as it is on screen."""
    words = shlex.split(do(session, "save")["saved"]["command"])[1:]
    output = Path(words[words.index("-o") + 1])
    saved = output.read_bytes()
    output.unlink()
    report = report_of(run, *words)
    assert output.read_bytes() == saved
    crossings = [each for page in report.get("pages", [report]) for each in page["crossings"]]
    for name in fates(do(session, "look")):
        written = {each["number"]: each["over"]["edge"] for each in crossings if each["figure"] == name}
        assert on_screen(do(session, "look", name)) == written
    return report


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, ""),
        ({"depth": "drawn"}, "--depth drawn"),
        ({"bold_on_top": False, "model": "stacking"}, "--no-bold-on-top --model stacking"),
        ({"take": ("6.2",), "leave": ("2",)}, "--take 6.2 --leave 2"),
        ({"split": True, "objective": "min-max-tunnels"}, "--split --objective min-max-tunnels"),
    ],
)
def test_without_a_click_it_shows_and_saves_what_case_writes(run, given, words):
    session = opened(*TALK[:2], graph(PLACES, bold=[(1, 4), (0, 3)]), *TALK[3:], PAPER[0], **given)
    saved_and_repeated(session, run)
    assert run("case", "in.pdf", "-o", "plain.pdf", *words.split())[0] == 0
    assert Path("plain.pdf").read_bytes() == Path("out.pdf").read_bytes()


def test_it_lists_the_figures_with_the_verdicts_of_case(run):
    state = do(opened(source=FINISHED / "paper.pdf"), "look")
    pages = report_of(run, "case", FINISHED / "paper.pdf", "-o", "plain.pdf")["pages"]
    wanted = {each["name"]: (each["cased"], each["reason"]) for page in pages for each in page["figures"]}
    assert [each["name"] for each in state["figures"]] == list(wanted)
    assert {name: (each["fate"] == "cased", each["reason"]) for name, each in state["fates"].items()} == wanted


def test_taking_leaving_and_turning_are_saved_together_and_carried_on_from(run):
    session = opened(*PAPER)
    assert fates(do(session, "look")) == {"1.1": "cased", "1.2": "doubt", "3.1": "cased"}
    do(session, "fate", "1.1", cased=False)
    assert len(on_screen(do(session, "fate", "1.2", cased=True))) == 3
    turned = do(session, "flip", "3.1", crossing=4)
    assert cased_figures(saved_and_repeated(session, run)) == ["1.2", "3.1"]
    assert changed_pages(Path("in.pdf"), Path("out.pdf")) == [1, 3]

    saved, again = [Path(name).read_bytes() for name in ("out.pdf", "out.pins.json")], opened()
    state = do(again, "look", "3.1")
    assert (fates(state), on_screen(state), state["pinned"]) == (fates(turned), on_screen(turned), turned["pinned"])
    do(again, "save")
    assert [Path(name).read_bytes() for name in ("out.pdf", "out.pins.json")] == saved


def test_undo_goes_back_to_the_figure_that_was_changed():
    session = opened(*PAPER)
    do(session, "flip", "3.1", crossing=4)
    do(session, "look", "1.1")
    state = do(session, "undo")
    assert (state["geometry"]["figure"], state["pinned"], state["unsaved"]) == ("3.1", [], False)


def test_a_figure_that_is_left_keeps_its_pins_for_later():
    session = opened(*PAPER)
    turned = do(session, "flip", "3.1", crossing=4)
    do(session, "fate", cased=False)
    do(session, "save")
    state = do(opened(), "fate", "3.1", cased=True)
    assert (on_screen(state), state["pinned"]) == (on_screen(turned), turned["pinned"])


@pytest.mark.parametrize("model", ["weaving", "stacking"])
def test_a_turn_reaches_the_overlays_and_copies(run, model):
    session = opened(*TALK, model=model)
    before = report_of(run, "case", "in.pdf", "-o", "plain.pdf", "--model", model)["pages"]
    do(session, "flip", "1.1", crossing=2)
    after = saved_and_repeated(session, run)["pages"]
    assert bridges(after[0]) != bridges(before[0])
    assert bridges(after[0]).items() <= bridges(after[1]).items() <= bridges(after[2]).items()
    assert list(bridges(after[4]).values()) == list(bridges(after[2]).values())


def test_in_a_stacking_turns_on_several_overlays_are_saved_as_shown(run):
    session = opened(*TALK, model="stacking")
    for figure, crossing in (("3.1", 20), ("1.1", 2), ("2.1", 7), ("1.1", 5)):
        before = on_screen(do(session, "look", figure))
        assert on_screen(do(session, "flip", crossing=crossing))[crossing] != before[crossing]
    after = saved_and_repeated(session, run)["pages"]
    assert bridges(after[0]).items() <= bridges(after[1]).items() <= bridges(after[2]).items()


def test_overlays_are_left_together_or_alone(run):
    session = opened(*TALK)
    assert set(fates(do(session, "fate", "2.1", cased=False)).values()) == {"left"}
    do(session, "undo")
    do(session, "fate", cased=False, alone=True)
    assert cased_figures(saved_and_repeated(session, run)) == ["1.1", "3.1", "5.1"]


def test_a_document_that_is_built_anew_meanwhile_keeps_the_pins_and_the_old_output():
    session = opened(*PAPER)
    do(session, "save")
    saved, turned = Path("out.pdf").read_bytes(), do(session, "flip", "3.1", crossing=4)
    write(Path("in.pdf"), *PAPER[::-1])
    with pytest.raises(InputError, match=r"has changed since it was opened, so only out\.pins\.json was written"):
        do(session, "save")
    assert Path("out.pdf").read_bytes() == saved and on_screen(do(opened(), "look", "1.1")) == on_screen(turned)


def test_pins_that_match_nothing_are_kept_until_they_are_forgotten():
    session = opened(*PAPER)
    do(session, "flip", "3.1", crossing=4)
    do(session, "save")
    again = opened(*PAPER[:2])
    assert len(again.notes) == 1 and do(again, "save")["missed"] == "3.1"
    assert '"pinned"' in Path("out.pins.json").read_text() and do(again, "forget")["unsaved"]
    do(again, "save")
    assert json.loads(Path("out.pins.json").read_text())["figures"] == []


def test_a_dense_svg_is_shown_with_split_paths_and_saved_with_clips(run, monkeypatch):
    monkeypatch.setattr(page_pictures, "MOST_CLIPPED", 5)
    session = opened(source=FINISHED / "lattice.svg")
    saved_and_repeated(session, run)
    shown = list(session.pictures.values())[-1].data
    plain = (FINISHED / "lattice.svg").read_bytes()
    assert shown != plain and shown.count(b"<clipPath") < Path("out.svg").read_bytes().count(b"<clipPath")


def test_a_document_without_figures_is_refused():
    with pytest.raises(InputError, match="nothing to edit: no strokes cross"):
        opened(PARAGRAPH, PARAGRAPH)


@pytest.mark.parametrize("name", ["lattice.svg", "matching.ipe", "paper.pdf"])
def test_pins_that_the_released_editor_saved_mean_what_they_meant(run, name):
    """shown.json has the command that it showed, each crossing's place and bridge, and the author's pins."""

    def assert_as_shown(crossings, tops):
        found = [(each["x"], each["y"], top) for each, top in zip(crossings, tops, strict=True)]
        assert np.allclose(found, shown["bridges"], rtol=0, atol=0.1)

    shutil.copytree(RELEASED, ".", dirs_exist_ok=True)
    shown, pins = json.loads(Path("shown.json").read_text())[name], Path(name).with_suffix(".pins.json")
    crossings = report_of(run, *shlex.split(shown["command"])[1:])["crossings"]
    assert_as_shown(crossings, [each["over"]["edge"] for each in crossings])
    for stored_format in (1, 2):
        assert json.loads(pins.read_text())["format"] == stored_format
        state = do(session := opened(source=name, pins=pins), "look")
        assert_as_shown(state["geometry"]["crossings"], state["casings"][0]["over"])
        assert state["pinned"] == shown["pinned"] and not session.notes
        saved_and_repeated(session, run)
