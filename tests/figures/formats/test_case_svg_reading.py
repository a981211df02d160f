"""An SVG figure is read as a renderer draws it, or refused in one line."""

import gzip
import random

import numpy as np
import pytest
import shapely
from scipy import ndimage
from test_case_svg_writing import INKSCAPE, SPACES, TRAPS, ZOOM, figure, marker, pixels

from edgecasing import InputError
from edgecasing.figures.document import Edit, Stretch
from edgecasing.figures.formats.svg.document import SvgDocument
from edgecasing.figures.places import between

RED, BLUE = (1, 0, 0, 1), (0, 0, 1, 1)
EDGE = 'd="M10 10H90"'


def page(body, root=""):
    return SvgDocument(figure(body, root), "a.svg").page(0)


def assert_read_as_drawn(body):
    """The routes that were read, drawn as plain cubics, lie on the figure's ink and cover it."""
    plain = ""
    for shape in page(body).shapes:
        for route, _ in shape.subpaths:
            data = "".join("M{} {}C{} {} {} {} {} {}".format(*cubic.ravel()) for cubic in route)
            plain += f'<path d="{data}" fill="none" stroke="black" stroke-width="{shape.pen.width}"/>'
    drawn, read = (pixels(figure(each))[..., 0] for each in (body, plain))
    assert (drawn < 128).any(), body
    for one, other in ((drawn, read), (read, drawn)):
        assert not ((one < 128) & ~ndimage.maximum_filter(other < 230, 7))[6:-6, 6:-6].any(), body


def random_path(rng):
    """Every command, with repeated arguments and as few separators as will do."""
    text = ""
    for letter in ["M", *rng.choices("MLHVCSQTAZmlhvcsqtaaz", k=7), "l"]:
        counts = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 2, "Z": 0}
        text += rng.choice(["", " ", "\n"]) + letter
        last = ""
        for _ in range(rng.choice([1, 1, 2])):
            low, high = (20, 80) if letter.isupper() else (-15, 15)
            values = [rng.choice([rng.uniform(low, high)] * 4 + [rng.random()]) for _ in range(counts[letter.upper()])]
            words = [rng.choice([f"{v:.2f}", f"{v:.2e}", f"{v:+.1f}"]) for v in values]
            words = [word[1:] if word.startswith("0.") else word for word in words]
            if letter in "Aa":
                words = [str(rng.randint(5, 20)), str(rng.randint(5, 20)), str(rng.randint(-180, 180)), *words]
                words[3] = rng.choice("01") + rng.choice(["", ","]) + rng.choice("01") + words[3]
            for word in words:
                joins = not last or word[0] in "+-" or (word[0] == "." and "." in last)
                text += ("" if joins else rng.choice([" ", ",", " , "])) + word
                last = word
    return text


@pytest.mark.parametrize("seed", range(40))
def test_any_path_syntax(seed):
    data = random_path(random.Random(seed))
    assert_read_as_drawn(f'<path d="{data}" fill="none" stroke="black" stroke-width=".7" stroke-linejoin="round"/>')


SHAPES = [
    '<line x1="10%" y1="1cm" x2="60" y2="50pt"/>',
    '<rect x="20" y="25" width="40%" height="2em" rx="8"/>',
    '<rect x="20" y="25" width="40" height="30" rx="30" ry="5"/>',
    '<circle cx="50%" cy="40" r="20%"/>',
    '<ellipse cx="50" cy="40" rx="25" ry="4mm"/>',
    '<polyline points="20,30 70,25 40-1e0 60 60 5"/>',
    '<polygon points="20 30,70 25,50 60"/>',
]


