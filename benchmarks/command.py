"""The whole render command to PDF, against a networkx.draw script. Both start a fresh Python."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from common import Result, random_segments, seconds

EDGECASING = Path(sys.executable).with_name("edgecasing")
NUMERICAL = {"numpy", "scipy", "shapely", "networkx", "matplotlib", "rustworkx", "pymatching", "ortools"}

run = partial(subprocess.run, check=True, capture_output=True, text=True)


def write_graph(path: Path, segments: np.ndarray) -> None:
    nodes = [{"id": n, "x": x, "y": y} for n, (x, y) in enumerate(segments.reshape(-1, 2).tolist())]
    edges = [{"source": 2 * n, "target": 2 * n + 1} for n in range(len(segments))]
    path.write_text(json.dumps({"nodes": nodes, "edges": edges}))


def plain_script(source: Path, figure: Path) -> Callable[[], object]:
    """A job that draws the graph with networkx."""
    script = [sys.executable, Path(__file__).with_name("plain_figure.py"), source, figure]
    return partial(run, script, env=os.environ | {"MPLBACKEND": "agg"})


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        source, figure = Path(folder, "graph.json"), Path(folder, "figure.pdf")
        for count, target in ((25, 0.8), (90, 1.25), (300, 2.5)):
            write_graph(source, random_segments(count))
            render = partial(run, [EDGECASING, "render", source, "-o", figure])
            ours, plain = seconds(render, plain_script(source, figure), rounds=7)
            yield Result(f"{count} segments", ours / plain, target, detail=f"{ours:.2f} s against {plain:.2f} s")
    log = run([EDGECASING, "render", "--help"], env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    imported = NUMERICAL & {line.rpartition("|")[2].strip() for line in log.splitlines()}
    yield Result("numerical libraries that --help imports", len(imported), 0, detail=" ".join(imported))
