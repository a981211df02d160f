"""Gaps on matplotlib axes are clipped out of the artists' own paths, in every backend."""

import io
import re

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon
from pixels import rasterise

import edgecasing as ec

pytestmark = pytest.mark.filterwarnings("error")

ZOOM = 4


def page():
    """Axes whose data are points on the page."""
    ax = Figure((200 / 72, 200 / 72)).add_axes((0, 0, 1, 1), xlim=(0, 200), ylim=(200, 0))
    ax.set_axis_off()
    return ax


def saved(ax, folder, kind):
    if kind == "cairo":
        pytest.importorskip("matplotlib.backends.backend_cairo")
    path = folder / f"figure.{'pdf' if kind == 'cairo' else kind}"
    ax.figure.savefig(path, dpi=72 * ZOOM, backend="cairo" if kind == "cairo" else None)
    if kind != "png":
        return rasterise(path, ZOOM).astype(int)
    from PIL import Image

    return np.asarray(Image.open(path).convert("RGB")).astype(int)


def at(rgb, *points):
    return [tuple(rgb[int(y * ZOOM), int(x * ZOOM)]) for x, y in points]


KINDS = ["png", "pdf", "svg", "cairo"]
BLACK, WHITE = (0, 0, 0), (255, 255, 255)


@pytest.mark.parametrize("kind", KINDS)
def test_a_gap_ends_parallel_to_its_bridge_and_nothing_else_changes(kind, tmp_path):
    ax = page()
    ax.plot([10, 190], [100, 100], "k", lw=10, solid_capstyle="round"), ax.plot([40, 160], [40, 160], "k", lw=2)
    ax.plot([10, 190], [185, 185], "k", lw=4)
    before = saved(ax, tmp_path, kind)
    ec.case(ax, margin=4, top=1)
    after = saved(ax, tmp_path, kind)
    y, x = (np.argwhere(np.abs(after - before).max(axis=2) > 60).T + 0.5) / ZOOM
    assert 4.6 < np.abs(x - y).max() / np.sqrt(2) < 5.4 and np.abs(y - 100).max() < 5.5
    assert at(after, (98, 104), (102, 96), (95.5, 104), (104.5, 96)) == [WHITE, WHITE, BLACK, BLACK]


@pytest.mark.parametrize("kind", KINDS)
def test_an_artist_keeps_its_own_clip(kind, tmp_path):
    ax = page()
    (under,), _ = ax.plot([10, 190], [100, 100], "k", lw=4), ax.plot([100, 100], [10, 190], "k", lw=4)
    under.set_clip_path(Circle((100, 100), 50, transform=ax.transData))
    ec.case(ax, margin=4, top=1)
    row = at(saved(ax, tmp_path, kind), *((x, 100) for x in (30, 60, 96, 100, 140, 170)))
    assert row == [WHITE, BLACK, WHITE, BLACK, BLACK, WHITE]


@pytest.mark.parametrize("kind", KINDS)
def test_a_line_stays_within_its_axes(kind, tmp_path):
    ax = page()
    ax.set(position=(0.25, 0.25, 0.5, 0.5), xlim=(50, 150), ylim=(150, 50))
    ax.plot([0, 200], [100, 100], "k", lw=4), ax.plot([100, 100], [0, 200], "k", lw=4)
    ec.case(ax, margin=4, top=1)
    assert at(saved(ax, tmp_path, kind), (45, 100), (55, 100), (96, 100)) == [WHITE, BLACK, WHITE]


@pytest.mark.parametrize("kind", KINDS)
def test_the_fill_of_a_cut_outline_stays(kind, tmp_path):
    ax = page()
    outline = ax.add_patch(Polygon([(20, 100), (180, 100), (100, 180)], fc="#ff0000", ec="k", lw=4))
    (over,) = ax.plot([100, 100], [20, 140], "k", lw=4)
    report = ec.case(ax, only=[outline, over], margin=4, depth="drawn")
    assert len(report["crossings"]) == 1
    assert at(saved(ax, tmp_path, kind), (96, 99), (96, 101), (90, 101)) == [WHITE, (255, 0, 0), BLACK]


def test_the_path_in_a_file_is_the_artists_own():
    def outline():
        ax.figure.savefig(file := io.StringIO(), format="svg")
        return re.search(r'id="under">(.*?)</g>', re.sub(r'clip-path="[^"]*"', "", file.getvalue()), re.DOTALL)[1]

    ax = page()
    ax.plot([10, 90, 190], [100, 90, 100], "k--", gid="under"), ax.plot([100, 100], [10, 190], "k")
    before = outline()
    assert ec.case(ax, top=1)["crossings"] and outline() == before
