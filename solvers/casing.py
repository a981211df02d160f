"""A casing with its scores, its proven bound and its report."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..drawings.arrays import Bools, Floats, Ints
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.drawing import Drawing
from ..drawings.errors import CasingWarning, InputError
from .boldness import Boldness
from .components import Components
from .flipping import flip
from .goal import PRECISION
from .models.names import model_named
from .models.realizable import bent_edges, lift
from .models.stacking import flat, stack_from_top
from .models.witnesses import along_lines, witnesses
from .near_ends import Attachment
from .objectives.catalogue import OBJECTIVES, all_scores
from .pins import crossing_number
from .search.incumbent import Incumbent

REPORT_FORMAT = 1
UNSETTLED = "rounding leaves it open whether this casing is realizable"


@dataclass(frozen=True, eq=False, repr=False)
class Casing:
    """Made by `solve` or `restore`: the choice of a bridge at every crossing of a drawing.

    It has `value`, `bound`, `optimal`, `scores`, `order`, `heights`, `report()`, `flipped(n)`, `fits(model)` and
    `lift()`.
    """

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
    attachment: Attachment | None = None
    boldness: Boldness | None = None
    depth: str | None = None  # what it was solved by: "z" or "drawn"
    flips: tuple[int, ...] = ()  # the crossings that were turned over after solving, in order
    # Solvers know nothing of figures, so whoever hands a casing to a user says how a notebook is to show it.
    picture: Callable[["Casing"], str] | None = None

    def __repr__(self) -> str:
        proof = "optimal" if self.optimal else f"bound {self.bound:g}"
        return f"<Casing {self.objective}/{self.model}: {self.value:g}, {proof}>"

    def _repr_svg_(self) -> str | None:
        return self.picture(self) if self.picture else None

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
        return [*self.drawing.warnings, *self.arrangement.warnings, *self.notes, *self.end_warnings]

    @property
    def end_warnings(self) -> list[str]:
        """Those that depend on the figure's style: of ends that are cut off, and bold edges cut for faint ones."""
        parts = (part for part in (self.attachment, self.boldness) if part)
        return [note for part in parts for note in part.warnings(self.arrangement, self.bridge, self.flips)]

    @property
    def end_heights(self) -> Floats:
        """(edges, 2): the order or the heights in one form. All 0 in a weaving."""
        if self.order is not None:
            return flat(np.argsort(self.order))
        return np.zeros((self.arrangement.edges, 2)) if self.heights is None else self.heights

    def with_bridges(self, bridge: Bools, end_heights: Floats) -> "Casing":
        order, heights = witnesses(self.arrangement, self.model, bridge, end_heights)
        casing = replace(self, bridge=bridge, order=order, heights=heights)
        return replace(casing, bound=casing.value) if casing.optimal else casing  # or rounding could pass the bound

    def flipped(self, crossing: int) -> "Casing":
        """The casing with another bridge at one crossing, which is counted from 0 as in the report.

        In a weaving no other crossing changes. In the other models as few do as can be found, sparing pins, attached
        ends and earlier flips where possible. The scores are counted again.
        """
        a, attachment = self.arrangement, self.attachment
        try:
            crossing = crossing_number(a, crossing)
        except InputError as error:
            raise InputError(f"{self.drawing.name}: flipped: {error}") from None
        earlier = np.isin(a.crossing, self.flips) & (a.crossing != crossing)
        free, unpinned = np.ones_like(a.allowed), attachment.unpinned if attachment else a.allowed
        demands = [*(np.where(earlier, self.bridge, allowed) for allowed in (a.allowed, unpinned, free)), free]
        found = (flip(a, self.bridge, self.end_heights, self.model, crossing, allowed) for allowed in demands)
        if (way := next(filter(None, found), None)) is None:
            raise InputError(f"{self.drawing.name}: flipped: rounding leaves no heights that turn crossing {crossing}")
        casing = replace(self.with_bridges(*way), flips=(*self.flips, crossing))
        if a.allowed[casing.bridge].all():
            return casing
        # The bound was proven for the casings that keep the pins and the ends, and this is not one of them.
        a = replace(a, allowed=a.allowed | casing.bridge)
        return replace(casing, arrangement=a, bound=evident_bound(a, self.objective, self.model))

    @property
    def critical_edges(self) -> Ints:
        """The edges that set the value: the worst ones, or for a sum all that add to it."""
        objective = OBJECTIVES[self.objective]
        values = objective.per_edge(self.arrangement, self.bridge)
        counted = np.isfinite(values) & (values > 0)
        return np.flatnonzero(counted & (objective.summed | np.isclose(values, self.value, rtol=PRECISION, atol=0)))

    def fits(self, model: str) -> bool | None:
        """Whether these bridges are possible in a model, whichever one they were chosen in.

        Where the realizable model's linear program settles nothing, the answer is None, with a warning.
        """
        model = model_named(model)
        if model == "realizable":
            heights, settled = self._lifted()
            return heights is not None if settled else None
        return model == "weaving" or self._rank is not None

    def lift(self) -> Floats | None:
        """Heights (edges, 2) for the edges' ends that put each bridge at least 1 above its tunnels, if any do."""
        return self._lifted()[0]

    def _lifted(self) -> tuple[Floats | None, bool]:
        """The heights if there are any, and whether that is certain."""
        if self.heights is not None:
            return self.heights, True
        if len(bent_edges(self.arrangement)):
            return None, True
        if self._rank is not None:
            return along_lines(self.drawing, flat(self._rank)), True
        lifted = lift(self.arrangement, self.bridge)
        if not lifted.settled:
            warnings.warn(f"{self.drawing.name}: {UNSETTLED}", CasingWarning, stacklevel=3)
        return None if lifted.heights is None else along_lines(self.drawing, lifted.heights), lifted.settled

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
            "coincident": [list(line) for line in self.drawing.coincident],
            "strands": [list(strand.edges) for strand in self.drawing.parts] or None,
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
            "attach_ends": bool(self.attachment and self.attachment.enforced),
            "bold_on_top": bool(self.boldness and self.boldness.enforced),
            "depth": self.depth,
            "flipped": list(self.flips),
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


def evident_bound(arrangement: Arrangement, objective: str, model: str) -> float:
    """The bound that needs no proof."""
    return Incumbent(Components(arrangement), OBJECTIVES[objective], model).bound


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None
