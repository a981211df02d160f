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
    lines = np.flatnonzero(t.stroked & ~t.filled & (t.length > 2 * t.width))
    found = np.zeros(t.count, bool)
    if not len(wide := lines[t.width[lines] >= WIDER * t.width[lines].min(initial=np.inf)]):
        return found
    points = sampled(t, wide, PROBES)
    headings, points = unit(sampled(t, wide, PROBES + 1e-4) - points).reshape(-1, 2), points.reshape(-1, 2)
    thin = lines[WIDER * t.width[lines] <= t.width[wide].max()]
    probe, stroke = running_along(t, thin, points, headings, np.repeat(OFF_CENTRE * t.width[wide], len(PROBES)))
    under = wide[probe // len(PROBES)]
    on_it = (WIDER * t.width[stroke] <= t.width[under]) & ((stroke > under) | (t.pen_colour[under, 3] < OPAQUE))
    if not on_it.any():
        return found
    probe, stroke, under = probe[on_it], stroke[on_it], under[on_it]
    ground = t.ground(under, points[probe])
    paler = _contrast(t.pen_colour[under], ground) < _contrast(t.pen_colour[stroke], ground)
    followed = np.bincount(np.unique(probe[paler]) // len(PROBES), minlength=len(wide))
    found[wide[followed >= FOLLOWED * len(PROBES)]] = True
    return found


def _contrast(colours: Floats, grounds: Floats) -> Floats:
    return np.abs((colours[:, :3] - grounds) @ LUMINANCE) * colours[:, 3]
