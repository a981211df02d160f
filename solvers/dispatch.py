"""From an objective and a model to the algorithm for that cell of the paper's table."""

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.solvers.casing import Casing
from edgecasing.solvers.min_total_switches import fewest_switches
from edgecasing.solvers.names import model_named, objective_named


def solve_arrangement(arrangement: Arrangement, objective: str, model: str) -> Casing:
    objective, model = objective_named(objective).name, model_named(model)
    bridge, bound = fewest_switches(arrangement)
    return Casing(arrangement, bridge, objective, model, bound)
