"""Pins: an author's own choices, which narrow the passages that may be the bridge."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..drawings.arrays import Bools, Ints, ranges
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.edge_names import EdgeNames, as_number
from ..drawings.errors import InputError, plural, quote, unknown

PINS_FORMAT = 1
KINDS = {
    "over": ("edge", "edge"),
    "top": ("edge",),
    "bridge": ("crossing", "edge"),
    "passage": ("crossing", "passage"),
    "flip": ("crossing",),
}
NOT_PINS = ("format", "editor")  # the other keys of a pins file


class Pin(NamedTuple):
    kind: str
    numbers: tuple[int, ...]  # of edges and crossings, as KINDS lists them


class Pins:
    """The pins of one drawing, from mappings shaped like a pins file, each with a name for messages."""

    def __init__(self, arrangement: Arrangement, sources: list[tuple[str, object]]) -> None:
        self.arrangement, self.drawing = arrangement, arrangement.drawing
        self._edge_names = EdgeNames(self.drawing)
        self.pins = list(dict.fromkeys(pin for name, data in sources for pin in self._parse(name, data)))

    @property
    def flips(self) -> list[int]:
        return [pin.numbers[0] for pin in self.pins if pin.kind == "flip"]

    def as_data(self, flips: bool = True) -> dict[str, Any] | None:
        data: dict[str, Any] = {}
        for kind, numbers in self.pins:
            if flips or kind != "flip":
                data.setdefault(kind, []).append(list(numbers) if len(numbers) > 1 else numbers[0])
        return {"format": PINS_FORMAT, **data} if data else None

    def applied(self, unflipped: Bools | None = None) -> Arrangement:
        """The arrangement under these pins. A pin outranks the clearance where no passage suits both."""
        a = self.arrangement
        if not self.pins:
            return a
        permitted = self.permitted(unflipped)
        both = permitted & a.allowed
        return replace(a, allowed=both | (permitted & (np.bincount(a.crossing, both) == 0)[a.crossing]))

    def permitted(self, unflipped: Bools | None) -> Bools:
        """The passages that the pins let be the bridge. Flips count only given the casing that they are to change."""
        a = self.arrangement
        allowed, pinned = np.ones(len(a.edge), bool), defaultdict(list)
        for pin in self.pins:
            if pin.kind == "flip" and unflipped is None:
                continue
            for crossing, passages in self._demands(pin, unflipped):
                members = self._members(crossing)
                pinned[crossing].append(pin)
                allowed[members] &= np.isin(members, passages)
                if not allowed[members].any():
                    names = "; ".join(map(self._describe, pinned[crossing]))
                    (shown,) = self.drawing.crossing_names([crossing])
                    raise InputError(f"{self.drawing.name}: pins contradict one another at crossing {shown}: {names}")
        return allowed

    def _members(self, crossing: int) -> Ints:
        a = self.arrangement
        return a.members[a.first[crossing] : a.first[crossing + 1]]

    def _demands(self, pin: Pin, unflipped: Bools | None) -> list[tuple[int, Ints]]:
        """Crossings, each with the passages that the pin lets be its bridge."""
        a = self.arrangement
        if pin.kind == "flip":
            assert unflipped is not None
            members = self._members(pin.numbers[0])
            return [(pin.numbers[0], members[~unflipped[members]])]
        if pin.kind == "passage":
            crossing, passage = pin.numbers
            if not 0 <= passage < len(members := self._members(crossing)):
                raise InputError(f"{self.drawing.name}: pin {self._describe(pin)}: it has no such passage")
            return [(crossing, members[[passage]])]
        edge, crossings = self._line(pin), self._crossings(pin)
        if pin.kind != "top" and not len(crossings):
            cause = "these edges do not cross" if pin.kind == "over" else "the edge does not pass through it"
            raise InputError(f"{self.drawing.name}: pin {self._describe(pin)}: {cause}")
        return [(c, (members := self._members(c))[a.edge[members] == edge]) for c in crossings.tolist()]

    def _line(self, pin: Pin) -> int:
        """The edge that stands for the one that a pin puts on top."""
        return int(self.drawing.line_of[pin.numbers[pin.kind == "bridge"]])

    def _crossings(self, pin: Pin) -> Ints:
        """Those at which a pin puts its edge on top."""
        a = self.arrangement
        edge = self._line(pin)
        crossings = np.unique(a.crossing[a.start[edge] : a.start[edge + 1]])
        if pin.kind == "bridge":
            crossings = crossings[crossings == pin.numbers[0]]
        elif pin.kind == "over":
            owner, slots = ranges(a.first[crossings], a.degree[crossings])
            crossings = np.unique(crossings[owner[a.edge[a.members[slots]] == self.drawing.line_of[pin.numbers[1]]]])
        return crossings

    def _describe(self, pin: Pin) -> str:
        kinds, numbers = KINDS[pin.kind], list(pin.numbers)
        if kinds[0] == "crossing":
            numbers[:1] = self.drawing.crossing_names(numbers[:1])
        words = [
            self.drawing.edge_name(number) if what == "edge" else f"{what} {number}"
            for what, number in zip(kinds, numbers, strict=True)
        ]
        form = {"over": "{} over {}", "top": "{} on top", "flip": "flip {}"}.get(pin.kind, "{1} on top at {0}")
        return form.format(*words)

    def _parse(self, name: str, data: object) -> list[Pin]:
        if not isinstance(data, Mapping):
            raise InputError(f"{name}: expected an object with some of the keys {', '.join(KINDS)}, not {quote(data)}")
        if (version := data.get("format", PINS_FORMAT)) != PINS_FORMAT:
            raise InputError(f"{name}: format: this version reads format {PINS_FORMAT}, not {quote(version)}")
        pins = []
        for kind, entries in data.items():
            if kind in NOT_PINS:
                continue
            if kind not in KINDS:
                raise InputError(f"{name}: {unknown('kind of pin', kind, KINDS)}")
            if (listed := _as_list(entries)) is None:
                raise InputError(f"{name}: {kind}: expected a list, not {quote(entries)}")
            for entry in listed:
                place, wanted = f"{name}: {kind} {quote(entry)}", KINDS[kind]
                items = [entry] if len(wanted) == 1 else _as_list(entry)
                if items is None or len(items) != len(wanted):
                    raise InputError(f"{place}: expected a pair [{', '.join(wanted)}]")
                named = [self._numbers(place, *pair) for pair in zip(wanted, items, strict=True)]
                if kind == "over" and named[0] == named[1]:
                    raise InputError(f"{place}: that is one edge twice; where it crosses itself, use flip")
                # A name stands for all the parallel edges that have it, and the pin for those that it can apply to.
                each = [Pin(kind, numbers) for numbers in product(*named) if kind != "over" or len(set(numbers)) > 1]
                pins += [pin for pin in each if len(each) == 1 or len(self._crossings(pin))] or each[:1]
        return pins

    def _numbers(self, place: str, what: str, item: object) -> list[int]:
        try:
            if what == "passage":
                if (number := as_number(item)) is None:
                    raise InputError(f"a passage is given by its number, not {quote(item)}")
                return [number]
            return self._edge_names.find(item) if what == "edge" else [crossing_number(self.arrangement, item)]
        except InputError as error:
            raise InputError(f"{place}: {error}") from None


def crossing_number(arrangement: Arrangement, name: object) -> int:
    number, count = as_number(name), len(arrangement.points)
    if number is None:
        raise InputError(f"a crossing is given by its number, not {quote(name)}")
    if not 0 <= number < count:
        raise InputError(f"no crossing {number}; the drawing has {plural(count, 'crossing')}, numbered from 0")
    return number


def _as_list(value: object) -> list | None:
    if isinstance(value, np.ndarray) and value.ndim:
        return value.tolist()
    return list(value) if isinstance(value, list | tuple | set | range) else None