@pytest.mark.parametrize("seed", range(35))
def test_any_nest_of_transforms_and_viewports(seed):
    rng, body = random.Random(seed), SHAPES[seed % len(SHAPES)]
    for level in range(3):
        a, b, c, d = (round(rng.uniform(-1, 1), 2) for _ in range(4))
        steps = [
            f"translate({9 * a:.1f})", f"translate({9 * a:.1f},{9 * b:.1f})", f"scale({1 + a / 5:.2f})",
            f"scale({1 + a / 5:.2f} {1 + b / 5:.2f})", f"rotate({9 * c:.1f})", f"rotate({180 * c:.1f} 50,45)",
            f"skewX({15 * a:.1f})", f"skewY({15 * b:.1f})", f"matrix(1 {a / 5:.2f} {b / 5:.2f} .9 {c} {d})",
        ]  # fmt: skip
        transform = rng.choice(["", " ", ","]).join(rng.sample(steps, 2))
        align = rng.choice(["none", "xMinYMax", "xMidYMin slice", "xMaxYMid meet", "xMidYMid"])
        view = f'viewBox="{5 * a:.1f} {5 * b:.1f} 110 90" preserveAspectRatio="{align}" overflow="visible"'
        body = rng.choice(
            [
                f'<g transform="{transform}">{body}</g>',
                f'<svg x="5" y="3%" width="90%" height="95" {view}>{body}</svg>',
                f'<defs><g id="u{level}">{body}</g></defs><use href="#u{level}" x="6" y="-4" transform="{transform}"/>',
                f'<symbol id="u{level}" {view}>{body}</symbol><use href="#u{level}" x="3" width="85" height="99"/>',
            ][: 3 if "%" in body else 4]  # in a symbol, resvg does not take percentages of the viewBox
        )
    assert_read_as_drawn(f'<g fill="none" stroke="black" stroke-linejoin="round">{body}</g>')


def test_a_path_is_drawn_up_to_its_first_fault():
    for data in ("M0 0L10 0L20", "M0 0L10 0X5 5L1 1", "M0 0L10 0L1e999 0", "M0 0L10 0A1 1 0 2 0 5 5", "M0 0H10 M5 5"):
        [shape] = page(f'<path d="{data}" stroke="red"/>').shapes
        assert [route[:, ::3].tolist() for route, _ in shape.subpaths] == [[[[0, 0], [10, 0]]]]


@pytest.mark.parametrize(
    ("root", "size", "end"),
    [
        ('width="200" height="100"', (150, 75), (30, 15)),
        ('width="2in" height="25.4mm" viewBox="0 0 80 40"', (144, 72), (72, 36)),
        ('viewBox="-40 0 400 200"', (300, 150), (60, 15)),
        ('width="100%" viewBox="0 0 400 200"', (300, 150), (30, 15)),
        ('height="50pt" viewBox="0 0 400 200"', (100, 50), (10, 5)),
        ('width="100pt" height="100pt" viewBox="0 0 200 100"', (100, 100), (20, 35)),
        ("", (30.75, 15.75), (30, 15)),
    ],
)
def test_the_page_is_the_viewport(root, size, end):
    found = SvgDocument(f'<svg {SPACES} {root}><path d="M0 0L40 20" stroke="red"/></svg>'.encode(), "a.svg").page(0)
    assert (found.width, found.height) == pytest.approx(size)
    assert found.shapes[0].subpaths[0].route[-1, 3] == pytest.approx(end)


@pytest.mark.parametrize(
    ("sheet", "attributes", "colour"),
    [
        ("", "", BLUE),
        ("", 'stroke="#f00"', RED),
        ("path{stroke:red}", 'stroke="lime"', RED),
        ("#e{stroke:red}g .k{stroke:lime}", "", RED),
        ("#e{stroke:lime}", 'style="stroke : RED"', RED),
        ("*{stroke:red ! important}", 'style="stroke:lime"', RED),
        ("path{stroke:red}", 'style="stroke:nonsense"', RED),
        ("path{stroke:red}", 'style="/* a;b */stroke:inherit"', BLUE),
        ("path:hover,path::after{stroke:red}", "", BLUE),
        ("@media print{path{stroke:red}}@media (prefers-color-scheme:dark){path{stroke:red}}", "", BLUE),
        ("@import 'x.css';@media screen and (min-width:9px){path{stroke:red}}", "", RED),
        ("g{color:red}", 'stroke="currentColor"', RED),
        (":root{--a:var(--b, hsl(0 100% 50%))}path{stroke:var(--a)}", "", RED),
        (":root{--a:var(--a)}path{stroke:var(--a)}", "", BLUE),
        ("", 'style="stroke:light-dark(rgb(255, 0, 0), white)"', RED),
        ("", 'stroke="url(#missing) rgb(100%,0%,0%)"', RED),
        ("g{opacity:.5}", 'stroke="#ff000080" stroke-opacity="50%"', (1, 0, 0, 32 / 255)),
    ],
)
def test_the_cascade(sheet, attributes, colour):
    [shape] = page(f'<style>{sheet}</style><g stroke="blue"><path id="e" class="k" {EDGE} {attributes}/></g>').shapes
    assert shape.pen.colour == pytest.approx(colour) and shape.fill is None


