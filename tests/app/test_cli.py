import json
import subprocess
import sys

import pytest

CROSS = {
    "nodes": [
        {"id": "a", "x": 0, "y": 0},
        {"id": "b", "pos": [2, 2]},
        {"id": "c", "position": [0, 2]},
        {"id": "d", "position": {"x": 2, "y": 0}},
    ],
    "edges": [{"source": "a", "target": "b"}, {"source": "c", "target": "d"}],
}


@pytest.fixture
def cross(tmp_path):
    path = tmp_path / "cross.json"
    path.write_text(json.dumps(CROSS))
    return path


def test_render_writes_every_output_and_the_report(run, cross, tmp_path):
    svg, pdf, report = (tmp_path / name for name in ("x.svg", "x.pdf", "x.json"))
    assert run("render", cross, "-o", svg, "-o", pdf, "--report", report) == (0, "", "")
    assert b"<svg" in svg.read_bytes() and pdf.read_bytes().startswith(b"%PDF")
    found = json.loads(report.read_text())
    assert (found["value"], found["optimal"], found["scores"]["min_tunnel_distance"]) == (0, True, None)
    assert [(c["x"], c["y"]) for c in found["crossings"]] == [pytest.approx((1, 1))]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (None, "No such file"),
        ('{"nodes": [', "line 1, column 12"),
        (json.dumps(CROSS).replace('"target": "d"', '"target": "z"'), "edge 1: unknown vertex 'z'"),
        (
            json.dumps(CROSS).replace('"x": 0', '"x": NaN'),
            "vertex 'a': x is nan, which is not a finite number",
        ),
        (
            json.dumps(CROSS).replace('"y": 0', '"y": "up"'),
            "vertex 'a': y is 'up', which is not a finite number",
        ),
    ],
)
def test_bad_input_gives_one_line_and_leaves_the_output_alone(run, tmp_path, text, words):
    source, figure = tmp_path / "bad.json", tmp_path / "old.svg"
    figure.write_text("old")
    if text:
        source.write_text(text)
    code, out, err = run("render", source, "-o", figure)
    assert (code, out, err.count("\n"), figure.read_text()) == (1, "", 1, "old")
    assert "bad.json" in err and words in err


@pytest.mark.parametrize("nodes", [[], CROSS["nodes"][:1], CROSS["nodes"]])
@pytest.mark.parametrize("suffix", ["svg", "pdf"])
def test_a_drawing_without_edges_renders(run, tmp_path, nodes, suffix):
    (tmp_path / "in.json").write_text(json.dumps({"nodes": nodes, "edges": []}))
    assert run("render", tmp_path / "in.json", "-o", tmp_path / f"out.{suffix}") == (0, "", "")
    assert (tmp_path / f"out.{suffix}").stat().st_size > 200


def test_wrong_usage_exits_with_2(run, cross):
    assert run("render", cross)[0] == 2


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--background", "whte"], "'whte' (did you mean 'white'?)"),
        (["--width", "85km"], "mm, cm, in, pt"),
        (["--theme", "drak"], "default, print, colour-blind, dark, ribbons"),
        (["-o", "x.jpg"], ".svg, .pdf, .png, .eps, .tex"),
    ],
)
def test_a_mistyped_flag_is_one_line_with_the_choices(run, cross, tmp_path, flags, words):
    code, _, err = run("render", cross, "-o", tmp_path / "x.svg", *flags)
    assert (code, err.count("\n")) == (2, 1) and words in err and not (tmp_path / "x.svg").exists()


def test_the_input_is_never_overwritten(run, cross, tmp_path):
    assert run("render", cross, "-o", tmp_path / "x.svg", "--report", cross)[0] == 2
    assert json.loads(cross.read_text()) == CROSS


@pytest.mark.parametrize("command", ["", "render", "solve", "compare", "gallery"])
def test_help_imports_no_numerical_library(command):
    script = "import sys, atexit; atexit.register(lambda: print(*sys.modules));"
    script += "from edgecasing.app.cli.main import main; main()"
    out = subprocess.check_output([sys.executable, "-c", script, *command.split(), "--help"], text=True)
    assert "Usage:" in out and not {"numpy", "scipy", "shapely", "networkx"} & set(out.split())
