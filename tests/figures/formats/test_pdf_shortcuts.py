"""What makes a long PDF quick to read gives the same as the long way round."""

import re
import weakref

import numpy as np
import pytest
import shapely
from pdf_files import LINE, build, form, read
from pikepdf import Dictionary, Name

from edgecasing.figures.document import Edit, Hole, UnreadablePage
from edgecasing.figures.formats.pdf import steps
from edgecasing.figures.formats.pdf.document import PdfDocument
from edgecasing.figures.formats.pdf.text import Font, TextStyle

PIECES = [
    *["# # m # # l S", "# # m # # # # # # c h B*", "# # # # re W n", "# # # # re f", "# # m", "# # l", "S", "b", "h"],
    *["# # m # # # # v # # # # y s", "# # # m # # l S", "q", "Q", "1 0 0 1 # # cm", "# w", "# # # RG", "[# #] # d"],
    *["[]0 d", "/G gs", "BT", "ET", "/T # Tf", "# # Td", "# Tc", "# Tw", "(a b\\) c) Tj", "[(a)#(\\101 )#<41 4>]TJ"],
    *[
        "((a) b) Tj",
        "<5c6e> Tj",
        "[<5c6e>(\\n)]TJ",
        "(x) '",
        "% # # m (\n",
        "/P<</A[1]>>BDC",
        "EMC",
        "/F Do",
        "true # w",
    ],
]


def random_content(rng):
    def number(_):
        return rng.choice(["%.1f", "%.0f", "%+.2f", "%.0f.", "%.1f-5"], p=[0.4, 0.3, 0.1, 0.19, 0.01]) % rng.uniform(
            0, 90
        )

    spaces = rng.choice(list(b" \n\r\0"), 60, p=[0.5, 0.4, 0.08, 0.02])
    pieces = zip(rng.choice(PIECES, 60), spaces, strict=True)
    return "".join(re.sub("#", number, piece) + chr(space) for piece, space in pieces)


def resources(pdf, resources):
    resources.ExtGState, resources.XObject = Dictionary(G=Dictionary(CA=0.5)), Dictionary(F=form(pdf, LINE))


def described(page):
    shapes = [
        (
            [(route.tolist(), closed) for route, closed in each.subpaths],
            each.pen,
            each.fill,
            each.clip,
            each.source[1:3],
        )
        for each in page.shapes
    ]
    return shapes, page.texts


@pytest.mark.parametrize("seed", range(30))
def test_plain_operations_are_read_as_the_general_parser_reads_them(seed, monkeypatch):
    data = build(random_content(np.random.default_rng(seed)) * 2, prepare=resources)
    quick = described(read(data))
    monkeypatch.setattr(steps, "_PLAIN", re.compile(b"(?!)"))
    assert quick[0] and quick == described(read(data))


@pytest.mark.parametrize(
    ("style", "parts", "runs", "advance"),
    [
        ({}, [b"ab c"], [[0, 19.3]], 19.3),
        ({"word_spacing": 3}, [b" ab  c "], [[5.8, 16.8], [28.4, 33.9]], 39.7),
        ({"letter_spacing": 1}, [b"ab", -1000.0, b"", b"c"], [[0, 12], [23, 28.5]], 29.5),
        ({"letter_spacing": 5, "percent_width": 200}, [b"ab"], [[0, 11], [21, 32]], 42),
    ],
)
def test_text_is_measured_word_by_word(style, parts, runs, advance):
    found, width = TextStyle(Font(None), 10, **style).extents(parts)
    assert np.array(found) == pytest.approx(np.array(runs)) and width == pytest.approx(advance)


@pytest.mark.parametrize(
    ("content", "may_cross"),
    [
        ("", False),
        ("BT /T 9 Tf [(10 10 m 90 90 l S)5(10 90 m 90 10 l S)] TJ ET", False),
        (f"1 g 0 0 100 100 re f 0 g {LINE} 10 20 80 1 re f 20 60 30 20 re S", False),
        (f"{LINE} 50 10 m 50 90 l S", True),
        (f"{LINE} 50 10 m 50 49 l S 50 51 m 50 90 l S", True),
        ("10 50 m 90 50 l 50 10 m 50 90 l S", True),
        ("10 50 m 90 50 l 50 10 l 50 90 l S", True),
        ("10 10 m 150 90 -50 90 90 10 c S", True),
        ("10 48 m 90 50 l 10 52 l f 48 10 m 50 90 l 52 10 l f", True),
        ("/F Do 0 1 1 0 0 0 cm /F Do", True),
        ("1 unknown", True),
    ],
)
def test_a_glance_passes_only_over_pages_where_nothing_crosses(content, may_cross):
    assert PdfDocument(build(content, prepare=resources), "f.pdf").may_have_crossings(0) == may_cross


def test_damage_that_a_glance_met_is_still_reported():
    data = build("/F Do", prepare=resources, save={"compress_streams": False}).replace(b"/BBox [", b"/BBox )")
    document = PdfDocument(data, "f.pdf")
    assert document.may_have_crossings(0)
    with pytest.raises(UnreadablePage, match="damaged"):
        document.page(0)


def test_fingerprints_are_equal_for_pages_that_draw_the_same():
    def prepare(pdf, resources):
        same, other = form(pdf, LINE), form(pdf, "")
        for page, drawn in zip(pdf.pages, [same, same, other, same, same], strict=True):
            page.Resources = Dictionary(XObject=pdf.make_indirect(Dictionary(F=drawn)), ProcSet=[Name.PDF])
        pdf.pages[3].Rotate = 180

    document = PdfDocument(build(*["/F Do"] * 4, "2 w /F Do", prepare=prepare), "f.pdf")
    prints = [document.fingerprint(number) for number in range(5)]
    assert prints[0] == prints[1] and len(set(prints)) == 4


def test_pages_are_not_kept_and_are_written_the_same_all_the_same():
    data = build(*[f"BT /T 9 Tf (a) Tj ET /F Do 0 1 1 0 0 0 cm {LINE}"] * 9, prepare=resources)
    document, edits = PdfDocument(data, "f.pdf"), {0: Edit({}, (), {1: [Hole(shapely.box(0, 45, 99, 55), 0)]})}
    first, written = weakref.ref(document.page(0)), document.write(edits, [])
    for number in range(9):
        document.page(number)
    assert first() is None and document.write(edits, []) == written
