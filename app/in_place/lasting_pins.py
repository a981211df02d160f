"""Pins that outlast a revision: which record is for which figure, and what it then says of its crossings.

A record is for every figure that is the same as the one that it describes, wherever that lies and however large it is.
One that finds none goes to a revised figure, if each is clearly the other's closest. A pin goes only to a crossing of
the same two edges, near where it was.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import permutations
from typing import Any, NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Ints, unit
from ...drawings.errors import plural, some
from ...figures.graphs.likeness import courses_of, nearest
from ..options.figure_names import FigureName
from .figures import Figure
from .pin_records import Record, Sighting, layout_of, read_records
from .revisions import IN_PLACE, SAME, Likeness, Outline, likeness, lines_of, outline_of, sameness, visible_strokes

CLEARLY = 2  # a figure is clearly the closest if the next one strays so many times as far
SLIDING = 0.15  # in shares of the frame: how much further than its edges a crossing may move
SAME_WAY = 0.7  # the cosine within which an edge that crosses itself runs as it did
SAME_SIZE, SAME_SPOT = 0.01, 1.0  # as a share, and in points

TAKEN, LEFT = "the pins take it", "the pins leave it"


class Fit(NamedTuple):
    """A record on a figure."""

    record: Record
    likeness: Likeness
    toggled: Bools  # per stroke
    pinned: list[int]  # the crossings that have the author's own pins
    lost: int  # how many of those pins and toggled strokes match nothing


class _Pin(NamedTuple):
    """Where several come to one crossing, the least counts."""

    is_incidental: bool
    apart: float
    row: int  # in the record's bridges
    passage: int


class LastingPins:
    def __init__(self, sources: Sequence[tuple[str, Any]]) -> None:
        self.records = [record for name, data in sources for record in read_records(name, data)]
        self.fits: dict[FigureName, Fit] = {}
        self._unclaimed: dict[FigureName, tuple[Outline, Sighting]] = {}
        self._revised: dict[FigureName, tuple[Record, Likeness]] = {}

    def apply(self, figure: Figure) -> None:
        """Give a figure the fate, the edges and the pins of the record that is for it, if one is."""
        if not self.records or not len(lines := lines_of(figure)):
            return
        outline = outline_of(figure, lines)
        here = Sighting(figure.name, outline.frame, layout_of(figure.strokes.page))
        alike = [each for each in self.records if len(each.outline.ends) == len(lines)]
        alike.sort(key=partial(_remoteness, here))
        same = ((record, found) for record in alike if (found := sameness(record.outline, outline)))
        if match := self._revised.get(figure.name) or next(same, None):
            self.fits[figure.name] = _imposed(*match, figure, lines)
        else:
            self._unclaimed[figure.name] = outline, here

    def move_to_closest(self) -> bool:
        """After the last page, find revised figures for the records that are left. If any has one, apply them again."""
        unclaimed, self._unclaimed = self._unclaimed, {}
        uses = Counter(fit.record for fit in self.fits.values())
        if not any(record.decides and uses[record] < len(record.seen) for record in self.records):
            return False
        alike = {
            name: {record: found for record in self.records if (found := likeness(record.outline, outline))}
            for name, (outline, _) in unclaimed.items()
        }
        for name, own in ((name, own) for name, own in alike.items() if own):
            outline, here = unclaimed[name]
            closest = min(own, key=lambda record: own[record].distance)
            limit = own[closest].changed + CLEARLY * own[closest].stray + SAME
            records = [record for record in own if own[record].distance <= limit]
            figures = [other for other in alike if closest in alike[other] and alike[other][closest].distance <= limit]
            # Copies are no rivals.
            if all(sameness(closest.outline, record.outline) for record in records) and all(
                sameness(outline, unclaimed[other][0]) for other in figures
            ):
                record = min(records, key=partial(_remoteness, here))
                # Of several copies, one may have been given other labels.
                if not uses[record] or (uses[record] < len(record.seen) and not own[record].changed):
                    self._revised[name] = record, own[record]
        return any(record.decides for record, _ in self._revised.values())

    def absent(self) -> list[Record]:
        """The records whose figures were not found."""
        used = {fit.record for fit in self.fits.values()}
        return [record for record in self.records if record not in used]

    def missed(self, page: int | None) -> list[Record]:
        """Those of them that hold a decision which no overlay or copy keeps. With one `page`, those of that page."""
        kept = defaultdict[object, int](lambda: -1)
        for fit in self.fits.values():
            kin = fit.record.data.get("kin", fit.record)
            kept[kin] = max(kept[kin], fit.record.own_pins)
        return [
            record
            for record in self.absent()
            if record.decides and kept[record.data.get("kin", record)] < record.own_pins
            if page is None or any(each.name.page == page for each in record.seen)
        ]

    def warnings(self, page: int | None) -> list[str]:
        """One for all that was lost."""
        missed, partly = self.missed(page), {fit.record: (name, fit) for name, fit in self.fits.items() if fit.lost}
        parts = [f"those for what was figure {some(each.seen[0].name for each in missed)}"] if missed else []
        if partly:
            names = [name for name, _ in partly.values()]
            count = max if len({each.data.get("kin", each) for each in partly}) == 1 else sum
            parts.append(f"{plural(count(fit.lost for _, fit in partly.values()), 'pin')} in figure {some(names)}")
        sources = some(dict.fromkeys(record.source for record in (*missed, *partly)))
        return [f"{sources}: some pins match nothing any more, and were not used: {'; '.join(parts)}"] if parts else []


def _remoteness(here: Sighting, record: Record) -> tuple[float, ...]:
    """Of the records for several copies, each takes the one with its size, its page, its place and last its name."""
    name, frame, layout = here

    def from_here(then: Sighting) -> tuple[float, ...]:
        resized = abs(math.log(frame.sides.max() / then.frame.sides.max())) > SAME_SIZE
        moved = math.dist(frame.corner, then.frame.corner) > SAME_SPOT
        return resized, layout != then.layout, moved, abs(name.page - then.name.page), name.number != then.name.number

    return min(map(from_here, record.seen))


def _imposed(record: Record, found: Likeness, figure: Figure, lines: Ints) -> Fit:
    """--take and --leave outrank a record. So do --only and --ignore, except for the strokes that were toggled."""
    stroke = _strokes_today(record, found, figure, lines)

    def flags(places: Ints) -> Bools:
        return np.isin(np.arange(len(figure.members)), stroke[places])

    toggled, lost = flags(record.toggled), int((stroke[record.toggled] < 0).sum())
    if figure.ordered and figure.fate == "left":
        return Fit(record, found, toggled, [], 0)
    if record.cased is False and not (figure.ordered and figure.request.take):
        figure.decide("left", LEFT)
        figure.ordered = True
    elif record.cased and not figure.ordered:
        figure.order(TAKEN)
        figure.choose(figure.chosen | figure.strokes.if_taken)
    elif record.bridges and not figure.ordered:
        figure.order(figure.reason if figure.fate == "cased" else TAKEN)
    if record.edges is not None:
        edges, known = flags(record.edges), flags(np.arange(len(stroke)))
        unless_toggled = (edges | (figure.chosen & (~known | bool(figure.request.only)))) & ~figure.barred
        chosen = np.where(toggled, edges, unless_toggled)
        figure.barred = ~chosen
        figure.choose(chosen)
    if figure.fate != "cased" or not record.bridges:
        return Fit(record, found, toggled, [], lost)

    pins, a = _pins(record, found, figure, stroke), figure.arrangement
    own = {crossing: pin.row for crossing, pin in pins.items() if not pin.is_incidental}
    gone = sum(bridge.is_own for bridge in record.bridges) - len(set(own.values()))
    # The other bridges were chosen to suit the author's own, and are worth nothing once all of those have gone.
    if own or not gone:
        slot = np.empty(len(a.edge), np.intp)
        slot[a.members] = np.arange(len(a.edge)) - a.first[a.crossing[a.members]]
        passages = [[crossing, int(slot[pin.passage])] for crossing, pin in sorted(pins.items())]
        figure.request = figure.request.changed(pins=[*figure.request.pins, {"passage": passages}])
    return Fit(record, found, toggled, sorted(own), lost + gone)


def bridges_of(fit: Fit, figure: Figure) -> tuple[Ints, Bools]:
    """Per crossing of a figure that was left: the bridge that it would have, or -1; and whether that is a pin."""
    count, (record, found, *_) = len(figure.arrangement.points), fit
    tops, pinned = np.full(count, -1), np.zeros(count, bool)
    for crossing, pin in _pins(record, found, figure, _strokes_today(record, found, figure, lines_of(figure))).items():
        tops[crossing], pinned[crossing] = pin.passage, not pin.is_incidental
    return tops, pinned


def _strokes_today(record: Record, found: Likeness, figure: Figure, lines: Ints) -> Ints:
    """The number that each of a record's strokes has on the figure's page, or -1."""
    rest, other = np.setdiff1d(np.flatnonzero(visible_strokes(figure)), lines), np.full(len(record.others), -1)
    if len(other) and len(rest):
        courses = found.frame.shares(courses_of(figure.strokes, rest))
        within = SAME + (IN_PLACE + found.stray if found.distance else 0)
        other = nearest(record.others, courses, within)[0]
        # Each must be the other's nearest, or lie on the one that is.
        back = nearest(courses[other], record.others, within)[0]
        other[np.abs(record.others[back] - record.others).max(axis=(1, 2)) > SAME] = -1
    return np.r_[np.r_[lines, -1][found.partner], np.r_[rest, -1][other]]


def _pins(record: Record, found: Likeness, figure: Figure, stroke: Ints) -> dict[int, _Pin]:
    """By crossing. Two edges may cross more than once, so a bridge and a crossing must be each other's nearest."""
    a, frame = figure.arrangement, found.frame
    line = np.r_[a.drawing.line_of, np.full(len(figure.members) - a.edges + 1, -1)][stroke].tolist()
    edge, points, ways = a.edge.tolist(), frame.shares(a.points).tolist(), unit(a.direction / frame.sides).tolist()
    members, first = a.members.tolist(), a.first.tolist()
    today = defaultdict[tuple[int, int], list[tuple[int, int]]](list)  # by the edge on top and the edge under it
    for crossing in range(len(points)):
        for over, under in permutations(members[first[crossing] : first[crossing + 1]], 2):
            today[edge[over], edge[under]].append((crossing, over))
    recorded = defaultdict[frozenset[int], list[tuple[float, float]]](list)
    for bridge in record.bridges:
        for under in bridge.under:
            recorded[frozenset((line[bridge.over], line[under]))].append(bridge.point)

    pins: dict[int, _Pin] = {}
    for row, (point, (dx, dy), over, unders, is_own) in enumerate(record.bridges):
        for pair in ((line[over], line[under]) for under in unders):
            places = [
                (math.dist(point, points[crossing]), -abs(dx * ways[top][0] + dy * ways[top][1]), crossing, top)
                for crossing, top in today.get(pair, ())
            ]
            if not places:
                continue
            apart, cosine, crossing, top = min(places)
            is_nearest = apart <= min(math.dist(each, points[crossing]) for each in recorded[frozenset(pair)])
            if is_nearest and apart <= SLIDING + CLEARLY * found.stray and (pair[0] != pair[1] or -cosine >= SAME_WAY):
                pin = _Pin(not is_own, apart, row, top)
                pins[crossing] = min(pins.get(crossing, pin), pin)
    return pins
