"""The default cell where it is slow: a long matching under a time limit, and the search with ends attached."""

from collections.abc import Iterator
from functools import partial

from common import Result, random_segments, seconds
from growth import peak_memory, short_edges

import edgecasing as ec

LIMIT = 2.0  # seconds
OPTIMUM = 43_617  # switches, on 1,000 segments from seed 2, whose matching takes ten times as long as most


def measure() -> Iterator[Result]:
    segments, casings = random_segments(1000, 2), []
    (taken,) = seconds(lambda: casings.append(ec.solve(ec.from_segments(segments), time_limit=LIMIT)))
    (casing,) = casings
    assert casing.bound <= OPTIMUM <= casing.value, casing
    yield Result(f"time against a limit of {LIMIT:g} s", taken / LIMIT, 2, detail=f"{taken:.2f} s")
    yield Result("switches against the optimum", casing.value / OPTIMUM, 1.05, detail=f"{casing.value:,}")
    yield Result("bound against the optimum", casing.bound / OPTIMUM, detail=f"{casing.bound:,}")
    yield from with_ends_attached()


def with_ends_attached() -> Iterator[Result]:
    attached = partial(ec.solve, attach_ends=True)
    drawing = ec.from_segments(random_segments(300))
    casing = attached(drawing)
    (taken,) = seconds(partial(attached, drawing), rounds=3)
    detail = f"{casing.value:,} against {casing.bound:,}, in {taken:.2f} s"
    yield Result("ends attached, 300 segments: switches against bound", casing.value / casing.bound, detail=detail)

    jobs = [partial(attached, short_edges(count)) for count in (1000, 10_000)]
    for name, (small, large), unit, symbol in (
        ("time", seconds(*jobs, rounds=3), 1, "s"),
        ("memory", map(peak_memory, jobs), 1e6, "MB"),
    ):
        detail = f"{small / unit:.3g} to {large / unit:.3g} {symbol}"
        yield Result(f"ends attached, 1,000 to 10,000 edges: {name}", large / small, detail=detail)
