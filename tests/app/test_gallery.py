"""The gallery builder on small manifests, and the stored fixtures. `make check-gallery` checks the real one."""

import json
import shlex
import shutil

import pytest
from generators.catalogue import FIXTURES, FOLDER
from generators.graphs import as_json

MANIFEST = """
options = "--width 60mm"
[[figure]]
input = "k7.json"
text = "Seven vertices."
options = "--model stacking"
[[figure]]
name = "both"
command = "compare"
input = "k7.json"
options = "--objectives min-max-tunnels --table both.md"
"""


@pytest.fixture
def manifest(tmp_path):
    shutil.copy(FOLDER / "k7.json", tmp_path)
    (tmp_path / "figures.toml").write_text(MANIFEST)
    return tmp_path / "figures.toml"


def test_a_users_manifest_is_rebuilt_and_its_commands_make_the_same_figures(run, manifest, monkeypatch):
    out = manifest.parent / "out"
    assert run("gallery", manifest, "-o", out)[0] == 0
    assert {path.name for path in out.iterdir()} == {"README.md", "k7.svg", "k7.pdf", "both.svg", "both.pdf", "both.md"}
    page = (out / "README.md").read_text()
    assert "![k7](k7.svg)" in page and "Seven vertices." in page and "| MinTotalSwitches, stacking |" in page
    monkeypatch.chdir(manifest.parent)
    for command in (line for line in page.splitlines() if line.startswith("edgecasing ")):
        assert run(*shlex.split(command)[1:])[0] == 0
    assert all((out / name).read_bytes() == (out.parent / name).read_bytes() for name in ("k7.svg", "both.svg"))


@pytest.mark.parametrize("name", ["k7.svg", "README.md", "both.md"])
def test_check_fails_on_a_stale_file_and_writes_nothing(run, manifest, name):
    run("gallery", manifest)
    assert run("gallery", manifest, "--check")[0] == 0
    stale = (manifest.parent / name).read_text().replace("1", "2")
    (manifest.parent / name).write_text(stale)
    code, _, err = run("gallery", manifest, "--check")
    assert code == 1 and name in err and (manifest.parent / name).read_text() == stale


def test_a_readme_of_the_users_own_is_not_overwritten(run, manifest):
    (manifest.parent / "README.md").write_text("My paper")
    assert run("gallery", manifest)[0] == 1
    manifest.write_text("index = false" + MANIFEST)
    assert run("gallery", manifest)[0] == 0 and (manifest.parent / "README.md").read_text() == "My paper"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("text =", "txet =", "figure 1: unknown key 'txet'"),
        ('name = "both"', "", "figure 2: an earlier figure is also called 'k7'"),
        ('name = "both"', 'name = "../up"', "figure 2: the name"),
        ("--objectives", "--objetives", "figure 'both': No such option"),
        ('"k7.json"\noptions', '"gone.json"\noptions', "figure 'both': gone.json"),
    ],
)
def test_a_fault_in_a_manifest_is_named_and_nothing_is_written(run, manifest, old, new, words):
    manifest.write_text(MANIFEST.replace(old, new))
    code, _, err = run("gallery", manifest)
    assert (code, err.count("\n")) == (1, 1) and "figures.toml" in err and words in err
    assert len(list(manifest.parent.iterdir())) == 2


@pytest.mark.parametrize("name", FIXTURES)
def test_stored_fixtures_are_what_their_generators_make(name):
    texts = [(FOLDER / f"{name}.json").read_text(encoding="utf-8"), as_json(FIXTURES[name]())]
    stored, made = (json.loads(text, parse_float=lambda number: round(float(number), 6)) for text in texts)
    if name in ("karate", "force-layout"):  # a force layout depends on the last bits of the machine's arithmetic
        for node in stored["nodes"] + made["nodes"]:
            del node["pos"]
    assert stored == made
