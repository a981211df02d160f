"""Path data is read one way for figures and for graph files, which differ only in what a fault leads to."""

import math

import numpy as np
import pytest

from edgecasing import InputError
from edgecasing.drawings.arcs import arc_points, route_of
from edgecasing.drawings.readers.svg_path import parse_path, read_outline
from edgecasing.drawings.routes import evaluate, polyline


@pytest.mark.parametrize("sweep", [0.01, math.pi / 4, -2, math.tau])
def test_an_arc_keeps_to_its_circle(sweep):
    route = route_of(arc_points(3 + 4j, sweep))
    points = evaluate(np.repeat(route, 11, axis=0), np.tile(np.linspace(0, 1, 11), len(route)))[0]
    assert np.hypot(*points.T) == pytest.approx(5, rel=5e-6)
    assert np.diff(np.unwrap(np.arctan2(*points.T[::-1]))).sum() == pytest.approx(sweep)


@pytest.mark.parametrize("rest", ["L9", "L", "Z 1 2", "A1 1 0 2 0 5 5", "x L9 9", "C1 2 3 4 L9 9"])
def test_a_figure_keeps_what_precedes_a_fault_and_an_edge_is_refused(rest):
    outline = read_outline("M0 0L3 6" + rest)
    assert outline.cut_short and outline.cubics()[:1] == pytest.approx(polyline([(0, 0), (3, 6)]))
    with pytest.raises(InputError, match="its path"):
        parse_path("M0 0L3 6" + rest)


@pytest.mark.parametrize("text", ["M0 0L1e 2", "M0 0L1 --2", "M0 0L1e999 2", "M0 0A1 1 1e999 0 0 5 5"])
def test_an_edge_with_a_broken_number_is_refused(text):
    with pytest.raises(InputError, match="its path"):
        parse_path(text)


def test_an_edge_jumps_between_subpaths_by_a_line():
    assert parse_path("m0 0h3m0 3h3") == pytest.approx(polyline([(0, 0), (3, 0), (3, 3), (6, 3)]))
    assert parse_path("M1 2") is None
