"""What `show` draws, as matplotlib artists that belong to no axes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as AxesText

from ....renderer.scene import Disc, Item, Text, walk
from .recording import page_transform

CODES = {"M": [Path.MOVETO], "L": [Path.LINETO], "C": [Path.CURVE4] * 3}
BACKING = {"boxstyle": "square,pad=0.05", "facecolor": (1, 1, 1, 0.85), "linewidth": 0}


def overlay_artists(items: Sequence[Item], numbers: Mapping[str, str] | None = None) -> Iterator[Artist]:
    """`numbers` gives the text to show in place of each; one that it lacks is left out."""
    for item in walk(items):
        if isinstance(item, Text):
            if text := item.text if numbers is None else numbers.get(item.text):
                looks: dict[str, Any] = {"color": item.colour, "size": item.size, "ha": "center", "va": "baseline"}
                yield AxesText(item.x, item.y, text, bbox=BACKING, usetex=False, **looks)
        elif item.paint.stroke:  # the rest are the numbers' backings, which follow the text here
            looks = {"fill": False, "edgecolor": item.paint.stroke, "linewidth": item.paint.width, "capstyle": "round"}
            if isinstance(item, Disc):
                yield Circle((item.x, item.y), item.radius, **looks)
            else:
                codes = [code for verb in item.outline.verbs for code in CODES[verb]]
                yield PathPatch(Path(item.outline.points, codes), joinstyle="round", **looks)


def draw_overlay(artists: Sequence[Artist], ax: Axes, renderer: Any) -> None:
    to_display = page_transform(ax).inverted()
    for artist in artists:
        artist.set_figure(ax.figure)
        artist.set_transform(to_display)
        artist.set_clip_box(ax.bbox)
        artist.draw(renderer)
