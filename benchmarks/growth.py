"""How the cost of rendering grows from 10,000 to 100,000 crossings, for three kinds of drawing."""

import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
from common import Result, random_segments, seconds

import edgecasing as ec


def long_edges(count: int) -> ec.Drawing:
    return ec.from_segments(random_segments(count))


def short_segments(count: int) -> np.ndarray:
    """Their length is such that each crosses about seven others."""
    rng = np.random.default_rng(0)
    middle, angle = rng.random((count, 1, 2)), rng.random((count, 1, 1)) * np.pi
    return middle + np.dstack([np.cos(angle), np.sin(angle)]) * [[-1.63], [1.63]] / count**0.5


def short_edges(count: int) -> ec.Drawing:
    return ec.from_segments(short_segments(count))


def curved_edges(count: int) -> ec.Drawing:
    """The long edges, each bowed to one side by a tenth of its length."""
    segments, graph = random_segments(count), nx.Graph()
    for number, (a, b) in enumerate(segments):
        points = np.concatenate([a, (a + b) / 2 + (b - a)[::-1] * (0.2, -0.2), b]).tolist()
        graph.add_edge(2 * number, 2 * number + 1, path="M{} {} Q{} {} {} {}".format(*points))
    return ec.from_networkx(graph, dict(enumerate(segments.reshape(-1, 2))))


KINDS = {"long": (long_edges, 285, 920), "short": (short_edges, 3000, 30_000), "curved": (curved_edges, 270, 870)}


def peak_memory(job: Callable[[], object]) -> int:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure() -> Iterator[Result]:
    """Each growth is scaled to exactly ten times the crossings."""
    with tempfile.TemporaryDirectory() as folder:
        for kind, (make, *counts) in KINDS.items():
            casings = [ec.solve(make(count)) for count in counts]
            few, many = (len(casing.report()["crossings"]) for casing in casings)
            for mode, suffix in ((mode, suffix) for mode in ("paint", "cut") for suffix in ("svg", "pdf")):
                paths = [Path(folder, f"{count}.{suffix}") for count in counts]
                jobs = [
                    partial(ec.render, casing, path, mode=mode) for casing, path in zip(casings, paths, strict=True)
                ]
                costs = {
                    "time": (seconds(*jobs, rounds=3), 1, "s"),
                    "memory": (list(map(peak_memory, jobs)), 1e6, "MB"),
                    "file": ([path.stat().st_size for path in paths], 1e6, "MB"),
                }
                for name, ((small, large), unit, symbol) in costs.items():
                    detail = f"{small / unit:.3g} to {large / unit:.3g} {symbol}"
                    detail += f", {few:,} to {many:,} crossings" * (name == "time")
                    yield Result(
                        f"{kind} edges, {mode}, {suffix}: {name}", large / small * 10 * few / many, 12, detail=detail
                    )
