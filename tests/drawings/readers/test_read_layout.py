"""Graphs without positions."""

import networkx as nx
import numpy as np
import pytest
import saved_samples as samples
from saved import FILES, write

import edgecasing as ec
from edgecasing.drawings import limits
from edgecasing.drawings.layouts.names import LAYOUTS


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_repeats_and_separates_the_vertices(tmp_path, layout):
    path = write(tmp_path, "wheel.txt", "\n".join(nx.generate_edgelist(nx.wheel_graph(7))) + "\n1 1\n")
    first, second = (ec.read(path, layout=layout) for _ in range(2))
    assert np.array_equal(first.positions, second.positions) and len(np.unique(first.positions, axis=0)) == 7
    assert first.warnings == [] and 12 not in first.routes


@pytest.mark.parametrize(("text", "layout"), [("a b\nb c\n", "neato"), ("digraph { a -> b -> c }", "dot")])
def test_a_note_says_that_we_chose_the_positions(tmp_path, text, layout):
    with pytest.warns(ec.CasingWarning, match=f"laid out with {layout}"):
        assert len(np.unique(ec.read(write(tmp_path, "g", text)).positions, axis=0)) == 3


def test_a_networkx_graph_without_positions_is_laid_out_too():
    with pytest.warns(ec.CasingWarning, match="laid out"):
        assert len(ec.solve(ec.from_networkx(nx.cycle_graph(9))).report()["crossings"]) == 0


@pytest.mark.parametrize("text", ['graph { a [pos="0,0"]; a -- b -- c }', '{"nodes": {"a": [0, 0], "b": {}, "c": {}}}'])
def test_vertices_without_positions_are_named_if_others_have_them(tmp_path, text):
    path = write(tmp_path, "g", text)
    with pytest.raises(ec.InputError, match="no position for 'b', 'c'"):
        ec.read(path)
    assert len(ec.read(path, layout="circular").positions) == 3


def test_a_new_layout_drops_old_routes_and_leaves_room_for_boxes(tmp_path):
    drawing = ec.read(write(tmp_path, "g", samples.YED), layout="circular")
    assert (drawing.routes, drawing.frames, drawing.vertex_looks[0].label.position) == ({}, [], None)
    assert np.linalg.norm(np.diff(drawing.positions, axis=0), axis=1).min() > 30


def test_layouts_are_bounded_by_size_or_by_the_clock(tmp_path, monkeypatch):
    with pytest.raises(ec.InputError, match="layout kamada-kawai: more than 500 vertices"):
        ec.read(write(tmp_path, "g", "*Vertices 501\n*Edges\n"), layout="kamada-kawai")
    with pytest.raises(ec.InputError, match="not planar"):
        ec.read(write(tmp_path, "g", "\n".join(nx.generate_edgelist(nx.complete_graph(5)))), layout="planar")
    monkeypatch.setattr(limits, "GRAPHVIZ_SECONDS", 0)
    with pytest.raises(ec.InputError, match="stopped after 0 s"):
        ec.read(write(tmp_path, "g", FILES["edges.txt"]))
