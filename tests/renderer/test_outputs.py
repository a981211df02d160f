"""The five formats, and files on disk."""

import importlib
import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pypdfium2
import pytest
from PIL import Image
from pixels import Picture, rasterise
from scipy import ndimage
from specimens import awkward, regular

import edgecasing as ec

TYPED = ["a_1 & <b> 50% \\end", "Kaisermühlen", '{x}^~ #1 $5 | "q" it\'s --']
LABELS = {n: {"label": text} for n, text in enumerate(TYPED)}
FANCY = {
    "vertices": LABELS | {3: {"shape": "star", "size": 12, "fill": "gold"}},
    "edges": {1: {"dash": "dashed", "colour": "navy"}, 2: {"opacity": 0.5, "width": 3}, 5: {"head": "vee"}},
}


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def pdf_text(path):
    return pypdfium2.PdfDocument(path.read_bytes())[0].get_textpage().get_text_range()


def pdflatex(path):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    return path.with_suffix(".pdf")


def strays(a, b):
    """The share of either picture's ink that is not within two pixels of the other's."""
    a, b = (picture[: min(len(a), len(b)), : min(a.shape[1], b.shape[1])].min(axis=2) < 200 for picture in (a, b))
    return max((x & ~ndimage.binary_dilation(y, iterations=2)).sum() / x.sum() for x, y in ((a, b), (b, a)))


@pytest.fixture(params=["cairo", "cairocffi"])
def binding(request, monkeypatch):
    pytest.importorskip(request.param)
    monkeypatch.setitem(sys.modules, {"cairo": "cairocffi", "cairocffi": "cairo"}[request.param], None)
    loaded = importlib.import_module("edgecasing.renderer.writers.cairo_pages").load_cairo()
    assert loaded.__name__ == request.param


def test_pdf_has_its_width_its_text_and_its_crossings(binding, tmp_path):
    picture = Picture(ec.solve(regular(5)), tmp_path / "k.pdf", width="85mm", vertices=LABELS | {4: {"label": "αβ→"}})
    assert pypdfium2.PdfDocument(tmp_path / "k.pdf")[0].get_width() == pytest.approx(85 * 72 / 25.4, abs=1e-3)
    assert all(text in pdf_text(tmp_path / "k.pdf") for text in [*TYPED, "αβ→"])
    assert all(picture.shows(crossing) for crossing in picture.report["crossings"])


@needs("pdffonts")
@pytest.mark.parametrize("font", ["sans", "serif", "mono"])
def test_fonts_are_embedded_and_not_type_3(binding, tmp_path, font):
    ec.render(ec.solve(regular(5)), tmp_path / "k.pdf", vertices=LABELS, font=font)
    fonts = subprocess.check_output(["pdffonts", tmp_path / "k.pdf"], text=True).splitlines()[2:]
    assert fonts and all(line.split()[-5] == "yes" and "Type 3" not in line for line in fonts)


@pytest.mark.parametrize("suffix", ["pdf", "png", "eps"])
def test_cairo_formats_repeat_and_carry_no_date(binding, tmp_path, suffix):
    for name in "ab":
        ec.render(ec.solve(regular(6)), tmp_path / f"{name}.{suffix}", **FANCY)
    data = (tmp_path / f"a.{suffix}").read_bytes()
    assert data == (tmp_path / f"b.{suffix}").read_bytes() and b"CreationDate" not in data


def test_separate_runs_give_the_same_bytes(tmp_path):
    script = "import sys, networkx as nx, edgecasing as ec; G = nx.florentine_families_graph()\n"
    script += "c = ec.solve(ec.from_networkx(G, nx.circular_layout(G)))\n"
    script += "for s in ('svg', 'pdf', 'tex'): ec.render(c, sys.argv[1] + '.' + s, labels='ids', show='odd-faces')"
    for seed in "12":
        subprocess.run([sys.executable, "-c", script, tmp_path / seed], env=os.environ | {"PYTHONHASHSEED": seed})
    assert all((tmp_path / f"1.{s}").read_bytes() == (tmp_path / f"2.{s}").read_bytes() for s in ("svg", "pdf", "tex"))


def test_without_cairo_svg_works_and_pdf_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "cairo", None)
    monkeypatch.setitem(sys.modules, "cairocffi", None)
    ec.render(ec.solve(regular(5)), tmp_path / "k.svg")
    with pytest.raises(ec.InputError, match=r"k\.pdf: .*libcairo2"):
        ec.render(ec.solve(regular(5)), tmp_path / "k.pdf")
    assert [path.name for path in tmp_path.iterdir()] == ["k.svg"]


