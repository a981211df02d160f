"""Matplotlib axes, cased where they are: bridges are chosen once, and gaps are measured for every drawing."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from ...drawings.crossings.arrange import arrange
from ...drawings.errors import InputError, plural, quote
from ...figures.formats.axes.artists import graph_artists
from ...figures.formats.axes.choice import as_terms, select, strokes_on_axes
from ...figures.formats.axes.cutting import cuts_of
from ...figures.formats.axes.memory import Memory
from ...figures.formats.axes.overlay import overlay_artists
from ...figures.formats.axes.recording import Recording
from ...figures.formats.axes.redrawing import CasedDraw, Plan, record_now
from ...figures.formats.axes.shapes import describe
from ...figures.graphs.choice import Choice
from ...figures.graphs.graph import page_graph
from ...solvers.casing import Casing
from ..collector import collector_paused
from ..notices import tell
from ..options.requests import CaseRequest
from .pages import CasedPage, choose_edges, solve_page

NAME = "axes"


def case_axes(target: Any, request: CaseRequest) -> dict[str, Any]:
    """Case what is on the axes now, in place of any earlier casing, and return the report."""
    report, notes = _case(_axes_of(target), request)
    tell(NAME, notes)
    return report


@collector_paused()
def _case(ax: Axes, request: CaseRequest) -> tuple[dict[str, Any], list[str]]:
    """The report, and those of its warnings that the solver has not given."""
    if (request.page or 1) > 1:
        raise InputError(f"{NAME}: page {request.page}: axes have no pages")
    artists = graph_artists(ax)
    only, ignore = as_terms(request.only, artists, "only"), as_terms(request.ignore, artists, "ignore")
    recording, choice = record_now(ax, artists), Choice(only, ignore)
    page = describe(recording)
    strokes = strokes_on_axes(page)
    graph = choose_edges(strokes, NAME, request, choice, partial(select, page))
    choice.check(NAME)
    cased = CasedPage(graph, solve_page(graph, request), request)

    memory = Memory(graph, choice.edges(strokes, partial(select, page)), cased.casing, recording.data_to_page)
    looks = CaseRequest(margin=cased.strokes.margin, hops=request.hops, show=request.show, strands=request.strands)
    draw = CasedDraw(ax, artists, _Planner(memory, looks.changed(only=only, ignore=ignore)))
    plan = Plan(cuts_of(page, cased.edit), list(overlay_artists(cased.edit.overlay)))
    draw.plans[recording.fingerprint()] = plan
    vars(ax)["draw"], ax.stale = draw, True

    notes = []
    if not cased.crossings:
        why = cased.why_unchanged if strokes.strokes else "they have no lines or arrows in view; draw the graph first"
        notes.append(f"{'no gaps were cut' if request.show else 'left unchanged'}: {why}")
    report = cased.report()
    return report | {"warnings": report["warnings"] + notes}, cased.warnings + notes


def _axes_of(target: Any) -> Axes:
    if isinstance(target, Figure | SubFigure):
        found = [ax for ax in target.get_axes() if not hasattr(ax, "_colorbar")]
        if len(found) != 1:
            count = plural(len(found), "axes", "axes")
            raise InputError(f"the figure has {count}; call case on each of those that hold a graph")
        target = found[0]
    if not isinstance(target, Axes):
        raise InputError(f"case needs a figure's file or matplotlib axes, not {quote(target)}")
    if target.name == "3d":
        raise InputError("3D axes cannot be cased, as depth decides what is on top; draw a projection on 2D axes")
    if target.figure is None:
        raise InputError("the axes have been removed from their figure")
    return target


@dataclass(frozen=True)
class _Planner:
    """Finds the same edges and bridges in another recording. It is pickled with the figure."""

    memory: Memory
    request: CaseRequest

    @collector_paused()
    def __call__(self, recording: Recording) -> Plan:
        try:
            return self._plan(recording)
        except InputError as error:  # the figure is still to be drawn
            tell(NAME, [f"drawn without gaps: {str(error).removeprefix(f'{NAME}: ')}"])
            return Plan({})

    def _plan(self, recording: Recording) -> Plan:
        page, request = describe(recording), self.request
        strokes, choice = strokes_on_axes(page), Choice(request.only, request.ignore)
        # Strokes that were out of sight had no numbers, so none can have been meant for them.
        if choice.by_number:
            otherwise = strokes.is_edge & (not choice.only)
        else:
            otherwise = choice.edges(strokes, partial(select, page))
        numbers = self.memory.strokes(strokes)
        graph = page_graph(strokes, self.memory.edges(numbers, otherwise), NAME, strands=request.strands)
        a = arrange(graph.drawing)
        bridge, order, crossings = self.memory.bridges(graph, a, recording.data_to_page)
        edit = CasedPage(graph, Casing(a, bridge, request.objective, request.model, 0, order), request).edit

        # The overlay keeps the numbers of the report, which are those that options and pins take.
        shown = {f"e{now}": f"e{then}" for now, then in enumerate(numbers.tolist()) if then >= 0}
        shown |= {str(now): str(then) for now, then in enumerate(crossings.tolist()) if then >= 0}
        return Plan(cuts_of(page, edit), list(overlay_artists(edit.overlay, shown)))
