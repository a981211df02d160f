"""The proof sheet of `case`."""

import io
from itertools import combinations, pairwise
from types import SimpleNamespace

import numpy as np
import pikepdf
import pypdfium2
import pytest
from finished_figures import PENTAGON, discs, lines, svg
from folders import ROOT
from pdf_files import build

import edgecasing as ec
from edgecasing.app.jobs.proof import proof_sheet
from edgecasing.drawings.errors import naming_flags
from edgecasing.figures.formats.pdf.document import PdfDocument

FINISHED = ROOT / "fixtures" / "finished"
CROSS = "2 w 20 20 m 80 80 l 20 80 m 80 20 l S "


def figure(name, fate, reason="it is a graph", crossings=1, like="", box=(20, 20, 80, 80)):
    page = int(name.split(".")[0]) - 1
    return SimpleNamespace(name=name, page=page, box=box, fate=fate, reason=reason, crossings=crossings, like=like)


def sheet(before, after, *figures):
    with naming_flags():
        return proof_sheet(PdfDocument(build(*before), "talk.pdf"), build(*after), figures)


def text(data):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(data)).split())


def placed(data):
    """For each figure on the sheet: its form's number, and its scale."""
    with pikepdf.open(io.BytesIO(data)) as pdf:
        return [
            (page.Resources.XObject[call.operands[0]].objgen, float(move.operands[0]))
            for page in pdf.pages
            for move, call in pairwise(pikepdf.parse_content_stream(page, "cm Do"))
            if str(call.operator) == "Do"
        ]


def halves(data):
    grey = np.asarray(pypdfium2.PdfDocument(data)[0].render(scale=3).to_pil().convert("L"))
    below_headings = grey[int(0.16 * len(grey)) :]
    return [(half < 100).sum() for half in np.array_split(below_headings, 2, axis=1)]


def test_what_was_changed_comes_first_and_largest():
    before = [f"{width} w 0 0 m 99 99 l S {CROSS}" for width in (1, 2, 3)]
    box = (0, 0, 100, 100)
    figures = [
        figure("1.1", "left", "it is a plot", box=box),
        figure("2.1", "doubt", "it has no vertices", box=box),
        figure("3.1", "cased", box=box),
    ]
    data = sheet(before, [*before[:2], CROSS], *figures)
    said = text(data)
    order = ["1 cased, 1 in doubt, 1 left", "3.1 before", "3.1 after: 1 crossing", "2.1 it has no vertices --take 2.1"]
    places = [said.index(words) for words in (*order, "1.1 it is a plot")]
    assert places == sorted(places)
    forms, scales = zip(*placed(data), strict=True)
    assert len(set(forms)) == 4 and scales[0] == scales[1] >= 1 and scales[3] < min(scales[:3])


def test_a_talk_shows_each_figure_large_only_once():
    slides = [CROSS, CROSS, CROSS + "30 20 m 30 80 l S", CROSS]
    figures = [
        figure(f"{n}.1", "cased", crossings=3 if n == 3 else 1, like="" if n == 3 else "3.1") for n in (1, 2, 3, 4)
    ]
    data = sheet(slides, ["1 0 0 RG " + slide for slide in slides], *figures)
    assert text(data).count("before") == 1 and "3.1 after: 3 crossings" in text(data)
    assert "1.1, 2.1, 4.1 after; a version of 3.1" in text(data) and len(placed(data)) == 3


def test_a_long_document_takes_several_pages_and_loses_no_figure():
    pages = [f"{n / 60} G {CROSS}" for n in range(60)]
    fates = ["cased", "doubt", "left"]
    data = sheet(pages, pages, *(figure(f"{n + 1}.1", fates[n % 3]) for n in range(60)))
    assert 1 < len(pypdfium2.PdfDocument(data)) < 8 and len(data) < 80_000 and "Cased, continued" in text(data)
    assert all(f"{n + 1}.1" in text(data).split() for n in range(60)) and len(placed(data)) == 80
    with pikepdf.open(io.BytesIO(data)) as pdf:
        assert [item.title for item in pdf.open_outline().root] == ["Cased", "In doubt", "Left as they are"]


def test_a_wide_figure_stands_above_its_cased_self():
    wide = build("0 50 m 500 60 l S", MediaBox=[0, 0, 500, 100])
    data = proof_sheet(PdfDocument(wide, "f.pdf"), wide, [figure("1.1", "cased", box=(0, 0, 500, 100))])
    assert [scale for _, scale in placed(data)] == [1, 1]


def test_without_figures_it_says_so(run, tmp_path):
    (source := tmp_path / "empty.pdf").write_bytes(build("", CROSS + "nonsense"))
    assert run("case", source, "-o", tmp_path / "a.pdf", "--proof", tmp_path / "p.pdf")[0] == 0
    data = (tmp_path / "p.pdf").read_bytes()
    assert len(pypdfium2.PdfDocument(data)) == 1 and "No figure was found" in text(data)
    assert "could not be read, and were left as they are: 2." in text(data)


@pytest.mark.parametrize(
    ("name", "says"), [("lattice.pdf", "abd"), ("lattice.svg", "shown as pixels"), ("matching.ipe", "only sketched")]
)
def test_every_format_shows_its_gaps(name, says, tmp_path):
    report = ec.case(FINISHED / name, tmp_path / name, proof=tmp_path / "p.pdf", margin="3pt")
    data = (tmp_path / "p.pdf").read_bytes()
    assert says in text(data) and f"1.1 after: {len(report['crossings'])} crossings" in text(data)
    before, after = halves(data)
    assert 0.7 * before < after < 0.98 * before


def test_white_strokes_on_a_transparent_page_can_be_seen(tmp_path):
    parts = lines(combinations(PENTAGON, 2), 'stroke="white"'), discs(PENTAGON, more='fill="white" stroke="none"')
    (source := tmp_path / "f.svg").write_text(svg(*parts))
    ec.case(source, tmp_path / "a.svg", proof=tmp_path / "p.pdf")
    assert min(halves((tmp_path / "p.pdf").read_bytes())) > 50_000


def test_the_same_document_gives_the_same_sheet(tmp_path):
    for name in "pq":
        ec.case(FINISHED / "lattice.pdf", tmp_path / "a.pdf", proof=tmp_path / f"{name}.pdf")
    assert (tmp_path / "p.pdf").read_bytes() == (tmp_path / "q.pdf").read_bytes()


def test_what_is_refused(run, tmp_path):
    from matplotlib.figure import Figure

    source, output = FINISHED / "lattice.pdf", tmp_path / "a.pdf"
    assert "name a .pdf file" in run("case", source, "-o", output, "--proof", tmp_path / "p.png")[2]
    assert "named twice" in run("case", source, "-o", output, "--proof", output)[2]
    with pytest.raises(ec.InputError, match="proof: axes"):
        ec.case(Figure().subplots(), proof=tmp_path / "p.pdf")
    assert not list(tmp_path.iterdir())
