"""Total switches in a weaving with junctions or pins, exactly, by dynamic programming.

Each crossing is a variable whose values are its allowed bridges, and each piece is a cost between two of
them. Eliminating a variable leaves a table over its neighbours, which says what it costs at best. The tables
grow exponentially with the treewidth, but that of a plane graph is O(sqrt k), and far less in most published
drawings. So this settles the usual figure at once, without loading a general solver. A drawing that is
too wide can still be cut into patches: without the pieces between them, their optima add up to a bound.
"""

import heapq
import math

import numpy as np

from ...drawings.arrays import Ints, ranges
from ...drawings.crossings.arrangement import Arrangement
from ..odd_faces import crowding_penalty, least_costs
from ..scores import switches
from ..search.effort import Effort
from ..search.incumbent import Incumbent

LARGEST_TABLE = 1 << 21
DENSE = 0.9  # pieces to a passage; a large component with edges this long is too wide to be worth trying
LARGEST_PATCH = 150  # crossings
WORK_PER_CROSSING, WORK_PER_ENTRY = 1e-4, 1.5e-8


def eliminate(best: Incumbent, effort: Effort) -> None:
    """Settle every open component that is narrow enough."""
    a, sign = best.arrangement, best.objective.sign
    bridge, settled = best.bridge.copy(), np.zeros(best.components.count, bool)
    joined = np.zeros(len(bridge), bool)
    joined[a.pieces] = True
    penalty = np.zeros(len(bridge), np.intp)
    penalty[a.pieces] = crowding_penalty(a, a.pieces)
    for component in np.flatnonzero(best.open).tolist():
        if not effort.left:
            break
        passages = best.components.passages(component)
        pieces = passages[joined[passages]]
        if len(pieces) > DENSE * len(passages) and len(passages) > 2000:
            continue
        weights = sign * (penalty[pieces].sum() + 1) + penalty[pieces]  # the count first, then room for the switches
        if (chosen := _cheapest(a, passages, pieces, weights, effort)) is not None:
            bridge[passages], bridge[chosen], settled[component] = False, True, True
    if settled.any():
        best.offer(bridge)
        best.raise_bounds(np.where(settled, sign * best.components.total(switches(a, bridge)), -math.inf))


def bound_by_patches(best: Incumbent, effort: Effort) -> None:
    a, sign = best.arrangement, best.objective.sign
    crossings = np.flatnonzero(best.open[best.components.of_crossing])
    if 2 * WORK_PER_CROSSING * len(crossings) > effort.left:
        return
    least, pending = np.zeros(best.components.count), [crossings]
    while pending and effort.left:
        patch, chosen = pending.pop(), None
        if len(patch) <= LARGEST_PATCH:
            passages = np.sort(a.members[ranges(a.first[patch], a.degree[patch])[1]])
            pieces = passages[:-1][(np.diff(passages) == 1) & (np.diff(a.edge[passages]) == 0)]
            chosen = _cheapest(a, passages, pieces, np.full(len(pieces), sign), effort.at_most(0.05))
        if chosen is not None:
            least += best.components.total(
                pieces[(np.isin(pieces, chosen) != np.isin(pieces + 1, chosen)) == (sign > 0)]
            )
        elif len(patch) > 1:
            points = a.points[patch]
            pending += np.array_split(patch[np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")], 2)
    best.raise_bounds(least_costs(best, least))


def _cheapest(a: Arrangement, passages: Ints, pieces: Ints, weights: Ints, effort: Effort) -> list[int] | None:
    """The bridges that make the switches lightest, or None if the tables would be too large."""
    if WORK_PER_CROSSING * len(passages) / 2 > effort.left:
        return None
    options: dict[int, list[int]] = {}
    allowed = passages[a.allowed[passages]]
    for crossing, passage in zip(a.crossing[allowed].tolist(), allowed.tolist(), strict=True):
        options.setdefault(crossing, []).append(passage)
    links = list(zip(a.crossing[pieces].tolist(), a.crossing[pieces + 1].tolist(), strict=True))
    size = {crossing: len(bridges) for crossing, bridges in options.items()}
    effort.spend(WORK_PER_CROSSING * len(size) / 3)
    order, entries = _order(size, links)
    if order is None or WORK_PER_ENTRY * entries > effort.left:
        return None
    effort.spend(WORK_PER_CROSSING * len(size) + WORK_PER_ENTRY * entries)

    # A table's axes are its variables in the order of elimination. It waits in the bucket of the first.
    turn = {crossing: number for number, crossing in enumerate(order)}
    buckets: dict[int, list[tuple[list[int], np.ndarray]]] = {crossing: [] for crossing in options}

    def file(scope: list[int], table: np.ndarray) -> None:
        if scope := [crossing for crossing in scope if size[crossing] > 1]:
            buckets[scope[0]].append((scope, table))

    for (u, v), piece, weight in zip(links, pieces.tolist(), weights.tolist(), strict=True):
        table = weight * np.array([[(p == piece) != (q == piece + 1) for q in options[v]] for p in options[u]])
        if u == v:
            file([u], table.diagonal())
        else:
            file(*(([u, v], table) if turn[u] < turn[v] else ([v, u], table.T)))
    decisions = []
    for crossing in order:
        if tables := sorted(buckets.pop(crossing), key=lambda entry: entry[1].size):
            scope = sorted({other for axes, _ in tables for other in axes}, key=turn.__getitem__)
            total = sum(table.reshape([size[c] if c in axes else 1 for c in scope]) for axes, table in tables)
            assert isinstance(total, np.ndarray)
            decisions.append((scope, total.argmin(axis=0).astype(np.min_scalar_type(size[crossing]))))
            file(scope[1:], total.min(axis=0))
    choice = dict.fromkeys(options, 0)
    for (crossing, *others), decision in reversed(decisions):
        choice[crossing] = int(decision[tuple(choice[other] for other in others)])
    return [options[crossing][index] for crossing, index in choice.items()]


def _order(size: dict[int, int], links: list[tuple[int, int]]) -> tuple[list[int] | None, int]:
    """Always the variable that brings together the fewest new pairs of neighbours; and the entries of all tables."""
    near: dict[int, set[int]] = {crossing: set() for crossing in size}
    for u, v in links:
        if u != v and size[u] > 1 and size[v] > 1:
            near[u].add(v)
            near[v].add(u)

    def price(crossing: int) -> tuple[float, int, int]:
        others = near[crossing]
        table = size[crossing] * math.prod(size[other] for other in others)
        fill = sum(len(others - near[other]) - 1 for other in others) if table <= LARGEST_TABLE else math.inf
        return fill, table, crossing

    prices = {crossing: price(crossing) for crossing in size}
    heap, order, entries = sorted(prices.values()), [], 0
    while heap:
        _, table, crossing = entry = heapq.heappop(heap)
        if prices.get(crossing) != entry:
            continue
        if table > LARGEST_TABLE:
            return None, 0
        order.append(crossing)
        entries += table
        del prices[crossing]
        others = near.pop(crossing)
        for other in others:
            near[other] |= others
            near[other] -= {other, crossing}
        for other in others:
            prices[other] = price(other)
            heapq.heappush(heap, prices[other])
    return order, entries
