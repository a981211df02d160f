"""The faults that cased figures are known for, each looked for in the pixels."""

import numpy as np
import pytest
from pixels import Picture
from scipy import ndimage
from specimens import awkward, from_paths, random_segments, regular

import edgecasing as ec
from edgecasing.solvers.casing import Casing

SIZES = {"width": "300pt", "stroke_width": 1.5, "casing_width": 6}


@pytest.fixture(params=["paint.svg", "paint.pdf", "cut.svg", "cut.pdf"])
def shoot(request, tmp_path):
    def shoot(casing, zoom=6, **style):
        return Picture(casing, tmp_path / request.param, zoom, mode=request.param[:-4], **SIZES | style)

    return shoot


def with_top(drawing, *winners):
    """A weaving in which the first edge of each pair is over the second; otherwise the later edge is."""
    a = ec.solve(drawing).arrangement
    bridge = np.zeros(len(a.edge), bool)
    for passages in np.split(a.members, a.first[1:])[:-1]:
        edges = tuple(a.edge[passages].tolist())
        bridge[passages[0 if edges in winners else -1]] = True
    return Casing(a, bridge, "min-total-switches", "weaving", 0)


def whole(picture, edge, low=0.0, high=1.0):
    at = np.linspace(low, high, 400) * picture.lines.lengths[edge]
    return picture.page(picture.lines.point_at(np.full(400, edge), at))


def gap_of(picture, passage, reach=40):
    """How far the lower edge is missing before and after a crossing, in points."""
    steps = np.arange(0, reach, 0.05)
    sides = []
    for sign in (-1, 1):
        ink = picture.inked(picture.along(passage, sign * steps))
        first_blank = np.argmin(ink)
        sides.append(steps[first_blank + np.argmax(ink[first_blank:])])
    return sides


def test_a_casing_spares_neighbours_at_a_shared_vertex(shoot):
    drawing = from_paths("M0 0 L200 -3", "M0 0 L200 3", "M0 0 H200", "M60 -20 L64 20")
    picture = shoot(with_top(drawing, (0, 3), (1, 3), (2, 3)))
    assert all(picture.inked(whole(picture, edge)).all() for edge in range(3))


def test_a_casing_spares_a_neighbour_that_it_does_not_cross(shoot):
    picture = shoot(with_top(from_paths("M100 0 V60", "M0 31.6 H99", "M0 30 H200")))
    assert picture.inked(whole(picture, 1)).all()


def test_a_casing_spares_a_coincident_edge(shoot):
    picture = shoot(with_top(from_paths("M40 0 L50 70", "M0 30 H90", "M90 30 H0")))
    assert picture.inked(whole(picture, 1)).all()
    assert not picture.inked(whole(picture, 0)).all()


def test_a_casing_spares_a_vertex(shoot):
    picture = shoot(with_top(from_paths("M0 40 H200", "M3 0 V80")), vertex_size=8)
    angles = np.linspace(0, 2 * np.pi, 40)
    assert picture.inked(picture.page([0, 40]) + 3.5 * np.column_stack([np.cos(angles), np.sin(angles)])).all()


@pytest.mark.parametrize("winners", [[], [(0, 1)]])
def test_an_arrowhead_beside_a_crossing_stays_whole(shoot, winners):
    style = {"edges": {0: {"head": "triangle", "colour": "red"}}, "arrow_size": 12}
    crossed = shoot(with_top(from_paths("M0 40 H200", "M193 0 V80"), *winners), **style)
    tip = crossed.page([200, 40]) - (crossed.figure["vertex_radius"], 0)
    head = [tip - (back, side * 0.28 * back) for back in np.linspace(2, 11, 30) for side in (-1, 0, 1)]
    assert (crossed.colour(head) == (255, 0, 0)).all()
    if winners:  # the lower edge keeps clear of the head, not only of the stroke
        assert min(gap_of(crossed, crossed.report["crossings"][0]["under"][0], 20)) > 4.5


def test_no_seam_or_dark_stretch_on_a_woven_edge(shoot):
    casing = with_top(from_paths("M0 20 H200", "M20 0 L120 150", "M180 0 L80 150"), (0, 2))
    for opacity, grey in ((1, 0), (0.5, 128)):
        picture = shoot(casing, edge_opacity=opacity, stroke_width=3, casing_width=9, vertex_size=0)
        for crossing in picture.report["crossings"]:
            over = picture.along(crossing["over"], np.linspace(-20, 20, 500))
            (under,) = crossing["under"]
            reach = max(gap_of(picture, under, 20)) + 0.4
            rest = picture.along(under, np.r_[np.linspace(-20, -reach, 200), np.linspace(reach, 20, 200)])
            assert np.abs(picture.colour(np.r_[over, rest]) - grey).max() <= 3


def test_no_ghost_is_left_in_a_gap(shoot):
    picture = shoot(with_top(from_paths("M0 0 L200 90", "M0 70 L200 10")), zoom=3)
    (under,) = picture.report["crossings"][0]["under"]
    middle = picture.along(under, np.array([-1.9, 1.9]) * under["length"])
    along_bridge = np.linspace(-8, 8, 60)[:, None] * np.array([200, -60]) / np.hypot(200, 60)
    assert picture.colour((middle[:, None] + along_bridge).reshape(-1, 2)).min() == 255


