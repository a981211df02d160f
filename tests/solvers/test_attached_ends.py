"""Gaps that would cut an edge off its vertex."""

import dataclasses
import itertools
import json
import warnings

import exhaustive
import networkx as nx
import numpy as np
import pytest
from specimens import awkward, from_paths, random_segments, regular

import edgecasing as ec
from edgecasing.app.jobs.solving import solve_cells
from edgecasing.app.options.solving import Demands
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.looks import EdgeLook
from edgecasing.renderer.gaps.tunnels import Strokes
from edgecasing.solvers.dispatch import Table
from edgecasing.solvers.models import yielding
from edgecasing.solvers.models.names import MODELS
from edgecasing.solvers.objectives.catalogue import OBJECTIVES
from edgecasing.solvers.search.effort import Effort, Meter

# Each edge begins just before it crosses the next one.
PINWHEEL = [[(-0.25, 0), (13, 0)], [(10.125, -0.22), (3.5, 11.26)], [(5.125, 8.88), (-1.5, -2.6)]]


def tops(casing):
    return [crossing["over"]["edge"] for crossing in casing.report()["crossings"]]


def detached(report, drawing):
    """Counted from the report of a figure of straight edges: the ends whose rim lies within a gap beside it."""
    figure, ends = report["figure"], set()
    scale, lengths = figure["transform"][0], drawing.polylines.lengths
    for tunnel in (tunnel for crossing in report["crossings"] for tunnel in crossing["under"]):
        for end, away in enumerate((tunnel["at"], lengths[tunnel["edge"]] - tunnel["at"])):
            if 0 < away * scale - figure["vertex_radius"] < min(tunnel["length"], 5) * figure["casing_width"] / 2:
                ends.add((tunnel["edge"], end))
    return ends


def wide(margin):
    return lambda a: Strokes(a.drawing.polylines, np.full(a.edges, 1e-6), margin)


def force_layout(seed):
    graph = nx.gnm_random_graph(30, 65, seed)
    return ec.from_networkx(graph, nx.spring_layout(graph, seed=seed))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("paths", list(itertools.permutations(["M0 50 H100", "M2 0 V100"])))
def test_an_end_is_attached_where_that_costs_nothing(paths, objective, model):
    casing = ec.solve(from_paths(*paths), objective, model)
    assert tops(casing) == [paths.index("M0 50 H100")] and casing.optimal and not casing.warnings


def test_ties_keep_the_scores_and_detach_fewer(tmp_path):
    before = after = 0
    for drawing, model in itertools.product(map(force_layout, range(3)), ["weaving", "stacking"]):
        cell = OBJECTIVES["min-total-switches" if model == "weaving" else "min-max-tunnels"], model
        plain = Table(arrange(drawing)).solve([cell], Effort(Meter(), 0))[0]
        casing = ec.solve(drawing, cell[0].name, model, 0)
        exhaustive.check(casing)
        assert (casing.value, casing.scores["total_switches"]) == (plain.value, plain.scores["total_switches"])
        before += len(detached(ec.render(plain, tmp_path / "a.svg"), drawing))
        after += len(detached(ec.render(casing, tmp_path / "a.svg"), drawing))
    assert after < 0.7 * before


def test_the_flag_attaches_what_the_warning_counts(run, tmp_path):
    graph = nx.karate_club_graph()
    nodes = [{"id": v, "pos": point.tolist()} for v, point in nx.spring_layout(graph, seed=1).items()]
    source, saved = tmp_path / "in.json", tmp_path / "report.json"
    source.write_text(json.dumps({"nodes": nodes, "edges": [{"source": u, "target": v} for u, v in graph.edges]}))
    counts = []
    for flags in ([], ["--attach-ends"]):
        code, _, err = run("render", source, "-o", tmp_path / "a.svg", "--report", saved, "--width", "60mm", *flags)
        report = json.loads(saved.read_text())
        assert code == 0 and report["optimal"] and report["attach_ends"] == bool(flags)
        assert err.count("--attach-ends") == sum("--attach-ends" in note for note in report["warnings"]) == (not flags)
        counts.append(len(detached(report, ec.read(source))))
    assert counts[0] > counts[1] == 0


