"""A figure as one matplotlib artist.

Strokes and gaps are sized in points, while the axes may be resized or zoomed at any time. So the artist asks
for a new scene whenever it is drawn at a new scale.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist, allow_rasterization
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as AxesText
from matplotlib.transforms import Affine2D, Transform

from ..compose import Figure
from ..labels.block import text_width
from ..scene import Disc, Outline, Paint, Scene, Text, walk

CODES = {"M": [Path.MOVETO], "L": [Path.LINETO], "C": [Path.CURVE4] * 3, "Z": [Path.CLOSEPOLY]}
FAMILIES = {"sans": "sans-serif", "serif": "serif", "mono": "monospace"}


class CasedArtist(Artist):
    zorder = 2

    def __init__(self, figure_at: Callable[[float], Figure], font_weight: str | int) -> None:
        """`figure_at` draws at a scale in points per data unit."""
        super().__init__()
        self._figure_at, self._font_weight, self._scale = figure_at, font_weight, 0.0
        self._parts: list[Artist] = []
        self._to_data: Transform = Affine2D()

    @allow_rasterization
    def draw(self, renderer: Any) -> None:
        if not self.get_visible() or self.axes is None:
            return
        to_screen = self.axes.transData
        scale = abs(np.linalg.det(to_screen.get_affine().get_matrix())) ** 0.5 / renderer.points_to_pixels(1)
        if scale != self._scale:
            figure = self._figure_at(scale)
            self._scale, self._parts = scale, list(_artists(figure.scene, self._font_weight))
            self._to_data = Affine2D.from_values(*figure.report["transform"]).inverted()
        for part in self._parts:
            part.set(figure=self.figure, transform=self._to_data + to_screen, clip_box=self.axes.bbox)
            part.set_clip_on(self.get_clip_on() and not isinstance(part, AxesText))
            if not isinstance(part, AxesText) or self._in_view(part):
                part.draw(renderer)
        self.stale = False

    def _in_view(self, text: AxesText) -> bool:
        """A label may reach past the axes, but goes when its vertex is zoomed out of sight."""
        assert self.axes is not None
        reach = (text_width(text.get_text(), float(text.get_fontsize())) / 2 + 20) * self.axes.figure.dpi / 72
        return self.axes.bbox.padded(reach).contains(*text.get_transform().transform(text.get_position()))


def _artists(scene: Scene, font_weight: str | int) -> Iterator[Artist]:
    for item in walk(scene.groups):
        if isinstance(item, Text):
            yield AxesText(
                item.x,
                item.y,
                item.source or item.text,
                color=item.colour,
                fontsize=item.size,
                fontweight=font_weight,
                fontfamily=FAMILIES[item.font],
                horizontalalignment="center",
                verticalalignment="baseline",
                parse_math=item.source is not None,
            )
        elif isinstance(item, Disc):
            yield Circle((item.x, item.y), item.radius, **_looks(item.paint))
        else:
            yield PathPatch(_path(item.outline), **_looks(item.paint))


def _path(outline: Outline) -> Path:
    codes = np.array([code for verb in outline.verbs for code in CODES[verb]], np.uint8)
    points = np.zeros((len(codes), 2))
    points[codes != Path.CLOSEPOLY] = outline.points
    return Path(points, codes)


def _looks(paint: Paint) -> dict[str, Any]:
    unit = paint.width if rcParams["lines.scale_dashes"] and paint.width else 1
    return {
        "facecolor": paint.fill or "none",
        "edgecolor": paint.stroke or "none",
        "linewidth": paint.width,
        "linestyle": (paint.dash_offset / unit, [part / unit for part in paint.dash]) if paint.dash else "solid",
        "capstyle": "round" if paint.round_caps else "butt",
        "joinstyle": "round",
        "snap": False,
    }
