"""The faces of an arrangement, and which of them are the paper's odd face polygons.

Dart 2p leaves passage p forwards along its edge and dart 2p + 1 backwards. To walk round a face, follow a
dart to the next crossing and turn onto the next dart there; where the edge ends first, come back and turn
at the crossing just left. Each turn changes edge, so it changes over to under, and only a switch can
change it back. A face with an odd number of darts therefore has an odd number of switches, whether or not
the arrangement is plane. Edges are cut at junctions, which only drops demands, unless a junction's bridge
is given: then the walk turns there too.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Ints, component_labels, offsets, renumber
from .arrangement import Arrangement
from .darts import turns, twins

MANY_DARTS = 100_000


@dataclass(frozen=True, eq=False)
class Faces:
    pieces: Ints  # passages p joined to p + 1, neither of them at a cut junction
    sides: Ints  # (pieces, 2): the face on either side
    size: Ints  # per face: its number of darts
    face: Ints  # per dart
    following: Ints  # per dart: the next one round its face

    @property
    def odd(self) -> Bools:
        """Where all junctions are cut, the faces that have an odd number of switches in every casing."""
        return self.size % 2 == 1

    def met_oddly(self, chosen: Bools) -> Bools:
        """The faces with an odd number of the chosen pieces."""
        return np.bincount(self.sides[chosen].ravel(), minlength=len(self.size)) % 2 == 1


def trace_faces(arrangement: Arrangement, uncut: Bools | None = None) -> Faces:
    """`uncut` marks, among the crossings, the junctions to keep."""
    mate, pieces = arrangement.mate, arrangement.pieces
    kept = mate >= 0 if uncut is None else (mate >= 0) | uncut[arrangement.crossing]
    pieces = pieces[kept[pieces] & kept[pieces + 1]]
    darts = np.arange(2 * len(mate))
    twin, turn = twins(pieces, len(mate)), turns(mate, arrangement.direction)
    used = np.repeat(kept, 2)
    if len(around := np.flatnonzero(np.repeat(kept & (mate < 0), 2))):
        turn[around] = _next_by_angle(arrangement, around)
    following = np.where(used, turn[twin], darts)
    face = renumber(component_labels(len(darts), darts, following))
    if len(darts) > MANY_DARTS:
        face = _by_place(arrangement, face)
    size = np.bincount(face[used], minlength=face.max(initial=-1) + 1)
    return Faces(pieces, np.column_stack([face[2 * pieces], face[2 * pieces + 3]]), size, face, following)


def _by_place(a: Arrangement, face: Ints) -> Ints:
    """Number the faces along a Z-curve. The matching then finds neighbours close in memory, and is faster."""
    code = np.zeros(face.max() + 1, np.int64)
    for axis in (0, 1):
        middle = np.bincount(face, np.repeat(a.points[a.crossing, axis], 2)) / np.bincount(face)
        cell = ((middle - middle.min()) / (np.ptp(middle) or 1) * 4095).astype(np.int64)
        for bit in range(12):
            code |= (cell >> bit & 1) << (2 * bit + axis)
    number = np.empty(len(code), np.intp)
    number[np.argsort(code, kind="stable")] = np.arange(len(code))
    return number[face]


def _next_by_angle(a: Arrangement, darts: Ints) -> Ints:
    """The next dart anticlockwise. Edges that run together keep to their own side of one another."""
    passage = darts // 2
    heading = (a.direction[passage] @ np.array([1, 1j])) * (1 - 2 * (darts % 2))
    angle = np.angle(heading * np.exp(1j))  # turned so that no common direction lies where the angle jumps
    order = np.lexsort((angle + 1e-7 * np.sign(angle) * a.edge[passage] / a.edges, a.crossing[passage]))
    first = offsets(np.unique(a.crossing[passage], return_counts=True)[1])
    onward = np.arange(len(darts)) + 1
    onward[first[1:] - 1] = first[:-1]
    return darts[order[onward]][np.argsort(order)]


def rings(arrangement: Arrangement, faces: Faces) -> Bools:
    """The faces that would be cyclic overlaps with a switch on every side. In a stacking two sides have none."""
    a, proper = arrangement, faces.sides[:, 0] != faces.sides[:, 1]
    proper &= (a.edge != a.edge[a.mate])[faces.pieces]
    proper &= (a.edge != a.edge[a.mate])[faces.pieces + 1]
    return (np.bincount(faces.sides[proper].ravel(), minlength=len(faces.size)) == faces.size) & (faces.size > 0)
