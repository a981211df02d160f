"""One component of a casing problem as a CP-SAT model: a Boolean for each passage, true if it is the bridge.

Beside the definitions, the model is told what the paper knows, which the solver would not find in time: the
parity of the switches round each face (Lemma 2), and that of three edges that cross one another, one has a
switch (Lemma 1) and in a stacking one is on top.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cached_property
from itertools import combinations, islice, product
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from ...drawings.arrays import Ints
from ...drawings.crossings.faces import Faces, rings
from ..scores import faults
from .incumbent import Incumbent

SMALL_FACE = 5  # pieces; a face's parity takes exponentially many clauses
MOST_TRIANGLES = 6000


class ComponentModel:
    total = staticmethod(cp_model.LinearExpr.sum)
    weighted_total = staticmethod(cp_model.LinearExpr.weighted_sum)

    def __init__(self, best: Incumbent, faces: Faces, component: int, polygons: Callable[[int], list[Ints]]) -> None:
        a = self.arrangement = best.arrangement
        self.polygons = polygons
        self.best, self.faces, self.component, self.passages = (
            best,
            faces,
            component,
            best.components.passages(component),
        )
        self.cp: Any = cp_model.CpModel()
        self.along: dict[int, list[int]] = defaultdict(list)
        self.meeting: dict[int, list[int]] = defaultdict(list)
        self.edge = dict(zip(self.passages.tolist(), a.edge[self.passages].tolist(), strict=True))
        for passage, edge in self.edge.items():
            self.along[edge].append(passage)
            self.meeting[int(a.crossing[passage])].append(passage)
        self.bridge: dict[int, Any] = {}
        for passages in self.meeting.values():
            if len(passages) == 2:
                first = self.flag(best.bridge[passages[0]])
                self.bridge.update(zip(passages, (first, ~first), strict=True))
            else:
                self.bridge.update((passage, self.flag(best.bridge[passage])) for passage in passages)
                self.cp.add_exactly_one(self.bridge[passage] for passage in passages)
        self.cp.add_bool_and(~self.bridge[passage] for passage in self.edge if not a.allowed[passage])
        self.plain = len(self.edge) == 2 * len(self.meeting) and bool(a.allowed[self.passages].all())
        if self.plain and best.objective.counts_switches:  # the mirror image is as good
            middle = max(self.along.values(), key=len)[0]
            self.cp.add(self.bridge[middle] == int(best.bridge[middle]))
        if best.model == "stacking":
            self._stack()

    def flag(self, hint: object) -> Any:
        flag = self.cp.new_bool_var("")
        self.cp.add_hint(flag, bool(hint))
        return flag

    @cached_property
    def _over(self) -> dict[tuple[int, int], int]:
        """For two edges that cross by themselves, a passage of the first at such a crossing."""
        pairs = (
            pair for passages in self.meeting.values() if len(passages) == 2 for pair in (passages, passages[::-1])
        )
        return {(self.edge[p], self.edge[q]): p for p, q in pairs if self.edge[p] != self.edge[q]}

    @cached_property
    def triangles(self) -> list[tuple[int, int, int]]:
        """Triples of edges that cross one another."""
        later: dict[int, set[int]] = {edge: set() for edge in self.along}
        for e, f in self._over:
            if e < f:
                later[e].add(f)
        found = ((e, f, g) for e in later for f in sorted(later[e]) for g in sorted(later[e] & later[f]))
        return list(islice(found, MOST_TRIANGLES))

    def _stack(self) -> None:
        level = {edge: self.cp.new_int_var(0, len(self.along) - 1, "") for edge in self.along}
        for rank, edge in enumerate(sorted(level, key=lambda edge: self.best.heights[edge, 0])):
            self.cp.add_hint(level[edge], rank)
        for passages in self.meeting.values():
            for p, q in product(passages, repeat=2):
                if (e := self.edge[p]) != (f := self.edge[q]):
                    self.cp.add(level[e] > level[f]).only_enforce_if(self.bridge[p])
                    if (e, f) in self._over and self._over[e, f] != p:
                        self.cp.add_implication(self.bridge[p], self.bridge[self._over[e, f]])
        for e, f, g in self.triangles:
            ring = [self.bridge[self._over[pair]] for pair in ((e, f), (f, g), (g, e))]
            self.cp.add_bool_or(ring)
            self.cp.add_bool_or(~flag for flag in ring)

    @cached_property
    def switch(self) -> dict[int, Any]:
        """A Boolean for each piece."""
        now, switch = self.best.bridge, {}
        for piece in (passage for passages in self.along.values() for passage in passages[:-1]):
            s, x, y = self.flag(now[piece] != now[piece + 1]), self.bridge[piece], self.bridge[piece + 1]
            for clause in ([s, x, ~y], [s, ~x, y], [~s, x, y], [~s, ~x, ~y]):
                self.cp.add_bool_or(clause)
            switch[piece] = s
        faces, borders = self.faces, defaultdict(list)
        for piece, sides in zip(faces.pieces[self._rows].tolist(), faces.sides[self._rows].tolist(), strict=True):
            for face in sides if sides[0] != sides[1] else ():
                borders[face].append(switch[piece])
        ring = rings(self.arrangement, faces) & (self.best.model == "stacking")
        for face, border in borders.items():
            # Forbid patterns of the wrong parity: all of them, or the one that the objective would like.
            most = len(border) if self.best.objective.counts_switches and self.best.objective.maximise else 0
            for count in range(len(border) + 1) if len(border) <= SMALL_FACE else [most]:
                for chosen in combinations(range(len(border)), count) if (count + faces.size[face]) % 2 else ():
                    self.cp.add_bool_or(~s if number in chosen else s for number, s in enumerate(border))
            if ring[face]:
                self.cp.add(self.total(border) <= len(border) - 2)
        return switch

    @cached_property
    def _rows(self) -> Ints:
        return np.flatnonzero(self.best.components.of_passage[self.faces.pieces] == self.component)

    def signed_switches(self, sign: int, low: float, high: float) -> Any:
        """Keep `sign` times the switches between `low` and `high`, and return twice that.

        It is a sum over faults: switches, or with `sign` -1 pieces without one. An odd polygon has one fault for
        sure, so only those beyond it are variable.
        """
        fault = {piece: switch if sign > 0 else ~switch for piece, switch in self.switch.items()}
        weight, twice = dict.fromkeys(fault, 2), [(sign - 1) * len(fault)]
        for pieces, times in Counter(tuple(polygon.tolist()) for polygon in self.polygons(sign)).items():
            pairs = self.cp.new_int_var(0, (len(pieces) - 1) // 2, "")
            self.cp.add_hint(pairs, int(faults(self.best.bridge, np.array(pieces), sign).sum()) // 2)
            self.cp.add(self.total([fault[piece] for piece in pieces]) == 1 + 2 * pairs)
            twice.append(times * (1 + 2 * pairs))
            for piece in pieces:
                weight[piece] -= times
        cost = self.total(twice) + self.weighted_total(list(fault.values()), list(weight.values()))
        self.cp.add_linear_constraint(cost, 2 * int(low), 2 * int(high))
        return cost

    def worst_of(self, costs: list[Any], low: float, high: float, scale: float = 1.0) -> tuple[Any, float]:
        """A variable between `low` and `high` that none of the `costs` exceeds, and its `scale`."""
        worst = self.cp.new_int_var(math.floor(min(low, high) * scale), math.floor(high * scale), "")
        for cost in costs:
            self.cp.add(cost <= worst)
        return worst, scale
