"""A highlight is a wide, pale stroke that edges run along. It is ground, like a tinted region."""

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints
from .bands import sampled
from .traces import OPAQUE, Traces

WIDER = 2.5  # than the strokes on it, at least
BROAD = 4.0  # ... and this, if it could be taken for the border of a double line
PROBES = (np.arange(32) + 0.5) / 32
FOLLOWED = 0.55  # the least share of it with a stroke on it; vertices may take up the rest
STAYS = 0.9  # the share of such a stroke that lies on it, or of it under the stroke
OFF_CENTRE = 0.2  # in its own widths: how far from its middle that stroke may run
LUMINANCE = (0.3, 0.59, 0.11)


def highlights(t: Traces) -> Bools:
    """Where the wide stroke is the darker, the two are a double line or an outlined wire, and both are the edge."""
    lines = np.flatnonzero(t.stroked & ~t.filled & (t.length > 2 * t.width))
    found = np.zeros(t.count, bool)
    wide = lines[t.width[lines] >= WIDER * t.width[lines].min(initial=np.inf)]
    if not len(wide) or not np.ptp(t.pen_colour[lines], axis=0).any():
        return found
    under, stroke = _near_pairs(t, wide, lines[WIDER * t.width[lines] <= t.width[wide].max()])
    on_it = (WIDER * t.width[stroke] <= t.width[under]) & (t.length[stroke] > 2 * t.width[under])
    on_it &= (stroke > under) | (t.pen_colour[under, 3] < OPAQUE)
    if not on_it.any():
        return found
    under, stroke = under[on_it], stroke[on_it]
    ground = t.ground(under, t.point(under, 0.5))
    paler = _contrast(t.pen_colour[under], ground) < _contrast(t.pen_colour[stroke], ground)
    under, stroke = under[paler], stroke[paler]

    # A stroke counts if it stays on the highlight for most of the shorter one's length, and does not just cross it.
    probes = shapely.points(sampled(t, under, PROBES))
    covered = shapely.dwithin(probes, t.curves[stroke, None], OFF_CENTRE * t.width[under, None])
    shorter = np.minimum(t.length[stroke] / t.length[under], 1)
    follows = covered.sum(axis=1) >= np.maximum(STAYS * shorter * len(PROBES) - 1, 2)
    pair, probe = np.nonzero(covered & follows[:, None])
    followed = np.unique(under[pair] * len(PROBES) + probe) // len(PROBES)
    found = np.bincount(followed, minlength=t.count) >= FOLLOWED * len(PROBES)
    found[_outlines(t, under[follows], stroke[follows])] = False
    return found


def _outlines(t: Traces, under: Ints, stroke: Ints) -> Ints:
    """Opaque strokes that are painted just before their own core, as the pale border of a double line is.

    Such a pair may also be one highlight and its edge, if the border is broad and no other pair like it crosses it.
    """
    paired = (t.shape[stroke] == t.shape[under] + 1) & np.isclose(t.length[under], t.length[stroke])
    paired &= t.pen_colour[under, 3] >= OPAQUE
    border, core = under[paired], stroke[paired]
    one, other = border[shapely.STRtree(t.curves[border]).query(t.curves[border], "crosses")]
    crossed = np.isin(t.pen_kind[border], t.pen_kind[one[t.shape[one] != t.shape[other]]])
    return border[crossed | (t.width[border] < BROAD * t.width[core])]


def _near_pairs(t: Traces, wide: Ints, thin: Ints) -> Ints:
    """Pairs of a wide and a thin trace, of which one has its middle on the other."""
    reach = OFF_CENTRE * t.width[wide]
    pairs = np.hstack(
        [
            shapely.STRtree(t.curves[thin]).query(shapely.points(t.point(wide, 0.5)), "dwithin", reach),
            shapely.STRtree(shapely.points(t.point(thin, 0.5))).query(t.curves[wide], "dwithin", reach),
        ]
    )
    return np.unique([wide[pairs[0]], thin[pairs[1]]], axis=1)


def _contrast(colours: Floats, grounds: Floats) -> Floats:
    return np.abs((colours[:, :3] - grounds) @ LUMINANCE) * colours[:, 3]