def test_svg_has_named_groups_and_live_text(tmp_path):
    ec.render(ec.solve(regular(5)), tmp_path / "k.svg", vertices=LABELS | {3: {"label": "bell\a\ud800"}})
    root = ElementTree.parse(tmp_path / "k.svg").getroot()
    assert [child.get("id") for child in root] == ["background", "edges", "vertices", "labels"]
    assert sorted(text.text for text in root[-1]) == sorted([*TYPED, "bell\ufffd"])
    names = [element.get("id") for element in root.iter() if element.get("id")]
    assert len(names) == len(set(names)) and {f"edge-{e}" for e in range(10)} <= set(names)


def test_svg_and_pdf_agree(tmp_path):
    svg, pdf = (Picture(ec.solve(regular(6)), tmp_path / name, edges=FANCY["edges"]) for name in ("k.svg", "k.pdf"))
    assert strays(svg.rgb, pdf.rgb) < 0.001


def test_png_has_its_resolution_and_real_gaps(tmp_path):
    report = ec.render(ec.solve(awkward("cross")), tmp_path / "x.png", width="2in", dpi=600, background="none")
    image, (crossing,) = Image.open(tmp_path / "x.png"), report["crossings"]
    assert image.width == 1200 and image.info["dpi"] == pytest.approx((600, 600), abs=0.1)
    pixels = np.asarray(image)
    assert pixels[pixels[..., 3] > 0, :3].max() == 0  # ink, and nothing of the background's colour
    assert ndimage.label(pixels[..., 3] > 0)[1] == 3 and len(crossing["under"]) == 1


def test_eps_stays_vector_with_translucent_edges(tmp_path):
    ec.render(ec.solve(regular(6)), tmp_path / "k.eps", **FANCY)
    data = (tmp_path / "k.eps").read_bytes()
    assert data.startswith(b"%!PS-Adobe-3.0 EPSF") and b"Fallback Image" not in data


@needs("pdflatex")
def test_tikz_compiles_alone_and_matches_the_pdf(tmp_path):
    style = {"edges": FANCY["edges"], "vertices": {3: FANCY["vertices"][3]}}
    for name in ("cairo.pdf", "tikz.tex"):
        ec.render(ec.solve(regular(7)), tmp_path / name, **style)
    cairo, tikz = rasterise(tmp_path / "cairo.pdf", 4), rasterise(pdflatex(tmp_path / "tikz.tex"), 4)
    assert cairo.shape == tikz.shape and strays(cairo, tikz) < 0.001


@needs("pdflatex")
def test_tikz_prints_labels_as_typed_alone_and_in_a_paper(tmp_path):
    with pytest.warns(ec.CasingWarning, match="pdfLaTeX shows . for 字"):
        ec.render(ec.solve(regular(5)), tmp_path / "k.tex", vertices=LABELS | {3: {"label": "α≤ą字"}}, width="120mm")
    text = pdf_text(pdflatex(tmp_path / "k.tex"))
    assert all(typed in text for typed in TYPED)
    paper = r"\documentclass{article}\usepackage{tikz}\begin{document}Before \input{k} after\end{document}"
    (tmp_path / "paper.tex").write_text(paper)
    assert re.search("Before.*50%.*after", pdf_text(pdflatex(tmp_path / "paper.tex")), re.S)


@pytest.mark.parametrize("width", [None, "40mm", "85mm"])
@pytest.mark.parametrize("suffix", ["svg", "pdf"])
def test_nothing_is_clipped(tmp_path, width, suffix):
    graph = nx.MultiDiGraph([("Wwwwwwww", "b"), ("b", "b"), ("b", "a long name at the rim"), ("c", "c"), ("c", "b")])
    casing = ec.solve(ec.from_networkx(graph, dict(zip(graph, [(0, 0), (1, 0), (1, 1), (0, 1)], strict=True))))
    grey = Picture(casing, tmp_path / f"g.{suffix}", labels="ids", width=width, stroke_width=2).grey
    assert min(grey[:3].min(), grey[-3:].min(), grey[:, :3].min(), grey[:, -3:].min()) > 250
    assert grey[:, :60].min() < 128 and grey[:, -60:].min() < 128


def test_one_unwritable_output_leaves_the_others_as_they_were(run, tmp_path):
    (tmp_path / "in.json").write_text('{"nodes": [{"id": 0, "x": 0, "y": 0}], "edges": []}')
    (tmp_path / "old.svg").write_text("old")
    code, _, err = run("render", tmp_path / "in.json", "-o", tmp_path / "old.svg", "-o", tmp_path / "no" / "new.pdf")
    assert code == 1 and "new.pdf: cannot be written" in err
    assert (tmp_path / "old.svg").read_text() == "old" and len(list(tmp_path.iterdir())) == 2
