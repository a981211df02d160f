"""Maths, scripts, fonts and right-to-left text in labels, and where labels go."""

import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pypdfium2
import pytest
import shapely
from pixels import rasterise
from test_outputs import needs, pdf_text, pdflatex, strays

import edgecasing as ec
from edgecasing.drawings.colours import BLACK
from edgecasing.drawings.looks import SCRIPT_END, SUBSCRIPT, SUPERSCRIPT
from edgecasing.renderer.labels.block import Block
from edgecasing.renderer.labels.maths import set_formula
from edgecasing.renderer.layout import lay_out
from edgecasing.renderer.style.style import make_style
from edgecasing.renderer.writers import cairo_text

FILES, SVG = Path(__file__).parent / "labelled", "{http://www.w3.org/2000/svg}"
FORMULAS = [
    *(r"q_{\mathrm{acc}}", "K_{3,3}", "v_b", r"\mathbf{W}", "f''(x)", r"\frac{a+b}{2}", r"\sqrt{x^2+1}"),
    *(r"\sum_{i=1}^{n} x_i", r"\mathbb{R}^d", r"\mathcal{O}(n\log n)", r"\hat{x}_t", r"\{1,2\}", r"a\le b\ne c"),
    *(r"X\otimes_R Y", r"\binom{n_{1}}{k}", r"\operatorname{Hom}(A,B)", r"\text{if } x>0", r"\boldsymbol{\mu}_k"),
    *(r"\begin{pmatrix}1&0\\0&1\end{pmatrix}", r"\overrightarrow{AB}"),
]


