"""`case` on matplotlib axes, judged by pixels."""

import copy
import io
import pickle

import igraph
import networkx as nx
import numpy as np
import pytest
from matplotlib import patheffects, rc_context
from matplotlib.backend_bases import MouseEvent
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from PIL import Image
from pixels import rasterise
from scipy import ndimage

import edgecasing as ec
from edgecasing.app.in_place import axes_planner

pytestmark = pytest.mark.filterwarnings("error")

ZOOM = 3  # pixels to the point
K5, K7 = nx.complete_graph(5), nx.complete_graph(7)
ARROWS = nx.DiGraph(list(K5.edges))
RING = nx.circular_layout(K5)


def new_axes(size=(5, 4), **keywords):
    return Figure(size, **keywords).subplots()


def pixels(ax, **keywords):
    ax.figure.savefig(file := io.BytesIO(), format="png", dpi=72 * ZOOM, **keywords)
    return np.asarray(Image.open(file).convert("RGB")).astype(int)


def colours(rgb, points):
    x, y = (np.reshape(points, (-1, 2)) * ZOOM).astype(int).T
    return rgb[y, x].astype(int)


def inked(rgb, points):
    return colours(rgb, points).min(axis=1) < 140


def on_page(ax):
    """From data to points on the page, as they are now."""
    scale, height, transform = 72 / ax.figure.dpi, ax.figure.get_figheight() * 72, ax.transData.frozen()
    return (
        lambda data: transform.transform(data) * (scale, -scale) + (0, height),
        lambda page: transform.inverted().transform((np.asarray(page) - (0, height)) / (scale, -scale)),
    )


def shown(rgb, report, move=lambda points: points):
    """For each crossing: its bridge is whole, and its tunnel is clear on both sides of it."""
    found = []
    for crossing in report["crossings"]:
        here, over, (under,) = np.array([crossing["x"], crossing["y"]]), crossing["over"], crossing["under"]
        centre, *ahead = move(np.array([here, here + over["direction"], here + under["direction"]]))
        along, below = (step / np.hypot(*step) for step in ahead - centre)
        aside = (over["width"] + report["figure"]["margin"]) / 2 / abs(along[0] * below[1] - along[1] * below[0])
        steps = aside * np.array([[-1], [1]])
        found.append(inked(rgb, centre + steps * along).all() and not inked(rgb, centre + steps * below).any())
    return found


def by_networkx(ax):
    nx.draw_networkx(K7, nx.circular_layout(K7), ax=ax, node_size=100)
    ax.grid(True)


def by_igraph(ax):
    igraph.plot(igraph.Graph.Full(7), layout="circle", target=ax, vertex_size=14, edge_width=1)


@pytest.mark.parametrize("draw", [by_networkx, by_igraph])
def test_k7_keeps_its_gaps_when_resized_and_saved(draw, tmp_path):
    draw(ax := new_axes((7, 4)))
    report = ec.case(ax)
    assert (report["edges"], report["figure"]["width"], report["figure"]["height"]) == (21, 504, 288)
    assert shown(pixels(ax), report) == [True] * 35

    to_data = on_page(ax)[1]
    ax.figure.set_size_inches(5, 7)
    resized, to_page = pixels(ax), on_page(ax)[0]
    assert shown(resized, report, lambda points: to_page(to_data(points))) == [True] * 35
    for name in ("k7.pdf", "k7.svg"):
        ax.figure.savefig(tmp_path / name)
        assert shown(rasterise(tmp_path / name, ZOOM), report, lambda points: to_page(to_data(points))) == [True] * 35


def lines(ax):
    for u, v in K5.edges:
        ax.plot(*np.transpose([RING[u], RING[v]]), "o-", color="navy")


def one_line(ax):
    ax.plot(*np.transpose([RING[u] for u, _ in nx.eulerian_circuit(K5)] + [RING[0]]), "o-k")


def patches(ax):
    for u, v in K5.edges:
        ax.add_patch(PathPatch(Path([RING[u], (RING[u] + RING[v]) * 0.45, RING[v]], [1, 3, 3]), fill=False))
    for point in RING.values():
        ax.add_patch(Circle(point, 0.06))
    ax.autoscale()


