"""The faces of an arrangement, and which of them are the paper's odd face polygons.

Dart 2p leaves passage p forwards along its edge and dart 2p + 1 backwards. To walk round a face, follow a
dart to the next crossing and turn onto the next dart there; where the edge ends first, come back and turn
at the crossing just left. Each turn changes edge, so it changes over to under, and only a switch can
change it back. A face with an odd number of darts therefore has an odd number of switches, whether or not
the arrangement is plane. Edges are cut at junctions, which only drops demands.
"""

from dataclasses import dataclass

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Ints, components, cross, renumber


@dataclass(frozen=True, eq=False)
class Faces:
    pieces: Ints  # passages p joined to p + 1, neither of them at a junction
    sides: Ints  # (pieces, 2): the face on either side
    size: Ints  # per face: its number of darts
    face: Ints  # per dart
    following: Ints  # per dart: the next one round its face

    @property
    def odd(self) -> Bools:
        return self.size % 2 == 1


def trace_faces(arrangement: Arrangement) -> Faces:
    mate, pieces = arrangement.mate, arrangement.pieces
    pieces = pieces[(mate[pieces] >= 0) & (mate[pieces + 1] >= 0)]
    darts = np.arange(2 * len(mate))
    twin = darts.copy()
    twin[2 * pieces], twin[2 * pieces + 3] = 2 * pieces + 3, 2 * pieces
    clockwise = cross(arrangement.direction, arrangement.direction[mate]) < 0
    turn = np.column_stack([2 * mate + clockwise, 2 * mate + ~clockwise]).ravel()
    used = np.repeat(mate >= 0, 2)
    following = np.where(used, turn[twin], darts)
    face = renumber(components(len(darts), darts, following))
    size = np.bincount(face[used], minlength=face.max(initial=-1) + 1)
    return Faces(pieces, np.column_stack([face[2 * pieces], face[2 * pieces + 3]]), size, face, following)


def two_colour(arrangement: Arrangement, pieces: Ints, switched: Bools) -> tuple[Bools, bool]:
    """Bridges that switch on just the `switched` pieces, and whether that was possible everywhere."""
    mate = arrangement.mate
    agrees = np.where(switched, mate[pieces + 1], pieces + 1)
    label = components(len(mate), np.r_[pieces, mate[pieces]], np.r_[agrees, mate[agrees]])
    stuck = (mate >= 0) & (label == label[mate])
    bridge = np.where(stuck, np.arange(len(mate)) > mate, label > label[mate]) & (mate >= 0)
    return bridge, not stuck.any()
