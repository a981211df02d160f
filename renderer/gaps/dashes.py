"""Where a gap meets a dash."""

from collections.abc import Sequence

import numpy as np


def without_slivers(low: float, high: float, dash: Sequence[float], width: float) -> tuple[float, float]:
    """A dashed stretch less any sliver of a dash that a gap left at either end."""
    marks = np.cumsum([0, *dash, *dash[: len(dash) * (len(dash) % 2)]])
    for on, off in marks[:-1].reshape(-1, 2):
        least = min(0.6 * width, (off - on) / 2)
        if 0 < (rest := (off - low) % marks[-1]) < least:
            low += rest + 0.01
        if 0 < (start := (high - on) % marks[-1]) < least:
            high -= start + 0.01
    return low, max(low, high)