def annotations(ax):
    ax.scatter(*np.transpose(list(RING.values())))
    for u, v in K5.edges:
        ax.annotate("", RING[v], RING[u], arrowprops={"arrowstyle": "->", "shrinkA": 4, "shrinkB": 4})


def plain_arrows(ax):
    ax.scatter(*np.transpose(list(RING.values())))
    for u, v in K5.edges:
        ax.arrow(*RING[u], *(RING[v] - RING[u]) * 0.97, width=0.015, length_includes_head=True)


def logarithmic(ax):
    nx.draw(K5, {v: 10 ** (2 * RING[v]) for v in K5}, ax=ax)
    ax.set(xscale="log", yscale="log", xlim=(1e-3, 1e3), ylim=(1e-3, 1e3))


def curved_by_igraph(ax):
    graph = igraph.Graph([*K5.edges, (0, 0)], directed=True)
    igraph.plot(graph, layout="circle", target=ax, vertex_size=14, edge_curved=0.1, edge_arrow_size=8)


def arrows(**keywords):
    return lambda ax: nx.draw(ARROWS, RING, ax=ax, **keywords)


DRAWN = {each.__name__: each for each in (lines, one_line, patches, annotations, plain_arrows, logarithmic)} | {
    "igraph's arrows": curved_by_igraph,
    "arcs": arrows(connectionstyle="arc3,rad=0.15"),
    "two heads": arrows(arrowstyle="<|-|>", arrowsize=20),
    "brackets": arrows(arrowstyle="]-[", arrowsize=5),
    "filled arrows": arrows(arrowstyle=["simple", "fancy"] * 5, connectionstyle="arc3,rad=0.1"),
    "both ways": lambda ax: nx.draw(K5.to_directed(), RING, ax=ax),
    "no vertices": lambda ax: nx.draw_networkx_edges(K5, RING, ax=ax),
}


@pytest.mark.parametrize("name", DRAWN)
def test_only_the_gaps_change(name):
    DRAWN[name](ax := new_axes())
    before, report, after = pixels(ax), ec.case(ax), pixels(ax)
    assert shown(before, report) == [False] * 5
    assert shown(after, report) == [True] * 5
    changed = np.argwhere(np.abs(after - before).max(axis=2) > 100)[:, ::-1] / ZOOM
    crossings = np.array([(crossing["x"], crossing["y"]) for crossing in report["crossings"]])
    assert np.linalg.norm(changed[:, None] - crossings, axis=2).min(axis=1).max() < 12


def cross(ax, **keywords):
    """Line 0 runs up to the right, and is pinned under line 1."""
    ax.set(xlim=(0, 1), ylim=(0, 1))
    return ax.plot([0, 1], [0, 1], **{"color": "k"} | keywords)[0], ax.plot([0, 1], [1, 0], "k")[0]


def test_the_ground_shows_through_a_gap():
    cross(ax := new_axes((4, 4)))
    ax.set_facecolor("#ffe0c0")
    ax.axvline(0.53, color="#00ff00", linewidth=3, zorder=0)
    assert ec.case(ax, margin=20, pins={"top": [1]})["edges"] == 2
    assert colours(pixels(ax), on_page(ax)[0]([(0.53, 0.53), (0.47, 0.47)])).tolist() == [[0, 255, 0], [255, 224, 192]]


@pytest.mark.parametrize("kind", ["line", "collection", "loop"])
def test_dashes_keep_their_places_and_their_alpha(kind):
    ax = new_axes((4, 4))
    if kind == "line":
        cross(ax, linestyle=(2, (5, 2, 1, 2)), linewidth=3, alpha=0.6)
    elif kind == "collection":
        ax.add_collection(LineCollection([[(0, 0), (1, 1)], [(0, 1), (1, 0)]], linestyles="--", lw=3, alpha=0.6))
    else:
        where = {0: (0, 0), 1: (-0.1, 0.1), 2: (0.1, 0.1), 3: (0, -2)}
        nx.draw(nx.Graph([(0, 0), (1, 2), (0, 3)]), where, ax=ax, style="--", node_size=20, width=2)
        ax.set(xlim=(-0.12, 0.12), ylim=(-0.1, 0.3))
    before = pixels(ax)
    ec.case(ax, margin=9, pins={"top": [0 if kind == "collection" else 1]})
    lighter = (pixels(ax) - before).max(axis=2)
    darker = (before - pixels(ax)).max(axis=2)
    assert (lighter > 100).sum() > 100
    assert (darker > 110).sum() == 0


