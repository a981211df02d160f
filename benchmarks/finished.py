"""Casing a finished figure: the whole command against the script that drew it, and how its cost grows."""

import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from command import EDGECASING, plain_script, run, write_graph
from common import Result, random_segments, seconds
from growth import short_segments
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

# The peak of memory in a second run, when the first has brought in every library.
PEAK = """
import sys, tracemalloc, warnings, edgecasing as ec
warnings.simplefilter("ignore")
ec.case(sys.argv[1], sys.argv[2])
tracemalloc.start()
ec.case(sys.argv[1], sys.argv[2])
print(tracemalloc.get_traced_memory()[1])
"""


def against_the_script() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "graph.json")
        for count, flags, target in ((25, [], 0.8), (300, [], 2.0), (300, ["--no-attach-ends"], 2.0)):
            write_graph(source, random_segments(count))
            for suffix in (".svg", ".pdf"):
                figure, cased = Path(folder, f"figure{suffix}"), Path(folder, f"cased{suffix}")
                command = [EDGECASING, "case", figure, "-o", cased, *flags]
                plain, ours = seconds(plain_script(source, figure), partial(run, command), rounds=5)
                what = " ".join([f"{count} segments as {suffix[1:].upper()}", *flags])
                yield Result(what, ours / plain, target, detail=f"{ours:.2f} s against {plain:.2f} s")


def plotted(segments: np.ndarray) -> Figure:
    """On a page that grows with them, so that their density stays the same."""
    figure = Figure(figsize=(0.6 * len(segments) ** 0.5,) * 2)
    ax = figure.add_axes((0, 0, 1, 1), frameon=False, xticks=[], yticks=[])
    ax.add_collection(LineCollection(list(segments), colors="black", linewidths=0.8))
    ax.scatter(*segments.reshape(-1, 2).T, s=6, zorder=3)
    return figure


def growth() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".svg", ".pdf"):
            figures = [Path(folder, f"{count}{suffix}") for count in (1000, 10_000)]
            for figure in figures:
                plotted(short_segments(int(figure.stem))).savefig(figure)
            yield from _compared(f"1,000 to 10,000 strokes as {suffix[1:].upper()}", figures)


def _compared(what: str, figures: list[Path]) -> Iterator[Result]:
    pairs = [(figure, figure.with_stem("cased")) for figure in figures]
    small, large = seconds(
        *(partial(run, [EDGECASING, "case", figure, "-o", cased]) for figure, cased in pairs), rounds=2
    )
    yield Result(f"{what}: time", large / small, 12, detail=f"{large:.1f} s against {small:.1f} s")
    small, large = (int(run([sys.executable, "-c", PEAK, *pair]).stdout) / 1e6 for pair in pairs)
    yield Result(f"{what}: memory", large / small, 12, detail=f"{large:.0f} MB against {small:.0f} MB")
