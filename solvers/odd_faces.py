"""MinTotalSwitches in the weaving model (Theorem 1), and its mirror image, the most switches.

The switches of any casing meet every odd face an odd number of times and every even face evenly often:
they are a T-join of the odd faces in the dual graph. So a minimum T-join is a lower bound. In a plane
arrangement without junctions or pins some casing has exactly those switches, and two-colouring finds it.
For the most switches, the pieces without one take their place. `sign` is 1 for the fewest, -1 for the most.
"""

import numpy as np

from ..drawings.arrays import Bools, Floats, Ints, component_labels
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.crossings.faces import Faces, trace_faces
from .algorithms.t_join import join_work, may_take_long, minimum_t_join, out_of_reach, t_join_bound
from .models.stacking import highest
from .scores import faults
from .search.effort import Effort
from .search.incumbent import Incumbent
from .search.long_joins import stoppable_join, sweep

SWITCH_WEIGHT, MOST_PENALTY = 128, 7
TIE_BUDGET = 20_000  # pieces; past this no switch has room to be seen anyway


def join_odd_faces(best: Incumbent, effort: Effort, sketch: bool = False) -> None:
    """Offer the T-join's casing and bound, or lesser ones if it is stopped.

    A `sketch` counts its work, and settles for counting odd faces if the effort would not last.
    """
    a, sign = best.arrangement, best.objective.sign
    faces, bridge = trace_faces(a), highest(a, a.allowed)
    odd = faces.met_oddly(faults(bridge, faces.pieces, sign))
    work = join_work(faces.sides, odd) if sketch else 0.0
    if out_of_reach(faces.sides, odd) or work > effort.left + 0.1:
        _count_odd_faces(best, faces, bridge, odd)
        return
    join = _join_or_sweep(best, faces, bridge, odd, effort)
    if join is None:
        return
    if sign > 0 and join.any() and len(join) <= TIE_BUDGET and not out_of_reach(faces.sides, odd, times=4):
        roomy = minimum_t_join(faces.sides, SWITCH_WEIGHT + crowding_penalty(a, faces.pieces), odd)
        join = roomy if roomy.sum() == join.sum() else join
    best.offer(with_faults(a, faces, bridge, join, sign))
    best.raise_bounds(least_costs(best, best.components.total(faces.pieces[join])))
    if sketch:
        effort.spend(work)


def _join_or_sweep(best: Incumbent, faces: Faces, bridge: Bools, odd: Bools, effort: Effort) -> Bools | None:
    """The T-join. If it is stopped, `best` gets what sweeps have found in the meantime."""
    if not may_take_long(faces.sides, odd):
        return stoppable_join(faces.sides, odd, effort)
    interim = Incumbent(best.components, best.objective, best.model)
    interim.offer(bridge)

    def meanwhile(waiting: Effort) -> None:
        _count_odd_faces(interim, faces, bridge, odd)
        sweep(interim, waiting)

    with effort.meter.watching(interim.progress):
        join = stoppable_join(faces.sides, odd, effort, meanwhile)
    if join is None:
        best.learn_from(interim)
    return join


def _count_odd_faces(best: Incumbent, faces: Faces, bridge: Bools, odd: Bools) -> None:
    """Each odd face needs a fault, and two share one only if they are neighbours (Lemma 3)."""
    best.offer(bridge)
    best.raise_bounds(least_costs(best, faces_per_component(best, faces, t_join_bound(faces.sides, odd))))


def faces_per_component(best: Incumbent, faces: Faces, amounts: Bools | Ints) -> Floats:
    dart = np.empty(len(amounts), np.intp)
    dart[faces.face] = np.arange(len(faces.face))
    return best.components.total(dart // 2, amounts)


def least_costs(best: Incumbent, least_faults: Floats) -> Floats:
    return least_faults - best.components.total(best.arrangement.pieces) if best.objective.maximise else least_faults


def crowding_penalty(arrangement: Arrangement, pieces: Ints) -> Ints:
    """A penalty for each halving of the room that a piece has for showing a switch."""
    at, length = arrangement.at, arrangement.length
    room = np.maximum((at[pieces + 1] - at[pieces]) / (length[pieces] + length[pieces + 1]), np.finfo(float).tiny)
    usual = np.sort(room)[len(room) // 2]
    return np.clip(np.floor(np.log2(usual) - np.log2(room) + 2.5), 0, MOST_PENALTY).astype(np.intp)


def fixed_crossings(arrangement: Arrangement) -> Bools:
    """Those that cannot simply be turned over: junctions and pinned crossings."""
    fixed = arrangement.degree > 2
    fixed[arrangement.crossing[~arrangement.allowed]] = True
    return fixed


def with_faults(arrangement: Arrangement, faces: Faces, bridge: Bools, join: Bools, sign: int) -> Bools:
    """Turn crossings over so that the faults lie on just the pieces of `join`, as far as that is possible."""
    a, pieces, count = arrangement, faces.pieces, len(arrangement.points)
    # Node 2c is "crossing c stays" and 2c + 1 is "it turns over".
    here, there = 2 * a.crossing[pieces], 2 * a.crossing[pieces + 1] + (join != faults(bridge, pieces, sign))
    stays, turns = _two_colour(count, here, there)
    if (stays == turns).any():  # not plane, or not with these junctions
        forest = _longest_forest(a, pieces)
        stays, turns = _two_colour(count, here[forest], there[forest])
    turn, region, fixed = stays > turns, np.minimum(stays, turns) // 2, fixed_crossings(a)
    if fixed.any():
        # Each region has two mirror images. A fixed crossing has four votes for the one that leaves it as it is,
        # and each piece that was cut at a junction has one for the image that puts no fault on it.
        cut = np.setdiff1d(a.pieces, pieces, assume_unique=True)
        fault = faults(bridge ^ (turn & ~fixed)[a.crossing], cut, sign)
        votes = np.bincount(region[fixed], 8 * turn[fixed] - 4, count)
        for end in (cut, cut + 1):
            free = ~fixed[a.crossing[end]]
            votes = votes + np.bincount(region[a.crossing[end[free]]], 2 * fault[free] - 1, count)
        turn = (turn ^ (votes > 0)[region]) & ~fixed
    return bridge ^ turn[a.crossing]


def _two_colour(count: int, here: Ints, there: Ints) -> Ints:
    return component_labels(2 * count, np.r_[here, here + 1], np.r_[there, there ^ 1]).reshape(-1, 2).T


def _longest_forest(a: Arrangement, pieces: Ints) -> Ints:
    """A spanning forest of the crossings. It avoids short pieces, where a doubtful order is likely to lie."""
    import rustworkx

    order = np.argsort(a.at[pieces] - a.at[pieces + 1], kind="stable")
    ends = np.sort(a.crossing[np.column_stack([pieces, pieces + 1])[order]], axis=1)
    ends, first = np.unique(ends, axis=0, return_index=True)
    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list(list(zip(*ends.T.tolist(), first.tolist(), strict=True)))
    return order[[rank for _, _, rank in rustworkx.minimum_spanning_edges(graph, float)]]
