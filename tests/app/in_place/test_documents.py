"""Which figures of a document are cased, and what its author is told."""

import json
import warnings

import numpy as np
import pikepdf
import pytest
from documents import PARAGRAPH, cased_figures, changed_pages, corners, graph, knot, pictures, write
from folders import FINISHED

import edgecasing as ec
from edgecasing.app.in_place.figures import Figure

pytestmark = pytest.mark.filterwarnings("ignore::edgecasing.CasingWarning")

K5, K6 = graph(corners(5)), graph(corners(6, (290, 250)))
THUMBNAIL = graph(corners(16, radius=22), width=0.5, dot=1)


@pytest.fixture
def paper(tmp_path):
    return write(tmp_path / "paper.pdf", K5 + knot() + PARAGRAPH, PARAGRAPH, K6 + PARAGRAPH, knot() + PARAGRAPH)


def test_a_paper_set_in_latex_has_just_its_graphs_cased(tmp_path):
    report = ec.case(FINISHED / "paper.pdf", tmp_path / "out.pdf")
    assert cased_figures(report) == ["1.1", "1.2", "3.1", "3.3"]
    assert changed_pages(FINISHED / "paper.pdf", tmp_path / "out.pdf") == [1, 3]
    assert [figure["reason"] for figure in report["pages"][1]["figures"][:2]] == ["it is a plot"] * 2


@pytest.mark.parametrize(
    ("options", "cased"),
    [
        ({}, ["1.1", "3.1"]),
        ({"take": "1.2"}, ["1.1", "1.2", "3.1"]),
        ({"take": 4}, ["1.1", "3.1", "4.1"]),
        ({"take": "all", "leave": "1.1-3.1"}, ["4.1"]),
        ({"leave": "all", "take": ["1.2", "2-3"]}, ["1.2", "3.1"]),
        ({"leave": 1, "take": "1.2"}, ["1.2", "3.1"]),
        ({"leave": "1.2", "take": "1.2"}, ["1.1", "3.1"]),
        ({"only": "all"}, ["1.1", "1.2", "3.1", "4.1"]),
        ({"page": 4}, []),
    ],
)
def test_take_and_leave_overrule_the_verdicts(paper, tmp_path, options, cased):
    assert cased_figures(ec.case(paper, tmp_path / "out.pdf", **options)) == cased
    assert changed_pages(paper, tmp_path / "out.pdf") == sorted({int(name[0]) for name in cased})


@pytest.mark.parametrize(
    ("words", "code", "cause"),
    [
        ("--take 1.3", 1, "--take: 1.3: page 1 has only 1.1, 1.2"),
        ("--leave 2.1", 1, "page 2 has no figure in which strokes cross"),
        ("--take 9", 1, "it has 4 pages"),
        ("--take 3-1", 2, "'3-1' names no figure"),
        ("--take 0.1", 2, "'0.1' names no figure"),
        ("--flip 0", 1, "say which with --page"),
    ],
)
def test_a_figure_that_is_not_there_gets_one_line(run, paper, tmp_path, words, code, cause):
    got, _, said = run("case", paper, "-o", tmp_path / "out.pdf", *words.split())
    assert (got, said.count("\n")) == (code, 1) and cause in said and not (tmp_path / "out.pdf").exists()


def test_a_knot_is_cased_alone_but_is_in_doubt_beside_running_text(tmp_path):
    assert cased_figures(ec.case(write(tmp_path / "a.pdf", knot()), tmp_path / "out.pdf")) == ["1.1"]
    with pytest.warns(ec.CasingWarning, match='left unchanged: .*take="1.1" would case it'):
        ec.case(source := write(tmp_path / "a.pdf", knot() + PARAGRAPH), tmp_path / "out.pdf")
    assert (tmp_path / "out.pdf").read_bytes() == source.read_bytes()


def test_the_author_is_told_what_was_cased_and_what_would_be(run, paper, tmp_path):
    lines = run("case", paper, "-o", tmp_path / "out.pdf")[1].splitlines()
    assert lines[0].startswith("cased 1.1: 10 edges, 5 crossings") and lines[1].startswith("cased 3.1: 15 edges")
    assert lines[2].startswith("left in doubt 1.2, 4.1: ") and lines[3] == "--take 1.2,4.1 would case them"
    assert "2 figures cased, 2 left in doubt" in lines[4]
    with pytest.warns(ec.CasingWarning, match='2 figures were left in doubt; take="1.2,4.1" would case them'):
        ec.case(paper, tmp_path / "out.pdf")


