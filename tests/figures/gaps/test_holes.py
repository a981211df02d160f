"""The holes that gaps clip out of shapes, by their geometry and in viewers."""

import numpy as np
import pytest
import shapely
from drawn_pages import as_painted, edge, gaps_of, graph_of, ink, middle, vertex
from pdf_files import build, pdfium, poppler
from scipy import ndimage
from strokes import ZOOM

from edgecasing.drawings.colours import Colour
from edgecasing.figures.formats.pdf.document import PdfDocument
from edgecasing.figures.gaps.cutting import Cased, cut
from edgecasing.figures.graphs.graph import page_graph

LEVEL, UPRIGHT = [(20, 100), (180, 100)], [(100, 20), (100, 180)]


def through(x, degrees, bend=0.0):
    """A line through (x, 100), or an arc of a parabola."""
    way, along = np.exp(1j * np.radians(degrees)), np.linspace(-70, 70, 58 if bend else 2)
    points = x + 100j + way * (along + 1j * bend * along**2)
    return np.column_stack([points.real, points.imag])


def pieces(area):
    return list(shapely.get_parts(area))


@pytest.mark.parametrize("bends", [(0, 0), (0.006, 0), (0, 0.004), (-0.005, 0.004)])
@pytest.mark.parametrize("degrees", [90, 60, 35, 140])
def test_a_hole_takes_just_what_lies_in_the_bridges_casing(degrees, bends):
    lower, upper = edge(through(100, 0, bends[0]), width=4), edge(through(100, degrees, bends[1]), width=3)
    edit = gaps_of([lower, upper]).edit
    (hole,) = edit.holes[0]
    near = shapely.Point(100, 100).buffer(20)
    expected = ink(lower).difference(middle(upper).buffer(1.5 + 2).intersection(near))
    assert ink(lower, [hole]).symmetric_difference(expected).area < 0.25
    assert (list(edit.holes), edit.cuts, hole.bridge) == ([0], {}, 1) and near.contains(hole.area)


@pytest.mark.parametrize("seed", range(25))
def test_holes_are_valid_and_leave_no_ink_beside_a_lone_bridge(seed):
    rng = np.random.default_rng(seed)
    shapes = [edge(rng.uniform(10, 190, (2 + seed % 3, 2)), width=rng.uniform(0.4, 3)) for _ in range(7)]
    graph = graph_of(shapes)
    casing = as_painted(graph)
    edit, a = cut([Cased(graph, casing, 1.2)]).edit, casing.arrangement
    assert all(hole.area.is_valid and hole.area.area > 0 for holes in edit.holes.values() for hole in holes)
    assert edit.holes and not edit.holes.keys() & edit.cuts.keys()
    shape = graph.strokes.traces.shape[graph.trace[a.edge]]
    for passage in np.flatnonzero(~casing.bridge & (a.length < 2) & (a.mate >= 0) & np.isin(shape, list(edit.holes))):
        spot = a.points[a.crossing[passage]]
        if np.sort(np.hypot(*(a.points - spot).T))[1:].min(initial=99) > 12:
            left = ink(shapes[shape[passage]], edit.holes[shape[passage]])
            assert left.distance(shapely.Point(spot)) > shapes[shape[a.mate[passage]]].pen.width / 2 + 1.1


@pytest.mark.parametrize(("apart", "count"), [(3, 2), (7, 2), (12, 3)])
def test_close_gaps_leave_no_speck_between_them(apart, count):
    shapes = [edge(LEVEL), edge(through(100, 90)), edge(through(100 + apart, 90))]
    assert len(pieces(ink(shapes[0], gaps_of(shapes).edit.holes[0]))) == count


def test_a_sliver_that_bulges_out_of_a_casing_goes():
    x = np.linspace(20, 180, 81)
    lower = edge(np.column_stack([x, 100 + np.interp(x, [20, 80, 92, 100, 108, 120, 180], [30, 9, 0, -3, 0, 9, 30])]))
    assert len(pieces(ink(lower, gaps_of([lower, edge(LEVEL)], margin=2.5).edit.holes[0]))) == 2


@pytest.mark.parametrize("start", [[], [(60, 80), (97, 100)]])
def test_a_gap_that_all_but_reaches_a_bare_end_takes_it_and_its_cap(start):
    lower = edge([*(start or [(20, 100)]), (104.1, 100)], cap="round")
    holes = shapely.union_all([hole.area for hole in gaps_of([lower, edge(through(100, 50))]).edit.holes[0]])
    assert len(pieces(middle(lower).buffer(1).difference(holes))) == 1


def test_a_hole_keeps_off_its_edges_arrowhead_and_vertex():
    shapes = [edge(LEVEL, arrowheads=(0, 10)), edge(through(168, 50)), edge(through(26.5, 90)), vertex((20, 100), 5)]
    holes = shapely.union_all([hole.area for hole in gaps_of(shapes).edit.holes[0]])
    assert holes.bounds[::2] == pytest.approx((25, 170), abs=0.1)


def test_a_hole_keeps_off_the_other_lines_of_its_shape():
    pair = edge(LEVEL, [(20, 102.2), (98.9, 102.2)])
    left = ink(pair, gaps_of([pair, edge(UPRIGHT)]).edit.holes[0])
    assert left.contains(shapely.box(90, 101.25, 98.85, 103.15)) and not left.intersects(shapely.Point(98, 100))


