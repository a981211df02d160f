"""Boxes, prisms and lattices are cased as something solid could be."""

import dataclasses
import itertools

import exhaustive
import networkx as nx
import numpy as np
import pytest
from generators.catalogue import FOLDER
from specimens import random_segments, regular

import edgecasing as ec
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.solids.views import solids_of
from edgecasing.solvers.models.names import MODELS
from edgecasing.solvers.objectives.catalogue import OBJECTIVES

pytestmark = pytest.mark.filterwarnings("ignore:.*gaps cut")


def lattice(*cells):
    graph = nx.grid_graph([count + 1 for count in cells[::-1]])
    return np.array(list(graph.edges), float)


def prism(sides):
    turn = 2 * np.pi * np.arange(sides) / sides
    low, high = (np.column_stack([np.cos(turn), np.sin(turn), np.full(sides, z)]) for z in (0, 1))
    pairs = (low, np.roll(low, 1, axis=0)), (high, np.roll(high, 1, axis=0)), (low, high)
    return np.concatenate([np.stack(pair, axis=1) for pair in pairs])


def seen(segments, azimuth, elevation, distance=np.inf):
    """As (x, y, nearness) for a camera that is held level. In perspective, nearness is still linear along a side."""
    a, e = np.radians([azimuth, elevation])
    right, back = (
        np.array([-np.sin(a), np.cos(a), 0]),
        np.array([np.cos(a) * np.cos(e), np.sin(a) * np.cos(e), np.sin(e)]),
    )
    turned = (segments - segments.mean(axis=(0, 1))) @ np.column_stack([right, np.cross(back, right), back])
    return turned / (1 - turned[..., 2:] / distance)


def oblique(segments, shift):
    return np.dstack([segments[..., :2] + segments[..., 2:] * shift, -segments[..., 2]])


def shuffled(segments, rng):
    return np.array([segment[:: rng.choice([1, -1])] for segment in rng.permutation(segments)])


def nearer_on_top(casing, segments):
    """At all crossings: {True} is the view given, {False} its mirror image, and both an impossible solid."""

    def z(passage):
        start, end = segments[passage["edge"]]
        return start[2] + (end[2] - start[2]) * passage["at"] / np.hypot(*(end - start)[:2])

    return {bool(z(c["over"]) > z(under)) for c in casing.report()["crossings"] for under in c["under"]}


def solved(segments, *cell, **options):
    return ec.solve(ec.from_segments(segments[..., :2]), *cell, **options)


def test_boxes_from_above_in_any_order():
    rng = np.random.default_rng(0)
    for _ in range(60):
        box = lattice(1, 1, 1) * rng.uniform(0.5, 2, 3)
        segments = shuffled(seen(box, rng.uniform(0, 360), rng.uniform(5, 80)), rng)
        casing = solved(segments)
        assert nearer_on_top(casing, segments) == {True} and casing.optimal and casing.value == 0


@pytest.mark.parametrize("distance", [np.inf, 6])
def test_tumbled_boxes_could_exist(distance):
    rng = np.random.default_rng(1)
    for _ in range(60):
        box = lattice(1, 1, 1) * rng.uniform(0.5, 2, 3) @ np.linalg.qr(rng.normal(size=(3, 3)))[0]
        segments = shuffled(seen(box, 0, 0, distance), rng)
        assert len(nearer_on_top(solved(segments), segments)) <= 1


@pytest.mark.parametrize("y_down", [False, True])
@pytest.mark.parametrize("shift", list(itertools.product([0.4, -0.4], [0.3, -0.3])))
@pytest.mark.parametrize("cap", ["square", "triangle"])
def test_the_lower_face_is_in_front(cap, shift, y_down):
    segments = oblique(lattice(1, 1, 1) if cap == "square" else prism(3), shift)
    casing = ec.solve(dataclasses.replace(ec.from_segments(segments[..., :2]), y_down=y_down))
    assert nearer_on_top(casing, segments) == {(shift[1] > 0) != y_down}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_cell_breaks_the_tie(objective, model):
    segments = shuffled(seen(lattice(1, 1, 1), 25, 20), np.random.default_rng(2))
    casing = solved(segments, objective, model)
    exhaustive.check(casing)
    assert nearer_on_top(casing, segments) == {True} and casing.optimal


