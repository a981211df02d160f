"""Holes clipped out of a PDF's paths: within them the stroke is gone, and everywhere else nothing changes."""

import io
import shutil
import subprocess

import numpy as np
import pikepdf
import pytest
import shapely
from pdf_files import LINE, build, form, ghostscript, pdfium, poppler, read, with_gap, with_holes
from pikepdf import Dictionary, Name
from scipy import ndimage
from strokes import ZOOM, ink_at

from edgecasing.figures.document import Edit, Hole
from edgecasing.figures.formats.pdf.document import PdfDocument

# Two of them overlap, and the third has an island.
HOLES = [
    shapely.Polygon([(38, 2), (47, 2), (55, 98), (46, 98)]),
    shapely.box(44, 40, 62, 60),
    shapely.Point(78, 50).buffer(9).difference(shapely.Point(78, 50).buffer(4)),
]


def styles(pdf, resources):
    resources.ExtGState = Dictionary(A=Dictionary(CA=0.5, ca=0.5), F=Dictionary(ca=0.4), N=Dictionary(CA=0))


def pixels_in(area):
    rows, columns = np.indices((100 * ZOOM, 100 * ZOOM))
    return shapely.contains_xy(area, (columns + 0.5) / ZOOM, (rows + 0.5) / ZOOM)


@pytest.fixture(scope="module")
def regions():
    holes = shapely.union_all(HOLES)
    return pixels_in(holes.buffer(-0.5)), ~pixels_in(holes.buffer(0.5))


@pytest.mark.parametrize("render", [pdfium, poppler, ghostscript])
@pytest.mark.parametrize(
    ("content", "without_stroke"),
    [
        ("3 w 1 J [5 6] 2 d 10 50 m 30 90 60 10 90 50 c S 10 20 m 90 20 l S", "3 w 1 J [5 6] 2 d 10 20 m 90 20 l S"),
        ("0 w 10 50 m 90 51 l S", ""),
        ("3 w 10 50 m 90 52 l B", ""),
        ("3 w /A gs 10 50 m 90 50 l b*", ""),
        ("3 w 10 50 m 90 52 l 30 10 m 70 10 l 50 30 l h B", "30 10 m 70 10 l 50 30 l h f"),
        ("10 45 m 90 50 l 10 55 l f", ""),
        ("4 w 1 0 0 rg 10 10 80 80 re 30 30 40 40 re B*", "1 0 0 rg 10 10 80 80 re 30 30 40 40 re f*"),
        ("4 w /F gs 1 0 0 rg 10 10 m 90 10 l 50 90 l b", "/F gs 1 0 0 rg 10 10 m 90 10 l 50 90 l f"),
        ("6 w /A gs 1 0 0 rg 0 0 1 RG 20 20 60 60 re B", "/A gs 1 0 0 rg 20 20 60 60 re f"),
        ("6 w 20 20 60 60 re W S 0 0 1 rg 0 0 50 100 re f", "0 0 1 rg 20 20 30 60 re f"),
        ("10 50 m 4 w 90 50 l 0 1 0 RG S 10 20 m 90 20 l S", "4 w 0 1 0 RG 10 20 m 90 20 l S"),
        ("40 M 3 w 70 48 m 40 50 l 70 52 l S", ""),
        ("0 -200 30 7 9 95 cm 0.03 w 0.2 0 m 0.4 2.8 l S", ""),
        ("0.001 0 0 0.001 0 0 cm 3000 w 10000 50000 m 90000 50000 l S", ""),
    ],
)
def test_only_the_stroke_goes_and_only_in_the_holes(content, without_stroke, render, regions):
    data, (inside, outside) = build(content, prepare=styles), regions
    before, after = render(data), render(with_holes(data, *HOLES))
    bare = render(build(without_stroke, prepare=styles))
    assert np.abs(before - bare)[inside].max() > 40
    # Viewers smooth the rim of a path a little differently under a clip, so a pixel may take its neighbour's value.
    assert strays(after, bare)[inside].max() <= 4
    assert strays(after, before)[outside].max() <= 40


def strays(image, model):
    """How far each pixel lies outside the range of the model's pixels round it."""
    low, high = (bound(model, (3, 3, 1)) for bound in (ndimage.minimum_filter, ndimage.maximum_filter))
    return np.maximum(low - image, image - high).max(axis=2)


@pytest.mark.parametrize("render", [pdfium, poppler, ghostscript])
def test_a_split_line_that_was_also_filled_leaves_no_hairline(render):
    image = render(with_gap(build("3 w 10 50 m 90 52 l B")))
    assert image[:, 44 * ZOOM : 56 * ZOOM].min() == 255 and ink_at(image, (20, 50)) == [True]


