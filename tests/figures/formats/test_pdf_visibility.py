"""A PDF gets gaps only where a viewer shows two edges cross, and is read wherever viewers read it."""

import base64
import warnings
import zlib

import numpy as np
import pikepdf
import pytest
import shapely
from pdf_files import LINE, build, form, pdfium, poppler, read, with_holes
from pikepdf import Dictionary, Name
from strokes import ZOOM, ink_at

import edgecasing as ec
from edgecasing.figures.formats.pdf import masks

DOTS = "".join(f"{x - 3} {y - 3} 6 6 re f " for x in (10, 90) for y in (10, 90))
RISING, FALLING = "10 10 m 90 90 l S ", "10 90 m 90 10 l S "


def cased(data, folder):
    """The cased file, and the warnings."""
    (folder / "a.pdf").write_bytes(data)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ec.case(folder / "a.pdf", folder / "b.pdf")
    return (folder / "b.pdf").read_bytes(), " ".join(str(each.message) for each in caught)


def with_masks(pdf, resources):
    def mask(content, kind=Name.Luminosity, **entries):
        group = Dictionary(S=Name.Transparency, CS=Name.DeviceGray)
        own = Dictionary(
            Shading=Dictionary(S=ramp), XObject=Dictionary(I=steps), ExtGState=Dictionary(A=Dictionary(ca=0.2))
        )
        return Dictionary(SMask=Dictionary(S=kind, G=form(pdf, content, Group=group, Resources=own), **entries))

    fading = Dictionary(FunctionType=2, Domain=[0, 1], C0=[1], C1=[0], N=1)
    ramp = Dictionary(
        ShadingType=2, ColorSpace=Name.DeviceGray, Coords=[15, 0, 35, 0], Function=fading, Extend=[True] * 2
    )
    size = {"Width": 4, "Height": 1, "BitsPerComponent": 8, "ColorSpace": Name.DeviceGray, "Subtype": Name.Image}
    steps = pdf.make_stream(b"\xff\0\0\xff", **size)
    resources.ExtGState = Dictionary(
        Fade=mask("/S sh"),
        Inverse=mask("/S sh", TR=fading),
        Steps=mask("100 0 0 100 0 0 cm /I Do"),
        Veil=mask("/A gs 0 0 100 100 re f", Name.Alpha),
        Off=Dictionary(SMask=Name("/None")),
        Screen=Dictionary(BM=Name.Screen),
        Multiply=Dictionary(BM=[Name.Multiply]),
    )
    resources.XObject = Dictionary(
        Group=form(pdf, f"/Off gs {FALLING}", Group=Dictionary(S=Name.Transparency)),
        Plain=form(pdf, f"/Off gs {FALLING}"),
        Photo=steps,
        Icon=pdf.make_stream(b"\xff" * 4, SMask=steps, **size),
    )
    resources.Font = Dictionary(T=Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica))


@pytest.mark.parametrize(
    ("edge", "crosses"),
    [
        (f"/Fade gs {FALLING}", False),
        (f"/Inverse gs {FALLING}", True),
        (f"/Steps gs {FALLING}", False),
        (f"/Veil gs {FALLING}", True),
        (f"1 0 0 1 40 0 cm /Fade gs 1 0 0 1 -40 0 cm {FALLING}", True),
        (f"/Fade gs /Off gs {FALLING}", True),
        (f"q /Fade gs Q {FALLING}", True),
        ("/Fade gs /Group Do", False),
        ("/Fade gs /Plain Do", True),
        (f"/Multiply gs {FALLING}", True),
        (f"{FALLING} 80 0 0 20 -0 40 cm /Photo Do", False),
        (f"{FALLING} 80 0 0 20 -0 40 cm /Icon Do", True),
        (f"q 80 0 0 20 -0 40 cm /Photo Do Q {FALLING}", True),
    ],
)
def test_a_crossing_that_masks_or_images_hide_gets_no_gap(edge, crosses, tmp_path):
    data = build(f"2 w q {edge} Q {RISING} {DOTS}", prepare=with_masks)
    written, said = cased(data, tmp_path)
    assert (written != data) == crosses and "no knowing" not in said


@pytest.mark.parametrize("rotation", [0, 90])
@pytest.mark.parametrize("mask", ["Fade", "Inverse", "Steps"])
def test_a_masked_stroke_is_shown_where_another_viewer_shows_it(mask, rotation):
    data = build(f"0.9 0.1 -0.2 1 9 0 cm /{mask} gs 4 w {FALLING}", prepare=with_masks, Rotate=rotation)
    (shape,), image = read(data).shapes, poppler(data)
    points = np.linspace(*shape.subpaths[0].route[0, ::3], 60)[1:-1]
    strength = 1 - image[(points[:, 1] * ZOOM).astype(int), (points[:, 0] * ZOOM).astype(int), 0] / 255
    shown = shapely.intersects_xy(shape.shown, *points.T)
    assert 0 < shown.sum() < len(points) and (shown != (strength > 0.25)).sum() <= 2


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("/Screen gs", "blended"),
        ("BT 7 Tr /T 40 Tf 5 70 Td (O) Tj ET", "letters"),
        ("/Fade gs", "soft mask"),
        (" ".join(f"0 {n / 9} m 100 {99 - n / 9} l 100 0 l" for n in range(200)) + " W n", "intricate"),
    ],
)
def test_a_crossing_in_doubt_is_left_with_its_cause(setting, cause, tmp_path, monkeypatch):
    monkeypatch.setattr(masks, "_MOST_MASKS", 0)
    data = build(f"2 w q {setting} {FALLING} Q {RISING} {DOTS}", prepare=with_masks)
    written, said = cased(data, tmp_path)
    assert written == data and cause in said and not read(data).shapes[1].doubt