def test_furniture_is_never_an_edge():
    ax = new_axes()
    nx.draw_networkx(K5, RING, ax=ax, label="graph")
    ax.grid(True)
    ax.axhline(0.1), ax.axvline(0.1), ax.axline((0, 0.2), slope=1), ax.legend(loc="center left")
    ax.errorbar([0.1], [0.05], xerr=0.9, yerr=0.9, capsize=5)
    ax.annotate("note", (0, 0), (0.8, 0.8), arrowprops={"arrowstyle": "->"})
    ax.contour([-1, 1], [-1, 1], [[0, 1], [1, 3]])
    report = ec.case(ax)
    assert (report["edges"], len(report["crossings"])) == (10, 5)


def test_a_tint_in_which_an_arrow_ends_is_no_vertex():
    annotations(ax := new_axes())
    ax.fill_between([-0.5, 0.5], 0.1, 0.45, alpha=0.2), ax.axhspan(-0.45, -0.1, 0.25, 0.75, alpha=0.2)
    for y in (0.15, -0.15):
        ax.annotate("", (0, y), (0.1, 0), arrowprops={"arrowstyle": "->"})
    assert len(ec.case(ax)["crossings"]) == 5


def test_level_lines_are_edges_unless_they_are_a_grid_under_others():
    ax = new_axes()
    for place in range(3):
        ax.plot([-1, 3], [place, place], "0.7"), ax.plot([place, place], [-1, 3], "0.7")
    assert len(ec.case(ax)["crossings"]) == 9
    ax.plot([-0.7, 2.9], [-0.4, 2.6], "k"), ax.plot([-0.7, 2.9], [2.5, -0.8], "k")
    assert len(ec.case(ax)["crossings"]) == 1


@pytest.mark.parametrize("option", ["label", "gid", "artist", "colour", "number"])
def test_only_and_ignore(option):
    cross(ax := new_axes())
    (third,) = ax.plot([0, 1], [0.1, 0.4], color="tab:red", label="trend", gid="third")
    term = {"label": "trend", "gid": "third", "artist": third, "colour": "tab:red", "number": 2}[option]
    assert len(ec.case(ax)["crossings"]) == 3
    assert len(ec.case(ax, only=[term, 0])["crossings"]) == 1
    assert len(ec.case(ax, ignore=term, pins={"top": [1]})["crossings"]) == 1
    ax.figure.set_size_inches(4, 5)
    x = np.linspace(0.01, 0.99, 300)
    assert inked(pixels(ax), on_page(ax)[0](np.column_stack([x, 0.1 + 0.3 * x]))).all()


def test_bridges_stay_when_crossings_go_out_of_view_and_come_back():
    ax, x = new_axes(), np.linspace(0.5, 6.5, 200)
    ax.plot(x, np.sin(np.pi * x), "k"), ax.plot([0.5, 6.5], [0, 0], "k")
    ax.set_xlim(1.5, 6.5)
    report = ec.case(ax, objective="max-total-switches", margin=6)
    places = on_page(ax)[1]([(each["x"], each["y"]) for each in report["crossings"]])[:, 0].round().tolist()
    level_is_over = {x: each["over"]["edge"] == 1 for x, each in zip(places, report["crossings"], strict=True)}
    assert sorted(level_is_over) == [2, 3, 4, 5, 6] and len(set(level_is_over.values())) == 2
    for low, high in (2.5, 5.5), (6.5, 3.5), (0.5, 6.5):
        ax.set_xlim(low, high)
        rgb, to_page = pixels(ax), on_page(ax)[0]
        for place in (place for place in level_is_over if min(low, high) < place < max(low, high)):
            assert inked(rgb, to_page((place, 0)) + np.array([4, 0])) == [level_is_over[place]]
    # The crossing that was out of view at the call has a gap too.
    assert inked(rgb, to_page((1, 0)) + np.array([4, 0])) != inked(rgb, to_page((1.01, np.sin(1.01 * np.pi))))


