"""Styling by attribute, which node-link JSON and networkx graphs share."""

import json

import networkx as nx
import numpy as np
import pytest

import edgecasing as ec
from edgecasing.drawings.colours import Colour
from edgecasing.drawings.looks import EdgeLook, Label, VertexLook

RED, BLUE = Colour(1, 0, 0), Colour(0, 0, 1)


@pytest.fixture(params=["json", "networkx"])
def styled(request, tmp_path):
    """The drawing of one edge from (0, 0) to (4, 0), given the attributes of its source and of itself."""

    def styled(vertex=None, edge=None, kind=nx.Graph):
        graph = kind()
        graph.add_nodes_from([("a", {"x": 0, "y": 0, **(vertex or {})}), ("b", {"pos": (4, 0)})])
        graph.add_edges_from([("a", "b", edge or {})])
        if request.param == "networkx":
            return ec.from_networkx(graph)
        (tmp_path / "in.json").write_text(json.dumps(nx.node_link_data(graph, edges="links")))
        return ec.read(tmp_path / "in.json")

    return styled


@pytest.mark.parametrize(
    ("given", "look"),
    [
        ({"name": "data only"}, None),
        ({"color": "red", "size": "3"}, VertexLook(fill=RED, weight=3)),
        ({"fill": "#00f", "Outline": "r", "outline_width": 2}, VertexLook(fill=BLUE, outline=RED, outline_width=2)),
        ({"shape": "Box", "width": 3, "height": 2}, VertexLook("square", (3, 2))),
        ({"label": "<a> & b", "fontSize": 2, "label_color": "red"}, VertexLook(label=Label("<a> & b", None, 2, RED))),
        ({"viz": {"color": {"r": 255, "g": 0, "b": 0, "a": 0.5}}}, VertexLook(fill=RED._replace(alpha=0.5))),
        ({"colour": [0, 0, 255], "label": 0}, VertexLook(fill=BLUE, label=Label("0"))),
    ],
)
def test_vertex_attributes(styled, given, look):
    drawing = styled(vertex=given)
    assert (drawing.vertex_looks.get(0), drawing.warnings) == (look, [])


@pytest.mark.parametrize(
    ("given", "look"),
    [
        ({"weight": 7}, None),
        ({"color": "blue", "opacity": 0.5, "width": 2}, EdgeLook(BLUE._replace(alpha=0.5), 2)),
        ({"style": "dashed", "label": "e"}, EdgeLook(dash="dashed", label=Label("e"))),
        ({"dash": "-.", "head": "odot", "tail": "tee"}, EdgeLook(dash="dash-dot", head="open-dot", tail="tee")),
    ],
)
def test_edge_attributes(styled, given, look):
    drawing = styled(edge=given)
    assert (drawing.edge_looks.get(0), drawing.warnings) == (look, [])


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_directed_edges_have_a_head_unless_they_refuse_it(styled, kind):
    assert styled(kind=kind).edge_looks[0].head == "triangle"
    assert styled(edge={"head": "none"}, kind=kind).edge_looks[0].head == "none"


@pytest.mark.parametrize(
    "given",
    [
        {"bends": [{"x": 1, "y": 3}]},
        {"points": [[0, 0], [1, 3], [4, 0]]},
        {"points": [[4, 0], [1, 3], [0, 0]]},
        {"points": [1, 3]},
        {"path": "M0,0 L1,3 L4,0"},
        {"path": "m4 0 -3 3 -1 -3"},
    ],
)
def test_routes_run_from_source_to_target(styled, given):
    assert np.array_equal(styled(edge=given).routes[0][:, ::3], [[[0, 0], [1, 3]], [[1, 3], [4, 0]]])


def test_data_that_shares_a_name_is_left_out_with_one_warning(styled):
    with pytest.warns(ec.CasingWarning, match="left out or simplified") as caught:
        drawing = styled({"color": 3, "shape": "blob", "size": "large"}, {"path": "/usr/bin", "width": -1})
    assert (len(caught), drawing.vertex_looks, drawing.edge_looks, drawing.routes) == (1, {}, {}, {})
    assert "'blob'" in drawing.warnings[0]
