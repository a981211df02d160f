"""Boldness and the order of painting, as the commands and functions take them."""

import json
import warnings

import networkx as nx
import pytest
from matplotlib.figure import Figure

import edgecasing as ec

CROSS = {0: (0, 5), 1: (10, 5), 2: (5, 0), 3: (5, 10)}


def cross(first, second):
    return ec.from_networkx(nx.Graph([(0, 1, first), (2, 3, second)]), CROSS)


def allowed(casing):
    return casing.arrangement.allowed.tolist()


@pytest.mark.parametrize(
    ("first", "second", "style", "may_be_bridge"),
    [
        ({"width": 2}, {}, {}, [True, False]),
        ({"width": 1.9}, {}, {}, [True, True]),
        ({"color": "#808080"}, {}, {}, [False, True]),
        ({"width": 2, "color": "#808080"}, {}, {}, [True, True]),
        ({"alpha": 0.4}, {}, {}, [False, True]),
        ({"color": "white"}, {"color": "#666666"}, {}, [False, True]),
        ({"color": "white"}, {"color": "#666666"}, {"background": "black"}, [True, False]),
        ({"width": 3}, {}, {"plain": True}, [True, True]),
        ({}, {}, {"edges": {1: {"width": 4}}}, [False, True]),
    ],
)
def test_weight_is_width_times_contrast_in_the_figure(first, second, style, may_be_bridge):
    assert allowed(ec.solve(cross(first, second), bold_on_top=True, style=style or None)) == may_be_bridge


def test_draw_weighs_networkxs_keywords():
    graph = nx.Graph([(0, 1), (2, 3)])
    assert allowed(ec.draw(graph, CROSS, Figure().subplots(), width=[3, 1], bold_on_top=True)) == [True, False]


def test_render_names_the_flag_and_a_report_repeats(run, tmp_path):
    graph = nx.complete_graph(7)
    nodes = [{"id": v, "pos": point.tolist()} for v, point in nx.circular_layout(graph).items()]
    edges = [{"source": u, "target": v, "width": 1 + 2 * (v - u in (2, 5))} for u, v in graph.edges]
    source, saved, first, second = (tmp_path / name for name in ("in.json", "report.json", "a.svg", "b.svg"))
    source.write_text(json.dumps({"nodes": nodes, "edges": edges}))
    for flags in ([], ["--bold-on-top"], ["--depth", "drawn"]):
        code, _, err = run("render", source, "-o", first, "--report", saved, *flags)
        report = json.loads(saved.read_text())
        widths = [[edges[p["edge"]]["width"] for p in (c["over"], *c["under"])] for c in report["crossings"]]
        assert code == 0 and report["optimal"] and ([1, 3] not in widths) == (flags == ["--bold-on-top"])
        assert err.count("--bold-on-top") == (not flags)
        assert (
            run("render", source, "-o", second, "--from-report", saved, "--report", tmp_path / "again.json")[2] == err
        )
        again = json.loads((tmp_path / "again.json").read_text())
        assert first.read_bytes() == second.read_bytes()
        assert (again["depth"], again["bold_on_top"]) == (report["depth"], report["bold_on_top"])


def test_a_pin_on_a_faint_edge_needs_no_warning(tmp_path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for bold in (False, True):
            casing = ec.solve(cross({"width": 3}, {}), top=1, bold_on_top=bold)
            assert ec.render(casing, tmp_path / "a.svg")["crossings"][0]["over"]["edge"] == 1


@pytest.mark.parametrize(
    ("options", "level_is_over"),
    [({}, [True, False]), ({"depth": "drawn"}, [False, False]), ({"top": 0}, [True, True])],
)
def test_case_puts_the_bold_edge_on_top_though_that_costs_a_switch(options, level_is_over, tmp_path):
    lines = [(20, 100, 280, 100, 1.5), (100, 20, 100, 180, 0.5), (200, 20, 200, 180, 4)]
    body = "".join(f'<path d="M{x} {y} L{u} {v}" stroke="black" stroke-width="{w}"/>' for x, y, u, v, w in lines)
    (source := tmp_path / "a.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200">{body}</svg>'
    )
    report = ec.case(source, tmp_path / "b.svg", only="all", **options)
    assert [c["over"]["edge"] == 0 for c in sorted(report["crossings"], key=lambda c: c["x"])] == level_is_over
    assert report["optimal"] and report["bold_on_top"]
    with pytest.warns(ec.CasingWarning, match="1 bold edge for a faint one; bold_on_top=True"):
        assert ec.case(source, tmp_path / "b.svg", only="all", bold_on_top=False)["value"] == 0


def test_a_sheet_shows_the_true_depth(tmp_path):
    segments = [[(0, 5, 0), (10, 5, 2)], [(2, 0, 1), (2, 10, 1)], [(8, 0, 1), (8, 10, 1)]]
    options = {"baselines": "depth", "objectives": "min-total-switches", "models": "weaving"}
    ec.compare(ec.from_segments(segments), tmp_path / "a.svg", table=tmp_path / "a.csv", **options)
    rows = [row.split(",") for row in (tmp_path / "a.csv").read_text().splitlines()]
    assert rows[1][:2] == ["(a) True depth", "1"] and "True depth" in (tmp_path / "a.svg").read_text()
    with pytest.raises(ec.InputError, match='baselines="depth": its vertices have no z'):
        ec.compare(cross({}, {}), tmp_path / "a.svg", **options)
