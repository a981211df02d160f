"""Copies of SVG figures on one sheet look as each does alone, and leave one another and the captions be."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from viewers import chromium, librsvg

from edgecasing.drawings.colours import BLACK, WHITE
from edgecasing.figures.formats.svg.document import SvgDocument
from edgecasing.figures.sheets.frames import PADDING, Frame
from edgecasing.figures.sheets.pixels import svg_as_png
from edgecasing.figures.sheets.svg_copy import SvgFigure
from edgecasing.figures.sheets.svg_sheet import svg_sheet
from edgecasing.renderer.scene import Group, Paint, Scene, Shape, Text, rectangle

SIDE = 150  # in points: a figure's 200 pixels
WHOLE = (PADDING, PADDING, SIDE - PADDING, SIDE - PADDING)
BAR = '<path id="bar" class="a" d="M20 100H180"/>'
MARKS = [Shape(rectangle((20, 200), (60, 240)), Paint(fill=BLACK)), Text(150, 230, "Caption", 20, 80, BLACK)]

FIGURES = {
    "selectors": "<style>* {stroke: %s} svg > #bar.a {stroke-width: 9} text, path {fill: %s; font-size: 40px}</style>"
    + BAR,
    "importance": '<style>path {stroke: %s !important; stroke-width: 3}</style><path d="M20 99H180" style="stroke: %s;'
    ' stroke-width: 12"/>',
    "root and variables": "<style>:root {--ink: %s} .a {stroke: var(--ink, %s); stroke-width: .5rem}</style>" + BAR,
    "a dark scheme": "<style>.a {stroke: %s; stroke-width: 9} @media (prefers-color-scheme: dark) {.a {stroke: white;"
    " fill: %s}}</style>" + BAR,
    "references": '<defs><linearGradient id="g"><stop stop-color="%s"/><stop offset="1" stop-color="%s"/>'
    '</linearGradient><clipPath id="c"><circle cx="90" cy="90" r="60"/></clipPath>'
    '<rect id="r" width="150" height="150"/></defs>'
    '<style>use {fill: url("#g")}</style><use href="#r" clip-path="url(#c)"/>',
    "HTML": '<style>div {color: %s; background: %s}</style><foreignObject x="20" y="20" width="99" height="40">'
    '<div xmlns="http://www.w3.org/1999/xhtml">a &lt; <b>b</b> c</div></foreignObject>',
}


def figure(*parts):
    data = f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200">{"".join(parts)}</svg>'.encode()
    return data, SvgFigure(data, "f.svg", SvgDocument(data, "f.svg").page(0))


def sheet_of(*figures, box=WHOLE, **keywords):
    scene = Scene(2 * SIDE, 2 * SIDE, WHITE, [Group("marks", MARKS)])
    return svg_sheet(scene, [(each, Frame(box, n * SIDE, 0, 1)) for n, each in enumerate(figures)], **keywords)


@pytest.fixture(scope="module")
def browser():
    with chromium() as shown:
        yield shown


@pytest.mark.parametrize("name", FIGURES)
def test_each_copy_looks_as_it_does_alone(name, browser):
    pairs = [figure(FIGURES[name] % colours) for colours in (("red", "blue"), ("green", "orange"))]
    sheet = browser(sheet_of(*(copy for _, copy in pairs)), 400, "dark")
    for number, (data, _) in enumerate(pairs):
        alone = browser(data, 200)
        assert (alone < 200).any()
        assert (np.abs(sheet[:200, 200 * number : 200 * (number + 1)] - alone) > 60).mean() < 0.002
    assert (sheet[200:] == browser(sheet_of(figure()[1]), 400)[200:]).all()


def test_the_captions_lend_the_figure_nothing():
    data, copy = figure('<path d="M40 150L100 40 160 150z" stroke="red" stroke-width="20"/>')
    assert np.abs(librsvg(sheet_of(copy), 400)[:200, :200] - librsvg(data, 200)).max() < 30


def test_ids_are_unique_and_scripts_are_gone():
    _, copy = figure(
        BAR, '<script>1</script><circle r="3" onclick="1"><set id="s" begin="s.end+1.5s" to="1"/></circle>'
    )
    root = ElementTree.fromstring(sheet := sheet_of(copy, copy))
    ids = [element.get("id") for element in root.iter() if element.get("id")]
    assert len(ids) == len(set(ids)) and b"script" not in sheet and b"onclick" not in sheet
    assert b'begin="figure-1-s.end+1.5s"' in sheet


def test_text_outside_the_crop_is_left_out():
    label = '<g transform="translate(0 %d)"><title>tip</title><text x="30" y="30">%s</text></g>'
    sheet = sheet_of(figure(label % (0, "in &amp; up"), label % (150, "out"))[1], box=(10, 10, 100, 50))
    assert "".join(ElementTree.fromstring(sheet).itertext()).split() == ["in", "&", "up", "Caption"]


def test_a_figure_s_own_font_does_not_set_the_captions():
    _, copy = figure("<style>@font-face {font-family: Arial; src: local(Courier)}</style>", BAR)
    sheet = sheet_of(copy, copy)
    assert sheet.count(b"@font-face") == 1 and b'font-family="Helvetica' in sheet


@pytest.mark.parametrize("name", ["root and variables", "HTML"])
def test_pixels_show_what_a_rasteriser_does_not_know(name):
    sheet = sheet_of(figure(FIGURES[name] % ("red", "blue"))[1], closed=True)
    png = svg_as_png(sheet, Scene(2 * SIDE, 2 * SIDE, WHITE, []), 96, "f.svg")
    shown = np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))[:200, :200]
    assert (shown[100, 100] == (255, 0, 0)).all() if name != "HTML" else (shown[20:60, 20:120] < 100).any()


def test_pixels_take_nothing_from_other_files(tmp_path):
    _, copy = figure(f'<image href="{tmp_path}/photo.png" width="9" height="9"/>')
    assert copy.other_files == [f"{tmp_path}/photo.png"]
    assert b"photo" in sheet_of(copy) and b"photo" not in sheet_of(copy, closed=True)
