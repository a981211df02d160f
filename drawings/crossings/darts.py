"""Darts: the two ways out of each passage. Dart 2p leaves passage p forwards and 2p + 1 backwards."""

import numpy as np

from ..arrays import Floats, Ints, cross


def twins(pieces: Ints, passages: int) -> Ints:
    """Each dart's opposite along its piece. Where there is no piece, as at an edge's end, it is its own twin."""
    twin = np.arange(2 * passages)
    twin[2 * pieces], twin[2 * pieces + 3] = 2 * pieces + 3, 2 * pieces
    return twin


def turns(mate: Ints, direction: Floats) -> Ints:
    """The next dart anticlockwise round each crossing of two passages."""
    clockwise = cross(direction, direction[mate]) < 0
    return np.column_stack([2 * mate + clockwise, 2 * mate + ~clockwise]).ravel()
