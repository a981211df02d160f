"""Knowing a figure again after its document has been revised.

Moving or scaling a figure leaves its lines where they were in its frame. Other labels shorten the lines and push the
vertices apart, but keep the graph. An edge more or less leaves all the others in place. A figure that differs in any
further way is another figure.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, norm
from ...figures.graphs.likeness import Frame, courses_of, nearest, overlay_shift
from .figures import Figure

# How far a line may stray, in shares of the frame: by rounding, in a figure with other edges, and with other labels.
SAME, IN_PLACE, PUSHED = 0.004, 0.04, 0.3
STRETCH = 0.25  # what it counts for that the frame's proportions differ by a factor of e
END_SHIFT = 0.25  # the weight of a line that ends elsewhere at the same vertex
KEPT_SHARE = 0.75  # of its lines, a figure with other edges keeps at least so many
MOST_PAIRS = 4_000_000  # of lines; a larger figure is known again only if it is the same


class Outline(NamedTuple):
    """The strokes of a figure that could be its edges, whatever the options say. Labels and vertices have no part."""

    frame: Frame
    courses: Floats  # (lines, 3, 2), in shares of the frame
    ends: Ints  # (lines, 2): places in `vertices`, or -1
    vertices: Floats  # their centres, in shares of the frame

    @property
    def centred(self) -> Floats:
        """The courses as they would run from centre to centre."""
        return _centred(self.courses, self.ends, self.vertices)


class Likeness(NamedTuple):
    partner: Ints  # for each of the old lines the new one, or -1
    frame: Frame  # the old figure's, as it lies on the new page
    stray: float
    changed: int = 0  # how many lines have come or gone

    @property
    def distance(self) -> float:
        return self.changed + self.stray


def visible_strokes(figure: Figure) -> Bools:
    """Those of a figure that are no part of another stroke."""
    current = figure.strokes.current
    return figure.members & (current == np.arange(len(current)))


def lines_of(figure: Figure) -> Ints:
    """The numbers of the strokes in its outline."""
    visible = visible_strokes(figure)
    proposed = visible & (figure.strokes.is_edge | figure.strokes.if_taken)
    return np.flatnonzero(proposed if proposed.any() else visible)


def outline_of(figure: Figure, lines: Ints) -> Outline:
    strokes = figure.strokes
    courses, ends = courses_of(strokes, lines), np.array([strokes.strokes[line].vertices for line in lines])
    used = np.unique(ends[ends >= 0])
    ends, centres = np.where(ends >= 0, np.searchsorted(used, ends), -1), strokes.vertices.centre[used].reshape(-1, 2)
    frame = Frame.round(_centred(courses, ends, centres))
    return Outline(frame, frame.shares(courses), ends, frame.shares(centres))


def _centred(courses: Floats, ends: Ints, vertices: Floats) -> Floats:
    shift = np.zeros_like(courses)
    line, side = np.nonzero(ends >= 0)
    shift[line, 2 * side] = vertices[ends[line, side]] - courses[line, 2 * side]
    shift[:, 1] = shift[:, ::2].mean(axis=1)
    return courses + shift


def sameness(old: Outline, new: Outline) -> Likeness | None:
    """For a figure that has only been moved or scaled."""
    if len(old.courses) != len(new.courses) or _stretch(old.frame, new.frame) > SAME:
        return None
    if norm(old.courses - new.courses).max() <= SAME:
        return Likeness(np.arange(len(old.courses)), new.frame, 0.0)
    # Its lines may be drawn in another order. Those that lie on one another are then paired off in turn.
    there = nearest(old.courses, new.courses, SAME)[0]
    if (there < 0).any():
        return None
    twin = nearest(new.courses.round(3), new.courses.round(3), 0.0)[0]
    partner = np.empty_like(there)
    partner[np.argsort(twin[there], kind="stable")] = np.argsort(twin, kind="stable")
    return Likeness(partner, new.frame, 0.0) if np.array_equal(twin[partner], twin[there]) else None


def likeness(old: Outline, new: Outline) -> Likeness | None:
    """None if `new` cannot be a revision of `old`."""
    if same := sameness(old, new):
        return same
    fewer, more = sorted([len(old.courses), len(new.courses)])
    if fewer < KEPT_SHARE * more or fewer * more > MOST_PAIRS:
        return None
    # An edge that comes or goes may change the frame, so the figure is also tried at the size that it had.
    shift = overlay_shift(new.frame.points(new.centred), old.frame.points(old.centred))
    frames = [new.frame, *([] if shift is None else [Frame(old.frame.corner + shift, old.frame.sides)])]
    found = filter(None, (_likeness_in(frame, old, new) for frame in frames))
    return min(found, key=lambda each: each.distance, default=None)


def _likeness_in(frame: Frame, old: Outline, new: Outline) -> Likeness | None:
    from scipy.optimize import linear_sum_assignment

    courses, centred = (frame.shares(new.frame.points(each)) for each in (new.courses, new.centred))
    ways = np.array([norm(old.centred[:, None] - centred[None, :, ::way]).max(axis=2) for way in (1, -1)])
    apart = ways.min(axis=0)
    was, now = linear_sum_assignment(np.minimum(apart, 2 * PUSHED) ** 2)
    stray, backwards = apart[was, now], ways[:, was, now].argmin(axis=0) == 1
    rewired, attested = _by_vertices(old.ends[was], np.where(backwards[:, None], new.ends[now, ::-1], new.ends[now]))
    # A pair is certain if each is the other's nearest, or if other lines join the same two vertices to the graph.
    certain = ~rewired & (attested | (stray <= np.minimum(apart.min(axis=1)[was], apart.min(axis=0)[now]) + SAME))
    stretch = _stretch(old.frame, frame)
    if not (len(old.courses) == len(courses) and certain.all() and max(stray.max(), stretch) <= PUSHED):
        # Pairing every line may have displaced some, so here each goes with its nearest only.
        was, now = linear_sum_assignment(np.minimum(apart, 2 * IN_PLACE))
        stray, backwards = apart[was, now], ways[:, was, now].argmin(axis=0) == 1
        ends = np.where(backwards[:, None], new.ends[now, ::-1], new.ends[now])
        certain = (stray <= IN_PLACE) & ~_by_vertices(old.ends[was], ends)[0]
        if certain.sum() < KEPT_SHARE * max(apart.shape) or stretch > IN_PLACE:
            return None
    partner = np.full(len(old.courses), -1)
    partner[was[certain]] = now[certain]
    drawn = norm(old.courses[was] - np.where(backwards[:, None, None], courses[now, ::-1], courses[now])).max(axis=1)
    worst = max(stray[certain].max(), END_SHIFT * drawn[certain].max(), stretch)
    return Likeness(partner, frame, float(worst), sum(apart.shape) - 2 * int(certain.sum()))


def _by_vertices(old: Ints, new: Ints) -> tuple[Bools, Bools]:
    """For pairs of lines with these ends: whether one leads to another vertex, and whether others agree on both ends.

    A vertex has become the one at which most of its lines end. A label that has fallen into pieces is no other vertex.
    """
    pairs = list(zip(old.ravel().tolist(), new.ravel().tolist(), strict=True))
    votes, become = Counter(pair for pair in pairs if min(pair) >= 0), dict[int, int]()
    for (was, now), _ in votes.most_common():
        become.setdefault(was, now)
    origins = defaultdict[int, set[int]](set)
    for was, now in become.items():
        origins[now].add(was)
    rewired = [was in become and become[was] != now and now in origins for was, now in pairs]
    attested = [votes[was, now] > 1 and become[was] == now and len(origins[now]) == 1 for was, now in pairs]
    rewired_ends, attested_ends = np.array(rewired, bool), np.array(attested, bool)
    return rewired_ends[::2] | rewired_ends[1::2], attested_ends[::2] & attested_ends[1::2]


def _stretch(old: Frame, new: Frame) -> float:
    return STRETCH * abs(float(np.diff(np.log(new.sides / old.sides))[0]))
