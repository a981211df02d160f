"""Pins that outlast a revision. They name a figure and its crossings by their own geometry, and by no number.

A pins file of format 2 holds a record for each figure that its author has decided something about:

    name      where it was when it was saved, for messages only
    strokes   the course of each of its strokes, as six shares of the figure's frame
    edges     the places in `strokes` of those that are edges
    cased     true if it was taken, false if it was left
    bridges   [x, y, dx, dy, over, under] for each pinned crossing: where it is in the frame, the way that its bridge
              runs, and the places in `strokes` of the bridge and of an edge that passes under it

A record fits a figure that has the same strokes, wherever it lies and however large it is. One that fits none is tried
on the figure that comes closest, since other labels move the ends of edges. With other edges it is another figure.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...drawings.arrays import Floats, Ints, dot, norm, unit
from ...drawings.errors import InputError, plural, quote, some
from ...figures.graphs.likeness import Frame, courses_of, nearest, unlikeness
from ...solvers.casing import Casing
from .figures import Figure

LASTING_FORMAT = 2
SAME, SIMILAR = 0.004, 0.15  # how far a course may stray, in shares of the frame
DIGITS = 4


@dataclass(eq=False)
class Record:
    source: str  # the pins file, for messages
    data: Mapping[str, Any]
    strokes: Floats
    edges: Ints
    bridges: Floats
    fitted: bool = False
    stray_pins: int = 0  # those whose edges do not cross there any more
    # The figure that comes closest, if none fits: how far it strays, and the record's strokes as that figure has them.
    closest: tuple[float, Floats] | None = None

    @property
    def title(self) -> str:
        name = str(self.data.get("name", "?"))
        return f"{name} ({plural(self.stray_pins, 'crossing')})" if self.fitted else name


def is_lasting(data: object) -> bool:
    return isinstance(data, Mapping) and data.get("format") == LASTING_FORMAT


def record_of(
    figure: Figure, cased: bool | None, casing: Casing | None = None, pinned: Iterable[int] = ()
) -> dict[str, Any]:
    """`cased` is None where the verdict is to decide. `pinned` are the crossings whose bridges are to be kept."""
    numbers, frame, shares = _strokes_of(figure)
    place = np.searchsorted(numbers, np.arange(len(figure.members)))
    record: dict[str, Any] = {"name": str(figure.name), **({} if cased is None else {"cased": cased})}
    record |= {
        "strokes": shares.reshape(-1, 6).round(DIGITS).tolist(),
        "edges": np.flatnonzero(figure.chosen[numbers]).tolist(),
    }
    bridges = []
    for crossing in pinned:
        assert casing is not None
        a = casing.arrangement
        members = a.members[a.first[crossing] : a.first[crossing + 1]]
        over, under = members[casing.bridge[members]][0], members[~casing.bridge[members]][0]
        where = np.r_[frame.shares(a.points[crossing]), unit(a.direction[over] / frame.sides)].round(DIGITS)
        bridges.append([*where.tolist(), int(place[a.edge[over]]), int(place[a.edge[under]])])
    return record | ({"bridges": bridges} if bridges else {})


def _strokes_of(figure: Figure) -> tuple[Ints, Frame, Floats]:
    """Their numbers, their frame, and their courses in it."""
    current = figure.strokes.current
    numbers = np.flatnonzero(figure.members & (current == np.arange(len(current))))
    courses = courses_of(figure.strokes, numbers)
    frame = Frame.round(courses)
    return numbers, frame, frame.shares(courses)


class LastingPins:
    def __init__(self, sources: Sequence[tuple[str, Any]]) -> None:
        self.records = [record for name, data in sources for record in _records(name, data)]

    def apply(self, figure: Figure) -> Record | None:
        """Give a figure the fate, the edges and the pins of the record that fits it, if one does."""
        if not self.records or not figure.members.any():
            return None
        numbers, frame, shares = _strokes_of(figure)
        alike = [
            (unlikeness(shares, each.strokes, SIMILAR), each)
            for each in self.records
            if len(each.strokes) == len(shares)
        ]
        fitting = [(apart, record) for apart, record in alike if apart <= SAME]
        for apart, record in alike if not fitting else ():
            if apart < (record.closest or [np.inf])[0] and (place := _one_to_one(record.strokes, shares)) is not None:
                record.closest = apart, shares[place]
        for _, record in fitting:
            record.fitted = True
        if not fitting:
            return None
        # Of the records for several copies of one figure, each copy takes its own while it stays where it was.
        record = min(
            (record for _, record in fitting[::-1]), key=lambda each: each.data.get("name") != str(figure.name)
        )
        place = _one_to_one(record.strokes, shares)
        self._impose(
            record, figure, frame, numbers[nearest(record.strokes, shares, SAME)[0] if place is None else place]
        )
        return record

    def _impose(self, record: Record, figure: Figure, frame: Frame, stroke: Ints) -> None:
        """`stroke` holds the number that each of the record's strokes has today. Options outrank a record."""
        if figure.ordered and figure.fate == "left":
            return
        if record.data.get("cased") is False and not figure.ordered:
            figure.decide("left", "the pins leave it")
            figure.ordered = True
        elif (record.data.get("cased") or len(record.bridges)) and not figure.ordered:
            figure.order(figure.reason if figure.fate == "cased" else "the pins take it")
        if not figure.request.only:
            figure.choose(np.isin(np.arange(len(figure.members)), stroke[record.edges]))
            figure.barred = ~figure.chosen
        if figure.fate == "cased" and len(record.bridges):
            pins = _passages(figure, frame, record.bridges, stroke)
            record.stray_pins = max(record.stray_pins, len(record.bridges) - len(pins))
            figure.request = figure.request.changed(pins=[*figure.request.pins, {"passage": pins}])

    def move_to_closest(self) -> bool:
        """After the last page, let each record that fitted nothing describe its closest figure, if any has one."""
        moved = [record for record in self.records if not record.fitted and record.closest]
        for record in moved:
            assert record.closest
            record.strokes, record.closest = record.closest[1], None
        return bool(moved)

    def warnings(self, page: int | None) -> list[str]:
        """With just one `page` cased, the records of other pages are not missed."""
        lost = [each for each in self.records if not each.fitted or each.stray_pins]
        lost = [each for each in lost if page is None or str(each.data.get("name")).startswith(f"{page}.")]
        if not lost:
            return []
        names = some(each.title for each in lost)
        sources = some(dict.fromkeys(each.source for each in lost))
        return [f"{sources}: pins match nothing any more, and were not used: those for what was figure {names}"]


