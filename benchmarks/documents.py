"""Casing a whole document: its time against poppler's for drawing every page, and how its cost grows."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from command import EDGECASING, run
from common import Result, seconds
from typeset import book, talk

ROUNDS = 3
# Linux counts the memory of the process that started a command towards its peak, so a small one starts it.
PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def measure() -> Iterator[Result]:
    if missing := [program for program in ("pdflatex", "pdftoppm") if not shutil.which(program)]:
        sys.exit(f"this benchmark needs {' and '.join(missing)}")
    with tempfile.TemporaryDirectory() as folder:
        for make, kind, count, target in ((talk, "slides", 150, 1.0), (book, "pages", 300, 0.25)):
            short, long = (make(Path(folder, f"{kind}{pages}.pdf"), pages) for pages in (count // 10, count))
            yield _against_poppler(f"a {make.__name__} of {count} {kind}", long, target)
            yield from _growth(f"{count // 10} to {count} {kind}", short, long)
        yield _against_poppler("the talk, with a walk marked in K16", talk(Path(folder, "walks.pdf"), 150, walks=True))


def _case(document: Path) -> list[str | Path]:
    return [EDGECASING, "case", document, "-o", document.with_stem("cased")]


def _against_poppler(what: str, document: Path, *target: float) -> Result:
    draw = ["pdftoppm", "-r", "100", "-png", document, document.with_name("page")]
    poppler, ours = seconds(partial(run, draw), partial(run, _case(document)), rounds=ROUNDS)
    return Result(what, ours / poppler, *target, detail=f"{ours:.1f} s against {poppler:.1f} s")


def _growth(what: str, *documents: Path) -> Iterator[Result]:
    small, large = seconds(*(partial(run, _case(document)) for document in documents), rounds=ROUNDS)
    yield Result(f"{what}: time", large / small, 11, detail=f"{large:.1f} s against {small:.1f} s")
    small, large = (int(run([sys.executable, "-c", PEAK, *_case(document)]).stdout) / 1e6 for document in documents)
    yield Result(f"{what}: peak resident memory", large / small, 3, detail=f"{large:.0f} MB against {small:.0f} MB")
