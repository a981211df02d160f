"""MinTotalSwitches in the weaving model (Theorem 1).

The switches of any casing meet every odd face an odd number of times and every even face evenly often:
they are a T-join of the odd faces in the dual graph. So a minimum T-join is a lower bound. In a plane
arrangement without junctions some casing has exactly those switches, and two-colouring finds it.
"""

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Ints
from edgecasing.solvers.faces import Faces, trace_faces, two_colour
from edgecasing.solvers.t_join import minimum_t_join

SWITCH_WEIGHT, MOST_PENALTY = 128, 7
TIE_BUDGET = 50_000  # pieces; past this no switch has room to be seen anyway


def fewest_switches(arrangement: Arrangement) -> tuple[Bools, int]:
    """A casing and a lower bound. They meet unless there are junctions or overlaps."""
    faces = trace_faces(arrangement)
    switched = minimum_t_join(faces.sides, np.ones(len(faces.pieces), np.intp), faces.odd)
    if switched.any() and len(switched) <= TIE_BUDGET:
        roomy = minimum_t_join(faces.sides, SWITCH_WEIGHT + _cramp(arrangement, faces), faces.odd)
        switched = roomy if roomy.sum() == switched.sum() else switched
    bridge, exact = two_colour(arrangement, faces.pieces, switched)
    if not exact or (arrangement.degree > 2).any():
        _improve(arrangement, bridge)
    return bridge, int(switched.sum())


def _cramp(arrangement: Arrangement, faces: Faces) -> Ints:
    """A penalty for each halving of the room that a piece has for showing a switch."""
    p = faces.pieces
    room = (arrangement.at[p + 1] - arrangement.at[p]) / (arrangement.length[p] + arrangement.length[p + 1])
    return np.clip(np.floor(np.log2(np.median(room) / room) + 2.5), 0, MOST_PENALTY).astype(np.intp)


def _improve(arrangement: Arrangement, bridge: Bools) -> None:
    """Give each crossing in turn its best bridge, until none gains."""
    neighbours: list[list[int]] = [[] for _ in bridge]
    for p in arrangement.pieces.tolist():
        neighbours[p].append(p + 1)
        neighbours[p + 1].append(p)
    crossings = [group.tolist() for group in np.split(arrangement.members, arrangement.first[1:-1])]
    for _ in range(10):
        before = bridge.copy()
        for passages in crossings:
            best = max(passages, key=lambda p: (sum(2 * int(bridge[q]) - 1 for q in neighbours[p]), bridge[p]))
            bridge[passages] = False
            bridge[best] = True
        if (before == bridge).all():
            break
