"""The PDF adapter: what it reads against what pdfium paints, and what it writes by its pixels."""

import io
import zlib

import numpy as np
import pikepdf
import pytest
import shapely
from pdf_files import LINE, build, form, pdfium, poppler, read, with_gap
from pikepdf import Dictionary, Name
from strokes import ZOOM, changed, cut, ink_at, on_strokes, split

import edgecasing as ec
from edgecasing.drawings.colours import Colour
from edgecasing.drawings.errors import InputError
from edgecasing.figures import limits
from edgecasing.figures.document import Edit, UnreadablePage
from edgecasing.figures.formats.pdf.document import PdfDocument
from edgecasing.renderer import scene


def random_path(rng):
    def points(count):
        return " ".join(rng.choice(["%.2f", "%+.1f", "%.0f."]) % x for x in rng.uniform(-22, 22, 2 * count))

    steps = [f"{points(1)} m {points(1)} l"]
    for operator in rng.choice(["l", "c", "v", "y", "re", "h", "m"], rng.integers(1, 5)):
        count = {"l": 1, "c": 3, "v": 2, "y": 2, "re": 2, "h": 0, "m": 1}[operator]
        steps.append(f"{points(count)} {operator}" + f" {points(1)} m {points(1)} l" * (operator in ("re", "h", "m")))
    return rng.choice([" ", "\r\n", " % S (\n", "\t"]).join(steps)


@pytest.mark.parametrize("seed", range(40))
def test_random_paths_lie_on_their_ink_and_survive_splitting(seed):
    rng = np.random.default_rng(seed)
    outer, inner = (np.r_[np.eye(2).ravel() + rng.uniform(-0.2, 0.2, 4), rng.uniform(-4, 4, 2)] for _ in range(2))
    scale = 10.0 ** rng.integers(-2, 3)

    def prepare(pdf, resources):
        content = (
            f"{scale} 0 0 {scale} 0 0 cm {1 / scale} 0 0 {1 / scale} 0 0 cm {random_path(rng)} {rng.choice(list('Ss'))}"
        )
        resources.XObject = Dictionary(F=form(pdf, content, Matrix=inner.round(3).tolist()))

    data = build(
        ["q 9 0 0 9 0 0 cm Q 1 0 0 1 50 50", f"cm {' '.join(map(str, outer.round(3)))} cm 1.5 w 1 j 1 J", "/F Do"],
        prepare=prepare,
        CropBox=[-20, 3, 97, 100],
        Rotate=int(rng.choice([0, 90, 180, 270, -90])),
    )
    document, before = PdfDocument(data, "f.pdf"), pdfium(data)
    page = document.page(0)
    assert (page.height * ZOOM, page.width * ZOOM) == before.shape[:2]
    assert on_strokes(page, before)
    assert not changed(before, pdfium(document.write({0: split(page, rng)}, [])))


@pytest.mark.parametrize("render", [pdfium, poppler])
@pytest.mark.parametrize(
    "content",
    [
        "2 w [5 3] 2 d 10 50 m 90 50 l S 10 20 m 90 20 l S",
        "2 w [4] 0 d 10 50 m 30 90 60 10 90 50 c 90 90 l 20 20 m 80 20 l S",
        "1 0 0 3 0 0 cm [5 3 1] 1 d 10 5 m 90 30 l S",
        "2 w [7 4] 0 d 20 20 60 50 re S",
        "2 w /D gs 10 50 m 90 60 l S",
        "2 w 1 0 0 rg 10 10 80 80 re 30 30 40 40 re B*",
        "2 w 1 j 1 0 0 rg 10 10 m 90 10 l 50 90 l b",
        "6 w 20 20 60 60 re W S 0 0 1 rg 0 0 50 100 re f",
        "10 50 m 4 w 90 50 l 0 1 0 RG S 10 20 m 90 20 l S",
        "4 w 1 J 10 50 m 90 50 l 40 20 m 40 20 l S",
        "5 w /A gs 10 10 m 90 90 l 10 90 m 90 10 l S",
    ],
)
def test_splitting_keeps_dashes_fills_clips_and_state(content, render):
    def prepare(pdf, resources):
        resources.ExtGState = Dictionary(D=Dictionary(D=[[6, 2], 3]), A=Dictionary(CA=0.4))

    data = build(content, prepare=prepare)
    document = PdfDocument(data, "f.pdf")
    written = document.write({0: split(document.page(0), np.random.default_rng(1))}, [])
    assert written != data and not changed(render(data), render(written))