def test_an_ordinary_figure_gives_no_warning(tmp_path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert not ec.render(ec.solve(regular(7)), tmp_path / "a.svg")["warnings"]


def test_a_pin_outranks_an_end():
    casing = ec.solve(awkward("beside a vertex"), pins={"top": [1]}, attach_ends=True)
    assert tops(casing) == [1] and not casing.warnings


@pytest.mark.parametrize(("head", "claimed"), [(None, False), ("triangle", True)])
def test_the_arrowhead_of_any_edge_on_a_line_is_attached(head, claimed):
    drawing = from_paths("M0 50 H100", "M4 0 V100", "M100 50 H0", looks={2: EdgeLook(head=head)})
    assert ec.solve(drawing, attach_ends=True).arrangement.allowed.tolist() == [True, not claimed]


def test_ends_follow_the_style(tmp_path):
    drawing, style = from_paths("M0 50 H100", "M8 0 V100"), {"casing_width": 36, "stroke_width": 1}
    casing = ec.solve(drawing, attach_ends=True)
    casing = casing if tops(casing) == [1] else dataclasses.replace(casing, bridge=~casing.bridge)
    assert "other sizes" in ec.render(casing, tmp_path / "a.svg", **style)["warnings"][-1]
    casing = ec.solve(drawing, attach_ends=True, style=style)
    assert tops(casing) == [0] and not ec.render(casing, tmp_path / "a.svg", **style)["warnings"]


def test_one_end_is_given_up_for_two():
    drawing = from_paths("M0 0 H100", "M2 -2 V100", "M4 2 V-100")
    (casing,) = solve_cells(drawing, [("min-max-tunnels", "weaving")], Demands(attach_ends=True), strokes=wide(5))
    assert tops(casing) == [1, 2] and "cut 1 edge end" in casing.warnings[0]


def test_a_cycle_of_ends_costs_a_stacking_one(tmp_path):
    drawing = ec.from_segments(PINWHEEL)
    panels = ec.compare(drawing, tmp_path / "a.svg", objectives="min-total-switches", models=MODELS, attach_ends=True)
    found = {panel["model"]: (panel["value"], panel["optimal"], len(panel["warnings"])) for panel in panels["panels"]}
    assert found == {"weaving": (3, True, 0), "realizable": (3, True, 0), "stacking": (1, True, 1)}


@pytest.mark.parametrize("options", [{}, {"columns": 2}, {"height": "90mm", "table_on_sheet": True}])
def test_a_sheet_attaches_ends_at_its_panels_sizes(options, tmp_path):
    drawing = force_layout(1)
    report = ec.compare(
        drawing, tmp_path / "a.svg", objectives="min-max-tunnels", time_limit=0, attach_ends=True, **options
    )
    for panel in report["panels"]:
        counted = sum(int(note.split()[2]) for note in panel["warnings"] if note.startswith("gaps cut"))
        assert len(detached(panel, drawing)) <= counted


def crowded(number):
    drawings = (random_segments(7, seed) for seed in itertools.count(100 * number))
    return next(drawing for drawing in drawings if 7 <= len(arrange(drawing).points) <= 9)


@pytest.mark.parametrize("number", range(8))
def test_the_fewest_claims_are_given_up_and_the_rest_is_optimal(number):
    drawing, cells = crowded(number), [("min-total-switches", model) for model in MODELS]
    casings = solve_cells(drawing, cells, Demands(attach_ends=True), strokes=wide(0.12))
    wished, free = casings[MODELS.index("weaving")].arrangement.allowed, arrange(drawing)
    by_losses = sorted(exhaustive.weavings(free), key=lambda bridges: sum(~wished[list(bridges)]))
    for casing in casings:
        exhaustive.check(casing)
        best = exhaustive.Optima(casing.arrangement).best(casing.objective, casing.model)
        assert casing.optimal and casing.value == best["total_switches"]
        least = next(bridges for bridges in by_losses if exhaustive.FITS[casing.model](free, bridges))
        assert sum(casing.bridge & ~wished) == sum(~wished[list(least)])


@pytest.mark.parametrize("tries", [0, 100])
@pytest.mark.parametrize("model", ["stacking", "realizable"])
def test_many_cycles_never_make_a_solve_fail(model, tries, monkeypatch):
    monkeypatch.setattr(yielding, "MOST_OBSTACLES", tries)
    cell, drawing = [("min-max-tunnels", model)], random_segments(40, 0)
    (casing,) = solve_cells(drawing, cell, Demands(time_limit=0, top=3, attach_ends=True), strokes=wide(0.1))
    exhaustive.check(casing)
    a = casing.arrangement
    assert casing.bridge[a.edge == 3].all() and (~a.allowed).sum() > 40 and "not every edge" in casing.warnings[0]
