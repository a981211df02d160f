"""The records in a pins file of format 2, whose keys are in docs/pins.md. Each describes one figure by its geometry."""

import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, unit
from ...drawings.errors import InputError, quote, unknown
from ...figures.graphs.likeness import Frame, courses_of
from ...figures.page import Page
from ...solvers.models.names import MODELS
from ...solvers.objectives.names import OBJECTIVE_NAMES
from ..options.figure_names import FigureName, figure_ranges
from .figures import Figure
from .revisions import Outline, lines_of, outline_of

LASTING_FORMAT = 2
DIGITS = 5
LARGEST = 1e9  # no share and no length in points comes near this
KEYS = ("seen", "vertices", "lines", "others", "cased", "edges", "toggled", "bridges", "pinned", "kin")
CELL = {"objective": OBJECTIVE_NAMES, "model": MODELS}  # what the editor solved it for; `case` has no use for these


class Sighting(NamedTuple):
    name: FigureName
    frame: Frame
    layout: int


class Bridge(NamedTuple):
    point: tuple[float, float]
    direction: tuple[float, float]
    over: int
    under: list[int]
    is_own: bool


@dataclass(frozen=True, eq=False)
class Record:
    source: str  # the pins file, for messages
    data: Mapping[str, Any]
    seen: list[Sighting]
    outline: Outline
    others: Floats
    cased: bool | None
    edges: Ints | None
    toggled: Ints
    bridges: list[Bridge]

    @property
    def decides(self) -> bool:
        return self.cased is not None or self.edges is not None or bool(self.bridges)

    @property
    def own_pins(self) -> int:
        return sum(bridge.is_own for bridge in self.bridges) + len(self.toggled)


def is_lasting(data: object) -> bool:
    return isinstance(data, Mapping) and data.get("format") == LASTING_FORMAT


def layout_of(page: Page) -> int:
    """A digest of where its words are, by which a page is known wherever it goes."""
    return zlib.crc32(np.array(page.texts, float).round().astype("<i8").tobytes())


def bare_record(figure: Figure) -> dict[str, Any]:
    outline = outline_of(figure, lines_of(figure))
    frame = np.concatenate(outline.frame).round(3).tolist()
    lines = zip(_rounded(outline.courses.reshape(-1, 6)), outline.ends.tolist(), strict=True)
    return {
        "seen": [{"name": str(figure.name), "frame": frame, "layout": layout_of(figure.strokes.page)}],
        "vertices": _rounded(outline.vertices),
        "lines": [course + ends for course, ends in lines],
    }


def record_of(figure: Figure, toggled: Bools, bridge: Bools | None, pinned: Bools | None) -> dict[str, Any]:
    """With its edges. `toggled` is per stroke, `pinned` per crossing, and `bridge` per passage, where it is known."""
    lines, record = lines_of(figure), bare_record(figure)
    frame, others = outline_of(figure, lines).frame, np.setdiff1d(np.flatnonzero(figure.chosen | toggled), lines)
    numbers, place = np.r_[lines, others], np.zeros(len(toggled), np.intp)
    place[numbers] = np.arange(len(numbers))
    lists: dict[str, Any] = {
        "others": _rounded(frame.shares(courses_of(figure.strokes, others)).reshape(-1, 6)),
        "toggled": np.flatnonzero(toggled[numbers]).tolist(),
    }
    if bridge is not None and pinned is not None:
        a, tops = figure.arrangement, np.flatnonzero(bridge)
        crossings, strokes = a.crossing[tops], place[a.edge].tolist()
        where = _rounded(np.c_[frame.shares(a.points[crossings]), unit(a.direction[tops] / frame.sides)])
        members = (a.members[a.first[crossing] : a.first[crossing + 1]].tolist() for crossing in crossings.tolist())
        lists["bridges"] = [
            [*row, strokes[top], *(strokes[passage] for passage in own if passage != top)]
            for row, top, own in zip(where, tops.tolist(), members, strict=True)
        ]
        lists["pinned"] = np.flatnonzero(pinned[crossings]).tolist()
    edges = np.flatnonzero(figure.chosen[numbers]).tolist()
    return record | {"edges": edges} | {key: entries for key, entries in lists.items() if entries}


def _rounded(shares: Floats) -> list[list[float]]:
    return (shares.round(DIGITS) + 0.0).tolist()  # the sum has no negative zero


