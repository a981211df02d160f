"""Which artists of the axes can be part of a graph, and what is certain about each."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PathCollection, QuadMesh, TriMesh
from matplotlib.container import BarContainer, ErrorbarContainer, StemContainer
from matplotlib.contour import ContourSet
from matplotlib.lines import AxLine, Line2D
from matplotlib.offsetbox import AnnotationBbox
from matplotlib.patches import FancyArrowPatch, Patch
from matplotlib.quiver import Barbs, Quiver
from matplotlib.spines import Spine
from matplotlib.text import Text
from matplotlib.transforms import BlendedAffine2D, BlendedGenericTransform

from ...page import Role
from .projection import is_3d, is_dots_in_space, is_line_in_space

FIELDS = (QuadMesh, TriMesh, ContourSet)  # they colour the ground
BLENDED = (BlendedAffine2D, BlendedGenericTransform)  # data along one axis only
DEFAULT_SHRINK = 2


def is_from_igraph(artist: Artist) -> bool:
    return type(artist).__module__.startswith("igraph.")


def graph_artists(ax: Axes) -> list[Artist]:
    """All but the furniture: grid, ticks, spines, titles, legends, rules, error bars, bars, contours and fields.

    Of 3D axes, only the lines and the dots in space.
    """
    furniture: list[Any] = [ax.patch, ax.title]
    for container in ax.containers:
        if isinstance(container, ErrorbarContainer):
            furniture += [*container.lines[1], *container.lines[2]]
        elif isinstance(container, BarContainer | StemContainer):
            furniture += container.get_children()
    left_out = set(map(id, furniture))
    return [
        artist
        for artist in ax.get_children()
        if isinstance(artist, Line2D | Patch | Collection | Text | AnnotationBbox) or is_from_igraph(artist)
        if id(artist) not in left_out and not isinstance(artist, (Spine, Quiver, Barbs, *FIELDS))
        if (is_line_in_space(artist) or is_dots_in_space(artist) if is_3d(ax) else not _is_rule(artist, ax))
    ]


def _is_rule(artist: Artist, ax: Axes) -> bool:
    """What axhline, axvline and axline draw."""
    if not isinstance(artist, Line2D | LineCollection):
        return False
    if isinstance(artist, AxLine):
        return True
    transform = artist.get_transform()
    spanning = ax.get_xaxis_transform("grid"), ax.get_yaxis_transform("grid")
    return isinstance(transform, BLENDED) or any(transform is t for t in spanning)


def parts(artist: Artist) -> Iterator[Artist]:
    """igraph's artist only draws its children, and makes new ones whenever an option is set."""
    if is_from_igraph(artist):
        yield from sorted(artist.get_children(), key=lambda child: child.get_zorder())
    else:
        yield artist


def role_of(artist: Artist) -> Role | None:
    """networkx uses matplotlib's own classes, so its edges are known by the settings that it gives them."""
    if is_line_in_space(artist):
        return "edge"
    if is_from_igraph(artist):
        roles: dict[str, Role] = {"EdgeCollection": "edge", "VertexCollection": "vertex"}
        return roles.get(type(artist).__name__, "other")
    spans = isinstance(artist, Patch) and isinstance(artist.get_data_transform(), BLENDED)
    if spans or type(artist).__name__ == "FillBetweenPolyCollection":  # tints; the class is new in matplotlib 3.10
        return "other"
    if isinstance(artist, PathCollection) and len(artist.get_sizes()):
        return "vertex"
    if isinstance(artist, LineCollection):
        return "edge" if artist.get_zorder() == 1 and all(len(path) == 2 for path in artist.get_paths()) else None
    if type(artist) is FancyArrowPatch and artist.axes is not None:
        shrinks = artist.shrinkA, artist.shrinkB  # to the rims of its vertices
        return "edge" if all(isinstance(s, np.floating) or s not in (0, DEFAULT_SHRINK) for s in shrinks) else None
    return None


def names_of(artist: Artist) -> tuple[str, ...]:
    """The label and the gid. Labels that matplotlib makes up start with an underscore."""
    return tuple(str(name) for name in (artist.get_label(), artist.get_gid()) if name and str(name)[0] != "_")
