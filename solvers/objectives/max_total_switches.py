"""The most switches: MinTotalSwitches with the pieces that have no switch in place of those that have one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...drawings.arrays import Floats, Ints
from ...drawings.crossings.faces import rings, trace_faces
from ..components import Components
from ..odd_faces import faces_per_component, least_costs
from ..search.incumbent import Incumbent
from .min_total_switches import MinTotalSwitches
from .objective import BY_CORES, BY_RELAXATION, Strategy

if TYPE_CHECKING:
    pass


class MaxTotalSwitches(MinTotalSwitches):
    name, maximise = "max-total-switches", True

    def trivial_bounds(self, components: Components) -> Floats:
        return -components.total(components.arrangement.pieces)

    def start_stacking(self, best: Incumbent, preferred: Ints) -> None:
        """In a stacking each ring has two faults, and a piece lies on two faces."""
        if best.model == "stacking":
            faces = trace_faces(best.arrangement)
            best.raise_bounds(least_costs(best, faces_per_component(best, faces, rings(best.arrangement, faces))))

    def strategies(self, model: str) -> list[Strategy]:
        return [BY_RELAXATION, BY_CORES] if model == "realizable" else [BY_RELAXATION]


OBJECTIVE = MaxTotalSwitches()
