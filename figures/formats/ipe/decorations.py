"""The frame that a group's decoration draws behind it.

A decoration is a symbol drawn round a box of 200 by 100 points. Ipe moves each of its four quarters, unscaled, to the
matching corner of the group's bounding box.
"""

from collections.abc import Sequence

import numpy as np

from ....drawings.arrays import Floats
from ....drawings.routes import evaluate
from ...page import Box, Shape, Subpath
from ...places import straight
from ..postfix_paths import affine

_MIDDLE, _SIDES = (200.0, 150.0), np.array([200.0, 100.0])
_SAMPLES = np.linspace(0, 1, 9)
ABOUT_THE_ORIGIN = affine(1, 0, 0, -1, -_MIDDLE[0], _MIDDLE[1])  # from the symbol's coordinates, with y turned down


def bounds(shapes: Sequence[Shape], boxes: Sequence[Box]) -> Floats | None:
    """The low and the high corner of what a group holds. Ipe counts no stroke's width."""
    points = [np.reshape(boxes, (-1, 2))]
    for shape in shapes:
        cubics = np.concatenate([subpath.route for subpath in shape.subpaths])
        own = evaluate(np.repeat(cubics, len(_SAMPLES), axis=0), np.tile(_SAMPLES, len(cubics)))[0]
        if shape.clip is None:
            points.append(own)
        elif not shape.clip.is_empty:
            points.append(np.clip(own, shape.clip.bounds[:2], shape.clip.bounds[2:]))
    every = np.concatenate(points)
    return np.array([every.min(axis=0), every.max(axis=0)]) if len(every) else None


def fitted(subpath: Subpath, corners: Floats) -> Subpath:
    """A subpath of a decoration that was drawn about the origin, as it lies round a box."""
    route, spread = subpath.route, (corners[1] - corners[0] - _SIDES) / 2
    moved = route + corners.mean(axis=0) + np.where(route * (1, -1) < 0, -1, 1) * (1, -1) * spread
    sides = straight(route)  # only the ends of a line are moved, so it stays one
    moved[sides] = moved[sides, :1] + np.arange(4)[:, None] / 3 * (moved[sides, 3:] - moved[sides, :1])
    return subpath._replace(route=moved)
