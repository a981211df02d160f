"""The objectives and models by name. The command line's help reads this, so it imports nothing heavy."""

import re
from typing import NamedTuple

from edgecasing.drawings.errors import unknown


class Objective(NamedTuple):
    name: str
    score: str  # its key among a casing's scores
    maximise: bool = False


OBJECTIVES = {objective.name: objective for objective in [Objective("min-total-switches", "total_switches")]}
MODELS = ("weaving",)


def objective_named(name: str) -> Objective:
    """Accepts the paper's spelling too: MinTotalSwitches."""
    for objective in OBJECTIVES.values():
        if re.sub(r"[-_ ]", "", str(name).lower()) == objective.name.replace("-", ""):
            return objective
    raise unknown("objective", name, OBJECTIVES)


def model_named(name: str) -> str:
    if str(name).lower() not in MODELS:
        raise unknown("model", name, MODELS)
    return name.lower()
