"""`edgecasing.compare`."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, cast

from ...drawings.drawing import Drawing
from ...drawings.input_files import FileName
from ...renderer.writers.output import figure_suffix
from ..jobs.comparing import compared, compared_file
from ..jobs.outputs import guard_request, write_files
from ..options.checks import Names, as_path
from ..options.panels import DEFAULT_BASELINES, DEFAULT_MODELS, DEFAULT_OBJECTIVES
from ..options.requests import CompareRequest, ReadRequest
from ..options.solving import Stored


def compare(
    drawing: Drawing | FileName,
    path: FileName,
    *,
    objectives: Names = DEFAULT_OBJECTIVES,
    models: Names = DEFAULT_MODELS,
    baselines: Names | None = DEFAULT_BASELINES,
    columns: int | None = None,
    reference: str | None = None,
    table_on_sheet: bool = False,
    table: FileName | Sequence[FileName] = (),
    time_limit: float | None = None,
    clearance: float | None = None,
    pins: Stored | Sequence[Stored] | None = None,
    attach_ends: bool | None = None,
    redraw: bool = False,
    **keywords: Any,
) -> dict[str, Any]:
    """Draw one sheet with a panel for each objective in each model, and return the panels' reports.

    `drawing` may be a file's name. A finished figure, or the drawing that `read` gave for one, is itself shown in
    each panel as `case` would write it, and with the defaults of `case`, unless you ask to `redraw` its edges.

    `baselines` are the unsolved panels that come first: "uncased", "file-order", "slope". Crossings that differ
    from the `reference` panel (its letter, a baseline or "objective/model") are ringed. `table` names .csv, .md
    or .tex files for the scores. The other keywords are those of `solve` and `render`.
    """
    objectives, models = keywords.pop("objective", objectives), keywords.pop("model", models)  # as `solve` spells them
    source, data = (drawing if isinstance(drawing, str | os.PathLike) else None), None
    on_disk = source
    if isinstance(drawing, Drawing) and (origin := getattr(drawing, "origin", None)):
        source, data = origin.name, origin.data
        keywords = {**origin.choosing, "strands": bool(drawing.parts), "flip_y": not drawing.y_down, **keywords}
    # The style checks its own keys. Its table of `vertices` shares that name with a file that `read` takes.
    options = CompareRequest.declared().keys() - (() if source else ReadRequest.declared().keys())
    options -= {"vertices"} if isinstance(keywords.get("vertices"), Mapping) else set()
    request = CompareRequest(
        objectives=objectives,
        models=models,
        baselines=baselines or (),
        columns=columns,
        reference=reference,
        table_on_sheet=table_on_sheet,
        table=table or (),
        time_limit=time_limit,
        clearance=clearance,
        pins=pins,
        attach_ends=attach_ends,
        redraw=redraw,
        **{name: value for name, value in keywords.items() if name in options},
    )
    style = request.made_style({name: value for name, value in keywords.items() if name not in options})
    figure_suffix(output := as_path(path))
    guard_request(request, on_disk, [output])
    if source is None:
        outcome = compared(cast(Drawing, drawing), [output], request, style)
    else:
        outcome = compared_file(source, [output], request, style, data)
    write_files(outcome.files)
    return outcome.report()
