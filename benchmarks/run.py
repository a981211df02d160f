"""Run the benchmarks, or only those named, and print each figure beside its target. Exits 1 if one is missed."""

import os
import platform
import sys
import warnings

import command
import documents
import editor
import finished
import gains
import growth
import solving
import time_limit
from common import Result

import edgecasing as ec

PARTS = {
    "command": ("The render command's time, against a networkx.draw script's", command.measure),
    "case": ("The case command's time, against the script that drew the figure", finished.against_the_script),
    "documents": ("A whole document, against pdftoppm -r 100 -png, and with ten times the pages", documents.measure),
    "case-growth": ("Growth of casing with ten times the strokes", finished.growth),
    "editor": ("A click in the editor at 1,000 crossings, against a networkx.draw script", editor.measure),
    "time-limit": ("A time limit during a long matching", time_limit.measure),
    "cells": ("from_segments and solve at 1,000 segments, against shapely's crossing query", solving.against_shapely),
    "methods": ("The fewest switches: how many times longer other methods take", solving.against_other_methods),
    "million": ("A million crossings (3,000 segments), proven", solving.at_a_million),
    "growth": ("Growth of rendering with ten times the crossings", growth.measure),
    "gains": ("What users gain", gains.measure),
}


def main(names: list[str]) -> int:
    if unknown := set(names) - set(PARTS):
        sys.exit(f"no benchmark is called {', '.join(unknown)}; choose from {', '.join(PARTS)}")
    warnings.simplefilter("ignore", ec.CasingWarning)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed copy is compiled once, as the other libraries are
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    missed = 0
    for name in names or PARTS:
        title, measure = PARTS[name]
        print(f"\n{title}")
        for line in measure():
            print(line, flush=True)
            missed += isinstance(line, Result) and not line.holds
    print(f"\n{missed} targets missed" if missed else "\nEvery target holds")
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
