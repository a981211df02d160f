"""A cropped page looks as it did within the crop, and holds nothing else."""

import io

import numpy as np
import pikepdf
import pypdfium2
import pytest
from pdf_files import build, form, pdfium, poppler
from pikepdf import Array, Dictionary, Name
from strokes import ZOOM

from edgecasing.drawings.colours import WHITE
from edgecasing.figures.formats.pdf.document import PdfDocument
from edgecasing.figures.sheets.frames import Frame, padded
from edgecasing.figures.sheets.pdf_crop import PdfCropper, Store
from edgecasing.figures.sheets.pdf_sheet import SheetPage, pdf_sheet
from edgecasing.renderer.scene import Scene

BOX = (30, 20, 70, 60)
FAR = "q 1 0 0 rg 2 2 6 6 re f Q "  # outside the box, however the page is turned


def resources(pdf, shared):
    courier = {"Type": Name.Font, "Subtype": Name.Type1, "BaseFont": Name.Courier}
    shared.Font = Dictionary(
        Measured=pdf.make_indirect(Dictionary(**courier, FirstChar=32, LastChar=126, Widths=[600] * 95)),
        Bare=pdf.make_indirect(Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name("/Times-Roman"))),
    )
    shared.XObject = Dictionary(
        Dot=form(pdf, "0 0 4 4 re f", BBox=[0, 0, 4, 4]),
        Whole=form(
            pdf,
            "BT /Measured 6 Tf 20 25 Td (in) Tj 0 -24 Td (out) Tj ET 0 0 m 50 50 l S",
            Matrix=[2, 0, 0, 2, 0, 0],
        ),
    )
    shared.ExtGState = Dictionary(Half=Dictionary(ca=0.5, LW=5))
    ramp = Dictionary(FunctionType=2, Domain=[0, 1], C0=[1, 0, 0], C1=[0, 0, 1], N=1)
    shading = Dictionary(ShadingType=2, ColorSpace=Name.DeviceRGB, Coords=[30, 0, 70, 0], Function=ramp)
    shared.Shading, shared.Pattern = Dictionary(Ramp=shading), Dictionary(P=Dictionary(PatternType=2, Shading=shading))
    shared.ColorSpace = Dictionary(
        Two=Array([Name.Indexed, Name.DeviceRGB, 1, b"\xff\0\0\0\0\xff"]), Own=Name.DeviceRGB
    )
    hidden = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="hidden"))
    shared.Properties = Dictionary(Off=hidden)
    pdf.Root.OCProperties = Dictionary(OCGs=[hidden], D=Dictionary(OFF=[hidden]))


def cropped(*versions, box=BOX):
    """Each stays where it was, on a page of its own."""
    store, size = Store(), PdfDocument(versions[0], "f.pdf").page_size(0)
    frame = Frame(box, *padded(box)[:2], 1)
    forms = [PdfCropper(data, "f.pdf", store).crop(0, box) for data in versions]
    return pdf_sheet([SheetPage(Scene(*size, WHITE, []), [(each, frame)]) for each in forms], store, pytest.fail)


def words(data):
    """Those that are clipped away as well."""
    return pypdfium2.PdfDocument(data)[0].get_textpage().get_text_range().split()


def streams(data):
    with pikepdf.open(io.BytesIO(data)) as pdf:
        return b"\n".join(each.read_bytes() for each in pdf.objects if isinstance(each, pikepdf.Stream))


def assert_alike(data, viewer):
    left, top, right, bottom = (ZOOM * side for side in BOX)
    before, after = (viewer(each)[top:bottom, left:right] for each in (data, cropped(data)))
    assert (before < 200).any() and (np.abs(before - after) > 90).mean() < 0.002


