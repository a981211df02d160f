"""What the artists of the axes would paint just now.

Each artist draws itself on a renderer that only takes notes. So units, scales, colour maps, connection styles and the
artists of other libraries need no code here.
"""

import copy
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.offsetbox import AnnotationBbox
from matplotlib.patches import FancyArrowPatch
from matplotlib.path import Path
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Affine2D, Transform

from ....drawings.arrays import Floats
from ....drawings.colours import Colour
from ...page import Box, Pen, Role
from ...places import transformed
from .artists import FIELDS, names_of, parts, role_of
from .projection import is_3d, is_line_in_space, nearness, project, view_of

# Stands for a ground that varies or is not known, so that no edge is taken to be invisible on it.
UNKNOWN_GROUND = Colour(0.37, 0.61, 0.43)


class Call(NamedTuple):
    """One path that an artist paints."""

    path: Path
    matrix: Floats  # onto the page
    pen: Pen | None
    fill: Colour | None
    clip_box: Box | None
    clip_path: Path | None  # on the page
    line: int  # counts the artist's paths; a path effect paints the same one again
    dash_offset: float
    nearness: Floats | None = None  # on 3D axes, of each of the path's points to the viewer


class Painted(NamedTuple):
    """All that one artist paints."""

    key: tuple[int, int]  # the same at every drawing: the number of the axes' child, and of this part of it
    artist: Artist
    role: Role | None
    names: tuple[str, ...]
    calls: list[Call]
    marks: list[Call]  # the markers of a line, which are never cut
    spine: Call | None  # the course of an arrow that is one filled outline


class Recorder(RendererBase):
    def __init__(self, to_page: Floats, keeps_marks_apart: bool = False) -> None:
        super().__init__()
        self.calls: list[Call] = []
        self.marks: list[Call] = []
        self._lines: dict[tuple[int, bytes], int] = {}
        self._to_page, self._keeps_marks_apart = to_page, keeps_marks_apart

    def points_to_pixels(self, points: Any) -> Any:
        return points / self._to_page[0, 0]

    def draw_text(self, *args: Any, **keywords: Any) -> None:
        pass

    draw_tex = draw_gouraud_triangles = draw_text

    def draw_path(self, gc: Any, path: Path, transform: Transform, rgbFace: Any = None) -> None:
        pen, fill, ink, box = None, None, Colour(*map(float, gc.get_rgb())), gc.get_clip_rectangle()
        if gc.get_linewidth() > 0 and ink.alpha > 0:
            dash, cap = gc.get_dashes()[1], gc.get_capstyle().replace("projecting", "square")
            pen = Pen(ink, float(gc.get_linewidth()), () if dash is None else tuple(map(float, dash)), cap)
        if rgbFace is not None and Colour(*rgbFace).alpha > 0:
            fill = Colour(*map(float, rgbFace))
            fill = fill._replace(alpha=gc.get_alpha()) if gc.get_forced_alpha() else fill
        outline, placing = gc.get_clip_path()
        if outline is not None:
            outline = outline.transformed(Affine2D(self._to_page @ placing.get_matrix()))
        box = None if box is None else page_box(box.get_points(), self._to_page)
        matrix = self._to_page @ transform.get_matrix()
        line = self._lines.setdefault((id(path), matrix.tobytes()), len(self._lines))
        self.calls.append(Call(path, matrix, pen, fill, box, outline, line, float(gc.get_dashes()[0] or 0)))

    def draw_markers(self, *args: Any, **keywords: Any) -> None:
        count = len(self.calls)
        super().draw_markers(*args, **keywords)
        if self._keeps_marks_apart:
            self.marks += self.calls[count:]
            del self.calls[count:]


def page_box(corners: Floats, to_page: Floats) -> Box:
    (x0, y0), (x1, y1) = transformed(corners, to_page).tolist()
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def page_transform(ax: Axes) -> Affine2D:
    """From display space, whose dpi may change even during a drawing, to points from the figure's top left corner."""
    figure = ax.figure.canvas.figure
    scale = 72 / figure.dpi
    return Affine2D.from_values(scale, 0, 0, -scale, 0, figure.bbox.height * scale)


@dataclass(frozen=True, eq=False)
class Recording:
    size: tuple[float, float]
    ground: Colour
    painted: list[Painted]  # from bottom to top
    texts: list[Box]
    data_to_page: Transform
    view: bytes = b""  # of 3D axes: equal as long as they have not turned, and their limits are the same

    def fingerprint(self) -> bytes:
        """Equal for recordings that would get the same gaps."""
        digest = hashlib.blake2b(repr((self.size, self.ground, self.texts)).encode())
        for each in self.painted:
            digest.update(repr((each.key, each.role)).encode())
            for call in (*each.calls, *each.marks):
                arrays = [call.path.vertices, call.matrix, call.clip_path.vertices if call.clip_path else ()]
                arrays.append(() if call.nearness is None else call.nearness)
                digest.update(b"".join(np.asarray(array).tobytes() for array in arrays))
                digest.update(hash((call.pen or (), call.fill or (), call.clip_box or ())).to_bytes(8, signed=True))
        return digest.digest()


