"""`case` on 3D axes, against depths worked out here from the camera's angles."""

import io
import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d import proj3d
from mpl_toolkits.mplot3d.art3d import Line3DCollection
from PIL import Image

import edgecasing as ec

pytestmark = pytest.mark.filterwarnings("error")

ZOOM = 3
TURN = np.linspace(0, 2 * np.pi, 301)
TREFOIL = np.array([np.sin(TURN) + 2 * np.sin(2 * TURN), np.cos(TURN) - 2 * np.cos(2 * TURN), -np.sin(3 * TURN)])


def space(elevation=30, azimuth=-60, reach=1, **keywords):
    ax = Figure((5, 5)).add_subplot(projection="3d", elev=elevation, azim=azimuth, **keywords)
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach), zlim=(-reach, reach), box_aspect=(1, 1, 1))
    return ax


def pixels(ax):
    ax.figure.savefig(file := io.BytesIO(), format="png", dpi=72 * ZOOM)
    return np.asarray(Image.open(file).convert("RGB")).astype(int)


def on_page(ax, points):
    x, y, _ = proj3d.proj_transform(*np.transpose(points), ax.get_proj())
    return ax.transData.transform(np.column_stack([x, y])) * (1, -1) * 72 / ax.figure.dpi + (0, 360)


def unseen(ax, points):
    """Which of these points of a dark line have no ink."""
    rgb = pixels(ax)
    x, y = (on_page(ax, points) * ZOOM).astype(int).T
    return rgb[y, x].min(axis=1) > 140


def towards_camera(ax):
    elevation, azimuth = np.radians([ax.elev, ax.azim])
    return np.array([np.cos(elevation) * np.cos(azimuth), np.cos(elevation) * np.sin(azimuth), np.sin(elevation)])


@pytest.mark.parametrize("projection", ["ortho", "persp"])
def test_a_trefoil_from_above_alternates_and_from_below_too(projection):
    ax = space(90, -90, 3, proj_type=projection)
    ax.plot(*TREFOIL, "k", lw=2)
    report = ec.case(ax, margin=5)
    passages = sorted((p["at"], p is c["over"]) for c in report["crossings"] for p in (c["over"], *c["under"]))
    assert [over for _, over in passages] in ([True, False] * 3, [False, True] * 3)
    assert report["depth"] == "z" and report["optimal"]
    for elevation in (90, -90):
        ax.view_init(elevation, -90)
        gone = unseen(ax, TREFOIL.T)
        assert (TREFOIL[2, gone] * elevation < 0).all() and (np.diff(gone * 1) > 0).sum() == 6


@pytest.mark.parametrize("kind", ["lines", "collection", "one broken line"])
@pytest.mark.parametrize("seed", range(3))
def test_the_nearer_line_is_the_bridge(kind, seed):
    rng = np.random.default_rng(seed)
    ax, segments = space(rng.uniform(-80, 80), rng.uniform(0, 360), proj_type="ortho"), rng.uniform(-1, 1, (9, 2, 3))
    if kind == "lines":
        for segment in segments:
            ax.plot(*segment.T)
    elif kind == "collection":
        ax.add_collection(Line3DCollection(segments), autolim=False)
    else:
        ax.plot(*np.concatenate([segments, np.full((9, 1, 3), np.nan)], axis=1).reshape(-1, 3).T)
    crossings = ec.case(ax, margin=1)["crossings"]
    start, end = (on_page(ax, segments[:, side]) for side in (0, 1))

    def nearness(crossing, passage):
        offset, way = (crossing["x"], crossing["y"]) - start, end - start
        share = (offset * way).sum(axis=1) / (way**2).sum(axis=1)
        aside = np.hypot(*(offset - share[:, None] * way).T)
        own = np.argmin(aside - np.abs(way @ passage["direction"]) / np.hypot(*way.T))
        return (segments[own, 0] + share[own] * (segments[own, 1] - segments[own, 0])) @ towards_camera(ax)

    assert len(crossings) >= 3 and all(nearness(c, c["over"]) > nearness(c, c["under"][0]) for c in crossings)


ALONG = np.linspace(-0.3, 0.3, 200)
LOW = np.column_stack([ALONG, 0 * ALONG, 0 * ALONG - 0.1])
HIGH = np.column_stack([0 * ALONG, ALONG, 0 * ALONG + 0.1])


def two_lines(ax):
    ax.plot([0, 0], [-1, 1], [0.1, 0.1], "k", lw=2), ax.plot([-1, 1], [0, 0], [-0.1, -0.1], "k", lw=6)


def test_the_gap_follows_the_view_and_the_panes_are_left_alone():
    two_lines(ax := space(60))
    before = pixels(ax)
    report = ec.case(ax, margin=4)
    changed = np.argwhere((pixels(ax) != before).any(axis=2))[:, ::-1] / ZOOM
    (crossing,) = report["crossings"]
    assert report["edges"] == 2 and np.abs(changed - (crossing["x"], crossing["y"])).max() < 15
    ax = pickle.loads(pickle.dumps(ax.figure)).axes[0]
    for view in [(60, -60), (70, 20), (-60, 130), (60, -60)]:
        ax.view_init(*view)
        assert (unseen(ax, LOW).any(), unseen(ax, HIGH).any()) == (view[0] > 0, view[0] < 0)


def test_a_pin_holds_until_the_view_turns():
    two_lines(ax := space(60))
    with pytest.warns(ec.CasingWarning, match="this view only"):
        ec.case(ax, margin=4, top=1)
    ax.figure.set_dpi(144)
    assert unseen(ax, HIGH).any() and not unseen(ax, LOW).any()
    ax.view_init(65, -60)
    assert unseen(ax, LOW).any() and not unseen(ax, HIGH).any()


def test_lines_that_meet_in_space_get_no_gap():
    x, y = np.meshgrid(*[np.linspace(-1, 1, 6)] * 2)
    (ax := space(60)).plot_wireframe(x, y, 0.2 * x * y)
    with pytest.warns(ec.CasingWarning, match="left unchanged"):
        assert ec.case(ax)["crossings"] == []


def test_a_loop_that_closes_at_a_crossing_has_its_gap():
    (ax := space(90, proj_type="ortho")).plot(np.sin(TURN), np.sin(2 * TURN) / 2, np.cos(TURN), "k")
    assert len(ec.case(ax)["crossings"]) == 1


def test_lines_in_one_plane_are_left_to_the_other_demands():
    for azimuth in range(10, 360, 50):
        ax = space(35, azimuth)
        ax.plot([-1, 1], [-0.7, 0.9], [0.3, 0.3], "k", lw=1), ax.plot([-0.8, 0.6], [1, -1], [0.3, 0.3], "k", lw=3)
        assert ec.case(ax)["crossings"][0]["over"]["edge"] == 1
