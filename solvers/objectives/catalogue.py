"""Every objective, and the scores that they give a casing."""

import re
from importlib import import_module

from ...drawings.arrays import Bools
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import unknown
from .names import OBJECTIVE_NAMES
from .objective import Objective

OBJECTIVES: dict[str, Objective] = {
    name: import_module(f".{name.replace('-', '_')}", __package__).OBJECTIVE for name in OBJECTIVE_NAMES
}


def objective_named(name: str) -> Objective:
    """Accepts the paper's spelling too: MinTotalSwitches."""
    for objective in OBJECTIVES.values():
        if re.sub(r"[-_ ]", "", str(name).lower()) == objective.name.replace("-", ""):
            return objective
    raise unknown("objective", name, OBJECTIVES)


def score_columns() -> dict[str, Objective]:
    """Each score's key, with the first objective that uses it. Scores of switches come before those of tunnels."""
    columns: dict[str, Objective] = {}
    for objective in sorted(OBJECTIVES.values(), key=lambda objective: not objective.counts_switches):
        columns.setdefault(objective.score, objective)
    return columns


def all_scores(arrangement: Arrangement, bridge: Bools) -> dict[str, float]:
    return {key: objective.value(arrangement, bridge) for key, objective in score_columns().items()}
