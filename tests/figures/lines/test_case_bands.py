"""Bands in whole figures, by their pixels: one crossing, one clean gap, and one hop."""

from functools import cached_property

import numpy as np
import pytest
from band_figures import BANDS, along, coil, double, striped, wave, waved_over
from finished_figures import discs, lines, path, svg
from matplotlib.figure import Figure
from pixels import rasterise
from scipy import ndimage

import edgecasing as ec

ZOOM = 4
WEST, EAST, NORTH, SOUTH = CORNERS = (15, 100), (185, 100), (100, 15), (100, 185)
FRAME = lines([(WEST, NORTH), (NORTH, EAST), (EAST, SOUTH), (SOUTH, WEST)]) + discs(CORNERS, 6)
UPRIGHT = path([NORTH, SOUTH])


class Cased:
    def __init__(self, folder, *parts, **options):
        source, output = folder / "bands.svg", folder / "cased.svg"
        source.write_text(svg(*parts))
        self.report = ec.case(source, output, **options)
        self.source, self.output = source, output

    @cached_property
    def before(self):
        return rasterise(self.source, ZOOM).astype(np.int16)

    @cached_property
    def after(self):
        return rasterise(self.output, ZOOM).astype(np.int16)

    def colours(self, points):
        x, y = (np.reshape(points, (-1, 2)) * ZOOM).astype(int).T
        return self.after[y, x]

    def changed(self):
        """The points at which the picture differs."""
        return np.argwhere(np.abs(self.after - self.before).max(axis=2) > 90)[:, ::-1] / ZOOM


def with_bridge(way, *arguments, **options):
    cased = Cased(*arguments, **options)
    [crossing] = cased.report["crossings"]
    is_level = abs(crossing["over"]["direction"][0]) > 0.5
    return cased if is_level == (way == "level") else Cased(*arguments, **options, pins={"flip": [crossing["number"]]})


def pieces(picture):
    """How many separate patches of ink lie round the middle."""
    window = picture[75 * ZOOM : 125 * ZOOM, 75 * ZOOM : 125 * ZOOM]
    return ndimage.label(window.min(axis=2) < 200, np.ones((3, 3)))[1]


@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize("draw", BANDS)
def test_a_band_under_a_line_gets_one_gap(tmp_path, draw, split):
    cased = with_bridge("upright", tmp_path, draw(WEST, EAST), UPRIGHT, FRAME, split=split)
    assert len(cased.report["crossings"]) == 1
    for x in (98.6, 101.4):
        assert cased.colours(along((x, 94), (x, 106), np.linspace(0, 1, 70))).min() > 240
    assert np.abs(cased.changed() - 100).max() < 12


@pytest.mark.parametrize("draw", BANDS)
def test_a_line_under_a_band_stays_clear_of_all_its_width(tmp_path, draw):
    cased = with_bridge("level", tmp_path, draw(WEST, EAST), UPRIGHT, FRAME)
    [crossing] = cased.report["crossings"]
    changed = cased.changed() - 100
    assert np.abs(changed[:, 0]).max() < 1
    assert changed[:, 1].min() < -crossing["over"]["width"] / 2 and changed[:, 1].max() > crossing["over"]["width"] / 2


@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize("draw", [coil, wave])
def test_two_waves_cross_once_and_leave_no_crumbs(tmp_path, draw, split):
    cased = Cased(tmp_path, draw(WEST, EAST), draw(NORTH, SOUTH), FRAME, split=split)
    assert len(cased.report["crossings"]) == 1
    assert (pieces(cased.before), pieces(cased.after)) == (1, 3)


def test_a_double_line_that_is_drawn_side_by_side_round_a_corner_is_one_edge(tmp_path):
    legs = ("M15 {y}H140", "M140 {y}A{r} {r} 0 0 1 {x} 105", "M{x} 105V185")
    parts = [f'<path d="{leg.format(x=140 + r, y=105 - r, r=r)}"/>' for leg in legs for r in (3.5, 6.5)]
    wires = [((100, 15), (100, 150)), ((100, 150), (185, 150))]
    cased = Cased(tmp_path, *parts, lines(wires), discs([WEST, NORTH, (100, 150), (185, 150), (145, 185)], 6))
    first, second = (
        {passage["edge"] for passage in (each["over"], *each["under"])} for each in cased.report["crossings"]
    )
    assert len(first & second) == 1


def test_coils_that_meet_at_a_vertex_do_not_cross(tmp_path):
    ends = [(185, 75), (185, 125)]
    cased = Cased(tmp_path, *(coil(WEST, end) for end in ends), path(ends), discs([WEST, *ends], 1.5))
    assert not cased.report["crossings"] and not len(cased.changed())


def test_a_wave_never_erases_the_edge_that_it_follows(tmp_path):
    cased = Cased(tmp_path, waved_over(WEST, EAST), FRAME)
    assert not cased.report["crossings"] and not len(cased.changed())


