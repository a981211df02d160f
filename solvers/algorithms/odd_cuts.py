"""A certificate for a minimum T-join: cuts that every T-join crosses, and that share no link more than twice.

By Sebő's structure theorem there are twice as many such cuts as the join has links. Give each node the change
in the join's size when that node and a root change parity. The cuts surround the components that lie at or
below each level, taken with and without the links within the level. That is one join for each node.

In a drawing these cuts are the paper's odd polygons. A solver that is given them need only count the switches
beyond one on each, and so starts from the weaving optimum instead of having to find it again.
"""

import numpy as np

from ...drawings.arrays import Bools, Ints, component_labels
from .t_join import have_pymatching, region_matcher

FEWEST_NODES = 12


def odd_cuts(links: Ints, odd: Bools) -> list[Ints]:
    """Sets of links, each met an odd number of times by every T-join; none without PyMatching."""
    cuts: list[Ints] = []
    label = component_labels(len(odd), links[:, 0], links[:, 1])
    for component in np.unique(label[odd]) if have_pymatching() else ():
        nodes = np.flatnonzero(label == component)
        if len(nodes) >= FEWEST_NODES:
            rows = np.flatnonzero((label[links[:, 0]] == component) & (links[:, 0] != links[:, 1]))
            cuts += [rows[cut] for cut in _cuts(np.searchsorted(nodes, links[rows]), odd[nodes])]
    return cuts


def _cuts(links: Ints, odd: Bools) -> list[Ints]:
    simple = np.unique(np.sort(links, axis=1), axis=0)
    matcher, checked = region_matcher(simple, np.ones(len(simple), np.intp), len(odd))
    changed = (odd ^ np.eye(len(odd), dtype=bool))[:, checked].astype(np.uint8)
    level = np.rint(matcher.decode_batch(changed, return_weights=True)[1])
    low, high = np.sort(level[links], axis=1).T
    cuts = []
    for height in np.unique(level):
        for inside in (high <= height, (high <= height) & (low < height)):
            label = component_labels(len(odd), links[inside, 0], links[inside, 1])
            wanted = np.bincount(label[odd & (level <= height)], minlength=len(odd)) % 2 == 1
            wanted[label[~checked]] = False
            ends = label[links]
            cuts += [np.flatnonzero((ends[:, 0] == each) != (ends[:, 1] == each)) for each in np.flatnonzero(wanted)]
    return cuts
