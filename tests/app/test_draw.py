"""`draw` on matplotlib axes."""

import inspect
import warnings

import matplotlib
import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.text import Text
from scipy import ndimage

import edgecasing as ec

matplotlib.use("agg")
GRAPH, POS = nx.Graph([("a", "b"), ("c", "d")]), {"a": (-1, 0), "b": (1, 0), "c": (0, -1), "d": (0, 1)}


@pytest.fixture
def ax():
    figure, (left, _) = pyplot.subplots(1, 2, figsize=(6, 3), dpi=288)
    yield left
    pyplot.close(figure)


def colour_at(ax, point, offset=(0, 0)):
    """At a data point, moved by an offset in points."""
    ax.figure.canvas.draw()
    x, y = ax.transData.transform(point) + 4 * np.array(offset)
    return tuple(np.asarray(ax.figure.canvas.buffer_rgba())[-int(y) - 1, int(x), :3])


@pytest.mark.parametrize("limits", [None, (-0.1, 0.1)])
def test_the_gap_keeps_its_size_in_points_when_zoomed(ax, limits):
    casing = ec.draw(GRAPH, POS, ax=ax, width=2, casing_width=8)
    if limits:
        ax.set(xlim=limits, ylim=limits)
    under = np.eye(2)[casing.report()["crossings"][0]["under"][0]["edge"]]
    assert [colour_at(ax, (0, 0), step * under)[0] for step in (-5, -3, 0, 3, 5)] == [0, 255, 0, 255, 0]
    assert colour_at(ax, (0, 0), 3 * under[::-1]) == (0, 0, 0)


def test_networkx_keywords(ax):
    keywords = {"node_color": ["r", "C0", "0.6", "k"], "node_size": 400, "edge_color": [0.0, 1.0], "edge_cmap": "bwr"}
    ec.draw(GRAPH, POS, ax=ax, width=[3, 3], **keywords)
    assert [colour_at(ax, POS[node], (6, 6)) for node in "abc"] == [(255, 0, 0), (31, 119, 180), (153, 153, 153)]
    assert colour_at(ax, POS["a"], (8.5, 8.5)) == (255, 255, 255)
    assert (colour_at(ax, (0.5, 0)), colour_at(ax, (0, 0.5))) == ((0, 0, 255), (255, 0, 0))


def test_lists_follow_the_order_of_edgelist(ax):
    ec.draw(GRAPH, POS, ax=ax, edgelist=[("d", "c"), ("a", "b")], edge_color=["r", "b"], width=3)
    assert (colour_at(ax, (0.5, 0)), colour_at(ax, (0, 0.5))) == ((0, 0, 255), (255, 0, 0))


def test_labels_stay_text(ax, tmp_path):
    ec.draw(GRAPH, POS, ax=ax, labels={"a": "$5 and $6"}, maths=False)
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(tmp_path / "f.svg")
    assert ">$5 and $6<" in (tmp_path / "f.svg").read_text()


@pytest.mark.parametrize(
    "keywords",
    [
        {"node_colr": "r"},
        {"node_color": "rde"},
        {"node_size": [1, 2]},
        {"node_shape": "?"},
        {"nodelist": 3},
        {"style": "wavy"},
        {"connectionstyle": "zigzag"},
        {"font_size": [1, 2]},
        {"vmin": 3, "vmax": 1, "node_color": [1, 2, 3, 4]},
        {"horizontalalignment": "middle", "with_labels": True},
    ],
)
def test_a_wrong_keyword_is_named(ax, keywords):
    with pytest.raises(ec.InputError, match=next(iter(keywords))):
        ec.draw(GRAPH, POS, ax=ax, **keywords)


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.petersen_graph()])
def test_a_graph_without_positions_is_laid_out(ax, graph):
    assert ec.draw(graph, ax=ax, with_labels=True).report()["vertices"] == len(graph)
    ax.figure.canvas.draw()


def pixels(figure):
    figure.canvas.draw()
    return np.array(figure.canvas.buffer_rgba())[..., :3]


def texts(ax):
    ax.figure.canvas.draw()
    return {text.get_text(): text for text in ax.findobj(Text) if text.get_text()}


def beside_networkx(graph, pos, **keywords):
    """The ink of networkx's picture and of ours, on axes with the same limits."""
    inks = []
    for draw in (nx.draw_networkx, ec.draw):
        figure = pyplot.figure(figsize=(3, 3), dpi=100)
        ax = figure.add_axes((0, 0, 1, 1), xlim=(-2, 2), ylim=(-2, 2), aspect="equal", frame_on=False)
        draw(graph, pos, ax=ax, **{"with_labels": False, "width": 2, "node_size": 60, "node_color": "k"} | keywords)
        inks.append(pixels(figure).min(axis=2) < 160)
        pyplot.close(figure)
    return inks


