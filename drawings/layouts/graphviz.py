"""Graphviz, run in a process of its own.

Its C library writes to standard error, cannot be interrupted, and can crash on odd input. Kept apart, it
can be stopped by the clock, and whatever happens to it becomes one InputError.
"""

import json
import os
import re
import subprocess
import sys
from typing import Any

from .. import limits
from ..errors import InputError, quote
from ..routes import Route, chain, polyline, spline


def run_graphviz(dot: str, layout: str | None) -> tuple[dict[str, Any], dict[str, Any]]:
    """What the worker did, and the drawn graph in Graphviz's JSON. Without a layout, positions are kept."""
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "edgecasing.drawings.layouts.graphviz_worker", layout or ""],
            input=dot.encode(errors="replace"),
            capture_output=True,
            timeout=limits.GRAPHVIZ_SECONDS,
            # Graphviz loads no files when it finds SERVER_NAME set.
            env=os.environ | {"SERVER_NAME": "edgecasing", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"stopped after {limits.GRAPHVIZ_SECONDS} s, which is the limit; the quickest layouts are sfdp and circular"
        ) from None
    except OSError as error:
        raise InputError(f"cannot be started: {error.strerror}") from None
    # After some errors the parser still gives a graph: the part that it had read.
    if done.returncode or re.search(rb"^Error: .* in line \d", done.stderr, re.MULTILINE):
        raise InputError(_cause(done.stderr.decode(errors="replace")))
    facts, _, drawn = done.stdout.decode(errors="replace").partition("\n")
    try:
        return json.loads(facts), json.loads(drawn, strict=False)
    except (ValueError, RecursionError):
        raise InputError("it drew the graph with sizes or coordinates that are not finite numbers") from None


def _cause(errors: str) -> str:
    if found := re.search(r"^\w*Error: (?:<stdin>: )?(?!remove_overlap)(.+)", errors, re.MULTILINE):
        return " ".join(found[1].split())[:160].replace("memory exhausted", "a chain of edges is too long to parse")
    if "Timeout (" in errors:
        return f"the graph is too large to parse in {limits.DOT_PARSING_SECONDS} s, which is the limit"
    if re.search("memory|alloc", errors, re.IGNORECASE):
        return f"it needs more than {limits.GRAPHVIZ_BYTES / 1e9:g} GB of memory, which is the limit"
    return "it crashed on this graph; another layout may work"


def parse_spline(text: str) -> Route:
    """An edge's `pos`, carried on to the tips of its arrowheads."""
    parts = []
    try:
        for part in filter(str.strip, text.split(";")):
            words = re.sub(r"\s*,\s*", ",", part).split()
            tips = {word[0]: _point(word[2:]) for word in words if word[0] in "se"}
            points = [_point(word) for word in words if word[0] not in "se"]
            if len(points) < 4 or len(points) % 3 != 1:
                raise ValueError
            start, end = tips.get("s", points[0]), tips.get("e", points[-1])
            parts += [polyline([start, points[0]])] if start != points[0] else []
            parts += [spline(points)]
            parts += [polyline([points[-1], end])] if end != points[-1] else []
        return parts[0] if len(parts) == 1 else chain(parts)
    except ValueError:
        raise InputError(f"its pos {quote(text)} is not a spline of 3n + 1 points with finite coordinates") from None


def _point(word: str) -> tuple[float, float]:
    x, y = map(float, word.split(",")[:2])
    if not abs(x) + abs(y) <= limits.COORDINATE:
        raise ValueError
    return x, y