def test_the_path_stays_as_written_and_the_reader_sees_the_holes():
    path = "10.00 50 m % mine\n90 +50 l B"
    data = build(f"2 w /P <</MCID 0>> BDC {path} EMC", Rotate=180, UserUnit=1)
    assert read(data).shapes[0].clippable
    written = with_holes(data, *HOLES)
    with pikepdf.open(io.BytesIO(written)) as pdf:
        content = pdf.pages[0].Contents.read_bytes().decode()
    assert content.index("BDC") < content.index("W*") < content.index(path) < content.index("Q") < content.index("EMC")
    page = read(written)
    (shape,) = page.shapes
    line = shapely.LineString([(10, 50), (90, 50)])
    assert page.cased and np.array_equal(shape.subpaths[0].route, read(data).shapes[0].subpaths[0].route)
    assert shape.clip.intersection(line).length == pytest.approx(line.difference(shapely.union_all(HOLES)).length, 1e-3)


def test_hundreds_of_holes_in_one_path_are_all_seen_again():
    holes = [shapely.Point(x, 50).buffer(0.05, quad_segs=2) for x in np.linspace(11, 89, 400)]
    (shape,) = read(with_holes(build(LINE), *holes)).shapes
    assert not shapely.intersects(shape.clip, shapely.centroid(holes)).any() and shape.clip.contains(
        shapely.Point(10, 50)
    )


def test_a_form_gets_holes_only_where_asked_and_pages_share_equal_copies():
    def prepare(pdf, resources):
        resources.XObject = Dictionary(F=form(pdf, LINE))

    data = build("/F Do 1 0 0 1 0 20 cm /F Do", "/F Do", "/F Do", prepare=prepare)
    edit = Edit({}, (), {0: [Hole(shapely.box(42, 0, 58, 100), 0)]})
    written = PdfDocument(data, "f.pdf").write({0: edit, 2: edit}, [])
    assert ink_at(pdfium(written), (20, 50), (50, 50), (50, 30)) == [True, False, True]
    assert [ink_at(pdfium(written, page), (50, 50)) for page in (1, 2)] == [[True], [False]]
    with pikepdf.open(io.BytesIO(written)) as pdf:
        assert sum(isinstance(each, pikepdf.Stream) and "/BBox" in each for each in pdf.objects) == 2


def tagged(pdf, resources):
    """Both pages draw one form, and tag its caption."""
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    content = f"{LINE} /P <</MCID 0>> BDC BT /T 9 Tf 9 9 Td (Cap) Tj ET EMC"
    figure = form(pdf, content, StructParents=0, Resources=Dictionary(Font=Dictionary(T=font)))
    resources.XObject = Dictionary(F=figure)
    root = pdf.Root.StructTreeRoot = pdf.make_indirect(Dictionary(Type=Name.StructTreeRoot))
    marked, whole = Dictionary(Type=Name.MCR, MCID=0, Stm=figure), Dictionary(Type=Name.OBJR, Obj=figure)
    root.K = [
        pdf.make_indirect(
            Dictionary(Type=Name.StructElem, S=Name.P, P=root, Pg=page.obj, K=[marked.copy(), whole.copy()])
        )
        for page in pdf.pages
    ]
    pdf.Root.MarkInfo = Dictionary(Marked=True)


@pytest.mark.parametrize("cut", [with_holes, with_gap])
def test_tags_follow_a_form_to_its_copy(cut):
    written = cut(build("/F Do", "/F Do", prepare=tagged))
    with pikepdf.open(io.BytesIO(written)) as pdf:
        drawn = [page.Resources.XObject.F.objgen for page in pdf.pages]
        named = [(each.K[0].Stm.objgen, each.K[1].Obj.objgen) for each in pdf.Root.StructTreeRoot.K]
    assert drawn[0] != drawn[1] and named == list(zip(drawn, drawn, strict=True))
    if shutil.which("pdfinfo"):
        text = subprocess.run(["pdfinfo", "-struct-text", "-"], input=written, capture_output=True, check=True).stdout
        assert text.count(b'"Cap"') == 2


@pytest.mark.parametrize("linearised", [True, False])
def test_a_file_stays_linearised_or_not(linearised):
    with pikepdf.open(io.BytesIO(with_holes(build(LINE, LINE, save={"linearize": linearised})))) as pdf:
        assert pdf.is_linearized == linearised and (not linearised or pdf.check_linearization(io.StringIO()))


def test_holes_too_are_missing_from_an_embedded_source():
    def prepare(pdf, resources):
        pdf.Root.PieceInfo = Dictionary(Ipe=Dictionary(Private=pdf.make_stream(b"<ipe/>", Type=Name.Ipe)))

    with_holes(build(LINE, prepare=prepare), warnings=(warnings := []))
    assert len(warnings) == 1 and "ipetoipe -xml" in warnings[0]