def test_a_gap_shows_the_fill_and_marks_the_page():
    data = build("1 0 0 rg 4 w 10 50 m 90 50 l 90 90 l 10 90 l B")
    written = with_gap(data)
    assert pdfium(written)[49 * ZOOM, 50 * ZOOM].tolist() == [255, 0, 0]
    assert ink_at(pdfium(written), (20, 51), (50, 51), (80, 51)) == [True, False, True]
    assert read(written).cased and not read(data).cased


def test_the_pen_is_as_it_is_seen():
    def prepare(pdf, resources):
        tint = Dictionary(FunctionType=2, Domain=[0, 1], C0=[1, 1, 1], C1=[0, 0, 1], N=1)
        resources.ColorSpace = Dictionary(
            S=[Name.Separation, Name.Spot, Name.DeviceRGB, tint], I=[Name.Indexed, Name.DeviceRGB, 1, b"\0\0\0\0\xff\0"]
        )
        resources.ExtGState = Dictionary(A=Dictionary(CA=0.5, ca=0.5, LW=3, LC=2))
        resources.XObject = Dictionary(G=form(pdf, f"/A gs {LINE}", Group=Dictionary(S=Name.Transparency)))

    line = "10 10 m 20 10 l S"
    content = f"q 2 0 0 2 0 0 cm [3] 0 d 1 J 0 1 1 0 K {line} Q 0 w /S CS 1 SCN {line} /I CS 1 SC /A gs {line} /G Do"
    pens = [shape.pen for shape in read(build(content + f" 1 0 0 4 0 0 cm {line}", prepare=prepare)).shapes]
    assert pens[0] == ((1, 0, 0, 1), 2, (6, 6), "round")
    assert pens[1].colour == (0, 0, 1, 1) and 0 < pens[1].width < 0.5
    assert pens[2] == ((0, 1, 0, 0.5), 3, (), "square")
    assert pens[3].colour.alpha == 0.25
    assert pens[4].width == pytest.approx(12)


def test_sizes_are_inherited_and_follow_the_user_unit():
    def prepare(pdf, resources):
        page = pdf.pages[0].obj
        resources.XObject = Dictionary(F=form(pdf, LINE))
        pdf.Root.Pages.MediaBox, pdf.Root.Pages.Resources = [10, 0, 110, 80], resources
        del page.MediaBox, page.Resources

    data = build("/F Do", prepare=prepare, UserUnit=2)
    page = read(data)
    assert (page.width, page.height, page.shapes[0].pen.width) == (200, 160, 4)
    assert page.shapes[0].subpaths[0].route[0, 0].tolist() == [0, 60]
    assert ink_at(pdfium(with_gap(data)), (10, 30), (40, 30)) == [True, False]


def test_clips_and_shadings():
    def prepare(pdf, resources):
        resources.XObject = Dictionary(F=form(pdf, LINE, BBox=[0, 0, 50, 100]))

    ring = "10 10 80 80 re 30 30 40 40 re"
    content = f"q {ring} W* n {LINE} {LINE} /F Do Q q {ring} W n {LINE} /Ball sh Q {LINE}"
    shapes = read(build(content, prepare=prepare)).shapes
    assert [shape.clip and shape.clip.area for shape in shapes] == [4800, 4800, 2400, 6400, 6400, None]
    assert shapes[0].clip is shapes[1].clip
    assert shapes[4].fill and shapely.Polygon(shapes[4].subpaths[0].route[:, 0]).area == 6400


@pytest.mark.parametrize("own_resources", [True, False])
def test_a_form_is_cut_only_where_it_was_asked(own_resources):
    def prepare(pdf, resources):
        inner = form(pdf, LINE)
        entries = {"Resources": Dictionary(XObject=Dictionary(I=inner))} if own_resources else {}
        resources.XObject = Dictionary(F=form(pdf, "/I Do", **entries), I=inner)

    data = build("/F Do 1 0 0 1 0 20 cm /F Do 1 0 0 1 0 20 cm /I Do", "/F Do", prepare=prepare)
    for shape in range(3):
        written = with_gap(data, shape)
        assert ink_at(pdfium(written), (50, 50), (50, 30), (50, 10)) == [number != shape for number in range(3)]
        assert (pdfium(written, 1) == pdfium(data, 1)).all() and not read(written, 1).cased
    written = with_gap(data, number=1)
    assert ink_at(pdfium(written, 1), (20, 50), (50, 50)) == [True, False]
    assert (pdfium(written) == pdfium(data)).all()