@pytest.mark.parametrize("marking", ["/OC /L BDC {} EMC", "/OC /M BDC {} EMC", "/F Do"])
@pytest.mark.parametrize(
    ("usage", "crosses"),
    [
        ({"View": Dictionary(ViewState=Name.OFF), "Print": Dictionary(PrintState=Name.ON)}, False),
        ({"Print": Dictionary(PrintState=Name.OFF)}, False),
        ({"Zoom": Dictionary(min=4)}, False),
        ({"View": Dictionary(ViewState=Name.ON), "Export": Dictionary(ExportState=Name.OFF)}, True),
    ],
)
def test_a_layer_for_print_or_screen_alone_is_in_doubt(usage, crosses, marking, tmp_path):
    def prepare(pdf, resources):
        layer = pdf.make_indirect(
            Dictionary(Type=Name.OCG, Name="L", Usage=Dictionary(**{key: each.copy() for key, each in usage.items()}))
        )
        pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary())
        resources.Properties = Dictionary(L=layer, M=Dictionary(Type=Name.OCMD, VE=[Name.And, layer]))
        resources.XObject = Dictionary(F=form(pdf, FALLING, OC=layer))

    data = build(f"2 w {marking.format(FALLING)} {RISING} {DOTS}", prepare=prepare)
    written, said = cased(data, tmp_path)
    assert (written != data) == crosses == ("its layer" not in said) and len(read(data).shapes) == 6


TRAP = b"ab EI abcdefghijklmnopqr"


@pytest.mark.parametrize(
    ("entries", "pixels"),
    [
        ("/W 24 /CS /G", TRAP),
        ("/Width 8 /ColorSpace /DeviceRGB", TRAP),
        ("/W 8 /CS /Mine", TRAP),
        ("/W 24 /CS /G /L 24", TRAP),
        ("/W 12 /CS /G /F /A85", b"!!>EI 0123456789~>"),
        ("/W 24 /CS /G /F [/A85 /Fl]", base64.a85encode(zlib.compress(TRAP)) + b"~>"),
        ("/W 2 /CS /G /F /AHx", b"00 ff>"),
        ("/W 24 /CS /G /F /Fl", zlib.compress(TRAP, 0)),
        ("/W 24 /CS /G /F /RL", b"\x17" + TRAP + b"\x80"),
    ],
)
def test_an_inline_image_may_spell_its_own_end(entries, pixels):
    image = f"q 20 0 0 10 5 5 cm BI /H 1 /BPC 8 {entries} ID {pixels.decode('latin-1')} EI Q % \xe9\n"
    data = build(
        image + LINE, prepare=lambda _, resources: setattr(resources, "ColorSpace", Dictionary(Mine=Name.DeviceRGB))
    )
    assert read(data).images == [(5, 85, 25, 95)]
    before, after = pdfium(data), pdfium(with_holes(data))
    assert ink_at(after, (20, 50), (50, 50)) == [True, False] and (before == after)[80 * ZOOM :].all()


@pytest.mark.parametrize(
    "boxes",
    [{"CropBox": [0, 0, 0, 0]}, {"CropBox": [9, 9, 9, 50]}, {"MediaBox": [0, 0, 0, 0]}, {"CropBox": [70, 60, 0, 0]}],
)
def test_a_box_without_area_is_ignored(boxes):
    data = build(LINE, **boxes)
    page = read(data)
    assert (page.height * ZOOM, page.width * ZOOM) == pdfium(data).shape[:2]


@pytest.mark.parametrize("uses", [1, 2])
def test_names_need_not_be_unicode(uses, tmp_path):
    def prepare(pdf, resources):
        resources.XObject, resources.ExtGState = Dictionary(), Dictionary()
        resources.XObject[pikepdf.Object.parse(b"/Fm#e9")] = form(
            pdf, f"/G\xe9 gs {RISING} {FALLING} {DOTS}".replace("\xe9", "#e9")
        )
        resources.ExtGState[pikepdf.Object.parse(b"/G#e9")] = Dictionary(LW=2)

    data = build("/Fm\xe9 Do" + " 1 0 0 1 200 0 cm /Fm#E9 Do" * (uses - 1), prepare=prepare)
    assert read(data).shapes[0].pen.width == 2 and not read(data).shapes[0].numbered
    assert sorted(ink_at(pdfium(cased(data, tmp_path)[0]), (51.5, 51.5), (51.5, 48.5))) == [False, True]


def test_dashes_start_where_their_phase_says():
    assert read(build("2 0 0 2 0 0 cm [3 1] 1.5 d 0 9 m 40 9 l S")).shapes[0].dash_offset == 3