def _one_to_one(recorded: Floats, shares: Floats) -> Ints | None:
    """For each recorded stroke the figure's own, if each is the other's nearest. Twins are paired off in order."""
    there, back = nearest(recorded, shares, SIMILAR)[0], nearest(shares, recorded, SIMILAR)[0]
    if (there < 0).any() or (back < 0).any():
        return None
    twin = nearest(recorded, recorded, 0.0)[0]
    place = np.empty(len(there), np.intp)
    place[np.argsort(twin, kind="stable")] = np.argsort(back, kind="stable")
    return place if np.array_equal(back[place], twin) and np.array_equal(back[there], twin) else None


def _passages(figure: Figure, frame: Frame, bridges: Floats, stroke: Ints) -> list[list[int]]:
    """Each recorded bridge as a pin: a crossing of the same two edges near the same place, and its passage there."""
    a, pins = figure.arrangement, dict[int, tuple[float, int]]()
    line = np.r_[a.drawing.line_of, np.full(len(figure.members) - a.edges, -1)]
    for (x, y, dx, dy), (over, under) in zip(bridges[:, :4], line[stroke[bridges[:, 4:].astype(np.intp)]], strict=True):
        if min(over, under) < 0:
            continue
        own, others = np.arange(a.start[over], a.start[over + 1]), a.crossing[a.start[under] : a.start[under + 1]]
        own = own[(a.crossing[own, None] == others).sum(axis=1) > (over == under)]
        apart = norm(frame.shares(a.points[a.crossing[own]]) - (x, y))
        if len(own) and apart.min() <= SIMILAR:
            own = own[apart == apart.min()]
            passage = own[np.abs(dot(unit(a.direction[own] / frame.sides), np.array([dx, dy]))).argmax()]
            crossing = int(a.crossing[passage])
            place = a.members[a.first[crossing] : a.first[crossing + 1]].tolist().index(passage)
            pins[crossing] = min(pins.get(crossing, (np.inf, 0)), (apart.min(), place))
    return [[crossing, place] for crossing, (_, place) in pins.items()]


def _records(name: str, data: Mapping[str, Any]) -> list[Record]:
    for key in data.keys() - {"format", "figures", "editor"}:
        raise InputError(
            f"{name}: {quote(key)} is no key of format {LASTING_FORMAT}; pins by number go in a file of format 1"
        )
    if not isinstance(listed := data.get("figures", []), list):
        raise InputError(f"{name}: figures: expected a list, not {quote(listed)}")
    records = []
    for number, entry in enumerate(listed, 1):
        try:
            strokes = np.array(entry["strokes"], float).reshape(len(entry["strokes"]), 3, 2)
            edges = np.array(entry["edges"], float).reshape(len(entry["edges"]))
            bridges = np.array(entry.get("bridges", []), float).reshape(len(entry.get("bridges", [])), 6)
            places = np.r_[edges, bridges[:, 4:].ravel()]
            sound = bool(len(strokes) and np.isin(places, np.arange(len(strokes))).all())
            sound = sound and bool((np.abs(np.r_[strokes.ravel(), bridges[:, :4].ravel()]) < 1e6).all())
            sound = sound and isinstance(entry.get("cased"), bool | None)
        except (KeyError, TypeError, ValueError, OverflowError):
            sound = False
        if not sound:
            raise InputError(
                f"{name}: figures: entry {number}: expected strokes, edges and bridges as the editor writes them"
            )
        records.append(Record(name, entry, strokes, edges.astype(np.intp), bridges))
    return records