def test_a_cased_figure_in_a_paper_is_left_alone_and_others_are_not():
    def prepare(pdf, resources):
        with pikepdf.open(io.BytesIO(with_gap(build(LINE)))) as figure:
            resources.XObject = Dictionary(F=form(pdf, figure.pages[0].Contents.read_bytes().decode()))

    data = build(f"/F Do {LINE}", "/F Do", prepare=prepare)
    assert [shape.editable for shape in read(data).shapes] == [False, True]
    assert not read(data).cased and read(data, 1).cased


def test_hidden_layers_are_absent():
    def prepare(pdf, resources):
        on, off = (pdf.make_indirect(Dictionary(Type=Name.OCG, Name=name)) for name in ("édges", "draft"))
        pdf.Root.OCProperties = Dictionary(OCGs=[on, off], D=Dictionary(OFF=[off]))
        both = Dictionary(Type=Name.OCMD, OCGs=[on, off], P=Name.AllOn)
        resources.Properties = Dictionary(A=on, B=off, C=both, D=Dictionary(Type=Name.OCMD, VE=[Name.Not, off]))
        resources.XObject = Dictionary(F=form(pdf, LINE, OC=off))

    content = "".join(f"/OC /{key} BDC /P <</MCID 0>> BDC EMC {LINE} EMC " for key in "ABCD")
    assert [shape.layers for shape in read(build(content + "/F Do", prepare=prepare)).shapes] == [("édges",), ()]


@pytest.mark.parametrize("font_type", [3, 42])
def test_text_boxes_and_markers_from_matplotlib(font_type):
    import matplotlib
    from matplotlib.figure import Figure

    figure, output = Figure((2, 2)), io.BytesIO()
    figure.text(0.3, 0.6, "AB12", size=14, rotation=90)
    axes = figure.add_axes((0, 0, 1, 0.3))
    axes.plot(range(5), "o")
    axes.set_axis_off()
    with matplotlib.rc_context({"pdf.fonttype": font_type}):
        figure.savefig(output, format="pdf")
    page = read(output.getvalue())
    rows, columns = np.nonzero(pdfium(output.getvalue())[: 80 * ZOOM].max(axis=2) < 128)
    ink = np.array([columns.min(), rows.min(), columns.max(), rows.max()]) / ZOOM
    assert shapely.total_bounds([shapely.box(*box) for box in page.texts]) == pytest.approx(ink, abs=1.8)
    assert sum(bool(shape.pen and shape.fill) for shape in page.shapes) == 5


def test_labels_on_one_baseline_strings_and_inline_images():
    content = (
        r"BT /F 10 Tf 10 50 Td [(a) -4000 (\) S \(b)] TJ 3 Tr (unseen) Tj ET "
        "q 20 0 0 10 5 5 cm BI /W 8 /H 1 /CS /G /BPC 8 ID \xff EI \x01(\x02\nEI Q " + LINE
    )
    page = read(build(content))
    assert [box[0] for box in page.texts] == pytest.approx([10, 55.5])
    assert page.images == [(5, 85, 25, 95)] and len(page.shapes) == 1


def test_everything_else_stays_and_writing_repeats():
    def prepare(pdf, resources):
        pdf.docinfo.Title = "Mine"
        link = Dictionary(Subtype=Name.Link, Rect=[0, 0, 9, 9], Dest=[pdf.pages[1].obj, Name.Fit])
        pdf.pages[0].Annots = [pdf.make_indirect(link)]
        pdf.Root.Metadata = pdf.make_stream(b"<odd/>", Type=Name.Metadata, Subtype=Name.XML)

    head, tail = "% mine\n1.00  0 0 RG", "\nBT /F 9 Tf (a\\051) Tj ET"
    data = build(f"{head} 10 50 m 90 50 l S{tail}", LINE, prepare=prepare)
    document, warnings = PdfDocument(data, "f.pdf"), []
    edits = [{0: Edit({0: cut(document.page(0).shapes[0], gap)})} for gap in ((0.4, 0.6), (0.1, 0.2))]
    written = document.write(edits[0], warnings)
    assert document.write(edits[1], []) != written == document.write(edits[0], []) == with_gap(data)
    assert document.write({}, warnings) == data and not warnings
    with pikepdf.open(io.BytesIO(written)) as pdf:
        content = pdf.pages[0].Contents.read_bytes().decode()
        assert head in content and content.endswith(tail)
        assert pdf.pages[1].Contents[0].read_bytes().decode() == LINE
        assert pdf.pages[0].Annots[0].Dest[0].objgen == pdf.pages[1].obj.objgen
        assert pdf.docinfo.Title == "Mine" and pdf.Root.Metadata.read_bytes() == b"<odd/>"


