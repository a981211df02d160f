"""Bold edges on top. An edge's weight is its width times its contrast with the ground."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..drawings.arrays import Bools, Floats
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.errors import option_name, plural
from .models.stacking import bridge_of, greatest

TWICE = 1.98  # a file rounds its widths and colours, so twice the weight may come out as a little less


def outweighs(weight: Floats, other: Floats) -> Bools:
    return (weight > 0) & (weight >= TWICE * other)


def bold_enough(a: Arrangement, weight: Floats) -> Bools:
    """Of the allowed passages, those that no other allowed one at their crossing outweighs."""
    return a.allowed & ~outweighs(greatest(a, weight, a.allowed), weight)


@dataclass(frozen=True, eq=False)
class Boldness:
    """How a casing stands to the weights of one figure's edges."""

    weight: Floats  # per passage
    enforced: bool = False  # the casing was solved with bold edges on top
    hops: bool = False  # the figure's tunnels stay whole

    def warnings(self, a: Arrangement, bridge: Bools, flips: Sequence[int]) -> list[str]:
        """Of the bold edges that are cut for faint ones, unless a demand or one of the `flips` has it so."""
        if self.enforced or self.hops:
            return []
        above = self.weight[bridge_of(a, bridge)]
        cut = a.allowed & (above > 0) & outweighs(self.weight, above) & ~np.isin(a.crossing, flips)
        if not (count := len(np.unique(a.edge[cut]))):
            return []
        edges = plural(count, "bold edge for a faint one", "bold edges for faint ones")
        return [f"gaps cut {edges}; {option_name('bold_on_top', True)} makes the bolder edge the bridge"]