def test_a_long_book_takes_a_few_lines(run, tmp_path):
    pages = [graph(corners(5, (100 + n, 100), 40 + n)) + knot(size=12 + n / 4) for n in range(30)]
    code, said, warned = run("case", write(tmp_path / "book.pdf", *pages), "-o", tmp_path / "out.pdf")
    assert code == 0 and len((said + warned).splitlines()) <= 8 and "30 figures cased, 30 left in doubt" in said


def test_a_report_names_figures_and_has_only_the_crossings_that_were_cased(tmp_path):
    source = write(tmp_path / "a.pdf", K5 + knot() + K6 + PARAGRAPH)
    report = ec.case(source, tmp_path / "out.pdf", model="stacking")
    first, second, _ = report["figures"]
    assert [(each["name"], each["cased"]) for each in report["figures"]] == [("1.1", 1), ("1.2", 0), ("1.3", 1)]
    assert first["box"] == pytest.approx([30, 27, 171, 154], abs=2) and second["margin"] is None and second["reason"]
    assert sorted(each["figure"] for each in report["crossings"]) == ["1.1"] * 5 + ["1.3"] * 15
    assert all(0 < each["margin"] <= report["figure"]["margin"] for each in report["crossings"])
    alone = [ec.case(source, tmp_path / "out.pdf", model="stacking", leave=name) for name in ("1.1", "1.3")]
    assert report["value"] == sum(each["value"] for each in alone) and report["optimal"]
    assert report["scores"]["max_tunnels"] == max(each["scores"]["max_tunnels"] for each in alone)
    rank = {edge: place for place, edge in enumerate(report["order"])}
    assert sorted(rank) == list(range(report["edges"]))
    assert all(rank[c["over"]["edge"]] > rank[c["under"][0]["edge"]] for c in report["crossings"])


def test_a_page_that_cannot_be_read_is_left_and_the_others_are_cased(run, tmp_path):
    source = write(tmp_path / "a.pdf", K5, K6 + "1 2 nonsense")
    code, _, said = run("case", source, "-o", tmp_path / "out.pdf", "--report", tmp_path / "r.json")
    assert code == 0 and said.startswith(f"warning: {source}: page 2: left as it is: ")
    assert changed_pages(source, tmp_path / "out.pdf") == [1]
    assert json.loads((tmp_path / "r.json").read_text())["pages"][1]["warnings"]
    assert run("case", write(source, K6 + "1 2 nonsense", K5 + "nonsense"), "-o", tmp_path / "out.pdf")[0] == 1


def test_a_figure_that_no_margin_helps_is_left_unless_the_author_insists(tmp_path):
    source = write(tmp_path / "a.pdf", THUMBNAIL)
    with pytest.warns(ec.CasingWarning, match="left unchanged: it is too crowded"):
        assert not cased_figures(ec.case(source, tmp_path / "out.pdf"))
    for options in ({"take": "1.1"}, {"only": "all"}, {"margin": 0.3}):
        assert cased_figures(ec.case(source, tmp_path / "out.pdf", time_limit=0, **options)) == ["1.1"]


def test_a_hopelessly_crowded_figure_is_not_solved(tmp_path, monkeypatch):
    monkeypatch.setattr(Figure, "solved", lambda *_, **__: pytest.fail("it was solved"))
    with pytest.warns(ec.CasingWarning, match="left unchanged: it is too crowded"):
        ec.case(write(tmp_path / "a.pdf", graph(corners(18, radius=22), width=0.25, dot=1)), tmp_path / "out.pdf")


def test_taking_any_overlay_of_a_crowded_figure_cases_it(tmp_path):
    source = write(tmp_path / "a.pdf", THUMBNAIL, THUMBNAIL)
    assert "2.1" in cased_figures(ec.case(source, tmp_path / "out.pdf", take="2.1", time_limit=0))


def test_a_dense_figure_reaches_the_optimum_of_its_graph_data(tmp_path):
    """The dots are too small to hide a crossing, so both have the same ones."""
    segments = (np.random.default_rng(3).random((70, 2, 2)) * 380 + 10).round(3)
    content = graph(segments.reshape(-1, 2), [(2 * n, 2 * n + 1) for n in range(70)], width=0.02, dot=0.04)
    report = ec.case(write(tmp_path / "a.pdf", content), tmp_path / "out.pdf", only="all", attach_ends=False)
    data = ec.solve(ec.from_segments(segments))
    assert (report["edges"], report["value"], report["optimal"]) == (70, data.value, True)