@pytest.mark.parametrize("render", [pdfium, poppler])
def test_the_overlay_lies_on_top_whatever_state_the_page_ends_in(render):
    data, red = build("3 0 0 3 0 0 cm q q 0 0 1 1 re W n", Rotate=90), Colour(1, 0, 0, 0.5)
    marks = [scene.Disc(10, 10, 5, scene.Paint(fill=red)), scene.Text(50, 80, "88", 20, 30, Colour(0, 0, 0))]
    written = PdfDocument(data, "f.pdf").write({0: Edit({}, [scene.Group("g", marks, (10, 0))])}, [])
    image = render(written)
    assert image[10 * ZOOM, 20 * ZOOM] == pytest.approx([255, 127, 127], abs=2)
    rows, columns = np.nonzero(image.max(axis=2) < 128)
    assert np.array([columns.mean(), rows.max()]) / ZOOM == pytest.approx([60, 80], abs=1.5)
    assert not read(written).cased


@pytest.mark.parametrize("program", ["ipetoipe -xml", "Illustrator", "draw.io", "signature"])
def test_embedded_sources_and_signatures_are_pointed_out(program):
    def prepare(pdf, resources):
        if program == "Illustrator":
            pdf.pages[0].PieceInfo = Dictionary(Illustrator=Dictionary())
        elif program == "draw.io":
            pdf.docinfo.Subject = pikepdf.String("\ufeff%3Cmxfile%3E".encode("utf-16-be"))
        elif program == "signature":
            pdf.Root.AcroForm = Dictionary(Fields=[Dictionary(FT=Name.Sig, V=Dictionary())])
        else:
            pdf.Root.PieceInfo = Dictionary(Ipe=Dictionary(Private=pdf.make_stream(b"<ipe/>", Type=Name.Ipe)))

    warnings = []
    with_gap(build(LINE, prepare=prepare), warnings=warnings)
    assert len(warnings) == 1 and program in warnings[0]


def forms_within_forms(depth, uses):
    def prepare(pdf, resources):
        inner = form(pdf, LINE)
        for _ in range(depth - 1):
            inner = form(pdf, "/F Do " * uses, Resources=Dictionary(XObject=Dictionary(F=inner)))
        resources.XObject = Dictionary(F=inner)

    return build("/F Do", prepare=prepare)


def test_forms_may_be_nested_to_the_limit():
    assert len(read(with_gap(forms_within_forms(limits.NESTING, 1))).shapes[0].subpaths) == 2


def recursive(pdf, resources):
    resources.XObject = Dictionary(F=form(pdf, "/F Do"))


