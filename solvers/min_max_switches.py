"""MinMaxSwitches, which the paper leaves open: bounds and first casings from weighted T-joins.

Give each edge a weight, and charge a switch its edge's weight. A minimum T-join finds the least total charge,
and that over the sum of the weights is a lower bound on the most switches of any edge. Raising the weights
of the edges with many switches improves the bound and evens out the casing. Each round is one T-join.
"""

import numpy as np

from edgecasing.solvers.effort import Effort
from edgecasing.solvers.faces import trace_faces
from edgecasing.solvers.incumbent import Incumbent
from edgecasing.solvers.min_total_switches import with_faults
from edgecasing.solvers.t_join import join_work, minimum_t_join

ROUNDS, HEAVIEST = 120, 200


def reweight(best: Incumbent, effort: Effort) -> None:
    a, parts = best.arrangement, best.parts
    faces = trace_faces(a)
    edge, work = a.edge[faces.pieces], 1.3 * join_work(faces.sides, faces.odd)
    pieces = np.bincount(edge, minlength=a.edges)
    weight = np.sqrt(pieces)
    for number in range(min(ROUNDS, 10 + len(edge) // 8)):
        if work > effort.left or not best.open.any() or not faces.odd.any():
            return
        heaviest = np.full(parts.count, 1e-300)
        np.maximum.at(heaviest, parts.of_edge, weight)
        weight /= heaviest[parts.of_edge]
        whole = np.ceil(HEAVIEST * weight).astype(np.intp)
        join = minimum_t_join(faces.sides, whole[edge], faces.odd)
        switches = np.bincount(edge[join], minlength=a.edges)
        charge, total = (np.bincount(parts.of_edge, column, parts.count) for column in (whole * switches, whole))
        best.raise_floors(np.ceil(charge / np.maximum(total, 1)))
        best.offer(with_faults(a, faces, best.bridge, join, 1))
        mean = (charge / np.maximum(total, 1))[parts.of_edge]
        weight *= np.exp(np.minimum((switches - mean) / (mean + 1), 2) * 0.6 / np.sqrt(number + 1))
        effort.spend(work)
