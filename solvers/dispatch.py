"""The order of work for cells of the paper's Table 1, each an objective in a model.

Every cell starts from its polynomial algorithm, or from the best bounds and casings that are cheap to get. If
value and bound still differ it searches, and last it breaks ties. A `Table` keeps the cells of one drawing
together: each takes the others' casings where its model admits them, and their bounds where they hold.
"""

from collections.abc import Sequence

import numpy as np

from ..drawings.crossings.arrangement import Arrangement
from .casing import Casing
from .components import Components
from .models.feasibility import first_heights
from .models.names import MODELS
from .models.witnesses import witnesses
from .objectives.min_total_switches import OBJECTIVE as FEWEST_SWITCHES
from .objectives.objective import SMALL, Objective
from .search.effort import Effort
from .search.incumbent import Incumbent
from .search.rounds import Search, cool
from .search.starts import lift_weaving, offer_first_heights, offer_plain_weavings

Cell = tuple[Objective, str]

TIE_WORK = 1.0


def default_work(cells: int) -> float:
    """For one call that solves so many cells."""
    return max(8.0, 1.05 * cells)


class Table:
    def __init__(self, arrangement: Arrangement) -> None:
        self.arrangement, self.components = arrangement, Components(arrangement)
        self.cells: dict[Cell, Incumbent] = {}
        self.first_heights: dict[str, np.ndarray] = {}

    def solve(self, cells: Sequence[Cell], effort: Effort) -> list[Casing]:
        queue = sorted(set(cells), key=_turn)
        for model in sorted({model for _, model in queue} - {"weaving"}):  # refuse before any work is done
            self.first_heights[model] = first_heights(self.arrangement, model)
        self._share_out(queue, effort)
        if len(queue) > 1:  # what the easy cells left goes to the hard ones
            self._share_out([cell for cell in queue if self.cells[cell].open.any()], effort)
        while len(queue) > 1 and sum(self._learn(self.cells[cell]) for cell in queue):
            pass
        return [_casing(self.cells[cell]) for cell in cells]

    def _share_out(self, queue: list[Cell], effort: Effort) -> None:
        for number, cell in enumerate(queue):
            self._finish(cell, effort.share(min(1, 1.5 / (len(queue) - number))))

    def _learn(self, best: Incumbent) -> bool:
        """Whether another cell had a better casing for this one."""
        return sum(best.learn_from(other) for other in self.cells.values() if other is not best) > 0

    def _finish(self, cell: Cell, effort: Effort) -> None:
        objective, model = cell
        if model in objective.polynomial_in:  # until that is done no casing is worth keeping, so Ctrl-C is not caught
            self._started(cell, effort)
        best = self.cells.get(cell) or Incumbent(self.components, *cell)
        with effort.meter.searching(best.progress):
            if cell not in self.cells:
                self._start(objective, best, effort)
            self._learn(best)
            if model == "weaving" and objective.search_weaving(best, effort):
                return
            search = Search(objective, best)
            for_ties = min(TIE_WORK, effort.left / 5) if objective.breaks_ties else 0
            if model == "realizable":
                self._try_stacking(objective, best, effort)
            search.improve(effort.at_most(effort.left - for_ties))
            self._break_ties(search, effort.at_most(TIE_WORK))

    def _started(self, cell: Cell, effort: Effort) -> Incumbent:
        if cell not in self.cells:
            self._start(cell[0], Incumbent(self.components, *cell), effort)
        return self.cells[cell]

    def _start(self, objective: Objective, best: Incumbent, effort: Effort) -> None:
        if best.model != "weaving":
            self._start_lifted(objective, best, effort)
        else:
            if objective.breaks_ties:
                offer_plain_weavings(best)
                self._follow_guide(objective, best, effort)
            objective.start_weaving(best, effort)
        self.cells[objective, best.model] = best

    def _follow_guide(self, objective: Objective, best: Incumbent, effort: Effort) -> Incumbent | None:
        """Learn from a quick weaving, and return it: one with few switches, or for a total the objective's own."""
        if len(best.bridge) > objective.guided_up_to:
            return None
        cell = (FEWEST_SWITCHES if objective.breaks_ties else objective), "weaving"
        if cell not in self.cells:
            self.cells[cell] = Incumbent(self.components, *cell)
            cell[0].sketch_weaving(self.cells[cell], effort)
        guide = self.cells[cell]
        best.learn_from(guide)
        if objective.breaks_ties:
            best.least_switches = guide.lower_bounds.copy()
            objective.bound_by_switches(best, guide.lower_bounds)
        return guide

    def _start_lifted(self, objective: Objective, best: Incumbent, effort: Effort) -> None:
        """In the stacking and realizable models, the objective's best weaving gives a bound and a start."""
        if (preferred := offer_first_heights(best, self.first_heights[best.model])) is not None:
            objective.start_stacking(best, preferred)
        weavings = [self._follow_guide(objective, best, effort)]
        if best.model not in objective.polynomial_in:
            if objective.breaks_ties:
                weavings.append(self._started((objective, "weaving"), effort.share(0.5)))
            self._learn(best)
        for weaving in weavings:
            if weaving is not None and (best.open.any() or best.open_ties.any()):
                lift_weaving(best, weaving, effort)

    def _try_stacking(self, objective: Objective, best: Incumbent, effort: Effort) -> None:
        """Level edges anneal far more quickly than tilted ones, so a good stacking is the start to beat."""
        heights = self.first_heights["realizable"]
        if best.open.any() and (heights[:, 0] == heights[:, 1]).all():
            self.first_heights["stacking"] = heights
            stacking = self._started((objective, "stacking"), effort.share(0.2))
            cool(objective, stacking, effort.share(0.75).at_most(1e-6 * len(best.bridge) ** 2))
            best.learn_from(stacking)

    def _break_ties(self, search: Search, effort: Effort) -> None:
        best = search.best
        if best.model == "weaving" and best.open_ties.any() and effort.left:
            few = self.cells.get((FEWEST_SWITCHES, "weaving"), best).bridge
            search.objective.break_weaving_ties(best, effort.share(0.3 if len(few) <= SMALL else 0.9), few)
        search.break_ties(effort)


def _turn(cell: Cell) -> tuple[object, ...]:
    """Polynomial cells leave most of their share to the rest, and a weaving bounds the other models."""
    objective, model = cell
    return model not in objective.polynomial_in, MODELS.index(model), objective.breaks_ties, objective.name


def _casing(best: Incumbent) -> Casing:
    order, heights = witnesses(best.arrangement, best.model, best.bridge, best.heights)
    return Casing(best.arrangement, best.bridge, best.objective.name, best.model, best.bound, order, heights=heights)
