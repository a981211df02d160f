"""What each program's files say about routes and looks arrives in the drawing."""

import json

import networkx as nx
import numpy as np
import pytest
import saved_samples as samples
from saved import YED_KEYS, graphml, write
from saved_samples import yed_edge, yed_group, yed_node

import edgecasing as ec
from edgecasing.drawings.colours import CLEAR, Colour
from edgecasing.drawings.layouts.graphviz import run_graphviz
from edgecasing.drawings.looks import EdgeLook, Label, VertexLook
from edgecasing.drawings.routes import evaluate

RED, BLUE = Colour(1, 0, 0), Colour(0, 0, 1)


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: ec.read(write(tmp_path, "drawing", content), **options)


def corners(route):
    return [route[0, 0].tolist(), *route[:, 3].tolist()]


def test_dot(read):
    drawing = read(samples.DOT)
    a, b, _ = drawing.vertex_looks.values()
    assert drawing.positions.tolist() == [[60.123456, 200], [60, 50], [300, 200]]
    assert (a.shape, a.fill, a.label) == ("rounded", RED, Label("two\nlines", None, 14))
    assert (b.shape, b.size, b.outline.hex) == ("double-circle", (72, 72), "#3182bd")
    assert b.label.text == "b", "a vertex shows its name even if one before it has a label"
    assert drawing.ends.tolist() == [[1, 2], [0, 1]] and list(drawing.routes) == [0]
    assert corners(drawing.routes[0]) == [[90, 70], [270, 178], [280, 182]]
    first, second = drawing.edge_looks.values()
    assert (first.colour, first.dash, first.head, first.label.text) == (RED, "dashed", "open-diamond", "go")
    assert first.label.position == pytest.approx((200, 120), abs=2)
    assert second == EdgeLook(width=3, head="triangle", tail="tee")
    cluster, *fields = drawing.frames
    assert (cluster.centre, cluster.size, cluster.fill.hex, cluster.in_front) == (
        (60, 150),
        (120, 300),
        "#cccccc",
        False,
    )
    assert [frame.label.text for frame in drawing.frames if frame.label] == ["Left", "one", "two"]
    assert all(frame.in_front and (frame.outline == CLEAR) == bool(frame.label) for frame in fields)
    assert drawing.warnings == [
        "left out or simplified: arrowhead 'lteeodot', invisible edges; `edgecasing case` keeps Graphviz's exact look"
    ]


def test_graphviz_json_gives_what_its_dot_gives(read):
    dot = 'digraph { subgraph cluster_a { label=A; subgraph cluster_b { label=""; b } c } '
    dot += 'c -> b [label="\\"e\\""]; a -> c; a [label=<x<sub>1</sub> y>] }'
    direct, through_json = read(dot), read(json.dumps(run_graphviz(dot, "dot")[1]))
    assert (through_json.ids, through_json.ends.tolist()) == (direct.ids, direct.ends.tolist())
    assert np.array_equal(through_json.paths.control, direct.paths.control) and through_json.warnings == []
    for drawing in (direct, through_json):
        assert [frame.label and frame.label.text for frame in drawing.frames] == ["A", None]
        assert (drawing.vertex_looks[2].label.text, drawing.edge_looks[0].label.text) == ("x₁ y", '"e"')


@pytest.mark.parametrize("unit", [1e-6, 1, 100, 1e9])
def test_dot_written_by_hand_keeps_its_coordinates_and_its_vertices_apart(read, unit):
    drawing = read(f'graph {{ a [pos="{unit},0!"]; b [pos="{3 * unit},{unit}!"]; a -- b }}')
    assert drawing.positions.tolist() == [[unit, 0], [3 * unit, unit]]
    assert unit / 4 < drawing.vertex_looks[0].size[0] < unit


def test_dot_without_styling_looks_as_if_it_spelled_out_the_defaults(read):
    bare, spelled = (read(f'graph {{ {extra} "a long name" [pos="0,0"] }}') for extra in ("", "node [shape=ellipse]"))
    assert bare.vertex_looks == spelled.vertex_looks and bare.vertex_looks[0].label.text == "a long name"


def test_only_clusters_have_frames_in_xdot(read):
    page = 'graph [bb="0,0,9,9", _draw_="C 7 -#ffffff P 4 0 0 0 9 9 9 9 0 "]'
    assert read(f'graph {{ {page}; {{ rank=same; a [pos="4,4"] }} }}').frames == []


def test_dot_in_its_own_charset(read):
    drawing = read('graph { charset=latin1; "Köln" [pos="0,0"] }'.encode("latin-1"))
    assert (drawing.vertex_looks[0].label.text, drawing.warnings) == ("Köln", [])


def test_yed(read):
    drawing = read(samples.YED)
    assert (drawing.ids, drawing.y_down) == (["a", "in", "also", "g"], True)
    assert drawing.vertex_looks[0] == VertexLook("hexagon", (20, 20), None, RED, CLEAR, None, Label("A\nB", (0, 29), 9))
    assert corners(drawing.routes[1]) == [[0, 15], [100, 15], [220, 20]]
    assert drawing.edge_looks[1] == EdgeLook(None, 2, "dotted", "vee", "open-diamond", Label("e", (30, 10), 12))
    assert [(frame.centre, frame.size) for frame in drawing.frames] == [((250, 10), (100, 100))]
    assert drawing.routes[2][-1, 3] == pytest.approx([200, 10]), "an edge to a group stops at its frame"


