"""Pins that name a page's strokes and crossings by number, shared out among its figures.

Whoever pins a stroke has said that it is an edge. So its figure is cased, whatever the verdict.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from ...drawings.arrays import dot
from ...drawings.edge_names import as_number
from ...drawings.errors import InputError, plural, some
from ...solvers.pins import KINDS, Pin, Pins
from .figures import Figure
from .numbers import PageNumbers
from .survey import PageFigures
from .whole_page import may_be_read_whole, read_whole

PINNED = "its edges are pinned"


class _PagePins(Pins):
    """Beside the released edges and crossings, these may name those that are numbered after them."""

    def __init__(self, numbers: PageNumbers, sources: list[tuple[str, object]]) -> None:
        self._strokes, self.places = len(numbers.strokes.strokes), dict[int, str]()
        super().__init__(numbers.released, sources)

    def _numbers(self, place: str, what: str, item: object) -> list[int]:
        number = as_number(item)
        if number is not None and number >= 0 and (what == "crossing" or (what == "edge" and number < self._strokes)):
            self.places |= {number: place} if what == "crossing" else {}
            return [number]
        return super()._numbers(place, what, item)


def pin_by_number(page: PageFigures, sources: list[tuple[str, object]]) -> None:
    numbers = page.numbers
    pins = _PagePins(numbers, sources)
    take_strokes(page, (stroke for pin in pins.pins for stroke in _strokes_of(pin, numbers)))
    if not all_can_be_kept(page, pins.pins) and page.request.from_report is None and may_be_read_whole(page):
        read_whole(page, PINNED)
        numbers = page.numbers
    for number in (number for number in pins.places if number >= numbers.count):
        cause = f"no crossing {number}; the drawing has {plural(numbers.count, 'crossing')}, numbered from 0"
        raise InputError(f"{pins.places[number]}: {cause}")
    for figure, own in figures_pins(page, pins.pins).items():
        figure.request = figure.request.changed(pins=[*figure.request.pins, own])
    page.pins = pins.as_data(flips=not page.request.keep_rest)


def _strokes_of(pin: Pin, numbers: PageNumbers) -> list[int]:
    if KINDS[pin.kind][0] == "crossing":
        return numbers.strokes_at(pin.numbers[0]).tolist()
    # An edge on top of everything asks for nothing if it crosses nothing, or was no edge.
    crossed = numbers.released.edge
    return [stroke for stroke in pin.numbers if pin.kind == "over" or stroke in crossed]


def take_strokes(page: PageFigures, numbers: Iterable[int], reason: str = PINNED) -> None:
    """Make edges of these strokes and case their figures, unless the user has named those to be left."""
    assert page.strokes is not None
    named = page.strokes.meant(np.isin(np.arange(len(page.strokes.strokes)), list(numbers)))
    for figure in page.figures:
        if (named & figure.members).any() and not (figure.ordered and figure.fate == "left"):
            figure.order(figure.reason if figure.fate == "cased" else reason)
            figure.choose(figure.chosen | named)


def all_can_be_kept(page: PageFigures, pins: Iterable[Pin]) -> bool:
    """Whether each released crossing that is pinned is some figure's, with the pinned edge, and no two are one."""
    numbers, strokes = page.numbers, page.numbers.strokes
    named = [pin for pin in pins if KINDS[pin.kind][0] == "crossing" and pin.numbers[0] < len(numbers.released.points)]
    places = {pin.numbers[0]: place for pin in named if (place := numbers.find(pin.numbers[0]))}
    if len(set(places.values())) < len({pin.numbers[0] for pin in named}):
        return False
    for kind, (number, which) in (pin for pin in named if pin.kind != "flip"):
        (figure, crossing), over = (
            places[number],
            [which] if kind == "bridge" else numbers.strokes_at(number)[which:][:1],
        )
        a = figure.arrangement
        meant = strokes.meant(np.isin(np.arange(len(strokes.strokes)), over))[: a.edges]
        if not np.isin(a.drawing.line_of[meant], a.edge[a.members[a.first[crossing] : a.first[crossing + 1]]]).any():
            return False
    return True


