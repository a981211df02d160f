"""Gaps cut into SVG figures: the stroke goes where it should, and no other pixel or byte changes."""

import codecs
import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
import resvg_py
from PIL import Image
from scipy import ndimage

from edgecasing.drawings.colours import Colour
from edgecasing.drawings.routes import evaluate, polyline
from edgecasing.figures.document import Edit, Stretch
from edgecasing.figures.formats.svg.document import SvgDocument
from edgecasing.figures.places import between
from edgecasing.renderer.scene import Disc, Group, Paint, Shape, Text, rectangle

ZOOM = 3  # pixels to the user unit
SPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
INKSCAPE = (
    'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'
    ' xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"'
)


def figure(body, root=""):
    """One user unit is one point."""
    return f'<svg {SPACES} width="100pt" height="100pt" viewBox="0 0 100 100" {root}>{body}</svg>'.encode()


def pixels(data):
    text = data.decode().replace('width="100pt" height="100pt"', f'width="{100 * ZOOM}" height="{100 * ZOOM}"', 1)
    png = resvg_py.svg_to_bytes(svg_string=text, background="white", skip_system_fonts=True, dpi=96)
    return np.asarray(Image.open(io.BytesIO(bytes(png))).convert("RGB")).astype(int)


def with_gaps(data, chosen=(0,), gaps=((0.3, 0.42), (0.6, 0.7)), warnings=None):
    """Gaps at these shares of the chosen shapes' first subpaths. Gives the new file, and the points in each gap."""
    document, cuts, removed = SvgDocument(data, "a.svg"), {}, []
    for number in chosen:
        (route, closed), *others = document.page(0).shapes[number].subpaths
        ends = [share * len(route) for gap in gaps for share in gap]
        places = [*ends[1:], ends[0] + len(route)] if closed else [0, *ends, len(route)]
        cuts[number] = [Stretch(0, between(route, a, b), a, b) for a, b in zip(places[::2], places[1::2], strict=True)]
        cuts[number] += [Stretch(n, other.route, 0, len(other.route), True) for n, other in enumerate(others, 1)]
        for a, b in zip(ends[::2], ends[1::2], strict=True):
            at = np.linspace(a, b, 41)[:-1]
            removed.append(evaluate(route[at.astype(int)], at % 1)[0])
    return document.write({0: Edit(cuts)}, [] if warnings is None else warnings), removed


def faults(before, after, removed):
    """The pixels that changed away from the gaps, and the gaps in which none did."""
    changed = ndimage.binary_erosion(np.abs(before - after).max(axis=2) > 25, np.ones((2, 2)))
    near = np.zeros((len(removed), *changed.shape), bool)
    for mask, points in zip(near, removed, strict=True):
        mask[tuple((points[:, ::-1] * ZOOM).astype(int).T)] = True
        mask[:] = ndimage.maximum_filter(mask, 6 * ZOOM + 1)
    return int((changed & ~near.any(axis=0)).sum()), sum(not (changed & mask).any() for mask in near)


def marker(name="m", orient="auto", fill="red"):
    return (
        f'<marker id="{name}" markerWidth="4" markerHeight="4" refX="2" refY="2" orient="{orient}">'
        f'<path d="M0 0L4 2L0 4z" fill="{fill}" stroke="none"/></marker>'
    )


