"""PyMatching's compiled core, without the Python package round it.

That package imports networkx, matplotlib and scipy, which takes far longer than matching a dense figure does. The core
is not PyMatching's public interface, so it is used only in the versions that it has been tested with, and
`t_join.region_matcher` serves everywhere else. Both build the same graph, and so give the same matching.
"""

import importlib.machinery
import importlib.util
import runpy
import sys
from functools import cache
from pathlib import Path
from types import ModuleType

import numpy as np

from ...drawings.arrays import Ints

CORE = "pymatching._cpp_pymatching"
TESTED = ("2.3.", "2.4.")
MOST_LINKS = 100_000  # to add more, one by one, takes longer than the imports


@cache
def core() -> ModuleType | None:
    package = importlib.util.find_spec("pymatching")
    folders = list(package.submodule_search_locations or ()) if package else []
    spec = importlib.machinery.PathFinder.find_spec(CORE, folders)
    if not (spec and spec.loader and (version := Path(folders[0], "_version.py")).is_file()):
        return None
    if not runpy.run_path(str(version)).get("__version__", "").startswith(TESTED):
        return None
    if CORE not in sys.modules:
        # It can be loaded only once, so it is left where a later `import pymatching` finds it.
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        sys.modules[CORE] = module
    return sys.modules[CORE]


class CoreMatcher:
    """The two ways to decode that `pymatching.Matching` has under the same names."""

    def __init__(self, module: ModuleType, ends: Ints, weights: Ints, nodes: int) -> None:
        """In `ends`, the boundary is node -1."""
        self._graph, no_faults = module.MatchingGraph(nodes, 1), set[int]()
        for (low, high), weight in zip(np.sort(ends).tolist(), weights.astype(float).tolist(), strict=True):
            if low < 0:
                self._graph.add_boundary_edge(high, no_faults, weight, -1.0, "smallest-weight")
            else:
                self._graph.add_edge(low, high, no_faults, weight, -1.0, "smallest-weight")

    def decode_to_edges_array(self, events: np.ndarray) -> Ints:
        return self._graph.decode_to_edges_array(np.flatnonzero(events))

    def decode_to_matched_dets_array(self, events: np.ndarray) -> Ints:
        return self._graph.decode_to_matched_detection_events_array(np.flatnonzero(events))
