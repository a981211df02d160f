"""What an objective measures. How to reach its optimum is added in `objectives/objective.py`."""

import math
from abc import ABC, abstractmethod

import numpy as np

from ..drawings.arrays import Bools, Floats
from ..drawings.crossings.arrangement import Arrangement
from .components import Components

PRECISION = 1e-9  # lengths and distances that agree to this share count as equal


class Goal(ABC):
    """A score for each edge, and a way to make one value of them. `bridge` has one flag per passage."""

    name: str
    score: str  # its key among a casing's scores
    heading: str  # of that score in a table
    unit: tuple[str, str]  # of its value in a caption, as singular and plural
    maximise = False
    summed = False  # over the edges; otherwise the worst edge sets the value
    whole = True  # its values are whole numbers
    counts_switches = False  # it depends on the switches alone, so a casing's mirror image is as good
    breaks_ties = True  # among casings of equal value, fewer switches are better

    @property
    def sign(self) -> int:
        """A value times this is a cost: less is better."""
        return -1 if self.maximise else 1

    @abstractmethod
    def per_edge(self, arrangement: Arrangement, bridge: Bools) -> np.ndarray:
        """Each edge's score, which is never negative."""

    def edge_costs(self, arrangement: Arrangement, bridge: Bools) -> Floats:
        return self.sign * self.per_edge(arrangement, bridge).astype(float)

    def value(self, arrangement: Arrangement, bridge: Bools) -> float:
        scores = self.per_edge(arrangement, bridge)
        if self.summed:
            value = scores.sum()
        else:
            value = scores.astype(float).min(initial=math.inf) if self.maximise else scores.max(initial=0)
        return int(value) if self.whole else float(value)

    def trivial_bounds(self, components: Components) -> Floats:
        """Per component, a cost that no casing goes below."""
        return np.full(components.count, -math.inf if self.maximise else 0.0)
