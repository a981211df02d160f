"""The operators that take the place of one painted path: the same path under a clip, or what is left of it.

One operator may fill a path, stroke it and then clip to it. Only the stroke changes, or a taper's fill.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from ....drawings.arrays import norm
from ...document import Hole, Stretch
from ...page import Shape, Subpath
from ...places import transformed
from ..clips import enclosed
from ..postfix_paths import inverse, numerals, ring_operators, run_operators, runs
from .contents import PaintedPath
from .operations import operations
from .operators import BUILDING, CLIPPING

_FILL_ALONE = {b"B": b"f", b"b": b"f", b"B*": b"f*", b"b*": b"f*"}
_STROKE_ALONE = {b"B": b"S", b"b": b"s", b"B*": b"S", b"b*": b"s"}
_SLIVER = 0.01  # in points; a fill that is thinner on average is a line, which viewers paint as a hairline
_THUMBNAIL_PIXEL = 10.0  # in points; viewers paint the thinnest stroke a pixel wide


class _Parts(NamedTuple):
    """A painted path's operators, sorted by what they do."""

    settings: bytes  # of the graphics state, which some programs put within a path
    outline: bytes
    painting: bytes
    clipping: bytes


def with_holes(shape: Shape, holes: Sequence[Hole]) -> bytes:
    """The path as it was written, under an even-odd clip of a frame round it and the holes."""
    source: PaintedPath = shape.source
    parts, from_page = _parts(source), inverse(source.matrix)
    area = shapely.multipolygons(shapely.get_parts([hole.area for hole in holes]))
    if not area.is_valid:  # holes that overlap would cancel
        area = shapely.union_all([hole.area for hole in holes])
    rings = ring_operators(area, from_page).encode()
    outside = b"q " + _frame(shape, area).encode() + b"\n" + rings + b"\nW* n\n"
    fill = b"" if any(hole.fill for hole in holes) else _fill(shape, parts)
    if not fill:
        return _joined(parts, outside + parts.outline + parts.painting + b" Q")
    if not source.sheer:
        return _joined(parts, fill, outside + parts.outline + _STROKE_ALONE[parts.painting] + b" Q")
    # Some viewers let a fill show through its own translucent stroke and some do not. Each keeps its way only if one
    # operator still paints both, and so the holes are filled apart.
    inside = b"q " + rings + b"\nW* n\n" + fill + b" Q" if rings else b""
    return _joined(parts, inside, outside + parts.outline + parts.painting + b" Q")


def in_stretches(shape: Shape, stretches: Sequence[Stretch]) -> bytes:
    parts = _parts(shape.source)
    return _joined(parts, _fill(shape, parts), _strokes(shape, stretches).encode())


def _parts(source: PaintedPath) -> _Parts:
    original = source.content.data[source.start : source.end]
    *steps, painting = operations(original)
    settings, outline, clipping = [], [], b""
    for step in steps:
        if step.operator in CLIPPING:
            clipping = step.operator
        elif step.operator in BUILDING:
            outline.append(original[step.start : step.end])
        else:
            settings.append(original[step.start : step.end])
    return _Parts(b"".join(settings), b"".join(outline).lstrip() + b" ", painting.operator, clipping)


def _joined(parts: _Parts, *paintings: bytes) -> bytes:
    """The settings and the path's own clip outlast it, so they stand outside any `q` and `Q`."""
    clip = parts.outline + parts.clipping + b" n" if parts.clipping else b""
    return b"\n" + b"\n".join(filter(None, [parts.settings, *paintings, clip])) + b"\n"


def _frame(shape: Shape, holes: shapely.Geometry) -> str:
    """A rectangle round the holes and all that the shape can paint. Viewers are quicker with a small one."""
    source: PaintedPath = shape.source
    from_page = inverse(source.matrix)
    points = [subpath.route.reshape(-1, 2) for subpath in shape.subpaths] + [shapely.get_coordinates(holes)]
    own = transformed(np.concatenate(points), from_page)
    reach = source.reach + _THUMBNAIL_PIXEL * norm(from_page[:2, :2])
    low, high = own.min(axis=0) - reach, own.max(axis=0) + reach
    return numerals([*low, *(high - low)], max(1, 2 - int(np.log10(reach.min())))) + " re"


def _fill(shape: Shape, parts: _Parts) -> bytes:
    """The fill of a path that is also stroked, less its lines: those would show in the gaps as hairlines."""
    if parts.painting not in _FILL_ALONE or not (shape.pen and shape.fill):
        return b""
    whole = [
        Stretch(number, subpath.route, 0, len(subpath.route), True)
        for number, subpath in enumerate(shape.subpaths)
        if _has_area(subpath)
    ]
    if len(whole) == len(shape.subpaths):
        return parts.outline + _FILL_ALONE[parts.painting]
    outlines = run_operators(list(runs(shape.subpaths, whole, None)), inverse(shape.source.matrix))
    return "\n".join([*outlines, _FILL_ALONE[parts.painting].decode()]).encode() if whole else b""


def _has_area(subpath: Subpath) -> bool:
    size = float(norm(np.ptp(subpath.route, axis=(0, 1))))
    return enclosed([subpath], False).area > _SLIVER * size


def _strokes(shape: Shape, stretches: Sequence[Stretch]) -> str:
    """Stretches share one `S`, so that translucent ones do not darken each other, unless their dashes differ."""
    source: PaintedPath = shape.source
    from_page, period = inverse(source.matrix), sum(source.dash)
    kept = sorted(runs(shape.subpaths, stretches, from_page if period else None), key=lambda run: run.dashing)
    lines = []
    for (solid, distance), alike in groupby(
        zip(kept, run_operators(kept, from_page), strict=True), lambda each: each[0].dashing
    ):
        stroke = "\n".join(operators for _, operators in alike) + "\nS"
        if solid:
            stroke = f"q [] 0 d\n{stroke} Q"
        elif distance:
            stroke = f"q [{numerals(source.dash, 8)}] {numerals([(source.phase + distance) % period], 8)} d\n{stroke} Q"
        lines.append(stroke)
    return "\n".join(lines)
