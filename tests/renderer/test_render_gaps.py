"""Gaps on coincident and closed edges, with caps, and round vertices that an edge runs under."""

import networkx as nx
import numpy as np
import pytest
from pixels import Picture
from specimens import from_paths, random_segments
from test_faults import SIZES, gap_of, whole, with_top

import edgecasing as ec
from edgecasing.drawings.looks import SHAPES
from edgecasing.renderer.gaps.tunnels import Strokes
from edgecasing.renderer.gaps.visible import visible_stretches

pytestmark = pytest.mark.filterwarnings("ignore::edgecasing.CasingWarning")


@pytest.fixture(params=["paint.svg", "cut.pdf"])
def shoot(request, tmp_path):
    return lambda casing, **style: Picture(casing, tmp_path / request.param, mode=request.param[:-4], **SIZES | style)


def stretches(casing, widths, margin=2, **more):
    visible = visible_stretches(casing, Strokes(casing.drawing.polylines, np.array(widths, float), margin, **more))
    return np.column_stack([visible.edge, visible.span])


def test_every_edge_of_a_line_is_cut(shoot):
    picture = shoot(with_top(from_paths("M0 30 H200", "M200 30 H0", "M60 0 L70 70")), edges={1: {"width": 5}})
    (crossing,) = picture.report["crossings"]
    assert picture.shows(crossing)
    assert gap_of(picture, crossing["under"][0]) == pytest.approx([3, 3], abs=0.3)


@pytest.mark.parametrize(("twin", "gap"), [({"width": 5}, 2.5 + 2.25), ({"head": "triangle"}, 0.36 * 20 + 2.25)])
def test_a_line_is_as_wide_as_its_widest_edge_or_arrowhead(shoot, twin, gap):
    casing = with_top(from_paths("M14 0 V80", "M0 40 H200", "M200 40 H0"))
    picture = shoot(casing, edges={2: twin}, arrow_size=20, vertex_size=0)
    assert gap_of(picture, picture.report["crossings"][0]["under"][0]) == pytest.approx([gap, gap], abs=0.3)


def test_a_line_whose_first_edge_is_not_drawn_is_still_cut():
    casing = with_top(from_paths("M0 30 H100", "M100 30 H0", "M20 0 V70"))
    assert stretches(casing, [0, 1, 2])[2:4] == pytest.approx(np.array([[1, 0, 77], [1, 83, 100]]))


@pytest.mark.parametrize("x", [49, 51])
def test_a_gap_wraps_round_the_start_of_a_closed_edge(x):
    casing = with_top(from_paths("M50 0 H100 V100 H0 V0 H50", f"M{x} -20 V20"))
    assert stretches(casing, [1, 2]) == pytest.approx(np.array([[0, x - 47, 347 + x], [1, 0, 40]]))


@pytest.mark.parametrize("bridge", ["M50 80 V120", "M50 40 V60"])
def test_a_closed_edge_has_no_seam(shoot, bridge):
    casing = with_top(from_paths("M0 0 H100 V100 H0 V0", bridge, "M-20 -20 H120"))
    picture = shoot(casing, vertex_shape="none", stroke_width=8, casing_width=12)
    assert picture.inked(picture.page([0, 0]) - 2).all()


def test_caps_do_not_grow_into_a_gap():
    casing = with_top(from_paths("M0 30 H100", "M20 0 V70"))
    assert stretches(casing, [4, 2], caps=np.array([2, 0]))[:2] == pytest.approx(np.array([[0, 0, 15], [0, 25, 100]]))


def test_caps_leave_no_dots():
    casing, width = ec.solve(random_segments(60, 1)), 0.005
    _, low, high = stretches(casing, [width] * 60, 1.5 * width, caps=np.full(60, width / 2)).T
    assert len(low) > 150 and (high - low).min() > width / 2


def passing(*vertices):
    graph = nx.Graph([("a", "b")])
    graph.add_nodes_from(range(len(vertices)))
    return ec.solve(ec.from_networkx(graph, {"a": (0, 0), "b": (200, 40), **dict(enumerate(vertices))}))


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "none"])
def test_an_edge_under_a_vertex_keeps_clear_of_it(tmp_path, shape):
    look = {"shape": shape, "size": 30, "fill": "red", "outline": "red"}
    picture = Picture(passing((100, 21)), tmp_path / "a.svg", 4, vertices={0: look}, **SIZES)
    points = whole(picture, 0)
    colour = picture.colour(points)
    black, red = points[colour.max(axis=1) < 99], points[colour @ (1, -1, 0) > 128]
    for side in (black[black[:, 0] < red[0, 0]], black[black[:, 0] > red[0, 0]]):
        assert 2.25 < np.linalg.norm(side[:, None] - red, axis=2).min() < (11 if shape == "star" else 5)
    assert picture.report["crossings"] == [] and picture.report["scores"]["max_tunnels"] == 0


@pytest.mark.parametrize(
    ("place", "look"), [((100, 26), {}), ((100, 20), {"shape": "none"}), ((100, 20), {"fill": "none"}), ((1, 0), {})]
)
def test_an_edge_stays_whole_beside_a_vertex_and_under_one_that_is_clear_or_on_its_end(shoot, place, look):
    picture = shoot(passing(place), vertices={0: {"size": 10, **look}})
    assert picture.inked(whole(picture, 0)).all()


def test_a_strand_keeps_its_stations(shoot):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, "black", "fill")
    picture = shoot(ec.solve(ec.from_networkx(graph, {0: (0, 0), 1: (50, 5), 2: (100, 0)}).strands()), vertex_size=9)
    assert len(picture.lines.lengths) == 1 and picture.inked(whole(picture, 0)).all()


def test_a_bridge_that_gives_way_to_a_vertex_cuts_none_of_its_edges(shoot):
    picture = shoot(with_top(from_paths("M100 38 V100", "M0 40 H200")), vertex_size=9)
    assert picture.inked(whole(picture, 0)).all() and not picture.inked(whole(picture, 1)).all()
