"""MinTotalSwitches. In a weaving it is a T-join of the odd faces (Theorem 1, in `odd_faces.py`)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...drawings.arrays import Bools, Ints
from ...drawings.crossings.arrangement import Arrangement
from ..junctions.elimination import bound_by_patches, eliminate
from ..junctions.joins import rejoin, try_junctions
from ..models.stacking import highest
from ..odd_faces import fixed_crossings, join_odd_faces
from ..scores import switches_per_edge
from ..search.effort import Effort
from ..search.energy import WORK_PER_STEP, Energy, Flip
from ..search.incumbent import Incumbent
from ..search.rounds import Search
from ..search.sweeps import Sweeps
from .objective import BY_CORES, SMALL, Objective, Strategy

if TYPE_CHECKING:
    from ..search.component_model import ComponentModel

JUNCTION_WORK = 3.5  # the default cell is run again and again, so by default it gives up on a proof sooner
UNSEEN_WORK = 0.7  # enough to mend a T-join that only crossings hidden under vertices have spoilt
PROVABLE = 4000  # passages; more than for other objectives, as the T-join starts close to the optimum

# Attached ends bar passages all over a figure. They are what a finished figure has by default, on each of its pages.
MANY_BARRED = 10  # crossings
NARROW = 1200  # passages; elimination usually settles so many before PyMatching has been imported
PROVABLE_WITH_BARS = 1700  # passages; past this CP-SAT would spend all the default work, and prove nothing
HOT, WARM = 0.8, 0.35  # a hot cooling starts afresh, and a warm one only mends the casing round the bars
FRESH_START = 3000  # sweeps that a hot cooling needs to beat a T-join that has been mended


class MinTotalSwitches(Objective):
    name, score, heading, unit = "min-total-switches", "total_switches", "total switches", ("switch", "switches")
    summed, counts_switches, breaks_ties = True, True, False
    polynomial_in = ("weaving",)

    def per_edge(self, arrangement: Arrangement, bridge: Bools) -> Ints:
        return switches_per_edge(arrangement, bridge)

    def start_weaving(self, best: Incumbent, effort: Effort) -> None:
        a = best.arrangement
        if len(a.edge) <= NARROW and _many_barred(a):
            best.offer(highest(a, a.allowed))
            eliminate(best, effort.share(0.3))
        if best.open.any():
            join_odd_faces(best, effort)

    def sketch_weaving(self, best: Incumbent, effort: Effort) -> None:
        join_odd_faces(best, effort.share(0.5), sketch=True)
        if best.open.any() and len(best.bridge) <= SMALL:
            eliminate(best, effort.share(0.1))

    def search_weaving(self, best: Incumbent, effort: Effort) -> bool:
        self._mend_joins(best, effort)
        return True

    def _mend_joins(self, best: Incumbent, effort: Effort) -> None:
        """Where junctions, pins or overlaps kept the T-join from the optimum."""
        if not best.open.any():
            return
        a, effort = best.arrangement, effort if effort.meter.by_clock else effort.at_most(JUNCTION_WORK)
        best.offer(highest(a, a.edge + a.edges * a.allowed))
        for step in (eliminate, try_junctions):
            if best.open.any():
                step(best, effort.share(0.3))
        if not best.open.any() or not effort.left:
            return
        barred = _many_barred(a)
        provable_size = PROVABLE_WITH_BARS if barred and not effort.meter.by_clock else PROVABLE
        search, sweeps, count = Search(self, best, provable_size), Sweeps(a), 500
        plane = rejoin(best, effort.share(0.05).at_most(0.5))
        while effort.left and best.open.any():
            provable = search.provable(effort)
            longest = count * sweeps.work if provable else (1 if plane else 1.5) + effort.left / 30
            if not (provable or effort.meter.by_clock or fixed_crossings(a).any()):
                longest = UNSEEN_WORK
            cooling = effort.share(0.3 if plane else 0.5).at_most(longest)
            heat = WARM if barred and plane and not provable and cooling.amount < FRESH_START * sweeps.work else HOT
            best.offer(sweeps.anneal(best.bridge, a.allowed, cooling, heat, best.objective.sign))
            plane = plane and rejoin(best, effort.share(0.3).at_most(cooling.amount))
            if provable:
                search.prove(effort.at_most(count / 200), effort)
            elif count == 500:
                if plane or (a.degree > 2).any():  # hidden crossings alone cost the T-join's bound less than patches do
                    bound_by_patches(best, effort)
                if not effort.meter.by_clock:
                    return
            count *= 4

    def energy(self, best: Incumbent, spin: list[int], ties: bool) -> Energy:
        return _SignedSwitches(best, spin, ties)

    def constrain(self, model: ComponentModel, low: float, high: float) -> tuple[Any, float]:
        return model.signed_switches(self.sign, low, high), 2.0

    def strategies(self, model: str) -> list[Strategy]:
        return [BY_CORES]


def _many_barred(a: Arrangement) -> bool:
    return int(np.count_nonzero(np.bincount(a.crossing[~a.allowed]))) > MANY_BARRED


class _SignedSwitches(Energy):
    work = WORK_PER_STEP

    def flip(self, new_limit: bool) -> Flip:
        spin, before, after, sign = self.spin, self.before, self.after, self.best.objective.sign

        def flip(p: int) -> float:
            was = spin[p]
            spin[p] = -was
            return sign * was * (spin[before[p]] + spin[after[p]])

        return flip


OBJECTIVE = MinTotalSwitches()