def test_a_wave_that_tours_the_graph_loses_only_its_tunnel(tmp_path):
    legs = [wave(*leg) for leg in ((WEST, EAST), (EAST, NORTH), (NORTH, SOUTH))]
    tour = "".join(legs).replace('" /><path d="M', "L").replace("/>", 'stroke="red"/>')
    cased = Cased(tmp_path, path([WEST, EAST]), UPRIGHT, FRAME, tour)
    assert len(cased.report["crossings"]) == 1
    assert np.abs(cased.changed() - 100).max() < 12 and pieces(cased.after) == 3


def test_a_highlight_is_ground(tmp_path):
    glow = path([WEST, EAST], 'stroke="yellow" stroke-width="12"')
    plain = Cased(tmp_path, path([WEST, EAST]), UPRIGHT, FRAME)
    for way in ("level", "upright"):
        cased = with_bridge(way, tmp_path, glow, path([WEST, EAST]), UPRIGHT, FRAME)
        assert cased.report["figure"]["margin"] == plain.report["figure"]["margin"]
        assert np.abs(cased.changed() - 100).max() < 3
        assert (cased.colours(along((85, 100), (115, 100), np.linspace(0, 1, 99), 4))[:, 2] < 50).all()


def test_any_colour_of_a_band_names_it(tmp_path):
    parts = striped(WEST, EAST), path([NORTH, SOUTH], 'stroke="blue"'), FRAME
    assert len(Cased(tmp_path, *parts, only="red,blue").report["crossings"]) == 1
    assert not Cased(tmp_path, *parts, ignore="red").report["crossings"]


@pytest.mark.parametrize(
    "mark", [wave(WEST, EAST, more='stroke="pink"'), path([WEST, EAST], 'stroke="pink" stroke-width="9"')]
)
def test_ignoring_a_wave_or_a_highlight_keeps_the_edge_that_it_marks(tmp_path, mark):
    assert len(Cased(tmp_path, mark, path([WEST, EAST]), UPRIGHT, FRAME, ignore="pink").report["crossings"]) == 1


@pytest.mark.parametrize(("vertices", "crossings"), [(True, 1), (False, 3)])
def test_on_axes_a_wave_is_a_band_between_vertices_and_a_curve_without(vertices, crossings):
    ax = Figure(figsize=(4, 4)).add_axes((0, 0, 1, 1), xlim=(-1.1, 1.1), ylim=(-1.1, 1.1))
    x = np.linspace(-1, 1, 500)
    ax.plot(x, 0.04 * np.sin(10 * np.pi * x))
    ax.plot((-1, 1), (-0.2, 0.2))
    if vertices:
        ax.scatter((-1, 1, -1, 1), (0, 0, -0.2, 0.2), zorder=3)
    assert len(ec.case(ax)["crossings"]) == crossings


def test_springs_and_plotted_waves_are_no_graph(tmp_path):
    mass = '<rect x="140" y="30" width="40" height="40"/>'
    spring = [
        path([(20, 20), (20, 80)]),
        coil((20, 50), (140, 50)),
        mass,
        path([(80, 20), (80, 80)], 'stroke-dasharray="3"'),
    ]
    plot = [
        path([(20, 110), (20, 190)]),
        path([(20, 150), (190, 150)]),
        wave((20, 150), (180, 150), 7, 9, 'stroke="blue"'),
    ]
    assert not len(Cased(tmp_path, *spring, *plot).changed())


def test_flows_are_left_with_the_reason(tmp_path):
    bars = [f'<rect x="{x}" y="{y}" width="5" height="40" fill="navy"/>' for x in (15, 180) for y in (30, 130)]
    links = [(40, 40), (60, 140), (140, 60), (160, 160)]
    flows = [f'<path d="M20 {a}C100 {a} 100 {b} 180 {b}" stroke-width="20" opacity=".4"/>' for a, b in links]
    with pytest.warns(ec.CasingWarning, match="translucent"):
        assert not len(Cased(tmp_path, *bars, *flows).changed())


@pytest.mark.parametrize(("draw", "asides"), [(double, [-1.5, 1.5]), (striped, [-3, -1.5, 1.5, 3])])
def test_stripes_hop_as_one_over_a_later_wire(tmp_path, draw, asides):
    wire = path([NORTH, SOUTH], 'stroke="lime" stroke-width="3"')
    cased = Cased(tmp_path, draw(WEST, EAST), wire, FRAME, hops=True, margin=3)
    [crossing] = cased.report["crossings"]
    radius, angle = (crossing["over"]["width"] + 3) / 2 + 1.4 * 3, np.linspace(0.5, np.pi - 0.5, 60)
    for aside in asides:
        arc = 100 + (radius + aside) * np.column_stack([np.cos(angle), -np.sin(angle)])
        assert cased.colours(arc)[:, 1].max() < 90
    assert (cased.colours([(100, 98), (100, 100), (100, 104)]) == (0, 255, 0)).all()


def test_a_coil_gets_a_gap_instead_of_a_hop_and_a_warning_says_so(tmp_path):
    with pytest.warns(ec.CasingWarning, match="1 crossing has a gap instead of a hop"):
        cased = Cased(tmp_path, coil(WEST, EAST), UPRIGHT, FRAME, hops=True)
    assert pieces(cased.after) == 3