def test_every_keyword_of_networkx_is_taken():
    from edgecasing.app.plotting.networkx_keywords import NETWORKX

    functions = (nx.draw_networkx, nx.draw_networkx_nodes, nx.draw_networkx_edges, nx.draw_networkx_labels)
    names = {name for function in functions for name in inspect.signature(function).parameters}
    assert names - set(NETWORKX) == {"G", "pos", "ax", "kwds"}


@pytest.mark.parametrize(
    "keywords",
    [
        *({"node_shape": marker, "node_size": 900} for marker in ["<", "d", "D", "h", "X", "+", ".", "*"]),
        *({"connectionstyle": s, "arrows": True} for s in ["arc3,rad=0.4", "bar,fraction=0.2", "angle3,angleA=30"]),
        {"edgelist": [("c", "a")], "connectionstyle": "arc3,rad=0.4", "arrows": True, "arrowstyle": "-|>"},
        {"arrows": True, "arrowstyle": "<|-", "arrowsize": 15, "min_source_margin": 20, "min_target_margin": [0, 30]},
        {"nodelist": ["a"], "width": [0, 4]},
        {"with_labels": True, "bbox": {"fc": "k"}, "horizontalalignment": "left", "verticalalignment": "top"},
    ],
    ids=str,
)
def test_the_picture_is_networkx_s(keywords):
    theirs, ours = beside_networkx(nx.Graph([("a", "c"), ("b", "d")]), POS, **keywords)
    for one, other in ((theirs, ours), (ours, theirs)):
        assert (one & ~ndimage.binary_dilation(other, iterations=3)).sum() < 0.02 * one.sum()


def test_arcs_cross_where_straight_edges_would_overlap(ax):
    graph = nx.DiGraph([(0, 2), (1, 3)])
    casing = ec.draw(graph, {n: (n, 0) for n in graph}, ax=ax, connectionstyle="arc3,rad=-0.5")
    (crossing,) = casing.report()["crossings"]
    assert (crossing["x"], crossing["y"]) == pytest.approx((1.5, 0.375))


@pytest.mark.parametrize("style", ["arc3", ["arc3,rad=0.1", "arc3,rad=0.3"]])
def test_parallel_edges_part_under_a_connectionstyle(ax, style):
    casing = ec.draw(nx.MultiGraph([*GRAPH.edges, ("a", "b")]), POS, ax=ax, connectionstyle=style)
    assert len(casing.report()["crossings"]) == 2


def test_a_multigraph_s_edge_labels_are_found_by_key(ax):
    graph = nx.MultiDiGraph([(0, 1, {"by": "bus"}), (0, 1, {"by": "rail"})])
    labels = nx.get_edge_attributes(graph, "by")
    ec.draw(graph, {0: (0, 0), 1: (1, 1)}, ax=ax, fan=True, edge_labels=labels, with_labels=False)
    assert set(texts(ax)) == {"bus", "rail"}


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"arrowstyle": "wedge"}, "arrowstyle 'wedge' .* edgecasing.case"),
        ({"arrowstyle": "-|>,head_width=2"}, "head_width=2.* edgecasing.case"),
        ({"labels": {"z": "x"}}, "'z' are left out"),
        ({"edge_labels": {("a", "c"): "x"}}, "1 label is for no edge"),
        ({"labels": {"a": r"$\nosuch$"}}, r"shown as typed: \$\\nosuch\$"),
        ({"labels": {"a": r"$\nosuch$"}, "bbox": {}}, r"\$\\nosuch\$ is shown as typed"),
    ],
)
def test_what_cannot_be_done_is_said(ax, keywords, words):
    with pytest.warns(ec.CasingWarning, match=words):
        ec.draw(GRAPH, POS, ax=ax, **keywords)
    ax.figure.canvas.draw()


def test_maths_labels_are_centred_in_their_nodes(ax):
    labels = dict(zip(POS, [r"$\sigma_{1}$", r"$\mathbf{W}$", r"$\alpha$", r"$P(x_1, x_2, x_3 \mid y)$"], strict=True))
    ec.draw(GRAPH, POS, ax=ax, labels=labels, node_size=1200, node_color="w", edgecolors="k")
    shown = texts(ax)
    for node, label in labels.items():
        middle = shown[label].get_window_extent().get_points().mean(axis=0)
        assert middle == pytest.approx(ax.transData.transform(POS[node]), abs=8)  # 2pt


