"""Whether a model has any casing that meets the pins and the clearance (Appendix A), and if not, why."""

from ...drawings.arrays import Floats
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import InputError, some
from .realizable import bent_edges, lift_demands
from .stacking import cycle_of_demands, flat, stack_from_top


def first_heights(arrangement: Arrangement, model: str) -> Floats:
    """End heights of some casing in the stacking or realizable model; level ones if possible."""
    a, drawing = arrangement, arrangement.drawing
    if model == "realizable" and len(bent := bent_edges(a)):
        raise InputError(
            f"{drawing.name}: {drawing.edge_name(bent[0])} is not straight, and the realizable model needs straight"
            " edges; use weaving or stacking"
        )
    rank = stack_from_top(a, a.allowed)
    if (rank >= 0).all():
        return flat(rank)
    if model == "stacking":
        ring = cycle_of_demands(a, rank)
        demands = _demands(a, ring, ring[1:] + ring[:1])
        raise InputError(f"{drawing.name}: no stacking exists, as pins or the clearance demand a cycle: {demands}")
    heights, over, under = lift_demands(a)
    if heights is not None:
        return heights
    if not len(over):
        raise InputError(
            f"{drawing.name}: could not settle whether any segments in space meet the pins and the clearance;"
            " use fewer pins, or the weaving model"
        )
    demands = _demands(a, over.tolist(), under.tolist())
    raise InputError(f"{drawing.name}: no segments in space meet what pins or the clearance demand: {demands}")


def _demands(a: Arrangement, over: list[int], under: list[int]) -> str:
    name = a.drawing.edge_name
    pairs = zip(over, under, strict=True)
    at = a.drawing.crossing_names
    return some(
        (f"{name(a.edge[p])} over {name(a.edge[q])} at crossing {at([a.crossing[p]])[0]}" for p, q in pairs), 12
    )
