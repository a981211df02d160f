"""The search that open and NP-hard cells share: annealing for casings and CP-SAT for proofs, by turns."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from edgecasing.solvers.annealing import anneal
from edgecasing.solvers.effort import Effort
from edgecasing.solvers.incumbent import Incumbent

if TYPE_CHECKING:
    from edgecasing.solvers.exact_search import ExactSearch

PROVABLE = 1500  # passages in a part that CP-SAT may settle with the default effort; more as the effort grows
TIDY_EXACTLY = 320  # passages
GLANCE = 2.5e-4  # work per passage of a first, short annealing
MOST_FOR_TIES = 1.2


class Search:
    def __init__(self, best: Incumbent) -> None:
        self.best = best

    @cached_property
    def exact(self) -> ExactSearch:
        from edgecasing.solvers.exact_search import ExactSearch  # slow to import, and often not needed

        return ExactSearch(self.best)

    def improve(self, effort: Effort) -> None:
        """Rounds grow longer, so that an easy drawing is soon done and a hard one gets long, slow coolings."""
        best, largest = self.best, PROVABLE * max(1, effort.left / 10) ** 0.5
        length = 0.005 + GLANCE * best.parts.size[best.open].sum()
        while effort.left and best.open.any():
            provable = (best.parts.size[best.open] <= largest).any()
            last = effort.left < 12 * length
            before = effort.meter.read()
            anneal(best, effort.share(0.4 if provable else 1) if last else effort.at_most(length))
            if provable and best.open.any() and effort.left:
                self.exact.prove(effort if last else effort.at_most(0.3 + 3 * length), largest)
            if last and effort.meter.read() - before < 0.01:
                return
            length *= 4

    def tidy(self, effort: Effort) -> None:
        best = self.best
        anneal(best, effort.at_most(0.005 + 2 * GLANCE * best.parts.size[best.untidy].sum()), ties=True)
        if effort.left and (best.parts.size[best.untidy] <= TIDY_EXACTLY).any():
            self.exact.tidy(effort.at_most(0.6), TIDY_EXACTLY)