PEN = 'stroke="black" stroke-width="3"'
BARE = f'{PEN} fill="none"'
LINE = 'x1="10" y1="20" x2="90" y2="40"'
CURVE = 'd="M10 80C20 10 60 10 90 70"'
ZIGZAG = 'points="10,80 30,20 60,70 90,15"'
ENDS = 'marker-start="url(#m)" marker-end="url(#m)"'
STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>'
LINES = "".join(f'<line x1="10" x2="90" y1="{y}" y2="{y}"/>' for y in (15, 35, 55, 75))
TRAPS = {
    "line": f"<line {LINE} {PEN}/>",
    "line rule": f"<style>line{{stroke:red;stroke-width:3}}path{{stroke:blue;opacity:.3}}</style><line {LINE}/>",
    "path rule": f"<style>path{{stroke-dasharray:2;transform:scale(.5);display:none}}</style><line {LINE} {PEN}/>",
    "sibling rules": f"<style>line{{stroke:red;stroke-width:3}}line+line{{stroke:blue}}</style>{LINES}",
    "first child": f"<style>g>:first-child{{stroke:red}}g>path{{stroke:lime}}</style>"
    f'<g {BARE}><polyline {ZIGZAG} stroke-dasharray="3 1"/><path d="M5 95H95"/></g>',
    "group rule": f'<style>g{{opacity:.5}}.a *{{stroke-width:3;stroke:red}}</style><g class="a"><path {CURVE}/></g>',
    "end markers": f"{marker()}<path {CURVE} {BARE} {ENDS}/>",
    "mid markers": f'{marker()}<polyline {ZIGZAG} {BARE} {ENDS} marker-mid="url(#m)"/>',
    "markers from a sheet": f"<style>g>*{{marker-end:url(#m)}}</style>{marker()}"
    f'<g><path {CURVE} {BARE} stroke-dasharray="3 1"/></g>',
    "closed with markers": f"{marker()}<polygon {ZIGZAG} {BARE} {ENDS}/>",
    "trailing move": f'{marker()}<path d="M10 20L90 40M50 80" {BARE} {ENDS}/>',
    "context stroke": f'{marker(fill="context-stroke")}<path {CURVE} fill="none" stroke="teal" stroke-width="3"'
    f' {ENDS} stroke-dasharray="3 1"/>',
    "context fill": f'{marker(fill="context-fill")}<line {LINE} {PEN} fill="orange" {ENDS}/>',
    "fill": f'<path {CURVE} {PEN} fill="gold"/>',
    "fill over stroke": f'<path {CURVE} {PEN} fill="gold" paint-order="stroke"/>',
    "dashes": f'<path {CURVE} {BARE} stroke-dasharray="4 1 2" stroke-dashoffset="-3"/>',
    "scaled dashes": f'<path {CURVE} {BARE} stroke-dasharray="4%,1%" transform="matrix(.9 .1 0 .6 2 9)"/>',
    "dashed circle": f'<circle cx="50" cy="50" r="35" {BARE} stroke-dasharray="7 4"/>',
    "dashed rect": f'<rect x="10" y="20" width="80" height="60" rx="15" {BARE} stroke-dasharray="7 2"/>',
    "dashed subpaths": f'<path d="M10 20L90 40M10 60h70v30h-70z" {BARE} stroke-dasharray="5 2"/>',
    "opacity": f'<path {CURVE} {PEN} fill="gold" opacity=".5"/>',
    "translucent dashes": f'<path d="M10 20L90 40M15 5v80" {BARE} stroke-opacity=".5" stroke-dasharray="9 1"/>',
    "gradient": f'<linearGradient id="g">{STOPS}</linearGradient>'
    f'<path {CURVE} fill="none" stroke="url(#g)" stroke-width="3" stroke-dasharray="9 1"/>',
    "radial gradient": f'<radialGradient id="g" r="70%" gradientTransform="rotate(9)">{STOPS}</radialGradient>'
    f'<path {CURVE} fill="none" stroke="url(#g)" stroke-width="3" stroke-dasharray="9 1"/>',
    "box clip": '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect x="-1" y="-1" width="3" height="1.6"/>'
    '<rect x=".3" width="2" height="2"/>'
    f'</clipPath><polyline {ZIGZAG.replace("60,70", "60,95")} {BARE} stroke-linejoin="round" clip-path="url(#c)"/>',
    "used twice": f'<defs><line id="a" {LINE}/></defs><g {PEN}><use href="#a"/><use xlink:href="#a" y="40"/></g>',
    "original of a use": f'<line id="a" {LINE} {PEN}/><use xlink:href="#a" y="40"/>',
    "use of its group": f'<g id="a"><line id="b" {LINE} {PEN}/></g>'
    '<use id="c" href="#a" y="25"/><use href="#c" y="25"/>',
    "use of a use": f'<use href="#b" y="50"/><use id="b" href="#a"/><defs><line id="a" {LINE} {PEN}/></defs>',
    "styled in place": "<style>.k line{stroke:red}#a{stroke-width:3}</style>"
    f'<use href="#a" y="40"/><g class="k"><line id="a" {LINE}/></g>',
    "symbol": f'<symbol id="s" viewBox="0 0 100 100"><path {CURVE} {BARE}/></symbol>'
    '<use href="#s" width="60" height="60"/><use href="#s" x="40" y="50" width="50" height="50"/>',
    "used as a clip": f'<path id="a" {CURVE} {BARE}/><clipPath id="c"><use href="#a"/></clipPath>'
    '<rect y="55" width="100" height="45" fill="teal" clip-path="url(#c)"/>',
    "title": f'<path {CURVE} {PEN} fill="gold"><title>a &amp; b</title></path>',
}


@pytest.mark.parametrize("name", TRAPS)
def test_only_the_gaps_change(name):
    data = figure(TRAPS[name])
    cased, removed = with_gaps(data)
    assert faults(pixels(data), pixels(cased), removed) == (0, 0)
    ids = [each.get("id") for each in ElementTree.fromstring(cased).iter() if each.get("id")]
    assert len(ids) == len(set(ids)) and set(re.findall(r' id="(\w+)"', TRAPS[name])) <= set(ids)


