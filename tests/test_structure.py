"""The layout that docs/contributing.md describes, and things that are decided in one place."""

import ast
import subprocess
import sys
import tomllib
from graphlib import TopologicalSorter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from folders import ROOT

import edgecasing as ec
from edgecasing.app.api import public
from edgecasing.renderer.gaps.tunnels import Strokes
from edgecasing.renderer.gaps.visible import visible_stretches

LAYERS = ["drawings", "solvers", "renderer", "figures", "app"]
MODULES = [path.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*.py")]


def imports(module):
    """Our own modules that one imports, anywhere in it."""
    for node in ast.walk(ast.parse((ROOT / module).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            assert not any(name.name.startswith("edgecasing") for name in node.names), module
        elif isinstance(node, ast.ImportFrom):
            assert node.level or not node.module.startswith("edgecasing"), module
            if node.level:
                home = module.parents[node.level - 1].joinpath(*(node.module or "").split("."))
                candidates = [home, *(home / name.name for name in node.names)]
                yield from (path for each in candidates if each.name and (path := each.with_suffix(".py")) in MODULES)


def test_imports_run_one_way_and_without_a_cycle():
    graph = {module: set(imports(module)) for module in MODULES}
    TopologicalSorter(graph).prepare()
    for module, others in graph.items():
        assert all(LAYERS.index(other.parts[0]) <= LAYERS.index(module.parts[0]) for other in others), module
    reached = nx.descendants(nx.DiGraph(graph), Path("app/api/public.py"))
    assert not [module for module in reached if module.parts[1] in ("cli", "gallery", "editor")]


def test_every_subpackage_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    assert {".".join(["edgecasing", *module.parent.parts]) for module in MODULES} <= set(listed)


def test_editors_see_the_public_names():
    assert public.__all__ == ec.__all__
    assert all(getattr(public, name) is getattr(ec, name) for name in ec.__all__)


def test_it_runs_as_a_module(tmp_path):
    done = subprocess.run([sys.executable, "-m", "edgecasing", "--help"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.startswith("Usage: edgecasing")


def test_visible_stretches_need_only_a_casing_and_widths():
    drawing = ec.from_segments([[(0, 0), (100, 0)], [(40, -50), (40, 50)]])
    visible = visible_stretches(ec.solve(drawing, pins={"top": [1]}), Strokes(drawing.polylines, np.array([1, 4]), 3))
    assert visible.edge.tolist() == [0, 0, 1]
    assert visible.span == pytest.approx(np.array([(0, 35), (45, 100), (0, 100)]))


def test_pins_and_styles_name_parallel_edges_alike(tmp_path):
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("c", "d")])
    drawing = ec.from_networkx(graph, {"a": (0, 0), "b": (2, 0), "c": (1, -1), "d": (1, 1)}).fanned()
    casing = ec.solve(drawing, pins={"over": [("b-a", "c-d")]})
    assert [crossing["over"]["edge"] for crossing in casing.report()["crossings"]] == [0, 1]
    ec.render(casing, tmp_path / "a.svg", edges={"b-a": {"colour": "#123456"}})
    assert (tmp_path / "a.svg").read_text().count('stroke="#123456"') == 2


def test_draw_takes_the_positions_that_from_networkx_takes():
    from matplotlib.figure import Figure

    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: {"lon": 1, "lat": 2}, 1: {"lon": 3, "lat": 5}})
    assert ec.draw(graph, ax=Figure().subplots()).drawing.positions.tolist() == [[1, 2], [3, 5]]