@pytest.mark.parametrize("seed", range(3))
def test_in_a_dense_figure_edges_that_happen_to_pass_a_vertex_stay_whole(tmp_path, seed):
    ends = np.random.default_rng(seed).random((140, 2)) * 380 + 10
    content = graph(ends, [(2 * n, 2 * n + 1) for n in range(70)], width=0.5, dot=2.5)
    report = ec.case(write(tmp_path / "a.pdf", content), tmp_path / "out.pdf", time_limit=0)
    assert len(report["figures"][0]["edges"]) == 70


def test_how_to_take_the_figures_in_doubt_is_said_once(run, tmp_path):
    source = write(tmp_path / "a.pdf", knot() + PARAGRAPH, PARAGRAPH, knot() + PARAGRAPH)
    _, printed, warned = run("case", source, "-o", tmp_path / "out.pdf")
    assert "left unchanged" in warned and (printed + warned).count("--take") == 1


def test_a_form_field_that_was_astray_before_gets_no_remark(run, tmp_path):
    with pikepdf.open(write(tmp_path / "a.pdf", K5)) as pdf, warnings.catch_warnings(action="ignore"):
        field = pikepdf.Dictionary(Subtype=pikepdf.Name.Widget, FT=pikepdf.Name.Btn, T="go", Rect=[0, 0, 9, 9])
        pdf.pages[0].Annots = [pdf.make_indirect(field)]
        pdf.save(tmp_path / "form.pdf")
    assert run("case", tmp_path / "form.pdf", "-o", tmp_path / "out.pdf")[::2] == (0, "")


def test_two_edges_are_a_graph_only_if_their_page_has_nothing_else(tmp_path):
    two = graph(corners(4), [(0, 2), (1, 3)])
    with pytest.warns(ec.CasingWarning, match="1 figure was left in doubt"):
        report = ec.case(write(tmp_path / "a.pdf", two, "", two + PARAGRAPH), tmp_path / "out.pdf")
    assert cased_figures(report) == ["1.1"]


def test_a_named_stroke_is_an_edge_wherever_it_lies(tmp_path):
    rules = "1 w 20 100 m 380 100 l S 200 20 m 200 180 l S "
    source = write(tmp_path / "a.pdf", K5 + rules + PARAGRAPH)
    assert len(ec.case(source, tmp_path / "out.pdf", only="all")["crossings"]) == 5 + 6 + 1


def test_casing_a_cased_document_changes_nothing(paper, tmp_path):
    ec.case(paper, tmp_path / "once.pdf")
    ec.case(tmp_path / "once.pdf", tmp_path / "twice.pdf")
    assert (tmp_path / "once.pdf").read_bytes() == (tmp_path / "twice.pdf").read_bytes()


def test_show_strokes_writes_the_reasons_on_the_page(paper, tmp_path):
    import pypdfium2

    ec.case(paper, tmp_path / "out.pdf", show="strokes")
    text = " ".join(pypdfium2.PdfDocument(tmp_path / "out.pdf")[0].get_textpage().get_text_range().split())
    assert "1.1 cased: " in text and "1.2 left: " in text and pictures(tmp_path / "out.pdf")


def test_take_picks_the_figure_to_read(paper):
    assert len(ec.solve(ec.read(paper)).report()["crossings"]) == 5
    assert len(ec.solve(ec.read(paper, take="1.2")).report()["crossings"]) == 3
    assert len(ec.solve(ec.read(paper, leave="1")).report()["crossings"]) == 15
    with pytest.raises(ec.InputError, match="just one page"):
        ec.read(paper, take="all")


def test_a_broken_page_of_an_ipe_file_is_left_too(tmp_path):
    text = (FINISHED / "matching.ipe").read_text()
    (source := tmp_path / "a.ipe").write_text(text.replace("</ipe>", '<page><path stroke="0">1 m</path></page></ipe>'))
    with pytest.warns(ec.CasingWarning, match="a.ipe: page 2: left as it is: line "):
        assert cased_figures(ec.case(source, tmp_path / "out.ipe")) == ["1.1"]
