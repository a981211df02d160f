"""The Ipe adapter: what it reads and writes, against what Ipe's own `iperender` paints."""

import re

import numpy as np
import pytest
from ipe_files import LINE, build, read, render, saved_by_ipe
from strokes import ZOOM, changed, cut, ink_at, on_strokes, split, stretch

import edgecasing as ec
from edgecasing.drawings.colours import Colour
from edgecasing.drawings.errors import InputError
from edgecasing.figures import limits
from edgecasing.figures.document import Edit
from edgecasing.figures.formats.ipe.document import IpeDocument
from edgecasing.renderer import scene


def with_gap(data, shape=0, gap=(0.4, 0.6), warnings=None):
    document = IpeDocument(data, "f.ipe")
    edit = Edit({shape: cut(document.page(0).shapes[shape], gap)})
    return document.write({0: edit}, [] if warnings is None else warnings)


def random_path(rng, operator):
    def points(count):
        return " ".join(f"{x:.2f}" for x in rng.uniform(-25, 25, 2 * count))

    count = rng.integers(1, 7)
    if operator == "a":
        matrix, angles = np.diag(rng.choice([-16, 20], 2)) + rng.integers(-5, 5, (2, 2)), rng.uniform(0, 6, 2)
        (x, u), (y, v) = (matrix @ [np.cos(angles), np.sin(angles)]).round(3)
        return f"{x} {y} m {' '.join(map(str, matrix.T.ravel()))} 0 0 {u} {v} a"
    return {
        "l": f"{points(1)} m {points(1)} l {points(1)} l {points(1)} l" + " h" * (count % 2),
        "e": f"{count + 15} 3 -5 {count + 10} 2 1 e",
        "u": f"{points(count + 2)} u",
        "q": f"{points(1)} m {points(2)} q",
        "C": f"{points(1)} m {points(count)} 0.6 C",
        "L": f"{points(1)} m {points(5)} * {points(2)} L",
    }.get(operator, f"{points(1)} m {points(count)} {operator}")


@pytest.mark.parametrize("seed", range(36))
def test_random_paths_lie_on_their_ink_and_survive_splitting(seed):
    rng = np.random.default_rng(seed)

    def placed():
        linear = np.diag(rng.choice([-1, 1], 2)).ravel() + rng.uniform(-0.25, 0.25, 4)
        mode = rng.choice(["affine", "affine", "rigid", "translations"])
        return f'matrix="{" ".join(map(str, linear.round(3)))} 2 -3" transformations="{mode}"'

    path = f'<path {placed()} stroke="black" pen="fat" cap="1">{random_path(rng, "laeuqcsCL"[seed % 9])}</path>'
    layout = '<layout paper="110 100" origin="55 45" frame="10 10" crop="no"/>'
    plain = build(f"<group {placed()}>{path}</group>", style=layout)
    assert on_strokes(read(plain), render(plain))

    # Ipe strokes a curved arrowhead with the path's dashes, whose phase is then free to differ.
    looks = b'arrow="normal/large" dash="dashed"' if seed % 2 else b'arrow="arc/large"'
    data = plain.replace(b'cap="1"', looks + b' rarrow="mid-normal/normal"')
    document = IpeDocument(data, "f.ipe")
    written = document.write({0: split(document.page(0), rng)}, [])
    assert written != data and not changed(render(data), render(written))


@pytest.mark.parametrize(
    "path",
    [
        '<path pen="2" arrow="normal/large">10 10 m 90 10 l 90 60 l</path>',
        '<path stroke="black" pen="2" arrow="normal/large">10 10 m 90 10 l 10 50 m 90 50 l</path>',
        '<path stroke="black" arrow="normal/large">10 10 m 40 90 90 50 90 50 c</path>',
        '<path matrix="1 0 0 3 0 0" stroke="sea" arrow="mid-normal/large">10 5 m 50 5 l 50 30 l</path>',
        '<path stroke="black" fill="sea" pen="2" dash="[5] 2">10 10 m 90 10 l 50 90 l h</path>',
        '<path stroke="black" fill="sea" pen="2" rarrow="9">10 10 m 90 10 l 50 90 l</path>',
        '<path stroke="black" pen="5" opacity="50%">10 10 m 90 90 l 10 90 m 90 10 l</path>',
        "<path stroke = 'black' pen='2' custom='a > b & c'>10 50 m 90 50 l</path>",
        f'<group clip="0 0 m 50 0 l 50 99 l 0 99 l h">{LINE}</group>',
    ],
)
def test_splitting_keeps_arrows_dashes_and_fills(path):
    document = IpeDocument(build(path), "f.ipe")
    written = document.write({0: split(document.page(0), np.random.default_rng(3))}, [])
    assert read(written).cased and not changed(render(build(path)), render(written))