@pytest.mark.parametrize("top", range(12))
def test_a_pin_chooses_the_view(top):
    segments = oblique(lattice(1, 1, 1), (0.4, 0.3))
    casing = solved(segments, pins={"top": [top]})
    assert casing.bridge[casing.arrangement.edge == top].all() and len(nearer_on_top(casing, segments)) == 1


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("objective", ["min-total-switches", "min-max-tunnels", "max-total-switches"])
def test_a_solid_is_taken_whenever_it_is_as_good(objective, model):
    """Against exhaustive search, also where a stray line crosses the solid."""
    rng, taken = np.random.default_rng(3), 0
    for body in [prism(3), prism(5), prism(6), lattice(2, 1, 1), lattice(1, 1, 2), lattice(1, 1, 1)] * 2:
        body = seen(body, rng.uniform(0, 360), rng.uniform(10, 60))
        stray = rng.uniform(-1, 1, (1, 2, 3))[: len(body) <= 12]
        segments = np.concatenate([shuffled(body, rng), stray])
        casing = solved(segments, objective, model)
        a = casing.arrangement
        if len(a.points) > 9:
            continue
        exhaustive.check(casing)
        optima = exhaustive.Optima(a)
        best, score = optima.best(objective, model), exhaustive.SCORES[objective][0]
        assert (casing.value, casing.scores["total_switches"]) == (best[score], best["total_switches"])
        start, end = segments[a.edge].transpose(1, 0, 2)
        z = start[:, 2] + (end - start)[:, 2] * a.at / np.hypot(*(end - start)[:, :2].T)

        def possible(bridges, a=a, z=z, body=body):
            return len({z[p] > z[q] for p, q in exhaustive.above(a, bridges) if max(a.edge[[p, q]]) < len(body)}) <= 1

        as_good = (
            bridges
            for scores, bridges in optima.scored
            if (scores[score], scores["total_switches"]) == (best[score], best["total_switches"])
        )
        exists = any(possible(bridges) and exhaustive.FITS[model](a, bridges) for bridges in as_good)
        assert possible(exhaustive.bridges_of(casing)) == exists
        taken += exists
    assert taken >= 4


@pytest.mark.parametrize("cells", [(2, 2, 1), (3, 1, 2), (3, 3, 3)])
def test_a_lattice_is_read_as_it_is_in_space(cells):
    segments = shuffled(seen(lattice(*cells), 23, 17), np.random.default_rng(4))
    drawing = ec.from_segments(segments)
    assert np.array_equal(solids_of(arrange(drawing)).nearest, ec.solve(drawing, depth="z").bridge)


def test_each_of_many_boxes_is_solid():
    rng = np.random.default_rng(5)
    boxes = [np.add(seen(lattice(1, 1, 1), rng.uniform(0, 360), 25), (3 * place, 0, 0)) for place in range(150)]
    segments = shuffled(np.concatenate(boxes), rng)
    assert nearer_on_top(solved(segments), segments) == {True}


def test_other_drawings_hold_no_solid():
    rows = {(row, place): (place, row) for row in range(3) for place in range(4)}
    layered = nx.Graph((u, v) for u in rows for v in rows if v[0] == u[0] + 1)
    for drawing in (regular(6), regular(8), regular(12), random_segments(40, 0), ec.from_networkx(layered, rows)):
        assert solids_of(arrange(drawing)) is None


def figure(tmp_path, *elements):
    source = tmp_path / "solid.svg"
    body = f'<g fill="none" stroke="black">{"".join(elements)}</g>'
    source.write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="400pt" height="400pt" viewBox="0 0 400 400">{body}</svg>'
    )
    return source


def on_page(segments):
    return np.add(segments * (90, -90, 1), (60, 300, 0))


def line(start, end, look=""):
    return f'<path d="M{start[0]} {start[1]} L{end[0]} {end[1]}" {look}/>'