@pytest.mark.parametrize(
    ("attributes", "width"),
    [
        ('stroke-width="3%"', 3),
        ('stroke-width="calc(1px + 2 * .5em)" font-size="4"', 5),
        ('transform="scale(2)"', 2),
        ('transform="scale(1 4)"', 4),
        ('transform="scale(2)" vector-effect="non-scaling-stroke"', 0.75),
    ],
)
def test_stroke_widths(attributes, width):
    assert page(f'<path {EDGE} stroke="red" {attributes}/>').shapes[0].pen.width == pytest.approx(width)


@pytest.mark.parametrize(
    ("style", "start"),
    [
        ("transform:translate(10%,5px) rotate(.25turn)", (0, 15)),
        ("transform:scale(2);transform-origin:center", (-30, -30)),
        ("transform:rotate(180deg);transform-origin:50% 50%;transform-box:fill-box", (90, 10)),
        ("transform:none", (10, 10)),
    ],
)
def test_css_transforms_outrank_the_attribute(style, start):
    [shape] = page(f'<path {EDGE} stroke="red" transform="scale(9)" style="{style}"/>').shapes
    assert shape.subpaths[0].route[0, 0] == pytest.approx(start)


def test_what_cannot_be_seen_is_left_out():
    hidden = ['display="none"', 'visibility="hidden"', 'opacity="0"', 'stroke-width="0"', 'transform="scale(0)"']
    body = "".join(f"<g {each}><path {EDGE}/></g>" for each in [*hidden, 'clip-path="url(#c)"'])
    body += f'<clipPath id="c"/><defs><path {EDGE}/></defs><mask><path {EDGE}/></mask>'
    body += f'<g visibility="hidden"><path {EDGE} visibility="visible" stroke-width="2"/></g>'
    body += f'<switch><path {EDGE} systemLanguage="xx"/><path {EDGE} stroke-width="3"/><path {EDGE}/></switch>'
    assert [shape.pen.width for shape in page(body, 'stroke="red"').shapes] == [2, 3]


@pytest.mark.parametrize(
    "clip",
    [
        '><circle cx="40" cy="50" r="25"/><rect x="60" width="9" height="99"/>',
        'transform="rotate(10)"><path d="M20 10h60v60h-60zM40 30h20v20h-20z" clip-rule="evenodd"/>',
        '><path d="M50 10L75 85L10 40H90L25 85z"/>',
        'clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".4"/>',
        'clip-path="url(#top)"><use href="#r" x="20"/>',
    ],
)
def test_clips_cover_what_is_painted(clip):
    body = (
        f'<clipPath id="top"><rect id="r" width="90" height="60"/></clipPath><clipPath id="c" {clip}</clipPath>'
        '<svg width="80" height="99"><g clip-path="url(#c)">'
        '<rect width="100" height="50"/><rect y="50" width="100" height="50"/></g></svg>'
    )
    first, second = page(body).shapes
    y, x = (np.indices((100 * ZOOM, 100 * ZOOM)) + 0.5) / ZOOM
    wrong = shapely.contains_xy(first.clip, x, y) != (pixels(figure(body))[..., 0] < 128)
    assert first.clip is second.clip and not ndimage.binary_erosion(wrong, np.ones((2, 2))).any()


