"""The best score known for each objective, without regard to pins: what an author's changes are priced against."""

import math
import threading

from ...solvers.casing import Casing
from ...solvers.dispatch import Table
from ...solvers.goal import PRECISION
from ...solvers.objectives.catalogue import OBJECTIVES
from ...solvers.search.effort import Effort, Meter
from .subjects import Subject

SURVEY_WORK = 1.5  # about a second for all the objectives together
SURVEYED_UP_TO = 30_000  # passages; beyond this even the first steps of them all would slow the clicks for long


class Records:
    """Of one subject in one model."""

    def __init__(self, subject: Subject, model: str) -> None:
        self.problem, self.model = subject.problem(model), model
        self.surveyed = not 0 < len(self.problem.edge) <= SURVEYED_UP_TO
        self._values: dict[str, float] = {}
        self._bounds: dict[str, float] = {}
        self._lock = threading.Lock()

    def note(self, casing: Casing, *, proves: bool = False) -> None:
        """A casing that detaches ends sets no record. Its bound `proves` something only if it had no pins."""
        if not self.problem.allowed[casing.bridge].all():
            return
        with self._lock:
            for name, objective in OBJECTIVES.items():
                value = casing.scores[objective.score]
                self._values[name] = (max if objective.maximise else min)(value, self._values.get(name, value))
            if proves and casing.optimal:
                self._bounds[casing.objective] = casing.bound

    def survey(self, meter: Meter) -> None:
        """Give every objective a short search of its own."""
        if not self.surveyed:
            cells = [(objective, self.model) for objective in OBJECTIVES.values()]
            for casing in Table(self.problem).solve(cells, Effort(meter, SURVEY_WORK)):
                self.note(casing, proves=True)
            self.surveyed = not meter.interrupted

    def best(self, objective: str) -> tuple[float | None, bool]:
        """The value, and whether it is proven that none is better."""
        value, bound = self._values.get(objective), self._bounds.get(objective)
        return value, value is not None and bound is not None and math.isclose(value, bound, rel_tol=PRECISION)
