"""Gaps that are clipped out of Ipe's paths, view by view, against what `iperender` paints."""

import numpy as np
import pytest
import shapely
from drawn_pages import gaps_of
from ipe_files import LINE, build, read, render, saved_by_ipe
from strokes import ZOOM, changed, ink_at

import edgecasing as ec
from edgecasing.drawings.errors import InputError
from edgecasing.figures.document import Edit, Hole
from edgecasing.figures.formats.ipe.document import IpeDocument


def cased(data, warnings=None, **options):
    document = IpeDocument(data, "f.ipe")
    return document.write({0: gaps_of(document.page(0), 3, **options).edit}, [] if warnings is None else warnings)


def upright(x, more=""):
    return f'<path {more} stroke="black" pen="2">{x} 10 m {x} 90 l</path>'


def layers(names, *views):
    declared = "".join(f'<layer name="{name}"/>' for name in names.split())
    return declared + "".join(view if "<" in view else f'<view layers="{view}" active="a"/>' for view in views)


@pytest.mark.parametrize(
    "path",
    [
        LINE.replace(">", ' arrow="normal/large" rarrow="normal/large" dash="dashed" custom="mine">', 1),
        '<path matrix="2 0 0 -1 0 100" stroke="black" pen="2" opacity="50%">5 50 m 45 50 l</path>',
        f'<group matrix="0 1 -1 0 100 0" clip="0 0 m 99 0 l 99 70 l 0 70 l h">{upright(50)}</group>',
        '<group matrix="3 0 0 3 0 0"><path transformations="translations" pen="2">10 50 m 90 50 l</path></group>',
        '<path stroke="black" fill="sea" pen="2">10 50 m 90 50 l 90 10 l 10 10 l h</path>',
    ],
)
def test_a_hole_takes_the_stroke_there_and_nothing_else(path):
    data, holes = build(path), [Hole(shapely.box(x, 47, x + 12, 53), 0) for x in (42, 46)]
    written = IpeDocument(data, "f.ipe").write({0: Edit({}, holes={0: holes})}, [])
    before, after = render(data), render(written)
    inside = np.s_[48 * ZOOM : 52 * ZOOM, 43 * ZOOM : 57 * ZOOM]
    assert after[inside][..., 2].min() == 255 > before[inside][..., 2].min()
    assert ("sea" in path) == (after[inside].min() < 255)
    after[46 * ZOOM : 54 * ZOOM, 41 * ZOOM : 59 * ZOOM] = before[46 * ZOOM : 54 * ZOOM, 41 * ZOOM : 59 * ZOOM]
    assert not changed(before, after) and read(written).cased


def test_the_path_stays_as_it_was_written_and_is_read_with_its_hole():
    written = cased(build(LINE + upright(50)))
    assert LINE.encode() in written and not read(written).shapes[0].clip.intersects(shapely.Point(53, 50))


@pytest.mark.parametrize("split", [False, True])
def test_a_gap_shows_only_in_the_views_that_show_its_bridge(split):
    moved = "".join(f'<transform layer="{name}" matrix="1 0 0 1 0 -20"/>' for name in "ac")
    views = layers("a b c", "a", "a b", f'<view layers="a c" active="a">{moved}</view>', "a b", "b")
    mark = '<path fill="black">3 0 0 3 90 70 e</path>'  # it names no layer, and so is on the edge's
    data = build(f'{views}<group layer="a">{LINE}</group>{mark}' + upright(30, 'layer="b"') + upright(70, 'layer="c"'))
    saved = saved_by_ipe(cased(data, warnings := [], split=split))
    seen = [
        ink_at(render(saved, view=view), (32.5, 50 + y), (72.5, 50 + y), (90, 30 + y))
        for view, y in ((1, 0), (2, 0), (3, 20), (4, 0), (5, 0))
    ]
    assert seen == [[1, 1, 1], [0, 1, 1], [1, 0, 1], [0, 1, 1], [0, 0, 0]]
    assert len(warnings) == 1 and "new layers, such as 'a-view1'" in warnings[0]


def test_the_copies_of_an_edge_are_not_cut_again():
    marks = "".join(f'<use name="mark/disk(sx)" pos="{x} 50" size="5"/>' for x in (10, 90))
    data = build(layers("a b", "a", "a b") + LINE + marks + upright(50, 'layer="b"'))
    assert cased(written := cased(data)) == written != data


def test_edges_that_no_view_shows_together_do_not_cross():
    data = build(layers("a b", "a", "b") + LINE + upright(50, 'layer="b"'))
    assert cased(data) == data


def test_gaps_that_every_view_shares_need_no_new_layer():
    written = cased(build(layers("a b", "a", "a b") + LINE + upright(50)), warnings := [])
    assert written.count(b"<layer") == 2 and b"clip=" in written and not warnings


@pytest.mark.parametrize(
    "change", ['<transform layer="a" matrix="1 0 0 1 9 0"/>', '<map kind="pen" from="fat" to="normal"/>']
)
def test_a_view_that_changes_one_edge_has_no_gap_in_it(change):
    views = layers("a b", f'<view layers="a b" active="a">{change}</view>', "a b")
    data = build(views + LINE.replace('"2"', '"fat"') + upright(50, 'layer="b"') + upright(95))
    written = cased(data, warnings := [])
    assert not changed(render(data), render(written)) and changed(render(data, view=2), render(written, view=2))
    assert "in view 1 some edges are moved or have another pen" in warnings[-1]


DECORATION = '<symbol name="decoration/box"><path fill="sea">92 95 m 308 95 l 308 205 l 92 205 l h</path></symbol>'


@pytest.mark.parametrize("matrix", ["1 0 0 1 0 0", "0 1 -1 0 100 0", "2 0 0 1 -50 0"])
def test_a_decoration_lies_where_ipe_draws_it_and_hides_a_crossing(matrix):
    group = f'<group matrix="{matrix}" decoration="decoration/box"><path>52 52 m 60 54 l 56 58 l h</path></group>'
    data = build(LINE + upright(50) + group, style=DECORATION)
    y, x = np.nonzero((render(data) == (0, 128, 255)).all(axis=2) | (render(data) == (0, 127, 255)).all(axis=2))
    corners = read(data).shapes[2].subpaths[0].route[:, 0]
    assert [*corners.min(axis=0), *corners.max(axis=0)] == pytest.approx(
        np.array([x.min(), y.min(), x.max() + 1, y.max() + 1]) / ZOOM, abs=0.3
    )
    assert cased(data) == data != cased(data.replace(b' decoration="decoration/box"', b""))


def test_a_decoration_that_holds_itself_is_refused():
    group = f'<group decoration="decoration/d">{LINE}</group>'
    with pytest.raises(InputError, match="uses itself"):
        read(build(group, style=f'<symbol name="decoration/d">{group}</symbol>'))


@pytest.mark.parametrize("loose", ["<!-- a -- b --->", "<!-- <path> & \n -->", '<text pos="1 1">$a[b[i]]>0$</text>'])
def test_what_ipe_reads_and_xml_does_not_is_cased(loose, tmp_path):
    (tmp_path / "a.ipe").write_bytes(build(loose + LINE + upright(50)))
    assert len(ec.case(tmp_path / "a.ipe", tmp_path / "b.ipe", only="all")["crossings"]) == 1
    assert loose.encode() in (tmp_path / "b.ipe").read_bytes()