def test_dashes_run_on_through_a_tunnel(shoot):
    style = {"edges": {0: {"dash": [7, 4]}}}
    crossed = shoot(with_top(from_paths("M0 40 H200", "M77 0 V80", "M150 0 V80", "M120 0 V80"), (0, 3)), **style)
    free = shoot(with_top(from_paths("M0 40 H200", "M77 0 V10", "M150 70 V80")), **style)
    points = whole(free, 0)
    away = (np.abs(points[:, :1] - free.page([[77, 40], [150, 40]])[:, 0]) > 4).all(axis=1)
    assert 0.5 < free.inked(points).mean() < 0.8
    assert (crossed.inked(points[away]) != free.inked(points[away])).sum() <= 2


def test_coloured_edges_keep_their_colours_at_a_crossing(shoot):
    edges = {0: {"colour": "red", "width": 4}, 1: {"colour": "blue", "width": 6}}
    picture = shoot(with_top(awkward("cross")), edges=edges)
    (crossing,) = picture.report["crossings"]
    (under,) = crossing["under"]
    assert (picture.colour(picture.along(crossing["over"], np.linspace(-12, 12, 99))) == (0, 0, 255)).all()
    assert gap_of(picture, under) == pytest.approx([(3 + 2.25) * under["length"]] * 2, abs=0.3)
    assert (picture.colour(picture.along(under, [-9, 9])) == (255, 0, 0)).all()


@pytest.mark.parametrize(
    "paths",
    [
        ["M0 50 H200", "M100 0 V100"],
        ["M0 50 H200", "M20 20 L180 80"],
        ["M0 50 H200", "M80 0 L100 50 L160 100"],  # the bridge bends at the crossing
        ["M80 0 L100 50 L160 100", "M0 50 H200"],  # the tunnel does
        ["M80 0 L100 51 L160 100", "M0 50 H200"],  # ... or just past it
        ["M0 0 C150 0 50 100 200 100", "M0 70 C100 90 100 20 200 30"],
        ["M0 50 H105", "M100 0 V100", "M200 0 V100"],  # near the tunnel's end
    ],
)
def test_gaps_are_even_at_any_angle_on_curves_and_at_bends(shoot, paths):
    picture = shoot(with_top(from_paths(*paths)), vertex_size=0)
    (under,) = picture.report["crossings"][0]["under"]
    before, after = gap_of(picture, under, 25)
    ends = picture.along(under, [-before, after])
    bridge = picture.page(picture.lines.point_at(np.ones(4000, int), np.linspace(0, picture.lines.lengths[1], 4000)))
    clearance = np.linalg.norm(ends[:, None] - bridge, axis=2).min(axis=1)
    assert clearance == pytest.approx([3, 3], abs=0.3)


@pytest.mark.parametrize("rise", [1, 8])
def test_a_near_tangent_crossing_leaves_the_edge_to_be_followed(shoot, rise):
    picture = shoot(with_top(from_paths(f"M0 0 L240 {rise}", f"M0 {rise} L240 0")), edges={0: {"colour": "red"}})
    points = whole(picture, 0) + np.array([0, 0.6]) * np.sign(np.linspace(-1, 1, 400))[:, None]
    red = picture.colour(points) @ (1, -1, 0) > 128
    assert red[15:140].all() and red[260:-15].all() and not red[190:210].any()


@pytest.mark.parametrize("winners", [[], [(0, 2)], [(0, 1), (1, 2)]])
def test_a_tiny_triangle_keeps_one_edge_whole(shoot, winners):
    picture = shoot(with_top(awkward("near triple"), *winners))
    assert sum(picture.inked(whole(picture, edge)).all() for edge in range(3)) == 1
    (warning,) = picture.report["warnings"]
    assert "too crowded" in warning and "narrower casing" in warning


@pytest.mark.parametrize("seed", range(2))
def test_a_crowd_has_no_holes_and_no_specks(shoot, seed):
    picture = shoot(ec.solve(random_segments(60, seed)))
    square = np.mgrid[-1:1:15j, -1:1:15j].reshape(2, -1).T * 0.35 * picture.casing
    assert all(picture.inked(picture.page([c["x"], c["y"]]) + square).any() for c in picture.report["crossings"])
    blots, _ = ndimage.label(picture.grey < 128, np.ones((3, 3)))
    assert np.bincount(blots.ravel())[1:].min() > 1.5 * (picture.stroke * picture.zoom[0]) ** 2


def test_paint_and_cut_look_alike_on_white(tmp_path):
    casing = ec.solve(regular(7))
    paint, cut = (Picture(casing, tmp_path / f"{mode}.svg", mode=mode, **SIZES) for mode in ("paint", "cut"))
    assert (np.abs(paint.grey - cut.grey) > 128).sum() < 0.001 * (paint.grey < 128).sum()
    assert 'stroke="#ffffff"' in (tmp_path / "paint.svg").read_text()
    assert 'stroke="#ffffff"' not in (tmp_path / "cut.svg").read_text()
