"""Holes clipped out of SVG elements: the stroke goes from the holes, and every other pixel and attribute stays."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
import viewers
from scipy import ndimage
from test_case_svg_writing import BARE, CURVE, INKSCAPE, LINE, LINES, PEN, TRAPS, ZIGZAG, ZOOM, figure, marker, pixels

from edgecasing.drawings.routes import evaluate
from edgecasing.figures.document import Edit, Hole
from edgecasing.figures.formats.svg.document import SvgDocument

SIDE = 100 * ZOOM
CLIP = '<clipPath id="c"><circle cx="40" cy="40" r="42"/></clipPath>'
CLIPPED = 'clip-path="url(#c)"'
CHILD_RULES = "<style>g>line{stroke:red;stroke-width:3}line:nth-child(2){stroke:blue}</style>"
CLIPPED_LINES = LINES.replace("/>", f" {CLIPPED}/>")
MORE = {
    "level": f'<line x1="10" x2="90" y1="50" y2="50" {PEN}/>',
    "turned": f'<line {LINE} {PEN} transform="rotate(30 50 50) scale(.9 1.2)"/>',
    "clip": f'{CLIP}<line {LINE} {PEN} {CLIPPED} transform="translate(5 20)"/>',
    "clip from a sheet": f"<style>line{{clip-path:url(#c)}}</style>{CLIP}<line {LINE} {PEN}/>",
    "no clip in style": f'<line {LINE} {PEN} style="clip-path:none"/>',
    "clip and child rules": f"{CHILD_RULES}{CLIP}<g>{CLIPPED_LINES}</g>",
    "clip, mask and child rules": f'{CHILD_RULES}{CLIP}<mask id="k" maskUnits="userSpaceOnUse">'
    '<rect x="15" width="99" height="99" fill="white"/></mask>'
    f"<g>{CLIPPED_LINES.replace('/>', ' mask=_url(#k)_/>')}</g>".replace("_", '"'),
    "clip and a rule for all": f"<style>*{{opacity:.8}}</style>{CLIP}<line {LINE} {PEN} {CLIPPED}/>",
    "last child": f"<style>line:last-child{{stroke:red}}</style><line {LINE} {PEN}/>",
    "uses and child rules": f"<style>g>use{{stroke:red}}</style><defs><line id='a' {LINE} stroke-width='3'/></defs>"
    '<g><use href="#a" x="4" y="9"/><use href="#a" y="40"/></g>',
    "used once": f'<defs><g id="a" {PEN}>{LINES}</g></defs><use href="#a" x="3" y="6"/>',
    "filled and used": f'<path id="a" {CURVE} {PEN} fill="gold"/><use href="#a" y="18"/>',
    "filled in a use": f'<use href="#a"/><use href="#a" y="60"/><defs><path id="a" {CURVE} {PEN} fill="gold"/></defs>',
    "markers in the hole": f'{marker()}<path d="M10 50H30 50 70 90" {BARE} marker-mid="url(#m)"/>',
    "pattern": '<pattern id="p" width=".5" height=".5"><rect width="99" height="99" fill="teal"/></pattern>'
    f'<path {CURVE} fill="none" stroke="url(#p)" stroke-width="3"/>',
    "taper": '<path d="M10 20L90 38V42z"/>',
    "hidden root": f'<line {LINE} {PEN} visibility="visible"/>',
}
FIGURES = {name: figure(body, 'visibility="hidden"' * (name == "hidden root")) for name, body in (TRAPS | MORE).items()}
del FIGURES["opacity"]


@pytest.fixture(scope="module")
def chromium():
    with viewers.chromium() as shown:
        yield shown


def with_holes(data, chosen=(0,), shares=(0.22, 0.25, 0.4), warnings=None):
    """Round holes at these shares of the chosen shapes' first subpaths. Gives the new file and all the holes."""
    document, holes = SvgDocument(data, "a.svg"), {}
    for number in chosen:
        shape = document.page(0).shapes[number]
        assert shape.clippable
        at = np.array(shares) * len(route := shape.subpaths[0].route)
        centres = shapely.points(evaluate(route[at.astype(int)], at % 1)[0])
        holes[number] = [Hole(area, number) for area in shapely.buffer(centres, 4)]
    cased = document.write({0: Edit({}, holes=holes)}, [] if warnings is None else warnings)
    return cased, shapely.union_all([hole.area for each in holes.values() for hole in each])


