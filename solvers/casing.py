"""A casing with its scores, its proven bound and its report."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Floats, Ints
from edgecasing.drawings.drawing import Drawing
from edgecasing.solvers.names import OBJECTIVES, model_named
from edgecasing.solvers.realizable import bent_edges, lift
from edgecasing.solvers.scores import PRECISION, all_scores
from edgecasing.solvers.stacking import flat, stack_from_top

REPORT_FORMAT = 1


@dataclass(frozen=True, eq=False, repr=False)
class Casing:
    """Made by `solve`: the choice of a bridge at every crossing of a drawing."""

    arrangement: Arrangement
    bridge: Bools  # per passage
    objective: str
    model: str
    bound: float  # proven: no casing in the model does better
    order: list[int] | None = None  # in the stacking model: every edge, from bottom to top
    notes: tuple[str, ...] = ()  # the solver's own warnings
    heights: Floats | None = None  # in the realizable model: (edges, 2), at each edge's source and target
    clearance: float = 0.0
    pins: dict[str, Any] | None = None  # those it was solved under, as a pins file holds them

    def __repr__(self) -> str:
        proof = "optimal" if self.optimal else f"bound {self.bound:g}"
        return f"<Casing {self.objective}/{self.model}: {self.value:g}, {proof}>"

    @property
    def drawing(self) -> Drawing:
        return self.arrangement.drawing

    @cached_property
    def scores(self) -> dict[str, float]:
        return all_scores(self.arrangement, self.bridge)

    @property
    def value(self) -> float:
        return self.scores[OBJECTIVES[self.objective].score]

    @property
    def optimal(self) -> bool:
        return math.isclose(self.value, self.bound, rel_tol=PRECISION)

    @property
    def warnings(self) -> list[str]:
        return [*self.drawing.warnings, *self.arrangement.warnings, *self.notes]

    def fits(self, model: str) -> bool:
        """Whether these bridges are possible in a model, whichever one they were chosen in."""
        model = model_named(model)
        if model == "realizable":
            return self.lift() is not None
        return model == "weaving" or self._rank is not None

    def lift(self) -> Floats | None:
        """Heights (edges, 2) for the edges' ends that put each bridge at least 1 above its tunnels, if any do."""
        if self.heights is not None:
            return self.heights
        if len(bent_edges(self.arrangement)):
            return None
        return flat(self._rank) if self._rank is not None else lift(self.arrangement, self.bridge).heights

    @cached_property
    def _rank(self) -> Ints | None:
        rank = stack_from_top(self.arrangement, self.bridge)
        return rank if (rank >= 0).all() else None

    def report(self) -> dict[str, Any]:
        """Everything about the casing as plain data, ready for JSON."""
        return {
            "format": REPORT_FORMAT,
            "vertices": len(self.drawing.ids),
            "edges": self.arrangement.edges,
            "objective": self.objective,
            "model": self.model,
            "value": _finite(self.value),
            "bound": _finite(self.bound),
            "optimal": self.optimal,
            "scores": {name: _finite(score) for name, score in self.scores.items()},
            "crossings": self._crossings(),
            "order": None if self.order is None else list(self.order),
            "heights": None if self.heights is None else self.heights.tolist(),
            "clearance": self.clearance,
            "pins": self.pins,
            "warnings": self.warnings,
        }

    def _crossings(self) -> list[dict[str, Any]]:
        a = self.arrangement
        crossings = [{"x": x, "y": y, "over": None, "under": []} for x, y in a.points.tolist()]
        columns: list[np.ndarray] = [a.crossing, self.bridge, a.edge, a.at, a.length]
        for crossing, over, edge, at, length in zip(*(column.tolist() for column in columns), strict=True):
            if over:
                crossings[crossing]["over"] = {"edge": edge, "at": at}
            else:
                crossings[crossing]["under"].append({"edge": edge, "at": at, "length": length})
        return crossings


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None
