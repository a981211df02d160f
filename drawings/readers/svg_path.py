"""SVG path data, whether of an edge in a graph file or of a shape in a figure. Points are complex numbers here."""

import cmath
import math
import re
import sys
from collections.abc import Iterator

import numpy as np

from ..arcs import arc_points, route_of
from ..errors import InputError, quote
from ..routes import Route, chain

NUMBER = re.compile(r"[-+]?+(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?+")
_COMMAND = re.compile(r"([MmLlHhVvCcSsQqTtAaZz])([-+0-9.,eE\s]*+)")
_N, _FLAG = rf"[\s,]*+({NUMBER.pattern})", r"[\s,]*+([01])"
_ARC = re.compile(_N * 3 + _FLAG * 2 + _N * 2)
_TOKENS = re.compile(rf"(?:[MmLlHhVvCcSsQqTtAaZz\s,]++|{NUMBER.pattern})*+")
_ARGUMENTS = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7}
_LEAST_RADIUS = 1e-30
_FAULT = "!"  # in place of a command's letter


def parse_path(text: str) -> Route | None:
    """An edge's route, in which a jump between subpaths is drawn as a line. Any fault is an error."""
    if stray := re.search(r"[^MmLlHhVvCcSsQqTtAaZz\d\s,.eE+-]\w*|^\s*[^Mm\s]", text):
        raise InputError(f"its path has {quote(stray[0])} where a command or a finite number belongs")
    try:
        outline = read_outline(text)
    except (ValueError, ArithmeticError):  # an arc whose numbers overflow
        outline = None
    if outline is None or not np.isfinite(cubics := outline.cubics()).all():
        raise InputError("its path has a coordinate that is not a finite number")
    if outline.cut_short or not _TOKENS.fullmatch(text):
        raise InputError(f"its path {quote(text)} is not valid SVG path data")
    if not outline.spans:
        return None
    return chain([cubics]) if len(outline.spans) > 1 else cubics


class Outline:
    """An element's geometry in its own user space, built one command at a time."""

    __slots__ = ("_first", "bare_moves", "cut_short", "here", "points", "spans")

    def __init__(self) -> None:
        self.points: list[complex] = []  # four for each cubic
        self.spans: list[tuple[int, int, bool]] = []  # each subpath's cubics, and whether it is closed
        self.here = self._first = 0j
        self.bare_moves = False  # it has moves that draw nothing, but may carry a marker
        self.cut_short = False  # its data goes on past a fault

    def move(self, to: complex) -> None:
        self.finish()
        self.here = self._first = to

    def line(self, to: complex) -> None:
        step = (to - self.here) / 3
        self.points += (self.here, self.here + step, to - step, to)
        self.here = to

    def cubic(self, first: complex, second: complex, to: complex) -> None:
        self.points += (self.here, first, second, to)
        self.here = to

    def arc(self, rx: float, ry: float, degrees: float, large: bool, sweep: bool, to: complex) -> None:
        if to == self.here:
            return
        if min(rx, ry) < _LEAST_RADIUS:
            return self.line(to)
        # Turn and squeeze the ellipse into a unit circle, with the chord's middle at 0 and its ends at ±half.
        turn = cmath.rect(1, math.radians(degrees))
        half = (to - self.here) / 2 / turn
        half = complex(half.real / rx, half.imag / ry)
        if (size := abs(half)) < 1e-12:
            return self.line(to)
        if size > 1:
            rx, ry, half, size = rx * size, ry * size, half / size, 1.0
        centre = half / size * (1j if large != sweep else -1j) * math.sqrt(1 - size * size)
        angle = (2 * math.pi - 2 * math.asin(size) if large else 2 * math.asin(size)) * (1 if sweep else -1)
        middle, moved = (self.here + to) / 2, [z + centre for z in arc_points(-half - centre, angle)]
        points = [middle + turn * complex(z.real * rx, z.imag * ry) for z in moved]
        self.points += (self.here, *points[1:-1], to)
        self.here = to

    def close(self) -> None:
        empty = len(self.points) == 4 * self._done
        if empty or abs(self.here - self._first) > 1e-9 * (abs(self._first) + abs(self.here - self.points[-4])):
            self.line(self._first)
        self.here = self.points[-1] = self._first
        self.finish(True)

    def finish(self, closed: bool = False) -> None:
        done, count = self._done, len(self.points) // 4
        if count > done:
            self.spans.append((done, count, closed))

    @property
    def _done(self) -> int:
        return self.spans[-1][1] if self.spans else 0

    def cubics(self) -> Route:
        return route_of(self.points)


def read_outline(text: str, largest: float = math.inf, most_cubics: int = sys.maxsize) -> Outline:
    """As a renderer reads it: everything before a fault is drawn. A number above `largest` is a fault."""
    outline, previous, control = Outline(), "", 0j
    for letter, values in _commands(text, largest):
        if letter == _FAULT:
            outline.cut_short = True
            break
        kind, here = letter.upper(), outline.here
        base = 0j if letter == kind else here
        if kind == "Z":
            if previous != "Z":
                outline.close()
        elif kind == "H":
            outline.line(complex(values[0] + base.real, here.imag))
        elif kind == "V":
            outline.line(complex(here.real, values[0] + base.imag))
        else:
            to = base + complex(values[-2], values[-1])
            if kind == "L":
                outline.line(to)
            elif kind == "M":
                outline.move(to)
            elif kind == "A":
                outline.arc(abs(values[0]), abs(values[1]), values[2], bool(values[3]), bool(values[4]), to)
            else:
                # S and T mirror the last control point of a curve of their own degree.
                if kind in "CQ":
                    first = base + complex(values[0], values[1])
                else:
                    first = 2 * here - control if previous in ("CS" if kind == "S" else "QT") else here
                if kind in "CS":
                    outline.cubic(first, control := base + complex(values[-4], values[-3]), to)
                else:
                    outline.cubic((here + 2 * first) / 3, (to + 2 * (control := first)) / 3, to)
        outline.bare_moves |= kind == previous == "M"
        previous = kind
        if len(outline.points) > 4 * most_cubics:
            break
    outline.bare_moves |= previous == "M"
    outline.finish()
    return outline


def _commands(text: str, largest: float) -> Iterator[tuple[str, list[float]]]:
    """Each command with one set of arguments. What follows a fault is not to be used."""
    text, at = text.lstrip(), 0
    while text[:1] in "Mm" and (found := _COMMAND.match(text, at)):
        (letter, rest), at = found.groups(), found.end()
        if letter in "Zz":
            yield letter, []
            if rest.strip(", \t\r\n"):
                yield _FAULT, []
            continue
        values = _arc_arguments(rest) if letter in "Aa" else list(map(float, NUMBER.findall(rest)))
        count = _ARGUMENTS[letter.upper()]
        if not values or max(values) > largest or min(values) < -largest:
            yield _FAULT, []
        for first in range(0, len(values) - count + 1, count):
            yield letter, values[first : first + count]
            letter = "L" if letter == "M" else "l" if letter == "m" else letter
        if len(values) % count:
            yield _FAULT, []
    if at < len(text):
        yield _FAULT, []


def _arc_arguments(text: str) -> list[float]:
    """A flag is one digit, and needs nothing to part it from what follows."""
    values: list[float] = []
    at = 0
    while found := _ARC.match(text, at):
        values += map(float, found.groups())
        at = found.end()
    return [*values, 0.0] if text[at:].strip(", \t\r\n") else values  # an odd one out marks the fault
