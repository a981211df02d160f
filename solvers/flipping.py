"""Another bridge at one crossing, with as few other changes as the model allows.

In a weaving nothing else changes. In a stacking, the new bridge's edge must rise above the old one's, so every chain
of "is over" from the old to the new must be broken: a minimum cut, whose far side then moves to the top in its old
order. In the realizable model the other bridges are wishes, of which the fewest are given up.
"""

import math
from collections.abc import Iterator

import numpy as np

from ..drawings.arrays import Bools, Floats, Ints
from ..drawings.crossings.arrangement import Arrangement
from .components import Components
from .models.concessions import fewest_given_up
from .models.realizable import levels, lift, margin, shares
from .models.stacking import bridge_of, flat, highest, ranks

MOST_OBSTACLES, OBSTACLE_WORK = 300, 40_000  # the latter in passages lifted
LARGEST = 3000  # passages in a component; past this one linear program takes too long for a flip
PIVOTS = 16
STEEPEST = 1e4  # each flip spreads realizable heights further, until rounding would swamp their margin of 1


def flip(
    a: Arrangement, bridge: Bools, heights: Floats, model: str, crossing: int, allowed: Bools
) -> tuple[Bools, Floats] | None:
    """New bridges and heights, or None if no other bridge goes with the `allowed` ones at the other crossings.

    At a junction the passages take turns; outside weaving, the first that needs fewest changes gets it.
    """
    members = a.members[a.first[crossing] : a.first[crossing + 1]]
    turns = np.roll(members, -int(bridge[members].argmax()))[1:]
    turns = turns[allowed[turns]] if allowed[turns].any() else turns
    if model == "realizable" and np.abs(heights).max() > STEEPEST and (afresh := lift(a, bridge).heights) is not None:
        heights = afresh
    found = []
    for passage in turns.tolist():
        wished = np.where(a.crossing == crossing, np.arange(len(bridge)) == passage, bridge)
        if model == "weaving":
            return wished, heights
        demanded = np.where(a.crossing == crossing, wished, allowed)
        ways = _restacked if model == "stacking" else _tilted
        found += [way for way in ways(a, heights, wished, demanded, passage) if demanded[way[0]].all()]
    return min(found, key=lambda way: int((way[0] & ~bridge).sum()), default=None)


def _held(a: Arrangement, demanded: Bools) -> Bools:
    """The crossings that have only one bridge to choose from."""
    return np.bincount(a.crossing, demanded) == 1


def _restacked(
    a: Arrangement, heights: Floats, wished: Bools, demanded: Bools, passage: int
) -> Iterator[tuple[Bools, Floats]]:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    # Nodes are the edges, the crossings and a source. An edge leads to each crossing where it is the bridge, at a
    # price of 1, and that leads on to its tunnels' edges. The source leads to the edges that are to be overtaken.
    count, here = len(a.points), a.crossing == a.crossing[passage]
    node, source, sink, dear = a.edges + a.crossing, a.edges + count, a.edge[passage], count + 1
    tail = np.where(here, source, np.where(wished, a.edge, node))
    head = np.where(wished & ~here, node, a.edge)
    price = np.where(wished & ~here & ~_held(a, demanded)[a.crossing], 1, dear)
    arcs = ~(here & (a.edge == sink))
    ends = tail[arcs].astype(np.int32), head[arcs].astype(np.int32)
    graph = csr_array((price[arcs].astype(np.int32), ends), shape=(source + 1, source + 1))
    room = graph - maximum_flow(graph, source, int(sink)).flow
    rises = np.zeros(source + 1, bool)
    rises[breadth_first_order((room > 0).T.tocsr(), sink, return_predecessors=False)] = True
    rank = ranks(ranks(heights[:, 0]) + a.edges * rises[: a.edges])
    yield highest(a, 2 * rank[a.edge] + wished), flat(rank)


def _tilted(
    a: Arrangement, heights: Floats, wished: Bools, demanded: Bools, passage: int
) -> Iterator[tuple[Bools, Floats]]:
    """Quick ways that move a single edge, and then the best way, if the search for it ends in time."""
    quick = [way for way in _pivoted(a, heights, passage) if demanded[way[0]].all()]
    yield from quick
    components, held = Components(a), _held(a, demanded)
    own = components.passages(components.of_passage[passage])
    if any(len(own) > LARGEST or np.array_equal(bridge, wished) for bridge, _ in quick):
        return

    def obstacle(given_up: Bools) -> Ints | None:
        lifted = lift(a, wished, own[~given_up[a.crossing[own]]])
        crossings = np.unique(a.crossing[lifted.over])
        return crossings[~held[crossings]] if lifted.heights is None else None

    tries = min(MOST_OBSTACLES, OBSTACLE_WORK / len(own)) if quick else math.inf
    if (given_up := fewest_given_up(obstacle, len(a.points), tries)) is None:
        return
    lifted = lift(a, wished, own[~given_up[a.crossing[own]]]).heights
    assert lifted is not None
    lifted += np.random.default_rng(0).random(lifted.shape) / 2  # parts level edges, by less than the margin
    heights = np.where((components.of_edge == components.of_passage[passage])[:, None], lifted, heights)
    if margin(a, bridge := highest(a, levels(a, heights)), heights):
        yield bridge, heights


def _pivoted(a: Arrangement, heights: Floats, passage: int) -> Iterator[tuple[Bools, Floats]]:
    """Raise the passage's edge, or lower the bridge's, just far enough: level, or by turning it about some point."""
    level, share = levels(a, heights), shares(a)
    top = int(bridge_of(a, highest(a, level))[passage])
    for moved, sign in ((passage, 1), (top, -1)):
        for pivot in (math.inf, *np.linspace(0, 1, PIVOTS).tolist()):
            if abs(share[moved] - pivot) < 1e-3:
                continue
            # What each end moves by, for the passage to move by 1.
            pace = np.ones(2) if pivot == math.inf else (np.array([0, 1]) - pivot) / (share[moved] - pivot)
            tilted = heights.copy()
            tilted[a.edge[moved]] += sign * pace * (level[top] - level[passage] + 0.01)
            if margin(a, bridge := highest(a, levels(a, tilted)), tilted):
                yield bridge, tilted
