"""Which traces are bands, highlights and flows, and which only look like them."""

import numpy as np
import pytest
import shapely
from band_figures import BANDS, along, beside, coil, corners, two_coloured, wave
from finished_figures import discs, path, svg

from edgecasing.figures.formats.svg.document import SvgDocument
from edgecasing.figures.lines.fair_copy import fair_copy
from edgecasing.figures.lines.flows import flows
from edgecasing.figures.lines.traces import Traces

A, B = (20, 100), (180, 100)


def traces(*parts, size=200):
    return Traces(SvgDocument(svg(*parts, size=size).encode(), "f.svg").page(0))


def copy_of(*parts, size=200):
    return fair_copy(traces(*parts, size=size), bands=True)


@pytest.mark.parametrize("draw", BANDS)
@pytest.mark.parametrize(("scale", "angle"), [(1, 0), (0.1, 37), (20, 200)])
def test_a_band_has_a_centre_line_and_a_width_at_any_size_and_angle(draw, scale, angle):
    kind, count, width = BANDS[draw]
    group = f'<g transform="scale({scale}) rotate({angle} 100 100)">{draw(A, B)}{discs([A, B])}</g>'
    copy = copy_of(group, size=200 * scale)
    [(trace, band)] = copy.bands.items()
    assert (band.kind, copy.drawn_traces(trace)) == (kind, list(range(count)))
    assert copy.fair.breadth[trace] == pytest.approx(width * scale, rel=0.1)
    axis = shapely.LineString(copy.drawn.centre[-2:])
    assert shapely.hausdorff_distance(copy.fair.curves[trace], axis) < 0.5 * scale
    assert copy.fair.stroked[:count].tolist() == [True] + [False] * (count - 1)


@pytest.mark.parametrize("draw", BANDS)
def test_the_plain_copy_has_no_bands(draw):
    drawn = traces(draw(A, B), discs([A, B]))
    assert fair_copy(drawn).fair is drawn


def test_a_bent_wave_has_a_bent_centre_line():
    turn = np.linspace(0, np.pi, 600)
    points = 100 + (70 + 3 * np.sin(40 * turn))[:, None] * np.column_stack([np.cos(turn), np.sin(turn)])
    [band] = copy_of(path(points)).bands.values()
    assert np.hypot(*(band.centre - 100).T) == pytest.approx(70, abs=0.5)


def test_a_wave_is_thin_along_its_straight_lead():
    points = np.vstack([A, corners((70, 100), B, 24)])
    assert copy_of(path(points)).width_at(0, np.array([15, 110])) == pytest.approx([1, 7], abs=0.5)


def test_a_level_wave_is_no_rule_but_a_rule_under_a_wave_still_is():
    assert copy_of(wave(A, B)).fair.rectilinear.tolist() == [False]
    assert copy_of(path([A, B]), wave(A, B)).fair.rectilinear.tolist() == [True, False]


def test_one_path_may_hold_a_coil_and_a_plain_edge():
    copy = copy_of(coil(A, B).replace('" stroke-width', 'M20 20L180 30" stroke-width'))
    assert copy.fair.breadth == pytest.approx([6.6, 0.6], abs=0.3)


LOOKALIKES = {
    "a path through vertices": [path(corners(A, B, 14, 6)), discs(corners(A, B, 14, 6), 2)],
    "a helix and its axis": [wave(A, B, 6, 8), wave(A, B, 6, -8), path([A, B])],
    "a large sine curve": [wave(A, B, 4, 50)],
    "a wire with a resistor": [path(np.vstack([A, corners((90, 100), (110, 100), 6), B]))],
    "hatching": [beside(A, B, 3 * n) for n in range(12)],
    "hatching in a lens": [path([(20 + n**4, 100 + 3 * n), (180 - n**4, 100 + 3 * n)]) for n in range(-2, 3)],
    "edges well apart": [beside(A, B, -4), beside(A, B, 4)],
    "close edges with their own vertices": [
        beside(A, B, -2.5),
        beside(A, B, 2.5),
        discs(along(A, B, [0, 0, 1, 1], [-2.5, 2.5] * 2), 1),
    ],
    "an equals sign": [beside(A, (28, 100), -1.5), beside(A, (28, 100), 1.5)],
    "two colours that meet at a vertex": [two_coloured(A, B), discs([(100, 100)])],
    "two colours that meet at a branch": [two_coloured(A, B), path([(100, 100), (100, 20)])],
    "a sliver between no vertices": [path([(20, 97), B, (20, 103)], 'fill="black" stroke="none"', closed=True)],
    "a rule between the cells of a table": [
        path(along(A, B, [0, 1, 1, 0], [2, 2, -2, -2]), 'fill="black"', closed=True),
        *(f'<rect x="{x}" y="100" width="20" height="20"/>' for x in (0, 180)),
    ],
}


@pytest.mark.parametrize("name", LOOKALIKES)
def test_a_lookalike_is_no_band(name):
    assert not copy_of(*LOOKALIKES[name]).bands


def stroke(colour, width, more=""):
    return path([A, B], f'stroke="{colour}" stroke-width="{width}" {more}')


UPRIGHT, BORDERED = [(100, 20), (100, 180)], ['stroke="wheat" stroke-width="6"', 'stroke="brown"']
DARK = '<rect width="200" height="200" fill="black" stroke="none"/>'


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([stroke("yellow", 7), stroke("black", 1)], [0]),
        ([stroke("black", 1), stroke("red", 7, 'opacity=".3"')], [1]),
        ([DARK, stroke("#444", 7), stroke("white", 1)], [1]),
        ([stroke("black", 5), stroke("white", 1)], []),  # a double line
        ([DARK, stroke("white", 5), stroke("black", 1)], []),
        ([stroke("black", 5), stroke("orange", 2)], []),  # an outlined wire
        ([stroke("wheat", 2.6), stroke("brown", 1)], []),  # ... with a pale border
        ([stroke("wheat", 6), stroke("brown", 1), *(path(UPRIGHT, pen) for pen in BORDERED)], []),  # two that cross
        ([stroke("yellow", 7), path([(100, 20), (100, 180)])], []),  # a pale edge, crossed
    ],
)
def test_a_highlight_is_wide_and_pale_with_an_edge_along_it(parts, expected):
    fair = copy_of(*parts).fair
    assert np.flatnonzero(fair.highlight).tolist() == expected
    assert not fair.stroked[expected].any()


def sankey(opacity, bar=8):
    bars = "".join(
        f'<rect x="{x}" y="{y}" width="5" height="{bar}" fill="navy"/>' for x in (15, 180) for y in (40, 140)
    )
    links = [(42, 42), (46, 142), (142, 46), (146, 146)]
    return bars + "".join(
        f'<path d="M20 {a}C100 {a} 100 {b} 180 {b}" stroke-width="4" opacity="{opacity}"/>' for a, b in links
    )


@pytest.mark.parametrize(("figure", "count"), [(sankey(0.5), 4), (sankey(1), 0), (sankey(0.5, bar=30), 0)])
def test_flows_are_translucent_and_fill_their_bars(figure, count):
    assert flows(traces(figure)).sum() == count
