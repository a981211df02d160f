"""Matchings that run in a process of their own, and what stands in for one that is stopped."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import exhaustive
import numpy as np
import pytest
from interrupting import solve_until_ctrl_c
from specimens import random_curves, random_lattice, random_segments

import edgecasing as ec
from edgecasing.drawings.crossings.arrange import arrange
from edgecasing.drawings.crossings.faces import trace_faces
from edgecasing.solvers.algorithms import join_process, t_join

DRAWING = random_segments(60, 3)
ENDLESS = "import time; time.sleep(600)"


@pytest.fixture(scope="module")
def exact():
    return ec.solve(DRAWING)


@pytest.fixture
def children(exact, monkeypatch):
    """Every matching counts as long. Gives the processes that were started."""
    started, start = [], subprocess.Popen

    def recorded(*arguments, **keywords):
        started.append(start(*arguments, **keywords))
        return started[-1]

    monkeypatch.setattr(t_join, "LONG_WORK", 0)
    monkeypatch.setattr(subprocess, "Popen", recorded)
    monkeypatch.setattr(join_process, "_idle", [])
    yield started
    for process in join_process._idle:
        process.stop()
    assert all(child.returncode is not None for child in started)


def test_another_process_gives_the_same_casing_also_from_a_thread(exact, children):
    with ThreadPoolExecutor(1) as pool:
        casing = pool.submit(ec.solve, DRAWING).result()
    assert casing.optimal and casing.report() == exact.report()
    assert len(children) == len(join_process._idle) == 1


def test_the_process_serves_the_next_matching_and_ends_when_none_comes(exact, children, monkeypatch):
    ec.solve(random_segments(70, 0))
    monkeypatch.setattr(join_process, "LINGER", 0.1)
    assert ec.solve(DRAWING).report() == exact.report()
    (child,) = children
    assert child.wait(60) is not None and not join_process._idle


@pytest.mark.parametrize("trouble", ["it fails", "Python is embedded", "Python is gone"])
def test_without_another_process_the_matching_is_made_here(exact, children, monkeypatch, tmp_path, trouble):
    if trouble == "it fails":
        monkeypatch.setattr(join_process, "CHILD", "raise SystemExit(1)")
    else:
        monkeypatch.setattr(sys, "executable", str(tmp_path / ("python" if trouble == "Python is gone" else "editor")))
    assert ec.solve(DRAWING).report() == exact.report()


@pytest.mark.parametrize("limit", [0, 0.2])
def test_a_time_limit_stops_the_matching(exact, children, monkeypatch, limit):
    monkeypatch.setattr(join_process, "CHILD", ENDLESS)
    casing = ec.solve(DRAWING, time_limit=limit)
    exhaustive.check(casing)
    assert len(children) == 1
    assert 0.8 * exact.value < casing.bound <= exact.value <= casing.value < 1.15 * exact.value


@pytest.mark.parametrize("limit", [None, 1e6])
def test_ctrl_c_stops_the_matching(exact, children, monkeypatch, limit):
    monkeypatch.setattr(join_process, "CHILD", ENDLESS)
    casing, seen = solve_until_ctrl_c(DRAWING, time_limit=limit)
    assert all(0 < progress.bound <= exact.value <= progress.value < 1.15 * exact.value for progress in seen)
    assert [progress.done for progress in seen] == [False] * (len(seen) - 1) + [True]
    assert (seen[-1].value, seen[-1].bound) == (casing.value, casing.bound)


@pytest.mark.parametrize("seed", range(30))
def test_the_quick_bound_lies_between_half_the_odd_faces_and_the_join(seed):
    drawing = [random_segments(20, seed), random_curves(6, seed), random_lattice(12, seed, 3, 9)][seed % 3]
    faces = trace_faces(arrange(drawing))
    for odd in (faces.odd, faces.met_oddly(np.random.default_rng(seed).random(len(faces.sides)) < 0.2)):
        join = t_join.minimum_t_join(faces.sides, np.ones(len(faces.sides), np.intp), odd)
        assert odd.sum() / 2 <= t_join.t_join_bound(faces.sides, odd).sum() <= join.sum()


def test_a_small_figure_with_attached_ends_is_proven_without_the_slow_imports():
    script = """
import sys, numpy, edgecasing
for count, seed in [(25, 0), (25, 9), (50, 0)]:
    segments = numpy.random.default_rng(seed).random((count, 2, 2))
    casing = edgecasing.solve(edgecasing.from_segments(segments), attach_ends=True)
    assert casing.optimal and not casing.arrangement.allowed.all()
print(*{"scipy", "pymatching", "ortools"} & set(sys.modules))
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "\n"