def test_a_gap_shows_the_fill_and_what_lies_beneath():
    data = figure(f'<rect x="10" y="10" width="80" height="80" {PEN} fill="lime"/>', 'style="background:white"')
    image = pixels(with_gaps(data, gaps=[(0.1, 0.15)])[0])
    assert image[[9 * ZOOM, 11 * ZOOM], 50 * ZOOM].tolist() == [[255, 255, 255], [0, 255, 0]]


def test_each_use_gets_its_own_gaps():
    data = figure(TRAPS["use of its group"])
    for chosen in ([1], [2], [0, 2], [0, 1, 2]):
        cased, removed = with_gaps(data, chosen)
        assert faults(pixels(data), pixels(cased), removed) == (0, 0)


def test_markers_stay_when_a_gap_takes_the_end_of_the_stroke():
    data = figure(f"{marker()}<path {CURVE} {BARE} {ENDS}/>")
    document = SvgDocument(data, "a.svg")
    route = document.page(0).shapes[0].subpaths[0].route
    cased = document.write({0: Edit({0: [Stretch(0, between(route, 0.2, 0.8), 0.2, 0.8)]})}, [])
    red = [(image == (255, 0, 0)).all(axis=2) for image in (pixels(data), pixels(cased))]
    assert red[0].sum() > 500 and (red[0] != red[1]).sum() < 10


def test_a_line_that_hops_is_not_filled():
    document = SvgDocument(figure(f'<line x1="10" x2="90" y1="80" y2="80" {PEN}/>'), "a.svg")
    hop = polyline([(10, 80), (30, 80), (50, 20), (70, 80), (90, 80)])
    image = pixels(document.write({0: Edit({0: [Stretch(0, hop, 0, 1)]})}, []))
    assert image[50 * ZOOM, [40 * ZOOM, 50 * ZOOM], 0].tolist() == [0, 255]


def test_important_rules_and_those_that_count_siblings_reach_the_same_lines():
    sheet = "line{stroke:red}line:nth-of-type(odd){stroke:blue;stroke-width:2}path{stroke:lime!important}"
    data = figure(f"<style>{sheet}</style>{LINES}")
    pens = [[shape.pen for shape in SvgDocument(each, "a.svg").page(0).shapes] for each in (data, with_gaps(data)[0])]
    assert pens[0] == pens[1] and [pen.width for pen in pens[0]] == [2, 1, 2, 1]


@pytest.mark.parametrize(
    ("attributes", "dash", "offsets"),
    [
        ('pathLength="10" stroke-dasharray="1 .5"', (8, 4), [0, 4]),
        ('vector-effect="non-scaling-stroke" stroke-dasharray="8 4"', (6, 3), [0, 40 / 0.75 % 12]),
    ],
)
def test_dashes_in_other_units_keep_their_length_and_phase(attributes, dash, offsets):
    data = figure(f'<path d="M10 50H90" {PEN} {attributes}/>')
    cased = with_gaps(data, gaps=[(0.4, 0.5)])[0]
    for each in (data, cased):
        assert all(shape.pen.dash == pytest.approx(dash) for shape in SvgDocument(each, "a.svg").page(0).shapes)
    assert list(map(float, re.findall(rb"dashoffset:([\d.]+)", cased))) == pytest.approx(offsets, abs=1e-5)


@pytest.mark.parametrize(
    ("declared", "codec", "mark"),
    [("UTF-8", "utf-8", b""), ("UTF-8", "utf-8", codecs.BOM_UTF8), ("iso-8859-1", "latin-1", b""),
     ("UTF-16", "utf-16-be", codecs.BOM_UTF16_BE), ("Shift_JIS", "shift_jis", b"")],
)  # fmt: skip
def test_all_other_bytes_are_kept(declared, codec, mark):
    def file(root, edge):
        return mark + (
            f"<?xml version='1.0' encoding='{declared}'?>\r\n"
            '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [\r\n'
            '<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY pen "stroke:red;fill:none">]>\r\n'
            f"<s:svg xmlns:s='&ns;' viewBox = '0 0 100 100'{root} ><!-- <path d='§'/> -->\r\n"
            f"\t<s:text x='1>0'>°&#65;&nbsp;<![CDATA[<a>]]></s:text><s:g ></s:g >{edge}<?keep me?></s:svg>\r\n"
        ).encode(codec)

    data = file("", "<s:line\r\n style='&pen;' x1='0' x2='100' class='§' ></s:line>")
    document = SvgDocument(data, "a.svg")
    assert document.write({}, []) == data and not document.page(0).cased
    cased = with_gaps(data, gaps=[(0.4, 0.5)])[0]
    edge = "<s:path\r\n style='&pen;' class='§' d=\"M0 0 L40 0 M50 0 L100 0\" />"
    assert cased == file(' data-edgecasing="cased"', edge)
    assert SvgDocument(cased, "a.svg").page(0).cased