def test_a_closed_group_stands_for_its_contents(read):
    drawing = read(graphml(YED_KEYS, yed_node("a", 0, 0) + yed_group("true") + yed_edge("a", "in")))
    assert (drawing.ids, drawing.ends.tolist()) == (["a", "g"], [[0, 1]]) and "closed groups" in drawing.warnings[0]


@pytest.mark.parametrize(
    ("kind", "bends", "top"),
    [
        ("PolyLineEdge", [(50, 40)], 40),
        ("SplineEdge", [(50, 40)], 40),
        ("ArcEdge", [(50, 40)], 40),
        ("QuadCurveEdge", [(50, 40)], 30),
        ("BezierEdge", [(50, 40)], 20),
        ("BezierEdge", [(0, 40), (100, 40)], 30),
        ("BezierEdge", [(0, 40), (50, 40), (100, 40)], 40),
    ],
)
def test_yed_curves(read, kind, bends, top):
    body = yed_node("a", -10, -10) + yed_node("b", 90, -10) + yed_edge("a", "b", kind, bends)
    route = read(graphml(YED_KEYS, body)).routes[0]
    points = np.concatenate([evaluate(route, np.full(len(route), t))[0] for t in np.linspace(0, 1, 9)])
    assert corners(route)[:: len(route)] == [[0, 0], [100, 0]] and np.allclose(route[1:, 0], route[:-1, 3])
    assert points[points[:, 1].argmax()] == pytest.approx([50, top])
    if kind != "PolyLineEdge":
        arriving, leaving = (route[:-1, 3] - route[:-1, 2]) @ [1, 1j], (route[1:, 1] - route[1:, 0]) @ [1, 1j]
        assert np.allclose(np.angle(leaving / arriving), 0)


def test_yed_live(read):
    drawing = read(samples.LIVE)
    green = Colour(0, 1, 0, 128 / 255)
    assert drawing.vertex_looks[0] == VertexLook("rounded", (40, 20), fill=green, label=Label("A", None, 12))
    assert corners(drawing.routes[0]) == [[10, 20], [10, 100], [100, 100]]
    assert drawing.edge_looks[0] == EdgeLook(BLUE, head="open")


@pytest.mark.parametrize("sign", [1, -1])
def test_latitudes_show_which_way_is_north_in_plain_graphml(read, sign):
    graph = nx.Graph()
    graph.add_nodes_from((lat, {"x": lat % 7, "y": sign * 10 * lat, "lat": lat}) for lat in (10, 25, 60))
    assert read("".join(nx.generate_graphml(graph))).y_down == (sign < 0)


def test_gexf(read):
    drawing = read(samples.GEXF)
    assert drawing.positions.tolist() == [[1, 2], [3, 4]]
    assert drawing.vertex_looks == {
        0: VertexLook(weight=8, fill=RED, label=Label("A")),
        1: VertexLook(fill=BLUE._replace(alpha=0.5)),
    }
    assert drawing.edge_looks == {
        0: EdgeLook(None, 2, "dashed", "triangle"),
        2: EdgeLook(head="triangle", tail="triangle"),
    }


def test_gml(read):
    drawing = read(samples.GML)
    assert drawing.vertex_looks[0] == VertexLook("circle", (40, 20), fill=RED, label=Label("Café [1]", None, 12))
    assert drawing.vertex_looks[1].label.position == (100, 118)
    assert (drawing.ids, len(drawing.frames), list(drawing.routes)) == (["-1", "2"], 1, [0])
    assert corners(drawing.routes[0]) == [[10, 0], [10, 100], [100, 100]]
    assert [(look.head, look.tail) for look in drawing.edge_looks.values()] == [("triangle", "open"), ("none", "tee")]


def test_pajek(read):
    drawing = read(samples.PAJEK)
    first, second, third = drawing.vertex_looks.values()
    assert (first.label.text, first.fill.hex, first.outline.hex, first.weight) == ("first one", "#ffff99", "#bfbfbf", 2)
    assert (first.shape, second.shape, third.shape) == ("square", "square", "circle")
    assert drawing.ends.tolist() == [[0, 1], [1, 2], [2, 0], [2, 1], [0, 2]]
    assert drawing.edge_looks[0] == EdgeLook(RED, 2, "dotted", "triangle", label=Label("an arc"))
    assert (sorted(drawing.edge_looks), sorted(drawing.routes)) == ([0, 1, 4], [0, 1])


def test_cytoscape(read):
    drawing = read(samples.CYTOSCAPE)
    assert [drawing.vertex_looks[0], drawing.vertex_looks[1]] == [
        VertexLook(fill=RED, label=Label("A")),
        VertexLook(fill=BLUE),
    ]
    assert drawing.edge_looks[0] == EdgeLook(dash="dashed", head="tee")
    assert drawing.frames[0].size == (50, 50) and np.allclose(corners(drawing.routes[0]), [[100, 0], [25, 0]])


@pytest.mark.parametrize("generate", [nx.generate_gml, nx.generate_graphml, nx.generate_gexf, nx.generate_pajek])
def test_files_that_networkx_writes(read, generate):
    graph = nx.DiGraph([("b", "a")])
    nx.set_node_attributes(graph, {"a": {"x": 1.0, "y": 2.0}, "b": {"x": 3.0, "y": 5.0}})
    drawing = read("\n".join(generate(graph)))
    assert drawing.positions[drawing.ends].tolist() == [[[3, 5], [1, 2]]] and drawing.edge_looks[0].head == "triangle"
