import csv
import json
import shutil
import subprocess

import numpy as np
import pytest
from generators import practice
from generators.catalogue import FOLDER
from pixels import Picture, rasterise
from specimens import awkward, regular

import edgecasing as ec
from edgecasing.solvers.objectives.catalogue import OBJECTIVES

SMALL = FOLDER / "small-tangle.json"


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheet")
    tables = [folder / f"scores.{suffix}" for suffix in ("csv", "md", "tex")]
    return folder, ec.compare(ec.read(SMALL), folder / "sheet.svg", table=tables, table_on_sheet=True)


def test_the_default_sheet_has_the_papers_ten_cells_and_two_baselines(sheet):
    folder, report = sheet
    cells = [(panel["objective"], panel["model"]) for panel in report["panels"]]
    assert cells == [(objective, model) for objective in list(OBJECTIVES)[:5] for model in ("stacking", "weaving")]
    text = (folder / "sheet.svg").read_text(encoding="utf-8")
    assert all(words in text for words in ("(a) Uncased", "(b) File order", "(l) MaxMinTunnelDistance", ", optimal"))
    figures = [panel["figure"] for panel in report["panels"]]
    assert len({(f["transform"][0], f["stroke_width"], f["casing_width"]) for f in figures}) == 1
    assert figures[0]["width"] == pytest.approx(140 * 72 / 25.4)


def test_each_panel_shows_its_own_casing_and_nothing_is_clipped(sheet):
    folder, report = sheet
    picture = Picture(ec.solve(ec.read(SMALL)), folder / "one.svg")
    picture.rgb = rasterise(folder / "sheet.svg", 6)
    assert picture.rgb[-3:].min() == picture.rgb[:3].min() == 255
    for panel in report["panels"]:
        picture.adopt(panel["figure"])
        assert all(picture.shows(crossing) for crossing in panel["crossings"])


def test_no_panel_is_beaten_by_another_that_its_model_allows(sheet):
    panels = sheet[1]["panels"]
    for panel in panels:
        objective = OBJECTIVES[panel["objective"]]
        allowed = [other for other in panels if other["model"] in ("stacking", panel["model"])]
        costs = [objective.sign * other["scores"][objective.score] for other in allowed]
        assert objective.sign * panel["value"] <= min(costs) + 1e-9


def test_tables_mark_the_best_of_each_column(sheet):
    folder, report = sheet
    rows = list(csv.DictReader((folder / "scores.csv").read_text().splitlines()))
    assert [float(row["max_tunnel_length"]) for row in rows[1:]] == [
        p["scores"]["max_tunnel_length"] for p in report["panels"]
    ]
    for key, best in (("total_switches", min), ("min_tunnel_distance", max)):
        top = best(float(row[key]) for row in rows)
        assert [key in row["best_in"].split() for row in rows] == [
            float(row[key]) == pytest.approx(top) for row in rows
        ]
    marks = sum(len(row["best_in"].split()) for row in rows)
    assert (folder / "scores.md").read_text().count("**") == 2 * marks
    assert (folder / "scores.tex").read_text().count("bfseries") == marks


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_table_and_a_tikz_sheet_compile(tmp_path):
    options = {"objectives": "max-min-tunnel-distance", "table": tmp_path / "scores.tex", "table_on_sheet": True}
    ec.compare(awkward("cross"), tmp_path / "sheet.tex", **options)
    assert r"$\infty$" in (tmp_path / "scores.tex").read_text()
    (tmp_path / "paper.tex").write_text(r"\documentclass{article}\begin{document}\input{scores}\end{document}")
    for name in ("paper.tex", "sheet.tex"):
        assert not subprocess.run(["pdflatex", "-interaction=batchmode", name], cwd=tmp_path).returncode


def test_rings_mark_the_crossings_that_differ(tmp_path):
    drawing, choices = ec.from_networkx(practice.small_tangle()), {"models": "weaving", "baselines": "none"}
    report = ec.compare(
        drawing, tmp_path / "s.svg", objectives="MinTotalSwitches,min-max-tunnels", reference="a", **choices
    )
    first, second = (np.array([c["over"]["edge"] for c in panel["crossings"]]) for panel in report["panels"])
    assert (tmp_path / "s.svg").read_text().count('stroke="#d55e00"') == (first != second).sum() > 0


def test_columns_and_width_can_be_chosen(tmp_path):
    report = ec.compare(regular(5), tmp_path / "s.pdf", objectives=["min-max-tunnels"], columns=4, width="181mm")
    first, second = (panel["figure"] for panel in report["panels"])
    assert first["width"] == pytest.approx(181 * 72 / 25.4)
    assert first["transform"][5] == second["transform"][5] and first["transform"][4] > first["width"] / 2


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"reference": "z"}, "b or file-order"),
        ({"objectives": "min-switches"}, "min-total-switches"),
        ({"columns": 12}, "use fewer"),
        ({"table": "scores.xls"}, ".csv, .md, .tex"),
    ],
)
def test_a_wrong_choice_is_named(tmp_path, options, words):
    with pytest.raises(ec.InputError, match=words):
        ec.compare(regular(4), tmp_path / "s.svg", **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("segments", [[], [[(0, 0), (1, 0)]], [[(0, 0), (0, 1)]]])
def test_a_drawing_without_crossings_gets_a_sheet(tmp_path, segments):
    assert len(ec.compare(ec.from_segments(segments), tmp_path / "s.pdf")["panels"]) == 10


def test_the_command_prints_the_table_and_writes_the_report(run, tmp_path):
    code, out, _ = run(
        "compare", SMALL, "-o", tmp_path / "s.png", "--report", tmp_path / "r.json", "--model", "weaving"
    )
    report = json.loads((tmp_path / "r.json").read_text())
    assert (code, report["format"], len(report["panels"])) == (0, 1, 5)
    row = next(line for line in out.splitlines() if "MinTotalSwitches" in line)
    assert f" {report['panels'][0]['value']}*" in row and row.endswith("optimal")