def figures_pins(page: PageFigures, pins: Iterable[Pin]) -> dict[Figure, dict[str, list[Any]]]:
    """Each figure's pins, in its own numbers. What cannot be kept goes into the page's notes."""
    shared: dict[Figure, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    claimed, lost = dict[tuple[Figure, int], int](), list[int]()
    for pin in pins:
        if KINDS[pin.kind][0] == "edge":
            for figure, entry in _on_edges(page, pin):
                shared[figure][pin.kind].append(entry)
            continue
        number, place = pin.numbers[0], page.numbers.find(pin.numbers[0])
        # The strokes of two bands cross many times, but the bands only once. There the first pin speaks for all.
        if place is None or place[0].fate != "cased":
            lost.append(number)
        elif claimed.setdefault(place, number) == number:
            kind, entry = _at_crossing(page.numbers, pin, *place)
            shared[place[0]][kind].append(entry)
    if lost:
        count = plural(len(lost), "pin has", "pins have")
        page.notes.append(f"{count} no effect, being at a crossing that is not cased: {some(lost)}")
    return {figure: dict(own) for figure, own in shared.items()}


def _on_edges(page: PageFigures, pin: Pin) -> list[tuple[Figure, Any]]:
    strokes = page.numbers.strokes
    meant = [strokes.meant(np.arange(len(strokes.strokes)) == number) for number in pin.numbers]
    entries: list[tuple[Figure, Any]] = []
    for figure in (figure for figure in page.figures if figure.fate == "cased"):
        a = figure.arrangement
        own = [np.flatnonzero(each[: a.edges] & figure.chosen[: a.edges]).tolist() for each in meant]
        if pin.kind == "top":
            entries += [(figure, edge) for edge in own[0]]
            continue
        crossings = {edge: set(a.crossing[a.edge == a.drawing.line_of[edge]].tolist()) for edge in own[0] + own[1]}
        pairs = ([over, under] for over in own[0] for under in own[1] if over != under)
        entries += [(figure, pair) for pair in pairs if crossings[pair[0]] & crossings[pair[1]]]
    if pin.kind == "over" and not entries:
        if max(pin.numbers) >= page.numbers.released.edges:
            raise InputError(
                f"{page.title}: pin edge {pin.numbers[0]} over edge {pin.numbers[1]}: these edges do not cross"
            )
        Pins(page.numbers.released, [(page.title, {"over": [pin.numbers]})]).permitted(None)
        page.notes.append(
            "the pin of edge {} over edge {} has no effect, as their crossing is not cased".format(*pin.numbers)
        )
    return entries


def _at_crossing(numbers: PageNumbers, pin: Pin, figure: Figure, crossing: int) -> tuple[str, Any]:
    if pin.kind == "flip":
        return pin.kind, crossing
    then, now, (number, which) = numbers.released, figure.arrangement, pin.numbers
    members, current = now.members[now.first[crossing] : now.first[crossing + 1]], numbers.strokes.current
    was = then.members[then.first[number] : then.first[number + 1]] if number < len(then.points) else members[:0]
    if pin.kind == "bridge":
        edge = int(current[which]) if 0 <= current[which] < now.edges else None
        if edge is not None and now.drawing.line_of[edge] in now.edge[members]:
            return pin.kind, [crossing, edge]
        was = was[then.edge[was] == then.drawing.line_of[which]] if which < then.edges else was[:0]
        if not len(was):
            raise InputError(
                f"{figure.title}: pin edge {which} on top at crossing {number}: the edge does not pass through it"
            )
        passage = was[0]
    elif 0 <= which < len(was):
        passage = was[which]
    else:
        return pin.kind, [crossing, which]
    # Of today's passages it is the one on the same stroke, or else the one that runs the same way.
    same = now.edge[members] == current[then.edge[passage]]
    return "passage", [
        crossing,
        int((2 * same + np.abs(dot(now.direction[members], then.direction[passage]))).argmax()),
    ]
