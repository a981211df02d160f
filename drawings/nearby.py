"""Pairs of boxes that meet, in batches of bounded memory."""

from collections.abc import Iterator

import numpy as np
import shapely

from . import limits
from .arrays import Floats, Ints
from .errors import InputError

BATCH = 1 << 16  # pairs; small enough that the arrays made from them stay in cache
WORST_QUERY = 30_000_000  # pairs that one query returns if every box meets every other


def boxes(a: Floats, b: Floats, pad: Floats | float) -> np.ndarray:
    """Geometries whose bounds are those of the segments a-b, grown by `pad`."""
    grow = np.asarray(pad)[..., None]
    return shapely.linestrings(np.stack([np.minimum(a, b) - grow, np.maximum(a, b) + grow], axis=1))


def meeting(queries: np.ndarray, tree: shapely.STRtree) -> Iterator[tuple[Ints, Ints]]:
    """Batches of (query, tree item) whose boxes meet."""
    stride, seen = max(16, WORST_QUERY // max(1, len(tree))), 0
    held: list[Ints] = []
    count = 0
    for first in range(0, len(queries), stride):
        pairs = tree.query(queries[first : first + stride])
        pairs[0] += first
        held.append(pairs)
        count, seen = count + pairs.shape[1], seen + pairs.shape[1]
        if seen > 2 * limits.NEAR_PAIRS:
            raise InputError(f"more than {limits.NEAR_PAIRS:,} pairs of segments lie close, which is the limit")
        if count >= BATCH or first + stride >= len(queries):
            pairs = np.concatenate(held, axis=1)
            for low in range(0, count, BATCH):
                yield pairs[0, low : low + BATCH], pairs[1, low : low + BATCH]
            held, count = [], 0