def test_a_path_stays_one_path_with_its_markers():
    data = figure(f'{marker()}<path id="e" d="M10 50H90" {BARE} {ENDS}/>')
    expected = data.replace(b"M10 50H90", b"M10 50 L42 50 M50 50 L90 50")
    assert with_gaps(data, gaps=[(0.4, 0.5)])[0].replace(b' data-edgecasing="cased"', b"") == expected


def test_writing_changes_nothing_that_was_read():
    document = SvgDocument(figure(TRAPS["styled in place"] + TRAPS["gradient"]), "a.svg")

    def write(number):
        route = document.page(0).shapes[number].subpaths[0].route
        return document.write({0: Edit({number: [Stretch(0, between(route, 0, 0.5), 0, 0.5)]})}, [])

    first = [write(number) for number in range(3)]
    assert [write(number) for number in range(3)] == first and len(set(first)) == 3


def test_text_on_a_cut_path_follows_the_whole_of_it():
    data = figure(f'<path id="a" {CURVE} {BARE}/><text><textPath href="#a">label</textPath></text>')
    root = ElementTree.fromstring(with_gaps(data)[0])
    name = root.find(".//{*}textPath").get("href")[1:]
    assert f'd="{root.find(f".//*[@id={name!r}]").get("d")}"' == CURVE


def test_inkscape_is_not_left_to_redraw_the_path():
    live = 'inkscape:original-d="M0 0H9" inkscape:path-effect="#p" inkscape:connector-type="polyline"'
    warnings = []
    data = figure(f'<path {CURVE} {BARE} {live} sodipodi:type="arc" sodipodi:cx="1" inkscape:label="e"/>', INKSCAPE)
    cased = with_gaps(data, warnings=warnings)[0]
    assert re.findall(rb" (?:inkscape|sodipodi):[\w-]+", cased) == [b" inkscape:label"]
    assert len(warnings) == 1 and "Inkscape" in warnings[0]


@pytest.mark.parametrize(
    ("body", "root", "makers"),
    [
        ("", "", []),
        ("", 'content="&lt;mxfile&gt;&lt;/mxfile&gt;"', ["draw.io"]),
        ("<!-- svg-source:excalidraw --><!-- payload-type:application/vnd.excalidraw+json -->", "", ["Excalidraw"]),
    ],
)
def test_an_embedded_source_is_mentioned(body, root, makers):
    warnings = []
    with_gaps(figure(body + TRAPS["line"], root), warnings=warnings)
    assert [warning.split()[0] for warning in warnings] == makers


def test_what_cannot_be_cut_safely_says_so():
    body = (
        f'<pattern id="p" width=".1" height=".1"/><path {CURVE} stroke="url(#p)"/>'
        f'<path {CURVE} {PEN}><animate attributeName="d" to="M0 0"/></path>'
        f'<g inkscape:path-effect="#e"><path {CURVE} {PEN}/></g>&edge;<path {CURVE} {PEN}/>'
    )
    data = f"<!DOCTYPE svg [<!ENTITY edge '<line {LINE} {PEN}/>'>]>".encode() + figure(body, INKSCAPE)
    assert [shape.editable for shape in SvgDocument(data, "a.svg").page(0).shapes] == [False] * 4 + [True]
    assert with_gaps(data, [4])[0].count(b"&edge;<g") == 1


def test_the_overlay_is_in_points_and_ignores_the_figures_style():
    items = [
        Group("marks", [Disc(20, 20, 8, Paint(fill=Colour(1, 0, 0)))], (10, 0)),
        Shape(rectangle((50, 50), (90, 80)), Paint(Colour(0, 0, 1), 2)),
        Text(50, 95, "<1> & 2", 8, 40, Colour(0, 0, 0)),
    ]
    sheet = "<style>*{stroke-width:9}circle{fill:lime;opacity:.2}path{fill:red;stroke-dasharray:2}</style>"
    styled = figure(f'{sheet}<g id="marks"/>', 'stroke="gold" fill-opacity=".5"').replace(b"0 0 100 100", b"5 9 20 20")
    plain, marked = (SvgDocument(data, "a.svg").write({0: Edit({}, items)}, []) for data in (figure(""), styled))
    assert np.abs(pixels(plain) - pixels(marked)).max() < 30
    assert pixels(plain)[[20 * ZOOM, 50 * ZOOM], [30 * ZOOM, 70 * ZOOM]].tolist() == [[255, 0, 0], [0, 0, 255]]
    assert ElementTree.fromstring(marked).find(".//{*}text").text == "<1> & 2"
    assert marked.count(b'id="marks"') == 1 and not SvgDocument(marked, "a.svg").page(0).cased
