"""Which of a table's columns hold an edge's ends or a segment's coordinates."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..vocabulary import squash

SEGMENT = ("x1", "y1", "x2", "y2")
ID_NAMES = ("id", "node", "vertex", "nodeid", "vertexid", "key", "name", "code", "label")

_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("orig", "dest"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
)
SURE, LIKELY, POSSIBLE = 1.0, 0.8, 0.3
VERTEX_WORDS = re.compile(r"id$|^id|node|vertex|station|stop|gene|protein|user|airport")
_QUANTITIES = re.compile(
    r"(?:.*(?:weight|time|timestamp|stamp|year|month|distance|length|duration|cost|capacity|score|count|amount|value"
    r"|frequency|price|rating|degree|size|width|colou?r|type|latitude|longitude|utc)s?"
    r"|(?!candi|man|up).*date|w|wt|t|ts|dt|at|day|hour|age|port|dist|len|freq|flow|sign|prob|goals|points|pos|x|y|z)"
)
_MARKS = (("1", "2"), ("0", "1"), ("a", "b"))
_LETTERS = (("u", "v"), ("i", "j"))
_AXES = (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("longitude", "latitude"))
_SEGMENTS = [
    tuple(form.format(axis=axis, end=end) for end in ends for axis in axes)
    for axes in _AXES
    for ends in (*_MARKS, *_WORDS, *_LETTERS, ("", "end"), ("", "2"))
    for form in ("{axis}{end}", "{end}{axis}")
]
COORDINATES = {name for names in _SEGMENTS for name in names}


def plain_names(header: Sequence[str]) -> list[str]:
    """Names without case, punctuation or a unit in brackets."""
    return [squash(re.sub(r"(?<=\w)\s*[([][^()[\]]*[)\]]$", "", name)) for name in header]


def chosen_column(name: str, header: Sequence[str] | None) -> int | None:
    """The column that the user means by a name, or by a number from 1."""
    for names, wanted in ((list(header or ()), name), ([squash(cell) for cell in header or ()], squash(name))):
        if wanted in names:
            return names.index(wanted)
    return int(name) - 1 if re.fullmatch(r"[1-9][0-9]{0,5}", name) else None


def segment_columns(header: Sequence[str] | None, chosen: Mapping[str, str]) -> list[int] | None:
    names = plain_names(header or ())
    present = set(names)
    usual = next((found for found in _SEGMENTS if present.issuperset(found)), SEGMENT)
    return _columns(header, chosen, SEGMENT, [names.index(name) if name in present else None for name in usual])


def z_columns(header: Sequence[str] | None, corners: Sequence[int]) -> list[int]:
    """Those that are named like a segment's two columns for y, as `z1` is like `y1`; none unless both are there."""
    names = plain_names(header or ())
    wanted = [re.sub("^y|y$", "z", names[at]) for at in corners[1::2] if at < len(names)]
    found = [names.index(name) for name in wanted if name in names and names.index(name) not in corners]
    return found if len(found) == 2 else []


class NamedPair(NamedTuple):
    source: int
    target: int
    trust: float  # from 0 to 1: how surely these names mean the ends of an edge


def named_pairs(header: Sequence[str]) -> list[NamedPair]:
    """Columns with two usual names, or two that differ only by them, as `from_stop` and `to_stop` do. Surest first.

    Pairs that name a quantity, as `start_time` and `end_time` do, are not among them.
    """
    names = plain_names(header)
    at = {name: number for number, name in reversed(list(enumerate(names)))}
    found: dict[tuple[int, int], float] = {}
    for first, second in (*_WORDS, *_LETTERS, *_MARKS):
        worded = (first, second) in _WORDS
        clear = (worded or (first, second) in _LETTERS) and first != "start"
        for name in at:
            # What is left of a name without the word or mark, and the partner that it would have.
            forms = [(name.removesuffix(first), name.removesuffix(first) + second)] if name.endswith(first) else []
            if worded and name.startswith(first):
                forms.append((name.removeprefix(first), second + name.removeprefix(first)))
            for stem, partner in forms:
                if partner not in at or name in COORDINATES or not name[:1].isalpha() or is_quantity(stem):
                    continue
                if stem and (first, second) in _LETTERS and not VERTEX_WORDS.search(stem):
                    continue
                trust = (SURE if worded else LIKELY) if clear and not stem else POSSIBLE
                if stem and VERTEX_WORDS.search(stem):
                    trust = LIKELY
                found.setdefault((at[name], at[partner]), trust)
    return sorted((NamedPair(*pair, trust) for pair, trust in found.items()), key=lambda pair: -pair.trust)


def is_quantity(name: str) -> bool:
    """Whether a plain name is that of a weight, a time or the like."""
    return bool(_QUANTITIES.fullmatch(name))


def names_ends(cells: Sequence[str], chosen: Mapping[str, str]) -> bool:
    """Whether a row is a header by its words alone. `u, v` or `stop1, stop2` could as well be an edge."""
    names = plain_names(cells)
    if {"source", "target"} & chosen.keys():
        return chosen_ends(cells, chosen) is not None
    return any(
        word in names[pair.source] and partner in names[pair.target]
        for pair in named_pairs(cells)
        for word, partner in _WORDS
    )


def chosen_ends(header: Sequence[str] | None, chosen: Mapping[str, str]) -> list[int] | None:
    """The columns that the user named. If that was only one, the other goes by its usual name."""
    names = plain_names(header or ())
    pairs = named_pairs(header or ())
    usual: list[int | None] = [names.index(role) if role in names else None for role in _WORDS[0]]
    if pairs:
        usual = [pairs[0].source, pairs[0].target]
    return _columns(header, chosen, _WORDS[0], usual)


def _columns(
    header: Sequence[str] | None, chosen: Mapping[str, str], roles: Sequence[str], usual: list[int | None]
) -> list[int] | None:
    found = [
        chosen_column(chosen[role], header) if role in chosen else at for role, at in zip(roles, usual, strict=True)
    ]
    return None if None in found else [at for at in found if at is not None]
