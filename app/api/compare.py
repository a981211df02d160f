"""`edgecasing.compare`."""

from collections.abc import Sequence
from typing import Any

from ...drawings.drawing import Drawing
from ...drawings.input_files import FileName
from ...renderer.writers.output import figure_suffix
from ..jobs.comparing import compared
from ..jobs.outputs import guard_request, write_files
from ..options.checks import Names, as_path
from ..options.panels import DEFAULT_BASELINES, DEFAULT_MODELS, DEFAULT_OBJECTIVES
from ..options.requests import CompareRequest, ReadRequest
from ..options.solving import Stored


def compare(
    drawing: Drawing,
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
    attach_ends: bool = False,
    **keywords: Any,
) -> dict[str, Any]:
    """Draw one sheet with a panel for each objective in each model, and return the panels' reports.

    `baselines` are the unsolved panels that come first: "uncased", "file-order", "slope". Crossings that differ
    from the `reference` panel (its letter, a baseline or "objective/model") are ringed. `table` names .csv, .md
    or .tex files for the scores. The other keywords are those of `solve` and `render`.
    """
    objectives, models = keywords.pop("objective", objectives), keywords.pop("model", models)  # as `solve` spells them
    # The drawing has been read already, and `vertices` is here the style's table. The style checks its own keys.
    options = CompareRequest.declared().keys() - ReadRequest.declared().keys()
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
        **{name: value for name, value in keywords.items() if name in options},
    )
    style = request.made_style({name: value for name, value in keywords.items() if name not in options})
    figure_suffix(output := as_path(path))
    guard_request(request, None, [output])
    outcome = compared(drawing, [output], request, style)
    write_files(outcome.files)
    return outcome.report()
