"""The search that open and NP-hard cells share: annealing for casings and CP-SAT for proofs, by turns."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from edgecasing.solvers import population
from edgecasing.solvers.annealing import anneal
from edgecasing.solvers.effort import Effort
from edgecasing.solvers.incumbent import Incumbent
from edgecasing.solvers.names import TOTAL_OBJECTIVES

if TYPE_CHECKING:
    from edgecasing.solvers.exact_search import ExactSearch

# Passages in a part that CP-SAT may settle with the default effort. In a weaving, total switches start close.
PROVABLE, PROVABLE_TOTAL = 1500, 4000
TIDY_EXACTLY = 320  # passages
GLANCE = 2.5e-4  # work per passage of a first, short annealing


def cool(best: Incumbent, effort: Effort) -> None:
    (population.anneal_orders if population.suits(best, effort) else anneal)(best, effort)


class Search:
    def __init__(self, best: Incumbent) -> None:
        self.best = best

    @cached_property
    def exact(self) -> ExactSearch:
        from edgecasing.solvers.exact_search import ExactSearch  # slow to import, and often not needed

        return ExactSearch(self.best)

    def _largest(self, effort: Effort) -> float:
        close = self.best.objective in TOTAL_OBJECTIVES and self.best.model == "weaving"
        return (PROVABLE_TOTAL if close else PROVABLE) * max(1, effort.left / 10) ** 0.3

    def provable(self, effort: Effort) -> bool:
        return bool((self.best.parts.size[self.best.open] <= self._largest(effort)).any())

    def prove(self, effort: Effort, within: Effort) -> None:
        """The parts worth trying depend on the whole effort that this is `within`."""
        if effort.left and self.provable(within):
            self.exact.prove(effort, self._largest(within))

    def improve(self, effort: Effort) -> None:
        """Rounds grow longer, so that an easy drawing is soon done and a hard one gets long, slow coolings."""
        best = self.best
        length = 0.005 + GLANCE * best.parts.size[best.open].sum()
        while effort.left and best.open.any():
            last, left = effort.left < 12 * length, effort.left
            # Small parts beside a large one are worth a proof, but the large one needs the time.
            small = best.parts.size[best.open] <= self._largest(effort)
            share = 1 - 0.6 * best.parts.size[best.open][small].sum() / best.parts.size[best.open].sum()
            cool(best, effort.share(min(share, 0.95) if small.any() else 1) if last else effort.at_most(length))
            self.prove(effort if last else effort.at_most(0.3 + 3 * length), effort)
            if last and left - effort.left < 0.01:
                return
            length *= 4

    def tidy(self, effort: Effort) -> None:
        best = self.best
        anneal(best, effort.at_most(0.005 + 2 * GLANCE * best.parts.size[best.untidy].sum()), ties=True)
        if effort.left and (best.parts.size[best.untidy] <= TIDY_EXACTLY).any():
            self.exact.tidy(effort.at_most(0.6), TIDY_EXACTLY)