def test_maths_that_matplotlib_lacks_is_set_all_the_same(ax):
    with warnings.catch_warnings(action="error"):
        ec.draw(GRAPH, POS, ax=ax, labels={"a": r"$\begin{pmatrix}1\\0\end{pmatrix}$"}, font_color="r")
    assert not texts(ax) and (pixels(ax.figure) == (255, 0, 0)).all(axis=2).sum() > 100


def test_fonts_may_differ_from_node_to_node(ax):
    fonts = {"font_size": {"a": 14, "b": "small"}, "font_color": {"a": "r", "b": "b"}, "font_family": "DejaVu Serif"}
    ec.draw(GRAPH, POS, ax=ax, labels={"a": "A", "b": "B"}, font_weight={"a": "bold", "b": 400}, alpha=0.5, **fonts)
    a, b = (texts(ax)[name] for name in "AB")
    assert (a.get_size(), a.get_color(), a.get_weight(), a.get_fontname()) == (
        14,
        (1, 0, 0, 0.5),
        "bold",
        "DejaVu Serif",
    )
    assert (b.get_size(), b.get_color(), b.get_weight()) == (pytest.approx(8.33), (0, 0, 1, 0.5), 400)


def test_a_glyph_that_the_font_lacks_comes_from_another(ax):
    ec.draw(GRAPH, POS, ax=ax, labels={"a": "\N{MATHEMATICAL FRAKTUR SMALL G}"})  # matplotlib's STIX has it
    with warnings.catch_warnings(action="error"):
        ax.figure.canvas.draw()


@pytest.mark.parametrize("layout", ["constrained", "tight", None])
def test_long_labels_are_whole_in_every_panel(layout):
    graph = nx.complete_graph(["photosynthesis rate", "soil moisture", "canopy temperature", "root depth", "leaf mass"])
    figure, axes = pyplot.subplots(1, 3, figsize=(7, 2.4), layout=layout)
    for ax in axes:
        ec.draw(graph, nx.circular_layout(graph), ax=ax, with_labels=True)
    boxes = [text.get_window_extent() for ax in axes for text in texts(ax).values()]
    assert len(boxes) == 15 and all(box.count_overlaps(boxes) == 1 for box in boxes)
    for outer in (figure.bbox, figure.get_tightbbox().transformed(figure.dpi_scale_trans).padded(0.01)):
        assert all(outer.contains(*box.min) and outer.contains(*box.max) for box in boxes)
    pyplot.close(figure)


def test_a_legend_and_a_colour_bar_find_the_nodes(ax):
    pyplot.sca(ax)
    ec.draw(GRAPH, POS, node_color=[1, 2, 3, 4], cmap="bwr", node_size=200, label="group A")
    assert ax.get_legend_handles_labels()[1] == ["group A"]
    assert pyplot.colorbar().mappable.get_clim() == (1, 4) and colour_at(ax, POS["a"]) == (0, 0, 255)
    pyplot.clim(-5, 1)
    assert colour_at(ax, POS["a"]) == (255, 0, 0)


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize("aspect", [2, 0.4])
def test_the_aspect_stays_and_the_gap_is_shaped_on_the_screen(ax, aspect, when):
    ax.set_aspect(aspect if when == "before" else "auto")
    casing = ec.draw(GRAPH, POS, ax=ax, width=2, casing_width=8, node_size=100, pins={"top": [1]})
    if when == "after":
        ax.set_aspect(aspect)
    assert ax.get_aspect() == aspect and casing.drawing.positions.tolist() == [list(POS[node]) for node in GRAPH]
    assert [colour_at(ax, (0, 0), (step, 0))[0] for step in (-5, -3, 0, 3, 5)] == [0, 255, 0, 255, 0]
    assert [colour_at(ax, POS["a"], (0, step))[0] for step in (4, 6)] == [0, 255]  # still round


def test_axes_that_already_hold_a_plot_keep_their_aspect(ax):
    ax.plot([0, 50], [0, 1])
    ec.draw(GRAPH, POS, ax=ax)
    assert ax.get_aspect() == "auto"


def test_lines_of_a_label_keep_their_order_on_an_inverted_axis(ax):
    ec.draw(GRAPH, POS, ax=ax, labels={"a": "upper\nlower"})
    ax.invert_yaxis()
    assert texts(ax)["upper"].get_window_extent().y0 > texts(ax)["lower"].get_window_extent().y0


def test_ends_are_attached_at_the_sizes_on_the_axes(ax):
    pos = POS | {"c": (0, -0.2)}  # clear of the crossing unless the node is large
    casing = ec.draw(GRAPH, pos, ax=ax, node_size=700, attach_ends=True, objective="min-max-tunnels")
    assert casing.report()["crossings"][0]["over"]["edge"] == 1 and casing.attachment.enforced
