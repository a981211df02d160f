"""Flips as users ask for them: with the rest of the casing kept, or solved again round them."""

from dataclasses import replace

import numpy as np

from ...drawings.arrays import Bools
from ...drawings.errors import InputError, option_name, plural, some
from ...solvers.casing import Casing
from ...solvers.pins import Pins

MIRRORED = (
    "flipping changed {:,} of {:,} crossings, as a casing's mirror image has the same switches;"
    " {} changes only those that you name"
)


def with_rest_kept(casing: Casing, demands: Pins) -> Casing:
    """The casing with the flips among the `demands` made one by one."""
    a, permitted, flipped = casing.arrangement, demands.permitted(casing.bridge), casing
    for crossing in demands.flips:
        if not permitted[flipped.bridge & (a.crossing == crossing)].all():  # an earlier flip may have turned it
            flipped = flipped.flipped(crossing)
    if not permitted[flipped.bridge].all():
        raise InputError(
            f"{a.drawing.name}: no casing in the {casing.model} model has these flips and keeps the pins:"
            f" {some(a.drawing.crossing_names(demands.flips), 12)}"
        )
    if others := a.drawing.crossing_names(np.setdiff1d(a.crossing[flipped.bridge & ~casing.bridge], demands.flips)):
        note = f"to stay in the {casing.model} model, {plural(len(others), 'other crossing')} changed: {some(others)}"
        return replace(flipped, notes=(*flipped.notes, note))
    return flipped


def mirror_notes(casing: Casing, unflipped: Bools, demands: Pins) -> tuple[str, ...]:
    changed, count = int((casing.bridge & ~unflipped).sum()), len(casing.arrangement.points)
    if changed <= max(count / 2, 2 * len(demands.pins)):
        return ()
    return (MIRRORED.format(changed, count, option_name("keep_rest", True)),)
