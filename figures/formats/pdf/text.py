"""Where a PDF's text lies, from its fonts' widths. Heights are those of ordinary capitals and digits."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import pikepdf

from .objects import entry, items, name, number, numbers

_WORD_GAP = 0.45  # in ems; TeX sets labels that share a baseline as one line, with wider gaps than this


class Font:
    """Measures are in ems."""

    def __init__(self, font: Any) -> None:
        self.bottom, self.top = -0.1, 0.72
        self.two_bytes = name(entry(font, "/Subtype")) == "/Type0"
        self.widths: dict[int, float] = {}
        self.usual_width = 0.6 if "Courier" in name(entry(font, "/BaseFont")) else 0.55
        if self.two_bytes:
            self._read_composite((items(entry(font, "/DescendantFonts")) or [None])[0])
            return
        matrix = numbers(entry(font, "/FontMatrix"), 6) or [0.001, 0, 0, 0.001, 0, 0]
        widths = [width * matrix[0] for width in numbers(entry(font, "/Widths"))]
        self.widths = dict(enumerate(widths, int(number(entry(font, "/FirstChar"))))) or {32: 0.28}
        # A Type 3 font may be drawn at any scale, and then only its box tells how large it is.
        if box := numbers(entry(font, "/FontBBox"), 4):
            bottom, top = sorted((box[1] * matrix[3], box[3] * matrix[3]))
            if top > bottom and not 0.3 < top - bottom < 3:
                self.bottom, self.top = bottom, top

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


class TextStyle(NamedTuple):
    font: Font = Font(None)
    size: float = 0.0
    letter_spacing: float = 0.0
    word_spacing: float = 0.0
    percent_width: float = 100.0
    leading: float = 0.0
    rise: float = 0.0
    mode: float = 0.0

    def extents(self, parts: list[Any]) -> tuple[list[list[float]], float]:
        """Where along the baseline each run of glyphs starts and ends, and where the next text will start."""
        runs: list[list[float]] = []
        place, stretch = 0.0, self.percent_width / 100
        for before, width, after in self._steps(parts):
            place += before * stretch
            if width:
                if not runs or abs(place - runs[-1][1]) > _WORD_GAP * abs(self.size * stretch):
                    runs.append([place, place])
                runs[-1][1] = place + width * stretch
            place += (width + after) * stretch
        return runs, place

    def _steps(self, parts: list[Any]) -> Iterator[tuple[float, float, float]]:
        """The space before, the ink of and the space after each glyph or adjustment."""
        font = self.font
        for part in parts:
            if isinstance(part, float):
                yield -part / 1000 * self.size, 0.0, 0.0
            elif isinstance(part, bytes):
                codes = [256 * a + b for a, b in zip(part[::2], part[1::2], strict=False)] if font.two_bytes else part
                for code in codes:
                    width = font.widths.get(code, font.usual_width) * self.size
                    if code == 32 and not font.two_bytes:
                        yield width + self.word_spacing, 0.0, self.letter_spacing
                    else:
                        yield 0.0, width, self.letter_spacing
