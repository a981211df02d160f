"""A page's report, put together from those of its figures."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...drawings.crossings.arrange import arrange
from ...drawings.drawing import Drawing
from ...figures.gaps.cutting import Cased
from ...figures.graphs.graph import page_graph
from ...solvers.casing import Casing, evident_bound
from ...solvers.objectives.catalogue import OBJECTIVES, score_columns
from ...solvers.objectives.objective import Objective
from ..options.requests import CaseRequest
from .figures import Figure
from .survey import PageFigures

PLAIN_MARGIN = 1.8  # in points, for a page without gaps


def page_report(page: PageFigures, size: tuple[float, float], crowded: int, warnings: Sequence[str]) -> dict[str, Any]:
    cased = [(figure, figure.cased) for figure in page.figures if figure.cased]
    parts = [figure_report(each, str(figure.name), page.numbers.of(figure).tolist()) for figure, each in cased]
    drawing = _drawing_of(page)
    report = _merged(parts, len(drawing.ends)) if parts else _uncrossed(drawing, page.request)
    margin = max((each.margin for _, each in cased), default=page.request.margin or PLAIN_MARGIN)
    return report | {
        "vertices": len(drawing.ids),
        "edges": len(drawing.ends),
        "coincident": [list(line) for line in drawing.coincident],
        "pins": page.pins,
        "figure": {"width": size[0], "height": size[1], "margin": margin, "crowded": crowded},
        "figures": [_entry(figure) for figure in page.figures],
        "warnings": list(warnings),
        "page": page.index + 1,
    }


def figure_report(cased: Cased, name: str, numbers: Sequence[int]) -> dict[str, Any]:
    """A casing's report with what a finished figure adds. `numbers` are those of its crossings on the page."""
    graph, casing, margin, local = cased
    report, a = casing.report(), casing.arrangement
    # The report lists each crossing's bridge and then its tunnels, in the order of the passages.
    order = np.lexsort((~casing.bridge, a.crossing))
    passages = (passage for crossing in report["crossings"] for passage in (crossing["over"], *crossing["under"]))
    widths = np.zeros(a.edges)
    np.maximum.at(widths, a.drawing.line_of, graph.widths)
    columns = a.direction[order].tolist(), widths[a.edge[order]].tolist()
    for passage, direction, width in zip(passages, *columns, strict=True):
        passage.update(direction=direction, width=width)
    margins = [margin] * len(numbers) if local is None else local.tolist()
    for crossing, number, own in zip(report["crossings"], numbers, margins, strict=True):
        crossing.update(number=number, figure=name, margin=own)
    return report | {"flipped": [numbers[crossing] for crossing in casing.flips]}


def _entry(figure: Figure) -> dict[str, Any]:
    left_out = defaultdict(list)
    for number in np.flatnonzero(figure.members & ~figure.chosen).tolist():
        left_out[figure.why_no_edge(number)].append(number)
    return {
        "name": str(figure.name),
        "box": [round(side, 2) for side in figure.box],
        "cased": figure.cased is not None,
        "reason": figure.reason,
        "margin": figure.cased and figure.cased.margin,
        "edges": np.flatnonzero(figure.chosen).tolist(),
        "other_strokes": dict(left_out),
    }


def _drawing_of(page: PageFigures) -> Drawing:
    """All the page's edges. A long document's pages without figures are not searched for theirs."""
    if page.strokes is None or not (page.figures or page.is_the_only_one):
        return Drawing([], np.empty((0, 2)), np.empty((0, 2), np.intp), name=page.title, finished=True)
    edges = page.edges()
    for figure in (figure for figure in page.figures if figure.cased and np.array_equal(figure.chosen, edges)):
        return figure.graph.drawing
    return page_graph(page.strokes, edges, page.title, strands=page.request.strands).drawing


def _uncrossed(drawing: Drawing, request: CaseRequest) -> dict[str, Any]:
    a = arrange(drawing).only(np.empty(0, np.intp))
    bound = evident_bound(a, request.objective, request.model)
    casing = Casing(a, a.allowed, request.objective, request.model, bound, clearance=request.clearance)
    report = casing.with_bridges(a.allowed, np.zeros((a.edges, 2))).report()
    return report | {"attach_ends": request.attach_ends, "bold_on_top": request.bold_on_top, "depth": request.depth}


def _merged(parts: Sequence[dict[str, Any]], edges: int) -> dict[str, Any]:
    """No edge of one figure crosses an edge of another, so scores add up or take the worst, and orders just join."""
    first, objective = parts[0], OBJECTIVES[parts[0]["objective"]]
    value, bound = (_total(objective, [part[key] for part in parts]) for key in ("value", "bound"))
    scores = {key: _total(each, [part["scores"][key] for part in parts]) for key, each in score_columns().items()}
    optimal = all(part["optimal"] for part in parts) or value == bound
    order, heights, owner = None, None, dict[int, dict[str, Any]]()
    for part in parts:
        crossed = {each["edge"] for crossing in part["crossings"] for each in (crossing["over"], *crossing["under"])}
        crossed |= {edge for line in part["coincident"] if line[0] in crossed for edge in line}
        owner |= dict.fromkeys(range(part["edges"]) if len(parts) == 1 else crossed, part)
    if first["order"] is not None:
        order = [edge for edge in range(edges) if edge not in owner]
        order += [edge for part in parts for edge in part["order"] if owner.get(edge) is part]
    if first["heights"] is not None:
        heights = [owner[edge]["heights"][edge] if edge in owner else [0.0, 0.0] for edge in range(edges)]
    return first | {
        "value": value,
        "bound": value if optimal else bound,
        "optimal": optimal,
        "scores": scores,
        "crossings": sorted((each for part in parts for each in part["crossings"]), key=lambda each: each["number"]),
        "order": order,
        "heights": heights,
        "flipped": [number for part in parts for number in part["flipped"]],
    }


def _total(objective: Objective, values: Sequence[float | None]) -> float | None:
    """In a report, None stands for infinity."""
    numbers = [math.inf if value is None else value for value in values]
    total = sum(numbers) if objective.summed else min(numbers) if objective.maximise else max(numbers)
    return total if math.isfinite(total) else None
