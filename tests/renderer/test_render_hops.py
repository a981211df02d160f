"""Hops: their shape, where they give way to gaps, and their pixels."""

import numpy as np
import pytest
import shapely
from pixels import Picture
from specimens import from_paths, random_curves, random_lattice, random_segments
from test_faults import SIZES, whole, with_top

import edgecasing as ec
from edgecasing.drawings.routes import evaluate
from edgecasing.renderer.gaps.tunnels import Strokes
from edgecasing.renderer.gaps.visible import visible_stretches

RADIUS = 1 + 1.4 * 2  # of a hop between strokes 1 wide, with a margin of 2


def hopped(casing, width=1.0, margin=2.0, **more):
    lines = casing.drawing.polylines
    return visible_stretches(casing, Strokes(lines, np.full(len(lines.lengths), width), margin, **more), hops=True)


def traced(route):
    return evaluate(np.repeat(route, 21, axis=0), np.tile(np.linspace(0, 1, 21), len(route)))[0]


@pytest.mark.parametrize(
    ("tunnel", "bridge", "side"),
    [
        ("M50 0 V100", "M0 50 H100", (0, -1)),
        ("M50 0 V100", "M100 50 H0", (0, -1)),
        ("M0 50 H100", "M50 0 V100", (1, 0)),
        ("M0 50 H100", "M50 100 V0", (1, 0)),
    ],
)
def test_a_hop_is_a_half_circle_that_points_up_or_right(tunnel, bridge, side):
    visible = hopped(with_top(from_paths(tunnel, bridge)))
    assert visible.span.tolist() == [[0, 100], [0, 100]] and visible.hops.edge.tolist() == [1]
    points = traced(visible.hops.routes[0]) - 50
    assert np.hypot(*points.T) == pytest.approx(RADIUS, abs=0.01)
    assert (points @ side).max() == pytest.approx(RADIUS)


def test_close_crossings_share_one_wide_hop():
    hops = hopped(with_top(from_paths(*(f"M{x} 0 V100" for x in (20, 25, 30, 70)), "M0 50 H100"))).hops
    assert hops.span == pytest.approx(np.array([[20 - RADIUS, 30 + RADIUS], [70 - RADIUS, 70 + RADIUS]]))
    assert [traced(route)[:, 1].min() for route in hops.routes] == pytest.approx([50 - RADIUS] * 2)


@pytest.mark.parametrize(
    "paths",
    [
        ["M50 0 V100", "M0 50 H52 V100"],  # a corner of the bridge
        ["M50 0 V100", "M0 50 H53"],  # its end
        ["M50 48 V100", "M0 50 H100", "M0 0 H9"],  # the tunnel's end
        ["M50 0 V100", "M0 50 H100", "M0 45.5 H49"],  # another edge
        ["M0 40 L100 60", "M0 50 H100", "M0 0 H9"],  # a shallow angle
        ["M50 0 V100", "M0 0 L100 100", "M0 50 H100"],  # a junction
    ],
)
def test_a_gap_is_cut_where_a_hop_has_no_room(paths):
    visible = hopped(with_top(from_paths(*paths)))
    assert not visible.hops.routes
    tunnel = visible.span[visible.edge == 0]
    assert not ((tunnel[:, 0] <= visible.tunnels.at[0]) & (visible.tunnels.at[0] <= tunnel[:, 1])).any()


@pytest.mark.parametrize("obstacle", [{"vertex_size": 13}, {"edges": {2: {"head": "triangle"}}, "arrow_size": 18}])
def test_a_hop_keeps_off_vertices_and_arrowheads(tmp_path, obstacle):
    casing = with_top(
        from_paths("M100 0 V100", "M0 50 H200", "M30 43 H98" if "vertex_size" in obstacle else "M30 43 H110")
    )
    for style, hops in (({}, True), (obstacle, False)):
        picture = Picture(casing, tmp_path / "a.svg", hops=True, **SIZES | {"vertex_size": 0} | style)
        beside = picture.along(picture.report["crossings"][0]["over"], [-2.2, 2.2])
        assert picture.inked(beside).tolist() == [not hops] * 2


