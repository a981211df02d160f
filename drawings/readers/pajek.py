"""Pajek networks (`.net`, and the first network of a `.paj` project)."""

import cmath
import math
import re
from dataclasses import dataclass, field

import numpy as np

from .. import limits
from ..builder import Builder, to_float
from ..errors import quote
from ..looks import EdgeLook, Label, Point, VertexLook
from ..routes import Route, spline
from . import values
from .attributes import DIRECTED
from .curves import arc_through
from .line_kinds.lines import numbered, whole
from .pajek_colours import pajek_colour
from .passed_over import is_off
from .vocabulary import STYLING, squash

PAGE = 500  # Pajek's lengths are in points, this many to the side of its unit square
EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
# Pajek's parameters that we do not use, and the styling that networkx writes as if it were Pajek's.
UNREAD = {
    **dict.fromkeys(("la", "lr", "lphi", "lp"), "the placement of labels"),
    **dict.fromkeys(("fos", "font"), "fonts"),
    **dict.fromkeys(("s", "a", "ap"), "the size and placement of arrowheads"),
    **dict.fromkeys(("h1", "h2"), "hooks"),
    **dict.fromkeys(("s_size", "phi"), "the size and rotation of vertices"),
    **dict.fromkeys(("fill", "color", "colour", "label", "style", "width", "size", "opacity", "alpha"), ""),
}


@dataclass
class _Section:
    kind: str
    place: str
    arguments: list[str]
    rows: list[tuple[str, list[str]]] = field(default_factory=list)


def read_pajek(text: str, builder: Builder) -> None:
    builder.y_down = True
    first, *rest = _sections(text, builder)
    if not rest:
        builder.fail(first.rows[-1][0] if first.rows else first.place, "the file ends before *Arcs or *Edges")
    count, mode = (whole(builder, first.place, word) for word in [*first.arguments, "0", "0"][:2])
    builder.limit(first.place, count, limits.VERTICES, "vertices")
    network = _Network(builder, count)
    network.add_vertices(first.rows)
    for section in rest:
        if section.kind == "matrix":
            network.add_matrix(section, mode)
            continue
        for place, words in section.rows:
            network.add_edges(place, words, section.kind)
    rows = rest[-1].rows if rest[-1].kind in ("arcs", "edges") else []
    if len(rows) > 2 and not text.endswith("\n") and len(rows[-1][1]) == 2 < min(len(row) for _, row in rows[:-1]):
        builder.fail(rows[-1][0], "the file ends in the middle of this line")


def _sections(text: str, builder: Builder) -> list[_Section]:
    """*Vertices, then the sections of edges that belong to it."""
    sections: list[_Section] = []
    current = None
    builder.limit("size", text.count("\n"), limits.VERTICES + 2 * limits.EDGES, "lines")
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        if not line or line[0] in "%#" or line.startswith("/*"):
            continue
        if heading := re.match(r"\*\s*([A-Za-z]*)(.*)", line):
            kind, current = heading[1].lower(), None
            if sections and kind not in EDGE_SECTIONS:
                if kind not in ("network", "partition", "vector", "permutation", "cluster", "hierarchy", "events"):
                    builder.fail(f"line {number}", f"{quote(line)} is not a section that can follow here")
                builder.leave_out("all but the first network")
                break
            if sections or kind == "vertices":
                current = _Section(kind, f"line {number}", heading[2].partition("%")[0].split())
                sections.append(current)
        elif current:
            words = re.findall(r'"[^"]*"?|[^\s"]+', line) if '"' in line else line.split()
            current.rows.append((f"line {number}", words))
    if not sections:
        builder.fail("line 1", "a Pajek network starts with *Vertices")
    return sections


def _split(words: list[str], most: int) -> tuple[list[str], list[str]]:
    """The leading numbers, and what follows them."""
    count = next((at for at, word in enumerate(words[:most]) if word[0] not in "0123456789+-.,"), most)
    return words[:count], words[count:]


def _parameters(builder: Builder, owner: str, words: list[str]) -> dict[str, str]:
    given = {name.lower(): value.strip('"') for name, value in zip(words[::2], words[1::2], strict=False)}
    for name, value in given.items():
        if (name in UNREAD or squash(name) in STYLING) and not is_off(value):
            builder.leave_out(UNREAD.get(name) or f"{owner} {name}")
    return given


