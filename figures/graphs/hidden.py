"""Where edges cross in the file but not in the picture."""

from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, norm, ranges
from ...drawings.crossings.arrangement import Arrangement
from .strokes import PageStrokes
from .vertices import SHAPE, Vertices
from .viewer import Viewer

GRAZING = 6.0  # a tunnel's length; edges that cross so shallowly are a bundle until they are well apart
OUTSIZE = 3.0  # times the size of the usual vertex
COIL_TURNS, LONGEST_TURN, TURN_WIDTHS = 3, 25.0, 10.0  # a turn is at most so many points, and stroke widths more


class Hidden(NamedTuple):
    unseen: Bools  # per crossing, as is the next
    haloed: Bools  # it is cased already, with a hole or with something in the colour of the ground
    doubts: tuple[str, ...] = ()  # on those that a viewer may show elsewhere, or not at all


def hidden_crossings(a: Arrangement, strokes: PageStrokes, viewer: Viewer, widths: Floats, ends: Ints) -> Hidden:
    """Each edge has a width, and at its `ends` two vertices of the page or -1."""
    t, vertices, count = strokes.traces, strokes.vertices, len(a.points)
    spots = shapely.STRtree(shapely.points(a.points))
    lowest, highest = np.full(count, len(t.page.shapes)), np.full(count, -1)  # in the order of painting
    np.minimum.at(lowest, viewer.crossing, viewer.shape)
    np.maximum.at(highest, viewer.crossing, viewer.shape)

    unseen, haloed = np.zeros(count, bool), np.zeros(count, bool)
    crossing, vertex = _within_vertices(a, vertices, ends, spots)
    unseen[crossing[viewer.can_hide(t.shape[vertices.trace[vertex]], crossing)]] = True
    unseen[a.crossing[viewer.absent]] = True
    unseen |= ((a.points < 0) | (a.points > (t.page.width, t.page.height))).any(axis=1) & t.page.cropped

    crossing, fill = t.fills_at(a.points)
    over = (fill > lowest[crossing]) & viewer.can_hide(fill, crossing)
    unseen[crossing[over]] = True
    haloed[crossing[over & (fill < highest[crossing]) & t.blank[t.first[fill]]]] = True
    halos = np.flatnonzero(t.erasing & (t.pen_colour[:, 3] > 0.5))
    row, crossing = spots.query(t.curves[halos], "dwithin", t.pen_width[halos] / 2)
    halo = t.shape[halos[row]]
    haloed[crossing[(halo > lowest[crossing]) & viewer.can_hide(halo, crossing)]] = True

    unseen[a.crossing[_never_clear(a, widths)]] = True
    unseen[a.crossing[_coils(a, widths)]] = True
    if viewer.released:
        return Hidden(unseen | haloed, haloed)
    haloed[viewer.in_holes()] = True
    unseen |= haloed | viewer.in_no_view()
    doubtful, doubts = viewer.doubts(~unseen)
    return Hidden(unseen | doubtful, haloed, doubts)


def _within_vertices(a: Arrangement, vertices: Vertices, ends: Ints, spots: shapely.STRtree) -> tuple[Ints, Ints]:
    """Pairs of a crossing and a vertex that it lies in.

    A shape far larger than the other vertices may be a tint that an arrow ends in. It hides only its own edges.
    """
    used = np.unique(ends[np.r_[vertices.kind, -1][ends] == SHAPE])
    if not len(used):
        return used, used
    row, crossing = spots.query(vertices.area[used], "dwithin", vertices.rim[used] + 0.01)
    size = norm(vertices.sides[used])
    pair, slot = ranges(a.first[crossing], a.degree[crossing])
    foreign = (ends[a.edge[a.members[slot]]] != used[row[pair], None]).all(axis=1)
    hides = (size[row] <= OUTSIZE * np.median(size)) | (np.bincount(pair, foreign, len(row)) == 0)
    return crossing[hides], used[row[hides]]


def _never_clear(a: Arrangement, widths: Floats) -> Ints:
    """Passages at which two strokes only merge: one ends, or crosses back, before it is clear of the other."""
    lines, plain = a.drawing.polylines, np.flatnonzero(a.mate >= 0)

    def stays_close(passage: Ints, to: Floats) -> Bools:
        other = a.mate[passage]
        room = (widths[a.edge[passage]] + widths[a.edge[other]]) / 2 * np.where(a.length[passage] > GRAZING, 3, 1)
        # No stretch stays close for much longer than its angle suggests, unless the curves run together.
        way = np.abs(to - a.at[passage])
        rows = np.flatnonzero((way <= 4 * room * a.length[passage]) & (a.edge[passage] != a.edge[other]))
        for share in (1, 0.5, 0.25, 0.75):
            p, q, window = passage[rows], other[rows], 2 * way[rows] + room[rows]
            points = lines.point_at(a.edge[p], a.at[p] + share * (to[rows] - a.at[p]))
            rows = rows[lines.nearest(points, a.edge[q], a.at[q] - window, a.at[q] + window)[0] <= room[rows]]
        return np.isin(np.arange(len(passage)), rows)

    found = [plain[stays_close(plain, end)] for end in (np.zeros(len(plain)), lines.lengths[a.edge[plain]])]
    # Successive crossings of the same two edges cancel in pairs, if nothing shows between them.
    order = plain[np.argsort(a.edge[plain] * a.edges + a.edge[a.mate[plain]], kind="stable")]
    p, q = order[:-1], order[1:]
    same = (a.edge[p] == a.edge[q]) & (a.edge[a.mate[p]] == a.edge[a.mate[q]]) & (a.edge[p] < a.edge[a.mate[p]])
    p, q = p[same], q[same]
    close, cancelled = stays_close(p, a.at[q]), set[int]()
    for first, second in zip(p[close].tolist(), q[close].tolist(), strict=True):
        if first not in cancelled:
            cancelled |= {first, second}
    return np.concatenate([*found, np.array(list(cancelled), np.intp)])


def _coils(a: Arrangement, widths: Floats) -> Ints:
    """Passages at which an edge crosses itself in several small turns, as an inductor, a spring or a gluon does."""
    own = np.flatnonzero((a.mate > np.arange(len(a.mate))) & (a.edge[a.mate] == a.edge))
    turns = own[a.at[a.mate[own]] - a.at[own] <= LONGEST_TURN + TURN_WIDTHS * widths[a.edge[own]]]
    return turns[np.bincount(a.edge[turns])[a.edge[turns]] >= COIL_TURNS]
