"""Stretches of edges as paths on the page. Curves are split, never flattened."""

import numpy as np

from ..drawings.arrays import Floats, Ints, offsets, ranges
from ..drawings.polylines import Polylines
from ..drawings.routes import Paths, Route, blossom
from .scene import Outline


def stretches(paths: Paths, lines: Polylines, edge: Ints, low: Floats, high: Floats, start: Ints) -> list[Outline]:
    """Outline i holds the stretches `start[i]:start[i + 1]`, each from `low` to `high` along its edge."""
    first, t_first = lines.parameter_at(edge, low)
    last, t_last = lines.parameter_at(edge, high)
    counts = last - first + 1
    stretch, cubic = ranges(first, counts)
    opens = cubic == first[stretch]
    t0, t1 = np.where(opens, t_first[stretch], 0), np.where(cubic == last[stretch], t_last[stretch], 1)
    control, curved = paths.control[cubic], ~paths.straight[cubic]
    part = np.empty_like(control)
    part[:, ::3] = control[:, :1] + np.column_stack([t0, t1])[:, :, None] * (control[:, 3:] - control[:, :1])
    control, t0, t1 = control[curved], t0[curved], t1[curved]
    part[curved] = np.stack([blossom(control, *([t0] * (3 - n) + [t1] * n)) for n in range(4)], axis=1)

    used = np.column_stack([opens, curved, curved, np.ones_like(opens)])
    letters = np.column_stack([opens * ord("M"), np.where(curved, ord("C"), ord("L"))]).astype(np.uint8)
    points, verbs = part[used], letters[letters > 0].tobytes().decode()
    bounds = offsets(counts)[start]
    p, v = offsets(used.sum(axis=1))[bounds].tolist(), offsets(opens + 1)[bounds].tolist()
    return [Outline(verbs[v[i] : v[i + 1]], points[p[i] : p[i + 1]]) for i in range(len(start) - 1)]


def along(route: Route) -> Outline:
    return Outline("M" + "C" * len(route), np.vstack([route[0, 0], route[:, 1:].reshape(-1, 2)]))


def end_to_end(outlines: list[Outline]) -> Outline:
    """One path, in which each outline goes on from where the last one ends."""
    if len(outlines) == 1:
        return outlines[0]
    verbs = "M" + "".join(outline.verbs[1:] for outline in outlines)
    return Outline(verbs, np.concatenate([outlines[0].points[:1], *(outline.points[1:] for outline in outlines)]))


def seamless(outline: Outline) -> Outline:
    """A path that ends where it starts, joined there: two ends that merely meet leave a hairline or a notch."""
    verbs, points = outline
    if not (last := verbs.rindex("M")):
        return Outline(verbs + "Z", points)
    split = last + 2 * verbs.count("C", 0, last)
    return end_to_end([Outline(verbs[last:], points[split:]), Outline(verbs[:last], points[:split])])
