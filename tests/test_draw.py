"""`draw` on matplotlib axes."""

import matplotlib
import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot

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


@pytest.mark.parametrize("keywords", [{"node_colr": "r"}, {"node_color": "rde"}, {"node_size": [1, 2]}])
def test_a_wrong_keyword_is_named(ax, keywords):
    with pytest.raises(ec.InputError, match=next(iter(keywords))):
        ec.draw(GRAPH, POS, ax=ax, **keywords)


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.petersen_graph()])
def test_a_graph_without_positions_is_laid_out(ax, graph):
    assert ec.draw(graph, ax=ax, with_labels=True).report()["vertices"] == len(graph)
    ax.figure.canvas.draw()


def test_cosmetic_keywords_of_networkx_never_stop_a_figure(ax):
    graph = nx.MultiGraph([*GRAPH.edges, ("a", "b")])
    with pytest.warns(ec.CasingWarning, match="no effect: bbox"):
        casing = ec.draw(graph, POS, ax=ax, with_labels=True, font_weight="bold", connectionstyle="arc3", bbox={})
    assert len(casing.report()["crossings"]) == 2  # the parallel edges are fanned
    ax.figure.canvas.draw()