CONTENTS = {
    "a line through it": "3 w 0 0 m 100 100 l S",
    "state that was set for what is left out": "0 0 1 RG 4 w 0 1 m 5 1 l S 30 50 m 70 60 l S",
    "state that a restore brings back": "0 0 1 rg q 1 0 0 rg 35 45 9 9 re f Q 50 50 9 9 re f",
    "the rim of a wide stroke": "30 w 15 0 m 15 100 l S 20 w 22 0 m 22 100 l S",
    "a path that paints and clips": "0.5 g 40 50 10 10 re W f 0 g 0 55 100 2 re f",
    "markers": "q 1 0 0 1 40 50 cm /Dot Do Q q 1 0 0 1 90 5 cm /Dot Do Q q 1 0 0 1 68 60 cm /Dot Do Q",
    "a form that is partly outside": "/Whole Do",
    "transparency": "/Half gs 35 45 20 20 re f 45 55 20 20 re B",
    "shadings": "q 35 45 30 10 re W n /Ramp sh Q /Pattern cs /P scn 35 60 30 10 re f",
    "a named colour space": "/Own cs 0 0.5 0 sc 35 45 20 20 re f",
    "an inline image": "q 20 0 0 20 40 50 cm BI /W 2 /H 1 /BPC 8 /CS /Two /F /AHx ID 0001> EI Q",
    "a hidden layer": "/OC /Off BDC 30 40 40 20 re f EMC 30 70 m 70 70 l S",
    "a line of text": "BT /Measured 8 Tf 0 60 Td [(out) -2500 (in) -400 (too) -3000 (out)] TJ ET",
    "a font without widths": "BT /Bare 8 Tf 0 60 Td [(ill) -3500 (in)] TJ ET",
    "leading and quotes": "BT /Measured 8 Tf 15 TL 35 90 Td (out) Tj (a b) ' 3 1 (c d) \" T* (e) Tj ET",
    "a font from an earlier block": "BT /Measured 9 Tf 2 2 Td (out) Tj ET q BT 0 1 -1 0 50 45 Tm (in) Tj ET Q",
    "unbalanced saves": "q q 2 w 30 50 m 70 60 l S",
}


@pytest.mark.parametrize("viewer", [pdfium, poppler])
@pytest.mark.parametrize("content", CONTENTS.values(), ids=CONTENTS)
def test_the_crop_looks_as_the_page_does(content, viewer):
    assert_alike(build(FAR + content, prepare=resources), viewer)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_turned_pages_and_crop_boxes(turn):
    content = FAR + "2 w 20 30 m 90 70 l 40 80 l S BT /Measured 9 Tf 45 50 Td (in) Tj ET"
    data = build(content, prepare=resources, Rotate=turn, CropBox=[5, 0, 95, 100])
    assert_alike(data, pdfium)
    assert words(cropped(data)) == ["in"]


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("a line of text", ["in", "too"]),
        ("a form that is partly outside", ["in"]),
        ("a font from an earlier block", ["in"]),
    ],
)
def test_no_hidden_text_comes_along(name, kept):
    assert words(cropped(build(CONTENTS[name], prepare=resources))) == kept


def test_text_that_a_clip_hides_is_left_out():
    content = "q 30 40 15 40 re W n BT /Measured 6 Tf 31 50 Td (in) Tj 20 0 Td (out) Tj ET Q"
    assert words(cropped(build(content, prepare=resources))) == ["in"]


def test_ink_and_fonts_outside_are_left_out():
    scatter = "".join(f"{n / 2000} g {n % 97} 3 1 1 re f " for n in range(2000))
    sheet = cropped(build(f"{scatter} BT /Bare 8 Tf 2 2 Td (out) Tj ET 30 50 m 70 60 l S", prepare=resources))
    assert len(streams(sheet)) < 1000 and b"Times" not in streams(sheet)


def test_versions_of_a_document_share_their_fonts():
    versions = [build(f"{width} w /Whole Do 30 50 m 70 50 l S", prepare=resources) for width in (1, 2, 3)]
    sheet = cropped(*versions)
    assert streams(sheet).count(b"/Courier") == 1
    assert (pdfium(sheet, 0) < 128).sum() < (pdfium(sheet, 2) < 128).sum()