def test_an_arrow_stays_when_its_end_of_the_path_goes():
    document = IpeDocument(build(LINE.replace(">", ' arrow="normal/large">', 1)), "f.ipe")
    written = document.write({0: Edit({0: [stretch(document.page(0).shapes[0], 0, 0, 0.5)]})}, [])
    assert ink_at(render(written), (45, 50), (45, 52), (60, 50), (82, 52)) == [True, False, False, True]


def test_names_take_their_values_from_the_last_sheet():
    looks = 'stroke="sea" pen="fat" dash="dashed" opacity="50%" arrow="normal/large" rarrow="x/y"'
    data = build(
        f'<path matrix="3 0 0 3 0 0" {looks}>1 1 m 9 9 l</path><path pen="unknown" cap="0">1 1 m 9 9 l</path>'
        '<use matrix="5 0 0 5 0 0" name="mark/disk(sx)" pos="4 4" size="normal" stroke="0.5"/><use name="unknown"/>',
        style='<pen name="fat" value="3"/><pathstyle cap="1"/>',
    )
    edge, plain, mark = read(data).shapes
    assert edge.pen == ((0, 0.5, 1, 0.5), 3, (4, 3), "round") and edge.arrowheads == (7, 10)
    assert plain.pen == ((0, 0, 0, 1), 0.4, (), "butt")
    assert (mark.role, mark.editable, mark.fill) == ("vertex", False, (0.5, 0.5, 0.5, 1))
    assert mark.subpaths[0].route[0, 0] == pytest.approx([21.8, 80])


def test_text_and_images():
    page = read(
        build(
            '<text matrix="2 0 0 2 0 0" transformations="translations" pos="10 10" type="label" width="8" height="6"'
            ' depth="2" halign="center" valign="baseline">$y$</text>'
            '<text pos="50 50" type="minipage" width="30" height="10" depth="4">a</text>'
            r'<text pos="0 0" type="label">$\alpha$</text><image rect="1 2 11 22" bitmap="1"/>'
        )
    )
    assert page.texts[:2] == [(16, 74, 24, 82), (50, 50, 80, 64)] and page.texts[2][2] == pytest.approx(5.5)
    assert page.images == [(1, 78, 11, 98)]


def test_only_the_cut_path_changes_and_writing_repeats():
    data = build(f"<!-- é -->{LINE}<text pos='1 1'>a &amp; b</text>", LINE).replace(b"\n", b"\r\n")
    before, _, after = data.partition(LINE.encode())
    document, warnings = IpeDocument(data, "f.ipe"), []
    edits = {0: Edit({0: cut(document.page(0).shapes[0], (0.4, 0.6))})}
    written = document.write(edits, warnings)
    assert written.startswith(before) and written.endswith(after) and written == document.write(edits, warnings)
    assert document.write({}, warnings) == data and not warnings
    assert read(written).cased and not read(written, 1).cased and not document.page(0).cased


def test_ipe_keeps_the_gaps_arrows_and_mark_when_it_saves():
    written = with_gap(build(LINE.replace(">", ' dash="dashed" arrow="mid-normal/large" custom="mine">', 1)))
    saved = saved_by_ipe(written)
    assert read(saved).cased and b'custom="mine"' in saved and not changed(render(written), render(saved))


LAYERED = (
    '<layer name="a"/><layer name="b"/><layer name="c"/><view layers="a c" active="a"/>'
    '<view layers="b" active="b"><transform layer="b" matrix="1 0 0 1 0 10"/>'
    '<map kind="pen" from="fat" to="normal"/></view>'
    '<path layer="b" stroke="black" pen="2" arrow="normal/normal">10 50 m 90 50 l</path>'
    '<path stroke="black" pen="fat">10 20 m 90 20 l</path><path layer="a" stroke="black">50 0 m 50 99 l</path>'
)


def test_the_fullest_view_is_the_page_and_layers_carry_on():
    data, warnings = build(LAYERED), []
    shapes = read(data).shapes
    assert [(*shape.layers, shape.views, shape.numbered) for shape in shapes] == [
        ("b", {1}, True),
        ("b", {1}, True),
        ("a", {0}, False),
    ]
    assert shapes[1].pen.width == 0.4 and shapes[1].subpaths[0].route[0, 0].tolist() == [10, 70]
    written = with_gap(data, warnings=warnings)
    assert not warnings and (render(written) == render(data)).all()
    assert ink_at(render(written, view=2), (20, 40), (50, 40), (50, 70)) == [True, False, True]