def packed(data):
    def prepare(pdf, resources):
        pdf.pages[0].Contents = pdf.make_stream(data, Filter=Name.FlateDecode)

    return build("", prepare=prepare, save={"compress_streams": False})


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: build(LINE, save={"encryption": pikepdf.Encryption(user="u"), "static_id": False}), "qpdf --decrypt"),
        (lambda: build(LINE, save={"encryption": pikepdf.Encryption(owner="o"), "static_id": False}), "qpdf --decrypt"),
        (lambda: build(LINE)[:-60], "damaged"),
        (lambda: b"", "damaged"),
        (lambda: build(), "no pages"),
        (lambda: build("10 m"), "page 1: .*'m'"),
        (lambda: build("(open"), "not closed"),
        (lambda: build("[" * 999), "damaged"),
        (lambda: packed(zlib.compress(LINE.encode() * 50)[:-12]), "damaged"),
        (lambda: packed(zlib.compress(b" " * 3_000_000)), "unpacks to more than"),
        (lambda: build(*[" " * 600_000] * 2), "page 2: it unpacks"),
        (lambda: build("/F Do", prepare=recursive), "draws itself"),
        (lambda: forms_within_forms(limits.NESTING + 1, 1), "nested more than"),
        (lambda: forms_within_forms(30, 4), "repeat more than"),
        (lambda: forms_within_forms(3, 30), "repeat more than"),
    ],
)
def test_refusals(make, cause, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr(limits, "REPEATS", 2000)
    data = make()
    with pytest.raises(InputError, match=rf"^f\.pdf: .*{cause}"):
        document = PdfDocument(data, "f.pdf")
        for number in range(document.page_count):
            document.page(number)
    assert pikepdf.settings.get_qpdf_limits()["flate_max_memory"] == 0


@pytest.mark.parametrize("fault", ["10 m", "(open", "/F Do", "q Q " * 30])
def test_a_page_that_cannot_be_read_leaves_the_others_usable(fault, monkeypatch):
    monkeypatch.setattr(limits, "OPERATORS", 50)
    document = PdfDocument(build(fault, LINE, prepare=recursive), "f.pdf")
    with pytest.raises(UnreadablePage, match=r"^f\.pdf: page 1: "):
        document.page(0)
    assert document.page_size(0) == (100, 100)
    written = document.write({1: Edit({0: cut(document.page(1).shapes[0], (0.4, 0.6))})}, [])
    assert ink_at(pdfium(written, 1), (20, 50), (50, 50)) == [True, False]


def specimen():
    def prepare(pdf, resources):
        layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="a"))
        tint = Dictionary(FunctionType=2, C0=[1], C1=[0])
        pdf.Root.OCProperties = Dictionary(D=Dictionary(ON=[layer]))
        resources.XObject = Dictionary(F=form(pdf, "[2 1] 0 d 0 0 m 9 9 20 9 30 0 c b", Matrix=[1, 0, 0, 1, 5, 5]))
        resources.Font = Dictionary(
            T=Dictionary(Subtype=Name.Type0, DescendantFonts=[Dictionary(W=[1, [500], 2, 9, 600])])
        )
        resources.ColorSpace = Dictionary(S=[Name.Separation, Name.A, Name.DeviceGray, tint])
        resources.ExtGState, resources.Properties = Dictionary(G=Dictionary(CA=0.5, D=[[1], 0])), Dictionary(L=layer)

    content = f"q 5 5 80 80 re W n /G gs /S CS 1 SC /OC /L BDC {LINE} EMC 2 0 0 2 1 1 cm /F Do /F Do Q"
    content += " BT /T 9 Tf <0001> Tj ET"
    return build(content, prepare=prepare, save={"compress_streams": False}, Rotate=90)


def test_mutated_files_give_a_figure_or_a_refusal(capfd):
    rng, original, outcomes = np.random.default_rng(0), specimen(), set()
    for _ in range(400):
        data = bytearray(original)
        for place in rng.integers(len(data), size=rng.integers(1, 4)):
            data[place] = rng.choice(list(b"0019-. /[]<(qQ\xff"))
        try:
            document = PdfDocument(bytes(data), "f.pdf")
            written = document.write({0: split(document.page(0), rng)}, [])
        except InputError as error:
            assert str(error).startswith("f.pdf: ") and str(error).isprintable()
            outcomes.add("refused")
        else:
            assert len(read(written).shapes) >= len(document.page(0).shapes)
            outcomes.add("read")
    assert outcomes == {"read", "refused"} and not capfd.readouterr().err


def test_every_page_is_cased_and_only_once(tmp_path):
    dots = "".join(f"{x - 3} {y - 3} 6 6 re f " for x in (10, 90) for y in (10, 90))
    cross = f"10 10 m 90 90 l S 10 90 m 90 10 l S {dots}"
    (tmp_path / "a.pdf").write_bytes(build(cross, LINE, cross))
    ec.case(tmp_path / "a.pdf", tmp_path / "b.pdf", margin=4, take="all")
    ec.case(tmp_path / "b.pdf", tmp_path / "c.pdf", margin=4, take="all")
    written = (tmp_path / "b.pdf").read_bytes()
    for number in (0, 2):
        assert sorted(ink_at(pdfium(written, number), (52, 52), (52, 48))) == [False, True]
    assert (tmp_path / "c.pdf").read_bytes() == written