def front_is_on_top(source, segments, **options):
    """As `nearer_on_top`, but it finds each passage's segment by its place and direction."""
    report = ec.case(source, source.with_stem("cased"), only="all", **options)
    start, along = segments[:, 0], segments[:, 1] - segments[:, 0]
    way = along[:, :2] / np.hypot(*along[:, :2].T)[:, None]

    def z(crossing, passage):
        offset = (crossing["x"], crossing["y"]) - start[:, :2]
        share = np.clip((offset * along[:, :2]).sum(axis=1) / (along[:, :2] ** 2).sum(axis=1), 0, 1)
        own = np.argmin(np.hypot(*(offset - share[:, None] * along[:, :2]).T) - np.abs(way @ passage["direction"]))
        return start[own, 2] + share[own] * along[own, 2]

    return {bool(z(c, c["over"]) > z(c, c["under"][0])) for c in report["crossings"]}


@pytest.mark.parametrize("seed", range(4))
def test_a_cube_whose_arrows_stop_short(seed, tmp_path):
    rng = np.random.default_rng(seed)
    segments = shuffled(on_page(oblique(lattice(1, 1, 1), (0.55, 0.5))), rng)
    way = (segments[:, 1] - segments[:, 0]) / np.hypot(*(segments[:, 1] - segments[:, 0])[:, :2].T)[:, None]
    short = segments + way[:, None] * rng.uniform(7, 14, (12, 2, 1)) * [[1], [-1]]
    corners = np.unique(segments.reshape(-1, 3).round(6), axis=0)
    labels = [
        f'<text x="{x - 4}" y="{y + 4}" font-size="12" fill="black" stroke="none">X</text>' for x, y, _ in corners
    ]
    assert front_is_on_top(figure(tmp_path, *(line(*segment) for segment in short), *labels), segments) == {True}


@pytest.mark.parametrize("name", ["cube.pdf", "cube.svg"])
def test_the_front_square_of_a_commutative_cube_is_on_top(name, tmp_path):
    """Its top arrow runs level over the left crossing, and its right arrow down over the right one."""
    crossings = sorted(ec.case(FOLDER / "finished" / name, tmp_path / name)["crossings"], key=lambda each: each["x"])
    assert [round(abs(each["over"]["direction"][0])) for each in crossings] == [1, 0]


@pytest.mark.parametrize("order", [1, -1])
def test_a_cube_of_two_outlines(order, tmp_path):
    segments = on_page(oblique(lattice(1, 1, 1), (0.4, 0.3)))
    squares = [f'<rect x="{x}" y="{y}" width="90" height="90"/>' for x, y in ((60, 210), (96, 183))]
    rungs = [line(*segment) for segment in segments if segment[0, 2] != segment[1, 2]]
    assert front_is_on_top(figure(tmp_path, *squares[::order], *rungs), segments) == {True}


def test_a_lattice_of_long_lines(tmp_path):
    segments = on_page(oblique(lattice(2, 1, 1), (0.4, 0.3)))
    short = [segment for segment in segments if segment[0, 1] != segment[1, 1]]
    long = [(start, np.add(start, (180, 0, 0))) for start, end in segments if start[1] == end[1] and start[0] < 140]
    dots = {f'<circle cx="{x}" cy="{y}" r="2" fill="black"/>' for x, y, _ in segments.reshape(-1, 3)}
    source = figure(tmp_path, *(line(*segment) for segment in short + long), *sorted(dots))
    assert front_is_on_top(source, segments) == {True}


def test_dashed_edges_are_the_hidden_ones(tmp_path):
    cube = lattice(1, 1, 1)
    segments, hidden = on_page(oblique(cube, (0.4, 0.3))), (cube == (1, 1, 0)).all(axis=2).any(axis=1)
    lines = [
        line(*segment, 'stroke-dasharray="3 2"' * int(dashed)) for segment, dashed in zip(segments, hidden, strict=True)
    ]
    assert front_is_on_top(figure(tmp_path, *lines), segments) == {False}