def test_arrowheads_are_as_long_as_markers_reach_along_the_stroke():
    heads = (marker() + marker("r", "auto-start-reverse")).replace('refX="2"', 'refX="3"')
    body = "".join(f'<path {EDGE} marker-start="url(#{name})" marker-end="url(#m)"/>' for name in "mrx")
    shapes = page(heads + body, 'stroke="red" stroke-width="2"').shapes
    assert np.array([shape.arrowheads for shape in shapes]) == pytest.approx(np.array([(2, 6), (6, 6), (0, 6)]))


def test_text_labels_and_glyphs_are_boxes():
    found = page(
        '<g font-size="10"><text x="50" y="20" text-anchor="middle">one <tspan>line</tspan>'
        '<tspan x="50" dy="1.2em" text-anchor="end">two</tspan></text></g>'
        '<foreignObject x="5" y="50" width="30" height="12"><p xmlns="http://www.w3.org/1999/xhtml">a</p>'
        "</foreignObject>"
        '<symbol id="glyph0-1" overflow="visible"><path d="M0 0h4v-6h-4z"/></symbol>'
        '<use href="#glyph0-1" x="70" y="90"/>'
        '<flowRoot font-size="8"><flowRegion><rect x="9" y="70"/></flowRegion><flowPara>ab</flowPara></flowRoot>'
        '<image href="elsewhere.png" width="20" height="10"/>'
    )
    expected = [(33, 12.5, 67, 22), (35, 24.5, 50, 34), (5, 50, 35, 62), (70, 84, 74, 90), (9, 71, 17, 79)]
    assert np.array(found.texts) == pytest.approx(np.array(expected), abs=1.5)
    assert not found.shapes and found.images == [pytest.approx((0, 0, 20, 10))]


def test_roles_layers_and_selectors():
    document = SvgDocument(
        figure(
            f'<g class="edge"><title>a</title><path {EDGE}/><polygon points="0,0 4,2 0,4"/></g>'
            '<g class="node"><circle r="4"/></g>'
            f'<g id="matplotlib.axis_1"><path {EDGE}/></g><g class="x axis"><path {EDGE}/></g>'
            f'<g id="l" inkscape:label="Roads"><path id="edge-3" {EDGE}/></g><a class="link"><use href="#p"/></a>'
            f'<defs><path id="p" {EDGE}/></defs>',
            f'stroke="red" {INKSCAPE}',
        ),
        "a.svg",
    )
    shapes = document.page(0).shapes
    assert [shape.role for shape in shapes] == ["edge", "other", "vertex", "other", "other", "edge", None]
    assert shapes[5].layers == ("Roads", "l")
    selected = [document.select(0, each) for each in (".edge", "g.edge > path, #l", "a", "#p", ".nothing", "3 >")]
    assert selected == [{0, 1}, {0, 5}, {6}, {6}, set(), None]


def test_a_packed_figure_is_read():
    document = SvgDocument(gzip.compress(figure(TRAPS["line"])), "a.svgz")
    assert len(document.page(0).shapes) == 1 and document.write({}, []) == figure(TRAPS["line"])


def test_nested_clips_in_bounding_boxes_are_not_measured_again_and_again():
    clip = '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath>'
    [shape] = page(clip + '<g clip-path="url(#c)">' * 40 + '<rect width="80" height="20"/>' + "</g>" * 40).shapes
    assert shape.clip.bounds == pytest.approx((0, 0, 40, 20))


@pytest.mark.parametrize("selector", ["x g g g g g g g g line", "g:has(g:has(g:has(g:has(g:has(x)))))"])
def test_selectors_that_backtrack_without_end_are_refused(selector, monkeypatch):
    monkeypatch.setattr("edgecasing.figures.formats.svg.selectors._STEPS", 0)
    with pytest.raises(InputError, match="matching its selectors"):
        page(f"<style>{selector}{{stroke:red}}</style>" + "<g>" * 60 + TRAPS["line"] + "</g>" * 60)


