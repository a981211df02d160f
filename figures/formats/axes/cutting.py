"""How a path with gaps is painted, under a clip or in pieces, and the renderer that sees to it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.transforms import Transform

from ...document import Edit, Stretch
from ...page import Page, Shape, Subpath
from ...places import length_to, straight
from .clipping import Clipped, clipped
from .paths import path_of
from .recording import Painted, page_transform
from .shapes import Origin
from .solid_arrows import cut_body


class Remains(NamedTuple):
    """Of one call, on the page."""

    area: Path | None  # to fill and hatch
    strokes: list[tuple[Path, float | None]]  # each with where along the original it starts; None if it is solid
    snaps: bool  # matplotlib would have moved the original onto the pixel grid


Cuts = dict[tuple[int, int], dict[int, Clipped | Remains]]  # by an artist's key, and then by the number of its call


def cuts_of(page: Page, edit: Edit) -> Cuts:
    found: Cuts = defaultdict(dict)
    for number, holes in edit.holes.items():
        shape = page.shapes[number]
        found[shape.source.painted.key][shape.source.call] = clipped(page, shape, holes)
    for number, stretches in edit.cuts.items():
        shape = page.shapes[number]
        found[shape.source.painted.key][shape.source.call] = _remains(shape, stretches)
    return dict(found)


def _remains(shape: Shape, stretches: Sequence[Stretch]) -> Remains:
    source: Origin = shape.source
    call = source.painted.calls[source.call]
    if source.body is not None:
        body = cut_body(source.body, shape, stretches, call.pen.width if call.pen else 0.0)
        return Remains(body, [(body, 0.0)], False)

    pieces = [Subpath(each.route, each.whole and shape.subpaths[each.subpath].closed) for each in stretches]
    heads = [] if source.head is None else [Subpath(source.head)]
    if shape.pen and shape.pen.dash:  # a dash pattern starts afresh with each piece, unless it is told its phase
        before = length_to(shape.subpaths[0].route, 1) if source.halved else 0.0
        phases = [
            None if each.solid else before * each.subpath + length_to(shape.subpaths[each.subpath].route, each.start)
            for each in stretches
        ]
        strokes = [(path_of([piece]), phase) for piece, phase in zip(pieces + heads, [*phases, 0.0], strict=False)]
    else:  # antialiasing makes a retraced stroke bolder, and it must still match those that are not cut
        strokes = [(path_of(pieces * (1 + source.retraced) + heads), 0.0)]

    cubics = np.concatenate([route for route, _ in (*shape.subpaths, *heads)])
    level = straight(cubics).all() and np.abs(cubics[:, 3] - cubics[:, 0]).min(axis=1).max() < 1e-4
    curved = call.path.codes is not None and np.isin(call.path.codes, (Path.CURVE3, Path.CURVE4)).any()
    # Some viewers show a fill of no area as a hairline, which would close the gaps.
    flat = len(cubics) == 1 and straight(cubics).all()
    area = path_of(heads) if heads else None if flat or (call.fill and not shape.fill) else path_of(shape.subpaths)
    return Remains(area, strokes, bool(level and not curved))


class Cutter:
    """Stands in for the renderer while one artist draws, and counts its paths as the recorder did."""

    _iter_collection = RendererBase._iter_collection  # type: ignore[attr-defined]
    _iter_collection_raw_paths = RendererBase._iter_collection_raw_paths  # type: ignore[attr-defined]
    draw_path_collection = RendererBase.draw_path_collection

    def __init__(self, renderer: Any, ax: Any, painted: Painted, remains: Mapping[int, Clipped | Remains]) -> None:
        numbers = iter(range(len(painted.calls)))
        vars(self).update(renderer=renderer, ax=ax, painted=painted, remains=remains, numbers=numbers)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.renderer, name)

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(self.renderer, name, value)

    def draw_markers(self, *args: Any, **keywords: Any) -> None:
        if isinstance(self.painted.artist, Line2D):
            self.renderer.draw_markers(*args, **keywords)
        else:  # a collection of one path
            RendererBase.draw_markers(self, *args, **keywords)  # type: ignore[arg-type]

    def draw_path(self, gc: Any, path: Path, transform: Transform, rgbFace: Any = None) -> None:
        remains = self.remains.get(next(self.numbers, -1))
        if remains is None:
            self.renderer.draw_path(gc, path, transform, rgbFace)
            return
        to_display = page_transform(self.ax).inverted()
        if isinstance(remains, Clipped):
            remains.draw(self.renderer, to_display, gc, path, transform, rgbFace)
            return
        width, hatch, snap, (offset, dashes) = gc.get_linewidth(), gc.get_hatch(), gc.get_snap(), gc.get_dashes()
        gc.set_snap(snap if snap or remains.snaps else False)
        if remains.area and (rgbFace is not None or hatch):
            gc.set_linewidth(0)
            self.renderer.draw_path(gc, remains.area, to_display, rgbFace)
            gc.set_linewidth(width)
        gc.set_hatch(None)
        for piece, phase in remains.strokes:
            if phase is None:
                gc.set_dashes(0, None)
            elif dashes is not None and len(dashes):
                gc.set_dashes((offset + phase) % (sum(dashes) * (1 + len(dashes) % 2)), dashes)
            if len(piece) and width:
                self.renderer.draw_path(gc, piece, to_display, None)
        gc.set_dashes(offset, dashes)
        gc.set_hatch(hatch)
        gc.set_snap(snap)
