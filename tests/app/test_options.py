"""Every front end builds the same request, and so gives the same verdict."""

import inspect
import json
import shlex
import shutil
import warnings

import pikepdf
import pytest
from folders import FINISHED

import edgecasing as ec
from edgecasing.app.editor.command import command_for
from edgecasing.app.options.checks import switch
from edgecasing.app.options.requests import REQUESTS, CaseRequest
from edgecasing.app.options.words import words_of

# The keywords, their words if a command line can say them, the option to blame, and the cause.
BAD = [
    ({"margin": "wide"}, "--margin wide", "margin", "'wide' is not a length"),
    ({"margin": 0}, "--margin 0", "margin", "at least 0.01pt"),
    ({"page": 0}, "--page 0", "page", "0 is not a whole number from 1 up"),
    ({"page": 1.5}, "--page 1.5", "page", "1.5 is not a whole number from 1 up"),
    ({"page": True}, None, "page", "True is not a whole number"),
    ({"hops": "no"}, None, "hops", "expected True or False, not 'no'"),
    ({"strands": 1}, None, "strands", "expected True or False, not 1"),
    ({"attach_ends": "yes"}, None, "attach_ends", "expected True or False"),
    ({"keep_rest": "no"}, None, "keep_rest", "expected True or False"),
    ({"show": "edge"}, "--show edge", "show", "did you mean 'edges'?"),
    ({"objective": "min-switches"}, "--objective min-switches", "objective", "unknown objective 'min-switches'"),
    ({"model": "woven"}, "--model woven", "model", "unknown model 'woven'"),
    ({"time_limit": -1}, "--time-limit -1", "time_limit", "not negative, not -1"),
    ({"time_limit": "soon"}, "--time-limit soon", "time_limit", "not negative, not 'soon'"),
    ({"clearance": -2}, "--clearance -2", "clearance", "not negative, not -2"),
    ({"flip": ["x"]}, "--flip x", "flip", "'x' is not a whole number"),
    ({"from_report": "r.json", "top": [0]}, "--from-report r.json --top 0", "top", "takes a casing as it is"),
    ({"from_report": "r.json", "model": "weaving"}, "--from-report r.json --model weaving", "model", "as it is"),
]


@pytest.fixture
def figure(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(FINISHED / "services.svg", "a.svg")
    return "a.svg"


def manifest_with(tmp_path, *lines):
    path = tmp_path / "m.toml"
    path.write_text("\n".join(["[[figure]]", 'input = "a.svg"', 'command = "case"', *lines]))
    return path


@pytest.mark.parametrize(("keywords", "words", "option", "cause"), BAD)
def test_a_bad_option_gets_one_verdict_from_every_front_end(run, figure, tmp_path, keywords, words, option, cause):
    flag = f"--{option.replace('_', '-')}"
    for call in (
        lambda: ec.case(figure, "b.svg", **keywords),
        lambda: command_for(figure, tmp_path / "b.svg", None, keywords),
    ):
        with pytest.raises(ec.InputError) as refusal:
            call()
        assert cause in str(refusal.value) and option in str(refusal.value) and "--" not in str(refusal.value)

    keys = [f"{key} = {json.dumps(value)}" for key, value in keywords.items()]
    answers = [(1, run("gallery", manifest_with(tmp_path, *keys)))]
    if words:
        answers += [(2, run(command, figure, "-o", "b.svg", *words.split())) for command in ("case", "edit")]
        answers += [(1, run("gallery", manifest_with(tmp_path, f'options = "{words}"')))]
    for wanted, (code, _, said) in answers:
        assert (code, said.count("\n")) == (wanted, 1) and cause in said and flag in said
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.svg", "m.toml"]


def test_a_saved_report_refuses_pins_but_takes_flips(figure):
    saved = ec.case(figure, "b.svg")
    with pytest.raises(ec.InputError, match="from_report takes a casing as it is, so it cannot go with pins"):
        ec.case(figure, "b.svg", from_report=saved, pins={"top": [0]})
    assert ec.case(figure, "b.svg", from_report=saved, pins={"flip": [0]})["flipped"] == [0]


def test_keywords_flags_and_manifest_keys_give_the_same_figure(run, figure, tmp_path):
    keywords = {"margin": "0.5mm", "attach_ends": False, "flip": [0], "keep_rest": True, "show": ["edges"]}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ec.CasingWarning)
        ec.case(figure, "python.svg", report="python.json", **keywords)
    words = words_of(CaseRequest(**keywords))
    assert shlex.join(words) == "--margin 0.5mm --no-attach-ends --flip 0 --keep-rest --show edges"
    assert run("case", figure, "-o", "command.svg", *words)[0] == 0
    assert run("gallery", manifest_with(tmp_path, *(f"{k} = {json.dumps(v)}" for k, v in keywords.items())))[0] == 0
    assert len({(tmp_path / name).read_bytes() for name in ("python.svg", "command.svg", "a-cased.svg")}) == 1
    assert json.loads((tmp_path / "python.json").read_text())["flipped"] == [0]


def test_case_spells_out_its_keywords():
    parameters = inspect.signature(ec.case).parameters
    assert list(parameters) == ["figure", "output", *CaseRequest.declared()]
    assert parameters["attach_ends"].default is True and parameters["page"].annotation == int | None


def test_a_request_is_frozen_and_one_declaration_makes_an_option():
    class Request(CaseRequest):
        mirror = switch("Turn every crossing over.")

    request = Request(mirror=True)
    with pytest.raises(AttributeError):
        request.mirror = False
    assert words_of(request) == ["--mirror"] and request.mirror and not request.changed(mirror=None).mirror


@pytest.mark.parametrize("command", REQUESTS)
def test_help_lists_every_option(run, command):
    said = run(command, "--help")[1]
    assert all(option.flags[0] in said for option in REQUESTS[command].declared().values() if option.help)


def test_a_message_names_a_flag_or_a_keyword_as_its_caller_would(run, figure):
    with pytest.raises(ec.InputError, match='give a number from show="strokes"'):
        ec.case(figure, "b.svg", only="999")
    assert "give a number from --show strokes" in run("case", figure, "-o", "b.svg", "--only", "999")[2]


def test_solve_compare_and_read_choose_edges_as_case_does(run, tmp_path):
    source, choice = tmp_path / "two-pages.pdf", {"page": 2, "ignore": "0-4"}
    with pikepdf.open(FINISHED / "lattice.pdf") as pdf:
        pdf.pages.append(pdf.pages[0])
        pdf.save(source)
    words = ["--page", 2, "--ignore", "0-4", "--attach-ends"]

    def places(report):
        return [(crossing["x"], crossing["y"]) for crossing in report["crossings"]]

    cased = places(ec.case(source, tmp_path / "a.pdf", **choice))
    assert cased != places(ec.case(source, tmp_path / "a.pdf", page=2))
    assert places(ec.solve(ec.read(source, **choice), attach_ends=True).report()) == cased
    assert places(json.loads(run("solve", source, "--json", *words)[1])) == cased
    sheet = ["-o", tmp_path / "s.pdf", "--report", tmp_path / "s.json", "--objectives", "min-total-switches"]
    assert run("compare", source, *sheet, *words)[0] == 0
    assert places(json.loads((tmp_path / "s.json").read_text())["panels"][0]) == cased