@pytest.mark.parametrize("model", ["weaving", "stacking", "realizable"])
@pytest.mark.parametrize("objective", ["max-total-switches", "min-max-tunnels"])
def test_a_redraw_has_the_bridges_of_the_report(objective, model):
    nx.draw(K5, RING, ax=(ax := new_axes()))
    report = ec.case(ax, objective=objective, model=model)
    to_data = on_page(ax)[1]
    ax.invert_xaxis()
    rgb, to_page = pixels(ax), on_page(ax)[0]
    assert (report["objective"], report["model"]) == (objective, model)
    assert shown(rgb, report, lambda points: to_page(to_data(points))) == [True] * 5


def test_a_second_call_takes_the_place_of_the_first():
    cross(once := new_axes()), cross(twice := new_axes())
    ec.case(twice, margin=12, pins={"top": [0]})
    assert ec.case(once, pins={"top": [1]}) == ec.case(twice, pins={"top": [1]})
    assert np.array_equal(pixels(once), pixels(twice))


def test_artists_stay_the_users_own():
    under, over = cross(ax := new_axes())
    children, report = ax.get_children(), ec.case(ax, pins={"top": [1]})
    assert ax.get_children() == children
    assert under.contains(MouseEvent("button_press_event", ax.figure.canvas, *ax.transData.transform((0.5, 0.5))))[0]
    under.set_color("red")
    assert shown(rgb := pixels(ax), report) == [True]
    assert colours(rgb, on_page(ax)[0]((0.2, 0.2))).tolist() == [[255, 0, 0]]
    over.remove()
    assert inked(pixels(ax), on_page(ax)[0](np.linspace((0.4, 0.4), (0.6, 0.6)))).all()
    ax.clear()
    assert np.array_equal(pixels(ax), pixels(new_axes()))


def test_legends_colour_bars_layout_and_a_tight_box(tmp_path):
    def picture(cased):
        ax = new_axes(layout="constrained")
        edges = nx.draw_networkx_edges(K5, RING, ax=ax, label="edges", width=2)
        edges.set(array=np.arange(10), color=None, cmap="winter")
        ec.case(ax) if cased else ax.figure.draw_without_rendering()  # either runs the layout engine
        ax.figure.colorbar(edges), ax.legend(loc="upper left")
        ax.figure.savefig(tmp_path / "tight.pdf", bbox_inches="tight", pad_inches=0.5)
        return rasterise(tmp_path / "tight.pdf", ZOOM).astype(int)

    difference = np.abs(picture(True) - picture(False))
    assert ndimage.label(ndimage.binary_dilation(difference.max(axis=2) > 100, iterations=5 * ZOOM))[1] == 5


def test_rasterized_edges_and_path_effects(tmp_path):
    ax = new_axes()
    edges = nx.draw_networkx_edges(K5, RING, ax=ax)
    report = ec.case(ax, margin=4)
    edges.set(rasterized=True, path_effects=[patheffects.withStroke(linewidth=1.5, foreground="navy")])
    ax.figure.savefig(tmp_path / "mixed.pdf", dpi=300)
    assert shown(rasterise(tmp_path / "mixed.pdf", ZOOM), report) == [True] * 5


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda figure: pickle.loads(pickle.dumps(figure))])
def test_a_copy_of_the_figure_is_cased_and_on_its_own(duplicate):
    nx.draw(ARROWS, RING, ax=(ax := new_axes()))
    report = ec.case(ax, progress=lambda _: None)
    twin = duplicate(ax.figure).axes[0]
    ax.clear()
    assert shown(pixels(twin), report) == [True] * 5


@pytest.mark.parametrize("style", ["-|>", "simple"])
def test_hops_leave_the_tunnel_whole(style):
    ax = new_axes()
    nx.draw(nx.DiGraph([(0, 1), (2, 3)]), {0: (-1, 0), 1: (1, 0), 2: (0, -1), 3: (0, 1)}, ax=ax, arrowstyle=style)
    before = pixels(ax)
    ec.case(ax, hops=True, margin=5, pins={"top": [0]})
    rgb, centre = pixels(ax), on_page(ax)[0]((0, 0))
    assert inked(rgb, centre + np.linspace((0, -20), (0, 20))).all()
    assert inked(rgb, centre + np.array([(-20, 0), (-3, 0), (3, 0), (20, 0)])).tolist() == [True, False, False, True]
    assert ((before - rgb).max(axis=2) > 200).sum() > 50