def drawn(path, labels, **style):
    """A row of labels with nothing else; its warnings."""
    graph = nx.empty_graph(len(labels))
    casing = ec.solve(ec.from_networkx(graph, {n: (n % 5, -(n // 5) / 2) for n in graph}))
    vertices = {n: {"label": label} for n, label in enumerate(labels)}
    return ec.render(casing, path, vertices=vertices, vertex_shape="none", **style)["warnings"]


def laid_out(name, fan=False, **style):
    drawing = ec.read(FILES / name)
    casing = ec.solve(drawing.fanned() if fan else drawing)
    return casing, lay_out(casing.arrangement, make_style(style))


def box(note):
    return shapely.box(*(note.anchor + note.offset - note.block.half), *(note.anchor + note.offset + note.block.half))


def characters(path):
    """Of a PDF, each with its left, bottom, right and top."""
    page = pypdfium2.PdfDocument(path.read_bytes())[0].get_textpage()
    return {page.get_text_range(n, 1): page.get_charbox(n) for n in range(page.count_chars())}


def test_twenty_formulas_are_set_alike_in_svg_and_pdf_and_can_be_found(tmp_path):
    labels = [f"${formula}$" for formula in FORMULAS]
    assert not any(drawn(tmp_path / f"m.{suffix}", labels, maths=True, width=330) for suffix in ("svg", "pdf", "eps"))
    root = ElementTree.parse(tmp_path / "m.svg").getroot()
    assert [title.text for title in root.iter(f"{SVG}title")] == labels and not list(root.iter(f"{SVG}text"))
    assert not pdf_text(tmp_path / "m.pdf").strip()
    assert strays(rasterise(tmp_path / "m.svg", 4), rasterise(tmp_path / "m.pdf", 4)) < 0.003


@needs("pdflatex")
def test_tex_sets_them_in_the_same_places(tmp_path):
    labels = [f"${formula}$" for formula in FORMULAS]
    assert not any(drawn(tmp_path / name, labels, maths=True, width=330) for name in ("ours.pdf", "m.tex"))
    assert all(label in (tmp_path / "m.tex").read_text() for label in labels)
    ours, theirs = (rasterise(path, 1.5) for path in (tmp_path / "ours.pdf", pdflatex(tmp_path / "m.tex")))
    assert strays(ours, theirs) < 0.08


def test_a_file_s_subscripts_are_lowered_and_measured_as_set():
    _, layout = laid_out("maths-pdf.json", maths=True)
    for note in layout.notes:
        (run,) = note.block.set(0, 0)[0].runs
        x, y = run.formula.inks[0][0].points.T
        assert 2 * note.block.half[0] == pytest.approx(x.max() * 8, abs=1) and x.max() < 1.8
        assert y[x > 0.75 * x.max()].max() > 0.1 and y[x > 0.75 * x.max()].min() > -0.45
    assert len(layout.notes) == 3


def test_tall_formulas_push_lines_apart():
    upper, lower = Block.of("$\\frac{a}{\\frac{b}{c}}$\n$\\frac{x^2}{2}$", 10, BLACK, "sans", maths=True).set(0, 0)
    assert lower.y - upper.y > 10 * (upper.runs[0].formula.depth + lower.runs[0].formula.height)


def test_alphabets_differ():
    names = ["rm", "it", "bf", "sf", "tt", "bb", "cal", "frak"]
    assert len({set_formula(rf"\math{name}{{AB}}").inks[0][0].points.tobytes() for name in names}) == len(names)


@pytest.mark.parametrize("label", [r"$\nosuch x$", "$x^$", "${a$", "$50%$", "$a&b$", "$字$", r"$\begin{no}x\end{no}$"])
def test_what_cannot_be_set_is_shown_as_typed_with_a_warning(tmp_path, label):
    (warning,) = drawn(tmp_path / "m.svg", [f"see {label}"], maths=True)
    assert "shown as typed" in warning and label in warning
    assert next(ElementTree.parse(tmp_path / "m.svg").iter(f"{SVG}text")).text == f"see {label}"


@needs("pdflatex")
def test_tikz_compiles_with_bad_maths_and_takes_a_paper_s_own_commands(tmp_path):
    warnings = drawn(tmp_path / "m.tex", ["$x^$", "$50%$", r"$\mine$", "$α_1$"], maths=True)
    assert "$x^$" in warnings[0] and r"\mine" in warnings[1]
    assert all(typed in pdf_text(pdflatex(tmp_path / "m.tex")) for typed in ("$x^$", "$50%$", r"\mine"))
    paper = r"\documentclass{article}\usepackage{tikz}\def\mine{QQ}\begin{document}\input{m}\end{document}"
    (tmp_path / "paper.tex").write_text(paper)
    assert "QQ" in pdf_text(pdflatex(tmp_path / "paper.tex"))


def test_maths_is_set_only_on_request_and_words_stay_text(tmp_path):
    for name, maths, expected in [
        ("a.tex", True, r"$\alpha_1$\ \& \$2"),
        ("b.tex", False, r"\$\textbackslash{}alpha\_1\$ \&"),
        ("c.svg", True, ">&amp; $2</text>"),
        ("d.svg", False, r">$\alpha_1$ &amp; \$2</text>"),
    ]:
        drawn(tmp_path / name, [r"$\alpha_1$ & \$2"], maths=maths)
        assert expected in (tmp_path / name).read_text(encoding="utf-8")


def test_a_figure_without_formulas_loads_no_library_for_them(tmp_path):
    script = "import sys, edgecasing as ec; c = ec.solve(ec.read(sys.argv[1]))\n"
    script += "for s in ('svg', 'pdf', 'tex'): ec.render(c, sys.argv[2] + '.' + s, maths=True)\n"
    script += "assert not {'ziamath', 'latex2mathml', 'bidi', 'arabic_reshaper'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script, FILES / "cjk-font.json", tmp_path / "f"], check=True)


def test_html_scripts_keep_their_level(tmp_path):
    ec.render(ec.solve(ec.read(FILES / "html-scripts.dot")), tmp_path / "h.svg")
    assert {text.text for text in ElementTree.parse(tmp_path / "h.svg").iter(f"{SVG}text")} == {"x₂", "x²", "10³"}


@pytest.mark.parametrize("suffix", ["pdf", pytest.param("tex", marks=needs("pdflatex"))])
def test_marked_scripts_are_smaller_and_shifted(tmp_path, suffix):
    path = tmp_path / f"s.{suffix}"
    assert not drawn(path, [f"H{SUBSCRIPT}E{SCRIPT_END}{SUPERSCRIPT}F{SCRIPT_END}Lₐ"])
    h, e, f, last = (characters(pdflatex(path) if suffix == "tex" else path)[letter] for letter in "HEFL")
    assert e[1] < h[1] - 1 and f[1] > h[1] + 2 and last[1] == pytest.approx(h[1], abs=0.1)
    assert e[3] - e[1] == pytest.approx(0.7 * (h[3] - h[1]), abs=0.3)


def test_marked_scripts_are_one_text_in_svg_and_go_on_over_a_line_break(tmp_path):
    drawn(tmp_path / "s.svg", [f"x{SUBSCRIPT}in\nout{SCRIPT_END} y"])
    first, second = ElementTree.parse(tmp_path / "s.svg").iter(f"{SVG}text")
    assert [(span.text, span.get("dy"), span.get("font-size")) for span in first] == [
        ("x", "0", "8"),
        ("in", "1.6", "5.6"),
    ]
    assert "".join(second.itertext()) == "out y" and [span.get("dy") for span in second] == ["1.6", "-1.6", "0"]


@needs("fc-list")
def test_any_installed_font_gives_a_missing_glyph(tmp_path, monkeypatch):
    if not cairo_text.installed_families("東"):
        pytest.skip("no font with Japanese is installed")
    monkeypatch.setattr(cairo_text, "FALLBACKS", ())
    assert not ec.render(ec.solve(ec.read(FILES / "cjk-font.json")), tmp_path / "c.pdf")["warnings"]
    assert "東京" in pdf_text(tmp_path / "c.pdf")


def test_right_to_left_text_starts_on_the_right_and_is_joined(tmp_path):
    report = ec.render(ec.solve(ec.read(FILES / "rtl.json")), tmp_path / "r.pdf")
    if any("no installed font" in warning for warning in report["warnings"]):
        pytest.skip("no font with Hebrew and Arabic is installed")
    assert not report["warnings"]
    from edgecasing.renderer.writers.right_to_left import from_the_left

    assert from_the_left("שלום (12)") == "(12) םולש" and from_the_left("مرحبا") == "\ufe8e\ufe92\ufea3\ufeae\ufee3"
    found = characters(tmp_path / "r.pdf")
    assert found["ש"][0] > found["ל"][0] > found["ם"][0]


@pytest.mark.parametrize(("suffix", "label"), [("pdf", "हिन्दी"), ("png", "שָׁלוֹם"), ("tex", "שלום"), ("svg", "שלום $x$")])
def test_text_that_a_format_cannot_shape_is_warned_of(tmp_path, suffix, label):
    assert re.search("misplaced|right-to-left", " ".join(drawn(tmp_path / f"t.{suffix}", [label], maths=True)))


def test_edge_labels_keep_away_from_crossings_and_nearest_their_own_edges():
    casing, layout = laid_out("edge-labels-at-crossing.gexf", fan=True)
    lines = layout.board.lines
    edges = [shapely.LineString(points) for points in np.split(lines.points, lines.start[1:-1])]
    crossings = shapely.multipoints(layout.board.to_page(casing.arrangement.points))
    boxes = {note.block.lines[0]: box(note) for note in layout.notes}
    for edge, name in enumerate(["nine", "one", "four"]):
        assert shapely.distance(boxes[name], edges).argmin() == edge and boxes[name].distance(crossings) > 20


def test_labels_stand_for_vertices_without_a_shape():
    _, layout = laid_out("commutative-cube.json", maths=True, vertex_shape="none")
    board, notes = layout.board, layout.notes[:8]
    assert np.array([note.anchor + note.offset for note in notes]) == pytest.approx(board.centres)
    for end in (0, 1):
        tips = shapely.points(board.lines.point_at(np.arange(12), layout.ends.tip[:, end]))
        clear = shapely.distance(tips, [box(notes[vertex]) for vertex in board.drawing.ends[:, end]])
        assert ((clear > 1.5) & (clear < 4)).all()
