"""`edgecasing.solve`."""

from edgecasing.drawings.arrangement import arrange
from edgecasing.drawings.drawing import Drawing
from edgecasing.notices import tell
from edgecasing.solvers.casing import Casing
from edgecasing.solvers.dispatch import solve_arrangement


def solve(drawing: Drawing, objective: str = "min-total-switches", model: str = "weaving") -> Casing:
    """Choose the bridge at every crossing of a drawing."""
    casing = solve_arrangement(arrange(drawing), objective, model)
    tell(drawing.name, [*casing.arrangement.warnings, *casing.notes])
    return casing