def test_the_overlay_keeps_the_numbers_of_the_report_when_zoomed():
    nx.draw(K5, RING, ax=(ax := new_axes()))
    last = ec.case(ax, show="crossings")["crossings"][4]
    x, y = on_page(ax)[1]((last["x"], last["y"]))
    ax.set(xlim=(x - 0.1, x + 0.1), ylim=(y - 0.1, y + 0.1))
    with rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(file := io.StringIO(), format="svg")
    assert [f">{number}</text>" in file.getvalue() for number in range(5)] == [False] * 4 + [True]


def test_gaps_are_measured_again_only_after_a_change(monkeypatch):
    cross(ax := new_axes())
    ec.case(ax)
    measured, cut = [], axes_planner.cut
    monkeypatch.setattr(axes_planner, "cut", lambda figures, **how: measured.append(figures) or cut(figures, **how))
    ax.figure.set_size_inches(3, 3)
    assert np.array_equal(pixels(ax), pixels(ax))
    assert len(measured) == 1


@pytest.mark.parametrize("limits", [(0.5 - 1e-9, 0.5 + 1e-9), (-1e9, 1e9), (5, 6)])
def test_any_view_can_be_drawn(limits):
    nx.draw(K5, RING, ax=(ax := new_axes((2, 2))))
    ax.set(xlim=(-1, 1), ylim=(-1, 1))
    ec.case(ax, margin=1, show="edges")
    ax.set(xlim=limits, ylim=limits)
    assert pixels(ax).shape == (144 * ZOOM, 144 * ZOOM, 3)


def test_without_crossings_a_warning_says_why():
    with pytest.warns(ec.CasingWarning, match="draw the graph first") as caught:
        report = ec.case(ax := new_axes())
    assert report["crossings"] == []
    assert caught[0].filename == __file__
    nx.draw_circular(nx.cycle_graph(5), ax=ax)
    before = pixels(ax)
    with pytest.warns(ec.CasingWarning, match='none of its 5 edges cross.*show="strokes"'):
        ec.case(ax)
    assert np.array_equal(pixels(ax), before)


def test_what_is_refused():
    cross(ax := new_axes())
    assert len(ec.case(ax.figure)["crossings"]) == 1
    for target, keywords, message in [
        (ax, {"depth": "z"}, "has no z"),
        (Figure().subplots(2)[0].figure, {}, "has 2 axes"),
        (Figure().subplots(2), {}, "matplotlib axes, not"),
        (ax.lines[0], {}, "matplotlib axes, not"),
        (ax, {"only": "nothing"}, "no stroke matches 'nothing'"),
        (ax, {"ignore": cross(new_axes())[0]}, "not on these axes"),
        (ax, {"page": 2}, "no pages"),
    ]:
        with pytest.raises(ec.InputError, match=message):
            ec.case(target, **keywords)


def crowded_axes(vertices):
    ax = new_axes((1.5, 1.5))
    nx.draw_circular(nx.complete_graph(vertices), ax=ax, node_size=5, width=0.6)
    return ax


def test_axes_are_one_figure_that_can_be_left_or_taken():
    before = pixels(ax := crowded_axes(18))
    with pytest.warns(ec.CasingWarning, match='too crowded.*take="1.1"'):
        assert [figure["cased"] for figure in ec.case(ax, time_limit=0)["figures"]] == [False]
    assert np.array_equal(pixels(ax), before)
    cross(ax := new_axes())
    before = pixels(ax)
    (crossing,) = ec.case(ax, take="1.1")["crossings"]
    assert (crossing["figure"], crossing["number"]) == ("1.1", 0) and not np.array_equal(pixels(ax), before)
    with pytest.warns(ec.CasingWarning, match="named to be left"):
        ec.case(ax, leave="all")
    assert np.array_equal(pixels(ax), before)


@pytest.mark.parametrize("split", [False, True])
def test_a_smaller_figure_affords_a_narrower_margin(split):
    nx.draw_circular(K7, ax=(ax := new_axes()), node_size=10)
    ec.case(ax, split=split)
    nx.draw_circular(K7, ax=(plain := new_axes((1.5, 1.5))), node_size=10)
    ax.figure.set_size_inches(1.5, 1.5)
    assert 0.75 < (255 - pixels(ax)).sum() / (255 - pixels(plain)).sum() < 0.99
