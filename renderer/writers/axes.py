"""A figure as matplotlib artists.

Strokes and gaps are sized in points, while the axes may be resized or zoomed at any time. So the artists ask
for the scene whenever they are drawn.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist, allow_rasterization
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as AxesText
from matplotlib.transforms import Bbox, Transform

from ..labels.lines import FORMULA, in_pieces, maths_warnings
from ..scene import Disc, Item, Outline, Paint, Scene, Text, walk
from .axes_text import FAMILIES, with_fallbacks
from .right_to_left import from_the_left, needs_shaping

CODES = {"M": [Path.MOVETO], "L": [Path.LINETO], "C": [Path.CURVE4] * 3, "Z": [Path.CLOSEPOLY]}
SHAPES_TEXT = matplotlib.__version_info__ >= (3, 11)  # earlier ones set characters one by one from the left
STRAY = 20.0  # in points: how far outside the axes a label may lie before it goes, with its vertex out of sight

Shown = Callable[[], tuple[Scene, Transform]]  # the scene for the axes as they now are, and from its page to the screen


class CasedArtist(Artist):
    """All but the labels."""

    zorder = 2

    def __init__(self, shown: Shown) -> None:
        super().__init__()
        self._shown, self._scene = shown, Scene(0, 0, None, [])
        self._made: list[list[Artist]] = []

    def _takes(self, item: Item) -> bool:
        return not isinstance(item, Text)

    def _items(self) -> list[list[Artist]]:
        """The artists of each item, ready to draw."""
        scene, to_screen = self._shown()
        if scene is not self._scene:
            self._scene, self._made = scene, [list(_artists([i])) for i in walk(scene.groups) if self._takes(i)]
        for part in (part for item in self._made for part in item):
            part.set_figure(self.figure)
            part.set_transform(to_screen)
            part.set_clip_box(self.axes.bbox if self.axes and self.get_clip_on() else None)
        return self._made

    @allow_rasterization
    def draw(self, renderer: Any) -> None:
        if self.get_visible() and self.axes is not None:
            for part in (part for item in self._items() for part in item):
                part.draw(renderer)
        self.stale = False


class LabelArtist(CasedArtist):
    """The labels. They may reach past the axes, and tight and constrained layouts then make room for them."""

    zorder = 3

    def _takes(self, item: Item) -> bool:
        return isinstance(item, Text)

    def _items(self) -> list[list[Artist]]:
        assert self.axes is not None
        items, to_screen = super()._items(), self._shown()[1]
        near = self.axes.bbox.padded(STRAY * self.axes.figure.dpi / 72)
        spans = ([(t.x - t.width / 2, t.y), (t.x + t.width / 2, t.y)] for t in _texts(self._scene))
        return [item for item, span in zip(items, spans, strict=True) if near.overlaps(Bbox(to_screen.transform(span)))]

    def get_children(self) -> list[Artist]:
        """So that `findobj` finds the texts."""
        return [part for item in self._items() for part in item] if self.axes else []

    def get_window_extent(self, renderer: Any = None) -> Bbox:
        boxes = [part.get_window_extent(renderer) for part in self.get_children()]
        return Bbox.union(boxes) if boxes else Bbox.null()


def text_warnings(scene: Scene) -> list[str]:
    """Of what matplotlib cannot show. It reports missing glyphs itself."""
    texts = _texts(scene)
    warnings = maths_warnings(run for text in texts for run in text.runs)
    if not SHAPES_TEXT and (unshaped := [text.text for text in texts if needs_shaping(from_the_left(text.text))]):
        warnings.append(f"letters or vowel marks may be misplaced in {unshaped[0]}; matplotlib 3.11 shapes such text")
    return warnings


def _texts(scene: Scene) -> list[Text]:
    return [item for item in walk(scene.groups) if isinstance(item, Text)]


def _artists(items: Sequence[Item]) -> Iterator[Artist]:
    for item in in_pieces(walk(items)):
        if isinstance(item, Text):
            yield _text(item)
        elif isinstance(item, Disc):
            yield Circle((item.x, item.y), item.radius, **_looks(item.paint))
        else:
            yield PathPatch(_path(item.outline), **_looks(item.paint))


def _text(text: Text) -> AxesText:
    keywords: dict[str, Any] = {"color": text.colour, "fontfamily": (FAMILIES[text.font],)}
    keywords |= text.face.keywords if text.face else {}
    keywords["fontfamily"] = with_fallbacks(keywords["fontfamily"], text.text)
    maths = bool(text.source and FORMULA.search(text.source))
    if not maths and any(character in text.text for character in "$\\#%&_^{}~"):
        keywords["usetex"] = False  # or TeX would take the words for commands
    shown = text.text if SHAPES_TEXT or maths else from_the_left(text.text)
    return AxesText(text.x, text.y, shown, fontsize=text.size, ha="center", va="baseline", parse_math=maths, **keywords)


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
