"""The search that open and NP-hard cells share: annealing for casings and CP-SAT for proofs, by turns."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from ..objectives.objective import Objective
from . import population
from .annealing import anneal
from .effort import Effort
from .incumbent import Incumbent

if TYPE_CHECKING:
    from .exact_search import ExactSearch

PROVABLE = 1500  # passages in a component that CP-SAT may settle with the default effort
EXACT_TIES = 320  # passages
GLANCE = 2.5e-4  # work per passage of a first, short annealing


def cool(objective: Objective, best: Incumbent, effort: Effort) -> None:
    if population.suits(best, effort):
        population.anneal_orders(best, effort)
    else:
        anneal(objective, best, effort)


class Search:
    def __init__(self, objective: Objective, best: Incumbent, provable: int = PROVABLE) -> None:
        self.objective, self.best, self._provable = objective, best, provable

    @cached_property
    def exact(self) -> ExactSearch:
        from .exact_search import ExactSearch  # slow to import, and often not needed

        return ExactSearch(self.objective, self.best)

    def _largest(self, effort: Effort) -> float:
        return self._provable * max(1, effort.left / 10) ** 0.3

    def provable(self, effort: Effort) -> bool:
        return bool((self.best.components.size[self.best.open] <= self._largest(effort)).any())

    def prove(self, effort: Effort, within: Effort) -> None:
        """The components worth trying depend on the whole effort that this is `within`."""
        if effort.left and self.provable(within):
            self.exact.prove(effort, self._largest(within))

    def improve(self, effort: Effort) -> None:
        """Rounds grow longer, so that an easy drawing is soon done and a hard one gets long, slow coolings."""
        best = self.best
        length = 0.005 + GLANCE * best.components.size[best.open].sum()
        while effort.left and best.open.any():
            last, left = effort.left < 12 * length, effort.left
            # Small components beside a large one are worth a proof, but the large one needs the time.
            small = best.components.size[best.open] <= self._largest(effort)
            share = 1 - 0.6 * best.components.size[best.open][small].sum() / best.components.size[best.open].sum()
            cool(
                self.objective,
                best,
                effort.share(min(share, 0.95) if small.any() else 1) if last else effort.at_most(length),
            )
            self.prove(effort if last else effort.at_most(0.3 + 3 * length), effort)
            if last and left - effort.left < 0.01:
                return
            length *= 4

    def break_ties(self, effort: Effort) -> None:
        best = self.best
        anneal(
            self.objective,
            best,
            effort.at_most(0.005 + 2 * GLANCE * best.components.size[best.open_ties].sum()),
            ties=True,
        )
        if effort.left and (best.components.size[best.open_ties] <= EXACT_TIES).any():
            self.exact.break_ties(effort.at_most(0.6), EXACT_TIES)