def test_the_overlay_lies_on_top_in_the_chosen_view():
    marks = [
        scene.Disc(20, 20, 5, scene.Paint(fill=Colour(1, 0, 0, 0.5))),
        scene.Shape(scene.rectangle((60, 5), (80, 15)), scene.Paint(Colour(0, 0, 0), 2)),
        scene.Text(50, 90, r"e1\input", 9, 30, Colour(0, 0, 0)),
    ]
    written = IpeDocument(build(LAYERED), "f.ipe").write({0: Edit({}, marks)}, [])
    image = render(re.sub(rb"<text.*</text>", b"", written), view=2)  # which would need LaTeX
    assert image[20 * ZOOM, 20 * ZOOM] == pytest.approx([255, 127, 127], abs=2)
    assert ink_at(image, (70, 5), (70, 10)) == [True, False]
    (left, _, right, bottom), page = read(written).texts[0], read(written)
    assert ((left + right) / 2, bottom) == pytest.approx((50, 90)) and not page.cased and rb"\input" not in written


def symbols(depth, uses):
    bodies = [f'<use name="s{number + 1}"/>' * uses for number in range(depth)]
    style = "".join(f'<symbol name="s{number}"><group>{body}</group></symbol>' for number, body in enumerate(bodies))
    return build('<use name="s0"/>', style=style)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (build(LINE)[:-9], "ends too soon"),
        (b"", "ends too soon"),
        (b"<ipestyle/>", "not an Ipe document"),
        (build(), "no pages"),
        (build(LINE).replace(b"70200", b"60032"), "ipe6upgrade"),
        (build("<path>1 1 m 2 l</path>"), "'2 l' is no step"),
        (build("<path>1 1 m 2 nan l</path>"), "where numbers belong"),
        (build('<path matrix="1 0">1 1 m 2 2 l</path>'), "6 numbers"),
        (b'<!DOCTYPE ipe [<!ENTITY a "b">]><ipe><page/></ipe>', "entities"),
        (build("<group>" * 300 + "</group>" * 300), "nested more than"),
        (build('<use name="s"/>', style='<symbol name="s"><use name="s"/></symbol>'), "uses itself"),
        (symbols(300, 1), "nested more than"),
        (symbols(30, 4), "repeat more than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause, monkeypatch):
    monkeypatch.setattr(limits, "REPEATS", 2000)
    with pytest.raises(InputError, match=rf"^f\.ipe: line \d+: .*{cause}"):
        read(data)


def test_mutated_files_give_a_figure_or_a_refusal():
    rng, outcomes = np.random.default_rng(0), set()
    paths = "".join(f'<path dash="dashed" arrow="mid-normal/3">{random_path(rng, each)}</path>' for each in "laeucsCL")
    group = f'<group matrix="1 0 0 1 5 5" clip="9 0 0 9 0 0 e">{paths}<use name="mark/disk(sx)" pos="1 1"/></group>'
    words = re.split(rb'([\s"<>])', build(f'{LAYERED}{group}<text pos="1 2" size="9">a</text>'))
    for _ in range(250):
        parts = list(words)
        for place in 2 * rng.integers(len(parts) // 2, size=2):
            parts[place] = rng.choice(
                [b"0", b"0", b"-1", b"1e29", b"1e-300", b"", b"h", b"\xff", words[rng.integers(len(words))]]
            )
        try:
            document = IpeDocument(b"".join(parts), "f.ipe")
            written = document.write({0: split(document.page(0), rng)}, [])
        except InputError as error:
            assert str(error).startswith("f.ipe: line ") and str(error).isprintable()
            outcomes.add("refused")
        else:
            assert len(read(written).shapes) >= len(document.page(0).shapes)
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


def test_every_page_is_cased_and_only_once(tmp_path):
    dots = "".join(f'<use name="mark/disk(sx)" pos="{x} {y}" size="5"/>' for x in (10, 90) for y in (10, 90))
    cross = f'<path pen="fat">10 10 m 90 90 l</path><path pen="fat">10 90 m 90 10 l</path>{dots}'
    (tmp_path / "a.ipe").write_bytes(build(cross, LINE, cross))
    ec.case(tmp_path / "a.ipe", tmp_path / "b.ipe", margin=4, take="all")
    ec.case(tmp_path / "b.ipe", tmp_path / "c.ipe", margin=4, take="all")
    written = (tmp_path / "b.ipe").read_bytes()
    for page in (1, 3):
        assert sorted(ink_at(render(written, page), (52, 52), (52, 48))) == [False, True]
    assert (tmp_path / "c.ipe").read_bytes() == written
