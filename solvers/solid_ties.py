"""Among equally good casings, one that the drawing's boxes and prisms could have.

A solid can be seen in two ways, and each way names a bridge at its crossings. For each way, every component takes the
casing that misses fewest of those bridges and is no worse than its own: its mirror image, its own with those bridges
put in, or, in a small drawing, the best that has them all. A solid is then seen in the way that misses fewer.
"""

from dataclasses import replace

import numpy as np

from ..drawings.arrays import Bools, Floats, Ints, component_labels
from ..drawings.solids.views import Solids
from .casing import Casing
from .components import Components
from .dispatch import Table
from .goal import PRECISION
from .models.realizable import lift
from .models.stacking import first_choice, flat, ranks, stack_from_top
from .models.yielding import within_model
from .objectives.catalogue import OBJECTIVES
from .scores import switches_per_edge
from .search.effort import Effort, Meter

SMALL = 400  # passages; up to here a drawing is solved again round its solids ...
WORK = 0.25  # ... with this much work for each way of seeing them
MOST_LIFTS, LARGEST_LIFT = 12, 3000  # components that get a linear program, and the passages that one may have

State = tuple[Bools, Floats]  # bridges, and the heights of the edges' ends, which a weaving ignores


def with_possible_solids(casing: Casing, solids: Solids | None, bolder: Ints, effort: Effort) -> tuple[Casing, Bools]:
    """The casing, and the passages whose crossings further ties must leave as they are.

    The view from above comes first, unless the `bolder` passages speak for the other, as where hidden edges are dashed.
    """
    a = casing.arrangement
    if solids is None:
        return casing, np.zeros(len(a.edge), bool)
    solid = solids.solid[a.crossing]
    inside = np.flatnonzero(solid >= 0)
    votes = np.zeros(len(a.edge))
    votes[bolder] = (solids.nearest * 1 - solids.furthest)[bolder]
    from_below = (solid >= 0) & (np.bincount(solid[inside], votes[inside])[solid] < 0)
    views = [np.where(turned, solids.furthest, solids.nearest) for turned in (from_below, ~from_below)]

    rivals = _Rivals(casing, may_search=not effort.meter.interrupted and bool(effort.left or not effort.meter.by_clock))
    components = rivals.components
    state = rivals.closest_to(views[0])
    missed = rivals.missed(state, views[0])
    if missed.any():
        # The components of one solid must agree on the view, and so must solids that share a component.
        count = components.count
        group = component_labels(count + solid.max() + 1, components.of_passage[inside], count + solid[inside])[:count]
        other = rivals.closest_to(views[1])
        missed_there = rivals.missed(other, views[1])
        turned = (np.bincount(group, missed_there) < np.bincount(group, missed))[group]
        state, missed = rivals.mixed(state, other, turned), np.where(turned, missed_there, missed)
    held = (solid >= 0) & (missed == 0)[components.of_passage]
    return (casing if np.array_equal(state[0], casing.bridge) else casing.with_bridges(*state)), held


class _Rivals:
    """Casings that are as good as a given one, component by component."""

    def __init__(self, casing: Casing, may_search: bool) -> None:
        self.casing, self.arrangement, self.objective = casing, casing.arrangement, OBJECTIVES[casing.objective]
        self.components = Components(self.arrangement)
        self.may_search = may_search and len(casing.bridge) <= SMALL

    def missed(self, state: State, view: Bools) -> Floats:
        """Per component, the bridges that the view does not have."""
        return self.components.total(np.flatnonzero(state[0] & ~view))

    def mixed(self, state: State, other: State, taken: Bools) -> State:
        """`state`, with the `taken` components from the other."""
        of_passage, of_edge = self.components.of_passage, self.components.of_edge
        return np.where(taken[of_passage], other[0], state[0]), np.where(taken[of_edge, None], other[1], state[1])

    def closest_to(self, view: Bools) -> State:
        """`view` has the passages that may be the bridge: all of them, at a crossing of no solid."""
        a, given = self.arrangement, self.casing.bridge
        state = given, self.casing.end_heights
        mirrored = first_choice(a, a.allowed, ~given)
        for bridge in (first_choice(a, a.allowed, view, given), first_choice(a, a.allowed, view, mirrored), mirrored):
            state = self._better(state, bridge, view)
        # Only crossings that the view leaves open can make up for what it costs.
        wished = a.allowed & (view | (np.bincount(a.crossing, view & a.allowed) == 0)[a.crossing])
        choices = self.components.total(np.flatnonzero(wished)) > np.bincount(
            self.components.of_crossing, minlength=self.components.count
        )
        if self.may_search and (choices & (self.missed(state, wished) > 0)).any():
            problem = replace(a, allowed=within_model(a, wished, self.casing.model))
            (found,) = Table(problem).solve([(self.objective, self.casing.model)], Effort(Meter(), WORK))
            state = self._better(state, found.bridge, view)
        return state

    def _better(self, state: State, bridge: Bools, view: Bools) -> State:
        """`state`, with these bridges in the components where they miss fewer, cost nothing and fit the model."""
        a, of_edge = self.arrangement, self.components.of_edge
        taken = self.missed((bridge, state[1]), view) < self.missed(state, view)
        if not taken.any():
            return state
        taken &= self._no_worse(bridge)
        if self.casing.model == "weaving" or not taken.any():
            return self.mixed(state, (bridge, state[1]), taken)
        rank = stack_from_top(a, bridge, ranks(state[1][:, 0]))
        heights, standing = flat(rank), np.bincount(of_edge, rank < 0, self.components.count) == 0
        tilted = taken & ~standing & (self.components.size <= LARGEST_LIFT) & (self.casing.model == "realizable")
        for component in np.flatnonzero(tilted)[:MOST_LIFTS].tolist():
            if (lifted := lift(a, bridge, self.components.passages(component)).heights) is not None:
                heights[of_edge == component], standing[component] = lifted[of_edge == component], True
        return self.mixed(state, (bridge, heights), taken & standing)

    def _no_worse(self, bridge: Bools) -> Bools:
        """Per component: in the objective, and in switches where those break its ties."""
        a, given, of_edge = self.arrangement, self.casing.bridge, self.components.of_edge
        costs, before = self.objective.edge_costs(a, bridge), self.objective.edge_costs(a, given)
        if self.objective.summed:
            worse = np.bincount(of_edge, costs - before) > 0
        else:
            over = (costs > before.max()) & ~np.isclose(costs, before.max(), rtol=PRECISION / 10, atol=0)
            worse = np.bincount(of_edge, over) > 0
        if self.objective.breaks_ties:
            worse |= np.bincount(of_edge, switches_per_edge(a, bridge) - switches_per_edge(a, given)) > 0
        return ~worse
