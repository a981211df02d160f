"""The shapes that CSS can give `clip-path`: inset, circle, ellipse and polygon."""

import re

import numpy as np
import shapely

from ....drawings.routes import polyline
from ...page import Box, Subpath
from ..clips import enclosed
from .basic_shapes import diagonal
from .painter import FAR
from .transforms import origin
from .values import FontSizes, length

_SHAPE = re.compile(r"(?:[a-z]+-box\s+)?(inset|circle|ellipse|polygon)\(([^()]*)\)(?:\s+[a-z]+-box)?")


def css_shape(text: str, box: Box, font: FontSizes) -> shapely.Geometry | None:
    """In user space, laid out in `box`. None for any other shape."""
    if not (found := _SHAPE.fullmatch(text.strip())):
        return None
    kind, arguments = found.groups()
    size = box[2] - box[0], box[3] - box[1]
    if kind == "inset":
        words = arguments.partition("round")[0].split()  # round corners take little away
        if not 1 <= len(words) <= 4:
            return None
        # As with margins, a missing side is like the one opposite.
        sides = _lengths((words + words[1:2] if len(words) == 3 else words * 4)[:4], size[::-1], font)
        if not sides:
            return None
        left, top, right, bottom = box[0] + sides[3], box[1] + sides[0], box[2] - sides[1], box[3] - sides[2]
        return shapely.box(left, top, max(left, right), max(top, bottom))
    if kind == "polygon":
        values = _lengths(re.sub("evenodd|nonzero|,", " ", arguments).split(), size, font)
        if len(values) < 6 or len(values) % 2:
            return None
        return enclosed([Subpath(polyline(np.reshape(values, (-1, 2)) + box[:2]))], "evenodd" in arguments)
    radii, _, place = arguments.partition("at ")
    if len(place.split()) > 2:
        return None
    x, y = origin(place, box, font)
    nearest = [min(x - box[0], box[2] - x), min(y - box[1], box[3] - y)]
    if kind == "circle":
        reach = 2 * (_lengths(radii.split(), (diagonal(size),) * 2, font) if radii.strip() else [min(nearest)])
    else:
        reach = _lengths(radii.split(), size, font) if radii.strip() else nearest
    return shapely.transform(shapely.Point(0, 0).buffer(1), lambda z: z * reach + (x, y)) if len(reach) == 2 else None


def _lengths(words: list[str], wholes: tuple[float, ...], font: FontSizes) -> list[float]:
    """Percentages are of the two wholes in turn. Empty if any word is no length."""
    values = [length(word, wholes[n % 2], font) for n, word in enumerate(words)]
    return [value or 0.0 for value in values] if all(value is not None and abs(value) < FAR for value in values) else []