@pytest.mark.parametrize("seed", range(18))
def test_hops_join_their_edges_and_meet_only_their_tunnels(seed):
    drawing = [random_segments(25, seed), random_curves(7, seed), random_lattice(9, seed, 4, 12)][seed % 3]
    lines, width = drawing.polylines, drawing.size / 700
    visible = hopped(ec.solve(drawing, "min-max-tunnels"), width, 2 * width)
    hops, t = visible.hops, visible.tunnels
    edges = shapely.linestrings(lines.points, indices=lines.edge)
    arcs = [shapely.LineString(traced(route)) for route in hops.routes]
    assert len(arcs) > len(t.edge) / 8
    for edge, span, route, arc in zip(hops.edge, hops.span, hops.routes, arcs, strict=True):
        assert [route[0, 0], route[-1, 3]] == pytest.approx(lines.point_at(np.full(2, edge), span), abs=width / 99)
        assert ((visible.edge == edge) & (visible.span[:, 0] < span[0]) & (span[1] < visible.span[:, 1])).sum() == 1
        tunnels = t.edge[shapely.dwithin(arc.convex_hull, shapely.points(t.points), width) & (t.over == edge)]
        assert len(tunnels) and shapely.intersects(arc, edges[tunnels]).all()
        assert set(np.flatnonzero(shapely.dwithin(arc, edges, 1.5 * width))) == {edge, *tunnels}
        assert shapely.dwithin(arc, arcs, 1.5 * width).sum() == 1
        assert shapely.distance(shapely.points(traced(route)), edges[edge]).max() < 4.2 * width


@pytest.mark.parametrize("suffix", ["svg", "pdf"])
@pytest.mark.parametrize("dash", ["solid", "dashed", "dotted"])
def test_the_arc_lies_on_a_whole_tunnel(tmp_path, suffix, dash):
    # The bridge has two tunnels of its own, so it is painted first.
    paths = "M0 50 H200", "M100 0 V100", "M20 0 V100", "M180 0 V100", "M60 10 H140", "M60 90 H140"
    casing = with_top(from_paths(*paths), (0, 1), (1, 4), (1, 5))
    picture = Picture(casing, tmp_path / f"a.{suffix}", hops=True, edges={0: {"colour": "red", "dash": dash}}, **SIZES)
    angle, centre = np.linspace(0, np.pi, 50), picture.page([100, 50])
    arc = centre + (1.5 + 1.4 * 2.25) * np.column_stack([np.cos(angle), -np.sin(angle)])
    assert (picture.colour(arc) == (255, 0, 0)).all()
    assert picture.inked(whole(picture, 1, 0.2, 0.8)).all()
    assert not picture.inked(centre + np.array([(-2.2, 0), (2.2, 0)])).any()


def test_all_the_edges_of_a_line_hop_together():
    hops = hopped(with_top(from_paths("M30 0 V100", "M0 50 H100", "M100 50 H0"))).hops
    assert hops.edge.tolist() == [1, 2] and hops.span.mean(axis=1) == pytest.approx([30, 70])
    assert hops.routes[1] == pytest.approx(hops.routes[0][::-1, ::-1])


def test_a_warning_names_the_crossings_that_get_a_gap_instead(tmp_path):
    casing = with_top(from_paths("M20 0 V100", "M70 0 V100", "M0 50 H70.5 V100"))
    with pytest.warns(ec.CasingWarning, match=r"1 crossing has a gap instead of a hop \(at 1\)"):
        ec.render(casing, tmp_path / "a.svg", hops=True, **SIZES)
    assert not any("hop" in note for note in ec.render(casing, tmp_path / "a.svg", **SIZES)["warnings"])


@pytest.mark.parametrize("edge", [0, 1])
def test_a_rigid_edge_neither_hops_nor_is_hopped_over(edge):
    hops = hopped(with_top(from_paths("M50 0 V100", "M0 50 H100")), rigid=np.arange(2) == edge).hops
    assert not hops.routes and hops.refused.tolist() == [0]
