"""Which of a table's columns hold an edge's ends or a segment's coordinates."""

import re
from collections.abc import Mapping, Sequence

from ..vocabulary import squash

SEGMENT = ("x1", "y1", "x2", "y2")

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


def end_columns(header: Sequence[str] | None, chosen: Mapping[str, str], *, sure: bool = False) -> list[int] | None:
    """Two usual names, or two that differ only by them, as `from_stop` and `to_stop` do.

    Pairs such as `u, v` or `stop1, stop2` could as well be an edge, so they are passed over to be `sure`.
    """
    at = {name: number for number, name in reversed(list(enumerate(plain_names(header or ()))))}
    stems = [name for name in at if name not in COORDINATES and name[:1].isalpha()]
    stems.sort(key=lambda name: not re.search("id|node|vertex", name))
    pairs = [
        *_WORDS,
        *((name, b + name.removeprefix(a)) for name in stems for a, b in _WORDS if name.startswith(a)),
        *((name, name.removesuffix(a) + b) for name in stems for a, b in _WORDS if name.endswith(a)),
    ]
    if not sure:
        pairs += [
            *_LETTERS,
            *((name, name.removesuffix(a) + b) for name in stems for a, b in _MARKS if name.endswith(a)),
        ]
    found = next((pair for pair in pairs if pair[0] in at and pair[1] in at), _WORDS[0])
    return _columns(header, chosen, _WORDS[0], [at.get(name) for name in found])


def _columns(
    header: Sequence[str] | None, chosen: Mapping[str, str], roles: Sequence[str], usual: list[int | None]
) -> list[int] | None:
    found = [
        chosen_column(chosen[role], header) if role in chosen else at for role, at in zip(roles, usual, strict=True)
    ]
    return None if None in found else [at for at in found if at is not None]