def inside(area):
    y, x = (np.indices((SIDE, SIDE)) + 0.5) / ZOOM
    return shapely.contains_xy(area, x, y)


def check_picture(name, draw):
    data = FIGURES[name]
    cased, holes = with_holes(data)
    before, after = draw(data), draw(cased)
    changed = np.abs(before - after).max(axis=2) > 40
    assert not ndimage.binary_erosion(changed & ~inside(holes.buffer(0.5)), np.ones((2, 2))).any()
    if name in ("taper", "pattern"):
        bare = np.full_like(after, 255)
    elif re.search(rb"<use|marker-mid", data):
        assert (changed & inside(holes)).any()
        return
    else:  # the holes show what the figure would if the stroke had no ink
        bare = draw(re.sub(rb"<svg ", b'<svg stroke-opacity="0" ', data.replace(b'stroke-opacity=".5"', b""), count=1))
    assert (np.abs(after - bare).max(axis=2)[inside(holes.buffer(-0.5))] < 70).all()


@pytest.mark.parametrize("name", FIGURES)
def test_only_the_holes_change_in_resvg(name):
    check_picture(name, pixels)


@pytest.mark.parametrize("name", FIGURES)
def test_only_the_holes_change_in_librsvg(name):
    check_picture(name, lambda data: viewers.librsvg(data, SIDE))


@pytest.mark.parametrize("name", [*MORE, "fill", "context stroke", "original of a use"])
def test_only_the_holes_change_in_chromium(name, chromium):
    check_picture(name, lambda data: chromium(data, SIDE))


@pytest.mark.parametrize("name", FIGURES)
def test_ids_stay_unique_and_the_holes_are_read_back(name):
    cased, holes = with_holes(FIGURES[name])
    ids = [each.get("id") for each in ElementTree.fromstring(cased).iter() if each.get("id")]
    assert len(ids) == len(set(ids)) and set(re.findall(r' id="(\w+)"', FIGURES[name].decode())) <= set(ids)
    page = SvgDocument(cased, "a.svg").page(0)
    gapped = [shape for shape in page.shapes if shape.shown and shape.shown.intersection(holes).area < 0.1]
    assert page.cased and len(gapped) == 1 and gapped[0].shown.covers(holes.buffer(0.2).boundary)


def test_the_element_gains_one_attribute():
    data = figure(f"{marker()}<line id='e'  {LINE} {PEN} stroke-dasharray='3 1' marker-end='url(#m)' />")
    added = rb' clip-path="[^"]*"| data-edgecasing="cased"|<defs><clipPath.*</defs>'
    assert re.sub(added, b"", with_holes(data)[0]) == data


@pytest.mark.parametrize("name", ["clip", "clip and child rules", "original of a use", "used twice", "used once"])
def test_no_element_is_copied_or_restyled_for_a_clip_or_a_use(name):
    def drawn(data):
        found = [each for each in ElementTree.fromstring(data).iter() if each.tag.endswith(("}line", "}use"))]
        return [{key: value for key, value in each.items() if "edgecasing" not in value} for each in found]

    assert drawn(with_holes(FIGURES[name])[0]) == drawn(FIGURES[name])


@pytest.mark.parametrize("chosen", [[1], [2], [0, 2], [0, 1, 2]])
def test_each_use_gets_its_own_holes(chosen):
    data = FIGURES["use of its group"]
    cased, holes = with_holes(data, chosen)
    assert np.abs(pixels(cased) - pixels(data))[~inside(holes.buffer(0.5))].max() < 40
    assert pixels(cased)[inside(holes.buffer(-0.5))].min() == 255


