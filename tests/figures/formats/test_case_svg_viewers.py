"""What is known of where a viewer shows an SVG's strokes is read, and what cannot be known is said."""

import random

import numpy as np
import pytest
import shapely
import viewers
from scipy import ndimage
from test_case_svg_clipping import MORE, SIDE, inside, with_holes
from test_case_svg_reading import mutated
from test_case_svg_writing import SPACES, TRAPS, figure, with_gaps

from edgecasing import InputError
from edgecasing.figures.document import Edit, Hole
from edgecasing.figures.formats.svg.areas import centre_lines
from edgecasing.figures.formats.svg.document import SvgDocument

OTHER = '<path d="M10 90L90 10" stroke="white"/>'
RED, BLUE = (1, 0, 0, 1), (0, 0, 1, 1)
WHITE_SQUARE = '<rect width="100" height="100" fill="white"/>'


@pytest.fixture(scope="module")
def chromium():
    with viewers.chromium() as shown:
        yield shown


def edge(attributes="", inner=""):
    return f'<line id="e" x1="20" y1="15" x2="80" y2="75" stroke="red" stroke-width="4" {attributes}>{inner}</line>'


def styled(sheet):
    return f'<style><![CDATA[{sheet}]]></style><g class="k">{edge()}</g>'


def shapes(body, root=""):
    return SvgDocument(figure(body + OTHER, root), "a.svg").page(0).shapes


def masked(content, attributes=""):
    return f'<mask id="m" {attributes}>{content}</mask>' + edge('mask="url(#m)"')


DRAWN = {
    "rotate": styled("line{rotate:30deg;transform-origin:50px 40px}"),
    "translate": styled("line{translate:10% -5px}"),
    "scale": styled("g{scale:.8 1.2}"),
    "all four": styled("line{transform:translateX(9px);scale:.5;rotate:z .1turn;translate:30px}"),
    "turned in its box": styled("line{rotate:90deg;transform-box:fill-box;transform-origin:center}"),
    "rem": styled("svg{font-size:5px}g{font-size:40px}line{translate:2rem}").replace('y1="15"', 'y1="6rem"'),
    "inset": styled("line{clip-path:inset(0 60% 0 0)}"),
    "inset of three": styled("line{clip-path:inset(5px 10% 30px round 2px) fill-box}"),
    "circle": styled("line{clip-path:circle(20% at 30% 30%)}"),
    "ellipse": styled("g{clip-path:ellipse(20px 10px) view-box}"),
    "polygon": styled("line{clip-path:polygon(0 0, 100% 0, 0 100%)}"),
    "mask": masked(f'{WHITE_SQUARE}<circle cx="50" cy="45" r="12"/>'),
    "mask of strokes": masked('<path d="M0 30H100" stroke="white" stroke-width="20"/>'),
    "mask by alpha": masked('<rect width="50" height="100"/>', 'style="mask-type:alpha"'),
    "mask's region": masked(WHITE_SQUARE, 'x=".5"'),
    "mask in the box": masked('<rect width=".4" height="1" fill="#fff"/>', 'maskContentUnits="objectBoundingBox"'),
    "filter's region": '<filter id="f" width="60%"><feColorMatrix/></filter>' + edge('filter="url(#f)"'),
    "filter on a level line": '<filter id="f"><feColorMatrix/></filter>' + edge('filter="url(#f)"').replace("75", "15"),
    "between dashes": edge('stroke-dasharray="200" stroke-dashoffset="200"'),
    "hidden by a nested rule": styled(".k{line{display:none}}"),
    "moved by a nested rule": styled("line{.k > &{@media screen{translate:9px}}}"),
}


@pytest.mark.parametrize("name", DRAWN)
def test_a_stroke_is_read_where_chromium_shows_it(name, chromium):
    shape = shapes(DRAWN[name])[0]
    ink = centre_lines(shape).buffer(shape.pen.width / 2, cap_style="flat")
    read = inside(ink if shape.shown is None else ink.intersection(shape.shown))
    drawn = chromium(figure(DRAWN[name]), SIDE)[..., 1] < 128
    assert not shape.doubt and not ndimage.binary_erosion(read != drawn, np.ones((4, 4))).any()