def test_nothing_that_a_figure_names_is_opened(tmp_path):
    (tmp_path / "line.xml").write_text(TRAPS["line"])
    (tmp_path / "other.svg").write_bytes(figure(TRAPS["original of a use"]))
    (tmp_path / "red.css").write_text("path{stroke:red}")
    home = tmp_path.as_uri()
    body = f'&line;<use href="{home}/other.svg#a"/><style>@import "{home}/red.css";</style><path {EDGE}/>'
    data = f'<!DOCTYPE svg [<!ENTITY line SYSTEM "{home}/line.xml">]>'.encode() + figure(body)
    assert not SvgDocument(data, "a.svg").page(0).shapes


TENFOLD = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
DOUBLED = "".join(f'<g id="u{n}"><use href="#u{n - 1}"/><use href="#u{n - 1}"/></g>' for n in range(1, 40))
CHAINED = "".join(f'<use id="u{n}" href="#u{n + 1}"/>' for n in range(900))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (figure("<g>"), "line 1: not valid SVG"),
        (b"<html/>", "not an SVG figure"),
        (b'<?xml version="1.0" encoding="nothing"?><svg/>', "unknown encoding"),
        (gzip.compress(figure(""), mtime=0)[:-9], "cannot be unpacked"),
        (b'<svg width="0" height="5"/>', "nothing can be seen"),
        (figure("<g>" * 5000 + "</g>" * 5000), "limit of 200 levels"),
        (figure(CHAINED), "limit of 200 levels"),
        (figure('<g id="a"><use href="#a"/></g>'), "`use` of itself"),
        (figure(f'<path id="u0" {EDGE}/>{DOUBLED}'), "limit of 500,000 elements"),
        (f'<!DOCTYPE svg [<!ENTITY e0 "ha">{TENFOLD}]>'.encode() + figure("&e11;"), "entities expand"),
        (b'<!DOCTYPE svg [<!ENTITY a "&a;">]>' + figure("&a;"), "contains itself"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=f"^a.svg: .*{cause}"):
        SvgDocument(data, "a.svg")


def test_the_deepest_nesting_allowed_is_read_and_written():
    body = "<style>g line{stroke:red}</style>" + "<g>" * 198 + TRAPS["line"] + "</g>" * 198
    assert b"<path" in halved(SvgDocument(figure(body), "a.svg"))


def halved(document):
    shapes = enumerate(document.page(0).shapes)
    routes = {n: shape.subpaths[0].route for n, shape in shapes if shape.pen and shape.editable}
    cuts = {n: [Stretch(0, between(r, a, b), a, b) for a, b in ((0, 0.4), (0.6, len(r)))] for n, r in routes.items()}
    return document.write({0: Edit(cuts)}, [])


ODD = [b"", b"0", b"-1", b"1e308", b"1e-320", b"1e999", b"nan", b"50%", b"url(#a)", b"#a", b"none", b"(", b"{", b"\xff"]


def mutated(rng, bodies):
    data = figure("".join(rng.sample(bodies, 2)))
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data))
        if rng.random() < 0.8:  # the XML stays well formed, so that the fault goes deeper
            at = rng.choice([n for n, byte in enumerate(data) if chr(byte).isdigit() and n > len(SPACES)])
        data = data[:at] + rng.choice(ODD) + data[at + rng.choice([0, 1, 1, 2]) :]
    return data


def test_a_mutated_file_gives_a_figure_or_one_line():
    rng, read = random.Random(1), 0
    for _ in range(600):
        try:
            document = SvgDocument(mutated(rng, list(TRAPS.values())), "a.svg")
        except InputError as error:
            assert str(error).startswith("a.svg: ") and "\n" not in str(error)
            continue
        assert all(np.isfinite(route).all() for shape in document.page(0).shapes for route, _ in shape.subpaths)
        SvgDocument(halved(document), "b.svg")
        read += 1
    assert read > 150
