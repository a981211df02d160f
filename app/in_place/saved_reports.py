"""A saved report of a finished figure, shared out among the figures that it has crossings of."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...drawings.errors import InputError
from ...solvers.pins import Pin
from ..reports.restoring import MALFORMED, restored
from .figures import Figure
from .numbered_pins import all_can_be_kept, figures_pins, take_strokes
from .survey import PageFigures
from .whole_page import may_be_read_whole, read_whole

IN_REPORT, NOT_IN_REPORT = "the report has its casing", "the report has no casing of it"
# A saved casing is taken as it is, so nothing that would bear on solving may go with it.
UNSOLVED = dict.fromkeys(["objective", "model", "clearance", "attach_ends", "bold_on_top", "pins"])


def report_of_page(report: object, index: int) -> object:
    """A document's report lists those of its pages. Any other is for the one page that is cased."""
    pages = report.get("pages") if isinstance(report, Mapping) else None
    own = (page for page in pages or () if isinstance(page, Mapping) and page.get("page") == index + 1)
    return next(own, report) if isinstance(pages, list) else report


def restore_page(page: PageFigures, name: str, report: Any) -> None:
    """Case just the figures that the report has, each with its own part of it for its `from_report`."""
    for figure in (figure for figure in page.figures if figure.fate != "left" and not figure.ordered):
        figure.decide("left", NOT_IN_REPORT)
    try:
        _share_out(page, report)
    except (InputError, AttributeError, IndexError, *MALFORMED):
        _carry_over(page, name, report)


def _share_out(page: PageFigures, report: Mapping[str, Any]) -> None:
    """For a report whose crossings are the figures' own. Anything else raises an error."""
    crossings = [(crossing, [crossing["over"], *crossing["under"]]) for crossing in report["crossings"]]
    taken = {figure["name"] for figure in report.get("figures", ()) if figure["cased"]}
    take_strokes(page, {passage["edge"] for _, passages in crossings for passage in passages}, IN_REPORT)
    parts = {}
    for figure in (figure for figure in page.figures if figure.fate == "cased"):
        if str(figure.name) in taken:
            figure.choose(figure.chosen | figure.strokes.if_taken & (figure.verdict == "no"))
        # A figure counts its crossings by their first passages.
        own = [each for each in crossings if figure.members[each[1][0]["edge"]]]
        own.sort(key=lambda each: min((passage["edge"], passage["at"]) for passage in each[1]))
        drawing = figure.graph.drawing
        part = {**report, "crossings": [crossing for crossing, _ in own], "vertices": len(drawing.ids)}
        part |= {"edges": (count := len(drawing.ends)), "clearance": report.get("clearance") or 0.0}
        part |= {"order": [edge for edge in report.get("order") or () if edge < count]}
        parts[figure] = part | {"heights": (report.get("heights") or [])[:count]}
        restored(drawing, parts[figure])
    counted = sum(len(part["crossings"]) for part in parts.values())
    if counted != len(crossings) or not (counted or "figures" in report):
        raise InputError("the report has other crossings")
    page.numbers.clearance = report.get("clearance") or 0.0
    for figure, part in parts.items():
        _give(figure, part)


def _carry_over(page: PageFigures, name: str, report: Any) -> None:
    """For a report of the edges that the first release found. Its bridges are pinned, and new crossings are solved."""
    numbers = page.numbers
    saved = restored(numbers.released_graph.drawing, report, name)
    numbers.clearance, a = saved.clearance, saved.arrangement
    take_strokes(page, a.edge.tolist(), IN_REPORT)
    for figure in page.figures:
        options = {"objective": saved.objective, "model": saved.model, "clearance": saved.clearance}
        figure.request = figure.request.changed(**options, attach_ends=False, bold_on_top=False)
        vars(figure).pop("arrangement", None)
    place = np.empty(len(a.edge), np.intp)
    place[a.members] = np.arange(len(a.edge)) - a.first[a.crossing[a.members]]
    pins = [Pin("passage", (int(a.crossing[each]), int(place[each]))) for each in np.flatnonzero(saved.bridge)]
    if not all_can_be_kept(page, pins) and may_be_read_whole(page):
        read_whole(page, IN_REPORT)
        _give(page.figures[0], {**report, "clearance": saved.clearance})
        return
    for figure, own in figures_pins(page, sorted(pins)).items():
        figure.request = figure.request.changed(pins=own)
        _give(figure, figure.solved(figure.usual_margin()).report())


def _give(figure: Figure, part: dict[str, Any]) -> None:
    figure.request = figure.request.changed(**UNSOLVED, from_report=part)
    vars(figure).pop("arrangement", None)  # the report may have a clearance
