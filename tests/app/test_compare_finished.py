"""`compare` on a finished figure: each panel is the figure itself, as `case` writes it."""

import json
from itertools import combinations, pairwise
from xml.etree import ElementTree

import numpy as np
import pikepdf
import pypdfium2
import pytest
from finished_figures import PENTAGON, discs, lines, svg
from folders import ROOT
from PIL import Image
from viewers import librsvg

import edgecasing as ec

FINISHED = ROOT / "fixtures" / "finished"
LATTICE, SERVICES = FINISHED / "lattice.pdf", FINISHED / "services.svg"
TWO = {"objectives": "min-total-switches,max-min-tunnel-distance", "models": "weaving", "baselines": None}
ONE = ["--objectives", "min-total-switches", "--models", "weaving"]


def words(path):
    if path.suffix == ".svg":
        return " ".join(text.text for text in ElementTree.parse(path).findall(".//{*}text")).split()
    return pypdfium2.PdfDocument(path.read_bytes())[0].get_textpage().get_text_range().split()


def pixels(path, size, window):
    """The part of a page of this size that lies in a window, which is given as x, y, width and height."""
    x, y, width, height = window
    if path.suffix == ".svg":
        root = ElementTree.parse(path).getroot()
        root.attrib.update(width=str(size[0]), height=str(size[1]))
        outer = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {width} {height}" preserveAspectRatio="none">'
        )
        return librsvg(outer.encode() + ElementTree.tostring(root) + b"</svg>", 1000).mean(axis=2)
    document = pypdfium2.PdfDocument(path.read_bytes())
    document[0].set_cropbox(x, size[1] - y - height, x + width, size[1] - y)
    return np.asarray(document[0].render(scale=1000 / width).to_pil().convert("L").resize((1000, 1000))).astype(int)


def paper(path):
    """A page of text, and then one with the lattice twice, above a line of text."""
    with pikepdf.open(LATTICE) as lattice, pikepdf.new() as pdf:
        figure = pdf.copy_foreign(lattice.pages[0].as_form_xobject())
        font = pikepdf.Dictionary(Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Courier)
        prose = "BT /F 10 Tf 60 100 Td (Some prose that no sheet has any use for) Tj ET "
        for content in (prose, prose + "q 1 0 0 1 40 500 cm /X Do Q q -0.8 0 0 0.8 560 200 cm /X Do Q"):
            page = pdf.add_blank_page(page_size=(600, 800))
            page.Contents = pdf.make_stream(content.encode())
            page.Resources = pikepdf.Dictionary(XObject={"/X": figure}, Font={"/F": font})
        pdf.save(path)
    return path


@pytest.mark.parametrize("source", [LATTICE, SERVICES], ids=lambda path: path.name)
def test_every_label_is_in_every_panel(source, run, tmp_path):
    sheet = tmp_path / f"sheet{source.suffix}"
    code, _, said = run("compare", source, "-o", sheet)
    assert code == 0 and "redrawn" not in said and "too small" not in said
    labels = ["abc", "abd", "acd", "bcd"] if source == LATTICE else words(SERVICES)
    assert labels and all(" ".join(words(sheet)).count(label) == 12 for label in labels)


@pytest.mark.parametrize("source", [LATTICE, SERVICES], ids=lambda path: path.name)
def test_a_panel_is_what_case_writes(source, tmp_path):
    sheet, cased = tmp_path / f"sheet{source.suffix}", tmp_path / f"cased{source.suffix}"
    panels, theirs = ec.compare(source, sheet, **TWO)["panels"], []
    for panel in panels:
        report = ec.case(source, cased, objective=panel["objective"])
        assert {**panel, "figure": None} == {**report, "figure": None}
        size = report["figure"]["width"], report["figure"]["height"]
        theirs.append(pixels(cased, size, (0, 0, *size)))
    for number, panel in enumerate(panels):
        scale, _, _, _, x, y = (figure := panel["figure"])["transform"]
        ours = pixels(sheet, (figure["width"], figure["height"]), (x, y, size[0] * scale, size[1] * scale))
        same, other = ((np.abs(ours - theirs[each]) > 170).sum() for each in (number, 1 - number))
        assert same < 10 and other > 200


@pytest.mark.parametrize("source", [LATTICE, SERVICES], ids=lambda path: path.name)
def test_a_png_has_its_size_its_colours_and_its_rings(source, tmp_path):
    keywords = {**TWO, "width": "5in", "dpi": 200, "columns": 2, "table_on_sheet": True}
    panels = ec.compare(source, tmp_path / "s.png", reference="a", table=tmp_path / "t.csv", **keywords)["panels"]
    picture = Image.open(tmp_path / "s.png")
    rgb = np.asarray(picture.convert("RGB")).astype(int)
    assert picture.width == 1000 and round(picture.info["dpi"][0]) == 200 and (tmp_path / "t.csv").exists()
    scale, _, _, _, x, y = panels[1]["figure"]["transform"]
    orange = np.abs(rgb - (213, 94, 0)).max(axis=2) < 25
    pairs = zip(panels[0]["crossings"], panels[1]["crossings"], strict=True)
    turned = [own for first, own in pairs if first["over"]["edge"] != own["over"]["edge"]]
    assert turned and not orange[:, :480].any()
    for crossing in turned:
        column, row = (round((scale * crossing[axis] + shift) * 200 / 72) for axis, shift in (("x", x), ("y", y)))
        assert orange[row - 14 : row + 14, column - 14 : column + 14].any()


