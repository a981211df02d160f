"""2-SAT. Literal 2v says that variable v is true, and 2v + 1 that it is false.

A formula is satisfiable unless a literal and its negation imply each other, which strong components show in
linear time. An assignment then comes from the method of Even, Itai and Shamir: assume a literal, follow what
it implies, and take the opposite if that ends in a contradiction.
"""

import numpy as np

from ...drawings.arrays import Bools, Ints, starts


class Formula:
    def __init__(self, variables: int) -> None:
        self.variables = variables
        self._from: list[Ints] = []
        self._to: list[Ints] = []

    def imply(self, premises: Ints, conclusions: Ints) -> None:
        self._from += [premises, conclusions ^ 1]
        self._to += [conclusions, premises ^ 1]

    def at_most_one(self, literals: Ints, group: Ints) -> Ints:
        """In each run of equal `group`. Returns new literals: "this one or an earlier one of its run holds"."""
        so_far = 2 * (self.variables + np.arange(len(literals)))
        self.variables += len(literals)
        later = np.flatnonzero(group[1:] == group[:-1]) + 1
        self.imply(literals, so_far)
        self.imply(so_far[later - 1], so_far[later])
        self.imply(so_far[later - 1], literals[later] ^ 1)
        return so_far

    def satisfiable(self) -> bool:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        tails, heads = np.concatenate(self._from), np.concatenate(self._to)
        if not len(tails):
            return True
        graph = csr_array((np.ones(len(tails)), (tails, heads)), shape=(2 * self.variables,) * 2)
        label = connected_components(graph, connection="strong")[1]
        return bool((label[::2] != label[1::2]).all())

    def assignment(self, preferences: Ints) -> Bools:
        """Whether each literal holds, granting `preferences` in turn where possible. It must be satisfiable."""
        tails, heads = np.concatenate(self._from), np.concatenate(self._to)
        start = starts(tails, 2 * self.variables).tolist()
        implied = heads[np.argsort(tails, kind="stable")].tolist()
        holds = [False] * (2 * self.variables)

        def assume(literal: int) -> bool:
            holds[literal], trail = True, [literal]
            for premise in trail:
                for conclusion in implied[start[premise] : start[premise + 1]]:
                    if holds[conclusion ^ 1]:
                        for undone in trail:
                            holds[undone] = False
                        return False
                    if not holds[conclusion]:
                        holds[conclusion] = True
                        trail.append(conclusion)
            return True

        for literal in preferences.tolist():
            if not (holds[literal] or holds[literal ^ 1] or assume(literal)):
                assume(literal ^ 1)
        return np.array(holds, bool)