def read_records(name: str, data: Mapping[str, Any]) -> list[Record]:
    for key in (key for key in data if key not in ("format", "figures", "editor")):
        cause = f"{quote(key)} is no key of format {LASTING_FORMAT}; pins by number go in a file of format 1"
        raise InputError(f"{name}: {cause}")
    if not isinstance(listed := data.get("figures", []), list):
        raise InputError(f"{name}: figures: expected a list, not {quote(listed)}")
    records = []
    for number, entry in enumerate(listed, 1):
        try:
            records.append(_record(name, entry))
        except InputError as error:
            raise InputError(f"{name}: figures: entry {number}: {error}") from None
    return records


def _record(source: str, entry: object) -> Record:
    if not isinstance(entry, Mapping):
        raise InputError(f"expected an object, not {quote(entry)}")
    for key in (key for key in entry if key not in (*KEYS, *CELL)):
        raise unknown("key", key, (*KEYS, *CELL))
    for key, names in CELL.items():
        if key in entry and entry[key] not in list(names):
            raise unknown(key, entry[key], names)
    for key, kind, wanted in (("cased", bool, "true or false"), ("kin", str, "a text")):
        if not isinstance(entry.get(key), kind | None):
            raise InputError(f"{key}: expected {wanted}, not {quote(entry[key])}")
    seen = [_sighting(each) for each in _listed(entry, "seen", needed=True)]
    vertices = np.reshape([_numbers("vertices", row, 2) for row in _listed(entry, "vertices")], (-1, 2))
    lines = [_numbers("lines", row, 8) for row in _listed(entry, "lines", needed=True)]
    ends = _places("lines", [end for line in lines for end in line[6:]], len(vertices), least=-1).reshape(-1, 2)
    outline = Outline(seen[0].frame, np.array(lines, float)[:, :6].reshape(-1, 3, 2), ends, vertices)
    others = np.reshape([_numbers("others", row, 6) for row in _listed(entry, "others")], (-1, 3, 2))
    edges, toggled = (_places(key, _listed(entry, key), len(lines) + len(others)) for key in ("edges", "toggled"))
    rows = [_numbers("bridges", row, 6, or_more=True) for row in _listed(entry, "bridges")]
    _places("bridges", [stroke for row in rows for stroke in row[4:]], len(lines) + len(others))
    own = set(_places("pinned", _listed(entry, "pinned"), len(rows)).tolist())
    bridges = [Bridge((r[0], r[1]), (r[2], r[3]), r[4], r[5:], place in own) for place, r in enumerate(rows)]
    return Record(
        source, entry, seen, outline, others, entry.get("cased"), edges if "edges" in entry else None, toggled, bridges
    )


def _sighting(entry: object) -> Sighting:
    if isinstance(entry, Mapping) and isinstance(entry.get("name"), str) and type(entry.get("layout")) is int:
        names, frame = figure_ranges(entry["name"]), np.array(_numbers("seen: frame", entry.get("frame"), 4), float)
        if len(names) == 1 and names[0].precision == 2 and frame[2:].min() > 1 / LARGEST:
            page, number = names[0].first
            return Sighting(FigureName(page, int(number)), Frame(frame[:2], frame[2:]), entry["layout"])
    raise InputError(f"seen: expected a figure's name, frame and layout, not {quote(entry)}")


def _listed(entry: Mapping[str, Any], key: str, needed: bool = False) -> list[Any]:
    listed = entry.get(key, [])
    if not isinstance(listed, list) or (needed and not listed):
        raise InputError(f"{key}: expected a list{' that is not empty' * needed}, not {quote(entry.get(key))}")
    return listed


def _numbers(key: str, row: Any, count: int, or_more: bool = False) -> list[Any]:
    fits = isinstance(row, list) and (len(row) >= count if or_more else len(row) == count)
    if not (fits and all(type(each) in (int, float) and abs(each) < LARGEST for each in row)):
        raise InputError(f"{key}: expected {count}{' or more' * or_more} numbers, not {quote(row)}")
    return row


def _places(key: str, places: list[Any], count: int, least: int = 0) -> Ints:
    for place in (each for each in places if type(each) is not int or not least <= each < count):
        raise InputError(f"{key}: {quote(place)} is no place in a list of {count}, counted from 0")
    return np.array(places, np.intp)