class _Network:
    def __init__(self, builder: Builder, count: int) -> None:
        self.builder, self.count = builder, count
        self.positions: dict[int, Point] = {}

    def _vertex(self, place: str, word: str) -> int:
        return numbered(self.builder, place, word.removeprefix("-"), self.count)

    def add_vertices(self, rows: list[tuple[str, list[str]]]) -> None:
        """A vertex without a line of its own still exists, and one without a shape has the last one given."""
        builder, shape, listed = self.builder, None, set()
        for place, words in rows:
            number = self._vertex(place, words[0])
            numbers, rest = _split([word for word in words[2:] if word[0] != "["], 3)
            if len(numbers) == 1:
                builder.fail(place, "y is missing")
            if numbers:
                self.positions[number] = builder.point(place, numbers)
            if len(rest) % 2:
                shape = values.shape(builder, rest.pop(0))
            given = _parameters(builder, "vertex", rest)
            sides = [values.size(builder, "vertex size", given.get(name)) for name in ("x_fact", "y_fact")]
            if (sides[0] or 1) != (sides[1] or 1):
                builder.leave_out("the proportions of vertices")
            look = VertexLook(
                "rounded" if shape == "square" and to_float(given.get("r")) > 0 else shape,
                weight=math.sqrt((sides[0] or 1) * (sides[1] or 1)) if any(sides) else None,
                fill=pajek_colour(builder, given.get("ic")),
                outline=pajek_colour(builder, given.get("bc")),
                outline_width=values.size(builder, "outline width", given.get("bw")),
                label=self._label(words[1].strip('"') if len(words) > 1 else None, given),
            )
            builder.vertex(place, number, numbers or None, look)
            listed.add(number)
        for number in range(1, self.count + 1):
            if number not in listed:
                builder.vertex(f"vertex {number}", number, None)

    def _label(self, text: str | None, given: dict[str, str]) -> Label | None:
        ink = pajek_colour(self.builder, given.get("lc"))
        return values.label(self.builder, text and text.replace("\\n", "\n"), ink=ink)

    def add_edges(self, place: str, words: list[str], kind: str) -> None:
        builder, directed = self.builder, kind.startswith("arcs")
        if words[0].endswith(":"):  # the number of a relation
            words = words[1:]
        if len(words) < (1 if kind.endswith("list") else 2):
            builder.fail(place, "an edge needs two vertices")
        source = self._vertex(place, words[0])
        if kind.endswith("list"):
            for word in words[1:]:
                builder.edge(place, source, self._vertex(place, word), None, DIRECTED if directed else None)
            return
        target = self._vertex(place, words[1])
        value, rest = _split(words[2:], 1)
        negative, given = bool(value) and value[0].startswith("-"), _parameters(builder, "edge", rest)
        if not given and not negative:
            builder.edge(place, source, target, None, DIRECTED if directed else None)
            return
        look = EdgeLook(
            pajek_colour(builder, given.get("c")),
            values.size(builder, "edge width", given.get("w")),
            values.dash(builder, given.get("p", "dotted" if negative else None)),
            "triangle" if directed else None,
            label=self._label(given.get("l"), given),
        )
        builder.edge(place, source, target, self._curve(place, source, target, given), look)

    def _curve(self, place: str, source: int, target: int, given: dict[str, str]) -> Route | None:
        """Angles a1 and a2 with speeds k1 and k2 make a Bézier curve; a k1 of -2 or -3, an arc of radius k2."""
        a1, k1, a2, k2 = (self.builder.number(place, name, given.get(name, 0)) for name in ("a1", "k1", "a2", "k2"))
        if source not in self.positions or target not in self.positions:
            return None
        start, end = complex(*self.positions[source]), complex(*self.positions[target])
        chord = end - start
        if not chord:
            if a1 or a2 or k1:
                self.builder.leave_out("the shape of loops")
            return None
        if a1 or a2:
            out = cmath.rect((abs(k1) or 1) / 3, -math.radians(a1))
            back = cmath.rect((abs(k2) or 1) / 3, math.radians(a2))
            return spline([(z.real, z.imag) for z in (start, start + chord * out, end - chord * back, end)])
        if k1 in (-2, -3) and k2:
            radius = max(abs(k2) / PAGE, abs(chord) / 2)
            height = radius - math.copysign(math.sqrt(max(0, radius**2 - abs(chord) ** 2 / 4)), k2)
            top = (start + end) / 2 + (1j if k1 == -2 else -1j) * chord / abs(chord) * height
            return arc_through(*np.array([(z.real, z.imag) for z in (start, top, end)]))
        if k1 < 0:
            self.builder.leave_out("the shape of oval and double lines")
        return None

    def add_matrix(self, section: _Section, mode: int) -> None:
        """In a two-mode network the rows are the first `mode` vertices, and the columns the others."""
        height, width = (mode, self.count - mode) if 0 < mode < self.count else (self.count, self.count)
        self.builder.limit(section.place, sum(len(words) for _, words in section.rows), limits.ITEMS, "cells")
        cells = [(place, word) for place, words in section.rows for word in words]
        if len(cells) != height * width:
            self.builder.fail(section.place, f"the matrix has {len(cells):,} numbers, not {height} by {width}")
        two_mode = width != self.count
        for at, (place, word) in enumerate(cells):
            if word != "0" and self.builder.number(place, "an entry", word):
                row, column = divmod(at, width)
                self.builder.edge(place, row + 1, self.count - width + column + 1, None, None if two_mode else DIRECTED)
