"""What legends and colour bars look for on the axes: collections that stand for the nodes and edges, but are empty."""

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import Collection, LineCollection

from ...renderer.board import Board
from .networkx_keywords import Keywords


def node_key(ax: Axes, board: Board, given: Keywords, scale: ScalarMappable | None) -> Collection | None:
    """Looks like the first node."""
    if not board.marks or not len(given.get("nodelist", board.marks)) or ("label" not in given and scale is None):
        return None
    paint, size = board.marks[0].paint, 2 * float(board.halves[0].max())
    marker = (
        given.each("node_shape", 1, single=lambda value: isinstance(value, tuple))[0] if "node_shape" in given else "o"
    )
    key = ax.scatter([], [], size**2, marker=marker, color=paint.fill or "none", label=given.get("label"))
    if paint.stroke:
        key.set(edgecolor=paint.stroke, linewidth=paint.width)
    return _on_scale(key, scale)


def edge_key(ax: Axes, board: Board, given: Keywords, scale: ScalarMappable | None, alone: bool) -> Collection | None:
    """Looks like the first edge. It is in the legend if the edges have a look of their own, or stand `alone`."""
    label = given.get("label") if alone or any(key in given for key in ("edge_color", "style")) else None
    if not board.pens or (label is None and scale is None):
        return None
    paint = board.pens[0].paint
    dashes = (0, [part / (paint.width or 1) for part in paint.dash]) if paint.dash else "solid"
    key = LineCollection([], colors=[paint.stroke or "none"], linewidths=paint.width, linestyles=[dashes], label=label)
    return _on_scale(ax.add_collection(key, autolim=False), scale)


def _on_scale(key: Collection, scale: ScalarMappable | None) -> Collection:
    if scale is not None:
        key.set(array=np.ma.asarray(scale.get_array()), cmap=scale.cmap, norm=scale.norm)
    return key


def offer_to_colorbar(ax: Axes, key: Collection) -> None:
    """`pyplot.colorbar()` shows the scale that was last offered on the current axes."""
    if pyplot.get_fignums() and ax in pyplot.gcf().axes and ax is pyplot.gca():
        pyplot.sci(key)
