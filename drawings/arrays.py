"""Array types and the few array idioms that numpy lacks."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(a: Floats) -> Floats:
    return np.hypot(a[..., 0], a[..., 1])


def unit(a: Floats) -> Floats:
    """Vectors scaled to length 1; zero vectors stay zero."""
    length = norm(a)
    return a / np.where(length > 0, length, 1)[..., None]


def offsets(counts: Ints) -> Ints:
    """Where each of several runs starts when they are laid end to end, then their total length."""
    return np.concatenate([[0], np.cumsum(counts)]).astype(np.intp)


def starts(owner: Ints, owners: int) -> Ints:
    """`offsets` of the runs that items make when sorted by their owner."""
    return offsets(np.bincount(owner, minlength=owners))


def ranges(first: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """Every `range(first[i], first[i] + counts[i])` end to end, as (i, value)."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - offsets(counts)[:-1])[owner]


def component_labels(size: int, a: Ints, b: Ints) -> Ints:
    """For each node of the graph with edges (a[i], b[i]), the smallest node connected to it.

    Roots hook onto smaller roots and paths are then halved. This spares ordinary figures the import of
    scipy, which would take longer than solving them.
    """
    label = np.arange(size)
    while len(a):
        np.minimum.at(label, np.maximum(a, b), np.minimum(a, b))
        while not np.array_equal(above := label[label], label):
            label = above
        a, b = label[a], label[b]
        apart = a != b
        a, b = a[apart], b[apart]
    return label


def renumber(label: Ints) -> Ints:
    """Labels from `component_labels` as 0, 1, 2, ... in the same order."""
    return (np.cumsum(label == np.arange(len(label))) - 1)[label]
