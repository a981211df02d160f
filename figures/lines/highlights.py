"""A highlight is a wide, pale stroke that edges run along. It is ground, like a tinted region."""

import numpy as np

from ...drawings.arrays import Bools, Floats, unit
from .bands import sampled
from .riders import running_along
from .traces import OPAQUE, Traces

WIDER = 2.5  # than the strokes on it, at least
PROBES = (np.arange(16) + 0.5) / 16
FOLLOWED = 0.55  # the least share of it with a stroke on it; vertices may take up the rest
OFF_CENTRE = 0.25  # in its own widths: how far from its middle that stroke may run
LUMINANCE = (0.3, 0.59, 0.11)


def highlights(t: Traces) -> Bools:
    """Where the wide stroke is the darker, the two are a double line or an outlined wire, and both are the edge."""
    lines = t.stroked & ~t.filled & (t.length > 2 * t.width)
    found = np.zeros(t.count, bool)
    if not lines.any():
        return found
    strength = _strength(t)
    wide = np.flatnonzero(lines & (t.width >= WIDER * t.width[lines].min()) & (strength < strength[lines].max()))
    if not len(wide):
        return found
    points = sampled(t, wide, PROBES)
    headings = unit(sampled(t, wide, PROBES + 1e-4) - points).reshape(-1, 2)
    thin = np.flatnonzero(lines & (WIDER * t.width <= t.width[wide].max()) & (strength > strength[wide].min()))
    reach = np.repeat(OFF_CENTRE * t.width[wide], len(PROBES))
    probe, stroke = running_along(t, thin, points.reshape(-1, 2), headings, reach)
    under = wide[probe // len(PROBES)]
    on_it = (WIDER * t.width[stroke] <= t.width[under]) & (strength[stroke] > strength[under])
    on_it &= (stroke > under) | (t.pen_colour[under, 3] < OPAQUE)
    followed = np.bincount(np.unique(probe[on_it]) // len(PROBES), minlength=len(wide))
    found[wide[followed >= FOLLOWED * len(PROBES)]] = True
    return found


def _strength(t: Traces) -> Floats:
    """How much each stroke stands out from the page."""
    return np.abs((t.pen_colour[:, :3] - t.page.background[:3]) @ LUMINANCE) * t.pen_colour[:, 3]
