"""Paths through vertices with two edges, as one edge."""

import dataclasses
import itertools
import json

import networkx as nx
import numpy as np
import pytest
from specimens import from_paths, random_lattice

import edgecasing as ec
from edgecasing.drawings.arrays import cross, dot, norm, unit
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.looks import EdgeLook, Label


def trefoil(count, seed=0):
    """A cycle whose edges come in any order and direction."""
    t, rng = np.linspace(0.1, 0.1 + 2 * np.pi, count, endpoint=False), np.random.default_rng(seed)
    points = np.column_stack([np.sin(t) + 2 * np.sin(2 * t), np.cos(t) - 2 * np.cos(2 * t)])
    segments = np.stack([points, np.roll(points, -1, axis=0)], axis=1)
    return ec.from_segments([segment[:: rng.choice([1, -1])] for segment in rng.permutation(segments)])


def path(points, kind=nx.Graph, edges=None):
    return ec.from_networkx(kind(edges or list(itertools.pairwise(range(len(points))))), dict(enumerate(points)))


@pytest.mark.parametrize("count", [18, 24, 100])
def test_a_cycle_becomes_a_smooth_alternating_knot(count):
    drawing = trefoil(count)
    knot = drawing.strands()
    (route,) = knot.routes.values()
    arriving, leaving = unit(route[:, 3] - route[:, 2]), np.roll(unit(route[:, 1] - route[:, 0]), -1, axis=0)
    assert np.allclose(route[:, 3], np.roll(route[:, 0], -1, axis=0)) and np.allclose(dot(arriving, leaving), 1)
    assert norm(drawing.positions[:, None] - route[:, 0]).min(axis=1).max() < 1e-9
    casing = ec.solve(knot, "max-total-switches")
    assert len(casing.bridge) == 6 and (casing.bridge != np.roll(casing.bridge, 1)).all() and not casing.warnings


def test_a_strand_knows_its_edges():
    drawing = trefoil(20, seed=1)
    (strand,) = drawing.strands().parts
    ends = [drawing.ends[edge].tolist()[:: -1 if turned else 1] for edge, turned in zip(*strand[:2], strict=True)]
    assert sorted(strand.edges) == list(range(20)) and ends == [
        list(pair) for pair in itertools.pairwise(strand.vertices)
    ]


def test_strands_end_at_other_vertices_and_switches_count_along_them():
    drawing = from_paths("M0 0 H30", "M60 0 H30", "M60 0 H90", "M10 -9 V9", "M80 -9 V9", "M90 0 V30", "M90 0 V-30")
    strands = drawing.strands()
    assert [strand.edges for strand in strands.parts] == [[0, 1, 2], [3], [4], [5], [6]]
    assert ec.solve(drawing, "max-total-switches").value == 0
    assert ec.solve(strands, "max-total-switches", "realizable").value == 1
    assert strands.strands() is strands


def test_a_crossing_at_a_joint_counts():
    drawing = from_paths("M0 0 L30 9", "M30 9 L60 0", "M30 -20 V40")
    assert (len(arrange(drawing).points), len(arrange(drawing.strands()).points)) == (0, 1)


def test_corners_and_straight_runs_stay():
    (route,) = path([(0, 0), (1, 0), (2, 0), (3, 1), (4, 2), (5, 1), (6, 2)]).strands().routes.values()
    assert np.allclose(cross(route[:, 1:] - route[:, :1], route[:, 3:] - route[:, :1]), 0)


def test_smoothing_adds_no_crossing():
    bend = ["M0 0 L40 20", "M40 20 L80 0"]
    assert not from_paths(*bend).strands().paths.straight.any()
    strands = from_paths(*bend, "M20 10.5 V40").strands()
    assert strands.paths.straight.all() and not len(arrange(strands).points)


@pytest.mark.parametrize("seed", range(10))
def test_a_random_walk_keeps_its_crossings(seed):
    headings = np.cumsum(np.random.default_rng(seed).normal(0.5, 0.5, 50))
    drawing = path(np.cumsum(np.column_stack([np.cos(headings), np.sin(headings)]), axis=0))
    assert len(arrange(drawing.strands()).points) == len(arrange(drawing).points)


@pytest.mark.parametrize("seed", range(10))
def test_every_line_is_in_one_strand(seed, tmp_path):
    drawing = random_lattice(8, seed, side=3)
    strands = drawing.strands()
    lines = [drawing.line_of[edge] for strand in strands.parts for edge in strand.edges] or drawing.line_of
    assert set(lines) == set(drawing.line_of)
    assert ec.render(ec.solve(strands), tmp_path / "a.svg")["optimal"]


def test_no_look_is_lost():
    points = [(0, 0), (1, 0), (2, 0)]
    onward, both = (path(points, nx.DiGraph, e).strands() for e in ([(0, 1), (1, 2)], [(0, 1), (1, 0), (1, 2), (2, 1)]))
    assert [(bool(look.tail), bool(look.head)) for d in (onward, both) for look in d.edge_looks.values()] == [
        (False, True),
        (True, True),
    ]
    assert len(path(points, nx.DiGraph, [(0, 1), (2, 1)]).strands().ends) == 2
    assert len(from_paths("M0 0 H9", "M9 0 H20", looks={1: EdgeLook(dash="dashed")}).strands().ends) == 2
    looks = {edge: EdgeLook(label=Label(text)) for edge, text in enumerate("ab")}
    assert "left out: 'b'" in from_paths("M0 0 H9", "M9 0 H20", looks=looks).strands().warnings[0]


def test_a_finished_figure_keeps_its_shapes_and_its_covered_places():
    drawing = dataclasses.replace(trefoil(24), blur=1e-3, covered=lambda points: points[:, 1] > 1)
    knot = drawing.strands()
    assert knot.paths.straight.all() and len(arrange(knot).points) == 2


def test_the_command_line(run, tmp_path):
    nodes = [{"id": v, "pos": p} for v, p in zip("abcde", [(0, 0), (1, 0), (3, 0), (2, -1), (2, 1)], strict=True)]
    source, saved = tmp_path / "in.json", tmp_path / "report.json"
    source.write_text(
        json.dumps({"nodes": nodes, "edges": [{"source": u, "target": v} for u, v in ("ab", "bc", "de")]})
    )
    assert run("render", source, "--strands", "--top", "c-b", "-o", tmp_path / "a.svg", "--report", saved) == (
        0,
        "",
        "",
    )
    report = json.loads(saved.read_text())
    assert report["strands"] == [[0, 1], [2]] and report["crossings"][0]["over"] == {"edge": 0, "at": 2}
    assert run("solve", source, "--strands", "--from-report", saved)[0] == 0
    assert "give --strands" in run("solve", source, "--from-report", saved)[2]
