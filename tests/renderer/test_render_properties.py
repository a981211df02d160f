"""Any drawing in any style gives a finite scene on its page, or one of our own errors."""

import dataclasses

import numpy as np
import pytest
from specimens import AWKWARD, awkward, moved, random_curves, random_lattice, random_segments

import edgecasing as ec
from edgecasing.drawings.looks import ARROWS, DASHES, SHAPES, EdgeLook, Frame, Label, VertexLook
from edgecasing.renderer.compose import compose
from edgecasing.renderer.layout import lay_out
from edgecasing.renderer.scene import Shape, walk
from edgecasing.renderer.style.style import make_style
from edgecasing.renderer.style.themes import THEMES

CHOICES = {
    "width": ["20mm", "85mm", "40in"],
    "height": ["30mm"],
    "theme": list(THEMES),
    "background": ["none", "#0008"],
    "mode": ["cut"],
    "plain": [True],
    "hops": [True],
    "stroke_width": [0.01, 6],
    "edge_opacity": [0, 0.5],
    "edge_dash": DASHES,
    "arrows": ARROWS,
    "vertex_shape": SHAPES,
    "vertex_size": [0, 14],
    "vertex_fill": ["none"],
    "labels": ["ids", "none"],
    "show": ["crossings,switches,critical,odd-faces"],
}


def dressed(drawing, rng):
    """With looks of every kind, at sizes from nothing to the whole drawing's."""

    def size():
        return float(rng.choice([0, 0.02, 0.1, 1])) * drawing.size

    def label():
        place = tuple(drawing.positions[0]) if rng.random() < 0.3 else None
        return Label(str(rng.choice(["", "a", "two\nlines", "\u0301"])), place, size() / 4 or None)

    vertices = {
        v: VertexLook(rng.choice(SHAPES), (size(), size()) if v % 2 else None, rng.choice([0, 1, 1e6]), label=label())
        for v in range(len(drawing.ids))
    }
    edges = {
        e: EdgeLook(None, rng.choice([0, 1, 99]), rng.choice(DASHES), *rng.choice(ARROWS, 2), label())
        for e in range(len(drawing.ends))
    }
    frames = [Frame(tuple(drawing.positions[0]), (size(), size()), label=label())]
    ends = np.concatenate([drawing.ends, [[0, 0]]])
    return dataclasses.replace(drawing, ends=ends, vertex_looks=vertices, edge_looks=edges, frames=frames)


@pytest.mark.parametrize("seed", range(120))
def test_any_style_on_any_drawing(seed):
    rng = np.random.default_rng(seed)
    drawing = [
        random_segments(8, seed),
        random_curves(4, seed),
        random_lattice(6, seed, corners=4),
        awkward(list(AWKWARD)[seed // 4 % len(AWKWARD)]),
    ][seed % 4]
    drawing = moved(drawing, seed, 10.0 ** rng.choice([-30, 0, 30]), 0)
    drawing = dressed(drawing, rng) if seed % 3 else drawing
    casing = ec.solve(drawing, "min-max-tunnels", time_limit=0, clearance=drawing.size * rng.choice([0, 0, 0.05]))
    style = {key: values[rng.integers(len(values))] for key, values in CHOICES.items() if rng.random() < 0.3}
    try:
        scene = compose(lay_out(casing.arrangement, make_style(style)), casing).scene
    except ec.InputError as error:
        assert "make it wider" in str(error)
        return
    assert 0 < scene.width <= 14_400 and 0 < scene.height <= 14_400
    for item in walk(scene.groups):
        curved = isinstance(item, Shape) and "C" in item.outline.verbs  # control points may lie off the page
        points = item.outline.points if isinstance(item, Shape) else np.array([[item.x, item.y]])
        assert np.isfinite(points).all()
        assert curved or ((points > -1) & (points < np.array([scene.width, scene.height]) + 1)).all()