@pytest.mark.parametrize(
    ("sheet", "colour"),
    [
        (".k{line{stroke:blue}}", BLUE),
        (".x,.k{& > #e, a{stroke:blue}}", BLUE),
        (".x{line,#e{stroke:blue}}", RED),
        ("line{stroke:blue}@layer a{#e{stroke:red}}", BLUE),
        ("@layer a,b;@layer b{line{stroke:blue}}@layer a{#e{stroke:red}}", BLUE),
        ("@layer a{line{stroke:blue!important}}#e{stroke:red!important}", BLUE),
        ("@media (width >= 100px){line{stroke:blue}}", BLUE),
        ("@media (10px < height < 100px){line{stroke:blue}}", RED),
        ("@media (width < 9px) or (orientation: portrait){line{stroke:blue}}", BLUE),
    ],
)
def test_nested_rules_layers_and_ranges(sheet, colour):
    assert shapes(styled(sheet))[0].pen.colour == colour
    split = with_gaps(figure(styled(sheet)))[0]
    assert SvgDocument(split, "a.svg").page(0).shapes[0].pen.colour == colour


def test_nested_rules_renumber_no_stroke():
    found = shapes(f'<style>g{{#e{{display:none}}#n{{stroke:blue}}}}</style><g><path id="n" d="M0 0H9"/>{edge()}</g>')
    assert [shape.numbered for shape in found] == [False, True, True]
    assert [shape.shown for shape in found] == [None, shapely.Polygon(), None]


def test_the_dash_offset_is_in_points_and_within_the_pattern():
    shape = shapes(edge('stroke-dasharray="4 2" stroke-dashoffset="-1" transform="scale(2)"'))[0]
    assert (shape.pen.dash, shape.dash_offset) == ((8, 4), 10)


SLIDE = '<animateTransform attributeName="transform" type="translate" to="30 0" dur="1s"/>'
FADE = '<linearGradient id="g"><stop stop-color="white"/><stop offset="1"/></linearGradient>'


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (f"<g>{SLIDE}{edge()}</g>", "animated"),
        (edge(inner='<set attributeName="x1" to="9" begin="9s"/>'), "animated"),
        (edge(inner='<animateMotion path="M0 0H9" dur="1s"/>'), "animated"),
        (edge() + '<animate href="#e" attributeName="opacity" values="1;0;1" dur="1s"/>', "animated"),
        (styled("g{animation:1s spin}@keyframes spin{to{rotate:1turn}}"), "animated"),
        (
            f'<clipPath id="c"><circle r="99">{SLIDE}</circle></clipPath>' + edge('clip-path="url(#c)"'),
            "animated",
        ),
        (styled("@media (prefers-color-scheme:dark){line{display:none}}"), "prefers-color-scheme:dark"),
        (styled("@media print{g{transform:scale(2)}}"), "@media print"),
        (styled("line{opacity:0}@media (min-width:9px){line{opacity:1}}"), "min-width"),
        (styled("@container (width > 9px){line{visibility:hidden}}"), "@container"),
        (edge('systemLanguage="en"'), "language"),
        (edge().replace('x1="20"', 'x1="20vw"'), "differently"),
        (styled("line{transform:rotateX(40deg)}"), "differently"),
        (styled("line{transform:rotate(40)}"), "differently"),
        (styled("line{offset-path:path('M0 0H9')}"), "differently"),
        (FADE + masked('<rect width="100" height="100" fill="url(#g)"/>'), "mask"),
        (styled("line{mask-image:linear-gradient(#000,transparent)}"), "mask"),
        (styled("line{clip-path:path('M0 0H9V9z')}"), "clip"),
        ('<filter id="f"><feOffset dx="9"/></filter>' + edge('filter="url(#f)"'), "filter"),
    ],
)
def test_a_doubt_names_its_cause(body, cause):
    doubtful, other = shapes(body)
    assert cause in doubtful.doubt and not other.doubt


