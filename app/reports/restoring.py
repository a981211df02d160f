"""A casing from its saved report.

Only the choices are read: the bridges, the order and the heights. They are checked against the drawing's own
crossings and against one another, and the scores are counted afresh. A saved bound cannot be checked without
solving, so it is dropped.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...drawings.arrays import Bools, Floats, norm
from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, option_name, quote
from ...drawings.input_files import FileName
from ...solvers.boldness import Boldness
from ...solvers.casing import REPORT_FORMAT, Casing, evident_bound
from ...solvers.models.names import model_named
from ...solvers.models.realizable import bent_edges, levels
from ...solvers.models.stacking import bridge_of
from ...solvers.objectives.catalogue import objective_named
from ..options.checks import amount
from ..options.solving import DEPTHS
from .json_files import named_data
from .older_reports import on_lines

LEEWAY = 1e-6  # of the drawing's size
MALFORMED = (KeyError, TypeError, ValueError, OverflowError)


def restored(drawing: Drawing, report: Mapping[str, Any] | FileName, name: str = "report") -> Casing:
    """`name` is what messages call a report that is given as data."""
    name, data = named_data(report, name)
    fine = arrange(drawing)
    try:
        return _casing(fine, data)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _casing(fine: Arrangement, data: object) -> Casing:
    if isinstance(data, Mapping) and "panels" in data:
        raise InputError("this is the report of a comparison; give one of its panels")
    if not isinstance(data, Mapping) or not isinstance(data.get("crossings"), list):
        raise InputError("not a report: it has no list of crossings")
    if data.get("format") != REPORT_FORMAT:
        raise InputError(f"format: this version reads format {REPORT_FORMAT}, not {quote(data.get('format'))}")
    objective, model = objective_named(data.get("objective", "")).name, model_named(data.get("model", ""))
    try:
        clearance = amount(data.get("clearance") or 0)
    except InputError as error:
        raise InputError(f"clearance: {error}") from None
    a, drawing = with_clearance(fine, clearance), fine.drawing
    if data.get("strands") and not drawing.parts:
        raise InputError(f"strands: the report is of a drawing's strands; give {option_name('strands', True)}")
    by_edges = "coincident" not in data and bool(drawing.coincident)
    saved = with_clearance(arrange(drawing, every_edge=True), clearance) if by_edges else a
    bridge, order, heights = _choices(saved, data, model)
    bound = evident_bound(a, objective, model)
    casing = Casing(saved, bridge, objective, model, bound, order, heights=heights, clearance=clearance)
    casing = on_lines(casing, a) if by_edges else casing
    depth = data["depth"] if data.get("depth") in DEPTHS else None
    return replace(casing, depth=depth, boldness=Boldness(np.ones(len(a.edge)), data.get("bold_on_top") is True))


def _choices(a: Arrangement, data: Mapping[str, Any], model: str) -> tuple[Bools, list[int] | None, Floats | None]:
    """The bridges, the order and the heights."""
    drawing = a.drawing
    for what, saved, count in [
        ("vertices", data.get("vertices"), len(drawing.ids)),
        ("edges", data.get("edges"), a.edges),
        ("crossings", len(data["crossings"]), len(a.points)),
    ]:
        if saved != count:
            raise InputError(
                f"{what}: the report has {quote(saved)} and {drawing.name} has {count}; it is of another drawing"
            )

    bridge, order, heights = _bridges(a, data["crossings"]), None, None
    if model == "stacking":
        order = data.get("order")
        if not isinstance(order, list) or {*map(type, order)} - {int} or sorted(order) != list(range(a.edges)):
            raise InputError("order: a stacking must list every edge once")
        rank = np.argsort(order)[a.edge]
        _check("order", a, rank[bridge_of(a, bridge)] >= rank)
    elif model == "realizable":
        heights = _heights(a, data.get("heights"))
        level = levels(a, heights)
        _check("heights", a, bridge | (level[bridge_of(a, bridge)] > level))
    return bridge, order, heights


def _bridges(a: Arrangement, crossings: list[Any]) -> Bools:
    rows, points = [], []
    for number, crossing in enumerate(crossings):
        try:
            points.append((float(crossing["x"]), float(crossing["y"])))
            for place, passage in enumerate([crossing["over"], *crossing["under"]]):
                rows.append((number, float(passage["edge"]), float(passage["at"]), place == 0))
        except MALFORMED:
            raise InputError(
                f"crossing {number}: expected x, y, over and under, with each passage's edge and at"
            ) from None
    number_of, edge, at, over = np.array(sorted(rows), float).reshape(-1, 4).T
    leeway = LEEWAY * a.drawing.size + a.drawing.tolerance
    wrong = np.bincount(number_of.astype(np.intp), minlength=len(a.points)) != a.degree
    if not wrong.any():
        wrong = ~(norm(np.reshape(points, (-1, 2)) - a.points) <= leeway)
        wrong[a.crossing[a.members[(edge != a.edge[a.members]) | ~(np.abs(at - a.at[a.members]) <= leeway)]]] = True
    if wrong.any():
        raise InputError(
            f"crossing {wrong.argmax()}: {a.drawing.name} has no such crossing; the report is of another drawing"
        )
    bridge = np.zeros(len(a.edge), bool)
    bridge[a.members] = over > 0
    return bridge


def _heights(a: Arrangement, saved: Any) -> Floats:
    if len(bent := bent_edges(a)):
        raise InputError(f"model: {a.drawing.edge_name(bent[0])} is not straight, so no casing is realizable")
    try:
        heights = np.array(saved, float).reshape(a.edges, 2)
        if (np.abs(heights) < 1e300).all():
            return heights
    except MALFORMED:
        pass
    raise InputError("heights: expected two finite numbers for every edge")


def _check(place: str, a: Arrangement, agrees: Bools) -> None:
    if not agrees.all():
        raise InputError(f"{place}: it contradicts the bridge at crossing {a.crossing[agrees.argmin()]}")
