"""A casing as its author has it so far, and the ways in which it changes. Each change makes a new draft."""

from dataclasses import dataclass, replace

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import InputError
from ...solvers.casing import Casing
from ...solvers.dispatch import default_work
from ...solvers.flipping import flip
from ...solvers.goal import PRECISION
from ...solvers.objectives.catalogue import OBJECTIVES
from ...solvers.pins import Pins
from ...solvers.search.effort import Effort, Meter
from ...solvers.under_demands import solve_under
from .subjects import Subject

Cell = tuple[str, str]  # an objective and a model


@dataclass(frozen=True, eq=False)
class Draft:
    subject: Subject
    casing: Casing
    pinned: frozenset[int] = frozenset()  # crossings, each held to the bridge that it has
    solved: bool = False  # under these very pins, so that the casing's bound holds
    rival: Casing | None = None  # another objective's casing, shown beside it

    @property
    def tops(self) -> Ints:
        """Each crossing's bridge, as a passage."""
        return tops_of(self.casing)

    @property
    def held(self) -> Bools:
        """The passages at pinned crossings."""
        return np.isin(self.subject.arrangement.crossing, list(self.pinned))

    def differences(self, other: Casing) -> list[int]:
        """The crossings at which another casing has another bridge."""
        return np.flatnonzero(self.tops != tops_of(other)).tolist()

    def turned(self, crossing: int) -> "Draft":
        """With the crossing's next passage pinned on top.

        Outside a weaving others may have to turn too. Those that a demand has decided, such as attached ends, do so
        only if they must, and pins last of all.
        """
        a, casing = self.subject.arrangement, self.casing
        members = a.members[a.first[crossing] : a.first[crossing + 1]]
        next_up = np.arange(len(a.edge)) == np.roll(members, -1)[casing.bridge[members].argmax()]
        demanded = np.isin(a.crossing, a.crossing[~self.subject.problem(casing.model).allowed & ~casing.bridge])
        for kept in (self.held | demanded, self.held, np.zeros_like(demanded)):
            allowed = np.where(a.crossing == crossing, next_up, casing.bridge | ~kept)
            if way := flip(a, casing.bridge, casing.end_heights, casing.model, crossing, allowed):
                turned = casing.with_bridges(*way)
                pinned = self.pinned.difference(self.differences(turned)) | {crossing}
                return replace(self, casing=turned, pinned=pinned, solved=False)
        number = self.subject.numbers[crossing]
        raise InputError(f"no casing in the {casing.model} model was found with crossing {number} turned over")

    def with_pins(self, pinned: frozenset[int]) -> "Draft":
        return self if pinned == self.pinned else replace(self, pinned=pinned, solved=False)

    def best(self, objective: str, model: str, meter: Meter) -> Casing:
        """The best casing that keeps the pins. The present one stays unless it is beaten, even after Stop."""
        found = solve(self.subject, (objective, model), self.held, self.casing.bridge, meter)
        if model != self.casing.model or not found.arrangement.allowed[self.casing.bridge].all():
            return found
        present = replace(self.casing, objective=objective, bound=found.bound)
        return found if _is_better(found, present) else present

    @property
    def cell(self) -> Cell:
        return self.casing.objective, self.casing.model


def tops_of(casing: Casing) -> Ints:
    bridges = np.flatnonzero(casing.bridge)
    return bridges[np.argsort(casing.arrangement.crossing[bridges])]


def solve(subject: Subject, cell: Cell, held: Bools, bridge: Bools, meter: Meter) -> Casing:
    """With the `held` passages as in `bridge`. As the command line does, but on a meter that the page can stop."""
    a, effort = subject.arrangement, Effort(meter, subject.command.given.get("time_limit", default_work(1)))
    pinned = replace(a, allowed=np.where(held, bridge, a.allowed))
    return solve_under(pinned, subject.demands, [(OBJECTIVES[cell[0]], cell[1])], effort)[0]


def pinned_in(casing: Casing, a: Arrangement) -> frozenset[int]:
    """The crossings that were flipped, or at which the pins that it was solved under rule out some bridge."""
    pins = Pins(a, [("pins", casing.pins or {})])
    return frozenset([*pins.flips, *casing.flips, *a.crossing[~pins.permitted(None)].tolist()])


def _is_better(casing: Casing, other: Casing) -> bool:
    objective = OBJECTIVES[casing.objective]
    if not np.isclose(casing.value, other.value, rtol=PRECISION, atol=0):
        return objective.sign * casing.value < objective.sign * other.value
    return objective.breaks_ties and casing.scores["total_switches"] < other.scores["total_switches"]
