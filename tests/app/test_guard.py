"""No command overwrites a file that it reads, and an output that cannot be written gets one line before any work."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from folders import FINISHED, RELEASED

import edgecasing as ec


@pytest.fixture
def files(tmp_path, monkeypatch):
    """A folder of a user's files. Whatever a test tries, they must come out as they went in."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(RELEASED / "k6.json", "g.json")
    shutil.copy(FINISHED / "services.svg", "a.svg")
    Path("p.json").write_text('{"top": [0]}')
    Path("s.toml").write_text('theme = "dark"')
    Path("v.csv").write_text("id,x,y\na,0,0\nb,1,1\n")
    Path("e.csv").write_text("source,target\na,b\n")
    Path("m.toml").write_text('[[figure]]\ninput = "g.json"\ncommand = "compare"\nreport = "m.toml"')
    Path("n.toml").write_text('[[figure]]\ninput = "g.json"\ncommand = "compare"\noptions = "--table v.csv"\n')
    Path("n.toml").write_text(Path("n.toml").read_text() + '[[figure]]\ninput = "e.csv"\nvertices = "v.csv"')
    ec.case("a.svg", "b.svg", report="r.json")
    os.link("a.svg", "hard.svg")
    os.symlink("a.svg", "soft.svg")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    yield
    assert {path: path.read_bytes() for path in before} == before
    assert not list(tmp_path.glob(".edgecasing-*"))


@pytest.mark.parametrize(
    "line",
    [
        "render g.json -o g.svg --pins p.json --report p.json",
        "render g.json -o g.svg --style s.toml --report s.toml",
        "render g.json -o g.svg --report ./g.json",
        "render g.json -o g.svg -o g.svg",
        "compare g.json -o g.svg --pins p.json --report p.json",
        "compare e.csv --vertices v.csv -o g.svg --table v.csv",
        "case a.svg -o c.svg --from-report r.json --report r.json",
        "case a.svg -o hard.svg",
        "case a.svg -o soft.svg",
        "edit a.svg -o hard.svg",
        "edit g.json -o g.svg --style s.toml --pins s.toml",
        "gallery m.toml",
        "gallery n.toml",
    ],
)
def test_a_file_that_is_read_is_never_overwritten(run, files, line):
    code, _, said = run(*line.split())
    assert code == 2 and said.count("\n") == 1 and "would be overwritten" in said


def test_python_is_guarded_too(files):
    drawing = ec.read("g.json")
    for call in (
        lambda: ec.case("a.svg", "hard.svg"),
        lambda: ec.case("a.svg", "c.svg", pins="p.json", report="p.json"),
        lambda: ec.render(ec.solve(drawing), "g.svg", style="s.toml", report="s.toml"),
        lambda: ec.compare(drawing, "g.svg", pins="p.json", report="p.json"),
    ):
        with pytest.raises(ec.InputError, match="would be overwritten"):
            call()


def test_standard_input_is_a_file_that_is_read(files):
    with open("a.svg") as source:
        command = [sys.executable, "-m", "edgecasing", "case", "-", "-o", "a.svg"]
        done = subprocess.run(command, stdin=source, capture_output=True, text=True)
    assert done.stderr == "error: a.svg is the same file as standard input, and would be overwritten\n"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("b.svg", "write-protected"),
        ("nowhere/c.svg", "there is no folder nowhere"),
        ("g.json/c.svg", "Not a directory"),
        ("folder.svg", "it is a folder"),
        ("n" * 300 + ".svg", "too long"),
        ("loop.svg", "symbolic links"),
    ],
    ids=lambda text: text[:20],
)
@pytest.mark.parametrize("command", ["case", "render", "compare"])
def test_an_output_that_cannot_be_written_is_refused_before_the_work(run, files, command, name, cause):
    os.chmod("b.svg", 0o444)
    os.mkdir("folder.svg")
    os.symlink("loop.svg", "loop.svg")
    code, _, said = run(command, "unread.svg", "-o", name)
    assert code == 1 and said.count("\n") == 1 and f"{name}: cannot be written" in said and cause in said


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid() == 0, reason="no folder is closed to root")
def test_a_closed_folder_gets_one_line(run, files):
    os.mkdir("closed", 0o555)
    assert (
        run("case", "a.svg", "-o", "closed/c.svg")[2] == "error: closed/c.svg: cannot be written: Permission denied\n"
    )


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_gets_one_line(run, files):
    said = run("case", "a.svg", "-o", "b.svg", "--margin", "3pt", "--report", "/dev/full")[2]
    assert said == "error: /dev/full: cannot be written: No space left on device\n"
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "edgecasing", "solve", "g.json"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (1, "error: standard output: cannot be written: No space left on device\n")
