"""A casing as its author has it so far, and the ways in which it changes. Each change makes a new draft."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...drawings.arrays import Bools, Ints, dot
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import InputError
from ...solvers.attaching import attached
from ...solvers.casing import Casing
from ...solvers.dispatch import Table, default_work
from ...solvers.end_ties import with_fewest_detached
from ...solvers.flipping import flip
from ...solvers.goal import PRECISION
from ...solvers.objectives.catalogue import OBJECTIVES
from ...solvers.search.effort import Effort, Meter
from .subjects import Subject

SAME_PLACE = 0.01  # in points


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

        Outside a weaving others may have to turn too. Attached ends do so only if they must, and pins last of all.
        """
        a, casing = self.subject.arrangement, self.casing
        members = a.members[a.first[crossing] : a.first[crossing + 1]]
        next_up = np.arange(len(a.edge)) == np.roll(members, -1)[casing.bridge[members].argmax()]
        attaching = casing.bridge & (self.subject.near.claims(a) > 0) & self.subject.attach_ends
        ends = np.isin(a.crossing, a.crossing[attaching | ~a.allowed])
        for kept in (self.held | ends, self.held, np.zeros_like(ends)):
            allowed = np.where(a.crossing == crossing, next_up, casing.bridge | ~kept)
            if way := flip(a, casing.bridge, casing.end_heights, casing.model, crossing, allowed):
                turned = casing.with_bridges(*way)
                pinned = self.pinned.difference(self.differences(turned)) | {crossing}
                return replace(self, casing=turned, pinned=pinned, solved=False)
        raise InputError(f"no casing in the {casing.model} model was found with crossing {crossing} turned over")

    def with_pins(self, pinned: frozenset[int]) -> "Draft":
        return self if pinned == self.pinned else replace(self, pinned=pinned, solved=False)

    def best(self, objective: str, model: str, meter: Meter) -> Casing:
        """The best casing that keeps the pins. The present one stays unless it is beaten, even after Stop."""
        problem = problem_of(self.subject, model, self.held, self.casing.bridge)
        found = solve(self.subject, problem, objective, model, meter)
        if model != self.casing.model or not problem.allowed[self.casing.bridge].all():
            return found
        present = replace(self.casing, objective=objective, bound=found.bound)
        return found if _is_better(found, present) else present

    def carried_to(self, subject: Subject, meter: Meter) -> "Draft":
        """The same bridges and pins with other edges, as far as the model allows. New crossings are solved."""
        old, new, (objective, model) = self.subject.arrangement, subject.arrangement, self.cell
        bridge, pinned = np.zeros(len(new.edge), bool), set()
        tree, tops = shapely.STRtree(shapely.points(new.points)), self.tops
        reach = max(SAME_PLACE, self.subject.drawing.blur, subject.drawing.blur)
        for was, now in tree.query_nearest(shapely.points(old.points), reach, all_matches=False).T.tolist():
            members = new.members[new.first[now] : new.first[now + 1]]
            members = members[new.edge[members] == old.edge[tops[was]]]
            if len(members) and now not in pinned:  # of an edge's own passages, the one that runs the same way
                bridge[new.crossing == now] = False
                bridge[members[np.abs(dot(new.direction[members], old.direction[tops[was]])).argmax()]] = True
                pinned |= {now} if was in self.pinned else set()
        try:
            problem = problem_of(subject, model, np.isin(new.crossing, new.crossing[bridge]), bridge)
            casing = solve(subject, problem, objective, model, meter)
        except InputError:
            problem = problem_of(subject, model, np.isin(new.crossing, list(pinned)), bridge)
            casing = solve(subject, problem, objective, model, meter)
        return Draft(subject, casing, frozenset(pinned))

    @property
    def cell(self) -> tuple[str, str]:
        return self.casing.objective, self.casing.model


def tops_of(casing: Casing) -> Ints:
    bridges = np.flatnonzero(casing.bridge)
    return bridges[np.argsort(casing.arrangement.crossing[bridges])]


def problem_of(subject: Subject, model: str, held: Bools | None = None, bridge: Bools | None = None) -> Arrangement:
    """The arrangement with ends attached, if they are to be, and with the `held` passages as in `bridge`."""
    a = subject.arrangement
    if held is not None and bridge is not None:
        a = replace(a, allowed=np.where(held, bridge, a.allowed))
    return attached(a, subject.near, model) if subject.attach_ends else a


def solve(subject: Subject, problem: Arrangement, objective: str, model: str, meter: Meter) -> Casing:
    """As the command line does, but on a meter that the page can read and stop."""
    effort = Effort(meter, subject.command.given.get("time_limit", default_work(1)))
    (casing,) = Table(problem).solve([(OBJECTIVES[objective], model)], effort)
    return with_fewest_detached(casing, subject.near)


def _is_better(casing: Casing, other: Casing) -> bool:
    objective = OBJECTIVES[casing.objective]
    if not np.isclose(casing.value, other.value, rtol=PRECISION, atol=0):
        return objective.sign * casing.value < objective.sign * other.value
    return objective.breaks_ties and casing.scores["total_switches"] < other.scores["total_switches"]
