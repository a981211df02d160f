"""3D axes: which of their artists are lines, and how near the viewer each point of those is."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.lines import Line2D
from matplotlib.path import Path

from ....drawings.arrays import Floats


def is_3d(ax: Axes) -> bool:
    return hasattr(ax, "get_proj")


def is_line_in_space(artist: Artist) -> bool:
    """Line3D and Line3DCollection. Importing them by name would load all of mplot3d for flat axes too."""
    return hasattr(artist, "get_data_3d") or (isinstance(artist, LineCollection) and hasattr(artist, "_segments3d"))


def is_dots_in_space(artist: Artist) -> bool:
    return isinstance(artist, PathCollection) and hasattr(artist, "do_3d_projection")


def project(ax: Any, artists: list[Artist]) -> None:
    """Bring the artists' flat paths up to date with the view, which the axes do only once they are being drawn."""
    ax.M = ax.get_proj()
    ax.invM = np.linalg.inv(ax.M)
    for artist in artists:
        if hasattr(artist, "do_3d_projection"):
            artist.do_3d_projection()


def view_of(ax: Any) -> bytes:
    return ax.get_proj().tobytes() if is_3d(ax) else b""


def nearness(artist: Any, paths: list[Path]) -> list[Floats | None]:
    """For each of the paths that a line in space has painted, at each of its points; None if they are not its own.

    It is measured after the projection, so even in perspective it runs linearly between the points on the page.
    """
    if isinstance(artist, Line2D):
        lines = [np.ma.column_stack(artist.get_data_3d())] * len(paths)  # type: ignore[attr-defined]
    else:
        own = {id(path): line for path, line in zip(artist.get_paths(), artist._segments3d, strict=False)}
        lines = [own.get(id(path), ()) for path in paths]
    pairs = zip(lines, paths, strict=True)
    return [_projected(artist.axes, line) if len(line) == len(path) > 0 else None for line, path in pairs]


def _projected(ax: Any, line: Any) -> Floats:
    from mpl_toolkits.mplot3d import proj3d

    x, y, z = np.ma.asarray(line, float).filled(np.nan).T
    with np.errstate(all="ignore"):
        if hasattr(proj3d, "_scale_proj_transform"):  # since matplotlib 3.11 a scale may be logarithmic
            x, y, z = (axis.get_transform().transform(v) for axis, v in ((ax.xaxis, x), (ax.yaxis, y), (ax.zaxis, z)))
        far, weight = ax.M[2:] @ np.array([x, y, z, np.ones_like(x)])
        return -far / weight