def test_in_a_document_one_figure_is_picked_and_no_other_text_comes_along(run, tmp_path):
    source, sheet, report = paper(tmp_path / "paper.pdf"), tmp_path / "s.pdf", tmp_path / "s.json"
    for take, name in (([], "2.1"), (["--take", "2.2"], "2.2")):
        code, _, said = run("compare", source, "-o", sheet, "--report", report, *ONE, *take)
        assert code == 0 and ("this is figure 2.1; --take picks another" in said) == (not take)
        assert {each["figure"] for each in json.loads(report.read_text())["panels"][0]["crossings"]} == {name}
        assert "prose" not in words(sheet) and len([word for word in words(sheet) if word in ("abd", "dba")]) == 3
    assert run("compare", source, "-o", sheet, "--take", "2.3")[2].endswith("page 2 has only 2.1, 2.2\n")


def test_a_file_that_is_one_figure_is_compared_whole(run, tmp_path):
    halves = [[(x * 0.45 + shift, y * 0.45 + 50) for x, y in PENTAGON] for shift in (0, 110)]
    parts = [part for points in halves for part in (lines(combinations(points, 2)), discs(points, 3))]
    (source := tmp_path / "two.svg").write_text(svg(*parts, '<text x="90" y="20" fill="black">Title</text>'))
    code, table, _ = run("compare", source, "-o", tmp_path / "s.svg", "-o", tmp_path / "s.pdf", "--reference", "b")
    value = ec.case(source, tmp_path / "a.svg")["value"]
    assert code == 0 and table.count("optimal") == 10
    assert "10 crossings" in " ".join(words(tmp_path / "s.svg")) and words(tmp_path / "s.svg").count("Title") == 12
    assert f"weaving: {value:g} switches, optimal" in " ".join(words(tmp_path / "s.svg"))


def test_pins_and_margins_hold_as_in_case(tmp_path):
    keywords = {"flip": [3], "margin": "1pt", "bold_on_top": False}
    (panel,) = ec.compare(LATTICE, tmp_path / "s.pdf", objectives="min-total-switches", models="weaving", **keywords)[
        "panels"
    ]
    assert panel["crossings"] == ec.case(LATTICE, tmp_path / "a.pdf", **keywords)["crossings"]
    assert panel["crossings"] != ec.case(LATTICE, tmp_path / "a.pdf", margin="1pt")["crossings"]
    with pytest.raises(ec.InputError, match="margin: it applies only"):
        ec.compare(LATTICE, tmp_path / "s.pdf", margin="1pt", redraw=True)


@pytest.mark.parametrize(
    ("source", "output", "flags", "cause"),
    [
        (LATTICE, "s.pdf", ["--redraw"], ""),
        (LATTICE, "s.svg", [], "only a .pdf or .png sheet can hold the figure itself"),
        (SERVICES, "s.pdf", [], "only a .svg or .png sheet can hold the figure itself"),
        (SERVICES, "s.svg", ["--edge-colour", "red"], "--edge-colour cannot restyle a finished figure"),
        (FINISHED / "matching.ipe", "s.pdf", [], "export the figure as PDF"),
    ],
)
def test_redrawn_panels(source, output, flags, cause, run, tmp_path):
    code, _, said = run("compare", source, "-o", tmp_path / output, *ONE, *flags)
    assert code == 0 and cause in said and ("redrawn" in said) == bool(cause)
    assert "Uncased" in words(tmp_path / output) and not {"abc", "billing"} & {*words(tmp_path / output)}


def test_a_drawing_that_was_read_from_a_figure_is_shown_as_that_figure(tmp_path):
    source = paper(tmp_path / "paper.pdf")
    by_name = ec.compare(source, tmp_path / "a.pdf", take="2.2", **TWO)
    drawing = ec.read(source, take="2.2")
    source.unlink()
    assert ec.compare(drawing, tmp_path / "b.pdf", **TWO) == by_name
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()
    assert "stroke_width" in ec.compare(drawing, tmp_path / "c.pdf", redraw=True, **TWO)["panels"][0]["figure"]


def test_a_graph_s_file_can_be_named_too(tmp_path):
    source = ROOT / "fixtures" / "petersen.json"
    assert ec.compare(source, tmp_path / "a.svg", **TWO) == ec.compare(ec.read(source), tmp_path / "b.svg", **TWO)


def test_the_figure_is_never_overwritten(tmp_path):
    source = paper(tmp_path / "paper.pdf")
    with pytest.raises(ec.InputError, match="would be overwritten"):
        ec.compare(source, source)


def test_a_figure_in_which_nothing_crosses(tmp_path):
    (source := tmp_path / "f.svg").write_text(svg(lines(pairwise(PENTAGON)), discs(PENTAGON)))
    with pytest.warns(ec.CasingWarning, match="all panels are alike: none of its edges cross"):
        assert [panel["value"] for panel in ec.compare(source, tmp_path / "s.svg", **TWO)["panels"]] == [0, None]
    assert (tmp_path / "s.svg").read_text().count('fill="gold"') == 2 * source.read_text().count('fill="gold"')