def test_an_outlined_taper_loses_its_fill_too():
    document = SvgDocument(figure(f'<path d="M10 50L90 40V60z" {PEN}/>'), "a.svg")
    hole = shapely.box(60, 30, 70, 70)
    cased = document.write({0: Edit({}, holes={0: [Hole(hole, 0, fill=True)]})}, [])
    assert pixels(cased)[inside(hole)].min() == 255


def test_a_marker_in_a_hole_stays_whole():
    data = FIGURES["markers in the hole"]
    red = [(pixels(each) == (255, 0, 0)).all(axis=2) for each in (data, with_holes(data)[0])]
    assert red[0].sum() > 500 and (red[0] != red[1]).sum() < 10


@pytest.mark.parametrize("name", ["line", "clip and child rules", "fill"])
def test_a_dark_scheme_still_applies(name, chromium):
    sheet = "@media (prefers-color-scheme:dark){svg{background:#000}g>line,svg>line,path{stroke:#0f0!important}}"
    data = FIGURES[name].replace(b"</svg>", f"<style>{sheet}</style></svg>".encode())
    cased, holes = with_holes(data)
    before, after = ((chromium(each, SIDE, "dark") == (0, 255, 0)).all(axis=2) for each in (data, cased))
    away = ~inside(holes.buffer(0.5))
    assert before.sum() > 1000 and (before != after)[away].sum() < 0.1 * before.sum()
    assert not after[inside(holes.buffer(-0.5))].any()


def test_two_figures_in_one_page_keep_their_own_holes(chromium):
    (first, _), (second, holes) = with_holes(FIGURES["line"]), with_holes(FIGURES["level"])
    placed = f'<svg style="position:absolute;width:{SIDE}px;height:{SIDE}px;background:white" '
    both, alone = (each.decode().replace("<svg ", placed) for each in (first + second, second))
    assert (chromium(both, SIDE) == chromium(alone, SIDE)).all()
    assert chromium(both, SIDE)[inside(holes.buffer(-0.5))].min() == 255


@pytest.mark.parametrize(
    ("sheet", "attribute", "wider"),
    [
        ("", "", False),
        ("", 'vector-effect="non-scaling-stroke"', True),
        ("line:hover{stroke-width:6}", "", True),
        ("@import 'other.css';", "", True),
    ],
)
def test_a_hole_cuts_through_a_stroke_that_may_be_wider(sheet, attribute, wider):
    lines = f'<line x1="10" x2="90" y1="50" y2="50" {attribute}/><path d="M50 10V90"/>'
    document = SvgDocument(figure(f"<style>{sheet}</style><g {PEN}>{lines}</g>"), "a.svg")
    cased = document.write({0: Edit({}, holes={0: [Hole(shapely.box(46, 48, 54, 52), 1)]})}, [])
    shown = SvgDocument(cased, "a.svg").page(0).shapes[0].shown
    assert shapely.contains_xy(shown, [45.9, 46.1, 46.1], [50, 50, 55]).tolist() == [True, False, not wider]


def test_inkscape_keeps_its_connectors_and_draw_io_is_mentioned():
    edge, warnings = f'<path {CURVE} {BARE} inkscape:connector-type="polyline"/>', []
    cased = with_holes(figure(edge, f'{INKSCAPE} content="&lt;mxfile/&gt;"'), warnings=warnings)[0]
    assert edge.encode() in cased and [warning.split()[0] for warning in warnings] == ["draw.io"]


def test_what_cannot_be_clipped_says_so():
    body = f'{TRAPS["opacity"]}<g inkscape:path-effect="#e"><polyline {ZIGZAG} {BARE}/></g>&edge;{TRAPS["fill"]}'
    data = f"<!DOCTYPE svg [<!ENTITY edge '<line {LINE} {PEN}/>'>]>".encode() + figure(body, INKSCAPE)
    assert [shape.clippable for shape in SvgDocument(data, "a.svg").page(0).shapes] == [False] * 3 + [True]
