"""Matplotlib axes, cased where they are: bridges are chosen once, and gaps are measured for every drawing.

On 3D axes the bridges are the nearer lines, and so are chosen again for every view.
"""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from ...drawings.errors import InputError, option_name, plural, quote
from ...figures.formats.axes.artists import graph_artists
from ...figures.formats.axes.choice import as_terms
from ...figures.formats.axes.cutting import cuts_of
from ...figures.formats.axes.document import NAME, AxesDocument
from ...figures.formats.axes.overlay import overlay_artists
from ...figures.formats.axes.redrawing import CasedDraw, Plan, record_now
from ..collector import collector_paused
from ..options.requests import CaseRequest
from .axes_planner import Planner
from .axes_survey import AxesSurvey
from .documents import CasedDocument, solved_pages
from .figures import CASED_ALREADY, UNCROSSED
from .results import finish_page
from .stored import Stored
from .telling import give_warnings, unchanged_note

EMPTY = "left unchanged: they have no lines or arrows in view; draw the graph first"
ONE_VIEW = "pins, a clearance and a saved report hold for this view only; once the axes turn, depth alone decides"


def case_axes(target: Any, request: CaseRequest) -> dict[str, Any]:
    """Case what is on the axes now, in place of any earlier casing, and return the report."""
    if (request.page or 1) > 1:
        raise InputError(f"{NAME}: page {request.page}: axes have no pages")
    if request.given.get("proof"):
        raise InputError(f"{NAME}: {option_name('proof')} is for a file; save the figure, and case that")
    cased = _case(_axes_of(target), request)
    give_warnings(cased)
    return cased.report()


@collector_paused()
def _case(ax: Axes, request: CaseRequest) -> CasedDocument:
    artists = graph_artists(ax)
    recording = record_now(ax, artists)
    terms = {option: as_terms(getattr(request, option), artists, option) for option in ("only", "ignore")}
    request, document = request.changed(**terms), AxesDocument(recording)
    if document.in_space and request.from_report is None:
        request = request.changed(depth=request.depth or "z")
    survey = AxesSurvey(document, request)
    stored = Stored(survey)
    (page,) = solved_pages(survey, stored, bounded=True)
    (figure,), result = page.figures, finish_page(document, page, reported=True)

    # Axes without crossings may have some in another view. Those that were left for a reason stay so.
    first = Plan(cuts_of(document.page(0), result.edit), list(overlay_artists(result.edit.overlay)))
    is_left = not figure.cased and figure.reason not in (UNCROSSED, CASED_ALREADY)
    draw = CasedDraw(ax, artists, Planner.of(figure, request, recording, is_left))
    draw.plans[recording.fingerprint()] = first
    vars(ax)["draw"], ax.stale = draw, True

    cased = CasedDocument(NAME, {0: result}, b"", stored.lasting.warnings(None))
    cased.warnings.extend(unchanged_note(cased, request) if figure.strokes.strokes else [EMPTY])
    if document.in_space and (figure.is_pinned or request.clearance):
        cased.warnings.append(ONE_VIEW)
    return cased


def _axes_of(target: Any) -> Axes:
    if isinstance(target, Figure | SubFigure):
        found = [ax for ax in target.get_axes() if not hasattr(ax, "_colorbar")]
        if len(found) != 1:
            count = plural(len(found), "axes", "axes")
            raise InputError(f"the figure has {count}; call case on each of those that hold a graph")
        target = found[0]
    if not isinstance(target, Axes):
        raise InputError(f"case needs a figure's file or matplotlib axes, not {quote(target)}")
    if target.figure is None:
        raise InputError("the axes have been removed from their figure")
    return target
