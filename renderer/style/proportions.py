"""A file's widths and sizes on the page: in proportion where that can be printed, and with a warning where not."""

from collections.abc import Sequence

import numpy as np

NOTICEABLE = 1.25  # by how much the ratio of the largest to the smallest may shrink unsaid


def squeeze_warnings(what: str, given: Sequence[float], drawn: Sequence[float], remedy: str) -> list[str]:
    """`given` is in the file's units and `drawn` in points. What has no size in either is left aside."""
    pairs = np.array([given, drawn], float)
    pairs = pairs[:, (pairs > 0).all(axis=0)]
    if not pairs.size:
        return []
    (least, thinnest), (most, thickest) = pairs.min(axis=1), pairs.max(axis=1)
    if most / least <= NOTICEABLE * thickest / thinnest:
        return []
    return [
        f"{what} that differ {most / least:.3g}-fold are drawn {thickest / thinnest:.2g}-fold, from {thinnest:.2g}pt"
        f" to {thickest:.3g}pt; {remedy}"
    ]
