"""The objectives and models by name. The command line's help reads this, so it imports nothing heavy."""

import re
from typing import NamedTuple

from edgecasing.drawings.errors import unknown


class Objective(NamedTuple):
    name: str
    score: str  # its key among a casing's scores
    maximise: bool = False
    summed: bool = False  # over the edges; otherwise the worst edge sets the value
    whole: bool = True  # its values are whole numbers

    @property
    def sign(self) -> int:
        """A value times this is a cost: less is better."""
        return -1 if self.maximise else 1


MIN_TOTAL_SWITCHES = Objective("min-total-switches", "total_switches", summed=True)
MIN_MAX_SWITCHES = Objective("min-max-switches", "max_switches")
MIN_MAX_TUNNELS = Objective("min-max-tunnels", "max_tunnels")
MIN_MAX_TUNNEL_LENGTH = Objective("min-max-tunnel-length", "max_tunnel_length", whole=False)
MAX_MIN_TUNNEL_DISTANCE = Objective("max-min-tunnel-distance", "min_tunnel_distance", maximise=True, whole=False)
MIN_SWITCH_EDGES = Objective("min-switch-edges", "switch_edges", summed=True)
MAX_TOTAL_SWITCHES = Objective("max-total-switches", "total_switches", maximise=True, summed=True)

TOTAL_OBJECTIVES = (MIN_TOTAL_SWITCHES, MAX_TOTAL_SWITCHES)
TUNNEL_OBJECTIVES = (MIN_MAX_TUNNELS, MIN_MAX_TUNNEL_LENGTH, MAX_MIN_TUNNEL_DISTANCE)
OBJECTIVES = {
    objective.name: objective
    for objective in [MIN_TOTAL_SWITCHES, MIN_MAX_SWITCHES, *TUNNEL_OBJECTIVES, MIN_SWITCH_EDGES, MAX_TOTAL_SWITCHES]
}
MODELS = ("weaving", "stacking", "realizable")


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
