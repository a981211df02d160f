"""What the solvers ask of an objective.

A new objective subclasses `Objective` in a module of its own, and needs only its score, an energy for annealing
and constraints for CP-SAT. The other steps do nothing unless it overrides them, so it never gets a bound that was
proven for another.
"""

from __future__ import annotations

import math
from abc import abstractmethod
from typing import TYPE_CHECKING, Any

from ...drawings.arrays import Bools, Floats, Ints
from ..goal import Goal
from ..search.effort import Effort
from ..search.energy import Energy
from ..search.incumbent import Incumbent

if TYPE_CHECKING:  # CP-SAT is slow to import, and often not needed
    from ..search.component_model import ComponentModel

SMALL = 30_000  # passages; up to here a T-join costs little beside any other step

# Settings of CP-SAT.
# Unsatisfiable cores are best at counting switches, and the linear relaxation at sharing out a load.
Strategy = dict[str, Any]
BY_CORES: Strategy = {"optimize_with_core": True, "linearization_level": 0}
BY_RELAXATION: Strategy = {"linearization_level": 2}
BY_LOADS: Strategy = {"linearization_level": 1}


class Objective(Goal):
    polynomial_in: tuple[str, ...] = ()  # the models in which the first steps alone give the optimum

    @property
    def guided_up_to(self) -> float:
        """The most passages at which a T-join is worth its time as a start for this objective."""
        return math.inf if self.counts_switches else SMALL

    # First casings and bounds. Each step offers what it finds to `best`.

    def start_weaving(self, best: Incumbent, effort: Effort) -> None:
        """The first step in a weaving. A polynomial algorithm runs to its end, whatever the effort."""

    def start_stacking(self, best: Incumbent, preferred: Ints) -> None:
        """The first step among stackings, also in the realizable model. The `preferred` ranks have few switches."""

    def sketch_weaving(self, best: Incumbent, effort: Effort) -> None:
        """`start_weaving` as far as the effort goes, for another cell to start from."""
        self.start_weaving(best, effort)

    def bound_by_switches(self, best: Incumbent, least: Floats) -> None:
        """What follows from each component's having at least so many switches in all."""

    # Searching.

    def search_weaving(self, best: Incumbent, effort: Effort) -> bool:
        """A search of its own in a weaving. Returns whether that took the place of the common one."""
        return False

    def break_weaving_ties(self, best: Incumbent, effort: Effort, few_switches: Bools) -> None:
        """A quick way to fewer switches at the same value, given a casing that has few."""

    @abstractmethod
    def energy(self, best: Incumbent, spin: list[int], ties: bool) -> Energy:
        """What annealing is to lower."""

    @abstractmethod
    def constrain(self, model: ComponentModel, low: float, high: float) -> tuple[Any, float]:
        """Keep the component's cost at most `high`, where `low` is a bound or low enough.

        Returns the cost as an expression, if it has one, and its units to one of the objective's.
        """

    def strategies(self, model: str) -> list[Strategy]:
        """The settings that CP-SAT tries in turn."""
        return [BY_RELAXATION, BY_CORES]
