"""`edgecasing.solve` and `edgecasing.restore`."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...drawings.drawing import Drawing
from ...drawings.errors import InputError
from ...drawings.input_files import FileName
from ...renderer.style.style import make_style
from ...solvers.casing import Casing
from ...solvers.search.effort import Progress
from ..jobs.figure_sizes import FigureSizes
from ..jobs.solving import casing_for
from ..options.solving import Solving, Stored
from .keywords import with_keywords


@with_keywords(Solving)
def solve(
    drawing: Drawing,
    objective: str | None = None,
    model: str | None = None,
    time_limit: float | None = None,
    *,
    clearance: float | None = None,
    pins: Stored | Sequence[Stored] | None = None,
    progress: Callable[[Progress], None] | None = None,
    attach_ends: bool = False,
    style: Mapping[str, Any] | FileName | None = None,
    **keywords: Any,
) -> Casing:
    """Choose the bridge at every crossing of a drawing: by default for "min-total-switches" in the "weaving" model.

    Where no polynomial algorithm applies, a search spends a fixed amount of work, so that results repeat, or
    `time_limit` seconds. Ctrl-C ends it with the best casing so far. It calls `progress` often, with an object
    that has `objective`, `model`, `value`, `bound` and `done`.

    Crossings within `clearance` of one another count as one. `pins` is a mapping such as
    `{"over": [(3, 7)], "top": ["a-b"], "bridge": [(12, 3)], "flip": [5]}`, a pins file's path, or a list of those.

    With `attach_ends`, an edge is the bridge wherever a gap would cut it off its vertex or arrowhead. That depends on
    the figure's sizes: the default ones, or those of `style`, which holds `render`'s keywords or names a style file.
    So does `bold_on_top`, which makes an edge the bridge over any with half its weight. With `depth="z"` or
    `depth="drawn"` the nearer edge is the bridge.
    """
    solving = Solving(
        objective=objective,
        model=model,
        time_limit=time_limit,
        clearance=clearance,
        pins=pins,
        progress=progress,
        attach_ends=attach_ends,
        **keywords,
    )
    if style is None:
        return casing_for(drawing, solving)
    sizes = FigureSizes(make_style(style if isinstance(style, Mapping) else {"style": style}))
    return casing_for(drawing, solving, **sizes.keywords())


def restore(drawing: Drawing, report: Stored) -> Casing:
    """The casing that a report of this drawing describes, without solving. `report` is the data or its file."""
    if not isinstance(report, Mapping | str | os.PathLike):
        raise InputError("report: not a report: it has no list of crossings")
    return casing_for(drawing, Solving(from_report=report))
