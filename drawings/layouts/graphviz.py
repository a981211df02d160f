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
from ..errors import InputError, quote, some
from ..routes import Route, chain, polyline, spline
from .dot_text import count_graphs, without_images

_COMPLAINT = re.compile(r"^(?:Warning|Error): (?!remove_overlap|file loading)(.+)", re.MULTILINE)


def run_graphviz(dot: str, layout: str | None) -> tuple[dict[str, Any], dict[str, Any]]:
    """What the worker did, and the drawn graph in Graphviz's JSON. Without a layout, positions are kept."""
    facts, drawn, _ = _run_worker(dot, layout or "", "json")
    try:
        return facts, json.loads(drawn.decode(errors="replace"), strict=False)
    except (ValueError, RecursionError):
        raise InputError("it drew the graph with sizes or coordinates that are not finite numbers") from None


def draw_with_graphviz(dot: str, suffix: str) -> tuple[bytes, list[str]]:
    """The figure that Graphviz itself draws, as ".svg" or ".pdf", and warnings. The same text gives the same bytes."""
    if suffix.lower() not in (".svg", ".pdf"):
        raise InputError(f"Graphviz's figure can be written as .svg or .pdf, not {quote(suffix)}")
    dot, images = without_images(dot)
    try:
        facts, figure, errors = _run_worker(dot, "", suffix.lower()[1:])
    except InputError as error:
        raise InputError(f"Graphviz: {error}") from None
    warnings = []
    if images or facts["images"]:
        warnings.append("images are left out; to keep them, draw the graph with `dot -Tsvg` and case that figure")
    if count_graphs(dot) > 1:
        warnings.append("only the first graph is drawn; give each graph a file of its own")
    if said := dict.fromkeys(" ".join(line.split())[:160] for line in _COMPLAINT.findall(errors)):
        warnings.append(f"Graphviz says: {some(said, 3)}")
    if suffix.lower() == ".pdf":  # blanks take the date's place, so that the file's offsets hold
        figure = re.sub(rb"/CreationDate \(D:[^)]*\)", lambda date: b" " * len(date[0]), figure)
    return figure, warnings


def _run_worker(dot: str, layout: str, output: str) -> tuple[dict[str, Any], bytes, str]:
    """What the worker did, what Graphviz drew, and what it wrote to standard error."""
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "edgecasing.drawings.layouts.graphviz_worker", layout, output],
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
    errors = done.stderr.decode(errors="replace")
    # After some errors the parser still gives a graph: the part that it had read.
    if done.returncode or re.search(r"^Error: .* in line \d", errors, re.MULTILINE):
        raise InputError(_cause(errors))
    facts, _, drawn = done.stdout.partition(b"\n")
    return json.loads(facts), drawn, errors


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
