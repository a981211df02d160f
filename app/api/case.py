"""`edgecasing.case`."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ParamSpec, Protocol

from ...drawings.errors import InputError, quote
from ...drawings.input_files import FileName
from ..jobs.casing import run_case
from ..jobs.outputs import as_json, guard_request, write_files
from ..options.checks import as_path
from ..options.requests import CaseRequest
from .keywords import with_keywords

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Keywords = ParamSpec("Keywords")


class Case(Protocol[Keywords]):
    def __call__(
        self, figure: FileName | Axes, output: FileName | None = None, *_: Keywords.args, **keywords: Keywords.kwargs
    ) -> dict[str, Any]:
        """Cut gaps into the crossing edges of a finished figure, or of matplotlib axes, and return the report."""


def _typed_as(_request: Callable[Keywords, object]) -> Callable[[Any], Case[Keywords]]:
    """Editors and type checkers take the function's keywords from the request's own declarations."""
    return lambda function: function


@_typed_as(CaseRequest)
@with_keywords(CaseRequest)
def case(figure: FileName | Axes, output: FileName | None = None, **keywords: Any) -> dict[str, Any]:
    """Cut gaps into the crossing edges of a finished figure, leave everything else as it is, and return the report.

    `figure` is an SVG, PDF, Ipe or DOT file, whose cased copy goes to `output`; or matplotlib axes, which are changed.

    Each flag of `edgecasing case --help` is a keyword, as in `margin="0.6mm"`, `ignore="red"` or `attach_ends=False`.
    `pins` and `progress` are as in `solve`.
    """
    request = CaseRequest(**keywords)
    if not isinstance(figure, str | os.PathLike):
        return _case_axes(figure, output, request)
    if output is None:
        raise InputError(f"{os.fspath(figure)}: name a file for the cased figure, as the input is never overwritten")
    path = as_path(output)
    guard_request(request, figure, [path])
    outcome = run_case(figure, [path], request)
    write_files(outcome.files)
    return outcome.report()


def _case_axes(target: object, output: FileName | None, request: CaseRequest) -> dict[str, Any]:
    if not type(target).__module__.startswith("matplotlib") and not hasattr(target, "transData"):
        raise InputError(f"case needs a figure's file or matplotlib axes, not {quote(target)}")
    if output is not None:
        raise InputError("axes are cased where they are; save their figure with savefig")
    if request.proof:
        raise InputError("proof: axes have no file to show before and after; save their figure, and case that")
    from ..in_place.axes import case_axes

    guard_request(request, None, [])
    report = case_axes(target, request)
    write_files({request.report: as_json(report)} if request.report else {})
    return report
