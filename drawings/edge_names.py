"""How users name edges in pins and styles: by number, or by their two vertices."""

from collections import defaultdict
from functools import cached_property
from itertools import pairwise
from numbers import Integral

import numpy as np

from .drawing import Drawing
from .errors import InputError, plural, quote


def as_number(name: object) -> int | None:
    """A whole number, or its digits."""
    if isinstance(name, str) and name.isdecimal() and len(name) < 20:
        return int(name)
    return int(name) if isinstance(name, Integral) and not isinstance(name, bool) else None


class EdgeNames:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing

    def find(self, name: object) -> list[int]:
        """The edge with this number, or all edges from a to b for "a-b" or (a, b); failing those, all from b to a."""
        count = len(self.drawing.ends)
        if (number := as_number(name)) is not None:
            if not 0 <= number < count:
                raise InputError(f"no edge {number}; the drawing has {plural(count, 'edge')}, numbered from 0")
            return [number]
        if isinstance(name, str):  # a vertex's own name may hold a hyphen
            pairs = [(name[:cut], name[cut + 1 :]) for cut, letter in enumerate(name) if letter == "-"]
        else:
            ends = name.tolist() if isinstance(name, np.ndarray) else name
            pairs = [(str(ends[0]), str(ends[1]))] if isinstance(ends, list | tuple) and len(ends) == 2 else []
        if not pairs:
            raise InputError(f"an edge is given by its number or its two vertices, as a-b; not {quote(name)}")
        for way in (1, -1):
            if found := [edge for pair in pairs for edge in self._between.get(pair[::way], ())]:
                return sorted(set(found))
        raise InputError(f"{quote(name)} is no edge of the drawing")

    @cached_property
    def _between(self) -> dict[tuple[str, ...], list[int]]:
        ids, edges = self.drawing.ids, defaultdict[tuple[str, ...], list[int]](list)
        for edge, (source, target) in enumerate(self.drawing.ends.tolist()):
            edges[ids[source], ids[target]].append(edge)
        for edge, strand in enumerate(self.drawing.parts):  # a strand also goes by the name of any of its edges
            for source, target in pairwise(strand.vertices if len(strand.edges) > 1 else ()):
                edges[ids[source], ids[target]].append(edge)
        return edges
