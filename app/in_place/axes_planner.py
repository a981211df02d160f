"""The gaps of cased axes, measured again for a figure that has been resized, zoomed or turned."""

from dataclasses import dataclass, replace

from ...drawings.errors import InputError
from ...figures.formats.axes.cutting import cuts_of
from ...figures.formats.axes.document import NAME, AxesDocument
from ...figures.formats.axes.memory import Memory
from ...figures.formats.axes.overlay import overlay_artists
from ...figures.formats.axes.recording import Recording
from ...figures.formats.axes.redrawing import Plan
from ...figures.gaps.cutting import Cased, cut
from ...figures.gaps.overlay import Shown, overlay
from ...solvers.baselines import by_file_order
from ...solvers.casing import Casing
from ...solvers.objectives.catalogue import objective_named
from ...solvers.search.effort import Effort, Meter
from ...solvers.under_demands import solve_under
from ..collector import collector_paused
from ..jobs.demands import demands_on
from ..notices import tell
from ..options.requests import CaseRequest
from .axes_survey import AxesSurvey
from .figures import Figure

KEPT_OPTIONS = ("only", "ignore", "take", "strands", "margin", "hops", "split", "show")
KEPT_DEMANDS = ("depth", "attach_ends", "bold_on_top", "objective")
WORK_PER_VIEW = 0.05  # for crossings at equal depth, while a user may be turning the axes with the mouse


@dataclass(frozen=True)
class Planner:
    """Finds the same edges and bridges in another recording. It is pickled with the figure."""

    memory: Memory
    request: CaseRequest
    usual_margin: float
    view: bytes  # of 3D axes, when they were cased
    is_left: bool  # it gets no gaps, and at most an overlay

    @classmethod
    def of(cls, figure: Figure, request: CaseRequest, recording: Recording, is_left: bool) -> "Planner":
        a = figure.arrangement
        casing = figure.cased.casing if figure.cased else by_file_order(a)
        kept = {name: value for name, value in request.given.items() if name in KEPT_OPTIONS + KEPT_DEMANDS}
        kept |= {"depth": request.depth or "z"} if recording.view else {}
        numbers = figure.graph.drawing.crossing_names(range(len(a.points)))
        memory = Memory(figure.graph, figure.chosen, casing, recording.data_to_page, numbers)
        return cls(memory, CaseRequest(**kept), figure.usual_margin(), recording.view, is_left)

    @collector_paused()
    def __call__(self, recording: Recording) -> Plan:
        if self.is_left and not self.request.show:
            return Plan({})
        try:
            return self._plan(recording)
        except InputError as error:  # the figure is still to be drawn
            tell(NAME, [f"drawn without gaps: {str(error).removeprefix(f'{NAME}: ')}"])
            return Plan({})

    def _plan(self, recording: Recording) -> Plan:
        request, document = self.request, AxesDocument(recording)
        survey = AxesSurvey(document, request)
        (figure,) = survey.page(0).figures
        strokes, has_turned = figure.strokes, recording.view != self.view
        # Strokes that were out of sight had no numbers, so none can have been meant for them.
        otherwise = strokes.is_edge & (not request.only) if survey.choice.by_number else figure.chosen
        numbers = self.memory.strokes(strokes)
        figure = replace(figure, chosen=self.memory.edges(numbers, otherwise), numbers=None)

        # The overlay keeps the numbers of the report, which are those that options and pins take.
        a, shown = figure.arrangement, {f"e{now}": f"e{then}" for now, then in enumerate(numbers.tolist()) if then >= 0}
        if has_turned:
            casing = self._solved_afresh(figure)
        else:
            bridge, order, crossings = self.memory.bridges(figure.graph, a, recording.data_to_page)
            casing = Casing(a, bridge, request.objective, request.model, 0, order)
            shown |= {str(now): str(then) for now, then in enumerate(crossings.tolist()) if then >= 0}

        margin, local, _ = figure.afforded(casing, self.usual_margin)
        cased = [] if self.is_left else [Cased(figure.graph, casing, margin, local)]
        edit = cut(cased, hops=request.hops, split=request.split).edit
        marks = [Shown(None, points=a.points, numbers=range(len(a.points)))]
        items = overlay(strokes, figure.chosen, marks, request.show)
        return Plan(cuts_of(document.page(0), edit), list(overlay_artists(items, shown)))

    def _solved_afresh(self, figure: Figure) -> Casing:
        """As a weaving, since a picture without a report needs no model; and without a word."""
        a, cell = figure.arrangement, (objective_named(self.request.objective), "weaving")
        demands = demands_on(a, self.request, **figure.facts(self.usual_margin))
        return solve_under(a, demands, [cell], Effort(Meter(), WORK_PER_VIEW))[0]
