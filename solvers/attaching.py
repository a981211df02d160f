"""Attached ends as a demand: each crossing goes to the passage with the best claim.

Where two ends dispute a crossing, one must be cut off, and those in several disputes go first.
"""

import heapq
from collections import defaultdict
from itertools import permutations

import numpy as np

from ..drawings.arrays import Bools
from ..drawings.crossings.arrangement import Arrangement
from .models.stacking import greatest
from .near_ends import NearEnds


def attaching(a: Arrangement, near: NearEnds) -> Bools:
    """Of the allowed passages, those that may be the bridge if ends are to stay attached."""
    near = near.among(a.allowed)
    claims = near.claims(a)
    best = a.allowed & (claims == greatest(a, claims, a.allowed))
    lost = np.zeros(len(a.edge), bool)
    lost[near.passage[np.isin(near.end, _losers(a, near, best))]] = True
    return best & (~lost == greatest(a, ~lost, best))


def _losers(a: Arrangement, near: NearEnds, best: Bools) -> list[int]:
    """Ends to give up so that few are cut off. Of two that dispute only with each other, the objective may choose.

    The end with fewest rivals is kept first, which is the best choice unless the disputes form cycles.
    """
    losers = set(near.end[~best[near.passage]].tolist())
    claimants, rivals = defaultdict(list), defaultdict[int, set[int]](set)
    for passage, end in zip(near.passage.tolist(), near.end.tolist(), strict=True):
        if end not in losers:
            claimants[a.crossing[passage]].append((passage, end))
    for claims in claimants.values():
        for (p, end), (q, rival) in permutations(claims, 2):
            if p != q and end != rival:
                rivals[end].add(rival)
    pairs = {end for end, own in rivals.items() if len(own) == 1 and len(rivals[min(own)]) == 1}
    queue = sorted((len(own), end) for end, own in rivals.items() if end not in pairs)
    while queue:
        if (end := heapq.heappop(queue)[1]) in losers:
            continue
        for loser in sorted(rivals[end]):
            losers.add(loser)
            for other in rivals.pop(loser):
                rivals[other].remove(loser)
                heapq.heappush(queue, (len(rivals[other]), other))
    return sorted(losers)
