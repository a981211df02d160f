"""MinMaxSwitches, which the paper leaves open: bounds and first casings from weighted T-joins.

Give each edge a weight, and charge a switch its edge's weight. A minimum T-join finds the least total charge,
and that over the sum of the weights is a lower bound on the most switches of any edge. Raising the weights
of the edges with many switches improves the bound and evens out the casing. Each round is one T-join.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.faces import trace_faces
from ..algorithms.t_join import join_work, minimum_t_join
from ..odd_faces import with_faults
from ..scores import switches_per_edge
from ..search.effort import Effort
from ..search.energy import Energy, SwitchCounts
from ..search.incumbent import Incumbent
from .objective import BY_CORES, SMALL, Objective, Strategy

if TYPE_CHECKING:
    from ..search.component_model import ComponentModel

ROUNDS, HEAVIEST = 120, 200


class MinMaxSwitches(Objective):
    name, score, heading, unit = "min-max-switches", "max_switches", "max switches", ("switch", "switches")
    counts_switches = True

    def per_edge(self, arrangement: Arrangement, bridge: Bools) -> Ints:
        return switches_per_edge(arrangement, bridge)

    def bound_by_switches(self, best: Incumbent, least: Floats) -> None:
        """Some edge has at least the mean."""
        best.raise_bounds(np.ceil(least / np.maximum(np.bincount(best.components.of_edge, minlength=1), 1)))

    def start_weaving(self, best: Incumbent, effort: Effort) -> None:
        reweight(best, effort.share(0.45 if len(best.bridge) < SMALL / 5 else 0.8))

    def energy(self, best: Incumbent, spin: list[int], ties: bool) -> Energy:
        return _SwitchesOverLimit(best, spin, ties)

    def constrain(self, model: ComponentModel, low: float, high: float) -> tuple[Any, float]:
        costs = [model.total([model.switch[p] for p in passages[:-1]]) for passages in model.along.values()]
        return model.worst_of(costs, low, high)

    def strategies(self, model: str) -> list[Strategy]:
        return [BY_CORES]


class _SwitchesOverLimit(SwitchCounts):
    def prices(self, counts: Ints) -> tuple[Floats, float]:
        return np.maximum(counts - self.limit, 0), 1.0 if self.ties else 0.7


def reweight(best: Incumbent, effort: Effort) -> None:
    a, components = best.arrangement, best.components
    faces = trace_faces(a)
    edge, work = a.edge[faces.pieces], 1.3 * join_work(faces.sides, faces.odd)
    pieces = np.bincount(edge, minlength=a.edges)
    weight = np.sqrt(pieces)
    for number in range(min(ROUNDS, 10 + len(edge) // 8)):
        if work > effort.left or not best.open.any() or not faces.odd.any():
            return
        heaviest = np.full(components.count, 1e-300)
        np.maximum.at(heaviest, components.of_edge, weight)
        weight /= heaviest[components.of_edge]
        whole = np.ceil(HEAVIEST * weight).astype(np.intp)
        join = minimum_t_join(faces.sides, whole[edge], faces.odd)
        switches = np.bincount(edge[join], minlength=a.edges)
        charge, total = (
            np.bincount(components.of_edge, column, components.count) for column in (whole * switches, whole)
        )
        best.raise_bounds(np.ceil(charge / np.maximum(total, 1)))
        best.offer(with_faults(a, faces, best.bridge, join, 1))
        mean = (charge / np.maximum(total, 1))[components.of_edge]
        # Multiplicative weights, with steps that shrink from round to round.
        weight *= np.exp(np.minimum((switches - mean) / (mean + 1), 2) * 0.6 / np.sqrt(number + 1))
        effort.spend(work)


OBJECTIVE = MinMaxSwitches()