@pytest.mark.parametrize(
    "body",
    [
        styled("line{stroke-dasharray:200;stroke-dashoffset:200;animation:a 1s}@keyframes a{to{stroke-dashoffset:0}}"),
        edge(inner='<animate attributeName="opacity" values="1;.5;1" dur="1s"/>'),
        styled("@media (prefers-color-scheme:dark){line{stroke:white;opacity:.8}}"),
        styled("line:hover{transform:scale(1.1)}"),
        styled("line{transform:translate(0, 10.5px) rotate(10deg) scale(1.5)}"),
        edge().replace('x1="20"', 'x1="20%"'),
    ],
)
def test_what_neither_moves_nor_hides_a_stroke_is_no_doubt(body):
    assert [(shape.doubt, shape.shown) for shape in shapes(body)] == [("", None)] * 2


def test_what_moves_all_strokes_as_one_is_no_doubt():
    assert not any(shape.doubt for shape in shapes(SLIDE + edge()))


@pytest.mark.parametrize(
    ("body", "doubtful"),
    [
        (edge(), False),
        (edge().replace('x1="20"', 'x1="20%"'), True),
        (styled("line{rotate:9deg;transform-origin:center}"), True),
        (f'<svg viewBox="0 0 99 99">{edge()}</svg>', True),
        ('<svg width="99" height="99">' + edge().replace('x1="20"', 'x1="20%"') + "</svg>", False),
    ],
)
def test_a_figure_without_a_size_leaves_percentages_to_the_window(body, doubtful):
    first, other = SvgDocument(f'<svg {SPACES} width="100%">{body}{OTHER}</svg>'.encode(), "a.svg").page(0).shapes
    assert ("window" in first.doubt) == doubtful and not other.doubt


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (b'<?xml-stylesheet href="links.css"?>' + figure(edge()), True),
        (figure(styled("@import url('links.css');")), True),
        (figure(styled("@import 'fonts/links.css';")), False),
    ],
)
def test_a_sheet_in_another_file_is_named(data, named):
    warnings = []
    with_holes(data, warnings=warnings)
    assert ["links.css" in warning for warning in warnings] == [True] * named


def test_a_split_edge_keeps_arrowheads_that_take_its_colour():
    data = figure(TRAPS["context stroke"])
    before, after = (viewers.librsvg(each, SIDE) for each in (data, with_gaps(data)[0]))
    ends = inside(shapely.MultiPoint([(10, 80), (90, 70)]).buffer(9))
    assert (before[ends] < 200).any() and np.abs(before - after)[ends].mean() < 1


@pytest.mark.parametrize(
    "sheet",
    [
        "line,path{stroke:#000}@media (prefers-color-scheme:dark){line{stroke:#0f0}}",
        "line{stroke:var(--c,#000);stroke-dasharray:9 1}@media (prefers-color-scheme:dark){line{--c:#0f0}}",
        "path{stroke:red}g{stroke:#000}@media (prefers-color-scheme:dark){g{stroke:#0f0}}",
    ],
)
def test_a_split_edge_follows_a_dark_scheme(sheet, chromium):
    data = figure(styled(sheet).replace('stroke="red"', ""))
    cased = with_gaps(data)[0]
    for scheme, colour in (("light", (0, 0, 0)), ("dark", (0, 255, 0))):
        before, after = ((chromium(each, SIDE, scheme) == colour).all(axis=2).sum() for each in (data, cased))
        assert 0.6 * before < after < before


def test_a_mutated_file_is_clipped_or_refused_in_one_line():
    rng, clipped = random.Random(2), 0
    bodies = [*DRAWN.values(), *MORE.values(), *TRAPS.values()]
    for _ in range(400):
        try:
            document = SvgDocument(mutated(rng, bodies), "a.svg")
        except InputError as error:
            assert str(error).startswith("a.svg: ") and "\n" not in str(error)
            continue
        found = enumerate(document.page(0).shapes)
        starts = {n: shape.subpaths[0].route[0, 1] for n, shape in found if shape.clippable}
        holes = {n: [Hole(shapely.Point(start).buffer(3), n)] for n, start in starts.items()}
        clipped += SvgDocument(document.write({0: Edit({}, holes=holes)}, []), "b.svg").page(0).cased
    assert clipped > 100
