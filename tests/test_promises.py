"""What was released keeps working, and what users stored with a release keeps opening."""

import inspect
import json
import re

import pytest
from folders import RELEASED

import edgecasing as ec

SURFACE = json.loads((RELEASED / "surface.json").read_text())
REPORTS = sorted(RELEASED.glob("*.report"))


def bridges(report, coincident):
    first = {edge: group[0] for group in coincident for edge in group}
    tops = [(c, c["over"]["edge"]) for c in report["crossings"]]
    return {(round(c["x"], 6), round(c["y"], 6), first.get(edge, edge)) for c, edge in tops}


@pytest.mark.parametrize("place", SURFACE)
def test_released_names_remain(place, run):
    drawing = ec.read(RELEASED / "k6.json")
    casing = ec.solve(drawing)
    known = {"edgecasing": ec.__all__, "Casing": dir(casing), "Drawing": dir(drawing)}
    known |= {"report": casing.report(), "scores": casing.scores}
    if place in known:
        names = known[place]
    elif place.startswith("edgecasing "):
        names = re.findall(r"(?<![\w-])--?[a-z][a-z-]*", run(place.split()[1], "--help")[1])
    else:
        parameters = list(inspect.signature(getattr(ec, place)).parameters)
        names = [*parameters, *(f"{position}:{name}" for position, name in enumerate(parameters))]
    assert set(SURFACE[place]) <= set(names)


def test_there_is_a_stored_report_of_each_model():
    assert {json.loads(path.read_text())["model"] for path in REPORTS} == {"weaving", "stacking", "realizable"}


@pytest.mark.parametrize("path", REPORTS, ids=lambda path: path.name)
def test_stored_reports_keep_their_bridges(path):
    source = next(each for each in RELEASED.glob(path.name.split(".")[0] + ".*") if each.suffix != ".report")
    stored, restored = json.loads(path.read_text()), ec.restore(ec.read(source), path).report()
    coincident = restored.get("coincident", [])
    assert bridges(restored, coincident) == bridges(stored, coincident)
    assert (restored["objective"], restored["model"]) == (stored["objective"], stored["model"])


def test_stored_pins_hold():
    drawing = ec.read(RELEASED / "k6.json")
    report = ec.solve(drawing, pins=RELEASED / "pins.json").report()
    top = [f"{drawing.ids[u]}-{drawing.ids[v]}" for u, v in drawing.ends].index("2-4")
    assert report["crossings"][0]["over"]["edge"] == 1
    assert all(under["edge"] != top for crossing in report["crossings"] for under in crossing["under"])
    assert report["pins"]["flip"] == [11]


def test_a_stored_style_applies(tmp_path):
    casing = ec.solve(ec.read(RELEASED / "k6.json"))
    report = ec.render(casing, tmp_path / "k6.svg", style=RELEASED / "style.toml")
    assert report["figure"]["width"] == pytest.approx(140 * 72 / 25.4)
    assert all(mark in (tmp_path / "k6.svg").read_text() for mark in ("#d55e00", "stroke-dasharray", "Times"))


def test_a_stored_manifest_is_rebuilt(run, tmp_path):
    assert run("gallery", RELEASED / "manifest.toml", "-o", tmp_path)[0] == 0
    made = {path.name for path in tmp_path.iterdir()}
    assert made == {"README.md", "k6.pdf", "k6.svg", "objectives.pdf", "objectives.svg", "objectives-table.tex"}
