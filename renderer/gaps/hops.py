"""Hops: bridges drawn as small arcs over tunnels that stay whole."""

from typing import NamedTuple

from ...drawings.arrays import Floats, Ints
from ...drawings.routes import Route


class Hops(NamedTuple):
    """Sorted by edge, then along it."""

    edge: Ints
    span: Floats  # (hops, 2): the part of the edge that the arc replaces, within one visible stretch
    routes: list[Route]  # from the start of each span to its end
