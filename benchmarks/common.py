"""Inputs and measuring, shared by the benchmarks."""

import gc
import math
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np


class Result(NamedTuple):
    what: str
    figure: float
    at_most: float = math.inf
    at_least: float = 0
    detail: str = ""

    @property
    def holds(self) -> bool:
        return self.at_least <= self.figure <= self.at_most

    def __str__(self) -> str:
        target = (
            f">= {self.at_least:,g}" if self.at_least else f"<= {self.at_most:g}" if self.at_most < math.inf else ""
        )
        verdict = ("ok" if self.holds else "MISSED") if target else ""
        figure = f"{self.figure:,.0f}" if self.figure >= 100 else f"{self.figure:.2f}"
        return f"  {self.what:50}{figure:>7}  {target:9}{verdict:7}{self.detail}".rstrip()


def random_segments(count: int, seed: int = 0) -> np.ndarray:
    """Both ends uniform in the unit square."""
    return np.random.default_rng(seed).random((count, 2, 2))


def seconds(*jobs: Callable[[], object], rounds: int = 1) -> list[float]:
    """The best time of each job. They take turns, so that a busy moment does not favour one."""
    best = [math.inf] * len(jobs)
    for _ in range(rounds):
        for number, job in enumerate(jobs):
            gc.collect()
            start = time.perf_counter()
            job()
            best[number] = min(best[number], time.perf_counter() - start)
    return best
