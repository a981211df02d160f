"""A clearance lifts the paper's restrictions on what may lie close together (Appendix A).

Crossings within the clearance of one another become one junction. At a crossing within the clearance of an edge's
own vertex, that edge must be the bridge.
"""

from dataclasses import replace

import numpy as np

from ..arrays import norm
from ..errors import plural, some
from .arrangement import Arrangement
from .merging import merged_within


def with_clearance(fine: Arrangement, clearance: float) -> Arrangement:
    if not clearance or not len(fine.points):
        return fine
    reach = clearance + fine.drawing.tolerance
    merged, taken_by = merged_within(fine, reach)
    vertices = fine.drawing.positions[fine.drawing.ends[fine.edge]]
    near = (norm(vertices - fine.points[fine.crossing, None]) <= reach).any(axis=1)
    demands = np.bincount(taken_by[near & (taken_by >= 0)], minlength=len(merged.edge)) > 0
    claims = np.unique(np.column_stack([merged.crossing, merged.edge])[demands], axis=0)
    claimants = np.bincount(claims[:, 0], minlength=len(merged.points))
    warnings = fine.warnings
    if len(disputed := np.flatnonzero(claimants > 1)):
        warnings += (
            f"several edges end within the clearance of {plural(len(disputed), 'crossing')}, where only one can be"
            f" on top: {some(disputed)}",
        )
    allowed = demands | (claimants == 0)[merged.crossing]
    return replace(merged, allowed=allowed, warnings=warnings, unmerged=(fine, taken_by))
