"""The polynomial cells: against finding the crossings alone, against other methods, and at a million crossings."""

import multiprocessing
import resource
import sys
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import references
import shapely
from common import Result, random_segments, seconds

import edgecasing as ec

POLYNOMIAL = [
    ("min-total-switches", "weaving"),
    ("min-max-tunnels", "weaving"),
    ("max-min-tunnel-distance", "weaving"),
    ("min-max-tunnels", "stacking"),
    ("min-max-tunnel-length", "stacking"),
    ("max-min-tunnel-distance", "stacking"),
]


def proven(segments: np.ndarray, *cell: str) -> ec.Casing:
    casing = ec.solve(ec.from_segments(segments), *cell)
    assert casing.optimal, casing
    return casing


def _crossing_pairs(lines: np.ndarray) -> np.ndarray:
    return shapely.STRtree(lines).query(lines, "crosses")


def against_shapely() -> Iterator[Result]:
    segments = random_segments(1000)
    lines = shapely.linestrings(segments)
    for cell in POLYNOMIAL:
        ours, query = seconds(partial(proven, segments, *cell), partial(_crossing_pairs, lines), rounds=3)
        yield Result("/".join(cell), ours / query, 3, detail=f"{ours:.2f} s against {query:.2f} s")
    yield from across_drawings()


def across_drawings() -> Iterator[Result]:
    """The matching's time has a long tail, which one drawing would not show."""
    ratios = []
    for seed in range(11):
        segments = random_segments(1000, seed)
        ours, query = seconds(partial(proven, segments), partial(_crossing_pairs, shapely.linestrings(segments)))
        ratios.append(ours / query)
    yield Result("min-total-switches/weaving, median of 11 drawings", float(np.median(ratios)), 3)
    yield Result("... and the worst", max(ratios), detail=f"{sum(ratio > 3 for ratio in ratios)} of them are above 3")


def against_other_methods() -> Iterator[Result]:
    segments, found = random_segments(100), []
    (ours,) = seconds(partial(proven, segments), rounds=10)
    (paper,) = seconds(lambda: found.append(references.by_the_paper(segments)))
    assert found == [proven(segments).value]
    detail = f"{paper:.0f} s against {1000 * ours:.0f} ms, both {found[0]} switches"
    yield Result("the paper's algorithm on networkx, 100 segments", paper / ours, at_least=1000, detail=detail)

    segments, answers = random_segments(45), []
    (ours,) = seconds(partial(proven, segments), rounds=10)
    (program,) = seconds(lambda: answers.append(references.by_integer_program(segments, 120)))
    ((value, closed),) = answers
    best = proven(segments).value
    assert value == best or not closed
    detail = f"{program:.1f} s for {value}{'' if closed else ' unproven'} against {1000 * ours:.0f} ms for {best}"
    yield Result("a general integer program (HiGHS), 45 segments", program / ours, detail=detail)


def _alone(cell: tuple[str, str]) -> tuple[float, float]:
    warnings.simplefilter("ignore", ec.CasingWarning)
    (time,) = seconds(partial(proven, random_segments(3000), *cell))
    # A large matching runs in a process of its own, which is counted once it has ended.
    peak = sum(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return time, peak / (1e9 if sys.platform == "darwin" else 1e9 / 1024)


def at_a_million() -> Iterator[Result]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        for cell, (time, memory) in zip(POLYNOMIAL, pool.map(_alone, POLYNOMIAL), strict=True):
            yield Result(f"{'/'.join(cell)}, seconds", time, 150)
            yield Result(f"{'/'.join(cell)}, GB", memory, 4)