def test_two_lines_of_one_shape_both_pass_under():
    pair = edge(LEVEL, [(20, 101), (180, 103)])
    left = ink(pair, gaps_of([pair, edge(UPRIGHT)]).edit.holes[0])
    assert left.distance(shapely.LineString(UPRIGHT)) == pytest.approx(3, abs=0.01)


def test_a_stroke_that_is_drawn_twice_gets_the_gap_twice():
    shapes = [edge(LEVEL), edge(LEVEL[::-1], colour=Colour(1, 0, 0)), edge(UPRIGHT), *map(vertex, LEVEL + UPRIGHT)]
    holes = gaps_of(shapes).edit.holes
    assert sorted(holes) == [0, 1] and holes[0][0].area.equals(holes[1][0].area)


@pytest.mark.parametrize("offset", np.arange(0, 8, 0.9))
def test_no_sliver_of_a_dash_is_left(offset):
    dashed = edge(LEVEL, dash=(5, 3), dash_offset=offset)
    starts = np.arange(20 - offset, 170, 8)
    dashes = shapely.box(starts, 99, starts + 5, 101)[1:]
    holes = shapely.union_all([hole.area for hole in gaps_of([dashed, edge(through(100, 50))]).edit.holes[0]])
    left = shapely.area(shapely.difference(dashes, holes))
    assert ((left < 1e-9) | (left >= 4)).all() and (left < 9.99).sum() <= 2


def test_a_coil_gets_one_hole_and_leaves_no_speck():
    turn = np.linspace(0, 48 * np.pi, 600)
    coil = np.column_stack([40 + 0.8 * turn + 2 * (1 - np.cos(turn)), 100 + 3 * np.sin(turn)])
    lower = edge([LEVEL[0], *coil, LEVEL[1]], width=0.6)
    for x in (98, 99, 100, 101, 102):
        upper = edge(through(x, 65), width=1)
        edit = gaps_of([lower, upper, *map(vertex, LEVEL)]).edit
        left = middle(lower).buffer(0.3).difference(shapely.union_all([hole.area for hole in edit.holes[0]]))
        assert left.distance(middle(upper)) > 2.4 and min(piece.area for piece in pieces(left)) > 3


@pytest.mark.parametrize(
    ("shapes", "options", "split"),
    [
        ([edge(LEVEL), edge(UPRIGHT)], {"split": True}, [0]),
        ([edge(LEVEL), edge(UPRIGHT)], {"hops": True}, [1]),
        ([edge(LEVEL, clippable=False), edge(UPRIGHT)], {}, [0]),
        ([edge(LEVEL, UPRIGHT)], {}, [0]),
        ([edge(LEVEL + UPRIGHT)], {}, [0]),
    ],
    ids=["asked for", "a hop", "no clip", "one path holds both", "crosses itself"],
)
def test_paths_are_split_where_a_clip_cannot_serve(shapes, options, split):
    edit = gaps_of(shapes, **options).edit
    assert list(edit.cuts) == split and not edit.holes


def test_an_edge_that_cannot_be_cut_is_owned_up_to():
    gaps = gaps_of([edge(LEVEL, clippable=False, editable=False), edge(UPRIGHT)])
    assert not any(gaps.edit) and "1 edge could not be cut" in gaps.warnings[0]


def test_a_crossing_may_have_its_own_margin():
    shapes = [edge(LEVEL), edge(through(60, 90)), edge(through(140, 90))]
    holes = gaps_of(shapes, local=np.array([0.5, 2])).edit.holes[0]
    assert [hole.area.bounds[::2] for hole in holes] == [pytest.approx((58.5, 61.5)), pytest.approx((137, 143))]


@pytest.mark.parametrize("split", [False, True])
def test_one_shape_may_hold_edges_of_two_figures(split):
    far = np.array([200, 0])
    strokes = graph_of([edge(LEVEL, LEVEL + far), edge(UPRIGHT), edge(UPRIGHT + far)]).strokes
    left = np.array([strokes.route(stroke)[0, 0, 0] < 200 for stroke in strokes.strokes])
    graphs = [page_graph(strokes, chosen, "page") for chosen in (left, ~left)]
    edit = cut([Cased(graph, as_painted(graph), 2) for graph in graphs], split=split).edit
    assert len(edit.cuts[0]) == 4 if split else len(edit.holes[0]) == 2


def test_a_view_without_a_junctions_bridge_still_has_one():
    shapes = [edge(through(100, 60 * n), views=frozenset(views)) for n, views in enumerate([{0, 1}, {0, 1}, {0}])]
    views = gaps_of(shapes).edit.views
    assert sorted(views[0].holes) == [0, 1] and len(views[1].holes) == 1


@pytest.mark.parametrize("viewer", [pdfium, poppler])
@pytest.mark.parametrize("pen", ["0 w", "0.3 w", "5 w 1 J", "2 w [4 2.5] 1 d"])
def test_a_viewer_shows_no_hairline_or_speck(viewer, pen):
    document = PdfDocument(build(f"q {pen} 10 41 m 90 59 l S Q 1 0 0 RG 2 w 30 10 m 70 90 l S"), "f.pdf")
    image = viewer(document.write({0: gaps_of(document.page(0), margin=3).edit}, []))
    y, x = (np.indices(image.shape[:2]) + 0.5) / ZOOM
    from_bridge = np.abs(2 * (x - 50) + (y - 50)) / np.sqrt(5)
    assert image[(from_bridge > 1.4) & (from_bridge < 3.6)].min() == 255
    parts, count = ndimage.label(image[..., 0] < 250, np.ones((3, 3)))
    assert count >= 2 and np.bincount(parts.ravel()).min() > 2 * ZOOM**2
