"""Where a PDF's text lies, from its fonts' widths. Heights are those of ordinary capitals and digits."""

import struct
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import pikepdf

from .objects import Identity, entry, items, name, number, numbers

_WORD_GAP = 0.45  # in ems; TeX sets labels that share a baseline as one line, with wider gaps than this
_SPACE = 32


class Font:
    """Measures are in ems."""

    def __init__(self, font: Any) -> None:
        self.bottom, self.top = -0.1, 0.72
        self.two_bytes = name(entry(font, "/Subtype")) == "/Type0"
        self.usual_width: float = 0.6 if "Courier" in name(entry(font, "/BaseFont")) else 0.55
        self.widths: dict[int, float] = defaultdict(lambda: self.usual_width)
        if self.two_bytes:
            self._read_composite((items(entry(font, "/DescendantFonts")) or [None])[0])
            return
        matrix = numbers(entry(font, "/FontMatrix"), 6) or [0.001, 0, 0, 0.001, 0, 0]
        widths = [width * matrix[0] for width in numbers(entry(font, "/Widths"))]
        self.widths.update(enumerate(widths, int(number(entry(font, "/FirstChar")))) if widths else {_SPACE: 0.28})
        # A Type 3 font may be drawn at any scale, and then only its box tells how large it is.
        if box := numbers(entry(font, "/FontBBox"), 4):
            bottom, top = sorted((box[1] * matrix[3], box[3] * matrix[3]))
            if top > bottom and not 0.3 < top - bottom < 3:
                self.bottom, self.top = bottom, top

    def words(self, string: bytes, letter_by_letter: bool) -> Sequence[Sequence[int] | None]:
        """The codes of the glyphs between spaces, with None for each space."""
        if self.two_bytes:
            codes = struct.unpack_from(f">{len(string) // 2}H", string)
            return [[code] for code in codes] if letter_by_letter else [codes] * bool(codes)
        if letter_by_letter:
            return [None if code == _SPACE else [code] for code in string]
        if string and _SPACE not in string:
            return (string,)
        return [each for word in string.split(b" ") for each in (word, None) if each != b""][:-1]

    def _read_composite(self, font: Any) -> None:
        """The widths come as `first [width ...]` or as `first last width`."""
        self.usual_width = number(entry(font, "/DW"), 1000) / 1000
        parts, room = iter(items(entry(font, "/W"))), 2**17
        for part in parts:
            first, second = int(number(part)), next(parts, None)
            if isinstance(second, pikepdf.Array):
                widths = numbers(second)
            else:
                widths = [number(next(parts, None))] * min(int(number(second)) - first + 1, room)
            self.widths.update(enumerate((width / 1000 for width in widths), first))
            if (room := room - len(widths)) <= 0:
                break


class Fonts:
    """Each font of a document is measured once."""

    def __init__(self) -> None:
        self._known: dict[Identity, Font] = {}

    def measure(self, font: Any) -> Font:
        if not isinstance(font, pikepdf.Dictionary) or not font.is_indirect:
            return Font(font)
        if font.objgen not in self._known:
            self._known[font.objgen] = Font(font)
        return self._known[font.objgen]


class TextStyle(NamedTuple):
    font: Font = Font(None)
    size: float = 0.0
    letter_spacing: float = 0.0
    word_spacing: float = 0.0
    percent_width: float = 100.0
    leading: float = 0.0
    rise: float = 0.0
    mode: float = 0.0

    def in_font(self, font: Font, size: float) -> "TextStyle":
        return TextStyle(font, size, *self[2:])

    def extents(self, parts: Sequence[Any]) -> tuple[list[list[float]], float]:
        """Where along the baseline each run of glyphs starts and ends, and where the next text will start."""
        font, stretch = self.font, self.percent_width / 100
        size, spacing, space = self.size * stretch, self.letter_spacing * stretch, self.word_spacing * stretch
        gap, width_of = _WORD_GAP * abs(size), font.widths.__getitem__
        runs: list[list[float]] = []
        place = last = 0.0  # the latter is where the last run ends
        for part in parts:
            if isinstance(part, float):
                place -= part / 1000 * size
                continue
            # A word is measured at once, unless its letters stand so far apart that each is a run.
            for word in font.words(part, abs(spacing) > gap) if isinstance(part, bytes) else ():
                if word is None:
                    place += width_of(_SPACE) * size + space + spacing
                    continue
                ink = sum(map(width_of, word)) * size
                end = place + ink + spacing * (len(word) - 1)
                if ink:
                    if not runs or abs(place - last) > gap:
                        runs.append([place, place])
                    last = runs[-1][1] = end
                place = end + spacing
        return runs, place