def record(ax: Axes, artists: Sequence[Artist], renderer: Any) -> Recording:
    """Those of the `artists` that are still on the axes. The `renderer` only measures text."""
    # The axes settle their limits and their box as the first step of drawing, which is still to come.
    ax.get_xlim()
    locator: Any = ax.get_axes_locator()
    ax.apply_aspect(locator(ax, renderer) if locator else None)

    figure, to_page = ax.figure.canvas.figure, page_transform(ax)
    matrix, present = to_page.get_matrix(), set(ax.get_children())
    if is_3d(ax):
        project(ax, [each for each in artists if each in present and each.get_visible()])
    painted, texts = [], []
    for number, child in sorted(enumerate(artists), key=lambda row: row[1].get_zorder()):
        if child not in present or not child.get_visible():
            continue
        for place, part in enumerate(parts(child)):
            painters: list[Artist] = [part]
            if isinstance(part, Text | AnnotationBbox):
                painters, boxes = _lettering(part, renderer, matrix)
                texts += boxes
            names = tuple(dict.fromkeys(names_of(child) + names_of(part)))
            painted += [_painted((number, 2 * place + n), each, names, matrix) for n, each in enumerate(painters)]
    if any(each.role == "edge" for each in painted):  # then a note's arrow only points at something
        pointers = [note.arrow_patch for note in artists if isinstance(note, Annotation) and note.get_text()]
        painted = [each._replace(role="other") if each.artist in pointers else each for each in painted]
    width, height = (figure.bbox.size * matrix[0, 0]).tolist()
    data_to_page: Any = (ax.transData + to_page).frozen()
    return Recording((width, height), _ground(ax), painted, texts, data_to_page, view_of(ax))


def _painted(key: tuple[int, int], artist: Artist, names: tuple[str, ...], to_page: Floats) -> Painted:
    recorder, spine = Recorder(to_page, isinstance(artist, Line2D)), Recorder(to_page)
    artist.draw(recorder)
    if isinstance(artist, FancyArrowPatch) and hasattr(artist.get_arrowstyle(), "tail_width"):
        bare = copy.copy(artist)
        bare.set(arrowstyle="-", path_effects=[])
        bare.draw(spine)
    calls = recorder.calls
    if is_line_in_space(artist):
        depths = nearness(artist, [call.path for call in calls])
        calls = [call._replace(nearness=depth) for call, depth in zip(calls, depths, strict=True)]
    return Painted(key, artist, role_of(artist), names, calls, recorder.marks, next(iter(spine.calls), None))


def _lettering(label: Text | AnnotationBbox, renderer: Any, to_page: Floats) -> tuple[list[Artist], list[Box]]:
    """A label's arrow and frame, put in their places, and the box of its text."""
    if not label.get_visible():
        return [], []
    if isinstance(label, Text) and type(label) not in (Text, Annotation):
        label.draw(Recorder(to_page))  # networkx's edge labels find their places as they are drawn
    extent = label.get_window_extent(renderer)
    if extent.bounds == (0, 0, 1, 1):  # an annotation whose point is out of view
        return [], []
    painters = [getattr(label, "arrow_patch", None)]
    if isinstance(label, AnnotationBbox):
        extent = label.offsetbox.get_window_extent(renderer)
    elif label.get_text():
        extent = Text.get_window_extent(label, renderer)
        label.update_bbox_position_size(renderer)
        painters.append(label.get_bbox_patch())
    else:
        return [each for each in painters if each], []
    boxes = [page_box(extent.get_points(), to_page)] if np.isfinite(extent.get_points()).all() else []
    return [each for each in painters if each], boxes


def _ground(ax: Axes) -> Colour:
    if ax.images or any(isinstance(each, FIELDS) for each in ax.collections):
        return UNKNOWN_GROUND
    for patch in [ax.patch] * (ax.axison and ax.get_frame_on()) + [ax.figure.patch, ax.figure.canvas.figure.patch]:
        if patch.get_visible() and (colour := Colour(*to_rgba(patch.get_facecolor()))).alpha > 0:
            return colour if colour.alpha == 1 else UNKNOWN_GROUND
    return UNKNOWN_GROUND
