"""matplotlib's paths as our outlines and routes."""

import numpy as np
from matplotlib.path import Path

from ...drawings.arrays import Floats
from ...drawings.routes import Route, polyline, quadratic
from ...renderer.scene import Outline


def outline_of(path: Path) -> Outline:
    verbs, points = "", list[Floats]()
    for given, code in path.iter_segments(simplify=False):
        corners = np.reshape(given, (-1, 2))
        if code == Path.CURVE3:
            corners = quadratic(points[-1], *corners)[0, 1:]
        verbs += {Path.MOVETO: "M", Path.LINETO: "L", Path.CLOSEPOLY: "Z"}.get(code, "C")
        points += [] if code == Path.CLOSEPOLY else list(corners)
    return Outline(verbs, np.array(points))


def route_of(path: Path) -> Route:
    """Of an open path in one piece."""
    verbs, points = outline_of(path)
    cubics, at = [], 0
    for verb in verbs[1:]:
        controls = points[at : at + (4 if verb == "C" else 2)]
        cubics.append(controls[None] if verb == "C" else polyline(controls))
        at += len(controls) - 1
    return np.concatenate(cubics)
